"""The website's files and words."""

import io
import json
import re
from html import unescape

import pytest
from msgspec.structs import replace
from PIL import Image

from birthmark import trades
from birthmark.design.kit.artwork import Artwork
from birthmark.design.kit.site_page import Page, Proof
from birthmark.domain.business import FACT_LIMITS, Business, Offering
from birthmark.domain.identity import Contact, Sector
from birthmark.writing.public import site
from birthmark.writing.public.headline import what_it_does
from birthmark.writing.public.material import Material
from birthmark.writing.public.site_plan import kinds, plan
from tests.support.founders import FOUNDERS
from tests.support.sites import CONTACT, FACTS, IDEAS, RED, business, photo, site_of

CAKES = "I sell cakes by WhatsApp"
MOBILE = "07400 123456"


def material(design):
    return Material(design.founder, design.synthesis, design.contact)


def structured_data(page):
    return json.loads(re.search(r'ld\+json">(.*?)</script>', page)[1])


def test_every_trade_and_sector_has_one_kind_of_site():
    listed = [trade for kind in kinds().values() for trade in kind.trades.split()]
    assert len(listed) == len(set(listed))
    assert set(listed) <= set(trades.every())
    assert sorted(each for kind in kinds().values() for each in kind.sectors.split()) == sorted(
        Sector.__args__
    )


@pytest.mark.parametrize("layout", IDEAS)
def test_the_trade_chooses_the_layout_and_a_correction_changes_it(layout):
    design = business(IDEAS[layout])
    assert plan(material(design)).kind.layout == layout
    corrected = replace(design, founder=replace(design.founder, trade="plumbing"))
    assert plan(material(corrected)).kind.layout == "callout"
    assert Page(Artwork(corrected)).words["headline"] == "Plumbing"


@pytest.mark.parametrize(
    ("language", "idea", "headline"),
    [
        ("en", "Emergency locksmith in Leeds, 24 hours, no call-out fee", "Emergency locksmith in Leeds"),
        ("en", "I want to open a bakery for night workers, in deep green", "Bakery for night workers"),
        ("en", "Cakes, cookies and brownies for birthdays", "Cakes, cookies and brownies for birthdays"),
        ("en", "BOOKKEEPING FOR TRADESMEN, £40 a month", "Bookkeeping for tradesmen"),
        ("en", "i do gel nails and lashes from my spare room", "Gel nails and lashes"),
        ("en", "I coach women through divorce", "We coach women through divorce"),
        ("en", "We're two sisters opening a Korean fried chicken place", "Korean fried chicken place"),
        ("en", "Like Airbnb but for dog kennels", None),
        ("pt", "Vendo bolos caseiros pelo WhatsApp", "Bolos caseiros"),
        ("pt", "Sou psicóloga e atendo adolescentes", "Psicóloga"),
        ("pt", "Quero abrir um brechó infantil pra ter uma renda extra", "Brechó infantil"),
        ("pt", "a locksmith for the people of the town", "Chaveiro"),
        ("es", "Soy nutricionista y acompaño a deportistas", "Nutricionista"),
        ("es", "Hago pasteles por encargo, pedidos por WhatsApp", "Pasteles por encargo"),
        ("es", "Tengo una florería en Mendoza que era de mi abuela", "Florería en Mendoza"),
    ],
)
def test_the_headline_says_what_the_business_does(language, idea, headline):
    founder = replace(FOUNDERS[0], name="Zed", idea=idea, language=language)
    assert what_it_does(founder, site.HEADLINE) == (headline or trades.of(founder).name(language))


