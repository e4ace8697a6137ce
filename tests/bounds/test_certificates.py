import dataclasses
import itertools
import random
from collections import Counter

import pytest
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import bounds
from eii_sage._basics import frozen
from eii_sage.bounds._budget import Budget
from eii_sage.bounds._certificate import fourier_transform
from eii_sage.bounds._characters import character_sums, mds_enumerator, parity_character_sums
from eii_sage.bounds._classify import all_codes
from eii_sage.bounds._delsarte import delsarte_dimension
from eii_sage.bounds._local_codes import given_rows, largest_rows, parity_rows
from eii_sage.bounds._programme import find_certificate


@pytest.fixture(params=[(3, 11, 10, 13), (4, 16, 12, 34)], ids=["one weight", "two weights"])
def certificate(request):
    n, m, d, below = request.param
    return find_certificate(parity_rows(n, 2), m, d, below, Budget(1))


def test_a_certificate_that_claims_more_is_refused(certificate):
    certificate.check()
    for change in {"dimension": certificate.dimension - 1}, {"d": certificate.d - 2}, {"m": 2 * certificate.m}:
        with pytest.raises(ValueError, match="refused"):
            dataclasses.replace(certificate, **change).check()


def test_damaged_values_are_refused(certificate):
    values, far = certificate.values, (2,) * (certificate.d // 2)
    damages = [
        ({**values, (): values[()] // 2}, "negative value"),
        ({**values, (2,): -values[2,]}, "negative value"),
        ({**values, far: 1}, "positive at the row weights"),
        ({**values, (1,): 1}, "no word has"),
        ({**values, (2,) * (certificate.m + 1): -1}, "no word has"),
        ({(): 1}, "does not prove"),
        ({}, "does not prove"),
    ]
    for damaged, message in damages:
        with pytest.raises(ValueError, match=message):
            dataclasses.replace(certificate, values=damaged).check()
    with pytest.raises(TypeError):
        dataclasses.replace(certificate, values={**values, (): float(values[()])}).check()


def sums_by_definition(rows, value_of):
    """Return the set of the sums of a function against each character, for a function that ignores scalars."""
    space, q = VectorSpace(rows.base_ring(), rows.nrows()), rows.base_ring().order()
    values = [(x, value_of(x * rows)) for x in space]
    return {
        tuple(
            sum(value[i] * (q * (u.dot_product(x) == 0) - 1) for x, value in values) // (q - 1)
            for i in range(len(values[0][1]))
        )
        for u in space
    }


@pytest.mark.parametrize(("q", "n", "k"), [(2, 7, 4), (3, 5, 3), (4, 4, 2), (5, 4, 2), (8, 3, 2), (7, 3, 1)])
def test_character_sums(q, n, k):
    field, generator = GF(q, "a"), random.Random(q)
    rows = matrix(
        field, [[field(i == j) if j < k else generator.choice(field.list()) for j in range(n)] for i in range(k)]
    )
    found = character_sums(rows)
    assert set(found) == sums_by_definition(rows, lambda word: [word.hamming_weight() == w for w in range(n + 1)])
    assert Counter(word.hamming_weight() for word in LinearCode(rows)) == +Counter(dict(enumerate(found[0])))


@pytest.mark.parametrize(("q", "n"), [(2, 6), (3, 5), (4, 4), (5, 3), (9, 3)])
def test_parity_codes_and_their_cosets(q, n):
    local = parity_rows(n, q)
    assert set(parity_character_sums(n, q)) == set(character_sums(local.generators[0]))
    assert local.enumerators == (mds_enumerator(n, n - 1, q),) == local.characters()[:1]
    coset = Counter(word.hamming_weight() for word in VectorSpace(GF(q, "a"), n) if sum(word) == 1)
    assert local.cosets() == (tuple(coset[w] for w in range(n + 1)),)


@pytest.mark.parametrize(
    ("q", "m", "rows"),
    [(2, 3, [[1, 1, 0, 0, 0], [0, 1, 1, 1, 0]]), (3, 2, [[1, 2, 0], [0, 1, 1]]), (2, 3, [[1, 1, 0], [0, 1, 1]])],
)
def test_the_transform_against_its_definition(q, m, rows):
    rows, generator = frozen(matrix(GF(q), rows)), random.Random(m)
    local, n = given_rows(rows, 2), rows.ncols()
    patterns = [p for size in range(m + 1) for p in itertools.combinations_with_replacement(local.weights[1:], size)]
    values = {pattern: generator.randint(-50, 50) for pattern in patterns}

    def value_of(word):
        return [values[tuple(sorted(filter(None, (word[i * n : i * n + n].hamming_weight() for i in range(m)))))]]

    expected = sums_by_definition(matrix.block_diagonal([rows] * m), value_of)
    assert {(value,) for value in fourier_transform(values, local.characters(), m)} == expected


@pytest.mark.parametrize(("q", "n", "k", "d"), [(2, 7, 3, 3), (2, 7, 2, 4), (3, 5, 2, 3), (4, 4, 2, 3), (2, 6, 3, 4)])
def test_the_list_of_short_codes_misses_none(q, n, k, d):
    field = GF(q, "a")
    rows = [row for row in itertools.product(field, repeat=n - k) if sum(map(bool, row)) >= d - 1]
    every = (matrix.identity(field, k).augment(matrix(field, part)) for part in itertools.combinations(rows, k))
    expected = {frozenset(sums) for sums in map(character_sums, every) if not any(sums[0][1:d])}
    assert {frozenset(character_sums(found)) for found in all_codes(field, n, k, d, 10**8)[0]} == expected


def test_known_numbers_of_short_codes():
    # The Hamming, hexacode and first-order Reed-Muller codes are unique.
    for q, n, k, d in (2, 7, 4, 3), (4, 6, 3, 4), (2, 16, 5, 8):
        assert len(all_codes(GF(q, "a"), n, k, d, 10**8)[0]) == 1
    assert all_codes(GF(2), 16, 7, 6, 10**6)[0] is None


@pytest.mark.long
def test_a_certificate_serves_rows_in_different_codes():
    local = largest_rows(6, 2, 3, 2, Budget(1))
    found = find_certificate(local, 2, 7, 4, Budget(1))
    assert len(local.enumerators) > 2
    for pair in itertools.combinations_with_replacement(local.generators, 2):
        parts = matrix.block_diagonal(pair).row_space().subspaces(found.dimension + 1)
        assert all(any(0 < word.hamming_weight() < 7 for word in part) for part in parts)


# The optimum of each programme was computed in rational numbers.
@pytest.mark.parametrize(
    ("n", "d", "q", "k"),
    [(24, 8, 2, 12), (20, 10, 5, 9), (30, 20, 7, 8), (45, 25, 5, 15), (40, 25, 16, 15), (50, 20, 2, 13)],
)
def test_delsarte(n, d, q, k):
    assert delsarte_dimension(n, d, q) == k


@pytest.mark.long
def test_delsarte_serves_where_there_are_no_tables():
    assert "at most 15 by Delsarte's bound" in bounds.k_opt(n=45, d=25, q=5).reason
    assert "at most 24 by Delsarte's bound" in bounds.d_opt(n=45, k=16, q=5).reason
    assert delsarte_dimension(300, 30, 2) == 220
