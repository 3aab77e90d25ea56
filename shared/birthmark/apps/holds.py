"""An app reserves units before its work, and then captures or releases them. `meters` does the counting."""

from typing import Annotated

from msgspec import Meta, Struct

from birthmark.apps.callers import Caller
from birthmark.apps.refusals import HoldEnded, MayNotSpend, NoSuchAccount, NoSuchHold, TooManyHolds, invalid
from birthmark.billing import meters
from birthmark.billing.directory import account_of
from birthmark.billing.ledger import Books
from birthmark.billing.review import review
from birthmark.domain.apps import AppHold, AppKey, HoldState, reserved_for
from birthmark.domain.catalog import Catalog
from birthmark.domain.job import HOLD_LIFETIME
from birthmark.domain.purchase import Hold
from birthmark.errors import Refusal
from birthmark.ids import derived_id, is_id, new_id
from birthmark.jobs.submitting import KeyReused
from birthmark.records import DAY, Change, Conflict, Key
from birthmark.shop import Shop
from birthmark.transactions import transact

MOST_HOLDS = 500  # of one account, whose row lists them


class Reservation(Struct, frozen=True, forbid_unknown_fields=True):
    account_id: str
    meter: str
    units: Annotated[int, Meta(ge=1, le=1_000_000_000)]
    brand_id: str | None = None


class Capture(Struct, frozen=True, forbid_unknown_fields=True):
    units: Annotated[int, Meta(ge=0)] | None = None  # all that are held, unless given


class HoldView(Struct, frozen=True):
    id: str
    expires_at: int
    state: HoldState
    units: int
    used: int


def _view(hold: AppHold) -> HoldView:
    return HoldView(hold.id, hold.expires_at, hold.state, hold.units, hold.used)


def reserve(caller: Caller, asked: Reservation, idempotency_key: str | None) -> HoldView:
    shop, once = caller.shop, idempotency_key or new_id("once")
    hold_id = derived_id(f"hold_{asked.account_id.removeprefix('acct_')}", caller.app_mark, once)

    def step(change: Change) -> AppHold:
        row = AppHold.key_of(hold_id)
        key, account, found = caller.read_account(asked.account_id, (row, AppHold))
        _require_right(key, asked.meter)
        if isinstance(first := found.get(row), AppHold):
            return _repeated(first, asked)
        if account is None or account.state == "erased":
            raise NoSuchAccount()
        if asked.account_id not in account.ids:
            raise Conflict  # its merge was undone between the two reads
        try:
            return _hold(shop.catalog, Books(account, change, shop.now()), hold_id, key.app, asked)
        except Refusal:
            # The same request, sent twice at once, may have taken the last units between the two reads.
            if idempotency_key and shop.store.get(AppHold, row):
                raise Conflict from None
            raise

    return _view(transact(shop, step))


def _require_right(key: AppKey, meter: str) -> None:
    if meter not in key.spends:
        raise MayNotSpend(key.spends)


def _repeated(first: AppHold, asked: Reservation) -> AppHold:
    if (first.meter, first.units, first.brand_id) != (asked.meter, asked.units, asked.brand_id):
        raise KeyReused()
    return first


def _hold(catalog: Catalog, books: Books, hold_id: str, app: str, asked: Reservation) -> AppHold:
    meter, brand_id = catalog.meters.get(asked.meter), asked.brand_id
    if meter is None:
        raise invalid("meter", f"The catalog no longer has the meter {asked.meter}.")
    if meter.per_brand != (brand_id is not None):
        whose = "one brand, so give" if meter.per_brand else "the whole account, so leave out"
        raise invalid("brand_id", f"The meter {meter.name} belongs to {whose} brand_id.")
    if len(books.account.app_holds) >= MOST_HOLDS:
        raise TooManyHolds(MOST_HOLDS)
    meters.reserve(catalog, books, hold_id, Hold(meter=meter.name, brand_id=brand_id, app=app), asked.units)
    expires_at = books.now + HOLD_LIFETIME
    hold = AppHold(
        id=hold_id, app=app, meter=meter.name, units=asked.units, brand_id=brand_id, expires_at=expires_at
    )
    books.change.put(hold)
    return hold


def end(caller: Caller, hold_id: str, state: HoldState, units: int | None = None) -> HoldView:
    """The first ending stands. A repeat is told what that was, and the opposite is refused."""

    def step(change: Change) -> AppHold:
        row = AppHold.key_of(hold_id if is_id(hold_id) else "hold_none")
        key, account, found = caller.read_account(reserved_for(hold_id), (row, AppHold))
        hold = found.get(row)
        if account is None or not isinstance(hold, AppHold) or hold.app != key.app:
            raise NoSuchHold()
        _require_right(key, hold.meter)
        if hold.state == "held":
            used = hold.units if units is None else units
            if used > hold.units:
                raise invalid("units", f"At most {hold.units} can be captured, since no more are held.")
            _end(caller.shop, Books(account, change, caller.shop.now()), hold, state, used)
        return hold

    ended = transact(caller.shop, step)
    if ended.state != state:
        raise HoldEnded(ended.state)
    return _view(ended)


def release_if_expired(shop: Shop, row: Key, change: Change) -> bool:
    hold, now = shop.store.get(AppHold, row), shop.now()
    if hold is None or hold.state != "held" or now < hold.expires_at:
        return False
    _end(shop, Books(account_of(shop, reserved_for(hold.id)), change, now), hold, "released", 0)
    return True


def _end(shop: Shop, books: Books, hold: AppHold, wanted: HoldState, used: int) -> None:
    # A move or an erasure gives the units back, and leaves the row to be ended here.
    held = books.account.holds.get(hold.id)
    is_captured = wanted == "captured" and held is not None and books.now < hold.expires_at
    hold.state, hold.used = ("captured", used) if is_captured else ("released", 0)
    books.change.put(hold)
    if held is None:
        return
    if not held.lots:
        _correct_fair_use(shop.catalog, books, hold)
    meters.end_hold(shop.catalog, books, hold.id, hold.used)
    if held.lots and hold.used < hold.units:
        review(shop, books)  # a second plan may have been kept only because its credits were in use


def _correct_fair_use(catalog: Catalog, books: Books, hold: AppHold) -> None:
    """What was not used does not count. The request itself does, as one of the shop's that fails."""
    account, meter = books.account, catalog.meters.get(hold.meter)
    if meter and account.fair_use_day == (hold.expires_at - HOLD_LIFETIME) // DAY:
        unused = meter.requests_in(hold.units) - max(1, meter.requests_in(hold.used))
        account.fair_use[meter.name] = max(0, account.fair_use.get(meter.name, 0) - unused)
