"""Tells an app what an account may do, and until when."""

from msgspec import Struct
from msgspec.structs import asdict

from birthmark.apps.callers import Caller
from birthmark.apps.refusals import NoSuchAccount, invalid
from birthmark.billing.directory import account_of
from birthmark.billing.entitlement import Entitlement, entitlement, valid_until
from birthmark.domain.account import Account, EmailOwner
from birthmark.text import email_address


class Who(Struct, frozen=True, forbid_unknown_fields=True):
    account_id: str | None = None
    email: str | None = None


class AppEntitlement(Entitlement, frozen=True):
    account_id: str
    valid_until: int | None  # null when time alone will not change it


def check(caller: Caller, who: Who) -> AppEntitlement:
    account, catalog, now = _named(caller, who), caller.shop.catalog, caller.shop.now()
    if account is None or account.state == "erased":
        raise NoSuchAccount()
    access = asdict(entitlement(catalog, account, now))
    return AppEntitlement(**access, account_id=account.id, valid_until=valid_until(catalog, account, now))


def _named(caller: Caller, who: Who) -> Account | None:
    with caller.refusing_after_the_key():
        if (who.account_id is None) == (who.email is None):
            raise invalid("account_id", "Give either account_id or email.")
        row = None if who.email is None else EmailOwner.key_of(email_address(who.email))
    if row is None:
        return caller.read_account(str(who.account_id))[1]
    owner = caller.read({row: EmailOwner})[1].get(row)
    if isinstance(owner, EmailOwner) and owner.account_id:
        return account_of(caller.shop, owner.account_id)
    return None
