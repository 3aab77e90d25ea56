"""Instagram: nine posts that open a grid, with their captions; two stories; and covers for highlights."""

import io
from collections.abc import Iterator
from typing import NamedTuple

from PIL import Image

from birthmark.design.art import logo, raster
from birthmark.design.art.drawing import Drawing, Layer, sheet
from birthmark.design.art.marks import SIZE
from birthmark.design.art.shapes import Box, disc
from birthmark.design.art.subjects import outlines
from birthmark.design.kit.artwork import Artwork, box_at, panel, placed
from birthmark.design.kit.contact import plain
from birthmark.design.kit.paragraphs import Paragraph, written
from birthmark.design.kit.scenes import SHRINKING, Scenes, jpeg

WIDTH, HEIGHT, STORY_HEIGHT = 1080, 1350, 1920
PICTURE = Box(0, 0, WIDTH, 810)
_LEFT, _WIDE = 120, 840  # well inside the grid's crop to 3:4
_STORY = Box(_LEFT, 300, _LEFT + _WIDE, 1530)  # clear of Instagram's own buttons
_HIGHLIGHTS = {"favourites": "heart", "reviews": "star", "questions": "speech", "contact": "envelope"}
_SYMBOL = 480  # pixels, inside the round crop


class Post(NamedTuple):
    drawing: Drawing
    caption: str
    scene: str = ""  # shown in `PICTURE`


def files(art: Artwork, scenes: Scenes) -> Iterator[tuple[str, bytes | str]]:
    captions = []
    for number, post in enumerate(posts(art), 1):
        png, name = raster.png(post.drawing.svg(), WIDTH), f"post-{number}-{WIDTH}x{HEIGHT}"
        name += ".jpg" if post.scene else ".png"
        yield f"social/instagram/{name}", _with_picture(png, scenes[post.scene]) if post.scene else png
        captions.append(f"{name}\n{plain(post.caption)}\n")
    yield "social/instagram/captions.txt", "\n".join(captions)
    for number, story in enumerate(stories(art), 1):
        yield f"social/instagram/story-{number}-{WIDTH}x{STORY_HEIGHT}.png", raster.png(story.svg(), WIDTH)
    for name, symbol in highlights(art).items():
        yield f"social/instagram/highlight-{name}-{WIDTH}x{STORY_HEIGHT}.png", _highlight(art, symbol)


def posts(art: Artwork) -> list[Post]:
    """Their grounds alternate, in either direction across the grid."""
    _, c, story = art.translator, art.colours, art.story
    said, value = [trait.do for trait in art.design.synthesis.voice.traits], story.values[0]
    reach = " · ".join(detail.text for detail in art.details)
    promise = art.strong(_("Our promise"), 40, c.paper), art.headline(story.promise, 92, c.paper, 36)
    valued = art.headline(value.title, 124, c.brand_on(c.mist)), art.body(value.text, 50, c.ink, 44)
    return [
        Post(
            _statement(art, c.primary, art.headline(art.other_tagline(0), 164, c.on(c.primary))), art.summary
        ),
        Post(_under_picture(art, art.other_tagline(1)), story.paragraphs[0], "product_1"),
        Post(_quote(art, c.secondary, said[0]), f"{said[0]} {art.tagline}"),
        Post(_statement(art, c.mist, *valued), f"{value.title}. {value.text}"),
        Post(_logo_on_pattern(art), story.paragraphs[-1]),
        Post(_quote(art, c.accent, said[2 % len(said)]), story.values[1 % len(story.values)].text),
        Post(_statement(art, c.ink, *promise), f"{story.promise} {story.values[-1].text}"),
        Post(_under_picture(art, art.other_tagline(2)), said[1 % len(said)], "store"),
        Post(_statement(art, c.primary, *_invitation(art, c.primary)), _("Get in touch") + f". {reach}"),
    ]


def stories(art: Artwork) -> list[Drawing]:
    c, made = art.colours, []
    said = art.design.synthesis.voice.traits[0].do
    opening = (
        art.headline(art.other_tagline(0), 150, c.on(c.primary)),
        art.body(said, 48, c.on(c.primary), 48),
    )
    for ground, text in ((c.primary, opening), (c.secondary, _invitation(art, c.secondary))):
        layers = (
            *art.watermarked(WIDTH, STORY_HEIGHT, ground, box_at(420, 1330, 820, 820)),
            *placed(art.logo(ground), box_at(_STORY.left, _STORY.top, 520, 230), 0, 0),
            *written(_STORY._replace(top=600, bottom=1300), *text, down=0.5),
        )
        made.append(Drawing(WIDTH, STORY_HEIGHT, layers))
    return made


def highlights(art: Artwork) -> dict[str, Drawing]:
    own = logo.small(art.design.founder.name, art.look, art.colours.primary)
    inks = [layer.colour for layer in own.layers]
    figures = {name: outlines.figure(noun) for name, noun in _HIGHLIGHTS.items()}
    others = {name: Drawing(SIZE, SIZE, tuple(map(Layer, inks, parts))) for name, parts in figures.items()}
    return {"about": own, **others}


def _invitation(art: Artwork, ground: str) -> list[Paragraph]:
    _, ink = art.translator, art.colours.on(ground)
    lines = [detail.text for detail in art.details] or [_("Send us a message.")]
    return [
        art.headline(_("Get in touch"), 132, ink),
        *(art.body(line, 46, ink, 12 if at else 44) for at, line in enumerate(lines)),
    ]


def _signed(art: Artwork, ground: str, across: float = 0) -> list[Layer]:
    return placed(art.header_logo(ground), box_at(_LEFT + (_WIDE - 400) * across, 1146, 400, 84), across)


def _statement(art: Artwork, ground: str, *text: Paragraph) -> Drawing:
    layers = (
        *art.watermarked(WIDTH, HEIGHT, ground, box_at(600, 850, 620, 620)),
        *written(box_at(_LEFT, 130, _WIDE, 720), *text),
        *_signed(art, ground),
    )
    return Drawing(WIDTH, HEIGHT, layers)


def _quote(art: Artwork, ground: str, text: str) -> Drawing:
    ink = art.colours.on(ground)
    words = written(box_at(_LEFT, 220, _WIDE, 800), art.headline(text, 112, ink), across=0.5, down=0.5)
    return sheet(WIDTH, HEIGHT, ground, [*words, *_signed(art, ground, 0.5)])


def _under_picture(art: Artwork, text: str) -> Drawing:
    c = art.colours
    words = written(box_at(_LEFT, 870, _WIDE, 230), art.headline(text, 96, c.brand_on(c.paper)), down=0.5)
    return sheet(WIDTH, HEIGHT, c.paper, [panel(PICTURE, c.mist), *words, *_signed(art, c.paper)])


def _logo_on_pattern(art: Artwork) -> Drawing:
    c, centre = art.colours, complex(WIDTH, HEIGHT) / 2
    layers = (
        *art.pattern(Box(0, 0, WIDTH, HEIGHT), c.primary, 270),
        Layer(c.paper, disc(410, centre)),
        *placed(art.logo(c.paper), box_at(centre.real - 300, centre.imag - 220, 600, 440)),
    )
    return Drawing(WIDTH, HEIGHT, layers)


def _with_picture(png: bytes, scene: bytes) -> bytes:
    post = Image.open(io.BytesIO(png)).convert("RGB")
    post.paste(Image.open(io.BytesIO(scene)).resize((WIDTH, round(PICTURE.height)), SHRINKING))
    return jpeg(post, 90)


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
    cover.save(out, "PNG", compress_level=3)
    return out.getvalue()
