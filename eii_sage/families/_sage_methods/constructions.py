"""New codes from old. Each is a code of the package again, with the same symbols."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from sage.matrix.constructor import matrix

from ..._basics import (
    Code,
    FieldLike,
    IntLike,
    Matrix,
    as_field,
    as_int,
    complement,
    independent_rows,
    is_iterable,
    kronecker,
    stack,
)
from .._extension import relative_degree
from .base import CodeOfSymbols

if TYPE_CHECKING:
    from sage.combinat.permutation import Permutation


class Constructions(CodeOfSymbols):
    def dual_code(self) -> Code:
        """Return the dual code."""
        return self._checked_by(self.generator_matrix())

    def shortened(self, L: Iterable[IntLike]) -> Code:  # Sage names the argument
        """Return the words that are zero at the coordinates in ``L``, without those. They must be whole symbols."""
        kept = complement(self._removable(L), self.length())
        return self._checked_by(self.parity_check_matrix().matrix_from_columns(kept))

    def _punctured_form(self, points: Iterable[IntLike]) -> Code:
        kept = complement(self._removable(points), self.length())
        return self._spanned_by(self.generator_matrix().matrix_from_columns(kept))

    def _removable(self, positions: Iterable[IntLike]) -> set[int]:
        if not is_iterable(positions):
            raise TypeError(f"L must be a list of positions, not {positions!r}")
        chosen, length, width = {as_int(position, "a position") for position in positions}, self.length(), self._width
        for position in chosen.difference(range(length)):
            raise ValueError(f"the position {position} is outside a word of length {length}")
        if len(chosen) == length:
            raise ValueError("L holds every position, so that no code is left")
        if len({position // width for position in chosen}) * width != len(chosen):
            raise ValueError(
                f"L counts coordinates and must hold whole symbols: symbol i is range({width} * i, {width} * (i + 1))"
            )
        return chosen

    def direct_sum(self, other: Code) -> Code:
        """Return the code of the words (u | v), for u in this code and v in ``other``."""
        self._require_partner(other)
        first, second = self.generator_matrix(), other.generator_matrix()
        return self._spanned_by(_placed((0, 0, first), (*first.dimensions(), second)))

    def u_u_plus_v_code(self, other: Code) -> Code:
        """Return the code of the words (u | u + v), for u in this code and v in ``other``."""
        self._require_partner(other)
        self._require_length_of(other)
        first, second = self.generator_matrix(), other.generator_matrix()
        return self._spanned_by(_placed((0, 0, first), (0, first.ncols(), first), (*first.dimensions(), second)))

    def juxtapose(self, other: Code) -> Code:
        """Return the code of the two generator matrices side by side."""
        self._require_partner(other)
        if other.dimension() != self.dimension():
            raise ValueError(f"other has dimension {other.dimension()}, and this code has {self.dimension()}")
        return self._spanned_by(_placed((0, 0, self.generator_matrix()), (0, self.length(), other.generator_matrix())))

    def product_code(self, other: Code) -> Code:
        """Return the arrays, read row by row, with their columns in this code and their rows in ``other``."""
        self._require_single_coordinates("the first factor of product_code()")
        self._require_partner(other, same_symbols=False)
        owner = other if isinstance(other, CodeOfSymbols) else self
        return owner._spanned_by(kronecker(self.generator_matrix(), other.generator_matrix()))

    def construction_x(self, other: Code, aux: Code) -> Code:
        """Return this code with a word of ``aux`` appended that tells the coset of the subcode ``other``."""
        self._require_partner(other)
        self._require_partner(aux, "aux")
        self._require_length_of(other)
        if not other.is_subcode(self):
            raise ValueError(f"other, the {other}, is not a subcode of the {self}")
        if aux.dimension() != (cosets := self.dimension() - other.dimension()):
            raise ValueError(f"aux has dimension {aux.dimension()}, expected the difference of the others, {cosets}")
        rows = stack(self.base_ring(), self.length(), [other.generator_matrix(), self.generator_matrix()])
        tails = other.dimension(), self.length(), aux.generator_matrix()
        return self._spanned_by(_placed((0, 0, independent_rows(rows)), tails))

    def intersection(self, other: Code) -> Code:
        """Return the code of the words that are in both."""
        self._require_partner(other)
        self._require_length_of(other)
        checks = [self.parity_check_matrix(), other.parity_check_matrix()]
        return self._checked_by(stack(self.base_ring(), self.length(), checks))

    def galois_closure(self, F0: FieldLike) -> Code:  # Sage names the argument
        """Return the smallest code that holds this one and its conjugates over the subfield ``F0``."""
        field, subfield = self.base_ring(), as_field(F0, "F0")
        degree = relative_degree(field, subfield)
        if degree is None:
            raise ValueError(f"GF({subfield.order()}) is not a subfield of GF({field.order()})")
        # Sage adds the first conjugate only.
        rows, powers = self.generator_matrix(), [subfield.order() ** i for i in range(degree)]
        conjugates = (matrix(field, *rows.dimensions(), [x**power for x in rows.list()]) for power in powers)
        return self._spanned_by(stack(field, self.length(), conjugates))

    def is_galois_closed(self) -> bool:
        """Return whether the code holds its conjugates over the prime field."""
        return self.galois_closure(self.characteristic()).dimension() == self.dimension()

    def permuted_code(self, p: Permutation) -> Code:
        """Return the code whose coordinate i is this one's p(i), counted from 1. It must keep symbols together."""
        order, length, width = self._column_order(p), int(self.length()), self._width
        if any(order[i] // width != order[i - i % width] // width for i in range(length)):
            raise ValueError(f"the permutation counts coordinates, and tears this code's symbols of {width} apart")
        return self._spanned_by(self.generator_matrix().matrix_from_columns(order))


def _placed(*blocks: tuple[int, int, Matrix]) -> Matrix:
    """Return the smallest matrix that has each block at its row and column."""
    height = max(row + block.nrows() for row, _, block in blocks)
    width = max(column + block.ncols() for _, column, block in blocks)
    result = matrix(blocks[0][2].base_ring(), height, width)
    for row, column, block in blocks:
        if block.nrows():
            result.set_block(row, column, block.dense_matrix())
    return result
