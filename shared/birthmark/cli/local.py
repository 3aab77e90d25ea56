"""Commands that run the sandbox. It is an optional extra, so it is imported only when one is used."""

import json
import os
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from birthmark_sandbox.sandbox import Sandbox

_EXTRA_MODULES = ("birthmark_sandbox", "moto", "flask_cors", "yaml", "requests")

Catalog = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A catalog to use instead of catalog.toml.")
]
Claude = Annotated[
    bool, typer.Option("--claude", help="Write with Claude, on your ANTHROPIC_API_KEY. Costs money.")
]
Bedrock = Annotated[
    bool, typer.Option("--bedrock", help="Paint with Bedrock, on your AWS account. Costs money.")
]
Verbose = Annotated[bool, typer.Option("--verbose", "-v", help="Show the handlers' logs and metrics.")]


@contextmanager
def plain_failures() -> Iterator[None]:
    """Turns a missing extra, or the sandbox's own refusal, into one line and exit status 1."""
    try:
        from birthmark_sandbox.errors import SandboxError

        try:
            yield
        except SandboxError as error:
            sys.exit(str(error))
    except ModuleNotFoundError as error:
        if (error.name or "").split(".")[0] not in _EXTRA_MODULES:
            raise
        sys.exit("This command needs the `sandbox` extra: install Birthmark again as `birthmark[sandbox]`.")


def sandbox(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 picks a free one.")] = 8000,
    state: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Keep everything here over a restart.")
    ] = None,
    catalog: Catalog = None,
    claude: Claude = False,
    bedrock: Bedrock = False,
    stripe_test: Annotated[
        bool, typer.Option("--stripe-test", help="Use Stripe's test mode, on your STRIPE_SECRET_KEY.")
    ] = False,
    verbose: Verbose = False,
    sample: Annotated[
        bool, typer.Option("--sample", help="Fill an empty shop with three months of trade.")
    ] = False,
    app_events: Annotated[
        bool, typer.Option("--app-events", help="Send events for your other apps, and list them.")
    ] = False,
) -> None:
    """Run the whole shop on 127.0.0.1, with no account, key or network."""
    with plain_failures():
        from birthmark_sandbox.aws.bus import EVENTS_ON
        from birthmark_sandbox.environment import real_services
        from birthmark_sandbox.sample_trade import fill_with_sample
        from birthmark_sandbox.sandbox import Sandbox

        if sample and (claude or bedrock or stripe_test):
            sys.exit("--sample makes dozens of purchases, so it runs only with no real service.")
        real = real_services(os.environ, claude=claude, bedrock=bedrock, stripe_test=stripe_test)
        # Not an Event: a second signal can interrupt the first one's handler while it holds the lock.
        stops: list[int] = []
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, lambda number, _: stops.append(number))
        environment = real.environment | (EVENTS_ON if app_events else {})
        with Sandbox(port, state, catalog, environment, real.parameters, verbose) as running:
            if sample:
                fill_with_sample(running, typer.echo, lambda: bool(stops))
            facts = {
                "Controls": f"{running.url}/_sandbox/  (mailbox, refunds, clock)",
                "Console": f"{running.url}/_console/  (figures, buyers, disputes)",
                "Payments": "Stripe test mode" if stripe_test else "simulated; no card is charged",
                "Writing": "Claude" if claude else "offline writer",
                "Pictures": "Bedrock" if bedrock else "offline painter",
                "State": f"kept in {state}" if state else "forgotten at exit (--state DIR keeps it)",
            }
            typer.echo(f"Birthmark is open at {running.url}\n")
            typer.echo("".join(f"  {name:<10}{value}\n" for name, value in facts.items()))
            typer.echo("Ctrl-C stops it.")
            while not stops:
                time.sleep(0.1)
            for stop in (signal.SIGINT, signal.SIGTERM):
                signal.signal(stop, signal.SIG_DFL)  # a second one does not wait for running jobs


@contextmanager
def own_sandbox(catalog: Path | None, *, claude: bool, bedrock: bool, verbose: bool) -> Iterator["Sandbox"]:
    with plain_failures():
        from birthmark_sandbox.environment import real_services
        from birthmark_sandbox.sandbox import Sandbox

        real = real_services(os.environ, claude=claude, bedrock=bedrock, stripe_test=False)
        with Sandbox(0, None, catalog, real.environment, real.parameters, verbose) as running:
            yield running


def demo(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to save the files.")],
    catalog: Catalog = None,
    claude: Claude = False,
    bedrock: Bedrock = False,
    verbose: Verbose = False,
) -> None:
    """Buy a brand in a sandbox of its own, upgrade it, and save the downloads."""
    with own_sandbox(catalog, claude=claude, bedrock=bedrock, verbose=verbose) as running:
        from birthmark_sandbox.demo import run_demo

        run_demo(running, out, typer.echo)


def replay(
    file: Annotated[Path, typer.Argument(help="A Lambda event as JSON, such as events/webhook.json.")],
    function: Annotated[
        str | None, typer.Option(help="Its handler, if the event does not show which.")
    ] = None,
    verbose: Verbose = False,
) -> None:
    """Run an event through its handler, in a sandbox of its own, and print the result."""
    with plain_failures():
        from birthmark_sandbox.replay import read_event, replay_event
        from birthmark_sandbox.sandbox import Sandbox

        event = read_event(file)
        with Sandbox(verbose=verbose) as running:
            outcome = replay_event(running, event, function)
    typer.echo(json.dumps(outcome, indent=2, ensure_ascii=False))
