"""What is stored about the operator's other apps: their keys, and the units that they reserve."""

from typing import Literal

from birthmark.records import DAY, Key, Listing, Record, account_partition

APP_HOLDS = "app_holds"
HoldState = Literal["held", "captured", "released"]
_REMEMBERED = 30 * DAY  # so long is a repeated request recognised


class AppKey(Record, kw_only=True, omit_defaults=True):
    stored_as = "AppKey"

    id: str
    app: str  # keys with one name are one app, so a key can be replaced while its holds are open
    digest: str
    created_at: int
    spends: list[str] = []
    revoked_at: int | None = None

    @staticmethod
    def key_of(key_id: str) -> Key:
        return Key("app_keys", key_id)

    @property
    def key(self) -> Key:
        return self.key_of(self.id)


class AppHold(Record, kw_only=True, omit_defaults=True):
    """What an app asked for, and how that ended. Its units are in the account's `holds`, as a job's are."""

    stored_as = "AppHold"

    id: str
    app: str
    meter: str
    units: int
    expires_at: int
    brand_id: str | None = None
    state: HoldState = "held"
    used: int = 0

    @staticmethod
    def key_of(hold_id: str) -> Key:
        return Key(account_partition(reserved_for(hold_id)), f"hold#{hold_id}")

    @property
    def key(self) -> Key:
        return self.key_of(self.id)

    @property
    def listing(self) -> Listing | None:
        return Listing(APP_HOLDS, self.expires_at) if self.state == "held" else None

    @property
    def forget_at(self) -> int | None:
        return None if self.state == "held" else self.expires_at + _REMEMBERED


def reserved_for(hold_id: str) -> str:
    """A hold's id contains the id of the account that the app named, so both are read in one request."""
    return "acct_" + hold_id.removeprefix("hold_").partition("_")[0]
