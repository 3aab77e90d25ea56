"""Fills a tree of nodes with values: decides its conditions, repeats its lists and drops what is empty."""

import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from birthmark.design.art import lettering
from birthmark.design.art.drawing import Drawing
from birthmark.design.layout import nodes, qr
from birthmark.design.layout.refusals import CannotDraw
from birthmark.design.layout.theme import Theme, Type
from birthmark.design.scenes.tones import WHITE
from birthmark.domain.business import Offering
from birthmark.writing.public.plain_text import plain

LIST = "items"  # the slot that holds a template's rows
SHARES = {"start": 0, "centre": 0.5, "end": 1}
_CONDITION = re.compile(r"(!?)([\w.-]+)(?:<(\d+))?")


@dataclass(eq=False)
class Item:
    """A node with its content. `ground` is the colour behind that content."""

    node: nodes.Element
    ground: str
    across: float
    children: list["Item"] = field(default_factory=list)
    slot: str = ""
    paragraphs: tuple[str, ...] = ()
    type: Type | None = None
    drawing: Drawing | None = None
    photo_id: str = ""

    @property
    def words(self) -> str:
        return " ".join([*self.paragraphs, *(each.words for each in self.children)])


class Scope(NamedTuple):
    theme: Theme
    texts: Mapping[str, str]  # by slot
    photo_ids: Mapping[str, str]  # by slot
    rows: tuple[tuple[int, Offering], ...]  # of this page, each with its number in the whole list
    conditions: frozenset[str]
    headings: frozenset[int]  # the numbers of the rows that head those after them
    bound_rows: dict[Hashable, list[Item]]  # each is bound once, however many pages it is tried on
    ground: str = WHITE
    across: float = 0
    page: int = 0
    pages: int = 0

    def text(self, slot: str) -> str:
        if slot == ".page":
            return f"{self.page} / {self.pages}" if self.pages > 1 else ""
        return self.texts.get(slot, "")

    def holds(self, conditions: str) -> bool:
        """A space means "and", and `|` means "or". `price<8` is a price of fewer than 8 characters."""
        return all(any(map(self._holds, each.split("|"))) for each in conditions.split())

    def _holds(self, condition: str) -> bool:
        is_negated, name, limit = _CONDITION.findall(condition)[0]
        length = len(self.rows if name == LIST else self.text(name))
        holds = 0 < length < int(limit) if limit else length or self._is_so(name)
        return bool(holds) != bool(is_negated)

    def _is_so(self, name: str) -> bool:
        if name in ("first-page", "last-page"):
            return 0 < self.page == (1 if name == "first-page" else self.pages)
        return name in self.conditions or name in self.photo_ids

    def of_row(self, number: int, row: Offering) -> "Scope":
        """A row knows nothing of its page, except whether it is the first row there."""
        parts = {"name": row.name, "detail": row.detail, "price": row.price, "number": str(number)}
        texts = {f"{LIST}.{part}": text for part, text in parts.items()}
        kinds = {"first-row": number == self.rows[0][0], "heading-row": number in self.headings}
        held = {name for name, holds in kinds.items() if holds}
        texts, conditions = {**self.texts, **texts}, self.conditions | held
        return self._replace(texts=texts, conditions=conditions, rows=((number, row),), page=0, pages=0)


def bound(node: nodes.Element, scope: Scope) -> list[Item]:
    if node.when and not scope.holds(node.when):
        return []
    if node.across:
        scope = scope._replace(across=SHARES[node.across])
    match node:
        case nodes.Choose():
            return next((bound(each, scope) for each in node.children if scope.holds(each.when)), [])
        case nodes.All():
            return [item for _ in range(node.count) for item in _inside(node, scope)]
        case nodes.List():
            return [item for row in scope.rows for item in _row(node, scope, *row)]
        case nodes.Panel():
            ground = scope.theme.ground(node.ground, scope.ground) if node.ground else scope.ground
            children = _inside(node, scope._replace(ground=ground))
            keeps_room = node.grow or {"top", "bottom"} & set(node.safe)
            is_emptied = node.children and not children and not keeps_room
            return [] if is_emptied else [Item(node, ground, scope.across, children)]
    item = Item(node, scope.ground, scope.across)
    return [item] if _fill(item, scope) else []


def _inside(group: nodes.Group, scope: Scope) -> list[Item]:
    return [item for child in group.children for item in bound(child, scope)]


def _row(node: nodes.List, scope: Scope, number: int, row: Offering) -> list[Item]:
    key = id(node), number, number == scope.rows[0][0], scope.ground, scope.across
    if key not in scope.bound_rows:
        scope.bound_rows[key] = _inside(node, scope.of_row(number, row))
    return scope.bound_rows[key]


def _fill(item: Item, scope: Scope) -> bool:
    """Whether it has anything to show."""
    match node := item.node:
        case nodes.Text():
            text = node.words(scope.theme.language) if node.words else scope.text(node.slot)
            item.slot, item.type = node.slot.partition(".")[0], scope.theme.type(node.style, text)
            if not lettering.covers(item.type.face, text) and (missing := lettering.undrawable(text)):
                raise CannotDraw(item.slot, missing)
            lines = (text.upper() if item.type.is_upper else text).strip().splitlines()
            item.paragraphs = tuple(map(plain, lines))
            return any(item.paragraphs)
        case nodes.Photo():
            item.photo_id = scope.photo_ids.get(node.slot, "")
            return bool(item.photo_id)
        case nodes.Logo():
            item.drawing = scope.theme.logo(node.form, scope.ground)
            return item.drawing is not None
        case nodes.Code():
            link = scope.texts.get(node.slot)
            item.slot, item.drawing = node.slot, qr.code(link) if link else None
            return item.drawing is not None
    return True
