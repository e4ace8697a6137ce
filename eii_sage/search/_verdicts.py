"""Whether a code that a search found is optimal, in distance and in dimension."""

from __future__ import annotations

import bisect
import functools
from dataclasses import dataclass

from .. import bounds
from .._basics import Code
from ._constructions import Candidate, Request, constructions


@dataclass(frozen=True, repr=False)
class Verdict:
    """Whether any code of the same shape and local distance is better in ``quantity``, and no worse in the other.

    ``is_optimal`` is ``True`` if a bound rules that out, ``False`` if :meth:`better_code` does it, and else ``None``.
    No such code goes beyond ``upper``, and a known one reaches ``reached``.
    """

    quantity: str
    is_optimal: bool | None
    reached: int
    upper: int
    _better: Candidate | None = None

    def better_code(self) -> Code | None:
        """Build the better code, if one is known."""
        return None if self._better is None else self._better.build()

    def to_dict(self) -> dict[str, object]:
        return {"is_optimal": self.is_optimal, "reached": self.reached, "upper": self.upper}

    def __repr__(self) -> str:
        if self.is_optimal is None:
            return f"open: {self.quantity} ≤ {self.upper}"
        return "yes" if self.is_optimal else f"no: {self.quantity} ≥ {self.reached}"


def on_dimension(request: Request, k: int, highest: int, effort: int) -> Verdict:
    """Judge a code of dimension k whose distance is between the request's and ``highest``."""
    upper = _upper(request, 0)
    if upper > k and (better := _best_known(request._replace(distance=highest), effort)) and better.dimension > k:
        return Verdict("k", False, better.dimension, upper, better)
    upper = _upper(request, effort) if upper > k else upper
    return Verdict("k", upper == k or None, k, upper)


def on_distance(request: Request, k: int, highest: int, effort: int) -> Verdict:
    """Judge the same code's distance."""
    _, m, n, local_distance, lowest = request

    def is_impossible(distance: int, effort: int = 0) -> bool:
        return _upper(request._replace(distance=distance), effort) < k

    most = bounds.cadambe_mazumdar(m=m, n=n, k=k, d0=local_distance, q=request.q).upper
    upper = lowest + bisect.bisect_left(range(lowest + 1, most + 1), True, key=is_impossible)
    better = _best_known(request._replace(distance=highest + 1), effort) if upper > highest else None
    if better and better.dimension >= k:
        return Verdict("d", False, highest + 1, upper, better)
    if upper > lowest and is_impossible(lowest + 1, effort):
        upper = lowest
    return Verdict("d", upper == lowest or None, lowest, upper)


@functools.lru_cache(maxsize=4096)
def _upper(request: Request, effort: int) -> int:
    if cell := request.cell():
        return cell.upper
    _, m, n, local_distance, distance = request
    return int(bounds.lrc_dimension(m=m, n=n, d0=local_distance, d=distance, q=request.q, effort=effort).upper)


@functools.lru_cache(maxsize=1024)
def _best_known(request: Request, effort: int) -> Candidate | None:
    return max(constructions(request, lambda: effort > 0), key=lambda candidate: candidate.dimension, default=None)
