"""Reads Stripe's objects, as plain JSON, into the shop's own types."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from birthmark.domain.purchase import Dispute, Money, Period, Return
from birthmark.domain.sale import EVENT_TYPES, Hint, Line, Reversals, SubscriptionState
from birthmark.ids import derived_id

Json = dict[str, Any]
# The metadata with which our sessions, subscriptions, prices and Payment Links are tagged.
DEPLOYMENT, ORDER, PRODUCT = "birthmark_deployment", "birthmark_order", "birthmark_product"
TERMS = "birthmark_terms"  # on a session, so that a lost order is made again at the prices of its day

FAILED_REFUNDS = ("failed", "canceled")
NOT_REFUNDABLE = ("boleto", "oxxo")
_OPEN_INQUIRIES = ("warning_needs_response", "warning_under_review")
_FAILURE_PAUSES = ("first_payment_failure", "final_payment_failure")


def id_of(reference: Json | str | None) -> str | None:
    """Stripe gives either an id or, when expanded, the object."""
    return reference["id"] if isinstance(reference, dict) else reference


def product_id(deployment: str, product: str) -> str:
    return derived_id("prod", deployment, product)


def tags(thing: Json | None) -> dict[str, str]:
    return (thing or {}).get("metadata") or {}


def subscription_details(invoice: Json) -> Json:
    """A listed event is in the account's default API version, which before 2025 had no `parent`."""
    if "parent" not in invoice:
        return {**(invoice.get("subscription_details") or {}), "subscription": invoice.get("subscription")}
    return (invoice["parent"] or {}).get("subscription_details") or {}


def hint_from(event: Json, deployment: str) -> Hint | None:
    """Tolerates any API version, since other apps' events reach the same endpoint."""
    if event.get("type") not in EVENT_TYPES or event.get("account"):
        return None
    thing = event["data"]["object"]
    kind = event["type"].rpartition(".")[0]
    tagged = tags(subscription_details(thing) if kind == "invoice" else thing)
    if tagged.get(DEPLOYMENT, deployment) != deployment:
        return None
    subject: dict[str, str | None]
    if kind == "checkout.session":
        # A Payment Link made by hand has no tag, but may sell one of our prices.
        may_be_ours = DEPLOYMENT in tagged or thing.get("payment_link")
        subject = {"session_id": thing["id"] if may_be_ours else None}
    elif kind == "customer.subscription":
        subject = {"subscription_id": thing["id"]}
    elif kind == "invoice":
        subject = {"subscription_id": id_of(subscription_details(thing).get("subscription"))}
        if not subject["subscription_id"] and tags(thing).get(DEPLOYMENT) == deployment:
            subject = {"invoice": thing["id"]}
    elif kind == "radar.early_fraud_warning" and not thing.get("payment_intent"):
        subject = {"charge": id_of(thing.get("charge"))}
    else:
        subject = {"payment_intent": id_of(thing.get("payment_intent"))}
    if not any(subject.values()):
        return None
    return Hint(**subject, order_id=tagged.get(ORDER), event_id=event["id"], event_type=event["type"])


def line_from(item: Json, deployment: str) -> Line:
    price = item.get("price") or {}
    tagged, quantity, unit_amount = tags(price), item.get("quantity") or 1, price.get("unit_amount")
    return Line(
        product=tagged.get(PRODUCT) if tagged.get(DEPLOYMENT) == deployment else None,
        list_amount=item["amount_subtotal"] if unit_amount is None else unit_amount * quantity,
        quantity=quantity,
        is_recurring=bool(price.get("recurring")),
    )


def is_proration(line: Json) -> bool:
    parent = line.get("parent") or {}
    details = parent.get("subscription_item_details") or parent.get("invoice_item_details") or {}
    return bool(details.get("proration"))


def period_line(invoice: Json) -> Json | None:
    """The line that bills a whole period of the subscription."""
    for line in invoice["lines"]["data"]:
        if (line.get("parent") or {}).get("subscription_item_details") and not is_proration(line):
            return dict(line)
    return None


def period_of(invoice: Json) -> Period | None:
    """From the subscription's line: the invoice's own period and a one-time line's say something else."""
    charged = (line for line in invoice["lines"]["data"] if is_proration(line) and line["amount"] > 0)
    line = period_line(invoice) or max(charged, key=lambda each: each["period"]["end"], default=None)
    return Period(line["period"]["start"], line["period"]["end"]) if line else None


def presented(thing: Json) -> Money | None:
    """What the buyer paid in their own currency, under Adaptive Pricing."""
    details = thing.get("presentment_details")
    if not details or details["presentment_currency"] == thing.get("currency"):
        return None
    return Money(details["presentment_amount"], details["presentment_currency"])


def consent_of(session: Json) -> str | None:
    """Empty when the buyer agreed in Stripe's own words."""
    if (session.get("consent") or {}).get("terms_of_service") != "accepted":
        return None
    shown = (session.get("custom_text") or {}).get("terms_of_service_acceptance") or {}
    return re.sub(r"\[([^]]+)\]\(", r"\1 (", shown.get("message", ""))  # a Markdown link, as plain text


