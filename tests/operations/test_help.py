import re

from typer.testing import CliRunner

from birthmark.cli.main import app
from tests.compatibility.surface import commands


def test_help_shows_a_value_beside_an_option_and_none_beside_a_flag():
    paths = [each.split()[1:] for each in commands() if " -" not in each]
    shown = [CliRunner().invoke(app, [*path, "--help"]) for path in paths]
    pages = [re.sub(r"\x1b\[[\d;]*m", "", each.stdout) for each in shown if each.exit_code == 0]
    assert len(pages) > 20
    assert [page for page in pages if "bool" in page.lower()] == []
    assert any(re.search(r"--stage +NAME", page) and re.search(r"--dry-run +Say", page) for page in pages)
