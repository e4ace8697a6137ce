"""The machinery: verdicts follow from values, and change when the values do."""

import dataclasses
import json

import pytest

from eii_sage import families, paper
from eii_sage.bounds import Interval, _brouwer
from eii_sage.cli import main
from eii_sage.cli._names import join_words
from eii_sage.paper import _codes, _on_definitions
from eii_sage.paper._claim import Correction, Outcome
from eii_sage.paper._errata import ERRATA
from eii_sage.paper._statements import NUMBERED, STATEMENTS, TABLE_ROWS
from eii_sage.paper._values import AtLeast, AtMost, Average, Parameters, Simulated, agrees
from eii_sage.verify import _definitions


def verdicts(*what):
    return [finding.verdict for finding in paper.check(*what, optimality=False)]


def parameters_claim(statement):
    return next(claim for claim in paper.claims(statement) if isinstance(claim.printed, Parameters))


def test_every_statement_and_table_row_has_a_claim_in_the_order_of_the_paper():
    assert (len(NUMBERED), len(TABLE_ROWS)) == (54, 22)
    assert tuple(dict.fromkeys(claim.statement for claim in paper.claims())) == STATEMENTS


@pytest.mark.parametrize(
    ("printed", "computed", "answer"),
    [
        (12, Interval(12, 12), True),
        (12, Interval(12, 14), None),
        (12, Interval(13, 14), False),
        (AtLeast(92), Interval(92, 96), True),
        (AtLeast(93), Interval(92, 96), None),
        (AtLeast(97), Interval(92, 96), False),
        (AtMost(96), Interval(92, 96), True),
        (AtMost(92), Interval(92, 96), None),
        (AtMost(91), Interval(92, 96), False),
        (Parameters(7, 4, 3), Parameters(7, 3, Interval(3, 4)), False),
        ([1], [1, 2], False),
        ({"a": True}, {"a": None}, None),
        (Simulated("22.7"), Average(21.7, 0.02), True),
        (Simulated("17.8"), Average(17.33, 0), False),
    ],
)
def test_agreement_has_three_values(printed, computed, answer):
    assert agrees(printed, computed) is answer


def test_changing_a_printed_value_flips_the_verdict():
    claim = parameters_claim("Example 3")
    assert verdicts(claim, dataclasses.replace(claim, printed=Parameters(75, 8, 15))) == ["confirmed", "refuted"]
    claim = next(claim for claim in paper.claims("Example 18") if claim.printed == 12)
    assert verdicts(claim, dataclasses.replace(claim, printed=AtLeast(14))) == ["refuted", "confirmed"]


@pytest.mark.long
def test_without_the_tables_a_claim_is_undecided_with_its_interval(monkeypatch):
    monkeypatch.setattr(_brouwer, "_load", lambda q: False)
    finding = paper.check("Example 22", optimality=False)[-1]
    assert (finding.verdict, finding.error) == ("undecided", None)
    assert "the bound is 8..10" in finding.evidence
    assert verdicts("Example 18")[2] == "refuted"


def test_a_correction_counts_only_if_it_holds():
    claim = next(claim for claim in paper.claims("Example 18") if claim.printed == 11)
    assert verdicts(claim, dataclasses.replace(claim, correction=Correction("It is 15.", 15))) == [
        "corrected",
        "refuted",
    ]


def test_breaking_a_construction_flips_the_verdict(monkeypatch):
    assert set(verdicts("Example 5")) == {"confirmed"}
    weaker = paper.lemma17_code(families.hamming_code(2, 3, extended=True), families.best_chain(2, 5, 3).code(3))
    monkeypatch.setattr(_codes, "_built", lambda name: weaker)
    assert verdicts("Example 5") == ["refuted", "refuted", "refuted", "confirmed", "refuted"]


@pytest.mark.parametrize(
    "predicate",
    [
        _definitions.is_locally_recoverable,
        _definitions.is_sum_of_levels,
        _definitions.rows_split_into_levels,
        _definitions.encodes_systematically,
    ],
)
def test_the_definitions_notice_a_wrong_code(predicate, monkeypatch):
    code = paper.lemma21_code(families.bch_chain(2, 8, extended=True).codes([1, 4]), s0=2, s1=2)
    assert predicate(code)
    reversed_rows = code.generator_matrix()[:, ::-1]
    reversed_rows[0, 0] += 1
    summands = code.summands()[::-1]
    monkeypatch.setattr(
        type(code),
        "generator_matrix",
        lambda self: reversed_rows if self is code else type(code).__mro__[1].generator_matrix(self),
    )
    monkeypatch.setattr(type(code), "summands", lambda self: summands)
    monkeypatch.setattr(type(code), "encode", lambda self, message: self.zero())
    assert not predicate(code)


