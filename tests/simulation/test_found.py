"""Faults that the simulation found in the shop, each as a plain example."""

import re

import pytest

from birthmark.accounts import receipt_email
from birthmark.records import DAY
from tests.accounts.people import (
    buys,
    corrects,
    intent_of,
    kept,
    mistypes,
    passes_days,
    signs_in_saying,
    stranger,
)
from tests.support import records
from tests.support.buyer import Buyer, ok


def pays_twice_for(product, member, sandbox):
    """The phone types another address, so the shop sees one buyer only when it signs in."""
    phone = Buyer(sandbox)
    member.buys(product)
    sandbox.clock.ahead += 60
    paid = phone.buys(product)
    phone.email = member.email
    return phone, paid


def pays_twice_for_blueprint(member, sandbox):
    return pays_twice_for("blueprint", member, sandbox)


def fails_the_last_refund(sandbox):
    sandbox.stripe.fail_refund(sandbox.stripe.objects("refund")[-1]["id"])
    sandbox.drain()


def test_our_refund_is_made_again_when_the_bank_returns_it_but_not_for_ever(member, sandbox):
    phone, _ = pays_twice_for_blueprint(member, sandbox)
    phone.signs_in()
    sandbox.drain()
    for _ in range(3):
        fails_the_last_refund(sandbox)
        assert (records.net_charge(sandbox), records.metric(sandbox, "RefundGivenUp")) == (3900, 0)
    fails_the_last_refund(sandbox)
    for event in sandbox.stripe.events():
        sandbox.stripe.redeliver(event["id"])
    assert records.metric(sandbox, "RefundGivenUp") == 1
    assert [refund["status"] for refund in sandbox.stripe.objects("refund")] == ["failed"] * 4
    assert member.meter("photo_credits") == (60, 0)


@pytest.mark.parametrize(
    ("failures", "kept", "alarms"), [(1, 3900, 0), (2, 3900, 0), (3, 3900, 0), (4, 7800, 1)]
)
def test_our_refund_is_made_again_when_it_fails_before_we_have_seen_it_succeed(
    member, sandbox, monkeypatch, failures, kept, alarms
):
    phone, _ = pays_twice_for_blueprint(member, sandbox)
    sandbox.stripe.deliver_webhooks = False
    refund = sandbox.shop.stripe.refund

    def refund_that_fails_at_once(*arguments):
        refund(*arguments)
        if len(made := sandbox.stripe.objects("refund")) <= failures:
            sandbox.stripe.fail_refund(made[-1]["id"])

    monkeypatch.setattr(sandbox.shop.stripe, "refund", refund_that_fails_at_once)
    phone.signs_in()
    sandbox.drain()
    assert (records.net_charge(sandbox), records.metric(sandbox, "RefundGivenUp")) == (kept, alarms)


def test_our_refund_is_made_when_a_lost_dispute_is_won_on_appeal(member, sandbox):
    phone, second = pays_twice_for_blueprint(member, sandbox)
    sandbox.stripe.deliver_webhooks = False
    dispute = sandbox.stripe.dispute(second["payment_intent"])
    sandbox.stripe.close_dispute(dispute["id"], "lost")
    sandbox.stripe.deliver_webhooks = True
    phone.signs_in()
    sandbox.drain()
    assert sandbox.stripe.objects("refund") == []
    sandbox.stripe.close_dispute(dispute["id"], "won")
    sandbox.drain()
    assert records.net_charge(sandbox) == 3900


def test_a_second_subscription_that_renewed_before_the_merge_is_refunded_whole(member, sandbox):
    phone, _ = pays_twice_for("studio_yearly", member, sandbox)
    sandbox.advance(367)
    phone.signs_in()
    sandbox.drain()
    assert (records.net_charge(sandbox), member.meter("photo_credits")) == (2 * 4900, (120, 0))
    assert [each["status"] for each in sandbox.stripe.objects("subscription")] == ["active", "canceled"]


