"""A drawing with photos, as pixels.

resvg is slow with a photo, and costs by the pixel even where nothing is drawn. So Pillow fills the ground and
pastes the photos, and resvg draws the shapes between them, over no more of the page than they cover.
"""

import io
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import groupby
from math import ceil, floor, isclose

from PIL import Image

from birthmark.design.art import raster
from birthmark.design.art.contents import MaskedPhoto
from birthmark.design.art.drawing import Drawing, Layer
from birthmark.design.art.photos import cropped
from birthmark.design.art.shapes import Box, Shape, gathered
from birthmark.domain.identity import Photo

_WHITE = "#FFFFFF"
_ROUNDING = 0.01  # of a unit or a pixel

Pixels = tuple[int, int, int, int]  # left, top, right and bottom
Cut = tuple[Image.Image, Image.Image | None]  # a photo at its size, and its mask unless it is a rectangle
Cutter = Callable[[Photo, str | None, Pixels], Cut]


def encoded(drawing: Drawing, width: int, format: str) -> bytes:
    """As `png` or `jpg`, on white."""
    if format == "png" and not any(map(_is_photo, drawing.layers)):
        return raster.png(drawing.svg(), width, _WHITE)
    picture, out = _painted(drawing, width, _cut), io.BytesIO()
    if format == "png":
        picture.save(out, "PNG", compress_level=2)
    else:
        picture.save(out, "JPEG", quality=90, subsampling=0)
    return out.getvalue()


def for_screen(drawing: Drawing, width: int) -> bytes:
    """A lighter JPEG, for the shop's own pages."""
    out = io.BytesIO()
    _painted(drawing, width, _cut_for_screen).save(out, "JPEG", quality=80, subsampling=0, optimize=True)
    return out.getvalue()


def _painted(drawing: Drawing, width: int, cut: Cutter) -> Image.Image:
    ground, layers = _WHITE, [layer for layer in drawing.layers if layer.shape]
    while layers and not _is_photo(layers[0]) and _covers(layers[0].shape, drawing):
        ground = layers.pop(0).colour
    canvas = _Canvas(drawing, width, ground)
    for at, (are_photos, run) in enumerate(groupby(layers, _is_photo)):
        if not are_photos:
            canvas.fill(list(run), ground if at == 0 else None)
            continue
        for _, shape in run:
            assert isinstance(shape, MaskedPhoto)
            canvas.show(shape, cut)
    return canvas.picture


class _Canvas:
    def __init__(self, drawing: Drawing, width: int, ground: str) -> None:
        height = ceil(width * round(drawing.height) / round(drawing.width))
        self._scales = (width / drawing.width, height / drawing.height) * 2
        self.picture = Image.new("RGB", (width, height), ground)

    def fill(self, layers: Sequence[Layer], beneath: str | None) -> None:
        """It is quicker if told the one colour that lies `beneath` them."""
        left, top, right, bottom = self._around(gathered(shape for _, shape in layers))
        place = max(0, left), max(0, top), min(right, self.picture.width), min(bottom, self.picture.height)
        if place[0] < place[2] and place[1] < place[3]:
            drawn = _drawn(self._svg(layers, place), place, beneath)
            self.picture.paste(drawn, place, None if beneath else drawn)

    def show(self, photo: MaskedPhoto, cut: Cutter) -> None:
        place = self._around(photo)
        outline = None if _is_rectangle(photo) else self._svg([Layer(_WHITE, Shape(photo.path))], place)
        picture, mask = cut(photo.photo, outline, place)
        self.picture.paste(picture, place, mask)

    def _around(self, shape: Shape) -> Pixels:
        left, top, right, bottom = (side * scale for side, scale in zip(shape.box, self._scales, strict=True))
        x, y = floor(left + _ROUNDING), floor(top + _ROUNDING)
        return x, y, max(x + 1, ceil(right - _ROUNDING)), max(y + 1, ceil(bottom - _ROUNDING))

    def _svg(self, layers: Sequence[Layer], place: Pixels) -> str:
        left, top, right, bottom = place
        seen = Box(*(side / scale for side, scale in zip(place, self._scales, strict=True)))
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{right - left}" height="{bottom - top}" '
            f'viewBox="{seen.left} {seen.top} {seen.width} {seen.height}" preserveAspectRatio="none">'
            f"{Drawing(seen.right, seen.bottom, tuple(layers)).group}</svg>"
        )


def _drawn(svg: str, place: Pixels, beneath: str | None) -> Image.Image:
    return Image.open(io.BytesIO(raster.png(svg, place[2] - place[0], beneath)))


def _cut(photo: Photo, outline: str | None, place: Pixels) -> Cut:
    left, top, right, bottom = place
    mask = _drawn(outline, place, None).getchannel("A") if outline else None
    return cropped(photo, right - left, bottom - top), mask


# The editor asks for a picture at each key, and most keys leave a photo's place as it is.
_cut_for_screen = lru_cache(maxsize=4)(_cut)


def _is_photo(layer: Layer) -> bool:
    return isinstance(layer.shape, MaskedPhoto)


def _is_rectangle(shape: Shape) -> bool:
    return isclose(shape.area, shape.box.width * shape.box.height, rel_tol=1e-6)


def _covers(shape: Shape, drawing: Drawing) -> bool:
    left, top, right, bottom = shape.box
    return max(left, top, drawing.width - right, drawing.height - bottom) < _ROUNDING and _is_rectangle(shape)
