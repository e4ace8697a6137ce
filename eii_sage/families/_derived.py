"""Sage's classes for a row space, a punctured code and an extended code, with the package's methods."""

from __future__ import annotations

from sage.coding.linear_code import LinearCode, LinearCodeGeneratorMatrixEncoder

from .._basics import Matrix, echelon, frozen
from ._component import as_matrix
from ._linear_code import ExactLinearCode


class SpannedCode(ExactLinearCode, LinearCode):
    """The row space of a matrix: Sage's ``LinearCode`` with the package's distance engine and decoders."""

    _registered_encoders = {"GeneratorMatrix": LinearCodeGeneratorMatrixEncoder}

    def __init__(self, generator: Matrix) -> None:
        rows = self._generator_matrix = frozen(echelon(as_matrix(generator, "generator"))[0])
        super().__init__(rows.base_ring(), rows.ncols(), rows.nrows(), "GeneratorMatrix")

    def __reduce__(self) -> tuple[object, ...]:
        return SpannedCode, (self._generator_matrix,)
