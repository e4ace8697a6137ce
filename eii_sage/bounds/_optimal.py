"""The best distance for a length and dimension, and the best dimension for a length and distance."""

from __future__ import annotations

import bisect
import functools

from .._basics import FieldLike, as_int
from . import _brouwer, _delsarte
from ._classical import upper_bound
from ._existence import lower_bound
from ._interval import Interval
from ._parameters import code_parameters, field_order

End = tuple[int, str]


def d_opt(*, n: int, k: int, q: FieldLike, tables: bool = True) -> Interval:
    """Return the largest minimum distance of a linear [n, k] code over GF(q), as an interval.

    INPUT:

    - ``n``, ``k`` -- the length and the dimension
    - ``q`` -- the field, or its order
    - ``tables`` -- whether to sharpen the answer with Brouwer's tables, where GUAVA is installed. Where there
      are none, Delsarte's bound is used.

    OUTPUT: an :class:`Interval`. Some code has distance ``lower``, and none has more than ``upper``.

    EXAMPLES::

        >>> from eii_sage import bounds
        >>> best = bounds.d_opt(n=32, k=4, q=2)
        >>> best, best.reason
        (16, 'at least 16 by copies of the simplex code; at most 16 by the Griesmer bound')
        >>> bounds.d_opt(n=32, k=7, q=2), bounds.d_opt(n=32, k=7, q=2, tables=False)
        (14, 12..14)
    """
    n, k, q = code_parameters(n, k, q)
    lower, upper = distance_ends(n, k, q, n, tables)
    if lower[0] < upper[0] and _delsarte.applies(n, q, tables):
        upper = min(upper, (_delsarte.delsarte_distance(n, k, q, lower[0], upper[0]), _delsarte.NAME), key=_value)
    return _interval(lower, upper)


def k_opt(*, n: int, d: int, q: FieldLike, tables: bool = True) -> Interval:
    """Return the largest dimension of a linear code of length n and distance at least d over GF(q), as an interval.

    INPUT:

    - ``n``, ``d`` -- the length and the distance; for d > n only the zero code is left, and the answer is 0
    - ``q`` -- the field, or its order
    - ``tables`` -- whether to sharpen the answer with Brouwer's tables, where GUAVA is installed. Where there
      are none, Delsarte's bound is used.

    EXAMPLES::

        >>> from eii_sage import bounds
        >>> bounds.k_opt(n=8, d=4, q=2), bounds.k_opt(n=15, d=8, q=4)
        (4, 6)
    """
    n, d, q = as_int(n, "n", minimum=1), as_int(d, "d", minimum=1), field_order(q)
    if d > n:
        return Interval(0, 0, f"no word of length {n} has weight {d}")
    return _interval(*sharpest_dimension_ends(n, d, q, tables))


def sharpest_dimension_ends(n: int, d: int, q: int, tables: bool) -> tuple[End, End]:
    """Return :func:`dimension_ends`, with Delsarte's bound where there are no tables."""
    lower, upper = dimension_ends(n, d, q, tables)
    if lower[0] < upper[0] and _delsarte.applies(n, q, tables):
        upper = min(upper, (_delsarte.delsarte_dimension(n, d, q), _delsarte.NAME), key=_value)
    return lower, upper


def dimension_ends(n: int, d: int, q: int, tables: bool) -> tuple[End, End]:
    """Return both ends of k_opt with their sources, for d <= n."""
    ends = _dimension_ends(n, d, q, False)
    if tables and ends[0][0] < ends[1][0]:
        sharper = _dimension_ends(n, d, q, True)
        ends = max(ends[0], sharper[0], key=_value), min(ends[1], sharper[1], key=_value)
    return ends


def distance_ends(n: int, k: int, q: int, cap: int, tables: bool) -> tuple[End, End]:
    """Return both ends of d_opt with their sources. They are always true, but only sharp up to ``cap``."""
    lower, upper = _table_free_ends(n, k, q, cap)
    if tables and lower[0] < min(upper[0], cap) and (listed := _brouwer.table_bounds(n, k, q)):
        lower = max(lower, (listed[0], _brouwer.NAME), key=_value)
        upper = min(upper, (listed[1], _brouwer.NAME), key=_value)
    return lower, upper


@functools.lru_cache(maxsize=1 << 16)
def _table_free_ends(n: int, k: int, q: int, cap: int) -> tuple[End, End]:
    upper = upper_bound(n, k, q, cap)
    return lower_bound(n, k, q, min(upper[0], cap)), upper


def _dimension_ends(n: int, d: int, q: int, tables: bool) -> tuple[End, End]:
    def ends(k: int) -> tuple[End, End]:
        return distance_ends(n, k, q, d, tables)

    # Bisection stops between a dimension that passed the test and one that failed it, so both ends are proved even
    # where the bounds are not monotone in k.
    dimensions = range(1, n + 1)
    reached = bisect.bisect_left(dimensions, True, key=lambda k: ends(k)[0][0] < d)
    allowed = bisect.bisect_left(dimensions, True, lo=reached, key=lambda k: ends(k)[1][0] < d)
    return (reached, ends(reached)[0][1]), (allowed, ends(allowed + 1)[1][1] if allowed < n else "the length")


def _interval(lower: End, upper: End) -> Interval:
    return Interval(lower[0], upper[0], f"at least {lower[0]} by {lower[1]}; at most {upper[0]} by {upper[1]}")


def _value(end: End) -> int:
    return end[0]
