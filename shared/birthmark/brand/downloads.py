"""Checks which stored file a request may have. Nothing is signed or read before these checks."""

import io
from typing import Literal

from birthmark.billing.entitlement import BrandAccess, entitlement, require
from birthmark.brand.file_names import PHOTO, file_name
from birthmark.brand.lookup import brand_of
from birthmark.brand.refusals import AssetFailed, NoSuchFile, StillBeingMade
from birthmark.domain.account import Account
from birthmark.domain.assets import ASSETS, SCENES, SITE_FOLDER
from birthmark.domain.brand import FILE_DESIGN, PICTURE, PIECE, SITE, Brand, File
from birthmark.errors import Invalid, NotAllowedNow
from birthmark.i18n import DEFAULT_LANGUAGE, N_
from birthmark.jobs.brand_queue import takes_photos
from birthmark.media import ending
from birthmark.shop import Shop

AssetState = Literal["locked", "pending", "ready", "failed"]
STYLES = ("mockup", "photo")
_SIGNATURE = ("email/signature.html", "email/logo.png")


def asset_state(brand: Brand, access: BrandAccess, asset: str) -> AssetState:
    if asset not in access.features:
        return "locked"
    if asset in brand.edition.files:
        return "ready"
    return "failed" if asset in brand.failed else "pending"


def download_link(
    shop: Shop,
    account: Account,
    brand_id: str,
    asset: str,
    file_format: str | None,
    style: str | None = None,
    language: str = DEFAULT_LANGUAGE,
) -> str:
    brand = brand_of(shop, account, brand_id)
    key = made_file(shop, account, brand, asset, style).keys[checked_format(asset, file_format)]
    return link_to(shop, brand, asset + PHOTO if style == "photo" else asset, key, language)


def checked_format(asset: str, typed: str | None) -> str:
    formats = ASSETS[asset].formats
    wanted = (typed or formats[0]).lower().replace("jpeg", "jpg")
    if wanted not in formats:
        raise Invalid(
            "unknown_format", N_("This comes as: {formats}."), field="format", formats=", ".join(formats)
        )
    return wanted


def link_to(shop: Shop, brand: Brand, asset: str, key: str, language: str = DEFAULT_LANGUAGE) -> str:
    return shop.files.link(key, file_name(brand.founder.name, asset, ending(key), language))


def picture_key(
    shop: Shop, account: Account, brand_id: str, name: str, style: str | None = None, piece: str | None = None
) -> str:
    brand = brand_of(shop, account, brand_id)
    wanted = PIECE + piece if piece else PICTURE
    key = brand.preview_pictures.get(name) or made_file(shop, account, brand, name, style).keys.get(wanted)
    if key is None:
        raise NoSuchFile()
    return key


def site_link(shop: Shop, account: Account, brand_id: str, language: str = DEFAULT_LANGUAGE) -> str:
    brand = brand_of(shop, account, brand_id)
    return link_to(shop, brand, "website", _site_key(shop, account, brand), language)


def site_file(shop: Shop, account: Account, brand_id: str, path: str) -> bytes:
    """From the ZIP that the buyer downloads, so that the preview cannot differ from it.

    The email signature is the kit's other web page, and is served beside the site.
    """
    from zipfile import ZipFile  # few requests need it, so no cold start pays for it

    brand, is_signature = brand_of(shop, account, brand_id), path in _SIGNATURE
    key = (
        made_file(shop, account, brand, "kit").keys["zip"]
        if is_signature
        else _site_key(shop, account, brand)
    )
    with ZipFile(io.BytesIO(shop.files.get(key))) as archive:
        names = archive.namelist()
        folder = names[0].partition("/")[0] + "/" if is_signature else SITE_FOLDER
        if folder + path not in names:
            raise NoSuchFile()
        return archive.read(folder + path)


def _site_key(shop: Shop, account: Account, brand: Brand) -> str:
    key = made_file(shop, account, brand, "kit").keys.get(SITE)
    if key is None:
        message = N_(
            "This kit was made before the new website. Make your new kit on your brand’s page, free."
        )
        raise NotAllowedNow("earlier_kit", message)
    return key


def made_file(shop: Shop, account: Account, brand: Brand, asset: str, style: str | None = None) -> File:
    if asset not in shop.catalog.assets:
        raise NoSuchFile()
    access = entitlement(shop.catalog, account, shop.now()).brand(brand.id)
    require(shop.catalog, access, asset)
    state = asset_state(brand, access, asset)
    if state == "failed":
        raise AssetFailed()
    if state == "pending":
        raise StillBeingMade()
    return _in_style(shop, brand, asset, style) if style else brand.edition.files[asset]


def _in_style(shop: Shop, brand: Brand, asset: str, style: str) -> File:
    if style not in STYLES or asset not in SCENES:
        message = N_("Only a scene has a style, and it is one of: {styles}.")
        raise Invalid("unknown_style", message, field="style", styles=", ".join(STYLES))
    file = brand.edition.files[asset]
    if file.design < FILE_DESIGN and takes_photos(shop):  # then a photograph was all that was made
        if style == "mockup":
            raise NoSuchFile()
        return file
    if style == "mockup":
        return file
    if photo := brand.edition.photo(asset):
        return photo
    if asset in brand.failed:
        raise AssetFailed()
    raise StillBeingMade() if takes_photos(shop) and (brand.turns or brand.retries) else NoSuchFile()
