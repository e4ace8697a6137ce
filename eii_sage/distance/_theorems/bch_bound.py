"""The BCH bound, from zeros that are found on the generator matrix. Position j holds the coefficient of x^j."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF

from ..._basics import (
    Field,
    Polynomial,
    Stop,
    cyclic_shapes,
    element_to_integer,
    elements_from_integers,
    splitting_degree,
)
from .._core.subspace import Subspace
from .._core.theorem import Inquiry, Step

_LONGEST_CYCLE = 1 << 13
# Every even code has one zero, and the search proves at once what one zero would.
_FEWEST_ZEROS = 2


def bch_bound(inquiry: Inquiry) -> Iterator[Step]:
    space = inquiry.space
    # A code or dual this small is searched sooner than its zeros are found.
    if space.q ** min(space.dimension, space.redundancy) > 1 << 20:
        yield Step(0.0)
        lower, reason = best_bch_bound(space, inquiry.clock)
        inquiry.known.prove(lower, [reason], by_theorem=True)


def best_bch_bound(space: Subspace, clock: Stop) -> tuple[int, str]:
    """Return the best bound as a subcode of a cyclic code, shortened at its end or extended by a parity symbol."""
    best = 1, ""
    if space.symbol_size > 1:
        return best
    factors = {extended: _common_factor(space, extended, clock) for extended in (False, True)}
    for length, extended in cyclic_shapes(space.q, space.length):
        if length > _LONGEST_CYCLE or factors[extended].degree() < 1:
            continue
        is_zero = _zeros(factors[extended], length)
        bound = 1 + _longest_run(is_zero)
        if extended:
            # A word either has a non-zero parity symbol, or has the further zero 1.
            is_zero[0] = True
            bound = min(bound + 1, 1 + _longest_run(is_zero))
        words = "Less its last symbol, which is an overall parity, every" if extended else "Every"
        reason = f"{words} word vanishes at consecutive powers of an element of order {length}."
        best = max(best, (bound, f"{reason} By the BCH bound, d ≥ {bound}."), key=lambda pair: pair[0])
    return best


def _common_factor(space: Subspace, extended: bool, clock: Stop) -> Any:
    """Return the words' greatest common divisor, or 1 if it is short, time runs out or the last symbol is no parity."""
    ring = space.field["x"]
    if extended and not _rows_sum_to_zero(space):
        return ring.one()
    words = space.rows[:, :-1] if extended else space.rows
    factor = tried = ring.zero()
    for word in words:
        factor, before = factor.gcd(ring(elements_from_integers(space.field, word))), factor
        if factor.degree() < _FEWEST_ZEROS or not clock.seconds_left():
            return ring.one()
        # A few words give the factor, and one rank confirms it far sooner than a polynomial for each word would.
        if factor == before != tried and space.compiled is not None:
            tried = factor
            if _divides_all(factor, words, space.field, clock):
                break
    return factor


def _rows_sum_to_zero(space: Subspace) -> bool:
    p = int(space.field.characteristic())
    digits = (space.rows // p**place % p for place in range(space.degree))
    return not any((digit.sum(axis=1, dtype=np.int64 if p < 1 << 32 else object) % p).any() for digit in digits)


def _divides_all(factor: Polynomial, words: np.ndarray, field: Field, clock: Stop) -> bool:
    count = words.shape[1] - int(factor.degree())
    multiples = np.zeros((count, words.shape[1]), dtype=words.dtype)
    for power, coefficient in enumerate(factor.list()):
        np.fill_diagonal(multiples[:, power:], element_to_integer(coefficient))
    try:
        return Subspace(field, np.vstack([multiples, words]), stop=clock).dimension == count
    except TimeoutError:
        return False


def _zeros(polynomial: Polynomial, length: int) -> np.ndarray:
    """Return for each z whether the polynomial vanishes at β^z, for some β of this order."""
    field = polynomial.base_ring()
    degree = splitting_degree(int(field.order()), length)
    extension = field if degree == 1 else GF(field.order() ** degree, "b")
    ring = extension["x"]
    coefficients = polynomial.list()
    if degree > 1 and field.degree() > 1:
        image = ring([int(c) for c in field.modulus().list()]).roots(multiplicities=False)[0]
        coefficients = [ring([int(c) for c in element.polynomial().list()])(image) for element in coefficients]
    lifted = ring(coefficients)
    root = extension.multiplicative_generator() ** ((extension.order() - 1) // length)
    return np.array([lifted(root**z) == 0 for z in range(length)])


def _longest_run(is_zero: np.ndarray) -> int:
    """Return the most zeros in one arithmetic progression whose step is prime to the length."""
    length = len(is_zero)
    units = np.array([step for step in range(1, length // 2 + 1) if math.gcd(step, length) == 1], dtype=np.int32)
    ends, steps = (grid.ravel() for grid in np.meshgrid(np.flatnonzero(is_zero).astype(np.int32), units))
    run = 0
    while len(ends) and run < length:
        run, ends = run + 1, (ends + steps) % length
        ends, steps = ends[is_zero[ends]], steps[is_zero[ends]]
    return run
