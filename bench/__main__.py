"""Prints each figure beside its target. It exits with 1 at a wrong answer, but not for a missed target."""

import argparse
import os
import platform
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import msgspec

from bench.against import against
from bench.apps import other_apps
from bench.artifacts import Artifacts
from bench.cold_starts import cold_starts
from bench.concepts import concepts
from bench.console import console_growth
from bench.designs import designs
from bench.fan_out import fan_out
from bench.figures import Figure, WrongAnswer
from bench.growth import requests_and_growth
from bench.landing import landing_page
from bench.lighthouse import lighthouse
from bench.load import load
from bench.making import previews
from bench.model_costs import model_costs
from bench.model_waits import model_waits
from bench.months import months
from bench.origin import origin_brands
from bench.uploads import uploads
from birthmark_sandbox.errors import SandboxError
from birthmark_sandbox.sandbox import Sandbox
from layers.runtime import VERSION

Part = Callable[[Sandbox], Iterator[Figure]]
ROUNDS = 41


def _parts(artifacts: Artifacts) -> dict[str, Part]:
    return {
        "cold-starts": partial(cold_starts, artifacts=artifacts, rounds=ROUNDS),
        "preview": partial(previews, artifacts=artifacts),
        "concepts": partial(concepts, artifacts=artifacts),
        "origin": partial(origin_brands, artifacts=artifacts),
        "model-waits": partial(model_waits, artifacts=artifacts),
        "designs": partial(designs, artifacts=artifacts),
        "posts": partial(months, artifacts=artifacts),
        "photos": partial(uploads, artifacts=artifacts),
        "requests": requests_and_growth,
        "apps": other_apps,
        "console": console_growth,
        "landing": landing_page,
        "lighthouse": lighthouse,
        "models": model_costs,
        "load": load,
        "fan-out": fan_out,
    }


def _line(figure: Figure) -> str:
    places = 0 if figure.value >= 100 or not figure.unit else 3 if figure.unit == "$" else 2
    value = f"{figure.value:,.{places}f}"
    return f"  {figure.name:<58}{value:>8} {figure.unit:<4}{figure.target:<15}{figure.verdict}".rstrip()


def _in_a_sandbox(part: Part) -> Iterator[Figure]:
    with Sandbox() as sandbox:
        yield from part(sandbox)


def _measure(name: str, measuring: Iterator[Figure]) -> dict[str, object]:
    busy = os.getloadavg()[0]
    print(f"\n{name} (load average {busy:.1f})", flush=True)
    figures = list(measuring)
    print(*map(_line, figures), sep="\n", flush=True)
    return {"load_average": busy, "figures": figures}


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="birthmark-bench-") as folder:
        parts = _parts(Artifacts(Path(folder)))
        parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
        parser.add_argument("--json", type=Path, metavar="PATH", help="also save the figures there")
        parser.add_argument("--only", nargs="+", choices=[*parts, "against"], default=[])
        parser.add_argument("--against", metavar="COMMIT", help="also give the ratios to that release")
        asked = parser.parse_args()
        if asked.json and (asked.json.is_dir() or not os.access(asked.json.parent, os.W_OK)):
            parser.error(f"{asked.json} cannot be written")
        if "against" in asked.only and not asked.against:
            parser.error("--only against needs --against COMMIT")

        chosen = {name: _in_a_sandbox(parts[name]) for name in asked.only or parts if name in parts}
        if asked.against:
            chosen[f"against {asked.against}"] = against(asked.against, Path(folder) / "release")
        machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
        print(f"{machine}. The artifacts run on Python {VERSION}.")
        try:
            measured = {name: _measure(name, figures) for name, figures in chosen.items()}
        except (WrongAnswer, SandboxError) as error:
            sys.exit(f"Wrong answer. {error}")
    if asked.json:
        asked.json.write_bytes(msgspec.json.format(msgspec.json.encode({"machine": machine, **measured})))


if __name__ == "__main__":
    main()
