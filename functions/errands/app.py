"""Mail, refunds, cancellations and erasing files: short work that must not wait behind a model."""

import birthmark.cold_start  # noqa: F401

# isort: split
from collections.abc import Mapping
from typing import Any

from birthmark.accounts.address_jobs import tell_former_address, update_customers
from birthmark.accounts.erasure import delete_personal_data, remove_previews
from birthmark.accounts.transfers import finish_transfer
from birthmark.apps.announcing import announce
from birthmark.brand.deleting import delete_brand_data
from birthmark.brand.photo_changes import delete_upload_files, update_kits
from birthmark.content.briefs import fan_out
from birthmark.domain import tasks
from birthmark.entry import entry
from birthmark.jobs.messages import Performers, process_messages
from birthmark.jobs.stripe_jobs import cancel_subscription, refund, settle_event
from birthmark.notices.brief import mail_brief
from birthmark.notices.payment import notify
from birthmark.notices.sent import once
from birthmark.wiring import shop

PERFORMERS: Performers = {
    tasks.Notify: once(notify),
    tasks.Refund: refund,
    tasks.CancelSubscription: cancel_subscription,
    tasks.Settle: settle_event,
    tasks.Erase: delete_personal_data,
    tasks.DeleteBrand: delete_brand_data,
    tasks.RemovePreviews: remove_previews,
    tasks.UpdateCustomers: update_customers,
    tasks.TellFormerAddress: once(tell_former_address),
    tasks.HandOver: finish_transfer,
    tasks.DeleteUpload: delete_upload_files,
    tasks.UpdateKits: update_kits,
    tasks.Announce: announce,
    tasks.FanOut: fan_out,
    tasks.MailBrief: once(mail_brief),
}


@entry
def handler(event: dict[str, Any], context: Any) -> Mapping[str, Any]:
    return process_messages(shop(), event, PERFORMERS)
