"""The interfaces of the writer and of the image maker."""

from collections.abc import Callable
from typing import Generic, Literal, Protocol, TypeVar

from msgspec import Struct

from birthmark.domain.content import DocumentKind, FeedPlan, Network, PostIdea, Turn, WizardAnswers
from birthmark.domain.designs import PostDraft
from birthmark.domain.identity import (
    Archetype,
    ArtDirection,
    Contact,
    Design,
    Founder,
    Passage,
    Story,
    Synthesis,
    Voice,
)
from birthmark.domain.identity import Wish as Wish
from birthmark.domain.job import Usage as Usage
from birthmark.domain.sketches import Sketch

T = TypeVar("T")
SecondsLeft = Callable[[], float]


class Made(Struct, Generic[T], frozen=True):
    value: T
    usage: list[Usage] = []
    name_places: dict[str, list[int]] = {}  # for a story or a voice, as in `Synthesis`


class GenerationFailed(Exception):
    """`reason` is a short code, safe to log. `usage` is what the failed attempt cost all the same."""

    def __init__(self, reason: str, *, retryable: bool, usage: list[Usage] | None = None) -> None:
        super().__init__(reason)
        self.reason = reason
        self.retryable = retryable
        self.usage = usage or []


class BrandVoice(Struct, frozen=True):
    """The brand that a piece is written for. `synthesis` is None for a preview."""

    founder: Founder
    synthesis: Synthesis | None


class PostedBrand(Struct, frozen=True):
    """A bought brand, as its posts tell of it."""

    founder: Founder  # with the facts
    synthesis: Synthesis
    contact: Contact = Contact()
    own_words: dict[str, str] = {}


class MonthRequest(Struct, frozen=True):
    brand: PostedBrand
    first_day: str  # YYYY-MM-DD
    last_day: str
    photo_ids: tuple[str, ...] = ()  # the main one first
    note: str = ""  # the founder's line about the month
    earlier: tuple[PostDraft, ...] = ()  # the posts of the last thirteen months
    network: Network = "instagram"


class Writer(Protocol):
    def synthesis(
        self, founder: Founder, archetype: Archetype, draft: ArtDirection, wish: Wish | None = None
    ) -> Made[Synthesis]:
        """Keeps `archetype`, which the buyer saw in the preview, and refines `draft`."""

    def story(self, founder: Founder, present: Synthesis, wish: Wish) -> Made[Story]: ...

    def voice(self, founder: Founder, present: Synthesis, wish: Wish) -> Made[Voice]: ...

    def direction(self, founder: Founder, present: Synthesis, element: str, wish: Wish) -> Made[ArtDirection]:
        """Reads the buyer's wish for the logo, palette, typography or one scene into the art direction."""

    def brief(
        self, founder: Founder, synthesis: Synthesis, month: str, recent_titles: list[str]
    ) -> Made[list[PostIdea]]:
        """Four ideas for `month` (`2027-03`), none with a title in `recent_titles`."""

    def document(
        self, kind: DocumentKind, brand: BrandVoice | None, language: str, wish: Wish
    ) -> Made[Passage]: ...

    def reply(self, conversation: list[Turn], brand: BrandVoice | None, language: str) -> Made[str]: ...

    def feed_plan(self, answers: WizardAnswers, language: str, seed: str) -> Made[FeedPlan]: ...

    def marks(self, founder: Founder, direction: ArtDirection, wish: Wish) -> Made[list[Sketch]]:
        """Original marks, best first and still unchecked. A writer that cannot draw gives none."""


class PostWriter(Protocol):
    """What a `Writer` may add. The offline writer stands in for one that does not."""

    def month(self, request: MonthRequest) -> Made[list[PostDraft]]:
        """Twelve posts, by date. None repeats one of `request.earlier`."""

    def brand_feed_plan(
        self, answers: WizardAnswers, brand: PostedBrand, language: str, seed: str
    ) -> Made[FeedPlan]: ...

    def scene(self, present: str, wish: str) -> Made[str]:
        """The English prompt for a feed's photo, changed as the buyer wishes."""


class Backdrop(Struct, frozen=True):
    """A scene before the logo is composed in."""

    data: bytes
    format: Literal["jpeg", "svg"]  # a JPEG was paid for, so it is kept and reused; an SVG is repainted


class ImageMaker(Protocol):
    def backdrop(self, scene: str, design: Design, wish: Wish) -> Made[Backdrop]: ...

    def photo(self, answers: WizardAnswers, scene: str, seed: str) -> Made[bytes]:
        """A square JPEG for one slot of the feed."""

    def grid(self, answers: WizardAnswers, scenes: list[str], seed: str) -> Made[bytes]:
        """One square JPEG showing nine posts, three by three, for the price of one picture."""
