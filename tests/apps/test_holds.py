from collections import Counter
from fnmatch import fnmatch
from functools import partial
from itertools import chain

import pytest

from birthmark.apps import holds
from birthmark.domain.apps import AppHold
from birthmark.operations.support.evidence import case_of
from birthmark.records import DAY, HOUR, MINUTE
from tests.accounts.people import corrects, differences, kept, mistypes, stranger
from tests.operations.terminal import rewrite, tamper
from tests.stack.test_template import statements
from tests.support import records
from tests.support.apps import App
from tests.support.buyer import ANSWERS, Buyer, ok, refusal
from tests.support.faults import at_once, aws_calls, aws_failing

CREDITS = "photo_credits"


def test_of_32_callers_on_10_units_exactly_10_succeed(sandbox, member, app):
    replies = at_once(*[partial(app.reserve, member, "documents")] * 32)
    assert Counter(reply.status_code for reply in replies) == {201: 10, 402: 22}
    assert member.meter("documents") == (0, 10)
    assert refusal(member.post("/api/documents", {"kind": "bio"})) == (402, "meter_empty")
    assert differences(sandbox) == []


def test_a_repeat_changes_nothing(sandbox, member, app):
    replies = at_once(*[partial(app.reserve, member, "documents", 10, once="one")] * 6)
    [hold] = {ok(reply, 201)["id"] for reply in replies}
    assert refusal(app.reserve(member, "documents", 9, once="one")) == (422, "idempotency_key_reused")
    assert ok(app.capture(hold, units=4))["used"] == 4

    before = records.table(sandbox)
    assert [ok(app.capture(hold, **body))["used"] for body in ({}, {"units": 4}, {"units": 2})] == [4] * 3
    assert ok(app.reserve(member, "documents", 10, once="one"), 201)["state"] == "captured"
    assert refusal(app.release(hold)) == (409, "hold_captured")
    assert records.table(sandbox) == before
    assert member.meter("documents") == (6, 0)


def test_the_same_idempotency_key_is_another_hold_for_another_app_or_account(sandbox, member, app):
    other_app, other_buyer = App(sandbox, "documents", name="Other"), Buyer(sandbox).signs_in()
    asked = [(app, member), (other_app, member), (app, other_buyer)]
    assert len({each.holds(buyer, "documents", once="1") for each, buyer in asked}) == 3


def test_a_capture_and_a_release_at_once_end_it_one_way(member, app):
    hold = app.holds(member, "documents", 3)
    replies = at_once(*[partial(app.capture, hold), partial(app.release, hold)] * 3)
    statuses = [reply.status_code for reply in replies]
    assert (statuses, member.meter("documents")) in (([200, 409] * 3, (7, 0)), ([409, 200] * 3, (10, 0)))


def test_a_capture_of_fewer_spends_the_oldest_and_the_history_names_the_app(sandbox, member):
    app = App(sandbox, CREDITS, name="Names & <more>")
    first, pack = member.buys("blueprint"), member.buys("credit_pack")
    hold = app.holds(member, CREDITS, 70)
    assert refusal(app.capture(hold, units=71)) == (422, "invalid_request")
    ok(app.capture(hold, units=55))
    assert [lot.available for lot in records.account(member).lots.values() if lot.meter == CREDITS] == [5, 40]

    entries = ok(member.get("/api/ledger"))["entries"]
    by_app = [
        (each["kind"], each["amount"], each["used"]) for each in entries if each["app"] == "Names & <more>"
    ]
    assert by_app == [("capture", 0, 55), ("release", 15, 0), ("reserve", -70, 0)]
    page = member.get("/account").text
    assert (page.count("Names &amp; &lt;more&gt;"), "−55" in page) == (1, True)

    def told_to_the_bank(payment):
        dispute = sandbox.stripe.act("dispute", {"payment_intent": payment["payment_intent"]})["id"]
        sandbox.drain()
        return "Names & <more>" in str(case_of(sandbox.shop, dispute).evidence)

    assert (told_to_the_bank(first), told_to_the_bank(pack)) == (True, False)
    assert differences(sandbox) == []


@pytest.mark.parametrize("is_swept", [True, False])
def test_a_hold_ends_after_an_hour(sandbox, member, app, is_swept):
    reply = ok(app.reserve(member, "documents", 4), 201)
    assert abs(reply["expires_at"] - sandbox.clock.now() - HOUR) < MINUTE
    sandbox.clock.ahead += 58 * MINUTE
    assert sandbox.run("sweep")["ReleasedHold"] == 0
    sandbox.clock.ahead += 2 * MINUTE
    if is_swept:
        sandbox.run("sweep")
        assert member.meter("documents") == (10, 0)
    assert refusal(app.capture(reply["id"])) == (409, "hold_released")
    ok(app.release(reply["id"]))
    assert records.ledger(member, "documents") == [("grant", 10), ("reserve", -4), ("release", 4)]


