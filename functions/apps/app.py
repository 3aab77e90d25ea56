"""For the operator's other apps: what an account may do, and spending its credits."""

import birthmark.cold_start  # noqa: F401

# isort: split
from typing import Any

from birthmark.apps import holds
from birthmark.apps.checking import AppEntitlement, Who, check
from birthmark.web.app_requests import AppBody, AppCaller, explain_to_app
from birthmark.web.dependencies import AnySiteRequest
from birthmark.web.resolver import http_entry, resolver

app = resolver(explain_to_app)


@app.post("/api/apps/entitlement")
def check_entitlement(caller: AppCaller, body: AppBody[Who]) -> AppEntitlement:
    """What an account may do, and until when. Give its id or its verified email."""
    return check(caller, body)


@app.post("/api/apps/holds", status_code=201)
def reserve_units(
    request: AnySiteRequest, caller: AppCaller, body: AppBody[holds.Reservation]
) -> holds.HoldView:
    """Holds units for an hour. A repeat with the same `Idempotency-Key` gives the first hold."""
    return holds.reserve(caller, body, request.idempotency_key)


@app.post("/api/apps/holds/<hold_id>/capture")
def capture_hold(caller: AppCaller, hold_id: str, body: AppBody[holds.Capture]) -> holds.HoldView:
    """Spends the held units, or fewer. The rest go back."""
    return holds.end(caller, hold_id, "captured", body.units)


@app.post("/api/apps/holds/<hold_id>/release")
def release_hold(caller: AppCaller, hold_id: str) -> holds.HoldView:
    """Gives all the held units back."""
    return holds.end(caller, hold_id, "released")


@http_entry
def handler(event: dict[str, Any], context: Any) -> dict[str, Any]:
    return app.resolve(event, context)
