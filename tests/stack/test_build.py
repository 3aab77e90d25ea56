"""What goes into a function's artifact. `make rehearse` builds the layers too, and runs them."""

import gettext
import shutil
import sys
from pathlib import Path

import pytest

from birthmark.catalog.loading import COMPILED, load_catalog
from layers import build


@pytest.fixture(scope="module")
def artifacts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("artifacts")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(build, "lambda_python", lambda: Path(sys.executable))
        for function in ("Entitlement", "Brands"):
            build.build(f"{function}Function", folder / function.lower())
    return folder


def test_an_artifact_holds_the_handler_the_package_and_the_catalog_and_no_sandbox(artifacts):
    assert {path.name for path in (artifacts / "entitlement").iterdir()} == {
        "app.py",
        "birthmark",
        "__pycache__",
    }
    assert (artifacts / "entitlement/birthmark/catalog.toml").read_text() == (
        build.ROOT / "catalog.toml"
    ).read_text()
    naming_it = {path.name for path in artifacts.rglob("*.py") if "birthmark_sandbox" in path.read_text()}
    assert naming_it == {"aliases.py"}  # which lists old module paths, and imports none


def test_heavy_data_goes_only_where_it_is_used(artifacts):
    assert (artifacts / "brands/birthmark/chart/places.sqlite").exists()
    assert list((artifacts / "brands").rglob("*.ttf"))
    assert not [
        path
        for path in (artifacts / "entitlement").rglob("*")
        if path.suffix in (".sqlite", ".ttf", ".woff2")
    ]


def test_every_part_that_is_held_back_exists():
    files = build.possible_files(build.ROOT / "functions/brands")
    places = {*files, *(folder for file in files for folder in file.parents)}
    assert [part for part in build.ONLY_IN if Path("birthmark", part) not in places] == []


def test_an_artifact_holds_what_the_check_of_its_reach_is_told(artifacts):
    built = (path for path in (artifacts / "brands").rglob("*") if path.is_file())
    compiled = (".pyc", ".mo", COMPILED)
    copied = {path.relative_to(artifacts / "brands") for path in built if path.suffix not in compiled}
    assert copied == set(build.artifact_files(build.ROOT / "functions/brands"))


def test_every_module_has_bytecode_that_is_not_checked_against_file_times(artifacts):
    for source in (artifacts / "entitlement").rglob("*.py"):
        [compiled] = source.parent.glob(f"__pycache__/{source.stem}.*.pyc")
        assert compiled.read_bytes()[4] == 0b01  # by hash, unchecked


def test_the_compiled_catalog_is_the_catalog_until_that_is_edited(artifacts, tmp_path, monkeypatch):
    for file in (artifacts / "entitlement/birthmark").glob("catalog.*"):
        shutil.copy(file, tmp_path)
    path, parsed = tmp_path / "catalog.toml", load_catalog(build.ROOT / "catalog.toml")
    with monkeypatch.context() as patch:
        patch.delattr("tomllib.loads")
        assert repr(load_catalog(path)) == repr(parsed)  # which shows the order of the tiers too
    path.write_text(path.read_text().replace("price = 4700", "price = 4800"))
    assert (parsed.tiers["spark"].price, load_catalog(path).tiers["spark"].price) == (4700, 4800)


def test_translations_are_compiled(artifacts):
    sources = list((artifacts / "entitlement").rglob("*.po"))
    assert sources
    for source in sources:
        with source.with_suffix(".mo").open("rb") as compiled:
            assert gettext.GNUTranslations(compiled).charset().lower() == "utf-8"
