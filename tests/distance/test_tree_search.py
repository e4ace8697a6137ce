"""The tree search must see every lightest word, however its tiles are shared out and whichever checks steer it."""

import itertools
import pickle

import brute_force
import numpy as np
import pytest
import symmetric_codes
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import distance_search
from eii_sage._basics import Stop, matrix_from_integers
from eii_sage._kernel import tree
from eii_sage.distance._core.sparse_checks import sparse_checks
from eii_sage.distance._core.subspace import PlainField, Subspace


def supports(words):
    return {frozenset(np.flatnonzero(word).tolist()) for word in words}


def kernel_matrix(field, rows):
    return type(Subspace(field, rows).compiled)(rows, *PlainField.of(field), 1)


def supports_seen(job, max_weight, rng):
    edges = sorted({0, job.tiles, *rng.integers(0, job.tiles + 1, 40).tolist()})
    seen = set()
    for first, last in itertools.pairwise(edges):
        is_finished, words, _, _ = job.run(first, last, None, max_weight=max_weight, capacity=10**6)
        assert is_finished
        seen |= supports(words)
    return seen


@pytest.mark.parametrize(("q", "dimension"), [(2, 12), (3, 7), (4, 6), (7, 4), (9, 4), (64, 2)])
def test_every_minimal_word_is_seen(q, dimension):
    rng, field = np.random.default_rng(q), GF(q, "a")
    for _ in range(30 if q == 2 else 10):
        length = int(rng.integers(dimension + 2, 2 * dimension + 6))
        checks = rng.integers(1, q, (length - dimension, length)) * (rng.random((length - dimension, length)) < 0.3)
        generator = symmetric_codes.generator_for(field, checks)
        if q ** generator.nrows() > 20000:
            continue
        words = brute_force.all_words(generator)[1:]
        max_weight = int(brute_force.weights(words).min() + rng.integers(3))
        light = supports(words[brute_force.weights(words) <= max_weight])
        sparse = int(rng.choice([len(checks), rng.integers(len(checks) + 1)]))
        forest = tree.Forest(kernel_matrix(field, checks), sparse, rng.permutation(length)[:, np.newaxis])
        # Any costs must do: these give a tree from one tile to millions.
        job = tree.tree_job(forest, max_weight, tuple(10 ** rng.uniform(0, 10, min(length, 32))))
        seen = supports_seen(pickle.loads(pickle.dumps(job)), max_weight, rng)
        assert {each for each in light if not any(other < each for other in light)} <= seen <= light


@pytest.mark.parametrize("q", [2, 3, 4, 5, 16])
def test_the_forced_method_agrees_with_brute_force(q, without_sampling):
    rng = np.random.default_rng(q)
    for _ in range(8):
        generator = brute_force.random_generator(rng, q, most_words=2000, longest=16)
        result = distance_search(generator, method="tree-search", use_theorems=False, threads=1)
        assert result == brute_force.distance(generator)
        assert generator.stack(result.witness).rank() == generator.rank()


def with_planted_word(rng, field, length, weight):
    """Return sparse checks, and a word that is theirs by a few new rows on its support."""
    q = field.order()
    checks = symmetric_codes.regular_checks(rng, q, length, 3, 6)
    support = rng.choice(length, weight, replace=False)
    checks[:, support] = 0
    pairs = [(i, (i + step) % weight) for step in (1, weight // 2) for i in range(weight if step == 1 else step)]
    for row, pair in zip(rng.choice(len(checks), len(pairs), replace=False), pairs, strict=True):
        checks[row, support[list(pair)]] = 1, field.characteristic() - 1
    return checks, frozenset(support.tolist())


@pytest.mark.parametrize(("q", "length", "weight"), [(2, 600, 10), (2, 240, 8), (3, 300, 8), (16, 200, 8)])
def test_a_planted_word_is_found_from_the_generator_alone(q, length, weight, without_sampling):
    rng, field = np.random.default_rng([q, length]), GF(q, "a")
    checks, support = with_planted_word(rng, field, length, weight)
    space = Subspace(field, checks).dual
    forest = tree.Forest(*sparse_checks(space, Stop()), np.arange(length)[:, np.newaxis])
    job = tree.tree_job(forest, weight, forest.estimate(weight, 0, 1e-3, Stop()))
    assert support in supports_seen(job, weight, rng)


@pytest.mark.parametrize(
    ("q", "length", "column_weight", "row_weight"), [(2, 500, 3, 6), (2, 400, 4, 16), (4, 200, 3, 6)]
)
def test_the_sparse_checks_are_recovered(q, length, column_weight, row_weight):
    field = GF(q, "a")
    checks = symmetric_codes.regular_checks(np.random.default_rng(q), q, length, column_weight, row_weight)
    found = sparse_checks(Subspace(field, checks).dual, Stop())
    assert supports(found.matrix.entries()[: found.sparse]) == supports(checks)


def test_dense_checks_complete_the_sparse_ones():
    rng = np.random.default_rng(0)
    checks = np.vstack([symmetric_codes.regular_checks(rng, 2, 200, 3, 6), rng.integers(0, 2, (4, 200))])
    dual = Subspace(GF(2), checks)
    found = sparse_checks(dual.dual, Stop())
    assert found.matrix.rows - found.sparse == 4
    assert np.array_equal(Subspace(GF(2), found.matrix.entries()).rows, dual.rows)


def test_a_random_code_has_no_sparse_checks():
    assert sparse_checks(Subspace(GF(2), np.random.default_rng(0).integers(0, 2, (100, 200))), Stop()) is None


@pytest.mark.long
def test_the_planner_takes_the_tree_on_a_long_sparse_code_without_theorems():
    checks, _ = with_planted_word(np.random.default_rng(1), GF(2), 1200, 12)
    generator = symmetric_codes.generator_for(GF(2), checks)
    result = distance_search(generator, use_theorems=False, threads=1)
    assert result.upper <= 12
    assert "tree search" in result.proof[0]
    assert not matrix_from_integers(GF(2), checks) * result.witness


def test_bad_arguments_are_refused():
    matrix = kernel_matrix(GF(2), np.eye(3, dtype=np.uint8))
    for sparse, orbits in [(4, [[0, 1, 2]]), (3, [[0, 1]]), (3, [[0, 1, 3]]), (3, [[0, 1, 2], []])]:
        with pytest.raises(ValueError, match=r"Tanner graph|orbit"):
            tree.Forest(matrix, sparse, orbits)
    with pytest.raises(ValueError, match="at most 256 elements"):
        distance_search(matrix_from_integers(GF(257), [[1, 2, 3]]), method="tree-search")
