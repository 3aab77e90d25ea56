"""Every message that the source marks for translation."""

import tomllib
from functools import cache
from pathlib import Path

from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir

ROOT = Path(__file__).parents[2]
_METHODS = [("**.py", "python"), ("**.html", "jinja2.ext:babel_extract")]


@cache
def marked():
    """Message → the file that has it. A message with a plural is a pair."""
    found = {}
    for folder in ("shared/birthmark", "functions"):
        for name, _, message, *_ in extract_from_dir(ROOT / folder, _METHODS, keywords=DEFAULT_KEYWORDS):
            found[message] = name
    # A shop that keeps an earlier catalog keeps its translations.
    for path in (*ROOT.glob("tests/compatibility/stored/catalog-*.toml"), ROOT / "catalog.toml"):
        catalog = tomllib.loads(path.read_text())
        for entry in [*catalog["meters"].values(), *catalog["tiers"].values(), *catalog["products"].values()]:
            found |= {entry[key]: path.name for key in ("title", "pitch") if key in entry}
    return found
