"""The slides' layouts and first contents, in points. The PPTX and its picture are both made from these."""

from itertools import count
from typing import Literal, NamedTuple

from birthmark.design.art.drawing import Drawing
from birthmark.design.art.shapes import Box
from birthmark.design.kit.artwork import Artwork
from birthmark.design.kit.paragraphs import Paragraph, fit
from birthmark.writing.public.slides import pages

WIDTH, HEIGHT = 960, 540
_LEFT, _WIDE = 64, 832
_ROOM = 0.93  # of a frame: other programs, and other fonts, wrap a little differently


class Frame(NamedTuple):
    """A placeholder for text."""

    kind: Literal["ctrTitle", "title", "subTitle", "body", "content"]
    box: Box
    size: float
    colour: str
    down: float = 0
    is_display: bool = False

    def paragraph(self, art: Artwork, text: str) -> Paragraph:
        if self.is_display:
            return art.headline(text, self.size, self.colour)
        return art.body(text, self.size, self.colour, self.size * 0.35)

    def fitted(self, art: Artwork, texts: list[str]) -> list[Paragraph]:
        """A program shrinks text only when it is edited, so the size that fits is worked out here."""
        paragraphs = [self.paragraph(art, text)._replace(is_evened=False) for text in texts]
        scale = fit(paragraphs, self.box.width * _ROOM, self.box.height * _ROOM).scale
        return [each._replace(size=each.size * scale) for each in paragraphs]


class Layout(NamedTuple):
    title: str
    ground: str
    artwork: list[tuple[Drawing, Box]]
    frames: list[Frame]
    picture: Box | None = None
    is_numbered: bool = True


class Slide(NamedTuple):
    layout: str
    texts: list[list[str]]  # the paragraphs of each frame
    scene: str = ""


def layouts(art: Artwork) -> dict[str, Layout]:
    _, c = art.translator, art.colours
    brand, on_primary = c.brand_on(c.paper), c.on(c.primary)
    small, large = art.header_logo(c.paper), art.logo(c.primary)
    footer = [(small, small.place_in(Box.at(_LEFT, 482, 170, 28), 0))]
    strip = Drawing(280, HEIGHT, tuple(art.pattern(Box(0, 0, 280, HEIGHT), c.secondary, 140)))
    logo_height = 140 if large.width < 2 * large.height else 84
    opening = [
        (strip, Box(680, 0, WIDTH, HEIGHT)),
        (large, large.place_in(Box.at(_LEFT, 56, 320, logo_height), 0, 0)),
    ]
    corner = Drawing(300, HEIGHT, tuple(art.watermarked(300, HEIGHT, c.secondary, Box.at(10, 190, 380, 380))))
    title = Frame("title", Box.at(_LEFT, 44, _WIDE, 76), 36, brand, 1, True)
    columns = [
        frame
        for left in (_LEFT, _LEFT + 290, _LEFT + 580)
        for frame in (
            Frame("body", Box.at(left, 160, 252, 70), 24, c.ink, 1, True),
            Frame("body", Box.at(left, 262, 252, 196), 18, c.ink),
        )
    ]
    offers = [
        frame
        for top in (130, 300)
        for left in (_LEFT, _LEFT + 436)
        for frame in (
            Frame("body", Box.at(left, top, 396, 58), 27, c.ink, 1, True),
            Frame("body", Box.at(left, top + 64, 396, 102), 18, c.ink),
        )
    ]
    rule = Drawing(252, 3, tuple(art.watermarked(252, 3, c.accent)))
    rules = [(rule, Box.at(frame.box.left, 243, 252, 3)) for frame in columns[::2]]
    cover = [
        Frame("ctrTitle", Box.at(_LEFT, 220, 570, 180), 52, on_primary, 1, True),
        Frame("subTitle", Box.at(_LEFT, 414, 570, 90), 18, on_primary),
    ]
    closing = [
        Frame("title", Box.at(_LEFT, 204, 570, 80), 52, on_primary, 1, True),
        Frame("body", Box.at(_LEFT, 300, 310, 212), 17, on_primary),
        Frame("body", Box.at(_LEFT + 334, 300, 256, 212), 17, on_primary),
    ]
    statement = [
        Frame("title", Box.at(_LEFT, 110, 600, 350), 42, c.ink, 0.5, True),
        Frame("body", Box.at(_LEFT, 60, 600, 32), 18, c.ink),
    ]
    beside = [
        title._replace(box=Box.at(_LEFT, 44, 340, 112)),
        Frame("body", Box.at(_LEFT, 176, 340, 284), 18, c.ink),
    ]
    content = Frame("content", Box.at(_LEFT, 146, _WIDE, 314), 20, c.ink)
    return {
        "cover": Layout(_("Cover"), c.primary, opening, cover, is_numbered=False),
        "content": Layout(_("Title and content"), c.paper, footer, [title, content]),
        "picture": Layout(_("Text and picture"), c.paper, footer, beside, Box.at(440, 75, 520, 390)),
        "columns": Layout(_("Three columns"), c.paper, footer + rules, [title, *columns]),
        "offers": Layout(_("Four offers"), c.paper, footer, [title, *offers]),
        "statement": Layout(
            _("Statement"), c.secondary, [(corner, Box(660, 0, WIDTH, HEIGHT))], statement, is_numbered=False
        ),
        "title": Layout(_("Title only"), c.paper, footer, [title]),
        "closing": Layout(_("Last slide"), c.primary, opening, closing, is_numbered=False),
    }


def slides(art: Artwork) -> list[Slide]:
    """Those with a picture take the founder's photos in turn."""
    pictures = (f"own_{number}" for number in count())
    return [
        Slide(layout, texts, next(pictures) if layout == "picture" else "")
        for layout, texts in pages(art.wording, art.design.contact)
    ]
