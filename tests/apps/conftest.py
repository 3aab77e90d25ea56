import pytest

from tests.operations.terminal import Operator
from tests.support.apps import App


@pytest.fixture
def app(sandbox):
    return App(sandbox, "documents", "photo_credits", "element_regens")


@pytest.fixture
def operator(sandbox):
    return Operator("--sandbox", sandbox.url, sandbox=sandbox)
