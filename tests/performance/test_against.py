import pytest

from bench.against import check_out, in_turns, ratio


def test_the_sides_take_turns_to_go_first_and_the_warm_up_is_not_counted():
    calls = []

    def side(name, seconds):
        def trial(_trial, number):
            calls.append(name)
            return {"time": seconds[number]}

        return trial

    pairs = in_turns(side("own", [90, 1, 3, 8]), side("other", [1, 2, 4, 4]), "origin", 3)
    assert calls == ["other", "own", "own", "other"] * 2
    assert ratio(pairs, "time", "time") == 0.75


@pytest.mark.parametrize("commit", ["no-such-release", "--all"])
def test_an_unknown_commit_is_refused_before_anything_is_built(tmp_path, commit):
    with pytest.raises(SystemExit, match="has no commit"):
        check_out(commit, tmp_path / "release")
    assert list(tmp_path.iterdir()) == []
