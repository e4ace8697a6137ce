import functools
import itertools
import pickle

import numpy as np
import pytest
from sage.coding.hamming_code import HammingCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import bounds, families, paper, verify
from eii_sage._basics import libgap_with_guava
from eii_sage.bounds._budget import Budget
from eii_sage.bounds._certificate import fourier_transform
from eii_sage.bounds._local_codes import largest_rows
from eii_sage.bounds._packing import packed_words
from eii_sage.bounds._programme import find_certificate

needs_tables = pytest.mark.skipif(not libgap_with_guava(), reason="GUAVA is not installed")

# q, n, d0, m, d, the size of the packed set, the optimum of the programme, and the bound on k
REFERENCE = [
    (2, 3, 2, 21, 6, 64, 2**36, 36),
    (2, 3, 2, 17, 8, 148, 2**30 / 13, 26),
    (2, 3, 2, 41, 8, 364, 2**78 / 31, 73),
    (2, 3, 2, 11, 10, 529, 2**17 / 21, 12),
    (2, 3, 2, 21, 10, 1954, 2**35 / 17, 30),
    (2, 3, 2, 85, 10, 32386, 2**154.98, 154),
    (2, 4, 2, 8, 6, 49, 2**23 / 25, 18),
    (2, 7, 3, 5, 16, 1658, 3072 / 25, 6),
    (2, 16, 2, 16, 12, 25670544, None, 215),
    (4, 4, 2, 16, 6, 307, 4**43.92, 43),
]


def local_code(q, n, d0):
    return families.parity_code(GF(q, "a"), n) if d0 == 2 else HammingCode(GF(2), 3)


@pytest.mark.parametrize(("q", "n", "d0", "m", "d", "packed", "optimum", "k"), REFERENCE)
def test_reference_bounds(q, n, d0, m, d, packed, optimum, k):
    shape = {"m": m, "n": n, "d0": d0, "d": d, "q": q, "tables": False}
    given, free = bounds.lrc_dimension(**shape, local_code=local_code(q, n, d0)), bounds.lrc_dimension(**shape)
    assert (given.upper, "for rows in this" in given.reason) == (k, True)
    assert "for any local codes" in free.reason
    # Without the tables, one row of a smaller code cannot be ruled out here.
    assert free.upper == k or (n, free.upper) == (7, 7)
    local = largest_rows(n, local_code(q, n, d0).dimension(), d0, q, Budget(1))
    assert packed_words(local, m, d) == packed
    if optimum:
        certificate = find_certificate(local, m, d, k + 1, Budget(1))
        total = fourier_transform(certificate.values, local.characters(), m)[0]
        size = q ** (m * local.dimension) * certificate.values[()] / total
        assert 0.99 * optimum <= size < q ** (k + 1)
        assert find_certificate(local, m, d, k, Budget(1)) is None


def test_a_programme_that_is_left_out_is_named():
    large = bounds.lrc_dimension(m=16, n=16, d0=2, d=12, q=2, tables=False)
    assert (large.skipped_programme, "skipped" in large.reason, large.certificates) == (True, True, ())
    lazy, eager = (bounds.lrc_dimension(m=16, n=3, d0=2, d=12, q=2, effort=effort, tables=False) for effort in (0, 1))
    assert (lazy.upper, lazy.skipped_programme, eager.upper, eager.skipped_programme) == (20, True, 19, False)
    assert pickle.loads(pickle.dumps(eager)) == eager


def test_local_distance_2_does_not_mean_parity_rows():
    shape = {"m": 5, "n": 3, "d0": 2, "d": 12, "q": 2}
    assert bounds.lrc_dimension(**shape, local_code=families.parity_code(GF(2), 3)) == 0
    assert bounds.lrc_dimension(**shape) == 1


def subspaces(q, length):
    """Yield all non-zero subspaces of GF(q)^length for a prime q, in batches: the dimension, and each one's words."""
    for k in range(1, length + 1):
        messages = np.array(list(itertools.product(range(q), repeat=k)), dtype=np.int8)[1:]
        for pivots in itertools.combinations(range(length), k):
            free = [(i, j) for i, pivot in enumerate(pivots) for j in range(pivot, length) if j not in pivots]
            rows = np.tile(np.eye(length, dtype=np.int8)[list(pivots)], (q ** len(free), 1, 1))
            for digit, (i, j) in enumerate(free):
                rows[:, i, j] = np.arange(len(rows)) // q**digit % q
            yield k, messages @ rows % q


