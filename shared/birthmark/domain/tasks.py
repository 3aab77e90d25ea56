"""The kinds of task that a job can run, with their arguments."""

from typing import Literal

from msgspec import Struct

from birthmark.domain.content import DocumentKind, WizardAnswers
from birthmark.domain.edits import Edit
from birthmark.domain.order import Hint

NoticeKind = Literal[
    "receipt", "payment_failed", "partly_refunded", "refunded", "suspended", "restored", "lost",
    "duplicate", "surplus", "renewal_failed", "cancelled", "returned", "renewal_reminder", "resumed",
    "partly_lost", "repayable", "repaid", "whose", "unanswered", "payment_pending", "charge_raised",
    "moved_out", "moved_in", "recovered",
]  # fmt: skip
ExportFormat = Literal["zip", "ics", "buffer", "metricool"]


class _Task(Struct, frozen=True, omit_defaults=True, tag_field="task"):
    pass


class Build(_Task, frozen=True, tag="build"):
    brand_id: str
    assets: list[str]  # those newly owed when it was queued; the worker makes whatever is owed by then


class Regenerate(_Task, frozen=True, tag="regenerate"):
    brand_id: str
    element: str
    direction: str = ""


class ApplyEdit(_Task, frozen=True, tag="edit"):
    brand_id: str
    edit: Edit


class DrawMarks(_Task, frozen=True, tag="marks"):
    brand_id: str
    wish: str = ""


class DeleteBrand(_Task, frozen=True, tag="delete_brand"):
    brand_id: str


class WriteDocument(_Task, frozen=True, tag="document"):
    kind: DocumentKind
    brand_id: str | None
    language: str
    direction: str = ""


class Reply(_Task, frozen=True, tag="reply"):
    text: str
    brand_id: str | None
    language: str


class PlanFeed(_Task, frozen=True, tag="blueprint"):
    answers: WizardAnswers
    language: str
    brand_id: str | None = None  # as `Planner` has it


class TakePhoto(_Task, frozen=True, tag="photo"):
    post: int  # not the slot, which a reordering may change before the job runs
    wish: str = ""


class ExportFeed(_Task, frozen=True, tag="feed_export"):
    language: str


class ExportPosts(_Task, frozen=True, tag="posts_export"):
    format: ExportFormat
    language: str
    time: str  # of day, for a scheduler
    brand_id: str | None = None  # None, as the month is, for the Feed Planner
    month: str | None = None


class WritePosts(_Task, frozen=True, tag="posts"):
    brand_id: str
    month: str
    is_rewrite: bool = False


class WriteBrief(_Task, frozen=True, tag="brief"):
    brand_id: str
    month: str


class FanOut(_Task, frozen=True, tag="fan_out"):
    list_name: str
    month: str
    position: int = 0


class MailBrief(_Task, frozen=True, tag="brief_mail"):
    brand_id: str
    month: str


class Notify(_Task, frozen=True, tag="notice"):
    kind: NoticeKind
    product: str
    brand_id: str | None = None
    amount: int = 0
    currency: str = ""
    until: int | None = None
    order_id: str | None = None
    stops_subscription: bool = False
    reason: str = ""  # chooses among a kind's wordings
    purchase_id: str | None = None
    unused: int = 0  # also refunded, for the days of a subscription that this makes unusable


class Refund(_Task, frozen=True, tag="refund"):
    purchase_id: str


class CancelSubscription(_Task, frozen=True, tag="cancel"):
    subscription_id: str


class Settle(_Task, frozen=True, tag="settle"):
    hint: Hint


class Erase(_Task, frozen=True, tag="erase"):
    brand_ids: list[str]
    other_accounts: list[str] = []  # where the erased address still pays for a subscription
    is_theirs: bool = False  # the buyer said that what waits for the address is somebody else's


class UpdateCustomers(_Task, frozen=True, tag="update_customers"):
    customers: list[str]


class TellFormerAddress(_Task, frozen=True, tag="former_address"):
    kind: Literal["email_changed", "taken_back", "said_mine"]
    email: str  # emptied once the mail is sent
    language: str
    orders: list[str] = []


class RemovePreviews(_Task, frozen=True, tag="remove_previews"):
    brand_ids: list[str]


class HandOver(_Task, frozen=True, tag="hand_over"):
    """The rest of a transfer to the job's account, which was too large for one transaction."""

    brand_ids: list[str]
    job_ids: list[str]
    closes_links: bool = False


class CleanUpload(_Task, frozen=True, tag="clean_upload"):
    owner_id: str  # the account that it is stored under, which may be a guest that has merged
    upload_id: str


class DeleteUpload(_Task, frozen=True, tag="delete_upload"):
    owner_id: str
    upload_id: str


class UpdateKits(_Task, frozen=True, tag="update_kits"):
    """Remakes each kit that shows a photo that the account no longer has, or this one."""

    moved_focus: str | None = None  # an upload's id


class Announce(_Task, frozen=True, tag="announce"):
    """Tells the operator's other apps that what the job's account may do has changed."""

    version: int
    merged_into: str | None = None


class Erased(_Task, frozen=True, tag="erased"):
    """Stands in for a task that held a buyer's words, so that its cost stays on record."""

    was: str


Errand = (
    FanOut
    | MailBrief
    | Notify
    | Refund
    | CancelSubscription
    | Settle
    | Erase
    | DeleteBrand
    | UpdateCustomers
    | TellFormerAddress
    | RemovePreviews
    | HandOver
    | DeleteUpload
    | UpdateKits
    | Announce
)
Task = (
    Build
    | Regenerate
    | ApplyEdit
    | DrawMarks
    | WriteDocument
    | Reply
    | PlanFeed
    | TakePhoto
    | ExportFeed
    | ExportPosts
    | WritePosts
    | WriteBrief
    | CleanUpload
    | Errand
    | Erased
)
# Owed by a subscription, and not asked for.
Monthly = WritePosts | WriteBrief


def task_name(task: Task) -> str:
    return task.was if isinstance(task, Erased) else str(task.__struct_config__.tag)
