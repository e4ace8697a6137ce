"""The public search for the best codes of a shape."""

from __future__ import annotations

import contextlib
import functools
import math
from collections.abc import Iterable

from .._basics import Code, ExecutorLike, FieldLike, FileName, as_int
from ._climb import Climb
from ._components import OwnHorizontal
from ._judge import Judge, OutOfEffort
from ._pareto import Front
from ._reach import designed_best, designed_dimension, designed_distance
from ._results import BestCode, SearchResults
from ._space import Design, Space
from ._sweep import as_effort, open_sweep
from ._version_1 import read_search

_TRUE, _DESIGNED = "true distance", "designed distance"


def best_codes(
    field: FieldLike,
    m: int,
    n: int,
    *,
    distance: int | None = None,
    dimension: int | None = None,
    local_distance: int = 2,
    kind: str = "EII",
    horizontal: Iterable[OwnHorizontal] = (),
    vertical: Iterable[Code] = (),
    components: str = "all",
    count: int = 3,
    effort: float = 1,
    time_limit: float | None = None,
    threads: int | None = None,
    executor: ExecutorLike | None = None,
    checkpoint: FileName | None = None,
    progress: bool | None = None,
) -> SearchResults:
    """Return the best EII codes of m x n symbols, best first.

    With ``distance`` the dimension is maximised, and with ``dimension`` alone the distance. With neither, the result
    is the Pareto front of dimension, distance and average correctable erasures.

    The designed distance of Theorem 15 is optimised exactly. Then true distances are computed for the codes that
    might still be better, as far as ``effort`` allows. The result says which of the two measures was exhausted.

    INPUT:

    - ``field`` -- a finite field or its order
    - ``m``, ``n`` -- the number of rows and their length
    - ``distance``, ``dimension`` -- the least that is acceptable
    - ``local_distance`` -- the least distance of the rows' code
    - ``kind`` -- ``"EII"`` for all codes, or only ``"II"``, ``"EII-PC"`` or ``"II-PC"`` codes
    - ``horizontal`` -- your own codes of length n, to add to the families; a list within the list is a nested chain
    - ``vertical`` -- your own codes of length m: linear over the field or an extension, or additive
    - ``components`` -- ``"classical"`` leaves out the further codes of :func:`~eii_sage.families.best_vertical`
    - ``count`` -- the most rows to return; a Pareto front is returned whole
    - ``effort`` -- scales the work on true distances: 0 for none, ``math.inf`` to exhaust them at any cost. It is
      counted and not timed, so the result does not depend on the machine.
    - ``time_limit``, ``threads``, ``executor``, ``checkpoint``, ``progress`` -- as for
      :func:`~eii_sage.distance_search`. The time limit and Ctrl-C both return the best codes so far.

    OUTPUT: :class:`SearchResults`. ``ValueError`` names the bound that rules a request out, or says that no known
    components meet it.

    EXAMPLES::

        >>> from eii_sage import search
        >>> results = search.best_codes(GF(2), 5, 16, distance=24, local_distance=6)
        >>> results[0].code, results[0].distance
        ([80, 20] 3-level EII code over GF(2), 24)
        >>> results.exhausted_by
        'true distance'
    """
    distance = None if distance is None else as_int(distance, "distance", minimum=1)
    dimension = None if dimension is None else as_int(dimension, "dimension", minimum=1)
    count, effort = as_int(count, "count", minimum=1), as_effort(effort)
    with open_sweep(threads, executor, time_limit, progress) as sweep:
        space = Space(field, m, n, local_distance, kind, horizontal, vertical, components)
        if obstacle := space.obstacle(dimension or 1, distance or 1):
            raise ValueError(f"no such code exists: {obstacle}")
        if checkpoint is not None:
            request = distance, dimension, effort
            version_1 = functools.partial(read_search, space, sweep, *request)
            sweep.resume(checkpoint, kind="search", request=(space.identity(), request), version_1=version_1)
        judge = Judge(space, sweep, effort)
        if distance is None and dimension is None:
            return _pareto_front(judge)
        return _Optimum(judge, distance, dimension).results(count)


