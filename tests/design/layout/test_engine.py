import io
import shutil
import subprocess

import pytest
import zxingcpp
from msgspec.structs import replace
from PIL import Image
from pypdf import PdfReader

from birthmark.design.art import lines
from birthmark.design.art.contents import MaskedPhoto
from birthmark.design.layout.refusals import CannotDraw, DoesNotFit
from birthmark.design.layout.sizes import SIZES
from birthmark.design.layout.theme import Theme
from birthmark.design.templates import pieces
from birthmark.design.templates.facts import facts_of
from birthmark.design.templates.filling import filled
from birthmark.design.templates.listing import in_folder, templates
from birthmark.design.templates.values import checked
from birthmark.errors import Invalid, Misconfigured
from tests.design.layout.brands import PHOTOS, brand, photo, values_of
from tests.design.layout.test_templates import PROSE, assert_readable, lines_of

MILLIMETRE = 72 / 25.4


def drawn(name, given, kind="pale", size=None, photos=PHOTOS):
    template, design = templates()[name], brand(kind)
    values = values_of(template, design, list(photos), checked(template, given))
    return pieces.pages(template, size or template.sizes[0], Theme.of(design), values, photos)


def texts(page):
    return [line.text for line in lines_of(page)]


@pytest.mark.parametrize(
    ("text", "measure", "expected"),
    [
        ("one two three four", 14, ["one two", "three four"]),
        ("Call 0113 496 0000 now", 14, ["Call", "0113 496 0000", "now"]),
        ("only R$ 45 today", 7, ["only", "R$ 45", "today"]),
        ("ana@ember.example", 10, ["ana@ember", ".example"]),
        ("guarda-chuva", 8, ["guarda-", "chuva"]),
        ("今日は晴れ。明日は雨", 6, ["今日は晴れ。", "明日は雨"]),
        ("abcdefgh", 4, ["abcd", "efgh"]),
    ],
)
def test_lines_break_where_a_reader_expects(text, measure, expected):
    assert lines.broken(text, len, measure) == expected


def test_typed_line_breaks_are_kept():
    (page,) = drawn("hours", {"text": "Mon 9\r\nTue 10\n\n\n\nSat 8"})
    assert texts(page)[1:4] == ["Mon 9", "Tue 10", "Sat 8"]


def test_what_cannot_fit_names_the_field_that_was_typed():
    with pytest.raises(DoesNotFit) as refused:
        drawn("offer", {"text": "a\n" * 100})
    assert (refused.value.status, refused.value.facts["field"]) == (422, "text")


def test_our_own_text_gives_way_to_the_buyers():
    template, design = templates()["offer"], brand("long")
    assert values_of(template, design, ["one"], {})["text"]
    values = values_of(
        template, design, [], {"label": "Now", "headline": PROSE[:90], "link": "https://a.example"}
    )
    assert values["headline"] == PROSE[:90]


@pytest.mark.parametrize("text", ["Party 🎉", "We ❤ bread", "Done ✓"])
def test_a_character_that_no_font_has_is_refused_and_never_dropped(text):
    with pytest.raises(CannotDraw) as refused:
        drawn("offer", {"headline": text})
    assert refused.value.facts["field"] == "headline"
    assert refused.value.facts["characters"] in text


@pytest.mark.parametrize(
    ("given", "field", "code"),
    [
        ({"headline": " "}, "headline", "text_missing"),
        ({"headline": ["a"]}, "headline", "invalid_value"),
        ({"items": "bread"}, "items", "invalid_value"),
        ({"items": [{"price": "£3"}]}, "items", "text_missing"),
        ({"items": [{"name": "Bun"}] * 6}, "items", "too_many_rows"),
        ({"link": "javascript:alert(1)"}, "link", "invalid_link"),
        ({"colour": "red"}, "colour", "unknown_slot"),
    ],
)
def test_a_bad_value_is_refused_with_its_field(given, field, code):
    with pytest.raises(Invalid) as refused:
        checked(templates()["offers"], given)
    assert (refused.value.facts["field"], refused.value.code) == (field, code)


def test_a_template_opens_with_the_brands_facts_and_invents_no_reviewer():
    design = brand("pale")
    offer = values_of(templates()["offer"], design, ["one", "two"], {})
    assert (offer["headline"], offer["price"], offer["photo"]) == ("Rye loaf", "£4.50", "one")
    review = values_of(templates()["review"], design, [], {})
    assert (review["text"], review["author"]) == ("Best rye in Leeds", "Priya")
    assert values_of(templates()["review"], brand("no facts"), [], {})["author"] == "Pawsitive"
    assert values_of(templates()["review"], design, [], {"text": "Lovely buns"})["author"] == ""
    assert values_of(templates()["offer"], design, [], {"headline": "Wedding cake"})["price"] == ""


@pytest.mark.parametrize("name", ["price_list", "menu", "quote"])
def test_a_long_list_goes_on_to_more_pages_with_every_row_once_and_in_order(name):
    rows = [{"name": f"Loaf {at}", "detail": "With seeds", "price": f"£{at}"} for at in range(60)]
    pages = drawn(name, {"items": rows})
    printed = [text for page in pages for text in texts(page) if text.startswith("Loaf")]
    assert printed == [row["name"] for row in rows]
    assert 2 <= len(pages) <= 5
    for number, page in enumerate(pages, 1):
        assert f"{number} / {len(pages)}" in texts(page)
        assert_readable(page, SIZES["a4"])
    assert len(drawn(name, {"items": rows[:8]})) == 1


