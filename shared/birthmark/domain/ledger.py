"""An account's history. A lot's entries always add up to what is available in it."""

from typing import Literal

from birthmark.domain.purchase import Status
from birthmark.records import Key, Record, account_partition

MeterMove = Literal["grant", "reserve", "capture", "release", "withdraw", "restore", "expire"]
PurchaseEvent = Literal["partly_refunded", "partly_lost", "surplus", "placed", "stopped"]
AccountEvent = Literal[
    "merged", "demo_on", "demo_off", "erased", "moved_in", "moved_out", "email_changed", "receipt_corrected"
]
OperatorAction = Literal[
    "refund_asked",
    "repaid",
    "receipt_resent",
    "exported",
    "repaired",
    "evidence_staged",
    "evidence_submitted",
]
# A `Status` is a purchase's new one.
EntryKind = Literal[MeterMove, Status, PurchaseEvent, AccountEvent, OperatorAction]


class LedgerEntry(Record, kw_only=True, omit_defaults=True):
    stored_as = "LedgerEntry"

    account_id: str
    number: int
    at: int
    kind: EntryKind
    ref: str = ""  # the purchase, job, hold, subscription or account concerned
    meter: str | None = None
    lots: dict[str, int] = {}
    reason: str = ""
    app: str = ""  # the operator's other app that spent

    @staticmethod
    def prefix(account_id: str) -> Key:
        return Key(account_partition(account_id), "ledger#")

    @staticmethod
    def key_of(account_id: str, number: int) -> Key:
        return Key(account_partition(account_id), f"ledger#{number:09}")

    @property
    def key(self) -> Key:
        return self.key_of(self.account_id, self.number)

    @property
    def amount(self) -> int:
        return sum(self.lots.values())
