"""Reads `catalog.toml`, or the copy that the build has already parsed and checked."""

from pathlib import Path

from msgspec import Struct, json

from birthmark.domain.catalog import Catalog
from birthmark.errors import Misconfigured

COMPILED = ".compiled"


class _Compiled(Struct):
    source: bytes  # it is used only for this very file
    catalog: Catalog


def load_catalog(path: Path) -> Catalog:
    try:
        return _compiled(path) or _parsed(path)
    except OSError as error:
        raise Misconfigured(f"The catalog {path} cannot be read: {error.strerror}.") from error


def compile_catalog(path: Path) -> None:
    path.with_suffix(COMPILED).write_bytes(json.encode(_Compiled(path.read_bytes(), _parsed(path))))


def _compiled(path: Path) -> Catalog | None:
    source, copy = path.read_bytes(), path.with_suffix(COMPILED)
    compiled = json.decode(copy.read_bytes(), type=_Compiled) if copy.exists() else None
    return compiled.catalog if compiled and compiled.source == source else None


def _parsed(path: Path) -> Catalog:
    from birthmark.catalog.parsing import parse_catalog  # with its checks, it is slow to load

    return parse_catalog(saved_text(path), path.name)


def saved_text(path: Path) -> str:
    """As editors save it: with or without a byte-order mark, and with any line ending."""
    saved = path.read_bytes()
    try:
        text = saved.decode("utf-16" if saved[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = saved.count(b"\n", 0, error.start) + 1
        raise Misconfigured(f"{path.name}: line {line} is not UTF-8; save the file as UTF-8") from error
    return text.replace("\r\n", "\n").replace("\r", "\n")
