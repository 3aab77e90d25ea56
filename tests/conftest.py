import gc

import pytest

from birthmark_sandbox.sandbox import Sandbox
from tests.support.buyer import Buyer
from tests.support.drawn_once import draw_each_once
from tests.support.log_scan import leaks
from tests.support.wires import without_sockets

# Tests that take no sandbox fixture, but start one, start other processes, or draw many pages.
_SLOW = (
    "tests/compatibility/test_state_folder.py", "tests/compatibility/test_upgrade.py",
    "tests/design/kit", "tests/design/pdf", "tests/design/scenes",
    "tests/adapters/test_bedrock.py", "tests/performance", "tests/sandbox/test_", "tests/simulation",
    "tests/stack", "tests/sandbox/live",
)  # fmt: skip


def pytest_configure():
    # A full collection walks every imported library, and by default it comes every few tests.
    gc.set_threshold(20_000, 10, 10)


def pytest_collection_modifyitems(items):
    for item in items:
        is_slow = {"running_sandbox", "chromium"} & set(item.fixturenames) or item.nodeid.startswith(_SLOW)
        if not is_slow:
            item.add_marker("quick")


@pytest.fixture(scope="module")
def running_sandbox():
    with Sandbox() as sandbox, without_sockets(sandbox):
        yield sandbox


@pytest.fixture
def full_sandbox(monkeypatch, running_sandbox):
    """An empty shop that draws and prints for real. Whatever the test makes it log is scanned afterwards."""
    draw_each_once(monkeypatch)
    running_sandbox.reset()
    yield running_sandbox
    running_sandbox.pause_workers()
    assert leaks(running_sandbox.logs()) == []


@pytest.fixture
def sandbox(monkeypatch, full_sandbox):
    """The same, with quick sketches in place of a brand's files."""
    from tests.support.sketches import sketch_instead

    sketch_instead(monkeypatch)
    return full_sandbox


@pytest.fixture
def buyer(sandbox):
    return Buyer(sandbox)


@pytest.fixture
def member(buyer):
    return buyer.signs_in()
