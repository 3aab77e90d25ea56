import json

import pytest
from botocore.client import BaseClient

from birthmark import wiring
from birthmark.records import MINUTE
from birthmark.settings import Settings
from birthmark_sandbox.aws.bus import EVENTS_ON
from birthmark_sandbox.shop import SandboxShop
from tests.operations.terminal import Operator
from tests.support import records
from tests.support.apps import App
from tests.support.buyer import Buyer, ok
from tests.support.faults import aws_failing


def turn(sandbox, setting):
    sandbox.drain()
    sandbox.environment |= setting
    sandbox.shop = SandboxShop(Settings.from_environment(sandbox.environment), sandbox.clock, sandbox.faults)
    wiring.install(sandbox.shop)


@pytest.fixture
def heard(sandbox):
    """A function that gives the accounts named by the events since it was last called."""
    turn(sandbox, EVENTS_ON)
    seen = []

    def accounts():
        sandbox.drain()
        new = ok(Buyer(sandbox).get("/_sandbox/app-events"))[len(seen) :]
        seen.extend(new)
        return {event["detail"]["account_id"] for event in new}

    return accounts


def test_events_are_off_by_default(sandbox, member):
    member.buys("blueprint")
    assert (ok(member.get("/_sandbox/app-events")), records.jobs(member, "announce")) == ([], [])


def test_each_change_of_access_is_announced_and_nothing_else(sandbox, heard, buyer):
    operator = Operator("--sandbox", sandbox.url, sandbox=sandbox)
    brand = buyer.previews()
    url, guest = ok(buyer.checkout("alive", brand))["url"], buyer.account_id
    assert heard() == set()
    subscription = buyer.pays(url)["subscription"]
    assert heard() == {guest}
    member, heir = buyer.signs_in().account_id, Buyer(sandbox).signs_in()
    assert heard() == {guest, member, heir.account_id}

    app = App(sandbox, "documents")
    ok(app.capture(app.holds(buyer, "documents", 3), units=1))
    buyer.finishes("/api/messages", {"text": "Hello"})
    buyer.previews()
    for event in sandbox.stripe.events():
        sandbox.stripe.redeliver(event["id"])
    sandbox.run("sweep")
    assert heard() == set()

    def changes_the_email():
        ok(buyer.post("/api/account/email", {"email": "new@example.com"}), 202)
        text = sandbox.mail("new@example.com")[-1]["text"]
        code = next(word for word in text.split() if word.isdigit() and len(word) == 6)
        ok(buyer.post("/api/account/email/confirm", {"code": code}))

    packs = []
    for change in (
        lambda: sandbox.advance(32),  # the renewal moves `valid_until`
        lambda: ok(buyer.post("/_sandbox/stripe/cancel", {"subscription": subscription})),
        lambda: buyer.buys("blueprint"),
        lambda: packs.append(buyer.buys("credit_pack")),
        lambda: sandbox.stripe.refund(packs[0]["payment_intent"]),
        lambda: operator.types("revoke", member, "documents", "--units", "1", "--reason", "Test"),
        lambda: operator.types("grant", member, "demo", "--reason", "Test"),
        changes_the_email,
    ):
        change()
        assert heard() == {member}
    operator.types("move", brand, heir.email, "--reason", "Sold", "--dry-run")
    assert heard() == set()
    operator.types("move", brand, heir.email, "--reason", "Sold")
    assert heard() == {member, heir.account_id}
    ok(buyer.post("/api/account/erase", {"confirm": "erase"}))
    assert heard() == {member}

    events = sandbox.aws.bus.events
    assert {(event["source"], event["detail-type"]) for event in events} == {
        ("birthmark", "Entitlement changed")
    }
    assert {tuple(event["detail"]) for event in events} == {("id", "account_id", "merged_into", "version")}
    assert [e["detail"]["account_id"] for e in events if e["detail"]["merged_into"] == member] == [guest]
    versions = [event["detail"]["version"] for event in events if event["detail"]["account_id"] == member]
    assert len(set(versions)) == len(versions)
    assert "@" not in json.dumps(events)


def test_an_upgrade_that_changes_only_a_brands_tier_is_announced(heard, member):
    brand = member.owns("spark")
    heard()
    member.buys("origin", brand)
    assert heard() == {member.account_id}


def test_a_write_that_fails_is_not_announced(sandbox, heard, member):
    url = ok(member.checkout("blueprint"))["url"]
    heard()
    with aws_failing("TransactWriteItems"):
        member.pays(url)
    assert (heard(), member.access["plan"]) == (set(), "free")
    sandbox.clock.ahead += 10 * MINUTE
    sandbox.run("sweep")
    assert (heard(), member.access["plan"]) == ({member.account_id}, "blueprint")


@pytest.mark.parametrize("operation", ["SendMessage", "PutEvents"])
def test_an_event_outlasts_an_outage(sandbox, heard, member, operation):
    heard()
    with aws_failing(operation):
        member.buys("blueprint")
        assert heard() == set()
    sandbox.clock.ahead += 10 * MINUTE
    sandbox.run("sweep")
    assert heard() == {member.account_id}


def test_an_entry_that_is_refused_with_a_200_is_sent_again(heard, member, monkeypatch):
    heard()
    real, refusals = (
        BaseClient._make_api_call,
        [{"FailedEntryCount": 1, "Entries": [{"ErrorCode": "InternalFailure"}]}],
    )

    def call(client, name, parameters):
        return refusals.pop() if name == "PutEvents" and refusals else real(client, name, parameters)

    monkeypatch.setattr(BaseClient, "_make_api_call", call)
    member.buys("blueprint")
    assert (heard(), refusals) == ({member.account_id}, [])


def test_a_change_back_after_events_were_off_is_announced(sandbox, heard, member):
    records.make_demo(member)
    turn(sandbox, {"EVENT_BUS": ""})
    records.edit(member, lambda books: setattr(books.account, "is_demo", False))
    turn(sandbox, EVENTS_ON)
    heard()
    records.make_demo(member)
    assert heard() == {member.account_id}
