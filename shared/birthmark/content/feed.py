"""The Blueprint's jobs: the plan with its grid, a photo, and the export."""

import msgspec
from msgspec.structs import asdict, replace

from birthmark.billing.directory import account_of
from birthmark.content.planner import export_recipe, planner_of
from birthmark.content.posts.planned import planned_posts, planner_brand, posted_brand
from birthmark.content.posts.sets import planner_set, post_id
from birthmark.content.posts.templates import templates_with_photo
from birthmark.content.records import Archive, Photo, Planner, account_files
from birthmark.design.scenes import thumbnails
from birthmark.domain.brand import Brand
from birthmark.domain.content import GRID_SLOTS, BrandedAnswers, FeedPlan, WizardAnswers
from birthmark.domain.generators import GenerationFailed
from birthmark.domain.job import Job
from birthmark.domain.posts import Post
from birthmark.domain.tasks import ExportFeed, PlanFeed, TakePhoto
from birthmark.i18n import Translator
from birthmark.jobs.lifecycle import Attempt, books_for
from birthmark.media import ending_of
from birthmark.records import DAY, Change, day_of
from birthmark.transactions import editing
from birthmark.writing.post_writers import write_plan, write_scene
from birthmark.writing.posting.planned import plan_posts


def plan_feed(attempt: Attempt, task: PlanFeed) -> None:
    shop, seed = attempt.shop, attempt.job.id
    brand = planner_brand(shop, account_of(shop, attempt.job.account_id), task.brand_id)
    plan = _plan(attempt, task, brand)
    scenes = [post.scene for post in plan.posts[:GRID_SLOTS]]
    grid = _store(
        attempt, "grid.jpg", attempt.take(shop.images.grid(_in_brand(task.answers, brand), scenes, seed))
    )
    posts = [Post.drafted(draft) for draft in plan_posts(plan, task.answers, day_of(shop.now() + DAY))]

    def keep(change: Change, job: Job) -> None:
        account = books_for(shop, change, job).account
        planner = Planner(account_id=account.id, plan_id=job.id, plan=plan, grid=grid, posts=posts)
        if earlier := shop.store.get(Planner, planner.key):  # its photos stay
            pairs = zip(posts, planned_posts(account, earlier, shop.now()), strict=False)
            kept = [_with_photo(new, old.photo) if old.photo else new for new, old in pairs] or posts
            planner = replace(earlier, plan_id=job.id, plan=plan, grid=grid, posts=kept)
        account.feed_order = []
        change.put(replace(planner, language=task.language, brand_id=brand.id if brand else task.brand_id))

    attempt.finish(keep)


def _plan(attempt: Attempt, task: PlanFeed, brand: Brand | None) -> FeedPlan:
    """Stored as soon as it is written, so that a failure of the grid does not buy it again."""
    shop, key = attempt.shop, _key(attempt, "plan.json")
    if shop.files.keys(key):
        return msgspec.json.decode(shop.files.get(key), type=FeedPlan)
    about = posted_brand(brand) if brand else None
    plan = attempt.take(write_plan(shop.writer, task.answers, task.language, attempt.job.id, about))
    shop.files.put(key, msgspec.json.encode(plan))
    return plan


def _in_brand(answers: WizardAnswers, brand: Brand | None) -> WizardAnswers:
    return BrandedAnswers(**asdict(answers), palette=brand.edition.look.palette) if brand else answers


def _with_photo(post: Post, photo_id: str) -> Post:
    return replace(post, template=templates_with_photo(post)[0], values={**post.values, "photo": photo_id})


def take_photo(attempt: Attempt, task: TakePhoto) -> None:
    shop = attempt.shop
    account = account_of(shop, attempt.job.account_id)
    planner = planner_of(shop, account)
    if planner is None or account.answers is None:
        raise GenerationFailed("no_plan_yet", retryable=True)
    answers = _in_brand(account.answers, planner_brand(shop, account, planner.brand_id))
    scene = attempt.take(write_scene(shop.writer, planner.plan.posts[task.post - 1].scene, task.wish))
    picture = attempt.take(shop.images.photo(answers, scene, attempt.job.id))
    small = thumbnails.thumbnail(picture)
    photo = Photo(
        attempt.job.id,
        _store(attempt, "photo.jpg", picture),
        _store(attempt, f"small.{ending_of(small)}", small),
    )

    def keep(change: Change, job: Job) -> None:
        present = _planner(attempt, change, job)
        if earlier := present.photos.get(task.post):
            present.spare_photos.append(earlier)
        present.photos[task.post] = photo
        found, name = (
            planner_set(shop, books_for(shop, change, job).account, present),
            post_id(present, task.post),
        )
        found.store(change, {name: _with_photo(found.posts[name], photo.id)})

    attempt.finish(keep)


def export_feed(attempt: Attempt, task: ExportFeed) -> None:
    from birthmark.content.feed_archive import feed_archive  # slow to load, and a logo would wait for it

    shop = attempt.shop
    account = account_of(shop, attempt.job.account_id)
    planner = planner_of(shop, account)
    if planner is None:
        raise GenerationFailed("no_plan_yet", retryable=False)
    packed = feed_archive(account, planner, shop.files.get, shop.now(), Translator(task.language))
    archive = Archive(_store(attempt, "feed.zip", packed), export_recipe(account, planner))

    def keep(change: Change, job: Job) -> None:
        _planner(attempt, change, job).archive = archive

    attempt.finish(keep)


def _key(attempt: Attempt, name: str) -> str:
    return f"{account_files(attempt.job.account_id)}{attempt.job.id}-{name}"


def _store(attempt: Attempt, name: str, data: bytes) -> str:
    key = _key(attempt, name)
    attempt.shop.files.put(key, data)
    return key


def _planner(attempt: Attempt, change: Change, job: Job) -> Planner:
    account = books_for(attempt.shop, change, job).account
    planner = editing(attempt.shop, change, Planner, Planner.key_of(account.id))
    if planner is None:
        raise GenerationFailed("no_plan_yet", retryable=True)
    return planner
