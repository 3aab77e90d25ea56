"""The letterhead and the invoice, each on A4 and on US Letter."""

import io
from collections.abc import Sequence
from typing import Any, NamedTuple

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt

from birthmark.design.art import raster
from birthmark.design.kit import office, word
from birthmark.design.kit.artwork import WHITE, Artwork
from birthmark.design.kit.word import element
from birthmark.design.reuse import Files, reusable_files
from birthmark.domain.identity import Design

PAPERS = {"a4": (595.3, 841.9), "us-letter": (612, 792)}  # in points
TABLE_WIDTH = 467  # and that of the text, on either paper
FACT_COLUMNS = (0.5, 0.25, 0.25)
ITEM_COLUMNS = (0.49, 0.15, 0.18, 0.18)
ITEM_ROWS = 5
_USUAL_SENDER_LINES = 5


class InvoiceWords(NamedTuple):
    title: str
    facts: list[tuple[str, list[str]]]  # a label and its lines
    columns: list[str]
    first_item: list[str]
    sums: list[str]
    zero: str
    payment: tuple[str, str]


def files(design: Design) -> Files:
    return _files(Artwork(design))


@reusable_files
def _files(art: Artwork) -> Files:
    _, logo = art.translator, raster.png(art.logo(WHITE).svg(), round(word.logo_box(art).width * 6))
    for name, title, write in (("letterhead", art.name, _letter), ("invoice", _("Invoice"), _invoice)):
        document = word.branded(art, title, logo)
        write(document, art)
        for paper, (width, height) in PAPERS.items():
            section, saved = document.sections[0], io.BytesIO()
            section.page_width, section.page_height = Pt(width), Pt(height)
            section.left_margin = section.right_margin = Pt((width - TABLE_WIDTH) / 2)
            document.save(saved)
            yield f"stationery/{name}-{paper}.docx", office.themed(saved, art)


def letter_words(art: Artwork) -> tuple[list[str], list[str]]:
    """The paragraphs to write over, and the lines of the signature."""
    _ = art.translator
    paragraphs = [
        _("[Date]"),
        _("[Recipient’s name and address]"),
        _("Dear [name],"),
        _("[Write your letter here. The logo and your details appear on every page.]"),
        _("Kind regards,"),
    ]
    return paragraphs, [line for line in (art.person or art.name, art.role) if line]


def invoice_words(art: Artwork) -> InvoiceWords:
    _ = art.translator
    zero = "0.00" if _.language == "en" else "0,00"
    address = [detail.text for detail in art.details if detail.field == "address"]
    return InvoiceWords(
        _("Invoice"),
        [
            (_("Invoice number"), ["0001"]),
            (_("Date"), [_("[Date]")]),
            (_("Payment due"), [_("[Date]")]),
            (_("Issued by"), [line for line in (art.name, art.person, *address, _("[Tax number]")) if line]),
            (_("Billed to"), [_("[Recipient’s name and address]")]),
        ],
        [_("Description"), _("Quantity"), _("Unit price"), _("Line total")],
        [_("[Product or service]"), "1", zero, zero],
        [_("Subtotal"), _("Taxes"), _("Total due")],
        zero,
        (_("How to pay"), _("[Your bank details or payment link]")),
    )


def item_rows(words: InvoiceWords) -> list[list[str]]:
    """Empty rows give way to a long address, so that the invoice stays on one page."""
    extra_lines = max(0, max(len(lines) for _, lines in words.facts) - _USUAL_SENDER_LINES)
    blank = [[""] * 4] * (ITEM_ROWS - 1 - extra_lines)
    return [words.columns, words.first_item, *blank, *(["", "", label, words.zero] for label in words.sums)]


def _letter(document: Any, art: Artwork) -> None:
    paragraphs, (signer, *rest) = letter_words(art)
    for at, text in enumerate(paragraphs):
        document.add_paragraph(text).paragraph_format.space_after = Pt(30) if at in (1, 4) else None
    word.set_font(
        document.add_paragraph(style="Compact").add_run(signer).font, art.pairing.strong, art.colours.ink
    )
    for line in rest:
        document.add_paragraph(line, "Compact")


def _invoice(document: Any, art: Artwork) -> None:
    c, words = art.colours, invoice_words(art)
    document.add_paragraph(words.title, "Title")
    facts = _table(document, 2, FACT_COLUMNS, padding=0)
    facts.cell(1, 1).merge(facts.cell(1, 2))
    cells = *facts.rows[0].cells, *facts.rows[1].cells[:2]
    for cell, (label, lines) in zip(cells, words.facts, strict=True):
        _put(cell, label, "Label")
        for line in lines:
            last = cell.add_paragraph(line, "Compact")
        last.paragraph_format.space_after = Pt(12)
    document.add_paragraph(style="Label")
    rows = item_rows(words)
    items = _table(document, len(rows), ITEM_COLUMNS, padding=5)
    for number, texts in enumerate(rows):
        ground = {0: c.primary, len(rows) - 1: c.mist}.get(number)
        for column, (cell, text) in enumerate(zip(items.row_cells(number), texts, strict=True)):
            run = _put(cell, text, "Compact", is_figure=column > 0)
            properties = cell.paragraphs[0].paragraph_format.element.getparent().get_or_add_tcPr()
            if 0 < number < len(rows) - len(words.sums):
                rule = element("w:bottom", val="single", sz="4", color=c.secondary[1:])
                properties.append(element("w:tcBorders", rule))
            if ground and text:
                properties.append(element("w:shd", val="clear", color="auto", fill=ground[1:]))
                word.set_font(run.font, art.pairing.strong, c.on(ground))
    document.add_paragraph(words.payment[0], "Label").paragraph_format.space_before = Pt(14)
    document.add_paragraph(words.payment[1], "Compact")


def _table(document: Any, rows: int, shares: Sequence[float], padding: int) -> Any:
    table = document.add_table(rows, len(shares))
    table.autofit = False
    for column, share in zip(table.columns, shares, strict=True):
        for each in (column, *column.cells):
            each.width = Pt(TABLE_WIDTH * share)
    sides = {"top": padding, "left": padding * 1.4, "bottom": padding, "right": padding * 1.4 or 12}
    margins = (element(f"w:{side}", w=f"{points * 20:.0f}", type="dxa") for side, points in sides.items())
    document.element.xpath("//w:tblLayout")[-1].addnext(element("w:tblCellMar", *margins))
    return table


def _put(cell: Any, text: str, style: str, is_figure: bool = False) -> Any:
    paragraph = cell.paragraphs[0]
    paragraph.style = style
    paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT if is_figure else None
    return paragraph.add_run(text)
