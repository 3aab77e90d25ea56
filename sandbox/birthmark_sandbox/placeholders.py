"""Fills a replayed event's `{{placeholders}}`, making only as much of a purchase as each needs."""

import json
from functools import cached_property

from birthmark.accounts.merging import verified_account
from birthmark.operations.setup.keys import create_key
from birthmark.transactions import transact
from birthmark_sandbox.errors import SandboxError
from birthmark_sandbox.sandbox import Sandbox
from birthmark_sandbox.visitor import EMAIL, Visitor


class Scene:
    PLACEHOLDERS = (
        "cookie",
        "brand_id",
        "session_id",
        "job_id",
        "errand_id",
        "finished_brand_id",
        "app_key",
        "account_id",
    )

    def __init__(self, sandbox: Sandbox) -> None:
        self._sandbox = sandbox
        self._visitor = Visitor(sandbox.url)
        # Nothing happens behind the scenes, so what the event does is its handler's own work.
        sandbox.stripe.deliver_webhooks = False
        sandbox.workers.pause(sandbox.workers.queues)

    @cached_property
    def brand_id(self) -> str:
        return self._visitor.preview()

    @property
    def cookie(self) -> str:
        self.brand_id  # noqa: B018 - a guest has no cookie until then
        return self._visitor.cookie

    @cached_property
    def session_id(self) -> str:
        """Paid for the highest tier, which the shop has not heard of yet."""
        order = self._visitor.checkout(self._sandbox.shop.catalog.top_tier.name, self.brand_id)
        return str(self._sandbox.stripe.pay(order["url"], EMAIL, "paid", None)["session_id"])

    @cached_property
    def app_key(self) -> str:
        shop = self._sandbox.shop
        return create_key(shop, "Sample app", list(shop.catalog.meters)).key

    @cached_property
    def account_id(self) -> str:
        """Of somebody who has signed in, and so has the free credits."""
        shop = self._sandbox.shop
        return transact(shop, lambda change: verified_account(shop, change, EMAIL, "en")).account.id

    @cached_property
    def job_id(self) -> str:
        return self._first_job_of("generate")

    @cached_property
    def errand_id(self) -> str:
        return self._first_job_of("errands")

    @cached_property
    def finished_brand_id(self) -> str:
        self._visitor.come_back(self.session_id)
        self._sandbox.workers.resume()
        self._sandbox.drain()
        self._sandbox.workers.pause(self._sandbox.workers.queues)
        return self.brand_id

    def _first_job_of(self, function: str) -> str:
        self._visitor.come_back(self.session_id)
        for queue in self._sandbox.workers.served_by(function):
            for message in self._sandbox.aws.queues.messages(queue):
                return str(json.loads(message.body)["job_id"])
        raise SandboxError(f"No job is waiting for {function}: {{{{finished_brand_id}}}} has run them all.")
