"""Releases the holds that an app did not end in time."""

from functools import partial

from birthmark.apps.holds import release_if_expired
from birthmark.domain.apps import APP_HOLDS
from birthmark.shop import Shop
from birthmark.sweep.report import Report
from birthmark.transactions import transact


def release_expired_holds(shop: Shop, report: Report) -> None:
    for row, _expires_at in shop.store.listed(APP_HOLDS, due_by=shop.now()):
        if report.is_out_of_time:
            return
        with report.continue_on_error(hold=row.sort):
            report.counts["ReleasedHold"] += transact(shop, partial(release_if_expired, shop, row))
