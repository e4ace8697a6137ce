import itertools
import math

import brute_force
import numpy as np
import pytest
import symmetric_codes
from sage.coding import codes_catalog as codes
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import distance_search, families
from eii_sage._basics import Stop, matrix_from_integers
from eii_sage.distance._core.knowledge import Knowledge
from eii_sage.distance._core.subspace import Subspace
from eii_sage.distance._core.theorem import Inquiry
from eii_sage.distance._entry.distance import open_resources
from eii_sage.distance._running.engine import Engine
from eii_sage.distance._theorems.bch_bound import bch_bound
from eii_sage.distance._theorems.divisibility import weight_residues
from eii_sage.distance._theorems.reed_solomon import is_reed_solomon


def bch_lower(generator, clock=None):
    space = Subspace.of(generator)
    known = Knowledge(space.field, space.length, 1, None)
    for _ in bch_bound(Inquiry(space, known, clock or Stop(), 0, None)):
        pass
    return known.lower


@pytest.mark.parametrize(("q", "divisors"), [(2, {1, 2, 4}), (3, {1, 3}), (4, {1, 2})])
def test_the_divisor_is_the_largest_of_its_kind_that_divides_every_weight(q, divisors):
    rng, seen = np.random.default_rng(q), set()
    for _ in range(400):
        generator = matrix_from_integers(GF(q, "a"), rng.integers(0, q, (2, 8)))
        weights = brute_force.weights(brute_force.all_words(generator))
        expected = max(divisor for divisor in divisors if not (weights % divisor).any())
        residues = weight_residues(Subspace.of(generator))
        assert math.gcd(residues.modulus, residues.other) == expected
        seen.add(expected)
    assert seen == divisors


@pytest.mark.parametrize(("q", "modulus", "others"), [(2, 4, {1, 3}), (3, 3, {1, 2})])
def test_a_second_remainder_is_found_exactly_when_there_is_no_third(q, modulus, others):
    rng, seen = np.random.default_rng(q), set()
    for _ in range(1500):
        generator = matrix_from_integers(GF(q), rng.integers(0, q, (rng.integers(2, 4), 9)))
        remainders = set((brute_force.weights(brute_force.all_words(generator)) % modulus).tolist())
        expected = next((other for other in others if remainders == {0, other}), 0)
        residues = weight_residues(Subspace.of(generator))
        assert residues.other == expected
        assert not expected or residues.modulus == modulus
        seen.add(expected)
    assert seen == {0, *others}


@pytest.mark.parametrize(("q", "p", "distance"), [(2, 47, 11), (2, 71, 11), (2, 79, 15), (3, 23, 8), (3, 47, 14)])
def test_a_punctured_self_dual_code_skips_the_weights_it_cannot_have(q, p, distance, without_sampling):
    generator = symmetric_codes.quadratic_residue(p, q)
    result = distance_search(generator, use_theorems=False, method="brouwer-zimmermann")
    assert result.lower == result.upper == distance
    assert "one more column" in result.proof[-2]
    # A word of the other remainder, just below, is still found.
    planted = generator.block_sum(matrix(GF(q), [[1] * (distance - {2: 3, 3: 2}[q])]))
    space = Subspace.of(planted)
    known = Knowledge(space.field, space.length, 1, None)
    known.offer(space.rows[0], "a heavier word")
    with open_resources(1, None, None, False, 1 << 30) as resources:
        Engine(space, known, resources, seed=0, theorems=()).search()
    assert weight_residues(space).other
    assert known.lower == known.upper == planted[-1].hamming_weight() < space.rows[0].astype(bool).sum()


def test_rows_of_weight_four_do_not_make_a_code_doubly_even(without_sampling):
    generator = matrix(GF(2), [[1, 0, 1, 1, 1], [0, 1, 1, 1, 1]])
    assert distance_search(generator, method="brouwer-zimmermann").upper == 2


@pytest.mark.parametrize("q", [4, 5, 7])
def test_whatever_passes_as_reed_solomon_is_mds(q):
    """Every redundant part of a [5, 2] code, and scaled random ones of a [6, 3] code."""
    field, rng, passed = GF(q, "a"), np.random.default_rng(q), 0
    parts = [np.array([[1, 1, 1], row]) for row in itertools.product(range(q), repeat=3)]
    parts += [rng.integers(1, q, (3, 3)) for _ in range(300)]
    for part in parts:
        generator = matrix_from_integers(field, np.hstack([np.eye(len(part), dtype=int), part]))
        is_mds = brute_force.distance(generator) == 4
        if is_reed_solomon(Subspace.of(generator)):
            passed += 1
            assert is_mds
        elif len(part) == 2:
            assert not is_mds
    assert passed


