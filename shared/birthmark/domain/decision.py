"""What the shop decides that it owes: a refund or a cancellation, with its reason."""

from typing import Literal

from msgspec import Struct

# All of the payment goes back for one of the first two kinds of reason, and a part of it for the third.
ReturnReason = Literal["cancelled", "no_access", "fraud", "erased", "no_brand", "taken_back"]
DuplicateReason = Literal["duplicate", "held_elsewhere", "bought_again", "with_another"]
PartReason = Literal["surplus", "unused_days"]
Reason = Literal[ReturnReason, DuplicateReason, PartReason]
StopReason = Literal[
    "erased", "payer_erased", "first_payment", "unpaid", "ended_unpaid", "charged_back", "fraud", "cancelled",
    "held_elsewhere", "no_base", "for_good", "replaced",
]  # fmt: skip

# For the ledger and the operator.
_REFUNDED_BECAUSE: dict[Reason, str] = {
    "cancelled": "it was collected after the subscription was cancelled",
    "no_access": "its period could not be used",
    "fraud": "the bank reported it as fraud",
    "erased": "the account had been erased",
    "no_brand": "the account no longer had its brand",
    "taken_back": "its brand went back to its payer",
    "duplicate": "the account had already paid for the same",
    "held_elsewhere": "its payer has the plan in another account",
    "bought_again": "its payer bought the plan again in another account",
    "with_another": "the account that it is in has the plan, and nobody said whose it is",
    "surplus": "an earlier purchase covered a part of it",
    "unused_days": "the tier it rests on does not stand",
}
_STOPPED_BECAUSE: dict[StopReason, str] = {
    "erased": "the account was erased",
    "payer_erased": "its payer erased their account, and did not say whose it is",
    "first_payment": "its first payment does not stand",
    "unpaid": "it was cancelled with a renewal unpaid",
    "ended_unpaid": "it ended with a renewal unpaid",
    "charged_back": "a payment was charged back",
    "fraud": "a payment was reported as fraud",
    "cancelled": "a renewal was paid after it was cancelled",
    "held_elsewhere": "its payer has the plan in another account",
    "no_base": "the tier it rests on does not stand",
    "for_good": "the plan is now held for good",
    "replaced": "a newer subscription replaces it",
}


class RefundDecision(Struct, frozen=True, omit_defaults=True):
    purchase_id: str
    reason: Reason
    amount: int
    at: int
    because_of: tuple[str, ...] = ()  # the other purchases whose state decided it
    surplus: int = 0  # the list amount that no longer counts toward a tier

    @property
    def why(self) -> str:
        return _REFUNDED_BECAUSE[self.reason]


class StopDecision(Struct, frozen=True, omit_defaults=True):
    subscription_id: str
    reason: StopReason
    at: int
    because_of: tuple[str, ...] = ()

    @property
    def why(self) -> str:
        return _STOPPED_BECAUSE[self.reason]


Decision = RefundDecision | StopDecision


class Decided(Struct, frozen=True, kw_only=True):
    """All that was decided about one payment. It is kept outside the table too, for a restore."""

    purchase_id: str
    order_id: str
    session_id: str
    decisions: tuple[RefundDecision, ...]
    refund_due: int
    refund_failures: int