@pytest.mark.parametrize(
    ("idea", "link", "contact", "button", "opens"),
    [
        (IDEAS["callout"], "a.example", replace(CONTACT, whatsapp=MOBILE), "Call us", "tel:+441134960123"),
        (IDEAS["shop"], "", Contact(phone=MOBILE), "Call to order", "tel:+447400123456"),
        (CAKES, "a.example", Contact(phone=MOBILE), "Order on WhatsApp", "https://wa.me/447400123456"),
        (CAKES, "", Contact(phone=f"{MOBILE}\n07400 123457"), "Call to order", "tel:+447400123456"),
        (IDEAS["shop"], "wa.me/447400123456", Contact(), "Order on WhatsApp", "https://wa.me/447400123456"),
        (IDEAS["professional"], "a.example/book", CONTACT, "Book online", "https://a.example/book"),
        (IDEAS["professional"], "javascript:x()", Contact(email="a@b.co"), "Book by email", "mailto:a@b.co"),
    ],
)  # fmt: skip
def test_the_button_opens_the_best_way_that_was_given(idea, link, contact, button, opens):
    page = Page(Artwork(business(idea, replace(FACTS, link=link), contact)))
    assert (page.button, page.main.link) == (button, opens)


def test_with_no_facts_the_idea_is_read_and_no_section_is_empty():
    page = site_of(business("I sell cakes by WhatsApp in Leeds", Business(), Contact()))["index.html"]
    first_screen, rest = page.partition("<main>")[2].split('class="about')
    assert all(text in first_screen for text in ("Cakes", "Leeds", "Order on WhatsApp"))
    assert re.findall('<section id="(.*?)"', first_screen + rest) == ["story"]
    assert "href" not in first_screen + rest


def test_a_fact_that_was_cleared_does_not_come_back_from_the_idea():
    assert plan(material(business("A bakery in Leeds", Business()))).facts.area == "Leeds"
    assert plan(material(business("A bakery in Leeds", Business(hours="9 to 5")))).facts.area == ""


def test_the_founders_word_for_one_button_never_labels_another():
    own = {"site.button_phone": "Ring Dave"}
    assert Page(Artwork(business(IDEAS["callout"], own_words=own))).button == "Ring Dave"
    by_email = business(IDEAS["callout"], contact=Contact(email="a@b.example"), own_words=own)
    assert Page(Artwork(by_email)).button == "Email us"


@pytest.mark.parametrize(("facts", "contact"), [(FACTS, CONTACT), (Business(), Contact())])
@pytest.mark.parametrize("layout", IDEAS)
def test_every_text_is_the_founders_to_change_and_every_one_offered_is_shown(layout, facts, contact):
    design = business(IDEAS[layout], facts, contact)
    own = {each.key: f"<{each.key}>" for each in site.texts(material(design))}
    own["site.closing"] = "<site.closing>"  # offered once the intro is no longer the tagline
    page = site_of(replace(design, own_words=own))["index.html"]
    assert [key for key, text in own.items() if text not in unescape(page)] == []
    assert "<site." not in page
    shown = {unescape(text).strip() for text in re.findall(">([^<]+)<", page.partition("<body>")[2])}
    given = repr((plan(material(design)).facts, contact, "Mon to Fri, 8 to 6 · Sat, 9 to 1"))
    assert {text for text in shown - set(own.values()) if text not in given} == set()


@pytest.mark.parametrize("language", ["en", "pt", "es"])
def test_our_words_keep_within_their_limits_whatever_the_facts(language):
    longest = {fact: ("Long words " * 40)[:limit] for fact, limit in FACT_LIMITS.items()}
    design = business(CAKES, Business((Offering("x" * 80),), **longest), language=language)
    for kind in kinds().values():
        founder = replace(design.founder, name="N" * 80, trade=kind.trades.split()[0])
        texts = site.texts(Material(founder, design.synthesis, design.contact))
        assert all(0 < len(each.text) <= each.limit for each in texts)
        assert [each.key for each in texts if each.text.endswith("…")] in ([], ["site.description"])


