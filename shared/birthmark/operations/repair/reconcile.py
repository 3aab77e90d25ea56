"""Settles every sale again from Stripe's present state, and takes up what the shop had given up."""

from copy import deepcopy
from functools import partial

from msgspec import Struct

from birthmark.adapters.stripe.shapes import ORDER, tags
from birthmark.billing.directory import account_of, jobs_of
from birthmark.billing.ledger import Books, queue_job
from birthmark.billing.meters import capture, end_hold, release
from birthmark.billing.review import review
from birthmark.billing.settle import refresh, settle
from birthmark.domain.account import Account
from birthmark.domain.apps import AppHold
from birthmark.domain.job import Job
from birthmark.domain.order import ORDER_LISTS, Order
from birthmark.domain.sale import Hint
from birthmark.domain.tasks import CancelSubscription, Refund, Task
from birthmark.errors import Misconfigured
from birthmark.operations.admin_adapters import stripe_statements
from birthmark.operations.failures import in_plain_words
from birthmark.operations.lookup import find
from birthmark.operations.outcome import changes
from birthmark.operations.progress import Progress, silent
from birthmark.operations.repair import outstanding
from birthmark.records import Change
from birthmark.shop import Shop
from birthmark.transactions import transact


class Reconciled(Struct, frozen=True):
    sales: int
    accounts: int
    changes: dict[str, list[str]]  # by account
    failures: dict[str, str]  # by Checkout Session


def reconcile(shop: Shop, who: str | None = None, progress: Progress = silent) -> Reconciled:
    progress("Reading Stripe and the table")
    accounts, hints = _everything(shop) if who is None else _concerning(shop, who)
    before = {account.id: account for account in accounts}
    concerned = {account.id for account in accounts if account.purchases or account.holds}
    failures = {}
    for done, hint in enumerate(hints, 1):
        progress(f"Settling sale {done} of {len(hints)}")
        try:
            if settled := settle(shop, hint, thorough=True):
                concerned.add(account_of(shop, settled.order.account_id).id)
        except Misconfigured:
            raise
        except Exception as error:  # one sale's trouble stops no other
            failures[str(hint.session_id)] = in_plain_words(error)
    changed = {}
    for done, account_id in enumerate(sorted(concerned), 1):
        progress(f"Checking account {done} of {len(concerned)}")
        after, taken_up = transact(shop, partial(_take_up, shop, account_id))
        earlier = before.get(after.id) or Account(id=after.id, created_at=after.created_at)
        if told := changes(shop.catalog, earlier, after, shop.now()) + taken_up:
            changed[after.id] = told
    return Reconciled(len(hints), len(concerned), changed, failures)


def _everything(shop: Shop) -> tuple[list[Account], list[Hint]]:
    completed = reversed(stripe_statements(shop).completed_sessions())
    hints = [Hint(session_id=session["id"], order_id=tags(session).get(ORDER)) for session in completed]
    undecided = (shop.store.get(Order, key) for name in ORDER_LISTS for key, _ in shop.store.listed(name))
    hints += [Hint(session_id=o.session_id, order_id=o.id) for o in undecided if o and o.session_id]
    accounts = [account for account in shop.store.scan(Account) if not account.merged_into]
    return accounts, list({hint.session_id: hint for hint in hints}.values())


def _concerning(shop: Shop, who: str) -> tuple[list[Account], list[Hint]]:
    accounts, sales = find(shop, who)
    oldest_first = sorted(sales, key=lambda sale: sale.payments[0].at if sale.payments else 0)
    return accounts, [Hint(session_id=sale.session_id, order_id=sale.order_id) for sale in oldest_first]


def _take_up(shop: Shop, account_id: str, change: Change) -> tuple[Account, list[str]]:
    account = account_of(shop, account_id)
    as_read, books, told = deepcopy(account), Books(account, change, shop.now()), []
    for job_id in account.job_holds:
        job = shop.store.get(Job, Job.key_of(job_id))
        if job and job.state == "done":
            capture(books, job_id)
            told.append(f"{job_id}: its hold is captured")
        elif job is None or not job.is_open:
            release(shop.catalog, books, job_id)
            told.append(f"{job_id}: its hold is released")
    for hold_id in account.app_holds:
        row = shop.store.get(AppHold, AppHold.key_of(hold_id))
        if row is None or row.state != "held" or row.expires_at <= books.now:
            used = row.used if row else 0
            end_hold(shop.catalog, books, hold_id, used)
            told.append(f"{hold_id}: it is {'captured' if used else 'released'}")
    review(shop, books, refresh)

    errands: list[tuple[Task, str]] = [
        (Refund(purchase.id), f"{purchase.id}: its refund is asked for again")
        for purchase in outstanding.refunds_owed(account)
        if purchase.stripe_can_refund
    ]
    errands += [
        (CancelSubscription(each.id), f"{each.id}: its cancellation is asked for again")
        for each in account.subscriptions.values()
        if each.stopped_at and not each.has_ended
    ]
    jobs = [*change.puts.values(), *(jobs_of(shop, account) if errands else [])]
    in_hand = [job.task for job in jobs if isinstance(job, Job) and job.is_open]
    for task, words in errands:
        if task not in in_hand:
            queue_job(books, task)
            told.append(words)
    if account == as_read and not change.added:
        change.puts.clear()
    return account, told
