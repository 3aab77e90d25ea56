"""Text as outlines, shaped by HarfBuzz, in any script that a bundled font has."""

import unicodedata
from collections import defaultdict
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

import pathops
import uharfbuzz as hb

from birthmark.design.art import bidi
from birthmark.design.art.pairings import EAST_ASIAN, FALLBACKS, JAPANESE, Face
from birthmark.design.art.shapes import Shape, gathered

_EM = 1000
_SAMPLE = "the quick brown fox jumps over a lazy dog"
_USUAL_WIDTH, _USUAL_X_HEIGHT = 0.465, 0.5  # in ems
_HANGUL_FILLER = 0x3164  # counts as a letter, yet draws nothing
_ALPHABETS = ("LATIN", "CYRILLIC", "GREEK")
_IDEOGRAPHIC = ("CJK", "HIRAGANA", "KATAKANA", "IDEOGRAPHIC", "HALFWIDTH", "FULLWIDTH")
# Joiners, direction marks and variation selectors steer shaping and have no ink of their own.
_INKLESS = frozenset("\xad\u061c\u200b\u200c\u200d\u200e\u200f\u2060") | frozenset(
    map(chr, range(0xFE00, 0xFE10))
)


class Lettering(NamedTuple):
    """One line. It starts at x = 0 on the baseline y = 0, and y runs down, so its letters rise into -y."""

    shape: Shape
    width: float


class Run(NamedTuple):
    text: str  # in reading order
    face: Face
    script: str
    right_to_left: bool


@lru_cache(maxsize=8192)
def covers(face: Face, text: str) -> bool:
    """Whether this face alone has every character."""
    return all(ord(letter) in _repertoire(face) or letter in _INKLESS for letter in _plain(text))


def undrawable(text: str) -> str:
    """The characters that no bundled font has, each once. `outline` leaves them out."""
    letters = dict.fromkeys(_plain(text))
    return "".join(letter for letter in letters if not any(covers(face, letter) for face in FALLBACKS))


def outline(
    text: str, face: Face, size: float = _EM, tracking: float = 0, right_to_left: bool | None = None
) -> Lettering:
    """Tracking is in ems. Give the direction for a later line of a paragraph; else the text decides."""
    glyphs, width = _set(text, face, tracking, right_to_left)
    shape = gathered(_glyph(font, number).moved(at) for font, number, at in glyphs)
    return Lettering(shape.scaled(size / _EM), width * size / _EM)


def letters(text: str, face: Face, tracking: float = 0) -> tuple[list[Shape], float]:
    """Each glyph with ink, where `outline` would put it, and the width of the line."""
    glyphs, width = _set(text, face, tracking, None)
    return [shape.moved(at) for font, number, at in glyphs if (shape := _glyph(font, number))], width


def stands_apart(text: str) -> bool:
    """Whether each character is a shape of its own, which can be turned without its neighbours."""
    return all(
        script_of(letter) in (*_ALPHABETS, "CJK", "HANGUL", "") and unicodedata.category(letter)[0] != "M"
        for letter in _plain(text)
    )


def measure(text: str, face: Face, size: float = _EM, tracking: float = 0) -> float:
    return _set(text, face, tracking, None)[1] * size / _EM


@cache
def cap_height(face: Face) -> float:
    """In ems."""
    return outline("H", face).shape.box.height / _EM


@cache
def optical_scale(face: Face) -> float:
    """One nominal size looks tiny in Garamond and huge in Unbounded. This factor evens them out."""
    width, x_height = measure(_SAMPLE, face, 1) / len(_SAMPLE), -outline("x", face, 1).shape.box.top
    return float((_USUAL_WIDTH / width * _USUAL_X_HEIGHT / x_height) ** 0.4)


@lru_cache(maxsize=4096)
def script_of(letter: str) -> str:
    """The first word of a letter's Unicode name, or nothing for what all scripts share."""
    script = unicodedata.name(letter, "").replace("-", " ").partition(" ")[0]
    if script in _IDEOGRAPHIC:
        return "CJK"
    return script if unicodedata.category(letter) in ("Lu", "Ll", "Lt", "Lo") and letter not in "ªº" else ""


