"""The best vertical codes: codes over extension fields, or additive ones, side by side."""

from __future__ import annotations

import bisect
import functools
import itertools
from dataclasses import dataclass

from .._basics import Field, FieldLike, as_field, as_int
from ._additive import AdditiveCode
from ._best_chains import as_components, best_chain
from ._chain import Chain, as_redundancy
from ._extension import extension_field
from ._further import Offer, best_offer

_LARGEST_FAST_FIELD = 256


@dataclass(frozen=True)
class VerticalDesign:
    """
    The plan of an [m, m - redundancy] code over GF(q)^w: codes over extension fields, or additive ones, side by side.

    Its attributes are ``field``, ``m``, ``redundancy``, ``degrees`` (the widths of the parts; they sum to w) and
    ``guaranteed_distance``. It comes from :func:`best_vertical`.
    """

    field: Field
    m: int
    redundancy: int
    degrees: tuple[int, ...]
    guaranteed_distance: int

    def __repr__(self) -> str:
        parts = [
            f"{part.name() if isinstance(part, Chain) else part.name} over {self._alphabet(part, degree)}"
            + f" x {copies}" * (copies > 1)
            for part, degree, copies in self._parts()
        ]
        described = " | ".join(parts) if self.redundancy else "whole space"
        return f"[{self.m},{self.m - self.redundancy},{self.guaranteed_distance}] {described}"

    def _alphabet(self, part: Chain | Offer, degree: int) -> str:
        q = self.field.order()
        return f"GF({q**degree})" if isinstance(part, Chain) else f"GF({q})^{degree}"

    def alphabets(self) -> list[str]:
        """Return the names of the parts' alphabets, such as GF(8), or GF(2)^3 for a part that is only additive."""
        return [self._alphabet(part, degree) for part, degree, _ in self._parts()]

    def _parts(self) -> list[tuple[Chain | Offer, int, int]]:
        return [(self._part(degree), degree, len(list(copies))) for degree, copies in itertools.groupby(self.degrees)]

    def _part(self, degree: int) -> Chain | Offer:
        """Return the plainest code that has the distance."""
        for components in ("classical", "all"):
            chain = best_chain(extension_field(self.field, degree), self.m, self.redundancy, components=components)
            if chain.guaranteed_distance(self.redundancy) >= self.guaranteed_distance:
                return chain
        return best_offer(self.field, degree, self.m, degree * (self.m - self.redundancy)) or chain

    def code(self) -> AdditiveCode:
        """Build the code."""
        return AdditiveCode.side_by_side(
            AdditiveCode.from_linear_code(part.code(self.redundancy), self.field, copies=copies)
            if isinstance(part, Chain)
            else AdditiveCode.side_by_side([AdditiveCode(part.generator(), degree)] * copies)
            for part, degree, copies in self._parts()
        )


def best_vertical(field: FieldLike, width: int, m: int, redundancy: int, *, components: str = "all") -> VerticalDesign:
    """
    Return the plan of the best [m, m - redundancy] code over GF(q)^width that the families have.

    Among equally good plans it prefers the classical families, then fields of at most 256 elements, and then few
    blocks. No matrix is built until the plan's ``code()`` is called.

    ``components="classical"`` leaves out the further codes: simplex and Griesmer codes, additive codes, and the stored
    results of searches. That plan is the same in every release.

    EXAMPLES::

        >>> from eii_sage import families
        >>> design = families.best_vertical(GF(16), 11, 256, 13)
        >>> design.guaranteed_distance, design.degrees
        (14, (2, 2, 2, 2, 3))
        >>> families.best_vertical(GF(2), 2, 21, 18)
        [21,3,16] simplex over GF(4)
    """
    field, width, m = as_field(field), as_int(width, "width", minimum=1), as_int(m, "m", minimum=1)
    redundancy = as_int(redundancy, "redundancy", minimum=0)
    if redundancy >= m:
        raise ValueError(f"redundancy must be less than the length {m}, not {redundancy}")
    choices = dict.fromkeys(("classical", as_components(components)))
    designs = [_best_vertical(field, width, m, redundancy, choice) for choice in choices]
    return max(designs, key=lambda design: design.guaranteed_distance)


