"""What an operator does in Stripe's Dashboard is understood, or raises an alarm."""

import pytest

from tests.accounts.people import intent_of
from tests.billing.test_fair_charges import last_mail, plan, reaches_renewal, statuses, subscribes
from tests.support import catalogs, records
from tests.support.buyer import ok


def test_an_invoice_of_prorations_is_recorded_and_alarmed_and_gives_no_credits(member, sandbox):
    subscription = subscribes(member, "studio_yearly")
    sandbox.advance(1)
    sandbox.stripe.change_price(subscription, 9900)
    sandbox.drain()
    assert (
        sum(purchase["paid"] for purchase in member.account["purchases"])
        == records.net_charge(sandbox)
        > 4900
    )
    assert (member.meter("photo_credits"), records.metric(sandbox, "UnexpectedInvoice")) == ((60, 0), 1)


def test_a_renewal_whose_line_follows_a_page_of_prorations_is_an_ordinary_one(buyer, sandbox):
    brand = buyer.owns("alive")
    for amount in range(2000, 2600, 100):
        sandbox.stripe.change_price(buyer.payment["subscription"], amount, invoice_now=False)
    reaches_renewal(buyer, 8)
    assert (buyer.tier(brand), records.metric(sandbox, "UnexpectedInvoice")) == ("alive", 0)


def test_an_end_set_beyond_the_next_renewal_is_told_only_after_the_last_charge(member, sandbox):
    brand = member.owns("alive")
    sandbox.stripe.cancel_later(member.payment["subscription"], 45)
    assert (member.subjects[1:], plan(member)["state"]) == ([], "active")
    sandbox.advance(44)
    assert member.subjects.count("Your Alive subscription is cancelled") == 1
    assert (member.tier(brand), sandbox.stripe.objects("refund")) == ("alive", [])
    sandbox.advance(2)
    assert member.tier(brand) == "origin"


def test_a_trial_gives_its_time_and_no_credits(member, sandbox):
    sandbox.stripe.add_trial(subscribes(member, "studio_yearly"), 400)
    sandbox.advance(390)
    assert (member.access["plan"], member.meter("photo_credits")) == ("studio", (60, 0))
    sandbox.advance(11)
    assert (member.meter("photo_credits"), records.net_charge(sandbox)) == ((120, 0), 9800)


def test_a_short_trial_adds_no_allowance_until_the_paid_period_is_refunded(buyer, sandbox):
    brand = buyer.owns("alive")
    sandbox.advance(32)
    sandbox.stripe.add_trial(buyer.payment["subscription"], 7)
    sandbox.drain()
    assert buyer.meter("element_regens", brand) == (10, 0)
    sandbox.stripe.refund(intent_of(sandbox, 1))
    sandbox.drain()
    assert (buyer.tier(brand), buyer.meter("element_regens", brand)) == ("alive", (10, 0))


@pytest.mark.parametrize("how", ["void_invoice", "mark_uncollectible"])
def test_a_forgiven_invoice_gives_its_period(buyer, sandbox, how):
    brand = buyer.owns("alive")
    sandbox.stripe.fail_renewals(buyer.payment["subscription"])
    reaches_renewal(buyer, 8)
    assert buyer.tier(brand) == "origin"
    getattr(sandbox.stripe, how)(sandbox.stripe.objects("invoice")[-1]["id"])
    assert (plan(buyer)["state"], buyer.tier(brand)) == ("active", "alive")
    assert (buyer.meter("element_regens", brand), records.net_charge(sandbox)) == ((10, 0), 11600)


def test_a_pause_after_a_failed_payment_has_grace_and_a_mail(buyer, sandbox):
    sandbox.stripe.configure(pause_on_failure="first")
    brand = buyer.owns("alive")
    sandbox.stripe.fail_renewals(buyer.payment["subscription"])
    reaches_renewal(buyer, 6.9)
    assert (statuses(sandbox, "subscription"), buyer.tier(brand)) == (["paused"], "alive")
    assert (plan(buyer)["state"], buyer.subjects.count("We could not renew Alive")) == ("past_due", 1)
    sandbox.advance(0.2)
    assert buyer.tier(brand) == "origin"


