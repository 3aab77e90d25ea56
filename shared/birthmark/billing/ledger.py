"""Changes an account together with its ledger entries and the jobs that the change calls for."""

from birthmark.domain.account import Account
from birthmark.domain.job import Job
from birthmark.domain.ledger import EntryKind, LedgerEntry
from birthmark.domain.tasks import Notify, Task
from birthmark.records import Change


class Books:
    """An account that is being changed, with the change that will store it and its new ledger entries."""

    def __init__(self, account: Account, change: Change, now: int) -> None:
        self.account = account
        self.change = change
        self.now = now
        self.new_purchases: set[str] = set()  # first recorded in this change
        change.put(account)

    def enter(
        self,
        kind: EntryKind,
        ref: str = "",
        *,
        meter: str | None = None,
        lots: dict[str, int] | None = None,
        reason: str = "",
        app: str = "",
    ) -> None:
        self.account.ledger_length += 1
        self.change.add(
            LedgerEntry(
                account_id=self.account.id,
                number=self.account.ledger_length,
                at=self.now,
                kind=kind,
                ref=ref,
                meter=meter,
                lots=lots or {},
                reason=reason,
                app=app,
            )
        )


def queue_job(books: Books, task: Task, *, priority: bool = False) -> None:
    """Adds a job to the change. A notice is dropped when the account has no address."""
    if not isinstance(task, Notify) or books.account.mail_address:
        books.change.add(Job.new(books.account.id, task, books.now, priority=priority))
