"""A small code of every class and origin that the package hands out, and its words by brute force."""

import functools
import itertools

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import AdditiveCode, EIIProductCode, EIIReedSolomonCode, eii_code, families, lrc
from eii_sage.search._constructed import ConstructedCode

_ODD_MODULUS = GF(8, "b", modulus=[1, 0, 1, 1])


def _additive():
    return families.mds_additive_code(2, 2, 4, 2)


def _unstructured():
    return AdditiveCode(matrix(GF(3), [[1, 2, 0, 1, 1, 0], [0, 1, 1, 1, 0, 2]]), 2)


SMALL_CODES = {
    "Hamming": lambda: families.hamming_code(2, 3),
    "Reed-Solomon": lambda: families.reed_solomon_code(4, 5, 2),
    "odd modulus": lambda: families.reed_solomon_code(_ODD_MODULUS, 4, 1).dual_code().shortened([0]),
    "conjugates": lambda: families.SpannedCode(matrix([[_ODD_MODULUS.gen() ** i for i in range(3)]])),
    "zero column": lambda: families.SpannedCode(matrix(GF(3), [[0, 1, 0, 1, 1], [0, 0, 1, 1, 2]])),
    "whole space": lambda: families.whole_space(3, 2),
    "zero code": lambda: families.whole_space(2, 3).dual_code(),
    "additive": _additive,
    "additive, not linear": _unstructured,
    "additive, two blocks": lambda: AdditiveCode.side_by_side(
        AdditiveCode.from_linear_code(families.repetition_code(q, 3), 2) for q in (2, 4)
    ),
    "additive, one coordinate": lambda: AdditiveCode(families.hamming_code(3, 2).generator_matrix(), 1),
    "additive dual": lambda: _unstructured().dual_code(),
    "additive extended": lambda: _additive().extended_code(),
    "EII": lambda: eii_code(2, 4, (1, 3)),
    "product": lambda: EIIProductCode((1, 3), [families.parity_code(3, 3)], [families.parity_code(3, 2)]),
    "EII-RS": lambda: EIIReedSolomonCode(3, 2, (1, 1, 2)),
    "punctured": lambda: eii_code(2, 4, (1, 3)).punctured([0]),
    "punctured twice": lambda: families.reed_solomon_code(5, 6, 2).punctured([3]).punctured([0]),
    "punctured to a lower rank": lambda: families.parity_code(2, 5).punctured([0, 4]),
    "extended": lambda: families.SpannedCode(matrix(GF(3), [[1, 0, 1, 2, 1], [0, 1, 1, 1, 2]])).extended_code(),
    "direct sum": lambda: families.repetition_code(3, 3).direct_sum(families.parity_code(3, 2)),
    "Tamo-Barg": lambda: lrc.tamo_barg_code(5, n=4, k=2, r=1),
    "pyramid": lambda: lrc.pyramid_code(4, k=2, groups=2, global_parities=1),
    "array": lambda: lrc.ArrayCode(families.parity_code(2, 3), 2, [[1, 0, 0, 1, 0, 0]]),
    "constructed": lambda: ConstructedCode(families.parity_code(2, 3), 2, [[1, 0, 0, 1, 0, 0]], {}),
}


@functools.cache
def small_code(name):
    return SMALL_CODES[name]()


def width_of(code):
    return int(code.symbol_size()) if isinstance(code, AdditiveCode) else 1


def span(rows):
    """Return the row space of a matrix as a set of tuples."""
    field = rows.base_ring()
    words = {(field.zero(),) * rows.ncols()}
    for row in rows:
        words = {tuple(x + c * y for x, y in zip(word, row, strict=True)) for word in words for c in field}
    return words


def words_of(code):
    return span(code.generator_matrix())


def weight(word, width=1):
    return sum(any(word[first : first + width]) for first in range(0, len(word), width))


def ambient_words(code):
    return itertools.product(code.base_ring(), repeat=int(code.length()))
