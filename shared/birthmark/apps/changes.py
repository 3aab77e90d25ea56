"""Notices the writes that change what an account may do, and adds to each the job that will announce it.

The job commits with the write, so there is an event for every change that is stored, and for no other.
"""

from typing import Any, cast

import msgspec

from birthmark.billing.entitlement import entitlement, valid_until
from birthmark.domain.account import Account
from birthmark.domain.backlog import Backlog
from birthmark.domain.catalog import Catalog
from birthmark.domain.job import Job
from birthmark.domain.ledger import LedgerEntry
from birthmark.domain.tasks import Announce
from birthmark.ids import digest
from birthmark.records import Change
from birthmark.shop import Shop, Store

_SPENDING = ("reserve", "capture", "release")


def _allowed(catalog: Catalog, account: Account, now: int) -> str:
    """Leaves out balances, which no app may keep, and unbought previews, which allow nothing."""
    access = entitlement(catalog, account, now)
    facts = (
        (account.merged_into, account.erased_at),
        (access.level, access.plan, access.features, valid_until(catalog, account, now)),
        [name for name, balance in access.meters.items() if balance.available is None],
        {name: brand.tier for name, brand in access.brands.items() if brand.tier != catalog.free_tier.name},
    )
    return digest(msgspec.json.encode(facts, order="sorted").decode())[:16]


def _entered_for(change: Change) -> set[str]:
    """The accounts that get or lose credits other than by spending them, or that get another email."""
    rows = change.puts.values()
    entries = [row for row in rows if isinstance(row, LedgerEntry)]
    entries += [entry for row in rows if isinstance(row, Backlog) for entry in row.entries]
    return {
        entry.account_id
        for entry in entries
        if entry.kind == "email_changed" or (entry.lots and entry.kind not in _SPENDING)
    }


def _announce(catalog: Catalog, change: Change, now: int) -> None:
    for account in [row for row in change.puts.values() if isinstance(row, Account)]:
        # An earlier version means that it was written while events were off, and so may have changed.
        before = account.announced
        if account.version == 0:
            before = f"0:{_allowed(catalog, Account(id=account.id, created_at=now), now)}"
        allowed = _allowed(catalog, account, now)
        if before != f"{account.version}:{allowed}" or account.id in _entered_for(change):
            change.put(Job.new(account.id, Announce(account.version + 1, account.merged_into), now))
        account.announced = f"{account.version + 1}:{allowed}"


class _AnnouncingStore:
    def __init__(self, shop: Shop, store: Store) -> None:
        self._shop, self._store = shop, store

    def __getattr__(self, name: str) -> Any:
        return getattr(self._store, name)

    def commit(self, change: Change) -> None:
        _announce(self._shop.catalog, change, self._shop.now())
        self._store.commit(change)


def announcing(shop: Shop, store: Store) -> Store:
    return cast(Store, _AnnouncingStore(shop, store))
