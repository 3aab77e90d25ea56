"""EventBridge, as far as the shop uses it. It keeps each event as a rule's target would receive it."""

import json
import uuid
from datetime import UTC, datetime
from typing import Any

from werkzeug import Request, Response

from birthmark_sandbox.template import ACCOUNT, REGION, STACK_NAME

EVENTS_ON = {"EVENT_BUS": STACK_NAME}  # the setting that the template's AppEvents=true gives


class LocalBus:
    def __init__(self) -> None:
        self.events: list[dict[str, Any]] = []

    def answer(self, request: Request) -> Response:
        results = [{"EventId": self._take(entry)} for entry in json.loads(request.get_data())["Entries"]]
        reply = {"FailedEntryCount": 0, "Entries": results}
        return Response(json.dumps(reply), content_type="application/x-amz-json-1.1")

    def _take(self, entry: dict[str, str]) -> str:
        event_id = str(uuid.uuid4())
        if entry["EventBusName"] == STACK_NAME:  # AWS too drops the others without a word
            self.events.append(
                {
                    "version": "0",
                    "id": event_id,
                    "detail-type": entry["DetailType"],
                    "source": entry["Source"],
                    "account": ACCOUNT,
                    "time": datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
                    "region": REGION,
                    "resources": [],
                    "detail": json.loads(entry["Detail"]),
                }
            )
        return event_id
