"""The routes under /_sandbox."""

import json
from dataclasses import asdict
from typing import Annotated, Any, Literal, TypeVar

import msgspec
from flask import Flask, Response, jsonify, render_template, request
from msgspec import Meta, Struct
from werkzeug.exceptions import HTTPException

from birthmark_sandbox.errors import StillBusy
from birthmark_sandbox.interface import RunningSandbox
from birthmark_sandbox.stripe_sim.simulator import ControlError, StripeSimulator

T = TypeVar("T")


class Payment(Struct, forbid_unknown_fields=True):
    url: str
    email: str
    outcome: Literal["paid", "declined", "pending", "voucher"] | None = None
    promotion_code: str | None = None


class Delivery(Struct, forbid_unknown_fields=True):
    deliver: bool


class Passage(Struct, forbid_unknown_fields=True):
    days: Annotated[float, Meta(ge=0, le=3660)]


class FaultChange(Struct, forbid_unknown_fields=True):
    writer: bool | None = None
    images: bool | None = None


class _Refused(Exception):
    def __init__(self, status: int, code: str, detail: str) -> None:
        self.response = problem(status, code, detail)


def problem(status: int, code: str, detail: str) -> Response:
    document = {"type": "about:blank", "title": code.replace("_", " ").capitalize(), "status": status}
    return Response(
        json.dumps(document | {"code": code, "detail": detail}), status, mimetype="application/problem+json"
    )


def _body(shape: type[T]) -> T:
    try:
        return msgspec.json.decode(request.get_data() or b"{}", type=shape)
    except msgspec.ValidationError as error:
        raise _Refused(422, "invalid_body", f"{error}.") from error
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise _Refused(400, "malformed_json", "The body is not JSON.") from error


def controls(sandbox: RunningSandbox) -> Flask:
    app = Flask(__name__, template_folder="page", static_folder="page", static_url_path="/page")
    schedules = [name.replace("_", "-") for name in sandbox.scheduled_functions]

    def stripe() -> StripeSimulator:
        if not sandbox.simulates_stripe:
            raise _Refused(409, "real_stripe", "With --stripe-test, do this in Stripe's own Dashboard.")
        return sandbox.stripe

    @app.get("/")
    def page() -> str:
        return render_template("controls.html", schedules=schedules)

    @app.get("/health")
    def health() -> dict[str, Any]:
        return {"webhook_secret": sandbox.webhook_secret, "webhook_url": sandbox.webhook_url}

    @app.get("/status")
    def status() -> dict[str, Any]:
        return {
            "now": sandbox.clock.now(),
            "deliver": sandbox.stripe.deliver_webhooks,
            "faults": asdict(sandbox.faults),
            "queues": {name: len(sandbox.aws.queues.messages(name)) for name in sandbox.aws.stack.queues},
            "writer": sandbox.shop.settings.writer,
            "images": sandbox.shop.settings.images,
            "simulates_stripe": sandbox.simulates_stripe,
            "app_events": bool(sandbox.shop.settings.event_bus),
        }

    @app.get("/environment")
    def environment() -> dict[str, str]:
        private = ("AWS_SESSION_TOKEN", "_PROXY")  # with --bedrock or a proxy, these are the user's own
        settings = {
            name: value for name, value in sandbox.environment.items() if not name.upper().endswith(private)
        }
        return settings | {
            name: value for name, value in sandbox.aws.environment.items() if name.startswith("AWS_")
        }

    @app.post("/pay")
    def pay() -> Response:
        payment = _body(Payment)
        paid = stripe().pay(payment.url, payment.email, payment.outcome or "paid", payment.promotion_code)
        sandbox.settle()
        return jsonify(paid)

    @app.post("/stripe/go-live")
    def go_live() -> Response:
        stripe()
        sandbox.go_live()
        return jsonify({})

    @app.post("/stripe/<action>")
    def act(action: str) -> Response:
        result = stripe().act(action, _body(dict[str, Any]))
        sandbox.settle()
        return jsonify(result or {})

    @app.post("/webhooks")
    def webhooks() -> dict[str, bool]:
        deliver = _body(Delivery).deliver
        stripe().flush()  # what happened before the switch is treated as it was then
        stripe().deliver_webhooks = deliver
        return {"deliver": deliver}

    @app.get("/events")
    def events() -> Response:
        return Response(msgspec.json.encode(stripe().events()), mimetype="application/json")

    @app.post("/clock")
    def clock() -> dict[str, int]:
        days = _body(Passage).days
        stripe()  # the real Stripe's time would not follow
        sandbox.advance(days)
        return {"now": sandbox.clock.now()}

    @app.post("/run/<name>")
    def run(name: str) -> Response:
        if name.replace("_", "-") not in schedules:
            return problem(404, "no_such_schedule", f"The scheduled functions are: {', '.join(schedules)}.")
        return jsonify(sandbox.run(name) or {})

    @app.post("/faults")
    def faults() -> dict[str, bool]:
        for maker, broken in msgspec.structs.asdict(_body(FaultChange)).items():
            if broken is not None:
                setattr(sandbox.faults, maker, broken)
        return asdict(sandbox.faults)

    @app.post("/drain")
    def drain() -> dict[str, bool]:
        sandbox.finish_every_job()
        return {"drained": True}

    @app.get("/mail")
    def mail() -> Response:
        # An address has no spaces, so one here is a `+` that was not escaped.
        return jsonify(sandbox.mail(request.args.get("to", "").strip().replace(" ", "+")))

    @app.get("/app-events")
    def app_events() -> Response:
        sandbox.settle()
        return jsonify(sandbox.aws.bus.events)

    @app.get("/logs")
    def logs() -> Response:
        return Response("".join(f"{line}\n" for line in sandbox.logs()), mimetype="text/plain")

    @app.after_request
    def protect(response: Response) -> Response:
        response.headers.update(
            {"Cache-Control": "no-store", "X-Frame-Options": "DENY", "X-Content-Type-Options": "nosniff"}
        )
        return response

    @app.errorhandler(Exception)
    def explain(error: Exception) -> Response:
        match error:
            case _Refused():
                return error.response
            case ControlError():
                return problem(error.status, "refused_by_stripe", str(error))
            case StillBusy():
                return problem(504, "still_busy", str(error))
            case HTTPException():
                return problem(
                    error.code or 500, error.name.lower().replace(" ", "_"), error.description or ""
                )
        app.logger.error("A control failed", exc_info=error)
        return problem(500, "control_failed", f"{type(error).__name__}: {error}")

    return app
