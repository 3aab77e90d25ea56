"""Stripe's billing portal, where a buyer changes card or billing details, finds invoices, or cancels."""

from collections.abc import Iterator
from urllib.parse import urlencode

from msgspec import Struct

from birthmark.billing.checkout_terms import brand_name
from birthmark.billing.entitlement import entitlement, require
from birthmark.billing.readiness import synced
from birthmark.billing.refusals import NoSubscription
from birthmark.domain.account import Account
from birthmark.domain.order import Order
from birthmark.domain.purchase import Subscription
from birthmark.domain.sale import CustomerGone
from birthmark.ids import digest
from birthmark.shop import Shop
from birthmark.telemetry import log_failure
from birthmark.text import site_path


class PortalRequest(Struct, frozen=True, forbid_unknown_fields=True):
    """After a merge an account may have several Stripe customers; either id chooses among them."""

    brand_id: str | None = None
    subscription_id: str | None = None
    return_to: str | None = None


class PortalOpened(Struct, frozen=True):
    url: str


def can_manage(account: Account, subscription: Subscription) -> bool:
    """The portal shows a card and an address, so it never opens on a subscription that another pays."""
    return subscription.payer is None or subscription.payer in _own_addresses(account)


def open_portal(shop: Shop, account: Account, request: PortalRequest, language: str) -> PortalOpened:
    back = {"return_to": site_path(request.return_to) or "/account"}
    # Not gated on the feature alone: somebody whose card has failed needs the portal most,
    # and somebody whose plan has ended still needs its invoices.
    managed = [
        subscription
        for subscription in account.subscriptions.values()
        if can_manage(account, subscription)
        and request.brand_id in (None, subscription.brand_id)
        and request.subscription_id in (None, subscription.id)
    ]
    if managed:
        chosen = max(managed, key=lambda each: (not each.has_ended, each.began_at))
        customer, back["subscription_id"] = chosen.customer, chosen.id
    else:
        customer = None if request.subscription_id else own_customer(shop, account, request.brand_id)
    if customer is None:
        require(shop.catalog, entitlement(shop.catalog, account, shop.now()), "billing_portal")
        raise NoSubscription()
    _name_brands(shop, account, customer)
    return_url = f"{shop.site_url}/checkout/portal-return?{urlencode(back)}"
    try:
        return PortalOpened(
            shop.stripe.portal_url(customer, return_url, language, synced(shop).portal_configuration)
        )
    except CustomerGone as error:
        raise NoSubscription() from error


def _own_addresses(account: Account) -> set[str]:
    return {digest(email) for email in (account.email, *account.receipt_emails) if email}


def own_customer(shop: Shop, account: Account, brand_id: str | None = None) -> str | None:
    """Of a one-time purchase. The one that later invoices will go to comes first."""
    first = None
    for customer in own_customers(shop, account, brand_id):
        if customer == account.customer_id:
            return customer
        first = first or customer
    return first


def own_customers(shop: Shop, account: Account, brand_id: str | None = None) -> Iterator[str]:
    """Of its one-time purchases, the latest first. That one nearly always answers, so it is read alone."""
    once = (p for p in reversed(account.purchases) if p.order_id and not (p.subscription_id or p.is_given))
    paid = [(Order.key_of(str(p.order_id)), p) for p in once if brand_id in (None, p.brand_id)]
    others = {each.customer for each in account.subscriptions.values() if not can_manage(account, each)}
    for batch in filter(None, (paid[:1], paid[1:])):
        orders = shop.store.get_many({key: Order for key, _ in batch})
        for key, purchase in batch:
            if (
                isinstance(order := orders.get(key), Order)
                and order.customer
                and order.customer not in others
                and order.account_id not in account.unproven_receipts
                and (order.matched_by in ("order", "customer") or purchase.payer in _own_addresses(account))
            ):
                yield order.customer


def _name_brands(shop: Shop, account: Account, customer: str) -> None:
    """Checkout named each subscription, but its brand may have been renamed since, or chosen later."""
    shown = (each for each in account.subscriptions.values() if each.customer == customer and each.is_live)
    names = {each.id: name for each in shown if (name := brand_name(shop, each.brand_id))}
    try:
        if names:
            shop.stripe.describe_subscriptions(customer, names)
    except Exception as error:  # nothing may keep a buyer from cancelling
        log_failure("subscriptions_not_named", error, account_id=account.id)
