"""Colour arithmetic for painting: mixing, and how a surface takes the light."""

from typing import NamedTuple

from birthmark.design.art import colour_math
from birthmark.design.art.colour_math import mix as mix
from birthmark.domain.identity import Palette

WHITE = "#FFFFFF"
BLACK = "#000000"


def channels(color: str) -> tuple[int, int, int]:
    return int(color[1:3], 16), int(color[3:5], 16), int(color[5:7], 16)


def lit(color: str, light: float, glare: float = 0.0) -> str:
    """The colour under more or less than full light. Shade deepens the hue instead of greying it."""
    out = "#"
    for channel, warmth in zip(channels(color), (0.94, 1.0, 1.07), strict=True):
        value = channel / 255
        value *= light ** (warmth * (1.35 - 0.4 * value))
        value += (1 - value) * (glare + max(0.0, light - 1) * 0.25)
        out += f"{min(255, round(value * 255)):02X}"
    return out


def luminance(color: str) -> float:
    return colour_math.luminance(color)


def contrast(first: str, second: str) -> float:
    return colour_math.contrast(first, second)


class Scheme(NamedTuple):
    """The six colours that a picture is painted in."""

    primary: str
    secondary: str
    accent: str
    ink: str
    paper: str
    mist: str

    @classmethod
    def of(cls, palette: Palette) -> "Scheme":
        return cls(*(palette[role] for role in cls._fields))

    def on(self, ground: str) -> str:
        return max(self.paper, self.ink, key=lambda color: contrast(color, ground))

    def quiet_on(self, ground: str) -> str:
        return self._legible(mix(self.on(ground), ground, 0.27), ground)

    def brand_on(self, ground: str) -> str:
        return self._legible(self.primary, ground)

    def shade_of(self, ground: str) -> str:
        """Just enough to be seen on it."""
        return (
            mix(ground, self.paper, 0.13)
            if self.on(ground) == self.paper
            else mix(ground, self.primary, 0.14)
        )

    def accent_on(self, ground: str) -> str:
        """For lines and symbols, which need less contrast than text."""
        return next((c for c in (self.accent, self.secondary) if contrast(c, ground) >= 3), self.on(ground))

    def _legible(self, wanted: str, ground: str) -> str:
        return wanted if contrast(wanted, ground) >= 4.5 else self.on(ground)

    @property
    def leaf(self) -> str:
        return mix("#54764A", self.primary, 0.06)

    @property
    def wood(self) -> str:
        return mix("#C39A6B", self.mist, 0.15)

    @property
    def stone(self) -> str:
        return mix("#E6DFD3", self.mist, 0.4)

    @property
    def shadow(self) -> str:
        return mix(self.ink, "#1E130C", 0.5)


class Coat(NamedTuple):
    """How one object is coloured."""

    body: str
    label: str
    trim: str
