"""Decode a punctured or an extended code with a decoder of the code that it comes from.

Sage's own such decoders promise more errors than they correct, and append a parity symbol of the wrong sign.
"""

from __future__ import annotations

import functools

from sage.coding.decoder import Decoder
from sage.coding.extended_code import ExtendedCode
from sage.coding.punctured_code import PuncturedCode
from sage.rings.integer import Integer

from .._basics import Code, IntLike, Vector, as_int, complement, vector_of
from ._base import ErasureDecoder, PackageDecoder
from ._received import Received, read_received


class _ThroughOriginal(ErasureDecoder):
    def __init__(self, code: Code, original_decoder: Decoder | None, options: dict[str, object]) -> None:
        super().__init__(code)
        original = code.original_code()
        if original_decoder is not None and not (
            isinstance(original_decoder, PackageDecoder) and original_decoder.code() == original
        ):
            raise ValueError("original_decoder must come from code.original_code().decoder(...)")
        self._original = original.decoder(**options) if original_decoder is None else original_decoder

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and (self.code(), self._original) == (other.code(), other._original)

    __hash__ = ErasureDecoder.__hash__

    def __reduce__(self) -> tuple[object, ...]:
        return functools.partial(type(self), original_decoder=self._original), (self.code(),)

    def _repr_(self) -> str:
        return f"Decoder of {self.code()} through {self._original}"

    def original_decoder(self) -> Decoder:
        """Return the decoder of the original code."""
        return self._original


class PuncturedDecoder(_ThroughOriginal):
    """The punctured positions are erased. That does all that Sage's choices of ``strategy`` try to do."""

    _name = "Original-code"

    def __init__(
        self, code: Code, strategy: str | None = None, original_decoder: Decoder | None = None, **kwargs: object
    ) -> None:
        super().__init__(code, original_decoder, kwargs)

    @classmethod
    def _applies_to(cls, code: Code) -> bool:
        return isinstance(code, PuncturedCode)

    def decoding_radius(self, number_erasures: IntLike | None = None) -> Integer:
        """Return the number of errors that is always corrected beside this many erasures."""
        erasures = 0 if number_erasures is None else as_int(number_erasures, "number_erasures", minimum=0)
        try:
            return self._original.decoding_radius(erasures + len(self.code().punctured_positions()))
        except ValueError:
            if erasures:
                raise ValueError(f"the decoder is not sure to correct {erasures} erasures") from None
            return Integer(0)

    def decode_to_code(self, y: Received) -> Vector:
        """Return the codeword for a word or a pair ``(word, erasure_vector)``, or raise ``DecodingError``."""
        code, (word, erased) = self.code(), read_received(self.code(), y)
        if not erased and word in code:
            return vector_of(code.base_ring(), word)
        length = code.original_code().length()
        kept = complement(code.punctured_positions(), length)
        entries, flags, is_erased = [0] * length, [1] * length, set(erased)
        for index, position in enumerate(kept):
            entries[position], flags[position] = word[index], int(index in is_erased)
        decoded = self._original.decode_to_code((entries, flags))
        return vector_of(code.base_ring(), [decoded[position] for position in kept])


class ExtendedDecoder(_ThroughOriginal):
    """The last symbol is left out, and computed anew."""

    _name = "Original-decoder"

    def __init__(self, code: Code, original_decoder: Decoder | None = None, **kwargs: object) -> None:
        super().__init__(code, original_decoder, kwargs)

    @classmethod
    def _applies_to(cls, code: Code) -> bool:
        return isinstance(code, ExtendedCode)

    def decoding_radius(self, number_erasures: IntLike | None = None) -> Integer:
        """Return the number of errors that is always corrected beside this many erasures."""
        return self._original.decoding_radius(number_erasures)

    def decode_to_code(self, y: Received) -> Vector:
        """Return the codeword for a word or a pair ``(word, erasure_vector)``, or raise ``DecodingError``."""
        word, erased = read_received(self.code(), y)
        flags = [int(position in erased) for position in range(len(word) - 1)]
        decoded = self._original.decode_to_code((word[:-1], flags)).list()
        return vector_of(self.code().base_ring(), [*decoded, -sum(decoded)])
