"""Starts a job for a request. Its access check, its reservation and its row are one write."""

from collections.abc import Callable
from itertools import count

from msgspec import Struct

from birthmark.billing.directory import readings_of
from birthmark.billing.ledger import Books
from birthmark.billing.meters import reserve
from birthmark.domain.account import Account
from birthmark.domain.job import HOLD_LIFETIME, Job, Work
from birthmark.errors import Invalid, Refusal
from birthmark.i18n import N_
from birthmark.ids import new_id
from birthmark.jobs.request_digests import is_same_request, request_digest
from birthmark.records import Change
from birthmark.shop import Shop
from birthmark.transactions import transact


class Started(Struct, frozen=True):
    job_id: str


class KeyReused(Invalid):
    def __init__(self) -> None:
        message = N_("That Idempotency-Key was used for a different request.")
        super().__init__("idempotency_key_reused", message)


def submit(
    shop: Shop,
    account: Account,
    key: str | None,
    asked: object,
    admit: Callable[[Books], Work],
    note: Callable[[Change, Job], None] = lambda change, job: None,
) -> Started:
    """`admit` checks the request against the account as it is now. `asked` tells one request from another.

    `note` adds to the same write whatever needs the job's id.
    """
    once_for = f"request {key or new_id('once')}"
    job_id, readings = Job.id_for(account.id, once_for), readings_of(shop, account)
    tries = count()

    def step(change: Change) -> None:
        # A repeat's write fails, as its job's row exists. So only a second try, or a refusal, needs to look.
        if next(tries) and _is_a_repeat(shop, job_id, asked):
            return
        books = Books(next(readings), change, shop.now())
        work = admit(books)
        job = Job.new(account.id, work.task, books.now, once_for=once_for, priority=work.is_priority)
        job.request = request_digest(asked)
        if work.hold:
            reserve(shop.catalog, books, job.id, work.hold)
            job.hold_expires_at = books.now + HOLD_LIFETIME
        change.put(job)
        note(change, job)

    try:
        transact(shop, step)
    except Refusal:
        if not (key and _is_a_repeat(shop, job_id, asked)):
            raise
    return Started(job_id)


def _is_a_repeat(shop: Shop, job_id: str, asked: object) -> bool:
    first = shop.store.get(Job, Job.key_of(job_id))
    if first and not is_same_request(first.request, asked):
        raise KeyReused()
    return first is not None
