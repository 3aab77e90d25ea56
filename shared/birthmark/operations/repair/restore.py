"""Brings a table that was restored from a backup up to date, and then opens the shop on it.

Until then no function can use the table, so no webhook or job acts on what is out of date.
Every step looks at the present state, so a run that was cut off is simply run again.
"""

from functools import partial
from typing import Any

from msgspec import Struct

from birthmark.accounts.move_journal import move_notes
from birthmark.adapters.dynamodb import DynamoStore
from birthmark.adapters.table_admin import TableAdmin
from birthmark.billing.directory import account_of, find_account
from birthmark.content.briefs import start_briefs
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand
from birthmark.domain.job import Job
from birthmark.domain.order import Order
from birthmark.domain.purchase import Purchase
from birthmark.domain.restoration import Restoration
from birthmark.domain.tasks import Notify
from birthmark.operations.dry_run import dry_if, sending_no_jobs
from birthmark.operations.progress import Progress, silent
from birthmark.operations.refusals import refused
from birthmark.operations.repair.deletions import delete_again, erase_again, revoke_again, stray_folders
from birthmark.operations.repair.lost_decisions import recover_decisions
from birthmark.operations.repair.lost_moves import move_again, without_an_owner
from birthmark.operations.repair.lost_orders import rebuild_orders
from birthmark.operations.repair.reconcile import reconcile
from birthmark.records import HOUR, Change, month_of
from birthmark.shop import Shop
from birthmark.transactions import editing, transact
from birthmark.wiring import with_events

CANNOT_COME_BACK = (
    "Brands, edits, designs, posts, documents, chats and photos. A paid brand can be made again.",
    "Accounts that bought nothing, sign-ins and sign-outs, changes of email, and requests to stop the brief.",
    "Credits that were spent. The buyers have them again.",
    "The record of downloads and of what Checkout showed, which dispute evidence quotes.",
    "What operators did: grant, revoke and repaid. Do these again.",
    "Keys for other apps. Create them again.",
)
_BRIEFS_BEGIN = 9 * HOUR  # into the month


class Restored(Struct, frozen=True, kw_only=True):
    table: str
    backup_at: int
    is_open: bool
    was_open: bool = False
    settings_added: list[str] = []
    orders_rebuilt: int = 0
    erased_again: list[str] = []
    changes: dict[str, list[str]] = {}  # by account
    must_act: dict[str, str] = {}  # by account: what its buyer is asked to do
    to_repay: list[str] = []  # purchases that an operator may have repaid since the backup
    to_move: list[str] = []  # brands and purchases that were moved to an account that was lost
    stray_folders: list[str] = []
    failures: dict[str, str] = {}  # by Checkout Session
    cannot_come_back: tuple[str, ...] = CANNOT_COME_BACK


