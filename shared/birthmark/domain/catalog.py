"""The catalog, as the rest of the shop reads it."""

from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct

Amount = Annotated[int, Meta(ge=1, le=99_999_999)]
Count = Annotated[int, Meta(ge=1)]
Days = Annotated[int, Meta(ge=0)]
Colour = Annotated[str, Meta(pattern="^#[0-9A-Fa-f]{6}\\Z")]
TaxMode = Literal["off", "stripe", "managed"]
Interval = Literal["month", "year"]


class Entry(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    name: str


class Meter(Entry, frozen=True, kw_only=True):
    title: str
    fair_use: Count
    cost: Count = 1
    per_brand: bool = False

    def requests_in(self, units: int) -> int:
        """What so many units count for toward fair use."""
        return -(-units // self.cost)


class Tier(Entry, frozen=True, kw_only=True):
    """Once loaded, the features and assets include those of the tiers below."""

    title: str
    pitch: str = ""
    price: Amount | None = None
    interval: Interval | None = None
    features: tuple[str, ...] = ()
    account_features: tuple[str, ...] = ()
    assets: tuple[str, ...] = ()
    allowances: dict[str, Count] = {}
    archived: bool = False


class Plan(Entry, frozen=True, kw_only=True):
    features: tuple[str, ...] = ()
    unmetered: tuple[str, ...] = ()
    credits: dict[str, Count] = {}


class Product(Entry, frozen=True, kw_only=True):
    """Bought for an account. One that gives no plan can be bought again and again."""

    title: str
    price: Amount
    pitch: str = ""
    interval: Interval | None = None
    plan: str | None = None
    requires: str | None = None
    credits: dict[str, Count] = {}
    screen: str = "/account"
    archived: bool = False


class Limits(Struct, frozen=True, forbid_unknown_fields=True):
    brands: Count = 20
    # For one caller's address.
    previews_per_hour: Count = 120
    edits_per_hour: Count = 600
    sign_in_mails_per_hour: Count = 60
    checkouts_per_hour: Count = 120
    payment_checks_per_hour: Count = 240
    # The design maker's fair use.
    saved_designs: Count = 200  # for one brand
    design_files_per_day: Count = 500  # for one account


class Colours(Struct, frozen=True, forbid_unknown_fields=True):
    paper: Colour = "#f8f4ec"
    ink: Colour = "#1e1a18"
    primary: Colour = "#74202f"


class ShopDetails(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """Who sells. A catalog without this table still sells, and `doctor` says what is missing."""

    name: str = "Birthmark"
    seller: str = ""  # the legal name
    address: str = ""
    contact_email: str = ""
    colours: Colours = Colours()
    refund_days: Days = 14

    @property
    def imprint(self) -> str:
        """The seller, address and email on one line, as far as they are filled in."""
        address = ", ".join(filter(None, map(str.strip, self.address.splitlines())))
        return " · ".join(filter(None, (self.seller, address, self.contact_email)))


class Catalog(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    currency: str
    grace_days: Days = 7
    edit_days: Days = 30
    refund_on_fraud_warning: bool = True
    tax: TaxMode = "off"
    tax_code: str = "txcd_10000000"
    tax_behavior: Literal["exclusive", "inclusive"] = "exclusive"
    invoices: bool = True
    ask_consent: bool = False
    shop: ShopDetails = ShopDetails()
    limits: Limits = Limits()
    meters: dict[str, Meter]
    tiers: dict[str, Tier]
    plans: dict[str, Plan]
    products: dict[str, Product] = {}

    @property
    def free_tier(self) -> Tier:
        return next(iter(self.tiers.values()))

    @property
    def top_tier(self) -> Tier:
        return next(reversed(self.tiers.values()))

    @property
    def free_plan(self) -> Plan:
        return next(iter(self.plans.values()))

    @property
    def top_plan(self) -> Plan:
        return next(reversed(self.plans.values()))

    @property
    def adds_tax(self) -> bool:
        return self.tax != "off" and self.tax_behavior == "exclusive"

    @property
    def assets(self) -> tuple[str, ...]:
        return self.top_tier.assets

    @property
    def tier_prices(self) -> dict[str, int]:
        """Of the tiers that are paid once."""
        return {tier.name: tier.price for tier in self.tiers.values() if tier.price and not tier.interval}

    @property
    def priced(self) -> dict[str, Tier | Product]:
        """Everything that has, or had, a price."""
        return {**{name: tier for name, tier in self.tiers.items() if tier.price}, **self.products}

    @property
    def on_sale(self) -> list[Tier | Product]:
        """To a new buyer: an add-on is left out when what it needs can no longer be had."""
        current = [item for item in self.priced.values() if not item.archived]
        to_be_had = {None, *self.free_plan.features, *(name for item in current for name in self.gives(item))}
        return [item for item in current if isinstance(item, Tier) or item.requires in to_be_had]

    def gives(self, item: Tier | Product) -> tuple[str, ...]:
        """Its features, assets and meters."""
        if isinstance(item, Tier):
            return (*item.features, *item.account_features, *item.assets, *item.allowances)
        plan = self.plans[item.plan] if item.plan else Plan(name="")
        return (*plan.features, *plan.unmetered, *item.credits)

    def assets_among(self, features: list[str]) -> list[str]:
        return [asset for asset in self.assets if asset in features]

    def title(self, product: str) -> str:
        return self.priced[product].title if product in self.priced else product

    def tier_rank(self, name: str) -> int:
        return list(self.tiers).index(name)

    def plan_rank(self, name: str) -> int:
        return list(self.plans).index(name)

    def base_of(self, tier: Tier) -> Tier:
        """The tier that stays when payments stop: itself, unless it recurs."""
        up_to_it = list(self.tiers.values())[: self.tier_rank(tier.name) + 1]
        return next(lower for lower in reversed(up_to_it) if not lower.interval)

    def cheapest_with(self, feature: str) -> str | None:
        """What to buy for a feature, an asset or a meter's units."""
        for tier in self.tiers.values():
            if not tier.archived and feature in (*tier.features, *tier.assets, *tier.allowances):
                return tier.name
        return next(iter(self.products_with(feature)), None)

    def products_with(self, feature: str) -> list[str]:
        return [
            product.name
            for product in sorted(self.products.values(), key=lambda p: p.price)
            if not product.archived and feature in self.gives(product)
        ]

    def without_free_metering(self) -> "Catalog":
        free = tuple(self.free_plan.credits)
        plans = {
            name: msgspec.structs.replace(plan, unmetered=plan.unmetered + free)
            for name, plan in self.plans.items()
        }
        return msgspec.structs.replace(self, plans=plans)
