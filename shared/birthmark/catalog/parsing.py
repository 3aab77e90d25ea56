"""Parses and checks the text of a catalog. A mistake is reported with its key and its cause."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any, TypeVar

import msgspec

from birthmark.catalog.likely_mistakes import MINOR_UNITS, likely_mistakes
from birthmark.domain.assets import ASSETS
from birthmark.domain.catalog import Catalog, Entry, Meter, Plan, Product, Tier
from birthmark.errors import Misconfigured

T = TypeVar("T")
_SECTIONS: dict[str, type[Entry]] = {"meters": Meter, "tiers": Tier, "plans": Plan, "products": Product}
_NAME = re.compile(r"[a-z][a-z0-9_]{0,39}")
# The shop's own routes spend these.
_SPENT = ("documents", "messages", "blueprints", "photo_credits", "element_regens", "full_regens")


class _Mistake(Exception):
    pass


def parse_catalog(text: str, file_name: str) -> Catalog:
    try:
        catalog = _parse(tomllib.loads(text))
        if mistakes := [f"{key}: {cause}" for key, cause in _contradictions(catalog)]:
            raise _Mistake("; ".join(mistakes))
    except (_Mistake, tomllib.TOMLDecodeError) as error:
        raise Misconfigured(f"{file_name}: {error}") from error
    return _accumulated(catalog)


def _convert(table: object, kind: type[T], key: str) -> T:
    try:
        return msgspec.convert(table, kind)
    except msgspec.ValidationError as error:
        cause, _, path = str(error).partition(" - at `$")
        where = f"{key}{path.rstrip('`').replace('[...]', '')}".lstrip(".") or "top level"
        hint = f" ({MINOR_UNITS})" if where.endswith("price") else ""
        raise _Mistake(f"{where}: {cause}{hint}") from error


def _parse(document: dict[str, Any]) -> Catalog:
    sections: dict[str, dict[str, object]] = {}
    for section, kind in _SECTIONS.items():
        sections[section] = {}
        for name, table in _convert(document.get(section, {}), dict[str, object], section).items():
            key = f"{section}.{name}"
            if not _NAME.fullmatch(name):
                raise _Mistake(f"{key}: a name is lower-case letters, digits and underscores")
            sections[section][name] = _convert(
                {**_convert(table, dict[str, object], key), "name": name}, kind, key
            )
    catalog = _convert({**document, **sections}, Catalog, "")
    if not re.fullmatch("[A-Za-z]{3}", catalog.currency):
        raise _Mistake(f"currency: {catalog.currency!r} is not a three-letter code, such as usd")
    return msgspec.structs.replace(catalog, currency=catalog.currency.lower())


def _contradictions(catalog: Catalog) -> Iterator[tuple[str, str]]:
    if not catalog.tiers or not catalog.plans:
        yield "tiers" if not catalog.tiers else "plans", "list at least the free one"
        return
    for name in _SPENT:
        if name not in catalog.meters:
            yield f"meters.{name}", "is missing, and the shop spends it"
    for section in ("meters", "tiers", "products"):
        for entry in getattr(catalog, section).values():
            if not entry.title.strip():
                yield f"{section}.{entry.name}.title", "is empty"
    yield from _tier_contradictions(catalog)
    for plan in catalog.plans.values():
        yield from _unknown_meters(catalog, f"plans.{plan.name}.credits", plan.credits)
        yield from _unknown_meters(catalog, f"plans.{plan.name}.unmetered", plan.unmetered)
        if plan.credits and plan is not catalog.free_plan:
            yield f"plans.{plan.name}.credits", "only the first plan has credits; put these on a product"
    for product in catalog.products.values():
        yield from _product_contradictions(catalog, product)
    yield from likely_mistakes(catalog)


def _tier_contradictions(catalog: Catalog) -> Iterator[tuple[str, str]]:
    free, *paid = catalog.tiers.values()
    if free.price or free.assets or free.interval:
        yield f"tiers.{free.name}", "the first tier is the free one, and has no price, interval or assets"
    below = free
    for tier in paid:
        key = f"tiers.{tier.name}"
        if tier.price is None:
            yield f"{key}.price", "is missing"
        elif not tier.interval and below.interval:
            yield key, f"is paid once, so it must come before the recurring {below.name}"
        elif not tier.interval and tier.price <= (below.price or 0):
            yield f"{key}.price", f"must be more than that of {below.name}, which it contains"
        if tier.allowances and not tier.interval:
            yield f"{key}.allowances", "are given per period, so the tier needs an interval"
        for asset in tier.assets:
            if asset not in ASSETS:
                yield f"{key}.assets", f"{asset!r} is not one of {', '.join(ASSETS)}"
        yield from _unknown_meters(catalog, f"{key}.allowances", tier.allowances, per_brand=True)
        below = tier


def _product_contradictions(catalog: Catalog, product: Product) -> Iterator[tuple[str, str]]:
    key = f"products.{product.name}"
    if product.name in catalog.tiers:
        yield key, "has the same name as a tier"
    if product.plan and product.plan not in catalog.plans:
        yield f"{key}.plan", f"{product.plan!r} is not one of {', '.join(catalog.plans)}"
    if not product.plan and not product.credits:
        yield key, "gives neither a plan nor credits"
    if product.requires and not any(product.requires in plan.features for plan in catalog.plans.values()):
        yield f"{key}.requires", f"no plan has the feature {product.requires!r}"
    yield from _unknown_meters(catalog, f"{key}.credits", product.credits)


def _unknown_meters(
    catalog: Catalog, key: str, names: dict[str, int] | tuple[str, ...], per_brand: bool = False
) -> Iterator[tuple[str, str]]:
    known = [meter.name for meter in catalog.meters.values() if meter.per_brand == per_brand]
    for name in names:
        if name not in known:
            yield key, f"{name!r} is not one of {', '.join(known)}"


def _accumulated(catalog: Catalog) -> Catalog:
    tiers: dict[str, Tier] = {}
    below = catalog.free_tier
    for tier in catalog.tiers.values():
        inherited = {
            field: tuple(dict.fromkeys(getattr(below, field) + getattr(tier, field)))
            for field in ("features", "account_features", "assets")
        }
        below = tiers[tier.name] = msgspec.structs.replace(tier, **inherited)
    return msgspec.structs.replace(catalog, tiers=tiers)
