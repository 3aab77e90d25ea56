"""A one-page website in a folder of its own, which asks nothing of any other server."""

from collections.abc import Iterator

from msgspec.structs import astuple

from birthmark.design.art.drawing import Drawing
from birthmark.design.art.pairings import Face
from birthmark.design.art.shapes import Box
from birthmark.design.kit import favicons, fonts, site_sharing
from birthmark.design.kit.artwork import Artwork
from birthmark.design.kit.markup import filled
from birthmark.design.kit.scenes import Scenes
from birthmark.design.kit.site_page import Page
from birthmark.design.kit.site_photos import Photos
from birthmark.design.kit.site_style import Style
from birthmark.domain.assets import SCENES, SITE_FOLDER

# The page shows no mock-up, which a customer would take for the business's work. The kit keeps their paths.
MOCKUPS = {f"{SITE_FOLDER}images/{scene}.jpg": scene for scene in SCENES}


def files(art: Artwork, scenes: Scenes) -> Iterator[tuple[str, bytes | str]]:
    for path, content in _published(art):
        yield SITE_FOLDER + path, content
    for path, scene in MOCKUPS.items():
        if scene in ("product_1", "lifestyle") or scenes.has(scene):
            yield path, scenes.as_made(scene)


def _published(art: Artwork) -> Iterator[tuple[str, bytes | str]]:
    c, page = art.colours, Page(art)
    style, extra = Style(art, page), _extra_letters(art, page)
    photos = Photos(art.design.photos, page.layout) if art.design.photos else None
    drawings = {
        "logo-header": art.header_logo(c.paper),
        "logo-footer": art.logo(c.ink),
        "mark": art.logo(art.look.palette[style.grounds.mark], "icon"),
    }
    html = filled(
        "site/page.html",
        art=art,
        c=c,
        page=page,
        words=page.words,
        style=style,
        photos=photos,
        drawings=drawings,
        extra=extra,
        home=site_sharing.home(page),
        preview=site_sharing.PREVIEW,
        structured_data=site_sharing.structured_data(art, page),
    )
    yield "index.html", html
    yield "favicon.svg", favicons.tab_icon(art.design)
    for name, drawing in drawings.items():
        yield f"images/{name}.svg", drawing.svg(art.name)
    tile = Drawing(800, 800, tuple(art.pattern(Box(0, 0, 800, 800), c.secondary, 400)))
    yield "images/pattern.svg", tile.svg()
    yield site_sharing.PREVIEW, site_sharing.link_preview(art, page)
    yield from photos.files.items() if photos else ()
    for face in art.pairing.faces:
        yield f"fonts/{face.woff2.name}", face.woff2.read_bytes()
    for face, letters in extra.items():
        yield f"fonts/{face.key}-extra.ttf", fonts.subset(face, letters)
    for licence in dict.fromkeys(face.licence for face in (*art.pairing.faces, *extra)):
        yield f"fonts/licence-{licence.name}", licence.read_bytes()


def _extra_letters(art: Artwork, page: Page) -> dict[Face, str]:
    facts = page.facts
    texts = [art.name, art.person, art.role, *page.words.values(), *page.address]
    texts += [facts.area, facts.hours, facts.customers, facts.difference, facts.proof]
    texts += [
        *(each.text for each in page.details),
        *(text for each in facts.offers for text in astuple(each)),
    ]
    letters: dict[Face, str] = {}
    for face in art.pairing.faces:
        for drawn_by, found in fonts.beyond_latin(texts, face).items():
            letters[drawn_by] = letters.get(drawn_by, "") + found
    return letters
