"""Most tests open the same brand. Each of its pictures is drawn for real, once in a process."""

from functools import lru_cache, wraps
from hashlib import blake2b

import msgspec

from birthmark.design.art import preview, raster


@lru_cache(maxsize=1000)
def _place_for(function, digest):
    return []


def _remembering(function):
    """For a function whose result cannot be changed, and follows from its arguments alone."""

    @wraps(function)
    def remembered(*arguments, **named):
        place = _place_for(function, blake2b(msgspec.msgpack.encode([arguments, named])).digest())
        if not place:
            place.append(function(*arguments, **named))
        return place[0]

    return remembered


def draw_each_once(monkeypatch):
    for module, name in ((raster, "png"), (preview, "picture"), (preview, "icon")):
        monkeypatch.setattr(module, name, _remembering(getattr(module, name)))
