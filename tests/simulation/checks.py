"""Holds what the shop shows, stores and mails against the model."""

import re
from collections import Counter
from urllib.parse import unquote, urlsplit

from tests.simulation import fairness, model, money_rules, promises
from tests.simulation.buyers import read_mail
from tests.simulation.scene import Scene, listed_in

_ACCOUNT_METERS = (*model.FREE_UNITS, "photo_credits")


def access(held, brands, shown):
    assert shown["plan"] == held.plan, f"the plan is {shown['plan']}, and the model says {held.plan}"
    assert ("feed_planner" in shown["features"]) == (held.plan != "free"), shown["features"]
    assert set(brands) <= shown["brands"].keys(), f"a brand of {brands} is gone"
    for brand, its in shown["brands"].items():
        assert its["tier"] == held.tier(brand), f"{brand} has {its['tier']}, not {held.tier(brand)}"
        assets = set(its["features"]) & set(model.ASSETS["origin"])
        assert assets == set(model.ASSETS[its["tier"]]), f"{its['tier']} has {sorted(assets)}"
        assert ("regeneration" in its["features"]) == (its["tier"] == "alive"), its


def gate(held, page, meter, brand, answer, has_planned):
    """`page` is the account as it was shown just before the request."""
    available = (page["access"]["brands"][brand] if brand else page["access"])["meters"][meter]["available"]
    if (brand and held.tier(brand) != "alive") or (meter == "photo_credits" and not held.has_planner):
        allowed = {403}
    elif available is None or available >= model.COST.get(meter, 1):
        allowed = {202}
    else:
        allowed = {402 if held.is_member or meter not in model.FREE_UNITS else 401}
    if meter == "blueprints" and held.has_planner and not has_planned:
        allowed |= {202}  # credits that outlast a plan come with one Blueprint
    if answer.body.get("code") == "wizard_needed" and allowed != {403}:
        return
    assert answer.status in allowed, f"with {available} {meter}, a request was answered {answer.status}"


def account(world, buyer, account_id, dice):
    """For when nothing is in flight."""
    page, brands = buyer.look(account_id, "/api/account"), buyer.brands_of(account_id)
    held, spends = buyer.holdings(account_id, page), buyer.spends_of(account_id)
    access(held, brands, page["access"])
    for spend in spends:
        if spend.job and spend.state == "unknown":
            spend.state = buyer.look(account_id, f"/api/jobs/{spend.job}")["state"]
            assert spend.state in ("done", "failed"), f"{spend.job} is still {spend.state}"
    for meter in _ACCOUNT_METERS:
        _balance(world, held, meter, None, spends, page["access"]["meters"][meter])
    for brand in brands:
        shown = page["access"]["brands"][brand]
        for meter in model.PERIOD_UNITS:
            _balance(world, held, meter, brand, spends, shown["meters"][meter])
        world.mix["tiers compared"] += 1
        _files(world, buyer, account_id, brand, shown["tier"], held, dice)
    _money(held, page)
    _mail(world, buyer, held)


def decisions(world, diary, before, written):
    """Called at each write of an account. Its handler may have read before something else ran in between."""
    refunds, stops = fairness.decided(before, written)
    if not (refunds or stops):
        return
    moments = [(diary.statement(), before), *world.invocation.earlier]
    scenes = [Scene(said, rows | written, diary, world.now) for said, _ in moments for _, rows in moments]
    for payment_id, as_it_was in refunds.items():
        world.mix["refunds judged"] += 1
        known = [scene for scene in scenes if any(p.id == payment_id for p in scene.payments)]
        world.tell(f"the shop decides {known[0].said[payment_id].get('decisions', [])[-1:]}")
        if not any(fairness.is_fair_refund(scene, payment_id, as_it_was) for scene in known):
            world.complaints.append(AssertionError(f"a refund that was not owed: {payment_id}"))
    for subscription_id in stops:
        world.mix["cancellations judged"] += 1
        world.tell(
            f"the shop cancels {listed_in(written, 'subscriptions')[subscription_id][0].get('decision')}"
        )
        known = (scene for scene in scenes if any(s.id == subscription_id for s in scene.subscriptions))
        if not any(fairness.is_fair_cancellation(scene, subscription_id) for scene in known):
            world.complaints.append(AssertionError(f"a cancellation that was not wanted: {subscription_id}"))


