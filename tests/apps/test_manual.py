"""The manual's example, run as it is written."""

import json
import re
import shlex
from pathlib import Path

import anthropic
import pytest

from birthmark.settings import default_catalog
from tests.accounts.people import differences
from tests.support.buyer import Buyer, ok
from tests.support.loopback import Reply, ScriptedServer

PAGE = (Path(__file__).parents[2] / "docs/apps.md").read_text(encoding="utf-8")
BLOCKS = dict(re.findall(r"```(\w+)\n(.*?)```", PAGE, re.DOTALL))


class Model(ScriptedServer):
    def reply_to(self, path, headers, body):
        message = {"type": "message", "role": "assistant", "content": [{"type": "text", "text": "Crumb"}]}
        return self.next_step(body) or Reply(200, json.dumps(message).encode())


def test_the_app_sells_twenty_uses(sandbox, operator, tmp_path, monkeypatch):
    catalog = tmp_path / "catalog.toml"
    catalog.write_text(f"{default_catalog().read_text()}\n{BLOCKS['toml']}")
    sandbox.reset(catalog)
    _, *command, _, _ = shlex.split(BLOCKS["sh"])  # the sandbox takes the stage's place
    key, buyer, example = operator.types(*command).out.strip(), Buyer(sandbox), {}

    with Model() as model, monkeypatch.context() as patch:
        given = {
            "SHOP_URL": sandbox.url,
            "SHOP_KEY": key,
            "ANTHROPIC_BASE_URL": model.url,
            "ANTHROPIC_API_KEY": "none",
        }
        for name, value in given.items():
            patch.setenv(name, value)
        exec(BLOCKS["python"], example)

        def asks(request_id):
            return example["suggest_names"](buyer.email, "a bakery", request_id)

        ok(buyer.get(asks("first").split()[-1]))
        buyer.signs_in()
        buyer.pays(buyer.get(asks("first").split()[-1]).headers["Location"])
        model.script(Reply(400, b"{}"))
        with pytest.raises(anthropic.APIError):
            asks("failed")
        assert [asks(str(number)) for number in range(20)] == ["Crumb"] * 20
        assert "already ended" in asks("19")
        assert "/buy/name_pack" in asks("21st")
    assert len(model.calls) == 21
    assert buyer.meter("name_ideas") == (0, 0)
    assert buyer.get("/account").text.count(">Namer<") == 22  # the failed one has two lines
    assert differences(sandbox) == []
