"""What is not sold is not advertised, and those who bought it keep their way in."""

import re

import pytest

from birthmark.catalog.policies import POLICIES
from birthmark.i18n import LANGUAGES
from tests.support.buyer import Buyer, ok
from tests.support.catalogs import DARK, TOOLS, archiving, deploy, edited

UNSOLD = re.compile(
    r"blueprint|\bstudio|planner|yearly|subscription|credits|monthly|brand book|identity file|design maker"
    r"|the book|brand kit|your website|upgrade|anual|assinatura|suscripci|créditos|mensal|mensual|dossi",
    re.IGNORECASE,
)


def words(html):
    """With the addresses of its links."""
    return re.sub(r'<(?:a [^>]*href="([^"]*)")?[^>]*>', r" \1 ", html)


def header(reply):
    return re.findall(r'href="([^"]+)"', reply.text.partition("<nav")[2].partition("</nav>")[0])


def test_a_shop_with_one_tier_speaks_of_nothing_else(sandbox, tmp_path):
    sandbox.reset(edited(tmp_path, *archiving("origin", "alive", *TOOLS)))
    buyer = Buyer(sandbox).signs_in()
    brands = [f"/brands/{brand}" for brand in (buyer.previews(), buyer.owns("spark"))]
    for path in ("/", "/account", "/sign-in", "/nowhere", *brands, *(f"/{each}" for each in POLICIES)):
        for language in LANGUAGES:
            text = words(buyer.get(f"{path}?lang={language}").text)
            assert (path, language, UNSOLD.findall(text)) == (path, language, [])
    assert [UNSOLD.findall(mail["text"]) for mail in sandbox.mail(buyer.email)] == [[], []]
    owned = buyer.get(f"{brands[1]}?lang=en").text
    assert re.findall(r'data-asset="(\w+)"', owned) == ["logo", "product_1", "core_pdf"]
    assert "rest of your story" not in owned
    for path in ("/blueprint", "/studio"):
        refused = ok(buyer.get(path), 404).text
        assert f"/sign-in?return_to={path}" in refused
        assert "free" not in words(refused)
    before = buyer.get("/api/entitlement").json()
    assert before["meters"]["documents"]["available"] == 10
    for path, body in {
        "/api/documents": {"kind": "bio"},
        "/api/messages": {"text": "Hello"},
        "/api/blueprint": dict.fromkeys(("business", "audience", "goal", "style"), "Bread"),
    }.items():
        assert ok(buyer.post(path, body), 404)["code"] == "not_sold"
    assert buyer.get("/api/entitlement").json() == before


def test_whoever_bought_or_began_it_keeps_their_way_in_and_their_terms(sandbox, tmp_path):
    subscriber, trier, waiting, stranger = (Buyer(sandbox).signs_in() for _ in range(4))
    subscriber.buys("studio_yearly")
    trier.finishes("/api/documents", {"kind": "bio"})
    waiting.buys("blueprint", outcome="pending")
    deploy(sandbox, edited(tmp_path, *archiving("alive", "blueprint", "studio_yearly", "studio_lifetime")))

    ways_in = {
        subscriber: ["/blueprint", "/studio"],
        trier: ["/studio"],
        waiting: ["/blueprint"],
        stranger: [],
    }
    for buyer, paths in ways_in.items():
        assert header(buyer.get("/")) == [*paths, "/account"]
        assert [path for path in ("/blueprint", "/studio") if buyer.get(path).status_code == 200] == paths
    asked = [buyer.post("/api/messages", {"text": "Hello"}).status_code for buyer in ways_in]
    assert asked == [202, 202, 404, 404]
    assert "a yearly plan renews" in subscriber.get("/refunds").text
    assert "Cancelling" not in stranger.get("/refunds").text
    assert 'id="card-credit_pack"' in subscriber.get("/blueprint").text
    assert "credit_pack" not in stranger.get("/api/catalog").text


@pytest.mark.parametrize(
    ("changes", "paths", "promise"),
    [
        ([], ["/blueprint", "/studio"], ["both"]),
        (archiving("studio_yearly", "studio_lifetime"), ["/blueprint"], ["Blueprint"]),
        ([("documents = 10, messages = 20, ", "")], ["/blueprint", "/studio"], ["Blueprint"]),
        ([("documents = 10, messages = 20, blueprints = 1", "")], ["/blueprint", "/studio"], []),
    ],
)
def test_a_free_try_is_promised_only_where_there_is_one(sandbox, tmp_path, changes, paths, promise):
    deploy(sandbox, edited(tmp_path, *changes))
    visitor = Buyer(sandbox)
    assert header(visitor.get("/terms")) == [*paths, "/account"]
    assert re.findall(r"to try (\w+) for free", visitor.get("/").text) == promise
    assert ("Try it for free" in visitor.get("/studio").text) == (promise == ["both"])
    assert ("first one is free" in visitor.get("/blueprint").text) == bool(promise)


def test_the_tabs_icon_has_the_shops_colours(sandbox, tmp_path):
    deploy(sandbox, edited(tmp_path, DARK))
    visitor = Buyer(sandbox)
    icon = ok(visitor.get(re.search(r'rel="icon" href="([^"]+)', visitor.get("/").text)[1]))
    assert icon.headers["Content-Type"] == "image/svg+xml"
    assert re.findall("#[0-9A-Fa-f]{6}", icon.text) == ["#14161d", "#f1ede4", "#e5b567"]


def test_only_a_managed_sale_names_link(sandbox, tmp_path):
    before = Buyer(sandbox)
    before.buys("blueprint")
    sandbox.drain()
    assert "LINK.COM" not in before.get("/").text + before.get("/terms").text + str(
        sandbox.mail(before.email)
    )
    sandbox.reset(edited(tmp_path, ('tax = "off"', 'tax = "managed"')))
    buyer = Buyer(sandbox)
    buyer.buys("blueprint")
    sandbox.drain()
    assert "LINK.COM*" in sandbox.mail(buyer.email)[0]["text"]
    for language in LANGUAGES:
        assert all("LINK.COM*" in buyer.get(f"{path}?lang={language}").text for path in ("/", "/terms"))
