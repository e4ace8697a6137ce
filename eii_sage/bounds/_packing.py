"""Count the light words in a product of local codes: for the sphere-packing bound, and for Varshamov's."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._basics import Polynomial
from ._local_codes import LocalCodes
from ._parameters import ceiling

_POLYNOMIALS = PolynomialRing(ZZ, "z")
_MOST_ROWS_IN_COSETS = 3


def packed_words(local: LocalCodes, m: int, d: int) -> int:
    """Return the size of a set of arrays whose differences have their rows in the local codes and weight below d."""
    radius = (d - 1) // 2
    row = _POLYNOMIALS(_heaviest(local.enumerators))
    counts = _power(row, m, radius + 1)
    best = _up_to(counts, radius)
    if d % 2 == 0:
        # Words of weight radius + 1 that share a position may join. Some position lies in its share of them.
        best += ceiling(int(counts[radius + 1]) * (radius + 1), m * local.n)
    for moved in range(1, min(m, _MOST_ROWS_IN_COSETS) + 1):
        others = _power(row, m - moved, radius)
        for coset in local.cosets():
            best = max(best, _up_to(others * _power(_POLYNOMIALS(list(coset)), moved, radius), radius))
    return best


def light_words(enumerator: Sequence[int], m: int, d: int) -> int:
    """Return the number of arrays of weight below d whose m rows lie in a code with this enumerator."""
    return _up_to(_power(_POLYNOMIALS(list(enumerator)), m, d - 1), d - 1)


def _heaviest(enumerators: Sequence[Sequence[int]]) -> list[int]:
    """Return the enumerator that has, up to each weight, as few words as any of these."""
    fewest = [min(counts) for counts in zip(*map(itertools.accumulate, enumerators), strict=True)]
    return [now - before for before, now in itertools.pairwise([0, *fewest])]


def _power(row: Polynomial, m: int, degree: int) -> Polynomial:
    return row.power_trunc(m, degree + 1)


def _up_to(counts: Polynomial, weight: int) -> int:
    return int(sum(counts.list()[: weight + 1]))
