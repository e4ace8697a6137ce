"""Which components exist for a given shape, and how good they are, without building any matrix."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from .._basics import Field, FieldLike, as_field, as_int, cyclic_shapes
from ._additive import AdditiveCode
from ._chain import Chain, as_redundancy
from ._classical import hamming_chain, parity_chain, repetition_chain
from ._cyclic import bch_chain
from ._extension import extension_field
from ._mds import hyperoval_chains, reed_solomon_chain
from ._sporadic import sporadic_chains

_ALL_OFFSETS_UP_TO = 64
_LARGEST_FAST_FIELD = 256


def horizontal_chains(field: FieldLike, n: int) -> tuple[Chain, ...]:
    """
    Return the nested chains of length ``n`` that the families have, less those that another chain makes redundant.

    A chain is left out if another one guarantees at least its distance at every redundancy.

    EXAMPLES::

        >>> from eii_sage import families
        >>> [chain.steps() for chain in families.horizontal_chains(GF(2), 8)]
        [{0: 1, 1: 2, 4: 4, 7: 8}]
    """
    return _chains(as_field(field), as_int(n, "n", minimum=1))


@functools.lru_cache(maxsize=256)
def _chains(field: Field, n: int) -> tuple[Chain, ...]:
    def covers(chain: Chain, other: Chain) -> bool:
        return all(chain._distances[r] >= d for r, d in other.steps().items())

    kept: list[Chain] = []
    for chain in _candidates(field, n):
        if not any(covers(other, chain) for other in kept):
            kept = [*(other for other in kept if not covers(chain, other)), chain]
    return tuple(kept)


def _candidates(field: Field, n: int) -> Iterator[Chain]:
    q = int(field.order())
    if n <= q + 1:
        yield reed_solomon_chain(field, n)
        yield reed_solomon_chain(field, n, redundancies=range(2, n, 2))
        if n == q + 1 and q % 2 == 0 and q > 2:
            yield reed_solomon_chain(field, n, redundancies=[2, *range(3, n, 2)])
        return
    yield parity_chain(field, n)
    yield repetition_chain(field, n)
    yield from hyperoval_chains(field, n)
    yield hamming_chain(field, n)
    for length, extended in cyclic_shapes(q, n):
        for offset in (1, 0, *(range(2, length) if length <= _ALL_OFFSETS_UP_TO else (-1, -2, length // 2))):
            yield bch_chain(field, n, offset=offset, extended=extended, cyclic_length=length)
    yield from sporadic_chains(field, n)


def best_chain(field: FieldLike, n: int, redundancy: int) -> Chain:
    """
    Return the chain of length ``n`` that guarantees the largest distance at ``redundancy``.

    EXAMPLES::

        >>> from eii_sage import families
        >>> families.best_chain(GF(4), 100, 6).code(6)
        [100, 94] shortened cap code over GF(4)
    """
    field, n = as_field(field), as_int(n, "n", minimum=1)
    return _best_chain(field, n, as_int(redundancy, "redundancy", minimum=0))


@functools.lru_cache(maxsize=4096)
def _best_chain(field: Field, n: int, redundancy: int) -> Chain:
    if redundancy <= 1:
        return parity_chain(field, n)
    if n == field.order() + 1:
        return reed_solomon_chain(field, n, redundancies=[redundancy])
    return max(_chains(field, n), key=lambda chain: chain.guaranteed_distance(redundancy))


@dataclass(frozen=True)
class VerticalDesign:
    """
    The plan of an [m, m - redundancy] code over GF(q)^w: linear codes over extension fields, side by side.

    Its attributes are ``field``, ``m``, ``redundancy``, ``degrees`` (of the extensions; they sum to w) and
    ``guaranteed_distance``. It comes from :func:`best_vertical`.
    """

    field: Any
    m: int
    redundancy: int
    degrees: tuple[int, ...]
    guaranteed_distance: int

    def __repr__(self) -> str:
        parts = [
            f"{chain.name()} over GF({chain.base_field().order()})" + (f" x {copies}" if copies > 1 else "")
            for chain, copies in self._parts()
        ]
        described = " | ".join(parts) if self.redundancy else "whole space"
        return f"[{self.m},{self.m - self.redundancy},{self.guaranteed_distance}] {described}"

    def _parts(self) -> list[tuple[Chain, int]]:
        return [
            (_best_chain(extension_field(self.field, degree), self.m, self.redundancy), len(list(copies)))
            for degree, copies in itertools.groupby(self.degrees)
        ]

    def code(self) -> AdditiveCode:
        """Build the code."""
        return AdditiveCode.side_by_side(
            AdditiveCode.from_linear_code(chain.code(self.redundancy), self.field, copies=copies)
            for chain, copies in self._parts()
        )


def best_vertical(field: FieldLike, width: int, m: int, redundancy: int) -> VerticalDesign:
    """
    Return the plan of the best [m, m - redundancy] code over GF(q)^width that the families have.

    Among equally good plans it prefers fields of at most 256 elements, and then few blocks. No matrix is built until
    the plan's ``code()`` is called.

    EXAMPLES::

        >>> from eii_sage import families
        >>> design = families.best_vertical(GF(16), 11, 256, 13)
        >>> design.guaranteed_distance, design.degrees
        (14, (2, 2, 2, 2, 3))
    """
    field, width, m = as_field(field), as_int(width, "width", minimum=1), as_int(m, "m", minimum=1)
    redundancy = as_int(redundancy, "redundancy", minimum=0)
    if redundancy >= m:
        raise ValueError(f"redundancy must be less than the length {m}, not {redundancy}")
    return _best_vertical(field, width, m, redundancy)


@functools.lru_cache(maxsize=1 << 16)
def _best_vertical(field: Field, width: int, m: int, redundancy: int) -> VerticalDesign:
    if redundancy in (0, 1, m - 1):
        return VerticalDesign(field, m, redundancy, (1,) * width, redundancy + 1)
    q = int(field.order())

    def distance(degree: int) -> int:
        if q**degree + 1 >= m:
            return redundancy + 1
        return _best_chain(extension_field(field, degree), m, redundancy).guaranteed_distance(redundancy)

    def cost(degrees: tuple[int, ...]) -> tuple[int, int]:
        return sum(q**degree for degree in degrees if q**degree > _LARGEST_FAST_FIELD), len(degrees)

    # Any width from the first MDS degree up is a sum of degrees below twice that one.
    mds_degree = next(degree for degree in itertools.count(1) if q**degree + 1 >= m)
    distances = {s: distance(s) for s in range(1, width + 1) if s < 2 * mds_degree or q**s <= _LARGEST_FAST_FIELD}
    for target in sorted(set(distances.values()), reverse=True):
        usable = [degree for degree in distances if distances[degree] >= target]
        splits: dict[int, tuple[int, ...]] = {0: ()}
        for total in range(1, width + 1):
            options = [(*splits[total - degree], degree) for degree in usable if total - degree in splits]
            if options:
                splits[total] = min(options, key=cost)
        if width in splits:
            break
    return VerticalDesign(field, m, redundancy, tuple(sorted(splits[width])), target)


def mds_additive_code(field: FieldLike, width: int, m: int, k: int) -> AdditiveCode:
    """
    Return an [m, k, m - k + 1] code over GF(q)^width that is linear over GF(q).

    EXAMPLES::

        >>> from eii_sage import families
        >>> families.mds_additive_code(GF(2), 11, 16, 11)
        [16, 11] additive code over GF(2)^11
    """
    m = as_int(m, "m", minimum=1)
    design = best_vertical(field, width, m, as_redundancy(m, k))
    if design.guaranteed_distance <= design.redundancy:
        raise ValueError(f"no [{m}, {k}] MDS code over GF({design.field.order()})^{width} is known")
    return design.code()
