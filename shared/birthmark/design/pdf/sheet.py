"""The page being drawn, in the brand's own colours, type and logo."""

import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from birthmark.design.art import logo, vector_pdf
from birthmark.design.art.drawing import Drawing
from birthmark.design.art.logo import Form
from birthmark.design.art.pairings import PAIRINGS
from birthmark.design.art.shapes import Box
from birthmark.design.pdf.geometry import Point, around, centre_of, corners_of, holds
from birthmark.design.pdf.pen import Pen
from birthmark.design.pdf.typesetting import BODY, STRONG, Block, Column, column, width
from birthmark.design.scenes import jpeg
from birthmark.design.scenes.branding import Branding
from birthmark.design.scenes.tones import WHITE, contrast, mix
from birthmark.domain.identity import Design
from birthmark.i18n import Translator

MARGIN = 48

PHOTO = "_photo"  # after a scene's name, it names that scene's photograph

_PICTURE_BYTES = 3_600_000  # of them all, so that a book stays under 5 MB
_DESCENDERS = 0.22  # ems
_RATHER_BREAK_A_WORD = 0.62
_SMALLEST_SCALE = 0.3

Stack = Sequence[Block]


class _Jpeg(ImageReader):
    """reportlab embeds a JPEG as it is, and would decode it only to name it by a digest of its pixels."""

    _dataA = None  # its transparency

    def __init__(self, data: bytes) -> None:
        super().__init__(io.BytesIO(data))
        self._jpeg = data

    def getRGBData(self) -> bytes:
        return self._jpeg


