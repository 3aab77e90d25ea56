"""From an email or any id to the accounts and the sales that it concerns."""

from collections.abc import Iterable
from typing import NamedTuple

from birthmark.adapters.stripe.search import PREFIXES
from birthmark.billing.directory import account_by_customer, account_by_email, find_account
from birthmark.billing.matching import order_id_for
from birthmark.domain.account import Account, Claim
from birthmark.domain.brand import Brand
from birthmark.domain.job import Job
from birthmark.domain.order import Order, SeenEvent
from birthmark.domain.sale import Sale
from birthmark.errors import NotFound
from birthmark.ids import is_id
from birthmark.operations.admin_adapters import stripe_search
from birthmark.operations.refusals import refused
from birthmark.shop import Shop
from birthmark.text import email_or_none

_OWN_PREFIXES = ("acct", "brand", "gift", "hold", "job", "ord")


class Found(NamedTuple):
    accounts: list[Account]
    sales: list[Sale]


def nothing_found(who: str) -> NotFound:
    advice = " Ask for the email that they paid with, or the payment's id." if "@" in who else ""
    return NotFound("not_found", "This shop knows nothing of {who}.{advice}", who=who, advice=advice)


def understood(typed: str) -> str:
    """An email in its one spelling, or an id. An id may be pasted as the end of a page's address."""
    if email := email_or_none(typed.strip().removeprefix("mailto:").rpartition("<")[2].removesuffix(">")):
        return email
    who = typed.strip().partition("?")[0].rstrip("/").rpartition("/")[2]
    if not is_id(who) or "_" not in who or who.partition("_")[0] not in (*_OWN_PREFIXES, *PREFIXES):
        raise refused(f"{typed!r} is neither an email nor the id of a payment, order, account, brand or job.")
    return who


def _distinct(accounts: Iterable[Account | None]) -> list[Account]:
    return list({account.id: account for account in accounts if account}.values())


def accounts_in_table(shop: Shop, who: str) -> list[Account]:
    """For an email, its verified account and then the guests who paid with it."""
    if "@" in who:
        guests = (find_account(shop, claim.guest_id) for claim in shop.store.under(Claim, Claim.prefix(who)))
        waiting = [guest for guest in guests if guest and who in guest.receipt_emails]
        return _distinct([account_by_email(shop, who), *waiting])
    return _distinct([_account_behind(shop, who)])


def _account_behind(shop: Shop, who: str) -> Account | None:
    store, account_id = shop.store, None
    match who.partition("_")[0]:
        case "acct":
            account_id = who
        case "cus":
            return account_by_customer(shop, who)
        case "ord" if order := store.get(Order, Order.key_of(who)):
            account_id = order.account_id
        case "brand" if brand := store.get(Brand, Brand.key_of(who)):
            account_id = brand.made_by
        case "job" if job := store.get(Job, Job.key_of(who)):
            account_id = job.account_id
        case "evt" if event := store.get(SeenEvent, SeenEvent.key_of(who)):
            account_id = event.account_id
        case "gift" | "hold":
            account_id = f"acct_{who.split('_')[1]}"
    return find_account(shop, account_id) if account_id else None


def order_of(shop: Shop, sale: Sale) -> Order | None:
    return shop.store.get(Order, Order.key_of(sale.order_id or order_id_for(sale.session_id)))


def _owner_of(shop: Shop, sale: Sale) -> Account | None:
    order = order_of(shop, sale)
    return find_account(shop, order.account_id) if order else None


def _sales(shop: Shop, session_ids: Iterable[str]) -> list[Sale]:
    sales = (shop.stripe.sale(session_id) for session_id in dict.fromkeys(session_ids))
    return [sale for sale in sales if sale and sale.is_ours]


def _named_directly(shop: Shop, typed: str, *, emails_too: bool) -> Found:
    who, search, session_ids = understood(typed), stripe_search(shop), []
    accounts = accounts_in_table(shop, who)
    if "@" in who and emails_too:
        # Stripe matches an address exactly as it was typed, which a phone begins with a capital.
        as_typed = typed.strip() if email_or_none(typed) else who
        session_ids = [
            s for each in dict.fromkeys([who, as_typed, who.capitalize()]) for s in search.by_email(each)
        ]
    elif "@" not in who and who.partition("_")[0] in PREFIXES:
        session_ids = search.by_id(who)
    sales = _sales(shop, session_ids)
    owned = [(sale, _owner_of(shop, sale)) for sale in sales]
    if "@" in who:  # Stripe still has the address of somebody who was erased
        owned = [(sale, owner) for sale, owner in owned if not owner or owner.erased_at is None]
    sales, accounts = [sale for sale, _ in owned], _distinct([*accounts, *(owner for _, owner in owned)])
    if not accounts and not sales and who.startswith(("cs_", "in_", "pi_", "sub_")):
        # A purchase that Stripe knows nothing of can be found only by looking at every account.
        accounts = [
            account
            for account in shop.store.scan(Account)
            if any(who in (p.id, p.payment_intent, p.subscription_id) for p in account.purchases)
        ]
    return Found(accounts, sales)


def orders_of(shop: Shop, account: Account) -> list[Order]:
    """Those that were paid or are still open."""
    order_ids = [p.order_id for p in account.purchases] + [c.order_id for c in account.checkouts.values()]
    orders = (shop.store.get(Order, Order.key_of(each)) for each in dict.fromkeys(order_ids) if each)
    return [order for order in orders if order]


def find(shop: Shop, typed: str) -> Found:
    """With every sale of those accounts that Stripe knows, settled or not."""
    accounts, sales = _named_directly(shop, typed, emails_too=True)
    if not accounts and not sales:
        raise nothing_found(understood(typed))
    session_ids = [o.session_id for account in accounts for o in orders_of(shop, account) if o.session_id]
    for customer in filter(None, (account.customer_id for account in accounts)):
        session_ids += stripe_search(shop).by_id(customer)
    known = {sale.session_id for sale in sales}
    return Found(accounts, sales + _sales(shop, (each for each in session_ids if each not in known)))


def accounts_of(shop: Shop, typed: str) -> list[Account]:
    """An email here means only the accounts that hold it, never one that it merely paid for."""
    accounts = _named_directly(shop, typed, emails_too=False).accounts
    if not accounts:
        raise nothing_found(understood(typed))
    return accounts


def one_account(shop: Shop, typed: str) -> Account:
    first, *others = accounts_of(shop, typed)
    if others and first.email != understood(typed):
        ids = ", ".join(account.id for account in (first, *others))
        raise refused(f"That is {len(others) + 1} accounts: {ids}. Name one of them.")
    return first


def label(account: Account) -> str:
    if account.erased_at:
        return f"somebody erased ({account.id})"
    if account.email:
        return f"{account.email} ({account.id})"
    return f"a guest{f' who paid as {account.mail_address}' if account.mail_address else ''} ({account.id})"
