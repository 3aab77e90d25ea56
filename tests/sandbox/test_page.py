"""The controls by hand, in Chromium at a phone's width."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.buyer import ok
from tests.support.chromium import launched


@pytest.fixture
def page():
    with launched() as browser:
        expect.set_options(timeout=60_000)
        yield browser.new_page(viewport={"width": 360, "height": 740})


def test_a_sale_can_be_paid_read_about_cancelled_and_refunded_by_hand(buyer, sandbox, page):
    brand = buyer.previews(name="<i id=planted>Salt</i>")
    page.goto(f"{sandbox.url}/_sandbox/")

    page.get_by_label("Checkout URL").fill(ok(buyer.checkout("alive", brand))["url"])
    page.get_by_role("button", name="Pay").click()
    expect(page.locator("#payments")).to_contain_text("$116.00")
    assert Axe().run(page).response["violations"] == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 360

    page.locator("#mail summary").click()
    expect(page.frame_locator("#mail iframe").locator("body")).to_contain_text("<i id=planted>Salt</i>")

    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#subscriptions .tag")).to_contain_text("ends")
    page.get_by_label("Days").fill("32")
    page.get_by_role("button", name="Move on").click()
    expect(page.get_by_role("status")).to_have_text("The clock has moved.")
    assert buyer.tier(brand) == "origin"

    page.get_by_role("button", name="Refund", exact=True).click()
    expect(page.locator("#payments .tag")).to_have_text("refunded")
    assert buyer.tier(brand) == "preview"

    page.get_by_label("The writer fails").check()
    expect(page.get_by_label("The writer fails")).to_be_enabled()
    assert sandbox.faults.writer
