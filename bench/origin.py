"""A whole Origin brand and its edits, each on a cold worker."""

from collections.abc import Iterator, Mapping
from statistics import median
from typing import NamedTuple

from bench.artifacts import Artifacts
from bench.figures import Figure, at_most, expect, under
from bench.making import next_batch
from bench.processes import Artifact, Life, run
from bench.trials import Built, build_origin
from birthmark_sandbox.sandbox import Sandbox


class Edit(NamedTuple):
    asked: Mapping[str, object]
    changes: tuple[str, ...]  # of `_WATCHED`
    target: float


def _business(price: str) -> dict[str, object]:
    offers = [
        {"name": "The usual", "price": price},
        {"name": "Gift box", "detail": "Wrapped", "price": "$40"},
    ]
    return {"business": {"offers": offers, "area": "The old town", "hours": "Monday to Friday, 9 to 5"}}


def _contact(phone: str) -> dict[str, object]:
    return {"contact": {"person": "Owner", "phone": phone, "email": "hello@example.com"}}


_BRANDS = 3
_WATCHED = ("logo", "store", "kit")
_DETAILS = _business("$12") | _contact("+1 503 555 0142")
_STORY = "We began small, with one table and a list of neighbours who asked us to."
_EDITS = {
    "a word": Edit({"words": {"site.headline": "Made near you"}}, ("kit",), 0.35),
    "the story": Edit({"words": {"story.paragraphs.0": _STORY}}, ("kit",), 0.35),
    "a fact": Edit(_business("$14"), ("kit",), 0.35),
    "a contact detail": Edit(_contact("+1 503 555 0199"), ("kit",), 0.35),
    "the colour": Edit({"primary": "#1F5F8B"}, _WATCHED, 0.9),
    "the name": Edit({"name": "North Lantern"}, _WATCHED, 0.9),
}


def origin_brands(sandbox: Sandbox, artifacts: Artifacts) -> Iterator[Figure]:
    worker, builds = artifacts.function("generate"), []
    ratios: dict[str, list[float]] = {what: [] for what in _EDITS}
    for number in range(_BRANDS):
        builds.append(built := build_origin(sandbox, worker, number, details=_DETAILS))
        for what, edit in _EDITS.items():
            seconds = _edited(sandbox, worker, built, edit).served[0].seconds
            ratios[what].append(seconds / built.life.served[0].seconds)
    times = [built.life.served[0] for built in builds]
    yield Figure("Origin, cold worker to the logo's download", median(b.logo_seconds for b in builds), "s")
    yield under("Origin, cold worker to last file", median(each.seconds for each in times), "s", 8)
    yield Figure("Origin, the slowest", max(each.seconds for each in times), "s")
    yield Figure("Origin, own CPU", median(each.cpu_seconds for each in times), "s")
    yield under("Origin, highest memory", max(built.life.peak_megabytes for built in builds), "MB", 512)
    for what, found in ratios.items():
        yield at_most(f"an edit of {what} / the first build", median(found), "×", _EDITS[what].target)


def _edited(sandbox: Sandbox, worker: Artifact, built: Built, edit: Edit) -> Life:
    buyer, brand_id = built.buyer, built.brand_id
    before = {asset: buyer.download(brand_id, asset).data for asset in _WATCHED}
    buyer.ask("POST", f"/api/brands/{brand_id}/edits", edit.asked, expect=202)
    life = run(sandbox, worker, [next_batch(sandbox, "JobsQueue")])
    expect("the files made", set(buyer.assets(brand_id, "ready")), set(sandbox.shop.catalog.assets))
    changed = tuple(asset for asset, data in before.items() if buyer.download(brand_id, asset).data != data)
    expect("the files that the edit changed", changed, edit.changes)
    return life
