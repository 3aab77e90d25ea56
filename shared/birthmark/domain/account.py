"""The account record. Purchases, meters and brands are in one row, so they always agree."""

import secrets
from typing import Literal

from msgspec import Struct, field

from birthmark.domain.content import WizardAnswers
from birthmark.domain.promotion import Promotion
from birthmark.domain.purchase import Hold, Lot, Purchase, Subscription
from birthmark.ids import digest, shard
from birthmark.records import Key, Listing, Record, account_partition

SUBSCRIBER_LISTS = tuple(f"subscribers#{number}" for number in range(16))
# docs/accounts.md draws them.
State = Literal["visitor", "guest", "paying_guest", "member", "claimed", "merged", "erased"]


class OpenCheckout(Struct, omit_defaults=True):
    order_id: str
    product: str
    is_pending: bool = False  # paid by a method that takes days to confirm


class Unpaid(Struct, frozen=True, omit_defaults=True):
    """An order that the buyer began, and that pages should still speak of."""

    order_id: str
    product: str
    is_voucher: bool = False
    failed_at: int | None = None


class OrderedPosts(Struct, frozen=True):
    for_month: str
    job_id: str


class GuestRows(Struct, frozen=True, omit_defaults=True):
    """What stays stored under a merged guest, which gains no more. It spares a page a query for each."""

    merged_at: int
    ledger_length: int = 0
    kinds: list[str] = []  # of documents, exchanges and uploads, those that it has


class Account(Record, kw_only=True, omit_defaults=True):
    stored_as = "Account"

    id: str
    created_at: int
    language: str = "en"
    secret: str = field(
        default_factory=lambda: secrets.token_hex(32)
    )  # signs its cookies and unsubscribe links
    session_epoch: int = 0  # raised to sign out everywhere
    email: str | None = None  # verified
    receipt_emails: list[str] = []  # typed at Checkout by a guest, and so not verified
    is_demo: bool = False
    is_unmatched: bool = False  # made to keep a payment that named nobody
    customer_id: str | None = None
    customers_deleted: int = 0
    brands: dict[str, list[str]] = {}  # id → the assets for which a build has been ordered
    posts_ordered: dict[str, OrderedPosts] = {}  # the latest, by brand id
    purchases: list[Purchase] = []
    subscriptions: dict[str, Subscription] = {}
    checkouts: dict[str, OpenCheckout] = {}  # by brand id or account product
    lots: dict[str, Lot] = {}
    holds: dict[str, Hold] = {}  # by the id of a job, or of an app's hold
    fair_use_day: int = 0
    fair_use: dict[str, int] = {}
    ledger_length: int = 0
    answers: WizardAnswers | None = None
    feed_order: list[int] = []  # the plan's posts by slot; empty until they are reordered
    wants_briefs: bool = True
    absorbed: list[str] = []  # guests merged into it; their ledgers and writing stay where they were stored
    guest_rows: dict[str, GuestRows] = {}  # by absorbed guest, unless an earlier release merged it
    merged_into: str | None = None
    still_shows: list[
        str
    ] = []  # brands that a guest's browser may go on viewing after a merge from elsewhere
    erased_at: int | None = None
    claimed_at: int | None = None  # when the receipt's address took this guest from another browser
    is_receipt_corrected: bool = False  # from then on, the address typed at Checkout is ignored
    was_taken_back: bool = False  # from an account that had claimed it
    unproven_receipts: dict[str, str] = {}  # absorbed guest → the other address that its receipt went to
    corrected_at: int | None = None  # when a guest last corrected the receipt's address
    zone: str | None = None  # of the browser that last changed something
    promotion: Promotion | None = None  # from the latest link with a code, until it is used
    unpaid: dict[str, Unpaid] = {}  # by the same keys as `checkouts`
    announced: str = ""  # for other apps: the version last looked at, and a digest of what it allowed

    @staticmethod
    def key_of(account_id: str) -> Key:
        return Key(account_partition(account_id), "account")

    @property
    def key(self) -> Key:
        return self.key_of(self.id)

    @property
    def listing(self) -> Listing | None:
        periods = (p for p in self.purchases if p.brand_id and p.period and p.stands)
        has_living_brand = any(p.subscription_id is None for p in periods) or any(
            subscription.brand_id for subscription in self.subscriptions.values()
        )
        if not self.brands or not (has_living_brand or self.is_demo):
            return None
        # The position is arbitrary but fixed: it lets the fan-out resume where it stopped.
        return Listing(
            SUBSCRIBER_LISTS[shard(self.id, len(SUBSCRIBER_LISTS))], int(digest(self.id)[8:20], 16)
        )

    @property
    def is_tracked(self) -> bool:
        return True

    @property
    def state(self) -> State:
        if not self.id:
            return "visitor"
        if self.erased_at is not None:
            return "erased"
        if self.merged_into:
            return "merged" if self.claimed_at is None else "claimed"
        return "member" if self.email else "paying_guest" if self.receipt_emails else "guest"

    @property
    def is_guest(self) -> bool:
        return self.state in ("guest", "paying_guest")

    @property
    def is_absorbed(self) -> bool:
        return self.state in ("claimed", "merged")

    @property
    def ids(self) -> list[str]:
        return [self.id, *self.absorbed]

    def ids_with(self, kind: type[Record]) -> list[str]:
        """Those of `ids` that may have documents, exchanges or uploads."""
        known = self.guest_rows
        return [each for each in self.ids if each not in known or kind.stored_as in known[each].kinds]

    @property
    def job_holds(self) -> dict[str, Hold]:
        return {job_id: hold for job_id, hold in self.holds.items() if not hold.app}

    @property
    def app_holds(self) -> dict[str, Hold]:
        return {hold_id: hold for hold_id, hold in self.holds.items() if hold.app}

    @property
    def mail_address(self) -> str | None:
        return self.email or next(reversed(self.receipt_emails), None)

    def check(self) -> None:
        for lot in self.lots.values():
            if min(lot.available, lot.withdrawn) < 0:
                raise ValueError(f"{lot.id} would have a negative balance")
        if any(units < 0 for hold in self.holds.values() for units in hold.lots.values()):
            raise ValueError(f"{self.id} would hold a negative amount")

    def purchase(self, purchase_id: str) -> Purchase | None:
        return next((purchase for purchase in self.purchases if purchase.id == purchase_id), None)

    def purchases_for(self, brand_id: str) -> list[Purchase]:
        return [purchase for purchase in self.purchases if purchase.brand_id == brand_id]

    def paid_through(self, subscription: Subscription) -> int | None:
        standing = (p for p in self.purchases if p.subscription_id == subscription.id and p.stands)
        return max((purchase.period.end for purchase in standing if purchase.period), default=None)


