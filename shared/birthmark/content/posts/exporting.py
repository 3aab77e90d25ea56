"""The job that makes an export's file."""

from itertools import chain

from birthmark.billing.directory import account_of
from birthmark.content.posts.links import open_links, picture_link
from birthmark.content.posts.requests import export_key
from birthmark.content.posts.sets import PostSet, chosen, sets_of
from birthmark.content.records import Planner
from birthmark.domain.tasks import ExportPosts
from birthmark.errors import Refusal
from birthmark.i18n import Translator
from birthmark.jobs.lifecycle import Attempt, books_for
from birthmark.records import Change
from birthmark.shop import Shop


def export_posts(attempt: Attempt, task: ExportPosts) -> None:
    shop, job = attempt.shop, attempt.job

    def load(change: Change) -> PostSet | None:
        if task.format == "zip":
            return chosen(sets_of(shop, account_of(shop, job.account_id), task.brand_id), task.month)
        found = chosen(sets_of(shop, books_for(shop, change, job).account, task.brand_id), task.month)
        if found:
            open_links(found.record)
        return found and found.store(change, {})

    try:
        found = attempt.save(load)
    except Refusal:  # it was refunded while the job waited
        found = None
    if found is None:
        attempt.refuse("locked", lambda change: None)
    else:
        shop.files.put(export_key(job, task), _file(shop, found, task))


def _file(shop: Shop, found: PostSet, task: ExportPosts) -> bytes:
    # These are slow to load, and a logo on the same worker would wait for them.
    from birthmark.content.posts.archive import month_files, planner_files, post_files, zipped
    from birthmark.content.posts.calendars import buffer_csv, calendar_file, metricool_csv
    from birthmark.content.posts.pictures import Pictures

    account, record, pictures, _ = (
        found.account,
        found.record,
        Pictures(shop, found),
        Translator(task.language),
    )
    if task.format == "zip":
        if isinstance(record, Planner):
            others = planner_files(account, record, shop.files.get, shop.now(), _)
        else:
            others = month_files(found, pictures, _)
        return zipped(chain(post_files(found, pictures), others))
    shown = (name for name, post in found.posts.items() if pictures.has(post))
    links = {name: picture_link(shop, account.id, record, name) for name in shown}
    if task.format == "ics":
        return calendar_file(found, links, shop.catalog.shop.name, shop.now())
    return (buffer_csv if task.format == "buffer" else metricool_csv)(found, links, task.time)
