"""Loads brands, always by way of the account that owns them."""

from birthmark.billing.refusals import NoSuchBrand
from birthmark.brand.refusals import NoSuchVersion
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand, Edition, PastEdition
from birthmark.domain.identity import Design
from birthmark.shop import Shop


def brand_of(shop: Shop, account: Account, brand_id: str) -> Brand:
    brand = shop.store.get(Brand, Brand.key_of(brand_id)) if brand_id in account.brands else None
    if brand is None:
        raise NoSuchBrand()
    return brand


def brands_of(shop: Shop, account: Account) -> list[Brand]:
    """The latest first."""
    found = shop.store.get_many({Brand.key_of(brand_id): Brand for brand_id in account.brands})
    in_order = (found.get(Brand.key_of(brand_id)) for brand_id in reversed(account.brands))
    return [brand for brand in in_order if isinstance(brand, Brand)]


def past_edition(shop: Shop, brand: Brand, number: int) -> PastEdition:
    key = PastEdition.key_of(brand.id, number)
    past = shop.store.get(PastEdition, key) if number <= brand.editions else None
    if past is None:
        raise NoSuchVersion()
    return past


def edition_of(shop: Shop, brand: Brand, number: int) -> Edition:
    return brand.edition if number == brand.edition.number else past_edition(shop, brand, number).edition


def design_of(shop: Shop, brand: Brand, edition: Edition) -> Design:
    """Of an edition whose words are written. It holds no photos."""
    assert edition.synthesis is not None
    founder, shop_name = brand.founder_in(edition), shop.catalog.shop.name
    return Design(founder, edition.synthesis, edition.look, brand.contact, shop_name, edition.own_words)
