"""The console's routes."""

import os
import re
import secrets
import traceback
from collections.abc import Callable
from functools import cached_property
from itertools import chain
from typing import Any

import msgspec
from flask import Flask, Response, abort, redirect, render_template, request, send_file, url_for
from jinja2 import StrictUndefined
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response as AnyResponse

from birthmark.console import charts
from birthmark.console.guards import HEADERS, refuse_other_sites
from birthmark.console.keys import add_keys
from birthmark.console.wording import FIELDS, FORMS, advice
from birthmark.design.art.pairings import SHOP
from birthmark.errors import Invalid, NotFound, Refusal
from birthmark.ids import digest
from birthmark.media import media_type
from birthmark.operations.actions import ALREADY_DONE, Action, perform
from birthmark.operations.failures import in_plain_words
from birthmark.operations.formatting import day, dollars, moment, money
from birthmark.operations.outcome import available
from birthmark.operations.reports import attention
from birthmark.operations.reports.buyer_list import BuyerList
from birthmark.operations.reports.figures import Figures
from birthmark.operations.reports.overview import overview
from birthmark.operations.reports.sales import as_csv, monthly_sales
from birthmark.operations.setup.doctor import Check, doctor
from birthmark.operations.support import privacy
from birthmark.operations.support.buyer_file import brand_by_id, buyer_file, logo_key
from birthmark.operations.support.evidence import OUT_OF_DATE, case_of
from birthmark.operations.support.evidence_text import LABELS
from birthmark.records import DAY, month_of
from birthmark.shop import Shop

RANGES = (7, 30, 90, 365)


class Connection:
    """One shop, and what the console remembers of it."""

    def __init__(
        self, shop: Shop, webhook_url: str | None, is_sandbox: bool, per_usd: float | None = None
    ) -> None:
        self.shop, self.webhook_url, self.is_sandbox, self.per_usd = shop, webhook_url, is_sandbox, per_usd
        self.figures, self.buyers = Figures(shop), BuyerList(shop)

    @cached_property
    def checks(self) -> list[Check]:
        """Kept until asked for again, since `doctor` opens Checkouts and calls Claude."""
        return doctor(self.shop, self.webhook_url, is_sandbox=self.is_sandbox)

    def forget_checks(self) -> None:
        vars(self).pop("checks", None)

    def in_stripe(self, path: str) -> str:
        return f"https://dashboard.stripe.com/{'' if self.shop.stripe.is_live else 'test/'}{path}"


def console_app(connected: Callable[[], Connection]) -> Flask:
    app = Flask(__name__)
    app.jinja_env.undefined, app.jinja_env.trim_blocks = StrictUndefined, True
    app.jinja_env.globals.update(
        money=money, day=day, moment=moment, available=available, dollars=dollars, forms=FORMS,
        new_visit=lambda: secrets.token_hex(8), evidence_labels=LABELS, out_of_date=OUT_OF_DATE,
        remedy_in=attention.remedy_in, field_names=FIELDS, advice=advice,
    )  # fmt: skip
    app.context_processor(lambda: {"connection": connected(), "catalog": connected().shop.catalog})
    app.before_request(lambda: refuse_other_sites(request))
    app.register_error_handler(Exception, _explain)
    _add_pages(app, connected)
    _add_sales(app, connected)
    _add_actions(app, connected)
    add_keys(app, lambda: connected().shop)

    @app.after_request
    def protect(response: Response) -> Response:
        response.headers.update(HEADERS)
        return response

    return app


def _add_pages(app: Flask, connected: Callable[[], Connection]) -> None:
    @app.get("/")
    def home() -> tuple[str, int] | str:
        if who := request.args.get("q", "").strip():
            return _found(connected(), who)
        days = next((each for each in RANGES if str(each) == request.args.get("days")), 90)
        asked = request.args.get("currency", "")
        currency = asked if re.fullmatch("[a-z]{3}", asked) else None
        found = overview(connected().figures, days, connected().per_usd, currency)

        def amount(minor_units: int) -> str:
            return money(minor_units, found.currency)

        drawn = {
            "Revenue": charts.by_day(found, lambda each: each.revenue, amount),
            "Refunds": charts.by_day(found, lambda each: each.refunds, amount),
            "Model cost": charts.by_day(found, lambda each: each.cost_micro_usd, dollars),
            "Margin": charts.by_day(found, lambda each: each.margin, amount),
        }
        return render_template("overview.html", overview=found, charts=drawn, days=days, ranges=RANGES)

    @app.post("/buyers")
    def read_buyers_again() -> AnyResponse:
        connected().buyers.read_again()
        return redirect(url_for("home", q=request.args.get("q")), 303)

    @app.get("/attention")
    def needs_attention() -> str:
        setup, failure = attention.failed_checks(connected().checks), None
        try:
            found = attention.concerns(connected().shop)
        except Exception as error:  # the checks above may say why
            found, failure = [], in_plain_words(error)
        return render_template("attention.html", concerns=found, setup=setup, failure=failure)

    @app.post("/attention")
    def check_again() -> AnyResponse:
        connected().forget_checks()
        return redirect(url_for("needs_attention"), 303)

    @app.get("/disputes/<dispute_id>")
    def dispute(dispute_id: str) -> str:
        return render_template("dispute.html", case=case_of(connected().shop, dispute_id))

    @app.get("/logos/<brand_id>")
    def logo(brand_id: str) -> Response:
        key = logo_key(brand_by_id(connected().shop, brand_id))
        return Response(connected().shop.files.get(key), mimetype=media_type(key))

    @app.get("/fonts/<int:number>")
    def font(number: int) -> Response:
        return send_file(SHOP.faces[number].woff2) if number < len(SHOP.faces) else abort(404)


