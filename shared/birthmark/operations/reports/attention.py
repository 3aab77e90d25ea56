"""Gathers what needs an operator, each with the action that mends it."""

import re

from msgspec import Struct

from birthmark.adapters.dead_letters import DeadLetters
from birthmark.domain.brand import UNDELIVERED, Brand
from birthmark.errors import Refusal, Unavailable
from birthmark.operations.admin_adapters import stripe_support
from birthmark.operations.formatting import counted, money
from birthmark.operations.repair.audit import audit
from birthmark.operations.setup.doctor import Check
from birthmark.operations.support.payments import payment
from birthmark.records import DAY
from birthmark.shop import Shop

_OLDEST_OPEN_DISPUTE = 365 * DAY
_COMMAND = re.compile(
    r"`birthmark (?:stripe )?(reconcile|redrive|grant|revoke|refund|repaid|move|sync)\b(?: (\w+_\w+)`)?"
)


class Remedy(Struct, frozen=True):
    action: str  # of `operations.actions`
    who: str = ""


class Concern(Struct, frozen=True, kw_only=True):
    title: str
    detail: str
    advice: str = ""
    who: str = ""  # an id that `explain` takes
    remedy: Remedy | None = None
    dispute_id: str | None = None
    due_by: int | None = None


def remedy_in(advice: str, who: str) -> Remedy | None:
    """The command that the advice names, so that a button and the command line never differ."""
    found = _COMMAND.search(advice)
    if found and found[1] == "repaid":  # it takes one payment, and the buyer may have several
        return Remedy("repaid", found[2] or who)
    return Remedy(found[1], "" if found[1] == "sync" else who) if found else None


def concerns(shop: Shop) -> list[Concern]:
    """It runs the audit, so it reads the whole table."""
    failed = _failed_builds(shop)
    found = [*_disputes(shop), *failed]
    for each in audit(shop):
        if each.kind == "asset_owed" and each.subject in (concern.who for concern in failed):
            continue
        is_unclaimed = each.kind == "unclaimed_payment"
        remedy = Remedy("move", each.subject) if is_unclaimed else remedy_in(each.remedy, each.subject)
        title = each.kind.replace("_", " ").capitalize()
        found.append(
            Concern(title=title, detail=each.detail, advice=each.remedy, who=each.subject, remedy=remedy)
        )
    if waiting := DeadLetters(shop.settings).count():
        detail = f"The queue holds {counted(waiting, 'message')} that no worker could handle."
        found.append(Concern(title="Dead letters", detail=detail, remedy=Remedy("redrive")))
    return found


def failed_checks(checks: list[Check]) -> list[Concern]:
    return [
        Concern(
            title=f"{each.name}: {each.state}",
            detail=each.found,
            advice=each.mend,
            remedy=remedy_in(each.mend, ""),
        )
        for each in checks
        if each.state in ("failed", "warning") and each.name != "Queues"  # `concerns` has the dead letters
    ]


def _failed_builds(shop: Shop) -> list[Concern]:
    brands = (shop.store.get(Brand, key) for key, _failed_at in shop.store.listed(UNDELIVERED))
    return [
        Concern(
            title="Failed build",
            detail=f"Not made: {', '.join(brand.failed)}.",
            who=brand.id,
            remedy=Remedy("redrive", brand.id),
        )
        for brand in brands
        if brand and brand.failed
    ]


def _disputes(shop: Shop) -> list[Concern]:
    found = []
    for dispute in stripe_support(shop).disputes({"created": {"gte": shop.now() - _OLDEST_OPEN_DISPUTE}}):
        if dispute.is_open and dispute.payment_intent and _is_ours(shop, dispute.payment_intent):
            state, reason = (text.replace("_", " ") for text in (dispute.status, dispute.reason))
            kind = "inquiry" if dispute.is_inquiry else "appeal" if dispute.is_appeal else "dispute"
            if dispute.is_unanswered and dispute.is_past_due:
                state = "the deadline for an answer has passed"
            found.append(
                Concern(
                    title=f"Open {kind}",
                    detail=f"{money(dispute.amount, dispute.currency)}, disputed as “{reason}”: {state}.",
                    who=dispute.payment_intent,
                    dispute_id=dispute.id,
                    due_by=dispute.due_by if dispute.takes_evidence else None,
                )
            )
    return sorted(found, key=lambda concern: (concern.due_by is None, concern.due_by))


def _is_ours(shop: Shop, payment_intent: str) -> bool:
    try:
        payment(shop, payment_intent)
    except Unavailable:
        raise
    except Refusal:
        return False
    return True
