"""A month of twelve posts with photos, against the same brand's first build. Each job has a cold worker."""

import io
from collections.abc import Iterator
from statistics import median
from zipfile import ZipFile

from bench.artifacts import Artifacts
from bench.figures import Figure, at_most, expect
from bench.making import next_batch
from bench.owner import Owner, give_facts_and_photos
from bench.processes import Artifact, run
from bench.trials import build_origin
from birthmark_sandbox.sandbox import Sandbox

_BRANDS = 3


def months(sandbox: Sandbox, artifacts: Artifacts) -> Iterator[Figure]:
    worker, rounds = artifacts.function("generate"), []
    for number in range(_BRANDS):
        built = build_origin(sandbox, worker, number)
        written, drawn = _month(sandbox, worker, Owner(built.buyer, built.brand_id))
        rounds.append((written, drawn, (written + drawn) / built.life.served[0].cpu_seconds))
    written, drawn, ratio = map(median, zip(*rounds, strict=True))
    yield Figure("a month of posts, written, own CPU", written, "s")
    yield Figure("its twelve full pictures, as a ZIP, own CPU", drawn, "s")
    yield at_most("a month of posts, written and drawn / a first build", ratio, "×", 0.5)


def _month(sandbox: Sandbox, worker: Artifact, owner: Owner) -> tuple[float, float]:
    """The CPU time to write the posts, and to draw them all at full size for a ZIP."""
    buyer, brand_id = owner
    give_facts_and_photos(sandbox, owner)
    sandbox.pause_workers()
    buyer.come_back(buyer.pay("alive", brand_id))
    sandbox.settle()
    [written] = run(sandbox, worker, [next_batch(sandbox, "PriorityQueue")]).served
    asked = {"brand_id": brand_id, "format": "zip"}
    job_id = buyer.ask("POST", "/api/posts/export", asked, expect=202).json()["job_id"]
    [drawn] = run(sandbox, worker, [next_batch(sandbox, "PriorityQueue")]).served
    archive = buyer.follow(buyer.ask("GET", f"/api/jobs/{job_id}").json()["url"])
    names = ZipFile(io.BytesIO(archive.data)).namelist()
    expect("the pictures of a month", sum(name.endswith(".jpg") for name in names), 12)
    return written.cpu_seconds, drawn.cpu_seconds
