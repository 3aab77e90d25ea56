"""From the start of a process to its first reply. Every round runs every contestant once."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from operator import attrgetter
from statistics import median

from bench.artifacts import Artifacts
from bench.buyer import Buyer, completion_of
from bench.figures import Figure, at_most, expect, under
from bench.processes import Artifact, Event, Life, Served, run
from birthmark_sandbox.sandbox import Sandbox

FLOOR, WITH_STRIPE = "floor", "floor with stripe"
_TARGETS = (
    ("entitlement", FLOOR, 1.15),
    ("downloads", FLOOR, 1.15),
    ("webhook", WITH_STRIPE, 1.25),
    ("checkout", WITH_STRIPE, 1.25),
)
_WAITED, _CPU = attrgetter("seconds"), attrgetter("cpu_seconds")


@dataclass(frozen=True)
class Trial:
    event: Event
    status: int
    says: str  # somewhere in the reply
    afterwards: Callable[[], None] = lambda: None


@dataclass
class Contestant:
    artifact: Artifact
    trial: Callable[[], Trial]
    lives: list[Life] = field(default_factory=list)

    def start(self, sandbox: Sandbox, name: str) -> Life:
        trial = self.trial()
        life = run(sandbox, self.artifact, [trial.event])
        reply = life.served[0].result
        expect(
            f"{name}'s reply {reply}", (reply["statusCode"], trial.says in str(reply)), (trial.status, True)
        )
        trial.afterwards()
        return life

    def over(self, baseline: "Contestant", time: Callable[[Served], float] = _WAITED) -> float:
        pairs = zip(self.lives, baseline.lives, strict=True)
        return median(time(own.served[0]) / time(other.served[0]) for own, other in pairs)


def contestants(sandbox: Sandbox, artifacts: Artifacts) -> dict[str, Contestant]:
    sandbox.stripe.deliver_webhooks = False
    owner = Buyer(sandbox)
    brand_id = owner.own("spark")
    sandbox.workers.pause(sandbox.workers.queues)

    def read() -> Trial:
        return Trial(owner.event("GET", "/api/entitlement"), 200, brand_id)

    def download() -> Trial:
        return Trial(owner.event("GET", f"/api/brands/{brand_id}/downloads/logo"), 302, "X-Amz-Signature")

    def first_checkout() -> Trial:
        buyer = Buyer(sandbox)
        order = {"product": "origin", "brand_id": buyer.preview()}
        return Trial(buyer.event("POST", "/api/checkout", order), 200, '"due_now":9700')

    def fulfilment() -> Trial:
        buyer = Buyer(sandbox)
        bought = buyer.preview()
        event = completion_of(sandbox, buyer.pay("origin", bought))
        return Trial(event, 200, "received", lambda: expect("the tier", buyer.tier(bought), "origin"))

    return {
        FLOOR: Contestant(artifacts.floor_on_layers("floor", "entitlement"), read),
        WITH_STRIPE: Contestant(artifacts.floor_on_layers("floor_with_stripe", "webhook"), read),
        "entitlement": Contestant(artifacts.function("entitlement"), read),
        "downloads": Contestant(artifacts.function("downloads"), download),
        "webhook": Contestant(artifacts.function("webhook"), fulfilment),
        "checkout": Contestant(artifacts.function("checkout"), first_checkout),
    }


def cold_starts(sandbox: Sandbox, artifacts: Artifacts, rounds: int) -> Iterator[Figure]:
    entered = contestants(sandbox, artifacts)
    for name, contestant in entered.items():
        contestant.start(sandbox, name)  # not counted: it warms the stand-ins and the disk's cache
    for _ in range(rounds):
        for name in random.sample(list(entered), len(entered)):
            entered[name].lives.append(entered[name].start(sandbox, name))

    for name, contestant in entered.items():
        firsts = [life.served[0] for life in contestant.lives]
        yield Figure(name, 1000 * median(first.seconds for first in firsts), "ms")
        yield Figure(f"{name}, its own CPU", 1000 * median(first.cpu_seconds for first in firsts), "ms")
    for name, baseline, limit in _TARGETS:
        yield at_most(f"{name} / {baseline}", entered[name].over(entered[baseline]), "×", limit)
        in_cpu = entered[name].over(entered[baseline], _CPU)
        yield Figure(f"{name} / {baseline}, in its own CPU", in_cpu, "×")
    for name, _baseline, _limit in _TARGETS:
        yield under(f"{name}, memory", median(life.peak_megabytes for life in entered[name].lives), "MB", 100)
