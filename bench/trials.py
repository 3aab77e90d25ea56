"""Timed trials that every release can run. As a script, it serves them from the checkout that it starts in.

So it may use only the parts of `bench` that every release has.
"""

import json
import os
import sys
import tempfile
import time
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from bench.artifacts import Artifacts
from bench.buyer import Buyer
from bench.cold_starts import contestants
from bench.figures import expect
from bench.making import BRANDS, next_batch
from bench.processes import Artifact, Life, run
from birthmark_sandbox.sandbox import Sandbox

COLD_STARTS = ("entitlement", "downloads", "webhook", "checkout")
ON_ALL_CORES, ON_ONE_CORE = BUILDS = ("all cores", "one core")
DESIGNS, PREVIEW = "designs", "preview"
_POLL_SECONDS = 0.04


class Built(NamedTuple):
    buyer: Buyer
    brand_id: str
    life: Life
    began: float
    logo_seconds: float


def build_origin(
    sandbox: Sandbox,
    worker: Artifact,
    number: int,
    on_one_core: bool = False,
    details: Mapping[str, object] | None = None,
) -> Built:
    """On a cold worker, while the buyer asks again and again for the logo. `details` edits the preview."""
    sandbox.pause_workers()
    buyer = Buyer(sandbox)
    brand_id = buyer.ask("POST", "/api/brands", BRANDS[number % len(BRANDS)], expect=201).json()["id"]
    if details:
        buyer.ask("POST", f"/api/brands/{brand_id}/edits", details)
    buyer.come_back(buyer.pay("origin", brand_id))
    sandbox.settle()
    batch, logo = next_batch(sandbox, "JobsQueue"), f"/api/brands/{brand_id}/downloads/logo"
    with ThreadPoolExecutor(1) as apart:
        if on_one_core:  # a process inherits the cores of the thread that starts it
            apart.submit(os.sched_setaffinity, 0, {max(os.sched_getaffinity(0))}).result()
        began, working = time.time(), apart.submit(run, sandbox, worker, [batch])
        while buyer.send("GET", logo, {}).status_code != 302 and not working.done():
            time.sleep(_POLL_SECONDS)
        built = Built(buyer, brand_id, began=began, logo_seconds=time.time() - began, life=working.result())
    expect("the files made", set(buyer.assets(brand_id, "ready")), set(sandbox.shop.catalog.assets))
    expect("the book", buyer.download(brand_id, "brand_book").data[:5], b"%PDF-")
    return built


def _pictures(trial: str, sandbox: Sandbox, artifacts: Artifacts) -> dict[str, float]:
    """Each is imported here, since not every release has it."""
    if trial == DESIGNS:
        from bench.designs import cpu_times

        return cpu_times(sandbox, artifacts.function("designs"))
    from bench.concepts import measured

    return {"CPU": next(measured(sandbox, artifacts.function("brands"))).value / 1000}


def _serve(artifacts: Artifacts) -> None:
    """Each line read names a trial and a round. Each line written gives its times, in seconds."""
    answers, sys.stdout = sys.stdout, sys.stderr
    requests = (json.loads(line) for line in sys.stdin)
    with Sandbox() as sandbox:
        entered = None
        for trial, number in requests:
            if trial in (DESIGNS, PREVIEW):
                print(json.dumps(_pictures(trial, sandbox, artifacts)), file=answers, flush=True)
                continue
            if trial in BUILDS:
                built = build_origin(sandbox, artifacts.function("generate"), number, trial == ON_ONE_CORE)
                served, more = built.life.served[0], {"logo": built.logo_seconds}
            else:
                entered = entered or contestants(sandbox, artifacts)
                served, more = entered[trial].start(sandbox, trial).served[0], {}
            print(json.dumps({"time": served.seconds, "CPU": served.cpu_seconds, **more}), file=answers)
            answers.flush()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="birthmark-bench-") as folder:
        _serve(Artifacts(Path(folder)))
