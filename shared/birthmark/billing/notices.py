"""Decides which emails a change of purchases or subscriptions calls for. Each change is told once."""

from collections.abc import Collection, Sequence

from msgspec.structs import replace

from birthmark.billing.ledger import Books, queue_job
from birthmark.domain.catalog import Catalog
from birthmark.domain.decision import Decision, RefundDecision, StopDecision
from birthmark.domain.purchase import Purchase, Subscription
from birthmark.domain.tasks import NoticeKind, Notify
from birthmark.records import DAY

REMINDER_LEAD = 7 * DAY


def tell(
    catalog: Catalog, books: Books, decisions: Sequence[Decision], with_another: Collection[str] = ()
) -> None:
    """`decisions` are those of this change. A notice about the payment that caused one says so too.

    The notices about a purchase that is `with_another` go to its payer, so the account is told apart.
    """
    account = books.account
    refunds = [
        (d, p) for d in decisions if isinstance(d, RefundDecision) and (p := account.purchase(d.purchase_id))
    ]
    parts = [(d, p) for d, p in refunds if p.may_stand and p.unrefunded and not p.is_refund_given_up]
    notices = [_notice("surplus", purchase, d.amount) for d, purchase in parts if d.reason == "surplus"]
    for purchase in account.purchases:
        notices += _purchase_notices(purchase)
        _mark_as_told(books, purchase)
    for period in (purchase for d, purchase in parts if d.reason == "unused_days"):
        cause = next((n for n, notice in enumerate(notices) if notice.brand_id == period.brand_id), None)
        if cause is None:
            notices.append(replace(_notice("returned", period, period.unused_refund), reason="no_access"))
        else:
            notices[cause] = replace(notices[cause], unused=notices[cause].unused + period.unused_refund)
    stops = (d for d in decisions if isinstance(d, StopDecision) and d.reason != "ended_unpaid")
    stopped = [account.subscriptions[stop.subscription_id] for stop in stops]
    for notice in notices:
        also_stopped = [subscription for subscription in stopped if subscription.brand_id == notice.brand_id]
        queue_job(books, replace(notice, stops_subscription=bool(also_stopped)))
        for subscription in also_stopped:
            subscription.told_ending = True
    for product in sorted({p.terms.product for _, p in refunds if p.id in with_another and p.held_elsewhere}):
        queue_job(books, Notify("unanswered", product))
    for subscription in account.subscriptions.values():
        _tell_of_subscription(catalog, books, subscription)
        _remind_of_renewal(books, subscription)
        _warn_of_higher_charge(books, subscription)


def receipt_for(purchase: Purchase) -> Notify:
    return _notice("receipt", purchase, purchase.paid)


def _notice(kind: NoticeKind, purchase: Purchase, amount: int) -> Notify:
    until, terms = purchase.period.end if purchase.period else None, purchase.terms
    return Notify(
        kind,
        terms.product,
        purchase.brand_id,
        amount,
        terms.currency,
        until,
        purchase.order_id,
        reason=purchase.decisions[-1].reason if purchase.decisions else purchase.returned_for or "",
        purchase_id=purchase.id,
    )


def _untold_refund(purchase: Purchase) -> int:
    """A partial refund that the operator made. The shop's own refunds have notices of their own."""
    if purchase.order_id is None or not purchase.may_stand:
        return 0
    return max(0, purchase.refunded - max(purchase.told_refunded, purchase.refund_due))


def _purchase_notices(purchase: Purchase) -> list[Notify]:
    status, told = purchase.status, purchase.told_status
    if purchase.order_id is None or status == "revoked":
        return []
    notices = []
    is_shops_refund = purchase.duplicate or purchase.returned_for
    if status == "standing" and told is None:
        if not purchase.is_renewal:
            notices.append(receipt_for(purchase))
    elif status == told or (is_shops_refund and purchase.is_refund_given_up):
        pass  # the notice of what is repayable says it
    elif purchase.returned_for:
        if purchase.returned_for != "taken_back":  # the mail about the brand says it
            notices.append(_notice("returned", purchase, purchase.paid - purchase.told_refunded))
    else:
        kind: NoticeKind = "restored" if status == "standing" else status
        amounts = {
            "suspended": purchase.in_dispute,
            "lost": purchase.lost,
            "restored": purchase.paid - purchase.lost,
        }
        notices.append(_notice(kind, purchase, amounts.get(kind, purchase.paid)))
    if amount := _untold_refund(purchase):
        notices.append(_notice("partly_refunded", purchase, amount))
    if purchase.may_stand and purchase.lost > purchase.told_lost:
        notices.append(_notice("partly_lost", purchase, purchase.lost - purchase.told_lost))
    if purchase.is_refund_given_up and purchase.refund_due > purchase.told_repayable:
        notices.append(_notice("repayable", purchase, purchase.refund_owed))
    return notices


