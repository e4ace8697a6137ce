"""The two decoders that follow the levels of an EII code."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator

from sage.coding.decoder import DecodingError
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer

from .._basics import Code, IntLike, Matrix, Vector, as_int, frozen, vector_of
from ..codes import EIICode, EIIProductCode, as_eii_code, as_product_code
from ._base import ErasureDecoder, radius_within
from ._bounded_distance import RankDecoder  # noqa: F401  (pickles of release 0.1 look for it here)
from ._received import Received, read_received
from ._staged_pass import Erasures, Move, StagedPass
from ._steps import DecodingStep, DecodingSteps, Position


class _PassDecoder(ErasureDecoder):
    def __init__(self, code: EIICode) -> None:
        super().__init__(as_eii_code(code))
        self._rows = StagedPass(code)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self.code()._is_built_like(other.code())

    __hash__ = ErasureDecoder.__hash__

    @classmethod
    def _applies_to(cls, code: Code) -> bool:
        return isinstance(code, EIICode)

    def _moves(self, array: Matrix, erased: list[Position]) -> Iterator[tuple[str, Move]]:
        """Yield each move with its direction. Unless the last one is a failure, it holds a codeword."""
        raise NotImplementedError

    def _read(self, received: Received) -> tuple[Matrix, list[Position]]:
        (word, erased), (m, n) = read_received(self.code(), received), self.code().array_shape()
        return matrix(self.code().base_ring(), m, n, word), [divmod(index, n) for index in erased]

    def decoding_radius(self, number_erasures: IntLike | None = None) -> Integer:
        """Return the number of errors that is always corrected beside this many erasures, all in one row of C_0."""
        return radius_within(self.code().level_structure()[0].row_code.minimum_distance(), number_erasures)

    def decode_to_code(self, r: Received) -> Vector:
        """Return the codeword for a word or a pair ``(word, erasure_vector)``, or raise ``DecodingError``."""
        *_, (direction, move) = self._moves(*self._read(r))
        if move.failure:
            raise DecodingError(move.failure)
        return vector_of(self.code().base_ring(), _upright(direction, move)[0].list())

    def steps(self, received: Received) -> DecodingSteps:
        """Decode as :meth:`decode_to_code` does, and return the steps taken, also when decoding fails."""
        array, erased = self._read(received)
        m, n = array.dimensions()
        steps = [DecodingStep("rows", None, "receive", (), tuple(range(m)), (), (), tuple(erased), frozen(array))]
        for direction, move in self._moves(array, erased):
            if move.failure:
                continue
            (now, left), before = _upright(direction, move), steps[-1]
            was_erased = set(before.erased)
            changed = (p for p in itertools.product(range(m), range(n)) if now[p] != before.array[p])
            filled, corrected = sorted(was_erased.difference(left)), [p for p in changed if p not in was_erased]
            progress = move.lines, move.state.pending, tuple(filled), tuple(corrected), tuple(left)
            steps.append(DecodingStep(direction, move.level, move.action, *progress, frozen(now)))
        codeword = None if move.failure else vector_of(array.base_ring(), steps[-1].array.list())
        return DecodingSteps(steps, codeword, move.failure)


class StagedDecoder(_PassDecoder):
    """
    The default decoder, ``"Staged"``: errors and erasures, level by level, as in Theorems 32 and 35.

    A row with x errors and y erasures is decoded at the first level i with 2x + y < d(C_i). Decoding succeeds if, at
    each level, fewer rows are left than the distance of that level's vertical code, and no row is miscorrected.
    With erasures alone there is no miscorrection.

    EXAMPLES::

        >>> from eii_sage import eii_code
        >>> C = eii_code(GF(2), 4, (1, 3))
        >>> received = vector(GF(2), [0, 1, 0, 0, 0, 0, 0, 1]), vector(GF(2), [1, 0, 0, 0, 1, 1, 1, 0])
        >>> C.decode_to_code(received)
        (1, 1, 0, 0, 0, 0, 1, 1)
        >>> list(C.decoder().steps(received))
        [receive an array with 4 erased, decode row 0 at level 0, recover level 0 of row 1, decode row 1 at level 1]
    """

    _name = "Staged"

    def _moves(self, array: Matrix, erased: list[Position]) -> Iterator[tuple[str, Move]]:
        return (("rows", move) for move in self._rows.run(array, _by_line(erased)))

    def list_decode(self, received: Received, *, miscorrections: int = 1) -> list[Vector]:
        """
        Return every codeword that staged decoding reaches if some rows may have been miscorrected (Example 34).

        INPUT:

        - ``received`` -- a word, or a pair ``(word, erasure_vector)``
        - ``miscorrections`` -- how many rows may be wrong although their decoding succeeded. The work grows like m to
          this power.

        OUTPUT: a list, perhaps empty, with the codewords nearest to the received word first

        EXAMPLES::

            >>> from eii_sage import EIIReedSolomonCode
            >>> C = EIIReedSolomonCode(GF(8, "a"), 7, (2, 4))
            >>> a = C.base_field().gen()
            >>> word = C.from_array([[0, 0, 0, 0, a**6, 0, 0], [0, 0, 0, 0, 0, a**2, a**6]])
            >>> sorted(candidate.hamming_weight() for candidate in C.decoder().list_decode(word))
            [0, 6]
        """
        doubts, (array, erased) = as_int(miscorrections, "miscorrections", minimum=0), self._read(received)
        outcomes = dict.fromkeys(map(frozen, self._rows.all_outcomes(array, _by_line(erased), doubts)))
        nearest_first = sorted(outcomes, key=lambda outcome: len(set((outcome - array).dict()).difference(erased)))
        return [vector_of(array.base_ring(), outcome.list()) for outcome in nearest_first]


class IterativeDecoder(_PassDecoder):
    """
    The decoder ``"Iterative"`` of a product code: staged passes on rows and on columns in turn (Theorem 44).

    A pass that gets stuck keeps the lines that it has decoded. Decoding ends at a codeword, or when the passes go round
    in a circle.

    EXAMPLES::

        >>> from eii_sage import EIIReedSolomonCode
        >>> C = EIIReedSolomonCode(GF(2), 3, (1, 1, 3))
        >>> erased = vector(GF(2), [1, 1, 0, 0, 1, 1, 0, 0, 0])
        >>> C.decode_to_code((vector(GF(2), [0, 0, 1, 1, 0, 0, 0, 0, 0]), erased), "Iterative")
        (1, 0, 1, 1, 0, 1, 0, 0, 0)
    """

    _name = "Iterative"

    def __init__(self, code: EIICode) -> None:
        super().__init__(code)
        self._columns = StagedPass(as_product_code(code)._transposed_arrays(), "columns")

    @classmethod
    def _is_offered_for(cls, code: Code) -> bool:
        return isinstance(code, EIIProductCode)

    def _moves(self, array: Matrix, erased: list[Position]) -> Iterator[tuple[str, Move]]:
        seen = set()
        for direction in itertools.cycle(("rows", "columns")):
            seen.add((direction, frozen(array), tuple(erased)))
            if direction == "rows":
                moves = self._rows.run(array, _by_line(erased))
            else:
                moves = self._columns.run(array.transpose(), _by_line((j, i) for i, j in erased))
            for move in moves:
                yield direction, move
            if not move.failure:
                return
            array, erased = _upright(direction, move)
            if ("columns" if direction == "rows" else "rows", frozen(array), tuple(erased)) in seen:
                failure = f"neither rows nor columns make progress, with {len(erased)} positions still erased"
                yield direction, Move(move.state, move.level, failure=failure)
                return


def _by_line(positions: Iterable[Position]) -> Erasures:
    erasures: Erasures = {}
    for line, place in positions:
        erasures.setdefault(line, []).append(place)
    return erasures


def _upright(direction: str, move: Move) -> tuple[Matrix, list[Position]]:
    """Return the array and the erasures of a move in the code's own orientation."""
    erased = [(line, place) for line, places in move.state.erasures.items() for place in places]
    if direction == "rows":
        return move.state.array, sorted(erased)
    return move.state.array.transpose(), sorted((i, j) for j, i in erased)
