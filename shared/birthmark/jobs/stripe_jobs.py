"""The jobs that call Stripe: refunds, cancellations, and events to settle later."""

from birthmark.billing.decision_journal import note_decisions
from birthmark.billing.directory import account_of
from birthmark.billing.refunds import RefundAsked
from birthmark.billing.settle import report_refund_given_up, settle, settle_order
from birthmark.domain.account import Account
from birthmark.domain.order import Order
from birthmark.domain.purchase import Purchase
from birthmark.domain.sale import Hint, RefundReason
from birthmark.domain.tasks import CancelSubscription, Refund, Settle
from birthmark.jobs.lifecycle import Attempt
from birthmark.telemetry import count


def refund(attempt: Attempt, task: Refund) -> None:
    """Asks once. If the refund fails, `settle` counts that and queues another job, or gives up."""
    # An earlier attempt or the operator may have refunded it.
    account, purchase = _settled(attempt, task.purchase_id)
    note_decisions(attempt.shop, account, purchase)
    if not purchase.refund_owed or purchase.payment_intent is None:
        return
    if not purchase.stripe_can_refund:
        report_refund_given_up(purchase.order_id)
        return
    key = f"refund-{purchase.id}-{purchase.refunded}-{purchase.refund_due}"
    attempt.shop.stripe.refund(purchase.payment_intent, purchase.refund_owed, key, _reason(purchase))
    total = purchase.refunded + purchase.refund_owed
    _settled(attempt, task.purchase_id, RefundAsked(purchase.id, total, purchase.refund_failures))


def _reason(purchase: Purchase) -> RefundReason:
    if purchase.returned_for == "fraud":
        return "fraudulent"  # Stripe then blocks the card
    return "requested_by_customer" if purchase.returned_for or purchase.unused_refund else "duplicate"


def _settled(
    attempt: Attempt, purchase_id: str, asked: RefundAsked | None = None
) -> tuple[Account, Purchase]:
    shop = attempt.shop

    def stored() -> tuple[Account, Purchase]:
        account = account_of(shop, attempt.job.account_id)
        purchase = account.purchase(purchase_id)
        if purchase is None:
            raise LookupError(purchase_id)
        return account, purchase

    _, purchase = stored()
    if order := shop.store.get(Order, Order.key_of(str(purchase.order_id))):
        settle_order(shop, order, thorough=True, refund_asked=asked)
    return stored()


def cancel_subscription(attempt: Attempt, task: CancelSubscription) -> None:
    attempt.shop.stripe.cancel_subscription(task.subscription_id)
    attempt.shop.stripe.void_unpaid_invoices(task.subscription_id)
    settle(attempt.shop, Hint(subscription_id=task.subscription_id))


def settle_event(attempt: Attempt, task: Settle) -> None:
    settled = settle(attempt.shop, task.hint, thorough=task.hint.event_id is None)
    if settled and settled.changed and task.hint.event_id:
        count("RepairedEvent")
