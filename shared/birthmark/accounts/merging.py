"""Merges a guest's brands and purchases into the account of a proven email."""

from functools import partial

from birthmark.accounts.address_jobs import follow_address
from birthmark.accounts.inboxes import inbox_of, note_inbox
from birthmark.accounts.planners import remember_feeds
from birthmark.accounts.transfers import belongings, orders_of, transfer
from birthmark.accounts.unmerging import holder_of, later_previews, take_back
from birthmark.billing.directory import account_of, update_account
from birthmark.billing.ledger import Books
from birthmark.billing.meters import grant_free_allowances
from birthmark.billing.review import review
from birthmark.brand.lookup import brands_of
from birthmark.content.planner import merge_planners
from birthmark.content.records import Document, Exchange
from birthmark.domain.account import Account, Claim, EmailOwner, GuestRows, email_partition
from birthmark.domain.upload import Upload
from birthmark.ids import new_id
from birthmark.records import Change
from birthmark.shop import Shop
from birthmark.transactions import transact


def verified_account(
    shop: Shop, change: Change, email: str, language: str, *, with_free_allowances: bool = True
) -> Books:
    """The email's account, made now if it has none."""
    owner = shop.store.get(EmailOwner, EmailOwner.key_of(email))
    if owner and owner.account_id:
        if email != inbox_of(email):  # an older owner's digest does not tell which inbox it is
            note_inbox(shop, change, email)
        return Books(account_of(shop, owner.account_id), change, shop.now())
    account = Account(id=new_id("acct"), created_at=shop.now(), language=language, email=email)
    books = Books(account, change, shop.now())
    if note_inbox(shop, change, email) and with_free_allowances:
        grant_free_allowances(shop.catalog, books)
    owner = owner or EmailOwner(partition=email_partition(email), account_id=None)
    owner.account_id = account.id
    change.put(owner)
    return books


def absorb(shop: Shop, books: Books, guest_id: str, *, is_present: bool, said_mine: bool = False) -> None:
    """Does nothing unless that is still a guest. `is_present` says that its own browser is signing in."""
    guest, account = shop.store.get(Account, Account.key_of(guest_id)), books.account
    if guest is None or not guest.is_guest:
        return
    is_unproven = is_present and guest.state == "paying_guest" and account.email not in guest.receipt_emails
    may_have_paid = guest.state == "guest" and bool(guest.checkouts)  # with an address that is not yet known
    if is_unproven:
        account.unproven_receipts[guest.id] = guest.receipt_emails[-1]
    if is_present and not is_unproven and (said_mine or not may_have_paid):
        account.customer_id = account.customer_id or guest.customer_id
    else:  # it may be a stranger's, with a stranger's card, and the merge may have to be undone
        remember_feeds(shop, books.change, guest, account)
    account.brands |= guest.brands
    account.posts_ordered |= guest.posts_ordered
    account.purchases += guest.purchases
    account.subscriptions |= guest.subscriptions
    account.checkouts = guest.checkouts | account.checkouts
    account.unpaid = guest.unpaid | account.unpaid
    account.zone, account.promotion = account.zone or guest.zone, guest.promotion or account.promotion
    account.lots |= guest.lots
    account.holds |= guest.holds
    account.wants_briefs &= guest.wants_briefs
    account.absorbed.append(guest.id)
    account.guest_rows[guest.id] = _rows_of(shop, guest, books.now)
    merge_planners(shop, books.change, guest, account)
    emptied = Account(
        id=guest.id,
        version=guest.version,
        created_at=guest.created_at,
        secret=guest.secret,
        session_epoch=guest.session_epoch,
        ledger_length=guest.ledger_length,
        language=guest.language,
        zone=guest.zone,
        receipt_emails=guest.receipt_emails,
        is_receipt_corrected=guest.is_receipt_corrected or (said_mine and may_have_paid),
        corrected_at=guest.corrected_at,
        was_taken_back=guest.was_taken_back,
        customer_id=guest.customer_id,
        customers_deleted=guest.customers_deleted,
        wants_briefs=guest.wants_briefs,
        merged_into=account.id,
        claimed_at=None if is_present else books.now,
        still_shows=[] if is_present else list(guest.brands),
    )
    books.change.put(emptied)
    books.enter("merged", guest.id)
    review(shop, books)


def _rows_of(shop: Shop, guest: Account, now: int) -> GuestRows:
    """Whatever adds such a row writes the guest too, so one that is added meanwhile repeats the merge."""
    kinds = (
        kind for kind in (Document, Exchange, Upload) if shop.store.under(kind, kind.prefix(guest.id), 1)
    )
    return GuestRows(now, guest.ledger_length, [kind.stored_as for kind in kinds])


def take_claims(shop: Shop, account: Account) -> None:
    """Brings in the guests who paid with this email in other browsers, one transaction each."""

    def take(claim: Claim, change: Change) -> None:
        books = Books(account_of(shop, account.id), change, shop.now())
        if books.account.email == account.email and (fresh := shop.store.get(Claim, claim.key)):
            change.delete(fresh)
            absorb(shop, books, claim.guest_id, is_present=False)

    for claim in shop.store.under(Claim, Claim.prefix(str(account.email))):
        transact(shop, partial(_release, shop, claim, account))
        transact(shop, partial(take, claim))


def _release(shop: Shop, claim: Claim, claimant: Account, change: Change) -> None:
    """From whoever signed in on the paying browser under another address, and never said it was theirs."""
    guest = shop.store.get(Account, Account.key_of(claim.guest_id))
    holder = holder_of(shop, guest) if guest and guest.is_absorbed else None
    if guest is None or holder is None or guest.id not in holder.unproven_receipts:
        return
    if holder.id == claimant.id:  # it has changed its email to the receipt's
        del holder.unproven_receipts[guest.id]
        change.put(holder)
    elif shop.store.get(Claim, claim.key):
        follow_address(take_back(shop, Books(holder, change, shop.now()), guest, was_present=True), [])


def give_back(shop: Shop, member: Account) -> None:
    """What came along at a sign-in is somebody else's, so it waits for its receipt's address."""

    def step(guest_id: str, books: Books) -> None:
        guest = shop.store.get(Account, Account.key_of(guest_id))
        if guest and guest_id in books.account.unproven_receipts:
            follow_address(take_back(shop, books, guest, was_present=True), [])

    for guest_id in list(member.unproven_receipts):
        update_account(shop, account_of(shop, member.id), partial(step, guest_id))


def keep_later_previews(shop: Shop, books: Books, guest_id: str) -> None:
    """The purchase is another's and waits for them. They must not get this person's birth data with it."""
    guest = shop.store.get(Account, Account.key_of(guest_id))
    if guest is None:
        return
    orders = orders_of(shop, guest)
    paid_for = {*guest.checkouts, *(purchase.brand_id for purchase in guest.purchases)}
    if previews := later_previews(brands_of(shop, guest), guest.purchases, paid_for, orders):
        left = Books(guest, books.change, books.now)
        transfer(shop, left, books, belongings(guest, previews, []), "made on a shared computer")
        review(shop, books)


def close_guest(shop: Shop, guest_id: str, account: Account) -> None:
    """The paying browser has signed in to the account that claimed it, so there is nothing to correct."""

    def step(change: Change) -> None:
        guest = shop.store.get(Account, Account.key_of(guest_id))
        if guest and guest.merged_into == account.id and (guest.claimed_at or guest.still_shows):
            guest.claimed_at, guest.still_shows = None, []
            change.put(guest)

    transact(shop, step)
