"""A brand, as its owner may see it. What is locked is left out here, so no page or reply can show it."""

import msgspec
from msgspec import Struct

from birthmark import trades
from birthmark.billing.entitlement import Balance, BrandAccess, entitlement
from birthmark.billing.offers import Offer, offers
from birthmark.billing.views import SubscriptionView, subscription_views
from birthmark.brand.downloads import AssetState, asset_state
from birthmark.brand.edit_views import EditingView, editing_view
from birthmark.brand.own_words import feature_for
from birthmark.brand.version_views import logo_picture_url
from birthmark.chart.model import Birth, Chart
from birthmark.chart.names import uncertainties
from birthmark.design.art.pairings import PAIRINGS
from birthmark.domain.account import Account
from birthmark.domain.assets import ASSETS, LOGO_VARIANTS
from birthmark.domain.brand import PICTURE, PIECE, SITE, Brand, Brief
from birthmark.domain.business import Business
from birthmark.domain.catalog import Catalog
from birthmark.domain.content import PostIdea
from birthmark.domain.excerpt import clipped
from birthmark.domain.identity import Contact, FounderProfile, Palette, Story, Voice
from birthmark.i18n import Translator
from birthmark.ids import digest
from birthmark.shop import Shop
from birthmark.writing.archetypes import ARCHETYPES

BRIEFS_SHOWN = 24


class PhotoView(Struct, frozen=True):
    download: str
    picture: str


class VariantView(Struct, frozen=True):
    downloads: dict[str, str]  # by format
    picture: str


class AssetView(Struct, frozen=True):
    state: AssetState
    version: int  # 0 until it is ready
    title: str
    downloads: dict[str, str]  # by format; empty unless it is ready
    picture: str | None  # a thumbnail or, while it is locked, a blur
    unlocked_by: str | None
    photo: PhotoView | None = None  # of a scene, beside its mock-up
    pieces: dict[str, str] = {}  # pictures of what is in the kit
    is_incomplete: bool = False  # it can be downloaded, but its photograph or its update failed
    has_site: bool = False  # the kit's site can be seen, and downloaded alone
    variants: dict[str, VariantView] = {}  # of the logo: as it was `shown`, and for `dark` grounds
    is_outdated: bool = False  # it was made before the last change, and a new one is owed


class ArchetypeView(Struct, frozen=True):
    key: str
    name: str
    essence: str
    reason: str | None


class TypographyView(Struct, frozen=True):
    pairing: str
    display: str
    text: str


class InProgress(Struct, frozen=True):
    job_id: str
    element: str


class BrandView(Struct, frozen=True):
    id: str
    name: str
    idea: str
    locale: str
    created_at: int
    tier: str
    tier_title: str
    features: list[str]
    edition: int
    birth: Birth
    chart: Chart
    uncertainties: list[str]
    archetype: ArchetypeView
    palette: Palette
    typography: TypographyView
    draft_logo: str
    mood: list[str]
    imagery: str | None
    story: Story | None
    is_story_clipped: bool
    voice: Voice | None
    founder: FounderProfile | None
    assets: dict[str, AssetView]
    offers: list[Offer]
    meters: dict[str, Balance]
    regenerating: list[InProgress]
    pending_payment: str | None  # the product whose payment is being confirmed
    subscription: SubscriptionView | None
    share_path: str | None
    tagline: str = ""  # the owner's own
    contact: Contact = Contact()
    editing: EditingView | None = None
    trade: str | None = None  # as the idea states it, or as it was corrected
    business: Business = Business()
    photos: list[str] = []  # uploads, the main one first
    own_words: dict[str, str] = {}


class BriefView(Struct, frozen=True):
    month: str
    ideas: list[PostIdea]
    posts: list[int] = []  # for each idea, its number in that month's posts


class SharedView(Struct, frozen=True):
    """For anybody who has the public link. It has no chart, from which the birth could be worked out."""

    name: str
    locale: str
    archetype: str
    palette: Palette
    pairing: str
    headline: str
    summary: str
    strengths: list[str]


def _asset_view(catalog: Catalog, brand: Brand, access: BrandAccess, asset: str, _: Translator) -> AssetView:
    state, title, home = asset_state(brand, access, asset), _(ASSETS[asset].title), f"/api/brands/{brand.id}"
    if state == "locked":
        teaser = (
            _preview_picture_url(brand, f"teaser_{asset}")
            if f"teaser_{asset}" in brand.preview_pictures
            else None
        )
        return AssetView(state, 0, title, {}, teaser, catalog.cheapest_with(asset))
    if state != "ready":
        return AssetView(state, 0, title, {}, None, None)
    file, download = brand.edition.files[asset], f"{home}/downloads/{asset}"
    picture = f"{home}/pictures/{asset}?v={file.version}" if PICTURE in file.keys else None
    photo = None
    if taken := brand.edition.photo(asset):
        small = f"{home}/pictures/{asset}?style=photo&v={taken.version}"
        photo = PhotoView(f"{download}?style=photo", small)
    names = [key.removeprefix(PIECE) for key in file.keys if key.startswith(PIECE)]
    pieces = {name: f"{home}/pictures/{asset}?piece={name}&v={file.version}" for name in names}
    variants = {
        name: VariantView(
            _by_format(asset, f"{download}/{name}"), logo_picture_url(brand, brand.edition, name)
        )
        for name in (LOGO_VARIANTS if asset == "logo" else ())
    }
    return AssetView(
        state,
        file.version,
        title,
        _by_format(asset, download),
        picture,
        unlocked_by=None,
        photo=photo,
        pieces=pieces,
        is_incomplete=asset in brand.failed,
        has_site=SITE in file.keys,
        variants=variants,
        is_outdated=not brand.edition.is_fresh(asset),
    )


