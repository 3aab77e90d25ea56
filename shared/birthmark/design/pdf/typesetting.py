"""The documents' styles, set in columns. Nothing is read as markup, so a founder's words are set as typed."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache, partial
from typing import Literal, NamedTuple

from birthmark.design.art import lettering
from birthmark.design.art.lines import Ruler, broken, narrowest
from birthmark.design.art.pairings import Face, Pairing
from birthmark.design.layout.typefaces import Typeface, typeface


class Style(NamedTuple):
    face: Literal["display", "text", "strong"]
    size: float
    leading: float
    tone: Literal["plain", "quiet", "brand"] = "plain"
    tracking: float = 0  # in ems
    capitals: bool = False


TITLE = Style("display", 32, 1.1)
QUOTE = Style("display", 31, 1.2)
HEADING = Style("display", 20, 1.24)
LEDE = Style("display", 17, 1.34)
BODY = Style("text", 11, 1.52)
STRONG = Style("strong", 11, 1.45)
SMALL = Style("text", 9, 1.45, "quiet")
LABEL = Style("strong", 7.4, 1.4, "brand", 0.09, capitals=True)


class Block(NamedTuple):
    text: str
    style: Style
    before: float = 0  # the space above its capitals
    color: str = ""  # when the style's tone should not decide


class Run(NamedTuple):
    text: str
    width: float  # in ems
    outlined: bool  # the face cannot set it, so it is shaped and drawn


class Line(NamedTuple):
    block: Block
    text: str
    typeface: Typeface
    size: float
    baseline: float


class Column(NamedTuple):
    lines: list[Line]
    height: float
    whole_words: bool


_CLEARANCE = 0.3  # ems below a baseline, for descenders
_LONGEST_WRITTEN = 90  # characters
_JOINERS = "\u200c\u200d"  # Persian and Indic spelling needs them


def tidy(text: str) -> str:
    """One line, composed, without control characters or overrides of direction."""
    spaced = unicodedata.normalize("NFC", " ".join(text.split()))
    return "".join(c for c in spaced if c in _JOINERS or unicodedata.category(c)[0] != "C")


@lru_cache(maxsize=4096)
def runs(text: str, face: Face) -> tuple[Run, ...]:
    """A line's stretches from left to right, as the shop's languages read. A name within may not."""
    font = typeface(face)
    if font.sets(text):
        return (Run(text, font.width(text), outlined=False),)
    words = list(re.finditer(r"\S+", text))
    foreign = [n for n, word in enumerate(words) if not font.sets(word[0])]
    first = last = foreign[0]
    for n in foreign[1:]:
        if any(letter.isalpha() for word in words[last + 1 : n] for letter in word[0]):
            break
        last = n
    # The sentence's own punctuation stays outside, or it would be turned round with the name.
    start, end = words[first].start(), words[last].end()
    while text[start] in '(“‘"¿¡' and font.sets(text[start]):
        start += 1
    end = start + len(re.sub(r"(?<=.)(?:[’']s)?[.,:;!?”’\"]*$", "", text[start:end], count=1))
    middle = Run(text[start:end], lettering.measure(text[start:end], face, 1), outlined=True)
    return tuple(run for run in (*runs(text[:start], face), middle, *runs(text[end:], face)) if run.text)


@lru_cache(maxsize=4096)
def width(text: str, face: Face, tracking: float = 0) -> float:
    return sum(run.width + (0 if run.outlined else tracking * len(run.text)) for run in runs(text, face))


def column(blocks: Sequence[Block], pairing: Pairing, measure: float, scale: float) -> Column:
    lines: list[Line] = []
    y, whole = 0.0, True
    for block in blocks:
        style = block.style
        # Handwriting suits a headline, but a whole passage in it is hard to read.
        is_passage = pairing.is_written and style.face == "display" and len(block.text) > _LONGEST_WRITTEN
        font = typeface(pairing.text if is_passage else getattr(pairing, style.face))
        # Labels keep much the same size from page to page, however their text is fitted.
        nominal = style.size * (min(1, scale**0.5) if style.capitals else scale)
        optical = lettering.optical_scale(font.face)
        size, ruler = nominal * optical, partial(width, face=font.face, tracking=style.tracking)
        drop = block.before * scale + font.cap_height * size + (lines[-1].size * _CLEARANCE if lines else 0)
        for paragraph in filter(None, map(tidy, block.text.splitlines())):
            text = paragraph.upper() if style.capitals else paragraph
            whole &= narrowest(text, ruler, whole_addresses=True) <= measure / size
            for line in _broken(text, ruler, measure / size, style):
                y += drop
                lines.append(Line(block, line, font, size, y))
                drop = nominal * style.leading * max(1, optical**0.5)
    return Column(lines, y, whole)


def _broken(text: str, ruler: Ruler, ems: float, style: Style) -> list[str]:
    """Running text is evened only if its last line would be one word."""
    found = broken(text, ruler, ems, evened=style.face == "display")
    return found if style.face == "display" or " " in found[-1] else broken(text, ruler, ems)
