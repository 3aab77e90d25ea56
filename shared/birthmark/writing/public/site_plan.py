"""What a brand's website shows: its layout, its facts, and the ways to reach the business."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

import msgspec
from msgspec.structs import replace

from birthmark import trades
from birthmark.domain.business import Business
from birthmark.domain.identity import Contact, Founder, Sector
from birthmark.writing.known_facts import contact_in, facts_in
from birthmark.writing.public.contact import Detail, details, is_whatsapp_page, web_page
from birthmark.writing.public.material import Material
from birthmark.writing.stated import WHATSAPP


class Kind(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    layout: Literal["callout", "shop", "professional"]
    asks: Literal["contact", "order", "book"]
    lists: Literal["services", "menu", "goods"]
    ways: str
    trades: str
    sectors: str = ""


class Plan(NamedTuple):
    kind: Kind
    facts: Business
    details: list[Detail]  # the contact details, and the place to book or order as the field `link`
    main: Detail | None  # what the button opens
    uses_whatsapp: bool


@cache
def kinds() -> dict[str, Kind]:
    listed = tomllib.loads(Path(__file__).with_name("site_kinds.toml").read_text(encoding="utf-8"))
    return msgspec.convert(listed, dict[str, Kind])


def plan(material: Material) -> Plan:
    founder = material.founder
    kind = kind_for(trades.of(founder), material.synthesis.direction.sector)
    facts, contact = _known(founder, material.contact)
    said = bool(WHATSAPP.search(f"{founder.idea} {facts.link}"))
    found = [*details(contact, facts.country), *_link(facts.link)]
    if said and all(each.field != "whatsapp" for each in found):
        found += _phone_on_whatsapp(contact.phone, facts.country)
    ways = kind.ways.split()
    if said and kind.layout != "callout":
        ways.insert(0, "whatsapp")
    main = next((each for way in ways for each in found if each.field == way and each.link), None)
    return Plan(kind, facts, list(dict.fromkeys(found)), main, said)


def kind_for(trade: trades.Trade | None, otherwise: Sector) -> Kind:
    sector = trade.sector if trade else otherwise
    by_trade = [kind for kind in kinds().values() if trade and trade.key in kind.trades.split()]
    return (by_trade or [kind for kind in kinds().values() if sector in kind.sectors.split()])[0]


def _known(founder: Founder, contact: Contact) -> tuple[Business, Contact]:
    """The idea is read only while there are no facts, so that a fact which was cleared stays away."""
    given = founder.business
    if replace(given, country="", shows_chart=False) != Business():
        return given, contact
    read = facts_in(founder)
    offers = read.offers if len(read.offers) > 1 or any(each.price for each in read.offers) else ()
    facts = replace(read, offers=offers, country=given.country or read.country)
    return facts, contact_in(founder) if contact == Contact() else contact


def _link(typed: str) -> list[Detail]:
    if is_whatsapp_page(typed):
        return details(Contact(whatsapp=typed))
    return [web_page(typed, "link")] if typed.strip() else []


def _phone_on_whatsapp(phone: str, country: str) -> list[Detail]:
    """Of two numbers, we cannot tell which has WhatsApp."""
    found = details(Contact(whatsapp=phone), country)
    return found if len(found) == 1 and found[0].link else []
