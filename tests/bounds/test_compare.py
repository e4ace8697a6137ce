import json

import numpy as np
import pytest
import scipy.sparse
from sage.coding.golay_code import GolayCode
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import bounds, families, paper, verify
from eii_sage._basics import libgap_with_guava


def test_meets_below_and_not_known_are_kept_apart():
    if not libgap_with_guava():
        pytest.skip("GUAVA is not installed")
    assert bounds.compare(paper.code("Example 22")).is_optimal is True
    assert bounds.compare(paper.code("Example 22"), tables=False).meets_bound_2 is None
    assert bounds.compare(paper.code("Example 18"), tables=False).is_optimal is None
    assert bounds.compare(paper.code("Example 18")).is_optimal is False


def test_the_printed_and_the_real_dimension_can_differ():
    comparison = bounds.compare(paper.code("Example 24"))
    assert comparison.is_optimal is True
    assert not comparison.meets_bound_2


@pytest.mark.parametrize(("lower", "upper", "status"), [(24, 30, "meets"), (20, 24, "not known"), (20, 23, "below")])
def test_a_distance_interval(lower, upper, status):
    comparison = bounds.compare(paper.code("Example 23"), distance=bounds.Interval(lower, upper))
    assert comparison["Bound (2)"].status == status


def test_a_code_without_rows_is_compared_with_d_opt():
    comparison = bounds.compare(GolayCode(GF(2)))
    assert (comparison.is_optimal, comparison.meets_bound_2, comparison["Hamming"].status) == (True, None, "meets")
    assert json.loads(json.dumps(comparison.to_dict()))["bounds"][0]["upper"] == 13
    assert "<table" in comparison._repr_html_()


@pytest.mark.parametrize("q", [2, 3])
def test_no_small_code_beats_a_bound(q):
    for code in verify.random_codes(q, count=25, max_m=4, max_n=6):
        d = code.minimum_distance()
        assert all(d <= row.bound.upper for row in bounds.compare(code))


def test_bad_input():
    with pytest.raises(ValueError, match="no such code has the distance 25"):
        bounds.compare(paper.code("Example 23"), distance=25)
    with pytest.raises(ValueError, match="zero code"):
        bounds.compare(LinearCode(matrix(GF(2), [[1, 0], [0, 1]])).dual_code())
    with pytest.raises(ValueError, match="symbols have size 2"):
        bounds.compare(families.mds_additive_code(2, 2, 5, 3))
    with pytest.raises(TypeError, match="Sage linear code"):
        bounds.compare("Example 23")
    with pytest.raises(KeyError, match="only 'Singleton'"):
        bounds.compare(paper.code("Example 23"))["Elias"]


def test_a_sharper_bound_settles_what_the_table_leaves():
    comparison = bounds.compare(paper.code("Table I row 13"))
    assert (comparison.meets_bound_2, comparison.is_optimal) == (False, True)
    assert [row.name for row in comparison][-3:] == ["Bound (1)", "Bound (2)", "Bound (2), real dimension"]
    assert "Optimal in distance among 21 x 3 arrays" in repr(comparison)


def test_arrays_and_lists_need_a_field():
    rows = [[1, 0, 1, 1], [0, 1, 1, 2], [1, 1, 2, 0]]
    for given in rows, np.array(rows), scipy.sparse.csr_matrix(rows):
        assert (bounds.compare(given, field=3).distance, bounds.compare(given, field=3).is_optimal) == (3, True)
    with pytest.raises(TypeError, match="names no field"):
        bounds.compare(rows)
