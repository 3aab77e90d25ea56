"""AWS, answered where botocore would open a socket.

DynamoDB is moto's, which decides every condition. The others only store what they are sent.
"""

import base64
import copy
import json
import zlib
from dataclasses import dataclass
from io import BytesIO
from urllib.parse import parse_qsl, unquote, urlsplit

import msgspec
from botocore.awsrequest import AWSResponse
from moto.core.model_instances import reset_model_data
from moto.dynamodb.models import dynamodb_backends

from birthmark_sandbox.aws.table import QuickTables, ask_table, with_bytes
from birthmark_sandbox.template import ACCOUNT, REGION

WRITES = ("PutItem", "TransactWriteItems", "UpdateItem", "DeleteItem")


@dataclass(eq=False)
class Message:
    queue: str
    body: str
    visible_at: int
    receives: int = 0


@dataclass(eq=False)
class SentMail:
    to: str
    raw: bytes
    at: int
    read: tuple | None = None  # its subject and text, once somebody has opened it
    may_repeat: bool = False  # its sender was struck before it could record the sending


class _Body(BytesIO):
    def stream(self):
        yield self.getvalue()


def reply(request, status, body, headers=None):
    data = body.encode() if isinstance(body, str) else body
    return AWSResponse(
        request.url, status, {"content-length": str(len(data)), **(headers or {})}, _Body(data)
    )


def addressed(request):
    """The service that a request is signed for, and its operation."""
    service = request.headers["Authorization"].decode().split("/")[3]
    target = request.headers.get("X-Amz-Target", b"").decode().rpartition(".")[2]
    return service, target or ("SendRawEmail" if service == "ses" else request.method)


def refusal(request, service, operation, is_conflict):
    """What the service answers when it throttles, or when two transactions meet."""
    if service == "s3":
        return reply(request, 503, "<Error><Code>SlowDown</Code></Error>")
    if service == "ses":
        return reply(request, 400, "<ErrorResponse><Error><Code>Throttling</Code></Error></ErrorResponse>")
    error = {"__type": "ThrottlingException", "message": "Rate exceeded"}
    if is_conflict and operation == "PutItem":
        error = {"__type": "TransactionConflictException", "message": "Transaction is ongoing for the item"}
    elif is_conflict and operation == "TransactWriteItems":
        others = [{"Code": "None"}] * (len(json.loads(request.body)["TransactItems"]) - 1)
        reasons = [{"Code": "TransactionConflict"}, *others]
        error = {
            "__type": "TransactionCanceledException",
            "Message": "Cancelled",
            "CancellationReasons": reasons,
        }
    return reply(request, 400, json.dumps(error))


class Services:
    def __init__(self, stack, parameters, now):
        self.files, self.messages, self.mail = {}, [], []
        self.overdrafts = []  # every negative balance that was ever stored
        self._parameters, self._now = parameters, now
        self._transactions = set()
        tables = dynamodb_backends[ACCOUNT][REGION]
        tables.reset()
        reset_model_data()  # moto keeps every object it ever made
        tables.__class__ = QuickTables
        ask_table("CreateTable", copy.deepcopy(stack.table))

    def answer(self, request, service, operation):
        return reply(request, *getattr(self, f"_{service}")(request, operation))

    def ask_table(self, operation, parameters):
        """The reply as botocore would give it, or None for an error, which is left to botocore to raise."""
        status, body = self._table(operation, msgspec.to_builtins(parameters))
        return {**json.loads(body, object_hook=with_bytes), "ResponseMetadata": {}} if status == 200 else None

    def _dynamodb(self, request, operation):
        return self._table(operation, json.loads(request.body))

    def _table(self, operation, asked):
        token = asked.get("ClientRequestToken")
        if token in self._transactions:
            return 200, "{}"  # DynamoDB applies a repeated transaction once; moto does not know that
        status, body = ask_table(operation, asked)
        if status == 200 and operation in WRITES:
            self._transactions |= {token} - {None}
            for write in [each.get("Put", {}) for each in asked.get("TransactItems", [])] or [asked]:
                self._look_for_overdraft(write.get("Item"))
        return status, body

    def _look_for_overdraft(self, row):
        if row and row["kind"]["S"] == "Account":
            text = (
                row["body"]["S"] if "body" in row else zlib.decompress(base64.b64decode(row["packed"]["B"]))
            )
            account = json.loads(text)
            lots, holds = (account.get(name, {}).values() for name in ("lots", "holds"))
            self.overdrafts += [lot for lot in lots if min(lot["available"], lot.get("withdrawn", 0)) < 0]
            self.overdrafts += [hold for hold in holds if min(hold.get("lots", {}).values(), default=0) < 0]

    def _s3(self, request, method):
        url = urlsplit(request.url)
        key = unquote(url.path[1:].partition("/")[2])
        if method == "PUT":
            self.files[key] = request.body.read() if hasattr(request.body, "read") else request.body
            return 200, ""
        if method == "DELETE":
            self.files.pop(key, None)
            return 204, ""
        if key:
            return (
                (200, self.files[key])
                if key in self.files
                else (404, "<Error><Code>NoSuchKey</Code></Error>")
            )
        prefix = dict(parse_qsl(url.query))["prefix"]
        found = "".join(
            f"<Contents><Key>{key}</Key></Contents>" for key in self.files if key.startswith(prefix)
        )
        return 200, f"<ListBucketResult>{found}</ListBucketResult>"

    def _sqs(self, request, operation):
        assert operation == "SendMessage"
        sent = json.loads(request.body)
        visible_at = self._now() + sent.get("DelaySeconds", 0)
        self.messages.append(Message(sent["QueueUrl"].rpartition("/")[2], sent["MessageBody"], visible_at))
        return 200, "{}"

    def _ses(self, request, operation):
        sent = dict(parse_qsl(request.body))
        raw = base64.b64decode(sent["RawMessage.Data"])
        self.mail.append(SentMail(sent["Destinations.member.1"], raw, self._now()))
        result = "<SendRawEmailResult><MessageId>1</MessageId></SendRawEmailResult>"
        return 200, f"<SendRawEmailResponse>{result}</SendRawEmailResponse>"

    def _ssm(self, request, operation):
        value = self._parameters.get(json.loads(request.body)["Name"].rpartition("/")[2])
        if value is None:
            return 400, json.dumps({"__type": "ParameterNotFound"})
        return 200, json.dumps({"Parameter": {"Value": value}})
