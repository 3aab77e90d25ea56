"""The names of the console's buttons and fields, and advice that speaks of them.

Advice is written once, for the command line. `advice` puts the console's own name in place of each command
and flag.
"""

import re

from markupsafe import Markup, escape

# Each action's title, and the fields that it asks for.
FORMS = {
    "grant": ("Grant", ("what", "brand", "units", "until")),
    "revoke": ("Revoke", ("what", "brand", "units")),
    "move": ("Move", ("to",)),
    "receipt": ("Resend the receipt", ()),
    "refund": ("Refund", ("amount",)),
    "repaid": ("Record as repaid", ("amount",)),
    "export": ("Export", ()),
    "erase": ("Erase", ()),
    "reconcile": ("Settle from Stripe", ()),
    "redrive": ("Run the work again", ()),
    "sync": ("Sync Stripe", ()),
    "stage": ("Stage the evidence", ()),
    "submit": ("Submit to the bank", ()),
}
FIELDS = {
    "what": "What",
    "brand": "Brand",
    "units": "Units",
    "until": "Last day",
    "to": "To",
    "amount": "Amount",
    "reason": "Reason",
}
_IN_PLACE_OF = {name: f"“{title}”" for name, (title, _fields) in FORMS.items()} | {
    "doctor": "“Check again” under “Needs attention”",
    "evidence": "the evidence from the shop’s records",
    "explain": "the buyer’s page",
}
_MENTION = re.compile(rf"(?:\b(?P<run>[Rr]un) )?`(?P<code>[^`]+)`|(?<!\S)--(?P<field>{'|'.join(FIELDS)})\b")
_COMMAND = re.compile(r"birthmark (?:stripe )?(\w+)(?: [^\s-]\S*)?")


def advice(text: str, *, on_buyers_page: bool = False) -> Markup:
    names = _IN_PLACE_OF | ({"explain": "this page"} if on_buyers_page else {})
    parts, end = [], 0
    for mention in _MENTION.finditer(text):
        before, said = text[: mention.start()], _said(mention, names)
        starts_a_sentence = not before or before.endswith(". ")
        parts += [before[end:], said[0].upper() + said[1:] if starts_a_sentence else said]
        end = mention.end()
    return Markup().join([*parts, text[end:]])


def _said(mention: re.Match[str], names: dict[str, str]) -> Markup:
    run, code, field = mention.group("run", "code", "field")
    if field:
        return escape(f"“{FIELDS[field]}”")
    if (command := _COMMAND.fullmatch(code)) and command[1] in names:
        return escape(("use " if run else "") + names[command[1]])
    where = " in a terminal" if code.startswith(("birthmark ", "aws ")) else ""
    return Markup("{}<code>{}</code>{}").format("run " if run else "", code, where)