def runs(text: str, face: Face, right_to_left: bool | None = None) -> list[Run]:
    """Stretches of one face, script and direction, from left to right."""
    text = _plain(text)
    text = text.translate(dict.fromkeys(map(ord, "" if covers(face, text) else undrawable(text))))
    levels = bidi.levels(text, bidi.is_right_to_left(text) if right_to_left is None else right_to_left)
    letters = zip(text, levels, _faces_and_scripts(text, face), strict=True)
    found = [
        (level, Run("".join(letter[0] for letter in run), setting[0], setting[1], level % 2 == 1))
        for (level, setting), run in groupby(letters, lambda letter: letter[1:])
    ]
    return [run for _, run in bidi.left_to_right(found)]


def _plain(text: str) -> str:
    return "".join(" " if letter.isspace() else letter for letter in unicodedata.normalize("NFC", text))


def _faces_and_scripts(text: str, face: Face) -> list[tuple[Face, str]]:
    """A script is set in one face wherever one has all of it, so that no word changes face halfway."""
    has_kana = any("\u3041" <= letter <= "\u30ff" for letter in text)
    choices = [face, *sorted(FALLBACKS, key=lambda each: (each in EAST_ASIAN, each.serif != face.serif))]
    if has_kana:
        choices.insert(-len(EAST_ASIAN), JAPANESE)
    by_script: dict[str, str] = defaultdict(str)
    for letter in text:
        by_script[script_of(letter)] += letter
    whole = {
        script: next((each for each in choices if covers(each, letters)), face)
        for script, letters in by_script.items()
        if script
    }
    current = next(iter(whole), "")
    settings: list[tuple[Face, str]] = []
    for letter in text:
        current = script_of(letter) or current
        clings = settings and unicodedata.category(letter) in ("Mn", "Mc", "Cf")
        preferred = settings[-1][0] if clings else whole.get(current, face)
        settings.append((next(each for each in (preferred, *choices) if covers(each, letter)), current))
    return settings


@lru_cache(maxsize=512)
def _set(
    text: str, face: Face, tracking: float, right_to_left: bool | None
) -> tuple[list[tuple[hb.Font, int, complex]], float]:
    glyphs, pen, gap = [], 0.0, 0.0
    for run in runs(text, face, right_to_left):
        font = _font(run.face, face.weight)
        gap = _tracking_for(run, face, tracking) * _EM
        buffer = hb.Buffer()
        buffer.add_str(run.text)
        buffer.direction = "rtl" if run.right_to_left else "ltr"
        buffer.guess_segment_properties()
        hb.shape(font, buffer, {"lnum": True} | ({"liga": False} if gap > 20 else {}))
        placed = zip(buffer.glyph_infos, buffer.glyph_positions, strict=True)
        for _, cluster in groupby(placed, lambda glyph: glyph[0].cluster):
            for glyph, position in cluster:
                glyphs.append((font, glyph.codepoint, complex(pen + position.x_offset, -position.y_offset)))
                pen += position.x_advance
            pen += gap
    return glyphs, pen - gap


def _tracking_for(run: Run, face: Face, tracking: float) -> float:
    """Joined scripts break when they are spaced, and only a face's own letters were judged for tightening."""
    if run.script not in (*_ALPHABETS, "CJK", "HANGUL", ""):
        return 0
    return tracking if run.face == face else max(tracking, 0)


@cache
def _file(face: Face) -> hb.Face:
    return hb.Face(hb.Blob.from_file_path(str(face.ttf)))


@cache
def _repertoire(face: Face) -> frozenset[int]:
    return frozenset(point for point in _file(face).unicodes if point >= 0x20 and point != _HANGUL_FILLER)


@cache
def _font(face: Face, weight: int) -> hb.Font:
    font = hb.Font(_file(face))
    font.scale = (_EM, _EM)
    if face in EAST_ASIAN:
        font.synthetic_bold = ((weight - face.weight) / 10_000,) * 2 + (False,)
    elif face in FALLBACKS:
        font.set_variations({"wght": weight})
    return font


@lru_cache(maxsize=4096)
def _glyph(font: hb.Font, number: int) -> Shape:
    path = pathops.Path()
    font.draw_glyph_with_pen(number, path.getPen())
    upright = Shape(path).scaled(1, -1)
    # Merging a letter's overlapping strokes keeps seams out of cut vinyl and outline views.
    return upright | Shape()
