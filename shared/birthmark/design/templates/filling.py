"""Fills a template's slots from the brand."""

from collections.abc import Mapping
from typing import NamedTuple

from birthmark.design.layout.pages import Layout
from birthmark.design.layout.refusals import DoesNotFit
from birthmark.design.layout.theme import Theme
from birthmark.design.templates.listing import Slot, Template
from birthmark.design.templates.pieces import layout
from birthmark.domain.designs import Value, Values
from birthmark.domain.identity import Photo


class Filled(NamedTuple):
    values: Values
    layouts: dict[str, Layout]  # by size


def filled(
    template: Template, theme: Theme, facts: Values, given: Values, photos: Mapping[str, Photo]
) -> Filled:
    """Every slot has a value. What we chose gives way until all fits; what was given never does."""
    choices = {name: _choices(slot, facts, theme.language) for name, slot in template.slots.items()}
    changed = {name for name, value in given.items() if name in choices and value != choices[name][0]}
    # The price of one offer must not stand under the name of another.
    choices = {
        name: _choices(slot, {}, theme.language) if slot.goes_with in changed else choices[name]
        for name, slot in template.slots.items()
        if name not in given
    }
    while True:
        values = {name: each[0] for name, each in choices.items()} | given
        try:
            layouts = _in_every_size(template, theme, values, photos)
        except DoesNotFit as refusal:
            ours = [name for name in refusal.fields if len(choices.get(name, ())) > 1]
            if not ours:
                raise DoesNotFit(
                    [name for name in refusal.fields if name in given] or refusal.fields
                ) from None
            choices[min(ours, key=lambda name: template.slots[name].is_required)].pop(0)
        else:
            return Filled({name: values[name] for name in template.slots}, layouts)


def _in_every_size(
    template: Template, theme: Theme, values: Values, photos: Mapping[str, Photo]
) -> dict[str, Layout]:
    """The values must also fit without their photos, which may be deleted."""
    has_photo = any(values[name] in photos for name, slot in template.slots.items() if slot.type == "photo")
    layouts = {}
    for size in template.sizes:
        layouts[size] = layout(template, size, theme, values, photos)
        if has_photo:
            layout(template, size, theme, values, {})
    return layouts


def _choices(slot: Slot, facts: Values, language: str) -> list[Value]:
    """The best first. A list is tried with ever fewer rows."""
    found: list[Value] = []
    for value in (*(facts.get(name) for name in slot.facts), slot.otherwise and slot.otherwise(language)):
        if isinstance(value, tuple):
            found += [value[:count] for count in range(min(len(value), slot.limit), 0, -1)]
        elif value and len(value) <= slot.limit:
            found.append(value if slot.is_multiline else ", ".join(value.splitlines()))
    return found if slot.is_required and found else [*found, () if slot.type == "list" else ""]
