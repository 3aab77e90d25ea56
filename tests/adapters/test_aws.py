import time
from dataclasses import replace

import botocore.session
import pytest
from moto.dynamodb.responses import DynamoHandler
from pynamodb.exceptions import GetError

from birthmark.adapters import aws, ssm
from birthmark.records import Change, Key, Listing, Record
from birthmark.wiring import Live


class Note(Record):
    number: int
    text: str = ""

    @property
    def key(self):
        return Key("notes", f"note#{self.number:04}")

    @property
    def listing(self):
        return Listing("notes", self.number)


def stored(store, count, text=""):
    notes = [Note(number, text) for number in range(count)]
    for start in range(0, count, 50):
        change = Change()
        change.put(*notes[start : start + 50])
        store.commit(change)
    return notes


def test_many_records_are_read_though_dynamodb_leaves_some_for_later(sandbox, monkeypatch):
    notes, asked, whole = stored(sandbox.shop.store, 130), [], DynamoHandler.batch_get_item

    def sixty_at_a_time(handler):
        [(table, wanted)] = handler.body["RequestItems"].items()
        asked.append(len(wanted["Keys"]))
        wanted["Keys"], later = wanted["Keys"][:60], wanted["Keys"][60:]
        reply = whole(handler)
        reply.result["UnprocessedKeys"] = {table: {"Keys": later}} if later else {}
        return reply

    monkeypatch.setattr(DynamoHandler, "batch_get_item", sixty_at_a_time)
    found = sandbox.shop.store.get_many({note.key: Note for note in (*notes, Note(999))})
    assert found == {note.key: note for note in notes}
    assert asked == [100, 71, 11]


def test_a_list_longer_than_a_page_is_read_whole_or_to_its_limit(sandbox):
    store = sandbox.shop.store
    notes, prefix = stored(store, 200, "x" * 7000), Key("notes", "note#")  # a page is 1 MB
    assert store.under(Note, prefix) == notes[::-1]
    assert store.under(Note, prefix, limit=3) == notes[:-4:-1]
    assert len(list(store.scan(Note))) == 200
    assert list(store.listed("notes", 5, 6)) == [(note.key, note.number) for note in notes[5:7]]


def test_a_parameter_or_its_absence_is_kept_for_a_minute(sandbox, monkeypatch):
    parameters, names = ssm.SsmParameters(sandbox.shop.settings), ("site-url", "later")
    assert [parameters.get(name) for name in names] == [sandbox.url, None]
    sandbox.aws.put_parameters({"site-url": None, "later": " here\n"})
    assert [parameters.get(name) for name in names] == [sandbox.url, None]
    then = time.time() + ssm.CACHE_SECONDS
    monkeypatch.setattr(time, "time", lambda: then)
    assert [parameters.get(name) for name in names] == [None, "here"]


def test_the_table_makes_no_session_of_its_own(sandbox, monkeypatch):
    aws.client("ssm", sandbox.shop.settings)
    monkeypatch.delattr(botocore.session, "Session")
    [note] = stored(store := Live(sandbox.shop.settings).store, 1)
    assert store.get(Note, note.key) == note


def test_a_missing_table_is_an_error_and_not_a_missing_record(sandbox):
    store = Live(replace(sandbox.shop.settings, table="another")).store
    with pytest.raises(GetError, match="ResourceNotFoundException"):
        store.get(Note, Note(1).key)
