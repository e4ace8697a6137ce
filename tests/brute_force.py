"""Every word of a small code, from tables that Sage computes. Nothing here uses the package's engine."""

import functools
import itertools
import math

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage._basics import element_from_integer, element_to_integer, matrix_from_integers, to_integers


@functools.cache
def _tables(field):
    elements = [element_from_integer(field, i) for i in range(field.order())]
    sums = np.array([[element_to_integer(a + b) for b in elements] for a in elements], dtype=np.uint16)
    products = np.array([[element_to_integer(a * b) for b in elements] for a in elements], dtype=np.uint16)
    return sums, products


def all_words(generator):
    """Return the row space of a Sage matrix as an array of integers, the zero word first."""
    sums, products = _tables(generator.base_ring())
    words = np.zeros((1, generator.ncols()), dtype=np.uint16)
    for row in to_integers(generator.echelon_form())[: generator.rank()]:
        words = np.concatenate([sums[words, multiple] for multiple in products[:, row]])
    return words


def weights(words, symbol_size=1):
    return (words != 0).reshape(len(words), -1, symbol_size).any(axis=2).sum(axis=1)


def distance(generator, symbol_size=1):
    return int(min(weights(all_words(generator), symbol_size)[1:], default=0))


def distribution_by_ranks(generator, symbol_size=1):
    """Count the words inside every set of symbols with Sage's ranks, and then by inclusion and exclusion."""
    n, q, k = generator.ncols() // symbol_size, int(generator.base_ring().order()), int(generator.rank())
    inside = [0] * (n + 1)
    for is_zero in itertools.product([False, True], repeat=n):
        columns = np.flatnonzero(np.repeat(is_zero, symbol_size)).tolist()
        inside[n - sum(is_zero)] += q ** (k - int(generator.matrix_from_columns(columns).rank()))
    return [sum((-1) ** (w - i) * math.comb(n - i, w - i) * inside[i] for i in range(w + 1)) for w in range(n + 1)]


def random_generator(rng, q, *, most_words=5000, longest=40, symbol_size=1):
    """Return a random matrix that is often awkward: sparse, or with zero, repeated or dependent rows and columns."""
    rows = int(rng.integers(1, max(1, int(math.log(most_words, q))) + 1))
    shortest = -(-rows // symbol_size)
    columns = symbol_size * int(rng.integers(shortest, max(shortest, rng.choice([2 * shortest + 2, longest])) + 1))
    entries = rng.integers(0, q, (rows, columns))
    if rng.random() < 0.3:
        entries *= rng.random(entries.shape) < 0.4
    if rng.random() < 0.2:
        entries[:, rng.integers(columns)] = 0
    if rng.random() < 0.2:
        entries[:, rng.integers(columns)] = entries[:, rng.integers(columns)]
    entries[0, rng.integers(columns)] = 1
    if rng.random() < 0.2:
        entries = np.vstack([entries, entries[0], 0 * entries[0]])
    return matrix_from_integers(GF(q, "a"), entries)
