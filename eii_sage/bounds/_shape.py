"""The local groups of a code, which say with what other codes it is compared."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .._basics import CodeLike, IntLike, Stop, as_int, is_iterable, matrix_from_integers
from ..distance import Subspace, distance_search, find_local_groups, measure_group
from ._dimension import lrc_dimension
from ._interval import Interval
from ._locality import cadambe_mazumdar
from ._optimal import End, d_opt, dimension_ends, distance_ends, k_opt

_MOST_TERMS = 64


class LocalGroup(NamedTuple):
    """Positions on which the words lie in a code of this dimension and distance."""

    positions: tuple[int, ...]
    dimension: int
    distance: Interval


@dataclass(frozen=True)
class Shape:
    """The codes of one ``length`` over GF(q) whose local distance on each of the ``groups`` is at least the same."""

    length: int
    q: int
    groups: tuple[LocalGroup, ...] = ()
    tables: bool = True

    @property
    def array(self) -> tuple[int, int] | None:
        """The number of groups and their size, if they are of one size and cover the code."""
        m = len(self.groups)
        is_array = m > 0 and all(m * len(group.positions) == self.length for group in self.groups)
        return (m, self.length // m) if is_array else None

    @property
    def local_distance(self) -> Interval:
        """The least distance of a group."""
        distances = [group.distance for group in self.groups] or [Interval(1, 1)]
        return Interval(min(d.lower for d in distances), min(d.upper for d in distances))

    def __str__(self) -> str:
        if self.array and self.local_distance.upper > 1:
            return "{} x {} arrays with local distance {}".format(*self.array, self.local_distance)
        if self.groups and not self.array:
            return f"codes of length {self.length} with these {len(self.groups)} local groups"
        return f"linear codes of length {self.length}"

    def largest_dimension(self, d: int, effort: int = 1) -> End:
        """Return a dimension that no code of this shape and distance exceeds, and why."""
        if d > self.length:
            return 0, f"no word of length {self.length} has weight {d}"
        if self.array:
            (m, n), d0 = self.array, self.local_distance.lower
            bound = lrc_dimension(m=m, n=n, d0=d0, d=d, q=self.q, effort=effort, tables=self.tables)
            return bound.upper, f"at distance {d}, k is {bound.upper_reason}"
        plain = k_opt(n=self.length, d=d, q=self.q, tables=self.tables)
        terms = [(plain.upper, plain.reason.rpartition(" by ")[2])]
        for j, length, taken in self._shortenings(self._largest_local_dimensions()):
            most, source = dimension_ends(length, d, self.q, self.tables)[1] if d <= length else (0, "its length")
            terms.append(
                (taken + most, f"shortening {j} of the groups, and k_opt[{length}, {d}] <= {most} by {source}")
            )
        most, source = min(terms, key=lambda term: term[0])
        return most, f"at distance {d}, k is at most {most} by {source}"

    def largest_distance(self, k: int, *, real_dimension: bool = False) -> Interval:
        """Return bound (2) for these groups: for any local codes, or with ``real_dimension`` for none larger."""
        if self.array:
            (m, n), local = self.array, self.local_distance
            rows = max(group.dimension for group in self.groups) if real_dimension else None
            bound = cadambe_mazumdar(m=m, n=n, k=k, d0=local.lower, q=self.q, local_dimension=rows, tables=self.tables)
            # A larger d0 lowers the bound, so the upper end stays valid and only the lower end is in doubt.
            is_sure = local.is_exact or real_dimension
            return bound if is_sure else Interval(1, bound.upper, f"d0 >= {local.lower}; {bound.reason}")
        best = d_opt(n=self.length, k=k, q=self.q, tables=self.tables)
        lower, upper, reason = best.lower, best.upper, best.reason
        dimensions = [group.dimension for group in self.groups] if real_dimension else self._largest_local_dimensions()
        for j, length, taken in self._shortenings(dimensions):
            if taken < k:
                (least, _), (most, source) = distance_ends(length, k - taken, self.q, min(upper, length), self.tables)
                lower = min(lower, least)
                if most < upper:
                    upper, reason = most, f"j = {j} gives d_opt[{length}, {k - taken}] <= {most} by {source}"
        return Interval(lower, upper, reason)

    def _largest_local_dimensions(self) -> list[int]:
        return [dimension_ends(len(g.positions), g.distance.lower, self.q, self.tables)[1][0] for g in self.groups]

    def _shortenings(self, dimensions: list[int]) -> list[tuple[int, int, int]]:
        """Return some choices of groups to shorten: their number, the length left, and the most dimensions lost."""
        sizes = [(len(group.positions), dimension) for group, dimension in zip(self.groups, dimensions, strict=True)]
        found = []
        for order in sorted(sizes, key=lambda size: size[1] / size[0]), sorted(sizes, key=lambda size: size[::-1]):
            totals = itertools.accumulate(order, lambda a, b: (a[0] + b[0], a[1] + b[1]))
            steps = [(j, self.length - removed, taken) for j, (removed, taken) in enumerate(totals, start=1)]
            found += steps[: -_MOST_TERMS : 1 + len(steps) // _MOST_TERMS] + steps[-_MOST_TERMS:]
        return list(dict.fromkeys(found))


def has_own_groups(code: CodeLike) -> bool:
    """Say whether a code was built with rows or local groups."""
    return hasattr(code, "array_shape") or hasattr(code, "_declared_groups")


def shape_of(
    code: CodeLike, stop: Stop, groups: Iterable[Iterable[IntLike]] | None = None, *, tables: bool = True
) -> Shape:
    """Return the shape with the given groups, or else those that the code was built with, or else those found."""
    if groups is None and hasattr(code, "array_shape") and (rows := _row_code(code)):
        (m, n), distance = map(int, code.array_shape()), _distance(rows[0], stop)
        alike = (LocalGroup(tuple(range(i * n, (i + 1) * n)), rows[1], distance) for i in range(m))
        return Shape(m * n, int(code.base_ring().order()), tuple(alike), tables)
    space = Subspace.of(code)
    if groups is None and hasattr(code, "_declared_groups"):
        groups = code._declared_groups()
    if groups is not None:
        return Shape(space.length, space.q, _measured(space, _disjoint(groups, space.length), stop), tables)
    found = find_local_groups(space, stop)
    # Nearly every code has some group. They count as its locality only if they determine all its symbols.
    covered = tuple(sorted(position for group in found for position in group.positions))
    if not found or measure_group(space, covered).dimension < space.dimension:
        found = []
    measured = (LocalGroup(g.positions, g.dimension, Interval(g.distance, g.distance_upper)) for g in found)
    return Shape(space.length, space.q, tuple(measured), tables)


def _row_code(code: CodeLike) -> tuple[CodeLike, int] | None:
    """Return the local code of an array code, and the dimension that its rows can fill."""
    if hasattr(code, "u_vector"):
        u = code.u_vector().values()
        return code.horizontal_codes()[0], int(u[-1] - u[0])
    return (code.local_code(), int(code.local_code().dimension())) if hasattr(code, "local_code") else None


def _measured(space: Subspace, groups: Sequence[tuple[int, ...]], stop: Stop) -> tuple[LocalGroup, ...]:
    found, distances = [], {}
    for positions in groups:
        local = measure_group(space, positions).local
        if local.dimension == 0:
            raise ValueError(f"every word is zero on the group {list(positions)}, so it has no local distance")
        if (key := local.fingerprint()) not in distances:
            distances[key] = _distance(matrix_from_integers(space.field, local.rows), stop)
        found.append(LocalGroup(positions, local.dimension, distances[key]))
    return tuple(found)


def _distance(code: CodeLike, stop: Stop) -> Interval:
    found = distance_search(code, time_limit=stop.seconds_left(), progress=False)
    return Interval(int(found.lower), int(found.upper))


def _disjoint(groups: Iterable[Iterable[IntLike]], length: int) -> list[tuple[int, ...]]:
    if not is_iterable(groups) or not all(map(is_iterable, groups := list(groups))):
        raise TypeError("groups must be lists of positions")
    listed = [tuple(sorted(as_int(position, "a position", minimum=0) for position in group)) for group in groups]
    seen: set[int] = set()
    for position in itertools.chain(*listed):
        if position >= length:
            raise ValueError(f"a group has the position {position}, but the code has length {length}")
        if position in seen:
            raise ValueError(f"the groups must be disjoint, but position {position} occurs twice")
        seen.add(position)
    return [group for group in listed if group]
