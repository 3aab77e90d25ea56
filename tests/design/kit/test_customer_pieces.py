"""The card's QR code, the posts and the slides, with facts and without."""

import io
import re
import shutil
import subprocess
from zipfile import ZipFile

import pytest
import zxingcpp
from docx import Document
from msgspec.structs import replace
from PIL import Image
from pptx import Presentation

from birthmark.design.art import raster
from birthmark.design.art.contents import LiveText
from birthmark.design.kit import card, instagram, signature, slides, stationery
from birthmark.design.kit.artwork import Artwork
from birthmark.design.kit.paragraphs import fit
from birthmark.design.kit.scenes import Scenes
from birthmark.domain.assets import SCENES
from birthmark.domain.business import Business, Offering
from birthmark.domain.identity import Contact, Photo
from birthmark.writing.public import posts as post_words
from birthmark.writing.public import slides as slide_words
from birthmark.writing.public.wording import Wording
from tests.design.scenes.designs import design_of
from tests.support.founders import FOUNDERS

FACTS = Business(
    (
        Offering("Rye loaf 🍞", "Baked at dawn", "£4.50"),
        Offering("Cardamom bun", price="£3"),
        Offering("Bread class", "Three hours", "from £60"),
        Offering("Coffee"),
    ),
    area="Headingley",
    country="GB",
    hours="Tue–Fri 7–3\nSat 8–1",
    link="https://order.example/ember?from=card",
    customers="Early risers",
    difference="We mill our own flour.",
    proof="“Best rye in Leeds” 🎉\n— Priya",
)
CONTACT = Contact(
    "Ana Reis",
    "Baker",
    "ana@ember.example",
    "Shop: 0113 496 0000\nBakery: 0113 496 0001\nهاتف 0113 496 0002",
    "ember.example",
    "Unit 14\nThe Old Maltings\nMill Lane\nLeeds\nLS6 2AB",
    "@emberandrye",
    "07700 900123\n07700 900124",
)
LINES = [*CONTACT.address.splitlines(), "Shop: 0113 496 0000", "WhatsApp 07700 900124", "@emberandrye"]
LONG_LINK = "https://order.example/" + "aB3" * 92
RED, GREEN = (200, 0, 0), (0, 200, 0)


def one_colour(colour):
    out = io.BytesIO()
    Image.new("RGB", (64, 48), colour).save(out, "JPEG", quality=100)
    return out.getvalue()


def shows(picture, colour):
    pixels = Image.open(io.BytesIO(picture)).convert("RGB").resize((8, 8), Image.Resampling.NEAREST)
    return any(found == pytest.approx(colour, abs=6) for _, found in pixels.getcolors())


@pytest.fixture(scope="module")
def bare():
    return design_of(FOUNDERS[0])


def having(design, facts=FACTS, contact=CONTACT, **more):
    return replace(design, founder=replace(design.founder, business=facts), contact=contact, **more)


def texts_of(design):
    material = Artwork(design).material
    return {each.key: each for each in (*post_words.texts(material), *slide_words.texts(material))}


def said_in(design):
    words = Wording(Artwork(design).material)
    nine, pages = post_words.nine(words), slide_words.pages(words, design.contact)
    on_posts = [text for post in nine for text in (*post.caption, post.heading, *post.large, *post.small)]
    return "\n".join([*on_posts, *(text for page in pages for frame in page.texts for text in frame)])


def scanned(picture):
    return [code.text for code in zxingcpp.read_barcodes(Image.open(io.BytesIO(picture)).convert("L"))]


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="Poppler is not installed")
@pytest.mark.parametrize("link", [FACTS.link, LONG_LINK])
def test_the_qr_code_is_read_from_every_printed_card(bare, link):
    files = dict(card.files(having(bare, replace(FACTS, link=link))))
    for label in card.TRIMS:
        command, pdf = ["pdftoppm", "-f", "2", "-r", "250", "-"], files[f"business-card/card-{label}.pdf"]
        assert scanned(subprocess.run(command, input=pdf, capture_output=True, check=True).stdout) == [link]


