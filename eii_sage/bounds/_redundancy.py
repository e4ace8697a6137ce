"""How many dimensions a distance costs a product of local codes. By shortening, a loss on some rows is one on all."""

from __future__ import annotations

import bisect
from typing import NamedTuple

from ._budget import Budget
from ._certificate import Certificate
from ._local_codes import LocalCodes
from ._optimal import End, distance_ends, sharpest_dimension_ends
from ._packing import packed_words
from ._parameters import floor_log
from ._programme import find_certificate

_ROWS_TRIED_ONE_BY_ONE = 64
_MOST_PACKING_WORK = 1 << 22


class Loss(NamedTuple):
    """A proved number of dimensions that a code has fewer than its rows could hold."""

    amount: int
    reason: str
    certificate: Certificate | None = None


class Losses:
    """The losses of m rows of length n and dimension at most k over GF(q), at distance d."""

    def __init__(self, m: int, n: int, k: int, d: int, q: int, tables: bool) -> None:
        self._m, self._n, self._k, self._d, self._q, self._tables = m, n, k, d, q, tables
        self._ends: dict[int, dict[int, End]] = {}

    def cadambe_mazumdar(self, smaller: int = 0) -> Loss:
        """Return the loss if ``smaller`` rows lie in codes of dimension below k. They are the first to be shortened."""
        terms = [self._term(kept, self._d, end, smaller) for kept, end in self._linear_ends(self._d).items()]
        return largest(Loss(smaller, "the dimension of the rows"), *terms)

    def with_delsarte(self, known: int) -> Loss:
        """Return the Cadambe-Mazumdar loss with the sharpest k_opt in its best term, if that is near a known loss."""
        ends, d = self._linear_ends(self._d), self._d
        loss, kept = max((kept * self._k - end[0], kept) for kept, end in ends.items())
        if loss < known - 1 or kept * self._n < d:
            return self.cadambe_mazumdar()
        return self._term(kept, d, sharpest_dimension_ends(kept * self._n, d, self._q, self._tables)[1], 0)

    def in_product(self, local: LocalCodes, smaller: int, enough: int, budget: Budget) -> Loss:
        """Return the loss if all but ``smaller`` rows lie in the ``local`` codes. Work stops once it is ``enough``."""
        full, d = self._m - smaller, local.least_weight_from(self._d)
        terms = [self._term(kept, d, end, smaller) for kept, end in self._linear_ends(d).items() if kept <= full]
        best, whole = largest(self.cadambe_mazumdar(smaller), *terms), smaller + full * self._k
        if full == 0 or best.amount >= enough:
            return best
        after = f", when {smaller} of the rows {'has' if smaller == 1 else 'have'} a smaller code" if smaller else ""
        if full * local.weights[-1] < d:
            return Loss(whole, f"the weight of the heaviest array{after}")
        if d**2 * full.bit_length() <= _MOST_PACKING_WORK:
            checks = floor_log(packed_words(local, full, d) * self._q - 1, self._q)
            best = largest(best, Loss(smaller + checks, f"sphere packing in the product of the rows{after}"))
        if best.amount < enough and (found := find_certificate(local, full, d, whole - best.amount, budget)):
            return Loss(whole - found.dimension, f"linear programming on the product of the rows{after}", found)
        return best

    def _term(self, kept: int, d: int, end: End, smaller: int) -> Loss:
        j, (most, source) = self._m - kept, end
        reason = f"the Cadambe-Mazumdar bound, where j = {j} gives k_opt[{kept * self._n}, {d}] <= {most} by {source}"
        return Loss(min(smaller, j) + kept * self._k - most, reason)

    def _linear_ends(self, d: int) -> dict[int, End]:
        """Return bounds on k_opt for those numbers of rows that prove a larger loss than fewer rows do."""
        if d not in self._ends:
            n, k = self._n, self._k
            kept = first = min(self._m, (d - 1) // n)
            self._ends[d], loss = {kept: (0, "its length")}, kept * k
            while kept < self._m:
                step = min(self._m - kept, 1 if kept - first < _ROWS_TRIED_ONE_BY_ONE else (kept - first) // 4)
                kept += step
                # Once a plain code is as large as the product of the rows, longer ones say nothing.
                if kept < self._m - d and distance_ends(kept * n, kept * k, self._q, d, False)[0][0] >= d:
                    break
                if end := self._end_below(kept * n, d, kept * k - loss, step * n):
                    self._ends[d][kept], loss = end, kept * k - end[0]
        return self._ends[d]

    def _end_below(self, length: int, d: int, dimension: int, reach: int) -> End | None:
        """Return a bound on k_opt that is less than ``dimension`` by at most ``reach``, if there is one."""

        def upper(k: int) -> End:
            return distance_ends(length, k, self._q, d, self._tables)[1]

        if upper(dimension)[0] >= d:
            return None
        excluded = bisect.bisect_left(range(dimension), True, max(1, dimension - reach), key=lambda k: upper(k)[0] < d)
        return excluded - 1, upper(excluded)[1]


def largest(*losses: Loss) -> Loss:
    """Return the first of the largest losses."""
    return max(losses, key=lambda loss: loss.amount)
