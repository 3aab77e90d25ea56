"""AWS, answered where botocore would open a socket. The table checks conditions; the rest only store."""

import base64
import json
import zlib
from dataclasses import dataclass
from io import BytesIO
from urllib.parse import parse_qsl, unquote, urlsplit

import msgspec
from botocore.awsrequest import AWSResponse

from birthmark_sandbox.aws.table import with_bytes
from tests.simulation.table import Table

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
    def __init__(self, parameters, now, on_accounts_written):
        self.files, self.messages, self.mail = {}, [], []
        self.events, self.versions = [], set()  # what apps were sent; each version that an account has had
        self.overdrafts = []  # every negative balance that was ever stored
        self.accounts = {}  # as they are stored; each write makes a new dict
        self._parameters, self._now, self._on_accounts_written = parameters, now, on_accounts_written
        self._rows, self._transactions = Table(), set()

    def backup(self):
        return self._rows.copy(), self.accounts

    def go_back(self, backup):
        self._rows, self.accounts = backup

    def answer(self, request, service, operation):
        return reply(request, *getattr(self, f"_{service}")(request, operation))

    def answer_directly(self, service, operation, parameters):
        """The reply as botocore would give it, or None for a call or an error that is left to botocore."""
        if service == "dynamodb":
            status, body = self._table(operation, msgspec.to_builtins(parameters))
            return (
                {**json.loads(body, object_hook=with_bytes), "ResponseMetadata": {}}
                if status == 200
                else None
            )
        if operation == "SendMessage":
            return self._queue(parameters)
        if operation == "PutObject":
            self.files[parameters["Key"]] = parameters["Body"]
            return {"ResponseMetadata": {}}
        if operation == "GetObject" and parameters["Key"] in self.files:
            return {"Body": BytesIO(self.files[parameters["Key"]])}
        return None

    def _dynamodb(self, request, operation):
        return self._table(operation, json.loads(request.body))

    def _table(self, operation, asked):
        token = asked.get("ClientRequestToken")
        if token in self._transactions:
            return 200, "{}"  # DynamoDB applies a repeated transaction once
        status, answer = self._rows.ask(operation, asked)
        if status == 200 and operation in WRITES:
            self._transactions |= {token} - {None}
            writes = [each.get("Put", {}) for each in asked.get("TransactItems", [])] or [asked]
            self._note_accounts(
                [w["Item"] for w in writes if "Item" in w and w["Item"]["kind"]["S"] == "Account"]
            )
        return status, json.dumps(answer)

    def _note_accounts(self, rows):
        texts = (
            r["body"]["S"] if "body" in r else zlib.decompress(base64.b64decode(r["packed"]["B"]))
            for r in rows
        )
        written = {account["id"]: account for account in map(json.loads, texts)}
        for account in written.values():
            lots, holds = (account.get(name, {}).values() for name in ("lots", "holds"))
            self.overdrafts += [lot for lot in lots if min(lot["available"], lot.get("withdrawn", 0)) < 0]
            self.overdrafts += [hold for hold in holds if min(hold.get("lots", {}).values(), default=0) < 0]
        self.versions |= {(row["pk"]["S"].partition("#")[2], int(row["version"]["N"])) for row in rows}
        before, self.accounts = self.accounts, self.accounts | written
        if written:
            self._on_accounts_written(before, written)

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
        return 200, json.dumps(self._queue(json.loads(request.body)))

    def _queue(self, sent):
        visible_at = self._now() + sent.get("DelaySeconds", 0)
        self.messages.append(Message(sent["QueueUrl"].rpartition("/")[2], sent["MessageBody"], visible_at))
        return {"MessageId": "1"}

    def _ses(self, request, operation):
        sent = dict(parse_qsl(request.body))
        raw = base64.b64decode(sent["RawMessage.Data"])
        self.mail.append(SentMail(sent["Destinations.member.1"], raw, self._now()))
        result = "<SendRawEmailResult><MessageId>1</MessageId></SendRawEmailResult>"
        return 200, f"<SendRawEmailResponse>{result}</SendRawEmailResponse>"

    def _events(self, request, operation):
        [entry] = json.loads(request.body)["Entries"]
        self.events.append(json.loads(entry["Detail"]))
        return 200, json.dumps({"FailedEntryCount": 0, "Entries": [{"EventId": "1"}]})

    def _ssm(self, request, operation):
        value = self._parameters.get(json.loads(request.body)["Name"].rpartition("/")[2])
        if value is None:
            return 400, json.dumps({"__type": "ParameterNotFound"})
        return 200, json.dumps({"Parameter": {"Value": value}})
