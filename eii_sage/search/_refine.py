"""Raise a code's true distance by choosing its bases and multipliers."""

from __future__ import annotations

import functools
import html
import itertools
import math
import random
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from .. import bounds
from .._basics import ExecutorLike, FileName, Stop, as_int
from ..codes import EIICode, as_eii_code
from ..distance import DistanceResult, PlainField, distance_search, plain_count, plain_search
from ._arithmetic import LARGEST_FIELD
from ._freedom import Choices, Freedom
from ._space import Level, ceiling
from ._sweep import Answer, Sweep, Version1, as_effort, open_sweep
from ._version_1 import short_digest

# What one unit of effort allows: the number of codes weighed, and the engine's estimated seconds for each.
_CODES = 2000
_SECONDS = 0.5
_MOST_TO_EXHAUST = 10**7
_NEIGHBOURS = 16
_PATIENCE = 20
_MOVES_IN_A_RESTART = 40
_UNCOUNTED = 1 << 62


@dataclass(frozen=True, repr=False)
class Refinement:
    """What :func:`refine` reached."""

    code: EIICode
    """The best code found. It has the u, the horizontal codes and the vertical distances of the given one."""
    distance: DistanceResult
    """Its true distance."""
    minimum_words: int | None
    """Its number of minimum-weight words up to scalar multiples, if they were counted."""
    is_best: bool
    """Whether it is proved that no bases and multipliers give a larger distance."""
    conclusion: str
    """What was tried and what was proved."""

    def __repr__(self) -> str:
        return f"{self.code} with d = {self.distance}\n{self.conclusion}"

    def _repr_html_(self) -> str:
        return "".join(f"<p>{html.escape(line)}</p>" for line in repr(self).splitlines())


@dataclass
class _Weighing:
    """Finds the bounds on a distance, and counts the lightest words unless the distance is below ``floor``."""

    rows: np.ndarray
    field: PlainField
    floor: int
    seconds: float

    def __call__(self, stop: Stop) -> Answer | None:
        search = functools.partial(plain_search, self.rows, self.field, stop, effort=self.seconds)
        found, count = search(target=self.floor), None
        if found.lower >= self.floor:
            found = found if found.lower == found.upper else search(lower=found.lower)
            if found.lower == found.upper:
                count = plain_count(self.rows, self.field, stop, distance=found.upper, effort=self.seconds)
        return (int(found.lower), int(found.upper), count or _UNCOUNTED) if stop.seconds_left() else None


def refine(
    code: EIICode,
    *,
    effort: float = 1,
    seed: int = 0,
    time_limit: float | None = None,
    threads: int | None = None,
    executor: ExecutorLike | None = None,
    checkpoint: FileName | None = None,
    progress: bool | None = None,
) -> Refinement:
    """Search the bases of the extension fields and the multipliers of the vertical codes for a larger true distance.

    If there are few choices, all are tried. Otherwise a local search moves towards a larger distance, and at equal
    distance towards fewer words of minimum weight. Copies of a vertical code over GF(q) count as one code over an
    extension, so a product code need not stay one.

    INPUT:

    - ``code`` -- an EII code over a field of at most 256 elements
    - ``effort`` -- 2000 times this many codes are weighed, each for at most this many half seconds of counted work
    - ``seed`` -- for the local search. The result depends on it and on ``effort``, but not on the workers.
    - ``time_limit``, ``threads``, ``executor``, ``checkpoint``, ``progress`` -- as for :func:`best_codes`

    OUTPUT: a :class:`Refinement`

    EXAMPLES::

        >>> from eii_sage import eii_code, search
        >>> C = eii_code(GF(2), 3, (1, 1, 3))
        >>> C.minimum_distance(), search.refine(C).distance
        (4, 4)
    """
    code, effort, seed = as_eii_code(code), as_effort(effort), as_int(seed, "seed")
    if code.base_ring().order() > LARGEST_FIELD:
        raise ValueError(f"refine needs a field of at most {LARGEST_FIELD} elements, not {code.base_ring().order()}")
    with open_sweep(threads, executor, time_limit, progress) as sweep:
        walk = _Walk(code, sweep, effort)
        if checkpoint is not None:
            version_1 = functools.partial(walk.version_1, effort, seed)
            sweep.resume(checkpoint, kind="refinement", request=(walk.identity(), effort, seed), version_1=version_1)
        with sweep.until_stopped():
            walk.run(random.Random(seed))
        return walk.result()


