"""The API's endpoints: the SDK type of each one's parameters, those modelled, and what it does."""

from collections.abc import Callable
from dataclasses import dataclass

from birthmark_sandbox.stripe_sim import (
    checkout,
    collection,
    customers,
    deletion,
    endpoints,
    evidence,
    fraud_warnings,
    invoices,
    line_items,
    listing,
    payment_links,
    payments,
    portal,
    prices,
    promotions,
    renewals,
    reversals,
    subscriptions,
    taxes,
)
from birthmark_sandbox.stripe_sim.errors import ApiError
from birthmark_sandbox.stripe_sim.store import Json, Store, revised

Create = Callable[[Store, Json], Json]
Update = Callable[[Store, Json, Json], Json]


@dataclass(frozen=True)
class Route:
    types: str
    modelled: str
    returns: str  # a kind, or `[kind]` for a list
    run: Callable[[Store, str, Json], Json]
    kind: str = ""  # the kind whose right a restricted key needs


ROUTES: dict[tuple[str, str], Route] = {}


class _Resource:
    def __init__(self, kind: str) -> None:
        self.kind = kind
        self.types = kind.replace(".", "/")
        self.path = f"/v1/{self.types}s"

    def _add(
        self, method: str, tail: str, verb: str, route: tuple[str, str, Callable[..., Json]]
    ) -> "_Resource":
        ROUTES[method, self.path + tail] = Route(f"{self.types}_{verb}", *route, self.kind)
        return self

    def reads(self, filters: str = "") -> "_Resource":
        kind = self.kind
        self._add("GET", "/{id}", "retrieve", ("", kind, lambda store, id, _: _retrieve(store, kind, id)))
        modelled = f"{listing.PAGING} {filters}"
        return self._add(
            "GET", "", "list", (modelled, f"[{kind}]", lambda store, _, p: listing.listed(store, kind, p))
        )

    def creates(self, create: Create, modelled: str) -> "_Resource":
        return self._add(
            "POST", "", "create", (modelled, self.kind, lambda store, _, params: create(store, params))
        )

    def updates(self, update: Update, modelled: str, tail: str = "", verb: str = "update") -> "_Resource":
        def run(store: Store, id: str, params: Json) -> Json:
            return update(store, store.get(self.kind, id), params)

        return self._add("POST", f"/{{id}}{tail}", verb, (modelled, self.kind, run))

    def does(self, verb: str, action: Callable[[Store, Json], Json]) -> "_Resource":
        method, tail = ("DELETE", "/{id}") if verb in ("delete", "cancel") else ("POST", f"/{{id}}/{verb}")
        return self._add(
            method, tail, verb, ("", self.kind, lambda store, id, _: action(store, store.get(self.kind, id)))
        )

    def has_line_items(self) -> "_Resource":
        def run(store: Store, id: str, params: Json) -> Json:
            return listing.page(line_items.shown(store, store.get(self.kind, id)["id"]), params)

        return self._add("GET", "/{id}/line_items", "line_item_list", (listing.PAGING, "[item]", run))


def _retrieve(store: Store, kind: str, id: str) -> Json:
    if kind == "customer" and id in store.objects[kind]:  # a deleted one answers with its marker
        return store.objects[kind][id]
    thing = store.get(kind, id)
    if kind == "event" and not listing.is_kept(store, thing):
        raise ApiError(f"No such event: '{id}'", "id", "resource_missing", 404)
    return thing


def _account(store: Store, id: str, params: Json) -> Json:
    names = ("charges_enabled", "details_submitted", "payouts_enabled")
    state: Json = dict.fromkeys(names, store.settings.charges_enabled)
    state["business_profile"] = {"name": store.settings.business_name}
    state["country"] = store.settings.country
    return {"id": "acct_simulated", "object": "account", "default_currency": "usd", **state}


def _invoice_lines(store: Store, id: str, params: Json) -> Json:
    return listing.page(invoices.all_lines(store, store.get("invoice", id)), params)


def _update_code(store: Store, code: Json, params: Json) -> Json:
    return store.change(code, revised(code, params, "active"))


