"""The stack's table, bucket, queues, mail and parameters, on a loopback port of their own."""

import json
import os
import re
import threading
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from http import HTTPStatus
from typing import Any, Self
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import boto3
from botocore.config import Config
from moto import settings as moto_settings
from moto.backends import get_backend
from moto.core.model_instances import reset_model_data
from moto.moto_server import werkzeug_app
from werkzeug import Request, Response
from werkzeug.datastructures import Headers
from werkzeug.test import run_wsgi_app

from birthmark_sandbox.aws.bus import LocalBus
from birthmark_sandbox.aws.forms import answer_form
from birthmark_sandbox.aws.links import link_refusal
from birthmark_sandbox.aws.mailbox import Mail, read_mail
from birthmark_sandbox.aws.queues import LocalQueues, PromptQueues
from birthmark_sandbox.aws.table import QuickTables, ask_table, with_bytes
from birthmark_sandbox.serving import Server, names_loopback
from birthmark_sandbox.template import ACCOUNT, REGION, load_stack

SERVICES = ("dynamodb", "s3", "sqs", "ses", "ssm")
DUMMY_KEY = "sandbox"
_COMMON_OPERATIONS = ("GetItem", "BatchGetItem", "PutItem", "Query", "Scan", "TransactWriteItems")
_JSON = Headers({"Content-Type": "application/x-amz-json-1.0"})
_SIGNED_FOR = re.compile(r"Credential=[^/]*/[^/]*/[^/]*/([^/]+)/")


