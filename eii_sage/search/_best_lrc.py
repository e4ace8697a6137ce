"""The public search for the best array code of a shape, EII or not."""

from __future__ import annotations

import contextlib
import functools
import html
import itertools
import json
import math

from .. import bounds
from .._basics import Code, ExecutorLike, FieldLike, FileName, IntLike, Seconds, Stop, as_int, modulus_coefficients
from ..distance import DistanceResult
from ._climb import Climb
from ._constructions import Candidate, Request, constructions
from ._explore import Explorer
from ._judge import Judge, OutOfEffort
from ._reach import designed_best
from ._results import proved_distance
from ._space import Design, Space
from ._sweep import Sweep, as_effort, open_sweep

_FORMAT, _VERSION = "eii_sage best array code", 1
_ROUNDS = 4
_MOST_PATIENCE = 40
_MEASURING_EFFORT = 0.2
# With less time than this, the upper bound's tables and linear programme wait until the codes are built.
_AMPLE_SECONDS = 20.0
_SECONDS_FOR_THE_BOUND = 3.0
# The share of a time limit that the search may use. The rest is for building the code and proving its distance.
_SEARCH_SHARE = 0.8


class BestLRC:
    """What :func:`best_lrc` found.

    - ``code`` -- an :class:`~eii_sage.EIICode` if one is as good as any, and else a code of :mod:`eii_sage.lrc`
    - ``distance`` -- its :class:`~eii_sage.distance.DistanceResult`, whose lower end is at least the request's
    - ``dimension``, ``method`` -- its dimension, and how it is made
    - ``upper``, ``reason`` -- a dimension that no code of this shape and these distances exceeds, and why
    - ``stopped_by`` -- ``"the time limit"`` or ``"Ctrl-C"`` if the search was cut short. If no time was left for the
      code or its distance, they are worked out on first use.
    """

    def __init__(self, request: Request, best: Candidate, upper: int, reason: str, stopped_by: str | None) -> None:
        self._request, self._build = request, best.build
        self.dimension, self.method = best.dimension, best.method
        self.upper, self.reason, self.stopped_by = upper, reason, stopped_by

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "code": self.code, "_build": None}

    @functools.cached_property
    def code(self) -> Code:
        return self._build()

    @functools.cached_property
    def distance(self) -> DistanceResult:
        return self._prove(self.code, None)

    def _prove(self, code: Code, time_limit: float | None) -> DistanceResult:
        result = proved_distance(code, self._request.distance, _MEASURING_EFFORT, time_limit)
        if result.upper < self._request.distance or code.dimension() != self.dimension:
            raise RuntimeError(f"internal error: {self.method} gave a {code} with d = {result}")
        return result

    @property
    def is_optimal_in_dimension(self) -> bool | None:
        """``True`` if ``dimension`` is proved to be the largest, and ``None`` while there is a gap."""
        return self.dimension == self.upper or None

    def to_dict(self) -> dict[str, object]:
        """Return the result as plain values."""
        _, m, n, local_distance, _ = self._request
        return {
            **{"q": self._request.q, "m": m, "n": n, "local_distance": local_distance, "length": m * n},
            "k": self.dimension,
            "distance": {"lower": int(self.distance.lower), "upper": int(self.distance.upper)},
            **{name: getattr(self, name) for name in ("method", "upper", "reason", "is_optimal_in_dimension")},
            "proof": list(self.distance.proof),
            "stopped_by": self.stopped_by,
        }

    def to_json(self) -> str:
        """Return the result as versioned JSON."""
        return json.dumps({"format": _FORMAT, "version": _VERSION, **self.to_dict()})

    def __repr__(self) -> str:
        request = self._request
        verdict = "Optimal in dimension" if self.is_optimal_in_dimension else f"Open by {self.upper - self.dimension}"
        lines = [
            f"{self.code} with d = {self.distance}: {self.method}",
            f"{verdict}: for {request.m} x {request.n} arrays with local distance {request.local_distance} and "
            f"d ≥ {request.distance}, k is {self.reason}.",
        ]
        return "\n".join(lines + [f"The search was stopped by {self.stopped_by}."] * bool(self.stopped_by))

    def _repr_html_(self) -> str:
        return "".join(f"<p>{html.escape(line)}</p>" for line in repr(self).splitlines())