def money_promises(world, diary, known):
    """Over everybody's payments, whichever account has them."""
    payments, subscriptions = diary.statement()
    complaints = [
        *promises.kept_for_nothing(payments, known, diary.erased_at),
        *money_rules.complaints(diary.scene()),
    ]
    for buyer in diary.buyers:
        letters = [(sent.at, read_mail(sent)[1]) for sent in world.aws.mail if sent.to in buyer.addresses]
        own = subscriptions if buyer.off_model else buyer.statement()[1]
        complaints += promises.charged_after_a_promise(payments, own, letters, diary.brand_names)
    assert not complaints, complaints


def reach(world, diary, accounts):
    """`accounts` are each person with an account whose address they have just proved."""
    pages = [(buyer.name, buyer.look(account_id, "/api/account")) for buyer, account_id in accounts]
    complaints = list(promises.out_of_reach(diary.statement()[0], diary.owners_of, pages))
    for (buyer, account_id), (_, page) in zip(accounts, pages, strict=True):
        held = buyer.holdings(account_id, page)
        spent = sum(s.cost for each in diary.buyers for s in each.spends if s.meter == "photo_credits")

        def ask_for_a_photo(buyer=buyer, account_id=account_id):
            world.mix["paid credits tried"] += 1
            return buyer.ask(account_id, "POST", "/api/feed/photos", {"slot": 1}).status

        complaints += promises.cannot_be_used(held, page, spent, ask_for_a_photo)
        assert not complaints, complaints
        access(held, [], page["access"])
    assert not complaints, complaints


def _balance(world, held, meter, brand, spends, shown):
    expected = held.balance(meter, brand, spends)
    assert shown["held"] == 0, f"{shown['held']} {meter} are still held"
    if expected is None or shown["available"] is None:
        assert expected == shown["available"], f"{meter}: {shown}, and the model says {expected}"
        return
    least, most = expected
    if meter == "blueprints":  # an account whose plan has ended may have been given one
        most += len({payment.order.account for payment in held.payments if payment.gives_credits})
    assert least <= shown["available"] <= most, f"{meter}: {shown}, and the model says {least} to {most}"
    if any(spend.meter == meter for spend in spends):
        world.mix["spent balances compared"] += 1
        world.mix["spent balances compared exactly"] += least == most


def _money(held, page):
    listed = {p["id"]: (p["paid"], p["refunded"] + p["repaid"], p["charged_back"]) for p in page["purchases"]}
    charged = {p.id: (p.paid, p.refunded, min(p.paid, p.lost)) for p in held.payments}
    assert listed == charged, f"the account lists {listed}, and Stripe has {charged}"
    for payment in held.payments:
        if (
            any(each.order == payment.order and each.was_repriced for each in held.subscriptions)
            or payment.is_gift
        ):
            continue
        price = model.ALIVE_MONTHLY if payment.is_renewal else payment.listed
        assert payment.listed == model.PRICE.get(payment.order.product, price), f"mispriced: {payment}"
    for each in (each for each in held.subscriptions if each.status == "active" and not each.cancelled_at):
        is_forgiven = f"{each.latest_invoice}-free" in held.unlisted
        assert held.period(each.order.thing) or not is_forgiven, f"{each.id} is forgiven, and gives nothing"


