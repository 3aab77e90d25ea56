"""One sweep. Every part reads a list of what is outstanding; none scans the table."""

from birthmark.shop import Shop
from birthmark.sweep.deliveries import resend_jobs, retry_failed_builds, write_backlogs
from birthmark.sweep.holds import release_expired_holds
from birthmark.sweep.payments import read_events, remind_of_renewals, settle_open_orders
from birthmark.sweep.previews import remove_unvisited_previews
from birthmark.sweep.report import Report
from birthmark.sweep.uploads import remove_stray_originals, remove_unfinished_uploads
from birthmark.telemetry import count, log

_REPAIRS = (
    settle_open_orders,
    read_events,
    remind_of_renewals,
    write_backlogs,
    resend_jobs,
    release_expired_holds,
    retry_failed_builds,
    remove_unvisited_previews,
    remove_unfinished_uploads,
    remove_stray_originals,
)


def sweep(shop: Shop, *, is_paced: bool = False) -> dict[str, int]:
    report = Report(is_paced)
    for done, repair in enumerate(_REPAIRS):
        report.share_time(len(_REPAIRS) - done)
        with report.continue_on_error(repair=repair.__name__):
            repair(shop, report)
    for metric, value in report.counts.items():
        if value or metric == "PaidUndelivered":  # always sent, so that its alarm notices a silent sweep
            count(metric, value)
    log.info("swept", extra=report.counts)
    return dict(report.counts)
