"""Sage's classes for a row space, a punctured code and an extended code, with the package's methods."""

from __future__ import annotations

import sys

from sage.coding.extended_code import ExtendedCode
from sage.coding.linear_code import LinearCode
from sage.coding.punctured_code import PuncturedCode
from sage.misc.cachefunc import cached_method

from .._basics import Code, Matrix, Vector, complement, echelon, frozen, kernel, rank, vector_of
from ._component import as_matrix
from ._linear_code import ExactLinearCode

sys.modules["eii_sage._linear_code"] = sys.modules[__name__]  # where pickles of release 0.1 look for _PuncturedCode


class _DefinedByWords(ExactLinearCode):
    @cached_method
    def parity_check_matrix(self) -> Matrix:
        """Return the parity-check matrix in reduced echelon form."""
        return frozen(echelon(kernel(*echelon(self.generator_matrix())))[0])


class SpannedCode(_DefinedByWords, LinearCode):
    """The row space of a matrix: Sage's ``LinearCode`` with the package's distance engine and decoders."""

    def __init__(self, generator: Matrix) -> None:
        rows = self._generator_matrix = frozen(echelon(as_matrix(generator, "generator"))[0])
        super().__init__(rows.base_ring(), rows.ncols(), rows.nrows(), "GeneratorMatrix")

    def __reduce__(self) -> tuple[object, ...]:
        return SpannedCode, (self._generator_matrix,)

    def _checked_by(self, checks: Matrix) -> Code:
        return SpannedCode(kernel(*echelon(checks)))


class _PuncturedCode(_DefinedByWords, PuncturedCode):
    _repr_, _latex_ = PuncturedCode._repr_, PuncturedCode._latex_

    def __init__(self, code: ExactLinearCode, positions: set[int]) -> None:
        self._original_code, self._positions = code, positions
        lost = len(positions) - rank(code.parity_check_matrix().matrix_from_columns(sorted(positions)))
        length, dimension = code.length() - len(positions), code.dimension() - lost
        super().__init__(code.base_ring(), length, dimension, "PuncturedMatrix", "OriginalCode")

    def __reduce__(self) -> tuple[object, ...]:
        return _PuncturedCode, (self._original_code, self._positions)

    def encode(
        self, m: Vector, original_encode: bool | str = False, encoder_name: str | None = None, **kwargs: object
    ) -> Vector:
        """Return the codeword of a message, or with ``original_encode`` of a message of the original code."""
        if isinstance(original_encode, str):  # other codes take the encoder's name here
            return self.encoder(original_encode, **kwargs).encode(m)
        if not original_encode:
            return self.encoder(encoder_name, **kwargs).encode(m)
        word = self._original_code.encoder(encoder_name, **kwargs).encode(m)
        return vector_of(self.base_ring(), [word[i] for i in complement(self._positions, len(word))])

    def random_element(self, *args: object, **kwds: object) -> Vector:
        """Return a random codeword."""
        return self.encode(self.encoder().message_space().random_element(*args, **kwds))

    def structured_representation(self) -> Code:
        """Return the same code, without its link to the original one."""
        return SpannedCode(self.generator_matrix())


class _ExtendedCode(ExactLinearCode, ExtendedCode):
    _repr_, _latex_ = ExtendedCode._repr_, ExtendedCode._latex_

    def __init__(self, code: ExactLinearCode) -> None:
        self._original_code = code
        super().__init__(code.base_ring(), code.length() + 1, code.dimension(), "ExtendedMatrix", "OriginalDecoder")

    def __reduce__(self) -> tuple[object, ...]:
        return _ExtendedCode, (self._original_code,)
