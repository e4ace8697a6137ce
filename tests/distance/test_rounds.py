"""A round must see every light word, not only a lightest one."""

import itertools
import math

import brute_force
import numpy as np
import pytest
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage._basics import Stop, matrix_from_integers, to_integers
from eii_sage.distance._core.knowledge import Facts, Knowledge
from eii_sage.distance._core.method import Problem
from eii_sage.distance._core.planner import Planner
from eii_sage.distance._core.residues import Residues
from eii_sage.distance._core.subspace import Subspace
from eii_sage.distance._methods import LISTING_METHODS, collision_passes
from eii_sage.distance._methods import brouwer_zimmermann as bz
from eii_sage.distance._methods.at_once import settle_at_once
from eii_sage.distance._methods.brouwer_zimmermann import BrouwerZimmermann
from eii_sage.distance._methods.enumeration import enumeration_round
from eii_sage.distance._methods.information_sets import InformationSet

TINY_TILES = (40.0, 6.0, 300.0)


def normalised(space, words):
    return {Subspace(space.field, np.array([word])).rows.tobytes() for word in words}


def words_seen(round_, max_weight, rng):
    """Run a round in ranges of random lengths."""
    words = []
    for stage in round_.stages():
        job = stage.open(Stop())
        edges = sorted({0, job.tiles, *rng.integers(0, job.tiles + 1, 3).tolist()})
        for first, last in itertools.pairwise(edges):
            is_finished, found, _, _ = job.run(first, last, None, max_weight=max_weight, capacity=10**7)
            assert is_finished
            words += list(found)
    return words


@pytest.fixture
def arbitrary_cuts(monkeypatch):
    """Replace the cost model by dice, so that small codes get keys, key errors, folding and partial sets."""
    rng = np.random.default_rng(1)

    def cut(shape, weight, windows):
        if not shape.words(weight):
            return collision_passes.Cut(0.0)
        window = windows[rng.integers(len(windows))]
        seconds = rng.random() * (1 + shape.words(weight) ** 0.3)
        return collision_passes.Cut(
            seconds, window if rng.random() < 0.9 else None, int(rng.integers(min(window.limit, 2) + 1))
        )

    def light_weights(shape, weights, windows):
        count = int(rng.integers(len(weights) + 1)) * int(rng.integers(2))
        return weights.start - 1 + count, float(count)

    monkeypatch.setattr(collision_passes, "cheapest_cut", cut)
    monkeypatch.setattr(bz, "cheapest_cut", cut)
    monkeypatch.setattr(bz, "light_weights", light_weights)
    monkeypatch.setattr(bz, "_set_seconds", bz._set_seconds.__wrapped__)
    monkeypatch.setattr(bz, "_FEW_WORDS", 30)
    monkeypatch.setattr(BrouwerZimmermann, "tile_sizes", TINY_TILES)


def check_against_brute_force(make_round, q, symbol_size, trials):
    rng = np.random.default_rng([q, symbol_size])
    for trial in range(trials):
        longest = int(rng.choice([20, 45, 150])) // symbol_size
        generator = brute_force.random_generator(rng, q, most_words=70000, longest=longest, symbol_size=symbol_size)
        space = Subspace(generator.base_ring(), to_integers(generator), symbol_size)
        words = brute_force.all_words(generator)[1:]
        weights = brute_force.weights(words, symbol_size)
        max_weight = int(np.sort(weights)[: 15 * q][-1]) - int(rng.integers(2))
        if max_weight < 1 or (weights <= max_weight).sum() > 2000:
            continue
        seen = words_seen(make_round(space, trial, max_weight), max_weight, rng)
        unique = {word.tobytes(): word for word in seen}.values()
        assert normalised(space, unique) == normalised(space, words[weights <= max_weight])


def brouwer_zimmermann(space, seed, max_weight):
    return BrouwerZimmermann(Problem(space, seed, Stop(), Facts())).round(max_weight)


ALPHABETS = [(2, 1), (3, 1), (4, 1), (5, 1), (7, 1), (8, 1), (9, 1), (16, 1), (25, 1), (2, 3), (3, 2), (4, 2)]


@pytest.mark.parametrize(("q", "symbol_size"), ALPHABETS)
@pytest.mark.long
def test_any_cut_sees_every_light_word(q, symbol_size, vector_path, arbitrary_cuts):
    check_against_brute_force(brouwer_zimmermann, q, symbol_size, 24 if q == 2 else 8)


@pytest.mark.parametrize(("q", "symbol_size"), [*ALPHABETS, (27, 1), (131, 1), (251, 1), (256, 1)])
def test_planned_rounds_see_every_light_word(q, symbol_size, vector_path):
    check_against_brute_force(brouwer_zimmermann, q, symbol_size, 3)
    check_against_brute_force(lambda space, *_: enumeration_round(space), q, symbol_size, 3)


def code_with_planted_word(rng, q, n, k, support):
    """Return a random code, and the one word of it that lies on ``support``."""
    rows = rng.integers(0, q, (k, n)).astype(np.uint8)
    rows[0] = 0
    rows[0, support] = rng.integers(1, q, len(support))
    return Subspace(GF(q, "a"), rows), rows[0]


