"""Which shop a command reaches, and `doctor` on each."""

import json
import os
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from werkzeug import Request, Response

from birthmark.adapters.stripe.admin import StripeAdmin
from birthmark.operations.admin_adapters import stripe_admin
from birthmark_sandbox.serving import Server
from tests.operations.terminal import Operator, catalog_with

BIRTHMARK = str(Path(sys.executable).with_name("birthmark"))


class Outside:
    """CloudFormation, Lambda, SES, Bedrock and Anthropic, describing the sandbox's resources as a stage."""

    def __init__(self, sandbox):
        self.outputs = {"SettingsFunction": "sweep", "WebhookUrl": sandbox.webhook_url}
        self.variables = dict(sandbox.aws.stack.environment)
        self.stage = self.variables["PARAMETER_PATH"].rpartition("/")[2]
        self.claude_models = {self.variables["SYNTHESIS_MODEL"], self.variables["LIGHT_MODEL"]}
        self.image_status = "ACTIVE"
        self.asked = []
        self.lifecycle, self.agreement, self.quota, self.dkim = "active", "AVAILABLE", 1000, "SUCCESS"
        self.mail = {"ProductionAccessEnabled": True, "SendingEnabled": True, "EnforcementStatus": "HEALTHY"}
        self.claude_refusal, self.prompts = None, []

    @Request.application
    def wsgi(self, request):
        self.asked.append(request.path)
        model = request.path.rpartition("/")[2]
        if request.path.endswith("/functions/sweep/configuration"):
            return self._json({"Environment": {"Variables": self.variables}})
        if request.path.startswith("/v1/models/"):
            status = (
                401
                if request.headers["X-Api-Key"] == "revoked"
                else 200
                if model in self.claude_models
                else 404
            )
            return self._json({"id": model, "type": "model", "lifecycle": self.lifecycle}, status)
        if request.path == "/v1/messages":
            self.prompts.append(request.json)
            error = {"type": "invalid_request_error", "message": self.claude_refusal}
            return self._json({"error": error}, 400) if self.claude_refusal else self._json({})
        if request.path.startswith("/foundation-model-availability/"):
            both = dict.fromkeys(("entitlementAvailability", "regionAvailability"), "AVAILABLE")
            agreement = {"agreementAvailability": {"status": self.agreement}}
            return self._json({"authorizationStatus": "AUTHORIZED", **agreement, **both})
        if "/account-settings" in request.path:
            return self._json({"AccountLimit": {"ConcurrentExecutions": self.quota}})
        if request.path == "/v2/email/account":
            return self._json(self.mail)
        if request.path.startswith("/v2/email/identities/") and self.dkim:
            return self._json({"DkimAttributes": {"SigningEnabled": True, "Status": self.dkim}})
        if request.path.startswith("/v2/email/identities/"):
            return self._json({"__type": "NotFoundException"}, 404)
        if request.path.startswith("/foundation-models/") and self.image_status:
            return self._json({"modelDetails": {"modelLifecycle": {"status": self.image_status}}})
        if request.path.startswith("/foundation-models/"):
            return self._json({"__type": "ResourceNotFoundException"}, 404)
        return self._stack(request.form["StackName"])

    def _stack(self, name):
        if name != f"birthmark-{self.stage}":
            error = f"<Code>ValidationError</Code><Message>Stack with id {name} does not exist</Message>"
            return Response(f"<ErrorResponse><Error>{error}</Error></ErrorResponse>", 400)
        outputs = "".join(
            f"<member><OutputKey>{key}</OutputKey><OutputValue>{value}</OutputValue></member>"
            for key, value in self.outputs.items()
        )
        stack = f"<member><StackStatus>CREATE_COMPLETE</StackStatus><Outputs>{outputs}</Outputs></member>"
        return Response(f"<R><DescribeStacksResult><Stacks>{stack}</Stacks></DescribeStacksResult></R>")

    @staticmethod
    def _json(body, status=200):
        return Response(json.dumps(body), status, mimetype="application/json")