def best_lrc(
    field: FieldLike,
    m: IntLike,
    n: IntLike,
    *,
    distance: IntLike,
    local_distance: IntLike = 2,
    effort: float = 1,
    seed: IntLike = 0,
    time_limit: Seconds | None = None,
    threads: IntLike | None = None,
    executor: ExecutorLike | None = None,
    checkpoint: FileName | None = None,
    progress: bool | None = None,
) -> BestLRC:
    """Return the m x n array code of the largest dimension that can be found, EII or not.

    It starts from the atlas, the constructions and the search of :func:`best_codes`, and then looks for a larger code
    at random. It ends early when it meets the upper bound.

    INPUT:

    - ``field`` -- a finite field or its order
    - ``m``, ``n`` -- the number of rows and their length
    - ``distance``, ``local_distance`` -- the least weights of a non-zero array and of a non-zero row
    - ``effort`` -- scales the searches, by a few seconds a unit: 0 for none, ``math.inf`` to go on until the time
      limit. For a cell of the atlas the first unit is skipped, so by default it comes back at once.
    - ``seed`` -- for the random searches. The result depends on it and on ``effort``, but not on the workers.
    - ``time_limit``, ``threads``, ``executor``, ``checkpoint``, ``progress`` -- as for :func:`best_codes`. A checkpoint
      also serves a later run with more effort.

    OUTPUT: a :class:`BestLRC`. ``ValueError`` says why only the zero code meets a request.

    EXAMPLES::

        >>> from eii_sage import search
        >>> best = search.best_lrc(GF(13), 3, 4, distance=6)
        >>> best.code, best.distance, best.upper
        ([12, 6] Tamo-Barg code over GF(13), 6, 6)
    """
    request = Request.checked(field, m, n, local_distance, distance)
    effort, seed = as_effort(effort), as_int(seed, "seed")
    if request.local_distance > request.n or request.distance > request.m * request.n:
        raise ValueError(
            f"no such code exists: by the Singleton bound, {request.m} x {request.n} arrays have a local distance of "
            f"at most {request.n} and a distance of at most {request.m * request.n}"
        )
    with open_sweep(threads, executor, time_limit, progress, share=_SEARCH_SHARE) as sweep:
        if checkpoint is not None:
            identity = request.q, modulus_coefficients(request.field), request[1:]
            sweep.resume(checkpoint, kind="array code search", request=identity)
        hunt = Hunt(request, sweep)
        hunt.start()
        with sweep.until_stopped():
            if request.cell() is None:
                hunt.construct()
                hunt.climb(effort and max(effort, 1))
                hunt.sharpen()
            hunt.explore(effort - (request.cell() is not None), seed)
        result = BestLRC(request, hunt.best, hunt.upper, hunt.reason, sweep.stopped_by)
        if sweep.stopped_by != "Ctrl-C" and sweep.whole_time_limit() != 0:
            with contextlib.suppress(KeyboardInterrupt):
                proved = result._prove(result.code, sweep.whole_time_limit())
                if proved.lower >= request.distance:
                    result.distance = proved
        return result


class Hunt:
    """The stages of the search. ``best`` is the largest code so far, and the earliest of those that tie."""

    best: Candidate

    def __init__(self, request: Request, sweep: Sweep) -> None:
        self._request, self._sweep = request, sweep

    @functools.cached_property
    def _space(self) -> Space:
        return Space(*self._request[:4])

    def start(self) -> None:
        """Get a first code and the upper bound, whatever the clock says."""
        request = self._request
        if cell := request.cell():
            self.best = Candidate.of(request.field, cell.dimension, cell._recipe)
            self.upper, self.reason = cell.upper, cell.reason
            return
        self.best = self._eii(designed_best(self._space, request.distance)[0])
        seconds = self._sweep.time_limit()
        self._bound(is_sharp=seconds is None or seconds >= _AMPLE_SECONDS)

    def _bound(self, *, is_sharp: bool) -> None:
        q, (_, m, n, d0, d) = self._request.q, self._request
        bound = bounds.lrc_dimension(m=m, n=n, d0=d0, d=d, q=q, effort=int(is_sharp), tables=is_sharp)
        self.upper, self.reason, self._is_sharp = int(bound.upper), bound.upper_reason, is_sharp

    def sharpen(self) -> None:
        """Make up for a quick first bound, if there is time."""
        if (
            not self._is_sharp
            and self.best.dimension < self.upper
            and (self._sweep.time_limit() or 0) >= _SECONDS_FOR_THE_BOUND
        ):
            self._bound(is_sharp=True)

    def _eii(self, design: Design) -> Candidate:
        return Candidate(self._space.dimension(design), "EII", functools.partial(self._space.code, design))

    def _offer(self, candidate: Candidate) -> None:
        if candidate.dimension > self.upper:
            raise RuntimeError(f"internal error: {candidate.method} claims k = {candidate.dimension} > {self.upper}")
        self.best = max(self.best, candidate, key=lambda each: each.dimension)

    def construct(self) -> None:
        """Try the constructions, in at most half of the time that is left."""
        seconds = self._sweep.time_limit()
        clock = Stop(math.inf if seconds is None else seconds / 2)

        def has_time() -> bool:
            return self.best.dimension < self.upper and clock.seconds_left() > 0

        for candidate in constructions(self._request, has_time):
            self._offer(candidate)
        if self.best.dimension < self.upper:
            self._sweep.check_clock()

    def climb(self, effort: float) -> None:
        """Look for an EII code that is better by its true distance."""
        # An unlimited effort would never reach the random searches.
        judge = Judge(self._space, self._sweep, min(effort, _MOST_PATIENCE))
        climb = Climb(judge, self._request.distance, self.best.dimension, self.upper)
        try:
            with contextlib.suppress(OutOfEffort):
                if judge.can_try and self.best.dimension < self.upper:
                    climb.run(first_only=False)
        finally:
            for design in climb.found:
                self._offer(self._eii(design))

    def explore(self, effort: float, seed: int, patience: float | None = None) -> None:
        if effort <= 0 or not self._request.allows_recipes:
            return
        explorer = Explorer(self._request, self._sweep, seed)
        self._sweep.bar.restart(_ROUNDS * effort if math.isfinite(effort) else None, "")
        for done in itertools.count():
            if done >= _ROUNDS * effort or self.best.dimension == self.upper:
                return
            self._sweep.check_clock()
            # It grows with the rounds, and not with the effort, so that a longer run begins like a shorter one.
            allowed = patience or min(2 ** (done // _ROUNDS).bit_length(), _MOST_PATIENCE)
            found = explorer.round(self.best.dimension + 1, self.upper, allowed)
            if found is None and allowed in (patience, _MOST_PATIENCE):
                return
            for candidate in found or ():
                self._offer(candidate)
            self._sweep.bar.update(description=f"k = {self.best.dimension} of at most {self.upper}")
