"""Screen colours as printing inks, by a press profile for coated paper. The profile is read at first use."""

from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from PIL.Image import Image
    from PIL.ImageCms import ImageCmsTransform

PROFILE = Path(__file__).parent / "profiles" / "ISOcoated_v2_300_bas.icc"
PROFILE_NAME = "ISO Coated v2 300%"


class Inks(NamedTuple):
    """Whole percentages, so that every file has the values that the brand book prints."""

    cyan: int
    magenta: int
    yellow: int
    black: int


BLACK = Inks(0, 0, 0, 100)


@lru_cache(maxsize=256)
def inks(colour: str) -> Inks:
    """Pure black is the black ink alone, as one-colour artwork and small text need."""
    from PIL import Image

    if colour == "#000000":
        return BLACK
    printed = _transform(is_exact=True).apply(Image.new("RGB", (1, 1), colour))
    return Inks(*(round(level / 2.55) for level in printed.tobytes()))


def separated(photo: "Image") -> "Image":
    return _transform(is_exact=False).apply(photo.convert("RGB"))


@cache
def _transform(*, is_exact: bool) -> "ImageCmsTransform":
    from PIL import ImageCms

    flags = ImageCms.Flags.BLACKPOINTCOMPENSATION | ImageCms.Flags.NOCACHE
    if is_exact:  # optimising builds a table of every colour, which pays only for a photo
        flags |= ImageCms.Flags.NOOPTIMIZE
    screen, intent = ImageCms.createProfile("sRGB"), ImageCms.Intent.RELATIVE_COLORIMETRIC
    press = ImageCms.getOpenProfile(str(PROFILE))
    # Pillow attaches the profile to every result, and writes it out far more slowly than it is read.
    press.tobytes = cache(PROFILE.read_bytes)  # type: ignore[method-assign]
    return ImageCms.buildTransform(screen, press, "RGB", "CMYK", intent, flags)
