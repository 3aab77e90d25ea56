"""An operator helps a buyer, from the search box to the result."""

from contextlib import suppress

from playwright.sync_api import Error

from birthmark.records import month_of
from tests.browser.test_every_page import overflow, violations
from tests.support import records
from tests.support.buyer import Buyer


def is_usable(page):
    assert violations(page) == []
    size = page.viewport_size
    page.set_viewport_size({"width": 360, "height": 740})
    assert overflow(page) <= 0
    page.set_viewport_size(size)


def finds(tab, who):
    tab.opens("/_console/")
    tab.page.get_by_role("searchbox").fill(who)
    tab.clicks("Find")


def acts(tab, title, dry_run):
    tab.page.get_by_role("link", name=title, exact=True).first.click()
    tab.page.get_by_label("Reason").fill("The buyer wrote in")
    is_usable(tab.page)
    tab.clicks("Show what would change")
    tab.reads("#changes", dry_run)
    tab.clicks("Confirm")
    tab.reads("form.card h2", "Done")
    tab.page.get_by_role("link", name="Go back").click()


def test_paid_and_got_nothing_and_then_a_refund(tab, page, full_sandbox):
    full_sandbox.stripe.deliver_webhooks = False
    buyer = Buyer(full_sandbox)
    brand = buyer.owns("spark")
    finds(tab, buyer.email)
    tab.reads("#findings", "Stripe took $47, and no account has the purchase")
    acts(tab, "Settle from Stripe", "preview → spark")
    full_sandbox.drain()
    assert buyer.file(brand, "logo").startswith(b"<svg")

    page.reload()
    tab.reads("[data-tier]", "Spark")
    assert page.locator(".brand img").evaluate("picture => picture.decode().then(() => picture.naturalWidth)")
    is_usable(page)
    acts(tab, "Refund", "$47 goes back")
    tab.reads("[data-tier]", "Preview")
    tab.reads("#timeline", "refund asked: The buyer wrote in")
    assert records.net_charge(full_sandbox) == 0
    page.get_by_role("link", name="Overview").click()
    tab.reads("#revenue", "$0")
    is_usable(page)


def test_a_key_is_made_and_revoked(tab, page):
    tab.opens("/_console/keys")
    page.get_by_label("The app’s name").fill("Namer")
    page.get_by_label("Documents").check()
    page.get_by_role("button", name="Create the key").click()
    tab.reads("#key", "birthmark_key_")
    page.get_by_text("Revoke", exact=True).click()
    is_usable(page)
    page.get_by_role("button", name="Revoke this key").click()
    tab.reads("main", "Revoked on")
    tab.sees("#key", 0)


def test_a_dispute_is_staged_and_then_submitted(tab, page, full_sandbox):
    buyer = Buyer(full_sandbox)
    buyer.file(buyer.owns("spark"), "logo")
    full_sandbox.stripe.act("dispute", {"payment_intent": buyer.payment["payment_intent"]})
    full_sandbox.settle()
    tab.opens("/_console/attention")
    tab.reads("#buyers", "answer by")
    is_usable(page)
    page.get_by_role("link", name="See the evidence").click()
    tab.reads(".evidence", "Downloaded the file “Logo”")
    tab.sees("text=Submit to the bank", 0)
    is_usable(page)
    acts(tab, "Stage the evidence", "The bank is sent nothing")
    tab.reads("#state", "needs response")
    acts(tab, "Submit to the bank", "goes to the bank")
    tab.reads("#state", "under review")
    assert full_sandbox.stripe.objects("dispute")[0]["evidence_details"]["submission_count"] == 1


def test_back_and_reload_repeat_no_refund_and_an_inquiry_says_when_its_evidence_is_old(
    tab, page, full_sandbox
):
    buyer = Buyer(full_sandbox)
    intent = buyer.buys("blueprint")["payment_intent"]
    full_sandbox.stripe.act("dispute", {"payment_intent": intent, "status": "warning_needs_response"})
    full_sandbox.settle()

    def opens_the_inquiry():
        finds(tab, buyer.email)
        tab.reads("#findings", "opened an inquiry into $39")
        page.get_by_role("link", name="See the evidence").click()
        tab.reads("#state", f"The buyer is a guest who paid as {buyer.email}")

    def asks_for_ten_dollars():
        page.get_by_label("Amount").fill("1000")
        page.get_by_label("Reason").fill("Late")
        tab.clicks("Show what would change")

    opens_the_inquiry()
    acts(tab, "Stage the evidence", "The bank is sent nothing")
    page.get_by_role("link", name="See the buyer").click()
    page.get_by_role("link", name="Refund", exact=True).click()
    form = page.url
    asks_for_ten_dollars()
    tab.clicks("Confirm")
    tab.reads("#changes", "$10 goes back")
    page.reload()
    tab.reads("form.card h2", "Done before")
    with page.expect_event("domcontentloaded"), suppress(Error):  # Chromium asks before it sends a form again
        page.go_back()
    page.reload()
    tab.reads("#changes", "$10 was refunded on")
    tab.sees("text=Confirm", 0)
    page.goto(form)
    asks_for_ten_dollars()
    tab.reads("form.card h2", "Done before")
    assert records.net_charge(full_sandbox) == 2900

    page.get_by_role("link", name="Start another").click()
    asks_for_ten_dollars()
    tab.reads("#changes", "on top of $10 refunded before")
    tab.clicks("Confirm")
    tab.reads("form.card h2", "Done")
    assert records.net_charge(full_sandbox) == 1900

    opens_the_inquiry()
    tab.reads("[role=alert]", "out of date")
    tab.reads("#records", "$20 of it has already been refunded")
    tab.sees("text=Submit to the bank", 0)
    is_usable(page)


def test_a_buyer_is_found_by_part_of_a_name_and_the_month_is_downloaded(tab, page, sandbox):
    buyer = Buyer(sandbox)
    buyer.owns("spark", name="Pão de Açúcar")
    finds(tab, "ACUCAR")
    tab.reads("#matches", "Pão de Açúcar")
    is_usable(page)
    tab.clicks("Read all names again")
    page.get_by_role("link", name=buyer.email).click()
    tab.reads("[data-tier]", "Spark")
    page.get_by_role("link", name="Sales").click()
    is_usable(page)
    page.get_by_label("Month").fill(month := month_of(sandbox.shop.now()))
    with page.expect_download() as download:
        tab.clicks("Download the CSV")
    assert download.value.suggested_filename == f"sales-{month}-so-far.csv"
    assert ",payment,usd,47.00,0.00,47.00,US,spark," in download.value.path().read_text()
