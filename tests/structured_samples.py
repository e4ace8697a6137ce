"""Codes with a structure to be found, as Sage matrices, and ways to disguise and to spoil them."""

import numpy as np
from sage.matrix.constructor import matrix
from sage.matrix.special import block_diagonal_matrix

from eii_sage._basics import as_field, element_from_integer, matrix_from_integers, to_integers


def random_matrix(rng, field, rows, columns):
    return matrix_from_integers(field, rng.integers(0, int(field.order()), (rows, columns)))


def invertible(rng, field, size):
    while not (square := random_matrix(rng, field, size, size)).is_invertible():
        pass
    return square


def reed_muller(order, variables):
    points = np.arange(2**variables)
    monomials = [points & each == each for each in range(2**variables) if each.bit_count() <= order]
    return matrix_from_integers(as_field(2), np.array(monomials, dtype=np.uint8))


def golay():
    generator = [1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1]
    return matrix(as_field(2), [[0] * shift + generator + [0] * (11 - shift) + [1] for shift in range(12)])


def product(left, right):
    return matrix(left.base_ring(), left.tensor_product(right))


def layered(rng, field, blocks, size, layers):
    """Return a sum of concatenations: for each layer, a width and the dimension of a random outer code on it.

    An outer code is a random linear code in each column, or a random additive one. Some blocks get another inner code.
    """
    bases = [invertible(rng, field, size)] * blocks
    for block in rng.integers(blocks, size=rng.choice([0, 1, blocks])):
        bases[block] = invertible(rng, field, size)
    parts, first = [], 0
    for width, dimension in layers:
        outer = product(random_matrix(rng, field, dimension, blocks), matrix.identity(field, width))
        if rng.random() < 0.25:
            outer = random_matrix(rng, field, dimension * width, blocks * width)
        parts += (outer * block_diagonal_matrix([basis[first : first + width] for basis in bases])).rows()
        first += width
    return matrix(field, parts)


def evaluations(field, points, exponents):
    return matrix(field, [[point**exponent for point in points] for exponent in exponents])


def tamo_barg(q, group, groups, r, k):
    """Return the code on cosets of the roots of unity of order ``group``, and its distance."""
    field = as_field(q)
    root = field.multiplicative_generator()
    points = [root ** (coset + step * (q - 1) // group) for coset in range(groups) for step in range(group)]
    exponents = [index % r + index // r * group for index in range(k)]
    return evaluations(field, points, exponents), len(points) - exponents[-1]


def additive_tamo_barg():
    """Return the [64, 12, 45] code over GF(64) whose groups are the cosets of GF(8), of dimension 4 each."""
    field = as_field(64)
    return matrix(field, [[x**i * (x**8 + x) ** j for x in field] for i in range(4) for j in range(3)])


def disguised(rng, generator, *, permute=True):
    """Return another generator matrix of an equivalent code, with scaled columns."""
    field, (k, n) = generator.base_ring(), generator.dimensions()
    scales = [element_from_integer(field, number) for number in rng.integers(1, int(field.order()), n)]
    mixed = invertible(rng, field, k) * generator * matrix.diagonal(field, scales, sparse=False)
    return mixed.matrix_from_columns(rng.permutation(n).tolist()) if permute else mixed


def with_altered_entry(rng, generator):
    entries = to_integers(generator).astype(np.int64)
    place = tuple(rng.integers(entries.shape))
    entries[place] = (entries[place] + 1) % int(generator.base_ring().order())
    return matrix_from_integers(generator.base_ring(), entries)


def with_planted_word(rng, generator, weight):
    field, n = generator.base_ring(), generator.ncols()
    word = np.zeros((1, n), dtype=np.int64)
    word[0, rng.choice(n, weight, replace=False)] = rng.integers(1, int(field.order()), weight)
    return generator.stack(matrix_from_integers(field, word))
