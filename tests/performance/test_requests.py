import pytest

from bench.growth import HISTORY, OWN, growth
from birthmark.domain.ledger import LedgerEntry
from tests.support.sketches import sketch_instead


@pytest.fixture(scope="module")
def tallies(running_sandbox):
    with pytest.MonkeyPatch.context() as patch:
        sketch_instead(patch)
        return growth(running_sandbox)


def test_a_download_is_two_consistent_reads_and_its_record(tallies):
    download = tallies.first["download"]
    assert (download.operations, download.loose_reads) == (["GetItem", "GetItem", "PutItem"], 0)


def test_ten_times_the_accounts_and_history_take_the_same_requests_and_items(tallies, running_sandbox):
    _, small, large = tallies
    assert large == small
    assert 0 < small["account page"].items_read < 2 * HISTORY
    assert len(list(running_sandbox.shop.store.scan(LedgerEntry))) >= 10 * HISTORY


def test_ten_times_a_buyers_brands_photos_designs_posts_and_guests_take_the_same_requests(tallies):
    first, busy, _ = tallies
    assert {name: tally.operations for name, tally in busy.items()} == {
        name: tally.operations for name, tally in first.items()
    }
    more = {name: busy[name].items_read - first[name].items_read for name in first}
    assert more["studio page"] == more["photo list"] == 9 * OWN
    assert more["account page"] == 2 * 9 * OWN  # the brands, and an entry of each guest
    assert more["entitlement"] == more["download"] == more["fulfilment"] == more["design page"] == 0


def test_nothing_scans_the_table(tallies):
    assert [name for name, tally in tallies.large_shop.items() if "Scan" in tally.operations] == []
