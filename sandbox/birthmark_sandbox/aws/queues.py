"""SQS as Lambda's pollers use it, straight from moto's backend."""

import math
import threading
from collections.abc import Callable
from typing import Any

from moto.sqs.models import Message, SQSBackend

from birthmark_sandbox.template import REGION, Queue

Record = dict[str, Any]


class PromptQueues(SQSBackend):
    __module__ = SQSBackend.__module__  # moto finds a backend's URLs by this

    def send_message(self, queue_name: str, *args: Any, **kwargs: Any) -> Message:
        # moto reads the clock four times for each message that is already there, so it is shown none.
        queue = self.get_queue(queue_name)
        waiting, queue._messages = queue._messages, []
        try:
            return super().send_message(queue_name, *args, **kwargs)
        finally:
            queue._messages = waiting + queue._messages

    def receive_message(self, queue_name: str, count: int, wait_seconds_timeout: int, *args: Any) -> Any:
        # A long poll would wait while holding the lock that the sender needs.
        return super().receive_message(queue_name, count, 0, *args)


class LocalQueues:
    def __init__(self, backend: SQSBackend, lock: threading.RLock, changed: Callable[[], None]) -> None:
        self._backend = backend
        self._lock = lock
        self._changed = changed

    def messages(self, name: str) -> list[Message]:
        """All of them, whether ready, delayed or being worked on."""
        with self._lock:
            return list(self._backend.get_queue(name)._messages)

    def has_ready(self, name: str) -> bool:
        return any(message.visible and not message.delayed for message in self.messages(name))

    def receive(self, queue: Queue) -> list[Record]:
        """The records of one Lambda event. A message received too often goes to the dead letters instead."""
        with self._lock:
            if not self.has_ready(queue.name):
                return []
            received = self._backend.receive_message(queue.name, queue.batch_size, 0, queue.visibility)
            self._changed()
            return [_record(message, queue) for message in received]

    def delete(self, queue: Queue, record: Record) -> None:
        with self._lock:
            held = self.messages(queue.name)
            if any(message.had_receipt_handle(record["receiptHandle"]) for message in held):
                self._backend.delete_message(queue.name, record["receiptHandle"])
                self._changed()

    def skip_waits(self, name: str, seconds: float = math.inf) -> None:
        """Shortens every delay and visibility timeout. Call it only while no message is being worked on."""
        with self._lock:
            for message in self.messages(name):
                message.delayed_until = max(0, message.delayed_until - seconds * 1000)
                message.visible_at = max(0, message.visible_at - seconds * 1000)
                if message.visible:
                    self._backend.get_queue(name).pending_messages.discard(message)


def _record(message: Message, queue: Queue) -> Record:
    return {
        "messageId": message.id,
        "receiptHandle": message.receipt_handle,
        "body": message.body,
        "attributes": {
            "ApproximateReceiveCount": str(message.approximate_receive_count),
            "SentTimestamp": str(message.sent_timestamp),
            "SenderId": message.sender_id,
            "ApproximateFirstReceiveTimestamp": str(message.approximate_first_receive_timestamp),
        },
        "messageAttributes": {},
        "md5OfBody": message.body_md5,
        "eventSource": "aws:sqs",
        "eventSourceARN": queue.arn,
        "awsRegion": REGION,
    }
