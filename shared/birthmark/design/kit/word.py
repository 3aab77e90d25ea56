"""A Word document with the brand's styles, fonts, header and footer, and nothing in it yet."""

import io
from typing import Any
from uuid import NAMESPACE_OID, uuid5

from docx import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part, XmlPart
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor

from birthmark.design.art.pairings import Face
from birthmark.design.art.shapes import Box
from birthmark.design.kit import office
from birthmark.design.kit.artwork import WHITE, Artwork

MARGIN = 64  # points, like every length here
_FOOTER_LINE = 95  # characters. A longer one would wrap, perhaps inside a number
_OBFUSCATED_FONT = "application/vnd.openxmlformats-officedocument.obfuscatedFont"
_KEPT_STYLES = {
    "Normal", "Default Paragraph Font", "Normal Table", "No List", "Header", "Footer", "Title",
    "Heading 1", "Heading 2", "List Bullet", "List Number", "Table Grid",
}  # fmt: skip


def logo_box(art: Artwork) -> Box:
    logo = art.logo(WHITE)
    height = 84 if logo.width < 2 * logo.height else 50
    return logo.place_in(Box(MARGIN, 44, MARGIN + 200, 44 + height), 0, 0)


def footer_lines(art: Artwork) -> tuple[str, list[str]]:
    """The first line, which is in the brand's colour, and the others."""
    lines: list[str] = []
    for fields in (("address",), ("phone", "whatsapp"), ("email", "website", "instagram")):
        first = len(lines)
        for text in (each.text.rstrip(",") for each in art.printed_details if each.field in fields):
            if lines[first:] and len(lines[-1] + text) <= _FOOTER_LINE:
                lines[-1] += f"  ·  {text}"
            else:
                lines.append(text)
    return art.name, lines or [art.tagline]


def branded(art: Artwork, title: str, logo: bytes) -> Any:
    document: Any = Document()
    office.describe(document.core_properties, art, title)
    for source, kind in (
        (document.part.package, RELATIONSHIP_TYPE.THUMBNAIL),
        (document.part, "http://schemas.microsoft.com/office/2007/relationships/stylesWithEffects"),
        (document.part, RELATIONSHIP_TYPE.FONT_TABLE),
    ):
        del source.rels[next(key for key, relation in source.rels.items() if relation.reltype == kind)]
    _set_styles(document, art)
    _embed_fonts(document, art)
    section, place = document.sections[0], logo_box(art)
    section.top_margin, section.bottom_margin = Pt(place.bottom + 40), Pt(100)
    section.header_distance, section.footer_distance = Pt(place.top), Pt(40)
    section.header.paragraphs[0].add_run().add_picture(io.BytesIO(logo), width=Pt(place.width))
    next(section.header.part.element.iter(qn("wp:docPr"))).set("descr", art.name)
    first, others = footer_lines(art)
    opening = section.footer.paragraphs[0]
    rule = element("w:top", val="single", sz="12", space="10", color=art.colours.accent[1:])
    opening.paragraph_format.element.get_or_add_pPr().append(element("w:pBdr", rule))
    set_font(opening.add_run(first).font, art.pairing.strong, art.colours.brand_on(WHITE))
    for line in others:
        section.footer.add_paragraph(line, "Footer")
    return document


def element(tag: str, *children: Any, **attributes: str) -> Any:
    made = OxmlElement(tag, {qn(f"w:{name}"): value for name, value in attributes.items()})
    made.extend(children)
    return made


def set_font(font: Any, face: Face, colour: str) -> None:
    font.name, font.bold = office.font_name(face), office.is_bold(face)
    font.color.rgb = RGBColor.from_string(colour[1:])


def restyle(style: Any, face: Face, size: float, colour: str) -> None:
    # The template's own would win: it names theme fonts, and underlines the title.
    for old in style.element.xpath("w:rPr | w:pPr/w:pBdr"):
        old.getparent().remove(old)
    set_font(style.font, face, colour)
    style.font.size = Pt(round(size * 2) / 2)


def use_present_format(document: Any) -> None:
    """Otherwise Word opens it in compatibility mode."""
    for setting in document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")


def _set_styles(document: Any, art: Artwork) -> None:
    c, styles = art.colours, document.styles
    brand = c.brand_on(WHITE)
    for style in list(styles):
        if style.name not in _KEPT_STYLES:
            style.delete()
    for link in list(styles.element.iter(qn("w:link"))):
        link.getparent().remove(link)
    for name in ("Label", "Compact"):
        styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
    for name, sample, after in (
        ("Normal", art.body("", 10.5, c.ink), 10),
        ("Compact", art.body("", 10, c.ink), 0),
        ("Footer", art.body("", 8.5, c.ink), 2),
        ("Label", art.strong("", 9, brand), 2),
        ("Title", art.headline("", 30, brand), 12),
        ("Heading 1", art.headline("", 18, brand), 6),
        ("Heading 2", art.strong("", 12, c.ink), 4),
    ):
        restyle(styles[name], sample.face, sample.size, sample.colour)
        styles[name].paragraph_format.space_after = Pt(after)
    for language in styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), office.spelling_language(art))
    use_present_format(document)


def _embed_fonts(document: Any, art: Artwork) -> None:
    """So that a customer who opens the letter sees it as it was written."""
    package, fonts = document.part.package, element("w:fonts")
    table = XmlPart(PackURI("/word/fontTable.xml"), CONTENT_TYPE.WML_FONT_TABLE, fonts, package)
    document.part.relate_to(table, RELATIONSHIP_TYPE.FONT_TABLE)
    for number, face in enumerate(art.pairing.faces, 1):
        key, data = uuid5(NAMESPACE_OID, face.key), face.ttf.read_bytes()
        # The format asks for the first 32 bytes to be masked with the key, read backwards.
        masked = bytes(byte ^ mask for byte, mask in zip(data[:32], key.bytes[::-1] * 2, strict=True))
        part = Part(PackURI(f"/word/fonts/font{number}.odttf"), _OBFUSCATED_FONT, masked + data[32:], package)
        tag = "w:embedBold" if office.is_bold(face) else "w:embedRegular"
        embedded = element(tag, fontKey=f"{{{str(key).upper()}}}")
        embedded.set(qn("r:id"), table.relate_to(part, RELATIONSHIP_TYPE.FONT))
        fonts.append(element("w:font", embedded, name=office.font_name(face)))
    document.settings.element.find(qn("w:zoom")).addnext(element("w:embedTrueTypeFonts"))
