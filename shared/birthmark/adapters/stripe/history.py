"""Every Checkout that the shop has opened, for a table that has lost some of their orders."""

from typing import NamedTuple

import msgspec

from birthmark.adapters.stripe.client import Json, StripeApi
from birthmark.adapters.stripe.shapes import DEPLOYMENT, ORDER, TERMS, tags
from birthmark.domain.order import TRIAL_ORDER
from birthmark.domain.purchase import Terms


class Opened(NamedTuple):
    session_id: str
    order_id: str
    at: int
    is_open: bool
    terms: Terms | None  # an earlier release's session has none


def _terms_of(session: Json) -> Terms | None:
    try:
        return msgspec.json.decode(tags(session).get(TERMS, ""), type=Terms)
    except msgspec.DecodeError:
        return None


class StripeHistory:
    def __init__(self, api: StripeApi, deployment: str) -> None:
        self._api, self._deployment = api, deployment

    def checkouts(self) -> list[Opened]:
        """Oldest first. A Payment Link's session never had an order, and is left out."""
        return [
            Opened(
                session["id"], order_id, session["created"], session["status"] == "open", _terms_of(session)
            )
            for session in reversed(self._api.every(lambda c, p: c.v1.checkout.sessions.list(p), {}))
            if tags(session).get(DEPLOYMENT) == self._deployment
            and (order_id := tags(session).get(ORDER))
            and not order_id.startswith(TRIAL_ORDER)
        ]

    def email_of(self, customer_id: str) -> str | None:
        """It follows a change of address, which a session's does not."""
        customer = self._api.find(lambda c: c.v1.customers.retrieve(customer_id))
        return customer.get("email") if customer else None
