"""Set the distance of a code beside every bound."""

from __future__ import annotations

import html
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from sage.coding.linear_code import AbstractLinearCode

from .._basics import Code, Table, as_int
from ..distance import distance_search
from ._classical import griesmer_distance, plotkin_distance, singleton_distance, sphere_packing_distance
from ._interval import Interval
from ._locality import cadambe_mazumdar, lrc_singleton_distance
from ._optimal import d_opt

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

    code: Any
    distance: Interval
    bounds: tuple[BoundComparison, ...]

    def __iter__(self) -> Iterator[BoundComparison]:
        return iter(self.bounds)

    def __getitem__(self, name: str) -> BoundComparison:
        for row in self.bounds:
            if row.name == name:
                return row
        raise KeyError(f"there is no bound {name!r}, only {', '.join(repr(row.name) for row in self.bounds)}")

    @property
    def is_optimal(self) -> bool | None:
        """Whether the distance meets the sharpest bound, or ``None`` if that is not known.

        For an array code this is bound (2) with the real dimension of the rows, and for any other code it is d_opt.
        ``True`` proves that no code with these parameters is better. For an array code, ``False`` says only that the
        distance is below the bound, which no code need reach.
        """
        return self.bounds[-1].is_met

    @property
    def meets_bound_2(self) -> bool | None:
        """Whether the distance meets bound (2) as printed; ``None`` if that is not known or the code has no rows."""
        return next((row.is_met for row in self.bounds if row.name == _BOUND_2), None)

    def to_dict(self) -> dict[str, Any]:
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
        return {"is_optimal": self.is_optimal, "meets_bound_2": self.meets_bound_2, "bounds": rows}

    def plot(self) -> Any:
        """Draw the distance beside the bounds, with :func:`eii_sage.plots.distance_bounds`."""
        from ..plots import distance_bounds

        return distance_bounds(self)

    def _table(self) -> Table:
        rows = [(row.name, row.bound, row.status, row.bound.reason) for row in self.bounds]
        return Table(["bound", "value", f"d = {self.distance}", "reason"], rows)

    def __repr__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return f"<p>{html.escape(repr(self.code))}</p>\n{self._table().html()}"


def compare(code: Code, *, distance: Any = None, time_limit: float | None = None, tables: bool = True) -> Comparison:
    """Return the minimum distance of a linear code beside every bound on it.

    INPUT:

    - ``code`` -- a Sage linear code; an EII code is also compared with bounds (1) and (2)
    - ``distance`` -- its distance if that is known, as an integer or as anything with ``lower`` and ``upper``
    - ``time_limit`` -- seconds for each distance search, after which its interval is used
    - ``tables`` -- whether to use Brouwer's tables, where GUAVA is installed

    OUTPUT: a :class:`Comparison`

    EXAMPLES::

        >>> from eii_sage import bounds, paper
        >>> comparison = bounds.compare(paper.code("Example 23"))
        >>> comparison.distance, comparison["Griesmer"].bound, comparison["Bound (2)"].bound, comparison.is_optimal
        (24, 32, 24, True)
    """
    if not isinstance(code, AbstractLinearCode):
        raise TypeError(f"code must be a Sage linear code, not {type(code).__name__}")
    if hasattr(code, "symbol_size") and code.symbol_size() != 1:
        raise ValueError(f"the bounds count field elements, but the code's symbols have size {code.symbol_size()}")
    if code.dimension() == 0:
        raise ValueError("the zero code has no distance to compare")
    d = _as_interval(distance_search(code, time_limit=time_limit) if distance is None else distance)
    n, k, q = int(code.length()), int(code.dimension()), int(code.base_ring().order())
    values = {
        "Singleton": _exactly(singleton_distance(n=n, k=k)),
        "Plotkin": _exactly(plotkin_distance(n=n, k=k, q=q)),
        "Hamming": _exactly(sphere_packing_distance(n=n, k=k, q=q)),
        "Griesmer": _exactly(griesmer_distance(n=n, k=k, q=q)),
        _BEST_LINEAR: d_opt(n=n, k=k, q=q, tables=tables),
        **(_locality_bounds(code, time_limit, tables) if hasattr(code, "array_shape") else {}),
    }
    return Comparison(code, d, tuple(_judge(name, bound, d) for name, bound in values.items()))


def _locality_bounds(code: Code, time_limit: float | None, tables: bool) -> dict[str, Interval]:
    (m, n), u, k = code.array_shape(), code.u_vector().values(), code.dimension()
    local = distance_search(code.horizontal_codes()[0], time_limit=time_limit)
    array = {"m": m, "n": n, "k": k, "q": code.base_ring(), "tables": tables}
    printed = cadambe_mazumdar(**array, d0=local.lower)
    if not local.is_exact:
        # A larger d0 lowers the bound, so the upper end stays valid and only the lower end is in doubt.
        printed = Interval(1, printed.upper, f"d0 >= {local.lower}; {printed.reason}")
    return {
        "Bound (1)": _exactly(lrc_singleton_distance(m=m, n=n, k=k, h=u[0]), f"h = {u[0]}"),
        _BOUND_2: printed,
        _REAL_BOUND_2: cadambe_mazumdar(**array, d0=local.lower, local_dimension=u[-1] - u[0]),
    }


def _judge(name: str, bound: Interval, d: Interval) -> BoundComparison:
    if d.lower > bound.upper:
        raise ValueError(f"no such code has the distance {d}: it exceeds {name}, which is at most {bound.upper}")
    if d.lower > bound.lower:
        bound = Interval(d.lower, bound.upper, f"{bound.reason}; this code reaches {d.lower}")
    status = "meets" if d.lower == bound.upper else "below" if d.upper < bound.lower else "not known"
    return BoundComparison(name, bound, status)


def _exactly(value: int, reason: str = "") -> Interval:
    return Interval(value, value, reason)


def _as_interval(distance: Any) -> Interval:
    is_interval = hasattr(distance, "upper") and not isinstance(distance, str)
    ends = (distance.lower, distance.upper) if is_interval else (distance, distance)
    lower = as_int(ends[0], "distance", minimum=1)
    return Interval(lower, as_int(ends[1], "the upper end of distance", minimum=lower))
