"""A two-sided business card at the three usual trims. Lengths are in hundredths of a millimetre."""

from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple

from msgspec.structs import replace
from reportlab.lib.units import mm

from birthmark.design.art.contents import LiveText
from birthmark.design.art.drawing import Drawing
from birthmark.design.art.shapes import Box
from birthmark.design.kit.artwork import Artwork
from birthmark.design.kit.fitting import Choice, Piece, fitted, notice
from birthmark.design.layout.pdf import pdf
from birthmark.design.layout.sizes import Size
from birthmark.design.reuse import Files, reusable_files
from birthmark.design.scenes.tones import BLACK
from birthmark.domain.identity import Contact, Design
from birthmark.i18n import Translator
from birthmark.writing.public.contact import web_page

BLEED = 300
_MARGIN = 350
_LONGEST_LINK = 425  # bytes. A longer one needs a QR code of more than 32 mm


class Trim(NamedTuple):
    width: int
    height: int
    bleed: float = BLEED

    @property
    def whole(self) -> tuple[float, float]:
        return self.width + 2 * self.bleed, self.height + 2 * self.bleed

    def inset(self, across: float, down: float) -> Box:
        left, top = self.bleed + across, self.bleed + down
        return Box.at(left, top, self.width - 2 * across, self.height - 2 * down)

    @property
    def size(self) -> Size:
        unit = 100 if self.bleed == BLEED else 2540
        margins = (_MARGIN / unit,) * 3
        return Size("", self.width / unit, self.height / unit, "mm" if unit == 100 else "in", margins)


TRIMS = {"3.5x2in": Trim(8890, 5080, 317.5), "85x55mm": Trim(8500, 5500), "90x50mm": Trim(9000, 5000)}


def usual_trim(language: str) -> str:
    """3.5 by 2 inches for English, and the 90 by 50 mm that Latin America prints."""
    return "3.5x2in" if language == "en" else "90x50mm"


def trim_size(language: str) -> tuple[int, int]:
    return TRIMS[usual_trim(language)][:2]


def files(design: Design) -> Files:
    return _files(Artwork(design), with_prompts(design))


@reusable_files
def _files(art: Artwork, prompts: Artwork) -> Files:
    left_out = list[str]()
    for label, trim in TRIMS.items():
        both, missing = _card(art, trim)
        left_out += missing
        printed = pdf(both, mm / 100, art.name, bleed=trim.bleed, in_cmyk=True, creator=art.shop_name)
        yield f"business-card/card-{label}.pdf", printed
        if label == usual_trim(art.language):
            yield "business-card/card.pdf", printed
            yield "business-card/front.svg", _in_millimetres(both[0], art.name)
            has_details = art.person or art.role or art.details
            back = both[1] if has_details else sides(prompts, trim)[1]
            yield "business-card/back-editable.svg", _editable(back, art.name)
    yield from notice("business-card", left_out, art.translator)


def sides(art: Artwork, trim: Trim) -> tuple[Drawing, Drawing]:
    """With their bleed."""
    front, back = _card(art, trim).pages
    return front, back


def with_prompts(design: Design) -> Artwork:
    """Words that show where the details go, in place of the details."""
    _ = Translator(design.founder.language)
    prompts = Contact(person=_("Your name"), email=_("Email · Phone"), website=_("Your website"))
    return Artwork(replace(design, contact=prompts))


def _card(art: Artwork, trim: Trim) -> Piece:
    """The tagline gives way to the details. Then the details share lines, and the pattern goes."""
    person, link = art.person or art.name, _link(art)

    def backs(left_out: Sequence[str]) -> Iterator[Choice]:
        kept = [each for each in art.printed_details if each.text not in left_out]
        ways = [each.text for each in kept if each.field != "address"]
        address = [each.text for each in kept if each.field == "address"]
        named = {
            slot: text for slot, text in (("author", person), ("label", art.role)) if text not in left_out
        }
        apart = {**named, "link": link, "contact": "\n".join(ways), "where": "\n".join(address)}
        joined = {**apart, "where": ", ".join(line.rstrip(",") for line in address)}
        for values in ({**apart, "headline": art.tagline}, apart, joined):
            yield Choice("card_back", trim.size, dict(values))
        for values in (joined, {**joined, "contact": " · ".join(ways)}):
            yield Choice("card_back_full", trim.size, dict(values))

    front = fitted(art.theme.leading_with("primary"), (), lambda _: [Choice("card_front", trim.size, {})])
    back = fitted(
        art.theme, filter(None, (person, art.role, *(each.text for each in art.printed_details))), backs
    )
    whole = Box(0, 0, *trim.whole)
    return back._replace(
        pages=[Drawing(*trim.whole, tuple(each.placed(whole))) for each in front.pages + back.pages]
    )


def _link(art: Artwork) -> str:
    """For the QR code: the first of these that is short enough to scan."""
    links = [web_page(art.link).link]
    links += [
        each.link for field in ("website", "whatsapp", "phone") for each in art.details if each.field == field
    ]
    return next((link for link in links if 0 < len(link.encode()) <= _LONGEST_LINK), "")


def _editable(back: Drawing, title: str) -> str:
    """The details, which are all that is written in black, stay text for a vector editor to change."""
    lines = [shape for colour, shape in back.layers if isinstance(shape, LiveText) and colour == BLACK]
    bare = Drawing(back.width, back.height, tuple(each for each in back.layers if each.shape not in lines))
    elements = "".join(
        f'<text x="{line.start.real:.0f}" y="{line.start.imag:.0f}" font-family="{escape(line.face.stack)}" '
        f'font-size="{line.size:.0f}" font-weight="{line.face.weight}">{escape(line.text)}</text>'
        for line in lines
    )
    return _in_millimetres(bare, title).removesuffix("</svg>") + f'<g fill="{BLACK}">{elements}</g></svg>'


def _in_millimetres(side: Drawing, title: str) -> str:
    return side.svg(title, size=(f"{side.width / 100:g}mm", f"{side.height / 100:g}mm"))
