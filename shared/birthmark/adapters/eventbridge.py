"""The event bus on which the operator's other apps listen."""

import json
from collections.abc import Mapping

from birthmark.adapters.aws import client
from birthmark.settings import Settings

SOURCE = "birthmark"


class EventNotTaken(Exception):
    """EventBridge answers 200 even when it refuses an entry."""


class EventBridge:
    def __init__(self, settings: Settings) -> None:
        self._events, self._bus = client("events", settings), settings.event_bus

    def send(self, kind: str, detail: Mapping[str, object]) -> None:
        entry = {
            "EventBusName": self._bus,
            "Source": SOURCE,
            "DetailType": kind,
            "Detail": json.dumps(detail),
        }
        [result] = self._events.put_events(Entries=[entry])["Entries"]
        if "ErrorCode" in result:
            raise EventNotTaken(result["ErrorCode"])
