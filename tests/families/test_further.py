import itertools

import numpy as np
import pytest
from brute_force import distance as brute_distance
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import bounds, distance_search, eii_code, families, search
from eii_sage._basics import matrix_from_integers
from eii_sage.bounds import table_bounds
from eii_sage.families import largest_additive_code, largest_additive_dimension, pack_matrix, unpack_matrix
from eii_sage.families._griesmer import griesmer_plan


def lower(code, target):
    return distance_search(code, target=target, threads=1).lower


@pytest.mark.parametrize("q", [2, 3, 4, 9, 300])
def test_packing_is_undone(q):
    rng = np.random.default_rng(q)
    for height, width in [(0, 3), (1, 1), (3, 7), (6, 4)]:
        rows = rng.integers(q, size=(height, width)) * rng.integers(2, size=(height, width))
        for each in (rows, np.hstack([np.eye(height, dtype=int), rows]), 0 * rows):
            assert np.array_equal(unpack_matrix(pack_matrix(each, q), q), each)


@pytest.mark.parametrize(("q", "k"), [(2, 2), (2, 3), (2, 5), (3, 3), (4, 3), (8, 2)])
def test_griesmer_codes_by_brute_force(q, k):
    for n in range(k + 2, 70, 3):
        if plan := griesmer_plan(q, n, k):
            generator = matrix_from_integers(GF(q, "a"), plan.rows(q, n, k))
            assert (generator.ncols(), generator.rank()) == (n, k)
            assert plan.distance <= brute_distance(generator) <= bounds.griesmer_distance(n=n, k=k, q=q)
            assert k > 2 or plan.distance == bounds.griesmer_distance(n=n, k=k, q=q)


@pytest.mark.parametrize(
    ("q", "width", "m", "k", "d"),
    [(8, 1, 16, 2, 14), (4, 1, 8, 4, 4), (4, 1, 16, 7, 8), (4, 1, 18, 9, 8), (2, 1, 33, 7, 14), (2, 2, 13, 2, 10)],
)
def test_codes_that_the_classical_families_lack(q, width, m, k, d):
    design = families.best_vertical(q, width, m, m - k)
    assert design.guaranteed_distance == d == design.code().minimum_distance()
    assert families.best_vertical(q, width, m, m - k, components="classical").guaranteed_distance <= d


def check_vertical_codes(field, width, lengths):
    for m in lengths:
        for r in range(m):
            design = families.best_vertical(field, width, m, r)
            if design != families.best_vertical(field, width, m, r, components="classical"):
                code = design.code()
                assert (code.symbol_count(), code.symbol_size(), code.dimension()) == (m, width, width * (m - r))
                assert lower(code, design.guaranteed_distance) >= design.guaranteed_distance, design


@pytest.mark.parametrize(("field", "width", "m"), [(4, 1, 14), (2, 3, 13), (GF(8, "c", modulus=[1, 0, 1, 1]), 1, 13)])
def test_derived_codes_keep_their_promise(field, width, m):
    check_vertical_codes(field, width, [m])


@pytest.mark.long
@pytest.mark.parametrize(
    ("field", "width", "lengths"),
    [
        (4, 1, (9, 19, 27, 33)),
        (2, 1, (21, 37, 45)),
        (3, 1, (17, 25)),
        (2, 2, (12, 16)),
        (GF(9, "c", modulus=[1, 0, 1]), 1, (12,)),
    ],
    ids=str,
)
def test_more_derived_codes_keep_their_promise(field, width, lengths):
    check_vertical_codes(field, width, lengths)


@pytest.mark.parametrize(("q", "width", "m"), [(2, 2, 7), (2, 3, 12), (3, 2, 11)])
def test_additive_codes_of_any_dimension(q, width, m):
    for distance in range(2, m + 1, 2):
        code = largest_additive_code(GF(q), width, m, distance)
        assert code.dimension() == largest_additive_dimension(GF(q), width, m, distance)
        assert lower(code, distance) >= distance
    assert largest_additive_dimension(GF(2), 2, 7, 4) == 7


def test_most_quaternary_codes_reach_brouwers_tables():
    if table_bounds(7, 3, 4) is None:
        pytest.skip("GUAVA is not installed")
    reached = 0
    for m, k in [(length, k) for length in range(4, 41) for k in range(1, length)]:
        ours, (known, possible) = families.best_vertical(4, 1, m, m - k).guaranteed_distance, table_bounds(m, k, 4)
        assert ours <= possible
        reached += ours >= known
    assert reached >= 700


def test_the_keyword_asks_for_the_further_components():
    u = [1] * 7 + [3] * 9
    assert eii_code(2, 3, u) == eii_code(2, 3, u, components="classical") != eii_code(2, 3, u, components="all")
    ovoid_rows = eii_code(4, 16, (1, 1, 4, 16), components="all")
    assert [int(code.minimum_distance()) for code in ovoid_rows.horizontal_codes()] == [2, 4]
    sizes = [
        search.best_codes(2, 21, 3, distance=32, effort=0, components=c)[0].dimension for c in ("classical", "all")
    ]
    assert sizes == [3, 6]
    with pytest.raises(ValueError, match="classical"):
        eii_code(2, 3, u, components="new")


def test_searched_chains_are_nested_and_follow_the_classical_ones():
    classical, every = (families.horizontal_chains(4, 8, components=name) for name in ("classical", "all"))
    assert every[: len(classical)] == classical
    assert max(chain.guaranteed_distance(4) for chain in every) == 4
    for chain in every[len(classical) :]:
        assert all(small.is_subcode(large) for large, small in itertools.pairwise(chain.codes(range(8))))
        assert all(brute_distance(chain.code(r).generator_matrix()) >= d for r, d in chain.steps().items() if r > 1)
