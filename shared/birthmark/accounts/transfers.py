"""Moves brands and purchases between two accounts, with their orders, credits and open jobs."""

from collections import defaultdict
from collections.abc import Mapping

from msgspec import Struct
from msgspec.structs import replace

from birthmark.billing.directory import jobs_of
from birthmark.billing.ledger import Books, queue_job
from birthmark.billing.meters import release
from birthmark.brand.photo_changes import withhold_photos
from birthmark.domain.account import Account
from birthmark.domain.apps import reserved_for
from birthmark.domain.brand import Brand, Share
from birthmark.domain.job import Job
from birthmark.domain.order import Order
from birthmark.domain.purchase import Purchase
from birthmark.domain.tasks import Build, Errand, HandOver, Monthly
from birthmark.jobs.lifecycle import Attempt, books_for, end_job
from birthmark.records import Change
from birthmark.shop import Shop
from birthmark.transactions import editing

_AT_ONCE = 5  # brands with their links, and jobs, so that both fit one small transaction


class Belongings(Struct, kw_only=True):
    """The ids of what moves."""

    brands: set[str]
    purchases: set[str]
    subscriptions: set[str]
    orders: set[str]
    lots: set[str]


def belongings(account: Account, brands: set[str], purchases: list[Purchase]) -> Belongings:
    """A subscription is never split: one of its payments brings all the others."""
    subscriptions = {purchase.subscription_id for purchase in purchases if purchase.subscription_id}
    whole = purchases + [p for p in account.purchases if p.subscription_id in subscriptions]
    ids = {purchase.id for purchase in whole}
    return Belongings(
        brands=brands,
        purchases=ids,
        subscriptions=subscriptions & account.subscriptions.keys(),
        orders={purchase.order_id for purchase in whole if purchase.order_id},
        lots={lot.id for lot in account.lots.values() if lot.purchase_id in ids},
    )


def orders_of(shop: Shop, account: Account) -> list[Order]:
    """Those that were paid or are still open."""
    ids = [p.order_id for p in account.purchases] + [each.order_id for each in account.checkouts.values()]
    found = shop.store.get_many({Order.key_of(order_id): Order for order_id in ids if order_id})
    return [order for order in found.values() if isinstance(order, Order)]


def transfer(
    shop: Shop,
    source: Books,
    target: Books,
    moving: Belongings,
    reason: str,
    already_entered: Mapping[str, int] | None = None,
    *,
    closes_links: bool = False,
) -> None:
    """Both must share one change, and the caller fulfils both afterwards.

    `already_entered` holds the units, by lot, that the target's own ledger accounts for.
    """
    job_ids = _jobs_to_hand_over(shop, source, target, moving)
    for hold_id in (*job_ids, *_app_holds_on(source, target, moving)):
        release(shop.catalog, source, hold_id)
    _enter(source, target, moving, reason, already_entered or {})
    old, new = source.account, target.account
    for brand_id in [each for each in old.brands if each in moving.brands]:
        new.brands[brand_id] = old.brands.pop(brand_id)
    purchases = [purchase for purchase in old.purchases if purchase.id in moving.purchases]
    old.purchases = [purchase for purchase in old.purchases if purchase.id not in moving.purchases]
    new.purchases += purchases
    new.subscriptions |= {each: old.subscriptions.pop(each) for each in sorted(moving.subscriptions)}
    new.lots |= {each: old.lots.pop(each) for each in list(old.lots) if each in moving.lots}
    for scope in [scope for scope, each in old.checkouts.items() if each.order_id in moving.orders]:
        new.checkouts.setdefault(scope, old.checkouts.pop(scope))
    for scope in [
        key for key, each in old.unpaid.items() if key in moving.brands or each.order_id in moving.orders
    ]:
        new.unpaid.setdefault(scope, old.unpaid.pop(scope))
    # A tier whose brand was erased, or stays behind, waits for another brand.
    for purchase in purchases:
        purchase.brand_id = purchase.brand_id if purchase.brand_id in new.brands else None
    for subscription in (new.subscriptions[each] for each in moving.subscriptions):
        subscription.brand_id = subscription.brand_id if subscription.brand_id in new.brands else None
    for order_id in sorted(moving.orders):
        # Webhooks find the account by the order. Writing it also stops a `settle` that read it earlier.
        order = shop.store.get(Order, Order.key_of(order_id))
        if order and order.account_id != new.id:
            order.account_id = new.id
            source.change.put(order)
    hand_over(shop, target, HandOver(sorted(moving.brands), job_ids, closes_links))


