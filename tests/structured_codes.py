"""Seeded generator matrices with the kinds of structure that the engine looks for, small enough for brute force."""

import functools
import math

import numpy as np
from sage.matrix.constructor import matrix
from sage.matrix.special import block_diagonal_matrix, block_matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage._basics import element_from_integer, matrix_from_integers

_MOST_WORDS = 5000


def _random(rng, field, rows, columns):
    return matrix_from_integers(field, rng.integers(0, field.order(), (rows, columns)))


def _unit(rng, field):
    return element_from_integer(field, rng.integers(1, field.order()))


def _between(rng, least, most):
    return int(rng.integers(least, max(least, most) + 1))


def _shifts(row, twist, count):
    rows = [list(row)]
    while len(rows) < count:
        rows.append([twist * rows[-1][-1], *rows[-1][:-1]])
    return matrix(twist.parent(), rows)


@functools.cache
def _factors(field, n, twist):
    return [factor for factor, power in (field["x"].gen() ** n - twist).factor() for _ in range(power)]


def constacyclic(rng, field, k):
    twist = _unit(rng, field) if rng.random() < 0.3 else field.one()
    n, x = _between(rng, 3, 45 if field.order() < 5 else 20), field["x"].gen()
    check = x**0
    for index in rng.permutation(len(factors := _factors(field, n, twist))):
        if check.degree() + factors[index].degree() <= k:
            check *= factors[index]
    generator = (x**n - twist) // check
    return _shifts(generator.padded_list(n + 1)[:n], twist, max(1, check.degree()))


def extended_cyclic(rng, field, k):
    generator = constacyclic(rng, field, k)
    return generator.augment(-sum(generator.columns()).column())


def shortened_cyclic(rng, field, k):
    generator = constacyclic(rng, field, k)
    return generator[:-1, :-1] if generator.nrows() > 1 else generator


def quasi_cyclic(rng, field, k):
    size, count = _between(rng, 2, k), _between(rng, 2, 4)
    parts = [_shifts(row, field.one(), size) for row in _random(rng, field, count, size)]
    generator = block_matrix([parts], subdivide=False)
    interleaved = np.arange(size * count).reshape(count, size).T.ravel().tolist()
    return generator if rng.random() < 0.5 else generator.matrix_from_columns(interleaved)


def reed_solomon_subcode(rng, field, k):
    points = [element_from_integer(field, i) for i in rng.permutation(int(field.order()))[: _between(rng, 2, 16)]]
    degrees = rng.permutation(k + _between(rng, 0, 2))[:k].tolist()
    return matrix(field, [[point**degree for point in points] for degree in degrees])


def product(rng, field, k):
    rows = _between(rng, 1, math.isqrt(k))
    left, right = _random(rng, field, rows, rows + _between(rng, 1, 4)), _random(rng, field, k // rows, k // rows + 3)
    return matrix(field, [[a * b for a in u for b in v] for u in left for v in right])


def levels(rng, field, k):
    """Rows in a chain of inner codes, under outer codes that are only additive."""
    width, count = _between(rng, 1, 4), _between(rng, 2, 7)
    inner = _random(rng, field, width, width + _between(rng, 1, 4))
    outer = _random(rng, field, k, width * count)
    for row in range(k):
        for column in range(0, width * count, width) if row % 2 and width > 1 else ():
            outer[row, column] = 0
    return outer * block_diagonal_matrix([inner] * count, subdivide=False, sparse=False)


def plotkin_sum(rng, field, k):
    n, upper = _between(rng, k // 2 + 1, k + 4), _between(rng, 1, k - 1)
    u, v = _random(rng, field, upper, n), _random(rng, field, max(1, k - upper), n)
    return block_matrix([[u, u], [0 * v, v]], subdivide=False)


def direct_sum(rng, field, k):
    parts = [constacyclic(rng, field, max(1, k // 2)) for _ in range(2)]
    return block_diagonal_matrix(parts, subdivide=False, sparse=False)


def sparse_checks(rng, field, k):
    n = k + _between(rng, 4, 24)
    checks = matrix(field, n - k, n)
    for column in range(n):
        for row in rng.choice(n - k, _between(rng, 2, 3), replace=False):
            checks[row, column] = _unit(rng, field)
    return checks.right_kernel_matrix()[:k]


KINDS = (
    constacyclic,
    extended_cyclic,
    shortened_cyclic,
    quasi_cyclic,
    reed_solomon_subcode,
    product,
    levels,
    plotkin_sum,
    direct_sum,
    sparse_checks,
)


def structured_generator(rng):
    """Return a non-zero matrix of one of the kinds, which is often disguised, or spoilt by one entry or light row."""
    field = GF(int(rng.choice([2, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 13, 16])), "a")
    most = int(math.log(_MOST_WORDS, int(field.order())))
    generator = KINDS[rng.integers(len(KINDS))](rng, field, _between(rng, max(2, most // 2), most)).__copy__()
    (k, n), dice = generator.dimensions(), rng.random(4)
    if dice[0] < 0.15 or generator.is_zero():
        generator[rng.integers(k), rng.integers(n)] += _unit(rng, field)
    elif dice[0] < 0.3:
        light = rng.permutation(n)[: _between(rng, 1, n // 3)]
        generator[int(rng.integers(k))] = [_unit(rng, field) if j in light else 0 for j in range(n)]
    if dice[1] < 0.25:
        generator = generator.matrix_from_columns(rng.permutation(n).tolist())
    if dice[2] < 0.15:
        generator *= matrix.diagonal([_unit(rng, field) for _ in range(n)], sparse=False)
    return structured_generator(rng) if generator.is_zero() else generator.dense_matrix()
