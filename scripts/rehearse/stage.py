"""The stack as `sam deploy` made it in the emulator."""

import json
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from birthmark_sandbox.errors import SandboxError
from birthmark_sandbox.schedules import scheduled_event
from birthmark_sandbox.visitor import Visitor
from scripts.rehearse.coverage import CountedVisitor, Coverage
from scripts.rehearse.emulator import TOOLS, Emulator, run

STAGE = "dev"
STACK = f"birthmark-{STAGE}"
SENDER = "hello@birthmark.example"
_PATIENCE_SECONDS = 240
_TROUBLE = re.compile(
    r'"level": ?"(ERROR|CRITICAL)"|AccessDenied|Traceback|Worker init failed|Task timed out'
)
_COMMAND = str(Path(sys.executable).with_name("birthmark"))


class Stage:
    def __init__(self, emulator: Emulator, template: Path) -> None:
        self.emulator = emulator
        self.coverage = Coverage()
        self._refused_webhooks: list[str] = []
        self._ways_to_the_webhook = cycle([("WebhookUrl", "/"), ("SiteUrl", "/webhooks/stripe")])
        offline = [
            f"Stage={STAGE}",
            f"MailFrom={SENDER}",
            "Writer=offline",
            "Images=offline",
            "AppEvents=true",
        ]
        deploy = [str(TOOLS / "sam/bin/sam"), "deploy", "--no-progressbar", "--template-file", str(template)]
        config = ["--config-file", str(TOOLS.parent / "samconfig.toml"), "--parameter-overrides", *offline]
        run([*deploy, *config], emulator.environment | {"SAM_CLI_POLL_DELAY": "0.5"})

        stacks = emulator.client("cloudformation")
        made = stacks.describe_stack_resources(StackName=STACK)["StackResources"]
        outputs = stacks.describe_stacks(StackName=STACK)["Stacks"][0]["Outputs"]
        self.ids: dict[str, str] = {each["LogicalResourceId"]: each["PhysicalResourceId"] for each in made}
        self.outputs: dict[str, str] = {each["OutputKey"]: each["OutputValue"] for each in outputs}
        self._lambda, self._logs, self._s3 = map(emulator.client, ("lambda", "logs", "s3"))
        processed = stacks.get_template(StackName=STACK, TemplateStage="Processed")["TemplateBody"]
        self._add_routes(processed["Resources"]["Api"]["Properties"]["Body"]["paths"])
        self._restate_concurrency()
        self._restate_mail_policy(processed["Resources"]["SendMail"]["Properties"]["PolicyDocument"])

    def _add_routes(self, paths: dict[str, Any]) -> None:
        """The emulator ignores the OpenAPI body that SAM writes an HTTP API's routes into."""
        gateway, api = self.emulator.client("apigatewayv2"), self.ids["Api"]
        for path, methods in paths.items():
            for method, operation in methods.items():
                target = operation["x-amazon-apigateway-integration"]
                [function] = re.findall(r"\$\{(\w+)\.Arn\}", target["uri"]["Fn::Sub"])
                integration = gateway.create_integration(
                    ApiId=api,
                    IntegrationType="AWS_PROXY",
                    IntegrationUri=self._configuration(function)["FunctionArn"],
                    PayloadFormatVersion=target["payloadFormatVersion"],
                )
                key = path if path == "$default" else f"{method.upper()} {path}"
                gateway.create_route(
                    ApiId=api, RouteKey=key, Target=f"integrations/{integration['IntegrationId']}"
                )

    def _restate_concurrency(self) -> None:
        """The emulator leaves a Number parameter as text, and its pollers cannot compare with that."""
        for mapping in self._lambda.list_event_source_mappings()["EventSourceMappings"]:
            cap = {"MaximumConcurrency": int(mapping["ScalingConfig"]["MaximumConcurrency"])}
            self._lambda.update_event_source_mapping(UUID=mapping["UUID"], ScalingConfig=cap)

    def _restate_mail_policy(self, policy: dict[str, Any]) -> None:
        """The emulator's IAM does not know whom a mail is from, so only the action is rehearsed."""
        actions = [
            {"Effect": "Allow", "Action": each["Action"], "Resource": "*"} for each in policy["Statement"]
        ]
        document = json.dumps(policy | {"Statement": actions})
        self.emulator.client("iam").create_policy_version(
            PolicyArn=self.ids["SendMail"], PolicyDocument=document, SetAsDefault=True
        )

    def _configuration(self, function: str) -> Any:
        return self._lambda.get_function_configuration(FunctionName=self.ids[function])

    def visitor(self, language: str = "en", output: str = "SiteUrl") -> Visitor:
        """Connects to the emulator, which tells the API from a Lambda URL by the Host header."""
        name = ".".join(str(urlsplit(self.outputs[output]).hostname).split(".")[:2])
        host = f"{name}.us-east-1.localhost" if "lambda-url" in name else f"{name}.localhost"
        headers = {"Host": host, "Accept-Language": language}
        return CountedVisitor(self.coverage, self.emulator.url, headers, self.emulator.certificate)

    def deliver(self, payload: bytes, signature: str) -> int:
        headers = {"Content-Type": "application/json; charset=utf-8", "Stripe-Signature": signature}
        output, path = next(self._ways_to_the_webhook)
        try:
            reply = self.visitor(output=output).send("POST", path, headers, data=payload)
        except SandboxError as error:
            self._refused_webhooks.append(str(error))
            return 500
        if reply.status_code != 200:
            self._refused_webhooks.append(f"The webhook answered {reply.status_code}: {reply.text[:300]}")
        return reply.status_code

    def webhook_secret(self) -> str:
        name = f"/birthmark/{STAGE}/stripe-webhook-secrets"
        return str(
            self.emulator.client("ssm").get_parameter(Name=name, WithDecryption=True)["Parameter"]["Value"]
        )

    def set_up(self, stripe_url: str) -> None:
        """What an operator does after the first deployment."""
        key = {"Name": f"/birthmark/{STAGE}/stripe-secret-key", "Value": "sk_test_rehearsal"}
        self.emulator.client("ssm").put_parameter(**key, Type="SecureString")
        self.emulator.client("ses").verify_email_identity(EmailAddress=SENDER)
        run(
            [_COMMAND, "stripe", "sync", "--stage", STAGE],
            self.emulator.environment | {"STRIPE_API_BASE": stripe_url},
        )

    def operate(self, *arguments: str) -> Any:
        """The result of an operator's command."""
        return json.loads(run([_COMMAND, *arguments, "--stage", STAGE, "--json"], self.emulator.environment))

    def mail(self) -> list[str]:
        """The text of everything sent."""
        outbox = Visitor(self.emulator.url, trusting=self.emulator.certificate)
        by_account = outbox.ask("GET", "/_ministack/ses/messages").json()["messages"]
        return [mail["BodyText"] for sent in by_account.values() for mail in sent]

    def files(self) -> int:
        """The journal outlives an erasure."""
        found = self._s3.list_objects_v2(Bucket=self.ids["Bucket"]).get("Contents", [])
        return sum(not each["Key"].startswith("journal/") for each in found)

    def run_scheduled(self, function: str) -> Any:
        event = scheduled_event(function, int(time.time()))
        reply = self._lambda.invoke(FunctionName=self.ids[function], Payload=json.dumps(event))
        result = json.load(reply["Payload"])
        if reply.get("FunctionError"):
            raise SandboxError(f"{function} failed: {result}")
        return result

    def troubles(self) -> list[str]:
        pages = self._logs.get_paginator("filter_log_events").paginate(logGroupName=self.ids["Logs"])
        lines = (line for page in pages for event in page["events"] for line in event["message"].splitlines())
        logged = [line[:600] for line in lines if _TROUBLE.search(line)]
        return list(dict.fromkeys(logged + self._refused_webhooks))

    @contextmanager
    def watching_the_logs(self) -> Iterator[None]:
        """An error that a handler recovered from still fails the rehearsal."""
        try:
            yield
            if self.troubles():
                raise SandboxError("A function logged an error.")
        except SandboxError as error:
            raise SandboxError("\n  ".join([str(error), *self.troubles()[:6]])) from error

    def wait_for(self, what: str, happened: Callable[[], object]) -> None:
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while not happened():
            if self.troubles() or time.monotonic() > deadline:
                raise SandboxError(f"The rehearsal was waiting for {what}.")
            time.sleep(0.5)
