"""Making, changing, copying and deleting a design."""

from collections.abc import Callable
from typing import Any

from msgspec import Struct, json

from birthmark.billing.directory import update_account
from birthmark.billing.ledger import Books
from birthmark.designs.lookup import saved_design, saved_designs, template_named, unlocked_brand
from birthmark.designs.material import present_design
from birthmark.designs.refusals import TooManyDesigns
from birthmark.designs.values import completed
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand, SavedDesign
from birthmark.domain.designs import Values
from birthmark.ids import derived_id, new_id
from birthmark.shop import Shop


class NewDesign(Struct, frozen=True, forbid_unknown_fields=True):
    template: str
    values: dict[str, Any] = {}


class DesignChange(Struct, frozen=True, forbid_unknown_fields=True):
    values: dict[str, Any]


def create_design(
    shop: Shop, account: Account, brand: Brand, asked: NewDesign, key: str | None
) -> SavedDesign:
    values = _fitting(shop, account, brand, asked.template, asked.values, {})
    return _add(shop, account, brand, asked.template, values, key)


def copy_design(shop: Shop, account: Account, brand: Brand, design_id: str, key: str | None) -> SavedDesign:
    original = saved_design(shop, brand.id, design_id)
    return _add(shop, account, brand, original.template, original.values, key and key + design_id)


def change_design(
    shop: Shop, account: Account, brand: Brand, design_id: str, asked: DesignChange
) -> SavedDesign:
    """A slot that is left out keeps its value."""

    def step(books: Books) -> SavedDesign:
        design = saved_design(shop, brand.id, design_id)
        design.values = _fitting(shop, books.account, brand, design.template, asked.values, design.values)
        design.saved_at = books.now
        books.change.put(design)
        return design

    return _as_owner(shop, account, brand, step)


def delete_design(shop: Shop, account: Account, brand: Brand, design_id: str) -> SavedDesign:
    def step(books: Books) -> SavedDesign:
        design = saved_design(shop, brand.id, design_id)
        books.change.delete(design)
        return design

    return _as_owner(shop, account, brand, step)


def _fitting(
    shop: Shop, account: Account, brand: Brand, template_id: str, typed: dict[str, Any], kept: Values
) -> Values:
    template = template_named(template_id)
    return completed(shop, account, brand, present_design(shop, brand), template, typed, kept).values


def _add(
    shop: Shop, account: Account, brand: Brand, template: str, values: Values, key: str | None
) -> SavedDesign:
    # With the values in it, a repeat that carries later typing is saved too.
    design_id = derived_id("design", key, template, json.encode(values).decode()) if key else new_id("design")

    def step(books: Books) -> SavedDesign:
        kept = {design.id: design for design in saved_designs(shop, brand.id)}
        if design_id in kept:
            return kept[design_id]
        if len(kept) >= shop.catalog.limits.saved_designs:
            raise TooManyDesigns(shop.catalog.limits.saved_designs)
        design = SavedDesign(
            id=design_id, brand_id=brand.id, template=template, values=values, saved_at=books.now
        )
        books.change.put(design)
        return design

    return _as_owner(shop, account, brand, step)


def _as_owner(
    shop: Shop, account: Account, brand: Brand, step: Callable[[Books], SavedDesign]
) -> SavedDesign:
    """The account is written too, so an erasure, move or refund that lands meanwhile makes this refuse."""

    def checked(books: Books) -> SavedDesign:
        unlocked_brand(shop, books.account, brand.id)
        return step(books)

    return update_account(shop, account, checked)
