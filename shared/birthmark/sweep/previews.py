"""Removes the unbought previews, and so the birth data, of guests who have not come back."""

from birthmark.billing.ledger import Books, queue_job
from birthmark.billing.visits import PREVIEW_LIST, GuestVisit, unbought_previews
from birthmark.domain.account import Account
from birthmark.domain.tasks import RemovePreviews
from birthmark.records import Change, Key
from birthmark.shop import Shop
from birthmark.sweep.due import remove_due
from birthmark.sweep.report import Report


def remove_unvisited_previews(shop: Shop, report: Report) -> None:
    remove_due(shop, report, PREVIEW_LIST, "RemovedPreview", _remove)


def _remove(shop: Shop, key: Key, change: Change) -> int:
    """A visit or a Checkout at the same moment writes one of the same rows, so one of the two runs again."""
    visit = shop.store.get(GuestVisit, key)
    if visit is None or visit.due_at > shop.now():
        return 0
    guest = shop.store.get(Account, Account.key_of(visit.account_id))
    unbought = [each for each in unbought_previews(guest) if each in visit.brand_ids] if guest else []
    if guest and any(each in guest.checkouts for each in unbought):
        return 0  # a payment may be on its way
    change.delete(visit)
    if guest and unbought:
        guest.brands = {each: assets for each, assets in guest.brands.items() if each not in unbought}
        queue_job(Books(guest, change, shop.now()), RemovePreviews(unbought))
    return len(unbought)
