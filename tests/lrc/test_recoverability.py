import numpy as np
import pytest
from rank_oracle import Ranks
from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import erasures, families, lrc, minimum_distance, paper
from eii_sage._basics import matrix_from_integers


def grouped_code(rng, q):
    """Return a generator matrix and its groups, which differ, need not be MDS, and leave some positions out."""
    n, checks, groups = 10, [], []
    order = rng.permutation(n).tolist()
    for size in [(3, 3, 3), (4, 4), (5, 3), (5, 5), (2, 3, 4)][rng.integers(5)]:
        groups.append([order.pop() for _ in range(size)])
        for parity in range(1 + (size > 3 and rng.random() < 0.5)):
            checks.append(np.zeros(n, dtype=int))
            checks[-1][groups[-1]] = rng.integers(1 - parity, q, size)
    checks += list(rng.integers(0, q, (rng.integers(1, 4) + 2 * (len(checks) == 2), n)))
    groups += [[position] for position in order]
    return matrix_from_integers(GF(q, "a"), np.array(checks)).right_kernel_matrix(), groups


@pytest.mark.parametrize("cases", [range(8), pytest.param(range(8, 96), marks=pytest.mark.long)])
def test_verdicts_agree_with_all_patterns(cases):
    verdicts = set()
    for seed in cases:
        generator, groups = grouped_code(np.random.default_rng(seed), (2, 5, 16, 27, 64, 101, 256, 65537)[seed % 8])
        ranks, verdict = Ranks(generator), lrc.is_maximally_recoverable(generator, groups)
        assert verdict == ranks.is_maximally_recoverable(groups)
        if not verdict:
            assert not ranks.is_correctable(verdict.failing_pattern)
            assert ranks.unknowns(verdict.failing_pattern, groups) <= verdict.global_checks
        verdicts.add(bool(verdict))
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("k", "parities", "distance"),
    [(4, 21, 22), (5, 5, 6), (21, 4, 5), (4, 22, 22), (5, 6, 6), (22, 4, 4), (10, 10, 10)],
)
def test_an_identity_beside_powers_is_mds_only_so_far(k, parities, distance):
    field = GF(256, "a")
    generator = identity_matrix(field, k).augment(matrix(field, k, parities, lambda j, i: field.gen() ** (i * j)))
    assert minimum_distance(generator) == distance
    assert lrc.is_maximally_recoverable(generator, [[i] for i in range(k + parities)]) == (distance > parities)


def test_groups_are_found_or_given():
    azure = lrc.pyramid_code(16, k=6, groups=2, global_parities=2)
    own = [[0, 1, 2, 6], [3, 4, 5, 7]]
    for groups in None, own, [*own, [8, 9]], lrc.local_groups(azure):
        assert lrc.is_maximally_recoverable(azure.generator_matrix(), groups)
    assert lrc.is_maximally_recoverable(families.reed_solomon_code(GF(16), 12, 6))


def test_a_light_word_decides_a_code_with_many_global_checks():
    code = paper.code("Example 25", "EII")
    verdict = lrc.is_maximally_recoverable(code)
    rows = {position // 16 for position in verdict.failing_pattern}
    assert len(verdict.failing_pattern) - len(rows) <= verdict.global_checks == 256 - 205 - 16
    assert not erasures.is_correctable(code, verdict.failing_pattern, "Rank")


def test_a_search_out_of_time_is_undecided():
    code = lrc.pyramid_code(256, k=200, groups=1, global_parities=9, maximally_recoverable=False)
    verdict = lrc.is_maximally_recoverable(code.generator_matrix(), [[i] for i in range(210)], time_limit=0)
    assert verdict.holds is None
    with pytest.raises(ValueError, match="undecided"):
        bool(verdict)


@pytest.mark.parametrize(
    ("groups", "message"),
    [
        ([[0, 1, 2], [2, 3, 4, 5], [6, 7, 8]], "position 2 occurs twice"),
        ([[0, 1, 2], [3, 4, 5], [6, 7, 9]], "position 9 is outside"),
        ([[0, 1, 2], [3, 4, 5]], r"do not cover the positions \(6, 7, 8\)"),
        ([[0, 1, 2], [3, 4, 5], [6, 7]], r"do not cover the positions \(8,\)"),
        ([range(9), []], "is empty"),
    ],
)
def test_groups_that_are_no_partition_are_refused(groups, message):
    with pytest.raises(ValueError, match=f"no partition.*{message}"):
        lrc.is_maximally_recoverable(lrc.tamo_barg_code(13, n=9, k=4, r=2), groups)
