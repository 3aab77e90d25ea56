"""The account, sign-in and unsubscribe pages."""

from aws_lambda_powertools.event_handler import Response

from birthmark.accounts.history import without_finished_holds
from birthmark.accounts.mailing_list import recipient
from birthmark.accounts.sign_in import is_anothers_receipt, needs_code, usable_link
from birthmark.accounts.views import history
from birthmark.billing.portal import own_customers
from birthmark.billing.waiting import waiting_for
from birthmark.brand.lookup import brands_of
from birthmark.brand.views import brand_view
from birthmark.errors import Invalid
from birthmark.storefront.pages import page
from birthmark.storefront.pricing import cards
from birthmark.storefront.visit import Visit
from birthmark.text import site_path
from birthmark.web.dependencies import SiteRequest


def account_page(request: SiteRequest) -> Response[str]:
    shop, account, _ = request.shop, request.viewer, request.translator
    visit = Visit(request, waiting_for(shop, account))
    brands = [brand_view(shop.catalog, account, brand, shop.now(), _) for brand in brands_of(shop, account)]
    has_history = visit.account.kind != "visitor" and not visit.is_demo
    entries = without_finished_holds(history(shop, account).entries) if has_history else []
    return page(
        request,
        "account.html",
        visit=visit,
        account=visit.account,
        brands={brand.id: brand for brand in brands},
        allowances=[gauge for name, gauge in visit.gauges().items() if visit.offered.shows_meter(name)],
        history=[entry for entry in entries if visit.offered.shows_meter(entry.meter or "")],
        has_portal=has_history and any(own_customers(shop, account)),
        catalog=shop.catalog,
        cards=cards(shop.catalog, visit.account.offers, _),
        was_erased="erased" in request.query and not account.id,
    )


def sign_in_page(request: SiteRequest) -> Response[str]:
    """Looking at a link spends nothing, since mail scanners look too."""
    token = request.query.get("token")
    link = usable_link(request.shop, token) if token else None
    try:
        return_to = site_path(request.query.get("return_to"))
    except Invalid:
        return_to = None
    viewer = request.viewer
    guarded = link if link and needs_code(request.shop, link, viewer) else None
    return page(
        request,
        "sign_in.html",
        token=token,
        link_email=link.email if link and not guarded else None,
        needs_code=guarded is not None,
        return_to=guarded.return_to if guarded else return_to,
        is_after_checkout=request.query.get("after") == "checkout",
        known_email=guarded.email if guarded else viewer.mail_address,
        receipt_emails=viewer.receipt_emails,
        is_anothers_receipt=link is not None and is_anothers_receipt(viewer, link.email),
    )


def unsubscribe_page(request: SiteRequest) -> Response[str]:
    token = request.query.get("token", "")
    return page(
        request, "unsubscribe.html", token=token, is_done=not recipient(request.shop, token).wants_briefs
    )
