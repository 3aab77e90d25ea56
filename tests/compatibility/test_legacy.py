"""The wrappers of replaced names work as the releases did. Only here are those names used."""

import gzip
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from threading import Barrier

import pytest

from bench.bootstrap import Context
from bench.making import next_batch
from birthmark.deadline import seconds_left
from birthmark.design.art.drawing import sheet
from birthmark.design.kit.artwork import Artwork
from birthmark.domain.tasks import WriteDocument
from birthmark.errors import Forbidden
from birthmark.i18n import Translator
from birthmark.web.request import Request
from birthmark_sandbox.gateway import Call, http_event
from scripts.write_openapi import endpoints
from tests.compatibility.surface import ROOT
from tests.design.scenes.designs import design_of
from tests.support.buyer import ok
from tests.support.founders import FOUNDERS

Api, replies = import_module("birthmark.web.api").Api, import_module("birthmark.web.replies")
Reply = replies.Reply

api = Api()
together = Barrier(2, timeout=30)


@api.get("/things/<name>/parts/<part>")
def part(request, name, part):
    return [name, part]


@api.get("/things/<name>")
def thing(request, name):
    return name


@api.get("/things/all.txt")
def everything(request):
    return Reply(200, b"\xff", "text/plain")


@api.get("/")
def home(request):
    return "home"


@api.get("/meet")
def meet(request):
    together.wait()
    request.set_cookie("who", request.query["who"])
    return request.query["who"]


def ask(path, method="GET", stage="$default", **query):
    about = {"stage": stage, "http": {"method": method}}
    return api({"rawPath": path, "requestContext": about, "queryStringParameters": query}, Context())


@pytest.mark.parametrize(
    ("path", "stage", "body"),
    [
        ("/things/a%20b/parts/ção", "$default", '["a%20b","ção"]'),
        ("/things/allXtxt", "$default", '"allXtxt"'),
        ("/things/all.txt", "$default", "/w=="),
        ("/prod/things/a", "prod", '"a"'),
        ("/things/a", "prod", '"a"'),
        ("/prod", "prod", '"home"'),
    ],
)
def test_a_path_finds_its_route(sandbox, path, stage, body):
    reply = ask(path, stage=stage)
    assert (reply["statusCode"], reply["body"], reply["isBase64Encoded"]) == (200, body, body == "/w==")


@pytest.mark.parametrize(
    "asked", [("/things/",), ("/things/a/",), ("/things/a\n",), ("/prod/things/a",), ("/things/a", "POST")]
)
def test_any_other_is_not_found(sandbox, asked):
    assert ask(*asked)["statusCode"] == 404


def test_requests_that_overlap_keep_their_own_replies(sandbox):
    with ThreadPoolExecutor(2) as threads:
        answers = list(threads.map(lambda who: ask("/meet", who=who), ("ana", "bo")))
    assert [(each["body"], each["cookies"][0].split(";")[0]) for each in answers] == [
        ('"ana"', "who=ana"),
        ('"bo"', "who=bo"),
    ]


def test_an_api_reads_a_body_refuses_other_sites_and_explains_in_its_own_way(sandbox):
    own = Api(lambda request, refusal: Reply(refusal.status, refusal.code, "text/plain"))

    @own.post("/sums", 201)
    @own.post("/open", is_open_to_any_site=True)
    def add(request, body: list[int]):
        return sum(body)

    def post(path, body, **headers):
        only_time = type("Invocation", (), {"get_remaining_time_in_millis": lambda self: 1000})()
        reply = own(http_event(Call("POST", path, headers, body)), only_time)
        return reply["statusCode"], reply["body"]

    assert post("/sums", b"[1, 2]") == (201, "3")
    assert post("/sums", b'["one"]') == (422, "invalid_request")
    assert post("/sums", b"[1]", origin="https://example.org") == (403, "cross_site")
    assert post("/open", b"[1]", origin="https://example.org") == (200, "1")


