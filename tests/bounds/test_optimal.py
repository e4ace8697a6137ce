import itertools
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from eii_sage import bounds
from eii_sage._basics import libgap_with_guava
from eii_sage.bounds import _brouwer


@pytest.fixture
def gap():
    return libgap_with_guava() or pytest.skip("GUAVA is not installed")


def best_distance_by_brute_force(n, k, p):
    messages = np.array(list(itertools.product(range(p), repeat=k))[1:])
    points = [row for row in messages if next(x for x in row if x) == 1]
    nonzero = (messages @ np.array(points).T % p != 0).astype(int)
    identity = (messages != 0).sum(axis=1)
    choices = itertools.combinations_with_replacement(range(len(points)), n - k)
    return max((identity + nonzero[:, list(columns)].sum(axis=1)).min() for columns in choices)


@pytest.mark.parametrize(("p", "k", "longest"), [(2, 2, 12), (2, 3, 11), (2, 4, 8), (3, 3, 7), (5, 2, 9), (5, 3, 6)])
def test_intervals_hold_the_brute_force_optimum(p, k, longest):
    for n in range(k, longest + 1):
        assert best_distance_by_brute_force(n, k, p) in bounds.d_opt(n=n, k=k, q=p, tables=False)


@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.long
def test_the_table_reader_agrees_with_guava(gap, q):
    generator = random.Random(q)
    for _ in range(15):
        n = generator.randint(10, 243)
        k = generator.randint(1, n)
        record = gap.BoundsMinimumDistance(n, k, q)
        assert _brouwer.table_bounds(n, k, q) == (record["lowerBound"], record["upperBound"])


@pytest.mark.parametrize(("q", "longest"), [(2, 257), (3, 243), (4, 256)])
@pytest.mark.long
def test_table_free_intervals_contain_brouwers(gap, q, longest):
    for n in [*range(1, 70), *range(longest, 70, -13)]:
        for k in range(1, n + 1):
            lower, upper = _brouwer.table_bounds(n, k, q)
            own = bounds.d_opt(n=n, k=k, q=q, tables=False)
            assert own.lower <= lower <= upper <= own.upper, (n, k)


@pytest.mark.parametrize("lengths", [range(1, 15), pytest.param(range(15, 25), marks=pytest.mark.long)])
@pytest.mark.parametrize("tables", [False, True])
@pytest.mark.parametrize("q", [2, 3, 4, 8])
def test_k_opt_agrees_with_d_opt(q, tables, lengths):
    for n in lengths:
        distances = {k: bounds.d_opt(n=n, k=k, q=q, tables=tables) for k in range(1, n + 1)}
        for d in range(1, n + 1):
            best = bounds.k_opt(n=n, d=d, q=q, tables=tables)
            assert distances[best.lower].lower >= d
            assert best.upper == n or distances[best.upper + 1].upper < d


def test_values_from_the_literature(gap):
    assert repr(bounds.d_opt(n=24, k=8, q=2)) == "8"
    assert repr(bounds.d_opt(n=72, k=36, q=2)) == "15..17"
    assert repr(bounds.k_opt(n=16, d=6, q=2)) == "7"
    assert bounds.d_opt(n=18, k=9, q=16, tables=False).lower == 9
    assert repr(bounds.d_opt(n=4096, k=4083, q=2, tables=False)) == "4"
    assert repr(bounds.d_opt(n=4096, k=13, q=2, tables=False)) == "2048"


def test_no_word_is_heavier_than_its_length():
    assert repr(bounds.k_opt(n=5, d=6, q=2)) == "0"


def test_without_guava_the_interval_is_wider(monkeypatch):
    monkeypatch.setattr(_brouwer, "libgap_with_guava", lambda: None)
    monkeypatch.setattr(_brouwer, "_loaded", {})
    assert bounds.d_opt(n=24, k=8, q=2) == bounds.d_opt(n=24, k=8, q=2, tables=False)


def test_other_threads_keep_away_from_gap():
    with ThreadPoolExecutor(1) as pool:
        assert not pool.submit(_brouwer._load, 2).result()


@pytest.mark.long
def test_gap_is_not_loaded_where_it_cannot_matter():
    script = """if True:
        from eii_sage import bounds
        from eii_sage._basics import libgap_with_guava
        bounds.cadambe_mazumdar(m=5, n=16, k=5, d0=8, q=2)
        bounds.cadambe_mazumdar(m=256, n=16, k=3577, d0=2, q=16)
        assert libgap_with_guava.cache_info().misses == 0
    """
    subprocess.run([sys.executable, "-c", script], check=True, timeout=120)