@pytest.mark.parametrize(
    ("link", "contact", "opens"),
    [
        ("", CONTACT, ["https://ember.example"]),
        ("https://order.example/" + "界" * 270, CONTACT, ["https://ember.example"]),
        ("", replace(CONTACT, website=""), ["https://wa.me/447700900123"]),
        ("", Contact(phone="0113 496 0000"), ["tel:+441134960000"]),
        ("", Contact(phone="0113 496 0000 ext. 4", email="ana@ember.example"), []),
    ],
)
def test_the_qr_code_opens_the_best_link_that_is_sure(bare, link, contact, opens):
    back = card.sides(Artwork(having(bare, replace(FACTS, link=link), contact)), card.TRIMS["90x50mm"])[1]
    assert scanned(raster.png(back.svg(), 800)) == opens


def test_a_full_card_keeps_every_line_at_seven_points_or_more(bare):
    files = dict(card.files(having(bare)))
    back = files["business-card/back-editable.svg"]
    lines = {text: int(size) for size, text in re.findall(r'font-size="(\d+)"[^>]*>([^<]*)', back)}
    assert [line for line in LINES if line not in " ".join(lines)] == []
    assert min(lines.values()) / 35.28 >= 7
    assert "business-card/READ-ME.txt" not in files


def test_the_signature_and_the_stationery_hold_every_line(bare):
    design = having(bare)
    signed = dict(signature.files(design))
    invoice = Document(io.BytesIO(dict(stationery.files(design))["stationery/invoice-a4.docx"]))
    footer = "\n".join(each.text for each in invoice.sections[0].footer.paragraphs)
    assert set(LINES) <= set(signed["email/signature.txt"].splitlines())
    assert CONTACT.address in invoice.tables[0].cell(1, 0).text
    assert len(invoice.tables[1].rows) == 6  # with more, the invoice runs on to a second page
    assert max(map(len, footer.splitlines())) <= 100
    for text in (signed["email/signature.html"], footer):
        assert [line for line in (*LINES, "هاتف \u200e0113 496 0002") if line not in text] == []
    assert 'href="https://wa.me/447700900124"' in signed["email/signature.html"]


def test_the_captions_state_every_fact(bare):
    captions = "\n".join(post.caption for post in instagram.pictures(Artwork(having(bare))).values())
    facts = FACTS.area, FACTS.hours, FACTS.customers, FACTS.difference, FACTS.proof, "order.example/ember"
    offers = "Rye loaf 🍞 · £4.50\nBaked at dawn", "Bread class · from £60\nCoffee"
    assert [fact for fact in (*facts, *offers) if fact not in captions] == []


@pytest.mark.parametrize("founder", FOUNDERS[:6], ids=lambda founder: founder.name)
def test_without_facts_there_are_nine_posts_and_nothing_meant_for_the_founder(founder):
    design = design_of(founder)
    nine, said = post_words.nine(Wording(Artwork(design).material)), said_in(design)
    private = [design.synthesis.story.audience, design.synthesis.story.positioning]
    private += [text for trait in design.synthesis.voice.traits for text in (trait.do, trait.dont)]
    assert len(set(nine)) == 9
    assert all(any(post.caption) for post in nine)
    assert [text for text in private if text in said] == []
    assert not re.search(r"[\[\]{}]|\b(Sun|Moon|Sol|Lua|Luna) (in|em|en)\b", said)
    assert all(0 < len(each.text) <= each.limit for each in texts_of(design).values())


@pytest.mark.parametrize(("facts", "contact"), [(FACTS, CONTACT), (Business(), Contact())])
def test_every_text_that_is_offered_is_printed_in_the_founders_wording(bare, facts, contact):
    ours = texts_of(having(bare, facts, contact))
    said = said_in(having(bare, facts, contact, own_words={key: f"<{key}>" for key in ours}))
    assert [key for key in ours if f"<{key}>" not in said] == []
    assert len({each.label for each in ours.values()}) == len(ours)


def test_a_caption_stays_with_its_offer_and_follows_its_price(bare):
    key = next(key for key in texts_of(having(bare)) if key.startswith("posts.offer"))
    rye, bun, *others = FACTS.offers

    def captions(*offers):
        art = Artwork(having(bare, replace(FACTS, offers=offers), own_words={key: "Still warm."}))
        return [
            post.caption[0]
            for post in post_words.nine(Wording(art.material))
            if "Still warm." in post.caption
        ]

    assert captions(bun, replace(rye, price="£5")) == ["Rye loaf 🍞 · £5\nBaked at dawn"]
    assert captions(bun, *others) == []


