"""Recognise a generalised Reed–Solomon code, which is MDS."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..._basics import Field, Stop, elements_from_integers
from .._core.subspace import Subspace
from .._core.theorem import Inquiry, Step

_SECONDS_PER_ENTRY = 2e-6


def reed_solomon(inquiry: Inquiry) -> Iterator[Step]:
    space = inquiry.space
    if not _looks_like_reed_solomon(space):
        return
    yield Step(_SECONDS_PER_ENTRY * space.dimension * space.redundancy, is_promising=True)
    if is_reed_solomon(space, inquiry.clock):
        reason = "The redundant part of the systematic matrix is a Cauchy matrix, so the code is MDS."
        inquiry.known.prove(space.redundancy + 1, [reason], by_theorem=True)


def is_reed_solomon(space: Subspace, clock: Stop | None = None) -> bool:
    """Whether the reduced matrix is [I | A] with A a Cauchy matrix up to scaling, which makes the code MDS.

    That is so when the entrywise inverse of A has rank 2 and no two proportional rows or columns: its entries are then
    determinants of distinct points of the projective line, and Cauchy's formula shows that no minor of A is zero.
    Every generalised Reed–Solomon code passes, extended ones included (Roth and Seroussi).
    """
    if not _looks_like_reed_solomon(space):
        return False
    block = space.rows[:, space.dimension :]
    return min(block.shape) <= 1 or _is_cauchy(space.field, block, clock or Stop())


def _looks_like_reed_solomon(space: Subspace) -> bool:
    """A quick test of what is needed, on a corner of the matrix."""
    k = space.dimension
    block = space.rows[:, k:]
    if space.symbol_size > 1 or space.pivots != list(range(k)) or not block.all():
        return False
    return min(block.shape) <= 1 or (space.length <= space.q + 1 and _is_cauchy(space.field, block[:4, :4], Stop()))


def _is_cauchy(field: Field, block: np.ndarray, clock: Stop) -> bool:
    """Row by row, the inverses must be a(first row) + b(second row), with a ratio a : b that no other row has."""
    inverses = ([~entry for entry in elements_from_integers(field, row)] for row in block)
    first, second = next(inverses), next(inverses)
    if len({x / y for x, y in zip(first, second, strict=True)}) < len(first):
        return False
    determinant, ratios = first[0] * second[1] - first[1] * second[0], {first[0] / first[1], second[0] / second[1]}
    for row in inverses:
        clock.check()
        a = (row[0] * second[1] - row[1] * second[0]) / determinant
        b = (first[0] * row[1] - first[1] * row[0]) / determinant
        if any(a * x + b * y != z for x, y, z in zip(first, second, row, strict=True)):
            return False
        ratios.add(row[0] / row[1])
    return len(ratios) == len(block)