@pytest.fixture
def outside(sandbox):
    """The sandbox has already pointed every other AWS call of this process at its own port."""
    described = Outside(sandbox)
    with closing(Server()) as server, pytest.MonkeyPatch.context() as patch:
        server.serve(described.wsgi)
        for name in (
            "AWS_ENDPOINT_URL_CLOUDFORMATION",
            "AWS_ENDPOINT_URL_LAMBDA",
            "AWS_ENDPOINT_URL_SESV2",
            "BEDROCK_API_BASE",
            "CLAUDE_API_BASE",
        ):
            patch.setenv(name, server.url)
        described.url = server.url
        yield described


@pytest.fixture
def on_stage(sandbox, outside):
    return Operator("--stage", outside.stage, sandbox=sandbox)


def troubles(operator, status=1):
    checks = operator.asks("doctor", status=status)["checks"]
    assert all(each["mend"] for each in checks if each["state"] in ("failed", "warning"))
    return {each["name"]: f"{each['found']} {each['mend']}" for each in checks if each["state"] == "failed"}


def birthmark(*words, **environment):
    return subprocess.run([BIRTHMARK, *words], env=os.environ | environment, capture_output=True, text=True)


def test_the_commands_work_on_a_stage(on_stage, outside, sandbox, buyer):
    outside.outputs["WebhookUrl"] += "moved"
    assert "points at" in troubles(on_stage)["Webhook"]
    assert [step["kind"] for step in on_stage.asks("stripe", "sync")["steps"]] == ["endpoint"]
    assert troubles(on_stage, status=0) == {}
    sandbox.stripe.deliver_webhooks = False
    buyer.buys("blueprint")
    on_stage.types("reconcile", buyer.email)
    assert buyer.access["plan"] == "blueprint"
    assert on_stage.finds_nothing()
    assert on_stage.asks("redrive") == {"redriven": []}


def test_a_stack_that_is_absent_or_something_else_is_named(sandbox, outside, on_stage, monkeypatch):
    elsewhere = Operator("--stage", "qa", sandbox=sandbox)
    assert "no stack birthmark-qa in us-east-1" in elsewhere.types("audit", status=3).err
    with monkeypatch.context() as patch:
        patch.setenv("BIRTHMARK_STACK", f"birthmark-{outside.stage}")
        assert "is not the stage qa" in elsewhere.types("audit", status=3).err
    del outside.outputs["SettingsFunction"]
    assert "not a deployed Birthmark" in on_stage.types("audit", status=3).err


def test_without_one_clear_shop_nothing_is_asked(sandbox, outside):
    for where, told in [
        ((), "--stage dev for a deployed one, or --sandbox"),
        (("--stage", "dev", "--sandbox", "127.0.0.1:1"), "Pass only"),
        (("--stage", "Not A Stage"), "not a stage's name"),
        (("--sandbox", "http://[oops"), "runs on this machine"),
        (("--sandbox", "dev"), "runs on this machine"),
    ]:
        assert told in Operator(*where, sandbox=sandbox).is_refused("audit")
    assert outside.asked == []


def test_a_port_that_is_no_sandbox(sandbox):
    with closing(Server()) as server:
        server.serve(Response("Hello"))
        told = Operator("--sandbox", server.url, sandbox=sandbox).asks("audit", status=3)
    assert told["detail"].startswith("No sandbox answers")


def test_on_the_sandbox_the_environments_keys_and_endpoints_are_ignored(sandbox, outside, buyer):
    sandbox.stripe.deliver_webhooks = False
    buyer.buys("blueprint")
    decoys = ("AWS_ENDPOINT_URL", "AWS_ENDPOINT_URL_DYNAMODB", "STRIPE_API_BASE", "HTTP_PROXY", "http_proxy")
    ran = birthmark(
        "reconcile",
        "--json",
        BIRTHMARK_SANDBOX=f"{sandbox.url}/_sandbox/",
        AWS_PROFILE="absent",
        NO_PROXY="",
        no_proxy="",
        **dict.fromkeys(decoys, outside.url),
    )
    assert (ran.returncode, ran.stderr, outside.asked) == (0, "", [])
    assert list(json.loads(ran.stdout)["changes"]) == [buyer.account_id]  # and no log or metric beside it


