"""Sets one text at the largest size that its width allows."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from birthmark.design.art import bidi, lettering, lines
from birthmark.design.layout import nodes
from birthmark.design.layout.theme import Type

_TALL_SCRIPTS = ("ARABIC", "DEVANAGARI", "THAI", "CJK", "HANGUL")
_TALL_LEADING = 1.45
_BLANK_LINE = 0.5  # of a line's height


class Line(NamedTuple):
    text: str
    baseline: float  # from the top of the text
    is_right_to_left: bool


class Setting(NamedTuple):
    size: float
    lines: list[Line]
    height: float


@lru_cache(maxsize=8192)  # the longest list in four sizes, which is measured again at each key that is typed
def set_text(
    paragraphs: tuple[str, ...], node: nodes.Text, type: Type, width: float, size: float, least: float
) -> Setting | None:
    """None if a word is wider than `width` even at the `least` size."""
    ruler, whole = _ruler(type), " ".join(paragraphs)
    if width <= 0 or (not node.splits and lines.narrowest(whole, ruler) * least > width):
        return None
    size = max(
        least, min(size, 0.999 * width / max(lines.narrowest(whole, ruler, whole_addresses=True), 0.1))
    )
    most_lines = max(node.lines, len(paragraphs))
    while node.lines and size > least and _count(paragraphs, ruler, width / size) > most_lines:
        size = max(least, size * 0.95)
    is_tall, step = _is_tall(whole), size * leading_for(whole, type.leading)
    # The first line's box is no taller than its letters need, so that text lines up with what is beside it.
    first = size * (1.3 if is_tall else min(type.leading, 1.15) if type.leading > 1.25 else 1)
    baseline, found = (first + size * min(lettering.cap_height(type.face), 0.74)) / 2, []
    start = baseline
    for paragraph in paragraphs:
        baseline += 0 if paragraph else step * _BLANK_LINE
        for text in lines.broken(paragraph, ruler, width / size):
            found.append(Line(text, baseline, bidi.is_right_to_left(paragraph)))
            baseline += step
    return Setting(size, found, baseline - start - step + first)


def leading_for(text: str, leading: float) -> float:
    return max(leading, _TALL_LEADING) if _is_tall(text) else leading


def _is_tall(text: str) -> bool:
    return not text.isascii() and any(lettering.script_of(each) in _TALL_SCRIPTS for each in text)


@lru_cache(maxsize=1024)
def unbroken_width(paragraphs: tuple[str, ...], type: Type) -> float:
    """In ems, with a little to spare for rounding."""
    return max(lines.widest(each, _ruler(type)) for each in paragraphs) + 0.02


def _count(paragraphs: Sequence[str], ruler: lines.Ruler, measure: float) -> int:
    return sum(len(lines.broken(each, ruler, measure, evened=False)) for each in paragraphs)


def _ruler(type: Type) -> lines.Ruler:
    return lambda text: _width(text, type)


@lru_cache(maxsize=8192)
def _width(text: str, type: Type) -> float:
    """A piece that ends in a space is followed by another, so it counts the tracking between them."""
    return lettering.measure(text, type.face, 1, type.tracking) + type.tracking * text.endswith(" ")
