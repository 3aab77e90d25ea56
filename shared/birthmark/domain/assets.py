"""The files that a brand can have, and what each is made from."""

from typing import NamedTuple

from birthmark.i18n import N_


class Asset(NamedTuple):
    title: str
    formats: tuple[str, ...]  # what can be downloaded; the first is the default
    parts: tuple[str, ...]  # a new take of any of these outdates the file
    shows: tuple[str, ...] = ()  # other assets that appear in it
    later_parts: tuple[str, ...] = ()  # as `parts`, but counted only once taken, so older files stay fresh


SCENES = ("product_1", "product_2", "lifestyle", "store")
_LOOK = ("logo", "palette", "typography")
_WORDS = ("story", "voice")
_ON_SCENES = (*_LOOK, "story")  # the logo, and the tagline
ELEMENTS = (*_LOOK, *SCENES, "color_panel", *_WORDS)
WHOLE_BRAND = "all"
FIRST_KIT_PARTS = (*_LOOK, "story")  # of the kit as it was first sold
SITE_FOLDER = "website/"  # in the kit
HAND_EDIT = "edit"
LOGO_VARIANTS = ("shown", "dark")  # drawn when asked for; they come with `logo`

ASSETS = {
    "logo": Asset(N_("Logo"), ("svg", "png"), _LOOK),
    "product_1": Asset(N_("Product scene"), ("jpg",), (*_ON_SCENES, "product_1")),
    "product_2": Asset(N_("Second product scene"), ("jpg",), (*_ON_SCENES, "product_2")),
    "lifestyle": Asset(N_("Lifestyle scene"), ("jpg",), (*_ON_SCENES, "lifestyle")),
    "store": Asset(N_("Signage scene"), ("jpg",), (*_ON_SCENES, "store")),
    "color_panel": Asset(N_("Colour panel"), ("png",), _LOOK),
    "core_pdf": Asset(N_("Core identity PDF"), ("pdf",), _LOOK + _WORDS, ("product_1",), ("core_words",)),
    "brand_book": Asset(N_("Brand book"), ("pdf",), _LOOK + _WORDS, SCENES, ("book_words",)),
    "identity_file": Asset(N_("Founder Identity File"), ("pdf",), _LOOK, later_parts=("founder",)),
    "kit": Asset(N_("Brand kit"), ("zip",), _LOOK + _WORDS, SCENES, ("kit", "kit_words")),
}