@pytest.mark.parametrize(
    ("q", "length"),
    [(2, 6), (3, 4), *(pytest.param(*size, marks=pytest.mark.long) for size in [(2, 8), (3, 6), (5, 4)])],
)
def test_every_subspace_of_a_tiny_shape_lies_in_the_interval(q, length):
    shapes, seen = [(m, length // m) for m in range(1, length + 1) if length % m == 0], set()
    for k, words in subspaces(q, length):
        d = np.count_nonzero(words, axis=2).min(axis=1)
        for m, n in shapes:
            rows = np.count_nonzero(words.reshape(len(words), -1, n), axis=2)
            local = np.where(rows > 0, rows, n).min(axis=1)
            seen |= {(m, *pair, k) for pair in zip(local.tolist(), d.tolist(), strict=True)}
    for (m, n), d in itertools.product(shapes, range(1, length + 2)):
        for d0 in range(1, min(n, d) + 1):
            best = max((k for rows, local, far, k in seen if rows == m and local >= d0 and far >= d), default=0)
            assert best in bounds.lrc_dimension(m=m, n=n, d0=d0, d=d, q=q, tables=False), (m, n, d0, d)


@pytest.mark.parametrize(
    ("q", "m", "rows"),
    [
        (2, 3, [[1, 1, 0], [0, 1, 1]]),
        (2, 5, [[1, 1, 1]]),
        (2, 3, [[1, 1, 0, 0, 0], [0, 1, 1, 1, 0]]),
        (3, 2, [[1, 0, 1, 1], [0, 1, 1, 2]]),
        (3, 2, [[1, 2, 0], [0, 1, 1]]),
        (5, 2, [[1, 0, 1, 0], [0, 1, 1, 1]]),
    ],
)
def test_every_subcode_of_a_product_lies_in_the_interval(q, m, rows):
    local, product, farthest = matrix(GF(q), rows), np.kron(np.eye(m, dtype=int), rows), {}
    for k, words in subspaces(q, len(product)):
        farthest[k] = max(farthest.get(k, 0), np.count_nonzero(words @ product % q, axis=2).min(axis=1).max())
    for d in range(2, product.shape[1] + 1):
        best = max((k for k, far in farthest.items() if far >= d), default=0)
        assert best in bounds.lrc_dimension(m=m, n=local.ncols(), d0=2, d=d, q=q, local_code=local, tables=False), d


def assert_no_bound_is_below(code, d):
    (m, n), rows = code.array_shape(), code.horizontal_codes()[0]
    bound = functools.partial(bounds.lrc_dimension, m=m, n=n, d0=rows.minimum_distance(), d=d, q=code.base_ring())
    assert code.dimension() <= min(bound().upper, bound(local_code=rows).upper)


@pytest.mark.parametrize("q", [2, 3, 4])
def test_no_bound_is_below_a_seeded_code(q):
    for code in verify.random_codes(q, count=12, max_m=4, max_n=5, seed=q):
        assert_no_bound_is_below(code, code.minimum_distance())


@pytest.mark.long
def test_no_bound_is_below_a_code_of_the_paper():
    for code in map(paper.code, paper.code_names()):
        assert_no_bound_is_below(code, code.designed_distance())


@needs_tables
@pytest.mark.long
def test_listing_the_local_codes_sharpens_the_bound():
    assert len(largest_rows(16, 7, 6, 2, Budget(1)).enumerators) == 3
    assert [bounds.lrc_dimension(m=8, n=16, d0=6, d=16, q=2, effort=effort).upper for effort in (0, 1)] == [48, 47]


def test_large_fields_and_long_codes():
    assert bounds.lrc_dimension(m=3, n=4, d0=2, d=6, q=13) == 6
    assert bounds.lrc_dimension(m=3, n=5, d0=2, d=7, q=2**16) == 8
    assert bounds.lrc_dimension(m=5000, n=3, d0=2, d=4, q=2, tables=False) == 9998


def test_a_local_code_in_another_form():
    shape = {"m": 11, "n": 3, "d0": 2, "d": 10, "q": 2}
    assert bounds.lrc_dimension(**shape, local_code=np.array([[1, 1, 0], [0, 1, 1], [1, 0, 1]])).upper == 12


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"d0": 4}, ValueError, "exceeds the row length"),
        ({"q": 6}, ValueError, "prime power"),
        ({"m": 0}, ValueError, "m must be at least 1"),
        ({"effort": 0.5}, TypeError, "effort must be an integer"),
        ({"local_code": matrix(GF(2), [[1, 1]])}, ValueError, "has length 2"),
        ({"local_code": matrix(GF(3), [[1, 1, 1]])}, ValueError, r"over GF\(3\)"),
        ({"local_code": matrix(GF(2), [[1, 0, 0]])}, ValueError, "distance 1, less than d0 = 2"),
        ({"local_code": matrix(GF(2), [[0, 0, 0]])}, ValueError, "zero code"),
        ({"local_code": "parity"}, TypeError, "local_code must be"),
    ],
)
def test_bad_input(change, error, message):
    with pytest.raises(error, match=message):
        bounds.lrc_dimension(**{"m": 4, "n": 3, "d0": 2, "d": 4, "q": 2, **change})
