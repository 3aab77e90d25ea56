"""The editor's pictures keep a cropped photo between requests, and must never show an earlier one."""

from birthmark.design.art import pixels
from birthmark.design.art.contents import MaskedPhoto
from birthmark.design.art.drawing import Layer, sheet
from birthmark.design.art.shapes import disc, rectangle
from birthmark.domain.identity import Photo
from tests.support.bedrock_server import photograph


def test_a_kept_crop_follows_the_photo_its_focus_and_its_outline():
    first, second = (photograph((240, 120), seed) for seed in (1, 2))
    square, circle = rectangle(10, 10, 90, 90), disc(40, 50 + 50j)
    shown = [
        MaskedPhoto(square, Photo(first)),
        MaskedPhoto(square, Photo(second)),
        MaskedPhoto(square, Photo(second, focus=(0, 0.5))),
        MaskedPhoto(circle, Photo(second, focus=(0, 0.5))),
    ]
    pages = [sheet(100, 100, "#FFFFFF", [Layer("#FFFFFF", each)]) for each in shown]
    at_first, again = ([pixels.for_screen(page, 100) for page in pages] for _ in range(2))
    assert (len(set(at_first)), again) == (4, at_first)
