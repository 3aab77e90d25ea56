"""A founder gives the facts of their business, and changes the words."""

import io
import zipfile
from unittest.mock import patch

import pytest
from msgspec.structs import replace

from birthmark.design import rendering
from birthmark.domain.brand import FILE_DESIGN, Brand
from birthmark.domain.generators import GenerationFailed
from birthmark.transactions import editing, transact
from tests.brand.test_editing import edit, edited, files, remade, stored
from tests.support.buyer import Buyer, ok, refusal

LOCKSMITH = {"name": "Hartley Locks", "idea": "Emergency locksmith in Leeds"}
FACTS = {
    "offers": [{"name": "Lock change", "detail": "Any door", "price": "from £65"}, {"name": "Key cutting"}],
    "area": "Harrogate",
    "country": "GB",
    "hours": "Every day\nAll night too",
    "link": "https://hartley.example/book",
    "customers": "Landlords",
    "difference": "We quote before we start.",
    "proof": "“Quick and kind.” Jo",
}
SCENES = {"product_1", "product_2", "lifestyle", "store"}


def words(buyer, brand):
    return {each["key"]: each for each in ok(buyer.get(f"/api/brands/{brand}/words"))["words"]}


def texts(buyer, brand):
    return {key: each["text"] for key, each in words(buyer, brand).items()}


def regenerated(buyer, brand, element, **more):
    return buyer.finishes(f"/api/brands/{brand}/regenerations", {"element": element, **more})["state"]


def kit_of(buyer, brand):
    with zipfile.ZipFile(io.BytesIO(buyer.file(brand, "kit"))) as kit:
        return {name.partition("/")[2]: kit.read(name) for name in kit.namelist()}


@pytest.fixture
def writer_calls(sandbox, monkeypatch):
    calls, writer = [], sandbox.shop.writer

    def counting(name, real):
        return lambda *given: calls.append(name) or real(*given)

    for name in ("synthesis", "story", "voice", "direction"):
        monkeypatch.setattr(writer, name, counting(name, getattr(writer, name)))
    return calls


def test_a_tier_sees_and_edits_only_the_texts_that_it_may_read(buyer, sandbox):
    brand = buyer.previews()
    assert words(buyer, brand) == {}
    assert refusal(edit(buyer, brand, words={"voice.summary": "Plain."})) == (403, "locked")
    buyer.buys("spark", brand)
    sandbox.drain()
    of_spark = words(buyer, brand)
    assert {key.partition(".")[0] for key in of_spark} == {"story", "voice"}
    assert "story.paragraphs.0" not in of_spark
    for key in ("story.paragraphs.1", "site.headline"):
        assert refusal(edit(buyer, brand, words={key: "Mine."})) == (403, "locked")
    assert edited(buyer, brand, words={"story.promise": "We turn up."}) == "done"
    buyer.buys("origin", brand)
    sandbox.drain()
    of_origin = words(buyer, brand)
    assert of_origin.keys() > of_spark.keys() | {"story.paragraphs.1", "site.headline"}
    assert of_origin["story.promise"]["text"] == "We turn up."
    assert (of_origin["site.headline"]["is_public"], of_origin["voice.summary"]["is_public"]) == (True, False)
    assert all(0 < len(each["text"]) <= each["limit"] for each in of_origin.values())
    assert refusal(Buyer(sandbox).get(f"/api/brands/{brand}/words"))[0] == 404


@pytest.mark.parametrize(
    ("key", "touched"),
    [
        ("site.headline", {"kit"}),
        ("story.audience", {"brand_book"}),
        ("voice.traits.1.do", {"core_pdf", "brand_book"}),
        ("story.taglines.0", SCENES | {"core_pdf", "brand_book", "kit"}),
    ],
)
def test_a_word_remakes_only_the_files_that_print_it(buyer, writer_calls, key, touched):
    brand = buyer.owns("origin", **LOCKSMITH)
    before, ours = files(buyer, brand), texts(buyer, brand)[key]
    assert edited(buyer, brand, words={key: "  Locked out?   We come. "}) == "done"
    assert (texts(buyer, brand)[key], words(buyer, brand)[key]["is_own"]) == ("Locked out? We come.", True)
    assert remade(buyer, brand, before) == touched
    assert edited(buyer, brand, words={key: ""}) == "done"
    assert (texts(buyer, brand)[key], words(buyer, brand)[key]["is_own"]) == (ours, False)
    assert writer_calls == ["synthesis"]


