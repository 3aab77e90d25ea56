import os
import re
import subprocess
import sys
from pathlib import Path

FILES = {
    "tests/test_quick.py": "import pytest\n@pytest.mark.quick\ndef test_a(): pass",
    "tests/test_short.py": "def test_a(): assert False",
    "tests/test_slow.py": "def test_a(): pass\ndef test_b(): pass",
    "tests/stack/test_long.py": "def test_a(): pass",
}


def test_the_slowest_files_start_first_and_each_ends_with_a_line(tmp_path):
    (tmp_path / "tests/stack").mkdir(parents=True)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    command = [sys.executable, "-m", "pytest", "-q", "-p", "xdist.plugin", "-p", "tests.support.progress"]
    settings = {"PYTHONPATH": str(Path(__file__).parents[1]), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    run = subprocess.run(command, cwd=tmp_path, env=os.environ | settings, capture_output=True, text=True)
    assert re.findall(r"(\d/5) +(\w+) +(\S+)", run.stdout) == [
        ("1/5", "ok", "tests/stack/test_long.py"),
        ("3/5", "ok", "tests/test_slow.py"),
        ("3/5", "FAILED", "tests/test_short.py::test_a"),
        ("4/5", "FAILED", "tests/test_short.py"),
        ("5/5", "ok", "tests/test_quick.py"),
    ]
