"""The types for a brand's words and look. They are stored, so fields are only added, with defaults."""

from typing import Literal

from msgspec import Struct

from birthmark.chart.model import Chart
from birthmark.domain.business import Business

Archetype = Literal[
    "creator", "sage", "explorer", "rebel", "magician", "hero",
    "lover", "jester", "everyperson", "caregiver", "ruler", "innocent",
]  # fmt: skip
Sector = Literal["food", "drink", "beauty", "wellness", "fashion", "home", "tech", "learning", "services"]
Shade = Literal["", "deep", "light"]


class Founder(Struct, frozen=True, omit_defaults=True):
    """All that a writer is told. The birth itself is left out, so no text can give it away."""

    name: str  # of the brand
    idea: str
    language: str
    chart: Chart
    trade: str = ""  # a key of `trades.every()`, once the founder has corrected it
    business: Business = Business()


class ArtDirection(Struct, frozen=True, omit_defaults=True):
    sector: Sector
    geometry: Literal["round", "angular", "organic", "linear"]
    weight: Literal["light", "medium", "bold"]
    energy: Literal["calm", "balanced", "vivid"]
    era: Literal["classic", "modern", "playful"]
    hue: int | None  # an OKLCH hue, 0 to 359, when a colour was asked for; else the chart decides
    mood: list[str]  # three to five words, in the buyer's language
    imagery: str  # how photographs should look, in the buyer's language
    scenes: dict[str, str]  # product_1, product_2, lifestyle, store → an English prompt for a picture
    shade: Shade = ""  # of the primary
    second_hue: int | None = None  # when two colours were asked for
    avoided: tuple[str, ...] = ()  # the names of colours that were turned down


class Passage(Struct, frozen=True):
    title: str
    text: str  # paragraphs are separated by a blank line


class VoiceTrait(Struct, frozen=True):
    name: str
    meaning: str
    do: str  # a sentence the brand would write
    dont: str  # the same thought as it would not


class Voice(Struct, frozen=True):
    summary: str
    traits: list[VoiceTrait]  # three or four
    words_to_use: list[str]
    words_to_avoid: list[str]


class Story(Struct, frozen=True, omit_defaults=True):
    paragraphs: list[str]  # three or four
    positioning: str
    audience: str
    promise: str
    taglines: list[str]  # three to five, best first
    values: list[Passage]  # three
    tells_chart: bool = False  # a wish asked for astrology in it


class FounderProfile(Struct, frozen=True):
    """The text of the Founder Identity File."""

    headline: str
    summary: str
    natal: list[Passage]  # Sun, Moon, then the Ascendant or another telling placement
    human_design: list[Passage]  # type, authority, profile
    archetypes: list[Passage]  # leading, supporting
    strengths: list[str]
    blind_spots: list[str]
    practices: list[str]


class Synthesis(Struct, frozen=True, omit_defaults=True):
    archetype: Archetype
    archetype_reason: str
    story: Story
    voice: Voice
    direction: ArtDirection
    founder: FounderProfile
    # Where the brand's name stands in each text that holds its letters: offsets, by the text's digest.
    name_places: dict[str, list[int]] = {}


class Swatch(Struct, frozen=True):
    role: str  # primary, secondary, accent, ink, paper, mist
    name: str  # a gettext id
    hex: str  # #RRGGBB


class TextPair(Struct, frozen=True):
    """Two roles that meet WCAG AA for body text."""

    text: str
    background: str
    contrast: float


class Palette(Struct, frozen=True):
    swatches: list[Swatch]
    pairs: list[TextPair]

    def __getitem__(self, role: str) -> str:
        return next(swatch.hex for swatch in self.swatches if swatch.role == role)

    def text_on(self, role: str) -> str:
        """The most legible text colour on that role. Every role has one."""
        best = max((pair for pair in self.pairs if pair.background == role), key=lambda pair: pair.contrast)
        return self[best.text]


class Mark(Struct, frozen=True, omit_defaults=True):
    family: str  # a key of `design.art.marks.FAMILIES`, or pictorial, initials, wordmark, emblem or drawn
    parameters: dict[str, float]  # signs and counts, never degrees
    style: str = ""  # which of its family's constructions
    subject: str = ""  # a noun of `design.subjects`
    outlines: tuple[str, ...] = ()  # of a mark that a model drew: its body, then its accent
    reason: str = ""  # why the model drew it so, in the buyer's language
    is_redrawn: bool = False  # made after a drawing had replaced its subject's borrowed symbol


class Look(Struct, frozen=True, omit_defaults=True):
    palette: Palette
    pairing: str  # a key of `design.art.pairings.PAIRINGS`
    mark: Mark
    layout: str = ""  # of the main logo: horizontal or stacked. Horizontal when empty
    tagline: str = ""  # set in the logo


class Contact(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """What the kit prints on cards, letters and the site."""

    person: str = ""
    role: str = ""
    email: str = ""
    phone: str = ""
    website: str = ""
    address: str = ""
    instagram: str = ""
    whatsapp: str = ""


class Photo(Struct, frozen=True):
    """One of the founder's own: an upright sRGB JPEG. `focus` is in shares of its width and height."""

    jpeg: bytes
    focus: tuple[float, float] = (0.5, 0.5)


class Design(Struct, frozen=True):
    """Everything needed to draw or print any of a brand's assets."""

    founder: Founder
    synthesis: Synthesis
    look: Look
    contact: Contact = Contact()
    shop_name: str = ""
    own_words: dict[str, str] = {}  # by key: what the founder wrote in place of our text
    photos: tuple[Photo, ...] = ()  # the main one first


class Wish(Struct, frozen=True):
    """A request for another take. A different `seed` gives a different result."""

    seed: str
    direction: str = ""  # the buyer's words