class _Walk:
    def __init__(self, code: EIICode, sweep: Sweep, effort: float) -> None:
        self._freedom, self._sweep, self._field = Freedom(code), sweep, PlainField.of(code.base_ring())
        self._most, self._seconds = _CODES * effort, _SECONDS * max(effort, 1)
        u, (m, n), q = code.u_vector(), code.array_shape(), int(code.base_ring().order())
        values = u.values()
        bound = bounds.cadambe_mazumdar(m=m, n=n, k=code.dimension(), d0=1, q=q, local_dimension=values[-1] - values[0])
        self._ceiling = min(bound.upper, ceiling(q, m, list(map(Level, values, values[1:], u.tail_sums()[1:]))))
        self._best, self._score, self._first = self._freedom.start, (0, -_UNCOUNTED), 0
        self._weighed = self._highest_open = 0
        self._is_exhausted = False

    def identity(self) -> object:
        """Return what tells this code and its choices from others."""
        return self._field, self._freedom.rows(self._freedom.start), self._freedom.extensions()

    def version_1(self, effort: float, seed: int) -> Version1:
        """Such a file does not say in which fields and bases its choices were made, so only the start is certain."""
        start, rows = self._freedom.start, self._freedom.rows(self._freedom.start)
        facts = self._field, rows.shape, rows.tobytes(), start, self._freedom.size, (effort, seed)
        return Version1(short_digest(facts), {short_digest((start, 1)): self._task(start, 1)}.get)

    def run(self, rng: random.Random) -> None:
        freedom = self._freedom
        self._sweep.bar.restart(min(self._most, freedom.size, 1e18), "weighing bases and multipliers")
        self._weigh([freedom.start], 1)
        if self._highest_open > self._score[0]:
            raise ValueError(
                f"the distance of this code ({self._score[0]}..{self._highest_open}) takes too long to settle for a "
                f"search over many like it; a larger effort allows more for each"
            )
        self._first = self._score[0]
        if freedom.size <= min(max(self._most, 1), _MOST_TO_EXHAUST):
            choices = freedom.every_choice()
            while self._score[0] < self._ceiling and (some := list(itertools.islice(choices, 4 * _NEIGHBOURS))):
                self._weigh(some, self._score[0])
            self._is_exhausted = True
            return
        here, score, stalled = self._best, self._score, 0
        while self._weighed < self._most and self._score[0] < self._ceiling:
            if stalled == _PATIENCE:
                score, stalled = (1, -_UNCOUNTED), 0
            moves = _MOVES_IN_A_RESTART if score == (1, -_UNCOUNTED) else 1
            neighbours = [freedom.moved(here, rng, moves + (i % 4 == 0)) for i in range(_NEIGHBOURS)]
            there, reached = self._weigh([choices for choices in neighbours if choices != here] or [here], score[0])
            stalled = 0 if reached > score else stalled + 1
            if reached >= score:
                here, score = there, reached

    def _weigh(self, candidates: Iterable[Choices], floor: int) -> tuple[Choices, tuple[int, int]]:
        """Return the best of the candidates with its score, and keep it if it is the best yet."""
        self._sweep.check_clock()
        named = list(dict.fromkeys(candidates))
        answers = self._sweep.answer(self._task(choices, floor) for choices in named)
        scores = {choices: (lower, -count) for choices, (lower, _, count) in zip(named, answers, strict=True)}
        self._highest_open = max([self._highest_open, *(high for low, high, _ in answers if low < high >= floor)])
        best = max(scores, key=scores.__getitem__)
        if scores[best] > self._score:
            self._best, self._score = best, scores[best]
        self._weighed += len(named)
        self._sweep.bar.update(len(named), description=f"d = {self._score[0]}, {self._weighed} codes weighed")
        return best, scores[best]

    def _task(self, choices: Choices, floor: int) -> _Weighing:
        return _Weighing(self._freedom.rows(choices), self._field, floor, self._seconds)

    def result(self) -> Refinement:
        code, (reached, words), size = self._freedom.code(self._best), self._score, self._freedom.size
        # A code that was weighed is cheap to settle again. One that was not gets no more time.
        is_counted = -words != _UNCOUNTED
        target, limit = (reached if reached and not is_counted else None), (None if reached else 0)
        distance = distance_search(code, threads=1, progress=False, target=target, time_limit=limit)
        is_exhausted = self._is_exhausted and self._highest_open <= reached
        start = f"The given code has d = {self._first}. " if self._first else ""
        if reached >= self._ceiling:
            conclusion = f"No code with this u has more than d = {self._ceiling}, by the bounds on its subcodes."
        elif is_exhausted:
            conclusion = f"All {size} choices of bases and multipliers were tried."
        else:
            choices = size if size < 10**6 else f"about 10^{math.log10(size):.0f}"
            stop = f" before {self._sweep.stopped_by} stopped the search" if self._sweep.stopped_by else ""
            conclusion = (
                f"{self._weighed} codes were weighed{stop}, out of {choices} choices. "
                f"The bounds allow up to d = {self._ceiling}."
            )
        is_best = is_exhausted or reached >= self._ceiling
        return Refinement(code, distance, -words if is_counted else None, is_best, start + conclusion)
