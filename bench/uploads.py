"""The worker's peak memory while it cleans the largest photos."""

from collections.abc import Iterator

from PIL import Image

from bench.artifacts import Artifacts
from bench.buyer import Buyer
from bench.figures import Figure, expect, under
from bench.making import next_batch
from bench.owner import encoded, textured, upload
from bench.processes import run
from birthmark.domain.upload import MOST_PIXELS
from birthmark_sandbox.sandbox import Sandbox


def uploads(sandbox: Sandbox, artifacts: Artifacts) -> Iterator[Figure]:
    buyer = Buyer(sandbox)
    buyer.own("origin")
    sandbox.pause_workers()
    for count, (name, data, limit) in enumerate(_files(), 1):
        upload(buyer, data)
        life = run(sandbox, artifacts.function("generate"), [next_batch(sandbox, "JobsQueue")])
        expect("the photos cleaned", len(buyer.ask("GET", "/api/uploads").json()["uploads"]), count)
        yield under(f"{name}, highest memory", life.peak_megabytes, "MB", limit)


def _files() -> Iterator[tuple[str, bytes, int]]:
    photo = textured((2000, 1500)).resize((8000, 6000), Image.Resampling.BILINEAR)
    yield "a 48-megapixel JPEG", encoded(photo, "JPEG", quality=90), 512
    yield "the same, progressive", encoded(photo, "JPEG", quality=90, progressive=True, subsampling=0), 512
    # A transparent colour needs the most copies of the picture.
    flat = Image.new("RGB", (10_000, MOST_PIXELS // 10_000), "tan")
    yield "the largest PNG allowed", encoded(flat, "PNG", compress_level=1, transparency=(0, 0, 0)), 2048