def email_partition(email: str) -> str:
    return f"email#{digest(email)}"


class EmailOwner(Record, kw_only=True, omit_defaults=True):
    """It outlives an erased account, without the address, so that free allowances are not given twice."""

    stored_as = "EmailOwner"

    partition: str
    account_id: str | None
    # Its account was erased with no word about what the address pays for in other browsers.
    erased_at: int | None = None
    unanswered: list[str] = []  # the subscriptions that were waiting then

    @staticmethod
    def key_of(email: str) -> Key:
        return Key(email_partition(email), "owner")

    @property
    def key(self) -> Key:
        return Key(self.partition, "owner")


class Payer(Record, kw_only=True):
    """Written with each change to the plans that an address pays for, so two at once see each other."""

    stored_as = "Payer"

    partition: str

    @property
    def key(self) -> Key:
        return Key(self.partition, "payer")


class Claim(Record, kw_only=True):
    """A guest paid with this email, so whoever proves the email gets what the guest has."""

    stored_as = "Claim"

    partition: str
    guest_id: str

    @staticmethod
    def of(email: str, guest_id: str) -> "Claim":
        return Claim(partition=email_partition(email), guest_id=guest_id)

    @staticmethod
    def prefix(email: str) -> Key:
        return Key(email_partition(email), "claim#")

    @property
    def key(self) -> Key:
        return Key(self.partition, f"claim#{self.guest_id}")


class CustomerOwner(Record, kw_only=True):
    stored_as = "CustomerOwner"

    customer_id: str
    account_id: str

    @staticmethod
    def key_of(customer_id: str) -> Key:
        return Key(f"customer#{customer_id}", "owner")

    @property
    def key(self) -> Key:
        return self.key_of(self.customer_id)
