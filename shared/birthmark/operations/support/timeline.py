"""One account's orders, payments, events, ledger and jobs, in the order in which they happened."""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from birthmark.domain.account import Account
from birthmark.domain.job import Job
from birthmark.domain.ledger import LedgerEntry
from birthmark.domain.order import Order, SeenEvent
from birthmark.domain.sale import Sale
from birthmark.domain.tasks import Build, Notify, Regenerate, task_name
from birthmark.operations.formatting import counted, day, money

Source = Literal["account", "order", "stripe", "event", "ledger", "job", "download"]
# Times are whole seconds. Within one, causes come before their effects.
_WITHIN_A_SECOND: tuple[Source, ...] = ("account", "order", "stripe", "event", "ledger", "job")


class Happening(Struct, frozen=True):
    at: int
    source: Source
    what: str
    id: str


def timeline(
    accounts: list[Account],
    orders: list[Order],
    sales: list[Sale],
    events: list[SeenEvent],
    ledger: list[LedgerEntry],
    jobs: list[Job],
) -> list[Happening]:
    products = {p.id: p.terms.product for account in accounts for p in account.purchases}
    products |= {s.id: s.product for account in accounts for s in account.subscriptions.values()}
    happenings = [
        *(Happening(account.created_at, "account", "opened", account.id) for account in accounts),
        *map(_order, orders),
        *(happening for sale in sales for happening in _payments(sale)),
        *(Happening(event.at, "event", event.type, event.id) for event in events),
        *(_entry(entry, products.get(entry.ref)) for entry in sorted(ledger, key=lambda entry: entry.number)),
        *map(_job, jobs),
    ]
    return sorted(happenings, key=lambda each: (each.at, _WITHIN_A_SECOND.index(each.source)))


def _order(order: Order) -> Happening:
    what = f"{order.terms.product} for {money(order.terms.due_now, order.terms.currency)}, now {order.state}"
    if order.matched_by != "order":
        what += f"; a Payment Link, matched by {order.matched_by}"
    return Happening(order.created_at, "order", what, order.id)


def _payments(sale: Sale) -> Iterator[Happening]:
    for payment in sale.payments:
        what = f"took {money(payment.paid, sale.currency)}"
        if payment.period:
            what += f" for the period to {day(payment.period.end)}"
        if payment.reversals and payment.reversals.refunded:
            what += f"; {money(payment.reversals.refunded, sale.currency)} since refunded"
        if payment.reversals and payment.reversals.charged_back:
            what += f"; {money(payment.reversals.charged_back, sale.currency)} lost in a dispute"
        if payment.reversals and payment.reversals.disputed:
            what += f"; {money(payment.reversals.disputed, sale.currency)} in an open dispute"
        yield Happening(payment.at, "stripe", what, payment.payment_intent or payment.id)


def _entry(entry: LedgerEntry, product: str | None) -> Happening:
    what = entry.kind.replace("_", " ")
    if entry.meter:
        what += f" {entry.amount:+} {entry.meter}" if entry.lots else f" {entry.meter}"
        what += f" by {entry.app}" if entry.app else ""
    elif product:
        what = f"{product} {what}"
    return Happening(entry.at, "ledger", f"{what}: {entry.reason}" if entry.reason else what, entry.ref)


def _job(job: Job) -> Happening:
    what = task_name(job.task)
    match job.task:
        case Build(assets=assets):
            what += f" of {counted(len(assets), 'asset')}"
        case Regenerate(element=element):
            what += f" {element}"
        case Notify(kind=kind):
            what = f"mail ({kind.replace('_', ' ')})"
    what += f", now {job.state}"
    if job.attempts > 1:
        what += f" after {job.attempts} attempts"
    if job.failure:
        what += f" ({job.failure})"
    return Happening(job.created_at, "job", what, job.id)
