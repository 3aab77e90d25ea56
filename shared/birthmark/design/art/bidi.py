"""Reading order for one line of plain text: the implicit rules of Unicode's bidirectional algorithm.

Explicit embeddings and overrides are not handled, because `text.tidy` removes them. Unlike in the algorithm,
a phone number is one piece, so that its groups of digits keep their order beside Arabic or Hebrew.
"""

import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby
from typing import TypeVar

from birthmark.writing.public.plain_text import long_numbers

T = TypeVar("T")

# One letter for each class, so that the rules can be written as patterns. Every other class is neutral, "n".
_CLASSES = {
    "L": "L",
    "R": "R",
    "AL": "A",
    "EN": "1",
    "AN": "2",
    "ES": "+",
    "CS": ",",
    "ET": "%",
    "NSM": "m",
    "BN": "m",
}
_CLOSING = {"(": ")", "[": "]", "{": "}"}


def is_right_to_left(text: str) -> bool:
    strong = (kind for kind in map(unicodedata.bidirectional, text) if kind in ("L", "R", "AL"))
    return next(strong, "L") != "L"


def levels(text: str, right_to_left: bool) -> list[int]:
    """A level for each character: odd runs right to left."""
    if text.isascii() and not right_to_left:
        return [0] * len(text)
    base = "R" if right_to_left else "L"
    kinds = base + "".join(_CLASSES.get(unicodedata.bidirectional(letter), "n") for letter in text)
    for number in long_numbers(text):
        kinds = kinds[: number.start() + 1] + "1" * len(number[0]) + kinds[number.end() + 1 :]
    kinds = re.sub("(.)m+", lambda run: run[1] * len(run[0]), kinds)
    kinds = re.sub("A[^LRA]*", lambda run: run[0].replace("1", "2"), kinds).replace("A", "R")
    kinds = re.sub("(?<=2),(?=2)", "2", re.sub("(?<=1)[+,](?=1)", "1", kinds))
    kinds = re.sub("%*1[1%]*", lambda run: "1" * len(run[0]), kinds)
    kinds = re.sub("L[^LR]*", lambda run: run[0].replace("1", "L"), re.sub("[+,%]", "n", kinds))
    sides = _bracketed(f" {text}", re.sub("[12]", "R", kinds)) + base
    sides = re.sub(
        "(?<=(.))n+(?=(.))", lambda run: (run[1] if run[1] == run[2] else base) * len(run[0]), sides
    )
    level = {"L": 2 * right_to_left, "R": 1}
    return [2 if kind in "12" else level[side] for kind, side in zip(kinds[1:], sides[1:-1], strict=True)]


def _bracketed(text: str, sides: str) -> str:
    """Gives both brackets of a pair one direction."""
    base, settled, opened, pairs = sides[0], list(sides), [], []
    for at, letter in enumerate(text):
        if letter in _CLOSING:
            opened.append(at)
        elif opened and letter == _CLOSING[text[opened[-1]]]:
            pairs.append((opened.pop(), at))
    for start, end in sorted(pairs):
        if inside := set(settled[start:end]) - {"n"}:
            before = next(side for side in reversed(settled[:start]) if side != "n")
            settled[start] = settled[end] = base if base in inside else before
    return "".join(settled)


def left_to_right(runs: Sequence[tuple[int, T]]) -> list[tuple[int, T]]:
    """Runs, each with its level, in the order that they are seen."""
    return _reversed_from(1, _reversed_from(2, runs))


def _reversed_from(level: int, runs: Sequence[tuple[int, T]]) -> list[tuple[int, T]]:
    stretches = groupby(runs, lambda run: run[0] >= level)
    return [run for is_deep, stretch in stretches for run in list(stretch)[:: -1 if is_deep else 1]]
