"""API keys: which ones work, and the rights that a restricted one lacks."""

import base64
from collections.abc import Iterable
from contextlib import suppress

from birthmark_sandbox.stripe_sim.errors import ApiError, ControlError

RIGHTS = """account balance_transaction charge checkout_session coupon customer dispute early_fraud_warning
    event invoice payment_intent payment_link portal price product promotion_code refund subscription
    tax_settings webhook_endpoint"""
_RIGHT_BY_KIND = {
    "billing_portal.configuration": "portal",
    "billing_portal.session": "portal",
    "invoice_payment": "invoice",
    "radar.early_fraud_warning": "early_fraud_warning",
}


def key_in(authorization: str) -> str:
    scheme, _, key = authorization.partition(" ")
    if scheme.lower() == "basic":
        with suppress(ValueError):
            return base64.b64decode(key).decode().partition(":")[0]
    return key if scheme.lower() == "bearer" else ""


class Keys:
    def __init__(self, revoked: set[str]) -> None:
        self._revoked = revoked
        self._lacking: dict[str, set[str]] = {}

    def restrict(self, key: str, lacks: Iterable[str]) -> None:
        lacking = set(lacks)
        if not lacking <= {f"{right}:{access}" for right in RIGHTS.split() for access in ("read", "write")}:
            raise ControlError(
                422, f"A right is <name>:read or <name>:write, of: {', '.join(RIGHTS.split())}."
            )
        self._lacking[key] = lacking

    def check(self, key: str, is_live: bool) -> None:
        mode = "live" if is_live else "test"
        if not key:
            raise ApiError("You did not provide an API key.", status=401)
        if not key.startswith((f"sk_{mode}_", f"rk_{mode}_", f"rkcs_{mode}_")) or key in self._revoked:
            message = f"Invalid API Key provided: {key[:8]}****. The simulator takes {mode} keys."
            raise ApiError(message, status=401)

    def check_right(self, key: str, kind: str, access: str) -> None:
        """A key that may not read a kind may not write it either."""
        right = _RIGHT_BY_KIND.get(kind, kind.replace(".", "_"))
        if self._lacking.get(key, set()) & {f"{right}:read", f"{right}:{access}"}:
            message = (
                f"The provided key '{key[:8]}****' does not have the required permissions for this endpoint. "
                f"Having the 'rak_{right}_{access}' permission would allow this request to continue."
            )
            raise ApiError(message, status=403)
