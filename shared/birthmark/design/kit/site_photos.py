"""The founder's photos as the website shows them: cropped by their focal points, each in several widths."""

import io
from typing import NamedTuple

from PIL import Image

from birthmark.design.art.photos import cropped
from birthmark.design.reuse import Files, reusable_files
from birthmark.domain.identity import Photo

_QUALITY = 74
# Width over height: of the main photo on a wide screen, and of the others.
_SHAPES = {"callout": (1, 4 / 3), "shop": (1.1, 1), "professional": (4 / 5, 4 / 3)}
_ON_A_PHONE = 3 / 2
_ROW_WIDTHS = {1: "36rem", 2: "min(45vw, 36rem)", 3: "min(30vw, 24rem)"}


class Picture(NamedTuple):
    files: dict[str, bytes | str]  # by path, the narrowest first
    srcset: str
    sizes: str
    width: int
    height: int
    position: str  # for CSS: it keeps the focal point in view when the page crops further

    @property
    def src(self) -> str:
        return list(self.files)[-1]


class Photos:
    def __init__(self, photos: tuple[Photo, ...], layout: str) -> None:
        (main, *others), (tall, other) = photos, _SHAPES[layout]
        self.wide = _picture(main, "photo-1-wide", _ON_A_PHONE, (480, 800, 1200), "100vw")
        self.tall = _picture(main, "photo-1", tall, (640, 1200), "44vw")
        self.row_lengths = _row_lengths(len(others))
        self.others = []
        for at, (photo, in_row) in enumerate(zip(others, self.row_lengths, strict=True)):
            fills_a_phone = at == 0 and len(others) % 2
            sizes = f"(min-width: 52rem) {_ROW_WIDTHS[in_row]}, {90 if fills_a_phone else 45}vw"
            widths = (400, 760) if in_row == 3 else (400, 760, 1100)
            self.others.append(_picture(photo, f"photo-{at + 2}", other, widths, sizes))

    @property
    def files(self) -> dict[str, bytes | str]:
        pictures = (self.wide, self.tall, *self.others)
        return {path: data for picture in pictures for path, data in picture.files.items()}


def _row_lengths(count: int) -> list[int]:
    """For each photo, how many share its row on a wide screen. Every row is full."""
    if count == 1:
        return [1]
    in_pairs = (0, 4, 2)[count % 3]
    return [2] * in_pairs + [3] * (count - in_pairs)


def _picture(photo: Photo, name: str, shape: float, widths: tuple[int, ...], sizes: str) -> Picture:
    across, down = Image.open(io.BytesIO(photo.jpeg)).size
    kept = min(across, down * shape)
    fitting = sorted({max(1, min(width, int(kept))) for width in widths})  # a small photo is never enlarged
    largest = fitting[-1], max(1, round(fitting[-1] / shape))
    paths = {width: f"images/{name}-{width}.webp" for width in fitting}
    files = dict(_files(photo, largest, paths))
    srcset = ", ".join(f"{path} {width}w" for width, path in paths.items())
    shares = _in_crop(photo.focus[0], kept / across), _in_crop(photo.focus[1], kept / shape / down)
    return Picture(files, srcset, sizes, *largest, " ".join(f"{share:.0%}" for share in shares))


@reusable_files
def _files(photo: Photo, largest: tuple[int, int], paths: dict[int, str]) -> Files:
    picture = cropped(photo, *largest)
    return ((path, _webp(picture, width)) for width, path in paths.items())


def _in_crop(focus: float, kept: float) -> float:
    """Where the focal point lies in a crop that keeps that share of a side."""
    return (focus - min(max(focus - kept / 2, 0), 1 - kept)) / kept


def _webp(picture: Image.Image, width: int) -> bytes:
    out, size = io.BytesIO(), (width, max(1, round(picture.height * width / picture.width)))
    picture.resize(size, Image.Resampling.LANCZOS).save(out, "WEBP", quality=_QUALITY, method=2)
    return out.getvalue()
