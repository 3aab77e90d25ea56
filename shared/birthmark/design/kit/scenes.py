"""The pictures that the kit's pieces show: the founder's photos, and the brand's scenes."""

import io
from collections.abc import Mapping

from PIL import Image, ImageOps

from birthmark.design.art import raster
from birthmark.design.art.drawing import Drawing
from birthmark.design.art.photos import cropped
from birthmark.design.art.shapes import Box
from birthmark.design.kit.artwork import Artwork, panel
from birthmark.design.reuse import reusable
from birthmark.design.scenes import jpeg as encoding
from birthmark.domain.identity import Photo
from birthmark.media import ending_of

SIZE = (1200, 900)
SHRINKING = Image.Resampling.HAMMING  # as sharp as bicubic when a picture gets smaller, and quicker
# A photograph shows goods and people best, and a mock-up has the logo on the sign.
_PREFERRED = {
    "product_1": ("product_1_photo", "product_1"),
    "product_2": ("product_2", "product_2_photo"),
    "lifestyle": ("lifestyle_photo", "lifestyle"),
    "store": ("store", "store_photo"),
}
_GROUNDS = {"own_0": "secondary", "own_1": "primary"}


class Scenes:
    """JPEGs of one size, by a scene's name or as `own_0`, `own_1` and so on for the founder's photos.

    The pattern with the logo stands in for one that is missing. A scene never stands in for a photo.
    """

    def __init__(self, art: Artwork, pictures: Mapping[str, bytes], size: tuple[int, int] = SIZE) -> None:
        self._art = art
        self._pictures = pictures
        self._photos = {f"own_{number}": photo for number, photo in enumerate(art.design.photos)}
        self._size = size
        self._made: dict[str, bytes] = {}

    def has(self, scene: str) -> bool:
        return self._picture(scene) is not None

    def as_made(self, scene: str) -> bytes:
        """At its own size, which spares decoding it."""
        picture = self._picture(scene)
        return picture if picture and ending_of(picture) == "jpg" else self[scene]

    def __getitem__(self, scene: str) -> bytes:
        if scene not in self._made:
            if photo := self._photos.get(scene):
                self._made[scene] = _cropped(photo, self._size)
            elif picture := self._picture(scene):
                self._made[scene] = _fitted(picture, self._size)
            else:
                self._made[scene] = _stand_in(self._art, _GROUNDS.get(scene, "mist"), self._size)
        return self._made[scene]

    def _picture(self, scene: str) -> bytes | None:
        return next(
            (self._pictures[name] for name in _PREFERRED.get(scene, ()) if name in self._pictures), None
        )


@reusable
def _cropped(photo: Photo, size: tuple[int, int]) -> bytes:
    return jpeg(cropped(photo, *size))


def _fitted(data: bytes, size: tuple[int, int]) -> bytes:
    picture = Image.open(io.BytesIO(data))
    picture.draft("RGB", size)
    return jpeg(ImageOps.fit(encoding.in_rgb(picture), size, SHRINKING))


@reusable
def _stand_in(art: Artwork, ground: str, size: tuple[int, int]) -> bytes:
    paper = art.colours.paper
    layers = (
        *art.pattern(Box(0, 0, *SIZE), art.look.palette[ground], 220),
        panel(Box.at(290, 230, 620, 440), paper, 16),
        *art.logo(paper).placed(Box.at(370, 300, 460, 300)),
    )
    return _fitted(raster.png(Drawing(*SIZE, layers).svg(), size[0]), size)


def jpeg(picture: Image.Image, quality: int = 84) -> bytes:
    return encoding.jpeg(picture, quality)