def test_a_tagline_that_is_in_the_logo_changes_there_too(buyer, sandbox):
    brand = buyer.owns("spark")
    edited(buyer, brand, tagline="Since 1990")
    sandbox.advance(40)
    logo = buyer.file(brand, "logo")
    assert edited(buyer, brand, words={"story.taglines.0": "Since 1991"}) == "done"
    shown = buyer.brand(brand)
    assert (shown["tagline"], shown["story"]["taglines"][0]) == ("Since 1991", "Since 1991")
    assert "Since 1990" not in shown["story"]["taglines"]
    assert buyer.file(brand, "logo") != logo


def test_a_tagline_of_the_founders_that_goes_into_the_logo_is_listed_once(buyer):
    brand = buyer.owns("spark")
    edited(buyer, brand, words={"story.taglines.1": "Mine."})
    edited(buyer, brand, tagline="Mine.")
    first, *others = buyer.brand(brand)["story"]["taglines"]
    assert (first, "Mine." in others) == ("Mine.", False)


@pytest.mark.parametrize(
    ("change", "code", "field"),
    [
        ({"words": {"story.taglines.0": "x" * 61}}, "text_too_long", "words.story.taglines.0"),
        ({"words": {"story.taglines.9": "Mine"}}, "unknown_word", "words.story.taglines.9"),
        ({"words": {"archetype_reason": "Mine"}}, "unknown_word", "words.archetype_reason"),
        ({"words": {"story.promise": "Hooray 🎉"}}, "undrawable_text", "words.story.promise"),
        ({"words": {"voice.words_to_use": "a,b,c,d,e,f,g,h,i"}}, "text_too_long", "words.voice.words_to_use"),
        ({"business": {"offers": [{}, {"price": "£5"}]}}, "text_missing", "business.offers.1.name"),
        ({"business": {"offers": [{"name": "Key"}] * 25}}, "too_many_offers", "business.offers"),
        ({"business": {"country": "Narnia"}}, "unknown_country", "business.country"),
        ({"business": {"link": "javascript:alert(1)"}}, "invalid_link", "business.link"),
        ({"photos": ["upload_nobodys"]}, "unknown_photo", "photos"),
        ({"trade": "zzqqxx"}, "unknown_trade", "trade"),
        ({"archetype": "wizard"}, "unknown_archetype", "archetype"),
    ],
)
def test_bad_input_names_its_field_and_changes_nothing(buyer, sandbox, change, code, field):
    brand = buyer.owns("origin")
    before = stored(sandbox, brand)
    reply = edit(buyer, brand, contact={"person": "Ana"}, **change)
    assert (refusal(reply), reply.json()["field"]) == ((422, code), field)
    assert stored(sandbox, brand) == before


def test_facts_are_read_as_people_type_them(buyer):
    brand = buyer.owns("spark")
    typed = {
        "offers": [{"name": " Cake "}, {"name": ""}],
        "country": " méxico",
        "link": "Wa.me/5255",
        "area": None,
    }
    edited(buyer, brand, business=typed | {"hours": "Mon 9-5\r\n\r\n Sat 9-1 "})
    assert buyer.brand(brand)["business"] == {
        "offers": [{"name": "Cake"}],
        "country": "MX",
        "hours": "Mon 9-5\nSat 9-1",
        "link": "https://Wa.me/5255",
    }
    edited(buyer, brand, business={"country": "uk"})
    assert buyer.brand(brand)["business"] == {"country": "GB"}