def _by_format(asset: str, url: str) -> dict[str, str]:
    default, *others = ASSETS[asset].formats
    return {default: url, **{other: f"{url}?format={other}" for other in others}}


def _preview_picture_url(brand: Brand, name: str) -> str:
    """A browser keeps a picture by its address, so one that an edit has replaced gets another."""
    is_first = brand.edition.number == 1 and name != "draft"
    version = "" if is_first else f"?v={digest(brand.preview_pictures.get(name, ''))[:10]}"
    return f"/api/brands/{brand.id}/pictures/{name}{version}"


def translated(palette: Palette, _: Translator) -> Palette:
    return Palette(
        [msgspec.structs.replace(swatch, name=_(swatch.name)) for swatch in palette.swatches], palette.pairs
    )


def typography_view(pairing: str) -> TypographyView:
    return TypographyView(pairing, PAIRINGS[pairing].display.family, PAIRINGS[pairing].text.family)


def brand_view(catalog: Catalog, account: Account, brand: Brand, now: int, _: Translator) -> BrandView:
    access = entitlement(catalog, account, now).brand(brand.id)
    edition, card, checkout = brand.edition, ARCHETYPES[brand.archetype], account.checkouts.get(brand.id)
    words = edition.synthesis if "synthesis" in access.features else None
    has_story, has_file = "story" in access.features, "identity_file" in access.features
    subscriptions = [each for each in subscription_views(catalog, account, _) if each.brand_id == brand.id]
    return BrandView(
        id=brand.id,
        name=brand.founder.name,
        idea=brand.founder.idea,
        locale=brand.founder.language,
        created_at=brand.created_at,
        tier=access.tier,
        tier_title=_(catalog.tiers[access.tier].title),
        features=access.features,
        edition=edition.number,
        birth=brand.birth,
        chart=brand.founder.chart,
        uncertainties=uncertainties(brand.founder.chart, _),
        archetype=ArchetypeView(
            brand.archetype, _(card.name), _(card.essence), words.archetype_reason if words else None
        ),
        palette=translated(edition.look.palette, _),
        typography=typography_view(edition.look.pairing),
        draft_logo=_preview_picture_url(brand, "draft"),
        mood=(words.direction if words else brand.first_direction).mood,
        imagery=words.direction.imagery if words else None,
        story=(words.story if has_story else clipped(words.story)) if words else None,
        is_story_clipped=words is not None and not has_story,
        voice=words.voice if words else None,
        founder=words.founder if words and has_file else None,
        assets={asset: _asset_view(catalog, brand, access, asset, _) for asset in catalog.assets},
        offers=offers(catalog, account, brand.id, now, _),
        meters=access.meters,
        regenerating=[
            InProgress(job, hold.subject)
            for job, hold in account.job_holds.items()
            if hold.brand_id == brand.id
        ],
        pending_payment=checkout.product if checkout and checkout.is_pending else None,
        subscription=min(subscriptions, key=lambda each: each.state == "ended", default=None),
        share_path=f"/shared/{brand.share_token}" if brand.share_token and has_file else None,
        tagline=edition.look.tagline,
        contact=brand.contact,
        editing=editing_view(catalog, account, brand, now, _),
        trade=trade.key if (trade := trades.of(brand.founder)) else None,
        business=brand.founder.business,
        photos=brand.photos,
        own_words={
            key: text for key, text in edition.own_words.items() if feature_for(key) in access.features
        },
    )


def shared_view(brand: Brand, _: Translator) -> SharedView:
    look, words = brand.edition.look, brand.edition.synthesis
    assert words is not None  # the Identity File was printed from it
    return SharedView(
        name=brand.founder.name,
        locale=brand.founder.language,
        archetype=_(ARCHETYPES[brand.archetype].name),
        palette=look.palette,
        pairing=look.pairing,
        headline=words.founder.headline,
        summary=words.founder.summary,
        strengths=words.founder.strengths,
    )


def brief_views(shop: Shop, brand_id: str, limit: int | None = BRIEFS_SHOWN) -> list[BriefView]:
    return [
        BriefView(brief.month, brief.ideas, brief.posts)
        for brief in shop.store.under(Brief, Brief.prefix(brand_id), limit)
    ]
