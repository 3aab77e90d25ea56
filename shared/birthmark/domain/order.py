"""The order record. It is written before Stripe is called, so that every payment has an order."""

from typing import Literal

from msgspec import Struct

from birthmark.domain.checkout_options import CheckoutOptions
from birthmark.domain.decision import Decided
from birthmark.domain.purchase import Terms
from birthmark.ids import shard
from birthmark.records import DAY, HOUR, Key, Listing, Record

OrderState = Literal["open", "pending", "paid", "failed", "expired"]
MatchedBy = Literal["order", "reference", "customer", "email", "nobody"]
Ui = Literal["hosted", "embedded"]
ORDER_LISTS = tuple(f"orders#{number}" for number in range(4))
CHECKOUT_LIFETIME = HOUR
TRIAL_ORDER = "trial"  # begins the id of an order that `doctor` tries and never stores


class Hint(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """Something about this sale may have changed. Nothing else that an event says is believed."""

    session_id: str | None = None
    subscription_id: str | None = None
    payment_intent: str | None = None
    order_id: str | None = None
    event_id: str | None = None
    event_type: str = ""
    charge: str | None = None
    invoice: str | None = None  # of a one-time purchase

    @property
    def is_fraud_warning(self) -> bool:
        return self.event_type.startswith("radar.early_fraud_warning.")


class Shown(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """What the shop said of a product when it was ordered."""

    title: str
    pitch: str = ""
    translated_pitch: str = ""  # in the order's language, where that differs
    adds: tuple[str, ...] = ()  # the features, assets and unmetered meters that were new to the buyer
    refund_days: int = 0
    english_consent: str = ""  # when Checkout asks for it in another language


class Order(Record, kw_only=True, omit_defaults=True):
    stored_as = "Order"

    id: str
    account_id: str
    terms: Terms
    created_at: int
    language: str
    brand_id: str | None = None
    ui: Ui = "hosted"
    return_to: str | None = None
    customer: str | None = None
    session_id: str | None = None
    state: OrderState = "open"
    matched_by: MatchedBy = "order"
    options: CheckoutOptions = CheckoutOptions()
    shown: Shown | None = None  # None for a Payment Link, and for an order of an earlier release
    rebuilt_at: int | None = None  # from Stripe, after a restore
    lost_brand: str | None = None  # what it was for, if the backup lacked that brand
    decided: dict[str, Decided] = {}  # by purchase, for those that the backup lacked

    @staticmethod
    def key_of(order_id: str) -> Key:
        return Key(f"order#{order_id}", "order")

    @property
    def key(self) -> Key:
        return self.key_of(self.id)

    @property
    def listing(self) -> Listing | None:
        is_undecided = self.state in ("open", "pending")
        return (
            Listing(ORDER_LISTS[shard(self.id, len(ORDER_LISTS))], self.created_at) if is_undecided else None
        )

    @property
    def is_tracked(self) -> bool:
        return self.listing is None

    @property
    def scope(self) -> str:
        """At most one Checkout is open for each."""
        return self.brand_id or self.terms.product


class SeenEvent(Record, kw_only=True):
    """Written in the same transaction as the event's effect."""

    stored_as = "SeenEvent"

    id: str
    type: str
    at: int
    account_id: str
    order_id: str

    @staticmethod
    def key_of(event_id: str) -> Key:
        return Key(f"event#{event_id}", "event")

    @property
    def key(self) -> Key:
        return self.key_of(self.id)

    @property
    def forget_at(self) -> int:
        return self.at + 90 * DAY  # Stripe forgets events after 30, and settling one again is harmless
