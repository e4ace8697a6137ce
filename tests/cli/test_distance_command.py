import functools
import json
import signal
import subprocess
import sys
import time
from io import BytesIO, TextIOWrapper

import numpy as np
import pytest
from matrix_samples import BINARY, SAMPLES
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import eii_code, io
from eii_sage.cli import main
from eii_sage.distance._methods import METHOD_NAMES


@pytest.fixture
def run(tmp_path, capsys):
    def run(text, *options):
        path = tmp_path / "matrix"
        path.write_text(text)
        status = main(["distance", str(path), *options])
        return status, *capsys.readouterr()

    return run


def random_rows(k, n):
    return "\n".join("".join(map(str, row)) for row in np.random.default_rng(1).integers(0, 2, (k, n)))


def test_json(run):
    status, out, _ = run(SAMPLES["packed"][0], "--field", "2", "--json")
    report = json.loads(out)
    assert (status, report["n"], report["k"], report["lower"], report["upper"]) == (0, 7, 3, 4, 4)
    assert sum(report["witness"]) == 4
    assert vector(GF(2), report["witness"]) in BINARY.row_space()


@pytest.mark.parametrize(
    ("sample", "options", "headline", "role"),
    [
        ("knq", [], "[7, 3] code over GF(2): d = 4", "generator"),
        ("knq", ["--parity-check"], "[7, 4] code over GF(2): d = 3", "parity-check"),
        ("alist", [], "[7, 4] code over GF(2): d = 3", "parity-check"),
        ("alist", ["--generator"], "[7, 3] code over GF(2): d = 4", "generator"),
        ("magma", ["--field", "2^2", "--threads", "1", "--seed", "5"], "[4, 2] code over GF(4): d = 2", "generator"),
    ],
)
def test_the_report_says_which_reading_was_used(run, sample, options, headline, role):
    status, out, _ = run(SAMPLES[sample][0], *options)
    assert (status, out.splitlines()[0]) == (0, headline)
    assert f"{role} matrix" in out.splitlines()[1]


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_methods(run, method):
    assert json.loads(run(SAMPLES["knq"][0], "--method", method, "--no-theorems", "--json")[1])["lower"] == 4


def test_the_modulus_changes_the_code(run):
    # 4 * 2 is 3 with the default modulus and 5 with the other, so only the first has two proportional columns.
    rows = "1 2 0\n4 3 1\n"
    assert "d = 1" in run(rows, "--field", "8")[1]
    assert "d = 2" in run(rows, "--field", "8", "--modulus", "x^3+x^2+1")[1]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("101\n01\n", ["--field", "2"], "line 2"),
        ("101\n", [], "--field"),
        ("101\n", ["--field", "six"], "unknown field"),
        ("101\n", ["--modulus", "x+1"], "needs --field"),
        ("101\n", ["--field", "2", "--threads", "0"], "threads"),
        ("101\n", ["--field", "2", "--time-limit", "-1"], "time_limit"),
    ],
)
def test_mistakes(run, text, options, message):
    status, out, err = run(text, *options)
    assert (status, out) == (2, "")
    assert message in err


def test_missing_file(tmp_path, capsys):
    assert main(["distance", str(tmp_path / "none")]) == 2
    assert "No such file" in capsys.readouterr().err


def test_doubts_reach_the_user(run):
    assert "warning" in run("H =\n101\n011\n", "--field", "2", "--json")[2]


def test_a_stated_distance_is_checked(run):
    assert "states d = 1, but d = 2" in run("# [3,2,1]\n101\n011\n", "--field", "2")[2]
    assert run("# [3,2,2]\n101\n011\n", "--field", "2")[2] == ""


def test_standard_input(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", TextIOWrapper(BytesIO("1 0\n0 1\n1 1\n1 2\n".encode("utf-16"))))
    assert main(["distance", "-", "--field", "3", "--transpose"]) == 0
    assert capsys.readouterr().out.startswith("[4, 2] code over GF(3): d = 3")


SEVERAL = "# name: A\n111\n# name: B\n121\n# name: C\n1100\n0011\n"


def test_one_of_several_matrices(run):
    status, _, err = run(SEVERAL, "--field", "2")
    assert status == 2 and "1: A (line 2), 2: B (line 4), 3: C (line 6)" in err
    for wanted in ("C", "3"):
        assert run(SEVERAL, "--field", "2", "--matrix", wanted)[1].startswith("[4, 2] code over GF(2): d = 2")


def test_all_matrices_go_on_past_a_bad_one(run, tmp_path):
    status, out, err = run(SEVERAL, "--field", "2", "--all", "--json", "--checkpoint", str(tmp_path / "search"))
    reports = list(map(json.loads, out.splitlines()))
    assert status == 2 and "line 4" in err and "line 4" in reports[1]["error"]
    assert [(report["matrix"], report.get("name"), report.get("lower")) for report in reports] == [
        (1, "A", 3),
        (2, None, None),
        (3, "C", 2),
    ]


def test_several_files_give_one_table(run, tmp_path):
    (tmp_path / "other").write_text(SAMPLES["knq"][0])
    status, out, _ = run("1 3 2\n111\n", str(tmp_path / "missing"), str(tmp_path / "other"))
    assert status == 2
    assert [line.split()[1:5] for line in out.splitlines()[2:]] == [
        ["3", "1", "2", "3"],
        ["error"],
        ["7", "3", "2", "4"],
    ]
    assert run("1 3 2\n111\n", str(tmp_path / "other"))[0] == 0


def test_time_limit_gives_an_interval(run):
    status, out, _ = run(random_rows(150, 300), "--field", "2", "--time-limit", "0.1", "--json")
    report = json.loads(out)
    assert (status, report["is_exact"]) == (0, False)
    assert report["lower"] < report["upper"] == sum(report["witness"])


def test_a_saved_lower_bound_is_proved_again(tmp_path, run):
    io.save(eii_code(2, 8, (1, 1, 4, 4, 8)), tmp_path / "saved")
    document = json.loads((tmp_path / "saved").read_text())
    heavy = io.load(tmp_path / "saved").generator_matrix()
    heavy = sum(heavy.rows())
    weight = heavy.hamming_weight()
    assert weight > 8
    document["distance"] = {"lower": weight, "upper": weight, "witness": [int(x) for x in heavy]}
    assert run(json.dumps(document))[1].startswith("[40, 22] code over GF(2): d = 8\n")


def test_scheduler(run, dask_client):
    rows, address = random_rows(50, 110), dask_client.scheduler.address
    local, remote = (
        json.loads(run(rows, "--field", "2", "--json", *more)[1]) for more in ([], ["--scheduler", address])
    )
    assert remote["lower"] == remote["upper"] == local["upper"]


@pytest.mark.long
def test_ctrl_c_prints_the_interval(tmp_path):
    path, checkpoint = tmp_path / "hard.txt", tmp_path / "checkpoint"
    path.write_text(random_rows(150, 300))
    options = ["--field", "2", "--json", "--threads", "1", "--checkpoint", checkpoint, "--time-limit", "120"]
    command = [sys.executable, "-m", "eii_sage", "distance", path, *options]
    # A shell makes the jobs in its background ignore Ctrl-C, and their children inherit that.
    listen = functools.partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, preexec_fn=listen, **pipes) as process:
        while not checkpoint.exists() and process.poll() is None:
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    report = json.loads(out)
    assert process.returncode == 130
    assert report["lower"] < report["upper"] == sum(report["witness"])
    assert "Traceback" not in err
