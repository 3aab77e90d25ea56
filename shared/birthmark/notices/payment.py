"""Tells a buyer what has become of a payment."""

from collections.abc import Iterator
from typing import get_args

from msgspec.structs import replace

from birthmark.accounts.receipt_links import receipt_link
from birthmark.billing.decision_journal import note_decisions
from birthmark.billing.directory import account_of
from birthmark.billing.renewal import Renewal, conversion_note, next_renewal, renewal_text
from birthmark.domain.account import Account
from birthmark.domain.brand import Brand
from birthmark.domain.decision import DuplicateReason
from birthmark.domain.order import Order
from birthmark.domain.purchase import Purchase
from birthmark.domain.tasks import Notify
from birthmark.i18n import Translator
from birthmark.jobs.lifecycle import Attempt
from birthmark.mail.letter import Button, Letter, send_letter
from birthmark.notices import other_payer
from birthmark.notices.wording import BY_REASON, PAID_TWICE, WORDING
from birthmark.shop import AddressRefused, Shop
from birthmark.telemetry import log_failure


def notify(attempt: Attempt, task: Notify) -> None:
    shop = attempt.shop
    account = account_of(shop, attempt.job.account_id)
    if purchase := account.purchase(task.purchase_id or ""):
        note_decisions(shop, account, purchase)
    reader = addressee(shop, account, task.order_id)
    to, _ = reader.mail_address, Translator(account.language, reader.zone or account.zone)
    if to is None or _is_out_of_date(shop, task):
        return
    if task.kind == "renewal_reminder":
        task = _with_stripes_amount(shop, account, task)
    path = _screen(shop, task)
    footnotes = [_("Order {order_id}", order_id=task.order_id)] if task.order_id else []
    asks_for_contact = task.kind in ("repayable", "moved_out")
    if reader.email is None and not asks_for_contact:
        path, way_in = receipt_link(attempt, reader, path, _)
        footnotes.insert(0, way_in)
    subject, paragraphs = _words(shop, account, task, _)
    label = _("Open your brand") if task.brand_id else _("Open {product}", product=shop.catalog.shop.name)
    if asks_for_contact:
        label, path = _("Contact us"), "/contact"
    button = Button(label, shop.site_url + path)
    letter = Letter(subject=subject, paragraphs=paragraphs, button=button, footnote=" ".join(footnotes))
    send_letter(shop, to, letter, _)
    if task.kind in other_payer.REFUNDS:
        _tell_former_holder(attempt, account, task)


def _tell_former_holder(attempt: Attempt, account: Account, task: Notify) -> None:
    """The money goes back to them. The brand's present name is no longer theirs to know."""
    shop, purchase = attempt.shop, account.purchase(task.purchase_id or "")
    is_anothers = purchase and other_payer.may_be_anothers(account, purchase)
    payer = other_payer.former_holder(shop, account, purchase) if purchase and is_anothers else None
    if payer is None:
        return
    _ = Translator(payer.language, payer.zone)
    product, amount = _(shop.catalog.title(task.product)), _.money(task.amount, task.currency)
    texts = (_(each, product=product, what=product, amount=amount) for each in other_payer.REFUNDS[task.kind])
    letter = Letter(
        subject=next(texts),
        paragraphs=[" ".join(texts)],
        button=Button(_("Contact us"), f"{shop.site_url}/contact"),
        footnote=_("Order {order_id}", order_id=task.order_id),
    )
    try:
        send_letter(shop, str(payer.mail_address), letter, _)
    except AddressRefused as error:  # it may be the mistyped address that the move mended
        log_failure("former_address_refused", error, job_id=attempt.job.id)


def _is_out_of_date(shop: Shop, task: Notify) -> bool:
    """Word that a payment is awaited must not come after its receipt."""
    order = (
        shop.store.get(Order, Order.key_of(str(task.order_id))) if task.kind == "payment_pending" else None
    )
    return order is not None and order.state != "pending"


def _with_stripes_amount(shop: Shop, account: Account, task: Notify) -> Notify:
    """If Stripe is not answering, the job is tried again."""
    first = account.purchase(task.purchase_id or "")
    charge = shop.stripe.next_charge(first.subscription_id) if first and first.subscription_id else None
    return replace(task, reason="list_price") if charge is None else replace(task, amount=charge)


def addressee(shop: Shop, account: Account, order_id: str | None) -> Account:
    """News of a payment goes to the address typed at Checkout, even if another has since signed in there."""
    order = shop.store.get(Order, Order.key_of(order_id)) if order_id and account.unproven_receipts else None
    if order is None or order.account_id not in account.unproven_receipts:
        return account
    return shop.store.get(Account, Account.key_of(order.account_id)) or account


def _screen(shop: Shop, task: Notify) -> str:
    if task.brand_id:
        return f"/brands/{task.brand_id}"
    product = shop.catalog.products.get(task.product)
    return product.screen if product and task.kind == "receipt" else "/account"


