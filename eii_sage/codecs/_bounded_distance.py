"""The decoders that any linear code has: up to half the distance, and by rank."""

from __future__ import annotations

import functools
import itertools
import math

from sage.coding.decoder import DecodingError
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer

from .._basics import Code, Element, IntLike, Matrix, Vector, complement, fill_in, rank, vector_of
from ..distance import distance_search
from ..families import AdditiveCode, Block, ComponentCode
from ._base import ErasureDecoder, radius_within, separation
from ._received import Received, read_received
from ._row_decoder import RowDecoder

# The true distance is found at once if the code or its dual has at most this many bits of data.
_FEW_BITS = 32


class BoundedDistanceDecoder(ErasureDecoder):
    """
    The decoder ``"BoundedDistance"`` of any code: it corrects x errors and y erasures whenever 2x + y < d.

    Reed-Solomon and BCH codes are recognised from their matrices and decoded algebraically. For a large BCH code, d is
    the designed distance. Other codes are searched, one error, two errors and so on. An additive code is decoded block
    by block, and its errors and erasures count symbols. Without errors, it fills in whatever ``"Rank"`` can.

    EXAMPLES::

        >>> from eii_sage import families
        >>> C = families.reed_solomon_code(27, 26, 20)
        >>> C.decoder(), C.decoder().decoding_radius(), C.decoder().decoding_radius(number_erasures=3)
        (Bounded-distance decoder for [26, 20] Reed-Solomon code over GF(27), 3, 1)
        >>> C.decode_to_code([1, 2, 1] + [0] * 23).is_zero()
        True
    """

    _name = "Bounded-distance"

    @functools.cached_property
    def _search(self) -> _ByCoordinates | _ByBlocks:
        code = self.code()
        return _ByBlocks(code) if isinstance(code, AdditiveCode) and code.symbol_size() > 1 else _ByCoordinates(code)

    def is_algebraic(self) -> bool:
        """Return whether the code was recognised as a Reed-Solomon or BCH code."""
        return self._search.is_algebraic

    def decoding_radius(self, number_erasures: IntLike | None = None) -> Integer:
        """Return the number of errors that is always corrected beside this many erasures."""
        return radius_within(self._search.distance(), number_erasures)

    def decode_to_code(self, r: Received) -> Vector:
        """Return the codeword for a word or a pair ``(word, erasure_vector)``, or raise ``DecodingError``."""
        word, erased = read_received(self.code(), r)
        decoded = _filled(self.code().parity_check_matrix(), word, erased) or self._search.correct(word, erased)
        if decoded is None:
            raise DecodingError(f"no single codeword is within the decoding radius, with {len(erased)} erasures")
        return vector_of(self.code().base_ring(), decoded)


class RankDecoder(ErasureDecoder):
    """
    The decoder ``"Rank"``: it solves the parity checks, and so corrects every erasure pattern that can be corrected.

    It corrects no errors. Its codeword agrees with the received word in every position that is not erased.

    EXAMPLES::

        >>> from eii_sage import eii_code
        >>> C = eii_code(GF(2), 4, (1, 3))
        >>> received = vector(GF(2), [0, 0, 0, 0, 0, 0, 0, 1]), vector(GF(2), [1, 1, 0, 0, 1, 0, 1, 0])
        >>> C.decode_to_code(received, "Rank")
        (1, 1, 0, 0, 0, 0, 1, 1)
    """

    _decoder_type = {"hard-decision", "erasure", "might-fail"}
    _name = "Rank"

    def decoding_radius(self, number_erasures: IntLike | None = None) -> Integer:
        """Return 0, the number of errors that this decoder corrects."""
        return min(Integer(0), radius_within(separation(self.code()) if number_erasures else 1, number_erasures))

    def decode_to_code(self, r: Received) -> Vector:
        """Return the codeword for a word or a pair ``(word, erasure_vector)``, or raise ``DecodingError``."""
        (word, erased), checks = read_received(self.code(), r), self.code().parity_check_matrix()
        if filled := _filled(checks, word, erased):
            return vector_of(checks.base_ring(), filled)
        if rank(checks.matrix_from_columns(erased)) < len(erased):
            raise DecodingError(f"the {len(erased)} erasures cover a non-zero codeword, so they cannot be corrected")
        raise DecodingError("no codeword agrees with the positions that are not erased")


