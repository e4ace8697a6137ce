"""The searches whose cost hardly depends on the field. Small fields test them hardest, with many dependent sets."""

import concurrent.futures
import hashlib
import itertools
import pickle

import brute_force
import numpy as np
import pytest
from sage.coding import codes_catalog as codes
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import AdditiveCode, distance_search, minimum_weight_words, weight_distribution
from eii_sage._basics import Stop, matrix_from_integers, to_integers, vector_from_integers
from eii_sage._kernel import wide
from eii_sage.distance._core.knowledge import Facts
from eii_sage.distance._core.method import Problem
from eii_sage.distance._core.subspace import PlainField, Subspace
from eii_sage.distance._methods.columns import Columns, _Cover
from eii_sage.distance._methods.hyperplanes import Hyperplanes
from eii_sage.distance._methods.sampling import Sampler

QUICK = [257, 65536, 2**31 - 1]
LARGE = [*QUICK, *(pytest.param(q, marks=pytest.mark.long) for q in (3**6, 4096, 65521, 65537))]


def supports(words):
    return {frozenset(np.flatnonzero(word).tolist()) for word in words}


def found_by(jobs, max_weight, rng):
    """Run copies of the jobs in ranges of random lengths."""
    words = []
    for job in pickle.loads(pickle.dumps(list(jobs))):
        edges = sorted({0, job.tiles, *rng.integers(0, job.tiles + 1, 3).tolist()})
        for first, last in itertools.pairwise(edges):
            is_finished, found, _, _ = job.run(first, last, None, max_weight=max_weight, capacity=10**7)
            assert is_finished
            words += list(found)
    return words


def jobs_of(round_):
    return (stage.open(Stop()) for stage in round_.stages())


def problem(space, seed=0):
    return Problem(space, seed, Stop(), Facts())


def awkward_rows(rng, q, k, n):
    """Few different entries and many zeros make dependent columns common over any field."""
    return rng.choice([0, 0, 1, 1, q - 1, *rng.integers(0, q, 2)], (k, n))


def planted(rng, q, n, k, weight):
    rows = rng.integers(0, q, (k, n))
    rows[0] = 0
    rows[0, rng.choice(n, weight, replace=False)] = rng.integers(1, q, weight)
    return Subspace(PlainField.of(GF(q, "a")), rows), rows[0]


@pytest.mark.parametrize("q", [2, 3, 4, 5, 9, 16])
def test_every_light_word_of_minimal_support_is_seen(q, vector_path):
    rng = np.random.default_rng(q)
    for seed in range(12):
        generator = brute_force.random_generator(rng, q, most_words=700, longest=15)
        space, words = Subspace.of(generator), brute_force.all_words(generator)[1:]
        max_weight = min(space.length, int(brute_force.weights(words).min() + rng.integers(3)))
        light = supports(words[brute_force.weights(words) <= max_weight])
        minimal = {support for support in light if not any(other < support for other in light)}
        columns, arcs = Columns(problem(space, seed)), int(rng.integers(2, 6))
        for round_ in (
            columns.round(max_weight),
            columns._windows_round(max_weight, _Cover(1.0, arcs, int(rng.integers(1, arcs)))),
            Hyperplanes(problem(space)).round(max_weight),
        ):
            seen = found_by(jobs_of(round_), max_weight, rng)
            assert minimal <= supports(seen) <= light
            assert {tuple(word) for word in seen} <= set(map(tuple, words.tolist()))


@pytest.mark.parametrize("q", [*LARGE, pytest.param(3**10, marks=pytest.mark.long)])
def test_the_reduced_matrix_and_the_dual_are_sages(q, vector_path):
    field, rng = GF(q, "a"), np.random.default_rng(q)
    rows = np.vstack([awkward_rows(rng, q, 3, 19), rng.integers(0, q, (3, 19))])[[0, 1, 2, 0, 3, 4, 5]]
    generator = matrix_from_integers(field, rows)
    space, reduced = Subspace(PlainField.of(field), rows), to_integers(generator.echelon_form())[:6]
    assert (space.rows.tolist(), space.rows.dtype) == (reduced.tolist(), reduced.dtype)
    assert space.pivots == list(generator.pivots())
    assert space.dual.dimension == 13
    assert (generator * matrix_from_integers(field, space.dual.rows).T).is_zero()
    assert space.contains(rows[5])
    assert not space.contains(np.roll(rows[5], 1))
    # Checkpoints hold this digest.
    text = f"{q} {list(PlainField.of(field).modulus)} 1 (6, 19) {reduced.tolist()}"
    assert space.fingerprint() == hashlib.sha256(text.encode()).hexdigest()


