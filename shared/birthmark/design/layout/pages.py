"""Lays out a template's pages. A list may go on over several."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from birthmark.design.art import bidi
from birthmark.design.art.drawing import Drawing, Layer, sheet
from birthmark.design.art.shapes import Box
from birthmark.design.layout import nodes
from birthmark.design.layout.binding import Item, Scope, bound
from birthmark.design.layout.fitting import Fitter, largest_step, refusal
from birthmark.design.layout.painting import Painter
from birthmark.design.layout.sizes import Size
from birthmark.design.layout.theme import Theme
from birthmark.design.scenes.tones import WHITE
from birthmark.domain.business import Offering
from birthmark.domain.identity import Photo

_COMFORTABLE = 1 / 12  # the step at which a list that needs several pages is set
_MOST_ROWS = 48  # on a page of several

Rows = tuple[tuple[int, Offering], ...]


class Content(NamedTuple):
    texts: Mapping[str, str]  # by slot
    rows: Sequence[Offering]
    photo_ids: Mapping[str, str]  # by slot
    photos: Mapping[str, Photo]  # by id. One is read only when its page is drawn


class Layout:
    """Making one raises `DoesNotFit` or `CannotDraw`. Drawing its pages cannot fail."""

    def __init__(self, pages: Sequence[nodes.Page], size: Size, theme: Theme, content: Content) -> None:
        self._size, self._theme, self._content = size, theme, content
        width, height = size.width * size.scale, size.height * size.scale
        self._trim = Box(size.bleed, size.bleed, size.bleed + width, size.bleed + height)
        forms = {"tall": height > 1.6 * width, "wide": width > height, "printed": size.is_printed}
        conditions = frozenset(theme.conditions | {name for name, holds in forms.items() if holds})
        rows = tuple(enumerate(content.rows, 1))
        headings = frozenset(
            number
            for (number, row), (_, after) in pairwise(rows)
            if after.price and not (row.price or row.detail)
        )
        across = 0.5 if theme.character in ("classic", "soft") else 0
        self._scope = Scope(
            theme, content.texts, content.photo_ids, rows, conditions, headings, {}, across=across
        )
        self._fitter = cache(partial(Fitter, size))  # for each step, since it remembers the heights of rows
        runs = [self._fit(page) for page in pages if self._scope.holds(page.when)]
        self._pages = [(item, run) for run in runs for item in run]

    def __len__(self) -> int:
        return len(self._pages)

    def __getitem__(self, number: int) -> Drawing:
        """With its bleed. The pages that one list runs over have one size of text."""
        (item, run), size, content = self._pages[number], self._size, self._content
        painter = Painter(self._theme, size, self._trim, _reads_from_the_right(content), content.photos)
        places = self._fitter(largest_step(partial(self._all_fit, run))).places(item, self._trim)
        layers = [layer for placed in places for layer in painter.layers(placed)]
        piece = sheet(self._trim.right + size.bleed, self._trim.bottom + size.bleed, WHITE, layers)
        return _copies(piece, size)

    def words_on(self, number: int) -> str:
        return self._pages[number][0].words

    def _fit(self, page: nodes.Page) -> list[Item]:
        rows = self._scope.rows
        parts: list[Rows] = [rows]
        if page.rows == "each":
            parts = [(row,) for row in rows]
        elif page.rows == "run-on" and rows and not self._all_fit(self._items(page, [rows]), 0):
            parts = self._run_on(page)
        items = list(self._items(page, parts))
        for item in items:
            if not self._all_fit([item], 0):
                raise refusal(item, self._size, self._trim.width)
        return items

    def _run_on(self, page: nodes.Page) -> list[Rows]:
        """The fewest pages, with like numbers of rows on each if those fit."""
        rest, parts = self._scope.rows, list[Rows]()
        while rest:
            count = self._most_rows(page, rest, len(parts) + 1)
            count -= count > 1 and rest[count - 1][0] in self._scope.headings
            parts.append(rest[:count])
            rest = rest[count:]
        rows, each = self._scope.rows, ceil(len(self._scope.rows) / len(parts))
        even = [rows[max(0, end - each) : end] for end in range(len(rows), 0, -each)][::-1]
        ends_in_heading = any(part[-1][0] in self._scope.headings for part in even)
        return even if not ends_in_heading and self._all_fit(self._items(page, even), _COMFORTABLE) else parts

    def _most_rows(self, page: nodes.Page, rest: Rows, number: int) -> int:
        """At least one, since a row that no page holds must be refused and not skipped."""

        def is_too_many(count: int) -> bool:
            item = self._bound(page, rest[:count], number, number + (count < len(rest)))
            return not self._all_fit([item], _COMFORTABLE)

        return 1 + bisect_left(range(2, min(len(rest), _MOST_ROWS) + 1), True, key=is_too_many)

    def _all_fit(self, items: Iterable[Item], step: float) -> bool:
        return all(self._fitter(step).fits(item, self._trim.width, self._trim.height) for item in items)

    def _items(self, page: nodes.Page, parts: list[Rows]) -> Iterator[Item]:
        return (self._bound(page, part, number, len(parts)) for number, part in enumerate(parts, 1))

    def _bound(self, page: nodes.Page, rows: Rows, number: int, count: int) -> Item:
        (item,) = bound(page.children[0], self._scope._replace(rows=rows, page=number, pages=count))
        return item


def _reads_from_the_right(content: Content) -> bool:
    """A third of the letters is enough, since our own headings are never in such a script."""
    texts = [*content.texts.values(), *(row.name + row.detail for row in content.rows)]
    words = (word for text in texts for word in text.split() if word.isalpha())
    return sum(2 * len(word) if bidi.is_right_to_left(word) else -len(word) for word in words) > 0


def _copies(piece: Drawing, size: Size) -> Drawing:
    if size.sheet is None:
        return piece
    width, height, columns, rows, across, down = size.sheet
    width, height = width * size.scale + 2 * size.bleed, height * size.scale + 2 * size.bleed

    def layers() -> Iterator[Layer]:
        for column in range(columns):
            for row in range(rows):
                away = complex((column - (columns - 1) / 2) * across, (row - (rows - 1) / 2) * down)
                corner = complex(width - piece.width, height - piece.height) / 2 + away * size.scale
                yield from (Layer(colour, shape.moved(corner)) for colour, shape in piece.layers[1:])

    return sheet(width, height, WHITE, layers())
