"""Writes the OpenAPI file from the routes' own signatures. A test fails if it is out of date."""

import json
import re
import runpy
from collections.abc import Iterator
from http import HTTPStatus
from pathlib import Path
from typing import Any, get_args, get_origin, get_type_hints

import msgspec
from aws_lambda_powertools.event_handler.api_gateway import Response, Route

from birthmark.jobs.submitting import Started
from birthmark.web.request import SESSION_COOKIE
from birthmark.web.responses import PROBLEM

ROOT = Path(__file__).parents[1]
OPENAPI = ROOT / "shared/birthmark/web/openapi.json"
_DOCUMENTED = ("/api/", "/buy/", "/checkout/", "/webhooks/", "/unsubscribe")


class Problem(msgspec.Struct):
    """RFC 9457. Some codes add members, such as `field`, `choices`, `buy` and `limit`."""

    type: str
    title: str
    status: int
    code: str
    detail: str


def endpoints() -> Iterator[tuple[str, Route]]:
    """Each route, with the name of its function."""
    for path in sorted(ROOT.glob("functions/*/app.py")):
        if "app = resolver(" in path.read_text():
            app = runpy.run_path(str(path))["app"]
            # Powertools' own description needs pydantic, and it has no public list of routes.
            yield from ((path.parent.name, route) for route in app._static_routes + app._dynamic_routes)


def gateway_path(endpoint: Route) -> str:
    return endpoint.openapi_path


def _returned(endpoint: Route) -> dict[int, Any]:
    """The type of the reply, by status. A route typed `View | Response` may start a job instead."""
    returned = get_type_hints(endpoint.func)["return"]
    if any(get_origin(kind) is Response for kind in get_args(returned)):
        return {endpoint.status_code: get_args(returned)[0], 202: Started}
    return {endpoint.status_code: Response if get_origin(returned) is Response else returned}


def _operation(function: str, endpoint: Route, schemas: dict[Any, Any]) -> dict[str, Any]:
    types, summary = get_type_hints(endpoint.func), " ".join((endpoint.func.__doc__ or "").split())
    places = [(name, "path") for name in re.findall(r"<(\w+)>", endpoint.path)]
    places += [(name, "query") for name in re.findall(r"`\?(\w+)=", summary)]
    is_repeatable = Started in _returned(endpoint).values() or "Idempotency-Key" in summary
    places += [("Idempotency-Key", "header")] if is_repeatable else []
    successes = {
        str(status): {"description": HTTPStatus(status).phrase}
        | ({} if kind is Response else {"content": {"application/json": {"schema": schemas[kind]}}})
        for status, kind in _returned(endpoint).items()
    }
    refusal = {"description": "A refusal", "content": {PROBLEM: {"schema": schemas[Problem]}}}
    operation = {
        "operationId": endpoint.func.__name__,
        "summary": summary,
        "tags": [function],
        "parameters": [
            {"name": name, "in": place, "required": place == "path", "schema": {"type": "string"}}
            for name, place in places
        ],
        "responses": {**successes, "default": refusal},
    }
    if "caller" in types:
        operation["security"] = [{"key": []}]
    if "body" in types:
        operation["requestBody"] = {"content": {"application/json": {"schema": schemas[types["body"]]}}}
    return operation


def document() -> str:
    routes = [
        (function, endpoint)
        for function, endpoint in endpoints()
        if endpoint.path.startswith(_DOCUMENTED)
        and (endpoint.method, endpoint.path) != ("GET", "/unsubscribe")
    ]
    annotated = (
        kind
        for _, endpoint in routes
        for kind in (get_type_hints(endpoint.func).get("body"), *_returned(endpoint).values())
    )
    types = list(dict.fromkeys([Problem, *(kind for kind in annotated if kind not in (None, Response))]))
    schemas, components = msgspec.json.schema_components(types, ref_template="#/components/schemas/{name}")
    paths: dict[str, dict[str, Any]] = {}
    for function, endpoint in routes:
        operation = _operation(function, endpoint, dict(zip(types, schemas, strict=True)))
        paths.setdefault(gateway_path(endpoint), {})[endpoint.method.lower()] = operation
    whole = {
        "openapi": "3.1.0",
        "info": {"title": "Birthmark", "version": "1", "license": {"name": "MIT", "identifier": "MIT"}},
        "security": [{"session": []}, {}],
        "paths": dict(sorted(paths.items())),
        "components": {
            "securitySchemes": {
                "session": {"type": "apiKey", "in": "cookie", "name": SESSION_COOKIE},
                "key": {"type": "http", "scheme": "bearer"},
            },
            "schemas": dict(sorted(components.items())),
        },
    }
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"


if __name__ == "__main__":
    OPENAPI.write_text(document(), encoding="utf-8")
