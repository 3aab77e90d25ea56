"""Checks the facts that an owner gave about their business."""

from msgspec import Struct

from birthmark.brand.contact_fields import on_lines
from birthmark.brand.countries import country_code
from birthmark.domain.business import FACT_LIMITS, OFFER_LIMITS, OFFERS, Business, Offering
from birthmark.errors import Invalid
from birthmark.i18n import N_
from birthmark.text import tidy, web_address

_ON_LINES = {"hours": 8, "proof": 8}  # the most lines of each


class TypedOffering(Struct, frozen=True, forbid_unknown_fields=True):
    name: str | None = None
    detail: str | None = None
    price: str | None = None


class TypedBusiness(Struct, frozen=True, forbid_unknown_fields=True):
    offers: list[TypedOffering] | None = None
    area: str | None = None
    country: str | None = None
    hours: str | None = None
    link: str | None = None
    customers: str | None = None
    difference: str | None = None
    proof: str | None = None
    shows_chart: bool = False


def checked_business(typed: TypedBusiness) -> Business:
    facts = {name: _fact(name, getattr(typed, name) or "") for name in FACT_LIMITS}
    offers = tuple(filter(None, (_offering(at, each) for at, each in enumerate(typed.offers or []))))
    if len(offers) > OFFERS:
        message = N_("You can list up to {limit} things that you sell.")
        raise Invalid("too_many_offers", message, field="business.offers", limit=OFFERS)
    link = facts["link"] and web_address(facts["link"], "invalid_link", "business.link")
    facts |= {"link": link, "country": _country(typed.country or "")}
    return Business(offers, shows_chart=typed.shows_chart, **facts)


def _fact(name: str, typed: str) -> str:
    field = f"business.{name}"
    if name in _ON_LINES:
        return on_lines(typed, field, FACT_LIMITS[name], _ON_LINES[name])
    return tidy(typed, field, FACT_LIMITS[name], optional=True)


def _offering(at: int, typed: TypedOffering) -> Offering | None:
    """None for a row that was left empty."""
    field = f"business.offers.{at}"
    parts = {
        name: tidy(getattr(typed, name) or "", f"{field}.{name}", limit, optional=True)
        for name, limit in OFFER_LIMITS.items()
    }
    if any(parts.values()) and not parts["name"]:
        raise Invalid("text_missing", N_("Say what this is, or remove it."), field=f"{field}.name")
    return Offering(**parts) if parts["name"] else None


def _country(typed: str) -> str:
    if not typed.strip():
        return ""
    if code := country_code(typed):
        return code
    message = N_("We do not know that country. Write its code, such as US, BR or MX.")
    raise Invalid("unknown_country", message, field="business.country")
