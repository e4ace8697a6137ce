"""Upper bounds on the distance of an m x n array code whose rows lie in a local code."""

from __future__ import annotations

from .._basics import IntLike, as_int
from . import _delsarte
from ._interval import Interval
from ._optimal import distance_ends, k_opt
from ._parameters import ceiling, field_order


def lrc_singleton_distance(*, m: int, n: int, k: int, h: int) -> int:
    r"""Return the Singleton-type bound (1), `\lceil (g+1)/(n-h) \rceil h + g + 1` with `g = m(n-h) - k`.

    INPUT:

    - ``m``, ``n`` -- the number of rows and their length
    - ``k`` -- the dimension of the array code
    - ``h`` -- the redundancy of the local code, which need not be MDS

    EXAMPLES::

        >>> from eii_sage import bounds
        >>> bounds.lrc_singleton_distance(m=5, n=8, k=22, h=1)
        16
    """
    m, n, k = as_int(m, "m", minimum=1), as_int(n, "n", minimum=1), as_int(k, "k", minimum=1)
    h = as_int(h, "h", minimum=0)
    if h >= n:
        raise ValueError(f"the local redundancy h = {h} must be less than the row length n = {n}")
    _require_room(m, k, n - h)
    g = m * (n - h) - k
    return ceiling(g + 1, n - h) * h + g + 1


def cadambe_mazumdar(
    *, m: int, n: int, k: int, d0: int, q: IntLike, local_dimension: int | None = None, tables: bool = True
) -> Interval:
    r"""Return the Cadambe-Mazumdar bound (2), the least `d_{opt}[(m-j)n, k-jk^*]` over `0 \le j < k/k^*`.

    INPUT:

    - ``m``, ``n`` -- the number of rows and their length
    - ``k`` -- the dimension of the array code
    - ``d0`` -- a distance that the local code is known to reach
    - ``q`` -- the field, or its order
    - ``local_dimension`` -- the dimension of the local code, used for `k^*`. By default `k^*` is `k_{opt}[n, d_0]`,
      as in the paper, which gives a bound for every local code of that distance.
    - ``tables`` -- whether to sharpen the answer with Brouwer's tables, where GUAVA is installed

    OUTPUT: an :class:`Interval` that holds the value of the bound. No such array code has a distance above ``upper``.
    The end ``lower`` does not say that one reaches it.

    EXAMPLES::

        >>> from eii_sage import bounds
        >>> bound = bounds.cadambe_mazumdar(m=5, n=16, k=19, d0=6, q=2)
        >>> bound, bound.reason
        (24, 'k* = 7; j = 2 gives d_opt[48, 5] <= 24 by the Griesmer bound')

    Rows that lie in a smaller code than the best one of their distance give a sharper bound::

        >>> bounds.cadambe_mazumdar(m=3, n=15, k=8, d0=8, q=4)
        24
        >>> bounds.cadambe_mazumdar(m=3, n=15, k=8, d0=8, q=4, local_dimension=5)
        22
    """
    m, n, k = as_int(m, "m", minimum=1), as_int(n, "n", minimum=1), as_int(k, "k", minimum=1)
    d0, q = as_int(d0, "d0", minimum=1), field_order(q)
    best = k_opt(n=n, d=d0, q=q, tables=tables and local_dimension is None)
    if d0 > n:
        raise ValueError(f"the local distance d0 = {d0} exceeds the row length n = {n}")
    if local_dimension is not None:
        dimension = as_int(local_dimension, "local_dimension", minimum=1)
        if dimension > best.upper:
            raise ValueError(f"there is no [{n}, {dimension}, {d0}] local code over GF({q}): k_opt is {best.reason}")
        best = Interval(dimension, dimension)
    _require_room(m, k, best.upper)
    # The bound grows with k*, so only the upper end of k* gives a valid one. Rows need k/m dimensions to hold k.
    least_dimension = max(best.lower, ceiling(k, m))
    lower, upper, reason = _least_term(m, n, k, best.upper, q, tables)
    if least_dimension < best.upper:
        lower = _least_term(m, n, k, least_dimension, q, tables)[0]
    return Interval(lower, upper, f"k* {'=' if least_dimension == best.upper else '<='} {best.upper}; {reason}")


def _least_term(m: int, n: int, k: int, row_dimension: int, q: int, tables: bool) -> tuple[int, int, str]:
    """Return both ends of the minimum over j, and the reason for the upper one."""
    # The shortest codes come first: they mostly give the minimum, which then caps the work on the others.
    terms = [(j, (m - j) * n, k - j * row_dimension) for j in reversed(range(ceiling(k, row_dimension)))]
    lower, upper, reason = 0, m * n + 1, ""
    for with_tables in (False, True) if tables else (False,):
        if lower == upper:
            break
        lower = upper
        for j, length, dimension in terms:
            (least, _), (most, source) = distance_ends(length, dimension, q, min(upper, length), with_tables)
            lower = min(lower, least)
            if most < upper:
                upper, reason = most, f"j = {j} gives d_opt[{length}, {dimension}] <= {most} by {source}"
    for j, length, dimension in terms:
        if lower < upper and length <= _delsarte.SHORT and _delsarte.applies(length, q, tables):
            reached = distance_ends(length, dimension, q, upper, tables)[0][0]
            if (most := _delsarte.delsarte_distance(length, dimension, q, reached, upper)) < upper:
                upper, reason = most, f"j = {j} gives d_opt[{length}, {dimension}] <= {most} by {_delsarte.NAME}"
    return lower, upper, reason


def _require_room(m: int, k: int, row_dimension: int) -> None:
    if k > m * row_dimension:
        raise ValueError(f"{m} rows of dimension at most {row_dimension} cannot hold a code of dimension k = {k}")
