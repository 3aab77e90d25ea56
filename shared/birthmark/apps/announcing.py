"""The job that sends one event. Like any errand, it is tried until it succeeds."""

from birthmark.domain.tasks import Announce
from birthmark.jobs.lifecycle import Attempt

ENTITLEMENT_CHANGED = "Entitlement changed"


def announce(attempt: Attempt, task: Announce) -> None:
    job = attempt.job
    if attempt.shop.settings.event_bus:  # it may have been turned off since
        about = {"id": job.id, "account_id": job.account_id, "merged_into": task.merged_into}
        attempt.shop.events.send(ENTITLEMENT_CHANGED, {**about, "version": task.version})
