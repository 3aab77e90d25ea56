"""The functions as `sam build` makes them, and the baselines that they are compared with."""

import platform
import sys
from functools import cache, cached_property
from pathlib import Path

from bench.processes import Artifact
from birthmark_sandbox.template import read_template, resources
from layers.build import build
from layers.runtime import ADVICE, lambda_python

_BASELINES = Path(__file__).with_name("baselines")


class Artifacts:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._built = cache(self._build)

    def function(self, name: str) -> Artifact:
        declared = resources(read_template(), "AWS::Serverless::Function").items()
        [(logical_id, own)] = [(key, own) for key, own in declared if Path(own["CodeUri"]).name == name]
        layers = [self._built(layer["Ref"]) / "python" for layer in own["Layers"]]
        return Artifact(self._python, [self._built(logical_id), *layers])

    def floor_on_layers(self, name: str, function: str) -> Artifact:
        """A baseline on that function's own layers, so that the two are compared like for like."""
        return Artifact(self._python, [_BASELINES / name, *self.function(function).folders[1:]])

    @cached_property
    def _python(self) -> Path:
        if (sys.platform, platform.machine()) != ("linux", "x86_64"):
            sys.exit("The artifacts run only on x86-64 Linux. `--only` chooses the parts that need none.")
        return lambda_python() or sys.exit(ADVICE)

    def _build(self, logical_id: str) -> Path:
        build(logical_id, self._folder / logical_id)
        return self._folder / logical_id
