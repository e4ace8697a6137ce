"""The codes that a search found, and what it proved about the others."""

from __future__ import annotations

import functools
import html
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from .. import bounds
from .._basics import Code, Table
from ..bounds import LONGEST_TABULATED, table_bounds
from ..codes import EIICode, short_u
from ..distance import DEFAULT_MEMORY_LIMIT, DistanceResult, open_resources, search
from ._constructions import Request
from ._judge import Judge
from ._space import Design
from ._verdicts import Verdict, on_dimension, on_distance

_FORMAT = "eii_sage search"
_VERSION = 1
# In the engine's estimated seconds, which are the same on every run.
_MEASURING_EFFORT = 1.0


def proved_distance(code: Code, known: int, effort: float, time_limit: float | None) -> DistanceResult:
    """Prove again the distance that a code is ``known`` to reach, and spend ``effort`` on settling the exact one."""
    # One thread, so that an unsettled interval is the same on every machine.
    with open_resources(1, None, time_limit, False, DEFAULT_MEMORY_LIMIT) as resources:
        result = search(code, resources, effort=effort)
        return result if result.lower >= known else search(code, resources, target=known)


class BestCode:
    """One row of :class:`SearchResults`.

    - ``code`` -- the :class:`~eii_sage.EIICode`, built on first use
    - ``distance`` -- its :class:`~eii_sage.distance.DistanceResult`, with witness and proof; an interval if about a
      second's search does not settle it
    - ``u``, ``dimension``, ``designed_distance``, ``local_distance`` -- known without building the code
    - ``average_erasures`` -- the mean number of random erasures that the staged decoder corrects
    - ``bound`` -- the Cadambe-Mazumdar bound (2), as an interval
    - ``optimal_in_distance``, ``optimal_in_dimension`` -- a :class:`Verdict` each, worked out on first use
    """

    def __init__(self, judge: Judge, design: Design, *, is_one_of_many: bool = False) -> None:
        space = judge.space
        self._field, self._verdict_effort = space.field, int(not is_one_of_many)
        self._parameters = {"q": space.q, "m": space.m, "n": space.n}
        self._makers: dict[str, Callable[[], Any]] = {
            "code": functools.partial(space.code, design),
            "average_erasures": functools.partial(space.average, design),
            "_names": functools.partial(space.component_names, design),
        }
        self._lower, self._upper = judge.lower(design), judge.upper(design)
        self._kind = "II" if design.levels[-1].redundancy == 0 else "EII"
        self._kind += "-PC" * space.menus[design.menu].verticals.is_product
        self._local_dimension = space.n - design.levels[0].low
        self._is_measured = False
        self.u, self.dimension = space.u(design), space.dimension(design)
        self.designed_distance = space.designed_distance(design)
        self.local_distance = space.component_distances(design)[0][0]

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), **{name: getattr(self, name) for name in self._makers}, "_makers": {}}

    @functools.cached_property
    def code(self) -> EIICode:
        return self._makers["code"]()

    @functools.cached_property
    def average_erasures(self) -> float:
        return self._makers["average_erasures"]()

    @functools.cached_property
    def _names(self) -> tuple[list[str], list[str]]:
        return self._makers["_names"]()

    @functools.cached_property
    def distance(self) -> DistanceResult:
        return self._search(None)

    def _search(self, time_limit: float | None) -> DistanceResult:
        return proved_distance(self.code, self._lower, _MEASURING_EFFORT, time_limit)

    def _measure(self, time_limit: float | None) -> DistanceResult:
        result = self._search(time_limit)
        self._lower, self._upper = max(self._lower, int(result.lower)), int(result.upper)
        self._is_measured = True
        return result

    @functools.cached_property
    def bound(self) -> bounds.Interval:
        q, m, n = self._parameters.values()
        return bounds.cadambe_mazumdar(q=q, m=m, n=n, k=self.dimension, d0=self.local_distance)

    def _judged(self, verdict: Callable[[Request, int, int, int], Verdict]) -> Verdict:
        request = Request(self._field, self._parameters["m"], self._parameters["n"], self.local_distance, self._lower)
        return verdict(request, self.dimension, self._upper, self._verdict_effort)

    @functools.cached_property
    def optimal_in_distance(self) -> Verdict:
        return self._judged(on_distance)

    @functools.cached_property
    def optimal_in_dimension(self) -> Verdict:
        return self._judged(on_dimension)

    @property
    def is_optimal(self) -> bool | None:
        """Whether the distance is optimal: ``optimal_in_distance.is_optimal``."""
        return self.optimal_in_distance.is_optimal

    def to_dict(self) -> dict[str, Any]:
        """Return the row as plain values. ``upper`` is ``None`` where no word was looked for."""
        q, length = self._parameters["q"], self._parameters["m"] * self._parameters["n"]
        is_listed = length <= LONGEST_TABULATED.get(q, 0) and table_bounds(length, self.dimension, q) is not None
        horizontal, vertical = self._names
        return {
            **self._parameters,
            "kind": self._kind,
            "u": list(self.u),
            "horizontal": horizontal,
            "vertical": vertical,
            "length": length,
            "k": self.dimension,
            "designed_distance": self.designed_distance,
            "lower": self._lower,
            "upper": self._upper if self._is_measured or self._lower == self._upper else None,
            "local_distance": self.local_distance,
            # A lost symbol follows from an information set of its row that avoids it.
            "locality": self._local_dimension if self.local_distance > 1 else None,
            "average_erasures": self.average_erasures,
            "bound": {"lower": max(self.bound.lower, self._lower), "upper": self.bound.upper},
            "best_linear": bounds.d_opt(n=length, k=self.dimension, q=q).lower if is_listed else None,
            "is_optimal": self.is_optimal,
            "optimal_in_distance": self.optimal_in_distance.to_dict(),
            "optimal_in_dimension": self.optimal_in_dimension.to_dict(),
        }

    def _n_k_d(self) -> str:
        is_bounded = self._is_measured or self._lower == self._upper
        distance = _interval(self._lower, self._upper) if is_bounded else f"≥{self._lower}"
        return f"[{self._parameters['m'] * self._parameters['n']},{self.dimension},{distance}]"

    def _cells(self) -> list[object]:
        row = self.to_dict()
        lower, bound = row["lower"], row["bound"]
        return [
            short_u(self.u),
            self._kind,
            "; ".join(row["horizontal"]),
            "; ".join(row["vertical"]),
            self._n_k_d(),
            self.local_distance,
            row["locality"],
            f"{self.average_erasures:.2f}",
            _interval(bound["lower"], bound["upper"]),
            _interval(max(0, bound["lower"] - self._upper), bound["upper"] - lower),
            row["best_linear"],
            repr(self.optimal_in_distance),
            repr(self.optimal_in_dimension),
        ]

    def __repr__(self) -> str:
        return f"{self._n_k_d()} {self._kind} code over GF({self._parameters['q']}) with u = {short_u(self.u)}"

    def _repr_html_(self) -> str:
        return Table(_HEADER, [self._cells()]).html()


