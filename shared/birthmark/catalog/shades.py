"""The tints that pages and mail take from the shop's three colours, on light paper or dark."""

from collections.abc import Iterator
from typing import NamedTuple

from birthmark.design.art.colour_math import contrast, luminance, mix
from birthmark.domain.catalog import Colours

LEAST_CONTRAST = 4.5
_WHITE, _BLACK = "#FFFFFF", "#000000"


class Shades(NamedTuple):
    """Each is a variable of the stylesheet."""

    mist: str
    raised: str
    field: str
    secondary: str
    accent: str
    soft: str
    danger: str
    on_danger: str
    foot: str
    on_foot: str


def shades_of(colours: Colours) -> Shades:
    paper, ink, primary = colours.paper, colours.ink, colours.primary
    dark = is_dark(colours)
    mist, raised = mix(paper, primary, 0.06), mix(paper, ink, 0.04 if dark else 0.02)
    grounds = (paper, mist, raised)
    return Shades(
        mist=mist,
        raised=raised,
        field=mix(paper, _BLACK, 0.3) if dark else _WHITE,
        secondary=mix(paper, primary, 0.22),
        accent=mix(paper, primary, 0.3),
        soft=_readable(mix(ink, paper, 0.28), ink, grounds),
        danger=_readable("#FF958A" if dark else "#A3231B", ink, grounds),
        on_danger=_BLACK if dark else _WHITE,
        foot=mix(paper, _BLACK, 0.4) if dark else ink,
        on_foot=ink if dark else paper,
    )


def hard_to_read(colours: Colours) -> Iterator[tuple[str, str, float]]:
    """A colour of text, the worst tint that it is set on, and their contrast. Loading checks the paper."""
    shades = shades_of(colours)
    panels = {"panels": shades.raised, "tinted sections": shades.mist}
    for name, colour, grounds in (
        ("ink", colours.ink, {**panels, "tags": shades.accent}),
        ("primary", colours.primary, panels),
    ):
        least, where = min((contrast(colour, ground), where) for where, ground in grounds.items())
        if least < LEAST_CONTRAST:
            yield name, where, least


def is_dark(colours: Colours) -> bool:
    return luminance(colours.paper) < luminance(colours.ink)


def _readable(wanted: str, ink: str, grounds: tuple[str, ...]) -> str:
    """Moved toward the ink, as far as these grounds need."""
    steps = (mix(wanted, ink, step / 10) for step in range(10))
    return next((c for c in steps if all(contrast(c, ground) >= LEAST_CONTRAST for ground in grounds)), ink)
