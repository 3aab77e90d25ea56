"""What a buyer does at the shop. Whenever the shop has had all the news, each answer is checked at once."""

from urllib.parse import urlsplit

from birthmark_sandbox.stripe_sim.simulator import ControlError
from tests.simulation import checks
from tests.simulation.faults import NO_FAULTS
from tests.simulation.model import DAY, PLAN, Holdings, Order, Spend
from tests.support.buyer import ANSWERS, BRAND

_TIERS = ("spark", "spark", "origin", "origin", "alive", "alive", "alive")
_PRODUCTS = ("blueprint", "blueprint", "credit_pack", "studio_yearly", "studio_yearly", "studio_lifetime")
_OUTCOMES = ("paid",) * 12 + ("pending", "pending", "declined", "voucher")
_CODES = (None,) * 10 + ("HALF", "HALF", "FREE")
_CODES_A_DAY = 3


def known_exactly(turn):
    """The model and the page of the browser's account, unless the shop may fairly believe otherwise."""
    buyer, account = turn.buyer, turn.account
    if turn.world.is_within_a_handler or account is None or account in buyer.merged or buyer.off_model:
        return None, None
    if buyer.statement() != buyer.last_heard:
        return None, None
    page = buyer.look(account, "/api/account")
    held = buyer.holdings(account, page)
    stopped_at = turn.diary.scene().stopped_at
    if any(each.is_running and stopped_at.get(each.id) for each in held.subscriptions):
        return None, None  # Stripe has yet to be told
    checks.access(held, buyer.brands_of(account), page["access"])
    turn.world.mix["answers checked at once"] += 1
    return held, page


def preview(turn):
    name = f"Orla {len(turn.world.story):04}"  # so that a mail shows which brand it is about
    answer = turn.browse("POST", "/api/brands", BRAND | {"name": name})
    if answer.status == 201:
        turn.buyer.brands[answer.body["id"]] = answer.account
        turn.diary.brand_names[answer.body["id"]] = name
    turn.tell(f"previews {answer.body.get('id')} as {answer.account}: {answer.status}")


def _open_checkout(turn, product, brand):
    held, _ = known_exactly(turn)
    was_claimed = turn.account in turn.buyer.merged and not turn.buyer.off_model
    answer = turn.browse("POST", "/api/checkout", {"product": product, "brand_id": brand})
    outcome = ("due", answer.body["due_now"]) if answer.status == 200 else ("refused", answer.status)
    turn.tell(
        f"asks for {product} {brand or ''} as {answer.account}: {outcome} {answer.body.get('code', '')}"
    )
    if answer.body.get("code") == "purchase_waiting":
        typed = (
            p for p in turn.diary.statement()[0] if turn.buyer.email in turn.diary.typed[p.order.account]
        )
        assert any(p.order.product in PLAN for p in typed), "no plan was paid for with this email"
        return add_what_waits(turn) if turn.dice.random() < 0.7 else None
    if held and not answer.was_disturbed and answer.body.get("code") != "payment_pending":
        assert outcome == held.quote(product, brand), f"the model says {held.quote(product, brand)}"
    assert not was_claimed or answer.status != 200, "a browser whose purchase was claimed was sold something"
    if answer.status >= 500 and turn.dice.random() < 0.7:
        return _open_checkout(turn, product, brand)
    if answer.status != 200:
        return None
    session = urlsplit(answer.body["url"]).path.rpartition("/")[2]
    turn.diary.orders[session] = Order(
        answer.body["order_id"], answer.account, product, brand, turn.buyer.name
    )
    turn.buyer.tabs[session] = answer.body["due_now"]
    return session


