"""Recognise a generalised Reed–Solomon code, which is MDS."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .._core.subspace import Subspace
from .._core.theorem import Inquiry, Step


def reed_solomon(inquiry: Inquiry) -> Iterator[Step]:
    yield Step(0.0)
    if is_reed_solomon(inquiry.space):
        reason = "The redundant part of the systematic matrix is a Cauchy matrix, so the code is MDS."
        inquiry.known.prove(inquiry.space.redundancy + 1, [reason], by_theorem=True)


def is_reed_solomon(space: Subspace) -> bool:
    """Whether the reduced matrix is [I | A] with A a Cauchy matrix up to scaling, which makes the code MDS.

    That is so when the entrywise inverse of A has rank 2 and no two proportional rows or columns: its entries are then
    determinants of distinct points of the projective line, and Cauchy's formula shows that no minor of A is zero.
    Every generalised Reed–Solomon code passes, extended ones included (Roth and Seroussi).
    """
    k, r = space.dimension, space.redundancy
    if space.symbol_size > 1 or space.pivots != list(range(k)) or not space.rows[:, k:].all():
        return False
    if min(k, r) <= 1:
        return True
    if space.length > space.q + 1:
        return False
    block = space.generator[:, k:]
    inverses = block.parent()([~entry for entry in block.list()])
    return bool(inverses.rank() == 2 and _has_distinct_ratios(inverses) and _has_distinct_ratios(inverses.transpose()))


def _has_distinct_ratios(block: Any) -> bool:
    return len({block[0, j] / block[1, j] for j in range(block.ncols())}) == block.ncols()
