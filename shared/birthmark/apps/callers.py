"""Who is calling. The key is read anew for every request, together with the rows that the request needs."""

import hmac
import re
import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from birthmark.apps.refusals import BadKey
from birthmark.billing.directory import find_account
from birthmark.domain.account import Account
from birthmark.domain.apps import AppKey
from birthmark.errors import Refusal
from birthmark.ids import digest
from birthmark.records import Change, Key, Record
from birthmark.shop import Shop
from birthmark.telemetry import log

_BEARER = re.compile(r"(?i:bearer) +(birthmark_(key_[0-9a-f]{20})_[0-9a-f]{64})")
_MARK = 8
_ACCOUNT_ID = re.compile(r"acct_[A-Za-z0-9]{1,100}")


def key_id_for(app: str, once_for: str) -> str:
    """Its first digits stand for the app, so a repeated request's row is known before the key's is read."""
    return f"key_{digest(app)[:_MARK]}{digest(once_for)[: 20 - _MARK]}"


def new_secret(key_id: str) -> str:
    """It begins with the shop's word, so that a scanner of leaked secrets can be taught to find it."""
    return f"birthmark_{key_id}_{secrets.token_hex(32)}"


def mark_revoked(shop: Shop, key_id: str, change: Change) -> AppKey | None:
    key = shop.store.get(AppKey, AppKey.key_of(key_id))
    if key and not key.revoked_at:
        key.revoked_at = shop.now()
        change.put(key)
    return key


class Caller:
    def __init__(self, shop: Shop, authorization: str) -> None:
        presented = _BEARER.fullmatch(authorization.strip())
        if presented is None:
            raise BadKey()
        self.shop, self._digest, self._row = shop, digest(presented[1]), AppKey.key_of(presented[2])
        self.app_mark = presented[2].removeprefix("key_")[:_MARK]

    def read(self, wanted: Mapping[Key, type[Record]]) -> tuple[AppKey, dict[Key, Record]]:
        """Nothing is given to a caller whose key is wrong or revoked."""
        found = self.shop.store.get_many({self._row: AppKey, **wanted})
        key = found.pop(self._row, None)
        if not isinstance(key, AppKey) or key.revoked_at or not hmac.compare_digest(key.digest, self._digest):
            raise BadKey()
        log.append_keys(key_id=key.id)
        return key, found

    @contextmanager
    def refusing_after_the_key(self) -> Iterator[None]:
        """For checking a request before anything is read. A bad key is the first thing to report."""
        try:
            yield
        except Refusal:
            self.read({})
            raise

    def read_account(
        self, account_id: str, *others: tuple[Key, type[Record]]
    ) -> tuple[AppKey, Account | None, dict[Key, Record]]:
        """A guest who has signed in is followed to the account that they have now."""
        if not _ACCOUNT_ID.fullmatch(account_id):
            return self.read({})[0], None, {}
        key, found = self.read({Account.key_of(account_id): Account, **dict(others)})
        account = found.get(Account.key_of(account_id))
        if not isinstance(account, Account):
            return key, None, found
        return key, find_account(self.shop, account.merged_into) if account.merged_into else account, found