class _Optimum:
    """The search for the largest dimension with a given distance, or the largest distance with a given dimension."""

    def __init__(self, judge: Judge, distance: int | None, dimension: int | None) -> None:
        self._judge, self._space = judge, judge.space
        self._distance, self._dimension = distance, dimension or 1
        self._climbs: list[Climb] = []
        self._is_settled = False

    def results(self, count: int) -> SearchResults:
        space, sweep = self._space, self._judge.sweep
        start = self._distance or max(designed_distance(space, self._dimension), 1)
        designs = [design for design in designed_best(space, start) if space.dimension(design) >= self._dimension]
        with sweep.until_stopped(), contextlib.suppress(OutOfEffort):
            self._is_settled = self._climb(start, designs)
        designs = [design for climb in self._climbs for design in climb.found][::-1] + designs
        by_u = {space.u(design): design for design in reversed(designs)}
        rows = [BestCode(self._judge, design) for design in designs if by_u[space.u(design)] == design][:count]
        if not rows and not sweep.stopped_by:
            raise ValueError(self._shortfall())
        with sweep.until_stopped():
            for row in rows if not sweep.stopped_by else ():
                result = row._measure(sweep.time_limit())
                sweep.check_clock()
                row.distance = result
        rows.sort(key=lambda row: (-row.dimension, -row._lower)[:: 1 if self._distance else -1])
        return SearchResults(tuple(rows), space.describe(), *self._conclusion(rows), sweep.stopped_by)

    def _climb(self, distance: int, designs: list[Design]) -> bool:
        """Improve on the designed optimum, and return whether nothing better is left."""
        if self._distance:
            return self._run(distance, self._space.dimension(designs[0]) if designs else self._dimension - 1)
        distance += bool(designs)
        while True:
            is_settled = self._run(distance, self._dimension - 1, first_only=True)
            if not self._climbs[-1].found:
                return is_settled
            distance = self._judge.lower(self._climbs[-1].found[-1]) + 1

    def _run(self, distance: int, floor: int, *, first_only: bool = False) -> bool:
        self._climbs.append(Climb(self._judge, distance, floor))
        if self._space.obstacle(floor + 1, distance):
            return True
        return self._judge.can_try and self._climbs[-1].run(first_only=first_only)

    def _shortfall(self) -> str:
        space = self._space
        most = designed_dimension(space, self._distance or 1)
        request = f"k ≥ {self._dimension}" + f" and d ≥ {self._distance}" * bool(self._distance)
        measure = "" if self._is_settled else " by their designed distance (a larger effort tries more true distances)"
        return (
            f"no bound here rules out {request} with local distance {space.local_distance}, but no known components "
            f"meet it{measure}; their designed distance allows k = {most}. Add your own with horizontal= and vertical="
        )

    def _conclusion(self, rows: list[BestCode]) -> tuple[str, str]:
        """Return the measure that was exhausted, and the sentence that says so."""
        if not rows:
            return _DESIGNED, f"No code was found before {self._judge.sweep.stopped_by} stopped the search."
        better = (rows[0].dimension + 1, self._distance) if self._distance else (self._dimension, rows[0]._lower + 1)
        claim = f"k ≥ {better[0]} and d ≥ {better[1]}"
        if obstacle := self._space.obstacle(*better):
            return _TRUE, f"No linear code of this shape and local distance has {claim}: {obstacle}."
        if self._is_settled:
            return _TRUE, f"None of these has {claim}, by true distance. A code outside them may."
        return _DESIGNED, f"None of these has {claim} by its designed distance. {_why_open(self._judge)}"


def _pareto_front(judge: Judge) -> SearchResults:
    front, sweep, measure = Front(judge), judge.sweep, None
    with sweep.until_stopped(), contextlib.suppress(OutOfEffort):
        front.weigh()
        measure = _DESIGNED
        if judge.can_try and not front.part and front.designs() and front.settle():
            measure = _TRUE
    rows = tuple(BestCode(judge, design, is_one_of_many=True) for design in front.designs())
    if not rows and not sweep.stopped_by:
        raise ValueError(f"no known components give a local distance of {judge.space.local_distance}")
    conclusion = (
        f"Each of these is matched or beaten by a row in dimension, {measure} and average correctable erasures at once."
    )
    if measure is None:
        conclusion = f"The front is not complete, because {sweep.stopped_by} stopped the search."
    elif measure == _DESIGNED:
        conclusion += f" {'A larger effort may take in more codes.' if front.part else _why_open(judge)}"
    space = f"among {judge.space.describe()}: {front.part}" if front.part else judge.space.describe()
    return SearchResults(rows, space, measure, conclusion, sweep.stopped_by)


def _why_open(judge: Judge) -> str:
    if not judge.can_try:
        return "True distances were not searched at this size, field and effort, and may be larger."
    if judge.sweep.stopped_by:
        return f"True distances were not exhausted, because {judge.sweep.stopped_by} stopped the search."
    more = "" if math.isinf(judge.effort) else "; a larger effort goes on"
    return f"True distances were not exhausted in {judge.trials} trials{more}."
