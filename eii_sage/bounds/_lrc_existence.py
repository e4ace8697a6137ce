"""Dimensions that some array code is known to reach, from formulas alone."""

from __future__ import annotations

from ._local_codes import LocalCodes
from ._optimal import End, dimension_ends
from ._packing import light_words
from ._parameters import ceiling, floor_log

_LARGEST_COUNTED_DISTANCE = 1024
_LONGEST_ROW_OF_ANY_DISTANCE = 32
_NOTHING = 0, "the zero code"


def with_rows_like(m: int, n: int, k: int, d0: int, d: int, q: int, tables: bool) -> End:
    """Return a dimension that m rows in any one [n, k, d0] code reach at distance d, and how."""
    if d <= d0:
        return m * k, "the product of the rows"
    if d > m * n:
        return _NOTHING
    best, source = dimension_ends(m * n, d, q, tables)[0]
    cut = best - m * (n - k), f"the local checks added to a linear code from {source}"
    return _best([_concatenation(m, k, d0, d, q, tables), cut])


def varshamov(local: LocalCodes, m: int, d: int) -> End:
    """Return the dimension that is left by enough random checks to exclude every light word."""
    if d > _LARGEST_COUNTED_DISTANCE:
        return _NOTHING
    lines = (light_words(local.enumerators[0], m, d) - 1) // (local.q - 1)
    return m * local.dimension - floor_log(lines * local.q, local.q), "Varshamov's argument in the product of the rows"


def with_other_rows(m: int, n: int, d0: int, d: int, q: int, tables: bool) -> End:
    """Return a dimension that is reached with rows of our own choice, of distance at least d0."""
    distances = range(d0 + 1, n + 1) if n <= _LONGEST_ROW_OF_ANY_DISTANCE else [n]
    found = [_concatenation(m, dimension_ends(n, inner, q, False)[0][0], inner, d, q, tables) for inner in distances]
    if d <= m * n <= q and (q % n == 0 or (q - 1) % n == 0):
        # Polynomials of degree at most mn - d in x^i g(x)^j, with i <= n - d0 and g constant on each row.
        rows, rest = divmod(m * n - d + 1, n)
        found.append((rows * (n - d0 + 1) + min(rest, n - d0 + 1), "a Tamo-Barg code"))
    return _best(found)


def _best(found: list[End]) -> End:
    return max([_NOTHING, *found], key=lambda end: end[0])


def _concatenation(m: int, k: int, d0: int, d: int, q: int, tables: bool) -> End:
    outer = ceiling(d, d0)
    if outer > m:
        return _NOTHING
    if outer <= 2 or m <= q**k + 1:
        return k * (m + 1 - outer), "a concatenated code"
    return k * dimension_ends(m, outer, q**k, tables and q**k <= 4)[0][0], "a concatenated code"
