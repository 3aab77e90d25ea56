"""Gathers the commands."""

import sys
from collections.abc import Callable

import typer

from birthmark.cli import (
    console,
    keys,
    live,
    local,
    moving,
    payments,
    proof,
    repairing,
    reporting,
    setting_up,
    supporting,
)
from birthmark.cli.flags import Command, Group
from birthmark.errors import Misconfigured, Refusal

app = typer.Typer(
    cls=Group,
    help="Run, try and operate a Birthmark shop.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,  # they would print local variables, keys among them
)

for command in (local.sandbox, local.demo, proof.proof, local.replay, live.live):
    app.command(cls=Command, rich_help_panel="On this machine")(command)

stripe = typer.Typer(cls=Group, help="Set Stripe up from the catalog.", no_args_is_help=True)
stripe.command(cls=Command)(setting_up.sync)
app.add_typer(stripe, name="stripe", rich_help_panel="Setting up")
app.add_typer(keys.keys, name="keys", rich_help_panel="Setting up")

_OPERATING: dict[str, tuple[Callable[..., None], ...]] = {
    "Setting up": (setting_up.doctor, setting_up.import_accounts),
    "One buyer": (
        supporting.explain,
        supporting.grant,
        supporting.revoke,
        moving.move,
        supporting.export,
        supporting.erase,
    ),
    "One payment": (payments.refund, payments.repaid, payments.receipt, payments.evidence),
    "The whole shop": (
        console.console,
        console.overview,
        repairing.audit,
        repairing.reconcile,
        repairing.redrive,
        repairing.restore,
        reporting.economics,
        reporting.sales,
    ),
}
for panel, commands in _OPERATING.items():
    for operation in commands:
        app.command(cls=Command, rich_help_panel=panel)(operation)


def run() -> None:
    try:
        app()
    except (Misconfigured, Refusal) as error:
        sys.exit(str(error))
