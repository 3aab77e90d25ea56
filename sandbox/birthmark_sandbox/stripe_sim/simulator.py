"""The Stripe simulator: its API, its hosted pages, and controls for what people and banks do."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import Any, get_args
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from msgspec.structs import asdict

from birthmark_sandbox.stripe_sim import (
    actions,
    checkout,
    collection,
    customers,
    deletion,
    paying,
    plan_changes,
    promotions,
    renewals,
    reversals,
    subscriptions,
)
from birthmark_sandbox.stripe_sim.account import Account
from birthmark_sandbox.stripe_sim.api import Api, ApiCall, Outage, OutageKind, Reply
from birthmark_sandbox.stripe_sim.errors import ApiError, ControlError
from birthmark_sandbox.stripe_sim.payments import Outcome
from birthmark_sandbox.stripe_sim.reversals import CaseType
from birthmark_sandbox.stripe_sim.store import DAY, Json, Store, copied
from birthmark_sandbox.stripe_sim.webhooks import Deliver

__all__ = ["ControlError", "StripeSimulator"]


class StripeSimulator:
    """Starts no thread. A control delivers its webhooks before it returns; an API call's wait for `flush`."""

    def __init__(
        self,
        base_url: str,
        now: Callable[[], int],
        deliver: Deliver,
        webhook_secret: str,
        seed: int | None = None,
    ) -> None:
        self._store = Store(base_url, now, webhook_secret, seed)
        self._account = Account(self._store, deliver)
        self._webhooks = self._account.webhooks
        self._api = Api(self._account)

    def handle(
        self, method: str, url: str, headers: Mapping[str, str], body: bytes | str | None = None
    ) -> Reply:
        return self._api.handle(method, url, headers, body)

    def wsgi(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        return self._site(environ, start_response)

    @cached_property
    def _site(self) -> WSGIApplication:
        from birthmark_sandbox.stripe_sim.site import site  # Flask is slow to import, and `handle` needs none

        return site(self._account, self._api)

    @property
    def requests(self) -> list[ApiCall]:
        return self._api.calls

    @contextmanager
    def _control(self) -> Iterator[Store]:
        try:
            with self._account.up_to_date() as store:
                yield store
        except ApiError as error:
            status = 404 if error.code == "resource_missing" else 422 if error.param else 409
            raise ControlError(status, str(error)) from error
        self.flush()

    def _on(self, kind: str, id: str, action: Callable[..., Json], *arguments: object) -> Json:
        with self._control() as store:
            return copied(action(store, store.get(kind, id), *arguments))

    def pay(
        self,
        url: str,
        email: str,
        outcome: Outcome = "paid",
        promotion_code: str | None = None,
        currency: str | None = None,
        tax_id: str | None = None,
        accepts_terms: bool = True,
    ) -> Json:
        """`url` is a Checkout's or a Payment Link's, or else a session's id or client secret."""
        if outcome not in get_args(Outcome):
            raise ControlError(422, f"The outcome must be one of: {', '.join(get_args(Outcome))}.")
        choices = paying.Choices(currency, tax_id, accepts_terms)
        with self._control() as store:
            session = paying.session_at(store, url)
            paying.pay(store, session, email, outcome, promotion_code, choices)
            return paying.receipt(store, session)

    def recover(self, session_id: str) -> Json:
        return self._on("checkout.session", session_id, checkout.recover)

    def finish_pending(self, session_id: str, succeeded: bool = True) -> Json:
        with self._control() as store:
            session = store.get("checkout.session", session_id)
            paying.finish_pending(store, session, succeeded)
            return paying.receipt(store, session)

    def refund(self, payment_intent: str, amount: int | None = None) -> Json:
        with self._control() as store:
            return copied(reversals.refund(store, {"payment_intent": payment_intent, "amount": amount}))

    def fail_refund(self, id: str) -> Json:
        return self._on("refund", id, reversals.fail_refund)

    def dispute(
        self,
        payment_intent: str,
        status: str = "needs_response",
        amount: int | None = None,
        case_type: CaseType | None = None,
    ) -> Json:
        with self._control() as store:
            return copied(reversals.dispute(store, payment_intent, status, amount, case_type))

    def close_dispute(self, id: str, status: str, case_type: CaseType | None = None) -> Json:
        """Takes any status, so it also moves a dispute that stays open."""
        return self._on("dispute", id, reversals.move_dispute, status, case_type)

    def warn_of_fraud(self, payment_intent: str, names_payment_intent: bool = True) -> Json:
        return self._on("payment_intent", payment_intent, reversals.warn_of_fraud, names_payment_intent)

    def cancel(self, subscription: str, immediately: bool = False) -> Json:
        """At the period's end, as the portal does, or at once, as the Dashboard can."""
        with self._control() as store:
            found = store.get("subscription", subscription)
            subscriptions.check_running(found)
            return copied(
                (subscriptions.cancel if immediately else subscriptions.cancel_in_portal)(store, found)
            )

    def cancel_later(self, subscription: str, days: int) -> Json:
        moment = self._store.clock() + days * DAY
        return self._on("subscription", subscription, subscriptions.update, {"cancel_at": moment})

    def change_price(self, subscription: str, amount: int, invoice_now: bool = True) -> Json:
        return self._on("subscription", subscription, plan_changes.change_price, amount, invoice_now)

    def add_trial(self, subscription: str, days: int) -> Json:
        return self._on("subscription", subscription, plan_changes.add_trial, days)

    def pay_invoice(self, id: str) -> Json:
        return self._on("invoice", id, collection.pay)

    def void_invoice(self, id: str) -> Json:
        return self._on("invoice", id, collection.close, "void")

    def mark_uncollectible(self, id: str) -> Json:
        return self._on("invoice", id, collection.close, "uncollectible")

    def keep(self, subscription: str) -> Json:
        """Withdraws a cancellation that has yet to take effect."""
        return self._on("subscription", subscription, subscriptions.update, {"cancel_at": None})

    def fail_renewals(self, subscription: str, failing: bool = True) -> Json:
        return self._on("subscription", subscription, renewals.set_failing, failing)

    def pause(self, subscription: str, collection_only: bool = False) -> Json:
        if collection_only:
            voiding = {"pause_collection": {"behavior": "void"}}
            return self._on("subscription", subscription, subscriptions.update, voiding)
        return self._on("subscription", subscription, subscriptions.pause)

    def resume(self, subscription: str) -> Json:
        return self._on("subscription", subscription, renewals.resume)

    def change_email(self, customer: str, email: str) -> Json:
        return self._on("customer", customer, customers.update, {"email": email})

    def set_address(self, customer: str, known: bool) -> Json:
        return self._on("customer", customer, renewals.set_address, known)

    def add_code(self, code: str, percent: float, products: list[str] | None = None) -> Json:
        with self._control() as store:
            return copied(promotions.add_code(store, code, percent, products))

    def delete_customer(self, customer: str) -> Json:
        return self._on("customer", customer, deletion.delete_customer)

    def set_outage(self, kind: OutageKind | None, seconds: float = 1, requests: int | None = None) -> None:
        """For the next `requests` API calls, or until set to None. `seconds` is how slow `slow` is."""
        if kind is not None and kind not in get_args(OutageKind):
            raise ControlError(422, f"The kind must be None or one of: {', '.join(get_args(OutageKind))}.")
        self._api.outage = Outage(kind, seconds, requests) if kind and requests != 0 else None

    @property
    def has_outage(self) -> bool:
        return self._api.outage is not None

    def revoke_key(self, key: str) -> None:
        self._api.revoked_keys.add(key)

    def restrict_key(self, key: str, lacks: Iterable[str]) -> None:
        """`lacks` holds rights such as `refund:write` and `dispute:read`."""
        self._api.keys.restrict(key, lacks)

    def configure(self, **settings: object) -> Json:
        """Changes the named fields of `Settings`, and gives them all."""
        with self._control() as store:
            store.settings = actions.revised_settings(store.settings, settings)
            store.revision += 1
            return asdict(store.settings)

    @property
    def is_live(self) -> bool:
        return self._store.is_live

    def go_live(self) -> None:
        """From now on only live keys work, and they find an empty account."""
        self.flush()
        with self._control():
            self._account.go_live()

    def delay_renewals(self, seconds: int) -> None:
        """Stripe keeps a renewal's invoice a draft for about an hour. Here the wait is 0 until set."""
        self._store.renewal_delay = seconds

    def act(self, name: str, body: Mapping[str, Any]) -> Json:
        method, arguments = actions.read(name, body)
        return getattr(self, method)(**arguments) or {}

    @property
    def deliver_webhooks(self) -> bool:
        return self._webhooks.is_on

    @deliver_webhooks.setter
    def deliver_webhooks(self, is_on: bool) -> None:
        self._webhooks.is_on = is_on

    def flush(self) -> None:
        self._webhooks.flush()

    def sign(self, payload: bytes, secret: str | None = None, at: int | None = None) -> str:
        return self._webhooks.sign(payload, secret, at)

    def redeliver(self, id: str) -> Json:
        """Sends an event once, even while deliveries are dropped. Gives the shop's answer as `status`."""
        with self._account.lock:
            event = self._store.objects["event"].get(id)
        if event is None:
            raise ControlError(404, f"No such event: '{id}'")
        return {"status": self._webhooks.send(event)}

    def objects(self, kind: str) -> list[Json]:
        """Copies of all there are of a kind, such as `charge`, oldest first. No outage affects it."""
        with self._account.up_to_date() as store:
            return copied(list(store.objects[kind].values()))

    def events(self) -> list[Json]:
        return self.objects("event")

    def next_due(self) -> int | None:
        """When `tick` or `flush` next has something to do."""
        with self._account.lock:
            return (
                self._store.clock()
                if self._webhooks.waiting
                else min(self._store.timers.values(), default=None)
            )

    def tick(self) -> None:
        """Does what has fallen due. The events wait for `flush`."""
        with self._account.up_to_date():
            pass

    @property
    def revision(self) -> int:
        return self._store.revision

    def dump(self) -> Json:
        with self._account.lock:
            return self._store.dump() | {"undelivered": self._webhooks.undelivered()}

    def load(self, state: Json) -> None:
        with self._account.lock:
            self._store.load(state)
            self._webhooks.waiting.clear()
            self._webhooks.waiting.extend(state["undelivered"])
