"""From what a buyer typed to a value for every slot."""

from typing import Any

from birthmark.design.layout.theme import Theme
from birthmark.design.templates.facts import facts_of
from birthmark.design.templates.filling import Filled, filled
from birthmark.design.templates.listing import Template
from birthmark.design.templates.values import checked
from birthmark.designs.lookup import photos_in
from birthmark.designs.refusals import NotYourPhoto
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand
from birthmark.domain.designs import Values
from birthmark.domain.identity import Design
from birthmark.photos.lookup import photos_by_id
from birthmark.shop import Shop


def completed(
    shop: Shop,
    account: Account,
    brand: Brand,
    design: Design,
    template: Template,
    typed: dict[str, Any],
    kept: Values,
) -> Filled:
    """What was typed, then what was kept, then the brand's own. Its layouts draw photos small."""
    given = checked(template, typed)
    values = kept | given
    photos = photos_by_id(shop, account, [*brand.photos, *photos_in(template, values).values()], small=True)
    for slot, upload_id in photos_in(template, given).items():
        if upload_id not in photos:
            raise NotYourPhoto(slot)
    is_whole = values.keys() >= template.slots.keys()
    facts = {} if is_whole else facts_of(design, [each for each in brand.photos if each in photos])
    return filled(template, Theme.of(design), facts, values, photos)