def intent_of(invoice_payments: Json | None) -> str | None:
    """The PaymentIntent that paid an invoice or, failing that, the one that is trying to."""
    payments = sorted(
        (invoice_payments or {}).get("data", []), key=lambda payment: payment["status"] != "paid"
    )
    return id_of(payments[0]["payment"].get("payment_intent")) if payments else None


def subscription_from(subscription: Json, invoices: list[Json]) -> SubscriptionState:
    """`invoices` are oldest first."""
    item = subscription["items"]["data"][0]
    cancel_at = subscription.get("cancel_at")
    if cancel_at is None and subscription.get("cancel_at_period_end"):
        cancel_at = item["current_period_end"]
    unpaid = [invoice for invoice in invoices if invoice["status"] in ("draft", "open")]
    stuck = [each for each in unpaid if each["status"] == "draft" and each.get("last_finalization_error")]
    failed = [each["id"] for each in unpaid if each["attempt_count"] or each in stuck]
    renewals = [each for each in unpaid if each["billing_reason"] == "subscription_cycle"]
    status = _status(subscription, is_stuck=bool(stuck))
    if subscription["status"] == "paused":  # the invoice that failed may be closed already
        failed.append(id_of(subscription.get("latest_invoice")))
    unit_amount = (item.get("price") or {}).get("unit_amount")
    return SubscriptionState(
        id=subscription["id"],
        began_at=subscription["created"],
        status=status,
        cancel_at=cancel_at,
        unpaid_invoice=failed[0] if status in ("past_due", "unpaid") and failed else None,
        period_end=item["current_period_end"],
        price=None if unit_amount is None else unit_amount * (item.get("quantity") or 1),
        cancelled_at=subscription.get("canceled_at"),
        unpaid_period=period_of(renewals[-1]) if renewals else None,
        needs_address=bool(stuck),
        ended_at=subscription.get("ended_at"),
    )


def _status(subscription: Json, *, is_stuck: bool) -> str:
    status: str = subscription["status"]
    pause = ((subscription.get("status_details") or {}).get("paused") or {}).get("subscription") or {}
    if status == "paused" and pause.get("type") in _FAILURE_PAUSES:
        return "past_due"
    if status == "active" and subscription.get("pause_collection"):
        return "paused"
    return "past_due" if status == "active" and is_stuck else status


def amount_refunded(refunds: list[Json]) -> int:
    return sum(refund["amount"] for refund in refunds if refund["status"] not in FAILED_REFUNDS)


def _outcome(dispute: Json) -> Dispute:
    status = dispute["status"]
    if status == "prevented":
        card = (dispute.get("payment_method_details") or {}).get("card") or {}
        return "lost" if card.get("case_type") == "resolution" else "none"  # that refunded the cardholder
    if status == "won" or status.startswith("warning_"):
        return "none"
    return "lost" if status == "lost" else "open"


def dispute_from(disputes: list[Json]) -> Dispute:
    outcomes = {_outcome(dispute) for dispute in disputes}
    return "lost" if "lost" in outcomes else "open" if "open" in outcomes else "none"


def _withdrawn_at(dispute: Json) -> int:
    """An inquiry keeps its `created` when it becomes a chargeback, and until then it suspended nothing."""
    withdrawals = (each["created"] for each in dispute.get("balance_transactions", ()) if each["amount"] < 0)
    return int(min(withdrawals, default=dispute["created"]))


def _returns(refunds: list[Json], disputes: list[Json], closings: Sequence[Json]) -> Iterator[Return]:
    for refund in (each for each in refunds if each["status"] not in FAILED_REFUNDS):
        yield Return(refund["id"], "refund", refund["created"], refund["amount"])
    for dispute in (each for each in disputes if _outcome(each) == "lost"):
        closed = (event["created"] for event in closings if event["data"]["object"]["id"] == dispute["id"])
        yield Return(dispute["id"], "dispute", min(closed, default=_withdrawn_at(dispute)), dispute["amount"])


def reversals_from(refunds: list[Json], disputes: list[Json], closings: Sequence[Json] = ()) -> Reversals:
    """`closings` are events, since a dispute itself does not say when it was decided."""
    returned = [(each["created"], each["amount"]) for each in refunds if each["status"] not in FAILED_REFUNDS]
    withdrawn = [(_withdrawn_at(each), each["amount"]) for each in disputes if _outcome(each) != "none"]
    return Reversals(
        amount_refunded(refunds),
        dispute_from(disputes),
        max((at for at, _ in returned), default=None),
        min((at for at, _ in withdrawn), default=None),
        charged_back=sum(each["amount"] for each in disputes if _outcome(each) == "lost"),
        disputed=sum(each["amount"] for each in disputes if _outcome(each) == "open"),
        parts=(*returned, *withdrawn),
        inquired=sum(each["amount"] for each in disputes if each["status"] in _OPEN_INQUIRIES),
        returns=tuple(_returns(refunds[::-1], disputes[::-1], closings)),
        undecided=tuple(each["id"] for each in disputes if _outcome(each) == "open"),
    )
