"""The jobs that write a brand's month of posts, and the brief that tells of four of them."""

from msgspec.structs import replace

from birthmark.billing.directory import account_of
from birthmark.billing.entitlement import access_to
from birthmark.content.posts.links import open_links
from birthmark.content.posts.planned import posted_brand
from birthmark.content.posts.requests import material_of
from birthmark.designs.material import usable_photos
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand, Brief
from birthmark.domain.content import BRIEF_IDEAS, PostIdea
from birthmark.domain.designs import PostDraft
from birthmark.domain.generators import GenerationFailed, MonthRequest
from birthmark.domain.job import Job
from birthmark.domain.posts import Month, Post
from birthmark.domain.tasks import MailBrief, WriteBrief, WritePosts
from birthmark.jobs.lifecycle import Attempt
from birthmark.records import Change, day_of, month_of
from birthmark.telemetry import log
from birthmark.transactions import editing
from birthmark.writing.offline import OfflineWriter
from birthmark.writing.post_writers import write_month
from birthmark.writing.posting.brief import ideas_from
from birthmark.writing.posting.dates import month_period
from birthmark.writing.public.story import public_story

_MONTHS_REMEMBERED = 13
_BRIEFS_REMEMBERED = 24 // BRIEF_IDEAS


def write_posts(attempt: Attempt, task: WritePosts) -> None:
    brand = attempt.shop.store.get(Brand, Brand.key_of(task.brand_id))
    month = brand and _month(attempt, brand, task.month)
    if brand and month and task.is_rewrite and not month.is_rewritten:
        _rewrite(attempt, brand, month)


def write_brief(attempt: Attempt, task: WriteBrief) -> None:
    """Whether the brand was alive was decided on the 1st, so a wait in the queue cannot cost it its brief."""
    shop = attempt.shop
    brand = shop.store.get(Brand, Brand.key_of(task.brand_id))
    if brand is None or shop.store.get(Brief, Brief.key_of(brand.id, task.month)):
        return
    if month := _month(attempt, brand, task.month):
        shown = ideas_from(list(month.posts), posted_brand(brand))
        ideas, numbers = list(shown.values()), [index + 1 for index in shown]
    else:
        ideas, numbers = _ideas_without_posts(attempt, brand, task.month), []

    def keep(change: Change, job: Job) -> None:
        if shop.store.get(Brief, Brief.key_of(brand.id, task.month)):
            return
        change.put(Brief(brand_id=brand.id, month=task.month, at=shop.now(), ideas=ideas, posts=numbers))
        change.put(Job.new(account_of(shop, job.account_id).id, MailBrief(brand.id, task.month), shop.now()))
        if month and (stored := editing(shop, change, Month, month.key)):
            open_links(stored)  # a mail program has no cookie

    attempt.finish(keep)


def _ideas_without_posts(attempt: Attempt, brand: Brand, month: str) -> list[PostIdea]:
    """For a catalog that sells the brief alone."""
    recent = attempt.shop.store.under(Brief, Brief.prefix(brand.id), _BRIEFS_REMEMBERED)
    titles = [idea.title for brief in recent for idea in brief.ideas]
    words = posted_brand(brand).synthesis
    words = replace(words, story=public_story(brand.founder, words, brand.edition.own_words))
    return attempt.take(attempt.shop.writer.brief(brand.founder, words, month, titles))


def _month(attempt: Attempt, brand: Brand, name: str) -> Month | None:
    """Written now, unless it is stored. None if the brand was not owed it when the job was ordered."""
    shop, ordered_at = attempt.shop, attempt.job.created_at
    account = account_of(shop, attempt.job.account_id)
    if "monthly_posts" not in access_to(shop.catalog, account, brand.id, ordered_at).features:
        return None
    if stored := shop.store.get(Month, Month.key_of(brand.id, name)):
        return stored
    posts = _written(attempt, account, brand, name, brand.month_note, [])

    def keep(change: Change) -> Month:
        if stored := shop.store.get(Month, Month.key_of(brand.id, name)):
            return stored
        note, made_from = brand.month_note, material_of(brand)
        month = Month(
            brand_id=brand.id, month=name, at=ordered_at, posts=posts, note=note, made_from=made_from
        )
        change.put(month)
        if note and (present := editing(shop, change, Brand, brand.key)) and present.month_note == note:
            present.month_note = ""
        return month

    return attempt.save(keep)


def _rewrite(attempt: Attempt, brand: Brand, month: Month) -> None:
    shop, account = attempt.shop, account_of(attempt.shop, attempt.job.account_id)
    brief = shop.store.get(Brief, Brief.key_of(brand.id, month.month))

    def stays(number: int, post: Post) -> bool:
        return post.is_edited or (brief is not None and number in brief.posts)

    kept = [post for number, post in enumerate(month.posts, 1) if stays(number, post)]
    fresh = _written(attempt, account, brand, month.month, month.note, kept)

    def keep(change: Change, job: Job) -> None:
        if stored := editing(shop, change, Month, month.key):  # a post may have been edited meanwhile
            pairs = enumerate(zip(stored.posts, fresh, strict=True), 1)
            stored.posts = [old if stays(number, old) else new for number, (old, new) in pairs]
            stored.made_from, stored.is_rewritten = material_of(brand), True

    attempt.finish(keep)


def _written(
    attempt: Attempt, account: Account, brand: Brand, name: str, note: str, kept: list[Post]
) -> list[Post]:
    shop, ordered_at = attempt.shop, attempt.job.created_at
    months = shop.store.under(Month, Month.prefix(brand.id), _MONTHS_REMEMBERED)
    earlier = [post for month in months if month.month != name for post in month.posts]
    first_day, last_day = month_period(day_of(ordered_at) if month_of(ordered_at) == name else f"{name}-01")
    photo_ids = tuple(usable_photos(shop, account, brand.photos))
    request = MonthRequest(posted_brand(brand), first_day, last_day, photo_ids, note, (*earlier, *kept))
    return [Post.drafted(draft) for draft in _drafts(attempt, request)]


def _drafts(attempt: Attempt, request: MonthRequest) -> list[PostDraft]:
    """The month is paid for, so the offline writer stands in for a model that has failed for good."""
    try:
        return attempt.take(write_month(attempt.shop.writer, request))
    except GenerationFailed as failure:
        if failure.retryable and not attempt.is_last:
            raise
        log.warning("posts_written_offline", extra={"reason": failure.reason})
        attempt.unsaved_usage.extend(failure.usage)
        return attempt.take(write_month(OfflineWriter(), request))
