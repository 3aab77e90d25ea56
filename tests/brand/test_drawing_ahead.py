"""Drawing while the models work, and keeping the kit's parts for an edit."""

from collections import Counter
from threading import Event

import pytest

from birthmark.brand import drawing_ahead
from birthmark.design import rendering, reuse
from birthmark.domain.brand import brand_files
from tests.support.bedrock_server import BedrockServer
from tests.support.buyer import ORIGIN_ASSETS, Buyer
from tests.support.claude_server import ClaudeServer, error, valid

PATIENCE = 60  # seconds, which pass only if the test fails


class Kits:
    """Stands in for the kit, with one part that reads no text and one that does."""

    def __init__(self, monkeypatch):
        self.drawn, self.is_made, self.failure, sketch = Counter(), Event(), None, rendering.asset

        @reuse.reusable
        def part(text):
            self.drawn[text] += 1
            return text.encode()

        def asset(name, design, *more):
            if name != "kit":
                return sketch(name, design, *more)
            kit = part(design.founder.name) + b"|" + part(design.synthesis.story.promise)
            failure, self.failure = self.failure, None
            self.is_made.set()
            if failure:
                raise failure
            return {"zip": kit + design.contact.person.encode()}

        monkeypatch.setattr(rendering, "asset", asset)

    def wait(self):
        assert self.is_made.wait(PATIENCE)
        self.is_made.clear()


@pytest.fixture
def kits(sandbox, monkeypatch):
    monkeypatch.setattr(drawing_ahead, "HEAD_START", 0)
    return Kits(monkeypatch)


@pytest.fixture
def claude(sandbox):
    with ClaudeServer() as server:
        sandbox.reset(environment={"WRITER": "claude", "CLAUDE_API_BASE": server.url})
        yield server


def promising(answer):
    answer["story"]["promise"] = "Warm by six."


@pytest.mark.parametrize("failure", [None, ValueError()])
def test_what_needs_no_text_is_drawn_while_the_writer_works(sandbox, claude, kits, failure):
    buyer, meanwhile = Buyer(sandbox), []
    brand, kits.failure = buyer.previews(name="Salt"), failure

    def write(call):
        kits.wait()
        meanwhile.extend(sandbox.shop.files.keys(brand_files(brand)))
        return valid(promising)(call)

    claude.script(write)
    buyer.buys("origin", brand)
    sandbox.drain()
    assert {key.rpartition("/")[2].partition("_")[0] for key in meanwhile} == {"draft", "logo"}
    assert (buyer.file(brand, "kit"), buyer.assets(brand)) == (b"Salt|Warm by six.", ORIGIN_ASSETS)
    assert (kits.drawn["Salt"], len(kits.drawn), len(claude.calls)) == (1, 3, 1)


def test_the_stand_in_text_is_never_delivered_when_the_writer_fails(sandbox, claude, kits):
    buyer = Buyer(sandbox)
    claude.script(lambda call: kits.wait() or error(401)(call))
    brand = buyer.owns("origin", name="Salt")
    assert (buyer.assets(brand), buyer.brand(brand)["story"], kits.drawn["Salt"]) == ({"logo"}, None, 1)
    claude.always = valid(promising)
    assert buyer.finishes(f"/api/brands/{brand}/retries")["state"] == "done"
    assert (buyer.file(brand, "kit"), buyer.assets(brand)) == (b"Salt|Warm by six.", ORIGIN_ASSETS)


def test_the_kit_is_drawn_while_the_photographs_are_taken(sandbox, kits):
    with BedrockServer() as bedrock:
        sandbox.reset(environment={"IMAGES": "bedrock", "BEDROCK_API_BASE": bedrock.url})
        reply_to, waited = bedrock.reply_to, []
        bedrock.reply_to = lambda *asked: waited.append(kits.is_made.wait(PATIENCE)) or reply_to(*asked)
        buyer = Buyer(sandbox)
        brand = buyer.owns("origin")
    assert (waited, list(kits.drawn.values())) == ([True] * 4, [1, 1])
    assert buyer.brand(brand)["assets"]["kit"]["version"] == 1


def test_an_edit_reuses_the_stored_parts_and_does_without_them_if_they_are_lost(buyer, sandbox, kits):
    brand, files = buyer.owns("origin", name="Salt"), sandbox.shop.files
    first, parts = buyer.file(brand, "kit"), f"{brand_files(brand)}kit-parts.msgpack"
    harms = {
        "Ana": lambda: None,
        "Bo": lambda: files.put(parts, b"\x82cut"),
        "Cy": lambda: files.delete_under(parts),
    }
    for times, (person, harm) in enumerate(harms.items(), 1):
        harm()
        assert (
            buyer.finishes(f"/api/brands/{brand}/edits", {"contact": {"person": person}})["state"] == "done"
        )
        assert (buyer.file(brand, "kit"), kits.drawn["Salt"]) == (first + person.encode(), times)
