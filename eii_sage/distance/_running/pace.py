"""Correct the cost model by what the work really takes, on this machine and on this code."""

from __future__ import annotations

from .runner import Timing

# Each method starts as if this much had been timed already, so that brief timings change little.
_PRIOR_SECONDS = 0.002
# The seconds after which a timing has lost most of its weight, since other processes come and go.
_LOAD_MEMORY_SECONDS = 0.5
# Estimates are seldom closer than this, and a plan that follows every wobble is neither quick nor repeatable.
_TOLERATED = 2.5
# A method that is slower than this has met a code that does not suit it, which says nothing of the machine.
_SLOWEST_MACHINE = 6.0


class Pace:
    """Turns estimates into seconds on the clock. Until it is told otherwise, each worker is as fast as estimated."""

    def __init__(self, workers: int) -> None:
        self._timings: dict[str, Timing] = {}
        self._waited, self._worked = 0.02 / workers, 0.02

    @property
    def load(self) -> float:
        """The seconds that pass for each processor second: below 1 with several workers, above on a busy machine."""
        return self._waited / max(self._worked, 1e-6)

    def slowness(self, method: str) -> float:
        """The processor seconds for each estimated second of this method. An untried one goes as the machine does."""
        if method not in self._timings:
            return self._of_the_machine()
        return self._timings[method].slowness

    def corrections(self) -> dict[str, float]:
        """For the methods whose estimates are far off, their slowness beside that of the machine."""
        machine = self._of_the_machine()
        factors = {method: self.slowness(method) / machine for method in self._timings}
        return {method: factor for method, factor in factors.items() if not 1 / _TOLERATED < factor < _TOLERATED}

    def record(self, method: str, unit: Timing, waited: float) -> None:
        """Take in one unit, and the seconds on the clock since the one before."""
        prior = Timing(_PRIOR_SECONDS, _PRIOR_SECONDS * self.slowness(method))
        self._timings[method] = self._timings.get(method, prior).plus(*unit)
        kept = _LOAD_MEMORY_SECONDS / (_LOAD_MEMORY_SECONDS + waited)
        self._waited, self._worked = kept * self._waited + waited, kept * self._worked + unit.measured

    def begin_round(self, method: str) -> None:
        """A longer round can be quite unlike the last, so that one only gives the first guess."""
        if (timing := self._timings.get(method)) and (share := 0.05 / max(timing)) < 1:
            self._timings[method] = Timing(share * timing.estimated, share * timing.measured)

    def _of_the_machine(self) -> float:
        factors = sorted(map(self.slowness, self._timings))
        return min(_SLOWEST_MACHINE, factors[(len(factors) - 1) // 2]) if factors else 1.0
