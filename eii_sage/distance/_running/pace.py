"""Correct the cost model by what the work really takes, on this machine and on this code."""

from __future__ import annotations

import collections

from .runner import Timing

# Each method starts as if this much had gone exactly as estimated, so that brief timings change little.
_PRIOR = Timing(0.004, 0.004)
# The seconds after which a timing has lost most of its weight, since other processes come and go.
_LOAD_MEMORY_SECONDS = 0.5
# Estimates are seldom closer than this, and a plan that follows every wobble is neither quick nor repeatable.
_TOLERATED = 2.5


class Pace:
    """Turns estimates into seconds on the clock. Until it is told otherwise, each worker is as fast as estimated."""

    def __init__(self, workers: int) -> None:
        self._timings: dict[str, Timing] = collections.defaultdict(lambda: _PRIOR)
        self._waited, self._worked = 0.02 / workers, 0.02

    @property
    def load(self) -> float:
        """The seconds that pass for each processor second: below 1 with several workers, above on a busy machine."""
        return self._waited / max(self._worked, 1e-6)

    def slowness(self, method: str) -> float:
        """The processor seconds for each estimated second of this method."""
        estimated, measured = self._timings[method]
        return measured / estimated

    def corrections(self) -> dict[str, float]:
        """The slowness of the methods whose estimates are far off."""
        factors = {method: self.slowness(method) for method in self._timings}
        return {method: factor for method, factor in factors.items() if not 1 / _TOLERATED < factor < _TOLERATED}

    def record(self, method: str, unit: Timing, waited: float) -> None:
        """Take in one unit, and the seconds on the clock since the one before."""
        estimated, measured = self._timings[method]
        self._timings[method] = Timing(estimated + unit.estimated, measured + unit.measured)
        kept = _LOAD_MEMORY_SECONDS / (_LOAD_MEMORY_SECONDS + waited)
        self._waited, self._worked = kept * self._waited + waited, kept * self._worked + unit.measured

    def begin_round(self, method: str) -> None:
        """A longer round can be quite unlike the last, so that one only gives the first guess."""
        estimated, measured = self._timings[method]
        share = min(1.0, 0.05 / max(estimated, measured))
        self._timings[method] = Timing(share * estimated, share * measured)
