"""Turns a template into a response, in the visitor's language."""

from datetime import UTC, datetime
from functools import cache, partial
from pathlib import Path
from urllib.parse import quote, urlencode

from aws_lambda_powertools.event_handler import Response
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from birthmark.billing.renewal import renewal_text
from birthmark.catalog.offered import Offered, Tool
from birthmark.catalog.policies import POLICIES
from birthmark.chart import names
from birthmark.design.art.pairings import SHOP
from birthmark.errors import Misconfigured, Refusal
from birthmark.i18n import supported
from birthmark.storefront import labels
from birthmark.storefront.pricing import due
from birthmark.storefront.shop_colours import colours_url, icon_url
from birthmark.storefront.static_files import static_url
from birthmark.storefront.theme import theme_faces
from birthmark.web.error_style import error_heading, request_seller
from birthmark.web.request import LANGUAGE_COOKIE, Request
from birthmark.web.responses import problem, refusal_text

# Checkout and the portal are reached by script, so `form-action` need not name Stripe.
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
    "connect-src 'self'; frame-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
LANGUAGE_NAMES = {"en": "English", "pt": "Português", "es": "Español"}
_KEPT_PARAMETERS = ("token", "return_to", "after", "brand", "month")


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        auto_reload=False,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        static=static_url,
        labels=labels,
        names=names,
        policies=POLICIES,
        shop_faces=SHOP.faces,
        theme_faces=theme_faces,
    )
    environment.filters["iso"] = lambda moment: f"{datetime.fromtimestamp(moment, UTC):%Y-%m-%dT%H:%MZ}"
    return environment


def page(request: Request, template: str, status: int = 200, /, **facts: object) -> Response[str]:
    _ = request.translator
    if supported(request.query.get("lang")):
        request.set_cookie(LANGUAGE_COOKIE, request.language)
    kept = {name: request.query[name] for name in _KEPT_PARAMETERS if name in request.query}
    seller = request_seller(request)
    frame = {
        "seller": seller,
        "colours": colours_url(seller.colours),
        "icon": icon_url(seller.colours),
        "tools_on_sale": _tools_on_sale(request),
        "site_url": site_origin(request),
        "_": _,
        "ngettext": _.ngettext,
        "due": partial(due, _=_),
        "renewal_text": partial(renewal_text, _=_),
        "path": request.path,
        "sign_in_url": f"/sign-in?return_to={quote(quote(request.path))}",
        "languages": [
            (code, name, "?" + urlencode(kept | {"lang": code})) for code, name in LANGUAGE_NAMES.items()
        ],
    }
    html = _templates().get_template(template).render(frame | facts)
    return Response(
        status, "text/html; charset=utf-8", html, {"Content-Security-Policy": POLICY}, compress=True
    )


def _tools_on_sale(request: Request) -> dict[str, Tool]:
    try:
        return Offered(request.shop.catalog).tools
    except Misconfigured:
        return {}


def allowing_uploads(request: Request, response: Response[str]) -> Response[str]:
    """For a page whose script posts photos to the bucket."""
    rule, policy = "connect-src 'self'", str(response.headers["Content-Security-Policy"])
    bucket = request.shop.settings.bucket_origin
    response.headers["Content-Security-Policy"] = policy.replace(rule, f"{rule} {bucket}")
    return response


def site_origin(request: Request) -> str:
    return f"{'http' if request.is_local else 'https'}://{request.headers.get('host', '')}"


def explain(request: Request, refusal: Refusal) -> Response[str]:
    """It reads no row, since the table may be what failed."""
    _ = request.translator
    if request.path.startswith("/api/") or (request.method != "GET" and not request.wants_html):
        return problem(refusal, _)
    detail = refusal_text(refusal, _)
    status, heading = refusal.status, error_heading(refusal.status)
    return page(
        request, "error.html", status, status=status, heading=heading, code=refusal.code, detail=detail
    )