def test_long_reed_solomon_codes_are_settled_by_their_matrix():
    field = GF(256, "a")
    scrambled = codes.GeneralizedReedSolomonCode(list(field)[3:203], 120, list(field)[1:201]).generator_matrix()
    for code, expected in [(scrambled, 81), (families.reed_solomon_code(GF(64), 65, 20), 46)]:
        result = distance_search(code)
        assert (result.lower, result.upper) == (expected, expected)
        assert "Cauchy" in result.proof[0]
    assert not distance_search(scrambled, use_theorems=False, time_limit=0.05).is_exact


@pytest.mark.parametrize(("q", "n"), [(2, 15), (2, 17), (2, 21), (3, 13), (3, 8), (4, 15), (4, 9), (5, 12), (8, 9)])
def test_the_bch_bound_is_true_and_at_least_sages(q, n):
    """Over cyclic codes, their extensions, their shortenings, and codes with a spoilt last symbol."""
    field, rng = GF(q, "a"), np.random.default_rng([q, n])
    x = field["x"].gen()
    factors = [factor for factor, _ in (x**n - 1).factor()]
    for _ in range(12):
        code = codes.CyclicCode(
            length=n, generator_pol=math.prod((f for f in factors if rng.random() < 0.7), start=x**0)
        )
        if not 1 < code.dimension() < n or q ** code.dimension() > 70000:
            continue
        generator = code.generator_matrix()
        extended = generator.augment(-sum(generator.columns()).column())
        spoilt = generator.augment(generator[:, 0])
        if code.dimension() < n - 1:  # a single zero is left to the search
            assert bch_lower(generator) >= code.bch_bound(arithmetic=True)[0]
        for each in (generator, extended, spoilt, generator[:-1, :-1]):
            assert bch_lower(each) <= brute_force.distance(each)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        (lambda: codes.BCHCode(GF(2), 255, 15), 15),
        (lambda: codes.BCHCode(GF(2), 255, 11).extended_code(), 12),
        (lambda: families.bch_chain(GF(16, "a", modulus=[1, 1, 1, 1, 1]), 200, offset=0).code(15), 9),
    ],
)
def test_long_bch_codes_are_settled_by_their_zeros(code, expected):
    result = distance_search(code(), time_limit=60)
    assert (result.lower, result.upper) == (expected, expected)
    assert "BCH bound" in result.proof[0]


def test_one_word_without_the_zeros_spoils_the_bch_bound():
    generator = codes.BCHCode(GF(2), 63, 7).generator_matrix().echelon_form()
    assert bch_lower(generator) == 7
    for row in 0, 20, 44:
        spoilt = generator.__copy__()
        spoilt[row, 62] += 1
        assert bch_lower(spoilt) == 1


def test_a_prime_field_in_another_implementation_has_its_zeros_found():
    field = GF(2, impl="givaro")
    assert distance_search(matrix(field, [[0] * i + [1, 1, 0, 1] + [0] * (59 - i) for i in range(22)])) == 2
    assert bch_lower(matrix(field, codes.BCHCode(GF(2), 63, 7).generator_matrix().list(), ncols=63)) == 7


@pytest.mark.parametrize("p", [257, 65537, 2**31 - 1])
def test_zeros_are_found_over_large_prime_fields(p):
    field, n = GF(p), 16 if p < 10**6 else 18
    root = field.multiplicative_generator() ** ((p - 1) // n)
    generator = matrix(field, [[root ** (i * j) for j in range(n)] for i in (0, 1, 4)])
    assert bch_lower(generator) == n - 4
    generator[2, 3] += 1
    assert bch_lower(generator) == 1


def test_a_long_cyclic_code_of_low_rate_gets_its_bound():
    x = GF(16, "a")["x"].gen()
    factors = [factor for factor, _ in (x**455 - 1).factor() if factor.degree() == 3]
    generator = families.cyclic_code((x**455 - 1) // (factors[0] * factors[-1]), 455).generator_matrix()
    assert 100 < bch_lower(generator) <= distance_search(generator, use_theorems=False).upper


def test_the_recognisers_stop_with_the_clock():
    with pytest.raises(TimeoutError):
        bch_lower(codes.BCHCode(GF(2), 63, 7).generator_matrix(), Stop(0))
    with pytest.raises(TimeoutError):
        is_reed_solomon(Subspace.of(families.reed_solomon_code(GF(16), 15, 7)), Stop(0))


def test_the_users_automorphisms_are_checked_with_or_without_theorems():
    code, shift = codes.BCHCode(GF(2), 63, 11), [*range(1, 63), 0]
    assert distance_search(code, automorphisms=[shift]) == 11
    for use_theorems in True, False:
        with pytest.raises(ValueError, match="does not map the code onto itself"):
            distance_search(code, automorphisms=[shift, [1, 0, *range(2, 63)]], use_theorems=use_theorems)
