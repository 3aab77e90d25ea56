"""Puts back the refunds that were decided after a backup, before any sale is settled again."""

from functools import partial

from msgspec.structs import replace

from birthmark.billing.claims import note_receipt_email
from birthmark.billing.decision_journal import decision_notes
from birthmark.billing.directory import account_of
from birthmark.billing.ledger import Books
from birthmark.billing.matching import create_order_for
from birthmark.billing.recording import record_sale
from birthmark.domain.account import Account
from birthmark.domain.decision import Decided, RefundDecision
from birthmark.domain.order import Order
from birthmark.domain.sale import Sale
from birthmark.records import Change
from birthmark.shop import Shop
from birthmark.transactions import transact


def recover_decisions(shop: Shop) -> None:
    for note in decision_notes(shop):
        order = shop.store.get(Order, Order.key_of(note.order_id))
        if order is None:
            sale = shop.stripe.sale(note.session_id)
            if sale is None:  # it was in test mode, and the key is now a live one
                continue
            order = create_order_for(shop, sale)
        account = account_of(shop, order.account_id)
        known = account.purchase(note.purchase_id)
        if known is None or len(known.decisions) < len(note.decisions):
            decisions = tuple(_with_its_causes(shop, account, each) for each in note.decisions)
            transact(shop, partial(_recover, shop, order.id, replace(note, decisions=decisions)))


def _with_its_causes(shop: Shop, account: Account, decision: RefundDecision) -> RefundDecision:
    """A tier that was partly refunded needs the purchases that covered that part, so they are recorded first.

    An operator's gift cannot come back. Without it, the tier counts in full.
    """
    missing = [each for each in decision.because_of if decision.surplus and not account.purchase(each)]
    sales = [shop.stripe.sale(each) for each in missing]
    for sale in filter(None, sales):
        transact(shop, partial(_record_first_payment, shop, create_order_for(shop, sale).id, sale))
    return decision if all(sales) else replace(decision, surplus=0)


def _record_first_payment(shop: Shop, order_id: str, sale: Sale, change: Change) -> None:
    """Nothing is decided until the sale is settled."""
    order, account = _stored(shop, order_id)
    books = Books(account, change, shop.now())
    note_receipt_email(books, order, sale, shop.store)
    record_sale(books, order, replace(sale, payments=[p for p in sale.payments if p.id == sale.session_id]))
    change.put(order)


def _recover(shop: Shop, order_id: str, note: Decided, change: Change) -> None:
    order, account = _stored(shop, order_id)
    if purchase := account.purchase(note.purchase_id):
        purchase.recover(note)
        change.put(account)
    else:
        order.decided = order.decided | {note.purchase_id: note}
        change.put(order)


def _stored(shop: Shop, order_id: str) -> tuple[Order, Account]:
    order = shop.store.get(Order, Order.key_of(order_id))
    assert order is not None
    return order, account_of(shop, order.account_id)