ROUTES["GET", "/v1/account"] = Route("account_retrieve_current", "", "account", _account, "account")
ROUTES["GET", "/v1/tax/settings"] = Route(
    "tax/settings_retrieve", "", "tax.settings", lambda store, *_: taxes.shown_settings(store), "tax.settings"
)
ROUTES["GET", "/v1/tax/registrations"] = Route(
    "tax/registration_list",
    f"{listing.PAGING} status",
    "[tax.registration]",
    lambda store, _, params: listing.page(taxes.registrations(store, params.get("status", "all")), params),
    "tax.settings",
)
ROUTES["GET", "/v1/invoices/{id}/lines"] = Route(
    "invoice_line_item_list", listing.PAGING, "[line_item]", _invoice_lines, "invoice"
)
ROUTES["POST", "/v1/invoices/create_preview"] = Route(
    "invoice_create_preview",
    "subscription",
    "invoice",
    lambda store, _, p: renewals.preview(store, p),
    "invoice",
)
_Resource("balance_transaction").reads()
_Resource("billing_portal.session").creates(portal.create_session, "configuration customer locale return_url")
_Resource("charge").reads("customer payment_intent")
_Resource("coupon").reads().creates(
    promotions.create_coupon, "applies_to duration id metadata name percent_off"
)
_Resource("dispute").reads("charge payment_intent").updates(
    evidence.update, "evidence intended_submission_method metadata submit"
)
_Resource(fraud_warnings.KIND).reads("charge payment_intent")
_Resource("event").reads("type types")
(
    _Resource("invoice")
    .reads("customer status subscription")
    .updates(collection.update, "auto_advance metadata")
    .updates(collection.finalise, "auto_advance", "/finalize", "finalize_invoice")
    .updates(lambda store, invoice, _: collection.close(store, invoice, "void"), "", "/void", "void_invoice")
    .does("mark_uncollectible", lambda store, invoice: collection.close(store, invoice, "uncollectible"))
    .does("delete", collection.delete)
)
_Resource("invoice_payment").reads("invoice payment status")
_Resource("payment_intent").reads("customer").updates(
    payments.refuse_to_cancel, "cancellation_reason", "/cancel", "cancel"
)
_Resource("refund").reads("charge payment_intent").creates(
    reversals.refund, "amount charge metadata payment_intent reason"
)
(
    _Resource("billing_portal.configuration")
    .reads("active is_default")
    .creates(portal.create_configuration, portal.MODELLED)
    .updates(portal.update_configuration, f"active {portal.MODELLED}")
)
(
    _Resource("checkout.session")
    .reads("customer customer_details payment_intent payment_link status subscription")
    .creates(checkout.create, checkout.MODELLED)
    .does("expire", checkout.expire)
    .has_line_items()
)
(
    _Resource("customer")
    .reads("email")
    .creates(customers.create, f"metadata {customers.FIELDS}")
    .updates(customers.update, f"metadata {customers.FIELDS}")
    .does("delete", deletion.delete_customer)
)
(
    _Resource("payment_link")
    .reads("active")
    .creates(payment_links.create, f"line_items managed_payments {payment_links.MODELLED}")
    .updates(payment_links.update, f"active {payment_links.MODELLED}")
    .has_line_items()
)
_PRICE_CHANGES = f"metadata transfer_lookup_key {prices.PRICE_FIELDS}"
(
    _Resource("price")
    .reads("active currency lookup_keys product type")
    .creates(prices.create_price, f"currency product product_data recurring unit_amount {_PRICE_CHANGES}")
    .updates(prices.update_price, _PRICE_CHANGES)
)
(
    _Resource("product")
    .reads("active ids")
    .creates(prices.create_product, f"id metadata type {prices.PRODUCT_FIELDS}")
    .updates(prices.update_product, f"default_price metadata {prices.PRODUCT_FIELDS}")
)
(
    _Resource("promotion_code")
    .reads("active code")
    .creates(promotions.create_code, "active code expires_at metadata promotion")
    .updates(_update_code, "active metadata")
)
(
    _Resource("subscription")
    .reads("current_period_end customer price status")
    .updates(subscriptions.update, "cancel_at cancel_at_period_end description metadata pause_collection")
    .does("cancel", subscriptions.cancel)
    .does("pause", subscriptions.pause)
    .does("resume", renewals.resume)
)
(
    _Resource("webhook_endpoint")
    .reads()
    .creates(endpoints.create, "api_version description enabled_events metadata url")
    .updates(endpoints.update, "description disabled enabled_events metadata url")
    .does("delete", deletion.delete)
)


def find(method: str, path: str) -> tuple[Route, str]:
    """The route, and the id in the path if it has one."""
    if route := ROUTES.get((method, path)):
        return route, ""
    parts = path.split("/")
    for index in range(3, min(len(parts), 5)):
        if route := ROUTES.get((method, "/".join([*parts[:index], "{id}", *parts[index + 1 :]]))):
            return route, parts[index]
    raise ApiError(f"Unrecognized request URL ({method}: {path}), or one that is not simulated.", status=404)
