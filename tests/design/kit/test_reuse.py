"""A kit that reuses earlier parts is the kit that would be made from nothing."""

from threading import Event

import pytest
from msgspec.structs import replace

from birthmark.design import rendering, reuse
from birthmark.design.art import palettes, raster
from birthmark.design.kit import instagram
from birthmark.design.kit.artwork import Artwork
from birthmark.domain.business import Business, Offering
from birthmark.domain.identity import Contact, Photo
from tests.design.scenes.designs import design_of
from tests.support.bedrock_server import photograph
from tests.support.drawn_once import draw_each_once
from tests.support.founders import FOUNDERS

PHOTO = Photo(photograph((240, 120), 1))
CONTACT = Contact("Ana Reis", phone="+1 503 555 0142")
FACTS = Business((Offering("Loaf", price="$8"), Offering("Bun", price="$4")), area="Portland")


def words(design):
    story = design.synthesis.story
    story = replace(story, taglines=["Warm by six", *story.taglines[1:]])
    own = {"site.headline": "Bread for early trains", "slides.story.title": "How we began"}
    return replace(design, synthesis=replace(design.synthesis, story=story), own_words=own)


def facts(design):
    changed = replace(FACTS, offers=(Offering("Loaf", price="$9"), FACTS.offers[1]), link="salt.example/buy")
    return replace(design, founder=replace(design.founder, business=changed))


def contact(design):
    return replace(design, contact=replace(CONTACT, phone="+1 503 555 0199"))


def focus(design):
    return replace(design, photos=(replace(PHOTO, focus=(0.1, 0.5)),))


def name(design):
    return replace(design, founder=replace(design.founder, name="North Lantern"))


def colour(design):
    palette = palettes.around("#1F5F8B", design.founder.chart, design.synthesis.direction)
    return replace(design, look=replace(design.look, palette=palette))


def kit_of(design):
    return rendering.asset("kit", design, None, {})


def test_after_each_kind_of_edit_the_kit_is_the_one_made_from_nothing(monkeypatch):
    draw_each_once(monkeypatch)
    png, drawn = raster.png, []
    monkeypatch.setattr(raster, "png", lambda *given: drawn.append(given) or png(*given))
    design = replace(design_of(replace(FOUNDERS[0], business=FACTS)), contact=CONTACT, photos=(PHOTO,))
    with reuse.reusing({}) as parts:
        kit = kit_of(design)
    at_first, shares = len(drawn), {}
    for edit in (words, facts, contact, focus, name, colour):
        design, former = edit(design), kit
        drawn.clear()
        with reuse.reusing(reuse.unpacked(reuse.packed(parts))) as parts:
            kit = kit_of(design)
        shares[edit] = len(drawn) / at_first
        assert kit["zip"] != former["zip"]
        fresh = kit_of(design)
        assert [part for part in fresh if kit[part] != fresh[part]] == [], edit.__name__
    assert max(shares[facts], shares[contact], shares[focus]) < 0.4


def test_a_post_is_not_drawn_again_when_only_its_caption_changes(monkeypatch):
    drawn = []
    monkeypatch.setattr(instagram.pieces, "picture", lambda *given: drawn.append(given) or b"")
    design = replace(design_of(replace(FOUNDERS[0], business=FACTS)), contact=CONTACT)
    with reuse.reusing({}):
        before = instagram.finished(Artwork(design))
        drawn.clear()
        after = instagram.finished(Artwork(contact(design)))
    assert len(drawn) == sum(before[name].svg != post.svg for name, post in after.items())
    assert any(before[name].svg == post.svg and "0199" in post.caption for name, post in after.items())
    assert not any("0142" in post.caption for post in after.values())


class Sign(reuse.Watched):
    def __init__(self, shown="front", front="open", back="closed"):
        self.shown, self.front, self.back = shown, front, back

    def text(self):
        return getattr(self, self.shown)


@pytest.fixture
def painted():
    return []


@pytest.fixture
def paint(painted):
    @reuse.reusable
    def paint(sign, extra=None):
        painted.append(sign.text())
        return sign.text().encode()

    return paint


def test_only_what_was_read_counts_and_that_may_change(paint, painted):
    signs = Sign(), Sign(back="shut"), Sign("back", back="shut"), Sign("back", "in", "shut"), Sign("back")
    with reuse.reusing({}):
        assert [paint(sign) for sign in signs] == [b"open", b"open", b"shut", b"shut", b"closed"]
    assert painted == ["open", "shut", "closed"]


def test_a_part_that_is_reused_inside_another_still_counts_for_it(paint):
    @reuse.reusable
    def framed(sign):
        return b"[" + paint(sign) + b"]"

    with reuse.reusing({}):
        assert [paint(Sign()), framed(Sign()), framed(Sign(front="in"))] == [b"open", b"[open]", b"[in]"]


def test_a_value_whose_changes_could_go_unseen_is_refused(paint):
    with reuse.reusing({}), pytest.raises(TypeError, match="Sign"):
        paint(Sign(), [Sign()])


def test_only_used_parts_are_kept_and_none_of_other_code_or_of_a_damaged_file(paint, monkeypatch):
    known = {}
    with reuse.reusing(known):
        paint(Sign(), "former")
    with reuse.reusing(known) as used:
        paint(Sign())
    stored = reuse.packed(used)
    assert (len(known), len(reuse.unpacked(stored)), reuse.unpacked(stored[:-3])) == (2, 1, {})
    monkeypatch.setattr(reuse, "_release", lambda: "later")
    assert reuse.unpacked(stored) == {}


def test_a_changed_template_is_other_code(tmp_path, monkeypatch):
    monkeypatch.setattr(reuse.resources, "files", lambda package: tmp_path)
    (tmp_path / "kit").mkdir()
    found = set()
    for text in ("one", "two", "one"):
        (tmp_path / "kit/card.xml").write_text(text)
        found.add(reuse._release.__wrapped__())
    assert len(found) == 2


def test_nothing_more_is_drawn_once_it_is_stopped(paint, painted):
    stop = Event()
    stop.set()
    with pytest.raises(reuse.Stopped), reuse.reusing({}, stop):
        paint(Sign())
    assert painted == []
