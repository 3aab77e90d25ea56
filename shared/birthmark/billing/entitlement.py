"""What an account may do right now. It is derived on every request and never stored."""

from typing import Literal

from msgspec import Struct

from birthmark.billing.coverage import account_plan, brand_tier
from birthmark.billing.refusals import Locked, NoSuchBrand
from birthmark.domain.account import Account
from birthmark.domain.catalog import Catalog, Meter
from birthmark.domain.purchase import Lot
from birthmark.records import DAY


class Balance(Struct, frozen=True):
    available: int | None  # None when unmetered
    held: int


class BrandAccess(Struct, frozen=True):
    tier: str
    features: list[str]  # its assets too
    meters: dict[str, Balance]

    @property
    def has_priority(self) -> bool:
        return "priority_access" in self.features


class Entitlement(Struct, frozen=True):
    level: Literal["free", "paid", "demo"]
    plan: str
    features: list[str]
    meters: dict[str, Balance]
    brands: dict[str, BrandAccess]

    def brand(self, brand_id: str) -> BrandAccess:
        if brand_id not in self.brands:
            raise NoSuchBrand()
        return self.brands[brand_id]


def entitlement(catalog: Catalog, account: Account, now: int) -> Entitlement:
    plan = (
        catalog.top_plan
        if account.is_demo
        else account_plan(catalog, account.purchases, account.subscriptions, now)
    )
    brands = {brand_id: _brand_access(catalog, account, brand_id, now) for brand_id in account.brands}
    tiers = [catalog.tiers[access.tier] for access in brands.values()]
    features = [*plan.features, *(feature for tier in tiers for feature in tier.account_features)]
    if account.is_demo:
        features += catalog.top_tier.account_features
    is_member = account.email is not None or plan is not catalog.free_plan
    meters = {
        meter.name: _balance(catalog, account, meter, None, now, is_member and meter.name in plan.unmetered)
        for meter in catalog.meters.values()
        if not meter.per_brand
    }
    has_paid = plan is not catalog.free_plan or any(tier is not catalog.free_tier for tier in tiers)
    level: Literal["free", "paid", "demo"] = "demo" if account.is_demo else "paid" if has_paid else "free"
    return Entitlement(level, plan.name, list(dict.fromkeys(features)), meters, brands)


def valid_until(catalog: Catalog, account: Account, now: int) -> int | None:
    """When time alone changes the entitlement. That is only ever at the end of a period or of its grace."""
    ends = {purchase.period.end for purchase in account.purchases if purchase.period}
    moments = sorted(at for end in ends for at in (end, end + catalog.grace_days * DAY) if at > now)
    present = entitlement(catalog, account, now)
    return next((at for at in moments if entitlement(catalog, account, at) != present), None)


def access_to(catalog: Catalog, account: Account, brand_id: str | None, now: int) -> BrandAccess:
    """One brand's part of the entitlement. A brand that is not the account's has no features."""
    if brand_id is None or brand_id not in account.brands:
        return BrandAccess(catalog.free_tier.name, [], {})
    return _brand_access(catalog, account, brand_id, now)


def require(catalog: Catalog, access: Entitlement | BrandAccess, feature: str) -> None:
    if feature not in access.features:
        raise Locked(feature, catalog.cheapest_with(feature))


def usable_lots(catalog: Catalog, account: Account, meter: str, brand_id: str | None, now: int) -> list[Lot]:
    """Oldest first. An allowance counts only during its own period, so nothing ever needs resetting."""
    lots = [lot for lot in account.lots.values() if lot.meter == meter]
    if brand_id is None:
        return lots
    _, period = brand_tier(catalog, account.purchases_for(brand_id), account.subscriptions, now)
    return [lot for lot in lots if period and lot.purchase_id == period.id]


def _brand_access(catalog: Catalog, account: Account, brand_id: str, now: int) -> BrandAccess:
    tier, _ = brand_tier(catalog, account.purchases_for(brand_id), account.subscriptions, now)
    if account.is_demo:
        tier = catalog.top_tier
    meters = {
        meter.name: _balance(catalog, account, meter, brand_id, now, is_unmetered=False)
        for meter in catalog.meters.values()
        if meter.per_brand
    }
    return BrandAccess(tier.name, [*tier.features, *tier.assets], meters)


def _balance(
    catalog: Catalog, account: Account, meter: Meter, brand_id: str | None, now: int, is_unmetered: bool
) -> Balance:
    holds = [
        hold for hold in account.holds.values() if hold.meter == meter.name and hold.brand_id == brand_id
    ]
    held = sum(units for hold in holds for units in hold.lots.values())
    if is_unmetered or account.is_demo:
        return Balance(None, held)
    return Balance(
        sum(lot.available for lot in usable_lots(catalog, account, meter.name, brand_id, now)), held
    )
