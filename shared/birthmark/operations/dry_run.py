"""A shop whose writes stay in memory, so that a dry run takes the same path as the real one."""

from collections.abc import Sequence
from copy import deepcopy
from typing import Any, cast

from birthmark.records import Change, Key, Record
from birthmark.shop import R, Shop, Store


class _Scratch:
    """Reads by key or prefix see what was written. Lists and scans see only the table."""

    def __init__(self, store: Store) -> None:
        self._written: dict[Key, Record | None] = {}
        self._store = store
        self.listed, self.changed, self.scan = store.listed, store.changed, store.scan

    def get(self, kind: type[R], key: Key) -> R | None:
        if key in self._written:
            return cast(R | None, deepcopy(self._written[key]))
        return self._store.get(kind, key)

    def get_many(self, wanted: dict[Key, type[Record]]) -> dict[Key, Record]:
        return {key: record for key, kind in wanted.items() if (record := self.get(kind, key))}

    def under(
        self, kind: type[R], prefix: Key, limit: int | None = None, up_to: str | None = None
    ) -> list[R]:
        keys = {record.key: record for record in self._store.under(kind, prefix)} | {
            key: self.get(kind, key)
            for key in self._written
            if key.partition == prefix.partition and key.sort.startswith(prefix.sort)
        }
        wanted = (key for key in keys if not up_to or key.sort <= prefix.sort + up_to)
        return [record for key in sorted(wanted, reverse=True) if (record := keys[key])][:limit]

    def commit(self, change: Change) -> None:
        self._written |= deepcopy(change.puts) | dict.fromkeys(change.deletes)


class _Unsent:
    def send(self, lane: str, job_ids: Sequence[str], delay: int = 0) -> None:
        pass


class _Unwritten:
    def __init__(self, shop: Shop) -> None:
        self._shop = shop

    def put(self, key: str, body: bytes) -> None:
        pass

    def __getattr__(self, name: str) -> Any:
        return getattr(self._shop.files, name)


class _QuietShop:
    def __init__(self, shop: Shop, parts: dict[str, object]) -> None:
        self._shop, self.queues = shop, _Unsent()
        vars(self).update(parts)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._shop, name)


def sending_no_jobs(shop: Shop, **other_parts: object) -> Shop:
    return cast(Shop, _QuietShop(shop, other_parts))


def dry_if(dry_run: bool, shop: Shop) -> Shop:
    """For work that only decides and commits, and leaves Stripe, mail and files to its jobs."""
    return sending_no_jobs(shop, store=_Scratch(shop.store), files=_Unwritten(shop)) if dry_run else shop
