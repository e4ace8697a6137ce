import json

import numpy as np
import pytest

from eii_sage import io, lrc, paper
from eii_sage._basics import to_integers, vector_from_integers
from eii_sage.cli import main


def run(capsys, line):
    status = main(["analyze", *line.split()])
    return status, *capsys.readouterr()


@pytest.mark.long
def test_the_report_on_an_example(capsys):
    status, out, _ = run(capsys, "Example 14")
    assert status == 0
    assert all(text in out for text in ("[64,41,8]", "Griesmer", "Bound (2)", "Theorem 42", "Theorem 44", "holds"))


@pytest.mark.long
def test_a_summary_of_several_examples(capsys):
    lines = run(capsys, "--summary 3 Example 7 a 7b Table I row 12")[1].splitlines()[2:]
    assert [next(word for word in line.split() if word[0] == "[") for line in lines] == [
        "[75,8,14]",
        "[49,16,12]",
        "[49,16,9]",
        "[15,6,6]",
    ]


@pytest.mark.long
def test_json_has_a_witness_in_the_code(capsys):
    record, code = json.loads(run(capsys, "24 --m 4 --json")[1]), paper.code("Example 24", m=4)
    witness = vector_from_integers(code.base_ring(), record["witness"])
    assert (record["n"], record["k"], record["lower"], record["is_optimal"]) == (60, 13, 22, True)
    assert witness in code
    assert witness.hamming_weight() == record["upper"]


def test_a_code_of_ones_own(capsys):
    record = json.loads(run(capsys, "--field 5 --n 4 --u 1x2,2,4 --reed-solomon --json")[1])
    assert (record["u"], record["upper"]) == ([1, 1, 2, 4], 6)
    assert {check["status"] for check in record["checks"]} == {"holds"}


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = to_integers(lrc.tamo_barg_code(13, n=9, k=4, r=2).generator_matrix())
    np.savetxt("shuffled.txt", rows[:, [0, 3, 4, 6, 1, 7, 8, 5, 2]], fmt="%d")
    np.savetxt("unprotected.txt", [[1, 1, 0], [0, 0, 1]], fmt="%d")
    io.save(lrc.pyramid_code(16, k=6, groups=2, global_parities=2), "azure.json")


def test_the_report_on_a_matrix(capsys, files):
    status, out, _ = run(capsys, "shuffled.txt --field 13")
    assert status == 0
    for text in "[9,4,5]", "r = 2", "3 x [3,2,2]", "108 of 126", "Bound (1)", "in distance", "in dimension":
        assert text in out


def test_json_of_a_saved_code(capsys, files):
    record = json.loads(run(capsys, "azure.json --json")[1])
    assert record["locality"]["by_position"] == [3] * 8 + [6, 6]
    assert record["locality"]["mean_reads"] == {"lower": 3.6, "upper": 3.6}
    assert [group["positions"] for group in record["local_groups"]] == [[0, 1, 2, 6], [3, 4, 5, 7]]
    assert (record["erasures"]["patterns"][0]["correctable"], record["maximally_recoverable"]) == (180, True)


def test_a_code_without_locality_gets_that_answer(capsys, files):
    status, out, _ = run(capsys, "unprotected.txt --field 2")
    assert status == 0
    assert "no locality" in out
    assert json.loads(run(capsys, "unprotected.txt --field 2 --json")[1])["locality"]["by_position"] == [1, 1, None]


@pytest.mark.long
def test_several_codes_give_one_table(capsys, files):
    out = run(capsys, "shuffled.txt Table I row 12 --field 13 --pyramid 4,2,1 --time-limit 3")[1]
    header, _, *rows = out.split("\n\n")[0].splitlines()
    assert "optimal in d" in header and "optimal in k" in header
    assert [next(word for word in row.split() if word[0] == "[") for row in rows] == ["[9,4,5]", "[15,6,6]", "[7,4,3]"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "missing: --field --n --u"),
        ("7", "has several codes"),
        ("3 --field 2", "either a code of the paper"),
        ("3 --m 4", "no free parameter m"),
        ("--field 6 --n 4 --u 1,2", "prime power"),
        ("--field 2 --n 4 --u 2,1", "non-decreasing"),
        ("--field 2 --n 4 --u 1,a", "'a' is none"),
        ("--field 2 --n 4 --u 1x999999999999", "at most 100000 entries"),
        ("missing.txt", "missing.txt"),
        ("--field 13 --tamo-barg 9,4", "three integers"),
        ("--field 13 --tamo-barg 10,4,2", "must divide n = 10"),
        ("--pyramid 6,2,2", "--field must give"),
        ("3 --time-limit -1", "time_limit"),
    ],
)
def test_mistakes_get_a_message(capsys, line, message):
    status, out, err = run(capsys, line)
    assert (status, out) == (2, "")
    assert message in err