def test_the_story_does_not_list_the_offers_again():
    design = business(IDEAS["callout"])
    told = "We began small. We offer lock changes and safes. Lock changes taught us patience with old doors."
    story = replace(design.synthesis.story, paragraphs=[told])
    words = Page(Artwork(replace(design, synthesis=replace(design.synthesis, story=story)))).words
    assert words["story_1"] == "We began small. Lock changes taught us patience with old doors."


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("“Quick.” - Sarah\nInsured", [Proof("“Quick.”", "Sarah"), Proof("Insured")]),
        ("“Ótimo!”\n— Carla", [Proof("“Ótimo!”", "Carla")]),
        ("- Insured\n- 12 years", [Proof("Insured"), Proof("12 years")]),
        ("Gas Safe - 123456", [Proof("Gas Safe - 123456")]),
        ('"Best in town" award, 2024', [Proof('"Best in town" award, 2024')]),
    ],
)
def test_proof_is_a_review_only_where_it_was_typed_as_one(typed, read):
    assert Page(Artwork(business(IDEAS["callout"], Business(proof=typed)))).proof == read


@pytest.mark.parametrize("count", [1, 2, 5])
def test_each_photo_is_shown_around_its_focal_point_and_never_enlarged(count):
    files = site_of(business(IDEAS["shop"], photos=(photo(),) * count))
    named = set(re.findall(r"images/photo-[\w.-]+", files["index.html"]))
    assert named == {path for path in files if path.endswith(".webp")}
    assert len({path.split("-")[1] for path in named}) == count
    for path in named:
        picture = Image.open(io.BytesIO(files[path]))
        assert picture.height <= 300
        assert picture.getpixel((12, 12)) == pytest.approx(RED, abs=12)


def test_a_shared_link_has_a_picture_and_the_business_is_described_to_search_engines():
    facts = replace(FACTS, offers=(Offering("</script><b>", "Oak"),))
    files = site_of(business(IDEAS["callout"], facts, photos=(photo(),)))
    page, preview = files["index.html"], files["images/link-preview.jpg"]
    assert 'og:image" content="https://hartley.example/images/link-preview.jpg"' in page
    assert 'og:url" content="https://hartley.example/"' in page
    assert Image.open(io.BytesIO(preview)).size == (1200, 630)
    assert Image.open(io.BytesIO(preview)).getpixel((1100, 300)) == pytest.approx(RED, abs=12)
    assert len(preview) < 600_000
    data = structured_data(page)
    assert (data["@type"], data["telephone"]) == ("LocalBusiness", "+441134960123")
    assert data["address"]["streetAddress"] == "4 Mill Lane, Leeds LS6 2AB"
    assert data["makesOffer"] == [{"@type": "Offer", "name": "</script><b>", "description": "Oak"}]


@pytest.mark.parametrize(
    ("website", "url"),
    [
        ("", None),
        ("www.facebook.com/hartley", None),
        ("fox.com.example/shop/index.html?a=1", "https://fox.com.example/shop/"),
    ],
)
def test_only_an_address_where_the_site_can_be_is_called_its_own(website, url):
    data = structured_data(site_of(business(IDEAS["shop"], contact=Contact(website=website)))["index.html"])
    assert (data["@type"], data.get("url")) == ("Organization", url)
    assert "address" not in data


@pytest.mark.parametrize(
    ("language", "idea", "headline", "trade"),
    [
        (
            "en",
            "we unblock drains and do cctv surveys, 24hr, covering Norwich and the villages",
            "We unblock drains and do CCTV surveys",
            "plumbing",
        ),
        (
            "en",
            "I help small manufacturers get ISO 9001 certified without drowning in paperwork",
            "We help small manufacturers get ISO 9001 certified",
            "consulting",
        ),
        (
            "en",
            "I help small manufacturers win more work without lowering their prices at all",
            "We help small manufacturers win more work",
            None,
        ),
        ("en", "dog walking + cat sitting", "Dog walking + cat sitting", "dog_walking"),
        (
            "pt",
            "instalação de energia solar em goiânia",
            "Instalação de energia solar em Goiânia",
            "solar_installer",
        ),
        (
            "es",
            "Quiero dar clases de inglés a niños, soy maestra",
            "Clases de inglés a niños",
            "language_school",
        ),
    ],
)
def test_the_founders_own_words_head_the_site_rather_than_a_guessed_trade(language, idea, headline, trade):
    founder = replace(FOUNDERS[0], name="Zed", idea=idea, language=language)
    assert what_it_does(founder, site.HEADLINE) == headline
    assert trades.of(founder) == trades.every().get(trade)