@pytest.mark.parametrize(
    ("q", "n", "k", "weight"),
    [(2, 128, 64, 12), (2, 120, 50, 14), (2, 256, 32, 54), (2, 200, 160, 6), (3, 70, 35, 10), (4, 56, 28, 10),
     (8, 40, 20, 9), (9, 36, 18, 8), (16, 30, 15, 9), (256, 24, 14, 6)],
)  # fmt: skip
def test_planted_words_are_found_at_real_sizes(q, n, k, weight):
    rng = np.random.default_rng([q, n])
    for seed in range(6):
        space, word = code_with_planted_word(rng, q, n, k, rng.choice(n, weight, replace=False))
        seen = words_seen(brouwer_zimmermann(space, seed, weight), weight, rng)
        assert normalised(space, [word]) <= normalised(space, seen)


@pytest.mark.parametrize(("q", "key_errors"), [(2, 0), (2, 1), (2, 2), (3, 0), (3, 1), (4, 1)])
def test_words_on_the_edges_of_blocks_and_rectangles_are_found(q, key_errors, vector_path, monkeypatch):
    """Plant the worst case for each pass: its full weight about a midpoint, and every block at its quota."""
    monkeypatch.setattr(BrouwerZimmermann, "tile_sizes", (300.0, 100.0, 20000.0))
    rng = np.random.default_rng(q)
    k = {2: 40, 3: 24, 4: 20}[q]
    weight, limit = 4, 5
    shape = collision_passes.Shape(q, q, 64 if q == 2 else 32, k, k, 0)
    outside, windows = list(range(k, 2 * k)), (collision_passes.Window(k, limit),)
    monkeypatch.setattr(collision_passes, "cheapest_cut", lambda *_: collision_passes.Cut(1.0, windows[0], key_errors))
    chosen = collision_passes.passes(shape, weight, outside, windows)
    assert len(chosen) > 1
    for lightest in chosen:
        for start in (0, k // 4 - 2, k // 2 - 2, k // 2 - 1, k - weight):
            word = np.zeros(2 * k, dtype=np.uint8)
            word[start : start + weight] = 1
            for block in chosen:
                count = block.key_errors + (block is not lightest)
                word[[block.key_symbols[-(i % 2) + (i // 2) * (-1) ** i] for i in range(count)]] = q - 1
            assert np.count_nonzero(word[k:]) == limit
            rows = np.hstack([np.eye(k, dtype=np.uint8), rng.integers(0, q, (k, k)).astype(np.uint8)])
            rows[start] = word
            space = Subspace(GF(q, "a"), rows)
            search = BrouwerZimmermann(Problem(space, 0, Stop(), Facts()))
            first_set = InformationSet(tuple(range(k)), (), shape)
            job = search._open(first_set, lightest, Stop())
            found = [
                found_word
                for tile in range(job.tiles)
                for found_word in job.run(tile, tile + 1, None, max_weight=weight + limit, capacity=10**6)[1]
            ]
            assert normalised(space, [word]) <= normalised(space, found)


@pytest.mark.parametrize(("q", "weight"), [(2, 3), (3, 2), (16, 2)])
def test_a_planted_word_is_found_at_length_4096(q, weight):
    rng = np.random.default_rng(q)
    rows = rng.integers(0, q, (40, 4096))
    rows[0] = 0
    rows[0, [0, 2047, 4095][-weight:]] = 1
    space = Subspace.of(matrix_from_integers(GF(q, "a"), rows))
    assert normalised(space, words_seen(brouwer_zimmermann(space, 0, 30), 30, rng)) == normalised(space, rows[:1])


def test_the_keys_of_a_sparse_code_tell_its_rows_apart():
    """Most rows that share a key would all be compared with each other."""
    rng, (k, n) = np.random.default_rng(0), (300, 600)
    checks = np.zeros((n - k, n), dtype=np.uint8)
    for column in checks.T:
        column[rng.choice(n - k, 3, replace=False)] = 1
    space = Subspace(GF(2), checks).dual
    keyed = [
        stage.open.args for stage in brouwer_zimmermann(space, 0, 9).stages() if stage.open.args[1].key_lanes >= 16
    ]
    assert keyed
    for information_set, description in keyed:
        rows, _ = space.compiled.echelon_form(information_set.own + information_set.borrowed)
        assert rows[:, list(description.key_symbols)].any(axis=1).mean() > 0.8


@pytest.mark.parametrize(("q", "n", "k", "weight"), [(2, 64, 32, 6), (2, 48, 20, 7), (3, 30, 15, 5), (2, 40, 12, 8)])
def test_a_small_code_is_settled_at_once(q, n, k, weight):
    rng = np.random.default_rng([q, n])
    for seed in range(10):
        space, _ = code_with_planted_word(rng, q, n, k, rng.choice(n, weight, replace=False))
        known = Knowledge(space.field, n, 1, None)
        known.offer_lightest_row(space.rows)
        settle_at_once(Planner(space, LISTING_METHODS, seed, Stop()), known, Residues(), math.inf, Stop())
        assert known.lower == known.upper <= weight
        assert space.contains(known.witness)
