"""A note of each mail in the bucket, so that a shop that went back to a backup sends none twice."""

from collections.abc import Callable
from typing import TypeVar

from birthmark.billing.directory import account_of
from birthmark.domain.account import Account
from birthmark.domain.job import Job
from birthmark.domain.restoration import SENT_MAIL, Restoration
from birthmark.domain.tasks import MailBrief, Notify, TellFormerAddress
from birthmark.ids import digest
from birthmark.jobs.lifecycle import Attempt
from birthmark.shop import Shop
from birthmark.telemetry import log, log_failure

Mail = Notify | MailBrief | TellFormerAddress
M = TypeVar("M", bound=Mail)
# Settling a sale again finds that money went back, but not always why. So these count as the same news.
_MONEY_BACK = ("refunded", "partly_refunded", "duplicate", "surplus", "returned")
_OF_A_PERIOD = ("renewal_reminder", "charge_raised", "resumed")
_OF_A_SUBSCRIPTION = ("cancelled", "renewal_failed")


def once(send: Callable[[Attempt, M], None]) -> Callable[[Attempt, M], None]:
    def perform(attempt: Attempt, task: M) -> None:
        shop, job = attempt.shop, attempt.job
        account = account_of(shop, job.account_id)
        folders = [f"{SENT_MAIL}{digest(*topic)[:32]}/" for topic in _topics(account, job, task)]
        own = f"{SENT_MAIL}{job.id}.json"
        if _may_be_a_repeat(shop, account, job) and any(map(shop.files.keys, [own, *folders])):
            log.info("mail_not_repeated")
            return
        send(attempt, task)
        try:
            for key in (*(f"{folder}sent.json" for folder in folders), own):
                shop.files.put(key, b"{}")
        except Exception as error:  # failing the job would send the mail again
            log_failure("mail_not_noted", error)

    return perform


def _may_be_a_repeat(shop: Shop, account: Account, job: Job) -> bool:
    """It was in the backup, or the restore ordered it. A brief can be written again long after."""
    if not shop.settings.is_restored:
        return False
    restoration = shop.store.get(Restoration, Restoration.key_of(shop.settings.table))
    if restoration and _tells_of_one_of(restoration.unsettled, account, job):
        return True
    finished_at = restoration.finished_at if restoration else None
    return isinstance(job.task, MailBrief) or job.created_at <= (finished_at or job.created_at)


def _tells_of_one_of(sales: list[str], account: Account, job: Job) -> bool:
    """A guest who corrects their address is meant to get the receipt again."""
    task = job.task
    if not isinstance(task, Notify) or task.purchase_id not in sales:
        return False
    return task.kind in _MONEY_BACK or (task.kind == "receipt" and not account.corrected_at)


def _topics(account: Account, job: Job, task: Mail) -> list[tuple[str, ...]]:
    """What the mail says, by ids that Stripe gives back. The account and the brand may be lost."""
    if isinstance(task, MailBrief):
        return [("brief", task.brand_id, task.month)]
    if isinstance(task, TellFormerAddress):
        return [(task.kind, order_id) for order_id in task.orders]
    purchase = account.purchase(task.purchase_id or "")
    if purchase and task.kind in _MONEY_BACK:
        return [("money_back", purchase.id, str(purchase.promised))]
    if purchase:
        return [(task.kind, purchase.id, str(task.until) if task.kind in _OF_A_PERIOD else "")]
    if task.kind in _OF_A_SUBSCRIPTION:
        return [
            (task.kind, each.id, str(task.until))
            for each in account.subscriptions.values()
            if (each.product, each.brand_id) == (task.product, task.brand_id)
        ]
    return [(task.kind, task.order_id or job.account_id, task.product)]
