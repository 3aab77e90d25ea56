"""Finds out what a Stripe key may do, with calls that change nothing."""

import re
from typing import NamedTuple

import stripe

from birthmark.adapters.stripe.client import Json, StripeApi
from birthmark.errors import Misconfigured

_KEY = re.compile(r"\b(sk|rk|rkcs)_(test|live)_[\w*]+")


class Right(NamedTuple):
    name: str
    method: str
    path: str
    params: tuple[tuple[str, str], ...] = ()
    is_operators_only: bool = False  # no sale is known to need it
    doubt: str = ""


class StripeAccount(NamedTuple):
    name: str | None
    can_charge: bool
    country: str | None


def _read(name: str, path: str, *, is_operators_only: bool = False) -> Right:
    return Right(f"read {name}", "get", f"/v1/{path}", (("limit", "1"),), is_operators_only)


# A write names an object that does not exist. Stripe checks the right first, so "not found" proves it.
RIGHTS = (
    _read("Checkout Sessions", "checkout/sessions"),
    _read("PaymentIntents", "payment_intents"),
    _read("Charges", "charges"),
    _read("Disputes", "disputes"),
    _read("Events", "events"),
    _read("Invoices", "invoices"),
    _read("Prices", "prices"),
    _read("Products", "products"),
    _read("Promotion Codes", "promotion_codes"),
    _read("Coupons", "coupons", is_operators_only=True),
    _read("Balance Transactions", "balance_transactions", is_operators_only=True),
    _read("Early Fraud Warnings", "radar/early_fraud_warnings"),
    Right("write Checkout Sessions", "post", "/v1/checkout/sessions/cs_none/expire"),
    Right("write Customers", "post", "/v1/customers/cus_none"),
    Right("write the customer portal", "post", "/v1/billing_portal/sessions", (("customer", "cus_none"),)),
    Right("write Refunds", "post", "/v1/refunds", (("payment_intent", "pi_none"),)),
    Right("write Subscriptions", "post", "/v1/subscriptions/sub_none"),
    Right("write Invoices", "post", "/v1/invoices/in_none/void"),
    Right("write Disputes", "post", "/v1/disputes/du_none", (("submit", "false"),), is_operators_only=True),
    Right("write Products", "post", "/v1/products/prod_none", is_operators_only=True),
    Right(
        "write Prices",
        "post",
        "/v1/prices/price_none",
        is_operators_only=True,
        doubt="An upgrade's Checkout makes its own price, so the deployed key may need this right too.",
    ),
    Right("write Payment Links", "post", "/v1/payment_links/plink_none", is_operators_only=True),
    Right("write Webhook Endpoints", "post", "/v1/webhook_endpoints/we_none", is_operators_only=True),
)


def key_refusal(api: StripeApi) -> str | None:
    """Stripe's reason, if it does not know the key at all."""
    error = _refusal(api, RIGHTS[0])
    return reason_of(error) if isinstance(error, stripe.AuthenticationError) else None


def missing_rights(api: StripeApi) -> dict[Right, str]:
    """With Stripe's reason for each."""
    return {right: reason_of(error) for right in RIGHTS if (error := _refusal(api, right))}


def account(api: StripeApi) -> StripeAccount | None:
    """None if the key may not read it."""
    try:
        found: Json = api.call(lambda client: client.raw_request("get", "/v1/account"))
    except Misconfigured:
        return None
    shown = ((found.get("settings") or {}).get("dashboard") or {}).get("display_name")
    name = (found.get("business_profile") or {}).get("name") or shown
    return StripeAccount(name, bool(found.get("charges_enabled")), found.get("country"))


def tax_countries(api: StripeApi) -> list[str] | None:
    """Where a registration is active. None if the key may not read them."""
    try:
        found: Json = api.call(
            lambda client: client.raw_request("get", "/v1/tax/registrations", status="active", limit=100)
        )
    except Misconfigured:
        return None
    return sorted({each["country"] for each in found["data"]})


def reason_of(error: stripe.StripeError) -> str:
    """Its message, without the part of the key that Stripe quotes."""
    return _KEY.sub("…", error.user_message or "")


def _refusal(api: StripeApi, right: Right) -> stripe.StripeError | None:
    try:
        api.call(lambda client: client.raw_request(right.method, right.path, **dict(right.params)))
    except stripe.InvalidRequestError:
        return None
    except Misconfigured as error:
        if not isinstance(error.__cause__, stripe.StripeError):
            raise
        return error.__cause__
    return None