def test_a_menus_heading_never_ends_a_page():
    rows = [{"name": f"Part {at}"} if at % 2 == 0 else {"name": "Soup", "price": "£5"} for at in range(70)]
    for page in drawn("menu", {"items": rows}):
        assert [text for text in texts(page) if text.startswith(("Part", "Soup"))][-1] == "Soup"


def test_pairing_and_archetype_each_change_the_composition():
    def places(pairing, archetype):
        design = brand("pale")
        look, synthesis = (
            replace(design.look, pairing=pairing),
            replace(design.synthesis, archetype=archetype),
        )
        theme = Theme.of(replace(design, look=look, synthesis=synthesis))
        (page,) = pieces.pages(
            templates()["offer"], "post", theme, {"headline": "Rye", "photo": "one"}, PHOTOS
        )
        (mask,) = (shape for _, shape in page.layers if isinstance(shape, MaskedPhoto))
        return round(mask.box.left), round(mask.box.top, -1), len(mask.path.verbs)

    brands = [("atelier", "sage"), ("stadium", "sage"), ("picnic", "jester"), ("picnic", "sage")]
    assert len({places(*each) for each in brands}) == 4


def test_a_list_in_arabic_starts_on_the_right():
    (arabic,), (english,) = drawn("offers", {}, "arabic"), drawn("offers", {})
    for page, name, price, sign in ((arabic, "خبز طازج", "12 درهم", -1), (english, "Rye loaf", "£4.50", 1)):
        at = {line.text: line.start.real for line in lines_of(page)}
        assert (at[price] - at[name]) * sign > 0


def test_a_print_shop_gets_cmyk_with_bleed_real_text_and_a_sharp_photo():
    pages = drawn("flyer", {"headline": "Pão & <b>café</b>"}, photos={"big": photo("#C04020", (3000, 3000))})
    (page,) = PdfReader(io.BytesIO(pieces.document(pages, "a5", "Flyer"))).pages
    sizes = [
        float(side) / MILLIMETRE for box in (page.trimbox, page.mediabox) for side in (box.width, box.height)
    ]
    assert sizes == pytest.approx([148, 210, 154, 216], abs=0.05)
    assert "Pão & <b>café</b>" in " ".join(page.extract_text().split())
    operators = {operator for _, operator in page.get_contents().operations}
    assert b"k" in operators
    assert not operators & {b"rg", b"RG"}
    assert all("/FontFile2" in font["/FontDescriptor"] for font in _objects(page, "/Font"))
    (image,) = _objects(page, "/XObject")
    (mask,) = (shape for _, shape in pages[0].layers if isinstance(shape, MaskedPhoto))
    assert image["/ColorSpace"] == "/DeviceCMYK"
    assert image["/Width"] / (mask.box.width / SIZES["a5"].point / 72) >= 300


def _objects(page, kind):
    return [each.get_object() for each in page["/Resources"][kind].values()]


def test_a_home_printer_gets_the_page_with_no_bleed():
    pages = drawn("price_list", {}, size="letter")
    (page,) = PdfReader(io.BytesIO(pieces.document(pages, "letter", "Prices", for_home=True))).pages
    assert [float(page.mediabox.width), float(page.mediabox.height)] == pytest.approx([612, 792], abs=0.1)
    assert b"k" not in {operator for _, operator in page.get_contents().operations}


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="needs Poppler")
def test_a_printed_sheet_of_labels_scans_and_a_printed_photo_keeps_its_colour():
    def printed(pages, size):
        pdf = pieces.document(pages, size, "Proof")
        run = subprocess.run(["pdftoppm", "-r", "200", "-png"], input=pdf, capture_output=True, check=True)
        return Image.open(io.BytesIO(run.stdout)).convert("RGB")

    sheet = printed(drawn("labels", {"link": "ember.example"}), "labels-a4")
    assert [each.text for each in zxingcpp.read_barcodes(sheet)] == ["https://ember.example"] * 15
    flyer = printed(drawn("flyer", {}, "dark", photos={"red": photo("#C04020")}), "a5")
    assert flyer.getpixel((2, 2)) == pytest.approx((192, 64, 32), abs=30)


def test_a_designer_adds_a_template_with_one_file_and_is_told_of_a_mistake(tmp_path):
    source = """
        <template kind="post" sizes="post">
          <title en="Mine" pt="Meu" es="Mío"/>
          <slot name="headline" from="tagline"/>
          <page><use part="words-frame"><text slot="headline" {}="9"/></use></page>
        </template>"""
    (tmp_path / "good.xml").write_text(source.format("size"))
    (tmp_path / "bad.xml").write_text(source.format("sise"))
    found, theme = in_folder(tmp_path), Theme.of(brand("dark"))
    (page,) = pieces.pages(found["good"], "post", theme, {"headline": "Hello"}, {})
    assert texts(page) == ["Hello"]
    assert Image.open(io.BytesIO(pieces.picture(page, "post"))).size == (1080, 1350)
    with pytest.raises(Misconfigured, match=r"bad is wrong: .*sise"):
        pieces.layout(found["bad"], "post", theme, {}, {})


def test_a_photo_is_read_only_when_its_page_is_drawn():
    read = []

    class Photos(dict):
        def __getitem__(self, photo_id):
            read.append(photo_id)
            return super().__getitem__(photo_id)

    design = brand("pale")
    facts = facts_of(design, list(PHOTOS))
    values, layouts = filled(templates()["offer"], Theme.of(design), facts, {}, Photos(PHOTOS))
    assert (list(layouts), read) == (["post", "story"], [])
    assert values["headline"] in layouts["story"].words_on(0)
    assert (layouts["story"][0].height, read) == (1920, ["one"])