def _found(connection: Connection, who: str) -> tuple[str, int] | str:
    """The buyer that an email or id names. Failing that, those that it is a part of."""
    try:
        file = buyer_file(connection.shop, who)
    except (Invalid, NotFound):
        matches = connection.buyers.search(who)
        return render_template("matches.html", who=who, matches=matches), 200 if matches.buyers else 404
    shown = request.args.get("birth")
    birth = brand_by_id(connection.shop, shown).birth if shown else None
    return render_template("buyer.html", who=who, file=file, shown=shown, birth=birth)


def _add_sales(app: Flask, connected: Callable[[], Connection]) -> None:
    @app.get("/sales")
    def sales() -> str:
        now = connected().shop.now()
        last_month = month_of(now - int(day(now)[-2:]) * DAY)
        return render_template("sales.html", this_month=month_of(now), last_month=last_month)

    @app.get("/sales.csv")
    def sales_file() -> Response:
        found = monthly_sales(connected().shop, request.args.get("month", "").strip())
        name = f"sales-{found.month}{'' if found.is_closed else '-so-far'}.csv"
        saved_as = {"Content-Disposition": f'attachment; filename="{name}"'}
        return Response(as_csv(found), 200, saved_as, mimetype="text/csv")


def _add_actions(app: Flask, connected: Callable[[], Connection]) -> None:
    @app.get("/actions/<name>")
    def action_form(name: str) -> str:
        return _action_page(name, "form", request.args.to_dict())

    @app.post("/actions/<name>")
    def act(name: str) -> Response | tuple[str, int] | str:
        """Only the dry run's page holds a key, and only a request with one changes anything.

        The key is a digest of the form, so a dry run that is sent again has the same one. The form holds
        the `visit` of the link that opened it, so a form that is opened anew makes a new action.
        """
        typed = {field: text.strip() for field, text in request.form.items() if text.strip()}
        is_confirmed = "key" in typed
        typed.setdefault("key", digest(name, *chain.from_iterable(sorted(typed.items()))))
        connection = connected()
        try:
            action = msgspec.convert(typed | {"name": name}, Action, strict=False)
            told = perform(
                connection.shop, action, dry_run=not is_confirmed, webhook_url=connection.webhook_url
            )
        except msgspec.ValidationError as error:
            field = str(error).rpartition("$.")[2].rstrip("`")
            problem = f"The value of “{FIELDS.get(field, field)}” cannot be used."
            return _action_page(name, "form", typed, problem=problem), 422
        except Refusal as refusal:
            if refusal.status >= 500:
                raise
            return _action_page(name, "form", typed, problem=str(refusal)), refusal.status
        if is_confirmed and name == "export":
            data = msgspec.json.format(msgspec.json.encode(privacy.export(connection.shop, action.who).data))
            saved_as = {"Content-Disposition": 'attachment; filename="account.json"'}
            return Response(data, 200, saved_as, mimetype="application/json")
        if is_confirmed and name == "sync":
            connection.forget_checks()
        step = "done before" if told[0] == ALREADY_DONE else "done" if is_confirmed else "dry run"
        return _action_page(name, step, typed, told=told)


def _action_page(name: str, step: str, typed: dict[str, str], **more: Any) -> str:
    if name not in FORMS:
        abort(404)
    return render_template("action.html", name=name, step=step, typed=typed, **{"problem": None, **more})


def _explain(error: Exception) -> tuple[str, int]:
    if isinstance(error, HTTPException):
        return render_template("problem.html", problem=error.description), error.code or 500
    if os.environ.get("BIRTHMARK_TRACEBACK"):
        traceback.print_exception(error)
    status = error.status if isinstance(error, Refusal) else 503
    return render_template("problem.html", problem=in_plain_words(error)), status
