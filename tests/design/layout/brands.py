"""Brands of very different character, for the tests of templates."""

import io
from functools import cache

from msgspec.structs import replace
from PIL import Image

from birthmark.design.art import palettes
from birthmark.design.layout.theme import Theme
from birthmark.design.templates.facts import facts_of
from birthmark.design.templates.filling import filled
from birthmark.domain.business import Business, Offering
from birthmark.domain.identity import Contact, Photo
from tests.design.scenes.designs import design_of
from tests.support.founders import FOUNDERS

BAKERY = Business(
    (
        Offering("Rye loaf 🍞", "Baked at dawn", "£4.50"),
        Offering("Cardamom bun", price="£3"),
        Offering("Bread class", "Three hours, with lunch", "from £60 a person"),
    ),
    area="Headingley",
    country="GB",
    hours="Tue–Fri 7–3\nSat 8–1",
    link="https://order.example/ember",
    difference="We mill our own flour.",
    proof="“Best rye in Leeds” 🎉\n— Priya",
)
ARABIC = Business(
    (Offering("خبز طازج", "يخبز كل صباح في فرن الحطب", "12 درهم"), Offering("كنافة بالجبن", price="35 درهم")),
    area="دبي",
    hours="كل يوم من 7 صباحا إلى 10 مساء",
    difference="نخبز كل شيء بأيدينا، من وصفات العائلة.",
)
AT_THE_LIMITS = Business(
    (Offering("Wholemeal mountain " * 4, "Weekly home delivery " * 9, "from WWW 1,000,000 a month or more"),)
    * 24,
    area="Northumberland and " * 6,
    hours="\n".join(["Wednesday mornings, by appointment"] * 8),
    link="https://example.com/" + "w" * 170,
    difference="Wonderful homemade marmalade " * 10,
    proof="“" + "Warmly recommended " * 12 + "” — Wilhelmina",
)
CONTACT = Contact("Ana Reis", email="ana@ember.example", phone="0113 496 0000", address="4 Otley Road")
LONG_NAME = "Featherstonehaugh & Daughters Chartered Building Surveyors"
# The name, language, facts, pairing, archetype and colour.
_BRANDS = {
    "dark": ("Cóndor", "es", BAKERY, "stadium", "rebel", "#B3261E"),
    "pale": ("Marigold & Moss", "en", BAKERY, "atelier", "innocent", "#C9D8B6"),
    "script": ("Doces da Vó", "pt", BAKERY, "seaside", "jester", "#8E3B8F"),
    "long": (LONG_NAME, "en", AT_THE_LIMITS, "signal", "sage", "#1F3A5F"),
    "arabic": ("مخبز الياسمين", "en", ARABIC, "reserve", "ruler", "#0F5C4D"),
    "no facts": ("Pawsitive", "pt", Business(), "orbit", "caregiver", "#E8792B"),
}
NAMES = tuple(_BRANDS)


@cache
def brand(kind):
    name, language, facts, pairing, archetype, colour = _BRANDS[kind]
    founder = replace(FOUNDERS[0], name=name, language=language, business=facts)
    design = design_of(founder)
    palette = palettes.around(colour, founder.chart, design.synthesis.direction)
    return replace(
        design,
        look=replace(design.look, pairing=pairing, palette=palette),
        synthesis=replace(design.synthesis, archetype=archetype),
        contact=Contact() if kind == "no facts" else CONTACT,
    )


def photo(colour, size=(600, 400)):
    out = io.BytesIO()
    Image.new("RGB", size, colour).save(out, "JPEG")
    return Photo(out.getvalue())


PHOTOS = {"one": photo("#2060C0"), "two": photo("#20A040")}


def values_of(template, design, photo_ids, given):
    return filled(template, Theme.of(design), facts_of(design, photo_ids), given, PHOTOS).values
