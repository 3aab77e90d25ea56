"""Grants, reserves, captures and releases units. Every move makes a ledger entry."""

from birthmark.billing.entitlement import entitlement, usable_lots
from birthmark.billing.ledger import Books
from birthmark.billing.refills import EnoughForToday, NothingLeft, refill_of
from birthmark.domain.catalog import Catalog
from birthmark.domain.purchase import Hold, Lot, Purchase
from birthmark.errors import SignInFirst
from birthmark.i18n import N_
from birthmark.records import DAY


def grant(books: Books, lot: Lot, reason: str = "") -> None:
    books.account.lots[lot.id] = lot
    books.enter("grant", lot.purchase_id or "", meter=lot.meter, lots={lot.id: lot.available}, reason=reason)


def grant_free_allowances(catalog: Catalog, books: Books) -> None:
    for meter, units in catalog.free_plan.credits.items():
        grant(books, Lot(id=f"free:{meter}", meter=meter, granted=units, available=units))


def reserve(catalog: Catalog, books: Books, job_id: str, hold: Hold, units: int | None = None) -> None:
    """Takes the cost of one request, unless `units` says more or less.

    Safe against a second tab because the account is written on the version at which it was read.
    """
    meter = catalog.meters[hold.meter]
    wanted = units or meter.cost
    access = entitlement(catalog, books.account, books.now)
    available = (access.brand(hold.brand_id) if hold.brand_id else access).meters[meter.name].available
    can_sign_in = books.account.email is None and not hold.app
    if available is None:
        count_fair_use(books, meter.name, meter.fair_use, meter.requests_in(wanted))
    elif available < wanted and can_sign_in and meter.name in catalog.free_plan.credits:
        raise SignInFirst("sign_in_first", N_("Sign in with your email to get your free allowance."))
    elif available < wanted:
        refill = refill_of(catalog, books.account, meter.name, hold.brand_id, books.now)
        raise NothingLeft(catalog, meter.name, refill, available)
    else:
        for lot in usable_lots(catalog, books.account, meter.name, hold.brand_id, books.now):
            if taken := min(wanted, lot.available):
                lot.available -= taken
                wanted -= taken
                hold.lots[lot.id] = taken
        moved = {lot: -taken for lot, taken in hold.lots.items()}
        books.enter("reserve", job_id, meter=meter.name, lots=moved, app=hold.app)
    books.account.holds[job_id] = hold


def count_fair_use(books: Books, name: str, daily_limit: int, requests: int = 1) -> None:
    account, today = books.account, books.now // DAY
    if account.fair_use_day != today:
        account.fair_use_day, account.fair_use = today, {}
    if account.fair_use.get(name, 0) + requests > daily_limit:
        raise EnoughForToday(name, daily_limit, (today + 1) * DAY)
    account.fair_use[name] = account.fair_use.get(name, 0) + requests


def capture(books: Books, job_id: str) -> None:
    hold = books.account.holds.pop(job_id, None)
    if hold and hold.lots:
        books.enter("capture", job_id, meter=hold.meter, app=hold.app)


def release(catalog: Catalog, books: Books, job_id: str) -> None:
    end_hold(catalog, books, job_id, used=0)


def end_hold(catalog: Catalog, books: Books, job_id: str, used: int) -> None:
    """Captures `used` units, the oldest first, and gives back the rest."""
    hold = books.account.holds.pop(job_id, None)
    if not hold or not hold.lots:
        return
    unused, to_keep = {}, used
    for lot_id, units in hold.lots.items():
        if units > to_keep:
            unused[lot_id] = units - to_keep
            books.account.lots[lot_id].available += unused[lot_id]
        to_keep = max(0, to_keep - units)
    if unused:
        books.enter("release", job_id, meter=hold.meter, lots=unused, app=hold.app)
    if used:
        books.enter("capture", job_id, meter=hold.meter, app=hold.app)
    align_lots(catalog, books)  # its purchase may have been refunded meanwhile


def align_lots(catalog: Catalog, books: Books) -> None:
    """Makes every purchase's units follow whether it stands."""
    for purchase in books.account.purchases:
        for meter, units in purchase.terms.credits.items():
            _align(books, purchase, meter, units)
        has_lapsed = not purchase.period or purchase.period.end + catalog.grace_days * DAY <= books.now
        for meter, units in purchase.terms.allowances.items():
            if has_lapsed:
                _expire(books, f"{purchase.id}:{meter}")
            else:
                _align(books, purchase, meter, units)


def _align(books: Books, purchase: Purchase, meter: str, units: int) -> None:
    lot_id = f"{purchase.id}:{meter}"
    lot = books.account.lots.get(lot_id)
    if lot is None:
        if purchase.stands:
            grant(books, Lot(id=lot_id, meter=meter, granted=units, available=units, purchase_id=purchase.id))
    elif purchase.stands and lot.withdrawn:
        books.enter("restore", purchase.id, meter=meter, lots={lot.id: lot.withdrawn})
        lot.available, lot.withdrawn = lot.available + lot.withdrawn, 0
    elif not purchase.stands and lot.available:
        books.enter("withdraw", purchase.id, meter=meter, lots={lot.id: -lot.available})
        lot.available, lot.withdrawn = 0, lot.withdrawn + lot.available


def _expire(books: Books, lot_id: str) -> None:
    lot = books.account.lots.get(lot_id)
    if lot is None or any(lot_id in hold.lots for hold in books.account.holds.values()):
        return
    if lot.available:
        books.enter("expire", lot.purchase_id or "", meter=lot.meter, lots={lot_id: -lot.available})
    del books.account.lots[lot_id]
