"""A note in the bucket of each refund that the shop decides. It is written before anybody hears of it.

Stripe shows that money went back, but not why. After a backup, the shop could otherwise decide differently.
"""

import msgspec

from birthmark.domain.account import Account
from birthmark.domain.decision import Decided
from birthmark.domain.purchase import Purchase
from birthmark.domain.restoration import DECISIONS
from birthmark.shop import Shop


def note_decisions(shop: Shop, account: Account, purchase: Purchase) -> None:
    if not (purchase.decisions and purchase.order_id):
        return
    subscription = account.subscriptions.get(purchase.subscription_id or "")
    note = Decided(
        purchase_id=purchase.id,
        order_id=purchase.order_id,
        session_id=subscription.first_purchase_id if subscription else purchase.id,
        decisions=tuple(purchase.decisions),
        refund_due=purchase.refund_due,
        refund_failures=purchase.refund_failures,
    )
    # A slow job must not replace a later note with an earlier one.
    shop.files.put(f"{DECISIONS}{purchase.id}-{len(note.decisions)}.json", msgspec.json.encode(note))


def decision_notes(shop: Shop) -> list[Decided]:
    """The latest of each purchase."""
    notes = (msgspec.json.decode(shop.files.get(key), type=Decided) for key in shop.files.keys(DECISIONS))
    latest = {note.purchase_id: note for note in sorted(notes, key=lambda note: len(note.decisions))}
    return list(latest.values())
