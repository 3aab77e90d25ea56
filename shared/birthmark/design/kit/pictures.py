"""A small picture of each piece of the kit, made from the kit's own files or from what wrote them."""

import io
from collections.abc import Iterable, Iterator

from PIL import Image

from birthmark.design.art import raster
from birthmark.design.art.contents import MaskedPhoto
from birthmark.design.art.drawing import Drawing, Layer, sheet
from birthmark.design.art.pairings import Pairing
from birthmark.design.art.shapes import Box, rectangle
from birthmark.design.kit import card, deck, site_sharing, word_reader
from birthmark.design.kit.archive import Kit
from birthmark.design.kit.artwork import WHITE, Artwork
from birthmark.design.kit.paragraphs import written
from birthmark.design.kit.scenes import SHRINKING, Scenes, jpeg
from birthmark.design.reuse import reusable
from birthmark.design.scenes.tones import mix
from birthmark.domain.assets import SITE_FOLDER
from birthmark.domain.identity import Photo

WIDTH, HEIGHT = 720, 540
PIECES = ("card", "site", "letterhead", "slides", "social", "signature")

Laid = tuple[Drawing, float, float, float, float]  # its left, top, width and turn


def of_pieces(kit: Kit) -> dict[str, bytes]:
    """JPEGs by piece. Only a browser can show the site and the signature, so theirs are of their images."""
    art, binary = kit.art, {path: each for path, each in kit.files.items() if isinstance(each, bytes)}
    c = art.colours
    # Darker than any of the brand's pale colours, so that no piece melts into it.
    ground = mix(mix(c.mist, c.secondary, 0.3), c.ink, 0.07)
    documents = [binary[f"stationery/{name}-a4.docx"] for name in ("letterhead", "invoice")]
    made = {
        "card": _card(art, ground),
        "site": _centred(binary[SITE_FOLDER + site_sharing.PREVIEW], ground),
        "letterhead": _stationery(documents, art.pairing, ground),
        "slides": _slides(art, *_first(art, kit.scenes, 4), ground),
        "social": _posts([each.svg for each in kit.posts.values()], ground),
        "signature": _centred(binary["email/logo.png"], ground),
    }
    return {piece: made[piece] for piece in PIECES}


@reusable
def _card(art: Artwork, ground: str) -> bytes:
    trim = card.TRIMS[card.usual_trim(art.language)]
    front, back = (_cut(side, trim.bleed) for side in card.sides(art, trim))
    return _arranged([(front, 44, 50, 400, -4), (back, 264, 256, 410, 3)], ground)


@reusable
def _stationery(documents: list[bytes], pairing: Pairing, ground: str) -> bytes:
    letter, invoice = (word_reader.first_page(each, pairing) for each in documents)
    return _arranged([(letter, 38, 40, 314, -2), (invoice, 368, 56, 314, 2)], ground)


@reusable
def _slides(art: Artwork, slides: list[deck.Slide], pictures: dict[str, bytes], ground: str) -> bytes:
    cover, *others = _drawn(art, slides, pictures)
    row = ((each, 60 + 205 * at, 390, 190, 0) for at, each in enumerate(others))
    return _arranged([(cover, 60, 30, 600, 0), *row], ground)


@reusable
def _posts(svgs: list[str], ground: str) -> bytes:
    *nine, story, _ = svgs
    grid = [(each, Box.at(36 + at % 3 * 128, 32 + at // 3 * 160, 124, 155)) for at, each in enumerate(nine)]
    return _rendered((_with_shadow(*each) for each in (*grid, (story, Box.at(446, 58, 238, 423.1)))), ground)


def first_slides(art: Artwork, scenes: Scenes, count: int) -> Iterator[Drawing]:
    return _drawn(art, *_first(art, scenes, count))


def _first(art: Artwork, scenes: Scenes, count: int) -> tuple[list[deck.Slide], dict[str, bytes]]:
    slides = deck.slides(art)[:count]
    return slides, {slide.scene: scenes[slide.scene] for slide in slides if slide.scene}


def _drawn(art: Artwork, slides: list[deck.Slide], pictures: dict[str, bytes]) -> Iterator[Drawing]:
    """From the layouts and the sizes that the PPTX is written from."""
    layouts = deck.layouts(art)
    for slide in slides:
        layout = layouts[slide.layout]
        layers = [layer for drawing, box in layout.artwork for layer in drawing.placed(box)]
        for frame, texts in zip(layout.frames, slide.texts, strict=False):
            layers += written(frame.box, *frame.fitted(art, texts), down=frame.down)
        if layout.picture:
            layers += of_image(pictures[slide.scene]).placed(layout.picture)
        yield sheet(deck.WIDTH, deck.HEIGHT, layout.ground, layers)


def of_image(image: bytes) -> Drawing:
    size = Image.open(io.BytesIO(image)).size
    return Drawing(*size, (Layer(WHITE, MaskedPhoto(rectangle(0, 0, *size), Photo(image))),))


@reusable
def _centred(image: bytes, ground: str) -> bytes:
    shown, picture = Image.open(io.BytesIO(image)).convert("RGBA"), Image.new("RGB", (WIDTH, HEIGHT), ground)
    shown.thumbnail((WIDTH - 80, HEIGHT - 80), SHRINKING)
    picture.paste(shown, ((WIDTH - shown.width) // 2, (HEIGHT - shown.height) // 2), shown)
    return jpeg(picture, 88)


def _arranged(laid: list[Laid], ground: str) -> bytes:
    pieces = []
    for drawing, left, top, width, turn in laid:
        scale = width / drawing.width
        svg = drawing.svg(size=("100%", "100%"), density=scale)
        pieces.append(_with_shadow(svg, Box.at(left, top, width, drawing.height * scale), turn))
    return _rendered(pieces, ground)


def _rendered(pieces: Iterable[str], ground: str) -> bytes:
    content = "".join(pieces)
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}">{content}</svg>'
    return jpeg(Image.open(io.BytesIO(raster.png(svg, WIDTH, ground))), 88)


def _cut(side: Drawing, bleed: float) -> Drawing:
    layers = side.placed(Box.at(-bleed, -bleed, side.width, side.height))
    return Drawing(side.width - 2 * bleed, side.height - 2 * bleed, tuple(layers))


def _with_shadow(svg: str, place: Box, turn: float = 0) -> str:
    left, top, width, height = place.left, place.top, place.width, place.height
    shadows = "".join(
        f'<rect x="{-far / 2}" width="{width + far}" height="{height + far * 1.2}" '
        f'rx="{far}" fill-opacity=".035"/>'
        for far in (1, 3, 6, 9)
    )
    frame = f'width="{width}" height="{height}" viewBox="0 0 {width} {height}" overflow="visible"'
    piece = f"<svg {frame}>{svg}</svg>"
    return (
        f'<g transform="translate({left} {top}) rotate({turn} {width / 2} {height / 2})">{shadows}{piece}</g>'
    )
