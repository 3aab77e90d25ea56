"""Faults injected into a handler's calls to services."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random

FAULTS = ("death", "throttling", "lost reply", "interleaving")
# The chance of a fault at one call. A handler reads ten times for each mail, so rarer calls are hit harder.
_EXPOSURE = {
    "read": 0.03,
    "dynamodb": 0.1,
    "stripe": 0.12,
    "sqs": 0.15,
    "ses": 0.3,
    "s3": 0.03,
    "events": 0.3,
}
_BURSTS = (1, 1, 2, 30)  # the SDKs' own retries outlast only the short ones


class Died(BaseException):
    """No `except Exception` sees it, as none sees a Lambda being killed."""


@dataclass
class Invocation:
    """One run of a handler."""

    function: str
    is_dead: bool = False
    was_struck: bool = False
    was_interleaved: bool = False
    # Still to come, by service.
    refusals: Counter = field(default_factory=Counter)
    lost_replies: Counter = field(default_factory=Counter)
    mail: list = field(default_factory=list)
    earlier: list = field(default_factory=list)  # how things stood before something ran in between

    @property
    def was_disturbed(self):
        return self.was_struck or self.was_interleaved

    def has_trouble_with(self, service):
        return bool(self.refusals[service] or self.lost_replies[service])

    def over_the_wire(self, service, *, answer, refuse, lose):
        """One try of an SDK's, which may make several for one call."""
        if self.refusals[service]:
            self.refusals[service] -= 1
            return refuse(is_conflict=self.refusals[service] % 4 == 1)
        reply = answer()
        if self.lost_replies[service]:
            self.lost_replies[service] -= 1
            return lose()
        return reply


@dataclass(frozen=True)
class Faults:
    """The faults of one step. `interleave` does something else while the handler waits."""

    kinds: tuple[str, ...] = ()
    dice: Random | None = None
    interleave: Callable[[], None] | None = None

    def call(self, world, service, operation, is_read, perform):
        invocation = world.invocation
        if invocation.is_dead:
            raise Died
        fault, is_before = self._draw(invocation, "read" if is_read and service == "dynamodb" else service)
        if fault:
            world.mix[f"{fault}: {service}"] += 1
            when = {"throttling": "at", "lost reply": "to"}.get(fault, "before" if is_before else "after")
            world.tell(f"{fault} of {invocation.function} {when} {service} {operation}")
            invocation.was_interleaved |= fault == "interleaving"
            invocation.was_struck |= fault != "interleaving"
        if fault == "throttling":
            invocation.refusals[service] = self.dice.choice(_BURSTS)
        if fault == "lost reply":
            invocation.lost_replies[service] = self.dice.choice(_BURSTS)
        if is_before:
            self._inject(invocation, fault)
        reply = perform()
        if not is_before:
            self._inject(invocation, fault)
        return reply

    def _draw(self, invocation, exposure):
        # SSM is never struck, and rolls no dice: whether it is asked depends on a cache and real time.
        if not self.kinds or exposure == "ssm" or self.dice.random() >= _EXPOSURE[exposure]:
            return None, False
        fault = self.dice.choice(self.kinds)
        is_spent = fault == "interleaving" and invocation.was_interleaved
        return None if is_spent else fault, self.dice.random() < 0.5

    def _inject(self, invocation, fault):
        if fault == "death":
            invocation.is_dead = True
            raise Died
        if fault == "interleaving":
            self.interleave()


NO_FAULTS = Faults()
