"""Creates, lists and revokes the keys of the operator's other apps."""

from collections.abc import Sequence
from functools import partial

from msgspec import Struct

from birthmark.apps.callers import key_id_for, mark_revoked, new_secret
from birthmark.domain.apps import AppKey
from birthmark.domain.restoration import REVOKED_KEYS
from birthmark.errors import NotFound
from birthmark.ids import digest, is_id, new_id
from birthmark.operations.refusals import refused
from birthmark.records import Change
from birthmark.shop import Shop
from birthmark.text import tidy
from birthmark.transactions import transact

LONGEST_NAME = 40


class NewKey(Struct, frozen=True):
    id: str
    key: str


class ListedKey(Struct, frozen=True):
    id: str
    name: str
    spends: list[str]
    created_at: int
    revoked_at: int | None


def create_key(shop: Shop, name: str, spends: Sequence[str] = (), once_for: str | None = None) -> NewKey:
    """Only a digest is stored. A second call with the same `once_for` is refused."""
    app = tidy(name, "name", len(name) * 3, optional=True)
    if not any(letter.isalnum() for letter in app) or len(app) > LONGEST_NAME:
        raise refused(f"Give the app's name, as buyers know it, in at most {LONGEST_NAME} characters.")
    meters = list(dict.fromkeys(each.strip().lower().replace("-", "_") for each in spends))
    if unknown := [meter for meter in meters if meter not in shop.catalog.meters]:
        raise refused(f"{unknown[0]!r} is not a meter. The catalog has {', '.join(shop.catalog.meters)}.")
    key_id = key_id_for(app, once_for or new_id("once"))
    secret = new_secret(key_id)

    def step(change: Change) -> None:
        if shop.store.get(AppKey, AppKey.key_of(key_id)):
            raise refused(f"{key_id} was made already, and is not shown again. If it is lost, revoke it.")
        change.put(AppKey(id=key_id, app=app, digest=digest(secret), created_at=shop.now(), spends=meters))

    transact(shop, step)
    return NewKey(key_id, secret)


def _listed(key: AppKey) -> ListedKey:
    return ListedKey(key.id, key.app, key.spends, key.created_at, key.revoked_at)


def list_keys(shop: Shop) -> list[ListedKey]:
    """The newest first, and the revoked ones last."""
    keys = shop.store.under(AppKey, AppKey.key_of("key_"))
    return [_listed(key) for key in sorted(keys, key=lambda key: (bool(key.revoked_at), -key.created_at))]


def revoke_key(shop: Shop, typed: str) -> ListedKey:
    """Takes a key's id, or the whole key, which is what somebody who finds a leaked one has."""
    key_id = "_".join(typed.strip().removeprefix("birthmark_").split("_")[:2])
    key = transact(shop, partial(mark_revoked, shop, key_id)) if is_id(key_id) else None
    if key is None:
        raise NotFound("not_found", "This shop has no such key. The list of keys shows their ids.")
    shop.files.put(f"{REVOKED_KEYS}{key.id}.json", b"{}")  # so that going back to a backup does not undo it
    return _listed(key)
