"""Removes uploads that were never finished, and originals that no upload is waiting for."""

from birthmark.domain.job import Job
from birthmark.domain.tasks import DeleteUpload
from birthmark.domain.upload import ORIGINALS, UNFINISHED, Upload
from birthmark.records import Change, Key
from birthmark.shop import Shop
from birthmark.sweep.due import remove_due
from birthmark.sweep.report import Report


def remove_unfinished_uploads(shop: Shop, report: Report) -> None:
    remove_due(shop, report, UNFINISHED, "RemovedUpload", _remove)


def _remove(shop: Shop, key: Key, change: Change) -> int:
    upload = shop.store.get(Upload, key)
    if upload is None or upload.file or upload.expires_at > shop.now():
        return 0
    change.delete(upload)
    if upload.job_id:  # its worker died, and may have stored the cleaned files first
        change.put(Job.new(upload.account_id, DeleteUpload(upload.account_id, upload.id), shop.now()))
    return 1


def remove_stray_originals(shop: Shop, report: Report) -> None:
    """A form can be posted again after its photo was cleaned or deleted, or its account erased."""
    rows = {name: _row_of(name) for name in shop.files.keys(ORIGINALS)}
    uploads = shop.store.get_many(dict.fromkeys(rows.values(), Upload))
    for name, key in rows.items():
        if report.is_out_of_time:
            return
        upload = uploads.get(key)
        if not isinstance(upload, Upload) or upload.file:
            shop.files.delete_under(name)


def _row_of(original: str) -> Key:
    account_id, _, upload_id = original.removeprefix(ORIGINALS).partition("/")
    return Upload.key_of(account_id, upload_id)