def _another_goes_on(account: Account, task: Notify) -> bool:
    """Then the mail must not say that nothing more is charged."""
    alike = [
        each
        for each in account.subscriptions.values()
        if each.brand_id == task.brand_id and (task.brand_id or each.product == task.product)
    ]
    return len(alike) > 1 and any(each.is_live and each.cancel_at is None for each in alike)


def _words(shop: Shop, account: Account, task: Notify, _: Translator) -> tuple[str, list[str]]:
    product = _(shop.catalog.title(task.product))
    brand = shop.store.get(Brand, Brand.key_of(task.brand_id)) if task.brand_id else None
    facts = {
        "product": product,
        "what": f"{product} ({brand.founder.name})" if brand else product,
        "amount": _.money(task.amount, task.currency) if task.currency else "",
        "date": _.deadline(task.until) if task.until else "",
    }
    subject, text = WORDING[task.kind]
    subject = _(subject, **facts | {"date": _.local_day(task.until) if task.until else ""})
    purchase = account.purchase(task.purchase_id or "")
    renewal = _next_renewal(shop, account, purchase)
    paragraphs = [_(BY_REASON.get((task.kind, task.reason), text), **facts)]
    if task.kind == "repayable" and task.reason in (*get_args(DuplicateReason), "surplus"):
        paragraphs.insert(0, _(PAID_TWICE))
    is_anothers = purchase is not None and other_payer.may_be_anothers(account, purchase)
    if is_anothers and task.kind in other_payer.WORDING:
        subject, *sentences = (_(each, **facts) for each in other_payer.WORDING[task.kind])
        paragraphs = [" ".join(sentences)]
    if renewal and task.kind in ("renewal_reminder", "charge_raised"):
        paragraphs += conversion_note(renewal, _)
    if task.kind == "receipt":
        if purchase and is_anothers:
            paragraphs = [_(other_payer.RECEIPT, **facts | {"date": _.local_day(purchase.at)})]
        elif purchase and not _is_in_force(purchase, shop.now()):  # it is being sent again, later
            paid = _("You paid {amount} for {what} on {date}.", **facts | {"date": _.local_day(purchase.at)})
            return subject, [paid, *_receipt_details(purchase, _), *_seller_of_record(shop, task, _)]
        if task.product in shop.catalog.tiers and brand is None:
            paragraphs.append(_("Create your brand, or choose one in your account, and we will start on it."))
        paragraphs += _receipt_details(purchase, _) if purchase and not is_anothers else ()
        paragraphs += () if is_anothers else _seller_of_record(shop, task, _)
    if renewal and task.kind in ("receipt", "resumed"):
        paragraphs.append(
            " ".join([renewal_text(renewal, _), _("You can cancel at any time from your account.")])
        )
    if (task.stops_subscription or task.kind == "cancelled") and _another_goes_on(account, task):
        one_left = _("{what} had two subscriptions. One is cancelled, and only the other renews.", **facts)
        paragraphs = [one_left] if task.kind == "cancelled" else [*paragraphs, one_left]
    elif task.stops_subscription:
        paragraphs.append(
            _("The subscription that this affects is cancelled, so it will not be charged again.")
        )
    if task.unused:
        amount = _.money(task.unused, task.currency)
        paragraphs.append(
            _(
                "We are also refunding {amount} for the subscription days that you can no longer use.",
                amount=amount,
            )
        )
    return subject, paragraphs


def _is_in_force(purchase: Purchase, now: int) -> bool:
    return purchase.stands and (purchase.period is None or now < purchase.period.end)


def _next_renewal(shop: Shop, account: Account, purchase: Purchase | None) -> Renewal | None:
    """As things stand now, since a receipt can be sent again long after the payment."""
    subscription = account.subscriptions.get(purchase.subscription_id or "") if purchase else None
    return next_renewal(shop.catalog, account, subscription) if subscription else None


def _seller_of_record(shop: Shop, task: Notify, _: Translator) -> Iterator[str]:
    """As on the day of the order. One that came by a Payment Link holds no options, and follows the shop."""
    order = shop.store.get(Order, Order.key_of(task.order_id)) if task.order_id else None
    if order and (order.options.tax if order.matched_by == "order" else shop.catalog.tax) == "managed":
        yield _(
            "The seller of record is Link, a service of Stripe. "
            "Your bank statement may show LINK.COM* in place of our name."
        )


def _receipt_details(purchase: Purchase, _: Translator) -> Iterator[str]:
    amounts = []
    if purchase.tax:
        tax = _.money(purchase.tax, purchase.terms.currency)
        amounts.append(_("The amount includes {tax} of tax.", tax=tax))
    if presented := purchase.presented:
        amount = _.money(presented.amount, presented.currency)
        amounts.append(_("In your own currency, you paid {amount}.", amount=amount))
    if refunded := purchase.refunded + purchase.repaid:
        amount = _.money(refunded, purchase.terms.currency)
        amounts.append(_("We have since refunded {amount}.", amount=amount))
    if amounts:
        yield " ".join(amounts)
    if purchase.consent:
        yield _("When you paid, you agreed to this: “{words}”", words=purchase.consent)
    elif purchase.consent is not None:
        yield _("When you paid, you agreed to the terms of service.")
