"""The founder's contact details as lines to print, each with a link where one is sure."""

import re
from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import quote

from birthmark.domain.identity import Contact
from birthmark.text import email_or_none
from birthmark.writing.public import phones
from birthmark.writing.public.plain_text import digits_of, lines_of, plain
from birthmark.writing.stated import WHATSAPP

CONTACT_LIMITS = {
    "person": 80, "role": 80, "email": 254, "phone": 120, "website": 120, "address": 200,
    "instagram": 200, "whatsapp": 120,
}  # fmt: skip
CONTACT_LINES = {"phone": 3, "whatsapp": 2, "address": 5}  # the other fields have one

_WEBSITE = re.compile(r"(https?://)?([\w-]+(?:\.[\w-]+)+(?::\d+)?)([/?#]\S*)?", re.I)
_INSTAGRAM = re.compile(
    r"(?:(?:instagram|insta|ig)(?::\s*|\s+))?"
    r"(?:(?:https?://)?(?:www\.|m\.)?(?:instagram\.com|instagr\.am)/@?(?P<linked>[a-z0-9._]{1,30})"
    r"(?:/profilecard)?/?(?:[?#]\S*)?|@? ?(?P<typed>[a-z0-9._]{1,30}))",
    re.I | re.ASCII,
)
# In Portuguese, "me chama no WhatsApp" means "on WhatsApp", so a bare "no" counts only if it opens a remark.
_NOT_WHATSAPP = re.compile(
    r"(?:[(,\d-] ?no|\b(?:not(?: on)?|sem|sin|não \w+|no (?:es|tiene))) (?:wh|zap)", re.I
)
_LABEL_ALONE = re.compile(r"^(\D+:)\n", re.M)
_WHATSAPP_PAGE = re.compile(r"(?:https?://)?(?:wa\.me|wa\.link|(?:\w+\.)?whatsapp\.com)/\S+", re.I)
_NUMBER_IN_PAGE = re.compile(r"(?:wa\.me/|[?&]phone=)(?:\+|%2B)?(\d+)", re.I)
_CALLS = re.compile(r"\b(?:tel|phone|fone|call|cel|mob|móvil|lig|llam)", re.I)
_LETTER = re.compile(r"[^\W\d]")
_FAX = re.compile(r"\bfax\b", re.I)


class Detail(NamedTuple):
    field: str  # phone, whatsapp, email, website, instagram or address
    text: str  # with the label that the founder gave it, if any
    link: str = ""

    @property
    def labelled(self) -> str:
        """For a list with no headings, where a WhatsApp number would look like any other."""
        is_bare = self.field == "whatsapp" and not WHATSAPP.search(self.text)
        return f"WhatsApp {self.text}" if is_bare else self.text


def details(contact: Contact, country: str = "") -> list[Detail]:
    """One for each line or number. `country` is the business's own ISO code, if the founder gave it."""
    email, handle = plain(contact.email), instagram_handle(contact.instagram)
    mailbox = email_or_none(email)
    found = (
        *_numbers("phone", contact.phone, country.upper()),
        *_numbers("whatsapp", contact.whatsapp, country.upper()),
        Detail("email", email, f"mailto:{quote(mailbox, safe='@+')}" if mailbox else ""),
        web_page(contact.website),
        Detail("instagram", f"@{handle}", f"https://www.instagram.com/{handle}/")
        if handle
        else Detail("instagram", plain(contact.instagram)),
        *(Detail("address", line) for line in lines_of(contact.address)),
    )
    once: dict[object, Detail] = {}
    for at, detail in enumerate(found):
        once.setdefault((detail.field, detail.link or at), detail)
    return [detail for detail in once.values() if detail.text]


def printed(found: Sequence[Detail]) -> list[Detail]:
    """For paper and pictures. A number that takes both calls and WhatsApp is printed once."""
    on_whatsapp = {_local_part(each) for each in found if each.field == "whatsapp"}
    bare = {_local_part(each) for each in found if each.field == "phone" and not _LETTER.search(each.text)}
    lines = []
    for each in found:
        is_both = _local_part(each) in (bare & on_whatsapp) - {""}
        if is_both and each.field == "whatsapp":
            lines.append(each._replace(text=f"Tel. / {each.labelled}"))
        elif not (is_both and each.field == "phone"):
            lines.append(each._replace(text=each.labelled))
    return lines


def web_page(typed: str, field: str = "website") -> Detail:
    """It is shown without `https://`. Anything but a web address gets no link."""
    found = _WEBSITE.fullmatch(typed.strip())
    if not found:
        return Detail(field, plain(typed))
    scheme, host, path = found.groups("")
    link = f"{scheme.lower() or 'https://'}{host}{quote(path, safe='/?#&=%@+:,~')}"
    return Detail(field, plain(host + path).removesuffix("/"), link)


def instagram_handle(typed: str) -> str:
    """From a handle, with or without `@`, or from the address of a profile. Empty if it is neither."""
    found = _INSTAGRAM.fullmatch(plain(typed))
    handle = (found["linked"] or found["typed"]) if found else ""
    return handle if handle.strip(".") and not handle.lower().endswith("instagram.com") else ""


def is_whatsapp_page(text: str) -> bool:
    return bool(_WHATSAPP_PAGE.fullmatch(text))


def _local_part(detail: Detail) -> str:
    """What stays the same with or without a country code."""
    return digits_of(detail.text)[-9:]


def _numbers(field: str, typed: str, country: str) -> list[Detail]:
    found = []
    for line in lines_of(_LABEL_ALONE.sub(r"\1 ", typed)):
        if is_whatsapp_page(line):
            found.append(_whatsapp_page(line))
        else:
            found += [_number(field, part, country) for part in phones.one_for_each_number(line, country)]
    return found


def _number(field: str, text: str, country: str) -> Detail:
    text, number = plain(text.strip(" \u200e")), phones.dialled(text, country)
    takes_calls = bool(_CALLS.search(text))
    if field == "whatsapp" or (WHATSAPP.search(text) and not _NOT_WHATSAPP.search(text)):
        if number.startswith("+"):
            return Detail("whatsapp", text, f"https://wa.me/{phones.for_whatsapp(number)}")
        if field == "whatsapp" or not takes_calls:
            return Detail("whatsapp", text)
    is_sure = number and (takes_calls or not _FAX.search(text))
    return Detail("phone", text, f"tel:{number}" if is_sure else "")


def _whatsapp_page(address: str) -> Detail:
    found = _NUMBER_IN_PAGE.search(address)
    if found and (number := phones.dialled(f"+{found[1]}", "")):
        return Detail("whatsapp", phones.spaced(number), f"https://wa.me/{digits_of(found[1])}")
    return web_page(address, "whatsapp")
