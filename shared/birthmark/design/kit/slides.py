"""A 16:9 PowerPoint file whose theme, master and layouts are the brand's, so new slides match."""

import io
from collections.abc import Mapping
from copy import deepcopy
from itertools import zip_longest
from typing import Any

from pptx import Presentation
from pptx.enum.lang import MSO_LANGUAGE_ID
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.util import Pt

from birthmark.design.art import raster
from birthmark.design.kit import deck, office
from birthmark.design.kit.artwork import Artwork
from birthmark.design.kit.markup import filled
from birthmark.design.kit.scenes import Scenes
from birthmark.design.reuse import Files, reusable, reusable_files

_PIXELS_PER_POINT = 3
_PICTURE = 20  # its placeholder's index
_SCHEME_NAMES = {"dk1": "tx1", "lt1": "bg1", "dk2": "tx2", "lt2": "bg2"}


def files(art: Artwork, scenes: Scenes) -> Files:
    slides = deck.slides(art)
    pictures = {slide.scene: scenes[slide.scene] for slide in slides if slide.scene}
    yield "slides/slides.pptx", _presentation(art, slides, pictures, dict(_artwork(art)))


@reusable_files
def _artwork(art: Artwork) -> Files:
    """A PNG of each drawing on each layout, named by the layout and the drawing's place in it."""
    pngs: dict[int, bytes] = {}
    for key, layout in deck.layouts(art).items():
        for at, (drawing, box) in enumerate(layout.artwork):
            if id(drawing) not in pngs:
                pngs[id(drawing)] = raster.png(drawing.svg(), round(box.width * _PIXELS_PER_POINT))
            yield f"{key} {at}", pngs[id(drawing)]


@reusable
def _presentation(
    art: Artwork, slides: list[deck.Slide], pictures: Mapping[str, bytes], artwork: Mapping[str, Any]
) -> bytes:
    presentation: Any = Presentation()
    for default in presentation.element.xpath("p:defaultTextStyle//a:defRPr"):
        default.set("lang", office.spelling_language(art))
    presentation.slide_width, presentation.slide_height = Pt(deck.WIDTH), Pt(deck.HEIGHT)
    presentation.element.sldSz.attrib.pop("type", None)
    _drop(presentation.part, RELATIONSHIP_TYPE.PRINTER_SETTINGS)
    _drop(presentation.part.package, RELATIONSHIP_TYPE.THUMBNAIL)
    office.describe(presentation.core_properties, art, art.name)
    layouts = deck.layouts(art)
    for spare in list(presentation.slide_layouts)[len(layouts) :]:
        presentation.slide_layouts.remove(spare)
    _redraw(presentation.slide_master, art, layouts["content"]._replace(artwork=[]), [], is_master=True)
    made = dict(zip(layouts, presentation.slide_layouts, strict=True))
    for key, layout in layouts.items():
        _redraw(made[key], art, layout, [artwork[f"{key} {at}"] for at in range(len(layout.artwork))])
    for slide in slides:
        page = presentation.slides.add_slide(made[slide.layout])
        for at, (frame, texts) in enumerate(zip_longest(layouts[slide.layout].frames, slide.texts)):
            shape = page.placeholders[at]
            if texts:
                _write(shape.text_frame, art, frame, texts)
            else:
                shape.element.getparent().remove(shape.element)
        for shape in made[slide.layout].placeholders:
            if shape.placeholder_format.type == PP_PLACEHOLDER.SLIDE_NUMBER:  # python-pptx leaves it behind
                page.shapes.title.element.getparent().append(deepcopy(shape.element))
        if slide.scene:
            picture = page.placeholders[_PICTURE].insert_picture(io.BytesIO(pictures[slide.scene]))
            picture.element.nvPicPr.cNvPr.set("descr", art.name)
    saved = io.BytesIO()
    presentation.save(saved)
    return office.themed(saved, art)


def _drop(source: Any, kind: str) -> None:
    """The library's template brings a picture of itself and its author's printer."""
    unwanted = source.part_related_by(kind)
    source.drop_rel(source.relate_to(unwanted, kind))


def _redraw(
    target: Any, art: Artwork, layout: deck.Layout, pngs: list[bytes], is_master: bool = False
) -> None:
    """python-pptx fills layouts but cannot design them, so their XML is replaced."""
    _, pictures = art.translator, []
    for png, (_drawing, box) in zip(pngs, layout.artwork, strict=True):
        pictures.append((target.part.get_or_add_image_part(io.BytesIO(png))[1], box))
    slots = {
        colour: _SCHEME_NAMES.get(slot, slot) for slot, colour in reversed(office.theme_colours(art).items())
    }
    xml = filled(
        "slide_layout.xml",
        art=art,
        layout=layout,
        pictures=pictures,
        slots=slots,
        is_master=is_master,
        picture_index=_PICTURE,
        is_bold=office.is_bold(art.pairing.display),
        language=office.spelling_language(art),
        prompt=_("Write here"),
    )
    for part in list(parse_xml(xml.encode())):
        target.element.replace(target.element.find(part.tag), part)
    if not is_master:
        target.element.attrib.pop("type", None)
        target.element.set("userDrawn", "1")


def _write(text_frame: Any, art: Artwork, frame: deck.Frame, texts: list[str]) -> None:
    for at, each in enumerate(frame.fitted(art, texts)):
        paragraph = text_frame.add_paragraph() if at else text_frame.paragraphs[0]
        run = paragraph.add_run()
        run.text = each.text
        run.font.language_id = MSO_LANGUAGE_ID.from_xml(office.spelling_language(art))
        run.font.size = None if each.size == frame.paragraph(art, "").size else Pt(round(each.size, 1))
        if frame.is_display and each.face != art.pairing.display:
            run.font.name, run.font.bold = "+mn-lt", False
