"""The one function that decides what the shop owes: every refund and cancellation, with its reason.

docs/billing.md gives an example of each rule.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from copy import copy

from birthmark.billing.coverage import (
    brand_tier,
    counted_toward,
    holds_for_good,
    includes_base,
    owned_tier,
    paid_period,
)
from birthmark.billing.facts import Facts, Proof
from birthmark.domain.catalog import Catalog
from birthmark.domain.decision import Decision, Reason, RefundDecision, StopDecision, StopReason
from birthmark.domain.purchase import Period, Purchase, Subscription
from birthmark.records import DAY

Causes = Iterable[Purchase]


def owed(catalog: Catalog, purchases: Iterable[Purchase], facts: Facts, now: int) -> list[Decision]:
    """Those not yet decided. `purchases` are all of one payer's, and all else in their accounts."""
    case = Case(catalog, purchases, facts, now)
    # A decision changes what stands, so after each rule that adds any, the earlier rules are asked again.
    while any(case.follow(rule(case)) for rule in (unusable, paid_twice, cancellations, unused_days)):
        continue
    return case.decisions


class Case:
    """Copies of the purchases and subscriptions, as the decisions so far leave them."""

    def __init__(self, catalog: Catalog, purchases: Iterable[Purchase], facts: Facts, now: int) -> None:
        self.catalog, self.about, self.abandoned, self.now = catalog, facts.about, facts.abandoned, now
        self.subscriptions = {name: copy(each) for name, each in sorted(facts.subscriptions.items())}
        self.decisions: list[Decision] = []
        copies = [copy(purchase) for purchase in purchases]
        used = (p for p in copies if p.terms.plan and p.stands and self.about[p.id].is_used)
        last_used = max((p.at for p in used if not self.about[p.id].is_new), default=0)

        def precedence(purchase: Purchase) -> tuple[object, ...]:
            # Of two plans, the surer is kept. A slow payment also gives way to one that was used meanwhile.
            about = self.about[purchase.id]
            rank = (
                (about.proof, about.is_new and purchase.at < last_used) if purchase.terms.plan else (0, False)
            )
            return *rank, purchase.at, about.is_new, about.position, purchase.id

        self.purchases = {purchase.id: purchase for purchase in sorted(copies, key=precedence)}
        self.of_brand: dict[str | None, list[Purchase]] = defaultdict(list)  # None for the plans
        for purchase in self.purchases.values():
            self.of_brand[purchase.brand_id].append(purchase)

    def follow(self, decisions: Iterable[Decision]) -> bool:
        """Accepts each before the next is made. False if there were none."""
        before = len(self.decisions)
        for decision in decisions:
            self.decisions.append(decision)
            if isinstance(decision, RefundDecision):
                self.purchases[decision.purchase_id].accept(decision)
            else:
                self.subscriptions[decision.subscription_id].accept(decision)
        return len(self.decisions) > before

    def refund(
        self,
        purchase: Purchase,
        reason: Reason,
        causes: Causes = (),
        share: int | None = None,
        surplus: int = 0,
    ) -> RefundDecision:
        left = purchase.paid - purchase.promised
        amount = left if share is None else min(share, left)
        return RefundDecision(purchase.id, reason, amount, self.now, _ids(causes), surplus)

    def have_one_payer(self, one: Purchase, other: Purchase) -> bool:
        return self.about[one.id].payer is not None and self.about[one.id].payer == self.about[other.id].payer

    def share_an_account(self, one: Purchase, other: Purchase) -> bool:
        return self.about[one.id].account_id == self.about[other.id].account_id

    def is_surer(self, one: Purchase, other: Purchase) -> bool:
        return one.brand_id is None and self.about[one.id].proof < self.about[other.id].proof

    def may_replace(self, one: Purchase, other: Purchase) -> bool:
        """An address that was only typed never replaces what a member has."""
        is_late = self.about[one.id].was_corrected_late or self.about[other.id].was_corrected_late
        if self.is_surer(other, one) or (is_late and not self.share_an_account(one, other)):
            return False
        return self.have_one_payer(one, other) or (
            self.share_an_account(one, other) and not self.is_surer(one, other)
        )

    def reversed_bases(self, purchase: Purchase) -> list[Purchase]:
        return [p for p in self.of_brand[purchase.brand_id] if p.value and not p.stands]

    def lacks_base(self, purchase: Purchase) -> bool:
        """For good: an open dispute may yet be won."""
        left = [p for p in self.of_brand[purchase.brand_id] if p.may_stand]
        return not includes_base(self.catalog, owned_tier(self.catalog, left), purchase)


