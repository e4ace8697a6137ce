"""Tamo–Barg codes: subcodes of Reed–Solomon codes that have low degree on each group."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any

from sage.coding.encoder import Encoder
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer

from .._basics import (
    Element,
    Field,
    FieldLike,
    IntLike,
    Matrix,
    Polynomial,
    as_entries,
    as_field,
    as_int,
    echelon,
    frozen,
    is_iterable,
    kernel,
    vector_of,
)
from ..distance import Hints
from ..families import primitive_element
from ._grouped_code import RowGroupedCode


class TamoBargCode(RowGroupedCode):
    """
    The Tamo–Barg code on given groups of points. :func:`tamo_barg_code` chooses the points.

    Let g be the monic polynomial whose roots are the first group. It must be constant on every group, which is checked.
    The words are the values of the span of the k polynomials x^i g^j, with i < r, that have the lowest degrees.

    INPUT:

    - ``field`` -- a finite field or its order
    - ``points`` -- lists of distinct field elements, all of one length above r; a word lists its values in this order
    - ``k``, ``r`` -- the dimension, and the dimension of each group

    EXAMPLES::

        >>> from eii_sage import lrc
        >>> C = lrc.TamoBargCode(GF(13), [[1, 3, 9], [2, 6, 5], [4, 12, 10]], k=4, r=2)
        >>> C.good_polynomial(), C.designed_distance()
        (x^3 + 12, 5)
        >>> C.encode(vector(GF(13), [0, 1, 0, 0]), "Evaluation")
        (1, 3, 9, 2, 6, 5, 4, 12, 10)
    """

    _registered_encoders: dict[str, Any] = {}
    _registered_decoders: dict[str, Any] = {}

    def __init__(self, field: FieldLike, points: Sequence[Sequence[Element]], k: IntLike, r: IntLike) -> None:
        field, k, self._r = as_field(field), as_int(k, "k", minimum=1), as_int(r, "r", minimum=1)
        self._points = _as_points(points, field)
        size = len(self._points[0])
        if size <= self._r:
            raise ValueError(f"a group needs more than r = {self._r} points, and these have {size}")
        _check_dimension(len(self._points), k, self._r)
        x = field["x"].gen()
        self._good = math.prod(x - point for point in self._points[0])
        self._values = [self._good(group[0]) for group in self._points]
        for group, value in zip(self._points, self._values, strict=True):
            if any(self._good(point) != value for point in group):
                raise ValueError(f"{self._good}, which vanishes on the first group, is not constant on {list(group)}")
        pairs = [(point, value) for group, value in zip(self._points, self._values, strict=True) for point in group]
        rows = [[point ** (t % self._r) * value ** (t // self._r) for point, value in pairs] for t in range(k)]
        self._evaluations = frozen(matrix(field, rows))
        super().__init__(kernel(*echelon(self._evaluations)), "Tamo-Barg code", size)
        self._registered_encoders["Evaluation"] = EvaluationEncoder

    def __reduce__(self) -> tuple[Any, ...]:
        return TamoBargCode, (self.base_ring(), self._points, self.dimension(), self._r)

    def evaluation_points(self) -> tuple[tuple[Element, ...], ...]:
        """Return the points, group by group."""
        return self._points

    def good_polynomial(self) -> Polynomial:
        """Return g, which is zero on the first group and constant on each."""
        return self._good

    def local_dimension(self) -> Integer:
        """Return r: any r symbols of a group determine the others."""
        return Integer(self._r)

    def designed_distance(self) -> Integer:
        """Return the length less the highest degree. It is the true distance, and meets bound (1)."""
        groups, points = divmod(self.dimension() - 1, self._r)
        return self.length() - groups * self.array_shape()[1] - points

    def _least_check_weight(self) -> tuple[int, str]:
        return (
            self._r + 1,
            f"The code holds every polynomial of degree below {self._r}, so any {self._r} symbols are free.",
        )

    def _structural_hints(self, hints: Hints) -> None:
        length, distance = self.length(), int(self.designed_distance())
        step = f"Every word lists the values of a polynomial of degree at most {length - distance} at {length} points"
        hints.prove(distance, [f"{step}, which are distinct, so its weight is at least {distance}."])
        groups, points = divmod(int(self.dimension()) - 1, self._r)
        one, roots = self.base_ring().one(), self._points[groups][:points]
        word: list[Element] = []
        for group, value in zip(self._points, self._values, strict=True):
            factor = math.prod((value - other for other in self._values[:groups]), start=one)
            word += [math.prod((point - root for root in roots), start=factor) for point in group]
        hints.offer(vector_of(self.base_ring(), word), "from a polynomial with as many roots as its degree")


class EvaluationEncoder(Encoder):
    """The encoder ``"Evaluation"`` of a Tamo–Barg code: entry jr + i of a message is the coefficient of x^i g^j."""

    def __init__(self, code: TamoBargCode) -> None:
        if not isinstance(code, TamoBargCode):
            raise TypeError(f"code must be a Tamo-Barg code, not {type(code).__name__}")
        super().__init__(code)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, EvaluationEncoder) and self.generator_matrix() == other.generator_matrix()

    def __hash__(self) -> int:
        return hash(self.code())

    def __reduce__(self) -> tuple[Any, ...]:
        return EvaluationEncoder, (self.code(),)

    def _repr_(self) -> str:
        return f"Evaluation encoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{Evaluation encoder for }}{self.code()._latex_()}"

    def generator_matrix(self) -> Matrix:
        """Return the values of the polynomials x^i g^j, by rising degree."""
        return self.code()._evaluations


def tamo_barg_code(
    field: FieldLike, n: IntLike, k: IntLike, r: IntLike, *, local_distance: IntLike = 2
) -> TamoBargCode:
    """
    Return an [n, k] Tamo–Barg code with locality r, whose distance is the largest that this locality allows.

    The groups have s = r + ``local_distance`` - 1 positions, side by side. They are the orbits of a group of s maps
    x -> ax + b, such as the cosets of a multiplicative or an additive subgroup. The distance is
    n - k + 1 - (⌈k/r⌉ - 1)(``local_distance`` - 1). For other points, use :class:`TamoBargCode`.

    EXAMPLES::

        >>> from eii_sage import lrc
        >>> C = lrc.tamo_barg_code(GF(13), n=9, k=4, r=2)
        >>> C, C.minimum_distance(), C.evaluation_points()
        ([9, 4] Tamo-Barg code over GF(13), 5, ((1, 3, 9), (2, 6, 5), (4, 12, 10)))
        >>> lrc.tamo_barg_code(GF(13), n=10, k=4, r=4)
        Traceback (most recent call last):
        ...
        ValueError: GF(13) has no groups of r + 1 = 5 points: that size must divide q - 1 = 12 or q, ...
    """
    field, n = as_field(field), as_int(n, "n", minimum=2)
    k, r = as_int(k, "k", minimum=1), as_int(r, "r", minimum=1)
    parities = as_int(local_distance, "local_distance", minimum=2) - 1
    size, q = r + parities, int(field.order())
    named = f"r + {parities} = {size}"
    if n % size:
        raise ValueError(f"the size of a group, {named}, must divide n = {n}")
    if n > q:
        raise ValueError(f"n = {n} must be at most q = {q}, since the positions are distinct elements of the field")
    _check_dimension(n // size, k, r)
    points = list(itertools.islice(_orbits(field, size, named), n // size))
    if len(points) < n // size:
        raise ValueError(f"GF({q}) has {len(points)} groups of {named} points, so n is at most {len(points) * size}")
    return TamoBargCode(field, points, k, r)


def _check_dimension(groups: int, k: int, r: int) -> None:
    if r > k:
        raise ValueError(f"the locality r = {r} must be at most k = {k}")
    if k > groups * r:
        raise ValueError(f"k = {k} must be at most {groups * r}, the number of groups times r = {r}")


def _orbits(field: Field, size: int, named: str) -> Iterator[list[Element]]:
    """Yield the full orbits of the maps x -> ax + b, with a among some roots of unity and b in a space over them."""
    p, q = int(field.characteristic()), int(field.order())
    exponent, rotations = map(int, Integer(size).val_unit(p))
    degree = next((d for d in range(1, field.degree() + 1) if (p**d - 1) % rotations == 0), 0)
    if size > q or (q - 1) % rotations or exponent % degree:
        raise ValueError(
            f"GF({q}) has no groups of {named} points: that size must divide q - 1 = {q - 1} or q, or be a power of "
            "the order of a subfield times a divisor of that order less 1"
        )
    alpha, shifts = primitive_element(field), [field.zero()]
    for power in range(exponent // degree):
        scalars = [field.zero(), *(alpha ** (i * (q - 1) // (p**degree - 1)) for i in range(p**degree - 1))]
        shifts = [shift + scalar * alpha**power for scalar in scalars for shift in shifts]
    roots = [alpha ** (i * (q - 1) // rotations) for i in range(rotations)]
    seen: set[Element] = set()
    for start in itertools.chain([field.zero()], (alpha**i for i in range(q - 1))):
        if start not in seen:
            orbit = [root * start + shift for root in roots for shift in shifts]
            seen.update(orbit)
            if len(set(orbit)) == size:
                yield orbit


def _as_points(points: Sequence[Sequence[Element]], field: Field) -> tuple[tuple[Element, ...], ...]:
    groups = list(points) if is_iterable(points) else []
    if not groups or not all(map(is_iterable, groups)):
        raise TypeError("points must be a list of groups, each a list of field elements")
    size = len(groups[0])
    checked = tuple(tuple(as_entries(group, field, size, f"group {i} of the points")) for i, group in enumerate(groups))
    if len(set(itertools.chain(*checked))) < len(checked) * size:
        raise ValueError("the points must be distinct")
    return checked
