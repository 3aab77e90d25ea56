"""What guests left is found without a query for each of them, and none of it is missed."""

import pytest

from bench.counting import counting
from birthmark.accounts.views import ledger_of
from birthmark.records import MINUTE
from tests.support import records
from tests.support.buyer import Buyer, ok


def test_every_guests_history_and_writing_is_shown_whichever_release_merged_it(sandbox):
    member = Buyer(sandbox).signs_in()
    writer, *others = (Buyer(sandbox, member.email) for _ in range(4))
    writer.buys("studio_yearly")
    writer.finishes("/api/documents", {"kind": "bio"})
    writer.finishes("/api/messages", {"text": "Hello"})
    for guest in others:
        sandbox.clock.ahead += 20 * MINUTE
        guest.buys("blueprint")
        guest.signs_in()
    sandbox.clock.ahead += 20 * MINUTE
    writer.signs_in()
    sandbox.drain()

    def shown():
        with counting(sandbox) as tally:
            lists = [ok(member.get(f"/api/{name}")) for name in ("documents", "messages", "ledger")]
        return lists, tally.operations.count("Query")

    account = records.account(member)
    whole = ledger_of(sandbox.shop, account)
    assert {entry.account_id for entry in whole} == set(account.ids)
    for limit in (1, 2, 3, 5, 8, len(whole) - 1, 100):
        latest = ledger_of(sandbox.shop, account, limit)
        assert [entry.at for entry in latest] == [entry.at for entry in whole[:limit]]
        assert len({entry.key for entry in latest}) == len(latest)
    (documents, messages, history), queries = shown()
    assert (len(documents), len(messages), len(history["entries"])) == (1, 1, len(whole))
    assert queries == 2 + 2 + 1

    records.edit(member, lambda books: books.account.guest_rows.clear())
    assert shown() == ([documents, messages, history], 3 * len(account.ids))


@pytest.mark.parametrize("receipt", ["own", "another"])
def test_more_guests_who_paid_add_no_request_to_a_page(sandbox, receipt):
    member = Buyer(sandbox).signs_in()

    def requests_after_two_more():
        for _ in range(2):
            guest = Buyer(sandbox, member.email if receipt == "own" else None)
            guest.buys("blueprint")
            sandbox.clock.ahead += 20 * MINUTE
            guest.email = member.email
            (member if receipt == "own" else guest).signs_in()
        sandbox.drain()
        with counting(sandbox) as tally:
            ok(member.get("/account"))
            ok(member.get("/studio"))
        return tally.operations

    assert requests_after_two_more() == requests_after_two_more()
    assert len(records.account(member).absorbed) == 4
