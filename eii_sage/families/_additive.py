"""Codes over GF(q)^w that are linear over GF(q): the vertical codes of the paper."""

from __future__ import annotations

import functools
import itertools
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence

from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from .._basics import Code, Element, FieldLike, IntLike, Matrix, as_field, as_int, field_name, frozen, vector_of
from ..distance import Hints
from ._block import Block, SparseRow
from ._component import ComponentCode, as_component, as_matrix, spanned_by
from ._extension import extension_basis
from ._linear_code import ExactLinearCode


class _Blocks(list[Block]):
    """Checked blocks, which the other constructors pass in place of a generator matrix."""


class AdditiveCode(ExactLinearCode):
    """
    A GF(q)-linear code over the alphabet GF(q)^w. Its weights and its distance count symbols.

    As a Sage code it is the subspace of GF(q)^(mw), so ``length()`` is mw and ``dimension()`` is over GF(q). It prints
    as in the paper, with length and dimension in symbols.

    INPUT:

    - ``generator`` -- a matrix over GF(q) whose rows span the code; symbol i is columns iw, ..., iw + w - 1
    - ``symbol_size`` -- w

    EXAMPLES::

        >>> from eii_sage import AdditiveCode, families
        >>> AdditiveCode(matrix(GF(2), [[1, 0, 1, 0, 1, 1], [0, 1, 0, 1, 1, 0]]), 2)
        [3, 1] additive code over GF(2)^2
        >>> V = AdditiveCode.from_linear_code(families.reed_solomon_code(GF(16), 5, 2), GF(2))
        >>> V, V.length(), V.dimension()
        ([5, 2] additive code over GF(2)^4, 20, 8)
    """

    _registered_encoders: dict[str, type] = {}
    _registered_decoders: dict[str, type] = {}

    def __init__(self, generator: Matrix, symbol_size: int) -> None:
        if isinstance(generator, _Blocks):
            self._set_blocks(generator)
            return
        generator, symbol_size = as_matrix(generator, "generator"), as_int(symbol_size, "symbol_size", minimum=1)
        if generator.ncols() % symbol_size:
            raise ValueError(f"generator has {generator.ncols()} columns, no multiple of the symbol size {symbol_size}")
        self._set_blocks([_single_block(spanned_by(generator), symbol_size)])

    @staticmethod
    def from_linear_code(
        code: Code,
        field: FieldLike | None = None,
        *,
        copies: int = 1,
        basis: Sequence[Element] | None = None,
        embedding: Element | None = None,
    ) -> AdditiveCode:
        """
        Return a linear code over GF(q^s), or several copies of it side by side, as a code over GF(q)^(s copies).

        INPUT:

        - ``code`` -- a Sage linear code over GF(q^s)
        - ``field`` -- GF(q) (default: the field of ``code``)
        - ``copies`` -- how many codewords stand side by side
        - ``basis`` -- a basis of GF(q^s) over GF(q) (default: 1, α, ..., α^(s-1) for the generator α)
        - ``embedding`` -- the element of GF(q^s) that the generator of GF(q) is sent to (default:
          α^((q^s - 1)/(q - 1)) if that is a root of its modulus, as with Sage's default moduli, else the least root)

        EXAMPLES::

            >>> from eii_sage import AdditiveCode, families
            >>> K = GF(4, "w")
            >>> AdditiveCode.from_linear_code(families.mds_code(K, 5, 3), GF(2), copies=3, basis=[K.gen(), 1])
            [5, 3] additive code over GF(2)^6
        """
        component, copies = as_component(code, "code"), as_int(copies, "copies", minimum=1)
        extension = component.base_ring()
        coordinates = extension_basis(extension if field is None else as_field(field), extension, basis, embedding)
        return _from_blocks([Block(component, coordinates.degree * copies, copies, coordinates)])

    @staticmethod
    def side_by_side(parts: Iterable[AdditiveCode]) -> AdditiveCode:
        """
        Return the code whose symbols are the symbols of the parts, joined in order. Its distance is their least.

        EXAMPLES::

            >>> from eii_sage import AdditiveCode, families
            >>> parts = [AdditiveCode.from_linear_code(families.mds_code(q, 5, 3), GF(2)) for q in (4, 8)]
            >>> AdditiveCode.side_by_side(parts)
            [5, 3] additive code over GF(2)^5
        """
        parts = list(parts)
        if not parts:
            raise ValueError("parts must hold at least one additive code")
        for index, part in enumerate(parts):
            if not isinstance(part, AdditiveCode):
                raise TypeError(f"part {index} must be an AdditiveCode, not {type(part).__name__}")
            if part.base_ring() is not parts[0].base_ring():
                found, expected = field_name(part.base_ring()), field_name(parts[0].base_ring())
                raise ValueError(f"part {index} is over the field {found}, expected {expected}")
            if part.symbol_count() != parts[0].symbol_count():
                raise ValueError(f"part {index} has {part.symbol_count()} symbols, expected {parts[0].symbol_count()}")
        return parts[0] if len(parts) == 1 else _from_blocks([block for part in parts for block in part.blocks()])

    def _set_blocks(self, blocks: list[Block]) -> None:
        self._blocks = tuple(blocks)
        *self._offsets, self._width = itertools.accumulate((block.width for block in blocks), initial=0)
        self._height = blocks[0]._height
        dimension = sum(block._dimension for block in blocks)
        super().__init__(blocks[0]._extension.field, self._height * self._width, dimension)

    def __reduce__(self) -> tuple[object, ...]:
        block, *others = self._blocks
        if others:
            return AdditiveCode.side_by_side, ([_from_blocks([block]) for block in self._blocks],)
        if not block.is_linear:
            return AdditiveCode, (block.code.generator_matrix(), block.width)
        options = {"copies": block.copies, "basis": block.basis, "embedding": block.embedding}
        return functools.partial(AdditiveCode.from_linear_code, **options), (block.code, self.base_ring())

    def _repr_(self) -> str:
        size = QQ((self._dimension, self._width))
        return f"[{self._height}, {size}] additive code over GF({self.base_ring().order()})^{self._width}"

    def _latex_(self) -> str:
        size, alphabet = QQ((self._dimension, self._width)), f"({self.base_ring()._latex_()})^{{{self._width}}}"
        return rf"[{self._height}, {size}]\textnormal{{ additive code over }}{alphabet}"

    def _is_built_like(self, other: Code) -> bool:
        return (
            isinstance(other, AdditiveCode)
            and len(self._blocks) == len(other._blocks)
            and all(map(Block._equals, self._blocks, other._blocks))
        )

    def symbol_size(self) -> Integer:
        """Return w, the number of field elements in a symbol."""
        return Integer(self._width)

    def symbol_count(self) -> Integer:
        """Return m, the length in symbols."""
        return Integer(self._height)

    def blocks(self) -> tuple[Block, ...]:
        """Return the blocks that stand side by side, from the first coordinates of a symbol to the last."""
        return self._blocks

    def punctured(self, L: Iterable[IntLike]) -> Code:  # Sage names the argument
        """Return the code without the coordinates in ``L``. They must be whole symbols."""
        if self._width == 1:
            return super().punctured(L)
        # Pickles of release 0.1 pass a set, and have to open.
        if isinstance(L, set) and len({position // self._width for position in L}) * self._width != len(L):
            warnings.warn("L cuts through symbols, so the punctured code counts coordinates", stacklevel=2)
            return AdditiveCode(self.generator_matrix(), 1).punctured(L)
        return self._punctured_form(L)

    def extended_code(self) -> Code:
        """Return the code with one more symbol, which makes the sum of the symbols zero."""
        if self._width == 1:
            return super().extended_code()
        rows = self.generator_matrix()
        total = sum(_columns(rows, first, self._width) for first in range(0, rows.ncols(), self._width))
        return self._spanned_by(rows.augment(-total))

    def _spanned_by(self, generator: Matrix) -> Code:
        return AdditiveCode(generator, self._width) if self._width > 1 else super()._spanned_by(generator)

    def _checked_by(self, checks: Matrix) -> AdditiveCode:
        return _from_blocks([_single_block(ComponentCode(checks), self._width)])

    def _structural_hints(self, hints: Hints) -> None:
        """Search the blocks one by one, each over its own field."""
        if len(self.blocks()) == 1 and not self.blocks()[0].is_linear:
            return
        lowers = []
        for block, offset in self._placed():
            if not block.code.dimension():
                continue
            result = hints.search(block.code if block.is_linear else _from_blocks([block]), effort=hints.effort)
            array = matrix(self.base_ring(), self.symbol_count(), self.symbol_size())
            array.set_block(0, offset, block.expand(result.witness))
            hints.offer(vector_of(self.base_ring(), array.list()), "a lightest word found in one block")
            lowers.append((int(result.lower), result.proof[:-1]))
        if lowers:
            lower, steps = min(lowers)
            hints.prove(
                lower, [f"The blocks side by side each have distance at least {lower}. For the weakest:", *steps]
            )

    def generator_matrix(self, encoder_name: str | None = None, **options: object) -> Matrix:
        """Return the generator matrix over GF(q) in reduced echelon form, or that of the named encoder."""
        if encoder_name is None and not options:
            return self._generator()
        return super().generator_matrix(encoder_name, **options)

    @cached_method
    def parity_check_matrix(self) -> Matrix:
        """Return a parity-check matrix over GF(q), of full rank."""
        return self._matrix(list(self._rows(Block._check_rows)))

    @cached_method
    def information_set(self) -> tuple[int, ...]:
        """Return the pivots of the generator matrix: the information set that comes first."""
        return tuple(sorted(self._data_columns()))

    @cached_method
    def _generator(self) -> Matrix:
        rows = dict(zip(self._data_columns(), self._rows(Block._generator_rows), strict=True))
        return self._matrix([rows[column] for column in self.information_set()])

    def _placed(self) -> Iterator[tuple[Block, int]]:
        return zip(self._blocks, self._offsets, strict=True)

    def _column(self, block: Block, offset: int, index: int) -> int:
        return index // block.width * self._width + offset + index % block.width

    def _data_columns(self) -> list[int]:
        return [self._column(block, offset, i) for block, offset in self._placed() for i in block._data_indices()]

    def _rows(self, rows_of: Callable[[Block], Iterator[SparseRow]]) -> Iterator[SparseRow]:
        for block, offset in self._placed():
            for row in rows_of(block):
                yield [(self._column(block, offset, index), entry) for index, entry in row]

    def _matrix(self, rows: list[SparseRow]) -> Matrix:
        result = matrix(self.base_ring(), len(rows), self.length())
        for i, row in enumerate(rows):
            for j, entry in row:
                result[i, j] = entry
        return frozen(result)

    # The methods below work on m x w arrays, one block at a time and in that block's own field.

    def _contains_entries(self, entries: list[Element]) -> bool:
        return self._contains_array(matrix(self.base_ring(), self._height, self._width, entries))

    def _contains_array(self, array: Matrix) -> bool:
        return all(block._contains(_columns(array, offset, block.width)) for block, offset in self._placed())

    def _encode_array(self, array: Matrix) -> Matrix:
        """Return the codeword that agrees with ``array`` on the information set."""
        return self._blockwise(array, Block._encode)

    def _recover_array(self, array: Matrix, erased_rows: Sequence[int]) -> Matrix | None:
        """Return the only codeword that agrees with ``array`` outside the erased rows, or ``None``."""
        return self._blockwise(array, lambda block, part: block._recover(part, erased_rows))

    def _blockwise(self, array: Matrix, complete: Callable[[Block, Matrix], Matrix]) -> Matrix | None:
        result = matrix(self.base_ring(), self._height, self._width)
        for block, offset in self._placed():
            part = complete(block, _columns(array, offset, block.width))
            if part is None:
                return None
            result.set_block(0, offset, part)
        return result


def _columns(array: Matrix, first: int, count: int) -> Matrix:
    return array.matrix_from_columns(range(first, first + count))


def _single_block(code: ComponentCode, symbol_size: int) -> Block:
    return Block(code, symbol_size, 1, extension_basis(code.base_ring(), code.base_ring()))


def _from_blocks(blocks: list[Block]) -> AdditiveCode:
    return AdditiveCode(_Blocks(blocks), sum(block.width for block in blocks))