def test_an_overdue_renewal_collected_after_subscribing_again_is_refunded(buyer, sandbox):
    brand = buyer.owns("alive")
    old = buyer.payment["subscription"]
    sandbox.stripe.fail_renewals(old)
    sandbox.advance(38.5)
    sandbox.stripe.deliver_webhooks = False
    buyer.buys("alive", brand)
    sandbox.clock.ahead += 60
    sandbox.stripe.fail_renewals(old, False)
    sandbox.run("sweep")
    sandbox.drain()
    assert (records.net_charge(sandbox), buyer.tier(brand)) == (11600 + 1900, "alive")
    assert [each["status"] for each in sandbox.stripe.objects("subscription")] == ["canceled", "active"]


def test_a_new_subscriptions_receipt_does_not_say_that_nothing_more_is_charged(buyer, sandbox):
    brand = buyer.owns("alive")
    sandbox.stripe.fail_renewals(buyer.payment["subscription"])
    sandbox.advance(38.5)
    buyer.buys("alive", brand)
    sandbox.drain()
    receipt = [mail["text"] for mail in sandbox.mail(buyer.email) if "receipt" in mail["subject"]][-1]
    assert "only the other renews" in receipt
    assert "charged again" not in receipt


def test_the_next_person_who_signs_in_before_the_payment_is_heard_of_does_not_keep_it(buyer, sandbox):
    sandbox.stripe.deliver_webhooks = False
    buyer.buys("blueprint")
    signs_in_saying(buyer, "next@example.com", None)
    sandbox.run("sweep")
    assert buyer.access["plan"] == "blueprint"
    payer = Buyer(sandbox, buyer.email)
    payer.signs_in()
    assert (payer.access["plan"], buyer.access["plan"]) == ("blueprint", "free")


def test_a_payment_heard_of_after_a_change_of_email_gives_the_old_address_nothing(buyer, sandbox):
    sandbox.stripe.deliver_webhooks = False
    buyer.buys("blueprint")
    buyer.signs_in()
    ok(buyer.post("/api/account/email", {"email": "new@example.com"}), 202)
    code = re.search(r"^ +(\d{6})\s*$", sandbox.mail("new@example.com")[-1]["text"], re.M)[1]
    ok(buyer.post("/api/account/email/confirm", {"code": code}))
    sandbox.run("sweep")
    next_owner = Buyer(sandbox, buyer.email)
    next_owner.signs_in()
    assert (buyer.access["plan"], next_owner.access["plan"]) == ("blueprint", "free")


def test_prorations_charged_while_origin_is_disputed_are_refunded(buyer, sandbox):
    buyer.owns("alive")
    sandbox.stripe.dispute(buyer.payment["payment_intent"])
    sandbox.advance(1)
    sandbox.stripe.change_price(buyer.payment["subscription"], 6900)
    sandbox.drain()
    prorations = sandbox.stripe.objects("invoice")[-1]["amount_paid"]
    assert [refund["amount"] for refund in sandbox.stripe.objects("refund")] == [prorations] != [0]


def test_a_renewal_without_origin_is_refunded_though_it_was_disputed_before_we_heard_of_it(buyer, sandbox):
    buyer.owns("alive")
    first = sandbox.stripe.dispute(buyer.payment["payment_intent"])
    sandbox.stripe.deliver_webhooks = False
    sandbox.clock.ahead += 33 * DAY
    second = sandbox.stripe.dispute(sandbox.stripe.objects("payment_intent")[-1]["id"])
    sandbox.stripe.deliver_webhooks = True
    sandbox.run("sweep")
    for dispute in (first, second):
        sandbox.stripe.close_dispute(dispute["id"], "won")
    sandbox.drain()
    assert records.net_charge(sandbox) == 11600


def test_a_second_plan_whose_refund_by_the_operator_fails_is_refunded_by_the_shop(member, sandbox):
    member.buys("studio_yearly")
    sandbox.clock.ahead += 60
    sandbox.stripe.deliver_webhooks = False
    second = Buyer(sandbox, member.email).buys("studio_yearly")
    sandbox.stripe.refund(second["payment_intent"])
    sandbox.stripe.deliver_webhooks = True
    sandbox.run("sweep")
    fails_the_last_refund(sandbox)
    assert records.net_charge(sandbox) == 4900


