"""Runs the template's functions in this process, with every outside call sent to the simulated world."""

import os
import secrets
import time
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from botocore.client import BaseClient
from botocore.httpsession import URLLib3Session
from botocore.retries.quota import RetryQuota
from stripe import HTTPClient, _api_requestor

from birthmark import wiring
from birthmark.adapters.dynamodb import DynamoStore
from birthmark.adapters.stripe.client import StripeApi
from birthmark.adapters.stripe.payments import StripePayments
from birthmark.catalog.loading import load_catalog
from birthmark.domain.generators import GenerationFailed
from birthmark.settings import Settings
from birthmark_sandbox.environment import isolated
from birthmark_sandbox.functions import Functions
from birthmark_sandbox.gateway import Gateway
from birthmark_sandbox.logs import HandlerLog
from birthmark_sandbox.seeding import Seeder
from birthmark_sandbox.stripe_sim.simulator import StripeSimulator
from birthmark_sandbox.template import REGION, load_stack
from tests.simulation import stand_ins

NOWHERE = "http://127.0.0.1:9"  # only a name: no socket is opened
BEGINNING = 1_800_000_000
PARAMETERS = {
    "site-url": NOWHERE,
    "stripe-secret-key": "sk_test_simulation",
    "stripe-webhook-secrets": "whsec_simulation",
}
_AWS = {
    "AWS_ENDPOINT_URL": NOWHERE,
    "AWS_REGION": REGION,
    "AWS_ACCESS_KEY_ID": "simulation",
    "AWS_SECRET_ACCESS_KEY": "simulation",
    "AWS_CONFIG_FILE": os.devnull,
    "AWS_SHARED_CREDENTIALS_FILE": os.devnull,
    "AWS_EC2_METADATA_DISABLED": "true",
}


class _StripeWire(HTTPClient):
    name = "simulation"

    def __init__(self, harness):
        super().__init__()
        self._rig = harness

    def request(self, method, url, headers, post_data=None, *, _usage=None):
        return self._rig.world.send_to_stripe(method, url, headers, post_data)


class _Shop(wiring.Live):
    def __init__(self, settings, harness):
        super().__init__(replace(settings, event_bus="simulation"))
        self._stores = {False: DynamoStore(settings), True: super().store}
        self._rig, self._writer, self._images = harness, stand_ins.Writer(), stand_ins.Painter()
        api = StripeApi(lambda: self.parameters.require("stripe-secret-key"), NOWHERE, _StripeWire(harness))
        self.stripe = StripePayments(api, settings.deployment)

    @property
    def store(self):
        return self._stores[self._rig.world.has_events]

    def now(self):
        return self._rig.world.now

    @property
    def writer(self):
        return self._unless_down(self._writer)

    @property
    def images(self):
        return self._unless_down(self._images)

    def _unless_down(self, maker):
        if self._rig.world.are_makers_down:
            self._rig.world.mix["generation failed"] += 1
            raise GenerationFailed("simulated_outage", retryable=True)
        return maker


class Harness:
    """Lasts through many histories, as a warm Lambda does."""

    def __init__(self):
        self.world = None
        self.stack = load_stack(NOWHERE)
        os.environ.update(self.stack.environment | _AWS)
        self.shop = _Shop(Settings.from_environment(os.environ), self)
        self.log = HandlerLog()
        self.functions = Functions(self.stack, self.log)
        self.gateway = Gateway(self.stack.routes, self.functions)
        self._shops = {has_tax: self._synced(has_tax) for has_tax in (False, True)}

    def open_shop(self, has_tax):
        """The parameters, the Stripe account and the Payment Links of a shop that has just been synced."""
        self.shop.catalog, *rest = self._shops[has_tax]
        self.shop.parameters.forget()
        return rest

    def _synced(self, has_tax):
        stripe = StripeSimulator(
            NOWHERE, lambda: BEGINNING, lambda *_: 200, PARAMETERS["stripe-webhook-secrets"], 0
        )
        stripe.configure(managed_by_default=True)
        text = self.shop.settings.catalog_path.read_text()
        with TemporaryDirectory() as folder:
            path = Path(folder, "catalog.toml")
            path.write_text(text.replace('tax = "off"', 'tax = "stripe"') if has_tax else text)
            settings, catalog = replace(self.shop.settings, catalog_path=path), load_catalog(path)
            synced = Seeder(f"{NOWHERE}/webhook", PARAMETERS).sync(settings, stripe)
        stripe.flush()
        links = {
            link["metadata"]["birthmark_product"]: link["url"] for link in stripe.objects("payment_link")
        }
        return catalog, PARAMETERS | {"stripe-sync": synced}, stripe.dump(), links


@contextmanager
def harnessed():
    with isolated(), pytest.MonkeyPatch.context() as patch:
        harness, through_botocore = Harness(), BaseClient._make_api_call

        def call_aws(client, operation, parameters):
            real = partial(through_botocore, client, operation, parameters)
            return harness.world.call_aws(client.meta.service_model.service_name, operation, parameters, real)

        patch.setattr(URLLib3Session, "send", lambda _, request: harness.world.send_to_aws(request))
        patch.setattr(BaseClient, "_make_api_call", call_aws)
        patch.setattr(secrets, "token_bytes", lambda length: harness.world.ids.randbytes(length))
        patch.setattr(secrets, "randbelow", lambda limit: harness.world.ids.randrange(limit))
        patch.setattr(RetryQuota, "acquire", lambda *_: True)  # or one history would spend the next one's
        patch.setattr(time, "sleep", lambda seconds: None)
        # The shop turns every reply into plain JSON, and making SDK objects first is a fifth of a run.
        patch.setattr(_api_requestor, "_convert_to_stripe_object", lambda resp, **_: resp)
        stand_ins.stand_in(patch)
        wiring.install(harness.shop)
        try:
            yield harness
        finally:
            wiring.install(None)
            harness.log.release()
