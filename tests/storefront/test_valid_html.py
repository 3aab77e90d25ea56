"""The W3C's HTML checker finds no error on any page. A new page of the shop is added in `states.py`."""

import json
import re
import shutil
import subprocess

import pytest

from birthmark.catalog.policies import POLICIES
from birthmark.design.kit import signature
from tests.console.desk import Desk
from tests.storefront.states import HARD, SCENES
from tests.support import sites
from tests.support.buyer import Buyer, ok

pytestmark = pytest.mark.skipif(
    not (shutil.which("vnu") and shutil.which("java")),
    reason="The W3C's checker needs vnu and java on PATH. See docs/testing.md.",
)
CONTAINER_QUERY = re.compile(r"\dcqw|inline-size")  # standard CSS that the checker does not know yet


def shop_pages(sandbox):
    for name, scene in SCENES.items():
        sandbox.reset()
        buyer = Buyer(sandbox)
        yield name, buyer.get(scene(buyer)).text


def policy_pages(sandbox):
    for name in POLICIES:
        for language in ("en", "pt", "es"):
            yield f"{name}-{language}", ok(Buyer(sandbox).get(f"/{name}?lang={language}")).text


def console_pages(sandbox):
    sandbox.reset()
    buyer, desk = Buyer(sandbox), Desk(sandbox)
    buyer.owns("spark", **HARD)
    payment = buyer.payment["payment_intent"]
    yield "refund-dry-run", desk.posts("refund", {"who": payment, "reason": HARD["name"]}).text
    dispute = sandbox.stripe.act("dispute", {"payment_intent": payment})["id"]
    sandbox.settle()
    yield "overview", ok(desk.gets()).text
    yield "buyer", ok(desk.gets(q=buyer.email)).text
    yield "nobody", desk.gets(q="nobody@example.com").text
    yield "matches", ok(desk.gets(q=buyer.email[:7])).text
    yield "sales", ok(desk.gets("/sales")).text
    yield "keys", ok(buyer.request("POST", "/_console/keys", data={"name": "Namer"}), 201).text
    yield "attention", ok(desk.gets("/attention")).text
    yield "dispute", ok(desk.gets(f"/disputes/{dispute}")).text
    yield "refund", ok(desk.gets("/actions/refund")).text


def sandbox_pages(sandbox):
    buyer = Buyer(sandbox)
    url = ok(buyer.checkout("studio_yearly"))["url"]
    yield "checkout", ok(buyer.get(url)).text
    buyer.pays(url)
    yield "portal", ok(buyer.get(ok(buyer.signs_in().post("/api/portal"))["url"])).text
    yield "controls", ok(buyer.get("/_sandbox/")).text


def kit_pages(sandbox):
    for layout, idea in sites.IDEAS.items():
        design = sites.business(idea)
        yield layout, sites.site_of(design)["index.html"]
    yield "signature", dict(signature.files(design))["email/signature.html"]


def errors_in(pages, folder):
    """One run for them all, since the checker takes seconds to start."""
    for name, html in pages.items():
        (folder / f"{name}.html").write_text(html, encoding="utf-8")
    command = ["vnu", "--errors-only", "--format", "json", "--stdout", folder]
    report = subprocess.run(command, capture_output=True, text=True, check=False)
    assert report.stdout, report.stderr
    return [
        f"{each['url'].rpartition('/')[2]}: {each['message']} {each.get('extract', '').strip()}"
        for each in json.loads(report.stdout)["messages"]
        if not (each["message"].startswith("CSS:") and CONTAINER_QUERY.search(each["extract"]))
    ]


def test_every_page_is_valid_and_the_checker_would_notice(sandbox, tmp_path):
    sources = (policy_pages, sandbox_pages, kit_pages, console_pages, shop_pages)
    pages = {f"{source.__name__}-{name}": html for source in sources for name, html in source(sandbox)}
    planted = pages["shop_pages-landing"].replace("</main>", "<time>soon</time></main>")
    errors = errors_in(pages | {"planted": planted}, tmp_path)
    assert {error.partition(".html")[0] for error in errors} == {"planted"}, "\n".join(errors)