def _filled(checks: Matrix, word: list[Element], erased: list[int]) -> list[Element] | None:
    filled = fill_in(checks, matrix(checks.base_ring(), len(word), 1, word), erased)
    return None if filled is None else filled.list()


class _ProvedDistance:
    """Proves no more of a code's distance than is asked for, since all of it may be out of reach."""

    def __init__(self, code: Code) -> None:
        self._code, self._lower, self._upper = code, 1, math.inf

    def exceeds(self, number: int) -> bool:
        if self._lower <= number < self._upper:
            result = distance_search(self._code, target=number + 1)
            self._lower, self._upper = max(self._lower, int(result.lower)), min(self._upper, int(result.upper))
        return self._lower > number


class _ByCoordinates:
    def __init__(self, code: Code) -> None:
        self._code, self._proved = code, _ProvedDistance(code)
        self._rows = RowDecoder(code if isinstance(code, ComponentCode) else ComponentCode(code.parity_check_matrix()))
        cover, n, k = self._rows.cover, int(code.length()), int(code.dimension())
        self.is_algebraic = cover is not None and 2 * cover.redundancy >= n - k
        self._designed = 0 if cover is None else cover.distance
        is_large = min(k, n - k) * math.log2(code.base_ring().order()) > _FEW_BITS
        self._stops_at_designed = self.is_algebraic and (is_large or self._designed > n - k)

    def distance(self) -> int:
        return self._designed if self._stops_at_designed else separation(self._code)

    def correct(self, word: list[Element], erased: list[int]) -> list[Element] | None:
        """Return the codeword within the radius, if there is one."""
        if not self._code.dimension():
            return self._code.zero().list()
        spare = self._designed - 1 - len(erased)
        found = self._rows.within(word, erased, spare)
        if found or self._stops_at_designed:
            return found
        errors = max(0, spare // 2) + 1
        while not found and self._proved.exceeds(2 * errors + len(erased)):
            found, errors = self._rows.within(word, erased, 2 * errors), errors + 1
        return found


class _ByBlocks:
    def __init__(self, code: AdditiveCode) -> None:
        self._code = code
        self._parts = {
            block: _ByCoordinates(block.code) if block.is_linear else _BySymbols(block) for block in code.blocks()
        }
        self.is_algebraic = all(part.is_algebraic for part in self._parts.values())

    def distance(self) -> int:
        return min(part.distance() for part in self._parts.values())

    def correct(self, word: list[Element], erased: list[int]) -> list[Element] | None:
        height, width = self._code._word_shape()
        rows = sorted({index // width for index in erased})
        array = matrix(self._code.base_ring(), height, width, word)
        corrected = self._code._blockwise(array, lambda block, part: self._correct_block(block, part, rows))
        return None if corrected is None else corrected.list()

    def _correct_block(self, block: Block, array: Matrix, erased: list[int]) -> Matrix | None:
        part = self._parts[block]
        if isinstance(part, _BySymbols):
            return part.correct(array, erased)
        words = [part.correct(column.list(), erased) for column in block._words(array).columns()]
        return None if None in words else block._array(matrix(block.code.base_ring(), words).transpose())


class _BySymbols:
    """Tries every few symbols of a block as the wrong ones."""

    is_algebraic = False

    def __init__(self, block: Block) -> None:
        self._block, self._code = block, AdditiveCode(block.code.generator_matrix(), block.width)
        self._proved = _ProvedDistance(self._code)

    def distance(self) -> int:
        return separation(self._code)

    def correct(self, array: Matrix, erased: list[int]) -> Matrix | None:
        if not self._code.dimension():
            return 0 * array
        for errors in itertools.takewhile(lambda x: self._proved.exceeds(2 * x + len(erased)), itertools.count()):
            for wrong in itertools.combinations(complement(erased, array.nrows()), errors):
                if (found := self._block._recover(array, [*erased, *wrong])) is not None:
                    return found
        return None
