from concurrent.futures import ThreadPoolExecutor

import pytest

from birthmark.accounts.views import ledger_of
from birthmark.adapters.stripe.support import StripeSupport
from birthmark.billing.directory import account_of
from birthmark.billing.settle import settle
from birthmark.operations.repair import reconcile
from birthmark.records import DAY
from tests.console.desk import text_of
from tests.operations.terminal import fails_to_build, pays_again_by_boleto, stripe_writes, table
from tests.support import records
from tests.support.buyer import Buyer, ok


def reasons(buyer, account_id):
    shop = buyer.sandbox.shop
    return [
        entry.kind
        for entry in ledger_of(shop, account_of(shop, account_id))
        if "Asked by mail" in entry.reason
    ]


@pytest.mark.parametrize(
    ("action", "fields", "entry"),
    [
        ("grant", {"what": "photo_credits", "units": "10"}, "grant"),
        ("revoke", {"what": "photo_credits", "units": "10"}, "withdraw"),
        ("move", {"to": "other@example.com"}, "moved_out"),
        ("receipt", {}, "receipt_resent"),
        ("refund", {"amount": "1000"}, "refund_asked"),
        ("repaid", {"amount": "1000"}, "repaid"),
        ("export", {}, "exported"),
        ("erase", {}, "erased"),
    ],
)
def test_an_action_has_a_dry_run_needs_a_reason_and_counts_once(member, sandbox, desk, action, fields, entry):
    fields = {"who": member.buys("blueprint")["payment_intent"], **fields}
    account_id, before, calls = member.account_id, table(sandbox), len(stripe_writes(sandbox))
    assert desk.posts(action, fields | {"key": "k"}).status_code == 422
    told, form = desk.tries(action, **fields)
    assert "Dry run" in told
    assert (table(sandbox), len(stripe_writes(sandbox))) == (before, calls)

    with ThreadPoolExecutor(2) as pool:
        replies = list(pool.map(lambda _: desk.posts(action, form), range(2)))
    assert 200 in [reply.status_code for reply in replies]
    sandbox.drain()
    after = table(sandbox)
    ok(desk.posts(action, form))
    assert table(sandbox) == after
    assert reasons(member, account_id) == [entry] * (2 if action == "move" else 1)  # and one for its credits
    assert records.net_charge(sandbox) == (2900 if action == "refund" else 3900)
    assert member.subjects.count("Your receipt for Blueprint") == (2 if action == "receipt" else 1)


def test_a_refund_that_stripe_did_not_take_is_finished_by_sending_it_again(buyer, sandbox, desk, monkeypatch):
    brand = buyer.owns("spark")
    told, form = desk.tries("refund", who=brand)
    assert "$47 goes back" in told
    assert "spark → preview" in told
    with monkeypatch.context() as patch:
        patch.setattr(StripeSupport, "refund", lambda *arguments: 1 / 0)
        assert desk.posts("refund", form).status_code == 503
    assert buyer.tier(brand) == "spark"
    sandbox.clock.ahead += 2 * DAY
    told = text_of(ok(desk.posts("refund", form)))
    assert ("$47 goes back" in told, "nothing more has changed" in told) == (True, False)
    assert (buyer.tier(brand), records.net_charge(sandbox)) == ("preview", 0)
    assert "$47 was refunded on" in text_of(ok(desk.posts("refund", form)))


def test_a_refund_says_what_stripe_did_after_a_refusal_a_lost_reply_or_a_failure(
    buyer, sandbox, desk, monkeypatch
):
    intent = buyer.buys("blueprint")["payment_intent"]
    _, form = desk.tries("refund", who=intent, amount="1000")
    send = StripeSupport.refund

    def sends_too_late(self, *arguments):
        dispute = sandbox.stripe.dispute(intent)["id"]
        try:
            send(self, *arguments)
        finally:
            sandbox.stripe.close_dispute(dispute, "won")

    for trouble, net in ((sends_too_late, 3900), (lambda *arguments: send(*arguments) and 1 / 0, 2900)):
        with monkeypatch.context() as patch:
            patch.setattr(StripeSupport, "refund", trouble)
            assert desk.posts("refund", form).status_code == 503
        assert records.net_charge(sandbox) == net
    assert "$10 was refunded on" in text_of(ok(desk.posts("refund", form)))
    [made] = sandbox.stripe.objects("refund")
    sandbox.stripe.fail_refund(made["id"])
    assert "$10 goes back" in text_of(ok(desk.posts("refund", form)))
    assert (records.net_charge(sandbox), reasons(buyer, buyer.account_id)) == (2900, ["refund_asked"])


