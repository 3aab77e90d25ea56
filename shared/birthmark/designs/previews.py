"""The pictures that the maker's pages show: of what is being typed, and of a saved design."""

from typing import Annotated, Any

from msgspec import Meta, Struct

from birthmark.design.layout.pages import Layout
from birthmark.design.layout.theme import Theme
from birthmark.design.templates import pieces
from birthmark.designs.lookup import chosen_size, photos_in, saved_design, template_named
from birthmark.designs.material import present_design
from birthmark.designs.samples import TILE_WIDTH
from birthmark.designs.values import completed
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand
from birthmark.domain.designs import Values
from birthmark.photos.lookup import photos_by_id
from birthmark.shop import Shop

_WIDTH = 810  # pixels


class PreviewRequest(Struct, frozen=True, forbid_unknown_fields=True):
    template: str
    values: dict[str, Any] = {}
    size: str | None = None
    page: Annotated[int, Meta(ge=1)] = 1
    showing: str = ""  # words that are being typed. If `page` lacks them, the page that has them is drawn


class Preview(Struct, frozen=True):
    jpeg: bytes
    page: int
    pages: int
    values: Values


def preview(shop: Shop, account: Account, brand: Brand, asked: PreviewRequest) -> Preview:
    template, design = template_named(asked.template), present_design(shop, brand)
    size = chosen_size(template, brand, asked.size)
    values, layouts = completed(shop, account, brand, design, template, asked.values, {})
    layout = layouts[size]
    at = _page_showing(layout, min(asked.page, len(layout)) - 1, asked.showing)
    return Preview(pieces.for_screen(layout[at], size, _WIDTH), at + 1, len(layout), values)


def saved_picture(shop: Shop, account: Account, brand: Brand, design_id: str) -> bytes:
    saved = saved_design(shop, brand.id, design_id)
    template, theme = template_named(saved.template), Theme.of(present_design(shop, brand))
    photos = photos_by_id(shop, account, list(photos_in(template, saved.values).values()), small=True)
    size = chosen_size(template, brand, None)
    return pieces.for_screen(pieces.layout(template, size, theme, saved.values, photos)[0], size, TILE_WIDTH)


def _page_showing(layout: Layout, first_choice: int, words: str) -> int:
    pages, wanted = (first_choice, *range(len(layout))), _letters(words)
    return next((at for at in pages if wanted in _letters(layout.words_on(at))), first_choice)


def _letters(text: str) -> str:
    """A template may set it in capitals and change its quotation marks."""
    return "".join(filter(str.isalnum, text.casefold()))