class LocalAws:
    """One at a time in a process, since moto's backends are global."""

    def __init__(self) -> None:
        # moto's DynamoDB is not atomic between threads, so requests take turns.
        self.lock = threading.RLock()
        self.listeners: list[Callable[[str], None]] = []  # told a service's name, under the lock
        self._server = Server()
        self.url = self._server.url
        self.stack = load_stack(self.url)
        self.backends: dict[str, Any] = {name: _backend(name) for name in SERVICES}
        self.backends["dynamodb"].__class__ = QuickTables
        self.backends["sqs"].__class__ = PromptQueues
        self.queues = LocalQueues(self.backends["sqs"], self.lock, lambda: self._changed("sqs"))
        self._apps: dict[str, WSGIApplication] = {}
        self._clients: dict[str, Any] = {}
        self.reset()
        self._server.serve(self.wsgi)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *raised: object) -> None:
        self._server.close()

    @property
    def environment(self) -> dict[str, str]:
        """The template's settings, and what points an AWS SDK here and nowhere else."""
        return self.stack.environment | {
            "AWS_ENDPOINT_URL": self.url,
            "AWS_REGION": REGION,
            "AWS_DEFAULT_REGION": REGION,
            "AWS_ACCESS_KEY_ID": DUMMY_KEY,
            "AWS_SECRET_ACCESS_KEY": DUMMY_KEY,
            "AWS_CONFIG_FILE": os.devnull,
            "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
            "AWS_EC2_METADATA_DISABLED": "true",
        }

    @cached_property
    def _session(self) -> Any:
        return boto3.Session(DUMMY_KEY, DUMMY_KEY, region_name=REGION)

    def client(self, service: str) -> Any:
        with self.lock:
            if service not in self._clients:
                config = Config(proxies={}, max_pool_connections=64)
                self._clients[service] = self._session.client(service, endpoint_url=self.url, config=config)
            return self._clients[service]

    def reset(self) -> None:
        """Back to a stack just deployed: everything made, and empty."""
        stack, backends = self.stack, self.backends
        with self.lock:
            self.bus = LocalBus()
            for backend in backends.values():
                backend.reset()
            reset_model_data()  # moto keeps every object it ever made
            backends["dynamodb"].create_table(
                stack.table["TableName"],
                schema=stack.table["KeySchema"],
                attr=stack.table["AttributeDefinitions"],
                global_indexes=stack.table["GlobalSecondaryIndexes"],
                billing_mode=stack.table["BillingMode"],
                throughput=None,
                indexes=None,
                streams=None,
                sse_specification=None,
                tags=[],
                deletion_protection_enabled=False,
                warm_throughput=None,
            )
            backends["s3"].create_bucket(stack.bucket, REGION)
            backends["ses"].verify_email_identity(stack.environment["MAIL_FROM"])
            for queue in sorted(stack.queues.values(), key=lambda each: each.dead_letters is not None):
                attributes: dict[str, object] = {"VisibilityTimeout": queue.visibility}
                if queue.dead_letters:
                    target = stack.queues[queue.dead_letters].arn
                    policy = {"deadLetterTargetArn": target, "maxReceiveCount": queue.max_receives}
                    attributes["RedrivePolicy"] = json.dumps(policy)
                backends["sqs"].create_queue(queue.name, **attributes)

    def put_parameters(self, values: Mapping[str, str | None]) -> None:
        """Names are relative to the stage's path. None or an empty value removes the parameter."""
        with self.lock:
            for short, value in values.items():
                name = f"{self.stack.environment['PARAMETER_PATH']}/{short}"
                self.backends["ssm"].delete_parameters([name])
                if value:
                    self.backends["ssm"].put_parameter(
                        name=name,
                        value=value,
                        parameter_type="String",
                        overwrite=True,
                        data_type="text",
                        **dict.fromkeys(
                            ["description", "allowed_pattern", "keyid", "tags", "tier", "policies"]
                        ),
                    )

    def mail(self, to: str | None = None) -> list[Mail]:
        with self.lock:
            sent = list(self.backends["ses"].sent_messages)
        mails = (read_mail(message.raw_data, message.destinations) for message in sent)
        return [mail for mail in mails if not to or mail.to.lower() == to.strip().lower()]

    def _changed(self, service: str) -> None:
        for listener in self.listeners:
            listener(service)

    def wsgi(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        signed = _SIGNED_FOR.search(environ.get("HTTP_AUTHORIZATION", ""))
        service = signed[1] if signed else "s3"  # a presigned link has no such header
        if service not in (*SERVICES, "events") or not names_loopback(environ.get("HTTP_HOST", "")):
            return Response("The sandbox does not serve this.", 400)(environ, start_response)
        if service == "events":
            return self.bus.answer(Request(environ))(environ, start_response)
        if not signed and self._is_upload(request := Request(environ)):
            bucket, cors = self.stack.bucket, self.stack.bucket_cors
            answer = answer_form(request, bucket, cors, self._secret_keys(), self._store_upload)
            return answer(environ, start_response)
        if not signed and (reason := link_refusal(Request(environ), self._secret_keys())):
            denied = f"<Error><Code>AccessDenied</Code><Message>{reason}</Message></Error>"
            return Response(denied, 403, mimetype="application/xml")(environ, start_response)
        with self.lock:
            body, status, headers = self._answer(service, environ)
            self._changed(service)
        start_response(status, headers.to_wsgi_list())
        return body

    def _is_upload(self, request: Request) -> bool:
        return request.method in ("POST", "OPTIONS") and request.path.strip("/") == self.stack.bucket

    def _store_upload(self, key: str, data: bytes) -> None:
        with self.lock:
            file = self.backends["s3"].put_object(self.stack.bucket, key, data)
            file.set_metadata({"content-type": "binary/octet-stream"})
            self._changed("s3")

    def _answer(self, service: str, environ: WSGIEnvironment) -> tuple[Iterable[bytes], str, Headers]:
        operation = environ.get("HTTP_X_AMZ_TARGET", "").partition(".")[2]
        if service != "dynamodb" or operation not in _COMMON_OPERATIONS:
            return run_wsgi_app(self._app(service), environ, buffered=True)
        code, text = ask_table(operation, json.loads(environ["wsgi.input"].read(), object_hook=with_bytes))
        return [text.encode()], f"{code} {HTTPStatus(code).phrase}", _JSON

    def _secret_keys(self) -> set[str]:
        return {DUMMY_KEY, os.environ.get("AWS_SECRET_ACCESS_KEY", DUMMY_KEY)}  # the user's, with --bedrock

    def _app(self, service: Any) -> WSGIApplication:
        if service not in self._apps:
            # With moto's default, any web page could read the table and the files.
            werkzeug_app.DISABLE_GLOBAL_CORS = moto_settings.DISABLE_GLOBAL_CORS = True  # type: ignore[attr-defined]
            self._apps[service] = werkzeug_app.create_backend_app(service)
            self._apps[service].debug = False  # type: ignore[attr-defined]
        return self._apps[service]


def _backend(service: Any) -> Any:
    return get_backend(service)[ACCOUNT]["aws" if service == "s3" else REGION]
