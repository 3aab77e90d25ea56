"""One history: steps under faults, then a recovery and a comparison with the model."""

from dataclasses import dataclass
from random import Random

from birthmark.operations.actions import Action, perform
from birthmark.operations.repair.audit import audit
from tests.simulation import checks, people_steps, restoring
from tests.simulation.apps import Apps
from tests.simulation.buyers import DEVICES, Buyer, Diary
from tests.simulation.faults import NO_FAULTS, Faults
from tests.simulation.model import DAY
from tests.simulation.promises import Knowledge
from tests.simulation.step_choices import INTRUDERS
from tests.simulation.world import World

BUYERS = ("first", "second", "third")
LEASES_LAPSE = 6 * 60
_INTRUSIONS_A_STEP = 3


@dataclass
class Turn:
    world: World
    diary: Diary
    buyer: Buyer
    device: str
    dice: Random
    apps: Apps
    typed: str | None = None  # at Checkout, in place of the buyer's own address

    @property
    def account(self):
        return self.buyer.browsers[self.device]

    def browse(self, *request):
        return self.buyer.browse(self.device, *request)

    def prefer_a_browser_that_paid(self):
        buyer = self.buyer
        paid = [
            d for d, account in buyer.browsers.items() if buyer.statement(buyer.together_with(account))[0]
        ]
        if paid and self.device not in paid:
            self.device = paid[0]

    def tell(self, line):
        self.world.tell(f"{self.buyer.name} ({self.device}) {line}")