def _files(world, buyer, account_id, brand, tier, held, dice):
    page, owed = buyer.look(account_id, f"/api/brands/{brand}"), model.ASSETS[tier]
    states = {asset: each["state"] for asset, each in page["assets"].items()}
    assert states == {a: "ready" if a in owed else "locked" for a in model.ASSETS["origin"]}, (
        f"{tier}: {states}"
    )

    stored = (re.match(rf"brands/{brand}/(\w+)_[0-9a-f]{{20}}-", key) for key in world.aws.files)
    made = {found[1] for found in stored if found}
    ever_bought = {asset for payment in held.paid_for(brand) for asset in model.ASSETS[payment.order.product]}
    assert set(owed) <= made <= ever_bought, f"{brand} has {tier}, and the bucket has {sorted(made)}"

    regenerations = [spend.state for spend in buyer.spends if spend.brand == brand and spend.units is None]
    done = regenerations.count("done")
    assert done <= page["edition"] - 1 <= done + regenerations.count("unknown"), f"edition {page['edition']}"

    if owed:
        asset = dice.choice(owed)
        link = buyer.look(account_id, f"/api/brands/{brand}/downloads/{asset}", 302).headers["Location"]
        key = unquote(urlsplit(link).path[1:].partition("/")[2])
        assert world.aws.files[key].startswith(f"{asset} ".encode()), f"{key} is not the {asset}"
    if locked := [asset for asset in states if asset not in owed]:
        buyer.look(account_id, f"/api/brands/{brand}/downloads/{dice.choice(locked)}", 403)


def _mail(world, buyer, held):
    letters = [(*read_mail(sent), sent.may_repeat) for sent in world.aws.mail if sent.to == buyer.email]
    for order in dict.fromkeys(payment.order for payment in held.payments if payment.order.source == "shop"):
        payments = [payment for payment in held.payments if payment.order == order and not payment.is_gift]
        told, told_by_the_living = Counter(), Counter()
        for subject, text, may_repeat in letters:
            if order.id in text and (kind := _kind(subject)):
                told[kind] += 1
                told_by_the_living[kind] += not may_repeat
        for counts in (told, told_by_the_living):
            counts["money back"] = counts["refund"] + counts["duplicate"]
        for kind, (least, most) in _notices_due(held, payments, buyer.diary.scene().returned).items():
            assert least <= told[kind], f"{order.id} had {told[kind]} {kind} notices, and is due {least}"
            assert told_by_the_living[kind] <= most, f"{order.id} had {told[kind]} {kind} notices"


def _kind(subject):
    patterns = {
        "receipt": "Your receipt",
        "refund": "Your payment for .* was refunded",
        "dispute": ".* is on hold",
        "duplicate": "We are refunding (a second|your payment)",
    }
    return next((kind for kind, pattern in patterns.items() if re.match(pattern, subject)), None)


def _notices_due(held, payments, promised):
    """The least and the most. A shop that hears of a payment and its reversal together tells only the end."""
    kept = [payment for payment in payments if payment.id not in held.returned]
    untroubled = [p for p in kept if held.stands(p) and not p.may_have_come_back and not p.is_renewal]
    refunded = sum(0 < payment.paid <= payment.refunded for payment in kept)
    if any(p.failed_refunds or p.had_partial_dispute or (p.was_voucher and p not in kept) for p in payments):
        return {"receipt": (len(untroubled), 1)}
    # The operator may refund a payment that the shop has already said it will refund. Either notice will do.
    overtaken = sum(0 < p.paid <= p.refunded_by_operator and p.id in promised for p in kept)
    return {
        "receipt": (len(untroubled), 1),
        "money back": (refunded, 2 * len(payments)),
        "refund": (refunded - overtaken, sum(payment.was_ever_undone for payment in payments)),
        "dispute": (
            sum(held.may_stand(payment) and payment.dispute == "open" for payment in kept),
            sum(payment.chargebacks * (1 + payment.was_ever_lost) for payment in payments),
        ),
        "duplicate": (
            # Where the operator gave back a part and the shop the rest, it is told as an ordinary refund.
            sum(payment not in kept and not payment.refunded_by_operator for payment in payments),
            overtaken
            + sum(
                payment not in kept or bool(payment.period_end and payment.refunded_by_shop)
                for payment in payments
            ),
        ),
    }
