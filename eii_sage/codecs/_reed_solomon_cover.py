"""Find a generalized Reed-Solomon code that contains a row code, and locate errors in it."""

from __future__ import annotations

import functools
import itertools
import math
import random
from collections.abc import Iterator

from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.matrix.constructor import matrix

from .._basics import (
    Element,
    Matrix,
    complement,
    cyclic_shapes,
    echelon,
    element_from_integer,
    splitting_degree,
    vector_from_integers,
    vector_of,
)
from ..families import ComponentCode, ExtensionBasis, extension_basis, extension_field, primitive_element

# Field operations that the search for a BCH code's zeros may take. Beyond it, only the first exponents are tried.
_ZERO_SEARCH = 1 << 21


class ReedSolomonCover:
    """A GRS code, perhaps over an extension field, that contains the row code.

    Its checks are ``scales[j] * points[j]^i`` for i below ``distance`` - 1. Over the row code's field they come to at
    most ``redundancy`` checks.
    """

    def __init__(self, points: list[Element], scales: list[Element], distance: int, basis: ExtensionBasis) -> None:
        self._points, self._scales, self._basis = points, scales, basis
        self.distance, self.redundancy = distance, (distance - 1) * basis.degree

    @functools.cached_property
    def _checks(self) -> Matrix:
        return _power_rows(self._points, self._scales, self.distance - 1)

    def locate_errors(self, word: list[Element], erased: list[int]) -> list[int]:
        """Return the positions of the errors, if they are within the radius. The caller checks that.

        This is Peterson's method. Sage's decoder interpolates the whole word, and takes seconds at length 255.
        """
        field = self._basis.extension
        syndromes = (self._checks * vector_of(field, [self._basis.embed(entry) for entry in word])).list()
        for position in erased:
            syndromes = [later - self._points[position] * earlier for earlier, later in itertools.pairwise(syndromes)]
        radius = len(syndromes) // 2
        # The errors' points are the roots of the shortest recurrence of what is left.
        reduced, pivots = echelon(matrix(field, [syndromes[i : i + radius + 1] for i in range(radius)]))
        degree = complement(pivots, radius + 1)[0]
        locator = field["x"]([*(-reduced[i, degree] for i in range(degree)), 1])
        return [j for j in complement(erased, len(word)) if not locator(self._points[j])]


def _power_rows(points: list[Element], scales: list[Element], count: int) -> Matrix:
    return matrix([[scale * point**i for scale, point in zip(scales, points, strict=True)] for i in range(count)])


def find_cover(code: ComponentCode) -> ReedSolomonCover | None:
    """Recognise a Reed-Solomon or BCH code from its matrices, and return the cover with the largest distance."""
    if code.length() - code.dimension() < 2 or not code.dimension():
        return None
    return next(_as_reed_solomon(code), None) or max(_as_bch(code), key=lambda cover: cover.distance, default=None)


def _as_reed_solomon(code: ComponentCode) -> Iterator[ReedSolomonCover]:
    field, n, k = code.base_ring(), int(code.length()), int(code.dimension())
    if k < 2 or n > field.order() + 1 or code.information_set() != tuple(range(k)):
        return
    if not all(code.generator_matrix().matrix_from_columns(range(k, n)).list()):
        return
    # Sage's codes have no point at infinity. At length q + 1, only an extension has room to move it elsewhere.
    basis = extension_basis(field, extension_field(field, 1 if n <= field.order() else 2))
    rows = [[basis.embed(entry) for entry in row] for row in code.generator_matrix()]
    # Row i vanishes at the other data points, so rows[0] / rows[i] has degree 1 in the point. Taking that ratio
    # for i = 1 as the coordinate puts point 0 at infinity and point 1 at zero.
    places = {j: rows[0][j] / rows[1][j] for j in range(k, n)} | {1: basis.extension.zero()}
    for i in range(2, k):
        first, second = (rows[0][j] / rows[i][j] for j in (k, k + 1))
        if first == second:
            return
        places[i] = (places[k] * second - places[k + 1] * first) / (second - first)
    taken = set(places.values())
    if len(taken) < n - 1:
        return
    elements = (element_from_integer(basis.extension, number) for number in range(n))
    pole = next(element for element in elements if element not in taken)
    points = [basis.extension.zero(), *(1 / (places[j] - pole) for j in range(1, n))]

    def vanishing(i: int, j: int) -> Element:
        return math.prod(points[j] - points[other] for other in complement([i], k))

    parity_scales = [rows[0][j] / vanishing(0, j) for j in range(k, n)]
    data_scales = [parity_scales[0] * vanishing(i, k) / rows[i][k] / vanishing(i, i) for i in range(k)]
    scales = GeneralizedReedSolomonCode(points, k, data_scales + parity_scales).parity_column_multipliers()
    if (_power_rows(points, scales, n - k) * matrix(rows).transpose()).is_zero():
        yield ReedSolomonCover(points, list(scales), n - k + 1, basis)


def _as_bch(code: ComponentCode) -> Iterator[ReedSolomonCover]:
    field, n, redundancy = code.base_ring(), int(code.length()), int(code.length() - code.dimension())
    for length, extended in cyclic_shapes(int(field.order()), n):
        basis = extension_basis(field, extension_field(field, splitting_degree(int(field.order()), length)))
        root = primitive_element(basis.extension) ** ((basis.extension.order() - 1) // length)
        points = [root**j for j in range(n - extended)] + [basis.extension.zero()] * extended
        tried = length if length * n <= _ZERO_SEARCH and not extended else min(length, redundancy + 1)
        zeros = _zeros(code.generator_matrix(), points, basis, length, tried)
        runs = {first: _run(first, zeros, length) for first in sorted(zeros) if first == 0 or not extended}
        if runs and runs[offset := max(runs, key=runs.__getitem__)] >= 2:
            yield ReedSolomonCover(points, [point**offset for point in points], runs[offset] + 1, basis)


def _zeros(generator: Matrix, points: list[Element], basis: ExtensionBasis, length: int, tried: int) -> set[int]:
    """Return the exponents below ``tried`` whose powers of the points check every row."""
    field, q, rng = basis.field, int(basis.field.order()), random.Random(0)
    # Most exponents fail on one random word, which spares the test on all rows.
    sample = vector_from_integers(field, [rng.randrange(q) for _ in range(generator.nrows())]) * generator
    terms = [(points[j], basis.embed(entry)) for j, entry in sample.dict().items()]

    @functools.cache
    def is_zero(z: int) -> bool:
        if sum(entry * point**z for point, entry in terms):
            return False
        return bool((generator * matrix(field, [basis.coordinates(point**z) for point in points])).is_zero())

    return {z for z in range(tried) if is_zero(min(z * q**i % length for i in range(basis.degree)))}


def _run(first: int, zeros: set[int], length: int) -> int:
    return next((step for step in range(length) if (first + step) % length not in zeros), length)
