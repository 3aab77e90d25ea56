"""Starts the jobs that a visitor can ask for in the Studio and the Feed Planner."""

from typing import Annotated

from msgspec import Meta, Struct

from birthmark.billing.directory import update_account
from birthmark.billing.entitlement import access_to, entitlement, require
from birthmark.billing.ledger import Books
from birthmark.billing.meters import count_fair_use, grant
from birthmark.billing.refusals import NoSuchBrand
from birthmark.catalog.offered import Offered
from birthmark.content.planner import (
    EXPORTS_A_DAY,
    SLOTS,
    has_planner,
    planner_of,
    posts_by_slot,
    require_planner,
)
from birthmark.content.posts.planned import dated_by_slot
from birthmark.content.refusals import NotSold, WizardNeeded
from birthmark.domain.account import Account
from birthmark.domain.content import ANSWER_LIMIT, FEED_SLOTS, DocumentKind, WizardAnswers
from birthmark.domain.job import Work
from birthmark.domain.purchase import Hold, Lot
from birthmark.domain.tasks import ExportFeed, PlanFeed, Reply, TakePhoto, WriteDocument
from birthmark.errors import Invalid
from birthmark.i18n import N_
from birthmark.jobs.submitting import Started, submit
from birthmark.shop import Shop
from birthmark.text import tidy

MESSAGE_LIMIT, NOTES_LIMIT = 2000, 500
WISH_LIMIT = 300


class DocumentRequest(Struct, frozen=True, forbid_unknown_fields=True):
    kind: DocumentKind
    brand_id: str | None = None
    direction: str | None = None


class MessageRequest(Struct, frozen=True, forbid_unknown_fields=True):
    text: str
    brand_id: str | None = None


class PhotoRequest(Struct, frozen=True, forbid_unknown_fields=True):
    slot: Annotated[int, Meta(ge=1, le=FEED_SLOTS)]
    wish: str | None = None


class BlueprintRequest(WizardAnswers, frozen=True):
    brand_id: str | None = None  # a bought brand, or empty for none


class BrandChoice(Struct, frozen=True, forbid_unknown_fields=True):
    brand_id: str | None


class FeedOrder(Struct, frozen=True, forbid_unknown_fields=True):
    posts: list[int]  # every post's number, in the new order


def _own(account: Account, brand_id: str | None) -> str | None:
    if brand_id and brand_id not in account.brands:
        raise NoSuchBrand()
    return brand_id or None


def _require_offered(shop: Shop, books: Books, meter: str) -> None:
    """Free credits are a trial, so they cannot start on a tool that is no longer sold."""
    if not Offered(shop.catalog, books.account).shows_meter(meter):
        raise NotSold()


def _has_priority(shop: Shop, books: Books, brand_id: str | None) -> bool:
    return access_to(shop.catalog, books.account, brand_id, books.now).has_priority


def ask_for_document(
    shop: Shop, account: Account, asked: DocumentRequest, language: str, key: str | None
) -> Started:
    notes = tidy(asked.direction or "", "direction", NOTES_LIMIT, lines=True, optional=True)

    def admit(books: Books) -> Work:
        _require_offered(shop, books, "documents")
        task = WriteDocument(asked.kind, _own(books.account, asked.brand_id), language, notes)
        return Work(
            task, Hold(meter="documents", subject=asked.kind), _has_priority(shop, books, task.brand_id)
        )

    return submit(shop, account, key, asked, admit)


def ask_for_reply(
    shop: Shop, account: Account, asked: MessageRequest, language: str, key: str | None
) -> Started:
    text = tidy(asked.text, "text", MESSAGE_LIMIT, lines=True)

    def admit(books: Books) -> Work:
        _require_offered(shop, books, "messages")
        brand_id = _own(books.account, asked.brand_id)
        hold = Hold(meter="messages", subject=brand_id or "")
        return Work(Reply(text, brand_id, language), hold, _has_priority(shop, books, brand_id))

    return submit(shop, account, key, asked, admit)


def ask_for_blueprint(
    shop: Shop, account: Account, asked: WizardAnswers, language: str, key: str | None
) -> Started:
    answers = WizardAnswers(
        *(tidy(getattr(asked, name), name, ANSWER_LIMIT) for name in WizardAnswers.__struct_fields__)
    )
    choice = asked.brand_id if isinstance(asked, BlueprintRequest) else None

    def admit(books: Books) -> Work:
        _require_offered(shop, books, "blueprints")
        _allow_a_first_plan(shop, books)
        _require_bought(shop, books.account, choice)
        earlier = planner_of(shop, books.account)
        books.account.answers = answers
        brand_id = earlier.brand_id if earlier and choice is None else choice
        return Work(PlanFeed(answers, language, brand_id), Hold(meter="blueprints"))

    return submit(shop, account, key, asked, admit)


def _require_bought(shop: Shop, account: Account, brand_id: str | None) -> None:
    if brand_id:
        require(shop.catalog, entitlement(shop.catalog, account, shop.now()).brand(brand_id), "logo")


def choose_brand(shop: Shop, account: Account, asked: BrandChoice) -> Account:
    def step(books: Books) -> Account:
        require_planner(shop, books.account)
        _require_bought(shop, books.account, asked.brand_id)
        planner = planner_of(shop, books.account)
        if planner is None:
            raise WizardNeeded()
        planner.brand_id = asked.brand_id or ""
        books.change.put(planner)
        return books.account

    return update_account(shop, account, step)


def _allow_a_first_plan(shop: Shop, books: Books) -> None:
    """Photos need a plan, so credits that outlast a subscription come with one."""
    account, lot_id = books.account, f"first-plan:{books.account.id}"
    left = entitlement(shop.catalog, account, books.now).meters["blueprints"].available
    is_due = left == 0 and lot_id not in account.lots and has_planner(shop.catalog, account, books.now)
    if is_due and planner_of(shop, account) is None:
        grant(books, Lot(id=lot_id, meter="blueprints", granted=1, available=1))


def ask_for_photo(shop: Shop, account: Account, asked: PhotoRequest, key: str | None) -> Started:
    wish = tidy(asked.wish or "", "wish", WISH_LIMIT, optional=True)

    def admit(books: Books) -> Work:
        require_planner(shop, books.account)
        if books.account.answers is None:
            raise WizardNeeded()
        post = posts_by_slot(books.account)[asked.slot]
        return Work(TakePhoto(post, wish), Hold(meter="photo_credits", subject=str(post)))

    return submit(shop, account, key, asked, admit)


def ask_for_export(shop: Shop, account: Account, language: str, key: str | None) -> Started:
    def admit(books: Books) -> Work:
        require_planner(shop, books.account)
        if planner_of(shop, books.account) is None:
            raise WizardNeeded()
        count_fair_use(books, "exports", EXPORTS_A_DAY)
        return Work(ExportFeed(language))

    return submit(shop, account, key, "export", admit)


def reorder_feed(shop: Shop, account: Account, order: FeedOrder) -> Account:
    def step(books: Books) -> Account:
        require_planner(shop, books.account)
        if sorted(order.posts) != list(SLOTS):
            raise Invalid(
                "invalid_order", N_("List each of the {count} posts once."), field="posts", count=FEED_SLOTS
            )
        books.account.feed_order = order.posts
        if (planner := planner_of(shop, books.account)) and planner.posts:
            planner.posts = dated_by_slot(books.account, planner.posts)
            books.change.put(planner)
        return books.account

    return update_account(shop, account, step)
