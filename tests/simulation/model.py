"""What a buyer is owed, worked out from Stripe's books and from what the buyer did.

It is written from the shop's published rules, has its own price list, and imports nothing of the shop's.
Where the rules leave the shop a choice, such as which purchase a credit is taken from, it gives a range.
"""

from dataclasses import dataclass

DAY = 86400
GRACE = 7 * DAY
TIERS = ("preview", "spark", "origin", "alive")
BASE_PRICE = {"preview": 0, "spark": 4700, "origin": 9700, "alive": 9700}
ALIVE_MONTHLY = 1900
PRICE = {"blueprint": 3900, "credit_pack": 1500, "studio_yearly": 4900, "studio_lifetime": 9900}
PLAN = {"blueprint": "blueprint", "studio_yearly": "studio", "studio_lifetime": "studio"}
PHOTO_CREDITS = {"blueprint": 60, "credit_pack": 40, "studio_yearly": 60, "studio_lifetime": 60}
FREE_UNITS = {"documents": 10, "messages": 20, "blueprints": 1}
PERIOD_UNITS = {"element_regens": 10, "full_regens": 3}
UNMETERED_ON = {"documents": {"studio"}, "messages": {"studio"}, "blueprints": {"blueprint", "studio"}}
COST = {"photo_credits": 2}
_SPARK = ("logo", "product_1", "core_pdf")
_ORIGIN = (*_SPARK, "product_2", "lifestyle", "store", "color_panel", "brand_book", "identity_file", "kit")
ASSETS = {"preview": (), "spark": _SPARK, "origin": _ORIGIN, "alive": _ORIGIN}
FREE, UNMETERED = "the free allowance", "no meter"


@dataclass(frozen=True)
class Order:
    id: str
    account: str
    product: str
    brand: str | None
    payer: str
    source: str = "shop"  # or link, or recovered

    @property
    def gives_a_claim(self):
        """Anybody can name any account in a Payment Link, so paying that way gives no claim on it."""
        return self.source != "link" or self.account == self.id

    @property
    def thing(self):
        """Two payments for the same thing can make one of them needless."""
        return self.brand or PLAN.get(self.product) or self.id


@dataclass(frozen=True)
class Payment:
    id: str
    order: Order
    at: int
    paid: int
    listed: int  # before any discount
    intent: str | None
    receipt_email: str
    refunded_by_operator: int
    refunded_by_shop: int  # through Stripe, or repaid by the operator because Stripe could not
    failed_refunds: int
    lost: int  # in disputes
    in_dispute: int
    had_partial_dispute: bool
    chargebacks: int  # however they ended
    was_ever_lost: bool
    undone_since: int | None  # when the dispute or whole refund that now holds began
    had_fraud_warning: bool
    has_actionable_warning: bool  # any dispute ends that, even an inquiry
    was_voucher: bool
    kind: str = "first"  # or renewal or proration; or trial or forgiven, for which nothing was paid
    period_start: int | None = None
    period_end: int | None = None

    @property
    def is_renewal(self):
        return self.kind != "first"

    @property
    def is_gift(self):
        return self.kind in ("trial", "forgiven")

    @property
    def returned(self):
        return min(self.paid, self.refunded + self.lost)

    @property
    def dispute(self):
        """A dispute about a part counts only once it covers all that was left."""
        if self.lost and self.returned == self.paid:
            return "lost"
        return "open" if self.in_dispute and self.returned + self.in_dispute >= self.paid else "none"

    @property
    def is_kept(self):
        return self.paid > self.returned and not self.in_dispute

    def lasts(self, moment):
        return self.period_end is None or moment < self.period_end

    @property
    def gives_credits(self):
        return self.order.product in PHOTO_CREDITS and self.kind in ("first", "renewal")

    @property
    def refunded(self):
        return self.refunded_by_operator + self.refunded_by_shop

    @property
    def toward_tier(self):
        monthly = ALIVE_MONTHLY if self.order.product == "alive" else 0
        return 0 if self.is_renewal or not self.order.brand else self.listed - monthly

    @property
    def may_have_come_back(self):
        return bool(self.chargebacks or self.failed_refunds)

    @property
    def was_ever_undone(self):
        return (
            self.was_ever_lost
            or self.had_fraud_warning
            or 0 < self.paid <= self.refunded + self.failed_refunds
        )


@dataclass(frozen=True)
class Subscription:
    id: str
    order: Order
    status: str
    cancel_at: int | None
    first_payment_failed: bool
    cancelled_by_shop: bool
    began_at: int
    cancelled_at: int | None  # when the cancellation that stands was asked for
    was_kept: bool  # a cancellation was withdrawn
    was_repriced: bool
    latest_invoice: str
    unpaid: tuple

    @property
    def is_running(self):
        return self.status not in ("canceled", "incomplete_expired")


@dataclass
class Spend:
    account: str
    meter: str
    brand: str | None
    sources: set  # where its units may have come from
    job: str | None  # None if the buyer never learnt whether it began
    state: str = "unknown"
    units: int | None = None  # an app's. One of the shop's own requests takes its meter's cost

    @property
    def cost(self):
        return COST.get(self.meter, 1) if self.units is None else self.units


def tier_covered_by(amount):
    return next(tier for tier in ("origin", "spark", "preview") if amount >= BASE_PRICE[tier])


