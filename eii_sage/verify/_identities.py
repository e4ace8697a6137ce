"""Statements that are identities in their parameters, checked in polynomial rings."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._basics import Element, as_int
from ._report import FAILS, HOLDS, Check, CheckReport

_LARGEST_KRONECKER_FACTOR = 3


def check_identities(*, max_levels: int = 8) -> CheckReport:
    """Check the paper's counting formulas as polynomial identities in the u_i and s_i, for each t up to a limit.

    Each holds for all values of its variables at once. Lemma 41 and the Griesmer step of Lemma 19 are included.

    EXAMPLES::

        >>> from eii_sage import verify
        >>> verify.check_identities(max_levels=4)[0]
        Theorem 15: holds (an identity in Z[u_i, s_i] for each t from 1 to 4)
    """
    levels = range(1, as_int(max_levels, "max_levels", minimum=1) + 1)
    in_u_and_s = [
        ("Theorem 15", "the dimensions of the summands add up to the formula", _dimension_excess),
        ("Theorem 42", "the blocks of the matrix have the stated number of rows", _height_excess),
        ("Theorem 42", "the matrix has u_0 s_t more rows than the code has parities", _redundancy_excess),
        ("Theorem 44", "the transposed u has as many parities as u", _transposed_excess),
    ]
    scope = f"Z[u_i, s_i] for each t from 1 to {levels[-1]}"
    sizes = list(itertools.product(range(1, _LARGEST_KRONECKER_FACTOR + 1), repeat=2))
    return CheckReport(
        [
            *(_identity(name, claim, scope, _for_each(levels, excess)) for name, claim, excess in in_u_and_s),
            _identity("Lemma 19", "the Griesmer sum is (q + 1)(s_1 + 1) + 2", "Z[q, s_1]", _griesmer_excess()),
            _identity(
                "Lemma 41",
                "a Kronecker product acts on an array by rows and by columns",
                f"the entries of all three matrices, for factors up to {sizes[-1][0]} x {sizes[-1][1]}",
                (excess for left in sizes for right in sizes for excess in _kronecker_excess(left, right)),
            ),
        ]
    )


def _identity(statement: str, claim: str, scope: str, differences: Iterable[Element]) -> Check:
    for difference in differences:
        if difference != 0:
            return Check(statement, claim, FAILS, f"the two sides differ by {difference}")
    return Check(statement, claim, HOLDS, f"an identity in {scope}")


def _for_each(levels: range, excess: Callable[[list[Element], list[Element], int], Element]) -> Iterable[Element]:
    for t in levels:
        variables = list(PolynomialRing(ZZ, [f"{letter}{i}" for letter in "us" for i in range(t + 1)]).gens())
        yield excess(variables[: t + 1], variables[t + 1 :], t)


def _parities(u: list[Element], s: list[Element]) -> Element:
    return sum(count * value for count, value in zip(s, u, strict=True))


def _stated_height(u: list[Element], s: list[Element], t: int) -> Element:
    return sum(s) * u[0] + u[t] * s[t] + sum(s[i] * (u[i] - u[0]) for i in range(1, t))


def _dimension_excess(u: list[Element], s: list[Element], t: int) -> Element:
    summands = sum(sum(s[: i + 1]) * (u[i + 1] - u[i]) for i in range(t))
    return summands - (sum(s) * u[t] - _parities(u, s))


def _height_excess(u: list[Element], s: list[Element], t: int) -> Element:
    # The conditions of Corollary 38, less those that the checks on each row already give.
    combinations = [sum(s[i:]) - sum(s[i + 1 :]) for i in range(t + 1)]
    counted = sum(s) * u[0] + sum(combinations[i] * (u[i] - u[0] * (i < t)) for i in range(1, t + 1))
    return counted - _stated_height(u, s, t)


def _redundancy_excess(u: list[Element], s: list[Element], t: int) -> Element:
    return _stated_height(u, s, t) - _parities(u, s) - u[0] * s[t]


def _transposed_excess(u: list[Element], s: list[Element], t: int) -> Element:
    transposed = u[0] * sum(s) + sum((u[i] - u[i - 1]) * sum(s[i:]) for i in range(1, t + 1))
    return transposed - _parities(u, s)


def _griesmer_excess() -> Iterable[Element]:
    q, s1 = PolynomialRing(ZZ, "q,s1").gens()
    d = q * (s1 + 1) + 1
    # d / q rounds up to (d + q - 1) / q when that division is exact.
    rounded = s1 + 2
    return [d + q - 1 - q * rounded, d + rounded - ((q + 1) * (s1 + 1) + 2)]


def _kronecker_excess(left: tuple[int, ...], right: tuple[int, ...]) -> Iterable[Element]:
    shapes = {"a": left, "b": right, "c": (left[1], right[1])}
    ring = PolynomialRing(ZZ, [f"{letter}{i}" for letter, (h, w) in shapes.items() for i in range(h * w)])
    entries = iter(ring.gens())
    a, b, c = (matrix(ring, h, w, list(itertools.islice(entries, h * w))) for h, w in shapes.values())
    image = a.tensor_product(b) * vector(ring, c.list())
    for r, v in itertools.product(range(left[0]), range(right[0])):
        stated = sum(a[r, w] * sum(b[v, j] * c[w, j] for j in range(right[1])) for w in range(left[1]))
        yield image[r * right[0] + v] - stated
