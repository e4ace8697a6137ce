import json

import pytest

from eii_sage import distance_search, families, io
from eii_sage.cli import main

SHAPE = ["search", "--field", "2", "-m", "5", "-n", "8"]


@pytest.mark.parametrize(
    ("options", "piece"),
    [([], "Searched: the 5 x 8"), (["--csv"], '"[40,23,8]",2,7'), (["--latex"], r"\begin{tabular}")],
)
def test_tables(capsys, options, piece):
    assert main([*SHAPE, "--distance", "8", *options]) == 0
    assert piece in capsys.readouterr().out


def test_json_and_save(capsys, tmp_path):
    assert main([*SHAPE, "--dimension", "23", "--json", "--save", str(tmp_path / "best.json")]) == 0
    best = json.loads(capsys.readouterr().out)["codes"][0]
    assert (best["k"], best["lower"], best["upper"]) == (23, 8, 8)
    assert list(io.load(tmp_path / "best.json").u_vector()) == best["u"]


def test_any_code(capsys, tmp_path):
    assert main([*SHAPE, "--any", "-d", "6", "--json", "--save", str(tmp_path / "best.json")]) == 0
    best, code = json.loads(capsys.readouterr().out), io.load(tmp_path / "best.json")
    assert (best["k"], best["upper"], best["distance"]["lower"]) == (27, 27, 6)
    assert (code.dimension(), distance_search(code.generator_matrix(), threads=1)) == (27, 6)


def test_own_components(capsys, tmp_path):
    io.write_matrix(families.hamming_code(2, 3, extended=True), tmp_path / "rows.txt")
    io.write_matrix(families.reed_solomon_code(16, 5, 2), tmp_path / "columns.g")
    files = ["--horizontal", str(tmp_path / "rows.txt"), "--vertical", str(tmp_path / "columns.g")]
    assert main([*SHAPE, "-d", "16", "--local-distance", "4", *files, "--json"]) == 0
    assert "your components" in json.loads(capsys.readouterr().out)["space"]


@pytest.mark.long
def test_scheduler(capsys, dask_client):
    tables = []
    for options in ([], ["--scheduler", dask_client.scheduler.address]):
        assert main([*SHAPE, *options, "--csv"]) == 0
        tables.append(capsys.readouterr().out)
    assert tables[0] == tables[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--any"], "needs --distance"),
        (["--any", "-d", "8", "--csv"], "does not go with"),
        (["-d", "50"], "Cadambe-Mazumdar"),
        (["--csv", "--json"], "only one"),
        (["--field", "6"], "prime power"),
    ],
)
def test_mistakes(capsys, options, message):
    assert main([*SHAPE, *options]) == 2
    assert message in capsys.readouterr().err
