"""A template and its values, as pages and as files."""

from collections.abc import Iterable, Mapping

from birthmark.design.art import pixels
from birthmark.design.art.drawing import Drawing, Layer
from birthmark.design.layout.binding import LIST
from birthmark.design.layout.pages import Content, Layout
from birthmark.design.layout.pdf import DOTS_PER_POINT, pdf
from birthmark.design.layout.sizes import SIZES, Size
from birthmark.design.layout.theme import Theme
from birthmark.design.templates.listing import Template
from birthmark.domain.designs import Values
from birthmark.domain.identity import Photo

_LONGEST_SIDE = 3600  # pixels, of a picture of a printed piece


def layout(
    template: Template, size: str | Size, theme: Theme, values: Values, photos: Mapping[str, Photo]
) -> Layout:
    """Its pages are drawn as they are asked for. `photos` are by id, and one that is absent is left out."""
    texts: dict[str, str] = {}
    photo_ids: dict[str, str] = {}
    for name, slot in template.slots.items():
        value = values.get(name, "")
        if isinstance(value, str) and slot.type != "photo":
            texts[name] = value
        elif isinstance(value, str) and value in photos:
            photo_ids[name] = value
    rows = values.get(LIST, ()) if LIST in template.slots else ()
    content = Content(texts, () if isinstance(rows, str) else rows, photo_ids, photos)
    return Layout(template.pages, _size(size), theme, content)


def pages(
    template: Template, size: str | Size, theme: Theme, values: Values, photos: Mapping[str, Photo]
) -> list[Drawing]:
    laid = layout(template, size, theme, values, photos)
    return [laid[number] for number in range(len(laid))]


def picture(page: Drawing, size: str | Size, format: str = "jpg", width: int | None = None) -> bytes:
    """Without the bleed. A printed piece has 300 dots to the inch, unless that is too many for a phone."""
    size = _size(size)
    page = _cut(page, size)
    density = DOTS_PER_POINT / size.point if size.is_printed else 1 / size.scale
    width = width or round(page.width * min(density, _LONGEST_SIDE / max(page.width, page.height)))
    return pixels.encoded(page, width, format)


def for_screen(page: Drawing, size: str | Size, width: int) -> bytes:
    return pixels.for_screen(_cut(page, _size(size)), width)


def document(pages: Iterable[Drawing], size: str | Size, title: str, for_home: bool = False) -> bytes:
    """For a print shop, in CMYK with bleed. A home printer takes RGB, and a page with no bleed."""
    size = _size(size)
    if for_home:
        return pdf(pages, 1 / size.point, title, crop=size.crop, in_cmyk=False)
    return pdf(pages, 1 / size.point, title, bleed=size.bleed, in_cmyk=True)


def _cut(page: Drawing, size: Size) -> Drawing:
    crop = size.crop
    layers = tuple(Layer(colour, shape.moved(-complex(crop, crop))) for colour, shape in page.layers)
    return Drawing(page.width - 2 * crop, page.height - 2 * crop, layers)


def _size(size: str | Size) -> Size:
    return SIZES[size] if isinstance(size, str) else size
