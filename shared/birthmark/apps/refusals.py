"""Refusals of an app's request. Its developer reads them, so they are not translated."""

from birthmark.errors import Forbidden, Invalid, NotAllowedNow, NotFound, SignInFirst, TooFast


class BadKey(SignInFirst):
    def __init__(self) -> None:
        super().__init__("bad_key", "Send a key that is not revoked, as `Authorization: Bearer <key>`.")


class MayNotSpend(Forbidden):
    def __init__(self, spends: list[str]) -> None:
        message = "This key may spend only {meters}." if spends else "This key may only read."
        super().__init__("may_not_spend", message, meters=", ".join(spends))


class NoSuchAccount(NotFound):
    def __init__(self) -> None:
        message = "There is no such account. An email finds one only after its owner has signed in."
        super().__init__("account_not_found", message)


class NoSuchHold(NotFound):
    def __init__(self) -> None:
        super().__init__("hold_not_found", "This app has no such hold.")


class HoldEnded(NotAllowedNow):
    def __init__(self, state: str) -> None:
        super().__init__(f"hold_{state}", "This hold has already been {state}.", state=state)


class TooManyHolds(TooFast):
    def __init__(self, limit: int) -> None:
        message = "This account has {limit} open holds. Capture or release some first."
        super().__init__("too_many_holds", message, limit=limit)


def invalid(field: str, problem: str) -> Invalid:
    return Invalid("invalid_request", "{problem}", field=field, problem=problem)