class History:
    def __init__(self, harness, seed):
        self.world = World(harness, seed)
        self.diary = Diary(self.world, BUYERS)
        self.buyers, self.known = self.diary.buyers, Knowledge()
        self.apps = Apps(self.world)
        self._backups, self._ends_in_a_restore = [], seed % 5 == 3
        self.world.on_accounts_written = self._judge

    def _judge(self, before, written):
        try:
            checks.decisions(self.world, self.diary, before, written)
        except Exception as error:  # a handler would catch it
            self.world.complaints.append(error)

    def step(self, action, dice, faults=()):
        """Most steps go to the first buyer, since faults show where one account's affairs cross."""
        world, buyer = self.world, dice.choices(self.buyers, (17, 2, 1))[0]
        turn = Turn(world, self.diary, buyer, dice.choices(DEVICES, (4, 1))[0], dice, self.apps)
        intrusions = iter(range(_INTRUSIONS_A_STEP))

        def intrude():
            other = Turn(world, self.diary, buyer, dice.choice((turn.device, *DEVICES)), dice, self.apps)
            (action if dice.random() < 0.25 else dice.choice(INTRUDERS))(other)
            self._follow(other, webhooks=0.7, workers=0.3)

        def interleave():
            if next(intrusions, None) is not None:
                world.mix["interleavings"] += 1
                world.invocation.earlier.append((self.diary.statement(), world.aws.accounts))
                world.meanwhile(intrude)

        world.mix["steps"] += 1
        self._backups.append((len(world.story), world.aws.backup()))
        world.now += dice.choice((0, 1, 5, 20, 45))
        world.collect_events()
        if turn.account in buyer.merged and dice.random() < 0.7:
            buyer.browsers[turn.device] = None  # asked to sign in, the buyer signs out instead
        world.are_makers_down = "makers down" in faults
        at_calls = tuple(fault for fault in faults if fault != "makers down")
        with world.under(Faults(at_calls, dice, interleave)):
            action(turn)
            self._follow(turn, webhooks=0.6, workers=0.6)
        world.are_makers_down = False
        self.apps.listen()
        self._note_news()

    def _follow(self, turn, webhooks, workers):
        """With these chances, what was set off happens now. Otherwise it waits for a later step."""
        world, dice = self.world, turn.dice
        world.collect_events()
        if dice.random() < webhooks:
            for event in dice.sample(world.undelivered, min(8, len(world.undelivered))):
                if event in world.undelivered:
                    world.drop(event) if dice.random() < 0.1 else world.deliver(event)
        if dice.random() < workers:
            world.drain(dice)

    def _note_news(self):
        self.world.collect_events()
        if not self.world.unheard:
            self.known.note(self.diary.statement()[0], self.world.now)
            for buyer in self.buyers:
                buyer.last_heard = buyer.statement()

    def check_nothing_went_wrong(self):
        if self.world.complaints:
            raise self.world.complaints[0]
        assert not self.world.aws.overdrafts, f"negative balance: {self.world.aws.overdrafts}"

    def recover_and_compare(self):
        """No webhook arrives, and no dead worker's message is waited for: the sweep is on its own."""
        world, dice = self.world, Random(len(self.world.story))
        world.tell("the faults stop")
        world.mix["recoveries"] += 1
        with world.under(NO_FAULTS):
            for event in list(world.undelivered):
                world.drop(event)
            for buyer in self.buyers:
                if buyer.merged and not (
                    buyer.member or buyer.off_model
                ):  # the reply to the sign-in was lost
                    buyer.sign_in(DEVICES[0])
            self._sweep_once(dice, max(LEASES_LAPSE, self.apps.give_up(dice)))
            for pause in (LEASES_LAPSE, DAY):
                if self._has_failed_builds():  # the sweep tries such a build again after a pause
                    world.mix["recoveries that retried a build"] += 1
                    self._sweep_once(dice, pause)
            self._repay_by_hand(dice)
            self.check_nothing_went_wrong()
            self._note_news()
            self.apps.check_the_ledger()
            self.apps.check_what_was_heard()
            checks.money_promises(world, self.diary, self.known)
            for buyer in self.buyers:
                buyer.note_removed_previews()
                for account in filter(None, () if buyer.off_model else (buyer.member, *buyer.guests)):
                    checks.account(world, buyer, account, dice)

    def _sweep_once(self, dice, after):
        world = self.world
        world.let_pass(after)
        while True:
            due = world.stripe.next_due()
            world.sweep()
            world.drain(dice)
            if due is None or world.now < due:  # or else Stripe moved on while a retry was waited for
                return

    def _has_failed_builds(self):
        return any(True for _ in self.world.harness.shop.store.listed("undelivered"))

    def _repay_by_hand(self, dice):
        """The operator repays what the shop has said it owes, where Stripe refuses a refund."""
        scene = self.diary.scene()
        for payment in (p for p in scene.payments if (p.was_voucher or p.lost) and not p.in_dispute):
            if (amount := scene.said.get(payment.id, {}).get("refund_due", 0) - payment.returned) > 0:
                self.diary.repaid[payment.id] += amount
                self.world.mix["repaid by hand"] += 1
                self.world.tell(f"the operator repays {amount} of {payment.id}")
                key = f"repaid {len(self.world.story)}"
                action = Action(name="repaid", key=key, who=payment.id, reason="By bank transfer")
                perform(self.world.harness.shop, action, dry_run=False)
                self.world.drain(dice)

    def _audit(self, is_expected=lambda difference: False):
        differences = [each for each in audit(self.world.harness.shop) if not is_expected(each)]
        assert not differences, f"the audit found {differences}"

    def _everybody_signs_in(self):
        """On a new device. A payer whose receipt went astray first corrects it, in the browser that paid."""
        world, diary = self.world, self.diary
        concerned = [buyer for buyer in self.buyers if buyer.off_model or buyer.statement()[0]]
        world.let_pass(DAY if any(len(buyer.codes_asked_at) > 2 for buyer in concerned) else 0)
        for buyer in concerned:
            # Nobody will claim what was sent to no one, so they go back to a browser that they had left.
            left = [guest for guest in buyer.guests if diary.typed[guest] == {people_steps.NOBODY}]
            for guest in filter(None, (*buyer.browsers.values(), *left)):
                typed = {payment.receipt_email for payment in buyer.statement({guest})[0]}
                if guest != buyer.member and typed - set(buyer.addresses) and guest not in diary.corrected:
                    people_steps.correct(world, diary, buyer, guest)
        for buyer in concerned:
            paid_for = [(guest, buyer.statement({guest})[0]) for guest in buyer.guests]
            unclaimable = [g for g, paid in paid_for if paid and not any(p.order.gives_a_claim for p in paid)]
            for browser in unclaimable or [None]:
                buyer.browsers["phone"] = browser
                buyer.sign_in("phone")
        former = [(buyer, buyer.prove(address)) for buyer in concerned for address in buyer.addresses[:-1]]
        return [(buyer, buyer.member) for buyer in concerned] + former

    def finish(self, *, audits=True):
        self.recover_and_compare()
        if audits:
            self._audit(lambda difference: difference.kind == "unclaimed_payment")
        accounts = self._everybody_signs_in()
        self.recover_and_compare()
        if audits and any(buyer.off_model for buyer in self.buyers):
            self._audit()
        checks.reach(self.world, self.diary, accounts)
        self.world.mix["histories partly off the model"] += any(buyer.off_model for buyer in self.buyers)
        self.check_nothing_went_wrong()
        payments, subscriptions = self.diary.statement()
        self.world.mix.update(
            {
                "purchases": sum(not payment.is_renewal for payment in payments),
                "renewals": sum(payment.is_renewal for payment in payments),
                "payments that the shop refunded": sum(bool(p.refunded_by_shop) for p in payments),
                "subscriptions that the shop cancelled": sum(s.cancelled_by_shop for s in subscriptions),
            }
        )
        if audits and self._ends_in_a_restore:
            line, backup = self.world.ids.choice(self._backups)
            self.world.story.insert(line, "the table is backed up")
            restoring.go_back(self.world, self.diary, backup)
            self.check_nothing_went_wrong()
