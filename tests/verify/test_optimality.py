import json
import pickle
import random

import numpy as np
import pytest
from sage.coding.golay_code import GolayCode
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import EIIReedSolomonCode, bounds, lrc, paper, verify


def verdicts(code, **options):
    found = verify.optimality(code, effort=0, **options)
    return found.distance, found.dimension


def least_weights(code, groups):
    """Return the distance and the local distance, from a list of all words."""
    words = np.array([[bool(symbol) for symbol in word] for word in code if word])
    local = np.concatenate([words[:, list(group)].sum(axis=1) for group in groups])
    return words.sum(axis=1).min(), local[local > 0].min()


@pytest.mark.parametrize("row", [13, 14, 17, 18, 19, 20])
def test_rows_of_table_1_that_are_optimal_in_both(row):
    code = paper.code(f"Table I row {row}")
    found = verify.optimality(code)
    assert (found.distance, found.dimension, found.distance_gap, found.dimension_gap) == (True, True, 0, 0)
    assert "for any local codes" in found.largest_dimension.reason
    assert bounds.compare(code).is_optimal is True


def test_a_beaten_code_comes_with_the_better_one():
    found = verify.optimality(paper.code("Example 5"), effort=0)
    assert (found.distance, found.dimension, found.better_distance) == (True, False, None)
    assert (found.dimension_text, found.better_dimension.dimension()) == ("beaten in dimension, by k = 10", 10)
    assert least_weights(found.better_dimension, [range(i, i + 8) for i in range(0, 40, 8)]) == (16, 4)
    assert json.loads(json.dumps(found.to_dict()))["largest_dimension"]["upper"] == 10
    assert pickle.loads(pickle.dumps(found)).to_dict() == found.to_dict()
    assert "optimal in distance" in repr(found)
    assert "<table" in found._repr_html_()
    with pytest.raises(TypeError, match="in distance or in dimension"):
        bool(found)


def test_an_open_verdict_has_its_gap():
    found = verify.optimality(paper.code("Table I row 15"), effort=0)
    assert (found.dimension, found.dimension_gap, found.dimension_text) == (None, 1, "open in dimension, by 1")


def test_a_tamo_barg_code_is_optimal_however_it_is_given():
    code = lrc.tamo_barg_code(GF(13), n=9, k=4, r=2)
    order = random.Random(0).sample(range(9), 9)
    bare = code.generator_matrix().matrix_from_columns(order)
    for given, field in (code, None), (LinearCode(bare), None), (np.array(bare.rows(), dtype=int), 13):
        assert verdicts(given, field=field) == (True, True)
        comparison = bounds.compare(given, field=field)
        assert (comparison.is_optimal, comparison["Bound (1)"].status) == (True, "meets")
    assert verdicts(bare, groups=[]) == (False, False)
    assert bounds.compare(bare, groups=[]).is_optimal is False


def test_a_tamo_barg_code_beats_an_eii_code():
    found = verify.optimality(EIIReedSolomonCode(GF(13), 4, (1, 2, 4)), effort=0)
    assert (found.own_dimension, found.own_distance, found.dimension) == (5, 6, False)


def test_groups_that_leave_positions_out():
    azure = lrc.pyramid_code(GF(11), k=6, groups=2, global_parities=2)
    assert verdicts(azure) == (True, True)
    assert bounds.compare(azure).is_optimal is True
    rows = [[1, 0, 1, 0, 0, 0, 0, 0], [0, 1, 1, 0, 0, 0, 1, 0], [0, 0, 0, 1, 1, 1, 1, 1]]
    groups = [(0, 1, 2), (3, 4, 5)]
    found = verify.optimality(matrix(GF(7), rows), groups=groups)
    distance, local_distance = least_weights(found.better_distance, groups)
    assert (found.distance, distance > 2, local_distance >= 2) == (False, True, True)


def test_codes_without_locality():
    assert verdicts(GolayCode(GF(3))) == (True, True)
    assert verify.optimality(matrix(GF(5), [[1, 1, 1, 1], [0, 1, 2, 3]])).among == "linear codes of length 4"
    assert verdicts(matrix.identity(GF(2), 3)) == (True, True)


@pytest.mark.parametrize("q", [2, 3])
def test_verdicts_on_seeded_codes_bear_checking(q):
    for code in verify.random_codes(q, count=6, max_m=3, max_n=3, seed=q):
        (m, n), found = code.array_shape(), verify.optimality(code, effort=0)
        rows, d0 = [range(i * n, i * n + n) for i in range(m)], code.horizontal_codes()[0].minimum_distance()
        k, d = code.dimension(), least_weights(code, rows)[0]
        for better, more_k, more_d in (found.better_dimension, 1, 0), (found.better_distance, 0, 1):
            if better is not None:
                distance, local_distance = least_weights(better, rows)
                assert min(better.dimension() - k - more_k, distance - d - more_d, local_distance - d0) >= 0


def test_an_unknown_distance_leaves_the_verdicts_open():
    code = paper.code("Example 5")
    assert verdicts(code, distance=bounds.Interval(12, 16))[0] is None
    assert verdicts(code, distance=16, time_limit=0)[1] is None


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"distance": 17}, ValueError, "no such code has the distance 17"),
        ({"groups": [[0, 1], [1, 2]]}, ValueError, "position 1 occurs twice"),
        ({"groups": [[0, 40]]}, ValueError, "has length 40"),
        ({"groups": [0, 1]}, TypeError, "lists of positions"),
        ({"time_limit": -1}, ValueError, "time_limit"),
    ],
)
def test_bad_input(options, error, message):
    with pytest.raises(error, match=message):
        verify.optimality(paper.code("Example 5"), **options)
