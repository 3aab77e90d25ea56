"""Finds values that are well formed but would take from a buyer what was paid for, or stop a sale."""

from collections.abc import Iterator
from itertools import combinations

from birthmark.catalog.shades import LEAST_CONTRAST
from birthmark.design.art.colour_math import contrast
from birthmark.domain.catalog import Catalog, Colours
from birthmark.text import email_or_none

MINOR_UNITS = "money is whole minor units: 4700 for $47"
# The features that the shop's own code asks for. Any other name is free for a sister app to use.
GATED_FEATURES = (
    "billing_portal", "design_maker", "feed_planner", "monthly_brief", "monthly_posts", "priority_access",
    "regeneration", "story", "studio", "synthesis",
)  # fmt: skip
SCREENS = ("/", "/account", "/blueprint", "/studio", "/contact", "/privacy", "/refunds", "/terms")
# Stripe's least charge, in minor units. For another currency it depends on the day's exchange rate.
_LEAST_CHARGE = {
    **dict.fromkeys(["aud", "brl", "cad", "chf", "eur", "inr", "jpy", "nzd", "sgd", "usd"], 50),
    **{"aed": 200, "czk": 1500, "dkk": 250, "gbp": 30, "hkd": 400, "huf": 17500, "mxn": 1000},
    **{"myr": 200, "nok": 300, "pln": 200, "ron": 200, "sek": 300, "thb": 1000},
}


def likely_mistakes(catalog: Catalog) -> Iterator[tuple[str, str]]:
    """Each one's key and cause."""
    yield from _misspelt_features(catalog)
    yield from _low_prices(catalog)
    for product in catalog.products.values():
        if product.screen not in SCREENS:
            cause = f"{product.screen!r} is no page; it must be a path of this site: {', '.join(SCREENS[:4])}"
            yield f"products.{product.name}.screen", cause
    if not catalog.shop.name.strip() or not catalog.shop.name.isprintable():
        yield "shop.name", "must be one line of text"
    if catalog.shop.contact_email and not email_or_none(catalog.shop.contact_email):
        yield "shop.contact_email", "is not an email address"
    yield from _unreadable_colours(catalog.shop.colours)


def _misspelt_features(catalog: Catalog) -> Iterator[tuple[str, str]]:
    lists = {f"plans.{plan.name}.features": plan.features for plan in catalog.plans.values()}
    for tier in catalog.tiers.values():
        lists[f"tiers.{tier.name}.features"] = tier.features
        lists[f"tiers.{tier.name}.account_features"] = tier.account_features
    for key, features in lists.items():
        # Beside the true name, a similar one takes nothing away.
        absent = [gated for gated in GATED_FEATURES if gated not in features]
        for feature in (each for each in features if each not in GATED_FEATURES):
            if meant := next((gated for gated in absent if _is_near(feature, gated)), None):
                yield key, f"{feature!r} opens nothing in this shop; did you mean {meant!r}?"


def _is_near(typed: str, known: str) -> bool:
    typed, known = ("".join(filter(str.isalnum, name.lower())) for name in (typed, known))
    other_forms = (f"{known[:-1]}ies", f"{known[:-3]}e")  # stories, regenerate
    return typed in other_forms or _edits_between(typed, known) <= (1 if len(known) <= 6 else 2)


def _edits_between(one: str, other: str) -> int:
    """Letters added, dropped, changed, or swapped with the next."""
    rows = [list(range(len(other) + 1))]
    for i, letter in enumerate(one, 1):
        row = [i]
        for j, wanted in enumerate(other, 1):
            row.append(min(row[-1] + 1, rows[-1][j] + 1, rows[-1][j - 1] + (letter != wanted)))
            if i > 1 and j > 1 and (one[i - 2], letter) == (wanted, other[j - 2]):
                row[j] = min(row[j], rows[-2][j - 2] + 1)
        rows.append(row)
    return rows[-1][-1]


def _low_prices(catalog: Catalog) -> Iterator[tuple[str, str]]:
    least = _LEAST_CHARGE.get(catalog.currency, 1)
    too_low = f"under Stripe's minimum of {least} in {catalog.currency} ({MINOR_UNITS})"
    prices = {name: item.price or 0 for name, item in catalog.priced.items() if not item.archived}
    for name, price in prices.items():
        if price < least:
            yield f"{'tiers' if name in catalog.tiers else 'products'}.{name}.price", f"{price} is {too_low}"
    for lower, higher in combinations([name for name in catalog.tier_prices if name in prices], 2):
        if prices[lower] >= least and 0 < prices[higher] - prices[lower] < least:
            yield f"tiers.{higher}.price", f"the upgrade from {lower} would be {too_low}"


def _unreadable_colours(colours: Colours) -> Iterator[tuple[str, str]]:
    for name, colour in (("ink", colours.ink), ("primary", colours.primary)):
        if (found := contrast(colour, colours.paper)) < LEAST_CONTRAST:
            cause = f"has a contrast of {found:.1f} with the paper; text needs {LEAST_CONTRAST}"
            yield f"shop.colours.{name}", cause