def test_the_longest_facts_fit_their_posts_and_instagrams_captions(bare):
    offers = tuple(Offering(f"{at:02} " + "Loaf " * 15, "Warm " * 40, "from £60 " * 4) for at in range(24))
    facts = Business(
        offers, "Leeds " * 20, "GB", "Mon 9–5\n" * 8, LONG_LINK, "Us " * 73, "So " * 100, "Yes " * 100
    )
    own = {key: ("Words " * 200)[: each.limit] for key, each in texts_of(having(bare, facts)).items()}
    for post in instagram.pictures(Artwork(having(bare, facts, own_words=own))).values():
        assert len(post.caption) <= 2200
        lines = [shape.box for _, shape in post.drawing.layers if isinstance(shape, LiveText)]
        assert lines
        assert all(box.left >= 76 and box.right <= 1004 for box in lines)
        assert all(box.bottom <= post.drawing.height - 60 for box in lines)


def test_the_post_on_how_to_order_starts_with_the_main_way(bare):
    order = post_words.nine(Wording(Artwork(having(bare)).material))[post_words.ORDER]
    assert order.small[:2] == ("order.example/ember?from=card", "Shop: 0113 496 0000")


def test_who_gave_a_review_is_set_apart_from_it(bare):
    review = post_words.nine(Wording(Artwork(having(bare, Business(proof='"So good" - Bo'))).material))[8]
    assert review.large == ('"So good"', "- Bo")
    assert review.caption[0] == 'Why people choose us\n"So good" - Bo'


def test_an_emoji_leaves_no_gap_in_a_picture(bare):
    art = Artwork(bare)
    text = art.body("⭐️⭐️ Best cake 👩‍🍳 ever ❤️!", 10, "#000000"), art.body("🎉", 10, "#000000")
    assert [line.text for line in fit(text, 900, 900).lines] == ["Best cake ever!"]


def test_the_founders_photos_are_shown_and_the_scenes_never_are(bare):
    art = Artwork(having(bare, photos=(Photo(one_colour(RED)),)))
    scenes = Scenes(art, dict.fromkeys(SCENES, one_colour(GREEN)), (120, 90))
    deck = ZipFile(io.BytesIO(dict(slides.files(art, scenes))["slides/slides.pptx"]))
    posts = instagram.files(art, instagram.finished(art))
    pictures = {path: content for path, content in posts if not path.endswith(".txt")}
    pictures |= {path: deck.read(path) for path in deck.namelist() if path.endswith(".jpg")}
    assert [re.split(r"-1080|\d+\.", path)[0] for path in pictures if shows(pictures[path], RED)] == [
        "social/instagram/post-2",
        "social/instagram/story-1",
        "ppt/media/image",
    ]
    assert not any(shows(picture, GREEN) for picture in pictures.values())
    assert [path[22] for path in pictures if re.search(r"post.*jpg", path)] == ["2", "8"]


@pytest.mark.parametrize(("number", "facts", "language"), [(1, FACTS, "pt-BR"), (2, Business(), "es-MX")])
def test_the_slides_declare_their_language_and_leave_no_frame_empty(number, facts, language):
    art = Artwork(having(design_of(FOUNDERS[number]), facts))
    content = io.BytesIO(dict(slides.files(art, Scenes(art, {}, (120, 90))))["slides/slides.pptx"])
    parts, pages = ZipFile(content), Presentation(content).slides
    for path in parts.namelist():
        if re.fullmatch(r"ppt/(presentation|slide\w*/\w+)\.xml", path):
            assert set(re.findall(r' lang="(.*?)"', parts.read(path).decode())) == {language}, path
    texts = [shape.text_frame.text for page in pages for shape in page.shapes if shape.has_text_frame]
    said = "\n".join(texts)
    assert all(texts)
    assert [
        line for line in (*LINES[5:], CONTACT.address, facts.hours, facts.proof) if line not in said
    ] == []
    assert all(offer.name in said and offer.price in said for offer in facts.offers)
