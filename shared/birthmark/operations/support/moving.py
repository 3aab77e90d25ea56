"""An operator gives a brand or a purchase to another account."""

from copy import deepcopy
from functools import partial

from msgspec import Struct

from birthmark.accounts.giving import give
from birthmark.accounts.merging import verified_account
from birthmark.accounts.move_journal import MoveNote, note_move
from birthmark.accounts.transfers import Belongings, belongings
from birthmark.billing.directory import account_by_email, account_of
from birthmark.billing.ledger import Books, queue_job
from birthmark.billing.review import review
from birthmark.billing.settle import refresh
from birthmark.domain.account import Account
from birthmark.domain.purchase import Purchase
from birthmark.domain.tasks import Notify
from birthmark.operations.lookup import label, one_account, understood
from birthmark.operations.outcome import changes
from birthmark.operations.refusals import refused
from birthmark.operations.support.gifts import checked_reason
from birthmark.records import Change
from birthmark.shop import Shop
from birthmark.telemetry import log_failure
from birthmark.transactions import transact

_MOVABLE = ("brand_", "cs_", "gift_", "in_", "ord_", "pi_", "sub_")


class Move(Struct, frozen=True, kw_only=True):
    """Its lists are empty when the account had the thing already."""

    from_account_id: str
    from_account: str
    account_id: str
    account: str
    is_new: bool = False
    brands: list[str] = []
    purchases: list[str] = []
    changes: list[str] = []
    mailed: list[str] = []


def move(shop: Shop, what: str, to: str, reason: str) -> Move:
    """A brand moves with all its purchases, and a subscription with all its payments.

    An email names its verified account, which is made if there is none. For a dry run, pass `dry_if(...)`.
    """
    reason, what, to = checked_reason(reason), understood(what), understood(to)
    if not what.startswith(_MOVABLE):
        raise refused("Name a brand or a purchase by its id. `birthmark explain` lists the ids.")
    target = account_by_email(shop, to) if "@" in to else one_account(shop, to)
    source = target if target and _has(target, what) else _holder(shop, what)
    moved, note = transact(shop, partial(_move, shop, what, source.id, target.id if target else to, reason))
    try:
        if note:
            note_move(shop, note)
    except Exception as error:  # the move is made, and the operator must be told so
        log_failure("move_not_noted", error, account_id=moved.account_id)
    return moved


def _named(account: Account, what: str) -> list[Purchase]:
    return [p for p in account.purchases if what in (p.id, p.order_id, p.payment_intent, p.subscription_id)]


def _has(account: Account, what: str) -> bool:
    return what in account.brands or bool(_named(account, what))


def _holder(shop: Shop, what: str) -> Account:
    account = one_account(shop, what)
    if what.startswith("gift_") and not _has(account, what):  # its id names the account that first had it
        return next((each for each in shop.store.scan(Account) if _has(each, what)), account)
    return account


def _move(
    shop: Shop, what: str, source_id: str, to: str, reason: str, change: Change
) -> tuple[Move, MoveNote | None]:
    old = account_of(shop, source_id)
    if not _has(old, what):
        raise refused(f"{label(old)} has no brand or purchase {what}. Was it paid for and settled?")
    present = account_by_email(shop, to) if "@" in to else account_of(shop, to)
    if present and present.id == old.id:
        same = Move(from_account_id=old.id, from_account=label(old), account_id=old.id, account=label(old))
        return same, None
    if present and present.erased_at is not None:
        raise refused(f"{present.id} was erased.")
    source = Books(old, change, shop.now())
    target = (
        Books(present, change, shop.now()) if present else verified_account(shop, change, to, old.language)
    )
    new, moving = target.account, _with_all_that_belongs(old, what)
    notes = give(shop, source, target, moving, reason)
    before = deepcopy(new)
    review(shop, source, refresh)
    review(shop, target, refresh)
    _tell_both(shop, source, target, moving)
    moved = Move(
        from_account_id=old.id,
        from_account=label(old),
        account_id=new.id,
        account=label(new),
        is_new=present is None,
        brands=sorted(moving.brands),
        purchases=[f"{p.terms.product} ({p.id})" for p in new.purchases if p.id in moving.purchases],
        changes=[*changes(shop.catalog, before, new, target.now), *notes],
        mailed=[each.mail_address for each in (old, new) if each.mail_address],
    )
    return moved, _note_of(source, target, moving)


def _note_of(source: Books, target: Books, moving: Belongings) -> MoveNote:
    firsts = [p for p in target.account.purchases if p.id in moving.purchases and not p.is_renewal]
    return MoveNote(
        at=max(source.now, target.now),
        position=source.account.ledger_length,
        source=source.account.id,
        target=target.account.id,
        brands=sorted(moving.brands),
        purchases=[p.id for p in firsts],
        sales={p.id: p.order_id for p in firsts if p.order_id},
    )


def _tell_both(shop: Shop, source: Books, target: Books, moving: Belongings) -> None:
    """Neither mail names the other party, who may be a stranger."""
    purchases = [p for p in target.account.purchases if p.id in moving.purchases]
    latest = max(purchases, key=lambda purchase: (purchase.may_stand, purchase.at), default=None)
    about = latest.terms.product if latest else shop.catalog.free_tier.title, min(moving.brands, default=None)
    subscriptions = (target.account.subscriptions[each] for each in moving.subscriptions)
    reason = "renews" if any(each.is_live and each.cancel_at is None for each in subscriptions) else ""
    queue_job(source, Notify("moved_out", *about, reason=reason))
    queue_job(target, Notify("moved_in", *about, reason=reason))


def _with_all_that_belongs(account: Account, what: str) -> Belongings:
    named = _named(account, what)
    brand_ids = {what, *(purchase.brand_id for purchase in named)}
    purchases = named + [p for p in account.purchases if p.brand_id and p.brand_id in brand_ids]
    moving = belongings(account, {each for each in account.brands if each in brand_ids}, purchases)
    moving.orders |= {each.order_id for scope, each in account.checkouts.items() if scope in moving.brands}
    return moving