def test_a_failed_write_holds_nothing_and_can_be_repeated(member, app):
    with aws_failing("TransactWriteItems"):
        assert refusal(app.reserve(member, "documents", once="1")) == (503, "unavailable")
    assert member.meter("documents") == (10, 0)
    app.holds(member, "documents", once="1")
    assert member.meter("documents") == (9, 1)


@pytest.mark.parametrize("used", [0, 4, 10])
def test_a_refund_during_a_hold_leaves_no_credit_and_its_failure_restores_the_rest(
    sandbox, member, app, used
):
    payment = member.buys("blueprint")
    hold = app.holds(member, CREDITS, 10)
    ok(member.post("/_sandbox/stripe/refund", {"payment_intent": payment["payment_intent"]}))
    ok(app.capture(hold, units=used) if used else app.release(hold))
    assert member.meter(CREDITS) == (0, 0)
    sandbox.stripe.fail_refund(sandbox.stripe.objects("refund")[-1]["id"])
    assert differences(sandbox) == []
    assert member.meter(CREDITS) == (60 - used, 0)


def test_a_hold_follows_a_guest_who_signs_in(sandbox, buyer, app):
    buyer.buys("blueprint")
    guest, hold = buyer.account_id, app.holds(buyer, CREDITS, 10, once="1")
    buyer.signs_in()
    assert app.holds(guest, CREDITS, 10, once="1") == hold
    ok(app.capture(hold, units=7))
    app.holds(guest, CREDITS, 3)
    assert buyer.meter(CREDITS) == (50, 3)
    assert differences(sandbox) == []


def test_undoing_a_merge_releases_what_was_held_for_the_guest(sandbox, buyer, app):
    mistypes(buyer, "blueprint")
    before = app.holds(buyer, CREDITS, 10)
    claimant = stranger(sandbox)
    after, theirs = app.holds(buyer, "documents", 2), app.holds(claimant, "documents", 3)
    corrects(buyer)
    assert [app.capture(hold).status_code for hold in (before, after, theirs)] == [409, 409, 200]
    assert (buyer.meter(CREDITS), claimant.meter(CREDITS)) == ((60, 0), (0, 0))
    assert claimant.meter("documents") == (7, 0)


def test_a_move_takes_the_held_units_along(sandbox, operator, member, app):
    brand, heir = member.owns("alive"), Buyer(sandbox).signs_in()
    moved, stays = app.holds(member, "element_regens", 4, brand_id=brand), app.holds(member, "documents")
    operator.types("move", brand, heir.email, "--reason", "Sold")
    assert [app.capture(hold).status_code for hold in (moved, stays)] == [409, 200]
    assert heir.meter("element_regens", brand) == (10, 0)
    assert differences(sandbox) == []


def test_an_erasure_ends_the_holds(sandbox, member, app):
    account_id, hold = member.account_id, app.holds(member, "documents", 4)
    ok(member.post("/api/account/erase", {"confirm": "erase"}))
    assert differences(sandbox) == []
    assert refusal(app.capture(hold)) == (409, "hold_released")
    assert refusal(app.reserve(account_id, "documents")) == (404, "account_not_found")


def test_a_second_plan_is_refunded_once_its_credits_turn_out_unused(sandbox, member, app):
    phone = Buyer(sandbox)
    member.buys("blueprint")
    sandbox.clock.ahead += 60
    phone.buys("blueprint")
    hold, phone.email = app.holds(phone, CREDITS, 10), member.email
    code, _ = phone.asks_to_sign_in()
    ok(phone.post("/api/sign-in/confirm", {"email": phone.email, "code": code, "purchase": "mine"}))
    assert kept(sandbox) == [3900, 3900]

    sandbox.workers.pause(sandbox.workers.queues)
    with aws_calls() as calls:
        ok(app.release(hold))
    sandbox.workers.resume()
    assert kept(sandbox) == [3900, 0]

    # This is the most that the function ever does, so its role must allow each row.
    reading, writing = (
        each["Condition"]["ForAllValues:StringLike"]["dynamodb:LeadingKeys"]
        for each in statements("apps")
        if "Condition" in each
    )
    for _, operation, asked in (call for call in calls if call[0] == "dynamodb"):
        allowed = writing if "Write" in operation or "Put" in operation else reading
        assert all(any(fnmatch(key, each) for each in allowed) for key in partitions_in(asked))
    assert not any(fnmatch("brand#1", each) for each in reading)
    assert not any(fnmatch("app_keys", each) for each in writing)


