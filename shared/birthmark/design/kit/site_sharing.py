"""What search engines and chat apps read of the website: its structured data and its link preview."""

import io
from collections.abc import Mapping
from posixpath import dirname
from urllib.parse import unquote, urlsplit

from PIL import Image

from birthmark.design.art import raster
from birthmark.design.art.drawing import sheet
from birthmark.design.art.photos import cropped
from birthmark.design.art.shapes import Box
from birthmark.design.kit.artwork import Artwork
from birthmark.design.kit.paragraphs import written
from birthmark.design.kit.scenes import jpeg
from birthmark.design.kit.site_page import Page
from birthmark.design.reuse import reusable
from birthmark.domain.identity import Photo
from birthmark.writing.public.plain_text import plain

PREVIEW = "images/link-preview.jpg"
_WIDTH, _HEIGHT, _PHOTO_WIDTH = 1200, 630, 560
# A page on one of these is a profile, and the site cannot be put there.
_PROFILES = (
    "facebook.com", "fb.com", "instagram.com", "linkedin.com", "tiktok.com", "youtube.com", "x.com",
    "linktr.ee", "etsy.com", "wa.me", "calendly.com", "ifood.com.br", "google.com", "goo.gl", "bit.ly",
)  # fmt: skip


def home(page: Page) -> str:
    """Where the site will be, ending in a slash. Empty until the founder gives its address."""
    link = next((each.link for each in page.details if each.field == "website"), "")
    parts = urlsplit(link)
    if not link or f".{parts.hostname}".endswith(tuple(f".{host}" for host in _PROFILES)):
        return ""
    folder = dirname(parts.path) if parts.path.endswith((".html", ".htm")) else parts.path
    return f"{parts.scheme}://{parts.netloc}{folder.rstrip('/')}/"


def structured_data(art: Artwork, page: Page) -> dict[str, object]:
    """Prices and hours are left out: schema.org wants them in a fixed form, and ours are as typed."""
    links = {each.field: each.link for each in reversed(page.details) if each.link}
    url, country = home(page), page.facts.country
    address = {
        "@type": "PostalAddress",
        "streetAddress": ", ".join(each.rstrip(",") for each in page.address),
    }
    offers = [
        _given({"@type": "Offer", "name": plain(each.name), "description": plain(each.detail)})
        for each in page.facts.offers
    ]
    return _given(
        {
            "@context": "https://schema.org",
            "@type": "LocalBusiness" if page.address else "Organization",
            "name": art.name,
            "description": page.words["description"],
            "url": url,
            "image": url and url + PREVIEW,
            "logo": url and f"{url}images/logo-header.svg",
            "telephone": links.get("phone", "").removeprefix("tel:"),
            "email": unquote(links.get("email", "").removeprefix("mailto:")),
            "address": page.address and _given(address | {"addressCountry": country}),
            "areaServed": plain(page.facts.area),
            "sameAs": [links["instagram"]] if "instagram" in links else [],
            "makesOffer": offers,
        }
    )


def _given(fields: Mapping[str, object]) -> dict[str, object]:
    return {name: value for name, value in fields.items() if value}


def link_preview(art: Artwork, page: Page) -> bytes:
    return _preview(art, page.words["headline"], page.place, art.design.photos[:1])


@reusable
def _preview(art: Artwork, headline: str, place: str, photos: tuple[Photo, ...]) -> bytes:
    c = art.colours
    ink, measure = c.on(c.primary), _WIDTH - _PHOTO_WIDTH - 128 if photos else 680
    ground = [] if photos else art.watermarked(_WIDTH, _HEIGHT, c.primary, Box(790, 130, 1350, 690))
    text = art.headline(headline, 76, ink), art.strong(place, 30, ink, 20)
    layers = [
        *ground,
        *art.header_logo(c.primary).placed(Box.at(64, 64, min(measure, 440), 104), 0, 0),
        *written(Box.at(64, 220, measure, 346), *text, down=1),
    ]
    drawn = raster.png(sheet(_WIDTH, _HEIGHT, c.primary, layers).svg(), _WIDTH)
    picture = Image.open(io.BytesIO(drawn)).convert("RGB")
    if photos:
        picture.paste(cropped(photos[0], _PHOTO_WIDTH, _HEIGHT), (_WIDTH - _PHOTO_WIDTH, 0))
    return jpeg(picture, 80)
