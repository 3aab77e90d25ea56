from bench.lighthouse import lighthouse


def test_without_lighthouse_it_says_so_and_gives_no_figure(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert list(lighthouse(sandbox=None)) == []
    assert "Skipped: it needs `lighthouse`" in capsys.readouterr().out