def _ids(purchases: Causes) -> tuple[str, ...]:
    return tuple(purchase.id for purchase in purchases)


def unusable(case: Case) -> Iterator[Decision]:
    """Payments that gave nothing. A disputed one is judged too: once it is won, nothing would show it."""
    for purchase in (p for p in case.purchases.values() if p.may_stand and p.order_id):
        about = case.about[purchase.id]
        if about.is_fraud:
            yield case.refund(purchase, "fraud")
        elif about.erased_at is not None and (about.is_new or purchase.at > about.erased_at):
            yield case.refund(purchase, "erased")
        elif about.erased_at is None and not about.has_brand:
            yield case.refund(purchase, "no_brand" if about.is_new else "taken_back")
        elif purchase.is_renewal and purchase.paid and purchase.period:
            yield from _unusable_renewal(case, purchase, purchase.period, about.is_new)


def _unusable_renewal(case: Case, renewal: Purchase, period: Period, is_new: bool) -> Iterator[Decision]:
    subscription = case.subscriptions[str(renewal.subscription_id)]
    is_new_period = is_new and not renewal.is_adjustment
    late_by = renewal.at - (subscription.cancelled_at or 0)
    # A subscription's last prorations are billed in the second that it ends, and are owed.
    is_too_late = late_by >= 0 if is_new_period else is_new and late_by > 0 and not subscription.is_live
    if is_too_late and subscription.was_declined(period):
        yield case.refund(renewal, "cancelled")
    elif is_new_period and renewal.at >= period.end and not renewal.terms.credits:
        yield case.refund(renewal, "no_access")
    elif renewal.brand_id and (is_new or case.reversed_bases(renewal)):
        # Stripe's times are whole seconds. A renewal known first came first; any other tie is the buyer's.
        stood = [p for p in case.of_brand[renewal.brand_id] if _stood_at(p, renewal.at, if_unsure=not is_new)]
        if not includes_base(case.catalog, owned_tier(case.catalog, stood), renewal):
            yield case.refund(renewal, "no_access", case.reversed_bases(renewal))


def _stood_at(purchase: Purchase, moment: int, *, if_unsure: bool) -> bool:
    if purchase.at > moment:
        return False
    if purchase.stands or purchase.duplicate:
        return purchase.stands
    return if_unsure if purchase.reversed_at in (None, moment) else (purchase.reversed_at or 0) > moment


def paid_twice(case: Case) -> Iterator[Decision]:
    """A won dispute, a failed refund or a merge can bring back a purchase, and so make another needless."""
    for alike in case.of_brand.values():
        kept: list[Purchase] = []
        for purchase in (p for p in alike if p.stands):
            if purchase.order_id and (refund := _second_payment(case, purchase, kept)):
                yield refund
            kept += [purchase] * purchase.stands


def _second_payment(case: Case, purchase: Purchase, kept: list[Purchase]) -> RefundDecision | None:
    stopped_at = case.subscriptions[str(purchase.subscription_id)].stopped_at if purchase.is_renewal else None
    if stopped_at is not None and purchase.at > stopped_at:
        return case.refund(purchase, "duplicate")
    goes_on = purchase.is_renewal and stopped_at is None  # so it pays for the time after any other's
    if goes_on and purchase.brand_id:
        return None
    others = [p for p in kept if not p.subscription_id or p.subscription_id != purchase.subscription_id]
    if purchase.brand_id:
        return _second_tier(case, purchase, others)
    for other in (p for p in others if p.terms.plan and p.terms.plan == purchase.terms.plan):
        reason = _second_plan(case, purchase, other)
        if reason and (reason == "bought_again" or not goes_on or _renews_a_late_one(case, purchase, other)):
            return case.refund(purchase, reason, [other])
    return None


