"""Drawings in PDFs, as vectors. No other module of `art` imports reportlab."""

import io

from reportlab import rl_config
from reportlab.lib.colors import HexColor
from reportlab.pdfgen.canvas import Canvas

from birthmark.design.art.drawing import Drawing
from birthmark.design.art.shapes import Shape

rl_config.useA85 = 0  # ASCII85 is encoded in pure Python, and only makes a file larger


def draw(
    canvas: Canvas, drawing: Drawing, x: float, y: float, width: float, height: float | None = None
) -> None:
    """Centres it in the box whose lower left corner is (x, y). With no height, it fills the width."""
    height = width * drawing.height / drawing.width if height is None else height
    scale = drawing.scale_within(width, height)
    canvas.saveState()
    canvas.translate(x + (width - drawing.width * scale) / 2, y + (height + drawing.height * scale) / 2)
    canvas.scale(scale, -scale)
    for colour, shape in drawing.layers:
        canvas.setFillColor(HexColor(colour))
        fill(canvas, shape)
    canvas.restoreState()


def fill(canvas: Canvas, shape: Shape) -> None:
    """In the canvas's present colour and coordinates. A shape's y runs down, so flip the canvas first."""
    # Written directly, since reportlab's path object spends most of a document's time formatting numbers.
    if shape:
        canvas.addLiteral(shape.cubic_path("m", "l", "c", "h") + "\nf")


def document(drawing: Drawing, title: str, width: float) -> bytes:
    """One page, `width` points across, that holds the drawing alone."""
    out = io.BytesIO()
    canvas = Canvas(out, (width, width * drawing.height / drawing.width), invariant=True, pageCompression=1)
    canvas.setTitle(title)
    draw(canvas, drawing, 0, 0, width)
    canvas.save()
    return out.getvalue()
