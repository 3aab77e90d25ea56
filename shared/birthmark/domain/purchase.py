"""The types for purchases, subscriptions and credits, as an account stores them."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import Literal, cast, get_args

from msgspec import Struct
from msgspec.structs import replace

from birthmark.domain.catalog import Interval
from birthmark.domain.decision import Decided, DuplicateReason, RefundDecision, ReturnReason, StopDecision

Status = Literal["standing", "suspended", "refunded", "lost", "duplicate", "revoked"]
Dispute = Literal["none", "open", "lost"]
REFUND_RETRIES = 3  # a closed card returns every refund, so after these it is left to the operator


class Period(Struct, frozen=True):
    start: int
    end: int


class Money(Struct, frozen=True):
    amount: int
    currency: str


class Return(Struct, frozen=True, omit_defaults=True):
    """Money that went back to the payer: a refund, a lost dispute, or a repayment outside Stripe."""

    id: str
    kind: Literal["refund", "dispute", "repayment"]
    at: int
    amount: int
    undone_at: int | None = None  # the refund failed, or the dispute was won after all


class Terms(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """The catalog's side of a sale, copied when it was offered, so that a later edit cannot reach back."""

    product: str
    currency: str
    once: int = 0  # list amount, before discount and tax
    recurring: int = 0
    interval: Interval | None = None
    base: str | None = None  # for a brand: the tier that `once` completes
    tier_prices: dict[str, int] = {}
    plan: str | None = None
    credits: dict[str, int] = {}  # kept until spent
    allowances: dict[str, int] = {}  # for the period only

    @property
    def due_now(self) -> int:
        return self.once + self.recurring

    def worth_in(self, other: "Terms", amount: int) -> int:
        """What `amount` of this sale counts for beside `other`.

        Two currencies are never added. In another one, a tier counts at its price there, and an upgrade
        at the difference between its two tiers' prices there.
        """
        if self.currency == other.currency:
            return amount
        top = self.tier_prices.get(str(self.base), 0)
        return self._price_in(other, top) - self._price_in(other, max(0, top - amount))

    def _price_in(self, other: "Terms", price: int) -> int:
        """A price between two tiers stays in proportion."""
        shared = self.tier_prices.keys() & other.tier_prices.keys()
        steps = [(0, 0), *sorted((self.tier_prices[tier], other.tier_prices[tier]) for tier in shared)]
        for (low, low_there), (high, high_there) in pairwise(steps):
            if low < price <= high:
                return low_there + (high_there - low_there) * (price - low) // (high - low)
        return steps[-1][1] if price else 0


class Purchase(Struct, kw_only=True, omit_defaults=True):
    id: str  # the Checkout Session; for a renewal, the invoice
    terms: Terms
    at: int
    brand_id: str | None = None
    order_id: str | None = None  # None when an operator gave it
    reason: str = ""  # the operator's
    paid: int = 0
    payment_intent: str | None = None
    subscription_id: str | None = None
    is_renewal: bool = False
    period: Period | None = None
    refunded: int = 0
    dispute: Dispute = "none"
    revoked: bool = False
    duplicate: bool = False
    surplus: int = 0  # the part of `terms.once` that other purchases had already covered
    refund_due: int = 0  # we refund until `returned` reaches this
    refund_failures: int = 0  # of the refunds that we owed
    # What the ledger and the buyer were last told, so that each change is told once.
    told_status: Status | None = None
    told_refunded: int = 0
    returned_for: ReturnReason | None = None  # why the shop refunds all of it, unless it is a duplicate
    held_elsewhere: bool = False  # a duplicate of what its payer has in another account
    reversed_at: int | None = None  # when all of it was disputed or had gone back, by Stripe's clock
    is_adjustment: bool = False  # an invoice that came of a change in Stripe's Dashboard
    unused_refund: int = 0  # the part of `refund_due` that is for days which could no longer be used
    tax: int = 0  # included in `paid`
    presented: Money | None = None  # what was paid, in the buyer's own currency
    invoice_url: str | None = None
    consent: str | None = None  # the words that the buyer agreed to at Checkout
    payer: str | None = None  # of a first payment: a digest of the address typed at Checkout
    is_given: bool = False  # it came by a Payment Link that named the account, or by an operator's move
    decisions: list[RefundDecision] = []  # none for a refund that was decided before they were stored
    is_refundable: bool = True  # Stripe cannot refund Boleto or OXXO
    repaid: int = 0  # by the operator, outside Stripe
    charged_back: int = 0  # in lost disputes; a row that lacks it lost all
    disputed: int = 0  # in open disputes; likewise
    told_lost: int = 0
    told_repayable: int = 0
    lost_brand: str | None = None  # as its order's
    returns: list[Return] = []  # for the reports. An earlier release kept only the totals above

    def note_returns(self, standing: Sequence[Return], undecided: Collection[str], now: int) -> None:
        """Each keeps the time that it was first given. A lost dispute stays lost during its appeal."""
        known, held = {each.id for each in self.returns}, {*(each.id for each in standing), *undecided}
        kept = [
            each
            if each.id in held or each.undone_at or each.kind == "repayment"
            else replace(each, undone_at=now)
            for each in self.returns
        ]
        self.returns = [*kept, *(each for each in standing if each.id not in known)]

    def note_repayment(self, amount: int, now: int) -> None:
        self.repaid += amount
        self.returns = [*self.returns, Return(f"repaid_{self.id}_{self.repaid}", "repayment", now, amount)]

    def accept(self, refund: RefundDecision) -> None:
        """From here on what is refunded does not count, even while the money is on its way."""
        self.decisions = [*self.decisions, refund]
        self.refund_due = min(self.paid, self.promised + refund.amount)
        self.surplus += refund.surplus
        if refund.reason == "unused_days":
            self.unused_refund = refund.amount
        elif refund.reason in get_args(DuplicateReason):
            self.duplicate, self.held_elsewhere = True, refund.reason in ("held_elsewhere", "bought_again")
        elif refund.reason in get_args(ReturnReason):
            self.returned_for = cast(ReturnReason, refund.reason)

    def recover(self, earlier: Decided) -> None:
        """Accepts what was decided after a backup. Its refunds may have been sent, so it adds none."""
        if lost := earlier.decisions[len(self.decisions) :]:
            for refund in lost:
                self.accept(refund)
            self.refund_due, self.refund_failures = earlier.refund_due, earlier.refund_failures

    @property
    def status(self) -> Status:
        if self.revoked:
            return "revoked"
        if self.duplicate:
            return "duplicate"
        if self.returned_for or 0 < self.paid <= self.refunded + self.repaid:
            return "refunded"
        if self.dispute == "none":
            return "standing"
        if self.is_charged_back:
            return "lost"
        return "suspended" if self.returned + self.in_dispute >= self.paid else "standing"

    @property
    def lost(self) -> int:
        return min(self.paid, self.charged_back or self.paid) if self.dispute == "lost" else 0

    @property
    def in_dispute(self) -> int:
        return min(self.paid, self.disputed or (self.paid if self.dispute == "open" else 0))

    @property
    def returned(self) -> int:
        """What has gone back to the payer, in any way."""
        return min(self.paid, self.refunded + self.repaid + self.lost)

    @property
    def is_charged_back(self) -> bool:
        """The bank took all that was left. A dispute about a part is like a partial refund."""
        return self.dispute == "lost" and self.returned == self.paid

    @property
    def promised(self) -> int:
        """What the shop has given back, or has decided to."""
        return min(self.paid, max(self.refund_due, self.refunded + self.repaid))

    @property
    def stands(self) -> bool:
        return self.status == "standing"

    @property
    def may_stand(self) -> bool:
        return self.status in ("standing", "suspended")

    @property
    def value(self) -> int:
        """What it counts for toward a tier."""
        return self.terms.once - self.surplus

    @property
    def unrefunded(self) -> int:
        """What the shop has decided to refund, and has not yet gone back."""
        return max(0, self.refund_due - self.returned)

    @property
    def refund_owed(self) -> int:
        """Stripe refunds nothing that is disputed, so such a refund is not owed while a dispute is open."""
        return 0 if self.in_dispute else self.unrefunded

    @property
    def stripe_can_refund(self) -> bool:
        return self.is_refundable and self.dispute == "none"

    @property
    def is_refund_given_up(self) -> bool:
        """It is owed, and the operator must repay it in another way."""
        return self.refund_owed > 0 and (self.refund_failures > REFUND_RETRIES or not self.stripe_can_refund)

    @property
    def awaits_brand(self) -> bool:
        """A tier that was paid for through a Payment Link that named no brand."""
        return self.terms.base is not None and self.brand_id is None


