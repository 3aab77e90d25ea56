"""What another app's calls ask of DynamoDB, with events on, in a shop and in one ten times its size."""

import json
from collections.abc import Iterator
from typing import Any

from bench.buyer import Buyer
from bench.counting import Tally, counting
from bench.crowds import add_accounts
from bench.figures import Figure, at_most, expect
from bench.processes import Event
from birthmark.ids import new_id
from birthmark.operations.setup.keys import create_key
from birthmark_sandbox.aws.bus import EVENTS_ON
from birthmark_sandbox.gateway import Call
from birthmark_sandbox.sandbox import Sandbox

ACCOUNTS = 20
MOST_REQUESTS = {"check": 2, "reservation": 3, "capture": 3}


def _event(sandbox: Sandbox, path: str, body: object) -> Event:
    key = create_key(sandbox.shop, "Bench", ["messages"]).key
    headers = {"Authorization": f"Bearer {key}", "Idempotency-Key": new_id("once")}
    return sandbox.gateway.event_for(Call("POST", f"/api/apps/{path}", headers, json.dumps(body).encode()))[1]


def reservation_by_an_app(sandbox: Sandbox, account_id: str) -> Event:
    return _event(sandbox, "holds", {"account_id": account_id, "meter": "messages", "units": 1})


def _tallies(sandbox: Sandbox, buyer: Buyer, guest_id: str) -> dict[str, Tally]:
    tallies: dict[str, Tally] = {}

    def counted(name: str, event: Event, status: int = 200) -> Any:
        with counting(sandbox) as tallies[name]:
            reply = sandbox.invoke("apps", event)
        expect(name, reply["statusCode"], status)
        return json.loads(reply["body"])

    counted("check by email", _event(sandbox, "entitlement", {"email": buyer.email}))
    for way, account_id in (("by id", buyer.account.id), ("by a merged id", guest_id)):
        counted(f"check {way}", _event(sandbox, "entitlement", {"account_id": account_id}))
        hold = counted(f"reservation {way}", reservation_by_an_app(sandbox, account_id), 201)
        counted(f"capture {way}", _event(sandbox, f"holds/{hold['id']}/capture", {}))
    return tallies


def small_and_large(sandbox: Sandbox) -> tuple[dict[str, Tally], dict[str, Tally]]:
    sandbox.reset(environment=EVENTS_ON)
    buyer = Buyer(sandbox)
    buyer.preview()
    guest_id = buyer.account.id
    buyer.sign_in()
    sandbox.drain()
    sandbox.workers.pause(sandbox.workers.queues)
    add_accounts(sandbox.shop, buyer.account, ACCOUNTS)
    small = _tallies(sandbox, buyer, guest_id)
    add_accounts(sandbox.shop, buyer.account, 9 * ACCOUNTS)
    return small, _tallies(sandbox, buyer, guest_id)


def other_apps(sandbox: Sandbox) -> Iterator[Figure]:
    small, large = small_and_large(sandbox)
    for name, tally in small.items():
        yield at_most(f"an app's {name}, requests", tally.requests, "", MOST_REQUESTS[name.split()[0]])
        yield at_most(f"an app's {name} at 10×, requests", large[name].requests, "", tally.requests)