class Sheet(Pen):
    def __init__(
        self, canvas: Canvas, page: Box, design: Design, title: str, pictures: Mapping[str, bytes]
    ) -> None:
        super().__init__(canvas, page)
        self.area = page.inset(MARGIN)
        self.design = design
        self.translator = Translator(design.founder.language)
        self.title = self.translator(title)
        self._branding = Branding(design)
        self.colors = self._branding.colors
        self._pairing = PAIRINGS[design.look.pairing]
        self.main_form = logo.layout_of(design.look)
        self._pictures = pictures
        self._readers: dict[str, ImageReader] = {}
        self._grounds: list[tuple[Box, str | None]] = []

    def begin(self) -> None:
        self._grounds.clear()
        self.fill(self.page, self.colors.paper)

    def fill(self, box: Box, color: str) -> None:
        # A little over the page's far edges, where a viewer would otherwise show a hairline of white.
        over = box.resized(
            width=box.width + (box.right >= self.page.width),
            height=box.height + (box.bottom >= self.page.height),
        )
        self.polygon(corners_of(over), color)
        self._grounds.append((box, color))

    def tile(self, box: Box, color: str) -> None:
        """A panel on the paper, with an edge if it is too pale to have one of its own."""
        self.fill(box, color)
        if contrast(color, self.colors.paper) < 1.1:
            self.frame(box, self.colors.paper)

    def ground_at(self, point: Point) -> str | None:
        """The flat colour there, or None over a picture."""
        return next(color for box, color in reversed(self._grounds) if holds(box, point))

    def rule(self, box: Box, ground: str) -> None:
        """Along the top of the box."""
        self.line(corners_of(box)[:2], mix(ground, self.colors.on(ground), 0.24), 0.5, blunt=True)

    def frame(self, box: Box, ground: str) -> None:
        self.line([*corners_of(box), *corners_of(box)[:2]], mix(ground, self.colors.on(ground), 0.2), 0.5)

    def write(
        self, box: Box, ground: str, *blocks: Block, across: float = 0, down: float = 0, most: float = 1
    ) -> None:
        """As large as fits, up to `most` times its styles. `across` and `down` align it, from 0 to 1."""
        _, fitted = self._fitted(box, blocks, most)
        top = box.top + (box.height - fitted.height) * down
        for line in fitted.lines:
            style = line.block.style
            spare = box.width - width(line.text, line.typeface.face, style.tracking) * line.size
            color = line.block.color or self._tone(style.tone, ground)
            self.letter(line, (box.left + spare * across, top + line.baseline), color)

    def fill_columns(
        self,
        boxes: Sequence[Box],
        ground: str,
        stacks: Sequence[Stack],
        ruled: bool = False,
        across: float = 0,
        most: float = 1,
    ) -> None:
        """Texts that are seen side by side share one size: that of the fullest."""
        scale = self.common_scale(
            [box.resized(height=box.height - 7) for box in boxes] if ruled else boxes, stacks, most
        )
        for box, stack in zip(boxes, stacks, strict=True):
            if ruled:
                self.rule(box, ground)
            self.write(box, ground, *stack, across=across, most=scale)

    def common_scale(self, boxes: Sequence[Box], stacks: Sequence[Stack], most: float = 1) -> float:
        for box, stack in zip(boxes, stacks, strict=True):
            most, _ = self._fitted(box, stack, most)
        return most

    def label(self, text: str, centre: Point, size: float, color: str, strong: bool = False) -> None:
        """A few characters about a point, for a diagram."""
        block = Block(text, (STRONG if strong else BODY)._replace(size=size), color=color)
        self.write(around(centre, size * 8), color, block, across=0.5, down=0.5)

    def _fitted(self, box: Box, blocks: Stack, scale: float) -> tuple[float, Column]:
        while True:
            tried = column(blocks, self._pairing, box.width, scale)
            depth = tried.height + (tried.lines[-1].size * _DESCENDERS if tried.lines else 0)
            if (
                depth <= box.height and (tried.whole_words or scale < _RATHER_BREAK_A_WORD)
            ) or scale < _SMALLEST_SCALE:
                return scale, tried
            scale *= 0.96 if depth < box.height * 1.4 else 0.88

    def _tone(self, tone: str, ground: str) -> str:
        return {"plain": self.colors.on, "quiet": self.colors.quiet_on, "brand": self.colors.brand_on}[tone](
            ground
        )

    def logo_box(self, form: Form, box: Box, across: float = 0.5) -> Box:
        return self._logo(form, self.colors.paper).place_in(box, across)

    def logo(self, form: Form, box: Box, ground: str, across: float = 0.5, ink: str | None = None) -> None:
        drawing = self._branding.logo(form, ground, ink) if ink else self._logo(form, ground)
        self.draw(drawing, self.logo_box(form, box, across))

    def _logo(self, form: Form, ground: str) -> Drawing:
        """In the same inks as the buyer's files."""
        ground = self.colors.paper if ground == WHITE else ground
        return logo.on(self.design.founder.name, self.design.look, form, ground)

    def pattern(self, box: Box, ground: str, cell: float = 120) -> None:
        self.draw(self._branding.pattern(box.width, box.height, ground, cell), box)
        self._grounds.append((box, None))

    def draw(self, drawing: Drawing, box: Box) -> None:
        vector_pdf.draw(self.canvas, drawing, box.left, self.page.height - box.bottom, box.width, box.height)

    def photograph(self, scene: str, box: Box) -> None:
        """The mock-up stands in where there is none."""
        self.picture(scene + PHOTO if scene + PHOTO in self._pictures else scene, box)

    def picture(self, scene: str, box: Box) -> None:
        """Cropped to fill the box. A scene that was never made gives way to the pattern and the logo."""
        if scene not in self._pictures:
            self._plate(scene, box)
            return
        most_bytes = _PICTURE_BYTES // max(len(self._pictures), 4)
        if scene not in self._readers:
            self._readers[scene] = _Jpeg(_light_jpeg(self._pictures[scene], most_bytes))
        image = self._readers[scene]
        w, h = image.getSize()
        scale = max(box.width / w, box.height / h)
        whole = box.middle(w * scale, h * scale)
        with self.clipped(box):
            self.canvas.drawImage(
                image, whole.left, self.page.height - whole.bottom, whole.width, whole.height
            )
        self._grounds.append((box, None))

    def _plate(self, scene: str, box: Box) -> None:
        c = self.colors
        self.pattern(box, {"product_2": c.secondary, "lifestyle": c.mist}.get(scene, c.primary), 96)
        label = box.middle(box.width * 0.5, box.height * 0.46)
        self.fill(label, c.paper)
        self.logo(self.main_form, label.inset(label.width * 0.16, label.height * 0.2), c.paper)

    def link(self, box: Box, page: int) -> None:
        area = box.left, self.page.height - box.bottom, box.right, self.page.height - box.top
        self.canvas.linkRect("", str(page), area, thickness=0)

    @contextmanager
    def distorted(self, box: Box, squeeze: float = 1, turn: float = 0) -> Iterator[None]:
        with self.clipped(box):
            x, y = self.flipped(centre_of(box))
            self.canvas.translate(x, y)
            self.canvas.rotate(turn)
            self.canvas.scale(1, squeeze)
            self.canvas.translate(-x, -y)
            yield


def _light_jpeg(data: bytes, most_bytes: int) -> bytes:
    """reportlab embeds a JPEG as it is, but stores anything else pixel by pixel."""
    with Image.open(io.BytesIO(data)) as picture:
        if picture.format == "JPEG" and len(data) <= most_bytes:
            return data
        lighter = picture.convert("RGB")
    lighter.thumbnail((1600, 1600))
    while len(data := jpeg.jpeg(lighter, 80)) > most_bytes:
        lighter.thumbnail((lighter.width * 3 // 4, lighter.height * 3 // 4))
    return data
