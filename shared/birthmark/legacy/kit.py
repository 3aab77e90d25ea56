"""The released names of the kit's posts, and of the drawings that stood for its other pieces."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from birthmark.design.art.drawing import Drawing, sheet
from birthmark.design.art.shapes import Box
from birthmark.design.kit import instagram, signature, site_sharing, stationery, word_reader
from birthmark.design.kit.archive import made
from birthmark.design.kit.artwork import WHITE, Artwork
from birthmark.design.kit.instagram import HEIGHT, STORY_HEIGHT, WIDTH, highlights
from birthmark.design.kit.paragraphs import written
from birthmark.design.kit.pictures import first_slides, of_image, of_pieces
from birthmark.design.kit.scenes import Scenes
from birthmark.design.kit.site_page import Page
from birthmark.domain.identity import Design

__all__ = ["HEIGHT", "STORY_HEIGHT", "WIDTH", "highlights"]

PICTURE = Box(0, 0, WIDTH, 810)


class Post(NamedTuple):
    drawing: Drawing
    caption: str
    scene: str = ""


class Likeness(NamedTuple):
    drawing: Drawing
    scenes: tuple[tuple[str, Box], ...] = ()
    crop: Box | None = None


def files(art: Artwork, scenes: Scenes) -> Iterator[tuple[str, bytes | str]]:
    return instagram.files(art, instagram.finished(art))


def posts(art: Artwork) -> list[Post]:
    return [Post(*each) for name, each in instagram.pictures(art).items() if name.startswith("post")]


def stories(art: Artwork) -> list[Drawing]:
    return [each.drawing for name, each in instagram.pictures(art).items() if name.startswith("story")]


def pictures(design: Design, scenes: Mapping[str, bytes] | None = None) -> dict[str, bytes]:
    return of_pieces(made(design, scenes or {}))


def slides(art: Artwork, count: int) -> list[Likeness]:
    return list(map(Likeness, first_slides(art, Scenes(art, {}), count)))


def site(art: Artwork) -> Likeness:
    return Likeness(of_image(site_sharing.link_preview(art, Page(art))))


site_on_a_phone = site


def email(art: Artwork) -> Likeness:
    lines = str(dict(signature.files(art.design))["email/signature.txt"]).splitlines()
    text = written(Box(132, 32, 488, 336), *(art.body(line, 13, art.colours.ink) for line in lines))
    return Likeness(sheet(520, 368, WHITE, [*signature.tile(art).placed(Box.at(32, 32, 84, 84)), *text]))


def letter(art: Artwork) -> Likeness:
    return _page(art, "letterhead")


def invoice(art: Artwork) -> Likeness:
    return _page(art, "invoice")


def _page(art: Artwork, name: str) -> Likeness:
    docx = dict(stationery.files(art.design))[f"stationery/{name}-a4.docx"]
    assert isinstance(docx, bytes)
    return Likeness(word_reader.first_page(docx, art.pairing))
