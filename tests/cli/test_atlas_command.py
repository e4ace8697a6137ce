import json

import pytest

from eii_sage import io, search
from eii_sage.cli import main

CELL = ["atlas", "--field", "2", "-m", "8", "-n", "3"]


def test_look_up_and_save(capsys, tmp_path):
    assert main([*CELL, "--json"]) == 0
    assert [cell["dimension"] for cell in json.loads(capsys.readouterr().out)["cells"]] == [14, 11, 8, 5, 2, 1]
    assert main([*CELL, "-d", "6", "--save", str(tmp_path / "code.json")]) == 0
    assert "at most 11" in capsys.readouterr().out
    assert io.load(tmp_path / "code.json").dimension() == 11


def test_verify(capsys, monkeypatch):
    assert main(["atlas", "--verify", "--sample", "1", "--threads", "1"]) == 0
    assert "1 entries" in capsys.readouterr().out
    monkeypatch.setattr(search, "verify_atlas", lambda **_: [search.Audit("a cell", "fails", ("a light word",))])
    assert main(["atlas", "--verify"]) == 1
    assert "fails: a cell: a light word" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["-d", "7"], "no such cell"),
        (["--save", "unused.json"], "needs one cell"),
        (["--verify"], "take no shape"),
        (["--sample", "3"], "goes with --verify"),
        (["--time-limit", "3"], "go with --improve"),
    ],
)
def test_mistakes(capsys, options, message):
    assert main([*CELL, *options]) == 2
    assert message in capsys.readouterr().err
