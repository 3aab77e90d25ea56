"""Four rules from the buyer's side. They ask what a person paid, was told and can use, and not how.

Like the model, they import nothing of the shop's. Each function yields complaints. The fourth rule, that no
stored balance is negative, is watched at every write, in `services.py`.
"""

import re

from tests.simulation.model import BASE_PRICE, COST, DAY, PHOTO_CREDITS

_NO_MORE_CHARGES = re.compile(r"not be charged again")


class Knowledge:
    """What the shop cannot have failed to know, since at some moment it had all the news."""

    def __init__(self):
        self.unusable = set()  # periods that began while the tier under them was undone
        self.cut_short = set()  # periods that still had days to run when that tier went for good

    def note(self, payments, now):
        for payment in payments:
            if not (payment.order.brand and payment.period_end):
                continue
            base = [each for each in payments if each.order.brand == payment.order.brand]
            at_its_start = (p for p in base if p.undone_since is None or p.undone_since >= payment.at)
            if payment.is_renewal and not _make_origin(at_its_start):
                self.unusable.add(payment.id)
            not_gone = (p for p in base if p.dispute != "lost" and not 0 < p.paid <= p.refunded)
            if payment.is_kept and payment.period_end > now + 2 * DAY and not _make_origin(not_gone):
                self.cut_short.add(payment.id)


def _make_origin(payments):
    return sum(payment.toward_tier for payment in payments) >= BASE_PRICE["origin"]


def kept_for_nothing(payments, known, erased_at):
    """Every payment kept bought time or goods that the buyer could use."""
    for payment in filter(lambda each: each.is_kept, payments):
        if payment.id in known.unusable:
            yield f"kept for nothing: {payment.id} renewed Alive while the brand had no Origin"
        elif payment.id in known.cut_short and not payment.returned:
            yield f"kept for nothing: the days of {payment.id} that were left when Origin went"
        elif payment.order.brand and payment.is_renewal and payment.at >= payment.period_end:
            yield f"kept for nothing: {payment.id} was paid after its period had ended"
        elif payment.at > erased_at.get(payment.order.account, payment.at):
            yield f"kept for nothing: {payment.id} was paid for an account that had been erased"


def charged_after_a_promise(payments, subscriptions, letters, brand_names):
    """No charge is kept after a cancellation, or after a mail that said that there would be none.

    `letters` are times and texts. Unless a mail names an order, any subscription to its subject answers it.
    """

    def charges(subscription, since):
        own = (p for p in payments if p.order == subscription.order and p.is_renewal and p.is_kept)
        return [payment for payment in own if payment.at > since]

    for subscription in filter(lambda each: each.cancelled_at, subscriptions):
        for payment in charges(subscription, subscription.cancelled_at):
            if payment.period_start <= subscription.cancelled_at:
                yield f"charged after a promise: {payment.id} was collected after the buyer had cancelled"
    for at, text in letters:
        if not _NO_MORE_CHARGES.search(text):
            continue
        thing = next((brand for brand, name in brand_names.items() if name in text), "studio")
        meant = [each for each in subscriptions if each.order.thing == thing and each.began_at <= at]
        meant = [each for each in meant if each.order.id in text] or meant
        if meant and all(charges(each, at) and not each.was_kept for each in meant):
            yield f"charged after a promise: {charges(meant[0], at)[0].id} came after the mail"


def out_of_reach(payments, owners_of, pages):
    """A paid thing is in its payer's account, and in nobody else's. `pages` are names and pages."""
    for payment in filter(lambda each: each.is_kept, payments):
        holders = {name for name, page in pages if payment.id in (p["id"] for p in page["purchases"])}
        owners = owners_of(payment)
        # A Payment Link may be heard of after the account that it names was erased. Then its payer gets it.
        allowed = owners or ({payment.order.payer} if payment.order.source == "link" else set())
        if holders - allowed or (owners and not holders):
            yield f"out of reach: {payment.id} is for {sorted(owners)}, and is shown to {sorted(holders)}"


def cannot_be_used(held, page, spent, answer_to_a_photo):
    """`held` is the model of what the page lists. `spent` is the credits that anybody has used."""
    bought = sum(PHOTO_CREDITS[p.order.product] for p in held.payments if held.stands(p) and p.gives_credits)
    left = page["access"]["meters"]["photo_credits"]["available"]
    if not bought - spent <= left <= bought:
        yield f"out of reach: {bought} credits were paid for and {spent} used, yet {left} are left"
    if left >= COST["photo_credits"] and (status := answer_to_a_photo()) in (401, 402, 403):
        yield f"out of reach: {left} paid credits cannot be spent ({status})"
    waiting = {purchase["id"] for purchase in page["purchases"] if not purchase["brand_id"]}
    for payment in held.payments:
        if payment.order.source == "link" and payment.id in waiting:
            continue  # the account that it named was erased, so its payer chooses a brand
        if payment.is_kept and payment.order.brand not in (None, *page["access"]["brands"]):
            yield f"out of reach: {payment.id} is for a brand that its account does not have"
