import pytest
from playwright.sync_api import expect


@pytest.fixture
def brand(tab, member):
    return tab.opens_brand(member, "alive")


def cover_colour(page):
    return page.locator("#cover").evaluate("cover => getComputedStyle(cover).backgroundColor")


def test_a_regeneration_holds_one_changes_the_page_and_can_be_undone_free(tab, page, sandbox, brand):
    original = cover_colour(page)
    sandbox.pause_workers()
    page.get_by_role("radio", name="Palette").check()
    page.get_by_label("Direction (optional)").fill("deep purple")
    tab.clicks("Regenerate")
    tab.reads("#regenerating", "Palette")
    tab.has_available("element_regens", 9)
    tab.reads("[data-meter=element_regens] [data-held]", "1 held")
    assert cover_colour(page) == original

    sandbox.resume_workers()
    tab.reads("#version-2", "deep purple")
    expect(page.locator("#cover")).not_to_have_css("background-color", original)
    tab.sees("[data-held], [data-job]", 0)
    tab.clicks("Restore", "#version-1")
    tab.reads("#version-1", "In use")
    expect(page.locator("#cover")).to_have_css("background-color", original)
    tab.has_available("element_regens", 9)


def test_the_whole_brand_takes_from_its_own_meter_until_that_is_empty(tab, page, brand):
    page.get_by_role("radio", name="The whole brand").check()
    for version in (2, 3, 4):
        tab.clicks("Regenerate")
        tab.reads(f"#version-{version}", "The whole brand")
        tab.sees("#regeneration[aria-busy]", 0)  # a poll can show the version before the form is free again
    tab.clicks("Regenerate")
    tab.reads("#toast", "You have used all of this allowance.")
    tab.has_available("full_regens", 0)
    tab.has_available("element_regens", 10)
    expect(page.locator("#toast a")).to_be_hidden()


def test_a_failed_regeneration_says_so_and_gives_the_unit_back(tab, page, sandbox, brand):
    sandbox.faults.images = True
    page.get_by_role("radio", name="Lifestyle scene").check()
    tab.clicks("Regenerate")
    tab.sees("[data-job]", 1)
    sandbox.drain()
    tab.reads("#toast", "nothing was used up")
    tab.has_available("element_regens", 10)
    tab.sees("#versions, [data-state=failed]", 0)


def test_what_is_being_typed_outlives_the_pages_updates(tab, page, sandbox, brand):
    sandbox.pause_workers()
    tab.clicks("Regenerate")
    tab.sees("[data-job]", 1)
    page.get_by_role("radio", name="Voice").check()
    page.fill("#direction", "drier")
    sandbox.resume_workers()
    tab.sees("#version-2", 1)
    expect(page.locator("#direction")).to_be_focused()
    assert (page.input_value("#direction"), page.input_value("[name=element]:checked")) == ("drier", "voice")


def test_cancelling_in_the_portal_keeps_the_month_and_then_the_files(tab, page, sandbox, brand):
    tab.reads("#subscription", "It renews on")
    tab.clicks("Manage billing")
    page.click("button[value=cancel]")
    page.locator("button[value=cancel]").wait_for(state="detached")
    sandbox.settle()
    page.click("a.back")
    tab.arrives_at(f"/brands/{brand}")
    tab.reads("#subscription", "Cancelled. It runs until")
    tab.sees("#regeneration", 1)

    tab.loads_every_picture()
    sandbox.advance(32)
    page.reload()
    tab.sees("[data-subscription=ended]", 1)
    tab.sees("#regeneration", 0)
    tab.sees("#subscription button", 1)
    assert (len(tab.assets("ready")), tab.on_sale) == (10, ["Get Alive · $19 a month"])


def test_a_failed_renewal_is_shown_at_the_top_with_the_portal_at_hand(tab, page, member, sandbox, brand):
    tab.sees("#past-due", 0)
    sandbox.stripe.fail_renewals(member.payment["subscription"])
    sandbox.advance(32)
    page.reload()
    tab.reads("#past-due", "Update your card")
    tab.clicks("Manage billing")
    tab.arrives_at("/_stripe/.*")


def test_a_brief_is_kept_on_the_page_and_its_mail_can_be_stopped(tab, page, member, sandbox, brand):
    tab.reads("#briefs", "Your first brief arrives")
    sandbox.run("monthly-brief")
    sandbox.drain()
    page.reload()
    mail, titles = sandbox.mail(member.email)[-1]["text"], page.locator("#briefs h3").all_inner_texts()
    assert [title in mail for title in titles] == [True] * 4

    tab.loads_every_picture()
    page.context.clear_cookies()
    tab.opens(next(word for word in mail.split() if "/unsubscribe?" in word))
    assert member.account["wants_briefs"]
    tab.clicks("Stop the emails")
    tab.reads("h1", "You are unsubscribed")
    assert not member.account["wants_briefs"]
