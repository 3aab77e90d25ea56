"""What holds for every template."""

import io
from collections import Counter
from itertools import combinations

import pytest
import zxingcpp
from PIL import Image

from birthmark.design.art.contents import LiveText, MaskedPhoto
from birthmark.design.art.pairings import PAIRINGS
from birthmark.design.layout.refusals import DoesNotFit
from birthmark.design.layout.sizes import SIZES
from birthmark.design.layout.theme import Theme
from birthmark.design.scenes.tones import contrast
from birthmark.design.templates import pieces
from birthmark.design.templates.listing import templates
from birthmark.design.templates.values import checked
from birthmark.domain.business import Offering
from tests.design.layout.brands import NAMES, PHOTOS, brand, values_of

every_template = pytest.mark.parametrize("template", templates().values(), ids=templates())
PROSE = "Fresh bread and small cakes for the whole family, made by hand each morning. " * 10


def lines_of(page):
    return [shape for _, shape in page.layers if isinstance(shape, LiveText)]


def letters(texts):
    return Counter("".join("".join(texts).upper().split()))


def assert_readable(page, size):
    lines, (top, sides, bottom) = lines_of(page), (each * size.scale + size.bleed for each in size.margins)
    for line in lines:
        slack = line.size * 0.3  # a swash or a descender may reach past its line
        assert line.size >= size.smallest_text - 0.01, line.text
        assert sides - slack <= line.box.left <= line.box.right <= page.width - sides + slack, line.text
        assert top - slack <= line.box.top <= line.box.bottom <= page.height - bottom + slack, line.text
    for one, other in combinations(lines, 2):
        is_level = abs(one.start.imag - other.start.imag) < 0.7 * min(one.size, other.size)
        assert not (is_level and one.box.left < other.box.right and other.box.left < one.box.right), one.text


def one_piece(template):
    return [name for name in template.sizes if not SIZES[name].sheet]


def test_there_are_thirty_or_more_and_print_comes_in_metric_and_us_sizes():
    assert len(templates()) >= 30
    for template in templates().values():
        units = {SIZES[name].unit for name in template.sizes}
        assert units == ({"mm", "in"} if template.is_printed else {"px"}), template.id
        assert all(slot.title("pt") and slot.title("es") for slot in template.slots.values())


@every_template
def test_it_opens_filled_and_readable_in_any_brand(template):
    for at, kind in enumerate(NAMES):
        design, photos = brand(kind), {} if kind == "no facts" else PHOTOS
        values = values_of(template, design, list(photos), {})
        assert checked(template, values) == values
        sizes = one_piece(template)
        size = sizes[at % len(sizes)]
        for page in pieces.pages(template, size, Theme.of(design), values, photos):
            assert_readable(page, SIZES[size])
            assert not any("🍞" in line.text or "{" in line.text for line in lines_of(page))


@every_template
@pytest.mark.parametrize("photos", [PHOTOS, {}], ids=["photos", "no photo"])
def test_it_prints_every_letter_that_it_is_given_and_shows_every_photo(template, photos):
    theme, size = Theme.of(brand(NAMES[len(template.id) % 4])), one_piece(template)[0]
    ids, values = iter(PHOTOS), {}
    for number, (name, slot) in enumerate(template.slots.items()):
        if slot.type == "text":
            values[name] = f"Wq{number} Zx"
        elif slot.type == "photo":
            values[name] = next(ids)
        elif slot.type == "list":
            values[name] = tuple(Offering(f"Row{row}", f"About{row}", f"${row}9") for row in range(3))
    pages = pieces.pages(template, size, theme, values, photos)
    printed = " ".join(line.text for page in pages for line in lines_of(page)).upper()
    for name, value in values.items():
        texts = [value] if isinstance(value, str) else [f"{r.name}|{r.detail}|{r.price}" for r in value]
        if template.slots[name].type != "photo":
            assert all(part.upper() in printed for text in texts for part in text.split("|")), name
    shown = {shape.photo for page in pages for _, shape in page.layers if isinstance(shape, MaskedPhoto)}
    assert shown == {photos[each] for each in values.values() if each in photos}


@every_template
def test_any_one_field_holds_ordinary_words_up_to_its_limit(template):
    for at, (name, slot) in enumerate(template.slots.items()):
        if slot.type == "text":
            design, text = brand(NAMES[at % len(NAMES)]), PROSE[: slot.limit].strip()
            values = values_of(template, design, list(PHOTOS), {name: text})
            size = one_piece(template)[0]
            pages = pieces.pages(template, size, Theme.of(design), values, PHOTOS)
            assert letters([text]) <= letters(line.text for page in pages for line in lines_of(page))
            assert_readable(pages[0], SIZES[size])


@every_template
def test_a_word_that_is_too_wide_is_refused_by_its_field_and_never_cut(template):
    name = "headline" if "headline" in template.slots else "text"
    word, design = "W" * template.slots[name].limit, brand("pale")
    try:
        values = values_of(template, design, [], {name: word})
    except DoesNotFit as refusal:
        blamed = refusal.facts["field"]
    else:
        page = pieces.pages(template, one_piece(template)[0], Theme.of(design), values, {})[0]
        assert letters([word]) <= letters(line.text for line in lines_of(page))
        blamed = name
    assert blamed == name


@every_template
def test_its_qr_code_reads_back_and_is_absent_without_a_link(template):
    design, size = brand(NAMES[len(template.id) % 3]), one_piece(template)[0]
    link = "https://pão.example/pedido?de=" + template.id

    def read(given):
        values = values_of(template, design, list(PHOTOS), checked(template, {"link": given}))
        page = pieces.layout(template, size, Theme.of(design), values, PHOTOS)
        ends = {0, len(page) - 1}
        pictures = (Image.open(io.BytesIO(pieces.picture(page[at], size, "jpg", 720))) for at in ends)
        return {found.text for each in pictures for found in zxingcpp.read_barcodes(each)}

    assert read(link) == {link}
    if template.id in ("flyer", "offer"):
        assert read("") == set()


@every_template
def test_with_no_brand_it_has_no_logo_and_keeps_its_margins(template):
    design = brand("pale")
    theme, size = Theme.plain(design.look.palette, "market", "en"), one_piece(template)[0]
    values = values_of(template, design, [], {"link": ""})
    assert theme.logo("main", "#FFFFFF") is None
    for page in pieces.pages(template, size, theme, values, {}):
        assert_readable(page, SIZES[size])


def test_every_pairing_holds_a_long_offer():
    values = {"label": "This week only", "headline": PROSE[:70], "text": PROSE[:160], "price": "from $1,200"}
    for pairing in PAIRINGS:
        theme = Theme.plain(brand("pale").look.palette, pairing, "en")
        (page,) = pieces.pages(templates()["offer"], "post", theme, values | {"photo": "one"}, PHOTOS)
        assert_readable(page, SIZES["post"])


@pytest.mark.parametrize("kind", NAMES)
def test_text_stands_out_on_every_ground_of_a_theme(kind):
    theme = Theme.of(brand(kind))
    for outer in ("main", "other", "light", "strong", "accent", "secondary"):
        beneath = theme.ground(outer, "#FFFFFF")
        for ground in (beneath, *(theme.ground(name, beneath) for name in ("card", "pop", "shade"))):
            assert all(contrast(theme.ink(name, ground), ground) >= 3 for name in ("plain", "quiet", "brand"))