@pytest.mark.long
def test_the_command_prints_json_and_a_refutation_is_no_failure(capsys):
    assert main(["paper", "Example", "18", "Table", "I", "row", "12", "--json"]) == 0
    records = json.loads(capsys.readouterr().out)
    assert {record["statement"] for record in records} == {"Example 18", "Table I row 12"}
    assert records[2].items() >= {"printed": "12", "verdict": "refuted"}.items()
    assert all(record.keys() >= {"claim", "computed", "evidence"} for record in records)


def test_a_check_that_cannot_run_is_reported_and_sets_the_status(monkeypatch, capsys):
    broken = paper.Claim("Example 3", "A claim.", 1, lambda run: 1 // 0)
    monkeypatch.setattr(_on_definitions, "CLAIMS", (broken, parameters_claim("Example 3")))
    assert main(["paper", "3"]) == 1
    out, err = capsys.readouterr()
    assert "1 confirmed, 0 corrected, 0 refuted, 1 undecided" in out
    assert "ZeroDivisionError" in err


@pytest.mark.parametrize("line", ["Theorem 3", "55", "3 --json --latex"])
def test_mistakes_on_the_command_line(line, capsys):
    assert main(["paper", *line.split()]) == 2
    assert capsys.readouterr().err.startswith("eii-sage: error:")


def test_an_interruption_keeps_the_findings_so_far(monkeypatch, capsys):
    def interrupt(run):
        raise KeyboardInterrupt

    claims = parameters_claim("Example 3"), paper.Claim("Example 3", "A claim.", 1, interrupt)
    monkeypatch.setattr(_on_definitions, "CLAIMS", claims)
    assert main(["paper", "3", "--json"]) == 130
    out, err = capsys.readouterr()
    assert len(json.loads(out)) == 1
    assert "after 1 of 2 claims" in err


@pytest.mark.parametrize(
    ("line", "names"),
    [
        ("Introduction 18 Open problem 3", ["Introduction", "18", "Open problem", "3"]),
        ("Table I Bound 2 Table I row 4", ["Table I", "Bound 2", "Table I row 4"]),
        ("Example 27 II 7 (a)", ["Example 27 II", "7 (a)"]),
    ],
)
def test_names_need_no_quotes(line, names):
    assert join_words(line.split()) == names


def test_text_stays_text_in_every_format():
    report = paper.check(paper.Claim("Example 3", "<b> & $x_1$", 1, lambda run: Outcome(2, r"\evil <i>")))
    assert "<b>" not in report._repr_html_() + report[0]._repr_html_()
    assert r"\& \$x\_1\$" in report.latex()
    assert r"\\evil \<i\>" in report.markdown()


def test_each_paragraph_of_the_errata_belongs_to_one_claim():
    for erratum in ERRATA:
        assert sum(claim.text.startswith(erratum.opening) for claim in paper.claims(erratum.statement)) == 1, erratum


def test_the_errata_take_their_numbers_from_the_findings():
    claim = next(claim for claim in paper.claims("Example 18") if claim.printed == 12)
    assert "takes 11 as the largest" in paper.check(dataclasses.replace(claim, printed=11)).markdown()
    assert "do not hold\n" not in paper.check(dataclasses.replace(claim, printed=AtLeast(14))).markdown()


@pytest.mark.long
def test_the_open_problem_is_answered_and_no_erratum():
    report = paper.check("Open problem")
    assert (report[0].to_dict()["verdict"], report.summary()) == ("refuted", "The open problem is answered.")
    assert "refuted" not in report.text() + report.latex() + repr(report[0])
    assert "The answer is no. Take C(3, (0, 2, 2))" in report.markdown()
    assert "## Statements" not in report.markdown()


def test_the_report_gives_two_verdicts_on_a_code():
    report = paper.check("Table I row 14")
    assert report[0].to_dict()["optimality"]["Table I row 14"]["dimension"] is True
    for shown in report.markdown(), report.latex():
        assert "optimal in distance" in shown
        assert "optimal in dimension" in shown
    assert "optimality" not in paper.check("Table I row 14", optimality=False)[0].to_dict()
