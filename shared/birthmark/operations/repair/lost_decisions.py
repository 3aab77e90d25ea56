"""Puts back the refunds that were decided after a backup, before any sale is settled again."""

from functools import partial

from birthmark.billing.decision_journal import decision_notes
from birthmark.billing.directory import account_of
from birthmark.billing.matching import create_order_for
from birthmark.domain.decision import Decided
from birthmark.domain.order import Order
from birthmark.records import Change
from birthmark.shop import Shop
from birthmark.transactions import transact


def recover_decisions(shop: Shop) -> None:
    for note in decision_notes(shop):
        if order := shop.store.get(Order, Order.key_of(note.order_id)) or _order_of_a_link(shop, note):
            transact(shop, partial(_recover, shop, order.id, note))


def _order_of_a_link(shop: Shop, note: Decided) -> Order | None:
    """None for a sale in test mode, once the key is a live one."""
    sale = shop.stripe.sale(note.session_id)
    return create_order_for(shop, sale) if sale else None


def _recover(shop: Shop, order_id: str, note: Decided, change: Change) -> None:
    order = shop.store.get(Order, Order.key_of(order_id))
    assert order is not None
    account = account_of(shop, order.account_id)
    purchase = account.purchase(note.purchase_id)
    if purchase is None:
        order.decided = order.decided | {note.purchase_id: note}
        change.put(order)
    elif len(purchase.decisions) < len(note.decisions):
        purchase.recover(note)
        change.put(account)
