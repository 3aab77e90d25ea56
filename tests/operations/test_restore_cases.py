"""What buyers and operators did after a backup, judged by what each buyer paid, can open and was told."""

from dataclasses import replace
from email.message import EmailMessage

import pytest

from birthmark.adapters.ses import SesMailer
from birthmark.billing.decision_journal import decision_notes
from birthmark.domain.purchase import REFUND_RETRIES
from birthmark.domain.restoration import MOVES
from birthmark.operations.repair import reconcile
from birthmark.operations.repair import restore as restoring
from birthmark.operations.setup.checks.deployment import check_table
from tests.operations.test_restore import COPY, back_up, erases, go_back, link_to, money
from tests.support import catalogs, photos
from tests.support.buyer import Buyer, ok
from tests.support.records import account


def comes_back(sandbox, operator):
    """A dry run, one that is cut off, and a whole one. No money moves, and no mail is repeated."""

    def told():
        return [(m["to"], m["subject"]) for m in sandbox.mail() if "needs one step" not in m["subject"]]

    sandbox.drain()
    go_back(sandbox)
    before = money(sandbox), told()
    assert "will be refunded" not in operator.types("restore").out
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(restoring, "reconcile", lambda *_, **__: 1 / 0)
        operator.types("restore", "--yes", status=3)
    report = operator.asks("restore", "--yes")
    sandbox.drain()
    assert (money(sandbox), told()) == before
    return report


def statuses(sandbox):
    return [each["status"] for each in sandbox.stripe.objects("subscription")]


def test_what_was_moved_and_then_bought_again_is_not_a_second_payment(sandbox, operator):
    giver, taker, stranger = Buyer(sandbox).signs_in(), Buyer(sandbox).signs_in(), Buyer(sandbox)
    yearly = giver.buys("studio_yearly")["session_id"]
    back_up(sandbox)
    operator.types("move", yearly, stranger.email, "--reason", "asked", "--dry-run")
    assert sandbox.shop.files.keys(MOVES) == []
    operator.types("move", yearly, taker.email, "--reason", "asked")
    later = giver.buys("studio_yearly")["session_id"]
    sandbox.drain()
    operator.types("move", later, stranger.email, "--reason", "asked")
    giver.buys("studio_yearly")

    report = comes_back(sandbox, operator)
    assert statuses(sandbox) == ["active"] * 3
    assert giver.access["plan"] == taker.access["plan"] == "studio"
    assert report["to_move"] == [later]  # the stranger's account was lost, with its address
    operator.types("move", later, stranger.email, "--reason", "again")
    assert stranger.signs_in().access["plan"] == "studio"
    sandbox.drain()
    assert operator.finds_nothing()


def test_the_former_owner_of_a_paid_brand_buys_another(sandbox, operator):
    giver, taker = Buyer(sandbox).signs_in(), Buyer(sandbox)
    sold = giver.owns("spark")
    taker.buys("blueprint")
    back_up(sandbox)
    operator.types("move", sold, taker.account_id, "--reason", "sold")
    giver.owns("spark", name="Second")
    comes_back(sandbox, operator)
    assert sold not in giver.access["brands"]
    assert giver.signs_in().tier(giver.previews(name="Second")) == taker.tier(sold) == "spark"
    assert sold not in giver.access["brands"]


def test_a_moved_brand_stays_with_its_new_owner_when_the_former_one_was_erased(sandbox, operator):
    giver, taker = Buyer(sandbox).signs_in(), Buyer(sandbox).signs_in()
    brand = giver.previews()
    back_up(sandbox)
    operator.types("move", brand, taker.email, "--reason", "sold")
    taker.buys("spark", brand)
    erases(giver)
    comes_back(sandbox, operator)
    assert taker.tier(brand) == "spark"
    assert taker.file(brand, "logo")
    assert operator.finds_nothing()


@pytest.mark.parametrize("price", [12900, 7900])
def test_an_upgrade_keeps_the_price_of_its_day(sandbox, buyer, tmp_path, price):
    brand = buyer.signs_in().previews()
    sandbox.drain()
    sandbox.pause_workers()
    buyer.buys("spark", brand)
    back_up(sandbox)
    buyer.buys("origin", brand)
    go_back(sandbox)
    catalogs.deploy(sandbox, catalogs.edited(tmp_path, ("price = 9700\n", f"price = {price}\n")))
    taken = money(sandbox)
    assert restoring.restore(sandbox.shop).is_open
    assert (buyer.tier(brand), money(sandbox)) == ("origin", taken)
    assert [each.refund_due for each in account(buyer).purchases] == [0, 0]


