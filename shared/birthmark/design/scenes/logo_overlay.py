"""Puts the logo on a photograph, on a label, seal or sign of its own."""

import io

from PIL import Image, ImageFilter, ImageOps, ImageStat

from birthmark.design.art.shapes import Box
from birthmark.design.scenes import jpeg
from birthmark.design.scenes.branding import Branding
from birthmark.design.scenes.canvas import SHARP, Canvas, Layer, disc, placed, rect, stroke

WIDTH, HEIGHT = jpeg.SCENE_SIZE
_MARGIN = 84  # wide enough to survive the slight crops of the brand book
_BARELY_LARGER = 1.03


def branded(scene: str, photograph: bytes, branding: Branding) -> Image.Image:
    picture = _fitted(jpeg.in_rgb(Image.open(io.BytesIO(photograph))))
    canvas = Canvas(branding.colors, scene, WIDTH, HEIGHT)
    draw = {"product_2": _seal, "lifestyle": _campaign, "store": _hanging_sign}.get(scene, _label)
    art, place = draw(canvas, branding, picture)
    # Drawing is paid for by the pixel, so only the place that has artwork is drawn.
    canvas.width, canvas.height = round(place.width), round(place.height)
    artwork = jpeg.rendered(canvas.svg(Layer(SHARP, placed(art, -place.left, -place.top))), canvas.width)
    picture.paste(artwork, (round(place.left), round(place.top)), artwork)
    return picture


def _fitted(picture: Image.Image) -> Image.Image:
    """One that is barely too large is only cropped, which is sharper and quicker than scaling it."""
    if 1 <= min(picture.width / WIDTH, picture.height / HEIGHT) <= _BARELY_LARGER:
        left, top = (picture.width - WIDTH) // 2, (picture.height - HEIGHT) // 2
        return picture.crop((left, top, left + WIDTH, top + HEIGHT))
    return ImageOps.fit(picture, jpeg.SCENE_SIZE, Image.Resampling.LANCZOS)


def _calmest(picture: Image.Image, w: int, h: int, tops: tuple[int, ...]) -> tuple[int, int]:
    """The corner with the least detail, so that the subject stays in view."""
    edges = picture.reduce(8).convert("L").filter(ImageFilter.FIND_EDGES)

    def detail(corner: tuple[int, int]) -> float:
        x, y = corner
        return ImageStat.Stat(edges.crop((x // 8, y // 8, (x + w) // 8, (y + h) // 8))).mean[0]

    return min(((x, y) for y in tops for x in (_MARGIN, WIDTH - _MARGIN - w)), key=detail)


def _stripe(canvas: Canvas, x: float, y: float, w: float) -> str:
    c = canvas.scheme
    return (
        rect(x, y, w, 16, c.primary)
        + rect(x + w * 0.55, y, w * 0.45, 16, c.secondary)
        + rect(x + w * 0.82, y, w * 0.18, 16, c.accent)
    )


def _label(canvas: Canvas, branding: Branding, picture: Image.Image) -> tuple[str, Box]:
    c, w, h = canvas.scheme, 500, 208
    x, y = _calmest(picture, w, h, (HEIGHT - _MARGIN - h, _MARGIN))
    logo = branding.logo("horizontal", c.paper).group_in(Box.around(x + w / 2, y + h / 2 - 8, w - 100, 96))
    return rect(x, y, w, h, c.paper) + _stripe(canvas, x, y + h - 16, w) + logo, Box.at(x, y, w, h)


def _seal(canvas: Canvas, branding: Branding, picture: Image.Image) -> tuple[str, Box]:
    c, r = canvas.scheme, 190
    x, y = (edge + r for edge in _calmest(picture, 2 * r, 2 * r, (_MARGIN, HEIGHT - _MARGIN - 2 * r)))
    rings = disc(x, y, r, c.primary) + disc(x, y, r - 12, c.accent) + disc(x, y, r - 15, c.primary)
    logo = branding.logo("stacked", c.primary).group_in(Box.around(x, y - 8, 240, 176))
    return rings + logo, Box.around(x, y, 2 * r, 2 * r)


def _campaign(canvas: Canvas, branding: Branding, picture: Image.Image) -> tuple[str, Box]:
    c, y = canvas.scheme, HEIGHT - 170
    scrim = canvas.fade(
        [(0, c.ink, 0), (0.25, c.ink, 0.2), (0.62, c.ink, 0.72), (1, c.ink, 0.86)], end=(0, 1)
    )
    return (
        rect(0, HEIGHT - 480, WIDTH, 480, scrim)
        + branding.tagline(760, 160, c.ink, across=0).group_in(
            Box.around(_MARGIN + 380, y, 760, 150), across=0
        )
        + branding.logo("horizontal", c.ink).group_in(
            Box.around(WIDTH - _MARGIN - 220, y, 440, 100), across=1
        )
        + _stripe(canvas, 0, HEIGHT - 16, WIDTH)
    ), Box(0, HEIGHT - 480, WIDTH, HEIGHT)


def _hanging_sign(canvas: Canvas, branding: Branding, picture: Image.Image) -> tuple[str, Box]:
    c, w, h = canvas.scheme, 420, 310
    x, y = _calmest(picture, w, h, (_MARGIN + 20,))
    return (
        stroke(f"M{x + 70} 0V{y}M{x + w - 70} 0V{y}", c.ink, 5)
        + rect(x, y, w, h, c.primary, 10)
        + rect(x + 14, y + 14, w - 28, h - 28, c.accent, 4)
        + rect(x + 17, y + 17, w - 34, h - 34, c.primary, 2)
        + branding.logo("stacked", c.primary).group_in(Box.around(x + w / 2, y + h / 2, w - 110, h - 110))
    ), Box(x, 0, x + w, y + h)
