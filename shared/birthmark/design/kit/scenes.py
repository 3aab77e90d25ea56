"""The brand's scenes, as the site, the slides and the posts show them."""

import io
from collections.abc import Mapping

from PIL import Image, ImageOps

from birthmark.design.art import raster
from birthmark.design.art.drawing import Drawing
from birthmark.design.art.shapes import Box
from birthmark.design.kit.artwork import Artwork, box_at, panel, placed
from birthmark.design.scenes import jpeg as encoding

SIZE = (1200, 900)
SHRINKING = Image.Resampling.HAMMING  # as sharp as bicubic when a picture gets smaller, and quicker
# A photograph shows goods and people best, and a mock-up has the logo on the sign.
_PREFERRED = {
    "product_1": ("product_1_photo", "product_1"),
    "product_2": ("product_2", "product_2_photo"),
    "lifestyle": ("lifestyle_photo", "lifestyle"),
    "store": ("store", "store_photo"),
}


class Scenes:
    """JPEGs of one size. The pattern with the logo stands in for a scene that was never made."""

    def __init__(self, art: Artwork, pictures: Mapping[str, bytes], size: tuple[int, int] = SIZE) -> None:
        self._art = art
        self._pictures = pictures
        self._size = size
        self._made: dict[str, bytes] = {}

    def has(self, scene: str) -> bool:
        return any(name in self._pictures for name in _PREFERRED[scene])

    def __getitem__(self, scene: str) -> bytes:
        if scene not in self._made:
            found = (self._pictures[name] for name in _PREFERRED[scene] if name in self._pictures)
            picture = Image.open(io.BytesIO(next(found, None) or self._stand_in(scene)))
            picture.draft("RGB", self._size)
            self._made[scene] = jpeg(ImageOps.fit(encoding.in_rgb(picture), self._size, SHRINKING))
        return self._made[scene]

    def _stand_in(self, scene: str) -> bytes:
        art, c = self._art, self._art.colours
        ground = {"product_1": c.secondary, "lifestyle": c.primary}.get(scene, c.mist)
        layers = (
            *art.pattern(Box(0, 0, *SIZE), ground, 220),
            panel(box_at(290, 230, 620, 440), c.paper, 16),
            *placed(art.logo(c.paper), box_at(370, 300, 460, 300)),
        )
        return raster.png(Drawing(*SIZE, layers).svg(), self._size[0])


def jpeg(picture: Image.Image, quality: int = 84) -> bytes:
    return encoding.jpeg(picture, quality)
