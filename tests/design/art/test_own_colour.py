from itertools import product

import pytest
from msgspec.structs import replace

from birthmark.design.art import logo, palettes
from birthmark.design.art.pattern import tone_on
from birthmark.design.scenes.tones import Scheme
from birthmark.storefront.theme import theme_file, theme_url
from tests.design.art.brands import BRANDS
from tests.design.art.test_look import ROLES, wcag

FOUNDER, DIRECTION, LOOK = BRANDS[0]
GRID = ["#" + "".join(parts) for parts in product(("00", "77", "BB", "FF"), repeat=3)]
COLOURS = [*GRID, "#FFF9C4", "#757575", "#7A7A7A", "#E00000", "#FAF7F0", "#F4A261", "#010101"]


@pytest.mark.parametrize("colour", COLOURS)
def test_an_own_colour_is_kept_and_all_text_meets_aa(colour):
    palette = palettes.around(colour.lower(), FOUNDER.chart, DIRECTION)
    scheme = Scheme.of(palette)
    assert palette["primary"] == colour
    for ground in (palette[role] for role in ROLES):
        assert all(wcag(on(ground), ground) >= 4.5 for on in (scheme.on, scheme.quiet_on, scheme.brand_on))
    assert all(wcag(palette.text_on(role), palette[role]) >= 4.5 for role in ROLES)

    rules = theme_file(*theme_url(palette, "hearth").split("?")[0].split("/")[-2:]).body.decode()
    text = rules.partition("--primary-text:")[2][:7]
    assert min(wcag(text, palette["paper"]), wcag(text, palette["mist"])) >= 4.5

    for role in ("paper", "primary"):
        body, accent, letters = logo.on(
            "Wren", replace(LOOK, palette=palette), "stacked", palette[role]
        ).layers
        assert wcag(letters.colour, palette[role]) >= 4.5
        assert wcag(body.colour, palette[role]) >= 2.2
        assert palettes.distance(accent.colour, palette[role]) >= 0.09


@pytest.mark.parametrize("colour", ["", "red", "#FFF", "#GG0000", "112233", "#112233\n", "#11223344"])
def test_anything_but_six_hex_digits_is_refused(colour):
    with pytest.raises(ValueError, match="RRGGBB"):
        palettes.around(colour, FOUNDER.chart, DIRECTION)


def test_the_palettes_on_offer_differ_and_start_with_the_hue_that_was_asked_for():
    direction = replace(DIRECTION, hue=150)
    offered = palettes.choices(FOUNDER.chart, direction)
    assert len({repr(palette) for palette in offered.values()}) == 12
    assert next(iter(offered)).startswith(("fern", "pine"))
    assert all(palettes.named(key, FOUNDER.chart, direction) == each for key, each in offered.items())


@pytest.mark.parametrize("ground", ["#000000", "#050505", "#000018"])
def test_a_pattern_shows_on_black(ground):
    palette = palettes.around(ground, FOUNDER.chart, DIRECTION)
    assert 1.2 < wcag(tone_on(ground, palette), ground) < 1.5
