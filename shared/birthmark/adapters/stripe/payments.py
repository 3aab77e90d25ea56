"""Stripe's events, and everything that the shop asks Stripe to do."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import msgspec
import stripe

from birthmark.adapters.stripe.client import Json
from birthmark.adapters.stripe.options import option_params, seller_params, session_params
from birthmark.adapters.stripe.promotions import promotion_from
from birthmark.adapters.stripe.sales import StripeSales
from birthmark.adapters.stripe.shapes import (
    DEPLOYMENT,
    FAILED_REFUNDS,
    ORDER,
    PRODUCT,
    TERMS,
    hint_from,
    product_id,
)
from birthmark.domain.order import CHECKOUT_LIFETIME, Order
from birthmark.domain.promotion import Promotion
from birthmark.domain.sale import (
    EVENT_TYPES,
    BadSignature,
    CheckoutLine,
    CodeRefused,
    CustomerGone,
    Hint,
    RefundReason,
    Sale,
)
from birthmark.errors import Misconfigured, Unavailable
from birthmark.telemetry import log_failure

SIGNATURE_SECONDS = 300
_LONGEST_TAG = 500
_LOCALES: dict[str, Any] = {"en": "en", "pt": "pt-BR", "es": "es"}


def _is_signed(payload: bytes, signature: str | None, secret: str) -> bool:
    try:
        return bool(stripe.WebhookSignature.verify_header(payload, signature, secret, SIGNATURE_SECONDS))
    except (stripe.SignatureVerificationError, ValueError, TypeError):  # a binary body; a non-ASCII signature
        return False


def _names_the_customer(error: stripe.InvalidRequestError) -> bool:
    return error.code == "resource_missing" and error.param == "customer"


def _is_tied_to_a_currency(error: stripe.InvalidRequestError) -> bool:
    """A customer who subscribes in one currency cannot in another. The refusal has no code."""
    return any(words in (error.user_message or "") for words in ("combine currencies", "customer currency"))


def _terms_tag(order: Order) -> dict[str, str]:
    terms = msgspec.json.encode(order.terms).decode()
    return {TERMS: terms} if len(terms) <= _LONGEST_TAG else {}


def _is_replayed_failure(error: BaseException | None) -> bool:
    headers = error.headers if isinstance(error, stripe.APIError) else None
    return any(name.lower() == "idempotent-replayed" for name in headers or {})


class StripePayments(StripeSales):
    @property
    def is_live(self) -> bool:
        return self.api.is_live

    def verified_hint(self, payload: bytes, signature: str | None, secrets: Sequence[str]) -> Hint | None:
        if not any(_is_signed(payload, signature, secret) for secret in secrets):
            raise BadSignature
        try:
            return hint_from(json.loads(payload), self.deployment)
        except (ValueError, LookupError, TypeError, AttributeError):
            return None  # signed, but no snapshot event: sending it again would not make it one

    def hints_since(self, moment: int) -> Iterator[list[Hint]]:
        wanted = {"types": list(EVENT_TYPES), "created": {"gte": moment}}
        for events in self.api.pages(lambda c, p: c.v1.events.list(p), wanted):
            yield [hint for event in events if (hint := hint_from(event, self.deployment))]

    def create_customer(self, account_id: str, email: str | None, key: str) -> str:
        params: Any = {"metadata": {DEPLOYMENT: self.deployment, "birthmark_account": account_id}}
        if email:
            params["email"] = email
        try:
            made = self.api.call(
                lambda c: c.raw_request("post", "/v1/customers", idempotency_key=key, **params)
            )
        except Unavailable as error:
            # Stripe would replay a 500 under this key for a day, and the buyer could not pay meanwhile.
            if not _is_replayed_failure(error.__cause__):
                raise
            return self.create_customer(account_id, email, f"{key}+")
        return str(made["id"])

    def set_customer_email(self, customer: str, email: str) -> None:
        self.api.find(lambda c: c.v1.customers.update(customer, {"email": email}))

    def delete_customer(self, customer: str) -> None:
        self.api.find(lambda c: c.v1.customers.delete(customer))

    def promotion_code_id(self, code: str) -> str | None:
        found = self.api.every(lambda c, p: c.v1.promotion_codes.list(p), {"code": code, "active": True})
        return next((each["id"] for each in found if not each.get("customer")), None)

    def promotion(self, code_id: str, products: Iterable[str], currency: str) -> Promotion:
        whole: Any = {"expand": ["promotion.coupon.applies_to"]}
        try:
            code = self.api.call(lambda c: c.v1.promotion_codes.retrieve(code_id, whole))
        except Misconfigured:  # a key that may not read coupons can still apply the code
            code = self.api.call(lambda c: c.v1.promotion_codes.retrieve(code_id))
        return promotion_from(code, {product_id(self.deployment, name): name for name in products}, currency)

    def describe_subscriptions(self, customer: str, descriptions: Mapping[str, str]) -> None:
        for each in self.api.every(lambda c, p: c.v1.subscriptions.list(p), {"customer": customer}):
            if descriptions.get(each["id"], each["description"]) != each["description"]:
                self._describe(each["id"], descriptions[each["id"]])

    def _describe(self, subscription_id: str, description: str) -> None:
        self.api.call(lambda c: c.v1.subscriptions.update(subscription_id, {"description": description}))

    def open_checkout(
        self,
        order: Order,
        lines: Sequence[CheckoutLine],
        *,
        reference: str,
        success_url: str,
        cancel_url: str,
        description: str = "",
    ) -> Sale:
        tags = {DEPLOYMENT: self.deployment, ORDER: order.id, PRODUCT: order.terms.product}
        # Every parameter comes from the stored order, since an idempotency key refuses different ones.
        params: Any = {
            "customer": order.customer,
            "client_reference_id": reference,
            "line_items": [self._line_item(order, line) for line in lines],
            "locale": _LOCALES.get(order.language, "auto"),
            "expires_at": order.created_at + CHECKOUT_LIFETIME,
            "metadata": tags | _terms_tag(order),
            **seller_params(order.options),
            **option_params(order.options, tags, recurs=bool(order.terms.recurring)),
            **session_params(order.options),
        }
        if order.terms.recurring:
            described = {"description": description} if description else {}
            params |= {"mode": "subscription", "subscription_data": {"metadata": tags, **described}}
        else:
            params |= {"mode": "payment", "payment_intent_data": {"metadata": tags}}
        if order.ui == "embedded":
            params |= {"ui_mode": "embedded_page", "return_url": success_url}
        else:
            params |= {"ui_mode": "hosted_page", "success_url": success_url, "cancel_url": cancel_url}
        try:
            session = self.api.call(
                lambda c: c.raw_request("post", "/v1/checkout/sessions", idempotency_key=order.id, **params)
            )
        except stripe.InvalidRequestError as error:
            if _names_the_customer(error) or _is_tied_to_a_currency(error):
                raise CustomerGone from error
            if order.options.promotion_code:  # if something else is wrong, it is refused again without it
                raise CodeRefused from error
            raise
        return self.read_session(session)

    def _line_item(self, order: Order, line: CheckoutLine) -> Json:
        if line.price_id:
            return {"price": line.price_id, "quantity": 1}
        options = order.options
        price: Json = {"currency": order.terms.currency, "unit_amount": line.amount}
        if line.product:  # so that the product's coupons, tax code and reports apply
            price["product"] = product_id(self.deployment, line.product)
        else:
            tax_code = {"tax_code": options.tax_code} if options.tax_code else {}
            price["product_data"] = {"name": line.name, **tax_code}
        if options.tax_behavior:
            price["tax_behavior"] = options.tax_behavior
        if line.is_recurring:
            price["recurring"] = {"interval": order.terms.interval}
        return {"price_data": price, "quantity": 1}

    def expire_checkout(self, session_id: str) -> None:
        try:
            self.api.call(lambda c: c.v1.checkout.sessions.expire(session_id))
        except stripe.InvalidRequestError:
            session = self.api.find(lambda c: c.v1.checkout.sessions.retrieve(session_id))
            if session and session["status"] == "open":
                raise

    def portal_url(self, customer: str, return_url: str, language: str, configuration: str | None) -> str:
        params: Any = {
            "customer": customer,
            "return_url": return_url,
            "locale": _LOCALES.get(language, "auto"),
        }
        if configuration:
            params["configuration"] = configuration
        try:
            return str(self.api.call(lambda c: c.v1.billing_portal.sessions.create(params))["url"])
        except stripe.InvalidRequestError as error:
            if _names_the_customer(error):
                raise CustomerGone from error
            raise

    def refund(self, payment_intent: str, amount: int, key: str, reason: RefundReason = "duplicate") -> None:
        params: Any = {"payment_intent": payment_intent, "amount": amount, "reason": reason}
        earlier = self.api.every(lambda c, p: c.v1.refunds.list(p), {"payment_intent": payment_intent})
        # After a refund has failed, its key would only replay its first answer.
        key += f"-{sum(refund['status'] in FAILED_REFUNDS for refund in earlier)}"
        self.api.call(lambda c: c.v1.refunds.create(params, {"idempotency_key": key}))

    def cancel_subscription(self, subscription_id: str) -> None:
        subscription = self.api.call(lambda c: c.v1.subscriptions.retrieve(subscription_id))
        if subscription["status"] not in ("canceled", "incomplete_expired"):
            self.api.call(lambda c: c.v1.subscriptions.cancel(subscription_id))

    def void_unpaid_invoices(self, subscription_id: str) -> None:
        for invoice in self.api.every(lambda c, p: c.v1.invoices.list(p), {"subscription": subscription_id}):
            try:
                self._void(invoice)
            except stripe.InvalidRequestError as error:
                # The cancellation has stopped the retries. Should it be paid all the same, it is refunded.
                if error.code != "resource_missing":  # its customer was deleted, so nobody can pay it
                    log_failure("invoice_not_voided", error, invoice_id=invoice["id"])

    def _void(self, invoice: Json) -> None:
        invoice_id = invoice["id"]
        if invoice["status"] == "draft":  # a subscription's draft can be neither deleted nor voided
            invoice = self.api.call(
                lambda c: c.v1.invoices.finalize_invoice(invoice_id, {"auto_advance": False})
            )
        if invoice["status"] == "open":
            self.api.call(lambda c: c.v1.invoices.void_invoice(invoice_id))