def pay(turn, session):
    outcome, code = turn.dice.choice(_OUTCOMES), turn.dice.choice(_CODES)
    due = (
        turn.buyer.tabs[session] if outcome == "declined" and code != "FREE" else turn.buyer.tabs.pop(session)
    )
    try:
        paid = turn.world.stripe.pay(session, turn.typed or turn.buyer.email, outcome, code)
    except ControlError as refused:
        if refused.status != 409:
            raise
        return turn.tell(f"finds {session} closed")
    turn.diary.paid_at[session] = turn.world.now
    if outcome == "voucher":
        turn.diary.vouchers.add(session)
    turn.tell(f"pays {paid['amount_total']} for {session} ({paid['payment_intent']}): {outcome} {code or ''}")
    tax = turn.diary.note_payment(session, turn.diary.orders[session])["total_details"]["amount_tax"]
    turn.world.mix["checkouts with tax"] += bool(tax)
    expected = {None: due, "HALF": due // 2, "FREE": 0}[code]
    assert paid["amount_total"] - tax == expected, (
        f"the shop said {due}, and Stripe asked {paid['amount_total']}"
    )
    turn.world.mix[f"checkouts {outcome}"] += 1
    if outcome != "declined" and turn.dice.random() < 0.4:
        turn.tell(f"comes back from {session}")
        turn.browse("GET", f"/checkout/return?session_id={session}")
    return None


def _shop_for(turn, choices, brand):
    """Mostly for what the account's page would offer, and sometimes for anything."""
    offered = [product for product in choices if _is_on_offer(turn, product, brand)]
    product = turn.dice.choice(offered if offered and turn.dice.random() < 0.85 else choices)
    session = _open_checkout(turn, product, brand)
    if session and turn.dice.random() < 0.9:  # or else the tab stays open
        pay(turn, session)


def _as_the_buyer_sees_it(turn):
    payments, subscriptions = turn.buyer.statement(turn.buyer.together_with(turn.account))
    return Holdings(payments, subscriptions, set(), turn.account == turn.buyer.member, turn.world.now)


def _is_on_offer(turn, product, brand):
    return _as_the_buyer_sees_it(turn).quote(product, brand)[0] == "due"


def buy_a_tier(turn, choices=_TIERS):
    brands = turn.buyer.brands_of(turn.account)
    if not brands or (len(brands) < 2 and turn.dice.random() < 0.15):
        preview(turn)
    if brands := turn.buyer.brands_of(turn.account):
        _shop_for(turn, choices, turn.dice.choice(brands))


def buy_for_the_account(turn, choices=_PRODUCTS):
    _shop_for(turn, choices, None)


def open_a_tab(turn):
    preview(turn)
    if brands := turn.buyer.brands_of(turn.account):
        product = turn.dice.choice(("spark", "alive", "blueprint", "studio_yearly"))
        _open_checkout(turn, product, brands[0] if product in _TIERS else None)


def buy_the_same_again(turn):
    """While the first payment is disputed, say, or in a browser that knows nothing of it."""
    orders = [payment.order for payment in turn.buyer.statement()[0]]
    if not orders:
        return buy_a_tier(turn)
    order = turn.dice.choice(orders + orders[-1:] * 3)
    if order.brand:
        has_it = (
            d for d, account in turn.buyer.browsers.items() if order.brand in turn.buyer.brands_of(account)
        )
        turn.device = next(has_it, turn.device)
        if order.brand in turn.buyer.brands_of(turn.account):
            _shop_for(turn, (order.product, order.product, *_TIERS[::2]), order.brand)
        return None
    strangers = (d for d, account in turn.buyer.browsers.items() if order.account != account)
    turn.device = next(strangers, turn.device)
    return _shop_for(turn, (order.product,) * 3 + ("studio_lifetime",), None)


def pay_an_old_tab(turn):
    if not turn.buyer.tabs:
        return buy_for_the_account(turn)
    return pay(turn, turn.dice.choice(list(turn.buyer.tabs)))


def sign_in(turn):
    if sum(at > turn.world.now - DAY for at in turn.buyer.codes_asked_at) < _CODES_A_DAY:
        is_asked = turn.account != turn.buyer.member and turn.diary.typed[turn.account] - {
            *turn.buyer.addresses
        }
        turn.buyer.sign_in(turn.device, "mine" if is_asked and turn.dice.random() < 0.7 else None)


def add_what_waits(turn):
    buyer = turn.buyer
    if buyer.member and not buyer.is_busy:
        answer = buyer.ask(buyer.member, "POST", "/api/account/waiting")
        turn.tell(f"adds what waits: {answer.status}")
        buyer.note_merges()


def edit_a_brand(turn):
    held, account = _as_the_buyer_sees_it(turn), turn.account
    bought = [brand for brand in turn.buyer.brands_of(account) if held.tier(brand) != "preview"]
    if not bought or account in turn.buyer.merged:
        return
    brand, words = turn.dice.choice(bought), {"tagline": f"Baked {len(turn.world.story)} times"}
    spend = Spend(account, "edits", brand, set(), None)
    turn.buyer.spends.append(spend)
    answer = turn.buyer.ask(account, "POST", f"/api/brands/{brand}/edits", words)
    turn.tell(f"edits {brand}: {answer.status} {answer.body.get('code', '')}")
    assert answer.status != 402, "an edit was not free"
    spend.job, spend.state = answer.body.get("job_id"), "failed" if 400 <= answer.status < 500 else "unknown"
    turn.world.mix["edits"] += answer.status == 202


def _spend(turn, meter, path, body, brand=None):
    buyer, account = turn.buyer, turn.account
    if account is None or account in buyer.merged:
        return
    held, page = known_exactly(turn)
    key = {"Idempotency-Key": str(len(turn.world.story))}
    first = answer = buyer.ask(account, "POST", path, body, key)
    is_unanswered = first.status >= 500
    if account not in buyer.merged and (is_unanswered or turn.dice.random() < 0.15):
        with turn.world.under(NO_FAULTS):
            answer = buyer.ask(account, "POST", path, body, key)
        assert first.status != 202 or answer.body == first.body or turn.world.is_within_a_handler, answer
    turn.tell(f"spends {meter} {brand or ''} as {account}: {first.status} {answer.body.get('code', '')}")
    is_exact = held and not first.was_disturbed
    if is_exact:
        done = (each for each in buyer.spends_of(account) if each.state == "done")
        checks.gate(held, page, meter, brand, first, any(each.meter == "blueprints" for each in done))
    if answer.status == 202 or answer.status >= 500:
        everything = Holdings(*buyer.statement(), set(), True, turn.world.now)
        sources = set(held.grants(meter, brand)) if is_exact else everything.every_source(meter, brand)
        is_paid_for = (
            sources
            or buyer.off_model
            or (meter == "blueprints" and everything.every_source("photo_credits", None))
        )
        assert is_paid_for or answer.status != 202, f"{meter} were spent that nobody paid for"
        buyer.spends.append(Spend(answer.account, meter, brand, sources, answer.body.get("job_id")))
        turn.world.mix["regenerations" if brand else "spends"] += 1
        if meter == "blueprints":
            buyer.planned.add(account)


def spend(turn):
    """Whatever the account has most to spend of, a few times over."""
    turn.prefer_a_browser_that_paid()
    held, dice = _as_the_buyer_sees_it(turn), turn.dice
    living = [brand for brand in turn.buyer.brands_of(turn.account) if held.tier(brand) == "alive"]
    if living and dice.random() < 0.4:
        return regenerate(turn)
    if (held.has_planner and dice.random() < 0.7) or dice.random() < 0.15:
        if not turn.buyer.planned & turn.buyer.together_with(turn.account):
            _spend(turn, "blueprints", "/api/blueprint", ANSWERS)
        for _ in range(dice.choice((1, 1, 2))):
            _spend(turn, "photo_credits", "/api/feed/photos", {"slot": dice.randint(1, 30)})
        return None
    requests = [
        ("documents", "/api/documents", {"kind": "about_page"}),
        ("messages", "/api/messages", {"text": "What should I post first?"}),
        ("blueprints", "/api/blueprint", ANSWERS),
    ]
    return _spend(turn, *dice.choice(requests))


def regenerate(turn):
    held, brands = _as_the_buyer_sees_it(turn), turn.buyer.brands_of(turn.account)
    if brands := [brand for brand in brands if held.tier(brand) == "alive"] or brands:
        brand, element = (
            turn.dice.choice(brands),
            turn.dice.choice(("story", "voice", "store", "store", "all")),
        )
        meter = "full_regens" if element == "all" else "element_regens"
        _spend(turn, meter, f"/api/brands/{brand}/regenerations", {"element": element}, brand)