def test_the_command_line_loads_no_sdk_until_a_command_needs_it():
    code = "import sys, birthmark.cli.main; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert {"stripe", "botocore", "pynamodb", "moto", "babel", "anthropic"}.isdisjoint(loaded.split())


def test_an_outage_is_told_without_a_traceback(sandbox, operator):
    sandbox.stripe.set_outage("down")
    assert operator.types("audit", status=3).err == "Stripe is not answering. It is safe to try again.\n"


@pytest.mark.parametrize(
    ("parameters", "check", "told"),
    [
        ({"stripe-secret-key": None}, "Stripe key", "put-parameter"),
        ({"stripe-secret-key": "pk_test_publishable"}, "Stripe key", "not a secret or restricted key"),
        ({"stripe-sync": '{"livemode": true}'}, "Mode", "made in live mode"),
        ({"stripe-webhook-secrets": "whsec_another"}, "Webhook", "No stored signing secret"),
        ({"stripe-sync": None}, "Webhook", "no enabled endpoint"),
        ({"stripe-sync": None}, "Prices", "prices to create: spark"),
    ],
)
def test_doctor_names_a_wrong_parameter(sandbox, operator, parameters, check, told):
    sandbox.reset(parameters=parameters)
    found = troubles(operator)
    assert told in found[check]
    assert not any(secret in str(found) for secret in ("pk_test_publishable", "whsec_another"))


def test_doctor_names_a_revoked_key(sandbox, operator):
    sandbox.stripe.revoke_key(sandbox.shop.parameters.get("stripe-secret-key"))
    assert list(troubles(operator)) == ["Stripe key"]


def test_doctor_names_a_catalog_that_was_neither_synced_nor_deployed(sandbox, operator, tmp_path):
    sandbox.reset(catalog_with(tmp_path))
    catalog_with(tmp_path, ("price = 4700", "price = 4900"))
    assert list(troubles(operator)) == ["Prices", "Site"]


def test_doctor_names_missing_events_and_a_second_endpoint(sandbox, operator):
    [endpoint] = stripe_admin(sandbox.shop).endpoints()
    stripe_admin(sandbox.shop).point_endpoint(endpoint.id, endpoint.url, ["invoice.paid"])
    second, _ = StripeAdmin(sandbox.shop.stripe.api, "by-hand").create_endpoint(endpoint.url, ["*"])
    assert "not sent charge.dispute.closed" in troubles(operator)["Webhook"]
    assert f"{second} points at this shop too" in operator.types("doctor", status=1).out


def test_doctor_asks_after_the_models_and_the_sender(sandbox, outside, on_stage):
    outside.variables |= {"WRITER": "claude", "IMAGES": "bedrock"}
    assert troubles(on_stage, status=0) == {}
    outside.claude_models.remove(outside.variables["LIGHT_MODEL"])
    outside.image_status = None
    outside.variables["MAIL_FROM"] = "hello@unverified.example"
    found = troubles(on_stage)
    assert list(found) == ["Writer", "Images", "Mail"]
    assert "LightModel" in found["Writer"]
    assert "verify-email-identity" in found["Mail"]
    sandbox.aws.put_parameters({"anthropic-api-key": "revoked"})
    assert "refuses the key" in troubles(on_stage)["Writer"]


def warnings(operator):
    checks = operator.asks("doctor")["checks"]
    return " | ".join(f"{each['found']} {each['mend']}" for each in checks if each["state"] == "warning")


