"""The end of some histories: the table goes back to a backup, and the operator runs `restore`.

The shop before the loss had passed every check, so it is the model for the shop after it.
"""

from dataclasses import replace
from random import Random
from unittest.mock import patch

from birthmark.domain.account import Account
from birthmark.operations.repair import restore as restoring
from birthmark.operations.repair.audit import audit
from tests.simulation.buyers import read_mail
from tests.simulation.faults import NO_FAULTS


class _ReadyTable:
    """The simulated table has no settings to complete."""

    def __init__(self, settings):
        self.indexes_not_ready, self.lacks, self.complete = dict, list, list


def _purchases(world):
    accounts = (account for account in world.harness.shop.store.scan(Account) if not account.merged_into)
    return {purchase.id: (purchase, account) for account in accounts for purchase in account.purchases}


def _renewing(world):
    subscriptions = world.stripe.objects("subscription")
    return {each["id"] for each in subscriptions if each["status"] != "canceled" and not each["cancel_at"]}


def _letters(world):
    return [(sent.to, *read_mail(sent)) for sent in world.aws.mail]


def go_back(world, diary, backup):
    shop, dice = world.harness.shop, Random(0)
    before, renewing, letters = _purchases(world), _renewing(world), _letters(world)
    paid_back = {payment.id: payment.refunded for payment in diary.statement()[0]}
    world.tell("the table goes back to the backup")
    world.mix["restores"] += 1
    world.on_accounts_written = lambda before, written: None
    world.aws.go_back(backup)
    restored = replace(shop.settings, stack_table="the lost one")
    with world.under(NO_FAULTS), patch.object(shop, "settings", restored):
        with world.harness.log.capture(), patch.object(restoring, "TableAdmin", _ReadyTable):
            report = restoring.restore(shop)
        assert report.is_open, report.failures
        for _ in range(2):
            world.drain(dice)
            world.sweep()
        world.drain(dice)

    after, wrongs = _purchases(world), []
    # A second plan is kept only because its credits were spent. They come back, so one plan is refunded.
    lots = (lot for _, account in before.values() for lot in account.lots.values())
    spent = {lot.purchase_id for lot in lots if lot.available + lot.withdrawn < lot.granted}
    twice = [now for now, _ in after.values() if now.duplicate and now.decisions]
    given_back = {each.id for each in twice if spent & {each.id, *each.decisions[-1].because_of}}
    # Whether a renewal bought anything can depend on what the shop knew when it came. A doubt is the buyer's.
    given_back |= {name for name, (now, _) in after.items() if now.is_renewal and now.decisions}
    # An answer to whose a purchase is cannot come back, nor can a change of email. So two payers' plans may
    # then look like one's. One of them is refunded, and the other must stand.
    if diary.corrected or any(len(buyer.addresses) > 1 for buyer in diary.buyers):
        second = [each for each in twice if each.held_elsewhere]
        second = [each for each in second if all(after[n][0].stands for n in each.decisions[-1].because_of)]
        given_back |= {each.id for each in second}
        renewing -= {each.subscription_id for each in second}
    for name, (was, held_by) in before.items():
        now, holder = after.get(name, (None, None))
        if now is None:
            wrongs += [f"{name} is lost"] * bool(was.order_id)
        elif was.stands and not now.stands and name not in given_back:
            wrongs.append(f"{name} stood, and is {now.status}: {now.decisions[-1:]}")
        elif now.stands and not was.stands and not was.repaid:
            wrongs.append(f"{name} was {was.status}, and stands")
        elif was.stands and (held_by.erased_at is None) != (holder.erased_at is None):
            wrongs.append(f"{name} was in a {held_by.state} account, and is in a {holder.state} one")
    for payment in diary.statement()[0]:
        if payment.refunded > paid_back.get(payment.id, 0) and payment.id not in given_back:
            wrongs.append(f"{payment.id} was refunded: {after[payment.id][0].decisions[-1:]}")
    wrongs += [f"{each} was cancelled because of the restore" for each in renewing - _renewing(world)]
    new = _letters(world)[len(letters) :]
    wrongs += [f"a mail was sent again: {letter[1]}" for letter in new if letter in letters]
    expected = {"unclaimed_payment"}
    found = (
        each for each in audit(shop) if each.kind not in expected and each.subject not in report.to_repay
    )
    wrongs += [f"the audit found {each}" for each in found]
    assert not wrongs, f"after a restore: {wrongs}"
