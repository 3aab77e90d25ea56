import ast
import re
import sys
from collections import Counter
from pathlib import Path

import pytest

from tests.planted.planting import temporary_copy
from tests.planted.plants import PLANTS
from tests.simulation.harness import harnessed
from tests.simulation.running import described, in_one_line, result_of

QUICK, MOST = 25, 300


@pytest.fixture(scope="module")
def harness():
    with harnessed() as running:
        yield running


def test_the_shop_agrees_with_the_model_whatever_fails(harness):
    """It goes on past the quick seeds until each of these has happened, so no one seed has to hold any."""
    mix = Counter()
    wanted = [f"death: {service}" for service in ("dynamodb", "sqs", "s3", "ses", "stripe")]
    wanted += [
        "interleavings",
        "events dropped",
        "events repeated or late",
        "guests merged",
        "renewals",
        "spends",
    ]
    wanted += ["Payment Links paid", "emails corrected", "paid credits tried"]
    wanted += ["checkouts with tax", "edits", "disputes about a part", "questions answered", "refunds judged"]
    wanted += ["app holds: capture 200", "app holds left to expire", "app events", "cached answers compared"]
    wanted += ["restores"]
    for seed in range(MOST):
        result = result_of(harness, seed)
        if result.failure:
            pytest.fail(result.report(), pytrace=False)
        mix += result.mix
        if seed + 1 >= QUICK and all(mix[name] for name in wanted):
            break
    print(described(mix))
    assert [name for name in wanted if not mix[name]] == []


def test_a_seed_tells_the_same_story_whatever_ran_before(harness):
    first, other, again = (result_of(harness, seed).story for seed in (3, 4, 3))
    assert first == again != other


def test_a_replay_prints_the_faults_that_were_injected(harness):
    results = (result_of(harness, seed) for seed in range(1, 30))
    struck = next(result for result in results if any(name.startswith("death: ") for name in result.mix))
    deaths = sum(times for name, times in struck.mix.items() if name.startswith("death: "))
    assert str(struck).count(" death of ") == deaths


def test_a_complaint_is_the_start_of_the_error_whatever_follows():
    error = AssertionError("a job is still queued\nassert 1 == 0")
    error.add_note("a library's advice")
    assert in_one_line(error) == "AssertionError: a job is still queued"


def test_a_failure_on_a_ci_machine_prints_a_seed_that_replays_it_elsewhere(monkeypatch):
    [plant] = [plant for plant in PLANTS if plant.name == "a sweep that leaves stranded jobs"]
    with temporary_copy() as copy, copy.with_fault(plant):
        monkeypatch.setenv("CI", "true")  # Hypothesis then has other defaults
        run = copy.python("-m", "tests.simulation", "--first", "1", "--processes", "1", "--stop-at-first")
        seed = re.search(r"make simulate SEED=(\d+)", run.stdout)[1]
        monkeypatch.delenv("CI")
        replay = copy.python("-m", "tests.simulation", "--seed", seed)
    complaint = re.search(rf"^Seed {seed}: (AssertionError: .+)", run.stdout, re.M)[1]
    assert (run.returncode, replay.returncode) == (1, 1)
    assert complaint in replay.stdout
    assert "the faults stop" in replay.stdout  # it prints the steps too, whichever seed it is
    assert "reproduce_failure" not in run.stdout


@pytest.mark.parametrize("name", ["fairness", "model", "money_rules", "promises", "scene", "statement"])
def test_the_model_imports_nothing_of_the_shop(name):
    tree = ast.parse(Path(__file__).with_name(f"{name}.py").read_text(encoding="utf-8"))
    imported = {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}
    imported |= {
        alias.name for node in ast.walk(tree) if isinstance(node, ast.Import) for alias in node.names
    }
    assert imported
    assert imported - set(sys.stdlib_module_names) <= {"tests.simulation.model", "tests.simulation.scene"}
