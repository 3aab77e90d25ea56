"""WCAG contrast, mixing and OKLab for #RRGGBB colours.

coloraide gives the same answers, but is slow to load, and the logo would wait for that.
"""

import math
from functools import lru_cache

Triple = tuple[float, float, float]
Matrix = tuple[Triple, Triple, Triple]

_LUMINANCE = (0.21263900587151027, 0.715168678767756, 0.07219231536073371)
_TO_CONES: Matrix = (
    (0.4122214695, 0.5363325373, 0.0514459933),
    (0.2119034958, 0.6806995506, 0.1073969535),
    (0.0883024592, 0.2817188391, 0.6299787017),
)
_TO_OKLAB: Matrix = (
    (0.2104542683, 0.7936177747, -0.0040720430),
    (1.9779985324, -2.4285922420, 0.4505937096),
    (0.0259040425, 0.7827717125, -0.8086757549),
)
_FROM_OKLAB: Matrix = (
    (1, 0.3963377774, 0.2158037573),
    (1, -0.1055613458, -0.0638541728),
    (1, -0.0894841775, -1.2914855480),
)
_FROM_CONES: Matrix = (
    (4.0767416361, -3.3077115393, 0.2309699032),
    (-1.2684379733, 2.6097573493, -0.3413193760),
    (-0.0041960761, -0.7034186179, 1.7076146941),
)


@lru_cache(maxsize=1024)
def luminance(colour: str) -> float:
    return sum(weight * light for weight, light in zip(_LUMINANCE, _linear(colour), strict=True))


def contrast(first: str, second: str) -> float:
    darker, lighter = sorted((luminance(first), luminance(second)))
    return (lighter + 0.05) / (darker + 0.05)


def mix(first: str, second: str, share: float) -> str:
    """`share` of the way from `first` to `second`."""
    pairs = zip(bytes.fromhex(first[1:7]), bytes.fromhex(second[1:7]), strict=True)
    return "#" + "".join(f"{round(a + (b - a) * share):02X}" for a, b in pairs)


@lru_cache(maxsize=1024)
def oklab(colour: str) -> list[float]:
    return _times(_TO_OKLAB, [math.cbrt(cone) for cone in _times(_TO_CONES, _linear(colour))])


def hex_of(lab: list[float]) -> str | None:
    """None if a screen cannot show the colour."""
    lights = _times(_FROM_CONES, [root**3 for root in _times(_FROM_OKLAB, lab)])
    if not all(0 <= light <= 1 for light in lights):
        return None
    levels = (12.92 * light if light <= 0.0031308 else 1.055 * light ** (1 / 2.4) - 0.055 for light in lights)
    return "#" + "".join(f"{int(255 * level + 0.5):02X}" for level in levels)


def _linear(colour: str) -> list[float]:
    levels = (level / 255 for level in bytes.fromhex(colour.removeprefix("#")))
    return [level / 12.92 if level <= 0.04045 else ((level + 0.055) / 1.055) ** 2.4 for level in levels]


def _times(matrix: Matrix, vector: list[float]) -> list[float]:
    return [sum(a * b for a, b in zip(row, vector, strict=True)) for row in matrix]
