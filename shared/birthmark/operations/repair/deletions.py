"""Deletes again what a backup brought back: erased accounts, deleted previews and photos, revoked keys."""

from collections.abc import Collection
from functools import partial
from pathlib import PurePosixPath

from birthmark.accounts.erasure import close_account
from birthmark.accounts.erasure_journal import erasure_notes
from birthmark.apps.callers import mark_revoked
from birthmark.billing.directory import account_of, find_account
from birthmark.billing.ledger import Books, queue_job
from birthmark.billing.matching import unmatched_account_id
from birthmark.billing.settle import settle
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand, brand_files
from birthmark.domain.job import Job
from birthmark.domain.restoration import REVOKED_KEYS
from birthmark.domain.sale import Hint
from birthmark.domain.tasks import DeleteUpload, RemovePreviews
from birthmark.domain.upload import Upload, photo_files
from birthmark.records import Change
from birthmark.shop import Shop
from birthmark.transactions import transact


def revoke_again(shop: Shop) -> None:
    for note in shop.files.keys(REVOKED_KEYS):
        transact(shop, partial(mark_revoked, shop, PurePosixPath(note).stem))


def erase_again(shop: Shop, accounts: list[Account]) -> list[str]:
    """Each at its own time, and after its own sales: a payment that reaches an erased account is refunded."""
    done = {p.id for account in accounts if account.state == "erased" for p in account.purchases}
    holders = {brand_id: account.id for account in accounts for brand_id in account.brands}
    erased = []
    for note in erasure_notes(shop):
        for session_id in (each for each in note.sales if each not in done):
            sale = shop.stripe.sale(session_id, lambda _: False)
            settle(shop, Hint(session_id=session_id, order_id=sale.order_id if sale else None), thorough=True)
        for account_id in (*note.accounts, *map(unmatched_account_id, note.sales)):
            account = find_account(shop, account_id)
            if account and account.state != "erased":
                close_account(shop, account, "again, after a restore", is_theirs=note.is_theirs, at=note.at)
                erased.append(account.id)
        for brand_id in holders.keys() & note.brands:  # it was moved to the erased account
            transact(shop, partial(_remove_brand, shop, holders[brand_id], brand_id))
    return erased


def delete_again(shop: Shop, accounts: list[Account]) -> None:
    """The bucket did not go back, so a row with no files at all is one that its owner deleted."""
    with_files = _brands_with_files(shop)
    for account in (account_of(shop, each.id) for each in accounts if each.brands.keys() - with_files):
        for brand_id in account.brands.keys() - with_files - account.checkouts.keys():
            brand = shop.store.get(Brand, Brand.key_of(brand_id))
            if brand and brand.preview_pictures and not account.purchases_for(brand_id):
                transact(shop, partial(_remove_brand, shop, account.id, brand_id))
    for upload in shop.store.scan(Upload):
        if upload.file and not shop.files.keys(photo_files(upload.account_id, upload.id)):
            transact(shop, partial(_remove_upload, shop, upload))


def stray_folders(shop: Shop, known_brands: Collection[str]) -> list[str]:
    """The files of the brands that were made after the backup."""
    return [brand_files(each) for each in sorted(_brands_with_files(shop)) if each not in known_brands]


def _brands_with_files(shop: Shop) -> set[str]:
    return {key.split("/")[1] for key in shop.files.keys(brand_files("").removesuffix("/"))}


def _remove_brand(shop: Shop, account_id: str, brand_id: str, change: Change) -> None:
    account = account_of(shop, account_id)
    if account.brands.pop(brand_id, None) is None:
        return
    for purchase in account.purchases_for(brand_id):
        purchase.brand_id = None
    for subscription in (each for each in account.subscriptions.values() if each.brand_id == brand_id):
        subscription.brand_id = None
    queue_job(Books(account, change, shop.now()), RemovePreviews([brand_id]))


def _remove_upload(shop: Shop, stale: Upload, change: Change) -> None:
    if upload := shop.store.get(Upload, stale.key):
        change.delete(upload)
        change.put(Job.new(upload.account_id, DeleteUpload(upload.account_id, upload.id), shop.now()))