def test_a_modulus_that_is_not_primitive():
    for p, coefficients in (2, [1, 1, 0, 0, 0, 0, 0, 0, 0, 1]), (19, [1, 0, 1]):
        field = GF(p ** (len(coefficients) - 1), "b", modulus=GF(p)["x"](coefficients))
        assert field.gen().multiplicative_order() < field.order() - 1
        generator = matrix_from_integers(field, np.random.default_rng(p).integers(0, field.order(), (4, 9)))
        assert Subspace.of(generator).generator == generator.echelon_form()


@pytest.mark.parametrize("q", [*LARGE, pytest.param(2**17, marks=pytest.mark.long)])
@pytest.mark.parametrize("size", [1, pytest.param(2, marks=pytest.mark.long)])
def test_distances_and_weights_agree_with_the_ranks_of_all_sets(q, size):
    field, rng = GF(q, "a"), np.random.default_rng([q, size])
    for k in 2, 3, 5:
        generator = matrix_from_integers(field, awkward_rows(rng, q, k * size, 7 * size))
        code = generator if size == 1 else AdditiveCode(generator, size)
        expected = brute_force.distribution_by_ranks(generator, size)
        distance = next(weight for weight, count in enumerate(expected) if weight and count)
        assert weight_distribution(code) == expected
        for method in (None, "columns", "hyperplanes")[: 4 - size]:
            result = distance_search(code, method=method, use_theorems=False, threads=1)
            assert result.lower == distance == brute_force.weights(to_integers(result.witness)[np.newaxis], size)
            assert generator.stack(result.witness).rank() == generator.rank()
        if size == 1:
            words = minimum_weight_words(code, up_to_scalars=True)
            assert len(set(words)) == len(words) == expected[distance] // (q - 1)
            assert {word[word.support()[0]] for word in words} == {field.one()}


@pytest.mark.parametrize("q", [256, *LARGE])
@pytest.mark.parametrize(
    ("method", "n", "k", "weight"),
    [(Columns, 60, 54, 4), (Columns, 20, 10, 7), (Columns, 80, 40, 9), (Columns, 400, 394, 3),
     (Hyperplanes, 24, 6, 14), (Hyperplanes, 250, 3, 200)],
)  # fmt: skip
def test_planted_words_are_found_at_real_sizes(q, method, n, k, weight):
    rng = np.random.default_rng([q, n])
    for seed in range(2):
        space, word = planted(rng, q, n, k, weight)
        round_ = method(problem(space, seed)).round(weight)
        assert ("windows" in round_.argument) == (n == 80)
        assert supports([word]) <= supports(found_by(jobs_of(round_), weight, rng))


@pytest.mark.parametrize("q", [4096, 2**31 - 1])
def test_sampling_finds_a_planted_word(q):
    rng = np.random.default_rng(q)
    space, word = planted(rng, q, 40, 20, 12)
    assert supports(found_by(jobs_of(Sampler(space, 0).round(0, 0.02)), 12, rng)) == supports([word])


def test_a_reed_solomon_code_is_proved_mds_on_threads_and_by_an_executor():
    field = GF(65536, "a")
    code = codes.GeneralizedReedSolomonCode(list(vector_from_integers(field, range(1, 23))), 11)
    assert distance_search(code, use_theorems=False, threads=2) == 12
    with concurrent.futures.ThreadPoolExecutor(2) as executor:
        assert distance_search(code, use_theorems=False, executor=executor) == 12


@pytest.mark.parametrize(("q", "n", "k", "weight"), [(65536, 60, 52, 6), (2**31 - 1, 70, 5, 50), (257, 70, 35, 10)])
@pytest.mark.long
def test_a_search_is_resumed_until_it_ends(q, n, k, weight, tmp_path, without_sampling):
    space, word = planted(np.random.default_rng(q), q, n, k, weight)
    generator, options = matrix_from_integers(GF(q, "a"), space.rows), {"threads": 1, "use_theorems": False}
    for attempt in itertools.count():
        result = distance_search(generator, time_limit=0.01 * 1.3**attempt, checkpoint=tmp_path / "file", **options)
        assert result.lower <= weight
        if result.is_exact:
            break
    assert supports([to_integers(result.witness)]) == supports([word])


def test_what_does_not_fit_is_refused():
    with pytest.raises(ValueError, match="outside the field"):
        wide.Basis(np.array([[257]]), 257, (0, 1), 1)
    with pytest.raises(ValueError, match="too large"):
        wide.Basis(np.array([[1]]), 257, (3, 6, 1), 1)
    with pytest.raises(ValueError, match="not irreducible"):
        wide.Basis(np.array([[1]]), 2, (1, 0, 1), 1)
    code = wide.Basis(np.array([[1, 2, 3]]), 257, (0, 1), 1)
    for window in (0, 0), (0, 3):
        with pytest.raises(ValueError, match=r"window|no such symbol"):
            wide.dependent_columns_job(code, window, 1)
