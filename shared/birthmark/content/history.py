"""Reads documents and exchanges a page at a time, with one query for each merged account that has any."""

import heapq
import re
from collections.abc import Callable
from typing import TypeVar

from birthmark.content.records import Document, Exchange
from birthmark.domain.account import Account
from birthmark.errors import Invalid
from birthmark.i18n import N_
from birthmark.records import Key
from birthmark.shop import Shop

W = TypeVar("W", Document, Exchange)
_POSITION = re.compile(r"(\w{1,200})-(\d{1,9})", re.ASCII)


def latest(
    shop: Shop, account: Account, kind: type[W], prefix: Callable[[str], Key], limit: int | None, before: str
) -> tuple[list[W], str | None]:
    """The latest first, and the `before` that gives the next page if there is one.

    Each merged account numbers its own rows, so `before` holds the last number that was read from each.
    """
    reached = _positions(before)

    def rows_of(owner: str) -> list[W]:
        last = f"{reached[owner] - 1:09}" if owner in reached else None
        return shop.store.under(kind, prefix(owner), limit and limit + 1, up_to=last)

    found = list(heapq.merge(*map(rows_of, account.ids_with(kind)), key=lambda row: -row.at))
    page = found[:limit]
    reached |= {row.account_id: row.number for row in page}
    older = ".".join(f"{owner}-{number}" for owner, number in reached.items())
    return page, older if len(found) > len(page) else None


def _positions(before: str) -> dict[str, int]:
    found = [_POSITION.fullmatch(each) for each in before.split(".")] if before else []
    positions = {each[1]: int(each[2]) for each in found if each and int(each[2])}
    if len(positions) < len(found):
        raise Invalid("invalid_page", N_("We cannot find that page of the list."), field="before")
    return positions
