"""What all of the package's code classes share."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import Any

from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.coding.punctured_code import PuncturedCode
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from .._basics import (
    Code,
    Field,
    Matrix,
    Vector,
    as_entries,
    as_int,
    complement,
    escape_latex,
    libgap_with_guava,
    product,
    rank,
)
from ..distance import Hints, minimum_distance, weight_distribution


class _WeighedByEngine(AbstractLinearCode):
    """Sage's methods on weights, through the distance engine. Duals and punctured codes keep them."""

    def minimum_distance(self, algorithm: str | None = None) -> Any:
        """Return the exact minimum distance, as a Sage integer. It is 0 for the zero code.

        ``algorithm="gap"`` asks Sage's own brute force instead, for a second opinion.
        """
        if algorithm is None:
            return self._distance()
        if algorithm != "gap":
            raise ValueError(
                f'algorithm must be None or "gap", not {algorithm!r}'
                + "; GUAVA's MinimumWeight can answer too high for a code that is not even" * (algorithm == "guava")
            )
        return self._as_sage_code().minimum_distance(algorithm)

    def weight_distribution(self, algorithm: str | None = None) -> list[Any]:
        """Return the list whose entry w is the number of codewords of weight w. An ``algorithm`` is one of Sage's."""
        return list(self._weights() if algorithm is None else self._as_sage_code().weight_distribution(algorithm))

    spectrum = weight_distribution

    def dual_code(self) -> Any:
        """Return the dual code."""
        from ._component import ComponentCode

        return ComponentCode(self.generator_matrix())

    def punctured(self, L: Iterable[Any]) -> Any:  # Sage names the argument
        """Return the code without the coordinates in ``L``."""
        return _PuncturedCode(self, set(L))

    def _as_sage_code(self) -> Any:
        libgap_with_guava()  # under passagemath, Sage's own import of GAP fails unless GAP was started first
        return LinearCode(self.generator_matrix())

    @cached_method
    def _distance(self) -> Any:
        return minimum_distance(self)

    @cached_method
    def _weights(self) -> tuple[Any, ...]:
        return tuple(weight_distribution(self))


class _PuncturedCode(_WeighedByEngine, PuncturedCode):
    def __reduce__(self) -> tuple[Any, ...]:
        return self.original_code().punctured, (self.punctured_positions(),)


class ExactLinearCode(_WeighedByEngine):
    """A Sage linear code whose dimension is a rank and whose weights come from the package's distance engine."""

    _registered_encoders: dict[str, Any] = {}
    _registered_decoders: dict[str, Any] = {}
    _stored_witness: Vector | None = None  # a light word that was saved with the code

    def __init__(
        self, field: Field, length: int, dimension: int, encoder: str = "Systematic", decoder: str = "Syndrome"
    ) -> None:
        self._dimension = Integer(dimension)
        AbstractLinearCode.__init__(self, field, Integer(length), encoder, decoder)

    def __hash__(self) -> int:
        # Equal codes can have quite different components, so only the subspace's own invariants go in.
        return hash((self.base_ring().order(), self.length(), self._dimension))

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        if not isinstance(other, AbstractLinearCode) or _signature(self) != _signature(other):
            return False
        if self._is_built_like(other):
            return True
        generator = other.generator_matrix()
        return rank(generator) == self._dimension and self._contains_rows(generator)

    def __contains__(self, word: Vector) -> bool:
        try:
            entries = as_entries(word, self.base_ring(), self.length(), "the word")
        except (TypeError, ValueError):
            return False
        return self._contains_entries(entries)

    def _distance_hints(self, hints: Hints) -> None:
        if self._stored_witness is not None:
            hints.offer(self._stored_witness, "stored with the code")
        if not hints.is_settled:
            self._structural_hints(hints)

    def _structural_hints(self, hints: Hints) -> None:
        """Report the bounds and light words that follow from how the code is built."""

    def _spanning_matrix(self) -> Matrix:
        return self.generator_matrix()

    def _is_built_like(self, other: Any) -> bool:
        """Say whether the components already show that the codes are equal, which spares the big matrices."""
        return False

    def _contains_entries(self, entries: list[Any]) -> bool:
        return self._contains_rows(matrix(self.base_ring(), 1, len(entries), entries))

    def _contains_rows(self, rows: Any) -> bool:
        return rows.nrows() == 0 or bool(product(self.parity_check_matrix(), rows.transpose()).is_zero())

    def _an_element_(self) -> Any:
        return self.encode(self.encoder().message_space().an_element()) if self._dimension else self.zero()

    def _latex_(self) -> str:
        kind = escape_latex(self._kind())
        return rf"[{self.length()}, {self._dimension}]\textnormal{{ {kind} over }}{self.base_ring()._latex_()}"

    def _repr_(self) -> str:
        return f"[{self.length()}, {self._dimension}] {self._kind()} over GF({self.base_ring().order()})"

    def _kind(self) -> str:
        return "linear code"

    def is_information_set(self, positions: Iterable[Any]) -> bool:
        """Return whether the entries at ``positions`` can be chosen freely and determine the codeword."""
        chosen = [as_int(position, "a position") for position in positions]
        others = complement(chosen, self.length())
        if len(chosen) != self._dimension or len(others) != self.length() - self._dimension:
            return False
        return rank(self.parity_check_matrix().matrix_from_columns(others)) == len(others)


def _signature(code: Code) -> tuple[Any, ...]:
    return code.base_ring(), code.length(), code.symbol_size() if hasattr(code, "symbol_size") else 1


sys.modules["eii_sage._linear_code"] = sys.modules[__name__]  # where pickles of release 0.1 look for _PuncturedCode
