"""The shop's own colour arithmetic agrees with coloraide."""

from itertools import pairwise
from random import Random

import pytest
from coloraide import Color

from birthmark.design.art import colour_math, palettes

_chance = Random(7)
COLOURS = ["#000000", "#FFFFFF", "#808080", "#0000FF", "#ffff00"]
COLOURS += [f"#{_chance.randrange(1 << 24):06X}" for _ in range(200)]
PAIRS = list(pairwise(COLOURS))


def on_screen(colour):
    return colour.convert("srgb").fit(method="raytrace", pspace="oklch").to_string(hex=True, upper=True)


def test_contrast_and_distance():
    for one, other in PAIRS:
        assert palettes.contrast(one, other) == pytest.approx(Color(one).contrast(other))
        assert palettes.distance(one, other) == pytest.approx(Color(one).delta_e(other, method="ok"))


def test_blending_and_lightening():
    for one, other in PAIRS:
        assert palettes.blend(one, other, 0.55) == on_screen(Color(one).mix(other, 0.55, space="oklab"))
        lighter = Color(one).convert("oklch").set("lightness", lambda lightness: lightness + 0.055)
        assert palettes.lightened(one, 0.055) == on_screen(lighter)


def test_a_colour_that_no_screen_shows_has_no_code():
    assert colour_math.hex_of(colour_math.oklab("#1F5F8B")) == "#1F5F8B"
    assert colour_math.hex_of([0.9, 0.3, 0]) is None
