"""How an empty meter gets more: when it refills, or what to buy."""

from typing import NamedTuple

from birthmark.billing.offers import quote
from birthmark.domain.account import Account
from birthmark.domain.catalog import Catalog
from birthmark.domain.purchase import Subscription
from birthmark.errors import MeterEmpty, Refusal, TooFast
from birthmark.i18n import N_, Translator


class Refill(NamedTuple):
    at: int | None = None
    is_overdue: bool = False  # the renewal that refills it is not paid
    buy: str | None = None  # a product's title

    def text(self, _: Translator) -> str:
        sentences = [
            self.at and _("It refills on {date}.", date=_.deadline(self.at)),
            self.is_overdue and _("It refills once your renewal is paid."),
            self.buy and _("To get more now, buy {product}.", product=_(self.buy)),
        ]
        return " ".join(each for each in sentences if isinstance(each, str)) or _("It does not refill.")


class NothingLeft(MeterEmpty):
    def __init__(self, catalog: Catalog, meter: str, refill: Refill, available: int = 0) -> None:
        facts = {"meter": meter, "buy": catalog.products_with(meter), "refills_at": refill.at}
        too_few, none = (
            N_("You do not have enough left for this."),
            N_("You have used all of this allowance."),
        )
        super().__init__("meter_empty", too_few if available else none, **facts, available=available)
        self._refill = refill

    def text(self, _: Translator) -> str:
        return f"{super().text(_)} {self._refill.text(_)}"


class EnoughForToday(TooFast):
    def __init__(self, meter: str, limit: int, refills_at: int) -> None:
        message = N_("You have reached today’s fair-use limit of {limit}.")
        super().__init__("fair_use", message, meter=meter, limit=limit, refills_at=refills_at)
        self._refills_at = refills_at

    def text(self, _: Translator) -> str:
        return " ".join([super().text(_), _("It starts again on {date}.", date=_.deadline(self._refills_at))])


def refill_of(catalog: Catalog, account: Account, meter: str, brand_id: str | None, now: int) -> Refill:
    buy = next((name for name in catalog.products_with(meter) if _may_buy(catalog, account, name, now)), None)
    title = catalog.title(buy) if buy else None
    for subscription in _refilling(catalog, account, meter, brand_id):
        if subscription.unpaid_period:
            return Refill(is_overdue=True, buy=title)
        at = subscription.period_end or account.paid_through(subscription)
        if at and subscription.renews_at(at):
            return Refill(at, buy=title) if now < at else Refill(is_overdue=True, buy=title)
    return Refill(buy=title)


def _refilling(catalog: Catalog, account: Account, meter: str, brand_id: str | None) -> list[Subscription]:
    brand_id = brand_id if catalog.meters[meter].per_brand else None
    return [
        each
        for each in account.subscriptions.values()
        if each.is_live and each.brand_id == brand_id and (first := account.purchase(each.first_purchase_id))
        if meter in (*first.terms.credits, *first.terms.allowances)
    ]


def _may_buy(catalog: Catalog, account: Account, product: str, now: int) -> bool:
    try:
        quote(catalog, account, product, None, now)
    except Refusal:
        return False
    return True
