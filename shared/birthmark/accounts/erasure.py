"""Erasing an account: what names or describes the person goes, and the money records stay."""

import secrets
from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal

from birthmark.accounts.challenges import EmailChange
from birthmark.accounts.erasure_journal import note_erasure
from birthmark.accounts.merging import take_claims
from birthmark.accounts.planners import FeedsBeforeMerge
from birthmark.billing.directory import account_of, jobs_of, reloaded, update_account
from birthmark.billing.ledger import Books, queue_job
from birthmark.billing.meters import release
from birthmark.billing.review import review
from birthmark.billing.waiting import waiting_for
from birthmark.content.records import Document, Exchange, Planner, account_files
from birthmark.domain.account import Account, EmailOwner
from birthmark.domain.brand import Brand, Brief, PastEdition, SavedDesign, Share, brand_files
from birthmark.domain.designs import outgoing_files
from birthmark.domain.job import Job
from birthmark.domain.posts import Month
from birthmark.domain.tasks import Erase, Erased, Errand, RemovePreviews, task_name
from birthmark.domain.upload import Upload, originals_of, photo_files
from birthmark.jobs.lifecycle import LEASE, Attempt, end_job
from birthmark.records import Change, Record
from birthmark.shop import Shop
from birthmark.telemetry import log_failure
from birthmark.transactions import editing, transact

_AT_ONCE = 25


def erase_account(
    shop: Shop, account: Account, reason: str = "", purchase: Literal["mine", "theirs"] | None = None
) -> None:
    """Closes the account at once. Its rows and files are removed by the job that this leaves.

    `purchase` says who owns what waits for its email. With no answer, that stays and stops renewing.
    """
    if purchase == "mine" and account.state == "member":
        take_claims(shop, account)
        account = reloaded(shop, account.id)
    erased, task = close_account(shop, account, reason, is_theirs=purchase == "theirs")
    try:
        note_erasure(shop, erased, task)
    except Exception as error:
        log_failure("erasure_not_noted", error, account_id=erased.id)  # the job does it too


def close_account(
    shop: Shop, account: Account, reason: str, *, is_theirs: bool, at: int | None = None
) -> tuple[Account, Erase]:
    def step(books: Books) -> tuple[Account, Erase]:
        erased, erased_at = books.account, at or books.now
        renewing = [each for each in waiting_for(shop, erased) if each.renews and not is_theirs]
        if erased.email and (
            owner := editing(shop, books.change, EmailOwner, EmailOwner.key_of(erased.email))
        ):
            owner.account_id, owner.erased_at = None, None if is_theirs else erased_at
            owner.unanswered = sorted({str(each.purchase.subscription_id) for each in renewing})
        task = Erase(list(erased.brands), sorted({each.account.id for each in renewing}), is_theirs)
        queue_job(books, task)
        erased.erased_at, erased.secret, erased.is_demo = erased_at, secrets.token_hex(32), False
        erased.email, erased.receipt_emails, erased.answers, erased.brands = None, [], None, {}
        erased.zone, erased.promotion, erased.unpaid = None, None, {}
        erased.unproven_receipts = dict.fromkeys(erased.unproven_receipts, "")
        for subscription in erased.subscriptions.values():
            subscription.payer = None
        for hold_id in erased.app_holds:
            release(shop.catalog, books, hold_id)
        books.enter("erased", reason=reason)
        review(shop, books)
        return erased, task

    return update_account(shop, account, step)


def delete_personal_data(attempt: Attempt, task: Erase) -> None:
    shop = attempt.shop
    account = account_of(shop, attempt.job.account_id)
    note_erasure(shop, account, task)
    for other in task.other_accounts:
        transact(shop, partial(_review, shop, other))
    jobs = jobs_of(shop, account)
    personal = [job for job in jobs if not isinstance(job.task, Errand | Erased)]
    if any(job.state == "running" for job in personal):
        # Its worker can no longer commit, but may yet upload a file. So look again once it must have stopped.
        attempt.save(partial(_erase_again, attempt, task))
    for job in personal:
        transact(shop, partial(_blank, shop, job))
    for brand_id in task.brand_ids:
        _remove_brand(shop, brand_id)
    for owner in account.ids:
        _delete_all(shop, partial(shop.store.under, Document, Document.prefix(owner), _AT_ONCE))
        _delete_all(shop, partial(shop.store.under, Exchange, Exchange.prefix(owner), _AT_ONCE))
        _delete_all(shop, partial(shop.store.under, Planner, Planner.key_of(owner), _AT_ONCE))
        _delete_all(shop, partial(shop.store.under, FeedsBeforeMerge, FeedsBeforeMerge.key_of(owner)))
        _delete_all(shop, partial(shop.store.under, Upload, Upload.prefix(owner), _AT_ONCE))
        for prefix in (account_files(owner), photo_files(owner), originals_of(owner), outgoing_files(owner)):
            shop.files.delete_under(prefix)
    _delete_all(shop, partial(shop.store.under, EmailChange, EmailChange.key_of(account.id)))
    for guest_id in account.absorbed:
        transact(shop, partial(_forget_receipt_emails, shop, guest_id, account.id))


def remove_previews(attempt: Attempt, task: RemovePreviews) -> None:
    for brand_id in task.brand_ids:
        _remove_brand(attempt.shop, brand_id)


def _review(shop: Shop, account_id: str, change: Change) -> None:
    review(shop, Books(account_of(shop, account_id), change, shop.now()))


def _forget_receipt_emails(shop: Shop, guest_id: str, holder_id: str, change: Change) -> None:
    guest = shop.store.get(Account, Account.key_of(guest_id))
    if guest and guest.merged_into == holder_id and (guest.receipt_emails or guest.zone):
        guest.is_receipt_corrected |= bool(guest.receipt_emails)
        guest.receipt_emails, guest.zone = [], None
        change.put(guest)


def _erase_again(attempt: Attempt, task: Erase, change: Change) -> None:
    again = Job.new(attempt.job.account_id, task, attempt.shop.now())
    again.queue(attempt.shop.now(), LEASE)
    change.put(again)


def _blank(shop: Shop, stale: Job, change: Change) -> None:
    if job := editing(shop, change, Job, stale.key):
        job.task = Erased(task_name(job.task))
        if job.is_open:
            end_job(shop, change, job, "erased")


def _remove_brand(shop: Shop, brand_id: str) -> None:
    brand = shop.store.get(Brand, Brand.key_of(brand_id))
    if brand and brand.share_token:
        _delete_all(shop, partial(shop.store.under, Share, Share.key_of(brand.share_token), _AT_ONCE))
    _delete_all(shop, partial(shop.store.under, PastEdition, PastEdition.prefix(brand_id), _AT_ONCE))
    _delete_all(shop, partial(shop.store.under, Brief, Brief.prefix(brand_id), _AT_ONCE))
    _delete_all(shop, partial(shop.store.under, SavedDesign, SavedDesign.prefix(brand_id), _AT_ONCE))
    _delete_all(shop, partial(shop.store.under, Month, Month.prefix(brand_id), _AT_ONCE))
    _delete_all(shop, partial(shop.store.under, Brand, Brand.key_of(brand_id), _AT_ONCE))
    shop.files.delete_under(brand_files(brand_id))


def _delete_all(shop: Shop, some: Callable[[], Sequence[Record]]) -> None:
    def step(change: Change) -> bool:
        change.delete(*some())
        return len(change.deletes) == _AT_ONCE

    while transact(shop, step):
        continue