def test_only_the_first_facts_call_the_writer_and_later_ones_reach_the_text(buyer, writer_calls):
    brand = buyer.owns("origin", **LOCKSMITH)
    assert buyer.brand(brand)["business"] == {}  # not even a country, from the birthplace
    edited(buyer, brand, words={"story.values.0.title": "Honest prices"}, business={"hours": "Every day"})
    before, tagline = files(buyer, brand), texts(buyer, brand)["story.taglines.0"]
    assert writer_calls == ["synthesis"]
    assert edited(buyer, brand, business=FACTS) == "done"
    written = texts(buyer, brand)
    assert (buyer.brand(brand)["business"], writer_calls) == (FACTS, ["synthesis", "story"])
    assert (written["story.taglines.0"], written["story.values.0.title"]) == (tagline, "Honest prices")
    assert "Harrogate" in " ".join(buyer.brand(brand)["story"]["paragraphs"])
    assert remade(buyer, brand, before) <= {"core_pdf", "brand_book", "kit"}
    with_harrogate = buyer.brand(brand)["edition"]

    edited(buyer, brand, business=FACTS | {"area": "Ripon"})
    assert "Ripon" in " ".join(buyer.brand(brand)["story"]["paragraphs"])
    before = files(buyer, brand)
    edited(buyer, brand, business=FACTS | {"area": "Ripon", "hours": "Weekdays"})
    assert remade(buyer, brand, before) == {"kit"}
    for version in (with_harrogate, 1):
        ok(buyer.post(f"/api/brands/{brand}/restorations", {"version": version}))
        buyer.sandbox.drain()
        assert buyer.brand(brand)["business"]["area"] == "Ripon"
        assert "Harrogate" not in " ".join(texts(buyer, brand).values())
    edited(buyer, brand, business=FACTS)
    assert writer_calls == ["synthesis", "story"]


def test_facts_given_before_paying_are_in_the_first_text(buyer, sandbox, writer_calls):
    brand = buyer.previews(**LOCKSMITH)
    ok(edit(buyer, brand, business=FACTS))
    buyer.buys("origin", brand)
    sandbox.drain()
    assert "Harrogate" in " ".join(buyer.brand(brand)["story"]["paragraphs"])
    edited(buyer, brand, business=FACTS | {"customers": "Tenants"})
    assert writer_calls == ["synthesis"]


@pytest.mark.parametrize("retryable", [True, False])
def test_the_kit_gets_the_facts_though_the_writer_fails(buyer, sandbox, monkeypatch, retryable):
    def fail(*given):
        raise GenerationFailed("down", retryable=retryable)

    brand = buyer.owns("origin", **LOCKSMITH)
    before = files(buyer, brand)
    with monkeypatch.context() as patch:
        patch.setattr(sandbox.shop.writer, "story", fail)
        assert edited(buyer, brand, business=FACTS) == "done"
    assert remade(buyer, brand, before) == {"kit"}
    edited(buyer, brand, business=FACTS)
    assert "Harrogate" in " ".join(buyer.brand(brand)["story"]["paragraphs"])


def test_words_and_facts_outlast_the_days_for_edits_but_not_the_purchase(buyer, sandbox):
    brand = buyer.owns("origin")
    sandbox.advance(400)
    assert edited(buyer, brand, words={"site.headline": "Mine"}, business=FACTS, photos=[]) == "done"
    for change in ({"trade": "florist"}, {"archetype": "sage"}, {"name": "Other"}, {"layout": "stacked"}):
        assert refusal(edit(buyer, brand, words={"site.headline": "Lost"}, **change)) == (403, "edits_ended")
    dispute = sandbox.stripe.dispute(buyer.payment["payment_intent"])
    assert refusal(edit(buyer, brand, words={"site.headline": "Lost"})) == (403, "edits_suspended")
    assert (words(buyer, brand), buyer.brand(brand)["own_words"]) == ({}, {})
    sandbox.stripe.close_dispute(dispute["id"], "won")
    sandbox.drain()
    assert texts(buyer, brand)["site.headline"] == "Mine"
    sandbox.stripe.refund(buyer.payment["payment_intent"])
    assert refusal(edit(buyer, brand, words={"site.headline": "Lost"})) == (403, "locked")