def test_all_that_was_bought_for_a_lost_brand_goes_to_the_new_one(sandbox, operator, buyer):
    buyer.signs_in()
    back_up(sandbox)
    sandbox.pause_workers()
    lost = buyer.previews()
    for tier in ("spark", "origin", "alive"):
        buyer.buys(tier, lost)
        sandbox.settle()
    sandbox.advance(32)
    go_back(sandbox)
    taken = money(sandbox)
    assert operator.asks("restore", "--yes")["must_act"] == {buyer.account_id: "make their brand again"}
    sandbox.resume_workers()
    sandbox.drain()
    [letter] = [each["text"] for each in sandbox.mail(buyer.email) if "needs one step" in each["subject"]]
    assert "subscription still renews" in " ".join(letter.split())
    sandbox.pause_workers()
    assert buyer.tier(buyer.signs_in().previews()) == "alive"
    assert (money(sandbox), statuses(sandbox)) == (taken, ["active"])
    assert len(sandbox.stripe.objects("charge")) == 4


def test_discounts_disputes_sign_ins_and_new_addresses(sandbox, operator):
    disputer, renamed, guest, thrifty = (Buyer(sandbox) for _ in range(4))
    disputed = disputer.signs_in().buys("blueprint")["payment_intent"]
    renamed.signs_in()
    guest.buys("blueprint")
    back_up(sandbox)
    sandbox.stripe.dispute(disputed)
    guest.signs_in()
    thrifty.buys("blueprint", promotion_code="HALF")
    ok(renamed.post("/api/account/email", {"email": "new@example.com"}), 202)
    code = next(w for w in sandbox.mail("new@example.com")[-1]["text"].split() if len(w) == 6 and w.isdigit())
    ok(renamed.post("/api/account/email/confirm", {"code": code}))
    renamed.buys("blueprint")

    comes_back(sandbox, operator)
    assert "do not pay again" in sandbox.mail(thrifty.email)[-1]["text"]
    assert disputer.access["plan"] != "blueprint"
    for each in (guest, thrifty, renamed):
        assert Buyer(sandbox, each.email).signs_in().access["plan"] == "blueprint"
    sandbox.drain()
    assert operator.finds_nothing()


def test_deleted_previews_and_photos_stay_deleted(sandbox, operator, member):
    member.buys("blueprint")
    deleted, kept = member.previews(), member.previews(name="Kept")
    photo = photos.uploads(member)
    back_up(sandbox)
    ok(member.request("DELETE", f"/api/brands/{deleted}"))
    ok(member.request("DELETE", f"/api/uploads/{photo}"))
    comes_back(sandbox, operator)
    assert (list(member.access["brands"]), photos.listed(member)) == ([kept], [])
    assert operator.finds_nothing()


def test_a_sale_that_fails_keeps_the_shop_closed_until_the_operator_insists(
    sandbox, operator, member, monkeypatch
):
    dynamodb = sandbox.aws.client("dynamodb")

    def arn(table):
        return dynamodb.describe_table(TableName=table)["Table"]["TableArn"]

    tag = {"Key": "cost-centre", "Value": "shop"}
    dynamodb.tag_resource(ResourceArn=arn(sandbox.shop.settings.table), Tags=[tag])
    back_up(sandbox)
    session = member.buys("blueprint")["session_id"]
    sandbox.drain()
    go_back(sandbox)
    before = money(sandbox), member.subjects
    assert [each.state for each in check_table(sandbox.shop)] == ["failed", "failed"]
    with monkeypatch.context() as patch:
        patch.setattr(reconcile, "settle", lambda *_, **__: 1 / 0)
        assert "still closed" in operator.types("restore", "--yes", status=1).out
        assert member.get("/api/entitlement").status_code == 503
        report = operator.asks("restore", "--yes", "--despite-failures", status=1)
    assert (report["is_open"], list(report["failures"])) == (True, [session])
    assert [each.state for each in check_table(sandbox.shop)] == ["ok"]
    assert tag in dynamodb.list_tags_of_resource(ResourceArn=arn(COPY))["Tags"]
    sandbox.advance(0.01)  # past the second in which the shop opened
    operator.types("reconcile")
    sandbox.drain()
    assert member.access["plan"] == "blueprint"
    assert (money(sandbox), member.subjects) == before


