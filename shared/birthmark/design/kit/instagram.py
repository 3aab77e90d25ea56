"""Instagram: nine posts that open a grid, with their captions; two stories; and covers for highlights."""

import io
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from PIL import Image

from birthmark.design.art import logo, raster
from birthmark.design.art.drawing import Drawing, Layer
from birthmark.design.art.marks import SIZE
from birthmark.design.art.subjects import outlines
from birthmark.design.kit.artwork import Artwork
from birthmark.design.kit.fitting import Choice, fitted
from birthmark.design.layout.nodes import Ground
from birthmark.design.layout.sizes import SIZES
from birthmark.design.reuse import Files, reusable_files
from birthmark.design.templates import pieces
from birthmark.domain.business import Offering
from birthmark.domain.designs import Values
from birthmark.domain.identity import Photo
from birthmark.writing.public import posts as written
from birthmark.writing.public.plain_text import plain
from birthmark.writing.public.wording import HEADING

FOLDER = "social/instagram/"
WIDTH, HEIGHT, STORY_HEIGHT = 1080, 1350, 1920
_HIGHLIGHTS = {"favourites": "heart", "reviews": "star", "questions": "speech", "contact": "envelope"}
_SYMBOL = 480  # pixels, inside the round crop
_SMALL = 240  # pixels across, at most, in the picture of the grid
_CLOSING_QUOTES = ('"', "”", "»")
_WHO_SAID = re.compile(r'(?<=["”»]\n)[-–—~].*\n')
_MOST_DETAIL = 200  # characters, of all the offers in a price list together


class Place(NamedTuple):
    post: int  # which of the nine has its words
    ground: Ground
    template: str = "words"  # unless the post is an offer, a list or the logo
    photo: int | None = None  # which of the founder's
    size: str = "post"


# Light and strong grounds alternate across the grid, and no two photos share an edge.
# The formats are those of the first kit, whose paths stay.
PLACES = {
    "post-1-1080x1350.png": Place(0, "primary"),
    "post-2-1080x1350.jpg": Place(1, "paper", photo=0),
    "post-3-1080x1350.png": Place(2, "accent"),
    "post-4-1080x1350.png": Place(3, "mist", "about", photo=2),
    "post-5-1080x1350.png": Place(4, "primary"),
    "post-6-1080x1350.png": Place(5, "mist", photo=3),
    "post-7-1080x1350.png": Place(6, "secondary"),
    "post-8-1080x1350.jpg": Place(written.ORDER, "primary", "order", photo=1),
    "post-9-1080x1350.png": Place(8, "ink"),
    "story-1-1080x1920.png": Place(written.WELCOME, "primary", photo=0, size="story"),
    "story-2-1080x1920.png": Place(written.ORDER, "paper", "order", size="story"),
}


class Picture(NamedTuple):
    drawing: Drawing
    caption: str


class Finished(NamedTuple):
    file: bytes
    caption: str
    svg: str  # it fills whatever it is put in


def files(art: Artwork, posts: Mapping[str, Finished]) -> Files:
    yield from ((FOLDER + name, post.file) for name, post in posts.items())
    captions = [f"{name}\n{post.caption}\n" for name, post in posts.items() if post.caption]
    yield f"{FOLDER}captions.txt", "\n\n".join(captions)
    yield from _highlight_files(art)


def finished(art: Artwork) -> dict[str, Finished]:
    """A picture is drawn without its caption, so that it is kept when only the caption changes."""
    made = {}
    for name, (post, photo) in _contents(art).items():
        parts = dict[str, Any](_finished(art, name, post._replace(caption=()), photo))
        caption = _caption(post, PLACES[name], json.loads(parts["left_out"]))
        made[name] = Finished(parts["file"], caption, parts["svg"])
    return made


@reusable_files
def _finished(art: Artwork, name: str, post: written.Post, photo: Photo | None) -> Files:
    drawing, left_out = _drawn(art, post, PLACES[name], photo)
    yield "file", pieces.picture(drawing, PLACES[name].size, name.rpartition(".")[2])
    yield "left_out", json.dumps(left_out)
    yield "svg", drawing.svg(size=("100%", "100%"), density=_SMALL / drawing.width)


@reusable_files
def _highlight_files(art: Artwork) -> Files:
    for name, symbol in highlights(art).items():
        yield f"{FOLDER}highlight-{name}-{WIDTH}x{STORY_HEIGHT}.png", _highlight(art, symbol)


def pictures(art: Artwork) -> dict[str, Picture]:
    return {name: _picture(art, post, PLACES[name], photo) for name, (post, photo) in _contents(art).items()}


