"""The stored records of a brand. Its owner and its tier are stored in the account."""

from collections.abc import Collection
from typing import Literal

from msgspec import Struct, json
from msgspec.structs import replace

from birthmark.chart.model import Birth
from birthmark.domain.assets import ASSETS, FIRST_KIT_PARTS
from birthmark.domain.business import Business
from birthmark.domain.content import PostIdea
from birthmark.domain.designs import Values
from birthmark.domain.identity import Archetype, ArtDirection, Contact, Founder, Look, Mark, Synthesis, Wish
from birthmark.ids import digest
from birthmark.records import Key, Listing, Record

UNDELIVERED = "undelivered"
# Beside its downloads, an asset may have a picture for pages, and a copy for a public link.
PICTURE, PUBLIC = "picture", "public"
PIECE = "piece_"  # begins the key of each picture of the kit's pieces
SITE = "site"  # the key of the kit's website, as a ZIP of its own
FILE_DESIGN = 2  # 1 had the smaller kit, and a photograph in place of a mock-up
KIT_DESIGN = 3  # the kit of 2 was made without the facts and photos
Allowance = Literal["name", "rewrite", "marks"]


def brand_files(brand_id: str) -> str:
    return f"brands/{brand_id}/"


def _partition(brand_id: str) -> str:
    return f"brand#{brand_id}"


class File(Struct, frozen=True):
    version: int
    made_from: str
    keys: dict[str, str]  # by format
    design: int = 1


class Basis(Struct, frozen=True):
    """What the founder told us, and our first reading of it."""

    founder: Founder
    birth: Birth
    archetype: Archetype
    direction: ArtDirection


class Requested(Struct, frozen=True, omit_defaults=True):
    """A job that the owner asked for, with the allowances that are held until it ends."""

    kind: Literal["edit", "kit", "marks"]
    holds: list[Allowance] = []


class _HasPreviewPictures:
    """`glimpses` is the field's name in stored rows and in released constructors, so it stays."""

    __slots__ = ()
    glimpses: dict[str, str]

    @property
    def preview_pictures(self) -> dict[str, str]:
        """The keys of the pictures that give nothing away: `draft`, and `teaser_<scene>`."""
        return self.glimpses

    @preview_pictures.setter
    def preview_pictures(self, keys: dict[str, str]) -> None:
        self.glimpses = keys  # type: ignore[misc]  # the slot is the struct's


class Edition(Struct, _HasPreviewPictures, kw_only=True, omit_defaults=True):
    """One whole state of a brand. A regeneration prepares the next beside it, and swaps it in at the end."""

    number: int
    at: int
    look: Look
    element: str | None = None  # what was regenerated to make it
    direction: str = ""
    parent: int | None = None  # the edition that it was made from. Earlier releases did not record it
    synthesis: Synthesis | None = None
    takes: dict[str, Wish] = {}  # by element; absent for a first take
    files: dict[str, File] = {}
    photos: dict[str, File] = {}  # by scene
    own_words: dict[str, str] = {}  # by key: what the founder wrote, which no writer replaces
    our_words: dict[str, str] = {}  # what those replaced in `synthesis`, so that the founder can go back
    facts: Business = Business()  # as `synthesis` quotes them
    # The brand holds these two for its present edition. Any other edition carries its own.
    basis: Basis | None = None
    glimpses: dict[str, str] = {}

    def recipe(self, asset: str) -> str:
        """Differs whenever anything that goes into the asset does."""
        takes = self._seeds(ASSETS[asset].parts)
        shown = [self.files[other].made_from if other in self.files else "" for other in ASSETS[asset].shows]
        later = [self.takes[part].seed for part in ASSETS[asset].later_parts if part in self.takes]
        photos = [f"photo {scene}" for scene in ASSETS[asset].shows if self.photo(scene)]
        return digest(*takes, *shown, *later, *photos)[:16]

    def is_fresh(self, asset: str) -> bool:
        file = self.files.get(asset)
        if file and asset == "kit" and file.design < FILE_DESIGN and "kit" not in self.takes:
            return file.made_from == digest(*self._seeds(FIRST_KIT_PARTS))[:16]
        return file is not None and file.made_from == self.recipe(asset)

    def _seeds(self, parts: tuple[str, ...]) -> list[str]:
        return [self.takes[part].seed if part in self.takes else "" for part in parts]

    def drop_stale_files(self, but: Collection[str] = ()) -> None:
        """So that a file which is locked now is made afresh, and does not show an old logo once unlocked."""
        while stale := [asset for asset in self.files if asset not in but and not self.is_fresh(asset)]:
            self.files = {asset: file for asset, file in self.files.items() if asset not in stale}

    def photo(self, scene: str) -> File | None:
        """Only one that shows the same logo and colours as the scene's mock-up."""
        photo, mockup = self.photos.get(scene), self.files.get(scene)
        return photo if photo and mockup and photo.made_from == mockup.made_from else None

    def lacks_photo(self, scene: str) -> bool:
        is_old_photo = self.is_fresh(scene) and self.files[scene].design < FILE_DESIGN
        is_made = scene in self.photos and self.photos[scene].made_from == self.recipe(scene)
        return not (is_made or is_old_photo)


