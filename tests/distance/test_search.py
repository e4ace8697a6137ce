import pickle

import brute_force
import numpy as np
import pytest
from sage.coding import codes_catalog as codes
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from eii_sage import AdditiveCode, distance_search, minimum_distance
from eii_sage._basics import matrix_from_integers
from eii_sage.distance._methods import METHOD_NAMES


def assert_exact(result, generator, expected, symbol_size=1):
    assert (result.lower, result.upper, result.is_exact) == (expected, expected, True)
    assert brute_force.weights(np.array([[bool(x) for x in result.witness]]), symbol_size) == [expected]
    assert generator.stack(result.witness).rank() == generator.rank()


@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9])
@pytest.mark.long
def test_random_codes_agree_with_brute_force(q, vector_path):
    rng = np.random.default_rng(q)
    for seed in range(60):
        generator = brute_force.random_generator(rng, q, most_words=20000)
        expected = brute_force.distance(generator)
        for method in (None, "brouwer-zimmermann"):
            assert_exact(distance_search(generator, method=method, seed=seed), generator, expected)


@pytest.mark.parametrize("method", METHOD_NAMES)
@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9, 49, 256])
def test_each_method_alone_agrees_with_brute_force(q, method, without_sampling):
    rng = np.random.default_rng([q, 1])
    for _ in range(20):
        generator = brute_force.random_generator(rng, q, most_words=max(q * q, 2000), longest=14)
        if method != "dual" or q ** (generator.ncols() - generator.rank()) < 10**7:
            result = distance_search(generator, method=method, use_theorems=False)
            assert_exact(result, generator, brute_force.distance(generator))


@pytest.mark.parametrize("method", METHOD_NAMES[:4])
@pytest.mark.parametrize(("q", "size"), [(2, 2), (2, 3), (3, 2), (4, 2)])
def test_additive_codes_are_measured_in_symbols(q, size, method, without_sampling):
    rng = np.random.default_rng([q, size])
    for _ in range(15):
        generator = brute_force.random_generator(rng, q, longest=6, symbol_size=size)
        if method != "dual" or q ** (generator.ncols() - generator.rank()) < 10**7:
            result = distance_search(AdditiveCode(generator, size), method=method, use_theorems=False)
            assert_exact(result, generator, brute_force.distance(generator, size), size)


@pytest.mark.parametrize("size", [17, 70])
def test_symbols_too_wide_to_list_or_to_pack(size):
    rng = np.random.default_rng(size)
    entries = rng.integers(0, 2, (6, 5 * size))
    entries[:2, size : 3 * size] = 0
    generator = matrix_from_integers(GF(2), entries[::-1].cumsum(axis=0) % 2)
    for method in (None, "columns", "enumeration"):
        assert_exact(distance_search(AdditiveCode(generator, size), method=method), generator, 3, size)


@pytest.mark.parametrize("method", [None, "columns", "hyperplanes"])
@pytest.mark.parametrize("q", [257, 3**6, 2**20, 2**61 - 1])
def test_large_fields_keep_the_distance_of_a_subfield_code(q, method):
    """Extending the field changes no distance, and over a prime field the matrix below is totally unimodular."""
    edges = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 4), (4, 2), (1, 5), (5, 3), (4, 5)]
    cuts = matrix(GF(q, "a"), [[(v == a) - (v == b) for a, b in edges] for v in range(6)])
    # The graph is K(3,3): its smallest cut has 3 edges and its shortest cycle 4.
    assert_exact(distance_search(cuts, method=method), cuts, 3)
    cycles = cuts.right_kernel_matrix()
    assert_exact(distance_search(cycles, method=method), cycles, 4)


@pytest.mark.parametrize("method", ["enumeration", "dual"])
def test_enumeration_over_a_large_field(method):
    generator = matrix(GF(257), [[1, 0, 1, 2], [0, 1, 2, 4]])
    assert_exact(distance_search(generator, method=method), generator, 2)


