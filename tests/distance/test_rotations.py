"""A round that uses automorphisms must see an image of every light word."""

import itertools

import brute_force
import numpy as np
import pytest
import symmetric_codes
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage._basics import Stop, matrix_from_integers, to_integers
from eii_sage.distance._core.knowledge import Facts
from eii_sage.distance._core.method import Problem
from eii_sage.distance._core.subspace import Subspace
from eii_sage.distance._core.symmetry import Automorphism, Symmetry
from eii_sage.distance._methods import collision_passes, windowed_set
from eii_sage.distance._methods.rotations import Rotations


def supports_seen(space, permutations, max_weight, seed=0):
    facts = Facts()
    facts.add(Symmetry(space.length, [Automorphism(images, np.ones(space.length)) for images in permutations]))
    round_ = Rotations(Problem(space, seed, Stop(), facts)).round(max_weight)
    assert round_.uses_theorems
    seen = set()
    for stage in round_.stages():
        job = stage.open(Stop())
        is_finished, words, _, _ = job.run(0, job.tiles, None, max_weight=max_weight, capacity=10**7)
        assert is_finished
        seen |= supports(words, space.symbol_size)
    return seen


def supports(words, symbol_size=1):
    return {frozenset((np.flatnonzero(word) // symbol_size).tolist()) for word in words}


def closure(sets, permutations):
    tables, reached, fresh = [images.tolist() for images in permutations], set(sets), set(sets)
    while fresh := {frozenset(table[i] for i in each) for each in fresh for table in tables} - reached:
        reached |= fresh
    return reached


def block_shift(length, period):
    return np.roll(np.arange(length).reshape(-1, period), -1, axis=1).ravel()


@pytest.fixture(params=["planned", "dice"])
def cuts(request, monkeypatch):
    """The dice replace the cost model, so that small codes get keys, key errors, free rows and every window."""
    rng = np.random.default_rng(1)

    def cut(shape, weight, windows):
        if not shape.words(weight):
            return collision_passes.Cut(0.0)
        window = windows[rng.integers(len(windows))] if rng.random() < 0.9 else None
        return collision_passes.Cut(rng.random(), window, int(rng.integers(min(window.limit, 2) + 1)) if window else 0)

    if request.param == "dice":
        monkeypatch.setattr(collision_passes, "cheapest_cut", cut)
        monkeypatch.setattr(windowed_set, "cheapest_cut", cut)
        monkeypatch.setattr(windowed_set.WindowedSet, "tile_sizes", (40.0, 6.0, 300.0))


def check_light_words(generator, permutations, symbol_size=1, seed=0):
    space = Subspace(generator.base_ring(), to_integers(generator), symbol_size)
    words = brute_force.all_words(generator)[1:]
    weights = brute_force.weights(words, symbol_size)
    for max_weight in sorted({max(1, int(weights.min()) - 1), *np.sort(weights)[:150].tolist()})[:4]:
        seen = supports_seen(space, permutations, max_weight, seed)
        assert closure(seen, permutations) == supports(words[weights <= max_weight], symbol_size)


@pytest.mark.parametrize(("q", "largest"), [(2, 13), (3, 8), (4, 6), (5, 5), (8, 4), (9, 4)])
def test_quasi_twisted_codes_against_brute_force(q, largest, cuts):
    rng = np.random.default_rng(q)
    for trial in range(10 if q == 2 else 4):
        period, blocks = int(rng.integers(2, largest + 1)), int(rng.integers(2, 7))
        words = rng.integers(0, q, (largest // period, blocks * period))
        words *= rng.random(words.shape) < rng.choice([0.4, 1])
        words[0, 0] = 1
        generator = symmetric_codes.quasi_twisted(GF(q, "a"), words, period, int(rng.integers(1, q)))
        order = rng.permutation(blocks * period)
        shift = np.argsort(order)[block_shift(blocks * period, period)[order]]
        check_light_words(generator.matrix_from_columns(order.tolist()), [shift], seed=trial)


@pytest.mark.parametrize(("q", "length", "constant"), [(2, 21, 1), (2, 31, 1), (2, 30, 1), (3, 20, -1), (5, 12, 2)])
def test_cyclic_codes_and_their_extensions_against_brute_force(q, length, constant, cuts):
    modulus = GF(q)["x"].gen() ** length - constant
    factors = [factor for factor, times in modulus.factor() for _ in range(times)]
    checks = {first * second for first, second in itertools.combinations(factors, 2)}
    shift = block_shift(length, length)
    for check in sorted(each for each in checks if q ** each.degree() < 10**4)[-3:]:
        generator = symmetric_codes.cyclic(modulus // check, length)
        check_light_words(generator, [shift])
        if constant == 1:
            check_light_words(symmetric_codes.extended(generator), [np.append(shift, length)])


@pytest.mark.parametrize(("p", "q"), [(17, 2), (23, 2), (11, 3)])
def test_a_transitive_group_takes_one_symbol_off_the_cycle(p, q, cuts):
    generator = symmetric_codes.extended(symmetric_codes.quadratic_residue(p, q))
    inversion = np.array([p, *(-pow(x, -1, p) % p for x in range(1, p)), 0])
    check_light_words(generator, [np.append(block_shift(p, p), p), inversion])


def test_a_row_that_lies_off_the_cycles_is_not_missed(cuts):
    words = np.random.default_rng(0).integers(0, 2, (1, 55))
    rows = np.pad(to_integers(symmetric_codes.quasi_twisted(GF(2), words, 11)), ((0, 1), (0, 2)))
    rows[-1, -2:] = 1
    shift, words = (
        np.append(block_shift(55, 11), [55, 56]),
        brute_force.all_words(matrix_from_integers(GF(2), rows))[1:],
    )
    seen = supports_seen(Subspace(GF(2), rows), [shift], 20)
    assert frozenset([55, 56]) in seen
    assert closure(seen, [shift]) == supports(words[brute_force.weights(words) <= 20])


def test_symbols_of_an_additive_code_rotate_whole(cuts):
    rng = np.random.default_rng(3)
    for period in (5, 7, 11):
        word = rng.integers(0, 2, (3, period, 2))
        rows = np.array([np.roll(word, shift, axis=1).ravel() for shift in range(period)])
        check_light_words(matrix_from_integers(GF(2), rows), [block_shift(3 * period, period)], 2)


@pytest.mark.parametrize(
    ("q", "period", "blocks", "generators", "weight"),
    [(2, 31, 4, 2, 13), (2, 32, 4, 2, 12), (2, 19, 10, 2, 34), (2, 20, 8, 6, 6), (3, 17, 4, 2, 10), (4, 13, 4, 2, 9)],
)
def test_planted_words_are_found_at_real_sizes(q, period, blocks, generators, weight):
    """A word that is spread evenly in time meets every limit with equality."""
    rng, length = np.random.default_rng([q, period]), period * blocks
    for seed in range(4):
        words = rng.integers(0, q, (generators, length))
        evenly = np.arange(weight) * length // weight
        support = rng.choice(length, weight, replace=False) if seed else evenly % blocks * period + evenly // blocks
        words[0] = 0
        words[0, support] = rng.integers(1, q, weight)
        space = Subspace.of(symmetric_codes.quasi_twisted(GF(q, "a"), words, period, q - 1))
        shift = block_shift(length, period)
        assert supports_seen(space, [shift], weight, seed) & closure(supports(words[:1]), [shift])
