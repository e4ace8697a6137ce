"""Upper bounds on the minimum distance of a linear code that need no tables."""

from __future__ import annotations

import bisect
import math

from .._basics import IntLike, as_int
from ._parameters import ceiling, code_parameters, field_order, length_and_dimension


def singleton_distance(*, n: int, k: int) -> int:
    """Return n - k + 1, the largest distance that the Singleton bound allows an [n, k] code.

    EXAMPLES::

        >>> from eii_sage import bounds
        >>> bounds.singleton_distance(n=7, k=4)
        4
    """
    n, k = length_and_dimension(n, k)
    return n - k + 1


def griesmer_length(*, k: int, d: int, q: IntLike) -> int:
    r"""Return `\sum_{i<k} \lceil d/q^i \rceil`, the least length that the Griesmer bound allows a linear code.

    INPUT:

    - ``k``, ``d`` -- the dimension and the minimum distance
    - ``q`` -- the field, or its order

    EXAMPLES::

        >>> from eii_sage import bounds
        >>> bounds.griesmer_length(k=4, d=17, q=2)
        34
    """
    return griesmer_sum(as_int(k, "k", minimum=0), as_int(d, "d", minimum=1), field_order(q))


def griesmer_distance(*, n: int, k: int, q: IntLike) -> int:
    """Return the largest distance that the Griesmer bound allows a linear [n, k] code over GF(q).

    EXAMPLES::

        >>> from eii_sage import bounds
        >>> bounds.griesmer_distance(n=32, k=4, q=2)
        16
    """
    return _griesmer(*code_parameters(n, k, q))


def plotkin_distance(*, n: int, k: int, q: IntLike) -> int:
    """Return the largest distance that the Plotkin bound allows an [n, k] code over GF(q) and its shortened codes.

    EXAMPLES::

        >>> from eii_sage import bounds
        >>> bounds.plotkin_distance(n=15, k=4, q=2)
        8
    """
    n, k, q = code_parameters(n, k, q)
    # Once q^left passes n^2, shortening less only lengthens the code, and the mean weight grows with it.
    dimensions = range(1, min(k, 2 * n.bit_length()) + 1)
    return min((n - k + left) * (q - 1) * q ** (left - 1) // (q**left - 1) for left in dimensions)


def sphere_packing_distance(*, n: int, k: int, q: IntLike) -> int:
    """Return the largest distance that the Hamming bound allows an [n, k] code over GF(q) and its punctured code.

    EXAMPLES::

        >>> from eii_sage import bounds
        >>> bounds.sphere_packing_distance(n=23, k=12, q=2), bounds.sphere_packing_distance(n=24, k=12, q=2)
        (7, 8)
    """
    n, k, q = code_parameters(n, k, q)
    return _sphere_packing(n, k, q, n)


def upper_bound(n: int, k: int, q: int, cap: int) -> tuple[int, str]:
    """Return the best bound here with its name. Past ``cap`` it stops improving a bound, which saves time.

    Singleton and Plotkin are left out, since for linear codes the Griesmer bound implies both.
    """
    bound = _own_bound(n, k, q, cap)
    if q == 2 and bound[0] % 2 == 1 and _own_bound(n + 1, k, q, bound[0] + 1)[0] <= bound[0]:
        return bound[0] - 1, "a bound on the code with a parity bit added"
    return bound


def griesmer_sum(k: int, d: int, q: int) -> int:
    """Return the Griesmer sum, without a step for each of the terms that equal 1."""
    total = 0
    while k and d > 1:
        total, d, k = total + d, ceiling(d, q), k - 1
    return total + k


def largest_radius(n: int, q: int, volume: int, cap: int) -> int:
    """Return the largest radius up to ``cap`` of a ball in GF(q)^n with at most ``volume`` words, or -1."""
    # Up to half the length the outermost shell is the largest, which often settles the matter without the sum.
    if 2 * cap <= n and (cap + 1) * math.comb(n, cap) * (q - 1) ** cap <= volume:
        return cap
    shell = 1
    for radius in range(min(cap, n) + 1):
        volume -= shell
        if volume < 0:
            return radius - 1
        shell = shell * ((n - radius) * (q - 1)) // (radius + 1)
    return min(cap, n)


def _own_bound(n: int, k: int, q: int, cap: int) -> tuple[int, str]:
    d, name = _griesmer(n, k, q), "the Griesmer bound"
    tried = min(d, cap)
    if (packed := _sphere_packing(n, k, q, tried)) < tried:
        d, name = packed, "the Hamming bound"
    # A word of weight d leaves a residual [n - d, k - 1, d/q] code.
    while k > 1 and d <= cap and _sphere_packing(n - d, k - 1, q, ceiling(d, q)) < ceiling(d, q):
        d, name = d - 1, "the Hamming bound on the residual code"
    return d, name


def _griesmer(n: int, k: int, q: int) -> int:
    return bisect.bisect_right(range(1, n - k + 2), n, key=lambda d: griesmer_sum(k, d, q))


def _sphere_packing(n: int, k: int, q: int, cap: int) -> int:
    radius = largest_radius(n, q, q ** (n - k), cap // 2)
    # Distance 2 * radius + 2 needs balls of the same radius to fit around the punctured code as well.
    even_fits = k < n and largest_radius(n - 1, q, q ** (n - 1 - k), radius) == radius
    return min(cap, 2 * radius + 1 + even_fits)
