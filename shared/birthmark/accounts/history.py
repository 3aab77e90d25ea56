"""An account's ledger, with the dates and amounts that its owner would give it."""

from collections import Counter
from collections.abc import Iterator

from msgspec import Struct

from birthmark.billing.entitlement import usable_lots
from birthmark.domain.account import Account
from birthmark.domain.catalog import Catalog
from birthmark.domain.ledger import LedgerEntry
from birthmark.domain.purchase import Purchase
from birthmark.records import DAY


class HistoryEntry(Struct, frozen=True):
    at: int
    kind: str
    meter: str | None
    amount: int
    product: str | None
    ref: str
    used: int = 0  # by a capture, whose `amount` is 0 because the reservation took the units
    app: str | None = None  # the operator's other app that spent


def history_entries(
    catalog: Catalog, account: Account, ledger: list[LedgerEntry], now: int
) -> list[HistoryEntry]:
    """The latest first. Without the operator's reasons, which are not written for the buyer."""
    products = {purchase.id: purchase.terms.product for purchase in account.purchases}
    products |= {subscription.id: subscription.product for subscription in account.subscriptions.values()}
    taken: Counter[str] = Counter()
    for entry in ledger:
        taken[entry.ref] -= entry.amount if entry.kind in ("reserve", "release") else 0

    def shown(entry: LedgerEntry) -> HistoryEntry:
        purchase = account.purchase(entry.ref) if entry.kind == "expire" else None
        at = min(entry.at, _lapsed_at(catalog, account, purchase)) if purchase else entry.at
        used = max(0, taken[entry.ref]) if entry.kind == "capture" else 0
        product, app = products.get(entry.ref), entry.app or None
        return HistoryEntry(at, entry.kind, entry.meter, entry.amount, product, entry.ref, used, app)

    entries = map(shown, [*ledger, *_unrecorded_expiries(catalog, account, now)])
    return sorted(entries, key=lambda entry: entry.at, reverse=True)


def without_finished_holds(entries: list[HistoryEntry]) -> list[HistoryEntry]:
    """For a page, where one line says what a request used."""
    captured = {entry.ref for entry in entries if entry.kind == "capture"}
    return [
        entry for entry in entries if entry.kind not in ("reserve", "release") or entry.ref not in captured
    ]


def _lapsed_at(catalog: Catalog, account: Account, purchase: Purchase) -> int:
    """The ledger notes an expiry only at the account's next change. A late renewal extends an allowance."""
    end = purchase.period.end if purchase.period else purchase.at
    later = (p for p in account.purchases if p.subscription_id and p.period and p.period.start >= end)
    renewed_at = min((p.at for p in later if p.subscription_id == purchase.subscription_id), default=None)
    subscription, grace_ends = (
        account.subscriptions.get(purchase.subscription_id or ""),
        end + catalog.grace_days * DAY,
    )
    if renewed_at is None and subscription:
        renewed_at = (
            grace_ends if subscription.renews_at(end) else subscription.stopped_at or subscription.ended_at
        )
    return min(max(end, renewed_at or end), grace_ends)


def _unrecorded_expiries(catalog: Catalog, account: Account, now: int) -> Iterator[LedgerEntry]:
    for lot in account.lots.values():
        purchase = account.purchase(lot.purchase_id or "")
        if not (lot.available and purchase and purchase.period and lot.meter in purchase.terms.allowances):
            continue
        if purchase.period.end <= now and lot not in usable_lots(
            catalog, account, lot.meter, purchase.brand_id, now
        ):
            lots = {lot.id: -lot.available}
            yield LedgerEntry(
                account_id=account.id,
                number=0,
                at=now,
                kind="expire",
                ref=purchase.id,
                meter=lot.meter,
                lots=lots,
            )
