import pytest
from playwright.sync_api import expect

from tests.browser.tab import Tab
from tests.support.chromium import launched


@pytest.fixture(scope="module")
def chromium():
    expect.set_options(timeout=30_000)
    with launched() as browser:
        yield browser


@pytest.fixture
def tab(chromium, full_sandbox):
    """Any test fails on a console error, a breach of the page's policy, or a request to another origin."""
    with chromium.new_context(base_url=full_sandbox.url, locale="en", reduced_motion="reduce") as context:
        tab = Tab(context, full_sandbox)
        yield tab
    assert tab.complaints == []


@pytest.fixture
def page(tab):
    return tab.page
