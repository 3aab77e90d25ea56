"""A whole Origin brand and its edits, each on a cold worker."""

from collections.abc import Iterator
from statistics import median

from bench.artifacts import Artifacts
from bench.figures import Figure, at_most, expect, under
from bench.making import BRANDS, next_batch
from bench.processes import Artifact, Life, run
from bench.trials import Built, build_origin
from birthmark_sandbox.sandbox import Sandbox

_EDITS = {"colour": {"primary": "#1F5F8B"}, "name": {"name": "North Lantern"}}


def origin_brands(sandbox: Sandbox, artifacts: Artifacts) -> Iterator[Figure]:
    worker, builds = artifacts.function("generate"), []
    ratios: dict[str, list[float]] = {what: [] for what in _EDITS}
    for number in range(len(BRANDS)):
        builds.append(built := build_origin(sandbox, worker, number))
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
        yield at_most(f"an edit of the {what} / the first build", median(found), "×", 1)


def _edited(sandbox: Sandbox, worker: Artifact, built: Built, edit: dict[str, str]) -> Life:
    buyer, brand_id = built.buyer, built.brand_id
    before = {asset: buyer.download(brand_id, asset).data for asset in ("logo", "store", "kit")}
    buyer.ask("POST", f"/api/brands/{brand_id}/edits", edit, expect=202)
    life = run(sandbox, worker, [next_batch(sandbox, "JobsQueue")])
    expect("the files made", set(buyer.assets(brand_id, "ready")), set(sandbox.shop.catalog.assets))
    same = [asset for asset, data in before.items() if buyer.download(brand_id, asset).data == data]
    expect("the files that the edit left as they were", same, [])
    return life
