"""The lists from which a history's steps are chosen."""

from functools import partial

from tests.simulation import buyer_steps, dashboard_steps, people_steps
from tests.simulation.apps import an_app_ends_a_hold, an_app_reserves
from tests.simulation.buyer_steps import buy_a_tier, buy_for_the_account, buy_the_same_again, sign_in, spend
from tests.simulation.outside_steps import (
    a_renewal_falls_due,
    banks_decide,
    change_a_subscription,
    close_a_dispute,
    delete_a_customer,
    deliver_some,
    dispute,
    drop_some,
    fail_a_refund,
    refund,
    repeat_a_message,
    repeat_an_event,
    sign_an_event_wrongly,
    sweep,
    time_passes,
    work_once,
)

SHOPPING = {
    buy_a_tier: 5,
    buy_for_the_account: 4,
    buy_the_same_again: 2,
    buyer_steps.pay_an_old_tab: 1,
    banks_decide: 1,
    sign_in: 3,
    people_steps.pay_by_link: 1,
    dashboard_steps.recover_a_checkout: 0.5,
}
USING = {
    spend: 7,
    an_app_reserves: 3,
    an_app_ends_a_hold: 2,
    buyer_steps.regenerate: 2,
    sign_in: 2,
    buyer_steps.edit_a_brand: 1.5,
    buyer_steps.add_what_waits: 0.5,
    people_steps.answer_the_question: 1,
}
REVERSING = {refund: 3, fail_a_refund: 3, dispute: 2, close_a_dispute: 4, dashboard_steps.warn_of_fraud: 0.7}
WAITING = {
    time_passes: 8,
    change_a_subscription: 6,
    delete_a_customer: 1,
    banks_decide: 1,
    a_renewal_falls_due: 2,
    dashboard_steps.add_a_trial: 0.5,
    dashboard_steps.raise_the_price: 0.5,
    dashboard_steps.end_in_the_next_period: 0.5,
    dashboard_steps.forgive_an_invoice: 1,
    dashboard_steps.pay_an_old_invoice: 1,
}
PLUMBING = {
    deliver_some: 2,
    drop_some: 2,
    repeat_an_event: 4,
    sign_an_event_wrongly: 1,
    repeat_a_message: 2,
    sweep: 5,
}
# What may run between two calls of a handler.
INTRUDERS = (
    *(buy_a_tier, buy_for_the_account, buyer_steps.pay_an_old_tab, sign_in, spend, spend),
    *(refund, close_a_dispute, fail_a_refund, banks_decide),
    *(repeat_an_event, repeat_a_message, work_once, sweep),
    an_app_ends_a_hold,
)

_spark, _alive = (partial(buy_a_tier, choices=[tier]) for tier in ("spark", "alive"))
_blueprint, _pack, _yearly, _lifetime = (
    partial(buy_for_the_account, choices=[product])
    for product in ("blueprint", "credit_pack", "studio_yearly", "studio_lifetime")
)
_card_fails = partial(change_a_subscription, change="card stops working")
_past_grace, _a_year = (partial(time_passes, days=days) for days in (39, 366))
_cancel, _card_works = (
    partial(change_a_subscription, change=change) for change in ("cancelled in the portal", "card replaced")
)
_due, _a_day = a_renewal_falls_due, partial(time_passes, days=1.1)
_lost = partial(close_a_dispute, status="lost")
_correct, _they_sign_in = people_steps.correct_the_email, people_steps.the_other_person_signs_in
_answer, _on_a_new_device = people_steps.answer_the_question, people_steps.on_a_new_device
# Left to chance, these would seldom fall in order. Other steps still come between a plot's own.
PLOTS = (
    (_spark, buy_a_tier, refund, buy_a_tier, fail_a_refund),
    (buy_a_tier, dispute, buy_the_same_again, close_a_dispute, sweep, fail_a_refund),
    (buy_a_tier, refund, buy_the_same_again, fail_a_refund, dispute, close_a_dispute, close_a_dispute),
    (_alive, buyer_steps.regenerate, _card_fails, _past_grace, _alive, change_a_subscription, time_passes),
    (_alive, dispute, buy_the_same_again, _past_grace, close_a_dispute, time_passes),
    (_alive, buyer_steps.regenerate, time_passes, buyer_steps.regenerate, refund, time_passes),
    (buy_for_the_account, buy_the_same_again, sign_in, sign_in, fail_a_refund),
    (buy_for_the_account, buy_the_same_again, spend, sign_in, sign_in, dispute, close_a_dispute),
    (_blueprint, spend, _pack, spend, refund, spend),
    (_yearly, spend, _lifetime, _a_year),
    (_yearly, buy_the_same_again, _a_year, sign_in, sign_in),
    (sign_in, spend, spend, buy_for_the_account, spend),
    (_alive, _card_fails, _due, _a_day, _cancel, _card_works, dashboard_steps.pay_an_old_invoice),
    (_yearly, _due, _cancel, _a_day, spend),
    (_alive, partial(dispute, kind="first"), _past_grace, _due, close_a_dispute),
    (_alive, _due, _a_day, partial(dispute, kind="renewal"), _lost, _past_grace),
    (_yearly, spend, _cancel, _a_year, spend),
    (sign_in, _yearly, sweep, buy_the_same_again, _a_year),
    (_yearly, dashboard_steps.add_a_trial, spend, _due, dashboard_steps.raise_the_price),
    (_alive, _card_fails, _due, _a_day, dashboard_steps.forgive_an_invoice, _past_grace),
    (
        buyer_steps.open_a_tab,
        _a_day,
        buy_a_tier,
        dashboard_steps.recover_a_checkout,
        people_steps.pay_by_link,
    ),
    (people_steps.mistype_the_email, sweep, _they_sign_in, _correct, spend, sign_in),
    (buy_a_tier, buy_for_the_account, people_steps.share_the_computer, sign_in, spend),
    (_alive, _yearly, people_steps.erase_the_account, buyer_steps.pay_an_old_tab, _due, sign_in),
    (buy_for_the_account, buy_a_tier, spend, people_steps.have_a_purchase_moved, refund, _due),
    (sign_in, _lifetime, dispute, buy_the_same_again, close_a_dispute),
    (buy_for_the_account, people_steps.share_the_computer, buy_the_same_again, _answer, _a_year),
    (people_steps.mistype_the_email, sign_in, banks_decide, _answer, people_steps.the_other_person_buys),
    (sign_in, _on_a_new_device, _yearly, people_steps.erase_the_member, _a_year),
    (buy_for_the_account, sweep, refund, buy_the_same_again, sweep),
    (people_steps.pay_by_a_bare_link, buy_a_tier, people_steps.change_the_email, buy_the_same_again),
    (_blueprint, _pack, an_app_reserves, an_app_reserves, refund, an_app_ends_a_hold, fail_a_refund),
    (buy_for_the_account, buy_the_same_again, an_app_reserves, sign_in, sign_in, an_app_ends_a_hold),
    (_alive, _blueprint, an_app_reserves, an_app_reserves, people_steps.have_a_purchase_moved),
    (people_steps.mistype_the_email, an_app_reserves, _they_sign_in, _correct, an_app_ends_a_hold),
    (_yearly, an_app_reserves, people_steps.erase_the_account, an_app_ends_a_hold),
)