@pytest.mark.parametrize(("case_type", "keeps"), [("resolution", "free"), ("block", "blueprint")])
def test_a_prevented_dispute_takes_access_only_if_it_took_the_money(buyer, sandbox, case_type, keeps):
    sandbox.stripe.dispute(buyer.buys("blueprint")["payment_intent"], "prevented", case_type=case_type)
    assert buyer.access["plan"] == keeps


@pytest.mark.parametrize(("tier", "price"), [("origin", 9700), ("alive", 11600)])
def test_a_recovered_checkout_buys_what_its_order_was_for(buyer, sandbox, tier, price):
    brand = buyer.owns("spark")
    ok(buyer.checkout(tier, brand))
    sandbox.advance(0.1)
    copy = sandbox.stripe.recover(sandbox.stripe.objects("checkout.session")[-1]["id"])
    payment = buyer.pays(copy["url"])
    assert ok(buyer.get(payment["return_url"]), 303).headers["Location"] == f"/brands/{brand}"
    sandbox.run("sweep")
    assert (buyer.tier(brand), records.net_charge(sandbox), len(buyer.account["purchases"])) == (
        tier,
        price,
        2,
    )
    sandbox.stripe.refund(payment["payment_intent"])
    assert buyer.tier(brand) == "spark"


@pytest.mark.parametrize(("tier", "price"), [("spark", 4700), ("alive", 11600)])
@pytest.mark.parametrize("is_paid_too", [True, False])
def test_an_unpaid_voucher_does_not_stop_a_card(buyer, sandbox, tier, price, is_paid_too):
    brand = buyer.previews()
    voucher = buyer.buys(tier, brand, outcome="voucher")
    assert buyer.brand(brand)["pending_payment"] is None
    buyer.buys(tier, brand)
    sandbox.clock.ahead += 60
    sandbox.stripe.finish_pending(voucher["session_id"], is_paid_too)
    assert statuses(sandbox, "subscription").count("active") == (tier == "alive")
    owed = sum(purchase["repayable"] for purchase in buyer.account["purchases"])  # Stripe refunds no voucher
    assert (buyer.tier(brand), records.net_charge(sandbox), owed) == (tier, price + owed, price * is_paid_too)
    assert not any("try again" in mail["text"] for mail in sandbox.mail(buyer.email))


def test_going_live_withdraws_test_purchases_and_tells_nobody(member, sandbox):
    brand = member.owns("alive")
    member.buys("blueprint")
    reaches_renewal(member)
    told = member.subjects
    sandbox.go_live()
    assert (member.tier(brand), member.access["plan"], member.meter("photo_credits")) == (
        "preview",
        "free",
        (0, 0),
    )
    assert (plan(member)["state"], member.subjects) == ("ended", told)


def test_a_renewal_that_stripe_cannot_tax_asks_for_the_address(buyer, sandbox, tmp_path):
    sandbox.reset(catalog=catalogs.edited(tmp_path, ('tax = "off"', 'tax = "stripe"')))
    brand = buyer.owns("alive")
    sandbox.stripe.set_address(buyer.payment["customer"], False)
    reaches_renewal(buyer, 0.1)
    assert (buyer.tier(brand), plan(buyer)["state"]) == ("alive", "past_due")
    assert "We need your billing address" in last_mail(buyer)
    [portal] = sandbox.stripe.objects("billing_portal.configuration")
    assert "address" in portal["features"]["customer_update"]["allowed_updates"]


def test_a_paid_subscription_that_no_checkout_began_raises_an_alarm(buyer, sandbox):
    sandbox.stripe.deliver_webhooks = False
    subscription = subscribes(buyer, "studio_yearly")
    state = sandbox.stripe.dump()
    state["objects"]["checkout.session"].clear()
    state["objects"]["subscription"][subscription]["metadata"] = {}
    sandbox.stripe.load(state)
    sandbox.run("sweep")
    assert (buyer.access["plan"], records.metric(sandbox, "UnexpectedInvoice")) == ("free", 1)