class Brand(Record, _HasPreviewPictures, kw_only=True, omit_defaults=True):
    stored_as = "Brand"

    id: str
    made_by: str  # an account, which may since have merged into another
    created_at: int
    founder: Founder
    birth: Birth
    archetype: Archetype
    first_direction: ArtDirection
    edition: Edition
    next_edition: Edition | None = None
    editions: int = 1
    versions: dict[str, int] = {}  # the highest that each asset has had
    glimpses: dict[str, str] = {}
    turns: list[str] = []  # jobs that want to change it; only the first may
    failed: list[str] = []
    failed_at: int = 0
    retries: int = 0  # by the sweep, since it was last complete
    share_token: str | None = None
    contact: Contact = Contact()
    photos: list[str] = []  # uploads, the main one first
    photo_changes: int = 0  # to that list or to a focal point. 0 if it has never shown a photo
    kit_take: str = ""  # differs whenever the contact details, the facts or the photos do
    has_written_facts: bool = False  # a writer has been given the facts
    first_basis: Basis | None = None  # once it has changed: that of past editions that carry none
    undo: list[Edition] = []  # a preview's earlier states, the latest last
    requested: dict[str, Requested] = {}  # by job id
    used: dict[Allowance, int] = {}
    drawn: list[Mark] = []  # made at the owner's wish, the latest first
    month_note: str = ""  # the founder's line for the next posts that are written
    waiting: list[str] = []  # jobs that need its words, and are sent again when a build ends

    @staticmethod
    def key_of(brand_id: str) -> Key:
        return Key(_partition(brand_id), "brand")

    @property
    def key(self) -> Key:
        return self.key_of(self.id)

    @property
    def listing(self) -> Listing | None:
        return Listing(UNDELIVERED, self.failed_at) if self.failed else None

    @property
    def basis(self) -> Basis:
        """Without the facts, which belong to no one edition."""
        founder = replace(self.founder, business=Business())
        return Basis(founder, self.birth, self.archetype, self.first_direction)

    @property
    def has_earlier_kit(self) -> bool:
        kit = self.edition.files.get("kit")
        return kit is not None and kit.design < KIT_DESIGN

    def basis_of(self, edition: Edition) -> Basis:
        if edition is self.edition:
            return self.basis
        return edition.basis or self.first_basis or self.basis

    def founder_in(self, edition: Edition) -> Founder:
        """With the latest facts."""
        return replace((edition.basis or self).founder, business=self.founder.business)

    @property
    def whole_edition(self) -> Edition:
        """A copy of the present edition, with all that is needed to come back to it."""
        edition = self.edition
        return replace(
            edition,
            takes=dict(edition.takes),
            files=dict(edition.files),
            photos=dict(edition.photos),
            basis=self.basis,
            glimpses=dict(self.preview_pictures),
        )

    def with_contact(self, edition: Edition) -> Edition:
        """Contact details, facts and photos belong to no one edition, so each prints the latest."""
        take = {"kit": Wish(self.kit_take)} if self.kit_take else {}
        return replace(edition, takes=edition.takes | take)

    def set_contact(self, contact: Contact) -> None:
        self.set_details(contact=contact)

    def set_details(
        self,
        contact: Contact | None = None,
        business: Business | None = None,
        photos: list[str] | None = None,
    ) -> None:
        """None leaves that part as it is. The kit is then out of date, unless nothing in it would differ."""
        self.contact = self.contact if contact is None else contact
        self.photo_changes += photos not in (None, self.photos)
        self.photos = self.photos if photos is None else photos
        self.founder = self.founder if business is None else replace(self.founder, business=business)
        details = (self.contact, self.founder.business, self.photo_changes)
        self.kit_take = digest(json.encode(details).decode())[:16]
        self.edition = self.with_contact(self.edition)

    def renew_photos(self, photos: list[str]) -> None:
        """The kit is out of date even if the list is the same, as after a focal point has moved."""
        self.photo_changes += 1
        self.set_details(photos=photos)

    def drop_kit_with_earlier_photos(self) -> None:
        """They may be deleted, or a former owner's."""
        if self.photo_changes and not self.edition.is_fresh("kit"):
            self.edition.files.pop("kit", None)

    def adopt(self, edition: Edition) -> None:
        if basis := edition.basis:
            self.founder, self.birth = self.founder_in(edition), basis.birth
            self.archetype, self.first_direction = basis.archetype, basis.direction
        self.preview_pictures = edition.preview_pictures or self.preview_pictures
        self.edition = replace(self.with_contact(edition), basis=None, glimpses={})
        self.has_written_facts |= edition.facts.shapes_a_story
        self.editions = max(self.editions, edition.number)
        self.failed = [asset for asset in self.failed if asset not in edition.files]
        for asset, file in edition.files.items():
            self.versions[asset] = max(file.version, self.versions.get(asset, 0))


