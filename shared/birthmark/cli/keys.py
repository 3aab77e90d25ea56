"""Commands for the keys of the operator's other apps."""

from typing import Annotated

import typer

from birthmark.cli.flags import Command, Group
from birthmark.cli.options import AsJson, DryRun, Sandbox, Stage
from birthmark.cli.running import operating

keys = typer.Typer(
    cls=Group, help="Let your other apps check access and spend credits.", no_args_is_help=True
)


@keys.command(cls=Command)
def create(
    name: Annotated[str, typer.Argument(help="The app's name. Buyers see it in their history.")],
    spend: Annotated[
        list[str] | None,
        typer.Option(metavar="METER", help="A meter that it may spend; repeat for more. Without, it reads."),
    ] = None,
    stage: Stage = None,
    sandbox: Sandbox = None,
    dry_run: DryRun = False,
    as_json: AsJson = False,
) -> None:
    """Make a key, and show it once."""
    with operating(stage, sandbox, as_json) as (target, screen):
        from birthmark.operations.dry_run import dry_if
        from birthmark.operations.setup.keys import create_key

        made = create_key(dry_if(dry_run, target.shop), name, spend or ())
        if dry_run:
            screen.result({"id": None, "key": None})
            screen.closing("", dry_run=True)
            return
        screen.result(made)
        screen.say(made.key)
        if not as_json:
            screen.aside(f"This is {made.id}. Save the key now: it is not shown again.", "yellow")


@keys.command("list", cls=Command)
def show(stage: Stage = None, sandbox: Sandbox = None, as_json: AsJson = False) -> None:
    """Show each key's id, app and rights."""
    with operating(stage, sandbox, as_json) as (target, screen):
        from birthmark.operations.formatting import day
        from birthmark.operations.setup.keys import list_keys

        found = list_keys(target.shop)
        screen.result({"keys": found})
        rows = [
            (
                *(key.id, key.name, ", ".join(key.spends) or "nothing", day(key.created_at)),
                day(key.revoked_at) if key.revoked_at else "",
            )
            for key in found
        ]
        if rows:
            screen.table(rows, ("Id", "App", "May spend", "Created", "Revoked"))
        else:
            screen.say("There are no keys. `birthmark keys create` makes one.")


@keys.command(cls=Command)
def revoke(
    key_id: Annotated[str, typer.Argument(metavar="ID", help="The key's id.")],
    stage: Stage = None,
    sandbox: Sandbox = None,
    dry_run: DryRun = False,
    as_json: AsJson = False,
) -> None:
    """End a key. Its next request is refused, and its open holds are released within the hour."""
    with operating(stage, sandbox, as_json) as (target, screen):
        from birthmark.operations.dry_run import dry_if
        from birthmark.operations.setup.keys import revoke_key

        revoked = revoke_key(dry_if(dry_run, target.shop), key_id)
        screen.result(revoked)
        screen.say(f"{revoked.id}, of {revoked.name}")
        screen.closing("Revoked.", dry_run=dry_run)
