"""Generator matrices with known automorphisms or sparse checks, built with Sage and NumPy alone."""

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage._basics import element_from_integer, element_to_integer, matrix_from_integers


def cyclic(generator_polynomial, length):
    """Return the shifts of a polynomial that stay below this degree."""
    row = np.zeros(length, dtype=int)
    row[: generator_polynomial.degree() + 1] = [element_to_integer(c) for c in generator_polynomial.list()]
    rows = [np.roll(row, shift) for shift in range(length - generator_polynomial.degree())]
    return matrix_from_integers(generator_polynomial.base_ring(), np.array(rows))


def extended(generator):
    return generator.augment(-sum(generator.columns()).column())


def quadratic_residue(p, q):
    """Return a [p, (p + 1)/2] quadratic residue code over a prime field."""
    x = GF(q)["x"].gen()
    periods = sum(x**square for square in {i * i % p for i in range(1, p)})
    factors = (((x**p - 1) // (x - 1)).gcd(periods + constant) for constant in GF(q))
    return cyclic(next(factor for factor in factors if factor.degree() == p // 2), p)


def quasi_twisted(field, words, period, twist=1):
    """Return all shifts of these words within blocks of ``period``. A symbol that wraps round is times ``twist``."""
    times = np.array([element_to_integer(element_from_integer(field, twist) * element_from_integer(field, i))
                      for i in range(field.order())])  # fmt: skip
    blocks, rows = np.array(words).reshape(len(words), -1, period), []
    for _ in range(period):
        rows += list(blocks.reshape(len(words), -1))
        blocks = np.concatenate([times[blocks[..., -1:]], blocks[..., :-1]], axis=2)
    return matrix_from_integers(field, np.array(rows))


def interleaved(generator, period):
    """Reorder blocks of ``period`` so that the shift moves each position by the number of blocks."""
    return generator.matrix_from_columns(np.arange(generator.ncols()).reshape(-1, period).T.ravel().tolist())


def disguised(generator, rng):
    """Return another generator matrix of the same code, with dense and dependent rows."""
    field, rows = generator.base_ring(), generator.nrows()
    return (matrix_from_integers(field, rng.integers(0, field.order(), (rows, rows))) * generator).stack(generator)


def regular_checks(rng, q, length, column_weight, row_weight):
    """Return random checks of about these weights, as integers."""
    checks = np.zeros((length * column_weight // row_weight, length), dtype=np.uint8)
    sockets = rng.permutation(np.repeat(np.arange(length), column_weight))[: len(checks) * row_weight]
    checks[np.arange(len(sockets)) // row_weight, sockets] = rng.integers(1, q, len(sockets))
    return checks


def tanner_checks(period, a, b):
    """Return the checks of Tanner's (3, 5) code: a has order 5 and b order 3 modulo the period."""
    identity = np.eye(period, dtype=np.uint8)
    return np.block([[np.roll(identity, a**j * b**i % period, axis=1) for j in range(5)] for i in range(3)])


def generator_for(field, checks):
    return matrix_from_integers(field, checks).right_kernel_matrix()


def keeps(generator, images, scalars):
    """Whether the monomial map takes the row space to itself, by Sage's arithmetic."""
    field = generator.base_ring()
    monomial = np.zeros((len(images), len(images)), dtype=int)
    monomial[np.arange(len(images)), images] = scalars
    return generator.stack(generator * matrix_from_integers(field, monomial)).rank() == generator.rank()