def test_a_regeneration_keeps_what_the_founder_wrote_and_the_tagline(buyer):
    brand = buyer.owns("alive", **LOCKSMITH)
    own = {
        "story.paragraphs.2": "My father cut keys here.",
        "story.values.1.text": "We say the price first.",
        "voice.traits.3.do": "Twenty minutes. Stay warm.",
        "voice.words_to_avoid": "solutions, world-class",
        "site.headline": "Locked out?",
    }
    edited(buyer, brand, words=own)
    first = texts(buyer, brand)
    kept = own | {
        key: first[key] for key in ("story.taglines.0", "story.values.1.title", "voice.traits.3.name")
    }
    for element, direction in (
        ("story", "shorter"),
        ("voice", "shorter"),
        ("all", "bolder, but keep the tagline"),
    ):
        before = texts(buyer, brand)
        assert regenerated(buyer, brand, element, direction=direction) == "done"
        after = texts(buyer, brand)
        assert after != before
        assert {key: after[key] for key in kept} == kept
        assert len(set(paragraphs := buyer.brand(brand)["story"]["paragraphs"])) == len(paragraphs)
    regenerated(buyer, brand, "story", direction="a new tagline, playful")
    assert texts(buyer, brand)["story.taglines.0"] != first["story.taglines.0"]


def test_a_corrected_name_reaches_the_founders_words_but_not_the_goods(buyer):
    brand = buyer.owns("origin", name="Bread", idea="Bread and pastries baked before dawn")
    edited(buyer, brand, words={"site.intro": "Welcome to Bread."})
    assert edited(buyer, brand, name="Loafers") == "done"
    written = texts(buyer, brand)
    assert written["site.intro"] == "Welcome to Loafers."
    assert "bread and pastries" in " ".join(written.values()).lower()
    assert "Loafers and pastries" not in " ".join(written.values())
    assert "Loafers" in written["story.paragraphs.0"]


def test_a_corrected_trade_and_archetype_share_the_one_rewrite(buyer, sandbox):
    brand = buyer.owns("origin", name="Rosa", idea="A bakery")
    edited(buyer, brand, words={"story.promise": "Always on time."})
    shown, before = buyer.brand(brand), files(buyer, brand)
    same = {"trade": "Bakery", "archetype": shown["archetype"]["key"], "idea": "A bakery"}
    assert edited(buyer, brand, **same) == "done"
    assert (buyer.brand(brand)["editing"]["left"]["rewrite"], remade(buyer, brand, before)) == (1, set())
    archetype = "jester" if shown["archetype"]["key"] != "jester" else "sage"
    assert edited(buyer, brand, trade="florist", archetype=archetype) == "done"
    after = buyer.brand(brand)
    assert (after["trade"], after["archetype"]["key"]) == ("florist", archetype)
    assert (after["story"]["promise"], after["palette"]) == ("Always on time.", shown["palette"])
    assert after["voice"] != shown["voice"]
    assert "florist" in stored(sandbox, brand).edition.synthesis.direction.scenes["product_1"]
    assert remade(buyer, brand, before) >= SCENES
    assert buyer.file(brand, "logo") == before["logo"]
    for change in ({"trade": "locksmith"}, {"archetype": "hero"}, {"idea": "Cakes"}):
        assert refusal(edit(buyer, brand, **change)) == (403, "rewrite_limit")


def test_a_previews_chosen_archetype_outlasts_a_new_idea(buyer):
    brand = buyer.previews()
    chosen = "ruler" if buyer.brand(brand)["archetype"]["key"] != "ruler" else "sage"
    ok(edit(buyer, brand, archetype=chosen, trade="cerrajero"))
    shown = ok(edit(buyer, brand, idea="Doors, day and night"))
    assert (shown["archetype"]["key"], shown["trade"]) == (chosen, "locksmith")
    assert ok(edit(buyer, brand, idea="A florist", trade=""))["trade"] == "florist"


