"""Checks what a buyer typed into a template's slots."""

import re
from collections.abc import Mapping

import msgspec

from birthmark.design.templates.listing import Slot, Template
from birthmark.domain.business import OFFER_LIMITS, Offering
from birthmark.domain.designs import Value, Values
from birthmark.errors import Invalid
from birthmark.i18n import N_
from birthmark.text import tidy, web_address

_OTHER_LINK = re.compile(r"(tel|mailto|sms):\S+", re.IGNORECASE)


class _TypedRow(msgspec.Struct, forbid_unknown_fields=True):
    name: str | None = None
    detail: str | None = None
    price: str | None = None


def checked(template: Template, raw: Mapping[str, object]) -> Values:
    """A slot that is left out stays out. One that is null or empty is empty."""
    if unknown := next((name for name in raw if name not in template.slots), None):
        raise Invalid("unknown_slot", N_("This template has no such field."), field=unknown[:40])
    return {name: _value(name, template.slots[name], typed) for name, typed in raw.items()}


def _value(name: str, slot: Slot, typed: object) -> Value:
    try:
        if slot.type == "list":
            rows = msgspec.convert(msgspec.to_builtins(typed or []), list[_TypedRow])
            return _rows(name, slot, rows)
        text = msgspec.convert(typed, str | None) or ""
    except msgspec.ValidationError:
        raise Invalid("invalid_value", N_("This is not the right kind of value."), field=name) from None
    if slot.is_multiline:
        text = re.sub(r"\n{3,}", "\n\n", "\n".join(" ".join(line.split()) for line in text.splitlines()))
    text = tidy(text, name, slot.limit, lines=slot.is_multiline, optional=not slot.is_required)
    return _link(name, text) if text and slot.type == "link" else text


def _link(name: str, text: str) -> str:
    text = re.sub(r"\?.*", lambda query: query[0].replace(" ", "%20"), text)  # as in a WhatsApp message
    return text if _OTHER_LINK.fullmatch(text) else web_address(text, "invalid_link", name)


def _rows(name: str, slot: Slot, typed: list[_TypedRow]) -> tuple[Offering, ...]:
    rows = []
    for at, row in enumerate(typed):
        texts = {part: getattr(row, part) or "" for part in OFFER_LIMITS}
        if not "".join(texts.values()).strip():
            continue
        for part, text in texts.items():
            try:
                texts[part] = tidy(text, name, OFFER_LIMITS[part], optional=part != "name")
            except Invalid as refusal:
                refusal.facts |= {"row": at, "column": part}
                raise
        rows.append(Offering(**texts))
    if len(rows) > slot.limit:
        raise Invalid(
            "too_many_rows", N_("This list holds up to {limit} rows."), field=name, limit=slot.limit
        )
    if slot.is_required and not rows:
        raise Invalid("text_missing", N_("This cannot be left empty."), field=name)
    return tuple(rows)