@pytest.mark.parametrize(("header", "name"), [("Keywords", "all"), ("List-Unsubscribe", "briefs")])
def test_only_a_brief_uses_the_briefs_configuration_set(sandbox, monkeypatch, header, name):
    settings = replace(sandbox.shop.settings, mail_configuration="all", brief_mail_configuration="briefs")
    mailer, message, sent = SesMailer(settings), EmailMessage(), {}
    monkeypatch.setattr(mailer._ses, "send_raw_email", sent.update)
    message["From"], message[header] = f"Ateliê <{settings.mail_from}>", "<https://example.com/stop>"
    mailer.send(message)
    assert (sent["Source"], sent["ConfigurationSetName"]) == (settings.mail_from, name)


def test_a_promised_refund_that_failed_is_still_owed_when_its_reason_has_gone(sandbox, operator, member):
    first = member.buys("studio_lifetime")
    back_up(sandbox)
    second = member.pays(link_to(sandbox, "studio_lifetime", member.account_id))
    for _ in range(REFUND_RETRIES + 1):
        sandbox.drain()
        sandbox.stripe.fail_refund(sandbox.stripe.objects("refund")[-1]["id"])
    sandbox.stripe.refund(first["payment_intent"])
    sandbox.drain()
    go_back(sandbox)
    assert operator.asks("restore")["to_repay"] == [second["session_id"]]
    operator.types("restore", "--yes")
    sandbox.drain()
    assert (money(sandbox)[0], member.access["plan"]) == (0, "free")


@pytest.mark.parametrize("backup_has_it", [False, True])
def test_a_subscription_whose_first_payment_went_back_as_a_second_one_goes_on(
    sandbox, operator, member, backup_has_it
):
    brand = member.owns("alive")
    sandbox.stripe.refund(member.payment["payment_intent"])
    sandbox.drain()
    if not backup_has_it:
        back_up(sandbox)
    member.buys("alive", brand)
    if backup_has_it:
        back_up(sandbox)
    sandbox.advance(32)
    sandbox.stripe.fail_refund(sandbox.stripe.objects("refund")[0]["id"])

    comes_back(sandbox, operator)
    assert (statuses(sandbox), member.tier(brand)) == (["canceled", "active"], "alive")
    assert money(sandbox)[0] == 11600 + 1900


@pytest.mark.parametrize("base", ["bought", "given"])
def test_alive_that_was_partly_refunded_keeps_what_covered_that_part(sandbox, operator, member, base):
    brand = member.previews()
    back_up(sandbox)
    member.buys("alive", brand, outcome="pending")
    [slow] = sandbox.stripe.objects("checkout.session")
    sandbox.clock.ahead += 60
    if base == "bought":
        member.pays(link_to(sandbox, "spark", f"{member.account_id}-{brand}"))
    else:
        operator.types("grant", brand, "spark", "--reason", "asked")
    sandbox.clock.ahead += 60
    sandbox.stripe.finish_pending(slow["id"])
    sandbox.drain()
    assert [each["amount"] for each in sandbox.stripe.objects("refund")] == [4700]
    sandbox.advance(32)

    comes_back(sandbox, operator)
    assert (statuses(sandbox), member.tier(brand)) == (["active"], "alive")


def test_a_second_plan_that_cost_nothing_is_noted_too(sandbox, member):
    guest = Buyer(sandbox, member.email)
    url = ok(guest.checkout("studio_lifetime"))["url"]
    member.buys("studio_lifetime")
    sandbox.clock.ahead += 60
    free = guest.pays(url, promotion_code="FREE")["session_id"]
    sandbox.drain()
    assert [(note.purchase_id, note.refund_due) for note in decision_notes(sandbox.shop)] == [(free, 0)]


def test_no_refund_is_sent_or_told_before_its_note_is_stored(sandbox, member, monkeypatch):
    member.buys("studio_lifetime")
    sandbox.drain()
    with monkeypatch.context() as patch:
        patch.setattr(sandbox.shop.files, "put", lambda key, data: 1 / 0)
        mails = len(sandbox.mail())
        member.pays(link_to(sandbox, "studio_lifetime", member.account_id))
        sandbox.drain()
        assert (money(sandbox), len(sandbox.mail())) == ((19800, 0), mails)
    sandbox.advance(1)
    assert (money(sandbox), len(sandbox.mail())) == ((9900, 1), mails + 1)
