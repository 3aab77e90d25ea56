"""Photos and shapes are painted in their order, each within its outline."""

import io

import pytest
from PIL import Image

from birthmark.design.art import pixels
from birthmark.design.art.contents import MaskedPhoto
from birthmark.design.art.drawing import Layer, sheet
from birthmark.design.art.shapes import disc, rectangle
from tests.design.layout.brands import photo

RED, GREEN, BLUE, YELLOW, BLACK = "#FF0000", "#00FF00", "#0000FF", "#FFFF00", "#000000"


def shown(mask, colour):
    return Layer(BLACK, MaskedPhoto(mask, photo(colour, (30, 20))))


def colours_at(layers, *places):
    picture = Image.open(io.BytesIO(pixels.encoded(sheet(100, 50, BLACK, layers), 200, "png")))
    assert picture.size == (200, 100)
    return [level for x, y in places for level in picture.getpixel((int(2 * x), int(2 * y)))]


def near(*colours):
    return pytest.approx([level for each in colours for level in bytes.fromhex(each[1:])], abs=3)


def test_each_layer_covers_those_before_it_only_within_its_outline():
    layers = [
        Layer(YELLOW, rectangle(0, 0, 100, 8)),
        shown(rectangle(10, 5, 50, 45), RED),
        shown(disc(20, 50 + 25j), BLUE),
        Layer(GREEN, disc(4, 50 + 25j)),
    ]
    places = (5, 4), (5, 25), (12, 6), (32, 7), (40, 25), (50, 25), (68, 43), (68, 7)
    assert colours_at(layers, *places) == near(YELLOW, BLACK, RED, RED, BLUE, GREEN, BLACK, YELLOW)


def test_what_passes_the_edge_is_cut_there_and_leaves_no_line_of_the_ground():
    layers = [shown(rectangle(-3, -3, 103, 53), RED), Layer(GREEN, rectangle(120, 0, 130, 50))]
    assert colours_at(layers, (0, 0), (99.5, 49.5)) == near(RED, RED)


def test_a_shape_as_wide_and_tall_as_the_page_is_not_taken_for_its_ground():
    layers = [Layer(GREEN, disc(25).scaled(2, 1).moved(50 + 25j)), shown(disc(5, 50 + 25j), RED)]
    assert colours_at(layers, (1, 1), (20, 25), (50, 25)) == near(BLACK, GREEN, RED)
