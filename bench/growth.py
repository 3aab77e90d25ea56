"""What each action asks of DynamoDB and Stripe, and how that changes when there is ten times as much."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from PIL import Image

from bench.buyer import Buyer, completion_of
from bench.counting import Tally, counting
from bench.crowds import Made, add_accounts, add_history, add_others_work, add_own_work, merge_guests
from bench.figures import Figure, at_most, expect
from bench.owner import encoded, upload
from birthmark.records import MINUTE
from birthmark_sandbox.sandbox import Sandbox

Tallies = dict[str, Tally]
ACCOUNTS = 20
HISTORY = 101  # longer than the longest list on any page
OWN = 2  # brands, photos, designs, months of posts and merged guests, besides those really made


class Growth(NamedTuple):
    first: Tallies
    busy_buyer: Tallies  # with ten times what is their own. A page reads more items, since it lists them
    large_shop: Tallies  # then with ten times their history, and ten times what is other people's


def growth(sandbox: Sandbox) -> Growth:
    sandbox.stripe.deliver_webhooks = False
    shop, buyer = sandbox.shop, Buyer(sandbox)
    buyer.sign_in()
    brand_id = buyer.own("spark")
    buyer.ask("POST", "/api/messages", _message(brand_id), expect=202)
    made = _make_one_of_each(sandbox, buyer)
    sandbox.workers.pause(sandbox.workers.queues)
    # They are made now, as an account with one more brand is a different account, not a longer history.
    to_buy = [buyer.preview() for _ in Growth._fields]

    def tallies(own: int, others: int) -> Tallies:
        sandbox.clock.ahead += 10 * MINUTE
        add_accounts(shop, buyer.account, others * ACCOUNTS)
        add_others_work(shop, made, others * OWN)
        add_history(shop, buyer.account, others * HISTORY)
        add_own_work(shop, buyer.account, made, own * OWN)
        merge_guests(shop, buyer.account, own * OWN)
        return _tallies(sandbox, buyer, brand_id, made, to_buy.pop())

    return Growth(tallies(own=1, others=1), tallies(own=9, others=0), tallies(own=0, others=9))


def _make_one_of_each(sandbox: Sandbox, buyer: Buyer) -> Made:
    brand_id = buyer.own("alive")
    photo_id = upload(buyer, encoded(Image.new("RGB", (1200, 900), "tan"), "JPEG"))
    sandbox.drain()
    design = {"template": "offer", "values": {"photo": photo_id}}
    buyer.ask("POST", f"/api/brands/{brand_id}/designs", design, expect=201)
    return Made.by(sandbox.shop, buyer.account, brand_id)


def _message(brand_id: str) -> dict[str, str]:
    return {"text": "What should we post first?", "brand_id": brand_id}


def _tallies(sandbox: Sandbox, buyer: Buyer, brand_id: str, made: Made, to_buy: str) -> Tallies:
    _catch_up(sandbox)
    paid = completion_of(sandbox, buyer.pay("spark", to_buy))
    get = partial(buyer.ask, "GET")
    actions = {
        "entitlement": partial(get, "/api/entitlement"),
        "download": partial(get, f"/api/brands/{brand_id}/downloads/logo", expect=302),
        "reservation": partial(buyer.ask, "POST", "/api/messages", _message(brand_id), expect=202),
        "fulfilment": partial(sandbox.invoke, "webhook", paid),
        "landing page": partial(get, "/"),
        "brand page": partial(get, f"/brands/{brand_id}"),
        "account page": partial(get, "/account"),
        "studio page": partial(get, f"/studio?brand={brand_id}"),
        "blueprint page": partial(get, "/blueprint"),
        "Alive brand page": partial(get, f"/brands/{made.brand.id}"),
        "designs page": partial(get, f"/brands/{made.brand.id}/designs"),
        "design page": partial(get, f"/brands/{made.brand.id}/designs/{made.design.id}"),
        "posts page": partial(get, f"/brands/{made.brand.id}/posts"),
        "photo list": partial(get, "/api/uploads"),
        "sweep": partial(sandbox.run, "sweep"),
    }
    tallies = {}
    for name, action in actions.items():
        with counting(sandbox) as tallies[name]:
            action()
    expect("the tier", buyer.tier(to_buy), "spark")
    return tallies


def _catch_up(sandbox: Sandbox) -> None:
    """So that the sweep that is counted finds only what happened in its own five minutes."""
    sandbox.workers.resume()
    sandbox.drain()
    sandbox.run("sweep")
    sandbox.workers.pause(sandbox.workers.queues)


def requests_and_growth(sandbox: Sandbox) -> Iterator[Figure]:
    first, busy, large = growth(sandbox)
    yield at_most("entitlement, DynamoDB requests", large["entitlement"].requests, "", 1)
    yield at_most("entitlement, reads not strongly consistent", large["entitlement"].loose_reads, "", 0)
    yield at_most("download, DynamoDB reads", large["download"].reads, "", 2)
    yield at_most("download, DynamoDB writes", large["download"].writes, "", 1)
    yield at_most("reservation, DynamoDB reads", large["reservation"].reads, "", 1)
    yield at_most("reservation, DynamoDB writes", large["reservation"].writes, "", 1)
    yield at_most("fulfilment, Stripe requests", large["fulfilment"].stripe, "", 1)
    yield at_most("fulfilment, DynamoDB requests", large["fulfilment"].requests, "", 4)
    for name, before in first.items():
        yield at_most(f"{name} at 10×, requests", large[name].requests, "", before.requests)
        yield at_most(f"{name} at 10×, items read", large[name].items_read, "", busy[name].items_read)
        yield at_most(f"{name}, 10× the buyer's own, requests", busy[name].requests, "", before.requests)
