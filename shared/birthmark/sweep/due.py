"""Removes what has fallen due on a list, with one transaction for each row."""

from collections.abc import Callable
from functools import partial

from birthmark.records import Change, Key
from birthmark.shop import Shop
from birthmark.sweep.report import Report
from birthmark.transactions import transact


def remove_due(
    shop: Shop, report: Report, list_name: str, metric: str, remove: Callable[[Shop, Key, Change], int]
) -> None:
    """`remove` returns how many things it removed."""
    for key, _ in shop.store.listed(list_name, due_by=shop.now()):
        if report.is_out_of_time:
            return
        with report.continue_on_error(partition=key.partition, row=key.sort):
            report.counts[metric] += transact(shop, partial(remove, shop, key))
