"""The job record. It holds the job's whole state; a queue message holds only its id."""

from typing import Literal, NamedTuple

from msgspec import Struct

from birthmark.domain.purchase import Hold
from birthmark.domain.tasks import Errand, Monthly, Task
from birthmark.ids import derived_id, new_id, shard
from birthmark.records import DAY, HOUR, MINUTE, Key, Listing, Record, account_partition

JobState = Literal["queued", "running", "done", "failed"]
JOB_LISTS = tuple(f"jobs#{number}" for number in range(4))
SHOP = "acct_shop"  # owns the jobs that are nobody's in particular
HOLD_LIFETIME = HOUR


class Usage(Struct, frozen=True):
    """One call to a model. The offline generators report none."""

    model: str
    input_tokens: int = 0
    output_tokens: int = 0
    images: int = 0
    micro_usd: int = 0  # at list prices


class Work(NamedTuple):
    """A job that is about to be made."""

    task: Task
    hold: Hold | None = None
    is_priority: bool = False


class Job(Record, kw_only=True, omit_defaults=True):
    stored_as = "Job"

    id: str
    task: Task
    lane: str
    created_at: int
    due_at: int  # when the sweep should step in: a queued job is taken as stranded, a running one as dead
    delay: int | None = 0  # of its next message; None when something else will send it
    state: JobState = "queued"
    attempts: int = 0
    request: str = ""  # a digest of what was asked, to notice an Idempotency-Key that is reused
    hold_expires_at: int | None = None
    failure: str | None = None
    usage: list[Usage] = []
    result: Key | None = None  # the document or reply that it wrote
    ended_at: int | None = None
    # For its log lines. A job that another job orders has that job's.
    ordered_by: str | None = None  # the id of the request or scheduled run
    order_id: str | None = None  # the order whose settling made it necessary

    @classmethod
    def new(
        cls, account_id: str, task: Task, now: int, *, once_for: str | None = None, priority: bool = False
    ) -> "Job":
        """Jobs with the same `once_for` have the same id, so only the first is ever stored."""
        job_id = cls.id_for(account_id, once_for or new_id("once"))
        job = cls(id=job_id, task=task, lane=_lane(task, priority), created_at=now, due_at=now)
        job.queue(now)
        return job

    @staticmethod
    def id_for(account_id: str, once_for: str) -> str:
        return derived_id(f"job_{account_id.removeprefix('acct_')}", once_for)

    @staticmethod
    def key_of(job_id: str) -> Key:
        return Key(account_partition(owner_of(job_id)), f"job#{job_id}")

    @staticmethod
    def prefix(account_id: str) -> Key:
        return Key(account_partition(account_id), "job#")

    @property
    def key(self) -> Key:
        return self.key_of(self.id)

    @property
    def listing(self) -> Listing | None:
        if not self.is_open:
            return None
        due_at = min(self.due_at, self.hold_expires_at or self.due_at)
        return Listing(JOB_LISTS[shard(self.id, len(JOB_LISTS))], due_at)

    @property
    def is_tracked(self) -> bool:
        return not self.is_open and not isinstance(self.task, Errand)

    @property
    def forget_at(self) -> int | None:
        return self.created_at + 90 * DAY if self.account_id == SHOP and not self.is_open else None

    @property
    def account_id(self) -> str:
        return owner_of(self.id)

    @property
    def is_open(self) -> bool:
        return self.state in ("queued", "running")

    @property
    def is_to_be_sent(self) -> bool:
        return self.state == "queued" and self.delay is not None

    def is_leased(self, now: int) -> bool:
        return self.state == "running" and now < self.due_at

    def hold_has_expired(self, now: int) -> bool:
        return self.hold_expires_at is not None and self.hold_expires_at <= now

    def queue(self, now: int, delay: int | None = 0) -> None:
        # Briefs arrive all at once and wait their turn, which must not be mistaken for being stranded.
        patience = 12 * HOUR if self.lane == "briefs" else 2 * MINUTE
        self.state, self.delay, self.due_at = "queued", delay, now + (delay or 0) + patience


def owner_of(job_id: str) -> str:
    """A job's id holds its account's, so that it is stored with that account's other rows."""
    return "acct_" + job_id.removeprefix("job_").partition("_")[0]


def _lane(task: Task, priority: bool) -> str:
    if isinstance(task, Errand):
        return "errands"
    if priority:
        return "priority"
    return "briefs" if isinstance(task, Monthly) else "jobs"