def test_doctor_sends_claude_every_real_schema_with_a_tiny_cap(outside, on_stage):
    outside.variables["WRITER"] = "claude"
    assert troubles(on_stage, status=0) == {}
    assert {"Identity", "FeedPlan"} <= {
        p["output_config"]["format"]["schema"]["title"] for p in outside.prompts
    }
    assert {prompt["max_tokens"] for prompt in outside.prompts} == {16}
    for said, remedy in [
        ("You have reached your specified API usage limits.", "spend limit"),
        ("This key needs the anthropic-workspace-id header.", "ClaudeWorkspace"),
        ("The compiled grammar is too large.", "take this schema"),
    ]:
        outside.claude_refusal = said
        found = troubles(on_stage)["Writer"]
        assert said in found
        assert remedy in found


def test_doctor_names_a_retired_model_that_is_still_listed_and_an_inactive_one(outside, on_stage):
    outside.variables |= {"WRITER": "claude", "IMAGES": "bedrock"}
    outside.lifecycle = "deprecated"
    assert "is being retired" in warnings(on_stage)
    outside.lifecycle, outside.agreement = "retired", "NOT_AVAILABLE"
    found = troubles(on_stage)
    assert "does not offer" in found["Writer"]
    assert "agreement is NOT_AVAILABLE" in found["Images"]


def test_what_is_a_warning_on_a_test_stage_fails_a_live_one(sandbox, outside, on_stage):
    assert "DKIM" not in warnings(on_stage)
    outside.quota, outside.dkim = 10, None
    outside.mail["ProductionAccessEnabled"] = False
    told = warnings(on_stage)
    assert [each for each in ("DKIM", "production access", "only 10", "no seller") if each not in told] == []
    sandbox.aws.put_parameters({"stripe-secret-key": "sk_live_sandbox"})
    assert {"Mail", "Concurrency", "Seller"} <= troubles(on_stage).keys()


def test_doctor_names_paused_mail(outside, on_stage):
    outside.mail |= {"SendingEnabled": False, "EnforcementStatus": "SHUTDOWN"}
    assert "SHUTDOWN" in troubles(on_stage)["Mail"]


def test_doctor_names_each_right_that_a_restricted_key_lacks(sandbox, operator):
    lacks = ["refund:write", "dispute:read", "balance_transaction:read"]
    sandbox.stripe.restrict_key("sk_test_sandbox", lacks)
    checks = operator.asks("doctor", status=1)["checks"]
    lacking = [each["found"] for each in checks if (each["name"], each["state"]) == ("Rights", "failed")]
    assert [found.partition(".")[0] for found in lacking] == [
        "The key may not read Disputes",
        "The key may not write Refunds",
    ]
    assert "rak_refund_write" in lacking[1]
    warnings = [each["found"] for each in checks if (each["name"], each["state"]) == ("Rights", "warning")]
    assert "may not read Balance Transactions" in warnings[0]
    assert "sk_test_" not in str(checks)


@pytest.mark.parametrize(
    ("account", "setting", "remedy"),
    [
        ({"business_name": None}, ('tax = "off"', 'tax = "off"'), "Set the business name"),
        ({"tax_active": False}, ('tax = "off"', 'tax = "stripe"'), "Activate Stripe Tax"),
        ({"terms_url": None}, ("ask_consent = false", "ask_consent = true"), "Set the terms URL"),
    ],
)
def test_doctor_opens_a_checkout_and_gives_stripes_reason(
    sandbox, operator, tmp_path, account, setting, remedy
):
    sandbox.reset(catalog_with(tmp_path, setting))
    sandbox.stripe.configure(managed_by_default=True)
    assert troubles(operator, status=0) == {}
    tried = {(each["mode"], each["status"]) for each in sandbox.stripe.objects("checkout.session")}
    assert tried == {("payment", "expired"), ("subscription", "expired")}
    sandbox.stripe.configure(**account)
    found = troubles(operator)["Checkout"]
    assert "Stripe refused a request" in found
    assert remedy in found
