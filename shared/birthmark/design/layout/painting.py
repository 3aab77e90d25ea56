"""Draws items in their places."""

from collections.abc import Iterator, Mapping

from birthmark.design.art import lettering
from birthmark.design.art.contents import LiveText, MaskedPhoto
from birthmark.design.art.drawing import Drawing, Layer
from birthmark.design.art.shapes import Box, gathered, rectangle
from birthmark.design.layout import nodes
from birthmark.design.layout.binding import Item
from birthmark.design.layout.fitting import Placed
from birthmark.design.layout.outlines import outline
from birthmark.design.layout.setting import Setting
from birthmark.design.layout.sizes import UNIT, Size
from birthmark.design.layout.theme import Theme
from birthmark.design.scenes.tones import BLACK, luminance
from birthmark.domain.identity import Photo

_CELL, _DASH = 24 * UNIT, 1.1 * UNIT
_BLURRED_BY_FOUR_INKS = 13  # points
_LIGHT_ENOUGH_FOR_BLACK = 0.6  # as luminance


class Painter:
    """`trim` is the cut page. Whatever touches its edge goes on into the bleed."""

    def __init__(
        self, theme: Theme, size: Size, trim: Box, is_mirrored: bool, photos: Mapping[str, Photo]
    ) -> None:
        self._photos = photos
        self._theme, self._size, self._trim, self._is_mirrored = theme, size, trim, is_mirrored

    def layers(self, placed: Placed) -> Iterator[Layer]:
        item, box, setting = placed
        across = 1 - item.across if self._is_mirrored else item.across
        if self._is_mirrored:
            ends = self._trim.left + self._trim.right
            box = box._replace(left=ends - box.right, right=ends - box.left)
        match node := item.node:
            case nodes.Text() if setting:
                yield from self._text(item, node, box, setting, across)
            case nodes.Panel():
                yield from self._panel(item, node, self._bled(box))
            case nodes.Photo():
                mask = outline(node.shape, self._bled(box), self._theme.corner)
                yield Layer(item.ground, MaskedPhoto(mask, self._photos[item.photo_id]))
            case nodes.Rule():
                dashes = gathered(rectangle(*each) for each in _dashes(node, box))
                yield Layer(self._theme.ink(node.colour, item.ground), dashes)
            case _ if item.drawing:
                yield from item.drawing.placed(box, across)

    def _text(
        self, item: Item, node: nodes.Text, box: Box, setting: Setting, across: float
    ) -> Iterator[Layer]:
        assert item.type
        face, tracking, colour = item.type.face, item.type.tracking, self._theme.ink(node.colour, item.ground)
        is_small = self._size.is_printed and setting.size < _BLURRED_BY_FOUR_INKS * self._size.point
        if is_small and node.colour != "brand" and luminance(item.ground) > _LIGHT_ENOUGH_FOR_BLACK:
            colour = BLACK
        for line in setting.lines:
            shape, width = lettering.outline(line.text, face, setting.size, tracking, line.is_right_to_left)
            start = complex(box.left + (box.width - width) * across, box.top + line.baseline)
            yield Layer(
                colour, LiveText(shape, line.text, face, setting.size, tracking, 0, width).moved(start)
            )

    def _panel(self, item: Item, node: nodes.Panel, box: Box) -> Iterator[Layer]:
        shape = outline(node.shape, box, self._theme.corner)
        if node.ground:
            yield Layer(item.ground, shape)
        if decor := self._decor(node, box, item.ground):
            for colour, part in decor.placed(box)[1:]:
                yield Layer(colour, part if node.shape == "square" else part & shape)
        if node.border:
            wide = node.border * UNIT
            inner = Box(box.left + wide, box.top + wide, box.right - wide, box.bottom - wide)
            ring = shape - outline(node.shape, inner, max(0, self._theme.corner - node.border))
            yield Layer(self._theme.ink("accent", item.ground), ring)

    def _decor(self, node: nodes.Panel, box: Box, ground: str) -> Drawing | None:
        if node.decor is None or min(box.width, box.height) < 1:
            return None
        if node.decor == "pattern" or (node.decor == "motif" and self._theme.repeats_its_mark):
            return self._theme.pattern(box.width, box.height, ground, _CELL)
        side = min(box.width * 0.62, box.height * 1.15)
        left, top = -side * 0.2 if self._is_mirrored else box.width - side * 0.8, box.height - side * 0.84
        return self._theme.mark(box.width, box.height, ground, Box(left, top, left + side, top + side))

    def _bled(self, box: Box) -> Box:
        outwards = (-self._size.bleed, -self._size.bleed, self._size.bleed, self._size.bleed)
        sides = zip(box, self._trim, outwards, strict=True)
        return Box(*(edge + far if abs(side - edge) < 0.5 else side for side, edge, far in sides))


def _dashes(node: nodes.Rule, box: Box) -> Iterator[Box]:
    if not node.dashed:
        yield box
        return
    for at in range(int(box.width / _DASH / 2 + 0.5)):
        yield box._replace(left=box.left + 2 * at * _DASH, right=box.left + (2 * at + 1) * _DASH)
