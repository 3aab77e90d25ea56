"""A plugin for `make test`: the slowest files start first, and a line is printed as each file ends."""

import time
from collections import Counter

import pytest

# Files of few tests that take long. Any other file is taken to cost in proportion to its tests.
LONGEST = (
    "tests/simulation/test_histories.py", "tests/accounts/test_large_accounts.py", "tests/sandbox/live/",
    "tests/sandbox/test_process.py", "tests/storefront/test_valid_html.py", "tests/stack/", "tests/browser/",
)  # fmt: skip


def file_of(test_id):
    return test_id.partition("::")[0]


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """The quick files come last, so that no core is left alone with a long one."""
    slow = Counter(file_of(item.nodeid) for item in items if not item.get_closest_marker("quick"))

    def place(item):
        file = file_of(item.nodeid)
        return not file.startswith(LONGEST), -slow[file], file

    items.sort(key=place)


def pytest_configure(config):
    if not hasattr(config, "workerinput") and config.get_verbosity() < 0:
        config.pluginmanager.register(Progress(config))


class Progress:
    def __init__(self, config):
        self._config, self._start = config, time.monotonic()
        self._tests, self._ended, self._seconds, self._failed = Counter(), Counter(), Counter(), Counter()

    def pytest_collection_finish(self, session):
        self.pytest_xdist_node_collection_finished([item.nodeid for item in session.items])

    def pytest_xdist_node_collection_finished(self, ids):
        self._tests = Counter(map(file_of, ids))

    @pytest.hookimpl(wrapper=True)
    def pytest_report_teststatus(self):
        category, _dot, word = yield
        return category, "", word

    def pytest_runtest_logreport(self, report):
        file = file_of(report.nodeid)
        self._seconds[file] += report.duration
        if report.failed:
            self._failed[file] += 1
            self._say(f"FAILED {report.nodeid}", red=True)
        if report.when == "teardown":
            self._ended[file] += 1
            if self._ended[file] == self._tests[file]:
                outcome = "FAILED" if self._failed[file] else "ok"
                self._say(f"{outcome:6} {file} ({self._seconds[file]:.0f} s)", red=bool(self._failed[file]))

    def _say(self, text, **colour):
        minutes, seconds = divmod(round(time.monotonic() - self._start), 60)
        count = f"{self._ended.total()}/{self._tests.total()}"
        terminal = self._config.get_terminal_writer()
        terminal.line(f"{minutes:2}:{seconds:02} {count:>10}  {text}", **colour)
        terminal.flush()
