"""An account and its history, as its owner sees them."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct

from birthmark.accounts.history import HistoryEntry as HistoryEntry
from birthmark.accounts.history import history_entries
from birthmark.billing.entitlement import Entitlement, entitlement
from birthmark.billing.matching import payment_reference
from birthmark.billing.offers import Offer, offers
from birthmark.billing.views import PurchaseView, SubscriptionView, purchase_views, subscription_views
from birthmark.billing.waiting import Waiting
from birthmark.domain.account import Account, GuestRows
from birthmark.domain.catalog import Catalog
from birthmark.domain.ledger import LedgerEntry
from birthmark.i18n import Translator
from birthmark.shop import Shop

HISTORY_LENGTH = 100


class WaitingView(Struct, frozen=True):
    """Without its brand, which may be a stranger's."""

    product: str
    title: str
    at: int
    paid: int
    currency: str
    renews: bool


class AccountView(Struct, frozen=True):
    kind: Literal["visitor", "guest", "member"]
    email: str | None
    receipt_email: str | None  # where a guest's receipt went, unless that is the account's own email
    wants_briefs: bool
    payment_reference: str | None  # for a Payment Link's `client_reference_id`
    access: Entitlement
    purchases: list[PurchaseView]
    subscriptions: list[SubscriptionView]
    pending: list[str]  # account products whose payment is being confirmed
    offers: list[Offer]
    can_correct_receipt: bool = False
    waiting: list[WaitingView] = []  # paid for with a member's email, in another browser
    time_zone: str | None = None  # in which its mail gives dates
    promotion_code: str | None = None


class History(Struct, frozen=True):
    entries: list[HistoryEntry]  # the latest first


def account_view(
    catalog: Catalog, account: Account, now: int, _: Translator, waiting: Sequence[Waiting] = ()
) -> AccountView:
    is_own = account.is_guest or account.state == "member"
    receipt_email = next(reversed([*account.receipt_emails, *account.unproven_receipts.values()]), None)
    return AccountView(
        kind="guest" if account.is_guest else "member" if is_own else "visitor",
        email=account.email,
        receipt_email=receipt_email,
        wants_briefs=account.wants_briefs,
        payment_reference=payment_reference(account.id) if is_own else None,
        access=entitlement(catalog, account, now),
        purchases=purchase_views(catalog, account, _) if is_own else [],
        subscriptions=subscription_views(catalog, account, _) if is_own else [],
        pending=[
            scope for scope, each in account.checkouts.items() if each.is_pending and scope == each.product
        ],
        offers=offers(catalog, account, None, now, _),
        can_correct_receipt=bool(receipt_email or account.claimed_at),
        waiting=[_waiting_view(catalog, each, _) for each in _latest_of_each_sale(waiting)],
        time_zone=account.zone,
        promotion_code=account.promotion.code
        if account.promotion and account.promotion.is_valid(now)
        else None,
    )


def _latest_of_each_sale(waiting: Sequence[Waiting]) -> list[Waiting]:
    return list({each.purchase.order_id: each for each in waiting}.values())


def _waiting_view(catalog: Catalog, waiting: Waiting, _: Translator) -> WaitingView:
    purchase, product = waiting.purchase, waiting.purchase.terms.product
    return WaitingView(
        product,
        _(catalog.title(product)),
        purchase.at,
        purchase.paid,
        purchase.terms.currency,
        waiting.renews,
    )


def ledger_of(shop: Shop, account: Account, limit: int | None = None) -> list[LedgerEntry]:
    """The latest first, with the entries of the guests that it absorbed."""
    known = account.guest_rows if limit else {}
    prefixes = (LedgerEntry.prefix(owner) for owner in account.ids if owner not in known)
    entries = [entry for prefix in prefixes for entry in shop.store.under(LedgerEntry, prefix, limit)]
    return _with_guests(shop, entries, known, limit) if limit else _latest_first(entries)


def _with_guests(
    shop: Shop, entries: list[LedgerEntry], guests: dict[str, GuestRows], limit: int
) -> list[LedgerEntry]:
    """Their entries are read by key, in batches, from the latest merge back."""
    wanted = [
        (rows.merged_at, LedgerEntry.key_of(guest_id, number))
        for guest_id, rows in reversed(guests.items())
        for number in range(rows.ledger_length, 0, -1)[:limit]
    ]
    for start in range(0, len(wanted), limit):
        times, keys = zip(*wanted[start : start + limit], strict=True)
        if sum(entry.at >= times[0] for entry in entries) >= limit:
            break  # no entry of a guest is later than its merge
        found = shop.store.get_many(dict.fromkeys(keys, LedgerEntry))
        entries = entries + [each for each in map(found.get, keys) if isinstance(each, LedgerEntry)]
    return _latest_first(entries)[:limit]


def _latest_first(entries: list[LedgerEntry]) -> list[LedgerEntry]:
    return sorted(entries, key=lambda entry: entry.at, reverse=True)


def history(shop: Shop, account: Account, limit: int | None = HISTORY_LENGTH) -> History:
    if account.state == "visitor" or account.merged_into:
        return History([])
    return History(
        history_entries(shop.catalog, account, ledger_of(shop, account, limit), shop.now())[:limit]
    )
