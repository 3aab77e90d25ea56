"""Documents, conversations and the Blueprint, as their owner may see them."""

from functools import partial

from msgspec import Struct

from birthmark.content.history import latest
from birthmark.content.planner import export_recipe, has_planner, planner_of, posts_by_slot
from birthmark.content.posts.planned import planned_posts
from birthmark.content.records import Document, Exchange, Planner
from birthmark.domain.account import Account
from birthmark.domain.content import GRID_SLOTS, DocumentKind, WizardAnswers
from birthmark.domain.identity import Passage
from birthmark.domain.job import Job
from birthmark.domain.tasks import Reply
from birthmark.shop import Shop

DOCUMENTS_SHOWN, EXCHANGES_SHOWN = 30, 30


class DocumentView(Struct, frozen=True, omit_defaults=True):
    id: str
    at: int
    kind: DocumentKind
    brand_id: str | None
    title: str
    text: str
    version: int = 0
    older: str | None = None  # on the oldest of a page: the `?before=` of the next, if there is one


class ExchangeView(Struct, frozen=True, omit_defaults=True):
    id: str
    at: int
    brand_id: str | None
    text: str
    reply: str
    older: str | None = None  # as for a document


class PostView(Struct, frozen=True):
    slot: int
    post: int  # stays the same when the feed is reordered
    pillar: str
    caption: str
    picture: str | None
    download: str | None
    job_id: str | None  # while its photo is being made


class BlueprintView(Struct, frozen=True):
    has_planner: bool
    answers: WizardAnswers | None
    job_id: str | None  # while a plan is being written
    strategy: str | None = None
    pillars: list[Passage] = []
    grid: str | None = None
    posts: list[PostView] = []  # the grid's nine or, with the Feed Planner, all thirty
    export: str | None = None  # while the last export is up to date


def document_view(document: Document, older: str | None = None) -> DocumentView:
    passage = document.passage
    return DocumentView(
        id=document.id,
        at=document.at,
        kind=document.kind,
        brand_id=document.brand_id,
        title=passage.title,
        text=passage.text,
        version=document.version,
        older=older,
    )


def exchange_view(exchange: Exchange, older: str | None = None) -> ExchangeView:
    return ExchangeView(exchange.id, exchange.at, exchange.brand_id, exchange.text, exchange.reply, older)


def document_views(
    shop: Shop, account: Account, limit: int | None = DOCUMENTS_SHOWN, before: str = ""
) -> list[DocumentView]:
    """The latest first."""
    page, older = latest(shop, account, Document, Document.prefix, limit, before)
    return [document_view(each, older if each is page[-1] else None) for each in page]


def conversation(
    shop: Shop, account: Account, brand_id: str | None, limit: int = EXCHANGES_SHOWN, before: str = ""
) -> list[ExchangeView]:
    """Its latest exchanges, the oldest first."""
    prefix = partial(Exchange.conversation, brand_id=brand_id)
    page, older = latest(shop, account, Exchange, prefix, limit, before)
    return [exchange_view(each, older if each is page[-1] else None) for each in reversed(page)]


def every_exchange(shop: Shop, account: Account) -> list[ExchangeView]:
    found, _ = latest(shop, account, Exchange, Exchange.prefix, None, "")
    return [exchange_view(each) for each in sorted(found, key=lambda each: (each.at, each.number))]


def messages_waiting(shop: Shop, account: Account, brand_id: str | None) -> dict[str, str]:
    """Job id → a message in that conversation which has no reply yet."""
    held = jobs_in_progress(account, "messages")
    jobs = (shop.store.get(Job, Job.key_of(job_id)) for job_id in held if held[job_id] == (brand_id or ""))
    return {job.id: job.task.text for job in jobs if job and isinstance(job.task, Reply)}


def jobs_in_progress(account: Account, meter: str) -> dict[str, str]:
    """Job id → what it is for: a kind of document, a conversation's brand, or a post's number."""
    return {job_id: hold.subject for job_id, hold in account.job_holds.items() if hold.meter == meter}


def blueprint_view(shop: Shop, account: Account) -> BlueprintView:
    is_open = has_planner(shop.catalog, account, shop.now())
    job_id, planner = next(iter(jobs_in_progress(account, "blueprints")), None), planner_of(shop, account)
    if planner is None:
        return BlueprintView(is_open, account.answers, job_id)
    is_exported = planner.archive is not None and planner.archive.made_from == export_recipe(account, planner)
    return BlueprintView(
        has_planner=is_open,
        answers=account.answers,
        job_id=job_id,
        strategy=planner.plan.strategy,
        pillars=planner.plan.pillars,
        grid=f"/api/blueprint/grid?v={planner.plan_id[-8:]}",
        posts=_feed(account, planner, shop.now()) if is_open else _free_posts(planner),
        export="/api/feed/export" if is_open and is_exported else None,
    )


def _free_posts(planner: Planner) -> list[PostView]:
    posts = enumerate(planner.plan.posts[:GRID_SLOTS], 1)
    return [PostView(number, number, post.pillar, post.caption, None, None, None) for number, post in posts]


def _feed(account: Account, planner: Planner, now: int) -> list[PostView]:
    jobs = {subject: job_id for job_id, subject in jobs_in_progress(account, "photo_credits").items()}
    posts, views = planned_posts(account, planner, now), []
    for slot, number in posts_by_slot(account).items():
        pillar, caption = planner.plan.posts[number - 1].pillar, posts[number - 1].caption
        photo = planner.photos.get(number)
        download = f"/api/feed/photos/{slot}" if photo else None
        picture = f"{download}?size=small&v={photo.id[-8:]}" if photo else None
        views.append(PostView(slot, number, pillar, caption, picture, download, jobs.get(str(number))))
    return views
