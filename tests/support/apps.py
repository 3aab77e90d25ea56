"""Another app of the operator's, with a key and no cookie."""

from birthmark.operations.setup.keys import create_key
from tests.support.buyer import Buyer, ok


class App:
    def __init__(self, sandbox, *spends, name="Namer", key=None):
        self.key = key or create_key(sandbox.shop, name, spends).key
        self._client = Buyer(sandbox)

    def post(self, path, body=None, once=None):
        headers = {"Authorization": f"Bearer {self.key}"} | ({"Idempotency-Key": once} if once else {})
        return self._client.post(f"/api/apps/{path}", {} if body is None else body, headers=headers)

    def check(self, **who):
        return self.post("entitlement", who)

    def reserve(self, buyer, meter, units=1, once=None, **more):
        account_id = buyer if isinstance(buyer, str) else buyer.account_id
        return self.post("holds", {"account_id": account_id, "meter": meter, "units": units, **more}, once)

    def holds(self, *asked, **more):
        return ok(self.reserve(*asked, **more), 201)["id"]

    def capture(self, hold, **body):
        return self.post(f"holds/{hold}/capture", body)

    def release(self, hold):
        return self.post(f"holds/{hold}/release")
