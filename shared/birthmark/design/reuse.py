"""Reuses the result of slow drawing while everything that it read is unchanged.

A `reusable` function must depend on its arguments alone. They are compared by content, so nothing has to
say which edit changes which file. Of a `Watched` argument, only the attributes that were read are compared.
"""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, wraps
from importlib import resources
from pathlib import Path
from threading import Event
from typing import Any, NamedTuple, ParamSpec

from msgspec import DecodeError, Struct, msgpack

P = ParamSpec("P")
Files = Iterator[tuple[str, bytes | str]]

_LARGEST_SOURCE = 200_000  # bytes. Larger files are fonts and tables, and are told apart by their size


class Watched:
    """Its own attributes must be plain data. Its methods and properties may make anything from those."""


class Stopped(Exception):
    pass


class Result(Struct, frozen=True):
    reads: list[tuple[int, str, str]]  # the place of a watched argument, an attribute, and its digest
    files: dict[str, Any]


Results = dict[str, Result]  # by the digest of a function's name and its other arguments


class _Stored(Struct):
    release: str
    results: Results


class _Reuse(NamedTuple):
    known: Results
    used: Results
    stop: Event | None


_reuse: ContextVar[_Reuse | None] = ContextVar("reuse", default=None)


@contextmanager
def reusing(known: Results, stop: Event | None = None) -> Iterator[Results]:
    """Adds new results to `known`, and gives those that the block used. `stop` ends it with `Stopped`."""
    reuse = _Reuse(known, {}, stop)
    token = _reuse.set(reuse)
    try:
        yield reuse.used
    finally:
        _reuse.reset(token)


def reusable_files(draw: Callable[P, Files]) -> Callable[P, Files]:
    @wraps(draw)
    def files(*arguments: P.args, **named: P.kwargs) -> Files:
        if (reuse := _reuse.get()) is None:
            return draw(*arguments, **named)
        return iter(_result(reuse, draw, arguments, named).files.items())

    return files


def reusable(draw: Callable[P, bytes]) -> Callable[P, bytes]:
    @reusable_files
    @wraps(draw)
    def files(*arguments: P.args, **named: P.kwargs) -> Files:
        yield "", draw(*arguments, **named)

    @wraps(draw)
    def file(*arguments: P.args, **named: P.kwargs) -> bytes:
        [(_, content)] = files(*arguments, **named)
        assert isinstance(content, bytes)
        return content

    return file


def _result(
    reuse: _Reuse, draw: Callable[..., Files], arguments: tuple[object, ...], named: Mapping[str, object]
) -> Result:
    if reuse.stop and reuse.stop.is_set():
        raise Stopped
    plain = [None if isinstance(each, Watched) else each for each in arguments]
    key = _digest((draw.__module__, draw.__qualname__, plain, named))
    result = reuse.known.get(key)
    if result is None or any(_read(arguments[at], name) != was for at, name, was in result.reads):
        reads: list[tuple[int, str, str]] = []
        given = [_watching(each, at, reads) for at, each in enumerate(arguments)]
        files = dict(draw(*given, **named))
        result = reuse.known[key] = Result(reads, files)
    reuse.used[key] = result
    return result


def _read(source: object, name: str) -> str:
    return _digest(getattr(source, name))


def _watching(source: object, at: int, reads: list[tuple[int, str, str]]) -> object:
    """A copy that starts empty, and fetches and notes each attribute at its first use."""
    if not isinstance(source, Watched):
        return source

    def fetch(copy: object, name: str) -> object:
        value = vars(copy)[name] = getattr(source, name)
        reads.append((at, name, _digest(value)))
        return value

    return object.__new__(type("Watching", (type(source),), {"__getattr__": fetch}))


def _digest(value: object) -> str:
    """msgspec refuses any value but plain data, in which a change might go unseen."""
    return hashlib.sha256(msgpack.encode(value)).hexdigest()


def packed(results: Results) -> bytes:
    return msgpack.encode(_Stored(_release(), results))


def unpacked(data: bytes) -> Results:
    """None of another release, whose code may draw differently, and none from a damaged file."""
    try:
        stored = msgpack.decode(data, type=_Stored)
    except DecodeError:
        return {}
    return stored.results if stored.release == _release() else {}


@cache
def _release() -> str:
    """The digest of whatever code, templates, translations and fonts are installed. It needs none of them."""
    found = hashlib.sha256()
    for path in _sources(Path(str(resources.files("birthmark")))):
        size = path.stat().st_size
        found.update(f"{path.name} {size}".encode() + (path.read_bytes() if size <= _LARGEST_SOURCE else b""))
    return found.hexdigest()


def _sources(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.name != "__pycache__":
            yield from _sources(path) if path.is_dir() else [path]