def restore(
    live: Shop, *, dry_run: bool = False, despite_failures: bool = False, progress: Progress = silent
) -> Restored:
    table, admin = live.settings.table, TableAdmin(live.settings)
    if not live.settings.is_restored:
        raise refused(
            "This shop uses its own table, so there is nothing to restore. "
            "See “Coming back from a backup” in docs/runbook.md."
        )
    if waiting := admin.indexes_not_ready():
        states = ", ".join(f"{name} is {state}" for name, state in waiting.items())
        raise refused(f"The indexes of {table} are not ready: {states}. Restore a table with all of them.")
    lacking = admin.lacks()
    if not dry_run:
        admin.complete()
    # The shop is closed, so its own store refuses, and a worker would only be refused.
    shop = dry_if(dry_run, sending_no_jobs(live, store=with_events(live, DynamoStore(live.settings))))
    progress("Reading the table")
    restoration = transact(shop, partial(_begin, shop))
    about: dict[str, Any] = {"table": table, "backup_at": restoration.backup_at, "settings_added": lacking}
    if restoration.finished_at is not None:
        return Restored(**about, is_open=True, was_open=True)

    accounts = [account for account in shop.store.scan(Account) if not account.merged_into]
    moves = move_notes(shop, since=restoration.backup_at)
    rebuilt = rebuild_orders(shop, accounts, moves, progress, dry_run=dry_run)
    progress("Reading the refunds that were decided")
    recover_decisions(shop)
    progress("Moving again")
    move_again(shop, restoration, moves)
    progress("Erasing again")
    erased = erase_again(shop, accounts)
    revoke_again(shop)
    report = reconcile(shop, progress=progress)
    progress("Looking at the files")
    delete_again(shop, accounts)
    # A dry run's scan lacks the new accounts, and a second run's report lacks those of the first.
    paying = (account.id for account in shop.store.scan(Account) if account.purchases)
    ids = {*report.changes, *paying, *erased, *(each.target for each in moves)}
    found = (find_account(shop, each) for each in ids)
    buyers = {account.id: account for account in found if account}
    asked = {each: transact(shop, partial(_ask_to_act, shop, restoration, each)) for each in sorted(buyers)}
    strays = stray_folders(shop, {brand.id for brand in shop.store.scan(Brand)})
    opens = not dry_run and (despite_failures or not report.failures)
    if opens:
        _open(shop, live, restoration, sorted(report.failures))
    return Restored(
        **about,
        is_open=opens,
        orders_rebuilt=rebuilt,
        erased_again=erased,
        changes=report.changes,
        must_act={account_id: what for account_id, what in asked.items() if what},
        to_repay=sorted(p.id for each in buyers.values() for p in each.purchases if p.is_refund_given_up),
        to_move=without_an_owner(shop, moves),
        stray_folders=strays,
        failures=report.failures,
    )


def _begin(shop: Shop, change: Change) -> Restoration:
    table = shop.settings.table
    if earlier := shop.store.get(Restoration, Restoration.key_of(table)):
        return earlier
    rows = (shop.store.scan(Account), shop.store.scan(Order), shop.store.scan(Job))
    latest = max((row.created_at for kind in rows for row in kind), default=0)
    begun = Restoration(table=table, began_at=shop.now(), backup_at=latest)
    change.put(begun)
    return begun


def _ask_to_act(shop: Shop, restoration: Restoration, account_id: str, change: Change) -> str | None:
    """One mail for a buyer whose account or brand was lost, which says how to get what they paid for."""
    account = account_of(shop, account_id)
    is_new_account = account.is_guest and account.created_at >= restoration.began_at

    def is_out_of_reach(purchase: Purchase) -> bool:
        if not purchase.stands or purchase.is_renewal or not (purchase.awaits_brand or is_new_account):
            return False
        order = shop.store.get(Order, Order.key_of(str(purchase.order_id)))
        return order is not None and (order.rebuilt_at or order.created_at) >= restoration.began_at

    waiting = list(filter(is_out_of_reach, account.purchases)) if account.mail_address else []
    if not waiting:
        return None
    lost_brand = next((each for each in reversed(waiting) if each.awaits_brand), None)
    product = (lost_brand or waiting[-1]).terms.product
    running = {each.id for each in account.subscriptions.values() if each.is_live and each.cancel_at is None}
    renews = any(each.awaits_brand and each.subscription_id in running for each in waiting)
    notice = Notify("recovered", product, reason="renews" if renews else "brand" if lost_brand else "")
    job = Job.new(account.id, notice, shop.now(), once_for=f"restore {restoration.table}")
    if shop.store.get(Job, job.key) is None:
        change.put(job)
    return "make their brand again" if lost_brand else "sign in"


def _open(shop: Shop, live: Shop, restoration: Restoration, unsettled: list[str]) -> None:
    if month_of(restoration.backup_at - _BRIEFS_BEGIN) < month_of(shop.now() - _BRIEFS_BEGIN):
        start_briefs(shop)

    def finish(change: Change) -> None:
        if stored := editing(shop, change, Restoration, restoration.key):
            stored.finished_at, stored.unsettled = shop.now(), unsettled

    waiting = [job for job in shop.store.scan(Job) if job.is_open]
    transact(shop, finish)
    for job in waiting:  # if this is cut off, the sweep sends the rest
        live.queues.send(job.lane, [job.id])
