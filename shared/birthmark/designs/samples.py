"""A template's small picture in a brand. A locked buyer's is watermarked, and shows no locked words."""

import io

from msgspec.structs import replace
from PIL import Image

from birthmark.billing.entitlement import access_to, require
from birthmark.brand.lookup import brand_of
from birthmark.design.art import preview, raster
from birthmark.design.templates import pieces
from birthmark.design.templates.listing import Template
from birthmark.designs.lookup import FEATURE, sample_templates, sizes_for, template_named
from birthmark.designs.material import unlocked_design
from birthmark.designs.values import completed
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand
from birthmark.domain.business import Offering
from birthmark.domain.identity import Design
from birthmark.i18n import N_, Translator
from birthmark.shop import Shop

TILE_WIDTH = 360  # pixels
_EXAMPLES = {
    N_("Your best seller"): "25",
    N_("Something new"): "18",
    N_("This week’s offer"): "12",
    N_("The complete package"): "60",
}


def template_picture(shop: Shop, account: Account, brand_id: str, template_id: str) -> bytes:
    brand, template = brand_of(shop, account, brand_id), template_named(template_id)
    access = access_to(shop.catalog, account, brand_id, shop.now())
    if template not in sample_templates(shop):
        require(shop.catalog, access, FEATURE)
    return sample_picture(shop, account, brand, template)


def sample_picture(shop: Shop, account: Account, brand: Brand, template: Template) -> bytes:
    access = access_to(shop.catalog, account, brand.id, shop.now())
    design = unlocked_design(shop, account, brand)
    design = design if FEATURE in access.features else _with_something_to_sell(design)
    size = sizes_for(template, brand)[0]
    page = completed(shop, account, brand, design, template, {}, {}).layouts[size][0]
    picture = pieces.for_screen(page, size, TILE_WIDTH)
    return picture if FEATURE in access.features else _watermarked(picture, brand.founder.language)


def _with_something_to_sell(design: Design) -> Design:
    """A preview has no facts yet, and an empty price list would show little."""
    founder, _ = design.founder, Translator(design.founder.language)
    offers = (Offering(_(name), _("A few words about it"), price) for name, price in _EXAMPLES.items())
    business = replace(founder.business, offers=founder.business.offers or tuple(offers))
    return replace(design, founder=replace(founder, business=business))


def _watermarked(jpeg: bytes, language: str) -> bytes:
    """In white and in black, so that it shows on any ground."""
    picture, rules = Image.open(io.BytesIO(jpeg)), preview.level_watermark(language).data
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{preview.WIDTH}" height="{preview.HEIGHT}">'
        f'<path fill-opacity=".3" d="{rules}"/>'
        f'<path fill="#fff" fill-opacity=".5" transform="translate(0 -2)" d="{rules}"/></svg>'
    )
    stamp = Image.open(io.BytesIO(raster.png(svg, picture.width))).convert("RGBA")
    for top in range(0, picture.height, stamp.height):
        picture.paste(stamp, (0, top), stamp)
    out = io.BytesIO()
    picture.save(out, "JPEG", quality=85)
    return out.getvalue()
