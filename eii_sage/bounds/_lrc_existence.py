"""Dimensions that some array code is known to reach, from formulas alone."""

from __future__ import annotations

from collections.abc import Iterator

from ._local_codes import LocalCodes
from ._optimal import End, dimension_ends
from ._packing import light_words
from ._parameters import ceiling, floor_log

_LARGEST_COUNTED_DISTANCE = 1024
_LONGEST_ROW_WITH_LEVELS = 32


def reached_dimension(
    m: int, n: int, k: int, d0: int, d: int, q: int, tables: bool, local: LocalCodes | None, *, is_free: bool
) -> End:
    """Return a dimension that m rows in an [n, k, d0] code reach at distance d, and how.

    ``local`` describes that code, where it is known. ``is_free`` allows other rows of distance at least d0 as well.
    """
    if d <= d0:
        return m * k, "the product of the rows"
    if d > m * n:
        return 0, "the zero code"
    found = [(0, "the zero code"), _concatenation(m, k, d0, d, q, tables)]
    best, source = dimension_ends(m * n, d, q, tables)[0]
    found.append((best - m * (n - k), f"adding the local checks to a linear code from {source}"))
    if local and d <= _LARGEST_COUNTED_DISTANCE:
        lines = (light_words(local.enumerators[0], m, d) - 1) // (q - 1)
        found.append((m * k - floor_log(lines * q, q), "Varshamov's argument in the product of the rows"))
    if is_free:
        found += _with_other_rows(m, n, d0, d, q, tables)
    return max(found, key=lambda end: end[0])


def _with_other_rows(m: int, n: int, d0: int, d: int, q: int, tables: bool) -> Iterator[End]:
    for distance in range(d0 + 1, n + 1) if n <= _LONGEST_ROW_WITH_LEVELS else [n]:
        yield _concatenation(m, dimension_ends(n, distance, q, False)[0][0], distance, d, q, tables)
    if m * n <= q and (q % n == 0 or (q - 1) % n == 0):
        # Polynomials of degree at most mn - d in x^i g(x)^j, with i <= n - d0 and g constant on each row.
        rows, rest = divmod(m * n - d + 1, n)
        yield rows * (n - d0 + 1) + min(rest, n - d0 + 1), "a Tamo-Barg code"


def _concatenation(m: int, k: int, d0: int, d: int, q: int, tables: bool) -> End:
    outer = ceiling(d, d0)
    if outer > m:
        return 0, "the zero code"
    if outer <= 2 or m <= q**k + 1:
        return k * (m + 1 - outer), "a concatenated code"
    return k * dimension_ends(m, outer, q**k, tables and q**k <= 4)[0][0], "a concatenated code"
