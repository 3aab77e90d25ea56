import re
from pathlib import Path

from typer.main import get_command

from birthmark.cli.main import app
from birthmark_sandbox.template import read_template

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"


def test_the_runbook_has_one_entry_for_each_alarm():
    resources = read_template()["Resources"]
    alarms = [name for name, each in resources.items() if each["Type"] == "AWS::CloudWatch::Alarm"]
    entries = re.findall(r"^## (\w+)$", (DOCS / "runbook.md").read_text(), re.M)
    assert sorted(f"{entry}Alarm" for entry in entries) == sorted(alarms)


def test_the_pages_name_only_commands_that_exist():
    text = "".join((DOCS / name).read_text() for name in ("operating.md", "runbook.md"))
    named = set(re.findall(r"(?:^|`)birthmark ([a-z-]+)", text, re.M))
    assert {"audit", "redrive"} <= named <= get_command(app).commands.keys()


def test_every_link_leads_to_a_file_and_its_heading():
    def headings(page):
        titles = re.findall(r"^#+ (.+)", page.read_text(), re.M)
        return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}

    links = [
        (page.parent / (path or page.name), heading)
        for page in (*ROOT.glob("*.md"), *DOCS.glob("*.md"))
        for path, heading in re.findall(r"]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text())
    ]
    assert len(links) > 50
    assert [(to, part) for to, part in links if not to.exists() or (part and part not in headings(to))] == []
