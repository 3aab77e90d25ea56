import io

import pytest
from PIL import Image

from birthmark.design.art import raster

DISC = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 6"><title>Ação</title><circle r="4"/></svg>'


@pytest.mark.parametrize(
    ("background", "corner"), [(None, (0, 0, 0, 0)), ("white", (255,) * 4), ("#1F5F8B", (31, 95, 139, 255))]
)
def test_a_drawing_is_scaled_to_the_width_on_its_background(background, corner):
    picture = Image.open(io.BytesIO(raster.png(DISC, 50, background)))
    assert picture.size == (50, 38)
    assert (picture.getpixel((15, 15)), picture.getpixel((49, 37))) == ((0, 0, 0, 255), corner)


def test_several_drawings_give_the_same_bytes_as_each_alone():
    assert raster.pngs_apart([(DISC, 16), (DISC, 64)]) == [raster.png(DISC, 16), raster.png(DISC, 64)]


@pytest.mark.parametrize("svg", ["<svg>Ember & Rye", "", DISC.replace("viewBox", 'width="0" viewBox')])
def test_a_bad_drawing_is_an_ordinary_error_that_does_not_quote_it(svg, capfd):
    with pytest.raises(ValueError, match="could not be rendered") as failure:
        raster.png(svg, 16)
    assert "Ember" not in str(failure.value) + capfd.readouterr().err
