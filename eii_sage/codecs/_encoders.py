"""The two encoders of an EII code. Both work level by level."""

from __future__ import annotations

from collections.abc import Iterable

from sage.coding.encoder import Encoder, EncodingError
from sage.coding.linear_code_no_metric import LinearCodeSystematicEncoder
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method

from .._basics import Element, IntLike, Matrix, Vector, as_entries, complement, frozen, product, reduce_on, vector_of
from ..codes import EIICode, as_eii_code, as_indices


class _LevelEncoder(Encoder):
    _name: str

    def __init__(self, code: EIICode) -> None:
        Encoder.__init__(self, as_eii_code(code))

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, type(self)) and self.code()._is_built_like(other.code()) and self._key() == other._key()
        )

    def __hash__(self) -> int:
        return hash((self._name, self.code(), self._key()))

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.code(), *self._key())

    def _key(self) -> tuple[object, ...]:
        return ()

    def _repr_(self) -> str:
        return f"{self._name} encoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{{self._name} encoder for }}{self.code()._latex_()}"

    def _message(self, message: Vector) -> list[Element]:
        return as_entries(message, self.code().base_ring(), self.code().dimension(), "the message")

    def unencode(self, c: Vector, nocheck: bool = False) -> Vector:
        """Return the message of a codeword. For any other word raise ``EncodingError``, unless ``nocheck``."""
        if not nocheck and not self.code()._contains_array(self.code().to_array(c)):
            raise EncodingError("the word is not in the code")
        return self.unencode_nocheck(c)


class DirectSumEncoder(_LevelEncoder):
    """
    The encoder ``"DirectSum"``: each level encodes its own part of the message, and the arrays are added.

    The message lists level 0 first. The generator matrix is that of Definition 9: the summands' matrices, stacked.

    EXAMPLES::

        >>> from eii_sage import eii_code
        >>> C = eii_code(GF(2), 4, (1, 3))
        >>> C.generator_matrix("DirectSum")
        [0 1 0 1 0 1 0 1]
        [0 0 1 1 0 0 1 1]
        [1 1 1 1 0 0 0 0]
        [0 0 0 0 1 1 1 1]
    """

    _name = "Direct sum"

    def generator_matrix(self) -> Matrix:
        """Return the generator matrix of Definition 9."""
        return self.code()._direct_sum_generator()

    def encode(self, word: Vector) -> Vector:
        """Return the codeword of a message."""
        code, message = self.code(), iter(self._message(word))
        array = matrix(code.base_ring(), *code.array_shape())
        for level in code.level_structure():
            symbols = matrix(code.base_ring(), array.nrows(), len(level.columns))
            for index in level.vertical_code.information_set():
                symbols[divmod(index, len(level.columns))] = next(message)
            array += level.vertical_code._encode_array(symbols) * level.row_generator
        return vector_of(code.base_ring(), array.list())

    def unencode_nocheck(self, c: Vector) -> Vector:
        """Return the message of a word that is taken to be a codeword."""
        code, message = self.code(), []
        array = code.to_array(c)
        for level, split in zip(code.level_structure(), code._splitter, strict=True):
            symbols = (array * split).list()
            message += [symbols[index] for index in level.vertical_code.information_set()]
        return vector_of(code.base_ring(), message)


class SystematicEncoder(_LevelEncoder, LinearCodeSystematicEncoder):
    """
    The default encoder, ``"Systematic"``: Algorithm 28.

    INPUT:

    - ``code`` -- an EII code
    - ``systematic_positions`` -- where the message goes: a tuple of indices or of (row, column) pairs. Any
      information set will do; the default is ``code.data_positions()``.

    EXAMPLES::

        >>> from eii_sage import eii_code
        >>> C = eii_code(GF(2), 4, (1, 3))
        >>> C.data_positions()
        [(0, 0), (0, 1), (0, 2), (1, 0)]
        >>> C.encode([1, 1, 0, 0])
        (1, 1, 0, 0, 0, 0, 1, 1)
        >>> C.encode([1, 1, 0, 0], systematic_positions=(7, 6, 5, 0))
        (0, 0, 1, 1, 0, 0, 1, 1)
    """

    _name = "Systematic"

    def __init__(self, code: EIICode, systematic_positions: Iterable[IntLike | tuple[int, int]] | None = None) -> None:
        super().__init__(code)
        default = code.information_set()
        self._positions = default if systematic_positions is None else as_indices(code, systematic_positions)
        self._parity_positions = complement(self._positions, code.length())
        if len(self._positions) != code.dimension() or len(set(self._positions)) != code.dimension():
            raise ValueError(f"systematic_positions must be {code.dimension()} different positions")
        self._parity_checks = None
        if set(self._positions) != set(default):
            self._parity_checks = reduce_on(code.parity_check_matrix(), self._parity_positions)
            if self._parity_checks is None:
                raise ValueError("systematic_positions are not an information set")

    def _key(self) -> tuple[object, ...]:
        return (self._positions,)

    def systematic_positions(self) -> tuple[int, ...]:
        """Return the indices at which a codeword shows its message."""
        return self._positions

    @cached_method
    def generator_matrix(self) -> Matrix:
        """Return the generator matrix of Definition 9, reduced to the identity on the systematic positions."""
        return frozen(reduce_on(self.code()._direct_sum_generator(), self._positions))

    def encode(self, word: Vector) -> Vector:
        """Return the codeword that shows the message at the systematic positions."""
        code, field = self.code(), self.code().base_ring()
        entries = [field.zero()] * code.length()
        for position, entry in zip(self._positions, self._message(word), strict=True):
            entries[position] = entry
        if self._parity_checks is None:
            return vector_of(field, self._by_levels(matrix(field, *code.array_shape(), entries)).list())
        syndrome = product(self._parity_checks, matrix(field, len(entries), 1, entries))
        for position, entry in zip(self._parity_positions, syndrome.list(), strict=True):
            entries[position] = -entry
        return vector_of(field, entries)

    def _by_levels(self, data: Matrix) -> Matrix:
        array = matrix(data.base_ring(), *data.dimensions())
        for level in reversed(self.code().level_structure()):
            # The higher levels have already put parities into this level's columns, so encode the difference.
            symbols = (data - array).matrix_from_columns(level.columns)
            array += level.vertical_code._encode_array(symbols) * level.row_generator
        return array

    def unencode_nocheck(self, c: Vector) -> Vector:
        """Return the entries of a word at the systematic positions."""
        code = self.code()
        entries = code._entries(c)
        return vector_of(code.base_ring(), [entries[position] for position in self._positions])
