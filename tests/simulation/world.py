"""One history's shop, Stripe, AWS and clock. Nothing in it moves until it is told to."""

import json
from collections import Counter
from contextlib import contextmanager
from contextvars import Context
from functools import partial
from random import Random
from urllib.parse import urlsplit

from botocore.exceptions import ReadTimeoutError
from stripe import APIConnectionError

from birthmark.domain.sale import EVENT_TYPES
from birthmark_sandbox.gateway import Call, Reply, http_reply
from birthmark_sandbox.schedules import scheduled_event
from birthmark_sandbox.stripe_sim.simulator import StripeSimulator
from tests.simulation.faults import NO_FAULTS, Died, Invocation
from tests.simulation.harness import BEGINNING, NOWHERE, PARAMETERS
from tests.simulation.model import DAY
from tests.simulation.services import WRITES, Services, addressed, refusal

LONGEST_RETRY_DELAY = 120
# Stripe lists events for 30 days, so a shop whose every sweep fails for longer is past repair.
LONGEST_WITHOUT_A_SWEEP = 25 * DAY
_RATE_LIMITED = json.dumps({"error": {"type": "invalid_request_error", "code": "rate_limit"}})
_NO_ANSWER = Reply(502, [], b"{}")


class World:
    def __init__(self, harness, seed):
        harness.world, self.harness = self, harness
        self.now, self.ids = BEGINNING, Random(seed)
        self.mix, self.story = Counter(), []
        self.complaints = []  # noted inside a handler, which would catch an exception
        self.faults, self.are_makers_down = NO_FAULTS, False
        self.on_accounts_written = lambda before, written: None
        self.has_tax, self.has_events = seed % 3 == 2, seed % 4 == 1
        parameters, stripe_account, self.links = harness.open_shop(self.has_tax)
        self.aws = Services(parameters, lambda: self.now, lambda *rows: self.on_accounts_written(*rows))
        secret = PARAMETERS["stripe-webhook-secrets"]
        self.stripe = StripeSimulator(NOWHERE, lambda: self.now, self._post_event, secret, seed)
        self.stripe.load(stripe_account)
        self.stripe.delay_renewals(self.ids.choice((0, 3600, 3600)))
        self.stripe.configure(pause_on_failure=self.ids.choice(("never",) * 4 + ("first", "final")))
        self.events = []  # all that Stripe has made for the shop
        self.undelivered = []
        self.unheard = {}  # when each event was made that neither a webhook nor a sweep has brought in
        self.unswept_since = None
        self._running = []

    def tell(self, line):
        days, seconds = divmod(self.now - BEGINNING, DAY)
        self.story.append(f"day {days:3} {seconds:5}s {'  ' * len(self._running)}{line}")

    @contextmanager
    def under(self, faults):
        before, self.faults = self.faults, faults
        try:
            yield
        finally:
            self.faults = before

    @property
    def invocation(self):
        return self._running[-1] if self._running else Invocation("the observer")

    def meanwhile(self, action):
        """Runs while the present handler waits, as if in another Lambda."""
        self._running.append(Invocation("the observer"))
        try:
            with self.under(NO_FAULTS):
                Context().run(action)
        except Exception as error:
            self.complaints.append(error)
        finally:
            self._running.pop()

    @property
    def is_within_a_handler(self):
        return bool(self._running)

    def call_aws(self, service, operation, parameters, through_botocore):
        def perform():
            # botocore takes half of a run's time, so a common call that is untroubled goes round it.
            is_plain = not self.invocation.has_trouble_with(service)
            return (
                is_plain and self.aws.answer_directly(service, operation, parameters)
            ) or through_botocore()

        is_read = operation not in WRITES
        return self.faults.call(self, service, operation, is_read, perform)

    def send_to_aws(self, request):
        service, operation = addressed(request)

        def answer():
            reply = self.aws.answer(request, service, operation)
            if service == "ses":
                self.invocation.mail.append(self.aws.mail[-1])
            return reply

        def lose():
            raise ReadTimeoutError(endpoint_url=request.url)

        refuse = partial(refusal, request, service, operation)
        return self.invocation.over_the_wire(service, answer=answer, refuse=refuse, lose=lose)

    def send_to_stripe(self, method, url, headers, body):
        def answer():
            reply = self.stripe.handle(method, url, headers, body)
            return reply.body.decode(), reply.status, {k.lower(): v for k, v in reply.headers.items()}

        def lose():
            raise APIConnectionError("The reply was lost.", should_retry=True)

        def refuse(is_conflict):
            return _RATE_LIMITED, 429, {}

        perform = partial(self.invocation.over_the_wire, "stripe", answer=answer, refuse=refuse, lose=lose)
        return self.faults.call(self, "stripe", f"{method.upper()} {urlsplit(url).path}", False, perform)

    def invoke(self, function, event):
        """The handler's result, or None if it gave none, and what befell it."""
        invocation, result = Invocation(function), None
        self._running.append(invocation)
        self.mix["handler runs"] += 1
        try:
            result = self.harness.functions.invoke(function, event)
        except Died:
            pass
        except Exception as error:
            self.complaints.append(error)
        finally:
            self._running.pop()
        errors = [line for line in self.harness.log.lines() if '"level":"ERROR"' in line]
        if not self._running:
            self.harness.log.clear()
            if errors and not invocation.was_disturbed:
                self.complaints.append(AssertionError(f"{function} failed with nothing in its way: {errors}"))
        for mail in invocation.mail:
            mail.may_repeat = invocation.was_struck
        return result, invocation

    def send(self, call):
        result, invocation = self.invoke(*self.harness.gateway.event_for(call))
        return http_reply(result) if result else _NO_ANSWER, invocation

    def post_webhook(self, payload, signature):
        headers = {"Content-Type": "application/json", "Stripe-Signature": signature}
        return self.send(Call("POST", "/webhooks/stripe", headers, payload))

    def _post_event(self, payload, signature):
        """Stripe has made an event. The history decides when it arrives, if ever."""
        event = json.loads(payload)
        if event["type"] in EVENT_TYPES:
            self.events.append((event["id"], event["type"], payload))
            self.undelivered.append(self.events[-1])
            self.unheard[event["id"]] = event["created"]
            self.unswept_since = self.unswept_since or event["created"]
        return 200

    def collect_events(self):
        self.stripe.tick()
        self.stripe.flush()

    def deliver(self, event):
        event_id, kind, payload = event
        if event in self.undelivered:
            self.mix["events out of order"] += self.undelivered[0] != event
            self.undelivered.remove(event)
        else:
            self.mix["events repeated or late"] += 1
        self.mix["events delivered"] += 1
        self.tell(f"webhook {kind} {event_id}")
        reply, invocation = self.post_webhook(payload, self.stripe.sign(payload))
        if reply.status == 200:
            self.unheard.pop(event_id, None)
        else:
            assert invocation.was_struck, f"the webhook answered {reply.status} with nothing in its way"
            self.undelivered.append(event)

    def drop(self, event):
        self.undelivered.remove(event)
        self.mix["events dropped"] += 1
        self.tell(f"dropped {event[1]} {event[0]}")

    def ready_messages(self, within=0):
        return [message for message in self.aws.messages if message.visible_at <= self.now + within]

    def work_on(self, message):
        queue = self.harness.stack.queues[message.queue]
        message.receives += 1
        message.visible_at = self.now + queue.visibility
        record = {"messageId": "1", "receiptHandle": "1", "body": message.body, "eventSource": "aws:sqs"}
        self.tell(f"{queue.function} takes {json.loads(message.body)['job_id']}")
        result, _ = self.invoke(queue.function, {"Records": [record]})
        is_done = result is not None and not result["batchItemFailures"]
        if (is_done or message.receives >= queue.max_receives) and message in self.aws.messages:
            self.aws.messages.remove(message)

    def drain(self, dice):
        """Waits out a retry's delay, but not for the message of a worker that died."""
        for _ in range(400):
            waiting = [m for m in self.ready_messages(LONGEST_RETRY_DELAY) if not m.receives]
            if not self.ready_messages() and waiting and not self.is_within_a_handler:
                self.now = min(message.visible_at for message in waiting)
            if not (ready := self.ready_messages()):
                return
            self.work_on(dice.choice(ready))
        raise AssertionError("the queues never empty")

    def sweep(self):
        self.collect_events()
        self.tell("sweep")
        self.mix["sweeps"] += 1
        known = list(self.unheard)
        by_hand = {"source": "simulation"}  # a scheduled run skips what it has looked at lately
        counts, invocation = self.invoke("sweep", scheduled_event("sweep", self.now) | by_hand)
        if not invocation.was_disturbed and not (counts or {}).get("SweepFailed"):
            self.unswept_since = None
            for event_id in known:
                self.unheard.pop(event_id, None)

    def let_pass(self, seconds):
        end, self.are_makers_down = self.now + seconds, False
        while self.now < end:
            self.collect_events()
            if self.unswept_since and self.now >= self.unswept_since + LONGEST_WITHOUT_A_SWEEP:
                with self.under(NO_FAULTS):
                    self.sweep()
                    self.drain(Random(0))
                continue
            overdue = self.unswept_since and self.unswept_since + LONGEST_WITHOUT_A_SWEEP
            self.now = max(self.now + 1, min(filter(None, (end, overdue, self.stripe.next_due()))))
        self.collect_events()
