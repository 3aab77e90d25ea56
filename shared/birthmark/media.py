"""The kinds of file that the shop stores, by their keys' endings."""

import re
import unicodedata
from urllib.parse import quote

_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "html": "text/html; charset=utf-8",
    "ics": "text/calendar; charset=utf-8",
    "jpg": "image/jpeg",
    "json": "application/json",
    "msgpack": "application/msgpack",
    "pdf": "application/pdf",
    "png": "image/png",
    "svg": "image/svg+xml",
    "ttf": "font/ttf",
    "txt": "text/plain; charset=utf-8",
    "webp": "image/webp",
    "woff2": "font/woff2",
    "zip": "application/zip",
}
_STARTS = {b"\x89PNG": "png", b"RIFF": "webp", b"%PDF": "pdf", b"PK": "zip", b"<": "svg"}


def ending(key: str) -> str:
    return key.rpartition(".")[2]


def media_type(key: str) -> str:
    return _TYPES[ending(key)]


def file_stem(name: str) -> str:
    # Vowel signs and accents are marks, not letters, and a name is misspelt without them.
    kept = (each if unicodedata.category(each)[0] in "LMN" else " " for each in name.lower())
    return "-".join("".join(kept).split())[:60]


def attachment(filename: str) -> str:
    """A `Content-Disposition` that saves a file under that name."""
    plain = re.sub(r"[^A-Za-z0-9._-]", "", unicodedata.normalize("NFKD", filename)).lstrip("-")
    return f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(filename, safe='')}"


def ending_of(data: bytes) -> str:
    return next((name for start, name in _STARTS.items() if data.startswith(start)), "jpg")
