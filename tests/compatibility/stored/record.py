"""Saves one row of every kind as this release writes them. A released schema's file is never rewritten."""

import base64
import json
from pathlib import Path

import pytest

from birthmark.domain.backlog import Backlog
from birthmark.domain.job import Job
from birthmark.domain.ledger import LedgerEntry
from birthmark.domain.restoration import Restoration
from birthmark.domain.tasks import HandOver
from birthmark.operations.actions import Action, perform
from birthmark.records import SCHEMA, Change
from birthmark_sandbox.sandbox import Sandbox
from birthmark_sandbox.schedules import scheduled_event
from tests.support import records
from tests.support.apps import App
from tests.support.buyer import ANSWERS, BRAND, Buyer, ok
from tests.support.sketches import sketch_instead


def leaves_a_backlog(sandbox):
    change, now = Change(), sandbox.clock.now()
    entry = LedgerEntry(account_id="acct_large", number=1, at=now, kind="erased")
    job = Job.new("acct_large", HandOver(["brand_large"], []), now)
    change.put(Backlog(id="backlog_large", at=now, entries=[entry], jobs=[job]))
    sandbox.shop.store.commit(change)


def busy_buyer(sandbox):
    buyer = Buyer(sandbox)
    brand = buyer.owns("alive")
    buyer.buys("studio_lifetime")
    buyer.finishes("/api/blueprint", ANSWERS)
    buyer.signs_in()
    buyer.finishes(f"/api/brands/{brand}/edits", {"name": "Salt & Embers", "contact": {"person": "Ana"}})
    facts = {"offers": [{"name": "Sourdough", "price": "€6"}], "area": "Porto", "country": "PT"}
    words = {"story.promise": "Warm by seven.", "site.headline": "Bread, early"}
    buyer.finishes(f"/api/brands/{brand}/edits", {"business": facts, "words": words, "trade": "bakery"})
    buyer.finishes(f"/api/brands/{brand}/marks", {})
    buyer.file(brand, "logo")
    ok(buyer.post(f"/api/brands/{brand}/designs", {"template": "price_list"}), 201)
    sandbox.stripe.refund(buyer.buys("credit_pack")["payment_intent"])
    buyer.finishes(f"/api/brands/{brand}/regenerations", {"element": "store", "direction": "at dusk"})
    buyer.finishes("/api/documents", {"kind": "bio", "brand_id": brand})
    buyer.finishes("/api/messages", {"text": "Where do I begin?"})
    buyer.finishes("/api/blueprint", ANSWERS)
    buyer.finishes("/api/feed/photos", {"slot": 1})
    buyer.finishes("/api/feed/export")
    for about in ({}, {"brand_id": brand}):
        post = ok(buyer.get("/api/posts", params=about))["posts"][0]["id"]
        ok(
            buyer.post(
                f"/api/posts/{post}",
                {"caption": "Rye is back.", "template": "offers"} if about else {"caption": "Mugs."},
            )
        )
        buyer.finishes("/api/posts/export", about | {"format": "buffer"})
    ok(buyer.post(f"/api/brands/{brand}/posts/note", {"note": "We open on Sundays."}))
    ok(buyer.post(f"/api/brands/{brand}/share"))
    Buyer(sandbox).buys("blueprint")
    sandbox.advance(32)
    sandbox.invoke("sweep", scheduled_event("sweep", sandbox.clock.now()))
    ok(Buyer(sandbox).post("/api/brands", BRAND, headers={"X-Sandbox-Address": "198.51.100.7"}), 201)
    Buyer(sandbox, "tagged+shop@example.com").signs_in()
    claimed = Buyer(sandbox)
    claimed.buys("blueprint")
    claimed.finishes("/api/blueprint", ANSWERS)
    Buyer(sandbox, claimed.email).signs_in()
    ok(buyer.post("/api/account/email", {"email": "new@example.com"}), 202)
    perform(sandbox.shop, Action(name="export", key="one", who=buyer.email, reason="Asked"), dry_run=False)
    ok(buyer.post("/api/uploads", {"size": 1000}), 201)
    App(sandbox, "photo_credits").holds(buyer, "photo_credits", 3)
    leaves_a_backlog(sandbox)
    change, now = Change(), sandbox.clock.now()
    change.put(Restoration(table="restored", began_at=now, backup_at=now - 60, finished_at=now))
    sandbox.shop.store.commit(change)
    sandbox.pause_workers()
    buyer.starts("/api/feed/photos", {"slot": 2})
    return buyer


def record():
    sketch_instead(pytest.MonkeyPatch())
    with Sandbox() as sandbox, Path(__file__).with_name(f"schema-{SCHEMA}.json").open("x") as file:
        buyer = busy_buyer(sandbox)
        kept = {"now": sandbox.clock.now(), "cookies": buyer.cookies, "entitlement": buyer.access}
        kept["rows"] = list(records.table(sandbox).values())
        json.dump(kept, file, default=lambda packed: base64.b64encode(packed).decode())


if __name__ == "__main__":
    record()
