"""Each function serves a real request in a fresh process, and must have loaded exactly its own libraries."""

import subprocess
import sys
from pathlib import Path

import pytest

from bench.apps import reservation_by_an_app
from bench.buyer import Buyer, completion_of
from bench.making import BRANDS, next_batch
from bench.processes import Artifact, run
from birthmark_sandbox.schedules import scheduled_event
from tests.compatibility.surface import ROOT

# coloraide is not watched: it loads only for a colour that a screen cannot show.
ART = {"resvg", "pathops", "uharfbuzz"}
WATCHED = ART | {
    "anthropic", "pydantic", "ephem", "reportlab", "PIL", "stripe", "jinja2", "babel", "boto3",
    "typer", "rich", "moto", "birthmark_sandbox", "aws_xray_sdk",
}  # fmt: skip
STRIPE = {"stripe"}
USES = {
    "entitlement": set(),
    "downloads": set(),
    "actions": set(),
    "apps": set(),
    "monthly_brief": set(),
    "webhook": STRIPE,
    "checkout": STRIPE,
    "sweep": STRIPE,
    "storefront": {"jinja2", "babel"},
    "accounts": {"jinja2"},
    "errands": {"jinja2", "babel"},
    "brands": ART | {"ephem"},
    "designs": ART | {"reportlab", "PIL", "jinja2"},
    "generate": ART | {"reportlab", "PIL", "babel"},
}
# Of the shop's own modules, those that a function with a cold-start target must not load.
_FOR_WRITING = {"birthmark.domain.generators"}
_FOR_STRIPE = {"birthmark.domain.sale"}
NEEDLESS = {
    "entitlement": _FOR_WRITING | _FOR_STRIPE,
    "downloads": _FOR_WRITING | _FOR_STRIPE,
    "webhook": _FOR_WRITING,
    "checkout": _FOR_WRITING,
}


def event_for(function, sandbox):
    sandbox.stripe.deliver_webhooks = False
    buyer = Buyer(sandbox)
    if function in ("actions", "apps", "generate"):
        buyer.sign_in()
    brand = buyer.own("spark") if function == "downloads" else buyer.preview()
    sandbox.workers.pause(sandbox.workers.queues)
    match function:
        case "entitlement":
            return buyer.event("GET", "/api/entitlement")
        case "downloads":
            return buyer.event("GET", f"/api/brands/{brand}/downloads/logo")
        case "actions":
            return buyer.event("POST", "/api/documents", {"kind": "about_page"})
        case "apps":
            return reservation_by_an_app(sandbox, buyer.account.id)
        case "webhook":
            return completion_of(sandbox, buyer.pay("spark", brand))
        case "checkout":
            return buyer.event("POST", "/api/checkout", {"product": "spark", "brand_id": brand})
        case "storefront":
            return buyer.event("GET", f"/brands/{brand}")
        case "accounts":
            return buyer.event("POST", "/api/sign-in", {"email": buyer.email})
        case "designs":
            return buyer.event("GET", f"/api/brands/{brand}/templates/offer/picture")
        case "brands":
            return buyer.event("POST", "/api/brands", BRANDS[0])
        case "errands" | "generate":
            buyer.come_back(buyer.pay("spark", brand))
            return next_batch(sandbox, "ErrandsQueue" if function == "errands" else "JobsQueue")
    return scheduled_event(function, sandbox.clock.now())


@pytest.mark.parametrize("function", USES)
def test_a_function_loads_only_the_libraries_that_it_uses(sandbox, function):
    folders = [sandbox.functions.named(function).folder, *map(Path, sys.path)]
    life = run(sandbox, Artifact(Path(sys.executable), folders), [event_for(function, sandbox)])

    result = life.served[0].result
    assert result.get("statusCode", 200) < 400
    assert not result.get("batchItemFailures")
    assert not result.get("SweepFailed")
    assert "birthmark.cold_start" in life.modules
    assert "birthmark.legacy" not in life.modules
    assert life.modules & WATCHED == USES[function]
    assert life.modules & NEEDLESS.get(function, set()) == set()


@pytest.mark.parametrize(
    ("module", "is_on_lambda", "is_tuned"),
    [
        ("birthmark.wiring", True, False),
        ("functions.sweep.app", False, False),
        ("functions.sweep.app", True, True),
    ],
)
def test_only_a_function_on_lambda_tunes_the_garbage_collector(module, is_on_lambda, is_tuned):
    program = f"import gc; before = gc.get_threshold(); import {module}; print(gc.get_threshold() != before)"
    environment = {"AWS_LAMBDA_INITIALIZATION_TYPE": "on-demand"} if is_on_lambda else {}
    printed = subprocess.check_output([sys.executable, "-c", program], env=environment, cwd=ROOT, text=True)
    assert printed == f"{is_tuned}\n"


def test_every_function_is_held(sandbox):
    assert set(USES) == set(sandbox.aws.stack.functions)
