"""Turns typed functions into a Lambda's routes.

A route takes the request, its path's parameters and, if it names one, a `body`. It returns a `Reply` or a
value to send as JSON, and refuses by raising a `Refusal`. The OpenAPI file is made from these signatures.
"""

import base64
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

from birthmark.deadline import bounded_by
from birthmark.errors import Misconfigured, NoSuchAddress, Refusal, Unavailable
from birthmark.i18n import N_
from birthmark.telemetry import log_failure
from birthmark.web.cdn import as_the_viewer_sent
from birthmark.web.error_style import request_seller
from birthmark.web.origins import cors_headers, is_allowed_front_end, refuse_cross_site
from birthmark.web.replies import Reply, as_json, problem
from birthmark.web.request import Request

F = TypeVar("F", bound=Callable[..., object])
_SEGMENT = r"[-\w.~()'!*:@,;=+&$%<> \[\]{}|^]+"
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "Strict-Transport-Security": "max-age=31536000",
    "X-Content-Type-Options": "nosniff",
}


class Endpoint(NamedTuple):
    method: str
    path: str
    function: Callable[..., object]
    status: int
    is_open_to_any_site: bool = False  # it trusts a signature or token, and no cookie


def _explain_plainly(request: Request, refusal: Refusal) -> Reply:
    if request.method == "GET" and request.headers.get("sec-fetch-mode") == "navigate":
        from birthmark.web.refusal_page import refusal_page  # rare, so no cold start pays for it

        return refusal_page(refusal, request.translator, request_seller(request).colours)
    return problem(refusal, request.translator)


def _nothing_here(request: Request) -> Reply:
    if request.method == "OPTIONS" and is_allowed_front_end(request):
        return Reply(204)
    raise NoSuchAddress()


class Api:
    def __init__(self, explain: Callable[[Request, Refusal], Reply] = _explain_plainly) -> None:
        self.endpoints: list[Endpoint] = []
        self._explain = explain

    def get(self, path: str, status: int = 200) -> Callable[[F], F]:
        return self._route("GET", path, status)

    def post(self, path: str, status: int = 200, *, is_open_to_any_site: bool = False) -> Callable[[F], F]:
        return self._route("POST", path, status, is_open_to_any_site)

    def delete(self, path: str, status: int = 200) -> Callable[[F], F]:
        return self._route("DELETE", path, status)

    def _route(self, method: str, path: str, status: int, is_open: bool = False) -> Callable[[F], F]:
        def register(function: F) -> F:
            self.endpoints.append(Endpoint(method, path, function, status, is_open))
            return function

        return register

    def __call__(self, event: Mapping[str, Any], context: Any) -> dict[str, Any]:
        about = event["requestContext"]
        if about["http"]["method"] == "HEAD":  # as uptime monitors and link checkers ask
            as_get = {**event, "requestContext": {**about, "http": {**about["http"], "method": "GET"}}}
            return {**self(as_get, context), "body": "", "isBase64Encoded": False}
        request = Request(as_the_viewer_sent(event))
        path = _without_stage(request.path, about.get("stage", ""))
        with bounded_by(context):
            reply, headers = self._answer(request, *self._find(request.method, path))
        return {
            "statusCode": reply.status,
            "body": base64.b64encode(reply.body).decode() if isinstance(reply.body, bytes) else reply.body,
            "isBase64Encoded": isinstance(reply.body, bytes),
            "headers": headers,
            "cookies": request.cookies_to_set,
        }

    def _find(self, method: str, path: str) -> tuple[Endpoint, dict[str, object]]:
        """A path with no parameters wins over one with them."""
        for endpoint in sorted(self.endpoints, key=lambda each: "<" in each.path):
            if endpoint.method == method and (parameters := _parameters(endpoint.path, path)) is not None:
                return endpoint, parameters
        return Endpoint("ANY", "", _nothing_here, 404, True), {}

    def _answer(
        self, request: Request, endpoint: Endpoint, parameters: dict[str, object]
    ) -> tuple[Reply, dict[str, str]]:
        headers = dict(_HEADERS)
        try:
            if is_allowed_front_end(request):
                headers |= cors_headers(request)
            reply = _run(endpoint, request, parameters)
        except Exception as error:
            refusal = error if isinstance(error, Refusal) else _excuse(error)
            if isinstance(refusal, Unavailable):
                log_failure("request_failed", error, route=f"{endpoint.method} {endpoint.path}")
            reply = self._explain(request, refusal)
        if reply.content_type:
            headers["Content-Type"] = reply.content_type
        return reply, headers | dict(reply.headers)


def _without_stage(path: str, stage: str) -> str:
    """A named stage of API Gateway starts the path. The default stage does not."""
    first, _, rest = path[1:].partition("/")
    return f"/{rest}" if stage and first == stage else path


def _parameters(template: str, path: str) -> dict[str, object] | None:
    """What the path has in place of each `<name>`, or None if it is another path."""
    if template.count("/") != path.count("/") or not path.startswith(template.partition("<")[0]):
        return None  # before any pattern is compiled, which a cold start would pay for
    pattern = re.sub(r"<(\w+)>", lambda name: f"(?P<{name[1]}>{_SEGMENT})", re.escape(template))
    found = re.fullmatch(pattern, path)
    return dict(found.groupdict()) if found else None


def _run(endpoint: Endpoint, request: Request, parameters: dict[str, object]) -> Reply:
    if endpoint.method != "GET" and not endpoint.is_open_to_any_site:
        refuse_cross_site(request)
    if kind := endpoint.function.__annotations__.get("body"):
        parameters["body"] = request.json(kind)
    result = endpoint.function(request, **parameters)
    return result if isinstance(result, Reply) else as_json(result, endpoint.status)


def _excuse(error: Exception) -> Unavailable:
    if isinstance(error, Misconfigured):
        return Unavailable("misconfigured", N_("The shop is not set up correctly. Nothing was charged."))
    return Unavailable("unavailable", N_("Something went wrong on our side. Please try again in a moment."))