def _mark_as_told(books: Books, purchase: Purchase) -> None:
    if purchase.status != purchase.told_status:
        is_decided = (
            purchase.decisions and (purchase.duplicate or purchase.returned_for) and not purchase.revoked
        )
        books.enter(
            purchase.status, purchase.id, reason=purchase.decisions[-1].why if is_decided else purchase.reason
        )
    if _untold_refund(purchase):
        books.enter("partly_refunded", purchase.id)
    if purchase.may_stand and purchase.lost != purchase.told_lost:
        if purchase.lost > purchase.told_lost:
            books.enter("partly_lost", purchase.id)
        purchase.told_lost = purchase.lost
    if purchase.is_refund_given_up:
        purchase.told_repayable = purchase.refund_due
    purchase.told_status, purchase.told_refunded = purchase.status, purchase.refunded


def _tell_of_subscription(catalog: Catalog, books: Books, subscription: Subscription) -> None:
    paid_through = books.account.paid_through(subscription)
    if paid_through is None:
        return
    about = subscription.product, subscription.brand_id
    if subscription.is_live and subscription.unpaid_invoice not in (None, subscription.told_unpaid):
        subscription.told_unpaid = subscription.unpaid_invoice
        grace_ends = paid_through + catalog.grace_days * DAY
        reason = "address" if subscription.needs_address else "" if books.now < grace_ends else "no_grace"
        queue_job(books, Notify("renewal_failed", *about, until=grace_ends, reason=reason))
    # The mail says that nothing more is charged, so it waits for the last renewal.
    is_ending = not subscription.is_live or (
        subscription.is_in_last_period and not subscription.unpaid_period
    )
    if is_ending and not subscription.told_ending:
        reason = "unpaid" if subscription.unpaid_period else "" if books.now < paid_through else "ended"
        if (
            not reason
            and subscription.decision
            and subscription.decision.reason in ("payer_erased", "held_elsewhere")
        ):
            reason = subscription.decision.reason
        queue_job(books, Notify("cancelled", *about, until=paid_through, reason=reason))
    elif subscription.told_ending and not is_ending and not subscription.is_in_last_period:
        first_id = subscription.first_purchase_id
        queue_job(books, Notify("resumed", *about, until=subscription.period_end, purchase_id=first_id))
    subscription.told_ending = is_ending


def _remind_of_renewal(books: Books, subscription: Subscription) -> None:
    first, renews_at = books.account.purchase(subscription.first_purchase_id), subscription.period_end
    if first is None or first.terms.interval != "year" or renews_at in (None, subscription.told_renewal):
        return
    if renews_at and renews_at - REMINDER_LEAD <= books.now < renews_at and subscription.renews_at(renews_at):
        subscription.told_renewal = renews_at
        price = first.terms.recurring if subscription.price is None else subscription.price
        queue_job(books, _about_renewal("renewal_reminder", subscription, first, price))
        subscription.told_charge = subscription.next_charge


def _warn_of_higher_charge(books: Books, subscription: Subscription) -> None:
    """The receipt gave the first amount."""
    first, told = books.account.purchase(subscription.first_purchase_id), subscription.told_charge
    charge, renews_at = subscription.next_charge, subscription.period_end
    if first and charge is not None and renews_at and subscription.renews_at(renews_at):
        subscription.told_charge = charge
        if told is not None and charge > told:
            queue_job(books, _about_renewal("charge_raised", subscription, first, charge))


def _about_renewal(kind: NoticeKind, subscription: Subscription, first: Purchase, amount: int) -> Notify:
    about = subscription.product, subscription.brand_id
    return Notify(kind, *about, amount, first.terms.currency, subscription.period_end, purchase_id=first.id)
