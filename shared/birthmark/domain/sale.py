"""The interface to Stripe, and the types in which it reports a sale."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Literal, Protocol

from msgspec import Struct

from birthmark.domain.order import Hint as Hint
from birthmark.domain.order import Order, OrderState
from birthmark.domain.promotion import Promotion
from birthmark.domain.purchase import Dispute, Money, Period, Return

# What the webhook endpoint subscribes to, and what the sweep reads. Stripe's filter takes 20 at most.
EVENT_TYPES = (
    "checkout.session.completed",
    "checkout.session.expired",
    "checkout.session.async_payment_succeeded",
    "checkout.session.async_payment_failed",
    "invoice.paid",
    "invoice.payment_failed",
    "invoice.finalization_failed",
    "customer.subscription.updated",
    "customer.subscription.deleted",
    "customer.subscription.paused",
    "customer.subscription.resumed",
    "charge.refunded",
    "refund.updated",
    "refund.failed",
    "charge.dispute.created",
    "charge.dispute.updated",
    "charge.dispute.closed",
    "radar.early_fraud_warning.created",
    "radar.early_fraud_warning.updated",
)
# "free" is a trial or a forgiven invoice. An "adjustment" was charged for a change in the Dashboard.
PaymentKind = Literal["sale", "free", "adjustment"]
RefundReason = Literal["duplicate", "fraudulent", "requested_by_customer"]


class Reversals(Struct, frozen=True):
    refunded: int = 0
    dispute: Dispute = "none"
    refunded_at: int | None = None  # of the last refund
    disputed_at: int | None = None  # of the first dispute that is open or lost
    charged_back: int = 0
    disputed: int = 0  # in disputes that are still open
    is_refundable: bool = True
    parts: tuple[tuple[int, int], ...] = ()  # the time and amount of each of those refunds and disputes
    inquired: int = 0  # in open inquiries, which take no money
    returns: tuple[Return, ...] = ()  # the refunds that have not failed, and the lost disputes
    undecided: tuple[str, ...] = ()  # the ids of the open disputes


class Payment(Struct, frozen=True, kw_only=True):
    id: str  # the Checkout Session; for a renewal, the invoice
    at: int
    paid: int
    payment_intent: str | None
    period: Period | None = None
    reversals: Reversals | None  # None when they were not asked for
    kind: PaymentKind = "sale"
    tax: int = 0
    presented: Money | None = None
    invoice_url: str | None = None


class SubscriptionState(Struct, frozen=True, kw_only=True):
    id: str
    began_at: int
    status: str
    cancel_at: int | None
    unpaid_invoice: str | None
    period_end: int | None = None
    price: int | None = None
    cancelled_at: int | None = None
    unpaid_period: Period | None = None
    needs_address: bool = False
    next_charge: int | None = None
    ended_at: int | None = None


class Line(Struct, frozen=True, kw_only=True):
    product: str | None  # named only by a price of this deployment
    list_amount: int
    quantity: int
    is_recurring: bool


class Sale(Struct, frozen=True, kw_only=True):
    """A Checkout Session and all that followed from it."""

    session_id: str
    state: OrderState
    is_ours: bool
    order_id: str | None
    product: str | None
    reference: str | None
    customer: str | None
    email: str | None
    language: str | None
    currency: str
    url: str | None
    client_secret: str | None
    lines: list[Line]
    payments: list[Payment]
    subscription: SubscriptionState | None
    awaits_buyer: bool = False  # pending, but no money is on its way, as with an unpaid voucher
    consent: str | None = None
    total: int = 0
    discount: int = 0
    is_on_its_way: bool = False  # pending, and the bank is sending the money


class CheckoutLine(Struct, frozen=True, kw_only=True):
    name: str
    amount: int
    is_recurring: bool
    price_id: str | None
    product: str | None = None  # the catalog's name, if Stripe has that product with the right tax code


class SyncedPrice(Struct, frozen=True, omit_defaults=True):
    id: str
    amount: int
    currency: str
    tax_code: str | None = None  # of its product
    tax_behavior: str | None = None


class Synced(Struct, frozen=True, kw_only=True):
    """The `stripe-sync` parameter: what `birthmark stripe sync` made, and in which mode."""

    livemode: bool
    prices: dict[str, SyncedPrice] = {}  # by the catalog's name; a recurring tier's is its recurring price
    portal_configuration: str | None = None


class CustomerGone(Exception):
    """The customer was deleted in Stripe, or is tied to another currency than a Checkout's."""


class CodeRefused(Exception):
    """Stripe will not apply the promotion code to this Checkout."""


class BadSignature(Exception):
    pass


class Payments(Protocol):
    """Any call may raise `Unavailable`."""

    @property
    def is_live(self) -> bool: ...

    def verified_hint(self, payload: bytes, signature: str | None, secrets: Sequence[str]) -> Hint | None:
        """None for an event that is plainly not our concern."""

    def hints_since(self, moment: int) -> Iterator[list[Hint]]:
        """Pages of the events that may be our concern."""

    def find_session(self, hint: Hint) -> Hint | None:
        """The hint with its session, and that session's order; None if it leads to no session."""

    def sale(self, session_id: str, needs_reversals: Callable[[str], bool] = ...) -> Sale | None:
        """`needs_reversals` says, by PaymentIntent, which of a subscription's payments to look into."""

    def has_fraud_warning(self, payment_intent: str) -> bool:
        """Only while a refund can still prevent a dispute."""

    def was_sold_without_checkout(self, subscription_id: str) -> bool:
        """Whether somebody made it in the Dashboard, with one of this deployment's prices."""

    def yearly_renewals(self, after: int, until: int) -> list[Hint]:
        """The yearly subscriptions that may be ours, and whose period ends between those moments."""

    def create_customer(self, account_id: str, email: str | None, key: str) -> str: ...

    def set_customer_email(self, customer: str, email: str) -> None:
        """Does nothing to a customer that was deleted."""

    def delete_customer(self, customer: str) -> None: ...

    def promotion_code_id(self, code: str) -> str | None:
        """None unless the code is active, and open to any customer."""

    def promotion(self, code_id: str, products: Iterable[str], currency: str) -> Promotion:
        """Its terms, for the catalog's products and currency."""

    def next_charge(self, subscription_id: str) -> int | None:
        """None if Stripe foresees no invoice, or will not say."""

    def describe_subscriptions(self, customer: str, descriptions: Mapping[str, str]) -> None:
        """Sets what the portal shows under each of these subscriptions."""

    def open_checkout(
        self,
        order: Order,
        lines: Sequence[CheckoutLine],
        *,
        reference: str,
        success_url: str,
        cancel_url: str,
        description: str = "",
    ) -> Sale:
        """Repeating it for the same order gives the same session."""

    def expire_checkout(self, session_id: str) -> None:
        """Does nothing to one that is no longer open."""

    def portal_url(self, customer: str, return_url: str, language: str, configuration: str | None) -> str: ...

    def refund(
        self, payment_intent: str, amount: int, key: str, reason: RefundReason = "duplicate"
    ) -> None: ...

    def cancel_subscription(self, subscription_id: str) -> None:
        """Does nothing to one that has ended."""

    def void_unpaid_invoices(self, subscription_id: str) -> None:
        """Leaves one that Stripe will not void, as while a bank debit is on its way."""
