"""The layer's trimmed copy of botocore's data must address and sign exactly as the published one does."""

import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import botocore
import pytest
from botocore.config import Config
from botocore.loaders import Loader
from botocore.session import get_session

from birthmark.adapters.aws import client
from birthmark.adapters.s3 import S3Files
from birthmark.adapters.ssm import SsmParameters
from layers import aws_models

PUBLISHED = Path(botocore.__file__).with_name("data")
CALLS = {
    "events": ("put_events", {"Entries": [{"Source": "birthmark", "DetailType": "A", "Detail": "{}"}]}),
    "bedrock-runtime": ("invoke_model", {"modelId": "model", "body": b"{}"}),
    "dynamodb": ("get_item", {"TableName": "table", "Key": {"pk": {"S": "one"}}}),
    "s3": ("get_object", {"Bucket": "bucket", "Key": "logo.svg"}),
    "ses": ("send_raw_email", {"RawMessage": {"Data": b"Hello"}}),
    "sqs": ("send_message", {"QueueUrl": "queue", "MessageBody": "{}"}),
    "ssm": ("get_parameter", {"Name": "site-url"}),
    "xray": ("get_sampling_rules", {}),
}


class Prepared(Exception):
    """Stops a request before it is sent."""


@pytest.fixture(scope="module")
def trimmed(tmp_path_factory):
    data = tmp_path_factory.mktemp("data")
    for service in (*aws_models.SERVICES, "sts"):
        shutil.copytree(PUBLISHED / service, data / service)
    for file in PUBLISHED.glob("*.json"):
        shutil.copy(file, data)
    aws_models.trim(data)
    return data


def request_made_with(data, service, region):
    def stop(request, **_):
        scope = request.headers["Authorization"].decode().partition(",")[0].split("/")[2:]
        raise Prepared(request.url, request.body, scope)

    session = get_session()
    session.register_component("data_loader", Loader([str(data)], include_default_search_paths=False))
    session.set_credentials("key", "secret")
    made = session.create_client(service, region, config=Config(retries={"total_max_attempts": 1}))
    made.meta.events.register("before-send", stop)
    operation, parameters = CALLS[service]
    with pytest.raises(Prepared) as prepared:
        getattr(made, operation)(**parameters)
    return prepared.value.args


@pytest.mark.parametrize("region", ["us-east-1", "sa-east-1"])
@pytest.mark.parametrize("service", aws_models.SERVICES)
def test_a_request_has_the_same_address_body_and_signing_scope(trimmed, service, region):
    assert request_made_with(trimmed, service, region) == request_made_with(PUBLISHED, service, region)


def test_other_services_and_their_endpoints_are_gone(trimmed):
    assert {folder.name for folder in trimmed.iterdir() if folder.is_dir()} == set(aws_models.SERVICES)
    assert (trimmed / "endpoints.json").stat().st_size < (PUBLISHED / "endpoints.json").stat().st_size / 10


def test_the_xray_sdk_can_be_imported_with_only_the_trimmed_data(trimmed):
    script = (
        "import sys, botocore.loaders; botocore.loaders.Loader.BUILTIN_DATA_PATH = sys.argv[1]\n"
        "from aws_xray_sdk.core import patch; patch(['botocore'])"
    )
    offline = {"AWS_EC2_METADATA_DISABLED": "true"}
    subprocess.run([sys.executable, "-c", script, trimmed], env=offline, check=True)


def test_the_adapters_work_with_only_the_operations_that_are_kept(trimmed, sandbox, monkeypatch):
    monkeypatch.setenv("AWS_DATA_PATH", str(trimmed))
    settings = replace(sandbox.shop.settings, deployment="trimmed")  # so it has a session of its own
    assert not hasattr(client("s3", settings), "copy_object")
    assert {name for name in vars(S3Files) if name[0] != "_"} == {
        "put",
        "get",
        "link",
        "upload_form",
        "keys",
        "delete_under",
    }
    files, parameters = S3Files(settings), SsmParameters(settings)
    files.put("a/logo.svg", b"<svg/>")
    assert (files.get("a/logo.svg"), files.keys("a/")) == (b"<svg/>", ["a/logo.svg"])
    assert "X-Amz-Signature" in files.link("a/logo.svg", "logo.svg")
    assert "x-amz-signature" in files.upload_form("a/photo", 5)[1]
    files.delete_under("a/")
    assert files.keys("a/") == []
    assert (parameters.get("site-url"), parameters.get("absent")) == (sandbox.url, None)
