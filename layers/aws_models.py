"""Cuts botocore's data down to what the shop calls. Making a client parses it, at every cold start."""

import gzip
import json
import shutil
from pathlib import Path
from typing import Any

SERVICES = ("bedrock-runtime", "dynamodb", "events", "s3", "ses", "sqs", "ssm", "xray")
# These have many operations each, so only those that are called are kept.
OPERATIONS = {
    "events": ("PutEvents",),
    # CreateBucket is never called, but botocore reads it to sign an upload's form.
    "s3": ("CreateBucket", "DeleteObject", "GetObject", "ListObjectsV2", "PutObject"),
    "ssm": ("GetParameter",),
    "xray": ("GetSamplingRules", "GetSamplingTargets"),  # by the X-Ray SDK, which makes its client on import
}


def trim(data: Path) -> None:
    for service in data.glob("*/"):
        if service.is_dir() and service.name not in SERVICES:
            shutil.rmtree(service)
    prefixes = {_trim_model(model) for model in data.glob("*/*/service-2.json.gz")}

    for rules in data.glob("*/*/endpoint-rule-set-1.json.gz"):
        rules.with_suffix("").write_text(_compact(json.loads(gzip.decompress(rules.read_bytes()))))
        rules.unlink()

    endpoints = json.loads((data / "endpoints.json").read_bytes())
    for partition in endpoints["partitions"]:
        partition["services"] = {
            name: each for name, each in partition["services"].items() if name in prefixes
        }
    (data / "endpoints.json").write_text(_compact(endpoints))


def _trim_model(packed: Path) -> str:
    """Most of a model is prose. Returns the name under which the service's endpoints are listed."""

    def without_prose(part: dict[str, Any]) -> dict[str, Any]:
        # Emptied, not removed: botocore expects the key in places.
        return part | {"documentation": ""} if isinstance(part.get("documentation"), str) else part

    model = json.loads(gzip.decompress(packed.read_bytes()), object_hook=without_prose)
    if called := OPERATIONS.get(packed.parents[1].name):
        model["operations"] = {name: model["operations"][name] for name in called}
        used = _shapes_in(model["operations"], model["shapes"], set())
        model["shapes"] = {name: shape for name, shape in model["shapes"].items() if name in used}
    packed.with_suffix("").write_text(_compact(model))
    packed.unlink()
    return str(model["metadata"]["endpointPrefix"])


def _shapes_in(part: object, shapes: dict[str, Any], found: set[str]) -> set[str]:
    """Adds to `found` every shape that this part of a model refers to, directly or not."""
    if isinstance(part, dict):
        if isinstance(name := part.get("shape"), str) and name not in found:
            found.add(name)
            _shapes_in(shapes[name], shapes, found)
        part = list(part.values())
    for inner in part if isinstance(part, list) else ():
        _shapes_in(inner, shapes, found)
    return found


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))
