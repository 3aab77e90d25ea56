"""A brand's colours and fonts as a stylesheet. Its address says all that is in it, so nothing is read."""

import re
from collections.abc import Sequence

from aws_lambda_powertools.event_handler import Response

from birthmark.design.art.pairings import PAIRINGS, Face
from birthmark.design.scenes.tones import contrast
from birthmark.domain.identity import Palette
from birthmark.errors import NoSuchAddress
from birthmark.storefront.static_files import KEPT_FOR_GOOD, TYPES, fingerprint, font_rules

_ROLES = ("primary", "secondary", "accent", "ink", "paper", "mist")
_AA = 4.5
_GROUNDS = ("primary", "secondary", "accent")
_VARIABLES = (*_ROLES, *(f"on-{role}" for role in _GROUNDS))
_COLOURS = re.compile("-".join(["[0-9A-F]{6}"] * len(_VARIABLES)))


def theme_url(palette: Palette, pairing: str) -> str:
    chosen = [*(palette[role] for role in _ROLES), *map(palette.text_on, _GROUNDS)]
    colours = "-".join(colour.removeprefix("#").upper() for colour in chosen)
    return f"/static/themes/{pairing}/{colours}?v={fingerprint(_rules(pairing, colours))}"


def theme_faces(url: str) -> Sequence[Face]:
    """A page asks for them at once, since each that comes late lays the whole page out again."""
    return PAIRINGS[url.split("/")[-2]].faces


def theme_file(pairing: str, colours: str) -> Response[bytes]:
    if pairing not in PAIRINGS or not _COLOURS.fullmatch(colours):
        raise NoSuchAddress()
    return Response(200, TYPES["css"], _rules(pairing, colours), dict([KEPT_FOR_GOOD]), compress=True)


def _rules(pairing: str, colours: str) -> bytes:
    faces = PAIRINGS[pairing]
    values = {name: f"#{colour}" for name, colour in zip(_VARIABLES, colours.split("-"), strict=True)}
    values |= {"display": faces.display.stack, "display-weight": str(faces.display.weight)}
    # A buyer's own primary may be too pale to set text in.
    is_legible = all(contrast(values["primary"], values[ground]) >= _AA for ground in ("paper", "mist"))
    values |= {"text": faces.text.stack, "primary-text": values["primary" if is_legible else "ink"]}
    variables = "".join(f"--{name}:{value};" for name, value in values.items())
    return f"{font_rules(faces.faces)}:root{{{variables}}}\n".encode()
