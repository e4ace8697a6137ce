import math

import numpy as np
import pytest
from rank_oracle import Ranks, awkward_matrix
from sage.coding.golay_code import GolayCode
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from eii_sage import eii_code, erasures, families, lrc
from eii_sage._basics import matrix_from_integers
from eii_sage.distance import Subspace, column_sets


@pytest.mark.parametrize("seed", [*range(9), *(pytest.param(s, marks=pytest.mark.long) for s in range(9, 42))])
def test_counts_agree_with_all_ranks(seed):
    generator = awkward_matrix(seed, longest=9)
    ranks, space = Ranks(generator), Subspace.of(generator)
    counts = [ranks.count(size) for size in range(ranks.n + 1)]
    assert [erasures.correctable_count(generator, size) for size in range(ranks.n + 1)] == counts
    from_the_right = Subspace(space.field, space.dual.rows[:, ::-1]).rows[:, ::-1]
    for most in 1, space.redundancy:
        assert column_sets(space.field, from_the_right).count_by_trellis(most, 1 << 20, bool) == counts[: most + 1]
    shares = [QQ((count, math.comb(ranks.n, size))) for size, count in enumerate(counts)]
    assert list(erasures.failure_probabilities(generator)) == [1 - share for share in shares]
    assert erasures.average_correctable(generator, "Rank").mean == sum(shares[1:])
    simulated = erasures.average_correctable(generator, trials=100, exact=False)
    assert abs(simulated.mean - sum(shares[1:])) <= 5 * simulated.standard_error + 0.05
    erased = np.random.default_rng(seed).permutation(ranks.n).tolist()
    for size in range(ranks.n):
        assert erasures.is_correctable(generator, erased[:size]) == ranks.is_correctable(erased[:size])


def test_known_counts():
    assert erasures.correctable_count(lrc.tamo_barg_code(13, n=9, k=4, r=2), 5) == 108
    # No nine positions hold two octads.
    golay = [erasures.correctable_count(GolayCode(GF(2)), size) for size in (7, 8, 9)]
    assert golay == [math.comb(24, 7), math.comb(24, 8) - 759, math.comb(24, 9) - 759 * 16]
    assert erasures.correctable_count(families.reed_solomon_code(256, 80, 50), 30) == math.comb(80, 30)


@pytest.mark.long
def test_a_long_code_with_few_global_checks_has_counts_beyond_64_bits():
    """With one global parity a pattern may have two erasures in one group, and else at most one in each."""
    code = lrc.ArrayCode(families.parity_code(5, 5), 40, matrix_from_integers(GF(5), [[0, 1, 2, 3, 4] * 40]))
    x = ZZ["x"].gen()
    expected = (1 + 5 * x) ** 40 + 40 * 10 * x**2 * (1 + 5 * x) ** 39
    generator = code.generator_matrix()[:, np.random.default_rng(0).permutation(200).tolist()]
    assert erasures.correctable_count(generator, 33) == expected[33] > 2**64
    assert erasures.failure_probabilities(code)[41] == 1 - expected[41] / math.comb(200, 41)


def test_an_eii_code_is_counted_on_request():
    code = eii_code(2, 4, (1, 1, 3, 4))
    exact, simulated = (
        erasures.average_correctable(code, "Rank", exact=True),
        erasures.average_correctable(code, "Rank"),
    )
    assert exact.is_exact and not simulated.is_exact
    assert abs(exact.mean - simulated.mean) < 5 * simulated.standard_error


def test_a_count_out_of_reach_says_so():
    generator = matrix_from_integers(GF(2), np.random.default_rng(0).integers(0, 2, (60, 100)))
    with pytest.raises(erasures.CountTooLongError, match=r"would take too long.*An estimate, not a count") as caught:
        erasures.correctable_count(generator, 39, time_limit=0.1)
    assert 0.5 < caught.value.share < 0.65  # a random 40 x 39 matrix has full rank with probability 0.58


def test_the_callers_exception_ends_a_walk():
    def interrupt(seconds):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        column_sets(GF(2), np.random.default_rng(0).integers(0, 2, (40, 100))).count_by_walk(30, 30, interrupt)


def test_bad_arguments():
    code = lrc.pyramid_code(16, k=6, groups=2, global_parities=2)
    with pytest.raises(ValueError, match="at most the length 10"):
        erasures.correctable_count(code, 11)
    with pytest.raises(ValueError, match="no rows and columns"):
        erasures.is_correctable(code, [(0, 1)])
    with pytest.raises(ValueError, match="outside a word"):
        erasures.is_correctable(code, [10])
    assert not erasures.is_correctable(
        lrc.tamo_barg_code(13, n=9, k=4, r=2), [(i, j) for i in (0, 1) for j in range(3)]
    )
