"""What a brand lends to a template: its look, its words and the account's photos."""

from collections.abc import Sequence

from birthmark.billing.entitlement import access_to
from birthmark.brand.lookup import design_of
from birthmark.designs.lookup import FEATURE
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand
from birthmark.domain.identity import Design, FounderProfile, Passage, Story, Synthesis, Voice
from birthmark.errors import NotAllowedNow
from birthmark.i18n import N_
from birthmark.photos.lookup import ready_uploads
from birthmark.shop import Shop


class NotWrittenYet(NotAllowedNow):
    def __init__(self) -> None:
        super().__init__("brand_pending", N_("We are still making your brand. Try again in a minute."))


def present_design(shop: Shop, brand: Brand) -> Design:
    """For `Theme.of` and `facts_of`. It holds no photos: `photos.lookup.photos_by_id` loads those."""
    if brand.edition.synthesis is None:
        raise NotWrittenYet()
    return design_of(shop, brand, brand.edition)


def unlocked_design(shop: Shop, account: Account, brand: Brand) -> Design:
    """For a brand of any tier. It has the story only if that, or the design maker, was bought."""
    features = access_to(shop.catalog, account, brand.id, shop.now()).features
    has_story = brand.edition.synthesis and {"story", FEATURE} & set(features)
    return design_of(shop, brand, brand.edition) if has_story else _unwritten(brand)


def _unwritten(brand: Brand) -> Design:
    """With only what the founder typed. `tells_chart` keeps the offline writer from filling the gaps."""
    look = brand.edition.look
    story = Story([""], "", "", "", [look.tagline], [Passage("", "")], tells_chart=True)
    voice, profile = Voice("", [], [], []), FounderProfile("", "", [], [], [], [], [], [])
    synthesis = Synthesis(brand.archetype, "", story, voice, brand.first_direction, profile)
    return Design(brand.founder, synthesis, look, brand.contact)


def usable_photos(shop: Shop, account: Account, upload_ids: Sequence[str]) -> list[str]:
    return [upload.id for upload in ready_uploads(shop, account, upload_ids)]
