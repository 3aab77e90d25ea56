"""What a restored table knows about its own restoring, and what the bucket keeps for that day."""

from birthmark.errors import Unavailable
from birthmark.i18n import N_
from birthmark.records import Key, Record

# The bucket is not restored, so what must outlive a backup is kept there. It holds no personal data.
ERASURES, MOVES, SENT_MAIL = "journal/erased/", "journal/moved/", "journal/sent/"
REVOKED_KEYS, DECISIONS = "journal/revoked/", "journal/decided/"


class Restoration(Record, kw_only=True):
    """It names its table, since a later backup of that table holds a copy of this row."""

    stored_as = "Restoration"

    table: str
    began_at: int
    backup_at: int  # of the latest activity that the backup shows
    finished_at: int | None = None
    moves_done: list[str] = []
    unsettled: list[str] = []  # the Checkout Sessions that had failed when the shop was opened

    @staticmethod
    def key_of(table: str) -> Key:
        return Key("restoration", table)

    @property
    def key(self) -> Key:
        return self.key_of(self.table)


class BeingRestored(Unavailable):
    def __init__(self) -> None:
        super().__init__("being_restored", N_("The shop is closed for a repair. Please try again later."))
