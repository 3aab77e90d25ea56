"""Undoes a merge: a guest takes back what it brought to an account that turned out not to be its payer's."""

from collections import Counter
from collections.abc import Sequence

from birthmark.accounts.moves import TAKEN_BACK
from birthmark.accounts.planners import separate_feeds
from birthmark.accounts.transfers import Belongings, belongings, hand_over, orders_of, transfer
from birthmark.billing.directory import account_of
from birthmark.billing.ledger import Books, queue_job
from birthmark.billing.review import review
from birthmark.brand.lookup import brands_of
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand
from birthmark.domain.ledger import LedgerEntry
from birthmark.domain.order import Order
from birthmark.domain.purchase import Purchase
from birthmark.domain.tasks import HandOver, TellFormerAddress, UpdateKits
from birthmark.records import Conflict
from birthmark.shop import Shop


def holder_of(shop: Shop, guest: Account) -> Account:
    """The account that an absorbed guest is in. For a step of a transaction."""
    holder = account_of(shop, str(guest.merged_into))
    if guest.id not in holder.absorbed:
        raise Conflict  # it was taken back after it was read
    return holder


def take_back(shop: Shop, holder: Books, guest: Account, *, was_present: bool) -> Books:
    """`was_present` says that the holder signed in on the guest's browser, and so may have made brands there.

    The holder keeps all that is its own.
    """
    account, books = holder.account, Books(guest, holder.change, holder.now)
    entered: Counter[str] = Counter()
    for entry in shop.store.under(LedgerEntry, LedgerEntry.prefix(guest.id)):
        entered.update(entry.lots)
    moving = _brought_by(shop, holder, guest, was_present)
    moving.lots |= entered.keys() & account.lots.keys()
    transfer(shop, holder, books, moving, TAKEN_BACK, entered, closes_links=True)
    separate_feeds(shop, holder.change, guest, account)
    account.absorbed.remove(guest.id)
    account.guest_rows.pop(guest.id, None)
    if any(brand.photos for brand in brands_of(shop, account)):
        queue_job(holder, UpdateKits())  # some of those photos may be the guest's
    account.unproven_receipts.pop(guest.id, None)
    guest.merged_into, guest.claimed_at, guest.still_shows = None, None, []
    # Only once, or claiming, spending and correcting would make credits without end.
    if not was_present and not guest.was_taken_back:
        _give_back_units(books, entered)
    guest.was_taken_back = True
    if account.email:
        queue_job(holder, TellFormerAddress("taken_back", account.email, account.language))
    review(shop, holder)
    review(shop, books)
    return books


def later_previews(
    brands: list[Brand], paid: list[Purchase], paid_for: set[str | None], orders: Sequence[Order] = ()
) -> set[str]:
    """On a shared computer, a preview that was made after the payment is taken to be the next person's."""
    opened = max((order.created_at for order in orders), default=None)  # if no payment is reported yet
    last_paid = max((purchase.at for purchase in paid if not purchase.is_renewal), default=opened)
    return {b.id for b in brands if last_paid and b.created_at > last_paid and b.id not in paid_for}


def _brought_by(shop: Shop, holder: Books, guest: Account, was_present: bool) -> Belongings:
    """Orders and brands go on naming the guest after a merge, unless an operator has moved them."""
    account = holder.account
    orders = {order.id: order for order in orders_of(shop, account) if order.account_id == guest.id}
    paid = [purchase for purchase in account.purchases if purchase.order_id in orders]
    made = [brand for brand in brands_of(shop, account) if brand.made_by == guest.id]
    kept: set[str] = set()
    if was_present:
        paid_for = {*(order.brand_id for order in orders.values()), *(purchase.brand_id for purchase in paid)}
        bought_since = {b.id for b in made if b.id not in paid_for and account.purchases_for(b.id)}
        kept = later_previews(made, paid, paid_for, list(orders.values())) | bought_since
    hand_over(shop, holder, HandOver(sorted(kept), []))
    brands = {brand.id for brand in made} - kept
    own_gift = f"gift_{guest.id.removeprefix('acct_')}_"
    gifts = [
        p
        for p in account.purchases
        if not (p.order_id or p.subscription_id) and (p.brand_id in brands or p.id.startswith(own_gift))
    ]
    moving = belongings(account, brands, paid + gifts)
    moving.orders |= orders.keys()
    return moving


def _give_back_units(books: Books, entered: Counter[str]) -> None:
    """What the wrong address spent. `entered` is what each lot held when it was claimed."""
    for lot in books.account.lots.values():
        spent = entered.get(lot.id, lot.granted) - lot.available - lot.withdrawn
        if spent > 0:
            lot.available += spent
            books.enter("restore", lot.purchase_id or "", meter=lot.meter, lots={lot.id: spent})
