"""Renders SVG to JPEG, with grain so that smooth gradients show no bands."""

import io
import re
from functools import cache
from random import Random

from PIL import Image, ImageChops

from birthmark.design.art import raster

SCENE_SIZE = (1600, 1200)

_GRAIN = 4  # levels either way, out of 255
_TILE = 256


def rendered(svg: str, width: int) -> Image.Image:
    return Image.open(io.BytesIO(raster.png(svg, width)))


def render_layers(svg: str, size: tuple[int, int]) -> Image.Image:
    """Gradients and blurs are paid for by the pixel, so each layer is rendered only as finely as it asks."""
    head, *parts = re.split(r'<g data-coarseness="(\d+)">', svg.removesuffix("</svg>"))
    ground, *layers = (
        rendered(f"{head}<g>{art}</svg>", size[0] // int(coarseness))
        for coarseness, art in zip(parts[::2], parts[1::2], strict=True)
    )
    picture = ground.convert("RGB")
    for layer in layers:
        if layer.width > picture.width:
            picture = picture.resize(layer.size, Image.Resampling.BICUBIC)
        if layer.size != picture.size:  # premultiplied, as Pillow would otherwise convert it twice
            layer = layer.convert("RGBa").resize(picture.size, Image.Resampling.BILINEAR)
        picture.paste(layer, mask=layer)
    return picture if picture.size == size else picture.resize(size, Image.Resampling.BICUBIC)


@cache
def _grain() -> Image.Image:
    """The sum of two even noises, so that most of it is near the middle."""
    chance, levels = Random(0), bytes(byte % (_GRAIN + 1) for byte in range(256))
    one, other = (
        Image.frombytes("L", (_TILE, _TILE), chance.randbytes(_TILE**2).translate(levels)) for _ in range(2)
    )
    return ImageChops.add(one, other).convert("RGB")


def with_grain(picture: Image.Image) -> Image.Image:
    noise = Image.new("RGB", picture.size)
    for x in range(0, picture.width, _TILE):
        for y in range(0, picture.height, _TILE):
            noise.paste(_grain(), (x, y))
    return ImageChops.add(in_rgb(picture), noise, offset=-_GRAIN)


def in_rgb(picture: Image.Image) -> Image.Image:
    """Pillow's `convert` copies a picture that is RGB already."""
    return picture if picture.mode == "RGB" else picture.convert("RGB")


def jpeg(picture: Image.Image, quality: int = 88) -> bytes:
    """Colour is kept at full resolution, since a logo's edges smear without it."""
    out = io.BytesIO()
    in_rgb(picture).save(out, "JPEG", quality=quality, subsampling=0)
    return out.getvalue()
