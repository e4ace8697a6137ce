import pytest
from sage.matrix.constructor import matrix

from eii_sage import EIICode, EIIProductCode, EIIReedSolomonCode, families, paper, verify

U = (1, 1, 2, 4)


def statuses(code, **options):
    return [(check.statement, check.status) for check in verify.check_all(code, **options)]


def corrupted(method, change):
    """An EII-RS code over GF(5) for which one method gives a changed answer."""

    def wrong(self):
        return change(getattr(EIIReedSolomonCode(5, 4, U), method)())

    return type("Corrupted", (EIIReedSolomonCode,), {method: wrong})(5, 4, U)


def one_entry_off(entries):
    changed = matrix(entries.base_ring(), entries.rows())
    changed[0, -1] += 1
    return changed


def failing(code):
    return [check.statement for check in verify.check_all(code).failures()]


def test_everything_holds_on_a_reed_solomon_code():
    names = ["Lemma 12", "Theorem 15", "Theorem 15", "Theorem 37", "Corollary 38", "Corollary 40", "Theorem 42"]
    assert statuses(EIIReedSolomonCode(5, 4, U)) == [(name, "holds") for name in [*names, "Theorem 44"]]


def test_a_wrong_entry_fails_each_comparison_of_spaces():
    report = verify.check_all(corrupted("generator_matrix", one_entry_off))
    names = {"Lemma 12", "Theorem 37", "Corollary 38", "Corollary 40", "Theorem 42", "Theorem 44"}
    assert names <= {check.statement for check in report.failures()}
    assert report[3].witness not in EIIReedSolomonCode(5, 4, U)


def test_a_missing_row_fails_the_dimension_and_the_kernels():
    report = verify.check_all(corrupted("generator_matrix", lambda rows: rows[1:]))
    assert (report[1].status, report[1].evidence) == ("fails", "the formula gives 8, and G has rank 7")
    assert report[6].status == "fails"
    assert report[6].witness in EIIReedSolomonCode(5, 4, U)


def test_a_light_row_fails_the_distance():
    check = verify.check_all(corrupted("generator_matrix", lambda rows: rows.stack(matrix([1] + [0] * 15))))[2]
    assert (check.status, check.witness.hamming_weight()) == ("fails", 1)


def test_summands_that_meet_fail_lemma_12():
    assert failing(corrupted("summands", lambda parts: parts[::-1])) == ["Lemma 12"]


@pytest.mark.parametrize("change", [one_entry_off, lambda rows: rows[1:]])
def test_a_wrong_kronecker_matrix_fails_theorem_42(change):
    assert failing(corrupted("kronecker_parity_check_matrix", change)) == ["Theorem 42"]


def test_a_wrong_transpose_fails_theorem_44():
    assert failing(corrupted("transpose", lambda code: EIIReedSolomonCode(5, 4, (1, 1, 3, 3)))) == ["Theorem 44"]


def test_missing_hypotheses_are_named():
    report = verify.check_all(paper.code("Example 3"))
    assert (report[0].status, report[0].evidence) == ("not applicable", "needs t > 1")
    assert "needs an EII-PC code" in report[-1].evidence
    short_rows = EIIProductCode((3, 4), [families.hamming_code(2, 3)], [families.parity_code(2, 2)])
    assert {check.evidence for check in verify.check_all(short_rows)[3:]} == {"needs u_t = n, but u_t = 4 and n = 7"}


def test_a_product_code_is_recognised_in_the_general_class():
    product = paper.code("Example 14")
    general = EIICode(product.u_vector(), product.horizontal_codes(), product.vertical_codes())
    assert statuses(general) == statuses(product)


@pytest.mark.parametrize(
    "name",
    [
        "Example 25 (EII)",
        *(
            pytest.param(name, marks=pytest.mark.long)
            for name in ("Example 25 (II)", "Example 26 (II)", "Table I row 4", "Table I row 20")
        ),
    ],
)
def test_the_distance_of_a_long_code_is_decided_by_a_search_by_groups(name):
    check = verify.check_all(paper.code(name), time_limit=None)[2]
    assert check.status == "holds"
    assert "without the theorem" in check.evidence


def test_the_distance_is_undecided_when_time_runs_out():
    check = verify.check_all(paper.code("Table I row 7"), time_limit=0.05)[2]
    assert check.status == "undecided"
    assert "time ran out" in check.evidence


@pytest.mark.parametrize("kind", ["EII", "EII-PC"])
@pytest.mark.parametrize("q", [2, 9])
def test_nothing_fails_on_seeded_codes(q, kind):
    for code in verify.random_codes(q, count=8, max_m=4, max_n=5, kind=kind, seed=1):
        assert {check.status for check in verify.check_all(code)} <= {"holds", "not applicable"}


def test_only_eii_codes_are_taken():
    with pytest.raises(TypeError, match="must be an EII code"):
        verify.check_all(families.parity_code(2, 3))
