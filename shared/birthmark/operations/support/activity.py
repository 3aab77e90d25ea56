"""What happened to one payment and to what it bought, in words that a bank can read."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from birthmark.accounts.moves import holder_when_paid
from birthmark.accounts.views import ledger_of
from birthmark.billing.directory import jobs_of
from birthmark.billing.downloads import Download, downloads_of
from birthmark.domain.account import Account
from birthmark.domain.assets import ASSETS
from birthmark.domain.brand import Brief
from birthmark.domain.job import Job
from birthmark.domain.ledger import LedgerEntry
from birthmark.domain.posts import Month
from birthmark.domain.tasks import Build, Notify, task_name
from birthmark.operations.formatting import day, money
from birthmark.operations.support.sale_record import SaleRecord
from birthmark.shop import Shop

_SECONDS_BEFORE = 5  # a payment's time is Stripe's, and a job's is ours
# By a task's name: what gives it when it spends no credits, and what it delivers.
_REQUESTS = {
    "document": ("documents", "a written document"),
    "reply": ("messages", "an answer to a question"),
    "blueprint": ("blueprints", "a plan of social media posts"),
    "photo": ("photo_credits", "a picture for a post"),
    "regenerate": ("regeneration", "a new version of the brand’s design or words"),
    "edit": ("logo", "a change to the brand"),
}
# By the first word of a download's record: what gives it, and what it is.
_DOWNLOADS = {
    **{name: (name, f"the file “{asset.title}”") for name, asset in ASSETS.items()},
    "website": ("kit", "the brand’s website"),
    "design": ("design_maker", "a design made with the shop’s design tool"),
    "posts": ("monthly_posts", "a set of social media posts"),
    "feed": ("feed_planner", "content from the plan of social media posts"),
}
_KEPT_FOR_GOOD = (*ASSETS, "design_maker")  # a subscription's first payment buys these, and no renewal does
_ENTERED = {"revoked": "The shop withdrew the purchase.", "repaid": "The shop repaid money outside Stripe."}


class Event(NamedTuple):
    at: int
    what: str
    is_delivery: bool = False


class _Stay(NamedTuple):
    """The time that the purchase spent in one account."""

    account: Account
    start: float
    end: float


def activity(shop: Shop, sale: SaleRecord) -> list[Event]:
    """The oldest first. What happened several times on one day is one event."""
    purchase, events = sale.purchase, list[Event]()
    stays = _stays(sale)
    for account in {stay.account.id: stay.account for stay in stays}.values():
        own, ledger = [stay for stay in stays if stay.account.id == account.id], ledger_of(shop, account)
        jobs = [job for job in jobs_of(shop, account) if job.state == "done" and job.attempts]
        found = [
            *_mails(sale, account, jobs),
            *_requests(sale, jobs, ledger),
            *_use_in_apps(sale, ledger),
            *([] if purchase.brand_id else _downloads(sale, downloads_of(shop, account.ids))),
        ]
        events += [each for each in found if any(stay.start <= each.at <= stay.end for stay in own)]
        events += _files_made(sale, jobs)
        events += [
            Event(e.at, _ENTERED[e.kind]) for e in ledger if e.ref == purchase.id and e.kind in _ENTERED
        ]
    if purchase.brand_id:
        events += _monthly_work(shop, sale, purchase.brand_id)
        events += _downloads(sale, downloads_of(shop, [purchase.brand_id]))
    amount = money(purchase.paid, purchase.terms.currency)
    # Times are whole seconds, and two clocks tell them. Nothing that a payment bought came before it.
    events = [each._replace(at=max(each.at, purchase.at)) if each.is_delivery else each for each in events]
    everything = [Event(purchase.at, f"Paid {amount}."), *events, *_money_and_moves(sale)]
    return _once_a_day(sorted(everything, key=lambda event: event.at))


def _stays(sale: SaleRecord) -> list[_Stay]:
    holders = [*(move.source for move in sale.moves), sale.account]
    times = [0, *(move.at for move in sale.moves), float("inf")]
    return [_Stay(*each) for each in zip(holders, times, times[1:], strict=False)]


def _bought(sale: SaleRecord, feature: str, at: int) -> bool:
    """Whether it was this payment that gave the feature at that moment."""
    purchase = sale.purchase
    start = max(purchase.at - _SECONDS_BEFORE, sale.order.created_at if sale.order else 0)
    if purchase.duplicate or feature not in sale.adds or not start <= at <= (purchase.reversed_at or at):
        return False
    if feature in _KEPT_FOR_GOOD:
        return not purchase.is_renewal
    return purchase.period is None or at < purchase.period.end


def _ended(job: Job) -> int:
    return job.ended_at or job.created_at  # schema 1 kept no end


def _mails(sale: SaleRecord, account: Account, jobs: list[Job]) -> Iterator[Event]:
    purchase = sale.purchase
    for job in jobs:
        task, at = job.task, _ended(job)
        if not isinstance(task, Notify) or at >= (account.erased_at or at + 1):
            continue
        is_for_it = task.order_id == purchase.order_id and (task.purchase_id or sale.first.id) == purchase.id
        is_before_it = purchase.period is not None and task.until == purchase.period.start
        if task.kind == "receipt" and is_for_it:
            yield Event(max(at, purchase.at), "Sent the receipt to the account’s email.")
        elif task.kind == "renewal_reminder" and task.purchase_id == sale.first.id and is_before_it:
            yield Event(at, "Sent an email that gave the date of this renewal and said how to cancel.")


def _files_made(sale: SaleRecord, jobs: list[Job]) -> Iterator[Event]:
    """A build also ends well when it is no longer wanted, so only files that the brand has are named."""
    unnamed = set(sale.brand.edition.files if sale.brand else ())
    for job in sorted(jobs, key=_ended):
        task = job.task
        if not isinstance(task, Build) or task.brand_id != sale.purchase.brand_id:
            continue
        made = [a for a in task.assets if a in unnamed and _bought(sale, a, job.created_at)]
        if made and _bought(sale, made[0], _ended(job)):
            unnamed -= set(made)
            yield Event(_ended(job), f"Delivered to the account, ready to download: {titles(made)}.", True)


def titles(assets: list[str]) -> str:
    return ", ".join(f"“{ASSETS[asset].title}”" for asset in assets if asset in ASSETS)


def _requests(sale: SaleRecord, jobs: list[Job], ledger: list[LedgerEntry]) -> Iterator[Event]:
    """A request that spent credits belongs to the payment that bought those credits."""
    purchase = sale.purchase
    spent = {entry.ref: entry.lots for entry in ledger if entry.kind == "reserve"}
    for job in (each for each in jobs if task_name(each.task) in _REQUESTS):
        feature, what = _REQUESTS[task_name(job.task)]
        if job.id in spent:
            is_its = any(lot.startswith(f"{purchase.id}:") for lot in spent[job.id])
        else:
            is_for_it = purchase.brand_id in (None, getattr(job.task, "brand_id", None))
            is_its = is_for_it and _bought(sale, feature, job.created_at)
        if is_its:
            yield Event(_ended(job), f"Delivered {what}, which the account had asked for.", True)


def _use_in_apps(sale: SaleRecord, ledger: list[LedgerEntry]) -> Iterator[Event]:
    taken: Counter[str] = Counter()
    for entry in (each for each in ledger if each.app):
        taken[entry.ref] -= entry.lots.get(f"{sale.purchase.id}:{entry.meter}", 0)
    for entry in (each for each in ledger if each.kind == "capture" and taken[each.ref] > 0):
        yield Event(entry.at, f"Used credits from this purchase in the seller’s app “{entry.app}”.", True)


def _monthly_work(shop: Shop, sale: SaleRecord, brand_id: str) -> Iterator[Event]:
    for month in shop.store.under(Month, Month.prefix(brand_id)):
        if _bought(sale, "monthly_posts", month.at):
            yield Event(month.at, f"Delivered the social media posts for the month {month.month}.", True)
    for brief in shop.store.under(Brief, Brief.prefix(brand_id)):
        if _bought(sale, "monthly_brief", brief.at):
            yield Event(brief.at, f"Delivered the ideas for posts for the month {brief.month}.", True)


def _downloads(sale: SaleRecord, downloads: list[Download]) -> Iterator[Event]:
    for each in downloads:
        feature, what = _DOWNLOADS.get(each.what.partition(" ")[0], ("", ""))
        if feature == "monthly_posts" and sale.purchase.brand_id is None:
            feature = "feed_planner"
        if _bought(sale, feature, each.at):
            yield Event(each.at, f"Downloaded {what}.", True)


def _money_and_moves(sale: SaleRecord) -> Iterator[Event]:
    for refund in sale.refunds:
        verb = "Refunded" if refund.status == "succeeded" else "Began a refund of"
        yield Event(refund.at, f"{verb} {money(refund.amount, sale.purchase.terms.currency)} ({refund.id}).")
    yield from moves(sale)


def moves(sale: SaleRecord) -> Iterator[Event]:
    for move, stay in zip(sale.moves, _stays(sale)[1:], strict=True):
        if move.is_return:
            what = "The purchase went back to its payer, from another account that had it for a time."
        elif stay.account.id == holder_when_paid(sale.account, sale.first, sale.moves).id:
            what = "The shop moved the purchase back to the account that first had it."
        else:
            what = "The shop moved the purchase to another account, and later use is by that account."
        yield Event(move.at, what)


def _once_a_day(events: list[Event]) -> list[Event]:
    """A move parts two accounts' events, so those before it and after it are counted apart."""
    firsts: dict[tuple[int, str, str], Event] = {}
    counts: Counter[tuple[int, str, str]] = Counter()
    run = 0
    for event in events:
        run += not event.is_delivery
        key = run, day(event.at), event.what
        firsts.setdefault(key, event)
        counts[key] += 1
    return [
        event._replace(what=f"{event.what[:-1]} ({counts[key]} times that day).")
        if counts[key] > 1
        else event
        for key, event in firsts.items()
    ]
