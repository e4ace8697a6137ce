"""Sage's general encoders and decoders, reading the words that the package's own do, with radii that are promises."""

from __future__ import annotations

import math

from sage.coding.decoder import DecodingError
from sage.coding.encoder import Encoder
from sage.coding.extended_code import ExtendedCodeExtendedMatrixEncoder
from sage.coding.information_set_decoder import LinearCodeInformationSetDecoder
from sage.coding.linear_code import (
    LinearCodeGeneratorMatrixEncoder,
    LinearCodeNearestNeighborDecoder,
    LinearCodeSyndromeDecoder,
)
from sage.coding.linear_code_no_metric import LinearCodeSystematicEncoder
from sage.coding.punctured_code import PuncturedCodePuncturedMatrixEncoder
from sage.rings.integer import Integer

from .._basics import Code, IntLike, Vector, as_entries, as_int, vector_of
from ._base import PackageDecoder, radius_within, separation
from ._received import Received, read_received

# Words or error patterns that Sage goes through one by one: a few seconds' worth, and several hours'.
_FEW_WORDS, _TOO_MANY_WORDS = 10**5, 10**9


class _SageEncoder(Encoder):
    def __hash__(self) -> int:
        return hash(self.code())

    def encode(self, word: Vector) -> Vector:
        """Return the codeword of a message."""
        field = self.code().base_ring()
        return (
            vector_of(field, as_entries(word, field, self.code().dimension(), "the message")) * self.generator_matrix()
        )

    def unencode_nocheck(self, c: Vector) -> Vector:
        """Return the message of a word that is taken to be a codeword."""
        return Encoder.unencode_nocheck(self, self.code()._entries(c))


class SystematicMatrixEncoder(_SageEncoder, LinearCodeSystematicEncoder):
    pass


class GeneratorMatrixEncoder(_SageEncoder, LinearCodeGeneratorMatrixEncoder):
    pass


class PuncturedMatrixEncoder(_SageEncoder, PuncturedCodePuncturedMatrixEncoder):
    pass


class ExtendedMatrixEncoder(_SageEncoder, ExtendedCodeExtendedMatrixEncoder):
    pass


class _SageDecoder(PackageDecoder):
    """These know nothing of symbols. They pass a word with erasures on to the bounded-distance decoder."""

    def decode_to_code(self, r: Received) -> Vector:
        """Return the codeword for a word or a pair ``(word, erasure_vector)``."""
        word, erased = read_received(self.code(), r)
        if erased:
            return self.code().decode_to_code(r, "BoundedDistance")
        return self._decode(vector_of(self.code().base_ring(), word))

    def decoding_radius(self, number_erasures: IntLike | None = None) -> Integer:
        """Return the number of errors that is always corrected beside this many erasures."""
        self.code()._require_single_coordinates("Sage's decoder")
        if number_erasures:
            return self.code().decoder("BoundedDistance").decoding_radius(number_erasures)
        return self._radius()

    def _decode(self, word: Vector) -> Vector:
        raise NotImplementedError

    def _radius(self) -> Integer:
        return radius_within(separation(self.code()), 0)


class SyndromeDecoder(_SageDecoder, LinearCodeSyndromeDecoder):
    def __init__(self, code: Code, maximum_error_weight: IntLike | None = None) -> None:
        _require_feasible("the syndrome table", _table_work(code, maximum_error_weight))
        LinearCodeSyndromeDecoder.__init__(self, code, maximum_error_weight)

    @classmethod
    def _is_offered_for(cls, code: Code) -> bool:
        syndromes = code.base_ring().order() ** (code.length() - code.dimension())
        return code._width == 1 and syndromes <= _FEW_WORDS and _table_work(code, None) <= _FEW_WORDS

    def _decode(self, word: Vector) -> Vector:
        try:
            return LinearCodeSyndromeDecoder.decode_to_code(self, word)
        except KeyError:
            raise DecodingError(f"no codeword is within distance {self.maximum_error_weight()}") from None

    def _radius(self) -> Integer:
        # Sage reports the covering radius, at which a nearest word need not be the one that was sent.
        return min(Integer(self.maximum_error_weight()), super()._radius())


class NearestNeighborDecoder(_SageDecoder, LinearCodeNearestNeighborDecoder):
    def __init__(self, code: Code) -> None:
        _require_feasible("the nearest neighbor", code.cardinality())
        LinearCodeNearestNeighborDecoder.__init__(self, code)

    @classmethod
    def _is_offered_for(cls, code: Code) -> bool:
        return code._width == 1 and code.cardinality() <= _FEW_WORDS

    def _decode(self, word: Vector) -> Vector:
        return LinearCodeNearestNeighborDecoder.decode_to_code(self, word)


class InformationSetDecoder(_SageDecoder, LinearCodeInformationSetDecoder):
    """Never listed: it needs ``number_errors``, and never returns from a word with more."""

    def __init__(
        self, code: Code, number_errors: IntLike | tuple[int, int], algorithm: str | None = None, **kwargs: object
    ) -> None:
        LinearCodeInformationSetDecoder.__init__(self, code, number_errors, algorithm, **kwargs)

    @classmethod
    def _is_offered_for(cls, code: Code) -> bool:
        return False

    def _decode(self, word: Vector) -> Vector:
        return LinearCodeInformationSetDecoder.decode_to_code(self, word)

    def _radius(self) -> Integer:
        # It stops at the first codeword in its interval of distances.
        fewest, most = self.decoding_interval()
        return Integer(0 if fewest > 1 else max(0, min(most, separation(self.code()) - 1 - most)))


def _table_work(code: Code, maximum_error_weight: IntLike | None) -> int:
    """Return how many error patterns Sage tries for its table. For a large table this is an estimate."""
    n, q, redundancy = int(code.length()), int(code.base_ring().order()), int(code.length() - code.dimension())
    weight = redundancy if maximum_error_weight is None else as_int(maximum_error_weight, "maximum_error_weight")
    is_small = q**redundancy <= _FEW_WORDS and code._width == 1
    if is_small:
        weight = min(weight, int(code.covering_radius()) + 1)
    patterns = q + sum(math.comb(n, errors) * (q - 1) ** errors for errors in range(weight + 1))
    return patterns if is_small else min(patterns, n * q ** (redundancy + 1))


def _require_feasible(what: str, words: int) -> None:
    if words > _TOO_MANY_WORDS:
        raise ValueError(
            f"Sage would go through about 10^{int(math.log10(int(words)))} words for {what}; "
            'use the decoder "BoundedDistance"'
        )
