"""The brand kit: one ZIP with every file that a founder needs on the first day."""

import io
import unicodedata
from collections.abc import Mapping
from itertools import chain
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from birthmark.design.kit import (
    card,
    favicons,
    instagram,
    logos,
    read_me,
    rights,
    signature,
    site,
    social,
    styles,
    swatches,
)
from birthmark.design.kit.artwork import Artwork
from birthmark.design.kit.scenes import Scenes
from birthmark.domain.assets import SITE_FOLDER
from birthmark.domain.identity import Design

_ALREADY_COMPRESSED = (".png", ".jpg", ".webp", ".woff2", ".ico", ".docx", ".pptx", ".pdf")
_LONGEST_NAME = 40


class Kit(NamedTuple):
    """Its files by path, with the parts that the pictures of its pieces are made from too."""

    art: Artwork
    scenes: Scenes
    posts: Mapping[str, instagram.Finished]
    files: Mapping[str, bytes | str]


def build_kit(design: Design, pictures: Mapping[str, bytes] | None = None) -> bytes:
    """The same design gives the same bytes. `pictures` are the scenes, as far as they have been made."""
    return zipped(made(design, pictures or {}))[0]


def made(design: Design, pictures: Mapping[str, bytes]) -> Kit:
    # The office libraries are slow to load, and most of a worker's jobs make no kit.
    from birthmark.design.kit import slides, stationery

    art = Artwork(design)
    scenes, posts = Scenes(art, pictures), instagram.finished(art)
    parts = read_me, rights, logos, favicons, social, card, stationery, signature, swatches, styles
    illustrated = site.files(art, scenes), slides.files(art, scenes), instagram.files(art, posts)
    return Kit(art, scenes, posts, dict(chain(*(part.files(design) for part in parts), *illustrated)))


def zipped(kit: Kit) -> tuple[bytes, bytes]:
    """The kit; and the website alone, with the steps to publish it."""
    design, files, folder = kit.art.design, kit.files, folder_for(kit.art.design.founder.name)
    alone = {
        path: content
        for path, content in files.items()
        if path.startswith(SITE_FOLDER) and path not in site.MOCKUPS
    }
    whole = {f"{folder}/{path}": content for path, content in files.items()}
    return _packed(whole), _packed(alone | dict(read_me.site_files(design)))


def _packed(files: Mapping[str, bytes | str]) -> bytes:
    out = io.BytesIO()
    with ZipFile(out, "w") as archive:
        for path, content in files.items():
            entry = ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            method = ZIP_STORED if path.endswith(_ALREADY_COMPRESSED) else ZIP_DEFLATED
            archive.writestr(entry, content, method)
    return out.getvalue()


def folder_for(name: str) -> str:
    """ASCII suits every unzipper, but a word that it would misspell keeps its own letters and vowel signs."""
    kept = (letter if unicodedata.category(letter)[0] in "LMN" else " " for letter in name.lower())
    words = "".join(kept)[:_LONGEST_NAME].split()
    is_latin = 2 * sum(map(len, map(_in_ascii, words))) > sum(map(len, words))
    spelt = [_in_ascii(word) if len(_in_ascii(word)) >= len(word) else word for word in words]
    return "-".join([*(word for word in spelt if _in_ascii(word) or not is_latin), "brand-kit"])


def _in_ascii(word: str) -> str:
    return "".join(
        filter(str.isalnum, unicodedata.normalize("NFKD", word).encode("ascii", "ignore").decode())
    )
