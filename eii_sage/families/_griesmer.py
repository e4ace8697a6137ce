"""Simplex codes, and the codes of Solomon and Stiffler that meet the Griesmer bound."""

from __future__ import annotations

import collections
import functools
import itertools
from typing import NamedTuple

import numpy as np

from .._basics import FieldLike, as_field, as_int, matrix_from_integers
from ._component import ComponentCode, spanned_by

_MOST_POINTS = 1 << 16


class GriesmerPlan(NamedTuple):
    """Copies of the points of a projective space, less subspaces of the given dimensions, cut or repeated to length."""

    distance: int
    copies: int
    removed: tuple[int, ...]

    def rows(self, q: int, n: int, k: int) -> np.ndarray:
        """Return a generator matrix as integers."""
        left = collections.Counter(dict.fromkeys(_points(q, k), self.copies))
        # Laid on consecutive coordinates, cyclically, the subspaces cover no point more often than it has copies.
        for first, size in zip(itertools.accumulate(self.removed, initial=0), self.removed, strict=False):
            outside = [(first + i) % k for i in range(size, k)]
            left.subtract(point for point in _points(q, k) if not any(point[i] for i in outside))
        columns = [point for copy in range(self.copies) for point in left if left[point] > copy]
        return np.array(columns)[np.arange(n) % len(columns)].T


@functools.lru_cache(maxsize=4096)
def griesmer_plan(q: int, n: int, k: int) -> GriesmerPlan | None:
    """Return the best such [n, k] code, or ``None`` if the simplex code is far too long to give one."""
    if k > n.bit_length() + 1 or q ** (k - 1) > min(2 * n, _MOST_POINTS):
        return None
    weight, points = q ** (k - 1), (q**k - 1) // (q - 1)
    plans = [GriesmerPlan(n // points * weight, n // points, ())]
    copies = n // points + 1
    for missing in range(weight):
        # Digit i of the missing weight counts subspaces of dimension i + 1.
        removed = tuple(i + 1 for i in range(k - 1) for _ in range(missing // q**i % q))
        if sum(removed) <= copies * k:
            length = copies * points - sum((q**size - 1) // (q - 1) for size in removed)
            plans.append(GriesmerPlan(copies * weight - missing - max(0, length - n), copies, removed))
            if length <= n:
                break
    best = max(plans, key=lambda plan: plan.distance)
    return best if best.distance > 0 else None


def simplex_code(field: FieldLike, k: int) -> ComponentCode:
    """
    Return the code of dimension k and length (q^k - 1)/(q - 1), whose non-zero words all weigh q^(k-1).

    EXAMPLES::

        >>> from eii_sage import families
        >>> C = families.simplex_code(GF(4), 3)
        >>> C, C.minimum_distance()
        ([21, 3] simplex code over GF(4), 16)
    """
    field, k = as_field(field), as_int(k, "k", minimum=1)
    q = int(field.order())
    if k > _MOST_POINTS.bit_length() or q ** (k - 1) > _MOST_POINTS:
        raise ValueError(f"the simplex code of dimension {k} over GF({q}) is longer than {_MOST_POINTS}")
    generator = matrix_from_integers(field, np.array(_points(q, k)).T)
    return ComponentCode(spanned_by(generator).parity_check_matrix(), name="simplex code")


@functools.lru_cache(maxsize=16)
def _points(q: int, k: int) -> list[tuple[int, ...]]:
    return [(*[0] * i, 1, *rest) for i in range(k) for rest in itertools.product(range(q), repeat=k - 1 - i)]
