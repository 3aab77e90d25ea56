"""A shop on dark paper. A brand's pages keep the brand's own colours."""

import pytest

from birthmark.catalog.shades import LEAST_CONTRAST
from birthmark.design.art.colour_math import contrast
from tests.browser.test_every_page import violations
from tests.storefront.states import SCENES
from tests.support.catalogs import DARK, deploy, edited

FIELDS = """() => [...document.querySelectorAll(".field :is(input, textarea, select), .options")]
  .filter(each => !each.disabled && each.type !== "range")
  .map(each => [getComputedStyle(each).color, getComputedStyle(each).backgroundColor]
    .map(rgb => "#" + rgb.match(/\\d+/g).slice(0, 3)
      .map(n => (+n).toString(16).padStart(2, "0")).join("")))"""


@pytest.fixture(autouse=True)
def dark(full_sandbox, tmp_path):
    deploy(full_sandbox, edited(tmp_path, DARK))


@pytest.mark.parametrize(
    "scene", ["wizard", "planner", "post_editor", "studio_in_use", "account", "design_editor", "sign_in"]
)
def test_a_page_and_what_is_typed_into_it_can_be_read(tab, page, buyer, scene):
    tab.opens(SCENES[scene](buyer), buyer)
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert violations(page) == []
    assert min(contrast(*colours) for colours in page.evaluate(FIELDS)) >= LEAST_CONTRAST


def test_a_refused_form_and_the_error_pages_can_be_read(tab, page):
    tab.opens("/")
    tab.fills_in_birth(date="03/04/1990")
    tab.clicks("Show my free preview")
    tab.sees("#date-problem button", 2)
    assert min(contrast(*colours) for colours in page.evaluate(FIELDS)) >= LEAST_CONTRAST
    assert violations(page) == []
    for path in ("/terms", "/nowhere", "/api/brands/brand_0/downloads/logo"):
        tab.opens(path)
        assert page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(20, 22, 29)"
        assert (path, violations(page)) == (path, [])