@pytest.mark.parametrize(
    ("action", "fields"),
    [
        ("refund", {"amount": "1000"}),
        ("repaid", {"amount": "1000"}),
        ("grant", {"what": "credit_pack"}),
        ("grant", {"what": "photo_credits", "units": "10"}),
        ("revoke", {"what": "photo_credits", "units": "10"}),
    ],
)
def test_a_dry_run_that_is_sent_again_is_the_same_action_and_a_new_form_is_not(
    buyer, sandbox, desk, action, fields
):
    fields = {"who": buyer.buys("blueprint")["payment_intent"], **fields}
    desk.does(action, visit="first", **fields)
    before = table(sandbox)
    told, form = desk.tries(action, visit="first", **fields)
    assert ("done already" in told, "Confirm" in told, form, table(sandbox)) == (True, False, {}, before)
    assert "done already" not in text_of(desk.does(action, visit="second", **fields))
    assert table(sandbox) != before


@pytest.mark.parametrize(
    ("action", "fields", "told"),
    [
        ("refund", {"amount": "3901"}, "from 1 to 3900"),
        ("refund", {"amount": "0"}, "from 1 to 3900"),
        ("refund", {"amount": "39.50"}, "“Amount” cannot be used"),
        ("grant", {"what": "photo_credits", "units": "-1"}, "“Units” cannot be used"),
        ("grant", {"what": "photo_credits"}, "Say how many photo_credits with “Units”."),
        ("grant", {"what": "gold"}, "is not demo"),
        ("submit", {}, "has no dispute"),
    ],
)
def test_a_wrong_value_is_named_and_changes_nothing(member, sandbox, desk, action, fields, told):
    member.buys("blueprint")
    before = table(sandbox)
    reply = desk.posts(action, {"who": member.email, "reason": "Kept", "key": "k", **fields})
    assert (reply.status_code, table(sandbox)) == (422, before)
    assert told in text_of(reply)
    assert 'value="Kept"' in reply.text


def test_settling_that_fails_for_one_sale_says_what_it_did_for_the_others(buyer, sandbox, desk, monkeypatch):
    buyer.buys("blueprint")
    sandbox.stripe.deliver_webhooks = False
    stuck = Buyer(sandbox).buys("studio_lifetime")["session_id"]
    buyer.buys("credit_pack")
    _, form = desk.tries("reconcile")
    monkeypatch.setattr(
        reconcile,
        "settle",
        lambda shop, hint, **how: 1 / 0 if hint.session_id == stuck else settle(shop, hint, **how),
    )
    told = text_of(desk.posts("reconcile", form))
    assert (f"{stuck} was not settled" in told, "others were settled: credit_pack" in told) == (True, True)


def test_needs_attention_names_each_trouble_with_its_button(sandbox, desk):
    assert "Nothing. Stripe and the shop agree" in text_of(desk.gets("/attention"))
    disputed, unlucky = Buyer(sandbox), Buyer(sandbox)
    dispute = sandbox.stripe.act("dispute", {"payment_intent": disputed.buys("blueprint")["payment_intent"]})
    brand = fails_to_build(unlucky)
    Buyer(sandbox).pays(sandbox.stripe.objects("payment_link")[-1]["url"])
    page = ok(desk.gets("/attention"))
    for shown in ("Open dispute answer by", "Failed build", "Unclaimed payment", "Seller: warning"):
        assert shown in text_of(page)
    for link in (f"disputes/{dispute['id']}", f"actions/redrive?who={brand}", "actions/move?who=cs_"):
        assert f'href="/_console/{link}' in page.text
    desk.does("redrive", who=brand)
    sandbox.drain()
    assert "Failed build" not in text_of(desk.gets("/attention"))
    assert reasons(unlucky, unlucky.account_id) == ["repaired"]


def test_a_refund_that_stripe_cannot_make_has_its_reason_and_a_button_until_it_is_repaid(member, desk):
    second = pays_again_by_boleto(member)
    button = f"/actions/repaid?who={second}"
    page = desk.gets(q=member.email)
    assert "already paid for the same, because of" in text_of(page)
    assert button in page.text
    assert button in desk.gets("/attention").text
    desk.does("repaid", who=second)
    page = desk.gets(q=member.email)
    assert "$99 repaid outside Stripe" in text_of(page)
    assert "/actions/repaid" not in page.text
