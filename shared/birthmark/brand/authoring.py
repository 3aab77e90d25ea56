"""Asks the writer for a brand's text. What the founder wrote is kept, and so is the tagline."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from msgspec.structs import replace

from birthmark.brand.own_words import our_synthesis, set_words, with_kept_items
from birthmark.brand.revising import current_synthesis
from birthmark.brand.rewording import with_tagline
from birthmark.brand.word_uses import retake_for_words
from birthmark.domain.assets import WHOLE_BRAND
from birthmark.domain.brand import Brand, Edition
from birthmark.domain.generators import GenerationFailed, Wish
from birthmark.domain.identity import Synthesis
from birthmark.jobs.lifecycle import Attempt

_ASKS_FOR_A_TAGLINE = re.compile(
    r"\b(tag ?lines?|strap ?lines?|e?slogan(e?s)?|mottos?|lemas?|bord[aã]o)\b", re.I
)
_KEEPS_THE_TAGLINE = re.compile(
    r"\b(keep\w*|same|not|don.?t|except|but|mant\w+|conserv\w+|mesm[oa]|mism[oa]|n[aã]o|no|menos|ex?ce[p]?to)\b"
    r"(?: [\w’']+){0,3} " + _ASKS_FOR_A_TAGLINE.pattern,
    re.I,
)


@contextmanager
def optional_call(attempt: Attempt) -> Iterator[None]:
    """For a call to a model that the job goes on without, once trying again cannot help."""
    try:
        yield
    except GenerationFailed as failure:
        if failure.retryable and not attempt.is_last:
            raise
        attempt.unsaved_usage.extend(failure.usage)


def write_all(attempt: Attempt, brand: Brand, edition: Edition) -> None:
    """For an edition that has no text: the first, or one with a corrected idea, birth, trade or archetype."""
    basis, founder = edition.basis or brand.basis, brand.founder_in(edition)
    words = attempt.take(attempt.shop.writer.synthesis(founder, basis.archetype, basis.direction))
    if former := our_synthesis(brand.edition):
        words = with_kept_items(words, former, edition.own_words)
    edition.facts = founder.business
    set_words(edition, with_tagline(words, edition.look.tagline), edition.own_words)


def write_from_facts(attempt: Attempt, brand: Brand, edition: Edition) -> None:
    """The story is written again once, when the first facts are given. The kit gets them even if it fails."""
    if brand.has_written_facts or edition.facts.shapes_a_story or not brand.founder.business.shapes_a_story:
        return
    with optional_call(attempt):
        write_again(attempt, brand, edition, "story", Wish(attempt.job.id))
    retake_for_words(brand, edition, brand.edition, attempt.job.id)


def write_again(attempt: Attempt, brand: Brand, edition: Edition, element: str, wish: Wish) -> Synthesis:
    writer, founder, ours = attempt.shop.writer, brand.founder_in(edition), current_synthesis(brand, edition)
    present = edition.synthesis
    assert ours is not None
    assert present is not None
    if element == WHOLE_BRAND:
        words = attempt.take(writer.synthesis(founder, brand.archetype, present.direction, wish))
    elif element == "story":
        story = writer.story(founder, present, wish)
        words = replace(ours, story=attempt.take(story), name_places=ours.name_places | story.name_places)
    elif element == "voice":
        voice = writer.voice(founder, present, wish)
        words = replace(ours, voice=attempt.take(voice), name_places=ours.name_places | voice.name_places)
    else:
        words = replace(ours, direction=attempt.take(writer.direction(founder, present, element, wish)))
    if element in (WHOLE_BRAND, "story"):
        edition.facts = founder.business
    is_asked = _ASKS_FOR_A_TAGLINE.search(wish.direction) and not _KEEPS_THE_TAGLINE.search(wish.direction)
    tagline = edition.look.tagline or ("" if is_asked else ours.story.taglines[0])
    set_words(
        edition, with_tagline(with_kept_items(words, ours, edition.own_words), tagline), edition.own_words
    )
    return words
