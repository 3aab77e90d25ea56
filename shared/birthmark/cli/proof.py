"""The command that shows an operator what the shop would sell."""

from pathlib import Path
from typing import Annotated

import typer

from birthmark.cli.local import Bedrock, Catalog, Claude, Verbose, own_sandbox


def proof(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to save the sheet and the files.")],
    brands: Annotated[
        int, typer.Option(min=1, max=3, help="How many to make, each in its own language.")
    ] = 3,
    catalog: Catalog = None,
    claude: Claude = False,
    bedrock: Bedrock = False,
    verbose: Verbose = False,
) -> None:
    """Make a few whole brands in a sandbox of their own, and put them on one contact sheet."""
    with own_sandbox(catalog, claude=claude, bedrock=bedrock, verbose=verbose) as running:
        from birthmark_sandbox.proof import run_proof

        run_proof(running, out, brands, typer.echo)
