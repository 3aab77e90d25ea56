"""This checkout's times over a release's. Each has its own libraries and sandbox, and they take turns."""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from bench import trials
from bench.designs import FULL, LONG_TYPING, TYPING
from bench.figures import Figure, WrongAnswer, at_most
from layers.build import ROOT

Times = dict[str, float]
Side = Callable[[str, int], Times]
Pairs = list[tuple[Times, Times]]  # this checkout's, and the release's

_BUILDS, _STARTS = 4, 11
_FIRST_RELEASE = "5ecc37c"
# The name, this checkout's time, the release's time, and the targets by release.
_ORIGIN = (
    ("Origin, all files", "time", "time", {_FIRST_RELEASE: 0.6}),
    ("Origin, CPU", "CPU", "CPU", {_FIRST_RELEASE: 0.6, "715286d": 0.85}),
    ("the logo / the release's whole build", "logo", "time", {_FIRST_RELEASE: 0.2}),
)
_PREVIEWS = 3
_DESIGNS = {TYPING: {"715286d": 0.5}, LONG_TYPING: {}, FULL: {"715286d": 1.5}}  # the targets by release


def against(commit: str, folder: Path) -> Iterator[Figure]:
    release = check_out(commit, folder)[: len(_FIRST_RELEASE)]
    subprocess.run(["make", "--silent", "-C", folder, "setup", f"PYTHON={sys.executable}"], check=True)
    with _serving(ROOT, Path(sys.executable)) as own, _serving(folder, folder / ".venv/bin/python") as other:
        starts = {name: in_turns(own, other, name, _STARTS) for name in trials.COLD_STARTS}
    with _serving(ROOT, Path(sys.executable)) as own, _serving(folder, folder / ".venv/bin/python") as other:
        if (folder / "bench/concepts.py").exists():
            yield from _designs(own, other, release)
        builds = {cores: in_turns(own, other, cores, _BUILDS) for cores in trials.BUILDS}
    for name, pairs in starts.items():
        yield Figure(f"cold start, {name}", ratio(pairs, "time", "time"), "×")
    for cores, pairs in builds.items():
        for side, whose in enumerate(("here", "in the release")):
            for what in ("logo", "time", "CPU"):
                yield Figure(
                    f"{cores}: Origin {whose}, {what}", median(pair[side][what] for pair in pairs), "s"
                )
        for name, own_time, other_time, limits in _ORIGIN:
            figure = f"{cores}: {name}", ratio(pairs, own_time, other_time), "×"
            yield at_most(*figure, limits[release]) if release in limits else Figure(*figure)


def _designs(own: Side, other: Side, release: str) -> Iterator[Figure]:
    """In CPU, over the release's preview with 12 concept pictures."""
    pairs = in_turns(own, lambda _, number: other(trials.PREVIEW, number), trials.DESIGNS, _PREVIEWS)
    for name, limits in _DESIGNS.items():
        figure = f"{name} / the release's preview", ratio(pairs, name, "CPU"), "×"
        yield at_most(*figure, limits[release]) if release in limits else Figure(*figure)


def check_out(commit: str, folder: Path) -> str:
    """Copies the commit's files into a new folder, and returns its full id."""
    git = ["git", "-C", str(ROOT)]
    asked = ["rev-parse", "--verify", "--quiet", "--end-of-options", f"{commit}^{{commit}}"]
    found = subprocess.run([*git, *asked], capture_output=True, text=True).stdout.strip()
    if not found:
        sys.exit(f"This repository has no commit {commit!r}. A shallow clone needs `git fetch --unshallow`.")
    folder.mkdir()
    files = subprocess.run([*git, "archive", found], capture_output=True, check=True).stdout
    subprocess.run(["tar", "-x", "-C", folder], input=files, check=True)
    if not (folder / "bench/artifacts.py").exists():
        sys.exit(f"{commit} is older than the benchmarks. The first release is {_FIRST_RELEASE}.")
    return found


def in_turns(own: Side, other: Side, trial: str, rounds: int) -> Pairs:
    """Each side goes first in every second round. One round before those warms both, and is not counted."""
    pairs = []
    for number in range(rounds + 1):
        times = {side: side(trial, number) for side in ((own, other) if number % 2 else (other, own))}
        pairs.append((times[own], times[other]))
    return pairs[1:]


def ratio(pairs: Pairs, own_time: str, other_time: str) -> float:
    return median(own[own_time] / other[other_time] for own, other in pairs)


@contextmanager
def _serving(checkout: Path, python: Path) -> Iterator[Side]:
    environment = os.environ | {"PYTHONPATH": str(checkout)}
    command = [str(python), "-P", trials.__file__]
    with subprocess.Popen(
        command, cwd=checkout, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as server:

        def side(trial: str, number: int) -> Times:
            assert server.stdin
            assert server.stdout
            print(json.dumps([trial, number]), file=server.stdin, flush=True)
            if not (answer := server.stdout.readline()):
                raise WrongAnswer(f"The trial {trial!r} failed in {checkout}.")
            return dict(json.loads(answer))

        yield side
