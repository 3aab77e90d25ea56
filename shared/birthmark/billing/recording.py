"""Copies the present state of a sale onto its order and account."""

import msgspec

from birthmark.billing.claims import note_receipt_email
from birthmark.billing.ledger import Books, queue_job
from birthmark.billing.refunds import RefundAsked, record_reversals
from birthmark.billing.unpaid import note_outcome
from birthmark.domain.account import OpenCheckout
from birthmark.domain.order import Order
from birthmark.domain.purchase import Purchase, Subscription, Terms
from birthmark.domain.sale import Payment, Sale
from birthmark.domain.tasks import Notify
from birthmark.ids import digest
from birthmark.records import DAY
from birthmark.text import email_or_none

_WHOLE_PERIOD = {"month": 27 * DAY, "year": 364 * DAY}


def record_sale(books: Books, order: Order, sale: Sale, asked: RefundAsked | None = None) -> None:
    note_receipt_email(books, order, sale)
    if sale.state != order.state:
        _note_change(books, order, sale)
    order.session_id, order.state = sale.session_id, sale.state
    _note_checkout(books, order, sale)
    record_payments(books, order, sale, asked)


def record_payments(books: Books, order: Order, sale: Sale, asked: RefundAsked | None = None) -> None:
    if sale.state in ("paid", "failed"):
        _record_subscription(books, order, sale)
        for payment in sale.payments:
            _record_payment(books, order, sale, payment, asked)


def _note_change(books: Books, order: Order, sale: Sale) -> None:
    account, about = books.account, (order.terms.product, order.brand_id)
    if sale.state == "failed":
        if _was_paid_another_way(books, order):
            return
        queue_job(books, Notify("payment_failed", *about, order_id=order.id))
    elif (sale.is_on_its_way or sale.awaits_buyer) and order.matched_by != "reference":
        pending = Notify("payment_pending", *about, sale.total, sale.currency, order_id=order.id)
        queue_job(books, msgspec.structs.replace(pending, reason="voucher" if sale.awaits_buyer else ""))
    elif sale.state == "paid" and (held := account.promotion):
        is_spent = held.id == order.options.promotion_code or not held.is_valid(books.now)
        account.promotion = None if is_spent else held
    note_outcome(account, order, sale, books.now)


def _was_paid_another_way(books: Books, order: Order) -> bool:
    """Somebody who left a voucher unpaid and used a card must not be asked to try again."""
    latest = books.account.checkouts.get(order.scope)
    if latest and latest.is_pending and latest.order_id != order.id:
        return True
    since = (p for p in books.account.purchases if p.stands and p.at >= order.created_at)
    return any((p.brand_id, p.terms.product) == (order.brand_id, order.terms.product) for p in since)


def _note_checkout(books: Books, order: Order, sale: Sale) -> None:
    checkouts = books.account.checkouts
    present = checkouts.get(order.scope)
    is_the_present_one = present is not None and present.order_id == order.id
    if order.state == "pending" and not sale.awaits_buyer and (present is None or is_the_present_one):
        checkouts[order.scope] = OpenCheckout(order.id, order.terms.product, is_pending=True)
    elif order.state not in ("open", "pending") and is_the_present_one:
        del checkouts[order.scope]


def _record_subscription(books: Books, order: Order, sale: Sale) -> None:
    state = sale.subscription
    if state is None:
        return
    first_seen = Subscription(
        id=state.id,
        first_purchase_id=sale.session_id,
        product=order.terms.product,
        customer=sale.customer,
        began_at=state.began_at,
        brand_id=order.brand_id,
        payer=None if order.matched_by in ("order", "customer") else digest(email_or_none(sale.email) or ""),
    )
    subscription = books.account.subscriptions.setdefault(state.id, first_seen)
    subscription.status = state.status
    subscription.cancel_at = state.cancel_at
    subscription.unpaid_invoice = state.unpaid_invoice
    subscription.period_end, subscription.price = state.period_end, state.price
    subscription.unpaid_period, subscription.needs_address = state.unpaid_period, state.needs_address
    subscription.next_charge, subscription.ended_at = state.next_charge, state.ended_at
    if subscription.stopped_at is None or subscription.cancelled_at is None:
        subscription.cancelled_at = (
            state.cancelled_at
        )  # our own cancellation overwrites the buyer's in Stripe


def _record_payment(
    books: Books, order: Order, sale: Sale, payment: Payment, asked: RefundAsked | None
) -> None:
    account = books.account
    purchase = account.purchase(payment.id)
    if purchase is None:
        is_renewal = payment.id != sale.session_id
        subscription = account.subscriptions[sale.subscription.id] if sale.subscription else None
        is_gift = is_renewal and payment.kind == "free"
        purchase = Purchase(
            id=payment.id,
            terms=_terms(order.terms, payment, is_renewal),
            at=payment.at,
            brand_id=subscription.brand_id if subscription else order.brand_id,
            order_id=None if is_gift else order.id,
            reason="a trial or a forgiven invoice, in Stripe" if is_gift else "",
            paid=payment.paid,
            payment_intent=payment.payment_intent,
            subscription_id=subscription.id if subscription else None,
            is_renewal=is_renewal,
            period=payment.period,
            is_adjustment=payment.kind == "adjustment",
            tax=0 if is_gift else payment.tax,
            presented=payment.presented,
            consent=None if is_renewal else sale.consent,
            payer=None if is_renewal else digest(email_or_none(sale.email) or ""),
            lost_brand=order.lost_brand,
            is_given=order.matched_by == "reference" and not is_renewal,
        )
        if earlier := order.decided.get(purchase.id):
            purchase.recover(earlier)
        account.purchases.append(purchase)
        books.new_purchases.add(purchase.id)
    if payment.kind == "free":
        purchase.period = payment.period
    elif not purchase.is_renewal and order.matched_by != "reference" and account.state != "erased":
        # An invoice shows the payer's name and address, and anybody can pay for a reference. Those of
        # renewals are in the portal: years of their long addresses would not fit in the account's row.
        purchase.invoice_url = payment.invoice_url
    if payment.reversals:
        record_reversals(books, purchase, payment.reversals, asked)


def _terms(sold: Terms, payment: Payment, is_renewal: bool) -> Terms:
    """Credits come only with a whole period that was sold. Any other time brings only its allowances."""
    terms = msgspec.structs.replace(sold, once=0, tier_prices={}) if is_renewal else sold
    period = payment.period
    if period is None:  # with its plan, a renewal without a period would hold that plan for good
        return Terms(product=sold.product, currency=sold.currency) if is_renewal else terms
    is_whole = not is_renewal or period.end - period.start >= _WHOLE_PERIOD.get(str(sold.interval), 0)
    if payment.kind == "sale" and is_whole:
        return terms
    return msgspec.structs.replace(terms, credits={})