class Subscription(Struct, kw_only=True, omit_defaults=True):
    id: str
    first_purchase_id: str
    product: str
    customer: str | None
    began_at: int
    brand_id: str | None = None
    payer: str | None = None  # a digest of the email, when the one who pays may not be the account's owner
    status: str = "active"  # Stripe's
    cancel_at: int | None = None
    unpaid_invoice: str | None = None
    stopped_at: int | None = None  # when we decided to cancel it
    told_unpaid: str | None = None
    told_ending: bool = False
    period_end: int | None = None  # of Stripe's present period, paid or not
    price: int | None = None  # of the next period, before discount and tax
    cancelled_at: int | None = None  # when its end was asked for
    unpaid_period: Period | None = None  # of the latest renewal that Stripe could still collect
    needs_address: bool = False  # its renewal waits, because the tax cannot be calculated
    told_renewal: int | None = None  # the renewal of which the buyer was reminded
    decision: StopDecision | None = None
    next_charge: int | None = None  # as Stripe foresees it, with discounts, prorations and tax
    told_charge: int | None = None
    ended_at: int | None = None

    def accept(self, stop: StopDecision) -> None:
        self.stopped_at, self.decision = stop.at, stop

    @property
    def has_ended(self) -> bool:
        return self.status in ("canceled", "incomplete_expired")

    @property
    def is_live(self) -> bool:
        return not self.has_ended and self.stopped_at is None

    def renews_at(self, moment: int) -> bool:
        is_billed = self.is_live and self.status in ("active", "trialing", "past_due", "unpaid")
        return is_billed and (self.cancel_at is None or self.cancel_at > moment)

    @property
    def is_in_last_period(self) -> bool:
        """An operator can set an end that is several renewals away."""
        return self.cancel_at is not None and self.cancel_at <= (self.period_end or self.cancel_at)

    def was_declined(self, period: Period) -> bool:
        """Whether it was cancelled, with no renewal to come, once this period had begun."""
        if self.cancelled_at is None or self.cancelled_at < period.start:
            return False
        return self.cancel_at is None or self.cancel_at <= period.end or period.end <= self.cancelled_at


class Lot(Struct, kw_only=True, omit_defaults=True):
    """Units of one meter from one source, so that a refund takes back only its own."""

    id: str
    meter: str
    granted: int
    available: int
    withdrawn: int = 0  # set aside while its purchase does not stand
    purchase_id: str | None = None


class Hold(Struct, kw_only=True, omit_defaults=True):
    """A request in progress, and the units reserved for it: none, where it is unmetered."""

    meter: str
    subject: str = ""  # the element, slot or kind of document
    brand_id: str | None = None
    lots: dict[str, int] = {}
    app: str = ""  # the operator's other app that asked; empty for one of the shop's own jobs
