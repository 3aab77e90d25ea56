"""Fills the table with copies of what one real buyer left in it."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from birthmark.accounts.merging import absorb
from birthmark.billing.ledger import Books
from birthmark.content.records import Exchange
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand, SavedDesign
from birthmark.domain.job import Job
from birthmark.domain.ledger import LedgerEntry
from birthmark.domain.posts import Month
from birthmark.domain.upload import Upload
from birthmark.ids import new_id
from birthmark.records import Change, Record
from birthmark.shop import Shop

_IN_A_TRANSACTION = 100
_CLEAR = 100_000  # of the numbers that the buyer's next real messages will take


class Made(NamedTuple):
    """One of each thing that a buyer makes."""

    brand: Brand
    photo: Upload
    design: SavedDesign
    month: Month

    @classmethod
    def by(cls, shop: Shop, account: Account, brand_id: str) -> "Made":
        [brand] = shop.store.under(Brand, Brand.key_of(brand_id))
        [photo] = shop.store.under(Upload, Upload.prefix(account.id))
        [design] = shop.store.under(SavedDesign, SavedDesign.prefix(brand_id))
        [month] = shop.store.under(Month, Month.prefix(brand_id))
        return cls(brand, photo, design, month)

    def copies(self, account_id: str, brand_id: str, month: str) -> "Made":
        """A new brand and photo for that account, and a design and a month for that brand."""
        photo = replace(self.photo, id=new_id("upload"), account_id=account_id, version=0)
        values = self.design.values | {"photo": photo.id}
        return Made(
            replace(self.brand, id=new_id("brand"), made_by=account_id, version=0),
            photo,
            replace(self.design, id=new_id("design"), brand_id=brand_id, values=values, version=0),
            replace(self.month, brand_id=brand_id, month=month, version=0),
        )


def add_others_work(shop: Shop, like: Made, number: int) -> None:
    """That many brands, photos, designs and months of posts, which are not the buyer's."""
    copies = (like.copies(new_id("acct"), new_id("brand"), like.month.month) for _ in range(number))
    _store(shop, [row for made in copies for row in made])


def add_own_work(shop: Shop, account: Account, like: Made, number: int) -> None:
    """That many more brands and photos for the buyer, and designs and earlier months for their brand."""
    rows: list[Record] = [account]
    for _ in range(number):
        made = like.copies(account.id, like.brand.id, f"{2020 - len(account.brands)}-01")
        account.brands[made.brand.id] = []
        rows += made
    _store(shop, rows)


def merge_guests(shop: Shop, account: Account, number: int) -> None:
    """Each brings an entry of its own ledger, as a guest who has paid does."""
    stored, merged = Change(), Change()
    guests = [Account(id=new_id("acct"), created_at=shop.now()) for _ in range(number)]
    for guest in guests:
        Books(guest, stored, shop.now()).enter("standing")
    shop.store.commit(stored)
    books = Books(account, merged, shop.now())
    for guest in guests:
        absorb(shop, books, guest.id, is_present=True)
    shop.store.commit(merged)


def add_accounts(shop: Shop, like: Account, number: int) -> None:
    _store(shop, [replace(like, id=new_id("acct"), version=0) for _ in range(number)])


def add_history(shop: Shop, account: Account, number: int) -> None:
    """That many more ledger entries, finished jobs and messages, each."""
    [entry] = shop.store.under(LedgerEntry, LedgerEntry.prefix(account.id), 1)
    [exchange] = shop.store.under(Exchange, Exchange.prefix(account.id), 1)
    job = shop.store.get(Job, Job.key_of(exchange.id))
    assert job is not None
    rows: list[Record] = []
    for later in range(1, number + 1):
        job_id = Job.id_for(account.id, new_id("once"))
        rows += [
            replace(entry, number=account.ledger_length + later, at=account.created_at, version=0),
            replace(job, id=job_id, version=0),
            replace(exchange, id=job_id, number=exchange.number + _CLEAR + later, version=0),
        ]
    account.ledger_length += number
    _store(shop, [*rows, account])


def _store(shop: Shop, rows: Sequence[Record]) -> None:
    for start in range(0, len(rows), _IN_A_TRANSACTION):
        change = Change()
        change.put(*rows[start : start + _IN_A_TRANSACTION])
        shop.store.commit(change)
