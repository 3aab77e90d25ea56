"""The console's page of keys for the operator's other apps."""

from collections.abc import Callable

from flask import Flask, redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from birthmark.errors import Invalid
from birthmark.operations.setup.keys import LONGEST_NAME, NewKey, create_key, list_keys, revoke_key
from birthmark.shop import Shop


def add_keys(app: Flask, shop: Callable[[], Shop]) -> None:
    def page(made: NewKey | None = None, problem: str | None = None) -> str:
        found = list_keys(shop())
        return render_template("keys.html", keys=found, made=made, problem=problem, longest=LONGEST_NAME)

    @app.get("/keys")
    def keys() -> str:
        return page()

    @app.post("/keys")
    def new_key() -> tuple[str, int]:
        """The form holds a `visit`, so sending it again makes no second key."""
        form = request.form
        try:
            return page(
                create_key(shop(), form.get("name", ""), form.getlist("spend"), form.get("visit"))
            ), 201
        except Invalid as refusal:
            return page(problem=str(refusal)), refusal.status

    @app.post("/keys/<key_id>/revoke")
    def end_key(key_id: str) -> Response:
        revoke_key(shop(), key_id)
        return redirect(url_for("keys"), 303)
