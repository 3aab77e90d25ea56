"""What a benchmark reports. A missed target is a figure like any other; a wrong answer stops the run."""

from typing import Literal

from msgspec import Struct

Verdict = Literal["met", "missed", ""]


class WrongAnswer(Exception):
    pass


class Figure(Struct, frozen=True):
    name: str
    value: float
    unit: str
    target: str = ""
    verdict: Verdict = ""


def at_most(name: str, value: float, unit: str, limit: float) -> Figure:
    return Figure(name, value, unit, f"at most {limit:g}", "met" if value <= limit else "missed")


def at_least(name: str, value: float, unit: str, limit: float) -> Figure:
    return Figure(name, value, unit, f"at least {limit:g}", "met" if value >= limit else "missed")


def under(name: str, value: float, unit: str, limit: float) -> Figure:
    return Figure(name, value, unit, f"under {limit:g}", "met" if value < limit else "missed")


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        raise WrongAnswer(f"{what}: expected {wanted!r}, found {found!r:.400}")
