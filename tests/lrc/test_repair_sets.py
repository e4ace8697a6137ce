import math

import numpy as np
import pytest
from brute_force import all_words
from rank_oracle import Ranks, awkward_matrix
from sage.coding.golay_code import GolayCode
from sage.coding.hamming_code import HammingCode
from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import AdditiveCode, erasures, families, lrc, minimum_distance, paper
from eii_sage._basics import Stop, matrix_from_integers, progress_bar, to_integers
from eii_sage.distance import Subspace, Watch
from eii_sage.distance._locality.all_checks import CheckSearches
from eii_sage.distance._locality.light_checks import LightChecks


def seeds(quick, total):
    return [*range(quick), *(pytest.param(seed, marks=pytest.mark.long) for seed in range(quick, total))]


def shuffled(generator, seed=0):
    order = np.random.default_rng(seed).permutation(generator.ncols()).tolist()
    return generator[:, order], order


def xorbas():
    """A [14, 10] Reed-Solomon code whose words add up to zero, with a parity on each half of the data."""
    field = GF(256, "a")
    checks = matrix(field, 4, 14, lambda i, j: field.gen() ** (i * j))
    generator = checks.right_kernel_matrix().echelon_form()
    return generator.augment(generator[:, :10] * matrix(field, 10, 2, lambda i, j: int(i // 5 == j)))


@pytest.mark.parametrize("seed", seeds(9, 56))
def test_locality_availability_and_groups_agree_with_all_ranks(seed):
    generator = awkward_matrix(seed)
    ranks, found = Ranks(generator), lrc.locality(generator)
    expected = tuple(map(ranks.locality, range(ranks.n)))
    assert found.by_position == found.lower_by_position == expected
    assert found.lower == found.upper == max(expected)
    for position, read in enumerate(found.repair_sets):
        assert read is None or (ranks.repairs(position, read) and len(read) == expected[position])
    r = 1 + seed % 3
    ways = lrc.availability(generator, r)
    assert ways.by_position == ways.upper_by_position == tuple(ranks.availability(i, r) for i in range(ranks.n))
    for position, sets in enumerate(ways.repair_sets):
        assert all(ranks.repairs(position, read) and len(read) <= r for read in sets)
        assert len(set().union(*sets)) == sum(map(len, sets))
    groups = lrc.local_groups(generator)
    assert len({i for group in groups for i in group.positions}) == sum(len(group.positions) for group in groups)
    for group in groups:
        assert group.dimension == ranks.rank(group.positions) < ranks.k
        assert group.distance == ranks.distance(group.positions) >= 2
    assert groups or not any(0 < least < ranks.k for least in expected)


@pytest.mark.parametrize("method", ["circuits", "hyperplanes", "listing"])
@pytest.mark.parametrize(("q", "n", "k"), [(2, 18, 11), (3, 14, 8), (4, 12, 7), (9, 10, 6), (13, 9, 6)])
def test_each_search_alone_finds_every_lightest_check(method, q, n, k):
    checks = matrix_from_integers(GF(q, "a"), np.random.default_rng(q).integers(0, q, (n - k, n)))
    checks[0] = [1] * 4 + [0] * (n - 4)  # a planted light check
    supports = all_words(checks) != 0
    expected = np.where(supports, supports.sum(axis=1)[:, None], n + 1).min(axis=0)
    space = Subspace.of(checks).dual
    found = LightChecks(space)
    found.weights[:] = n + 1
    searches = CheckSearches(space, Watch(Stop(), progress_bar(False)), found.offer)
    if method == "circuits":
        for weight in range(2, expected.max() + 1):
            assert searches.find_circuits(weight, np.flatnonzero(found.weights > weight).tolist(), one_each=True)
    elif method == "hyperplanes":
        assert searches.search_hyperplanes()
    else:
        assert searches.listing_cost(int(expected.max())) < 1
        assert searches.list_words(int(expected.max()), math.inf)
    assert found.weights.tolist() == expected.tolist()


@pytest.mark.parametrize("seed", seeds(1, 5))
def test_longer_codes_agree_with_the_words_of_their_duals(seed):
    rng = np.random.default_rng(seed)
    checks = rng.integers(0, 2, (15, 56))
    checks[:3] *= rng.random((3, 56)) < 0.25
    generator = Subspace(GF(2), checks).dual.generator
    supports = all_words(matrix_from_integers(GF(2), checks)) != 0
    expected = np.where(supports, supports.sum(axis=1)[:, None], 99).min(axis=0) - 1
    assert lrc.locality(generator).by_position == lrc.locality(generator).lower_by_position == tuple(expected)
    hurried = lrc.locality(generator, time_limit=0)
    assert all(hurried.lower_by_position <= expected) and all(expected <= hurried.by_position)
    assert max(expected) in hurried


def test_xorbas_has_locality_5_through_overlapping_groups():
    generator = xorbas()
    assert (generator.dimensions(), minimum_distance(generator)) == ((10, 16), 5)
    assert lrc.locality(generator).by_position == lrc.locality(generator).lower_by_position == (5,) * 16
    assert [group.positions for group in lrc.local_groups(generator)] == [(0, 1, 2, 3, 4, 14), (5, 6, 7, 8, 9, 15)]
    assert lrc.availability(generator, 5).by_position[14:] == (2, 2)


def test_codes_without_locality_get_that_answer():
    mds = families.reed_solomon_code(GF(256, "a"), 60, 40)
    found = lrc.locality(mds)
    assert (found, found.has_locality, lrc.local_groups(mds)) == (40, False, [])
    whole = lrc.locality(identity_matrix(GF(3), 3))
    assert (repr(whole), whole.has_locality, whole.repair_sets) == ("no locality", False, (None,) * 3)
    assert whole != 3
    assert lrc.availability(identity_matrix(GF(3), 3), 2) == 0
    assert erasures.repair_cost(identity_matrix(GF(3), 3)).mean == math.inf
    assert lrc.locality(matrix(GF(2), 1, 3)) == 0


def test_classical_codes():
    assert lrc.locality(GolayCode(GF(2))) == 7
    assert lrc.availability(GolayCode(GF(2)), 7) == 1
    assert lrc.availability(HammingCode(GF(2), 5).parity_check_matrix(), 2) == 15
    assert lrc.availability(families.reed_solomon_code(64, 40, 8), 8) == 39 // 8
    parity = families.parity_code(GF(2), 4).generator_matrix()
    assert lrc.availability(parity.tensor_product(parity).tensor_product(parity), 3) == 3


@pytest.mark.parametrize(
    ("name", "parameters", "r"),
    [("Table I row 13", (3, 2, 2), 2), ("Example 23", (16, 7, 6), 3), ("Example 7 (a)", (7, 4, 3), 3)],
)
def test_groups_are_found_in_any_order(name, parameters, r):
    generator, _ = shuffled(paper.code(name).generator_matrix())
    groups = lrc.local_groups(generator)
    assert {(len(group.positions), group.dimension, group.distance) for group in groups} == {parameters}
    assert len(groups) * parameters[0] == generator.ncols()
    assert lrc.locality(generator) == r


def test_groups_may_differ_and_leave_positions_out():
    code = lrc.pyramid_code(GF(2**16, "a"), k=10, groups=[2, 3, 5], global_parities=2, local_parities=2)
    generator, order = shuffled(code.generator_matrix())
    found = {(frozenset(order[i] for i in g.positions), g.dimension, g.distance) for g in lrc.local_groups(generator)}
    assert found == {(frozenset(g.positions), g.dimension, 3) for g in lrc.local_groups(code)}
    assert sorted(dimension for _, dimension, _ in found) == [2, 3, 5]


def test_an_eii_code_keeps_its_rows():
    groups = lrc.local_groups(paper.code("Example 10"))
    assert [(group.positions[0], len(group.positions), group.distance) for group in groups] == [
        (first, 15, 3) for first in range(0, 60, 15)
    ]


def test_integers_need_a_field_and_symbols_must_be_single():
    rows = to_integers(lrc.tamo_barg_code(13, n=9, k=4, r=2).generator_matrix())
    assert lrc.locality(rows, field=13) == 2
    with pytest.raises(TypeError, match="field"):
        lrc.locality(rows)
    with pytest.raises(ValueError, match="symbols have size 2"):
        lrc.local_groups(AdditiveCode(identity_matrix(GF(2), 4), 2))
    with pytest.raises(ValueError, match="r must be at least 1"):
        lrc.availability(rows, 0, field=13)
