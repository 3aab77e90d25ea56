"""The brands that the benchmarks make, and the time of their free previews."""

import json
from collections.abc import Iterator
from statistics import median

from bench.artifacts import Artifacts
from bench.buyer import Buyer
from bench.figures import Figure, expect, under
from bench.processes import Event, run
from birthmark_sandbox.sandbox import Sandbox

_FOUNDERS = (
    ("Ember & Rye", "A wood-fired sourdough bakery for commuters", "1990-04-02", "14:30", "Portland, Oregon"),
    ("Folha Rara", "Natural skincare made with rainforest oils", "1987-05-09", "06:15", "São Paulo, Brazil"),
    ("Ledgerline", "Software that closes the books for freelancers", "1993-01-12", "09:05", "London, UK"),
    ("Okra Thread", "Streetwear cut from hand-dyed indigo cloth", "1996-08-07", "17:50", "Lagos, Nigeria"),
    ("Stillwater", "Slow yoga classes for people who work nights", "1975-03-14", None, "Mumbai, India"),
)  # fmt: skip
BRANDS = [
    {"name": name, "idea": idea, "birth": {"date": date, "time": time, "place": place}}
    for name, idea, date, time, place in _FOUNDERS
]


def previews(sandbox: Sandbox, artifacts: Artifacts) -> Iterator[Figure]:
    """No two have the same name, so that no cache of a finished drawing can help."""
    asked = [
        {**brand, "name": f"{brand['name']} {end}"} for end in ("Co", "Works", "Studio") for brand in BRANDS
    ]
    events = [Buyer(sandbox).event("POST", "/api/brands", brand) for brand in asked]
    life = run(sandbox, artifacts.function("brands"), events)
    for brand, served in zip(asked, life.served, strict=True):
        expect(f"the preview of {brand['name']}", served.result["statusCode"], 201)
        expect("its name", json.loads(served.result["body"])["name"], brand["name"])
    cold, *warm = life.served
    yield Figure("preview, cold start to reply", 1000 * cold.seconds, "ms")
    yield under("preview, warm, own CPU", 1000 * median(each.cpu_seconds for each in warm), "ms", 300)
    yield Figure("preview, warm, own CPU, the slowest", 1000 * max(each.cpu_seconds for each in warm), "ms")


def next_batch(sandbox: Sandbox, queue: str) -> Event:
    return {"Records": sandbox.aws.queues.receive(sandbox.workers.queues[queue])}
