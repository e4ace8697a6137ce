"""What all of the package's code classes share."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable, Iterator

from sage.coding.decoder import Decoder
from sage.coding.linear_code import AbstractLinearCode
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from .._basics import (
    Code,
    Element,
    Field,
    IntLike,
    Matrix,
    Vector,
    as_entries,
    as_int,
    complement,
    escape_latex,
    frozen,
    is_foreign_array,
    product,
    rank,
    vector_of,
)
from ..distance import Hints
from ._sage_methods import Constructions, ModuleMethods, Symmetries, Weights
from ._sage_methods.base import symbol_width


class ExactLinearCode(Weights, Constructions, Symmetries, ModuleMethods):
    """A Sage linear code whose dimension is a rank and whose weights come from the package's distance engine.

    A subclass lists encoders and decoders of its own in the two dictionaries, and gets the general ones besides.
    """

    _registered_encoders: dict[str, type] = {}
    _registered_decoders: dict[str, type] = {}
    _stored_witness: Vector | None = None  # a light word that was saved with the code

    def __init__(
        self, field: Field, length: int, dimension: int, encoder: str = "Systematic", decoder: str | None = None
    ) -> None:
        from ..codecs import ALL_DECODERS, ENCODERS

        self._dimension = Integer(dimension)
        encoders = {name: ENCODERS[name] for name in ("Systematic", encoder) if name in ENCODERS}
        encoders |= self._registered_encoders
        decoders = {
            name: kind for name, kind in ALL_DECODERS.items() if kind._applies_to(self)
        } | self._registered_decoders
        # Sage writes its own classes into the dictionaries, so it gets copies.
        self._registered_encoders, self._registered_decoders = dict(encoders), dict(decoders)
        AbstractLinearCode.__init__(self, field, Integer(length), encoder, decoder or "BoundedDistance")
        self._registered_encoders, self._registered_decoders = encoders, decoders
        if decoder is None:
            del self._default_decoder_name

    @functools.cached_property
    def _default_decoder_name(self) -> str:
        is_table_best = "Syndrome" in self.decoders_available()
        return "Syndrome" if is_table_best and not self.decoder("BoundedDistance").is_algebraic() else "BoundedDistance"

    @cached_method
    def decoder(self, decoder_name: str | None = None, *args: object, **kwargs: object) -> Decoder:
        """Return the default decoder, or the one of this name. Further arguments go to its class."""
        name = self._default_decoder_name if decoder_name is None else decoder_name
        if name not in self._registered_decoders:
            raise ValueError(f"There is no Decoder named {name!r}. The known Decoders are: {self.decoders_available()}")
        try:
            return self._registered_decoders[name](self, *args, **kwargs)
        except TypeError as error:
            raise ValueError(f"Constructing the {name} decoder failed: {error}") from error

    def decoders_available(self, classes: bool = False) -> list[str] | dict[str, type]:
        """Return the names of the decoders that work on this code, or with ``classes`` a dictionary of them."""
        offered = {
            name: kind
            for name, kind in self._registered_decoders.items()
            if not hasattr(kind, "_is_offered_for") or kind._is_offered_for(self)
        }
        return offered if classes else sorted(offered)

    def add_decoder(self, name: str, decoder: type) -> None:
        """Register a decoder class for this code alone."""
        _register(self._registered_decoders, name, decoder, "decoder")

    def add_encoder(self, name: str, encoder: type) -> None:
        """Register an encoder class for this code alone."""
        _register(self._registered_encoders, name, encoder, "encoder")

    def decode_to_message(
        self, word: Vector, decoder_name: str | None = None, *args: object, **kwargs: object
    ) -> Vector:
        """Decode as ``decode_to_code`` does, and return the message of the default encoder."""
        return self.unencode(self.decode_to_code(word, decoder_name, *args, **kwargs))

    def punctured(self, L: Iterable[IntLike]) -> Code:  # Sage names the argument
        """Return the code without the coordinates in ``L``."""
        from ._derived import _PuncturedCode

        return _PuncturedCode(self, self._removable(L))

    def extended_code(self) -> Code:
        """Return the code with one more symbol, which makes the sum of the symbols zero."""
        from ._derived import _ExtendedCode

        return _ExtendedCode(self)

    def _spanned_by(self, generator: Matrix) -> Code:
        from ._derived import SpannedCode

        return SpannedCode(generator)

    def _checked_by(self, checks: Matrix) -> Code:
        from ._component import ComponentCode

        return ComponentCode(checks)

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

    def __contains__(self, word: object) -> bool:
        try:
            entries = self._entries(word)
        except (TypeError, ValueError):
            # An array of the right size was meant as a word, so a plain "no" would hide a mistake.
            if is_foreign_array(word) and math.prod(word.shape) == self.length():  # type: ignore[attr-defined]
                raise
            return False
        return self._contains_entries(entries)

    def __call__(self, m: Vector) -> Vector:
        if is_foreign_array(m):
            m = vector_of(self.base_ring(), as_entries(m, self.base_ring(), math.prod(m.shape), "the word or message"))
        return AbstractLinearCode.__call__(self, m)

    def __iter__(self) -> Iterator[Vector]:
        return AbstractLinearCode.__iter__(self) if self._dimension else iter([self[0]])

    def __getitem__(self, i: IntLike) -> Vector:
        if self._dimension == 0 == i:
            return frozen(self.zero().__copy__())
        return AbstractLinearCode.__getitem__(self, i)

    def syndrome(self, r: Vector) -> Vector:
        """Return the parity-check matrix times a word."""
        word = r if isinstance(r, Vector | Matrix) else vector_of(self.base_ring(), self._entries(r))
        return self.parity_check_matrix() * word

    def _word_shape(self) -> tuple[int, int]:
        """Return the shape in which a word may be given as a table."""
        if hasattr(self, "array_shape"):
            return self.array_shape()
        return int(self.length()) // self._width, self._width

    def _entries(self, word: Vector, name: str = "the word") -> list[Element]:
        if is_foreign_array(word) and sum(size > 1 for size in word.shape) > 1 and word.shape != self._word_shape():
            raise ValueError(f"{name} has the shape {word.shape}, expected {self._word_shape()}")
        return as_entries(word, self.base_ring(), self.length(), name)

    def _distance_hints(self, hints: Hints) -> None:
        if self._stored_witness is not None:
            hints.offer(self._stored_witness, "stored with the code")
        if not hints.is_settled:
            self._structural_hints(hints)

    def _structural_hints(self, hints: Hints) -> None:
        """Report the bounds and light words that follow from how the code is built."""

    def _spanning_matrix(self) -> Matrix:
        return self.generator_matrix()

    def _is_built_like(self, other: Code) -> bool:
        """Say whether the components already show that the codes are equal, which spares the big matrices."""
        return False

    def _contains_entries(self, entries: list[Element]) -> bool:
        return self._contains_rows(matrix(self.base_ring(), 1, len(entries), entries))

    def _contains_rows(self, rows: Matrix) -> bool:
        return rows.nrows() == 0 or bool(product(self.parity_check_matrix(), rows.transpose()).is_zero())

    def _an_element_(self) -> Vector:
        return self.encode(self.encoder().message_space().an_element()) if self._dimension else self.zero()

    def _latex_(self) -> str:
        kind = escape_latex(self._kind())
        return rf"[{self.length()}, {self._dimension}]\textnormal{{ {kind} over }}{self.base_ring()._latex_()}"

    def _repr_(self) -> str:
        return f"[{self.length()}, {self._dimension}] {self._kind()} over GF({self.base_ring().order()})"

    def _kind(self) -> str:
        return "linear code"

    def is_information_set(self, positions: Iterable[IntLike]) -> bool:
        """Return whether the entries at ``positions`` can be chosen freely and determine the codeword."""
        chosen = [as_int(position, "a position") for position in positions]
        others = complement(chosen, self.length())
        if len(chosen) != self._dimension or len(others) != self.length() - self._dimension:
            return False
        return rank(self.parity_check_matrix().matrix_from_columns(others)) == len(others)


def _signature(code: Code) -> tuple[Field, Integer, int]:
    return code.base_ring(), code.length(), symbol_width(code)


def _register(registry: dict[str, type], name: str, kind: type, role: str) -> None:
    if name in registry:
        raise ValueError(f"There is already a registered {role} with this name")
    registry[name] = kind
