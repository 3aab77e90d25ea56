"""Finished pictures: a backdrop with the true logo and colours composed in, and the colour panel."""

from functools import partial
from typing import cast

from birthmark.design.art import raster
from birthmark.design.art.logo import Form
from birthmark.design.art.shapes import Box
from birthmark.design.reuse import reusable
from birthmark.design.scenes import jpeg, logo_overlay, swatches
from birthmark.design.scenes.branding import Branding
from birthmark.design.scenes.slots import Slot, filled
from birthmark.domain.generators import Backdrop
from birthmark.domain.identity import Design

_PATTERN_CELL = 124


def compose(scene: str, backdrop: Backdrop, design: Design) -> bytes:
    """A JPEG of `jpeg.SCENE_SIZE`."""
    branding = Branding(design)
    if backdrop.format == "jpeg":
        return jpeg.jpeg(logo_overlay.branded(scene, backdrop.data, branding))
    return _painted(branded(backdrop.data.decode(), branding))


@reusable
def _painted(svg: str) -> bytes:
    return jpeg.jpeg(jpeg.with_grain(jpeg.render_layers(svg, jpeg.SCENE_SIZE)))


def branded(svg: str, branding: Branding) -> str:
    return filled(svg, partial(_artwork, branding))


def color_panel(design: Design) -> bytes:
    """A PNG, so that every swatch is its exact value."""
    return raster.png(swatches.panel(design), swatches.WIDTH)


def _artwork(branding: Branding, slot: Slot) -> str:
    if slot.artwork == "pattern":
        drawing = branding.pattern(slot.width, slot.height, slot.ground, _PATTERN_CELL)
    elif slot.artwork == "tagline":
        drawing = branding.tagline(slot.width, slot.height, slot.ground)
    elif slot.artwork == "watermark":
        drawing = branding.subject(slot.ground, branding.colors.shade_of(slot.ground))
    elif slot.artwork == "subject":
        drawing = branding.subject(slot.ground)
    elif slot.artwork == "line":
        if (line := branding.line(slot.ground)) is None:
            return ""
        drawing = line
    else:
        drawing = branding.logo(cast(Form, slot.artwork), slot.ground)
    return drawing.group_in(Box.around(slot.x, slot.y, slot.width, slot.height))