def _renews_a_late_one(case: Case, renewal: Purchase, kept: Purchase) -> bool:
    """A late correction cancels nothing, so it is the next renewal that is one too many."""
    first = case.about.get(case.subscriptions[str(renewal.subscription_id)].first_purchase_id)
    is_late = first is not None and first.was_corrected_late and not case.share_an_account(renewal, kept)
    other = case.subscriptions.get(kept.subscription_id or "")
    other_goes_on = kept.period is None or (other is not None and other.renews_at(kept.period.end))
    return is_late and other_goes_on and case.about[renewal.id].is_new


def _second_tier(case: Case, purchase: Purchase, earlier: list[Purchase]) -> RefundDecision | None:
    catalog, terms, running = (
        case.catalog,
        purchase.terms,
        paid_period(case.catalog, earlier, {}, purchase.at),
    )
    if purchase.is_renewal:
        return case.refund(purchase, "duplicate", [running]) if running else None
    bases, (had, _) = [p for p in earlier if p.value], brand_tier(catalog, earlier, {}, purchase.at)
    if terms.product in catalog.tiers and catalog.tier_rank(had.name) >= catalog.tier_rank(terms.product):
        return case.refund(
            purchase, "duplicate", [*bases, *([running] if running and not running.value else [])]
        )
    if terms.base not in catalog.tiers or terms.base not in terms.tier_prices:
        return None
    has_base = includes_base(catalog, owned_tier(catalog, earlier), purchase)
    needed = 0 if has_base else max(0, terms.tier_prices[str(terms.base)] - counted_toward(terms, bases))
    if (surplus := purchase.value - needed) <= 0:
        return None
    return case.refund(purchase, "surplus", bases, purchase.paid * surplus // terms.due_now, surplus)


def _second_plan(case: Case, purchase: Purchase, kept: Purchase) -> Reason | None:
    about, is_one_payer = case.about[purchase.id], case.have_one_payer(purchase, kept)
    is_one_account = case.share_an_account(purchase, kept)
    if not is_one_account and (about.was_corrected_late or not is_one_payer):
        return None
    if kept.is_renewal and not purchase.period:
        return None  # nobody chose the renewal over the plan for good
    if kept.at > purchase.at and case.is_surer(kept, purchase):
        is_running = _lasts(purchase, case.now) and _lasts(kept, case.now)
        is_used_up = about.is_used and (kept.is_renewal or _had_a_used_plan_back(case, purchase))
        return "bought_again" if is_one_payer and is_running and not is_used_up else None
    overlaps = _lasts(kept, purchase.at) and (kept.at <= purchase.at or _lasts(purchase, kept.at))
    if about.is_used or not overlaps or (kept.period and not purchase.period):
        return None  # it bought something: credits that were spent, other days, or the plan for good
    if not is_one_account:
        return "held_elsewhere"
    return "with_another" if about.proof == Proof.WITH_ANOTHER and not is_one_payer else "duplicate"


def _lasts(purchase: Purchase, moment: int) -> bool:
    return purchase.period is None or moment < purchase.period.end


def _had_a_used_plan_back(case: Case, purchase: Purchase) -> bool:
    """It happens once for a payer, or buying again would give credits without end."""
    alike = (p for p in case.of_brand[None] if case.have_one_payer(p, purchase))
    return any(p.held_elsewhere and case.about[p.id].is_used for p in alike)


def cancellations(case: Case) -> Iterator[Decision]:
    for subscription in case.subscriptions.values():
        if subscription.is_live:
            if found := next(_reasons_to_stop(case, subscription), None):
                yield StopDecision(subscription.id, found[0], case.now, _ids(found[1]))
        elif subscription.unpaid_period and subscription.stopped_at is None:
            yield StopDecision(subscription.id, "ended_unpaid", case.now)  # which voids the invoice


def _reasons_to_stop(case: Case, subscription: Subscription) -> Iterator[tuple[StopReason, Causes]]:
    first = case.purchases.get(subscription.first_purchase_id)
    if first and case.about[first.id].erased_at is not None:
        yield "erased", ()
    if first is None or not upholds(case, first):
        # A renewal that is not yet recorded may uphold a second payment, so that sale is a cause.
        yield "first_payment", [first] if first and first.duplicate else ()
        return
    if subscription.id in case.abandoned:
        yield "payer_erased", ()
    if subscription.unpaid_period and subscription.was_declined(subscription.unpaid_period):
        yield "unpaid", ()
    for payment in _payments_of(case, first):
        if payment.is_charged_back:
            yield "charged_back", ()
        if payment.returned_for == "fraud" or payment.returned_for == "cancelled":
            yield payment.returned_for, ()
        if payment.held_elsewhere and payment.is_renewal:
            yield "held_elsewhere", ()
    if first.brand_id and case.lacks_base(first):
        yield "no_base", case.reversed_bases(first)
    for other in case.of_brand[None] if first.terms.plan else ():
        if holds_for_good(case.catalog, [other], str(first.terms.plan)) and case.may_replace(other, first):
            yield "for_good", [other]
    for rival in (p for p in _rivals(case, first) if p.stands and case.may_replace(p, first)):
        is_ending = case.subscriptions[str(rival.subscription_id)].cancel_at is not None
        if case.is_surer(rival, first):
            if (running := _running_period(case, rival)) and not is_ending:
                yield "held_elsewhere", {rival.id: rival, running.id: running}.values()
        elif (first.at, first.id) < (rival.at, rival.id) and not (is_ending and _running_period(case, first)):
            yield "replaced", [rival]


def upholds(case: Case, first: Purchase) -> bool:
    """Whether the subscription that this payment began may go on, as far as the payment decides it.

    One that is refunded as a second payment still does, if it has been renewed and the other subscription
    is gone. That comes of subscribing again during a long dispute, and the buyer would be left with neither.
    """
    if first.may_stand or not first.duplicate or first.is_charged_back:
        return first.may_stand
    is_outdone = (
        case.is_surer(rival, first) or (rival.at, rival.id) < (first.at, first.id)
        for rival in _rivals(case, first)
    )
    return any(p.is_renewal for p in _payments_of(case, first)) and not any(is_outdone)


def _payments_of(case: Case, first: Purchase) -> list[Purchase]:
    return [p for p in case.of_brand[first.brand_id] if p.subscription_id == first.subscription_id]


def _running_period(case: Case, first: Purchase) -> Purchase | None:
    return paid_period(case.catalog, _payments_of(case, first), {}, case.now)


def _rivals(case: Case, first: Purchase) -> Iterator[Purchase]:
    """The first payments of the other live subscriptions for the same thing."""
    for other in case.of_brand[first.brand_id]:
        subscription = case.subscriptions.get(other.subscription_id or "")
        is_live_first = subscription and subscription.is_live and not other.is_renewal and other is not first
        is_related = case.share_an_account(other, first) or (
            first.terms.plan and case.have_one_payer(other, first)
        )
        if is_live_first and is_related and other.terms.plan == first.terms.plan and not other.awaits_brand:
            yield other


def unused_days(case: Case) -> Iterator[Decision]:
    """Of a running period whose base was reversed for good. A change of the catalog refunds nobody."""
    for purchase in case.purchases.values():
        period, terms = purchase.period, purchase.terms
        if not (
            period and case.now < period.end and purchase.brand_id and purchase.stands and terms.recurring
        ):
            continue
        if purchase.unused_refund or not (case.reversed_bases(purchase) and case.lacks_base(purchase)):
            continue
        unused = (period.end - max(case.now, period.start) - 1) // DAY * DAY
        share = purchase.paid * terms.recurring * unused // (terms.due_now * (period.end - period.start))
        if (refund := case.refund(purchase, "unused_days", case.reversed_bases(purchase), share)).amount > 0:
            yield refund
