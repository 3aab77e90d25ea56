import ast
import re
from pathlib import Path

import pytest

from birthmark import operations
from birthmark.console.wording import advice
from tests.console.desk import text_of
from tests.support.buyer import ok


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("Run `birthmark stripe sync`.", "Use “Sync Stripe”."),
        ("If it has one, run `birthmark reconcile a@b.c`.", "If it has one, use “Settle from Stripe”."),
        ("Refund it. `birthmark explain pi_1` shows it.", "Refund it. The buyer’s page shows it."),
        ("--until 2020-01-01 has passed.", "“Last day” 2020-01-01 has passed."),
        ("Run `birthmark restore`.", "Run <code>birthmark restore</code> in a terminal."),
        ("Use `birthmark redrive --all`.", "Use <code>birthmark redrive --all</code> in a terminal."),
        ("Run `aws x --to <b>`.", "Run <code>aws x --to &lt;b&gt;</code> in a terminal."),
        ("<i>Set</i> `tax` in the catalog.", "&lt;i&gt;Set&lt;/i&gt; <code>tax</code> in the catalog."),
    ],
)
def test_advice_names_the_consoles_own_buttons_and_fields(written, shown):
    assert advice(written) == shown


def test_no_advice_asks_for_a_command_that_the_console_has_a_button_for():
    texts = [
        node.value
        for path in Path(operations.__file__).parent.rglob("*.py")
        if "importing" not in path.parts  # the console imports nothing
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and node.value.count("`") % 2 == 0
    ]
    left = {found for text in texts for found in re.findall("<code>birthmark ([a-z].*?)<", advice(text))}
    assert left == {"restore", "redrive --discard-unreadable"}


def test_the_pages_point_to_the_button_beside_the_advice(buyer, sandbox, desk):
    sandbox.stripe.deliver_webhooks = False
    buyer.buys("blueprint")
    for page in (ok(desk.gets(q=buyer.email)), ok(desk.gets("/attention"))):
        assert "Use “Settle from Stripe”. " in text_of(page)
        assert "/actions/reconcile" in page.text
        assert "birthmark reconcile" not in page.text
