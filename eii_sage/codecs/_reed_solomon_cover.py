"""Find a generalized Reed-Solomon code that contains a row code, so that Sage's algebraic decoder serves it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from sage.coding.decoder import DecodingError
from sage.coding.encoder import EncodingError
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF

from .._basics import Code, Vector, complement, cyclic_shapes, element_from_integer, splitting_degree
from ..families import ComponentCode, ExtensionBasis, extension_basis, extension_field, primitive_element


class ReedSolomonCover:
    """A GRS code, perhaps over an extension field, that contains the row code and has its minimum distance."""

    def __init__(self, code: Code, basis: ExtensionBasis) -> None:
        self.code, self._basis = code, basis

    def candidates(self, word: list[Any], erased: list[int]) -> Iterator[list[Any]]:
        """Yield what Sage's decoder makes of the word, if anything. The caller checks it."""
        flags = vector(GF(2), [position in erased for position in range(len(word))])
        try:
            decoded = self.code.decode_to_code((self.lift(word), flags), "ErrorErasure")
        except (DecodingError, EncodingError, ValueError):  # Sage reports a word beyond the radius in all three ways
            return
        yield [self._basis.coordinates(entry)[0] for entry in decoded]

    def lift(self, word: Vector) -> Any:
        """Return a word of the row code's field over the field of the cover."""
        return vector(self._basis.extension, [self._basis.embed(entry) for entry in word])


def find_cover(code: ComponentCode, distance: int) -> ReedSolomonCover | None:
    """Recognise a Reed-Solomon or BCH code from its generator matrix."""
    is_mds = code.dimension() + distance == code.length() + 1
    for cover in _as_reed_solomon(code) if is_mds else _as_bch(code, distance):
        checks = cover.code.parity_check_matrix()
        if all((checks * cover.lift(row)).is_zero() for row in code.generator_matrix()):
            return cover
    return None


def _as_reed_solomon(code: ComponentCode) -> Iterator[ReedSolomonCover]:
    field, n, k = code.base_ring(), int(code.length()), int(code.dimension())
    if min(k, n - k) < 2 or n > field.order() + 1:
        return
    # Sage's codes have no point at infinity. At length q + 1, only an extension has room to move it elsewhere.
    basis = extension_basis(field, extension_field(field, 1 if n <= field.order() else 2))
    rows = [[basis.embed(entry) for entry in row] for row in code.generator_matrix()]
    # Row i vanishes at the other data points, so rows[0] / rows[i] has degree 1 in the point. Taking that ratio
    # for i = 1 as the coordinate puts point 0 at infinity and point 1 at zero.
    places = {j: rows[0][j] / rows[1][j] for j in range(k, n)} | {1: basis.extension.zero()}
    for i in range(2, k):
        first, second = (rows[0][j] / rows[i][j] for j in (k, k + 1))
        places[i] = (places[k] * second - places[k + 1] * first) / (second - first)
    taken = set(places.values())
    if len(taken) < n - 1:
        return
    elements = (element_from_integer(basis.extension, number) for number in range(n))
    pole = next(element for element in elements if element not in taken)
    points = [basis.extension.zero(), *(1 / (places[j] - pole) for j in range(1, n))]

    def vanishing(i: int, j: int) -> Any:
        return math.prod(points[j] - points[other] for other in complement([i], k))

    parity_scales = [rows[0][j] / vanishing(0, j) for j in range(k, n)]
    data_scales = [parity_scales[0] * vanishing(i, k) / rows[i][k] / vanishing(i, i) for i in range(k)]
    yield ReedSolomonCover(GeneralizedReedSolomonCode(points, k, data_scales + parity_scales), basis)


def _as_bch(code: ComponentCode, distance: int) -> Iterator[ReedSolomonCover]:
    field, n = code.base_ring(), int(code.length())
    for length, extended in cyclic_shapes(int(field.order()), n):
        basis = extension_basis(field, extension_field(field, splitting_degree(int(field.order()), length)))
        root = primitive_element(basis.extension) ** ((basis.extension.order() - 1) // length)
        points = [root**j for j in range(n - extended)] + [basis.extension.zero()] * extended
        rows = [[(points[j], basis.embed(entry)) for j, entry in row.dict().items()] for row in code.generator_matrix()]
        exponents = range(distance - 1 if extended else length)
        zeros = {z for z in exponents if all(sum(entry * point**z for point, entry in row) == 0 for row in rows)}
        for offset in [0] if extended else sorted(zeros):
            if all((offset + step) % length in zeros for step in range(distance - 1)):
                checks = GeneralizedReedSolomonCode(points, distance - 1, [point**offset for point in points])
                yield ReedSolomonCover(checks.dual_code(), basis)
