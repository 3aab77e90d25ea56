"""Changing one post: its caption, date, photo, template or values."""

import re
from datetime import date
from typing import Any

from msgspec import UNSET, Struct, UnsetType
from msgspec.structs import replace

from birthmark.billing.directory import update_account
from birthmark.billing.ledger import Books
from birthmark.content.posts.photos import photos_for
from birthmark.content.posts.pictures import SMALL_WIDTH, Pictures, theme_of
from birthmark.content.posts.sets import PostSet, set_with
from birthmark.content.posts.templates import SIZE, post_templates, template_of, templates_with_photo, unshown
from birthmark.content.posts.views import FinishedPost, finished_post
from birthmark.design.layout.refusals import CannotDraw, DoesNotFit
from birthmark.design.layout.theme import Theme
from birthmark.design.templates import pieces
from birthmark.design.templates.facts import facts_of
from birthmark.design.templates.filling import filled
from birthmark.design.templates.listing import Template
from birthmark.design.templates.values import checked
from birthmark.designs.lookup import photos_in
from birthmark.designs.material import unlocked_design
from birthmark.designs.refusals import NotYourPhoto, UnknownTemplate
from birthmark.domain.account import Account
from birthmark.domain.designs import Values
from birthmark.domain.identity import Photo
from birthmark.domain.posts import CAPTION_LIMIT, PHOTO_ALONE, Post
from birthmark.errors import Invalid
from birthmark.i18n import N_
from birthmark.shop import Shop
from birthmark.text import tidy


class PostChange(Struct, frozen=True, forbid_unknown_fields=True):
    caption: str | None = None
    date: str | None = None
    photo: str | UnsetType | None = UNSET  # null removes it
    template: str | None = None
    values: dict[str, Any] = {}


class PostPreview(Struct, frozen=True):
    jpeg: bytes | None
    values: Values
    unshown: list[str]


def change_post(shop: Shop, account: Account, post_id: str, asked: PostChange) -> FinishedPost:
    """The account is written too, so a refund, move or erasure that lands meanwhile makes this refuse."""

    def step(books: Books) -> PostSet:
        found = set_with(shop, books.account, post_id)
        post = _changed(shop, found, found.posts[post_id], asked)
        if post == found.posts[post_id]:
            return found
        return found.store(books.change, {post_id: replace(post, is_edited=True)})

    stored = update_account(shop, account, step)
    return finished_post(stored, post_id, photos_for(shop, stored))


def preview_post(shop: Shop, account: Account, post_id: str, asked: PostChange) -> PostPreview:
    found = set_with(shop, account, post_id)
    post, pictures = _changed(shop, found, found.posts[post_id], asked), Pictures(shop, found)
    jpeg = pictures.of(post, SMALL_WIDTH) if pictures.has(post) else None
    return PostPreview(jpeg, post.values, unshown(template_of(post), post.values))


def _changed(shop: Shop, found: PostSet, post: Post, asked: PostChange) -> Post:
    if asked.caption is not None:
        post = replace(post, caption=tidy(asked.caption, "caption", CAPTION_LIMIT, lines=True))
    if asked.date is not None:
        post = replace(post, date=_checked_date(asked.date))
    typed = asked.values | ({} if asked.photo is UNSET else {"photo": asked.photo})
    if not typed and asked.template is None:
        return post
    if asked.template is not None:
        if asked.template != PHOTO_ALONE and asked.template not in post_templates():
            raise UnknownTemplate()
        post = replace(post, template=asked.template)
    post = replace(post, values=post.values | _checked_values(shop, found, post, typed))
    *others, last = (
        templates_with_photo(post) if typed.get("photo") and not asked.template else [post.template]
    )
    for name in others:
        try:
            return _fitted(shop, found, replace(post, template=name))
        except (DoesNotFit, CannotDraw):
            continue
    return _fitted(shop, found, replace(post, template=last))


def _checked_date(typed: str) -> str:
    try:
        if re.fullmatch(r"20\d\d-\d\d-\d\d", typed, re.ASCII):
            return date.fromisoformat(typed).isoformat()
    except ValueError:
        pass
    raise Invalid("invalid_date", N_("Give a date as year, month and day: 2027-03-31."), field="date")


def _checked_values(shop: Shop, found: PostSet, post: Post, typed: dict[str, Any]) -> Values:
    """A value that this template has no place for is checked as the most lenient other one would."""
    own, values = template_of(post), Values()
    for name, value in typed.items():
        others = sorted(
            post_templates().values(), key=lambda each: name not in each.slots or each.slots[name].is_required
        )
        having = (each for each in others if name in each.slots)
        template = own if own and name in own.slots else next(having, others[0])
        values |= checked(template, {name: value})
        photo = photos_in(template, values).get(name)
        if photo and photo != post.values.get(name) and photo not in photos_for(shop, found):
            raise NotYourPhoto(name)
    return values


def _fitted(shop: Shop, found: PostSet, post: Post) -> Post:
    """With a value for each slot that its template requires. Refused unless all that it shows fits."""
    template = template_of(post)
    if template is None:
        return post
    values = post.values | _missing(shop, found, template, post.values)
    checked(
        template, {name: values.get(name) for name, slot in template.slots.items() if slot.type != "link"}
    )
    pieces.layout(template, SIZE, theme_of(shop, found), values, _blank_photos(template, values))
    return replace(post, values=values)


def _missing(shop: Shop, found: PostSet, template: Template, values: Values) -> Values:
    slots = template.slots
    missing = [name for name, slot in slots.items() if slot.is_required and not values.get(name)]
    if not missing:
        return {}
    if found.brand is None:
        return {name: words(found.language) for name in missing if (words := slots[name].otherwise)}
    given = {name: values.get(name, "") for name in slots if name not in missing}
    design = unlocked_design(shop, found.account, found.brand)
    whole = filled(template, Theme.of(design), facts_of(design, []), given, _blank_photos(template, given))
    return {name: whole.values[name] for name in missing}


def _blank_photos(template: Template, values: Values) -> dict[str, Photo]:
    return dict.fromkeys(photos_in(template, values).values(), Photo(b""))