def test_a_correction_counts_in_a_browser_that_never_heard_of_its_sign_in(buyer, sandbox):
    mistypes(buyer, "blueprint")
    as_a_guest = buyer.cookies
    signs_in_saying(buyer, buyer.email, None)
    buyer.cookies = as_a_guest
    corrects(buyer)
    assert stranger(sandbox).access["plan"] == "free"
    assert Buyer(sandbox, buyer.email).signs_in().access["plan"] == "blueprint"


def test_a_renewal_during_an_inquiry_is_kept_when_that_becomes_a_chargeback(member, sandbox):
    buys(member, "alive")
    inquiry = sandbox.stripe.dispute(intent_of(sandbox, 0), "warning_under_review")
    passes_days(member, 33)
    sandbox.stripe.close_dispute(inquiry["id"], "needs_response")
    assert kept(sandbox) == [11600, 1900]
    passes_days(member, 30)
    assert kept(sandbox)[1:] == [1900, 0]


def test_a_renewal_is_kept_when_only_later_the_rest_of_the_first_payment_is_disputed(member, sandbox):
    brand = buys(member, "alive")["brand"]
    sandbox.stripe.dispute(intent_of(sandbox, 0), amount=5800)
    passes_days(member, 33)
    sandbox.stripe.dispute(intent_of(sandbox, 0), amount=5800)
    sandbox.drain()
    assert member.tier(brand) == "preview"
    assert kept(sandbox)[1:] == [1900]


def test_two_corrections_at_once_both_succeed(buyer, sandbox, monkeypatch):
    mistypes(buyer, "blueprint")
    other, holder_of = stranger(sandbox), receipt_email.holder_of

    def after_the_other_tab(shop, guest):
        monkeypatch.setattr(receipt_email, "holder_of", holder_of)
        receipt_email.correct_receipt_email(shop, guest, buyer.email)
        return holder_of(shop, guest)

    monkeypatch.setattr(receipt_email, "holder_of", after_the_other_tab)
    corrects(buyer)
    assert (buyer.access["plan"], other.access["plan"]) == ("blueprint", "free")


def test_an_invoice_of_prorations_that_is_paid_after_the_subscription_ended_is_refunded(member, sandbox):
    subscription = buys(member, "studio_yearly")["subscription"]
    sandbox.stripe.fail_renewals(subscription)
    sandbox.stripe.change_price(subscription, 6900)
    [unpaid] = (each["id"] for each in sandbox.stripe.objects("invoice") if each["status"] == "open")
    passes_days(member, 25)
    assert sandbox.stripe.objects("subscription")[0]["status"] == "canceled"
    sandbox.stripe.pay_invoice(unpaid)
    sandbox.drain()
    assert kept(sandbox) == [4900, 0]


def test_a_renewal_during_a_dispute_is_refunded_though_origin_was_bought_again_since(member, sandbox):
    brand = buys(member, "alive")["brand"]
    sandbox.stripe.dispute(intent_of(sandbox, 0))
    sandbox.drain()
    sandbox.stripe.deliver_webhooks = False
    sandbox.clock.ahead += 33 * DAY
    sandbox.stripe.tick()
    sandbox.stripe.refund(intent_of(sandbox, 1))
    sandbox.stripe.flush()
    sandbox.stripe.deliver_webhooks = True
    sandbox.run("sweep")
    member.buys("origin", brand)
    fails_the_last_refund(sandbox)
    assert (kept(sandbox)[1:], member.tier(brand)) == ([0, 9700], "origin")


def test_a_renewal_whose_event_is_lost_still_keeps_a_second_subscription_going(member, sandbox):
    brand = member.owns("alive")
    sandbox.stripe.refund(intent_of(sandbox, 0))
    sandbox.drain()
    member.buys("alive", brand)
    sandbox.drain()
    sandbox.stripe.deliver_webhooks = False
    sandbox.clock.ahead += 33 * DAY
    sandbox.stripe.tick()
    sandbox.stripe.flush()
    sandbox.stripe.deliver_webhooks = True
    fails_the_last_refund(sandbox)
    assert [each["status"] for each in sandbox.stripe.objects("subscription")] == ["canceled", "active"]
    assert kept(sandbox) == [11600, 0, 1900]
