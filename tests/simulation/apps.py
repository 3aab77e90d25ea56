"""The operator's other apps: one spends the buyers' credits, and one keeps what it hears of their access."""

import json
from dataclasses import dataclass
from functools import cached_property

from birthmark.domain.ledger import LedgerEntry
from birthmark.operations.setup.keys import create_key
from birthmark_sandbox.gateway import Call
from tests.simulation.buyer_steps import known_exactly
from tests.simulation.faults import NO_FAULTS
from tests.simulation.model import Holdings, Spend

METERS = ("photo_credits", "documents", "messages", "element_regens")


@dataclass(eq=False)
class Held:
    id: str
    expires_at: int
    buyer: object
    spend: Spend
    ended: dict | None = None  # as the shop said


def _kept_of(access):
    """What an app may cache."""
    tiers = {name: brand["tier"] for name, brand in access["brands"].items() if brand["tier"] != "preview"}
    return access["account_id"], access["level"], access["plan"], access["features"], tiers


class Apps:
    def __init__(self, world):
        self._world, self.holds, self._cache, self._events_read = world, [], {}, 0

    @cached_property
    def _key(self):
        with self._world.under(NO_FAULTS):
            return create_key(self._world.harness.shop, "Namer", METERS).key

    def _ask_once(self, path, body, once):
        headers = {"Authorization": f"Bearer {self._key}", "Idempotency-Key": once}
        reply, invocation = self._world.send(
            Call("POST", f"/api/apps/{path}", headers, json.dumps(body).encode())
        )
        assert reply.status < 500 or invocation.was_struck, f"{path} answered an app with {reply.status}"
        return reply

    def ask(self, path, body, once="", *, repeats=False):
        """As the manual says, a request with no answer is sent again."""
        first = reply = self._ask_once(path, body, once)
        if first.status >= 500 or repeats:
            with self._world.under(NO_FAULTS):
                reply = self._ask_once(path, body, once)
            assert first.status >= 300 or reply.json() == first.json(), "a repeat had another answer"
        return reply.status, reply.json()

    @property
    def open(self):
        return [held for held in self.holds if not held.ended]

    def end(self, held, dice):
        world, spend = self._world, held.spend
        used = dice.choice((None, spend.units, spend.units, dice.randint(1, spend.units)))
        self.holds.remove(held)  # so that nothing which runs meanwhile ends it too
        path, body = ("release", {}) if used is None else ("capture", {"units": used})
        status, answer = self.ask(f"holds/{held.id}/{path}", body, repeats=dice.random() < 0.2)
        world.tell(f"an app asks to {path} {used or ''} of {held.id}: {status}")
        world.mix[f"app holds: {path} {status}"] += 1
        is_late = world.now >= held.expires_at
        may_have_moved = any(buyer.off_model for buyer in held.buyer.diary.buyers)
        allowed = {200} if used is None else {409} if is_late else {200, 409} if may_have_moved else {200}
        assert status in allowed, f"{path} answered {status}: {answer}"
        is_captured = status == 200 and used is not None
        assert not is_captured or answer["used"] == used, answer
        spend.state, spend.units = ("done", used) if is_captured else ("failed", 0)
        held.ended = answer
        self.holds.append(held)

    def give_up(self, dice):
        """Ends some of the open holds. Returns how long it is until the others expire."""
        for held in self.open:
            if dice.random() < 0.5:
                self.end(held, dice)
        left = self.open
        for held in left:
            held.spend.state, held.spend.units, held.ended = "failed", 0, {"state": "released"}
            self._world.mix["app holds left to expire"] += 1
        return max((held.expires_at - self._world.now for held in left), default=0)

    def check_the_ledger(self):
        """Each hold's entries add up to what the app was told that it had used."""
        entries = list(self._world.harness.shop.store.scan(LedgerEntry)) if self.holds else []
        for held in self.holds:
            own = [entry for entry in entries if entry.ref == held.id]
            assert not own or -sum(entry.amount for entry in own) == held.spend.units, f"{held.id} cost {own}"
            assert {entry.app for entry in own} <= {"Namer"}, own

    def _fresh(self, account):
        with self._world.under(NO_FAULTS):
            status, access = self.ask("entitlement", {"account_id": account})
        return (_kept_of(access), access["valid_until"]) if status == 200 else (None, None)

    def listen(self):
        """Asks again about each account that an event names, and about no other."""
        world = self._world
        for event in world.aws.events[self._events_read :]:
            assert (event["account_id"], event["version"]) in world.aws.versions, (
                f"nothing was written for {event}"
            )
            world.mix["app events"] += 1
            self._cache[event["account_id"]] = self._fresh(event["account_id"])
        self._events_read = len(world.aws.events)

    def check_what_was_heard(self):
        """For when nothing is in flight. What the app has kept is true until the time that it was given."""
        self.listen()
        for account, row in self._world.aws.accounts.items() if self._world.has_events else ():
            kept, until = self._cache.get(account, ((account, "free", "free", [], {}), None))
            if row.get("merged_into"):
                assert kept is None or kept[0] == row["merged_into"], f"the app missed the merge of {account}"
            elif until is None or self._world.now < until:
                assert kept == self._fresh(account)[0], f"the app missed a change of {account}: it has {kept}"
                self._world.mix["cached answers compared"] += 1


def an_app_reserves(turn):
    turn.prefer_a_browser_that_paid()
    world, buyer, account, dice, apps = turn.world, turn.buyer, turn.account, turn.dice, turn.apps
    if account is None or account in buyer.merged:
        return
    everything = Holdings(*buyer.statement(), set(), True, world.now)
    living = [brand for brand in buyer.brands_of(account) if everything.tier(brand) == "alive"]
    brand = dice.choice(living) if living and dice.random() < 0.5 else None
    usual = ("photo_credits",) * 4 * everything.has_planner + ("documents", "messages")
    meter, units = "element_regens" if brand else dice.choice(usual), dice.choice((1, 2, 3, 7, 45))
    wanted = {"account_id": account, "meter": meter, "units": units, "brand_id": brand}
    held, page = known_exactly(turn)
    story = len(world.story)
    status, answer = apps.ask("holds", wanted, str(story), repeats=dice.random() < 0.2)
    is_exact = held and len(world.story) == story
    turn.tell(
        f"has an app reserve {units} {meter} {brand or ''} as {account}: {status} {answer.get('id', '')}"
    )
    if is_exact:
        left = (page["access"]["brands"][brand] if brand else page["access"])["meters"][meter]["available"]
        allowed = {201, 429} if left is None else {201} if left >= units else {402}
        assert status in allowed, f"with {left} {meter}, a hold on {units} was answered {status}"
    if status != 201:
        return
    sources = (
        set(held.grants(meter, brand))
        if is_exact
        else Holdings(*buyer.statement(), set(), True, world.now).every_source(meter, brand)
    )
    assert sources or buyer.off_model, f"an app spent {meter} that nobody paid for"
    spend = Spend(account, meter, brand, sources, None, units=units)
    buyer.spends.append(spend)
    apps.holds.append(Held(answer["id"], answer["expires_at"], buyer, spend))
    world.mix["app holds"] += 1
    if dice.random() < 0.3:
        apps.end(apps.holds[-1], dice)


def an_app_ends_a_hold(turn):
    apps = turn.apps
    return apps.end(turn.dice.choice(apps.open), turn.dice) if apps.open else an_app_reserves(turn)
