"""Compares Stripe with the table. It changes nothing, and reads Stripe by other calls than `settle`."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from time import sleep
from typing import Literal

from msgspec import Struct

from birthmark.adapters.stripe.statement import Statement, Taking
from birthmark.domain.account import Account, EmailOwner
from birthmark.domain.apps import AppHold
from birthmark.domain.brand import Brand
from birthmark.domain.job import Job
from birthmark.domain.ledger import LedgerEntry
from birthmark.domain.order import Order
from birthmark.domain.posts import Month
from birthmark.domain.purchase import Purchase
from birthmark.domain.tasks import (
    CancelSubscription,
    Erase,
    HandOver,
    Monthly,
    Refund,
    Settle,
    Task,
    TellFormerAddress,
)
from birthmark.operations.admin_adapters import stripe_statements
from birthmark.operations.formatting import money
from birthmark.operations.progress import Progress, silent
from birthmark.operations.repair import buyer_rules, outstanding, payer_rules
from birthmark.operations.repair.payers import payments_of
from birthmark.records import HOUR, MINUTE
from birthmark.shop import Shop

Kind = Literal[
    "paid_without_access", "access_without_payment", "amount_differs", "refund_not_reflected",
    "dispute_not_reflected", "subscription_differs", "ledger_mismatch", "hold_without_job", "asset_owed",
    "refund_owed", "cancellation_owed", "unknown_product", "unclaimed_payment",
    "paid_for_nothing", "charged_after_cancelling", "out_of_reach", "negative_balance",
    "portal_exposed", "payer_not_told", "refunded_in_error", "app_hold_stuck",
]  # fmt: skip
# An open job younger than this is work in progress. The alarms wait as long.
BUILD_PATIENCE, ERRAND_PATIENCE = 10 * MINUTE, HOUR
_SWEEP_PATIENCE = 10 * MINUTE  # two sweeps
_REMEDIES: dict[Kind, str] = {
    "access_without_payment": "If the Stripe key is the right account's, use `birthmark revoke`.",
    "amount_differs": "Read the payment in Stripe's Dashboard. Its figure is the true one.",
    "ledger_mismatch": "A row was changed outside the shop. Read `birthmark explain {subject}`.",
    "asset_owed": "Run `birthmark redrive {subject}`.",
    "unknown_product": "Put the product back in the catalog, archived, or refund the payment in Stripe.",
    "unclaimed_payment": "Ask the payer to sign in with the email that `birthmark explain {subject}` shows.",
    "paid_for_nothing": "Refund it, and read `birthmark explain {subject}` for a subscription to cancel.",
    "charged_after_cancelling": "Refund it. `birthmark explain {subject}` shows the payment.",
    "out_of_reach": "Read `birthmark explain {subject}`. `birthmark move` gives a purchase to its payer.",
    "negative_balance": "A row was changed outside the shop. Read `birthmark explain {subject}`.",
    "portal_exposed": "Ask the receipt's address whose it is. `birthmark move` gives it to its payer.",
    "payer_not_told": "Write to the payer's address in Stripe. If they object, use `birthmark move`.",
    "refunded_in_error": "Tell the buyer. They can buy it again, or `birthmark grant` gives it to them.",
}
_REPAY = "Repay the buyer in another way, then record it with `birthmark repaid {subject}`."


class Difference(Struct, frozen=True, omit_defaults=True):
    kind: Kind
    subject: str  # an id that `birthmark explain` takes
    account_id: str | None
    detail: str
    must_be_repaid: bool = False  # outside Stripe

    @property
    def remedy(self) -> str:
        usual = _REMEDIES.get(self.kind, "Run `birthmark reconcile {subject}`.")
        return (_REPAY if self.must_be_repaid else usual).format(subject=self.subject)


def audit(shop: Shop, *, second_look: float | None = None, progress: Progress = silent) -> list[Difference]:
    """Stripe and the table cannot be read at one instant, so a busy shop shows passing differences.

    With `second_look`, only those are reported that are found again after that many seconds.
    """
    found = _look(shop, progress)
    if not found or second_look is None:
        return found
    progress("Looking again, in case a payment was on its way")
    sleep(second_look)
    first = {(each.kind, each.subject) for each in found}
    return [each for each in _look(shop, progress) if (each.kind, each.subject) in first]


def _look(shop: Shop, progress: Progress) -> list[Difference]:
    progress("Reading Stripe")
    statement = stripe_statements(shop).statement()
    progress("Reading the table")
    # Jobs first: one that ends meanwhile is then seen either as open or by its result.
    jobs, ledgers = defaultdict(list), defaultdict(list)
    for job in shop.store.scan(Job):
        if job.is_open or isinstance(job.task, TellFormerAddress):
            jobs[job.account_id].append(job)
    rows = {account.id: account for account in shop.store.scan(Account)}
    accounts = [account for account in rows.values() if not account.merged_into]
    for entry in shop.store.scan(LedgerEntry):
        ledgers[entry.account_id].append(entry)

    found = list(payment_differences(statement, accounts))
    found += _payer_differences(shop, statement, rows, jobs, ledgers)
    for done, account in enumerate(accounts, 1):
        progress(f"Checking account {done} of {len(accounts)}")
        its_jobs = [job for owner in account.ids for job in jobs[owner]]
        ledger = [entry for owner in account.ids for entry in ledgers[owner]]
        found += account_differences(shop, statement, account, [j for j in its_jobs if j.is_open], ledger)
        untold = payer_rules.untold_corrections(account, rows, ledger, its_jobs, shop.now())
        found += [_difference(account, wrong) for wrong in untold]
    return found


def _payer_differences(
    shop: Shop,
    statement: Statement,
    rows: Mapping[str, Account],
    jobs: Mapping[str, list[Job]],
    ledgers: Mapping[str, list[LedgerEntry]],
) -> list[Difference]:
    now, accounts = shop.now(), [account for account in rows.values() if not account.merged_into]
    owners = {owner.partition: owner for owner in shop.store.scan(EmailOwner)}
    bought_as = {order.id: order.account_id for order in shop.store.scan(Order)}
    changed_email = {e.account_id for ledger in ledgers.values() for e in ledger if e.kind == "email_changed"}
    payments = [
        payment
        for account in accounts
        for payment in payments_of(
            account, statement, bought_as, (e for owner in account.ids for e in ledgers.get(owner, ())), now
        )
        if payment.purchase.id in statement.takings
    ]
    awaited = _awaited([job for its in jobs.values() for job in its], now)
    in_hand = {p.payer for p in payments if not awaited.isdisjoint((p.purchase.id, *p.account.ids))}
    settled = [payment for payment in payments if not payment.payer or payment.payer not in in_hand]
    pairs = [
        *buyer_rules.billed_twice(accounts, settled),
        *payer_rules.renewing_after_erasure(settled, owners),
        *payer_rules.refunded_in_error(settled, statement),
        *payer_rules.open_portals(payments, rows, bought_as, owners, changed_email),
    ]
    return [_difference(*pair) for pair in pairs]


def _awaited(jobs: list[Job], now: int) -> set[str | None]:
    """The accounts and purchases about which an open job is still to decide."""
    awaited: set[str | None] = set()
    for job in (job for job in jobs if job.is_open and now - job.created_at <= ERRAND_PATIENCE):
        match job.task:
            case Settle(hint=hint):
                awaited |= {job.account_id, hint.session_id}
            case Erase(other_accounts=others):
                awaited |= {job.account_id, *others}
            case HandOver() | Refund() | CancelSubscription():
                awaited.add(job.account_id)
    return awaited


def account_differences(
    shop: Shop, statement: Statement, account: Account, open_jobs: list[Job], ledger: list[LedgerEntry]
) -> Iterator[Difference]:
    yield from _purchases(shop, account)
    yield from _subscriptions(statement, account, open_jobs, shop.now())
    yield from _refunds(statement, account, open_jobs, shop.now())
    yield from _ledger(account, ledger)
    yield from _holds(account, open_jobs)
    yield from _app_holds(shop, account)
    yield from _assets(shop, account, open_jobs)
    yield from _posts(shop, account, open_jobs)
    wrongs = [
        *buyer_rules.paid_for_nothing(account, ledger),
        *buyer_rules.out_of_reach(shop, account),
        *buyer_rules.negative_balances(account),
    ]
    for subscription in account.subscriptions.values():
        if billing := statement.subscriptions.get(subscription.id):
            wrongs += buyer_rules.charged_after_cancelling(account, subscription, billing)
    yield from (_difference(account, wrong) for wrong in wrongs)


def _difference(account: Account, wrong: buyer_rules.Wrong) -> Difference:
    return Difference(wrong.kind, wrong.subject, account.id, wrong.detail)


def payment_differences(statement: Statement, accounts: list[Account]) -> Iterator[Difference]:
    unrecorded = dict(statement.takings)
    for account in accounts:
        for purchase in account.purchases:
            if purchase.order_id is None:
                unrecorded.pop(purchase.id, None)
                continue  # an operator's gift, here or in Stripe
            if taking := unrecorded.pop(purchase.id, None):
                yield from _compared(taking, purchase, account)
            elif purchase.may_stand:
                why = "is recorded twice" if purchase.id in statement.takings else "has no payment in Stripe"
                detail = f"This purchase of {purchase.terms.product} {why}."
                yield Difference("access_without_payment", purchase.id, account.id, detail)
    for taking in unrecorded.values():
        if taking.is_adjustment and not taking.amount:
            continue
        if not 0 < taking.amount <= taking.refunded + taking.charged_back:
            detail = f"Stripe took {money(taking.amount, taking.currency)}, and no account has the purchase."
            yield Difference("paid_without_access", taking.id, None, detail)


def _compared(taking: Taking, purchase: Purchase, account: Account) -> Iterator[Difference]:
    currency = purchase.terms.currency
    sides: list[tuple[Kind, str, str, str]] = [
        ("amount_differs", "Paid", money(taking.amount, taking.currency), money(purchase.paid, currency)),
        (
            "refund_not_reflected",
            "Refunded",
            money(taking.refunded, currency),
            money(purchase.refunded, currency),
        ),
        ("dispute_not_reflected", "Dispute", taking.dispute, purchase.dispute),
    ]
    if taking.dispute == purchase.dispute:
        amounts = [
            ("Lost in a dispute", taking.charged_back, purchase.lost),
            ("In dispute", taking.disputed, purchase.in_dispute),
        ]
        sides += [
            (
                "dispute_not_reflected",
                what,
                money(min(theirs, purchase.paid), currency),
                money(ours, currency),
            )
            for what, theirs, ours in amounts
        ]
    for kind, what, in_stripe, in_table in sides:
        if in_stripe != in_table:
            detail = f"{what}: {in_stripe} in Stripe, {in_table} in the table."
            yield Difference(kind, purchase.id, account.id, detail)


def _purchases(shop: Shop, account: Account) -> Iterator[Difference]:
    for purchase in account.purchases:
        product, about = purchase.terms.product, (purchase.id, account.id)
        paid = money(purchase.paid, purchase.terms.currency)
        lots = [lot for lot in account.lots.values() if lot.id == f"{purchase.id}:{lot.meter}"]
        if not purchase.stands:
            if units := sum(lot.available for lot in lots):
                detail = (
                    f"This purchase of {product} is {purchase.status}, yet {units} of its units can be spent."
                )
                yield Difference("access_without_payment", *about, detail)
            continue
        if account.erased_at is not None:
            continue
        if product not in shop.catalog.priced and purchase.order_id:
            yield Difference(
                "unknown_product", *about, f"{paid} was paid for {product}, which the catalog lacks."
            )
        elif account.is_unmatched and not (purchase.brand_id or purchase.is_renewal):
            yield Difference("unclaimed_payment", *about, f"{paid} for {product} matched no account.")
        is_free_period = purchase.subscription_id and not purchase.order_id
        if purchase.brand_id and purchase.brand_id not in account.brands and not is_free_period:
            yield Difference(
                "paid_without_access", *about, f"The account lacks its brand, {purchase.brand_id}."
            )
        for meter in sorted(purchase.terms.credits.keys() - {lot.meter for lot in lots}):
            yield Difference("paid_without_access", *about, f"Its {meter} were never granted.")


def _is_in_hand(task: Task, jobs: list[Job], now: int) -> bool:
    return any(job.task == task and now - job.created_at <= ERRAND_PATIENCE for job in jobs)


def _subscriptions(statement: Statement, account: Account, jobs: list[Job], now: int) -> Iterator[Difference]:
    for subscription in account.subscriptions.values():
        billing, about = statement.subscriptions.get(subscription.id), (subscription.id, account.id)
        if billing is None or _is_in_hand(CancelSubscription(subscription.id), jobs, now):
            continue  # without one in Stripe, its first payment is named as missing
        first = account.purchase(subscription.first_purchase_id)
        has_renewed = any(p.is_renewal and p.subscription_id == subscription.id for p in account.purchases)
        is_upheld = first and (first.may_stand or (first.duplicate and has_renewed))
        must_stop = subscription.stopped_at or account.erased_at or not is_upheld
        if must_stop and not billing.has_ended:
            yield Difference("cancellation_owed", *about, "It should have ended, and Stripe still bills it.")
            continue
        in_stripe = _course(billing.has_ended, billing.is_ending)
        in_table = _course(subscription.has_ended, subscription.cancel_at is not None)
        if in_stripe != in_table:
            detail = f"It is {in_stripe} in Stripe, and {in_table} in the table."
            yield Difference("subscription_differs", *about, detail)


def _course(has_ended: bool, is_ending: bool) -> str:
    return "ended" if has_ended else "set to end" if is_ending else "running"


def _refunds(statement: Statement, account: Account, jobs: list[Job], now: int) -> Iterator[Difference]:
    for purchase in outstanding.refunds_owed(account):
        taking = statement.takings.get(purchase.id)
        left = purchase.refund_due - taking.refunded - taking.charged_back - purchase.repaid if taking else 0
        owed = f"{money(left, purchase.terms.currency)} is owed back"
        if left > 0 and purchase.is_refund_given_up:
            detail = f"{owed}. {outstanding.why_not_refunded(purchase)}"
            yield Difference("refund_owed", purchase.id, account.id, detail, must_be_repaid=True)
        elif left > 0 and not _is_in_hand(Refund(purchase.id), jobs, now):
            yield Difference("refund_owed", purchase.id, account.id, f"{owed}, and has not been refunded.")


def _ledger(account: Account, entries: list[LedgerEntry]) -> Iterator[Difference]:
    def mismatch(detail: str) -> Difference:
        return Difference("ledger_mismatch", account.id, account.id, detail)

    # Entries made since the account was read are not yet in its balances.
    own = [e for e in entries if e.account_id == account.id and e.number <= account.ledger_length]
    if len(own) < account.ledger_length:
        yield mismatch(f"The ledger has {len(own)} of its {account.ledger_length} entries.")
    sums: Counter[str] = Counter()
    for entry in own + [entry for entry in entries if entry.account_id != account.id]:
        sums.update(entry.lots)
    for lot_id in sorted(sums.keys() | account.lots.keys()):
        available = account.lots[lot_id].available if lot_id in account.lots else 0
        if available != sums[lot_id]:
            yield mismatch(f"{lot_id} has {available} available, and its entries sum to {sums[lot_id]}.")


def _holds(account: Account, jobs: list[Job]) -> Iterator[Difference]:
    for job_id in sorted(account.job_holds.keys() - {job.id for job in jobs}):
        hold = account.holds[job_id]
        detail = f"{sum(hold.lots.values())} {hold.meter} are held for a job that is not open."
        yield Difference("hold_without_job", job_id, account.id, detail)


def _app_holds(shop: Shop, account: Account) -> Iterator[Difference]:
    rows = shop.store.get_many({AppHold.key_of(hold_id): AppHold for hold_id in account.app_holds})
    for hold_id, hold in account.app_holds.items():
        row, units = rows.get(AppHold.key_of(hold_id)), sum(hold.lots.values())
        held = f"{units} {hold.meter} are held for {hold.app}"
        if not isinstance(row, AppHold) or row.state != "held":
            yield Difference("app_hold_stuck", hold_id, account.id, f"{held}, which has no open hold.")
        elif row.expires_at + _SWEEP_PATIENCE < shop.now():
            yield Difference("app_hold_stuck", hold_id, account.id, f"{held}, and the hold has expired.")
        elif hold.lots and units != row.units:
            yield Difference("ledger_mismatch", hold_id, account.id, f"{held}, which reserved {row.units}.")


def _posts(shop: Shop, account: Account, jobs: list[Job]) -> Iterator[Difference]:
    in_hand = {job.task.brand_id for job in jobs if isinstance(job.task, Monthly)}
    for brand_id, ordered in account.posts_ordered.items():
        month = ordered.for_month
        if brand_id not in in_hand and not shop.store.get(Month, Month.key_of(brand_id, month)):
            yield Difference("asset_owed", brand_id, account.id, f"Not made: the posts of {month}.")


def _assets(shop: Shop, account: Account, jobs: list[Job]) -> Iterator[Difference]:
    now = shop.now()
    for brand_id, due in outstanding.assets_due(shop.catalog, account, now).items():
        about = brand_id, account.id
        brand = shop.store.get(Brand, Brand.key_of(brand_id))
        if brand is None:
            yield Difference("asset_owed", *about, "The brand's own row is missing.")
            continue
        is_in_hand = any(
            now - job.created_at <= BUILD_PATIENCE for job in outstanding.open_builds(jobs, brand_id)
        )
        if (unmade := outstanding.assets_unmade(brand, due)) and not is_in_hand:
            yield Difference("asset_owed", *about, f"Not made: {', '.join(unmade)}.")
        if lost := outstanding.assets_lost(shop, brand, due):
            yield Difference("asset_owed", *about, f"Missing from the bucket: {', '.join(lost)}.")
