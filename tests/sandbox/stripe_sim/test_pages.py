"""The hosted pages, in Chromium."""

from string import Formatter

import pytest
import requests
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from birthmark.i18n import LANGUAGES
from birthmark_sandbox.stripe_sim.pages.words import phrases
from tests.sandbox.stripe_sim.bench import line
from tests.support.chromium import launched

MARKUP = '<img src=x id="planted">'


@pytest.fixture(scope="module")
def phone():
    with launched() as browser:
        yield browser.new_page(viewport={"width": 360, "height": 740})


def assert_usable(page):
    assert [each["id"] for each in Axe().run(page).response["violations"]] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.locator("#planted").count() == 0


def test_a_buyer_mends_a_code_is_declined_and_then_pays(bench, phone):
    back = f"{bench.base}/done?id={{CHECKOUT_SESSION_ID}}"
    session = bench.checkout(line(9700, name=MARKUP), line(1900, "month"), success_url=back, cancel_url=back)
    phone.goto(session.url)
    phone.fill("[name=email]", "ana@example.com")
    phone.fill("[name=promotion_code]", MARKUP)
    phone.click("[value=paid]")
    expect(phone.get_by_role("alert")).to_contain_text("not valid")
    assert_usable(phone)
    phone.fill("[name=promotion_code]", "half")
    phone.press("[name=promotion_code]", "Enter")
    expect(phone.locator("#total")).to_have_text("$58")
    phone.click("[value=declined]")
    expect(phone.get_by_role("alert")).to_contain_text("declined")
    phone.click("[value=paid]")
    phone.wait_for_url(f"{bench.base}/done?id={session.id}")
    assert bench.received[-1]["type"] == "checkout.session.completed"
    assert bench.received[-1]["data"]["object"]["amount_total"] == 5800


@pytest.mark.parametrize(
    ("card", "status", "charges"),
    [
        ("4242424242424242", 303, [("succeeded", False)]),
        ("4000-0000-0000-0002", 402, [("failed", False)]),
        (" 4000 0000 0000 0259 ", 303, [("succeeded", True)]),
        ("4111 1111 1111 1111", 422, []),
    ],
)
@pytest.mark.parametrize("interval", [None, "month"])
def test_checkout_takes_stripes_test_cards_and_no_other(bench, interval, card, status, charges):
    form = {"email": "ana@example.com", "card": card, "outcome": "paid"}
    reply = requests.post(bench.checkout(line(4700, interval)).url, form, allow_redirects=False)
    assert reply.status_code == status
    assert [(each["status"], each["disputed"]) for each in bench.sim.objects("charge")] == charges
    assert "4111" not in reply.text.replace(bench.base, "")


def test_a_payment_link_prefills_the_email_and_keeps_the_reference(bench, phone):
    phone.goto(f"{bench.link().url}?client_reference_id=acct_1&prefilled_email=ana%40example.com")
    expect(phone.locator("[name=email]")).to_have_value("ana@example.com")
    expect(phone.locator("[name=promotion_code]")).to_have_count(0)
    phone.click("[value=pending]")
    expect(phone.locator("h1")).to_have_text("The payment has not cleared")
    assert_usable(phone)
    assert bench.received[-1]["data"]["object"]["client_reference_id"] == "acct_1"


def test_the_portal_takes_a_new_card_cancels_and_resumes(bench, phone):
    sale = bench.buy(line(1900, "month", MARKUP))
    bench.sim.fail_renewals(sale["subscription"])
    bench.advance(29)
    phone.goto(
        bench.api.billing_portal.sessions.create({"customer": sale["customer"], "locale": "pt-BR"}).url
    )
    expect(phone.locator("tbody .status")).to_have_text(["Em aberto", "Paga"])
    assert_usable(phone)
    phone.click("[value=update_card]")
    expect(phone.locator("tbody .status")).to_have_text(["Paga", "Paga"])
    phone.click("[value=cancel]")
    expect(phone.locator(".plan")).to_contain_text("Termina em 31 de março de 2027")
    assert bench.received[-1]["data"]["object"]["cancel_at"]
    phone.click("[value=resume]")
    expect(phone.locator(".plan")).to_contain_text("Será renovada")
    assert bench.subscription(sale).cancel_at is None


def test_the_portal_does_only_what_its_customer_and_configuration_allow(bench):
    mine, theirs = bench.subscribe(), bench.subscribe()
    portal = bench.api.billing_portal
    read_only = portal.configurations.create({"features": {"invoice_history": {"enabled": True}}})
    for sale, configuration in ((theirs, None), (mine, read_only.id)):
        url = portal.sessions.create({"customer": mine["customer"], "configuration": configuration}).url
        requests.post(url, {"subscription": sale["subscription"], "action": "cancel"})
        assert bench.subscription(sale).cancel_at is None


@pytest.mark.parametrize(
    ("locale", "currency", "button"),
    [("en", "jpy", "Pay ¥4,700"), ("pt-BR", "brl", "Pagar R$\xa047"), ("auto", "usd", "Pagar USD")],
)
def test_checkout_speaks_the_sessions_language_or_else_the_browsers(bench, locale, currency, button):
    session = bench.checkout(line(4700, currency=currency), locale=locale)
    assert button in requests.get(session.url, headers={"Accept-Language": "fr, es;q=0.8"}).text


def test_a_page_that_is_gone_says_so_and_charges_nothing(bench):
    session, link = bench.checkout(), bench.link()
    bench.api.checkout.sessions.expire(session.id)
    bench.api.payment_links.update(link.id, {"active": False})
    assert requests.post(session.url, {"email": "ana@example.com", "outcome": "paid"}).status_code == 410
    assert requests.get(link.url).status_code == 410
    assert requests.get(f"{bench.base}/checkout/cs_test_none").status_code == 404
    assert bench.sim.objects("charge") == []


def test_every_phrase_is_in_every_language_with_the_same_blanks():
    for name, texts in phrases().items():
        blanks = {
            frozenset(part[1] for part in Formatter().parse(text) if part[1]) for text in texts.values()
        }
        assert (tuple(texts), len(blanks)) == (LANGUAGES, 1), name