def partitions_in(asked):
    batches = [key for part in asked.get("RequestItems", {}).values() for key in part["Keys"]]
    writes = [
        write.get("Item") or write["Key"]
        for each in asked.get("TransactItems", [])
        for write in each.values()
    ]
    rows = chain(batches, writes, filter(None, map(asked.get, ("Key", "Item"))))
    return [row["pk"]["S"] for row in rows] or [asked["ExpressionAttributeValues"][":0"]["S"]]


@pytest.mark.parametrize("how", ["studio", "demo"])
def test_unmetered_use_shares_the_buyers_fair_use(sandbox, member, app, how):
    sandbox.clock.ahead += DAY - sandbox.clock.now() % DAY
    member.buys("studio_lifetime") if how == "studio" else records.make_demo(member)
    ok(app.capture(app.holds(member, "documents", 100), units=60))
    ok(app.release(app.holds(member, "documents", 40)))
    assert refusal(app.reserve(member, "documents", 40)) == (429, "fair_use")
    app.holds(member, "documents", 39)
    assert refusal(member.post("/api/documents", {"kind": "bio"})) == (429, "fair_use")
    assert (member.meter("documents"), records.ledger(member, "documents")) == ((None, 0), [("grant", 10)])
    sandbox.clock.ahead += DAY
    app.holds(member, "documents", 100)


def test_a_hold_is_not_shown_as_the_shops_own_work(member, app):
    brand = member.owns("alive")
    member.buys("blueprint")
    member.finishes("/api/blueprint", ANSWERS)
    paths = ("/api/blueprint", "/api/documents", f"/api/brands/{brand}")
    for meter, more in ((CREDITS, {}), ("documents", {}), ("element_regens", {"brand_id": brand})):
        app.holds(member, meter, **more)
    assert "hold_" not in str([ok(member.get(path)) for path in paths])
    for page in ("/blueprint", "/studio", f"/brands/{brand}"):
        ok(member.get(page))


def test_a_request_that_cannot_be_met_changes_nothing(sandbox, buyer, app, monkeypatch):
    brand = buyer.previews()
    assert refusal(app.reserve(buyer, "documents")) == (402, "meter_empty")  # a 401 would blame the key
    buyer.signs_in()
    monkeypatch.setattr(holds, "MOST_HOLDS", 1)
    before = records.table(sandbox)
    for units in (0, -1, 1.5, "2", True, None, 10**10):
        assert refusal(app.reserve(buyer, "documents", units)) == (422, "invalid_request")
    short = ok(app.reserve(buyer, "documents", 11), 402)
    assert (short["available"], "used all" in short["detail"]) == (10, False)
    assert refusal(app.reserve(buyer, "documents", brand_id=brand)) == (422, "invalid_request")
    assert refusal(app.reserve(buyer, "element_regens")) == (422, "invalid_request")
    assert refusal(app.reserve(buyer, "element_regens", brand_id="brand_1")) == (404, "brand_not_found")
    assert refusal(app.reserve("acct_" + "x" * 3000, "documents")) == (404, "account_not_found")
    for hold in (
        "nothing",
        "hold_",
        f"hold_{buyer.account_id[5:]}_1",
        f"hold_{buyer.account_id[5:]}_{'1' * 2000}",
    ):
        assert refusal(app.capture(hold)) == (404, "hold_not_found")
    assert records.table(sandbox) == before
    app.holds(buyer, "documents")
    assert refusal(app.reserve(buyer, "documents")) == (429, "too_many_holds")


def test_the_audit_finds_a_stuck_hold_and_reconcile_ends_only_that(sandbox, operator, member, app):
    expired, ended = app.holds(member, "documents", 2), app.holds(member, "documents", 3)
    assert operator.finds_nothing()
    row = partial(sandbox.shop.store.get, AppHold, AppHold.key_of(ended))
    rewrite(sandbox, row, lambda hold: (setattr(hold, "state", "captured"), setattr(hold, "used", 1)))
    assert operator.finds() == ["app_hold_stuck"]
    rewrite(
        sandbox,
        partial(sandbox.shop.store.get, AppHold, AppHold.key_of(expired)),
        lambda hold: setattr(hold, "expires_at", sandbox.clock.now() - HOUR),
    )
    live = app.holds(member, "documents", 4)
    assert operator.finds() == ["app_hold_stuck"] * 2

    operator.types("reconcile", expired)
    assert operator.finds_nothing()
    assert member.meter("documents") == (5, 4)
    assert "by Namer" in operator.types("explain", live).out
    tamper(member, lambda account: account.holds[live].lots.update({"free:documents": 5}))
    assert operator.finds() == ["ledger_mismatch"]
