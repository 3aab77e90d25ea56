"""What every piece of the kit is put together from: the brand's words, colours, type and logo."""

import re
from functools import cached_property

from birthmark.design.art import lettering, logo
from birthmark.design.art.drawing import Drawing, Layer
from birthmark.design.art.pairings import PAIRINGS, Face, Pairing
from birthmark.design.art.pattern import enlarged, pattern
from birthmark.design.art.shapes import Box, rectangle
from birthmark.design.kit.paragraphs import Paragraph
from birthmark.design.layout.theme import Theme
from birthmark.design.reuse import Watched
from birthmark.design.scenes.tones import Scheme
from birthmark.domain.identity import Design
from birthmark.i18n import Translator
from birthmark.writing.public.contact import details, printed
from birthmark.writing.public.material import Material
from birthmark.writing.public.plain_text import plain
from birthmark.writing.public.story import public_story
from birthmark.writing.public.wording import Wording

WHITE = "#FFFFFF"
_LEADING = 1.42


class Artwork(Watched):
    """A piece is drawn again when an attribute that it read has changed, so pieces read the narrowest."""

    def __init__(self, design: Design) -> None:
        self.design = design
        self.look = design.look
        self.typed_name, self.language = design.founder.name, design.founder.language
        self.archetype, self.shop_name = design.synthesis.archetype, design.shop_name
        self.story = public_story(design.founder, design.synthesis, design.own_words)
        self.taglines = self.story.taglines
        self.business, self.link = design.founder.business, design.founder.business.link
        self.material = Material(design.founder, design.synthesis, design.contact, design.own_words)
        self.name = plain(design.founder.name)
        self.person, self.role = plain(design.contact.person), plain(design.contact.role)
        self.details = details(design.contact, self.business.country)
        self.printed_details = printed(self.details)
        self.tagline = self.other_tagline(0)  # the logo's own may be only a date or a place

    @cached_property
    def translator(self) -> Translator:
        return Translator(self.language)

    @cached_property
    def colours(self) -> Scheme:
        return Scheme.of(self.look.palette)

    @cached_property
    def pairing(self) -> Pairing:
        return PAIRINGS[self.look.pairing]

    @cached_property
    def theme(self) -> Theme:
        look = self.look
        return Theme(look.palette, look.pairing, self.language, self.archetype, (self.typed_name, look))

    @cached_property
    def wording(self) -> Wording:
        return Wording(self.material)

    @property
    def summary(self) -> str:
        """What the business is. The rest of the positioning is for the owner, not for customers."""
        return re.split(r"(?<=.{30}[.!?]) (?=[^a-z])", plain(self.story.positioning))[0]

    def other_tagline(self, number: int) -> str:
        """One that the logo does not already say, as far as there is one."""
        others = [each for each in self.taglines if each != self.look.tagline] or self.taglines
        return plain(others[number % len(others)])

    def logo(self, ground: str, form: logo.Form | None = None) -> Drawing:
        """As the buyer chose it, unless a form is given."""
        drawing = self.theme.logo("main" if form in (None, logo.layout_of(self.look)) else str(form), ground)
        assert drawing is not None
        return drawing

    def header_logo(self, ground: str) -> Drawing:
        drawing = self.theme.logo("header", ground)
        assert drawing is not None
        return drawing

    def pattern(self, box: Box, ground: str, cell: float) -> list[Layer]:
        drawing = pattern(self.typed_name, self.look, box.width, box.height, ground, cell)
        return drawing.placed(box)

    def watermarked(self, width: float, height: float, ground: str, *marks_at: Box) -> list[Layer]:
        return list(enlarged(self.typed_name, self.look, width, height, ground, marks_at).layers)

    def headline(self, text: str, size: float, colour: str, before: float = 0) -> Paragraph:
        face, leading, *_ = self.theme.type("title", text)
        return _paragraph(text, face, size, colour, leading, before)

    def body(self, text: str, size: float, colour: str, before: float = 0) -> Paragraph:
        return _paragraph(text, self.pairing.text, size, colour, _LEADING, before)

    def strong(self, text: str, size: float, colour: str, before: float = 0) -> Paragraph:
        return _paragraph(text, self.pairing.strong, size, colour, _LEADING, before)


def _paragraph(text: str, face: Face, size: float, colour: str, leading: float, before: float) -> Paragraph:
    return Paragraph(plain(text), face, size * lettering.optical_scale(face), colour, leading, before)


def panel(box: Box, colour: str, corner: float = 0) -> Layer:
    return Layer(colour, rectangle(*box).softened(corner))
