"""The search for light words on random information sets. It lowers the upper bound and proves nothing."""

from __future__ import annotations

import bisect
import functools
import math

from ..._basics import Stop
from ..._kernel import search as kernel
from ..._kernel import wide
from .._core.elimination import kernel_seconds
from .._core.rounds import Round, single_job_round
from .._core.subspace import Subspace, vector_path
from .brouwer_zimmermann import is_applicable
from .collision_passes import PER_PASS, Shape, Window, pass_seconds, passing_share

# Sampling may miss words, so its filter is kept tight enough that building whole words stays cheap.
_PASSING = 4e-3
# Passes this short take longer than the model of long ones says, and the engine judges the machine by them.
_SHORT_PASS_PENALTY = 1.8


class Sampler:
    """An endless numbered supply of information sets, each searched a few times as long as it takes to make."""

    def __init__(self, space: Subspace, seed: int) -> None:
        self._space, self._seed = space, seed % 2**64
        k, columns = space.rows.shape
        self._recipe: tuple[tuple[int, int], ...] | None = None
        if is_applicable(space):
            shape = Shape(space.q, space.alphabet, space.lanes, math.ceil(k / space.symbol_size), k, 0)
            self._recipe, self._seconds_each = _recipe(shape, columns)
        else:
            # The new pivots, and then each pair of rows.
            self._seconds_each = 5e-6 + 1e-9 * k * k * (20 + 4 * space.redundancy)

    @staticmethod
    def applies_to(space: Subspace) -> bool:
        return space.fits_kernel

    def sets_in(self, seconds: float) -> int:
        return max(1, round(seconds / self._seconds_each))

    def round(self, first_set: int, seconds: float) -> Round:
        """Return about ``seconds`` of sampling. It has no argument, since it rules nothing out."""
        count = self.sets_in(seconds)

        def open_job(stop: Stop) -> kernel.Job:
            sets = self._seed, first_set, count, self._seconds_each
            if self._recipe is None or self._space.compiled is None:
                return wide.sampling_job(self._space.wide, *sets)
            return kernel.sampling_job(self._space.compiled, self._recipe, *sets, vector_path())

        return single_job_round("sampling", self._space.length, count * self._seconds_each, open_job, "")


@functools.lru_cache(maxsize=1024)
def _recipe(shape: Shape, columns: int) -> tuple[tuple[tuple[int, int], ...], float]:
    """Return the key lanes and the filter's limit for each weight that is searched, and the seconds for one set."""
    making = kernel_seconds(shape.q, shape.counted_rank, columns)
    recipe, seconds = [(0, shape.lanes)], 2 * (5e-6 + making)
    zero_share = 1 - _usual_density(shape.alphabet, shape.counted_rank / columns)
    for weight in range(2, shape.counted + 1):
        # No key need be longer than the one that makes comparing cost about as much as listing.
        longest = min(round(math.log(max(1.0, math.sqrt(shape.words(weight)) / 30), shape.alphabet)), shape.lanes // 2)
        # The pass is opened without Python.
        costs = [pass_seconds(shape, weight, lanes, 0, _PASSING / 2) - PER_PASS + 10e-6 for lanes in range(longest + 1)]
        # A light word is only found if it is zero on the key.
        yields = [zero_share**lanes / (seconds + cost) for lanes, cost in enumerate(costs)]
        lanes = yields.index(max(yields))
        searching = costs[lanes]
        # On a long code a deep set would be too large a share of a time limit.
        if searching > min(16 * making + 80e-6, 3 * making + 0.03):
            break
        recipe.append((lanes, _loosest_limit(shape, shape.lanes - lanes)))
        seconds += searching
    return tuple(recipe), seconds * _SHORT_PASS_PENALTY


def _usual_density(q: int, rate: float) -> float:
    """Return the relative distance of a random code, by the Gilbert–Varshamov bound."""

    def entropy(percent: int) -> float:
        share = percent / 100
        return (share * math.log((q - 1) / share) - (1 - share) * math.log(1 - share)) / math.log(q)

    return bisect.bisect(range(1, 100 - 100 // q), 1 - rate, key=entropy) / 100


def _loosest_limit(shape: Shape, lanes: int) -> int:
    limits = range(1, lanes + 1)
    return bisect.bisect_right(limits, _PASSING, key=lambda limit: passing_share(shape, lanes, Window(lanes, limit)))
