"""Profile pictures and covers."""

from collections.abc import Sequence
from typing import NamedTuple

from birthmark.design.art import raster
from birthmark.design.art.drawing import sheet
from birthmark.design.art.shapes import Box
from birthmark.design.kit.artwork import Artwork
from birthmark.design.kit.fitting import Choice, Piece, fitted, notice
from birthmark.design.layout.sizes import Size
from birthmark.design.reuse import Files, reusable_files
from birthmark.domain.identity import Design


class Cover(NamedTuple):
    """Its size, and that of the middle part that no screen crops and no profile picture hides."""

    width: int
    height: int
    safe_width: int
    safe_height: int


COVERS = {
    "x": Cover(1500, 500, 740, 270),
    "linkedin": Cover(1584, 396, 700, 230),
    "linkedin-company": Cover(1512, 256, 700, 190),
    "facebook": Cover(1640, 624, 840, 320),
    "youtube": Cover(2048, 1152, 1000, 330),
    "link-preview": Cover(1200, 630, 620, 300),
}
# Facebook shows 16:9 on a desktop and 2.4:1 on a phone.
_LARGER_COVERS = {"facebook": Cover(1640, 923, 900, 400), "youtube": Cover(2560, 1440, 1250, 410)}
_AVATAR, _LINKEDIN_LOGO = 800, 400


def files(design: Design) -> Files:
    art = Artwork(design)
    yield from _avatars(art)
    yield from _covers(art)


@reusable_files
def _avatars(art: Artwork) -> Files:
    for role in ("primary", "paper"):
        ground, inside_a_circle = art.look.palette[role], Box(0, 0, _AVATAR, _AVATAR).inset(_AVATAR * 0.22)
        avatar = sheet(_AVATAR, _AVATAR, ground, art.logo(ground, "icon").placed(inside_a_circle))
        yield f"social/avatar-{role}.png", raster.png(avatar.svg(), _AVATAR)
        if role == "primary":
            size = _LINKEDIN_LOGO
            yield f"social/linkedin-logo-{size}x{size}.png", raster.png(avatar.svg(), size)


@reusable_files
def _covers(art: Artwork) -> Files:
    left_out = list[str]()
    for network, cover in (*COVERS.items(), *_LARGER_COVERS.items()):
        (drawing,), missing = laid_out(art, cover)
        left_out += missing
        svg = drawing.svg(size=(str(cover.width), str(cover.height)))
        yield f"social/{network}-{cover.width}x{cover.height}.png", raster.png(svg, cover.width, "#FFFFFF")
    yield from notice("social", left_out, art.translator)


def laid_out(art: Artwork, cover: Cover) -> Piece:
    beside, above = (cover.width - cover.safe_width) / 2, (cover.height - cover.safe_height) / 2
    size = Size("", cover.width, cover.height, "px", (above, beside, above))
    tagline = art.look.tagline or art.taglines[0]

    def choices(left_out: Sequence[str]) -> list[Choice]:
        return [Choice("cover", size, {} if left_out else {"text": tagline})]

    return fitted(art.theme.leading_with("primary"), [tagline], choices)
