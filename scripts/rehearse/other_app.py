"""Another app of the operator's at the deployed shop: it checks, spends, and listens for events."""

import json
from typing import Any

from scripts.rehearse.coverage import expect
from scripts.rehearse.stage import Stage


def use_as_an_app(stage: Stage, email: str) -> None:
    made, server = stage.operate("keys", "create", "Rehearsal", "--spend", "photo_credits"), stage.visitor()

    def ask(path: str, body: object, status: int = 200) -> Any:
        reply = server.send(
            "POST", f"/api/apps/{path}", {"Authorization": f"Bearer {made['key']}"}, json=body
        )
        expect(reply.status_code == status, f"{path} answered an app with {reply.status_code}: {reply.text}")
        return reply.json()

    access = ask("entitlement", {"email": email})
    left = access["meters"]["photo_credits"]["available"]
    wanted = {"account_id": access["account_id"], "meter": "photo_credits", "units": 3}
    ask(f"holds/{ask('holds', wanted, 201)['id']}/capture", {"units": 2})
    ask(f"holds/{ask('holds', wanted, 201)['id']}/release", {})
    ask("holds", wanted | {"units": left}, 402)

    queue = _listen(stage)
    stage.operate("grant", email, "photo_credits", "--units", "2", "--reason", "Rehearsal")
    receive = stage.emulator.client("sqs").receive_message
    stage.wait_for("an event", lambda: access["account_id"] in str(receive(QueueUrl=queue).get("Messages")))
    stage.operate("keys", "revoke", made["id"])
    ask("entitlement", {"email": email}, 401)


def _listen(stage: Stage) -> str:
    """A queue that gets the shop's events."""
    events, sqs = stage.emulator.client("events"), stage.emulator.client("sqs")
    queue, bus = sqs.create_queue(QueueName="other-app")["QueueUrl"], stage.outputs["AppEventBusName"]
    arn = sqs.get_queue_attributes(QueueUrl=queue, AttributeNames=["QueueArn"])["Attributes"]["QueueArn"]
    sending = {
        "Effect": "Allow",
        "Principal": {"Service": "events.amazonaws.com"},
        "Action": "sqs:SendMessage",
    }
    policy = {"Version": "2012-10-17", "Statement": [sending | {"Resource": arn}]}
    sqs.set_queue_attributes(QueueUrl=queue, Attributes={"Policy": json.dumps(policy)})
    events.put_rule(Name="other-app", EventBusName=bus, EventPattern=json.dumps({"source": ["birthmark"]}))
    events.put_targets(Rule="other-app", EventBusName=bus, Targets=[{"Id": "queue", "Arn": arn}])
    return str(queue)
