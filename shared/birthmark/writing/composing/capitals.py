"""Gives towns, acronyms and WhatsApp their capitals where an idea was typed without them."""

import re
from functools import cache
from pathlib import Path

from birthmark import trades
from birthmark.trades.words import fold
from birthmark.writing.stated import WHATSAPP_IN_FULL, WHATSAPP_IN_SHORT

TOWNS = Path(__file__).with_name("towns.txt")
_AFTER_A_PREPOSITION = re.compile(
    r"\b(?:in|across|around|near|covering|em|en|no|na|todo o|todo) (?:(?:north|south|east|west|central) "
    r"|centro de )?"
    r"(?P<towns>[^\W\d_]+(?:(?: |, )[^\W\d_]+){0,6})"
)
_JOINING = ("de", "del", "do", "da", "dos", "upon", "on")
_LONGEST_NAME = 4  # words
_ALSO_WORDS = ("reading", "nice", "mobile", "split", "natal", "serra", "victoria", "salto", "posadas", "van")
_ACRONYM = re.compile(r"(?<![./@])\b(?:ai|ia|api|b2b|cctv|crm|diy|ev|hvac|iso|seo|ux|3d)\b(?!@|\.\w)")
_PORTUGUESE_WORDS = ("ai", "ia")
_WHATSAPP = re.compile(rf"\b(?:{WHATSAPP_IN_FULL}|(?:(?<=pelo )|(?<=no ))(?:{WHATSAPP_IN_SHORT}))\b", re.I)


def with_acronyms(text: str, *, had_capitals: bool = False) -> str:
    spared = () if had_capitals else _PORTUGUESE_WORDS
    return _ACRONYM.sub(lambda found: found[0] if found[0] in spared else found[0].upper(), text)


def with_capitals(text: str) -> str:
    text = _WHATSAPP.sub("WhatsApp", with_acronyms(text))
    return _AFTER_A_PREPOSITION.sub(
        lambda found: found[0].replace(found["towns"], _towns(found["towns"])), text
    )


def _towns(text: str) -> str:
    """Those that the text starts with: "leeds and york"."""
    words = re.split(r"(,? )", text)
    for count in range(_LONGEST_NAME, 0, -1):
        name, rest = "".join(words[: 2 * count - 1]), "".join(words[2 * count - 1 :])
        if name.islower() and "," not in name and _is_a_place(name, rest):
            titled = " ".join(word if word in _JOINING else word.capitalize() for word in name.split())
            more = re.match(r", | (?:and|e|y) ", rest)
            return titled + (more[0] + _towns(rest[more.end() :]) if more else rest)
    return text


def _is_a_place(name: str, rest: str) -> bool:
    ends_here = re.match(r"$|,| (?:and|e|y|for|para|with|com|con|that|que|since|desde)\b", rest)
    return bool(ends_here) and fold(name) in _names() and name not in _ALSO_WORDS and not trades.is_term(name)


@cache
def _names() -> frozenset[str]:
    return frozenset(TOWNS.read_text(encoding="utf-8").splitlines())