def _contents(art: Artwork) -> dict[str, tuple[written.Post, Photo | None]]:
    nine, photos = written.nine(art.wording), dict[int | None, Photo](enumerate(art.design.photos))
    return {name: (nine[place.post], photos.get(place.photo)) for name, place in PLACES.items()}


def _picture(art: Artwork, post: written.Post, place: Place, shown: Photo | None) -> Picture:
    drawing, left_out = _drawn(art, post, place, shown)
    return Picture(drawing, _caption(post, place, left_out))


def _drawn(art: Artwork, post: written.Post, place: Place, shown: Photo | None) -> tuple[Drawing, list[str]]:
    """What even the plain template has no room for is left to the caption, and the picture says so."""
    size, photos = SIZES[place.size], {str(place.photo): shown} if shown else {}
    _, rows = art.translator, [text for each in post.offers for text in _lines_of(each, post)]
    texts = [text for text in (post.heading, *post.large, *rows, *post.small) if text]

    def choices(left_out: Sequence[str]) -> Iterator[Choice]:
        if not left_out:
            (template, values), photo = _preferred(post, place.template), {"photo": str(place.photo)}
            roomier = "words" if template == "about" else template
            yield from (
                Choice(each, size, {**values, **photo}) for each in dict.fromkeys((template, roomier))
            )
            yield Choice(roomier, size, values)
        first, *rest = [text for text in texts if text not in left_out] or [""]
        note = _("The rest is in the caption.") if left_out else ""
        yield Choice("plain", size, {"headline": first, "text": "\n".join(rest), "action": note})

    (drawing,), left_out = fitted(art.theme.leading_with(place.ground), texts, choices, photos)
    return drawing, [text for text in texts if text in left_out]


def _caption(post: written.Post, place: Place, left_out: Sequence[str]) -> str:
    caption = ["\n".join(map(plain, each.splitlines())) for each in post.caption if place.size == "post"]
    missing = [text for text in left_out if plain(text) not in "\n".join(caption)]
    return "\n\n".join(filter(None, (*missing, *caption)))


def _lines_of(offer: Offering, post: written.Post) -> tuple[str, ...]:
    return (written.row(offer),) if post.form == "list" else (written.row(offer), offer.detail)


def _preferred(post: written.Post, template: str) -> tuple[str, Values]:
    large, small = "\n".join(post.large), "\n".join(post.small)
    if post.form == "logo":
        return "photo", {}
    if post.form == "list":
        has_room = len(post.offers) <= 5 and sum(len(each.detail) for each in post.offers) <= _MOST_DETAIL
        rows = tuple(each if has_room else Offering(each.name, price=each.price) for each in post.offers)
        return "offers", {"headline": large, "items": rows, "action": small}
    if post.form == "offer":
        (offer,) = post.offers
        return "offer", {"headline": offer.name, "text": offer.detail, "price": offer.price, "action": small}
    if len(post.large) == 2 and post.large[0].endswith(_CLOSING_QUOTES) and len(post.large[1]) < HEADING:
        review, who = post.large
        return template, {"label": post.heading, "headline": review, "text": who}
    if len(post.large) > 1:
        return "lines", {"headline": post.heading, "text": _WHO_SAID.sub(r"\g<0>\n", large)}
    return template, {"label": post.heading, "headline": large, "text": small}


def highlights(art: Artwork) -> dict[str, Drawing]:
    own = logo.small(art.typed_name, art.look, art.colours.primary)
    inks = [layer.colour for layer in own.layers]
    figures = {name: outlines.figure(noun) for name, noun in _HIGHLIGHTS.items()}
    others = {name: Drawing(SIZE, SIZE, tuple(map(Layer, inks, parts))) for name, parts in figures.items()}
    return {"about": own, **others}


def _highlight(art: Artwork, symbol: Drawing) -> bytes:
    """Only the symbol is rendered, and it is saved with a palette: both are far quicker."""
    ground = art.colours.primary
    middle = Image.open(io.BytesIO(raster.png(symbol.svg(), _SYMBOL, ground))).convert("RGB")
    cover = Image.new("P", (WIDTH, STORY_HEIGHT))
    indexed = middle.quantize(255)
    cover.putpalette([*bytes.fromhex(ground[1:]), *(indexed.getpalette() or [])[: 255 * 3]])
    cover.paste(
        indexed.point(lambda index: min(index + 1, 255)),
        ((WIDTH - _SYMBOL) // 2, (STORY_HEIGHT - _SYMBOL) // 2),
    )
    out = io.BytesIO()
    cover.save(out, "PNG", compress_level=1)
    return out.getvalue()
