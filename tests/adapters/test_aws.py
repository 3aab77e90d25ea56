import time
from dataclasses import replace
from datetime import UTC, datetime
from types import SimpleNamespace

import botocore.session
import pytest
from moto.dynamodb.responses import DynamoHandler
from pynamodb.exceptions import GetError

from birthmark.adapters import aws, dynamodb, s3, ssm
from birthmark.media import attachment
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


@pytest.fixture
def pauses(monkeypatch):
    """The adapter's sleeps, which are recorded and not taken."""
    taken = []
    monkeypatch.setattr(dynamodb, "time", SimpleNamespace(time=time.time, sleep=taken.append))
    return taken


def read_at_most(monkeypatch, most):
    """Returns the number of keys in each request to come."""
    asked, whole = [], DynamoHandler.batch_get_item

    def some(handler):
        [(table, wanted)] = handler.body["RequestItems"].items()
        asked.append(len(wanted["Keys"]))
        wanted["Keys"], later = wanted["Keys"][:most], wanted["Keys"][most:]
        reply = whole(handler)
        reply.result["UnprocessedKeys"] = {table: {"Keys": later}} if later else {}
        return reply

    monkeypatch.setattr(DynamoHandler, "batch_get_item", some)
    return asked


@pytest.mark.parametrize(("most", "requests", "paused"), [(100, [100, 31], 0), (60, [100, 40, 31], 1)])
def test_many_records_are_read_with_a_pause_only_for_keys_left_for_later(
    sandbox, monkeypatch, pauses, most, requests, paused
):
    notes, asked = stored(sandbox.shop.store, 130), read_at_most(monkeypatch, most)
    found = sandbox.shop.store.get_many({note.key: Note for note in (*notes, Note(999))})
    assert found == {note.key: note for note in notes}
    assert (asked, len(pauses)) == (requests, paused)


def test_a_read_that_stays_throttled_pauses_longer_each_time_and_then_fails(sandbox, monkeypatch, pauses):
    wanted, asked = {note.key: Note for note in stored(sandbox.shop.store, 30)}, read_at_most(monkeypatch, 1)
    for _ in range(2):
        with pytest.raises(dynamodb.ReadThrottled, match="20 keys unread after 10 tries"):
            sandbox.shop.store.get_many(wanted)
    assert (len(asked), len(pauses)) == (20, 18)
    assert 0 < pauses[0] < pauses[2] < pauses[4] < pauses[8]
    assert pauses[:9] != pauses[9:]


def test_a_throttled_read_does_not_pause_into_the_end_of_its_invocation(sandbox, monkeypatch, pauses):
    wanted, asked = {note.key: Note for note in stored(sandbox.shop.store, 30)}, read_at_most(monkeypatch, 1)
    monkeypatch.setattr(dynamodb, "seconds_left", lambda: 3 - sum(pauses))
    with pytest.raises(dynamodb.ReadThrottled):
        sandbox.shop.store.get_many(wanted)
    assert 0 < sum(pauses) <= 1
    assert len(asked) == len(pauses) + 1 < 10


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
    store = Live(replace(sandbox.shop.settings, table="another", stack_table="another")).store
    with pytest.raises(GetError, match="ResourceNotFoundException"):
        store.get(Note, Note(1).key)


@pytest.mark.parametrize("region", ["us-east-1", "sa-east-1"])
@pytest.mark.parametrize("endpoint", [None, "http://127.0.0.1:9"])
def test_a_link_is_the_one_that_botocores_client_would_sign(sandbox, monkeypatch, region, endpoint):
    monkeypatch.delenv("AWS_ENDPOINT_URL")  # signing makes no request
    monkeypatch.setattr("botocore.auth.get_current_datetime", lambda: datetime(2026, 5, 4, tzinfo=UTC))
    settings = replace(sandbox.shop.settings, deployment="signing", aws_endpoint=endpoint, region=region)
    with aws.shared_session(settings) as session:
        session.set_credentials("key", "secret", "a/role's+token=")
    files, key, name = s3.S3Files(settings), "brands/a b/~é+1%.svg", "pão & mel; 100%+~日本.svg"
    asked = {"Bucket": settings.bucket, "Key": key, "ResponseContentDisposition": attachment(name)}
    assert files.link(key, name) == files._s3.generate_presigned_url("get_object", asked, s3.LINK_SECONDS)
