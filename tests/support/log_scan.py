"""Looks through the handlers' logs for what must never be in them."""

import re

from tests.support.buyer import ANSWERS, BIRTH, BRAND

_TYPED = [BRAND["name"], BRAND["idea"], BIRTH["date"], "Porto", *ANSWERS.values()]
_FORBIDDEN = {
    "an email": r"[\w.+-](@|%40)[\w-]+\.[a-z]{2,}",
    "a secret": r"whsec_|[sr]k_(test|live)_|sk-ant-|_secret_|acct_\w+\.[0-9a-f]{64}|token=|v1=[0-9a-f]{64}",
    "an app's key": r"key_[0-9a-f]{20}_",
    "a payload": r"customer_details|\\?\"object\\?\": ?\\?\"",
    "birth data": r"\b19\d\d-\d\d-\d\d|\\?\"(lat|lon|birth)\\?\"",
    "what a buyer typed": "|".join(map(re.escape, _TYPED)),
}


def leaks(lines):
    return [
        (kind, line[:600])
        for line in lines
        for kind, pattern in _FORBIDDEN.items()
        if re.search(pattern, line)
    ]
