"""Tidies what people type, once, where it enters."""

import re
import unicodedata
from urllib.parse import unquote

from birthmark.errors import Invalid
from birthmark.i18n import N_

# The patterns are compiled at their first use, since most requests need none.
# Control characters, and the direction overrides that would make text display as something else.
_UNPRINTABLE = "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]"
_EMAIL = r"[a-z0-9!#$%&'*+/=?^_`{|}~-]+(\.[a-z0-9!#$%&'*+/=?^_`{|}~-]+)*@([a-z0-9-]+\.)+[a-z0-9-]{2,}"
_LONGEST_PASTE = 1000
_WRAPPED_EMAIL = r'(?:"[^"]*"|[^<>@]*|\S+ ?)<([^<>]+)>[.,;]?|[^()\[\]@]*[(\[]([^()\[\]]+)[)\]]\.?'
_QUOTED = r"[\"'“‘«](.*)[\"'”’»]"
# Modifier, small capital, enclosed, letterlike, full-width and mathematical forms.
_STYLED = (
    "[\u0262\u026a\u0274\u0280\u028f\u0299\u029c\u029f\u02b0-\u02b8\u02e1-\u02e3\u1d00-\u1dbf\ua730\ua731\ua7af"
    "\u2071\u207f\u2102-\u2149\u249c-\u24e9\ufb00-\ufb06\uff10-\uff19\uff21-\uff3a\uff41-\uff5a"
    "\U0001d400-\U0001d7ff\U0001f110-\U0001f189]"
)
_LETTER_IN_NAME = r"LATIN (?:(SMALL) LETTER|CAPITAL LETTER|LETTER SMALL CAPITAL) ([A-Z])$"
_WEB_ADDRESS = re.compile(r"(https?://)?([\w-]+(?:\.[\w-]+)+(?::\d+)?(?:[/?#][^\s<>\"]*)?)", re.IGNORECASE)
_SITE_PATH = r"/(?!/)[A-Za-z0-9._~!$&'()*+,;=:@/?#%-]{0,300}"


def tidy(text: str, field: str, limit: int, *, lines: bool = False, optional: bool = False) -> str:
    text = unicodedata.normalize("NFC", re.sub(_UNPRINTABLE, "", text))
    text = "\n".join(text.strip().splitlines()) if lines else " ".join(text.split())
    is_visible = any(unicodedata.category(letter)[0] not in "CZM" for letter in text)
    if not is_visible and not optional:
        raise Invalid("text_missing", N_("This cannot be left empty."), field=field)
    if len(text) > limit:
        raise Invalid("text_too_long", N_("Keep this to {limit} characters."), field=field, limit=limit)
    return text


def plain_letters(text: str) -> str:
    """Letters pasted from a "fancy text" tool, as ordinary ones. Signs such as ™, ² and º stay."""
    return re.sub(_STYLED, lambda found: _plain_letter(found[0]), text)


def _plain_letter(styled: str) -> str:
    if named := re.search(_LETTER_IN_NAME, unicodedata.name(styled, "")):
        return named[2].lower() if named[1] else named[2]
    plain = unicodedata.normalize("NFKC", styled)
    return plain if styled.isalnum() else styled


def _unwrapped(pasted: str) -> str:
    """The address, without what a mail program, a link or a sentence put around it."""
    text = "".join(letter for letter in pasted if unicodedata.category(letter) != "Cf").strip()
    if wrapped := re.fullmatch(_WRAPPED_EMAIL, text):
        text = (wrapped[1] or wrapped[2]).strip()
    text = text.rstrip(".,;。")
    if quoted := re.fullmatch(_QUOTED, text):
        text = quoted[1]
    if text.startswith("mailto:"):
        text = unquote(text.removeprefix("mailto:").partition("?")[0])
    return text.strip()


def email_or_none(typed: str | None) -> str | None:
    """The one spelling under which an address is stored and compared."""
    if not typed or len(typed) > _LONGEST_PASTE:
        return None
    local, _, domain = _unwrapped(unicodedata.normalize("NFKC", typed).lower()).rpartition("@")
    try:
        email = f"{local}@{domain.encode('idna').decode()}"
    except UnicodeError:
        return None
    return email if len(email) <= 254 and re.fullmatch(_EMAIL, email) else None


def email_address(typed: str) -> str:
    email = email_or_none(typed)
    if email is None:
        raise Invalid("invalid_email", N_("That does not look like an email address."), field="email")
    return email


def web_address(text: str, code: str, field: str) -> str:
    """With its scheme."""
    found = _WEB_ADDRESS.fullmatch(text)
    if found is None:
        message = N_("That does not look like a web address. Write it like example.com.")
        raise Invalid(code, message, field=field)
    return (found[1] or "https://").lower() + found[2]


def site_path(return_to: str | None) -> str | None:
    """Refuses anything that a browser could read as another host, such as `//host` or `/\\host`."""
    if return_to is not None and not re.fullmatch(_SITE_PATH, return_to):
        raise Invalid(
            "invalid_return_to", N_("We can only return you to a page of this site."), field="return_to"
        )
    return return_to
