"""Builds the adapters, each on first use, so that a function imports only what it calls."""

from __future__ import annotations

import os
import time
from functools import cached_property
from typing import TYPE_CHECKING

from birthmark.catalog.loading import load_catalog
from birthmark.deadline import seconds_left
from birthmark.domain.catalog import Catalog
from birthmark.settings import Settings

if TYPE_CHECKING:
    from birthmark.domain.generators import ImageMaker, Writer
    from birthmark.domain.sale import Payments
    from birthmark.shop import Events, Files, Mailer, Parameters, Queues, Shop, Store

# A model is cut off this long before Lambda would be, which leaves time to record the outcome.
_SECONDS_TO_FINISH = 30


def _model_seconds() -> float:
    return seconds_left() - _SECONDS_TO_FINISH


def with_events(shop: Shop, store: Store) -> Store:
    """The store, which also orders an event for each change of access if the operator asked for those."""
    if not shop.settings.event_bus:
        return store
    from birthmark.apps.changes import announcing

    return announcing(shop, store)


class Live:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def now(self) -> int:
        return int(time.time())

    @property
    def site_url(self) -> str:
        return self.parameters.require("site-url").rstrip("/")

    @cached_property
    def catalog(self) -> Catalog:
        catalog = load_catalog(self.settings.catalog_path)
        return catalog if self.settings.meter_free_allowances else catalog.without_free_metering()

    @cached_property
    def store(self) -> Store:
        from birthmark.adapters.dynamodb import DynamoStore

        store = DynamoStore(self.settings)
        if self.settings.is_restored:
            from birthmark.domain.restoration import BeingRestored, Restoration

            restoration = store.get(Restoration, Restoration.key_of(self.settings.table))
            if restoration is None or restoration.finished_at is None:
                raise BeingRestored()
        return with_events(self, store)

    @cached_property
    def files(self) -> Files:
        from birthmark.adapters.s3 import S3Files

        return S3Files(self.settings)

    @cached_property
    def queues(self) -> Queues:
        from birthmark.adapters.sqs import SqsQueues

        return SqsQueues(self.settings)

    @cached_property
    def events(self) -> Events:
        from birthmark.adapters.eventbridge import EventBridge

        return EventBridge(self.settings)

    @cached_property
    def mailer(self) -> Mailer:
        from birthmark.adapters.ses import SesMailer

        return SesMailer(self.settings)

    @cached_property
    def parameters(self) -> Parameters:
        from birthmark.adapters.ssm import SsmParameters

        return SsmParameters(self.settings)

    @cached_property
    def stripe(self) -> Payments:
        from birthmark.adapters.stripe.client import StripeApi
        from birthmark.adapters.stripe.payments import StripePayments

        api = StripeApi(lambda: self.parameters.require("stripe-secret-key"), self.settings.stripe_api_base)
        return StripePayments(api, self.settings.deployment)

    @cached_property
    def writer(self) -> Writer:
        if self.settings.writer == "offline":
            from birthmark.writing.offline import OfflineWriter

            return OfflineWriter()
        from birthmark.adapters.claude import ClaudeWriter

        return ClaudeWriter(
            lambda: self.parameters.require("anthropic-api-key"),
            synthesis_model=self.settings.synthesis_model,
            light_model=self.settings.light_model,
            seconds_left=_model_seconds,
            base_url=self.settings.claude_api_base,
            workspace_id=self.settings.claude_workspace,
        )

    @cached_property
    def images(self) -> ImageMaker:
        if self.settings.images == "offline":
            from birthmark.design.scenes.painter import OfflinePainter

            return OfflinePainter()
        from birthmark.adapters.bedrock import BedrockImages

        settings = self.settings
        return BedrockImages(
            settings.image_model, settings.image_region, _model_seconds, settings.bedrock_api_base
        )


_installed: Shop | None = None


def shop() -> Shop:
    global _installed
    if _installed is None:
        _installed = Live(Settings.from_environment(os.environ))
    return _installed


def install(replacement: Shop | None) -> None:
    global _installed
    _installed = replacement