class PastEdition(Record, kw_only=True):
    stored_as = "PastEdition"

    brand_id: str
    edition: Edition

    @staticmethod
    def prefix(brand_id: str) -> Key:
        return Key(_partition(brand_id), "edition#")

    @staticmethod
    def key_of(brand_id: str, number: int) -> Key:
        return Key(_partition(brand_id), f"edition#{number:06}")

    @property
    def key(self) -> Key:
        return self.key_of(self.brand_id, self.edition.number)


class Brief(Record, kw_only=True):
    stored_as = "Brief"

    brand_id: str
    month: str
    at: int
    ideas: list[PostIdea]
    posts: list[int] = []  # for each idea, its number in that month's posts

    @staticmethod
    def prefix(brand_id: str) -> Key:
        return Key(_partition(brand_id), "brief#")

    @staticmethod
    def key_of(brand_id: str, month: str) -> Key:
        return Key(_partition(brand_id), f"brief#{month}")

    @property
    def key(self) -> Key:
        return self.key_of(self.brand_id, self.month)


class SavedDesign(Record, kw_only=True):
    """It holds no picture, so it follows the brand's look. It is stored with the brand, and moves with it."""

    stored_as = "SavedDesign"

    id: str
    brand_id: str
    template: str
    values: Values
    saved_at: int

    @staticmethod
    def key_of(brand_id: str, design_id: str) -> Key:
        return Key(_partition(brand_id), f"design#{design_id}")

    @staticmethod
    def prefix(brand_id: str) -> Key:
        return SavedDesign.key_of(brand_id, "")

    @property
    def key(self) -> Key:
        return self.key_of(self.brand_id, self.id)


class Share(Record, kw_only=True):
    stored_as = "Share"

    token: str
    brand_id: str

    @staticmethod
    def key_of(token: str) -> Key:
        return Key(f"share#{token}", "share")

    @property
    def key(self) -> Key:
        return self.key_of(self.token)
