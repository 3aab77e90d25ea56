"""Prints what `birthmark restore` did, or would do."""

from collections.abc import Iterable

from birthmark.cli.screen import Screen
from birthmark.operations.formatting import counted, moment
from birthmark.operations.repair.restore import Restored


def show(screen: Screen, report: Restored, *, dry_run: bool) -> None:
    def section(title: str, lines: Iterable[str]) -> None:
        if listed := list(lines):
            screen.heading(title)
            screen.say("\n".join(f"  {line}" for line in listed))

    screen.say(f"The last activity in the backup {report.table} was at {moment(report.backup_at)}.")
    section("Settings to add to the table", report.settings_added)
    if report.was_open:
        screen.say("It has been restored already, and the shop is open. `birthmark audit` checks it.")
        return
    changes = ("\n    ".join([account_id, *told]) for account_id, told in report.changes.items())
    section(f"From Stripe, with {counted(report.orders_rebuilt, 'order')} made again", changes)
    section("Erased again", report.erased_again)
    section("Buyers who get one mail", (f"{who} must {what}" for who, what in report.must_act.items()))
    section("Owed outside Stripe. Check that you have not repaid these since the backup", report.to_repay)
    section("Moved to an account that was lost. Move each to its owner’s email again", report.to_move)
    section("Files of lost brands. Erasure does not reach them, so delete them soon", report.stray_folders)
    section("What cannot come back, if it came after the backup", report.cannot_come_back)
    screen.say()
    for session_id, why in report.failures.items():
        screen.aside(f"{session_id} was not settled. {why}", "red")
    if dry_run or report.is_open:
        screen.closing("The shop is open. In ten minutes, run `birthmark audit`.", dry_run=dry_run)
    if not report.is_open:
        flag = "--despite-failures, if a sale fails each time" if report.failures else "--yes"
        screen.say(f"The shop is still closed. To open it, run this again with {flag}.")
