"""Faults that shops like this one have had. Each is a small edit, and names a test that must notice it."""

from typing import NamedTuple


class Edit(NamedTuple):
    path: str  # under shared/birthmark or, if it starts with a slash, under the project
    old: str
    new: str


class Plant(NamedTuple):
    name: str
    caught_by: str  # under tests
    edits: list[Edit]
    says: tuple[str, ...] = ()  # what the failure must say, to show which rules caught it

    @property
    def test(self):
        return f"tests/{self.caught_by}"


def _plant(name, caught_by, *edits):
    return Plant(name, caught_by, [Edit(*edit) for edit in edits])


def _against_the_buyer(name, script, says, *edits):
    """`says` names the simulation's rule, and the audit's if it can see the fault."""
    test = f"simulation/test_promises.py::test_no_rule_is_broken[{script}]"
    return _plant(name, test, *edits)._replace(says=says)


_COLLECTED_AFTER_CANCELLING = (
    (
        "domain/purchase.py",
        "if self.cancelled_at is None or self.cancelled_at < period.start:",
        "if True:",
    ),
    ("billing/notices.py", " and not subscription.unpaid_period", ""),
)

PLANTS = [
    _plant(
        "an upgrade dropped as a duplicate",
        "billing/test_webhook.py::test_an_upgrade_is_not_taken_for_a_duplicate",
        (
            "billing/recording.py",
            "purchase = account.purchase(payment.id)",
            "purchase = account.purchase(payment.id) or next(\n"
            "        (p for p in account.purchases_for(str(order.brand_id)) if not p.period), None)",
        ),
    ),
    _plant(
        'a gate on "paid"',
        "billing/test_meters.py::test_having_paid_for_one_thing_opens_no_other",
        (
            "billing/entitlement.py",
            "if feature not in access.features:",
            "if not access.features and getattr(access, 'level', 'free') == 'free':",
        ),
    ),
    _plant(
        "the book queued for Spark",
        "billing/test_price_paths.py::test_a_path_costs_its_amount_and_delivers_its_tier[preview-spark-4700]",
        (
            "billing/builds.py",
            "catalog.assets_among(access.features)",
            "catalog.assets_among(access.features and [*access.features, 'brand_book'])",
        ),
        (
            "brand/building.py",
            ".make(wanted, allow_missing_pictures=True)",
            ".make(wanted + task.assets, allow_missing_pictures=True)",
        ),
    ),
    _plant(
        "dollars for cents",
        "billing/test_price_paths.py::test_an_upgrade_counts_the_list_price_of_a_discounted_purchase",
        ("adapters/stripe/payments.py", '"unit_amount": line.amount}', '"unit_amount": line.amount // 100}'),
    ),
    _plant(
        "the marker written before the effect",
        "billing/test_webhook.py::test_a_failed_commit_answers_5xx_and_leaves_the_event_unseen",
        (
            "billing/settle.py",
            "    stored_account = account_of(",
            "    if hint.event_id:\n"
            "        marker = Change()\n"
            "        marker.put(SeenEvent(id=hint.event_id, type='', at=0, account_id='', order_id=''))\n"
            "        shop.store.commit(marker)\n"
            "    stored_account = account_of(",
        ),
        ("billing/settle.py", "        change.put(seen)\n", ""),
    ),
    _plant(
        "an unconditional decrement",
        "billing/test_meters.py::test_fifty_requests_on_ten_credits_make_ten_jobs",
        (
            "adapters/dynamodb.py",
            "    return _Row.version == record.version if",
            # The account's version and the ledger entry's number would each stop the race alone.
            "    if getattr(record, 'holds', None) or getattr(record, 'kind', None) == 'reserve':\n"
            "        return _Row.pk.exists() | _Row.pk.does_not_exist()\n"
            "    return _Row.version == record.version if",
        ),
    ),
    _plant(
        "a skipped signature check",
        "billing/test_webhook.py::test_every_bad_signature_gets_the_same_400_and_changes_nothing",
        (
            "adapters/stripe/payments.py",
            "if not any(_is_signed(payload, signature, secret) for secret in secrets):",
            "if not signature:",
        ),
    ),
    _plant(
        "a double release",
        "billing/test_meters.py::test_a_failed_generator_releases_once",
        (
            "billing/meters.py",
            "    hold = books.account.holds.pop(job_id, None)\n    if not hold or",
            "    hold = books.account.holds.get(job_id)\n    if not hold or",
        ),
        (
            "jobs/lifecycle.py",
            "            release(shop.catalog, books, job.id)\n",
            "            release(shop.catalog, books, job.id)\n"
            "            release(shop.catalog, books, job.id)\n"
            "            books.account.holds.pop(job.id, None)\n",
        ),
    ),
    _plant(
        "a delayed payment granted at once",
        "billing/test_checkout.py::test_a_delayed_payment_is_pending_and_granted_only_on_success",
        (
            "adapters/stripe/sales.py",
            '"pending" if session["payment_status"] == "unpaid" else "paid"',
            '"paid"',
        ),
    ),
    _plant(
        "a partial refund taken for a whole one",
        "billing/test_reversals.py::test_partial_refunds_keep_access_until_they_add_up",
        ("domain/purchase.py", "or 0 < self.paid <= self.refunded + self.repaid:", "or self.refunded:"),
    ),
    _plant(
        "a refund that leaves its credits",
        "billing/test_reversals.py::test_a_refund_takes_only_its_own_unspent_credits",
        ("billing/meters.py", "elif not purchase.stands and lot.available:", "elif purchase.revoked:"),
    ),
    _plant(
        "an upgrade at the full price",
        "billing/test_price_paths.py::test_an_upgrade_counts_the_list_price_of_a_discounted_purchase",
        ("billing/offers.py", " - counted_toward(whole, standing)", ""),
    ),
    _plant(
        "an older answer written over a newer one",
        "billing/test_webhook.py::test_an_older_answer_from_stripe_never_overwrites_a_newer_one",
        (
            "billing/settle.py",
            "    order, account = deepcopy(",
            "    stored_account = account_of(shop, stored_order.account_id)\n"
            "    stored_order = shop.store.get(Order, stored_order.key)\n"
            "    order, account = deepcopy(",
        ),
    ),
    _plant(
        "a 200 for a webhook that failed",
        "billing/test_webhook.py::test_a_failed_commit_answers_5xx_and_leaves_the_event_unseen",
        ("billing/webhook.py", 'count("WebhookFailed")\n        raise', 'count("WebhookFailed")'),
    ),
    _plant(
        "an app's unused units that are not given back",
        "simulation/test_histories.py::test_the_shop_agrees_with_the_model_whatever_fails",
        ("billing/meters.py", "unused, to_keep = {}, used", "unused, to_keep = {}, used and 10**9"),
    ),
    _plant(
        "an upgrade that other apps do not hear of",
        "apps/test_events.py::test_an_upgrade_that_changes_only_a_brands_tier_is_announced",
        ("apps/changes.py", "{name: brand.tier for name", "{name: True for name"),
    ),
    _plant(
        "a sweep that leaves stranded jobs",
        "sweep/test_sweep.py::test_jobs_whose_messages_were_never_sent_are_sent",
        ("sweep/deliveries.py", "    job.queue(now)\n", "    job.queue(now, None)\n"),
    ),
    _plant(
        "a guest's purchases left behind at sign-in",
        "accounts/test_sign_in.py::test_signing_in_brings_a_guests_brands_and_purchases_along",
        ("accounts/merging.py", "    account.purchases += guest.purchases\n", ""),
    ),
    _against_the_buyer(
        "an overdue renewal collected after cancelling",
        "overdue",
        ("came after the mail", "charged_after_cancelling"),
        *_COLLECTED_AFTER_CANCELLING,
    ),
    _against_the_buyer(
        "a draft renewal collected after cancelling",
        "draft",
        ("came after the mail", "charged_after_cancelling"),
        *_COLLECTED_AFTER_CANCELLING,
    ),
    _against_the_buyer(
        "renewals kept while Origin is disputed",
        "disputed",
        ("kept for nothing", "paid_for_nothing"),
        ("billing/owed.py", "elif renewal.brand_id and (is_new or", "elif False and (is_new or"),
    ),
    _against_the_buyer(
        "a second plan that its payer cannot see",
        "signed-out",
        ("kept for nothing", "paid_for_nothing"),
        ("billing/review.py", "    holdings.add_payers_of_plans()\n", ""),
    ),
    _against_the_buyer(
        "credits locked when the plan ends",
        "ended",
        ("out of reach", "out_of_reach"),
        ("content/planner.py", "account.purchases if purchase.stands)", "account.purchases if False)"),
    ),
    _against_the_buyer(
        "a purchase kept by the next person at the computer",
        "shared",
        ("out of reach",),
        ("accounts/merging.py", "is_unproven = is_present and", "is_unproven = False and"),
    ),
    _against_the_buyer(
        "a year's credits for a trial",
        "trial",
        ("credits were paid for",),
        ("billing/recording.py", 'if payment.kind == "sale" and is_whole:', "if is_whole:"),
    ),
    _against_the_buyer(
        "an invoice of prorations dropped",
        "proration",
        ("out of reach", "paid_without_access"),
        (
            "adapters/stripe/invoices.py",
            "    if line is None:\n",
            "    if line is None:\n        return None\n",
        ),
    ),
    _against_the_buyer(
        "a prevented dispute always taken as won",
        "prevented",
        ("credits were paid for", "dispute_not_reflected"),
        ("adapters/stripe/shapes.py", '== "resolution"', '== "never"'),
    ),
    _against_the_buyer(
        "a recovered Checkout that grants nothing",
        "recovered",
        ("out of reach", "paid_without_access"),
        ("billing/settle.py", "    if own := shop", "    return None\n    if own := shop"),
    ),
    _against_the_buyer(
        "a refund that takes back spent credits too",
        "refunded",
        ("negative balance", "negative_balance"),
        ("domain/account.py", "if min(lot.available, lot.withdrawn) < 0:", "if False:"),
        (
            "billing/meters.py",
            "    elif not purchase.stands and lot.available:\n",
            "    elif not purchase.stands and lot.available > 0:\n"
            "        lot.withdrawn, lot.available = lot.granted, lot.available - lot.granted\n"
            "    elif False:\n",
        ),
    ),
    _against_the_buyer(
        "a refund for a plan whose first payment had gone back",
        "late-news",
        ("a refund that was not owed", "refunded_in_error"),
        ("billing/review.py", "if p.id in causes and p.order_id}", "if False}"),
    ),
    _against_the_buyer(
        "a refund of the lifetime plan that follows a year",
        "for-good",
        ("a refund that was not owed",),
        ("billing/owed.py", " or (kept.period and not purchase.period):", ":"),
    ),
    _against_the_buyer(
        "a member's year cancelled by a stranger who typed their address",
        "stranger",
        ("a cancellation that was not wanted",),
        ("billing/owed.py", "if self.is_surer(other, one) or (is_late", "if (is_late"),
    ),
    _against_the_buyer(
        "a plan left with the next person, and kept when its payer buys again",
        "bought-again",
        ("kept for nothing", "paid_for_nothing"),
        ("billing/owed.py", '"bought_again" if is_one_payer and', '"bought_again" if False and'),
    ),
    _plant(
        "a dispute about a part taken for the whole",
        "billing/test_one_payer.py::test_a_lost_dispute_about_a_part_takes_only_that_part[blueprint]",
        ("domain/purchase.py", "self.charged_back or self.paid)", "self.paid)"),
    ),
    _plant(
        "a refusal that imports a library which no layer has",
        "stack/test_reach.py::test_a_function_has_all_that_it_can_reach[BrandsFunction]",
        (
            "brand/drawable.py",
            "    buffer = hb.Buffer()\n",
            "    import fontTools\n\n    buffer = hb.Buffer()\n",
        ),
    )._replace(says=("brands lacks the library fontTools", "require_drawable")),
    _plant(
        "a Checkout that formats a date without Babel",
        "stack/test_reach.py::test_a_function_has_all_that_it_can_reach[CheckoutFunction]",
        (
            "/template.yaml",
            "!Ref TextLayer, !Ref StripeLayer]\n      Policies",
            "!Ref StripeLayer]\n      Policies",
        ),
    )._replace(says=("checkout lacks the library babel", "Translator.local_day")),
]