def _enter(
    source: Books, target: Books, moving: Belongings, reason: str, already_entered: Mapping[str, int]
) -> None:
    """Each account's entries must go on adding up to its lots."""
    account = source.account
    firsts = [p.id for p in account.purchases if p.id in moving.purchases and not p.is_renewal]
    out, into = f"{reason} (to {target.account.id})", f"{reason} (from {account.id})"
    for ref in firsts or sorted(moving.brands):
        source.enter("moved_out", ref, reason=out)
        target.enter("moved_in", ref, reason=into)
    by_meter: dict[str, dict[str, int]] = defaultdict(dict)
    for lot_id in sorted(moving.lots | already_entered.keys()):
        lot = account.lots.get(lot_id) if lot_id in moving.lots else None
        if units := (lot.available if lot else 0) - already_entered.get(lot_id, 0):
            by_meter[lot_id.rpartition(":")[2]][lot_id] = units
    for meter, lots in by_meter.items():
        source.enter("moved_out", meter=meter, lots={lot: -units for lot, units in lots.items()}, reason=out)
        target.enter("moved_in", meter=meter, lots=lots, reason=into)


def _jobs_to_hand_over(shop: Shop, source: Books, target: Books, moving: Belongings) -> list[str]:
    def uses_what_moves(job: Job) -> bool:
        hold = source.account.holds.get(job.id)
        return bool(hold and (job.account_id == target.account.id or moving.lots & hold.lots.keys()))

    open_jobs = (job for job in jobs_of(shop, source.account) if job.is_open)
    return [job.id for job in open_jobs if uses_what_moves(job) or _is_about(job, moving)]


def _app_holds_on(source: Books, target: Books, moving: Belongings) -> list[str]:
    return [
        hold_id
        for hold_id, hold in source.account.app_holds.items()
        if reserved_for(hold_id) == target.account.id
        or hold.brand_id in moving.brands
        or moving.lots & hold.lots.keys()
    ]


def hand_over(shop: Shop, target: Books, task: HandOver) -> None:
    """Makes the rows of some brands and jobs follow their account's. A job of its own does the rest."""
    change = target.change
    for job_id in task.job_ids[:_AT_ONCE]:
        # A job's id names its account. So a request fails, and owed work is queued anew.
        job = editing(shop, change, Job, Job.key_of(job_id))
        if job and job.is_open:
            is_owed = job.hold_expires_at is None and isinstance(job.task, Build | Monthly | Errand)
            job.hold_expires_at = None  # the transfer released it
            end_job(shop, change, job, None if is_owed else "moved")
            if is_owed:
                queue_job(target, job.task, priority=job.lane == "priority")
    for brand_id in filter(target.account.brands.__contains__, task.brand_ids[:_AT_ONCE]):
        if brand := editing(shop, change, Brand, Brand.key_of(brand_id)):
            brand.made_by = target.account.id
            withhold_photos(shop, target, brand)
            if task.closes_links:
                _close_public_link(shop, change, brand)
    rest = replace(task, brand_ids=task.brand_ids[_AT_ONCE:], job_ids=task.job_ids[_AT_ONCE:])
    if rest.brand_ids or rest.job_ids:
        queue_job(target, rest)


def finish_transfer(attempt: Attempt, task: HandOver) -> None:
    shop = attempt.shop
    attempt.finish(lambda change, job: hand_over(shop, books_for(shop, change, job), task))


def _close_public_link(shop: Shop, change: Change, brand: Brand) -> None:
    if brand.share_token and (link := shop.store.get(Share, Share.key_of(brand.share_token))):
        change.delete(link)
    brand.share_token = None


def _is_about(job: Job, moving: Belongings) -> bool:
    """The most exact id that the task has decides."""
    for field, ids in (
        ("purchase_id", moving.purchases),
        ("subscription_id", moving.subscriptions),
        ("order_id", moving.orders),
        ("brand_id", moving.brands),
    ):
        if named := getattr(job.task, field, None):
            return named in ids
    return False