def test_the_helpers_still_give_replies():
    refused, english = Forbidden("no", "No."), Translator("en")
    assert replies.redirect("/a") == Reply(302, headers=(("Location", "/a"),))
    assert replies.as_json([1], 201) == Reply(201, "[1]", "application/json")
    assert json.loads(replies.problem(refused, english).body)["code"] == "no"
    assert import_module("birthmark.web.refusal_page").refusal_page(refused, english).status == 403
    request = Request(http_event(Call("GET", "/", {"Accept-Encoding": "gzip"})))
    packed = import_module("birthmark.storefront.pages").compressed(request, Reply(200, b"a", "text/css"))
    assert gzip.decompress(packed.body) == b"a"


def test_each_functions_api_lists_its_routes():
    released = ((name, each) for name, each in endpoints() if name not in ("apps", "designs"))
    routes = {(name, each.method, each.path, each.status_code) for name, each in released}
    apis = {name: import_module(f"functions.{name}.app").api for name, *_ in routes}
    listed = [(name, each) for name in apis for each in apis[name].endpoints]
    assert {(name, each.method, each.path, each.status) for name, each in listed} == routes
    assert {each.path for _, each in listed if each.is_open_to_any_site} == {
        "/",
        "/webhooks/stripe",
        "/unsubscribe",
    }


def test_a_functions_api_serves_its_routes_and_takes_more(sandbox):
    function = import_module("functions.entitlement.app")
    function.api.get("/more")(lambda request: "more")
    assert function.handler(http_event(Call("GET", "/more")), Context())["body"] == '"more"'
    assert "meters" in function.api(http_event(Call("GET", "/api/entitlement")), Context())["body"]


def test_a_functions_routes_can_be_put_on_another_api(sandbox):
    own = Api()
    own.endpoints += import_module("functions.accounts.app").api.endpoints
    answers = [
        own(http_event(Call("POST", "/api/sign-out", body=body)), Context()) for body in (b"{}", b"[]")
    ]
    assert [answer["statusCode"] for answer in answers] == [200, 422]


def test_in_a_new_process_a_function_has_its_api_and_threads_keep_their_own_requests():
    program = """
from functions.webhook.app import api
from unittest.mock import Mock
from birthmark import wiring
from tests.compatibility.test_legacy import test_requests_that_overlap_keep_their_own_replies as overlap
wiring.install(Mock(settings=Mock(allowed_origins=())))
overlap(None)
print(len(api.endpoints))
"""
    assert subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True) == "2\n"


def test_work_runs_a_batch_within_the_invocations_time(member, sandbox):
    sandbox.pause_workers()
    job, left = member.starts("/api/documents", {"kind": "bio"}), []
    performers = {WriteDocument: lambda attempt, task: left.append(seconds_left())}
    work = import_module("birthmark.jobs.worker").work
    assert work(sandbox.shop, next_batch(sandbox, "JobsQueue"), Context(), performers) == {
        "batchItemFailures": []
    }
    assert 190 < left[0] <= 200
    assert ok(member.get(f"/api/jobs/{job}"))["state"] == "done"


def test_the_documents_released_box_works_as_it_did_and_as_the_present_one():

    box = import_module("birthmark.design.pdf.geometry").Box(10, 20, 100, 50)
    assert (box.right, box.centre, box.top(5).bottom, box.columns(2, 10)[1].x) == (110, (60, 45), 25, 65)
    assert (box.fitted(1, 1, 0).w, box.holds((5, 30))) == (50, False)
    assert sheet(1, 1, "#000000", []).place_in(box) == (35, 20, 85, 70)


def test_the_released_posts_and_likenesses_are_still_drawn():

    art = Artwork(design_of(FOUNDERS[0]))
    posts, likenesses = (import_module(f"birthmark.design.kit.{name}") for name in ("posts", "likenesses"))
    assert [each.drawing.height for each in posts.posts(art)] == [1350] * 9
    assert [each.height for each in posts.stories(art)] == [1920] * 2
    drawn = *likenesses.slides(art, 1), likenesses.site(art), likenesses.email(art), likenesses.letter(art)
    assert all(each.drawing.svg().count("<path") for each in drawn)
