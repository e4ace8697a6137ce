"""How many dimensions a distance costs a product of local codes. A loss on some rows is a loss on all, by shortening."""

from __future__ import annotations

from typing import NamedTuple

from ._certificate import Certificate
from ._local_codes import LocalCodes
from ._optimal import dimension_ends, distance_ends
from ._packing import packed_words
from ._parameters import floor_log
from ._programme import Budget, find_certificate

_ROWS_TRIED_ONE_BY_ONE = 64
_MOST_PACKING_WORK = 1 << 22


class Loss(NamedTuple):
    """A proved number of dimensions that a code has fewer than its rows could hold."""

    amount: int
    reason: str
    certificate: Certificate | None = None


class Losses:
    """The losses of up to m rows of length n and dimension at most k, at distance d.

    Rows whose code has dimension k lie in one of the codes ``local``, where those are known.
    """

    def __init__(self, m: int, n: int, k: int, d: int, q: int, local: LocalCodes | None, tables: bool) -> None:
        self._m, self._n, self._k, self._q, self._local, self._tables = m, n, k, q, local, tables
        self._d, self._rounded = d, local.least_weight_from(d) if local else d
        self._linear = self._linear_losses(d)
        self._linear_rounded = self._linear if self._rounded == d else self._linear_losses(self._rounded)

    def sharpest(self, smaller: int, enough: int, budget: Budget) -> Loss:
        """Return the loss if ``smaller`` rows lie in codes of dimension below k. Work stops once it is ``enough``."""
        m, full = self._m, self._m - smaller
        # The smaller rows are the first to be shortened away.
        terms = [self._linear_term(kept, min(smaller, m - kept), end) for kept, end in self._linear.items()]
        terms += [self._linear_term(kept, smaller, end) for kept, end in self._linear_rounded.items() if kept <= full]
        best = max([Loss(smaller, "the dimension of the rows"), *terms], key=_amount)
        if self._local is None or full == 0 or best.amount >= enough:
            return best
        after = f", after shortening {smaller} of the rows for their smaller codes" if smaller else ""
        if full * self._local.weights[-1] < self._rounded:
            return Loss(smaller + full * self._k, f"the weight of the heaviest array{after}")
        if self._rounded**2 * full.bit_length() <= _MOST_PACKING_WORK:
            loss = floor_log(packed_words(self._local, full, self._rounded) * self._q - 1, self._q)
            best = max(best, Loss(smaller + loss, f"sphere packing in the product of the rows{after}"), key=_amount)
        whole = smaller + full * self._k
        if best.amount < enough and (
            found := find_certificate(self._local, full, self._rounded, whole - best.amount, budget)
        ):
            return Loss(whole - found.dimension, f"linear programming on the product of the rows{after}", found)
        return best

    def _linear_term(self, kept: int, gain: int, end: tuple[int, str]) -> Loss:
        shortened = f"j = {self._m - kept} gives " if kept < self._m else ""
        return Loss(gain + kept * self._k - end[0], f"the Cadambe-Mazumdar bound: {shortened}{end[1]}")

    def _linear_losses(self, d: int) -> dict[int, tuple[int, str]]:
        """Return bounds on k_opt for those numbers of rows at which they can decide the loss."""
        n, k, q, ends = self._n, self._k, self._q, {}
        kept = first = min(self._m, (d - 1) // n)
        ends[kept] = 0, f"a length below {d}"
        while kept < self._m:
            kept = min(self._m, kept + 1 + (kept - first) // _ROWS_TRIED_ONE_BY_ONE * (kept - first) // 4)
            if distance_ends(kept * n, kept * k, q, d, False)[0][0] >= d and kept < self._m - d:
                break
            most, source = dimension_ends(kept * n, d, q, self._tables)[1]
            ends[kept] = most, f"k_opt[{kept * n}, {d}] <= {most} by {source}"
        return ends


def _amount(loss: Loss) -> int:
    return loss.amount
