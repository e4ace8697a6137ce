import itertools
import random

import numpy as np
import pytest
from code_samples import erase, random_codeword, random_eii_code
from sage.matrix.constructor import matrix

from eii_sage import EIIReedSolomonCode, eii_code, erasures
from eii_sage._basics import Scheduler
from eii_sage.erasures._rules import compiled_rule


def assert_bursts_are_decoded(code, ordering, length, decoder="Iterative"):
    rng, size = random.Random(0), int(code.length())
    word = random_codeword(rng, code)
    for start in range(size):
        burst = [(i, j) for i, row in enumerate(ordering) for j, t in enumerate(row) if (t - start) % size < length]
        assert code.decode_to_code(erase(rng, code, word, burst), decoder) == word


def all_u(m, n):
    return [u for u in itertools.combinations_with_replacement(range(n + 1), m) if u[0] < n and u[-1] > 0]


def best_by_enumeration(code, decoder):
    size = int(code.length())
    subsets = ([cell for cell in range(size) if mask >> cell & 1] for mask in range(1 << size))
    corrects = np.array([erasures.is_correctable(code, cells, decoder) for cells in subsets])
    bits = 1 << np.array([(0, *rest) for rest in itertools.permutations(range(1, size))])
    windows, length = bits, 0
    while corrects[windows].all(axis=1).any():
        length += 1
        windows = windows | np.roll(bits, -length, axis=1)
    return length


def test_example_51():
    code = EIIReedSolomonCode(2, 4, (1, 1, 1, 4))
    diagonal = erasures.diagonal_ordering(code)
    assert diagonal == [[0, 4, 8, 12], [13, 1, 5, 9], [10, 14, 2, 6], [7, 11, 15, 3]]
    assert erasures.longest_burst(code, erasures.row_wise_ordering(code)) == 5 == erasures.burst_bound(code)
    assert erasures.longest_burst(code, diagonal) == 7
    assert_bursts_are_decoded(code, diagonal, 7)


def test_example_53():
    code, ordering = EIIReedSolomonCode(5, 4, (1, 3)), [[0, 1, 3, 7], [2, 4, 5, 6]]
    assert erasures.longest_burst(code, erasures.row_wise_ordering(code), "Staged") == 3
    assert erasures.best_ordering(code, "Staged").length == 3 == erasures.longest_burst(code, ordering, "Staged")
    assert erasures.longest_burst(code.transpose(), matrix(ordering).T, "Staged") == 4 == erasures.burst_bound(code)
    assert_bursts_are_decoded(code.transpose(), matrix(ordering).T, 4, "Staged")


def test_example_54():
    code = EIIReedSolomonCode(4, 4, (1, 1, 2, 4))
    printed = [[0, 1, 3, 10], [9, 2, 7, 11], [14, 13, 5, 4], [8, 6, 15, 12]]
    best = erasures.best_ordering(code)
    assert (erasures.burst_bound(code), erasures.longest_burst(code, printed), best.length) == (7, 8, 8)
    assert best.is_optimal and "longest burst 8" in repr(best) and "<table" in best._repr_html_()
    for ordering in printed, best.ordering:
        assert_bursts_are_decoded(code, ordering, 8)


@pytest.mark.parametrize(
    ("m", "n", "short_of_the_parities"),
    [
        (2, 6, 0),
        (3, 3, 1),
        (3, 4, 1),
        pytest.param(3, 5, 5, marks=pytest.mark.long),
        pytest.param(4, 4, 8, marks=pytest.mark.long),
    ],
)
def test_every_small_u_is_settled(m, n, short_of_the_parities):
    shortfalls = []
    for u in all_u(m, n):
        code = EIIReedSolomonCode(7, n, u)
        best = erasures.best_ordering(code, time_limit=None)
        assert best.is_optimal and erasures.longest_burst(code, best.ordering) == best.length
        shortfalls.append(sum(u) - best.length)
    assert np.count_nonzero(shortfalls) == short_of_the_parities


@pytest.mark.parametrize(
    ("code", "decoder"),
    [(EIIReedSolomonCode(3, 3, u), name) for u in [(0, 2, 2), (1, 1, 3), (0, 1, 3)] for name in ("Staged", "Iterative")]
    + [(random_eii_code(seed, rows=(2, 2), columns=(4, 4)), "Rank") for seed in range(1, 48, 6)]
    + [(EIIReedSolomonCode(4, 4, u), "Staged") for u in all_u(2, 4)],
)
def test_the_complete_search_agrees_with_trying_every_ordering(code, decoder):
    expected, size = best_by_enumeration(code, decoder), int(code.length())
    best = erasures.best_ordering(code, decoder, time_limit=None)
    assert (best.length, best.is_optimal) == (expected, True)
    tester = compiled_rule(code, decoder).new_tester()
    for length in range(1, size):
        found, impossible = tester.search(
            np.arange(size), length, exhaustive=True, tests=2**40, seed=0, stop=bytearray(1)
        )
        assert (found is not None, impossible) == (length <= expected, length > expected)
        if found is not None:
            assert erasures.longest_burst(code, np.argsort(found).reshape(code.array_shape()), decoder) >= length


def test_a_search_cut_short_claims_nothing(monkeypatch):
    code = EIIReedSolomonCode(16, 9, (0, 0, 0, 0, 8, 8, 8, 8, 8))
    best = erasures.best_ordering(code, "Staged", time_limit=0.1)
    assert (best.is_optimal, best.upper_bound, best.reason) == (False, 40, "time ran out")
    assert erasures.longest_burst(code, best.ordering, "Staged") == best.length

    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(Scheduler, "run", interrupt)
    with pytest.raises(KeyboardInterrupt) as caught:
        erasures.best_ordering(code, "Staged")
    assert not caught.value.result.is_optimal


def test_bad_input():
    code = EIIReedSolomonCode(2, 2, (1, 2))
    with pytest.raises(ValueError, match=r"no permutation .* time 2 is missing"):
        erasures.longest_burst(code, [[0, 1], [1, 3]])
    with pytest.raises(ValueError, match="2 rows of 2"):
        erasures.longest_burst(code, [[0, 1, 2, 3]])
    with pytest.raises(TypeError, match="2 rows of 2"):
        erasures.longest_burst(code, [0, 1, 2, 3])
    for function in erasures.best_ordering, erasures.burst_bound:
        with pytest.raises(ValueError, match="needs a product code"):
            function(eii_code(2, 4, (1, 4)))
