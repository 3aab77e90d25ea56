"""The Blueprint with its Feed Planner, and the Studio."""

from urllib.parse import urlencode

from aws_lambda_powertools.event_handler import Response

from birthmark.brand.lookup import brands_of
from birthmark.content.documents import LETTERHEAD, TEXT_LIMIT, usual_paper
from birthmark.content.posts.planned import bought_brands
from birthmark.content.posts.views import posts_view
from birthmark.content.refusals import NotSold
from birthmark.content.requests import MESSAGE_LIMIT, NOTES_LIMIT, WISH_LIMIT
from birthmark.content.views import (
    blueprint_view,
    conversation,
    document_views,
    jobs_in_progress,
    messages_waiting,
)
from birthmark.domain.content import ANSWER_LIMIT, FEED_SLOTS
from birthmark.domain.upload import LONGEST_SIDE
from birthmark.ids import digest
from birthmark.photos.uploading import may_upload
from birthmark.storefront.pages import allowing_uploads, page
from birthmark.storefront.pricing import cards_for
from birthmark.storefront.sample import sample
from birthmark.storefront.visit import Visit
from birthmark.web.dependencies import SiteRequest
from birthmark.web.request import Request


def blueprint_page(request: SiteRequest) -> Response[str]:
    shop, visit = request.shop, _visit_to_tool(request)
    blueprint = blueprint_view(shop, request.viewer)
    order = [post.post for post in blueprint.posts]
    has_posts = blueprint.has_planner and blueprint.posts
    shown = page(
        request,
        "planner.html" if blueprint.has_planner else "blueprint.html",
        visit=visit,
        sample=sample(),
        blueprint=blueprint,
        cards=cards_for(shop.catalog, visit.account.offers, request.path, request.translator),
        swaps={slot: _swapped(order, slot) for slot in range(1, len(order))},
        slots=FEED_SLOTS,
        answer_limit=ANSWER_LIMIT,
        shown=posts_view(shop, request.viewer, None) if has_posts else None,
        brands={brand.id: brand.founder.name for brand in bought_brands(shop, request.viewer)},
        may_upload=may_upload(request.access),
        longest_side=LONGEST_SIDE,
        wish_limit=WISH_LIMIT,
    )
    # For an account's free page too: a payment can land while it is open.
    return allowing_uploads(request, shown) if request.viewer.id else shown


def studio_page(request: SiteRequest) -> Response[str]:
    """About `?brand=`: the latest brand when it is absent, and none when it is not one of the visitor's.

    `?documents=` and `?messages=` turn to older pages of those lists.
    """
    shop, account, visit, query = request.shop, request.viewer, _visit_to_tool(request), request.query
    owned = brands_of(shop, account)
    brands = {brand.id: brand.founder.name for brand in owned}
    wanted = query.get("brand", next(iter(brands), None))
    brand_id = wanted if wanted in brands else None
    before = {name: query[name] for name in ("documents", "messages") if query.get(name)}
    documents = document_views(shop, account, before=before.get("documents", "")) if account.id else []
    exchanges = conversation(shop, account, brand_id, before=before.get("messages", "")) if account.id else []

    def turned(name: str, to: str | None) -> str:
        kept = {"brand": brand_id or "none", **before, name: to}
        return "?" + urlencode({key: value for key, value in kept.items() if value})

    older = {
        "documents": documents[-1].older if documents else None,
        "messages": exchanges[0].older if exchanges else None,
    }
    return page(
        request,
        "studio.html",
        visit=visit,
        sample=sample(),
        brands=brands,
        brand_id=brand_id,
        documents=documents,
        exchanges=exchanges,
        turns={f"older_{name}": turned(name, to) for name, to in older.items() if to}
        | {f"latest_{name}": turned(name, None) for name in before},
        letterheads=[key for key, access in request.access.brands.items() if LETTERHEAD in access.features],
        papers={brand.id: usual_paper(brand.founder.business.country) for brand in owned},
        documents_coming=jobs_in_progress(account, "documents"),
        replies_coming=messages_waiting(shop, account, brand_id),
        cards=cards_for(shop.catalog, visit.account.offers, request.path, request.translator),
        message_limit=MESSAGE_LIMIT,
        notes_limit=NOTES_LIMIT,
        text_limit=TEXT_LIMIT,
        drafts_name=digest(account.id)[:12],  # so that the next person in this tab does not see them
    )


def _visit_to_tool(request: Request) -> Visit:
    visit = Visit(request)
    if request.path.rstrip("/") not in visit.offered.tools:
        raise NotSold()
    return visit


def _swapped(order: list[int], slot: int) -> list[int]:
    """The order with that slot's post and the next one's changing places."""
    return [*order[: slot - 1], order[slot], order[slot - 1], *order[slot + 1 :]]
