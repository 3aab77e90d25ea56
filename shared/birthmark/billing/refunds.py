"""Follows a refund or dispute in Stripe, and tries a failed refund again."""

from itertools import accumulate
from typing import NamedTuple

from birthmark.billing.ledger import Books, queue_job
from birthmark.domain.purchase import Purchase
from birthmark.domain.sale import Reversals
from birthmark.domain.tasks import Refund


class RefundAsked(NamedTuple):
    """A refund that was just sent to Stripe. It can fail before the shop has ever seen it succeed."""

    purchase_id: str
    total: int  # what is refunded once it succeeds
    earlier_failures: int


def record_reversals(
    books: Books, purchase: Purchase, reversals: Reversals, asked: RefundAsked | None
) -> None:
    """Copies Stripe's refunds and dispute onto the purchase, and tries again a refund that is still owed."""
    expected = purchase.refunded
    # If the count has moved since the refund was asked for, a webhook has already counted this failure.
    if asked and (asked.purchase_id, asked.earlier_failures) == (purchase.id, purchase.refund_failures):
        expected = max(expected, asked.total)
    has_failed = reversals.refunded < min(expected, purchase.refund_due)
    dispute_before = purchase.dispute, purchase.in_dispute, purchase.lost
    purchase.refunded, purchase.is_refundable = reversals.refunded, reversals.is_refundable
    purchase.dispute, purchase.disputed = reversals.dispute, reversals.disputed
    purchase.charged_back = reversals.charged_back
    purchase.reversed_at = _reversed_at(purchase, reversals)
    purchase.note_returns(reversals.returns, reversals.undecided, books.now)
    purchase.refund_failures += has_failed
    # During a dispute nothing is owed, so a refund that fails then is tried again when the dispute ends.
    has_ended = dispute_before != (purchase.dispute, purchase.in_dispute, purchase.lost)
    if purchase.refund_owed and (has_ended or (has_failed and not purchase.is_refund_given_up)):
        queue_job(books, Refund(purchase.id))


def _reversed_at(purchase: Purchase, reversals: Reversals) -> int | None:
    """When the last part of the payment was refunded or disputed."""
    refunded, disputed = purchase.refunded, purchase.lost + purchase.in_dispute
    whole = ((reversals.refunded_at, refunded), (reversals.disputed_at, disputed))
    parts = sorted(reversals.parts or ((at, amount) for at, amount in whole if at))
    totals = accumulate(amount for _, amount in parts)
    return next((at for (at, _), total in zip(parts, totals, strict=True) if total >= purchase.paid), None)
