import re

import pytest

from tests.console.desk import Desk, text_of
from tests.operations.test_restore import back_up, go_back
from tests.support import records
from tests.support.apps import App
from tests.support.buyer import Buyer, ok, refusal

ROUTES = ("entitlement", "holds", "holds/hold_a_b/capture", "holds/hold_a_b/release")


def test_a_key_is_shown_once_and_ends_at_the_next_request(sandbox, operator, member):
    made = operator.asks("keys", "create", "Namer", "--spend", "Documents", "--spend", "photo-credits")
    assert made.keys() == {"id", "key"}
    app, secret = App(sandbox, key=made["key"]), made["key"][-64:]
    hold = app.holds(member, "documents")
    [listed] = operator.asks("keys", "list")["keys"]
    assert (listed["id"], listed["name"], listed["spends"]) == (
        made["id"],
        "Namer",
        ["documents", "photo_credits"],
    )
    assert secret not in str(records.table(sandbox)) + operator.types("keys", "list").out

    assert "birthmark_key" not in operator.types("keys", "create", "Other", "--dry-run").out
    operator.types("keys", "revoke", made["id"], "--dry-run")
    assert operator.asks("keys", "list")["keys"] == [listed]

    for _ in range(2):
        operator.types("keys", "revoke", made["id"])
    for reply in (app.check(email=member.email), app.reserve(member, "documents"), app.capture(hold)):
        assert refusal(reply) == (401, "bad_key")
    assert operator.asks("keys", "list")["keys"][0]["revoked_at"]
    assert member.meter("documents") == (9, 1)


def test_a_leaked_key_can_be_revoked_without_its_id(operator, app):
    assert app.key not in operator.types("keys", "revoke", f" {app.key}\n").out
    assert refusal(app.check(email="a@example.com")) == (401, "bad_key")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("create", " "), "app's name"),
        (("create", "x" * 41), "40 characters"),
        (("create", "Namer", "--spend", "tokens"), "'tokens' is not a meter"),
        (("revoke", "key_unknown"), "no such key"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(operator, words, cause):
    assert cause in operator.is_refused("keys", *words)


def test_only_a_whole_key_opens_these_routes_whatever_the_body(member, app):
    wrong = app.key[:-1] + ("0" if app.key[-1] != "0" else "1")
    for given in (
        "",
        "Bearer",
        app.key,
        f"Basic {app.key}",
        f"Bearer {wrong}",
        f"Bearer {app.key}0",
        "Bearer é",
    ):
        for path in ROUTES:
            reply = member.post(f"/api/apps/{path}", {"email": 5}, headers={"Authorization": given})
            assert refusal(reply) == (401, "bad_key")
            assert reply.headers["WWW-Authenticate"] == "Bearer"
    ok(
        member.post(
            "/api/apps/entitlement", {"email": member.email}, headers={"authorization": f"bearer  {app.key} "}
        )
    )


def test_a_key_opens_nothing_of_a_buyers(sandbox, member, app):
    brand, with_key = member.owns("spark"), {"headers": {"Authorization": f"Bearer {app.key}"}}
    for path in (f"/api/brands/{brand}", f"/api/brands/{brand}/downloads/logo"):
        assert refusal(Buyer(sandbox).get(path, **with_key)) == (404, "brand_not_found")
    assert ok(Buyer(sandbox).get("/api/account/export", **with_key))["brands"] == []
    reply = app.check(email=member.email)
    assert not re.search("1990|Porto|Ember|@", reply.text)
    assert "Set-Cookie" not in reply.headers


def test_a_key_spends_only_its_meters_and_ends_only_its_apps_holds(sandbox, member, app):
    hold, reader = app.holds(member, "documents"), App(sandbox)
    ok(reader.check(account_id=member.account_id))
    for reply in (reader.reserve(member, "documents"), reader.release(hold), app.reserve(member, "messages")):
        assert refusal(reply) == (403, "may_not_spend")
    assert refusal(App(sandbox, "documents", name="Other").capture(hold)) == (404, "hold_not_found")
    assert member.meter("documents") == (9, 1)
    ok(App(sandbox, "documents").capture(hold))  # the key that replaces the first


def test_a_key_that_was_revoked_since_a_backup_stays_revoked(sandbox, operator, member, app):
    kept, hold = App(sandbox, "documents"), app.holds(member, "documents", 4)
    back_up(sandbox)
    operator.types("keys", "revoke", app.key)
    go_back(sandbox)
    operator.types("restore", "--yes")
    assert refusal(app.check(email=member.email)) == (401, "bad_key")
    ok(kept.capture(hold, units=1))
    assert member.meter("documents") == (9, 0)


def test_the_console_makes_one_key_for_a_form_and_revokes_it(sandbox, member):
    desk, browser = Desk(sandbox), Buyer(sandbox)
    form = {"visit": "one", "name": "<b>Namer</b>", "spend": ["documents", "messages"]}
    made = ok(browser.request("POST", "/_console/keys", data=form), 201)
    key = re.search(r'id="key">(\w+)', made.text)[1]
    App(sandbox, key=key).holds(member, "messages")
    again = browser.request("POST", "/_console/keys", data=form)
    assert (again.status_code, "not shown again" in again.text) == (422, True)

    page = ok(desk.gets("/keys"))
    assert text_of(page).count("<b>Namer</b> May read, and spend documents, messages.") == 1
    assert key not in page.text + again.text
    ok(browser.post(re.search(r'action="([^"]+/revoke)"', page.text)[1]), 303)
    assert refusal(App(sandbox, key=key).check(email=member.email)) == (401, "bad_key")
    assert "Revoked on" in text_of(desk.gets("/keys"))
