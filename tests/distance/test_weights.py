import brute_force
import numpy as np
import pytest
from sage.coding import codes_catalog as codes
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import AdditiveCode, minimum_weight_words, weight_distribution
from eii_sage._basics import libgap_with_guava, matrix_from_integers, to_integers
from eii_sage.distance._entry import weights

ROUNDS = ("enumeration_round", "dual_round", "shortening_round")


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


@pytest.mark.parametrize("name", ROUNDS)
@pytest.mark.parametrize(("q", "size"), [(2, 1), (3, 1), (4, 1), (9, 1), (2, 2)])
def test_each_way_of_counting(q, size, name, monkeypatch):
    options = {"counts_weights": True} if name == "enumeration_round" else {}
    chosen = getattr(weights, name)
    for other in ROUNDS:
        monkeypatch.setattr(weights, other, lambda space, **_: chosen(space, **options))
    rng = np.random.default_rng([q, size])
    for _ in range(6):
        generator = matrix_from_integers(GF(q, "a"), rng.integers(0, q, (3, 7 * size)))
        assert weight_distribution(AdditiveCode(generator, size)) == counted(generator, size)


def test_large_fields():
    generator = matrix(GF(257), [[1, 0, 0, 3, 5, 0], [0, 1, 2, 3, 5, 0]])
    assert weight_distribution(generator) == counted(generator)
    assert len(minimum_weight_words(generator, up_to_scalars=True)) == counted(generator)[3] // 256 == 2


def test_reed_solomon_codes_have_the_distribution_of_an_mds_code():
    small = codes.GeneralizedReedSolomonCode(list(GF(9, "a")), 4)
    assert weight_distribution(small) == counted(small.generator_matrix())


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


def test_too_much_is_refused():
    with pytest.raises(ValueError, match="limit=700"):
        minimum_weight_words(codes.GolayCode(GF(2)), limit=700)
    with pytest.raises(ValueError, match="centuries"):
        weight_distribution(matrix_from_integers(GF(2), np.random.default_rng(0).integers(0, 2, (150, 300))))
