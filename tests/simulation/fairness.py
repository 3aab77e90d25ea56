"""Nothing that a buyer paid for once and wanted is refunded or cancelled.

Each decision is judged when the shop stores it, against what is true in Stripe at that moment. So news that
the shop has not yet heard is no excuse, and neither is anything that happens later.
"""

from tests.simulation.model import ALIVE_MONTHLY, BASE_PRICE
from tests.simulation.scene import is_given_back, listed_in


def decided(before, written):
    """What a write newly refunds, each as it was before, and the subscriptions that it newly cancels."""

    def promised(purchase):
        return is_given_back(purchase), purchase.get("refund_due", 0), purchase.get("surplus", 0)

    was, was_stopped = listed_in(before, "purchases"), listed_in(before, "subscriptions")
    refunds = {name: was[name][0] if name in was else {} for name in listed_in(written, "purchases")}
    now = listed_in(written, "purchases")
    stops = [
        name
        for name, (subscription, _) in listed_in(written, "subscriptions").items()
        if "stopped_at" in subscription and "stopped_at" not in was_stopped.get(name, [{}])[0]
    ]
    return {name: old for name, old in refunds.items() if promised(old) != promised(now[name][0])}, stops


def is_fair_refund(scene, payment_id, as_it_was):
    payment = next(each for each in scene.payments if each.id == payment_id)
    if payment_id in scene.returned:
        return (
            payment.had_fraud_warning
            or _gave_nothing(scene, payment, as_it_was)
            or _added_nothing(scene, payment)
        )
    said, brand = scene.said[payment_id], payment.order.brand
    amount = said.get("refund_due", 0) - max(
        as_it_was.get("refund_due", 0), payment.refunded, said.get("refunded", 0)
    )
    surplus = said.get("surplus", 0) - as_it_was.get("surplus", 0)
    days = ALIVE_MONTHLY if brand and payment.period_end and not scene.may_have_origin(brand) else 0
    if payment.is_renewal:
        return bool(days)
    # Its own state is left aside: a dispute that is still unheard of does not make its surplus wanted.
    left = scene.covered([payment, *(p for p in scene.standing(brand) if p != payment)])
    keeps_its_tier = not surplus or left >= BASE_PRICE.get(payment.order.product, left + 1)
    return (
        keeps_its_tier
        and bool(surplus or days)
        and amount <= payment.paid * (surplus + days) / payment.listed
    )


def _gave_nothing(scene, payment, as_it_was):
    order = payment.order
    if scene.is_erased(order):
        if not as_it_was or payment.at > scene.holder[order]["erased_at"]:
            return True
    elif order.brand and order.brand not in scene.holder[order].get("brands", {}):
        return True
    if not payment.is_renewal:
        return False
    subscription = scene.subscription_of(order)
    ends = (
        subscription.cancelled_at,
        scene.diary.first_cancelled_at.get(subscription.id),
        scene.stopped_at[subscription.id],
    )
    if any(end and end <= payment.at for end in ends) or not payment.lasts(payment.at):
        return True
    bases = (p for p in scene.paid_for(order.brand) if p.id not in scene.returned)
    return bool(order.brand) and not scene.has_origin(
        p for p in bases if p.at <= payment.at < (p.undone_since or 2**62)
    )


def _added_nothing(scene, payment):
    """Without it, its payer has the same."""
    order = payment.order
    others = [
        p for p in scene.standing(order.thing) if p.order != order and _is_as_good(scene, p.order, order)
    ]
    if order.brand:
        has_its_days = not payment.period_end or any(p.period_end and p.lasts(payment.at) for p in others)
        return has_its_days and (payment.is_renewal or scene.covered(others) >= BASE_PRICE[order.product])
    for other in others:
        overlaps = other.lasts(payment.at) and (other.at <= payment.at or payment.lasts(other.at))
        is_as_long = payment.period_end or not other.period_end
        is_payers_choice = other.at > payment.at and not scene.is_with_a_member(order)
        if overlaps and (is_as_long or is_payers_choice):
            return True
    return False


def _is_as_good(scene, other, order):
    """Whether whoever paid for `order` can fairly be left with `other` in its place."""
    if order.brand:
        return scene.share_an_account(other, order)
    if scene.is_with_a_member(order):
        return scene.share_an_account(other, order) and scene.is_with_a_member(other)
    if scene.share_an_account(other, order):
        return True
    is_own = not any(scene.is_erased(each) or scene.is_a_present(each) for each in (other, order))
    return is_own and bool(scene.addresses_of(other) & scene.addresses_of(order))


def is_fair_cancellation(scene, subscription_id):
    subscription = next(each for each in scene.subscriptions if each.id == subscription_id)
    order, first = subscription.order, scene.first_of(subscription.order)
    if not subscription.is_running or subscription.cancelled_at or subscription.first_payment_failed:
        return True
    own = scene.of_order(order)
    if scene.is_erased(order) or not scene.may_stand(first):
        return True
    if any(
        p.dispute == "lost" or p.had_fraud_warning or (p.id in scene.returned and not order.brand)
        for p in own
    ):
        return True
    if not scene.is_with_a_member(order) and scene.addresses_of(order) & scene.diary.ever_erased:
        return True
    if order.brand and not scene.may_have_origin(order.brand):
        return True
    others = (
        p for p in scene.standing(order.thing) if p.order != order and _is_as_good(scene, p.order, order)
    )
    return any(scene.subscription_of(p.order).is_running if p.period_end else not order.brand for p in others)