class Holdings:
    """Some payments at one moment.

    `returned` are those that the shop is giving back whole, and `surplus` the list amounts that it is giving
    back of others. `fairness.py` judges each of those when it is decided.
    """

    def __init__(self, payments, subscriptions, returned, is_member, now, surplus=None, unlisted=()):
        self.unlisted = unlisted  # forgiven periods that the shop has not given
        self.payments, self.subscriptions = payments, subscriptions
        self.returned, self.surplus, self.is_member, self.now = returned, surplus or {}, is_member, now

    def may_stand(self, payment):
        is_refunded = 0 < payment.paid <= payment.refunded
        return not is_refunded and payment.dispute != "lost" and payment.id not in self.returned

    def stands(self, payment):
        return self.may_stand(payment) and payment.dispute == "none"

    def paid_for(self, thing):
        return [payment for payment in self.payments if payment.order.thing == thing]

    def standing(self, thing):
        return list(filter(self.stands, self.paid_for(thing)))

    def covered(self, payments):
        """What these add up to toward a tier."""
        return sum(payment.toward_tier - self.surplus.get(payment.id, 0) for payment in payments)

    def period(self, thing):
        """The payment whose period applies now."""
        periods = [p for p in self.paid_for(thing) if p.period_end and p.id not in self.returned]
        running = [p for p in periods if self.stands(p) and self.now < p.period_end]
        latest = max(running or periods, key=lambda p: p.period_end, default=None)
        if running or latest is None:
            return latest
        subscription = next(each for each in self.subscriptions if each.order == latest.order)
        is_ending = subscription.cancel_at is not None and subscription.cancel_at <= latest.period_end
        awaits_payment = subscription.status in ("active", "past_due", "trialing") and not is_ending
        returned = (p for p in self.payments if p.order == latest.order and p.id in self.returned)
        if subscription.status == "active" and any(self.now < p.period_end for p in returned if p.is_renewal):
            return None  # the renewal came and was given back, so no payment is waited for
        is_in_grace = awaits_payment and self.stands(latest) and self.now < latest.period_end + GRACE
        return latest if is_in_grace else None

    def tier(self, brand):
        owned = tier_covered_by(self.covered(self.standing(brand)))
        return "alive" if owned == "origin" and self.period(brand) else owned

    @property
    def has_studio_for_good(self):
        return any(not payment.period_end for payment in self.standing("studio"))

    @property
    def has_planner(self):
        """What was made stays readable, and credits spendable, as long as their purchase stands."""
        return self.plan != "free" or any(
            self.stands(p) and p.order.product in PHOTO_CREDITS for p in self.payments
        )

    @property
    def plan(self):
        if self.has_studio_for_good or self.period("studio"):
            return "studio"
        return "blueprint" if self.standing("blueprint") else "free"

    def quote(self, product, brand):
        """The amount due, or the status with which the shop must refuse."""
        if brand:
            tier, covered = self.tier(brand), self.covered(self.standing(brand))
            if TIERS.index(product) <= TIERS.index(tier):
                return "refused", 409
            return "due", max(0, BASE_PRICE[product] - covered) + (ALIVE_MONTHLY if product == "alive" else 0)
        if product == "credit_pack" and self.plan == "free":
            return "refused", 403
        is_owned = {
            "blueprint": self.plan != "free",
            "studio_yearly": self.plan == "studio",
            "studio_lifetime": self.has_studio_for_good,
        }
        return ("refused", 409) if is_owned.get(product) else ("due", PRICE[product])

    def grants(self, meter, brand):
        """The units that each source now gives, before any are spent."""
        if meter in FREE_UNITS:
            if self.plan in UNMETERED_ON[meter]:
                return {UNMETERED: None}
            return {FREE: FREE_UNITS[meter]} if self.is_member else {}
        if meter in PERIOD_UNITS:
            return {self.period(brand).id: PERIOD_UNITS[meter]} if self.tier(brand) == "alive" else {}
        bought = (p for p in self.payments if self.stands(p) and p.gives_credits)
        return {payment.id: PHOTO_CREDITS[payment.order.product] for payment in bought}

    def every_source(self, meter, brand):
        """All that a shop which has missed some news could believe in."""
        if meter in FREE_UNITS:
            had_plan = any(PLAN.get(p.order.product) in UNMETERED_ON[meter] for p in self.payments)
            return {FREE, UNMETERED} if had_plan else {FREE}
        if meter in PERIOD_UNITS:
            return {payment.id for payment in self.paid_for(brand) if payment.period_end}
        return {payment.id for payment in self.payments if payment.order.product in PHOTO_CREDITS}

    def balance(self, meter, brand, spends):
        """The least and the most that can be left, or None if it is unmetered."""
        grants = self.grants(meter, brand)
        if UNMETERED in grants:
            return None
        own = [spend for spend in spends if (spend.meter, spend.brand) == (meter, brand)]
        surely = sum(spend.cost for spend in own if spend.state == "done" and spend.sources <= grants.keys())
        perhaps = sum(
            spend.cost for spend in own if spend.state != "failed" and spend.sources & grants.keys()
        )
        granted = sum(grants.values())
        return max(0, granted - perhaps), granted - surely
