"""An integer that is known to lie between two proved ends."""

from __future__ import annotations

import html
from dataclasses import dataclass

from .._basics import IntLike, ProvedRange, as_int


@dataclass(frozen=True, repr=False, eq=False)
class Interval(ProvedRange):
    """An integer between ``lower`` and ``upper``, both included, with the ``reason`` for these ends.

    EXAMPLES::

        >>> from eii_sage import bounds
        >>> best = bounds.d_opt(n=24, k=8, q=2, tables=False)
        >>> best, best.lower, best.upper, best.is_exact
        (8..10, 8, 10, False)
        >>> 9 in best
        True
    """

    lower: int
    upper: int
    reason: str = ""

    def _repr_html_(self) -> str:
        return f"<b>{self!r}</b> {html.escape(self.reason)}"


def as_distance(distance: IntLike | ProvedRange) -> Interval:
    """Return a distance that is given as an integer, or as anything with ``lower`` and ``upper``."""
    ends = [distance if isinstance(distance, str) else getattr(distance, end, distance) for end in ("lower", "upper")]
    lower = as_int(ends[0], "distance", minimum=1)
    return Interval(lower, as_int(ends[1], "the upper end of distance", minimum=lower))