@functools.lru_cache(maxsize=1 << 16)
def _best_vertical(field: Field, width: int, m: int, redundancy: int, components: str) -> VerticalDesign:
    if redundancy in (0, 1, m - 1):
        return VerticalDesign(field, m, redundancy, (1,) * width, redundancy + 1)
    q = int(field.order())

    def distance(degree: int) -> int:
        additive = _additive_distance(field, degree, m, degree * (m - redundancy)) if components == "all" else 0
        return max(_linear_distance(field, degree, m, redundancy, components), additive)

    def cost(degrees: tuple[int, ...]) -> tuple[int, int]:
        return sum(q**degree for degree in degrees if q**degree > _LARGEST_FAST_FIELD), len(degrees)

    distances = {degree: distance(degree) for degree in _degrees(q, width, m)}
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


def _degrees(q: int, width: int, m: int) -> list[int]:
    # Any width from the first MDS degree up is a sum of degrees below twice that one.
    mds_degree = next(degree for degree in itertools.count(1) if q**degree + 1 >= m)
    return [s for s in range(1, width + 1) if s < 2 * mds_degree or q**s <= _LARGEST_FAST_FIELD]


@functools.lru_cache(maxsize=1 << 16)
def _linear_distance(field: Field, degree: int, m: int, redundancy: int, components: str) -> int:
    if int(field.order()) ** degree + 1 >= m:
        return redundancy + 1
    chain = best_chain(extension_field(field, degree), m, redundancy, components=components)
    return chain.guaranteed_distance(redundancy)


def _additive_distance(field: Field, width: int, m: int, dimension: int) -> int:
    offer = best_offer(field, width, m, dimension) if width > 1 else None
    return offer.distance if offer else 0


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


def largest_additive_dimension(field: Field, width: int, m: int, distance: int) -> int:
    """Return the largest dimension over GF(q), a whole number of symbols or not, that has this distance."""
    return _largest_parts(field, width, m, distance)[0]


def largest_additive_code(field: Field, width: int, m: int, distance: int) -> AdditiveCode:
    """Build the code of :func:`largest_additive_dimension`, which must be positive."""
    parts = []
    for degree in _largest_parts(field, width, m, distance)[1]:
        linear, additive = _largest_part(field, degree, m, distance)
        if additive > linear and (offer := best_offer(field, degree, m, additive)):
            parts.append(AdditiveCode(offer.generator(), degree))
        else:
            parts.append(VerticalDesign(field, m, m - linear // degree, (degree,), distance).code())
    return AdditiveCode.side_by_side(parts)


@functools.lru_cache(maxsize=1 << 16)
def _largest_parts(field: Field, width: int, m: int, distance: int) -> tuple[int, tuple[int, ...]]:
    """Return the dimension, and the widths of the parts that stand side by side."""
    q = int(field.order())
    sizes = {degree: max(_largest_part(field, degree, m, distance)) for degree in _degrees(q, width, m)}
    best: list[tuple[int, tuple[int, ...]]] = [(0, ())]
    for total in range(1, width + 1):
        options = [(best[total - s][0] + size, (*best[total - s][1], s)) for s, size in sizes.items() if s <= total]
        best.append(max(options, key=lambda option: (option[0], -max(option[1]))))
    return best[width]


@functools.lru_cache(maxsize=1 << 16)
def _largest_part(field: Field, degree: int, m: int, distance: int) -> tuple[int, int]:
    """Return the largest dimensions over GF(q) of a code that is linear over GF(q^degree), and of an additive one."""
    enough = (r for r in range(distance - 1, m) if _linear_distance(field, degree, m, r, "all") >= distance)
    dimensions = range(1, m * degree + 1)
    additive = bisect.bisect_left(dimensions, True, key=lambda k: _additive_distance(field, degree, m, k) < distance)
    return degree * (m - next(enough, m)), additive
