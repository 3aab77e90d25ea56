"""Each rule from the buyer's side, on a short history with no faults and no chance in it.

The exact model is left out, so that a fault planted under one of these is caught by those rules alone.
"""

from dataclasses import replace
from functools import partial
from random import Random

import pytest

from birthmark.operations.repair.audit import audit
from tests.simulation import buyer_steps, checks, dashboard_steps, outside_steps, people_steps
from tests.simulation.buyer_steps import sign_in, spend
from tests.simulation.harness import harnessed
from tests.simulation.history import History
from tests.simulation.outside_steps import a_renewal_falls_due, change_a_subscription, dispute, time_passes


class FirstChoice(Random):
    def choice(self, options):
        return options[0]

    def choices(self, options, weights):
        return [options[0]]

    def random(self):
        return 0.5


def the_bank_refunds_the_cardholder(turn):
    opened = turn.world.stripe.dispute(
        outside_steps.charged(turn).intent, "prevented", case_type="resolution"
    )
    turn.diary.charged_back_at[opened["id"]] = turn.world.now


def buy_again_before_the_refund_is_heard_of(turn):
    outside_steps.refund(turn)
    turn.world.collect_events()
    for event in list(turn.world.undelivered):
        turn.world.drop(event)
    turn.world.now += 60
    people_steps.on_a_new_device(turn)
    blueprint(turn)


def the_other_person_subscribes(turn):
    yearly(replace(turn, buyer=turn.diary.buyers[1]))


def days(count):
    return partial(time_passes, days=count)


alive = partial(buyer_steps.buy_a_tier, choices=["alive"])
blueprint, yearly, lifetime = (
    partial(buyer_steps.buy_for_the_account, choices=[product])
    for product in ("blueprint", "studio_yearly", "studio_lifetime")
)
card_fails, cancel, card_works = (
    partial(change_a_subscription, change=change)
    for change in ("card stops working", "cancelled in the portal", "card replaced")
)
# The steps, and a counter that shows that the step which matters did happen.
SCRIPTS = {
    "overdue": (
        [alive, card_fails, days(33), cancel, days(1), card_works, days(9)],
        "subscriptions: cancelled in the portal",
    ),
    "draft": ([yearly, a_renewal_falls_due, cancel, days(1)], "subscriptions: cancelled in the portal"),
    "disputed": ([alive, dispute, days(33), days(32)], "disputes"),
    "signed-out": ([sign_in, yearly, days(1), people_steps.on_a_new_device, yearly], "checkouts paid"),
    "ended": ([yearly, spend, cancel, days(380)], "paid credits tried"),
    "shared": ([blueprint, people_steps.share_the_computer], "computers shared"),
    "typo": (
        [
            people_steps.mistype_the_email,
            people_steps.the_other_person_signs_in,
            people_steps.correct_the_email,
        ],
        "emails corrected",
    ),
    "trial": ([yearly, partial(dashboard_steps.add_a_trial, days=400)], "subscriptions: trial added"),
    "proration": ([yearly, days(30), dashboard_steps.raise_the_price], "subscriptions: price raised"),
    "prevented": ([blueprint, the_bank_refunds_the_cardholder], "checkouts paid"),
    "recovered": (
        [buyer_steps.open_a_tab, days(2), dashboard_steps.recover_a_checkout],
        "checkouts recovered",
    ),
    "refunded": ([blueprint, spend, outside_steps.refund], "refunds in full"),
    "late-news": ([sign_in, blueprint, buy_again_before_the_refund_is_heard_of], "refunds in full"),
    "for-good": ([sign_in, yearly, days(1), lifetime], "cancellations judged"),
    "stranger": (
        [
            people_steps.the_other_person_signs_in,
            the_other_person_subscribes,
            partial(people_steps.mistype_the_email, buy=lifetime),
        ],
        "emails mistyped",
    ),
    "bought-again": ([yearly, people_steps.share_the_computer, days(1), yearly], "computers shared"),
}


@pytest.fixture(scope="module")
def harness():
    with harnessed() as running:
        yield running


@pytest.mark.parametrize("name", SCRIPTS)
def test_no_rule_is_broken(harness, monkeypatch, name):
    monkeypatch.setattr(checks, "account", lambda *_: None)
    monkeypatch.setattr(buyer_steps, "known_exactly", lambda _: (None, None))
    steps, counter = SCRIPTS[name]
    history, complaints = History(harness, 0), []
    history.world.stripe.delay_renewals(3600)
    history.world.stripe.configure(pause_on_failure="never")
    for step in steps:
        history.step(step, FirstChoice())
        history.world.sweep()
        history.world.drain(FirstChoice())
    differences = audit(harness.shop)
    try:
        history.finish(audits=False)
    except AssertionError as complaint:
        complaints.append(str(complaint))
    if complaints or differences:
        pytest.fail("\n".join([*history.world.story, *complaints, *map(str, differences)]), pytrace=False)
    assert history.world.mix[counter]
