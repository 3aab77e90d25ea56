"""A buyer's real wait: Origin on one core, with loopback models that are as slow as real ones."""

import time
from collections.abc import Iterator
from statistics import median
from typing import Any

from bench.artifacts import Artifacts
from bench.figures import Figure, at_most, expect
from bench.trials import build_origin
from birthmark.domain.assets import SCENES
from birthmark_sandbox.sandbox import Sandbox
from tests.support.bedrock_server import BedrockServer
from tests.support.claude_server import ClaudeServer

WRITING, PHOTOGRAPH = 20, 8  # seconds
# The writer writes the photographs' prompts, and the four are then taken at once.
_CHAIN = WRITING + PHOTOGRAPH
_BUILDS = 2


def model_waits(sandbox: Sandbox, artifacts: Artifacts) -> Iterator[Figure]:
    worker, times = artifacts.function("generate"), []
    with ClaudeServer() as claude, BedrockServer() as bedrock:
        addresses = {"CLAUDE_API_BASE": claude.url, "BEDROCK_API_BASE": bedrock.url}
        sandbox.reset(environment={"WRITER": "claude", "IMAGES": "bedrock", **addresses})
        written, photographed = _slow_down(claude, WRITING), _slow_down(bedrock, PHOTOGRAPH)
        for number in range(_BUILDS):
            built = build_origin(sandbox, worker, number, on_one_core=True)
            seconds = built.life.served[0].seconds
            times.append(
                (seconds, written[-1] - WRITING - built.began, built.began + seconds - photographed[-1])
            )
            assets = built.buyer.ask("GET", f"/api/brands/{built.brand_id}").json()["assets"]
            expect(
                "the scenes with no photograph", [each for each in SCENES if not assets[each]["photo"]], []
            )
    expect("the calls to the models", (len(written), len(photographed)), (_BUILDS, _BUILDS * len(SCENES)))
    whole, before, after = map(median, zip(*times, strict=True))
    yield Figure("Origin with slow models, cold worker to last file", whole, "s")
    yield Figure("of which before the writer is asked", before, "s")
    yield Figure("of which after the last photograph", after, "s")
    yield at_most("Origin with slow models / the slowest chain of calls", whole / _CHAIN, "×", 1.1)


def _slow_down(server: Any, seconds: float) -> list[float]:
    """The list gains the moment of each reply."""
    moments, reply_to = [], server.reply_to

    def slowly(*request: object) -> object:
        due, reply = time.time() + seconds, reply_to(*request)
        time.sleep(max(0, due - time.time()))
        moments.append(due)
        return reply

    server.reply_to = slowly
    return moments
