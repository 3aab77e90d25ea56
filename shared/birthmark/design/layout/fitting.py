"""Finds the size and place of every item.

Each text has a size and a least size. A `step` of 1 gives the first and 0 the second, and the largest step
at which a page's content is no taller than the page is used. If it is too tall at 0, it does not fit.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator
from math import inf
from typing import NamedTuple

from birthmark.design.art.shapes import Box
from birthmark.design.layout import nodes, qr
from birthmark.design.layout.binding import SHARES, Item
from birthmark.design.layout.refusals import DoesNotFit
from birthmark.design.layout.setting import Setting, set_text, unbroken_width
from birthmark.design.layout.sizes import UNIT, Size

_STEPS = 12
_LEAST_SHARES = {"headline": 0.5, "figure": 0.4, "title": 0.6}  # of a text's size; 0.72 for other styles
_LEAST_GAP = 0.7
_SIDES = {1: (0, 0, 0, 0), 2: (0, 1, 0, 1), 3: (0, 1, 2, 1), 4: (0, 1, 2, 3)}  # which `pad` each side takes
_SLACK = 0.01  # for rounding


class Placed(NamedTuple):
    item: Item
    box: Box
    setting: Setting | None = None


def largest_step(fits: Callable[[float], bool]) -> float:
    """For what is known to fit at 0."""
    if fits(1):
        return 1
    return bisect_left(range(1, _STEPS), True, key=lambda step: not fits(step / _STEPS)) / _STEPS


def refusal(item: Item, size: Size, width: float) -> DoesNotFit:
    fitter = Fitter(size, 0)
    fitter.content_height(item, width)
    return DoesNotFit([slot for slot, _ in fitter.room.most_common() if slot])


class Fitter:
    def __init__(self, size: Size, step: float) -> None:
        self._size, self._step, self._smallest_text = size, step, size.smallest_text
        self._margins = [margin * size.scale for margin in size.margins]
        self._heights: dict[tuple[Item, float], float] = {}
        self.room: Counter[str] = Counter()  # the height that each slot takes

    def fits(self, item: Item, width: float, height: float) -> bool:
        return self.content_height(item, width) <= height + _SLACK

    def height(self, item: Item, width: float) -> float:
        if (item, width) not in self._heights:
            self._heights[item, width] = self._height(item, width)
        return self._heights[item, width]

    def _height(self, item: Item, width: float) -> float:
        node = item.node
        if node.ratio:  # its content is fitted apart, so that a long price makes nothing else smaller
            least = Fitter(self._size, 0)
            if least.fits(item, width, width * node.ratio):
                return width * node.ratio
            self.room.update(dict.fromkeys(least.room.keys(), 10**6))
            return inf
        least_height = node.height if isinstance(node, nodes.Text) else node.least or node.height
        height = max(self._between(least_height, node.height) * UNIT, self.content_height(item, width))
        if item.slot:
            self.room[item.slot] += round(min(height, 10**6))
        return height

    def content_height(self, item: Item, width: float) -> float:
        match node := item.node:
            case nodes.Text():
                setting = self._setting(item, width)
                return setting.height if setting else inf
            case nodes.Code():
                return width if width >= self._own_width(item) - _SLACK else inf
            case nodes.Panel():
                top, right, bottom, left = self._padding(node)
                widths = self._widths(item, width - left - right)
                heights = list(map(self.height, item.children, widths))
                is_column = isinstance(node, nodes.Column)
                return (
                    top + bottom + (sum(heights) + self._gaps(item) if is_column else max(heights, default=0))
                )
        return 0

    def places(self, item: Item, box: Box) -> Iterator[Placed]:
        """Each item before those inside it."""
        node = item.node
        if isinstance(node, nodes.Text):
            yield Placed(item, box, self._setting(item, box.width))
            return
        yield Placed(item, box)
        if isinstance(node, nodes.Panel):
            fitter = self._apart(item, box) if node.ratio else self
            for child, place in zip(item.children, fitter._boxes(item, node, box), strict=True):
                yield from fitter.places(child, place)

    def _apart(self, item: Item, box: Box) -> "Fitter":
        step = largest_step(lambda step: Fitter(self._size, step).fits(item, box.width, box.height))
        return Fitter(self._size, step)

    def _boxes(self, item: Item, node: nodes.Panel, box: Box) -> Iterator[Box]:
        top, right, bottom, left = self._padding(node)
        inside = Box(box.left + left, box.top + top, box.right - right, box.bottom - bottom)
        widths = self._widths(item, inside.width)
        sized = [
            (each, wide, self.height(each, wide)) for each, wide in zip(item.children, widths, strict=True)
        ]
        if isinstance(node, nodes.Column):
            spare = inside.height - sum(high for *_, high in sized) - self._gaps(item)
            growth = sum(each.node.grow for each in item.children)
            start, gap = self._spread(item, 0 if growth else spare, node.down or "start")
            for each, wide, high in sized:
                x, tall = (inside.width - wide) * item.across, high + spare * each.node.grow / (growth or 1)
                yield _at(inside, x, start, wide, tall)
                start += tall + gap
        elif isinstance(node, nodes.Row):
            start = max(0, inside.width - sum(widths) - self._gaps(item)) * item.across
            for each, wide, high in sized:
                tall = inside.height if _stretches(each.node) and not node.down else high
                yield _at(
                    inside, start, (inside.height - tall) * SHARES.get(node.down or "", 0.5), wide, tall
                )
                start += wide + self._gap(item)
        else:
            for each, wide, high in sized:
                (x, y), tall = each.node.at, inside.height if _stretches(each.node) else high
                yield _at(inside, (inside.width - wide) * x, (inside.height - tall) * y, wide, tall)

    def _spread(self, item: Item, spare: float, down: str) -> tuple[float, float]:
        """Where the first child starts, and the gap after each."""
        if down == "between" and len(item.children) > 1:
            return 0, self._gap(item) + spare / (len(item.children) - 1)
        return spare * SHARES.get(down, 0), self._gap(item)

    def _widths(self, item: Item, room: float) -> list[float]:
        if not isinstance(item.node, nodes.Row):
            return [min(room, self._own_width(each)) if _hugs(each.node) else room for each in item.children]
        room -= self._gaps(item)
        widths = [0 if each.node.grow else self._own_width(each) for each in item.children]
        is_fixed = [bool(each.node.width) or isinstance(each.node, nodes.Code) for each in item.children]
        fixed = sum(wide for wide, stays in zip(widths, is_fixed, strict=True) if stays)
        # What can wrap or shrink leaves at least half of the rest to what grows.
        is_shared = any(each.node.grow and (each.children or each.paragraphs) for each in item.children)
        flexible = [wide for wide, stays in zip(widths, is_fixed, strict=True) if not stays]
        most = _level(flexible, max(0, room - fixed) * (0.5 if is_shared else 1))
        widths = [wide if stays else min(wide, most) for wide, stays in zip(widths, is_fixed, strict=True)]
        each_share = (room - sum(widths)) / (sum(each.node.grow for each in item.children) or 1)
        return [wide + each.node.grow * each_share for each, wide in zip(item.children, widths, strict=True)]

    def _own_width(self, item: Item) -> float:
        node = item.node
        if isinstance(node, nodes.Code) and item.drawing:
            return max(node.width * UNIT, item.drawing.width / qr.MODULE * self._size.smallest_module)
        if node.width:
            return node.width * UNIT
        if item.drawing:
            return self.height(item, inf) * item.drawing.width / item.drawing.height
        if isinstance(node, nodes.Text) and item.type:
            return unbroken_width(item.paragraphs, item.type) * self._sizes(item, node)[0]
        if isinstance(node, nodes.Panel):
            widths, (_, right, _, left) = list(map(self._own_width, item.children)), self._padding(node)
            is_row = isinstance(node, nodes.Row)
            return left + right + (sum(widths) + self._gaps(item) if is_row else max(widths, default=0))
        return 0

    def _setting(self, item: Item, width: float) -> Setting | None:
        assert isinstance(item.node, nodes.Text)
        assert item.type
        return set_text(item.paragraphs, item.node, item.type, width, *self._sizes(item, item.node))

    def _sizes(self, item: Item, node: nodes.Text) -> tuple[float, float]:
        """At this step, and at the least."""
        assert item.type
        scale = UNIT * item.type.scale
        least = (node.least or node.size * _LEAST_SHARES.get(node.style, 0.72)) * scale
        least = max(least, self._smallest_text)
        return max(least, self._between(least, node.size * scale * item.type.emphasis)), least

    def _padding(self, node: nodes.Panel) -> tuple[float, float, float, float]:
        if node.pad == (0,) and not node.safe:
            return 0, 0, 0, 0
        top, right, bottom, left = (node.pad[at] for at in _SIDES[len(node.pad)])
        (above, beside, below), safe = self._margins, set(node.safe)
        return (
            top * UNIT + above * bool(safe & {"all", "top"}),
            right * UNIT + beside * bool(safe & {"all", "sides", "end"}),
            bottom * UNIT + below * bool(safe & {"all", "bottom"}),
            left * UNIT + beside * bool(safe & {"all", "sides", "start"}),
        )

    def _gap(self, item: Item) -> float:
        gap = item.node.gap * UNIT if isinstance(item.node, nodes.Panel) else 0
        return self._between(gap * _LEAST_GAP, gap)

    def _gaps(self, item: Item) -> float:
        return self._gap(item) * max(0, len(item.children) - 1)

    def _between(self, least: float, most: float) -> float:
        return least + (most - least) * self._step


def _level(widths: list[float], room: float) -> float:
    """The most that each may have, if together they have `room` and the widest give way first."""
    for at, wide in enumerate(sorted(widths)):
        if wide > (share := room / (len(widths) - at)):
            return share
        room -= wide
    return inf


def _hugs(node: nodes.Element) -> bool:
    return node.hug or bool(node.width) or isinstance(node, nodes.Logo | nodes.Code)


def _stretches(node: nodes.Element) -> bool:
    return isinstance(node, nodes.Panel | nodes.Photo) and not (node.hug or node.ratio)


def _at(inside: Box, x: float, y: float, width: float, height: float) -> Box:
    return Box(inside.left + x, inside.top + y, inside.left + x + width, inside.top + y + height)
