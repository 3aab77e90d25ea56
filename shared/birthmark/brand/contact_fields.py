"""Checks the contact details that an owner typed."""

import re

from msgspec import Struct
from msgspec.structs import asdict

from birthmark.design.art import lettering
from birthmark.domain.identity import Contact
from birthmark.errors import Invalid
from birthmark.i18n import N_
from birthmark.text import email_address, tidy, web_address
from birthmark.writing.public.contact import CONTACT_LIMITS, CONTACT_LINES, instagram_handle, is_whatsapp_page
from birthmark.writing.public.plain_text import FEWEST_DIGITS, digits_of

_LABEL = re.compile(r"^\s*(e-?mail|correo|web|website|site|sitio( web)?)\s*:\s*", re.IGNORECASE)
_LONGEST_PASTE = 500


class TypedContact(Struct, frozen=True, forbid_unknown_fields=True):
    person: str | None = None
    role: str | None = None
    email: str | None = None
    phone: str | None = None
    website: str | None = None
    address: str | None = None
    instagram: str | None = None
    whatsapp: str | None = None


def checked_contact(typed: TypedContact) -> Contact:
    details = {}
    for name, text in asdict(typed).items():
        field, most_lines = f"contact.{name}", CONTACT_LINES.get(name, 1)
        text = _CHECKS.get(name, str)(text) if text and text.strip() else ""
        details[name] = on_lines(_joined(text, most_lines), field, CONTACT_LIMITS[name], most_lines)
        require_drawable_text(details[name], field)
    return Contact(**details)


def on_lines(typed: str, field: str, limit: int, most_lines: int) -> str:
    """Each line is tidied, and empty ones are dropped. The text may be empty."""
    lines = [tidy(line, field, len(line) * 3, optional=True) for line in typed.splitlines()]
    text = tidy("\n".join(filter(None, lines)), field, limit, lines=True, optional=True)
    if text.count("\n") >= most_lines:
        raise Invalid("too_many_lines", N_("Keep this to {limit} lines."), field=field, limit=most_lines)
    return text


def require_drawable_text(text: str, field: str) -> None:
    if missing := lettering.undrawable(text):
        message = N_("We cannot print {characters}. Please leave it out.")
        raise Invalid("undrawable_text", message, field=field, characters=" ".join(missing))


def _joined(text: str, most_lines: int) -> str:
    """Lines that there is no room for go on the last one."""
    lines = [line for line in text.splitlines() if line.strip(" ,\t")]
    last = ", ".join(line.strip(" ,") for line in lines[most_lines - 1 :])
    return "\n".join([*lines[: most_lines - 1], last])


def _email(typed: str) -> str:
    """It is printed with the capitals that were typed, unless more than the address was pasted."""
    text = tidy(_LABEL.sub("", typed), "contact.email", CONTACT_LIMITS["email"], optional=True)
    bare = email_address(text)
    return text if bare == text.lower() else bare


def _website(typed: str) -> str:
    text = tidy(_LABEL.sub("", typed), "contact.website", CONTACT_LIMITS["website"], optional=True)
    web_address(text, "invalid_website", "contact.website")
    return text


def _instagram(typed: str) -> str:
    if handle := instagram_handle(typed[:_LONGEST_PASTE]):
        return f"@{handle}"
    message = N_("That does not look like an Instagram account. Write it like @yourname.")
    raise Invalid("invalid_instagram", message, field="contact.instagram")


def _whatsapp(typed: str) -> str:
    if len(digits_of(typed)) >= FEWEST_DIGITS or is_whatsapp_page(typed.strip()):
        return typed
    message = N_("Write your WhatsApp number with its country code, like +1 503 555 0142.")
    raise Invalid("invalid_whatsapp", message, field="contact.whatsapp")


_CHECKS = {"email": _email, "website": _website, "instagram": _instagram, "whatsapp": _whatsapp}
