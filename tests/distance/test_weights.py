import itertools
import math

import brute_force
import numpy as np
import pytest
from sage.coding import codes_catalog as codes
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from eii_sage import AdditiveCode, minimum_weight_words, weight_distribution
from eii_sage._basics import libgap_with_guava, matrix_from_integers, to_integers
from eii_sage.distance._core import macwilliams
from eii_sage.distance._core.subspace import Subspace
from eii_sage.distance._entry import weights

WAYS = ("words", "dual words", "ranks", "dual ranks")


def counted(generator, symbol_size=1):
    weights = brute_force.weights(brute_force.all_words(generator), symbol_size)
    return np.bincount(weights, minlength=generator.ncols() // symbol_size + 1).tolist()


@pytest.mark.parametrize(("q", "size"), [(2, 1), (3, 1), (4, 1), (5, 1), (8, 1), (9, 1), (251, 1), (2, 3), (3, 2)])
def test_distributions_and_lightest_words_agree_with_brute_force(q, size, vector_path):
    rng = np.random.default_rng([q, size])
    for _ in range(12):
        generator = brute_force.random_generator(rng, q, most_words=max(q * q, 3000), longest=70, symbol_size=size)
        code = generator if size == 1 else AdditiveCode(generator, size)
        assert weight_distribution(code) == counted(generator, size)
        words = brute_force.all_words(generator)[1:]
        weights = brute_force.weights(words, size)
        listed = [to_integers(word).tolist() for word in minimum_weight_words(code)]
        assert sorted(listed) == sorted(words[weights == weights.min()].tolist())


@pytest.mark.parametrize("name", WAYS)
@pytest.mark.parametrize(("q", "size"), [(2, 1), (3, 1), (4, 1), (9, 1), (2, 2)])
def test_each_way_of_counting(q, size, name, monkeypatch):
    ways = weights._ways_to_count
    monkeypatch.setattr(weights, "_ways_to_count", lambda *arguments: {name: ways(*arguments)[name]})
    rng = np.random.default_rng([q, size])
    for density in 0.3, 0.5, 0.7, 1, 1, 1:
        entries = rng.integers(0, q, (3, 7 * size)) * (rng.random((3, 7 * size)) < density)
        entries[0, 0] = 1
        generator = matrix_from_integers(GF(q, "a"), entries)
        assert weight_distribution(AdditiveCode(generator, size)) == counted(generator, size)


@pytest.mark.parametrize(("q", "n", "k"), [(2, 6, 1), (2, 6, 5), (3, 4, 4), (8, 8, 3), (9, 7, 4), (7, 7, 5)])
def test_the_formula_for_mds_codes(q, n, k):
    if q > n - 1:
        generator = codes.GeneralizedReedSolomonCode(list(GF(q, "a"))[:n], k).generator_matrix()
    else:
        generator = identity_matrix(GF(q), k).augment(matrix(GF(q), k, n - k, [1] * k * (n - k)))
    assert macwilliams.of_mds_code(Subspace.of(generator)) == counted(generator)


def test_long_mds_codes_take_no_long_formula():
    n = 3000
    assert weight_distribution(matrix(GF(2), [[1] * n])) == [1, *[0] * (n - 1), 1]
    even = np.hstack([np.eye(400, dtype=int), np.ones((400, 1), dtype=int)])
    assert weight_distribution(even, field=2) == [math.comb(401, w) * (1 - w % 2) for w in range(402)]


def test_large_fields():
    generator = matrix(GF(257), [[1, 0, 0, 3, 5, 0], [0, 1, 2, 3, 5, 0]])
    assert weight_distribution(generator) == counted(generator)
    assert len(minimum_weight_words(generator, up_to_scalars=True)) == counted(generator)[3] // 256 == 2


def test_reed_solomon_codes_have_the_distribution_of_an_mds_code():
    small = codes.GeneralizedReedSolomonCode(list(GF(9, "a")), 4)
    assert weight_distribution(small) == counted(small.generator_matrix())
    assert weight_distribution(codes.GeneralizedReedSolomonCode(list(GF(64, "a")), 30))[35] == 63 * math.comb(64, 35)


def test_the_extended_golay_and_a_long_hamming_code():
    golay = weight_distribution(codes.GolayCode(GF(2)))
    assert {weight: count for weight, count in enumerate(golay) if count} == {0: 1, 8: 759, 12: 2576, 16: 759, 24: 1}
    hamming = codes.HammingCode(GF(2), 7)
    assert weight_distribution(hamming)[3] == len(minimum_weight_words(hamming)) == 127 * 126 // 6


@pytest.mark.skipif(libgap_with_guava() is None, reason="needs GAP")
def test_gap_agrees_on_a_code_too_large_for_brute_force():
    code = LinearCode(matrix_from_integers(GF(3), np.random.default_rng(0).integers(0, 3, (13, 30))))
    assert weight_distribution(code, threads=2) == code.weight_distribution(algorithm="gap")


def test_the_zero_code_and_the_whole_space():
    assert weight_distribution(matrix(GF(4, "a"), 1, 3)) == [1, 0, 0, 0]
    assert minimum_weight_words(matrix(GF(4, "a"), 1, 3)) == []
    assert weight_distribution(identity_matrix(GF(3), 3)) == [1, 6, 12, 8]


@pytest.mark.parametrize("first_bytes", [1 << 26, 1])
def test_the_limit_counts_each_word_once(first_bytes, monkeypatch):
    monkeypatch.setattr(weights, "_FIRST_BYTES_IN_A_UNIT", first_bytes)
    assert len(minimum_weight_words(codes.HammingCode(GF(3), 4), limit=1040)) == 1040
    with pytest.raises(ValueError, match="limit=1039"):
        minimum_weight_words(codes.HammingCode(GF(3), 4), limit=1039)
    # Very many sets of columns span the zeros of its one lightest word.
    rows = np.random.default_rng(0).integers(1, 251, (6, 40))
    rows[0, 3:] = 0
    assert len(minimum_weight_words(rows, field=251, up_to_scalars=True, limit=1)) == 1


def test_many_binary_words_are_distinct_vectors_in_order():
    code = codes.BinaryReedMullerCode(Integer(2), Integer(6))
    words = minimum_weight_words(code)
    assert len(words) == 2604
    assert {word.hamming_weight() for word in words} == {16}
    assert (code.parity_check_matrix() * matrix(words).T).is_zero()
    rows = to_integers(matrix(words)).tolist()
    assert all(row < following for row, following in itertools.pairwise(rows))


def test_too_much_is_refused():
    with pytest.raises(ValueError, match="limit=700"):
        minimum_weight_words(codes.GolayCode(GF(2)), limit=700)
    with pytest.raises(ValueError, match="centuries"):
        weight_distribution(matrix_from_integers(GF(2), np.random.default_rng(0).integers(0, 2, (150, 300))))
