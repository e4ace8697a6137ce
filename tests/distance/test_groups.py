"""The search by groups sees every light word, whatever the groups are."""

import math
import pickle

import brute_force
import numpy as np
import pytest
import structured_samples as samples

from eii_sage import distance_search, paper
from eii_sage._basics import Stop, as_field
from eii_sage._kernel import groups
from eii_sage.distance import Subspace


def job_for(generator, blocks, max_weight):
    code = groups.GroupedCode(Subspace.of(generator).compiled, blocks)
    return groups.groups_job(code, max_weight, code.price_sets(max_weight, math.inf, Stop()))


@pytest.mark.parametrize("q", [2, 3, 4, pytest.param(9, marks=pytest.mark.long), 13])
def test_every_light_word_is_listed_once(q):
    rng, field = np.random.default_rng(q), as_field(q)
    for trial in range(40):
        if trial % 2:
            layers = [(2, 2), (2, 4)] if q == 2 else [(1, 1), (2, 2)] if q < 5 else [(1, 1), (1, 2)]
            generator = samples.layered(rng, field, 5, 5, layers)
            generator = samples.with_altered_entry(rng, generator) if trial % 4 == 1 else generator
            blocks = np.arange(25).reshape(5, 5)
        else:
            generator = brute_force.random_generator(rng, q, longest=20)
            labels = rng.integers(rng.integers(1, 7), size=generator.ncols())
            blocks = [np.flatnonzero(labels == label) for label in np.unique(labels)]
        words = brute_force.all_words(generator)[1:]
        weights = brute_force.weights(words)
        max_weight = max(1, int(weights.min() + rng.integers(-1, 4)))
        job = pickle.loads(pickle.dumps(job_for(generator, blocks, max_weight)))
        cuts = sorted({0, job.tiles, *rng.integers(job.tiles + 1, size=4).tolist()})
        found = []
        for first, last in zip(cuts, cuts[1:], strict=False):  # noqa: RUF007
            is_finished, some, _, _ = job.run(first, last, Stop(), max_weight=max_weight, capacity=10**5)
            assert is_finished
            found += map(tuple, some.tolist())
        light = set(map(tuple, words[weights <= max_weight].tolist()))
        assert set(found) <= light
        assert len(set(found)) == len(found) == len(light) // (q - 1)


@pytest.mark.parametrize("spoil", [False, True])
def test_a_group_over_a_large_field_is_bounded_by_its_columns(spoil):
    rng, field = np.random.default_rng(0), as_field(251)
    local = samples.evaluations(field, list(field)[1:13], range(7))
    if spoil:
        local = samples.with_planted_word(rng, local, 3)
    code = groups.GroupedCode(Subspace.of(local).compiled, [range(12)])
    distance = distance_search(local, use_theorems=False, threads=1, method="columns").upper
    assert [code.most_groups(weight) for weight in (distance - 1, distance)] == [0, 1]


@pytest.mark.parametrize("name", ["Example 25 (EII)", "Table I row 18", "Example 23"])
def test_a_planted_word_is_found(name):
    rng, code = np.random.default_rng(0), paper.code(name)
    (m, n), distance = code.array_shape(), code.designed_distance()
    blocks = np.arange(m * n).reshape(m, n)
    job = job_for(code.generator_matrix(), blocks, distance - 1)
    is_finished, words, _, _ = job.run(0, job.tiles, Stop(), max_weight=distance - 1)
    assert (is_finished, len(words)) == (True, 0)
    # Lightest rows in random places keep the local codes as they are.
    row = distance_search(code.horizontal_codes()[0]).witness
    rows = rng.choice(m, (distance - 1) // row.hamming_weight(), replace=False)
    planted = code.generator_matrix().stack(
        samples.product(samples.matrix(code.base_ring(), [[i in rows for i in range(m)]]), row.row())
    )
    weight = planted[-1].hamming_weight()
    job = job_for(samples.disguised(rng, planted, permute=False), blocks, weight)
    words = job.run(0, job.tiles, Stop(), max_weight=weight, enough=weight)[1]
    assert 0 < np.count_nonzero(words[0]) <= weight
    assert Subspace.of(planted).contains(words[0])


def test_the_planner_finds_the_groups_of_a_permuted_code_without_theorems():
    generator = samples.disguised(np.random.default_rng(0), paper.code("Table I row 4").generator_matrix())
    result = distance_search(generator, use_theorems=False, threads=2)
    assert result.lower == 32
    assert "the groups being the 33 sets of positions" in result.proof[0]


def test_a_stopped_job_is_not_finished():
    job = job_for(paper.code("Table I row 18").generator_matrix(), np.arange(63).reshape(21, 3), 9)
    assert not job.run(0, job.tiles, Stop(0), max_weight=9)[0]


@pytest.mark.parametrize("blocks", [[range(10)], [range(24), [3]], [range(25)]])
def test_groups_must_be_a_partition(blocks):
    with pytest.raises(ValueError, match="no partition"):
        groups.GroupedCode(Subspace.of(samples.golay()).compiled, blocks)
