"""A pass must see every word that it promises. They are counted here without listing them, so the sizes are real."""

import itertools

import numpy as np
import pytest
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage._kernel import search as kernel
from eii_sage.distance._core.subspace import Subspace
from eii_sage.distance._methods.collision_passes import Pass

# Tiles of 300 ns make a plan of parts within parts.
SIZES = {"usual": None, "sliced": (2000.0, 50.0, 1e5), "in parts": (300.0, 20.0, 300.0)}


def words_with_light_key(q, keys, counted, weight, errors):
    """Count, by the value of the key, the messages with this weight on the first rows and any values on the others."""
    ways = np.zeros((weight + 1, *[q] * keys.shape[1]), dtype=np.int64)
    ways[(0,) * ways.ndim] = 1
    for index, key in enumerate(keys):
        added = sum(np.roll(ways, tuple(key * value % q), tuple(range(1, ways.ndim))) for value in range(1, q))
        if index < counted:
            ways[1:] += added[:-1]
        else:
            ways += added
    return ways[weight][np.count_nonzero(np.indices(ways.shape[1:]), axis=0) <= errors].sum() // (q - 1)


def job_on(q, rows, description, path="", sizes=None):
    information_set = kernel.InformationSet(Subspace(GF(q), rows).compiled, range(len(rows)))
    return kernel.collision_job(information_set, tuple(description), path, sizes)


def distinct_words(job, q, rng):
    """Run the job in a few ranges, and return one word from each set of scalar multiples."""
    edges = sorted({0, job.tiles, *rng.integers(0, job.tiles + 1, 5).tolist()})
    runs = [job.run(*ends, None, max_weight=10**4, capacity=10**7) for ends in itertools.pairwise(edges)]
    assert all(is_finished for is_finished, *_ in runs)
    words = np.concatenate([found for _, found, _, _ in runs])
    inverses = np.array([0, *(pow(value, -1, q) for value in range(1, q))], dtype=np.uint8)
    words = words * inverses[words[np.arange(len(words)), (words != 0).argmax(axis=1)], None] % q
    return words[np.unique(words.view(f"V{words.shape[1]}"), return_index=True)[1]]


@pytest.mark.parametrize(
    ("q", "counted", "free", "weight", "key", "errors", "sizes"),
    [(2, 64, 0, 7, 15, 0, "usual"), (2, 52, 0, 8, 16, 1, "usual"), (2, 45, 2, 6, 14, 2, "usual"),
     (2, 150, 0, 4, 12, 0, "usual"), (2, 23, 1, 11, 9, 0, "usual"), (3, 33, 0, 6, 9, 1, "usual"),
     (3, 21, 2, 5, 7, 0, "usual"), (5, 19, 1, 5, 6, 1, "usual"), (2, 41, 0, 7, 12, 1, "sliced"),
     (3, 25, 1, 5, 8, 1, "sliced"), (2, 25, 1, 6, 10, 1, "in parts"), (3, 17, 0, 6, 6, 1, "in parts"),
     (2, 19, 0, 7, 0, 0, "usual"), (2, 17, 1, 6, 0, 0, "in parts"), (7, 9, 0, 4, 0, 0, "sliced")],
)  # fmt: skip
def test_a_pass_sees_each_word_whose_key_is_light(q, counted, free, weight, key, errors, sizes):
    rng, k = np.random.default_rng([q, counted]), counted + free
    keys = rng.integers(0, q, (k, key))
    description = Pass(counted, weight, range(k, k + key), key, errors, (), 0)
    job = job_on(q, np.hstack([np.eye(k, dtype=int), keys]), description, sizes=SIZES[sizes])
    words = distinct_words(job, q, rng)
    assert np.count_nonzero(words[:, k:], axis=1).max() <= errors
    seen = np.count_nonzero(np.count_nonzero(words[:, :counted], axis=1) == weight)
    assert seen == words_with_light_key(q, keys, counted, weight, errors)


@pytest.mark.parametrize("path", kernel.available_vector_paths())
@pytest.mark.parametrize(("q", "k", "lanes"), [(2, 15, 64), (3, 9, 32), (5, 6, 16)])
def test_a_pass_without_a_key_keeps_to_both_limits_exactly(q, k, lanes, path):
    rng = np.random.default_rng(q)
    rows = np.hstack([np.eye(k, dtype=int), rng.integers(0, q, (k, 2 * lanes))])
    # Light rows, and a full one, reach the ends of the counters.
    rows[0, k:], rows[1, k:], rows[2, k:] = 0, 1, np.arange(2 * lanes) % 16 < 4
    words = np.indices([q] * k).reshape(k, -1).T[1:] @ rows % q
    first, second = (np.count_nonzero(part, axis=1) for part in np.hsplit(words[:, k:], 2))
    filters = range(k, k + lanes), range(k + lanes, k + 2 * lanes)
    for limit in (0, lanes // 4, lanes // 2 - 1, lanes // 2, lanes - 1, lanes):
        joint = limit + lanes * (q - 1) // q
        job = job_on(q, rows, Pass(k, k, (), 0, 0, filters[0], limit, filters[1], joint, or_fewer=True), path)
        assert len(distinct_words(job, q, rng)) * (q - 1) == np.count_nonzero(
            (first <= limit) & (first + second <= joint)
        )


def test_a_vast_pass_runs_a_tile_without_planning_the_others():
    """Its plan would have hundreds of thousands of rectangles, and is never made whole."""
    rng, k, key = np.random.default_rng(0), 120, 24
    rows = np.hstack([np.eye(k, dtype=int), rng.integers(0, 2, (k, k))])
    # The words on the last positions come first.
    rows[-1, k:] = rows[-14:-1, k:].sum(axis=0) % 2
    job = job_on(2, rows, Pass(k, 14, range(k, k + key), key, 2, range(k + key, k + 64), 6))
    assert job.seconds_before(job.tiles) > 1e4
    _, words, _, _ = job.run(0, 1, None, max_weight=14)
    assert words.tolist() == [(rows[-14:].sum(axis=0) % 2).tolist()]