def quadratic_residue_code(n, q):
    """For these n and q, the two quadratic residue codes come from the only two large factors of x^n - 1."""
    x = GF(q, "a")["x"].gen()
    factor = max((factor for factor, _ in (x**n - 1).factor()), key=lambda factor: factor.degree())
    return codes.CyclicCode(length=n, generator_pol=factor)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        (lambda: codes.GolayCode(GF(2), extended=False), 7),
        (lambda: codes.GolayCode(GF(3)), 6),
        (lambda: codes.BCHCode(GF(2), 127, 11), 11),
        (lambda: codes.BCHCode(GF(2), 127, 7).extended_code(), 8),
        (lambda: quadratic_residue_code(47, 2).extended_code(), 12),
        (lambda: quadratic_residue_code(79, 2).extended_code(), 16),
        (lambda: quadratic_residue_code(47, 3), 14),
        (lambda: quadratic_residue_code(29, 4), 11),
        (lambda: codes.BinaryReedMullerCode(Integer(2), Integer(8)), 64),
        (lambda: codes.GeneralizedReedSolomonCode(list(GF(27, "a"))[:14], 6), 9),
    ],
)
@pytest.mark.long
def test_codes_from_the_literature(code, expected):
    code = code()
    assert_exact(distance_search(code, use_theorems=False), code.generator_matrix(), expected)


def test_a_non_default_modulus_is_respected():
    field = GF(16, "b", modulus=GF(2)["x"]([1, 1, 1, 1, 1]))
    rng = np.random.default_rng(0)
    for _ in range(10):
        generator = matrix_from_integers(field, rng.integers(0, 16, (3, 9)))
        result = distance_search(generator, method="brouwer-zimmermann")
        assert_exact(result, generator, brute_force.distance(generator))


def test_degenerate_codes():
    assert minimum_distance(identity_matrix(GF(3), 7)) == 1
    assert minimum_distance(matrix(GF(5), [[0, 1, 2, 0, 3]])) == 3
    assert minimum_distance(matrix(GF(2), [[0, 0, 0], [1, 1, 0], [1, 1, 0]])) == 2
    assert minimum_distance(matrix(Zmod(3), [[1, 2, 0], [0, 1, 2]])) == 2
    assert minimum_distance(matrix(GF(2), [[1, 1, 0], [0, 1, 1]], sparse=True)) == 2


@pytest.mark.parametrize("zero", [matrix(GF(2), 2, 5), matrix(GF(9, "a"), 0, 5), matrix(GF(257), 1, 5)])
def test_the_zero_code_has_distance_zero(zero):
    result = distance_search(zero)
    assert (result.lower, result.upper, list(result.witness)) == (0, 0, [0] * 5)
    assert "convention" in result.proof[0]


def test_the_result_prints_and_pickles():
    result = distance_search(codes.HammingCode(GF(2), 4))
    assert (str(result), type(result.lower), result._latex_()) == ("3", Integer, "d = 3")
    assert pickle.loads(pickle.dumps(result)) == result
    assert "weight 3" in result._repr_html_()
    assert type(minimum_distance(codes.HammingCode(GF(2), 4))) is Integer


def test_a_target_ends_the_search_once_it_is_decided():
    generator = matrix_from_integers(GF(2), np.random.default_rng(0).integers(0, 2, (150, 300)))
    assert 8 <= distance_search(generator, target=8).lower < 30
    assert distance_search(generator, target=Integer(60)).upper < 60


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"code": [[1, 0]]}, TypeError, "names no field"),
        ({"code": matrix(QQ, [[1]])}, TypeError, "finite field"),
        ({"code": matrix(Zmod(4), [[1]])}, TypeError, "finite field"),
        ({"threads": 0}, ValueError, "threads must be at least 1"),
        ({"time_limit": -1}, ValueError, "time_limit"),
        ({"time_limit": float("nan")}, ValueError, "time_limit"),
        ({"time_limit": "soon"}, TypeError, "time_limit"),
        ({"method": "guess"}, ValueError, "method must be one of"),
        ({"executor": 4}, TypeError, "executor"),
        ({"seed": 0.5}, TypeError, "seed"),
        ({"progress": "yes"}, TypeError, "progress"),
        ({"checkpoint": 3}, TypeError, "checkpoint"),
        ({"memory_limit": 1000}, ValueError, "needs about"),
        ({"code": matrix(GF(257), [[1, 1, 0]]), "method": "brouwer-zimmermann"}, ValueError, "at most 256"),
        (
            {"code": codes.BCHCode(GF(2), 255, 9), "method": "enumeration", "use_theorems": False},
            ValueError,
            "centuries",
        ),
    ],
)
def test_bad_arguments_are_named(arguments, error, message):
    with pytest.raises(error, match=message):
        distance_search(**{"code": LinearCode(matrix(GF(2), [[1, 1, 0]])), **arguments})


def test_an_unknown_vector_path_is_refused(monkeypatch):
    monkeypatch.setenv("EII_SAGE_VECTOR_PATH", "abacus")
    with pytest.raises(ValueError, match="abacus"):
        distance_search(codes.GolayCode(GF(2)), use_theorems=False)