_HEADER = (
    *("u", "kind", "horizontal", "vertical", "[N,k,d]", "d0", "locality", "erasures"),
    *("bound (2)", "gap", "best linear", "optimal in d", "optimal in k"),
)


@dataclass(frozen=True, repr=False)
class SearchResults(Sequence[BestCode]):
    """The rows that :func:`best_codes` found, best first. It prints as a table with its conclusion."""

    rows: tuple[BestCode, ...]
    """The codes."""
    space: str
    """The codes that were considered."""
    exhausted_by: str | None
    """By which measure no code of ``space`` is better: ``"true distance"``, ``"designed distance"`` or ``None``."""
    conclusion: str
    """What was proved, and what was not."""
    stopped_by: str | None
    """``"the time limit"`` or ``"Ctrl-C"`` if the search was cut short."""

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, index: Any) -> Any:
        return self.rows[index]

    def _table(self) -> Table:
        return Table(_HEADER, (row._cells() for row in self.rows))

    def _remarks(self) -> list[str]:
        return [f"Searched: {self.space}.", self.conclusion]

    def _narrow_tables(self) -> list[Table]:
        """A screen has no room for the components beside the figures, so they stand below them."""
        cells = [row._cells() for row in self.rows]
        figures = Table(["", _HEADER[0], _HEADER[1], *_HEADER[4:]], [[i, *c[:2], *c[4:]] for i, c in enumerate(cells)])
        components = Table(["", *_HEADER[2:4]], [[i, *c[2:4]] for i, c in enumerate(cells)])
        return [figures, components] if cells else []

    def __repr__(self) -> str:
        return "\n\n".join([*(table.text() for table in self._narrow_tables()), "\n".join(self._remarks())])

    def _repr_html_(self) -> str:
        remarks = (f"<p>{html.escape(remark)}</p>" for remark in self._remarks())
        return "\n".join([*(table.html() for table in self._narrow_tables()), *remarks])

    def to_csv(self) -> str:
        """Return the table as CSV."""
        return self._table().csv()

    def to_latex(self) -> str:
        """Return the table as a LaTeX ``tabular``."""
        return self._table().latex()

    def to_json(self) -> str:
        """Return the rows and the conclusion as versioned JSON."""
        facts = {name: getattr(self, name) for name in ("space", "exhausted_by", "conclusion", "stopped_by")}
        codes = [row.to_dict() for row in self.rows]
        return json.dumps({"format": _FORMAT, "version": _VERSION, **facts, "codes": codes})


def _interval(lower: int, upper: int) -> str:
    return repr(bounds.Interval(lower, upper))
