import pytest

from bench.apps import MOST_REQUESTS, small_and_large
from birthmark.records import DAY
from tests.support.buyer import Buyer, ok, refusal


def test_an_app_is_told_what_the_buyer_is(member, app):
    member.owns("spark")
    member.buys("blueprint")
    expected = member.access | {"account_id": member.account_id, "valid_until": None}
    assert ok(app.check(account_id=member.account_id)) == expected
    assert ok(app.check(email=f" {member.email.upper()} ")) == expected


def test_an_email_finds_an_account_only_while_it_is_verified(sandbox, buyer, app):
    buyer.buys("blueprint")
    guest = buyer.account_id
    assert refusal(app.check(email=buyer.email)) == (404, "account_not_found")
    assert ok(app.check(account_id=guest))["plan"] == "blueprint"

    member = Buyer(sandbox, buyer.email).signs_in()
    for who in ({"email": buyer.email}, {"account_id": guest}):
        found = ok(app.check(**who))
        assert (found["account_id"], found["plan"]) == (member.account_id, "blueprint")
    erased = member.account_id
    ok(member.post("/api/account/erase", {"confirm": "erase"}))
    for who in ({"email": buyer.email}, {"account_id": guest}, {"account_id": erased}):
        assert refusal(app.check(**who)) == (404, "account_not_found")


@pytest.mark.parametrize("is_cancelled", [False, True])
def test_the_reply_holds_until_the_moment_that_it_names(sandbox, member, app, is_cancelled):
    member.owns("alive")
    if is_cancelled:
        ok(member.post("/_sandbox/stripe/cancel", {"subscription": member.payment["subscription"]}))
    first, paid_through = (
        ok(app.check(email=member.email)),
        member.account["subscriptions"][0]["paid_through"],
    )
    assert "priority_access" in first["features"]
    assert first["valid_until"] == paid_through + (0 if is_cancelled else 7 * DAY)

    sandbox.stripe.deliver_webhooks = False
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sandbox.shop, "now", lambda: first["valid_until"] - 1)
        assert ok(app.check(email=member.email)) == first
        patch.setattr(sandbox.shop, "now", lambda: first["valid_until"])
        after = ok(app.check(email=member.email))
    assert ("priority_access" in after["features"], after["valid_until"]) == (False, None)


def test_a_question_that_names_nobody_is_refused(member, app):
    both = {"email": member.email, "account_id": member.account_id}
    for who in ({}, both, {"mail": member.email}, {"account_id": 7}):
        assert refusal(app.check(**who)) == (422, "invalid_request")
    assert refusal(app.check(email="nobody")) == (422, "invalid_email")
    for account_id in ("", "acct_shop", "acct_" + "a" * 3000, "brand_1", "acct_é#"):
        assert refusal(app.check(account_id=account_id)) == (404, "account_not_found")


def test_the_requests_are_few_and_the_same_at_ten_times_the_accounts(sandbox):
    small, large = small_and_large(sandbox)
    assert large == small
    for name, tally in large.items():
        assert 0 < tally.requests <= MOST_REQUESTS[name.split()[0]], name
        assert not tally.loose_reads
