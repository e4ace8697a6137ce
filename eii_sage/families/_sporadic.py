"""Single good codes: the quaternary codes of Table I, and the Golay codes."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from typing import NamedTuple

from .._basics import Element, Field, FieldLike, as_field, as_int, element_from_integer
from ._chain import Chain
from ._component import ComponentCode
from ._cyclic import remainder_rows

# Parity-check columns over GF(4), as base-4 digits from the lowest up. No three points of a cap are collinear.
_CAP_41 = (
    "259 378 443 410 408 467 414 371 298 380 415 510 267 482 284 324 500 396 282 451 338 504 335 348 "
    "472 440 21 439 370 353 452 117 463 502 257 444 82 383 274 389 268 "
)
_CAP_126 = (
    "23 1696 1751 1650 1162 1211 384 93 354 290 1622 126 1224 85 1897 122 1064 352 356 1536 1050 "
    "1316 1809 1652 1398 1700 1805 1373 1859 1905 1738 31 1420 1528 1767 1510 1502 1717 408 77 2015 1349 "
    "1838 315 1272 1115 396 1054 412 1086 1770 72 1532 1821 2044 1900 1779 307 1080 1390 1554 467 1858 "
    "1284 1588 1143 88 1967 1952 1147 1076 1747 1341 1471 1494 1982 451 1734 481 2047 1667 435 1468 1955 "
    "1428 1358 1834 1701 1762 2032 1540 1257 1854 1333 1713 1996 7 1367 1412 320 2002 1179 1870 2000 1793 "
    "485 1654 1177 1697 1357 1733 76 1584 1074 497 338 1324 1350 1371 1936 117 1463 1889 1169 1423 1634 "
)


class _Entry(NamedTuple):
    name: str
    q: int
    n: int
    k: int
    d: int
    generator: str = ""  # coefficients from the constant term up; over GF(4), 2 is w and 3 is w^2
    columns: str = ""
    is_extended: bool = False


_ENTRIES = (
    _Entry("Golay", 2, 23, 12, 7, "101011100011"),
    _Entry("extended Golay", 2, 24, 12, 8, "101011100011", is_extended=True),
    _Entry("Golay", 3, 11, 6, 5, "201211"),
    _Entry("extended Golay", 3, 12, 6, 6, "201211", is_extended=True),
    _Entry("constacyclic", 4, 21, 18, 3, "2111"),
    _Entry("cyclic", 4, 17, 13, 4, "11211"),
    _Entry("cap", 4, 41, 36, 4, columns=_CAP_41),
    _Entry("cap", 4, 126, 120, 4, columns=_CAP_126),
    _Entry("cyclic", 4, 11, 6, 5, "131121"),
    _Entry("extended cyclic", 4, 12, 6, 6, "131121", is_extended=True),
    _Entry("constacyclic", 4, 21, 15, 5, "3130131"),
    _Entry("cyclic", 4, 43, 36, 5, "10311201"),
    _Entry("cyclic", 4, 85, 77, 5, "120101031"),
)


def sporadic_code(field: FieldLike, n: int, k: int) -> ComponentCode:
    """
    Return one of the good codes that belong to none of the other families.

    Over GF(4) these are the vertical codes of Table I, [21,18,3], [17,13,4], [41,36,4], [126,120,4], [11,6,5],
    [21,15,5], [43,36,5] and [85,77,5], and also [12,6,6]. Over GF(2) and GF(3) they are the Golay codes.

    EXAMPLES::

        >>> from eii_sage import families
        >>> families.sporadic_code(GF(4), 41, 36)
        [41, 36] cap code over GF(4)
    """
    field, n, k = as_field(field), as_int(n, "n"), as_int(k, "k")
    entries = {(entry.n, entry.k): entry for entry in _ENTRIES if entry.q == field.order()}
    if (n, k) not in entries:
        known = ", ".join(f"[{length}, {dimension}]" for length, dimension in entries) or "none"
        raise ValueError(f"there is no sporadic [{n}, {k}] code over GF({field.order()}); known are: {known}")
    return _chain(field, n, entries[n, k]).code(n - k)


def sporadic_chains(field: Field, n: int) -> list[Chain]:
    """Return a chain through each sporadic code that can be shortened to length n."""
    return [
        _chain(field, n, entry) for entry in _ENTRIES if entry.q == field.order() and entry.n - entry.k < n <= entry.n
    ]


def _chain(field: Field, n: int, entry: _Entry) -> Chain:
    distances = {entry.n - entry.k: entry.d} | ({1: 2} if entry.is_extended else {})
    rows = functools.partial(_rows, field, n, entry)
    if n == entry.n:
        return Chain(entry.name, field, n, distances, rows)
    return Chain(f"shortened {entry.name}", field, n, distances, rows, f"from [{entry.n},{entry.k},{entry.d}]")


def _rows(field: Field, n: int, entry: _Entry) -> Iterator[list[Element]]:
    if entry.columns:
        columns = [int(column) for column in entry.columns.split()[:n]]
        for digit in range(entry.n - entry.k):
            yield [element_from_integer(field, column >> 2 * digit & 3) for column in columns]
        return
    if entry.is_extended:
        yield [field.one()] * n
    generator = field["x"]([element_from_integer(field, int(digit)) for digit in entry.generator])
    for row in remainder_rows(generator, n - entry.is_extended):
        yield row + [field.zero()] * entry.is_extended
