"""The logo in every form and tone, and the pattern."""

import io

from PIL import Image

from birthmark.design.art import logo, raster
from birthmark.design.art.pattern import pattern
from birthmark.design.kit import printing
from birthmark.design.kit.animation import animated
from birthmark.design.layout.pdf import pdf
from birthmark.design.reuse import Files, reusable_files
from birthmark.domain.identity import Design, Look

_VERSIONS: dict[str, tuple[logo.Tone, str | None]] = {
    "colour": ("colour", None),
    "inverse": ("inverse", None),
    "mono": ("mono", "#000000"),
    "white": ("mono", "#FFFFFF"),
}
_PIXELS = {"horizontal": 2000, "stacked": 1000, "icon": 800}
_MARGIN = 30  # so that smoothing at the edge of a picture never shaves a curve


def files(design: Design) -> Files:
    return _files(design.founder.name, design.look, design.shop_name)


@reusable_files
def _files(name: str, look: Look, creator: str) -> Files:
    for form in logo.FORMS:
        coverage: Image.Image | None = None
        for version, (tone, ink) in _VERSIONS.items():
            drawing = logo.compose(name, look, form, tone, ink).padded(_MARGIN)
            svg = drawing.svg(name)
            yield f"logo/svg/{form}-{version}.svg", svg
            picture = _in_one_ink(coverage, ink) if coverage and ink else raster.png(svg, _PIXELS[form])
            coverage = coverage or Image.open(io.BytesIO(picture)).getchannel("A")
            yield f"logo/png/{form}-{version}.png", picture
            points = _PIXELS[form] / 4
            yield (
                f"logo/pdf/{form}-{version}.pdf",
                pdf([drawing], points / drawing.width, name, in_cmyk=False, creator=creator),
            )
            yield f"logo/eps/{form}-{version}.eps", printing.eps(drawing, f"{form}-{version}", points)
            if form == logo.layout_of(look) and not ink:
                moving = animated(drawing.padded(2 * _MARGIN), name, look.mark.family == "wordmark")
                yield f"logo/animated/logo-{version}.svg", moving
    for role in ("primary", "mist"):
        tile = pattern(name, look, 1200, 1200, look.palette[role], cell=400)
        yield f"pattern/tile-{role}.svg", tile.svg(name)


def _in_one_ink(coverage: Image.Image, ink: str) -> bytes:
    """The same coverage in a single colour, which is far quicker than rendering it again."""
    coverage.putpalette(bytes.fromhex(ink[1:]) * 256)
    out = io.BytesIO()
    coverage.save(out, "PNG", transparency=bytes(range(256)), compress_level=3)
    return out.getvalue()
