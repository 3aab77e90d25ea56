"""Builds one function or layer of template.yaml for Lambda, with no Docker."""

import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

from birthmark import i18n
from birthmark.catalog.loading import compile_catalog
from birthmark_sandbox.template import read_template
from layers import aws_models
from layers.runtime import ADVICE, UV, VERSION, lambda_python

ROOT = Path(__file__).parents[1]
PLATFORM = "x86_64-manylinux_2_34"  # Amazon Linux 2023; older manylinux wheels fit too

# Parts of the package that go only to the functions named. A test compares this with what each can reach.
ONLY_IN = {
    "cli": (),
    "console": (),
    "operations": (),
    "policies": ("storefront",),
    "storefront": ("storefront",),
    "chart/places.sqlite": ("brands",),
    "fonts/print": ("brands", "designs", "generate"),
    "fonts/web": ("storefront", "designs", "generate"),
}


@cache
def possible_files(source: Path) -> dict[Path, Path]:
    """Every file that a function's artifact could hold, by its place there."""
    files = {Path("birthmark/catalog.toml"): ROOT / "catalog.toml"}
    folders = {"": source, "birthmark": ROOT / "shared/birthmark", "birthmark/policies": ROOT / "policies"}
    for place, folder in folders.items():
        found = (file for file in folder.rglob("*") if "__pycache__" not in file.parts and file.is_file())
        files |= {place / file.relative_to(folder): file for file in found}
    return files


def artifact_files(source: Path) -> dict[Path, Path]:
    left_out = tuple(f"birthmark/{part}/" for part, users in ONLY_IN.items() if source.name not in users)
    files = possible_files(source).items()
    return {place: file for place, file in files if not f"{place.as_posix()}/".startswith(left_out)}


def build_function(source: Path, out: Path) -> None:
    for place, file in artifact_files(source).items():
        (out / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(file, out / place)
    for messages in out.rglob("*.po"):
        messages.with_suffix(".mo").write_bytes(i18n.compile_messages(messages))
    compile_catalog(out / "birthmark/catalog.toml")
    compile_bytecode(out, "/var/task")


def build_layer(source: Path, out: Path) -> None:
    libraries = out / "python"
    wanted = ["--require-hashes", "--only-binary", ":all:", "-r", str(source / "requirements.txt")]
    platform = ["--python-version", VERSION, "--python-platform", PLATFORM]
    place = ["-p", sys.executable, "--target", str(libraries), "--link-mode", "copy"]
    subprocess.run([UV, "pip", "install", "--quiet", *wanted, *platform, *place], check=True)

    for data in libraries.glob("botocore/data"):
        aws_models.trim(data)
    # Babel knows a thousand locales.
    for locale in libraries.glob("babel/locale-data/*.dat"):
        if locale.stem.split("_")[0] not in ("root", *i18n.LANGUAGES):
            locale.unlink()
    shutil.rmtree(libraries / "bin", ignore_errors=True)
    (libraries / ".lock").unlink(missing_ok=True)
    compile_bytecode(out, "/opt")


def compile_bytecode(folder: Path, deployed_at: str) -> None:
    """Lambda's disk is read-only, so what is not compiled here is compiled at every cold start."""
    python = lambda_python()
    if not python:
        print(f"{ADVICE} Without it, cold starts take twice as long.", file=sys.stderr)
        return
    # A ZIP does not keep exact times, so bytecode that is checked against them would never be used.
    options = ["-q", "-f", "--invalidation-mode", "unchecked-hash", "-s", str(folder), "-p", deployed_at]
    subprocess.run([python, "-W", "ignore", "-m", "compileall", *options, folder], check=True)


def build(logical_id: str, out: Path) -> None:
    properties = read_template()["Resources"][logical_id]["Properties"]
    if "ContentUri" in properties:
        build_layer(ROOT / properties["ContentUri"], out)
    else:
        build_function(ROOT / properties["CodeUri"], out)


if __name__ == "__main__":
    build(sys.argv[1], Path(sys.argv[2]))
