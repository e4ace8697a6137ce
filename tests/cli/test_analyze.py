import json

import pytest

from eii_sage import paper
from eii_sage._basics import vector_from_integers
from eii_sage.cli import main


def run(capsys, line):
    status = main(["analyze", *line.split()])
    return status, *capsys.readouterr()


def test_the_report_on_an_example(capsys):
    status, out, _ = run(capsys, "Example 14")
    assert status == 0
    assert all(text in out for text in ("[64,41,8]", "Griesmer", "Bound (2)", "Theorem 42", "Theorem 44", "holds"))


def test_a_summary_of_several_examples(capsys):
    lines = run(capsys, "--summary 3 Example 7 a 7b Table I row 12")[1].splitlines()[2:]
    assert [next(word for word in line.split() if word[0] == "[") for line in lines] == [
        "[75,8,14]",
        "[49,16,12]",
        "[49,16,9]",
        "[15,6,6]",
    ]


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
        ("3 --time-limit -1", "time_limit"),
    ],
)
def test_mistakes_get_a_message(capsys, line, message):
    status, out, err = run(capsys, line)
    assert (status, out) == (2, "")
    assert message in err
