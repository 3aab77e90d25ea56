from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from bench.bootstrap import Context
from birthmark.web.api import Api
from birthmark.web.replies import Reply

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
        replies = list(threads.map(lambda who: ask("/meet", who=who), ("ana", "bo")))
    assert [(each["body"], each["cookies"][0].split(";")[0]) for each in replies] == [
        ('"ana"', "who=ana"),
        ('"bo"', "who=bo"),
    ]
