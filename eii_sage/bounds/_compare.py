"""Set the distance of a code beside every bound."""

from __future__ import annotations

import dataclasses
import functools
import html
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .._basics import Code, CodeLike, FieldLike, IntLike, ProvedRange, Scheduler, Seconds, Table
from ..distance import distance_search
from ._classical import griesmer_distance, plotkin_distance, singleton_distance, sphere_packing_distance
from ._interval import Interval, as_distance
from ._locality import lrc_singleton_distance
from ._optimal import d_opt
from ._parameters import as_linear_code
from ._shape import Shape, has_own_groups, shape_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BEST_LINEAR, _BOUND_2, _REAL_BOUND_2 = "d_opt", "Bound (2)", "Bound (2), real dimension"
_IS_MET = {"meets": True, "below": False, "not known": None}


@dataclass(frozen=True)
class BoundComparison:
    """One bound: its ``name``, its value as the interval ``bound``, and a ``status``.

    The status is ``"meets"`` if the distance equals the bound, ``"below"`` if it is provably smaller, and
    ``"not known"`` if the intervals leave both open.
    """

    name: str
    bound: Interval
    status: str

    @property
    def is_met(self) -> bool | None:
        """The status as ``True``, ``False`` or ``None``."""
        return _IS_MET[self.status]


@dataclass(frozen=True, repr=False)
class Comparison:
    """The ``distance`` of a ``code`` beside its ``bounds``. Iterate over it, or index it by a bound's name."""

    code: Code
    distance: Interval
    bounds: tuple[BoundComparison, ...]
    _shape: Shape | None = dataclasses.field(default=None, compare=False)

    def __iter__(self) -> Iterator[BoundComparison]:
        return iter(self.bounds)

    def __getitem__(self, name: str) -> BoundComparison:
        for row in self.bounds:
            if row.name == name:
                return row
        raise KeyError(f"there is no bound {name!r}, only {', '.join(repr(row.name) for row in self.bounds)}")

    @property
    def is_optimal(self) -> bool | None:
        """Whether the code is optimal in distance, or ``None`` if that is not known.

        ``True`` proves that no code of this dimension and these local groups has a larger distance. ``False`` says that
        the distance is below the last bound in the table, which with local groups no code need reach.
        :func:`eii_sage.verify.optimality` looks for a better code, and judges the dimension too.
        """
        return any(row.is_met for row in self.bounds) or self.sharper_bound is not None or self.bounds[-1].is_met

    @functools.cached_property
    def sharper_bound(self) -> str | None:
        """How :func:`lrc_dimension` excludes a larger distance, if it does and no bound in the table is met."""
        if self._shape is None or not self._shape.groups or any(row.is_met for row in self.bounds):
            return None
        most, reason = self._shape.largest_dimension(self.distance.lower + 1)
        return f"Optimal in distance among {self._shape}: {reason}." if most < self.code.dimension() else None

    @property
    def meets_bound_2(self) -> bool | None:
        """Whether the distance meets bound (2) as printed; ``None`` if that is not known or it has no rows."""
        return next((row.is_met for row in self.bounds if row.name == _BOUND_2), None)

    def to_dict(self) -> dict[str, object]:
        """Return the comparison as plain values, ready for JSON."""
        rows = [
            {
                "name": r.name,
                "lower": r.bound.lower,
                "upper": r.bound.upper,
                "status": r.status,
                "reason": r.bound.reason,
            }
            for r in self.bounds
        ]
        verdicts = {name: getattr(self, name) for name in ("is_optimal", "meets_bound_2", "sharper_bound")}
        return {**verdicts, "bounds": rows}

    def plot(self) -> Figure:
        """Draw the distance beside the bounds, with :func:`eii_sage.plots.distance_bounds`."""
        from ..plots import distance_bounds

        return distance_bounds(self)

    def _table(self) -> Table:
        rows = [(row.name, row.bound, row.status, row.bound.reason) for row in self.bounds]
        return Table(["bound", "value", f"d = {self.distance}", "reason"], rows)

    def __repr__(self) -> str:
        return "\n".join(filter(None, [self._table().text(), self.sharper_bound]))

    def _repr_html_(self) -> str:
        sharper = f"\n<p>{html.escape(self.sharper_bound)}</p>" if self.sharper_bound else ""
        return f"<p>{html.escape(repr(self.code))}</p>\n{self._table().html()}{sharper}"


