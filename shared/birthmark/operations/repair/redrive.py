"""Restarts stopped work: dead letters, builds that failed or never ran, and errands."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from msgspec import Struct

from birthmark.adapters.dead_letters import DeadLetters
from birthmark.billing.builds import order_build
from birthmark.billing.directory import account_of, jobs_of
from birthmark.billing.entitlement import access_to
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand
from birthmark.domain.job import Job, owner_of
from birthmark.domain.tasks import Build, Errand, Monthly, task_name
from birthmark.operations.dry_run import dry_if
from birthmark.operations.lookup import accounts_of
from birthmark.operations.progress import Progress, silent
from birthmark.operations.repair import outstanding
from birthmark.operations.repair.audit import BUILD_PATIENCE
from birthmark.records import DAY, Change
from birthmark.shop import Shop
from birthmark.transactions import transact


class Redriven(Struct, frozen=True):
    subject: str
    what: str
    is_left: bool = False  # it still needs the operator


def redrive(
    shop: Shop,
    who: str | None = None,
    *,
    days: int = 30,
    discard_unreadable: bool = False,
    dry_run: bool = False,
    progress: Progress = silent,
) -> list[Redriven]:
    """A failed errand that is more than `days` old is left, since its mail would be stale."""
    shop = dry_if(dry_run, shop)
    progress("Reading the table")
    if who is None:
        accounts = [account for account in shop.store.scan(Account) if account.brands]
        jobs = [job for job in shop.store.scan(Job) if job.state != "done"]
    else:
        accounts = accounts_of(shop, who)
        jobs = [job for account in accounts for job in jobs_of(shop, account)]
    owners = None if who is None else {owner for account in accounts for owner in account.ids}

    progress("Reading the dead letters")
    done = list(_dead_letters(shop, owners, discard_unreadable=discard_unreadable, dry_run=dry_run))
    sent, by_owner = {each.subject for each in done}, defaultdict(list)
    for job in jobs:
        by_owner[job.account_id].append(job)
        since = shop.now() - days * DAY
        if job.id not in sent and _has_stopped(job, since, shop.now()):
            progress(f"Sending {job.id}")
            if transact(shop, partial(_restart, shop, job.id, since)):
                why = f" after {job.failure}" if job.failure else ""
                done.append(Redriven(job.id, f"{task_name(job.task)} sent again{why}"))
    for number, account in enumerate(accounts, 1):
        progress(f"Checking the files of account {number} of {len(accounts)}")
        its_jobs = [job for owner in account.ids for job in by_owner[owner]]
        for brand_id in outstanding.assets_due(shop.catalog, account, shop.now()):
            if not outstanding.open_builds(its_jobs, brand_id) and (
                assets := transact(shop, partial(_rebuild, shop, account.id, brand_id))
            ):
                done.append(Redriven(brand_id, f"build ordered for {', '.join(assets)}"))
    return done


def _dead_letters(
    shop: Shop, owners: set[str] | None, *, discard_unreadable: bool, dry_run: bool
) -> Iterator[Redriven]:
    queue = DeadLetters(shop.settings)
    with queue.opened() as letters:
        for letter in letters:
            if owners is not None and owner_of(letter.job_id or "") not in owners:
                continue
            if letter.job_id is None and not discard_unreadable:
                what = "dead letter names no job; `birthmark redrive --discard-unreadable` removes it"
                yield Redriven(letter.id, what, is_left=True)
                continue
            # The row is stored as queued before the letter goes, so the sweep sends it even if this stops.
            is_sent = letter.job_id is not None and transact(shop, partial(_resend, shop, letter.job_id))
            if not dry_run:
                queue.discard(letter)
            what = "dead letter sent again" if is_sent else "dead letter removed: no job waits for it"
            yield Redriven(letter.job_id or letter.id, what)


def _resend(shop: Shop, job_id: str, change: Change) -> bool:
    job = shop.store.get(Job, Job.key_of(job_id))
    if job is None or not job.is_open or job.is_leased(shop.now()):
        return False
    job.queue(shop.now())
    change.put(job)
    return True


def _has_stopped(job: Job, since: int, now: int) -> bool:
    """A buyer's own request is never restarted once it has failed: its units went back to them."""
    if job.is_open:
        is_late = isinstance(job.task, Build | Errand) and now - job.created_at > BUILD_PATIENCE
        return not job.is_leased(now) and (is_late or job.failure is not None or job.due_at <= now)
    return job.state == "failed" and isinstance(job.task, Errand | Monthly) and job.created_at >= since


def _restart(shop: Shop, job_id: str, since: int, change: Change) -> bool:
    job = shop.store.get(Job, Job.key_of(job_id))
    if job is None or not _has_stopped(job, since, shop.now()):
        return False
    if not job.is_open:
        job.attempts, job.failure = 0, None
    job.queue(shop.now())
    change.put(job)
    return True


def _rebuild(shop: Shop, account_id: str, brand_id: str, change: Change) -> list[str]:
    account, now = account_of(shop, account_id), shop.now()
    brand = shop.store.get(Brand, Brand.key_of(brand_id))
    due = outstanding.assets_due(shop.catalog, account, now).get(brand_id)
    if brand is None or not due or brand.turns:
        return []
    for asset in outstanding.assets_lost(shop, brand, due):
        del brand.edition.files[asset]
    wanted = [asset for asset in due if asset in brand.failed or asset not in brand.edition.files]
    if wanted:
        brand.failed, brand.retries = [], 0
        change.put(brand)
        order_build(
            change, account.id, access_to(shop.catalog, account, brand_id, now), brand_id, wanted, now
        )
    return wanted
