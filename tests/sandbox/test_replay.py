import json
from pathlib import Path

import pytest

from birthmark_sandbox.errors import SandboxError
from birthmark_sandbox.paths import EVENTS
from birthmark_sandbox.replay import read_event, replay_event

STATUSES = {
    "accounts": 202, "actions": 202, "apps": 201, "brands": 201, "checkout": 200, "designs": 200,
    "downloads": 302, "entitlement": 200, "storefront": 200, "webhook": 200,
}  # fmt: skip
SAMPLE = (EVENTS / "brands.json").read_text(encoding="utf-8")


def replayed(sandbox, name):
    return replay_event(sandbox, read_event(EVENTS / f"{name}.json"))


def changed(name, **changes):
    return read_event(EVENTS / f"{name}.json") | changes


@pytest.mark.parametrize(("name", "status"), STATUSES.items())
def test_an_http_sample_reaches_its_function_and_succeeds(sandbox, name, status):
    assert replayed(sandbox, name)["statusCode"] == status


@pytest.mark.parametrize(("name", "task"), [("generate", "build"), ("errands", "notice")])
def test_a_queue_sample_does_a_real_job(sandbox, name, task):
    assert replayed(sandbox, name) == {"batchItemFailures": []}
    assert [json.loads(line)["task"] for line in sandbox.logs() if "job_done" in line] == [task]


@pytest.mark.parametrize(("name", "reports"), [("sweep", "PaidUndelivered"), ("monthly_brief", "month")])
def test_a_scheduled_sample_reaches_its_function(sandbox, name, reports):
    assert reports in replayed(sandbox, name)


def test_the_webhook_sample_is_what_grants_the_purchase(sandbox):
    replayed(sandbox, "webhook")
    assert len(sandbox.aws.queues.messages("PriorityQueue")) == 2  # Alive's build, and its first posts


def test_a_signature_that_was_saved_with_an_event_is_checked_like_any_other(sandbox):
    event = changed("webhook", headers={"stripe-signature": "t=1,v1=00"})
    assert replay_event(sandbox, event)["statusCode"] == 400
    assert sandbox.aws.queues.messages("PriorityQueue") == []


def test_an_event_that_names_no_function_needs_one_named(sandbox):
    event = changed("sweep", resources=[])
    with pytest.raises(SandboxError, match="--function"):
        replay_event(sandbox, event)
    with pytest.raises(SandboxError, match="There is no function 'broom'"):
        replay_event(sandbox, event, "broom")
    assert "PaidUndelivered" in replay_event(sandbox, event, "sweep")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_file_reads_the_same_however_an_editor_saved_it(tmp_path, encoding):
    (tmp_path / "event.json").write_bytes(SAMPLE.replace("\n", "\r\n").encode(encoding))
    assert read_event(tmp_path / "event.json") == json.loads(SAMPLE)


@pytest.mark.parametrize(
    ("saved", "complaint"),
    [
        (b"", "is not JSON"),
        (b'{\n"version": }', "line 2, column 12"),
        (SAMPLE.encode("cp1252"), r"line \d+ is not UTF-8"),
        (b"[]", "HTTP .* SQS or scheduled"),
        (b'{"Records": []}', "Records"),
        (b'{"rawPath": "/", "version": "1.0"}', "version"),
        (b'{"object": "event"}', "bare Stripe event"),
        (SAMPLE.replace("Forno", "{{oven}}").encode(), "{{oven}} is not a placeholder"),
        (b"[" * 100_000, "not a Lambda event"),
        (b" " * 7_000_000, "over 6 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_the_cause(tmp_path, saved, complaint):
    (tmp_path / "event.json").write_bytes(saved)
    with pytest.raises(SandboxError, match=complaint):
        read_event(tmp_path / "event.json")


def test_a_missing_file_or_a_folder_is_refused(tmp_path):
    for path in (tmp_path / "none.json", tmp_path, Path("events/none.json")):
        with pytest.raises(SandboxError, match="cannot be read"):
            read_event(path)