def test_on_alive_a_further_correction_costs_one_full_regeneration(buyer, sandbox):
    brand = buyer.owns("alive")
    edited(buyer, brand, trade="florist")
    assert edited(buyer, brand, trade="florist") == "done"
    assert buyer.meter("full_regens", brand) == (3, 0)
    sandbox.faults.writer = True
    assert edited(buyer, brand, trade="locksmith") == "failed"
    assert (buyer.meter("full_regens", brand), buyer.brand(brand)["trade"]) == ((3, 0), "florist")
    sandbox.faults.writer = False
    sandbox.workers.pause(sandbox.workers.queues)
    ok(edit(buyer, brand, trade="locksmith"), 202)
    assert refusal(edit(buyer, brand, trade="locksmith")) == (409, "brand_busy")
    sandbox.workers.resume()
    sandbox.drain()
    assert (buyer.meter("full_regens", brand), buyer.brand(brand)["trade"]) == ((2, 0), "locksmith")
    for trade in ("bakery", "florist"):
        edited(buyer, brand, trade=trade)
    assert refusal(edit(buyer, brand, trade="bakery"))[0] == 402


def test_an_earlier_kit_stays_until_any_edit(buyer, sandbox):
    brand = buyer.owns("origin")

    def make_earlier(change):
        edition = editing(sandbox.shop, change, Brand, Brand.key_of(brand)).edition
        edition.files["kit"] = replace(edition.files["kit"], design=FILE_DESIGN)

    transact(sandbox.shop, make_earlier)
    before = files(buyer, brand)
    sandbox.advance(2)
    assert (remade(buyer, brand, before), buyer.brand(brand)["editing"]["has_earlier_kit"]) == (set(), True)
    edited(buyer, brand, words={"voice.summary": "Plain."})
    assert remade(buyer, brand, before) == {"core_pdf", "brand_book", "kit"}
    assert not buyer.brand(brand)["editing"]["has_earlier_kit"]


def test_every_public_word_is_printed_and_no_other_reaches_the_kit(full_sandbox):
    buyer = Buyer(full_sandbox)
    brand = buyer.previews(**LOCKSMITH)
    ok(edit(buyer, brand, business=FACTS, contact={"phone": "0113 496 0000"}))
    buyer.buys("origin", brand)
    full_sandbox.drain()
    listed, before = words(buyer, brand), kit_of(buyer, brand)
    private = {key: "Hidden" for key in listed if key.startswith(("voice.", "story.positioning"))}
    edited(buyer, brand, words=private, contact={"phone": "0113 496 0001"})
    edited(buyer, brand, contact={"phone": "0113 496 0000"})
    assert kit_of(buyer, brand) == before

    own = {
        key: f"<i>{at}</i> & co"
        for at, key in enumerate(listed)
        if key.startswith("site.") or "caption" in key
    }
    edited(buyer, brand, words=own)
    kit = kit_of(buyer, brand)
    page, captions = kit["website/index.html"].decode(), kit["social/instagram/captions.txt"].decode()
    for key, text in own.items():
        escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
        assert escaped in page if key.startswith("site.") else text in captions, key
    assert "<i>" not in page


def test_a_file_that_a_change_of_facts_does_not_remake_shows_none(buyer):
    """The book's sample card would otherwise keep the QR code of a former link."""
    brand = buyer.previews()
    ok(buyer.post(f"/api/brands/{brand}/edits", {"business": {"link": "salt.example/old"}}))
    with patch.object(rendering, "asset", wraps=rendering.asset) as drawn:
        buyer.buys("origin", brand)
        buyer.sandbox.drain()
    links = {name: design.founder.business.link for (name, design, *_), _ in drawn.call_args_list}
    assert links.pop("kit") == "https://salt.example/old"
    assert (links["brand_book"], set(links.values())) == ("", {""})