def compare(
    code: CodeLike,
    *,
    distance: IntLike | ProvedRange | None = None,
    time_limit: Seconds | None = None,
    tables: bool = True,
    groups: Iterable[Iterable[IntLike]] | None = None,
    field: FieldLike | None = None,
) -> Comparison:
    """Return the minimum distance of a linear code beside every bound on it.

    INPUT:

    - ``code`` -- a linear code, or a generator matrix in any form that :func:`~eii_sage.distance_search` takes
    - ``distance`` -- its distance if that is known, as an integer or as anything with ``lower`` and ``upper``
    - ``time_limit`` -- seconds for the distance, and again for the local groups, after which intervals are used
    - ``tables`` -- whether to use Brouwer's tables, where GUAVA is installed
    - ``groups`` -- disjoint lists of positions, for bounds (1) and (2). By default they are those that the code was
      built with. In any other code they are looked for, unless it meets d_opt.
    - ``field`` -- the field or its order, for an array or a list of integers

    OUTPUT: a :class:`Comparison`

    EXAMPLES::

        >>> from eii_sage import bounds, paper
        >>> comparison = bounds.compare(paper.code("Example 23"))
        >>> comparison.distance, comparison["Griesmer"].bound, comparison["Bound (2)"].bound, comparison.is_optimal
        (24, 32, 24, True)
    """
    code = as_linear_code(code, field)
    d = as_distance(distance_search(code, time_limit=time_limit) if distance is None else distance)
    n, k, q = int(code.length()), int(code.dimension()), int(code.base_ring().order())
    values = {
        "Singleton": _exactly(singleton_distance(n=n, k=k)),
        "Plotkin": _exactly(plotkin_distance(n=n, k=k, q=q)),
        "Hamming": _exactly(sphere_packing_distance(n=n, k=k, q=q)),
        "Griesmer": _exactly(griesmer_distance(n=n, k=k, q=q)),
        _BEST_LINEAR: d_opt(n=n, k=k, q=q, tables=tables),
    }
    shape = None
    if groups is not None or has_own_groups(code) or d.lower < values[_BEST_LINEAR].upper:
        shape = shape_of(code, Scheduler(threads=1, time_limit=time_limit).clock, groups, tables=tables)
        # The rows of an EII code may fill less than their code, whose redundancy bound (1) takes.
        h = int(code.u_vector().values()[0]) if groups is None and hasattr(code, "u_vector") else None
        values |= _locality_bounds(shape, k, h)
    return Comparison(code, d, tuple(_judge(name, bound, d) for name, bound in values.items()), shape)


def _locality_bounds(shape: Shape, k: int, h: int | None) -> dict[str, Interval]:
    values = {}
    if shape.array:
        m, n = shape.array
        h = n - max(group.dimension for group in shape.groups) if h is None else h
        values["Bound (1)"] = _exactly(lrc_singleton_distance(m=m, n=n, k=k, h=h), f"h = {h}")
        values[_BOUND_2] = shape.largest_distance(k)
    if shape.groups:
        values[_REAL_BOUND_2] = shape.largest_distance(k, real_dimension=True)
    return values


def _judge(name: str, bound: Interval, d: Interval) -> BoundComparison:
    if d.lower > bound.upper:
        raise ValueError(f"no such code has the distance {d}: it exceeds {name}, which is at most {bound.upper}")
    if d.lower > bound.lower:
        bound = Interval(d.lower, bound.upper, f"{bound.reason}; this code reaches {d.lower}")
    status = "meets" if d.lower == bound.upper else "below" if d.upper < bound.lower else "not known"
    return BoundComparison(name, bound, status)


def _exactly(value: int, reason: str = "") -> Interval:
    return Interval(value, value, reason)
