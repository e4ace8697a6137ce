"""The algorithm in the proof of Theorem 32, as one pass over the rows of an array."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace

from sage.matrix.constructor import matrix

from .._basics import Element, Matrix, product
from ..codes import EIICode
from ._row_decoder import RowDecoder

Erasures = dict[int, list[int]]


@dataclass(frozen=True)
class State:
    """How far a pass has come. No method changes a state that it was given."""

    array: Matrix  # final in the rows that are not pending, and as received in the others
    erasures: Erasures  # the erased columns of each pending row that has some
    pending: tuple[int, ...]
    recovered: Matrix  # the sum of the levels recovered so far


@dataclass(frozen=True)
class Move:
    """A state, and what led to it. A ``failure`` ends the pass."""

    state: State
    level: int
    action: str = ""
    lines: tuple[int, ...] = ()
    failure: str | None = None


class StagedPass:
    """Decodes rows in C_0, C_1, ... in turn. After each turn a vertical code removes that level from the rest."""

    def __init__(self, code: EIICode, line_name: str = "rows") -> None:
        self._code, self._line_name = code, line_name
        self._levels = code.level_structure()
        self._row_decoders = [RowDecoder(level.row_code) for level in self._levels]

    def run(self, array: Matrix, erasures: Erasures) -> Iterator[Move]:
        """Yield each move. Unless the last one is a failure, its array is a codeword."""
        state = self._start(array, erasures)
        for level in range(len(self._levels)):
            decoded = self._decode_rows(state, level)
            state = self._accept(state, decoded)
            yield Move(state, level, "decode", tuple(decoded))
            if not state.pending:
                break
            move = self._recover(state, level)
            yield move
            if move.failure:
                return
            state = move.state
        if not self._code._contains_array(state.array):
            yield Move(state, level, failure=self._inconsistent())

    def all_outcomes(self, array: Matrix, erasures: Erasures, doubts: int) -> Iterator[Matrix]:
        """Yield the codewords reached when up to ``doubts`` rows may have their decoding rejected."""
        return self._branch(self._start(array, erasures), 0, frozenset(), doubts)

    def _branch(self, state: State, level: int, doubted: frozenset[int], doubts: int) -> Iterator[Matrix]:
        if not state.pending:
            if self._code._contains_array(state.array):
                yield state.array
            return
        decoded = self._decode_rows(state, level)
        room = self._capacity(level) - (len(state.pending) - len(decoded))
        for count in range(min(room, doubts) + 1):
            for rejected in itertools.combinations(decoded, count):
                if len(now_doubted := doubted.union(rejected)) > doubts:
                    continue
                following = self._accept(state, {row: decoded[row] for row in decoded if row not in rejected})
                move = self._recover(following, level) if following.pending else Move(following, level)
                if not move.failure:
                    yield from self._branch(move.state, level + 1, now_doubted, doubts)

    def _start(self, array: Matrix, erasures: Erasures) -> State:
        return State(array, erasures, tuple(range(array.nrows())), matrix(array.base_ring(), *array.dimensions()))

    def _capacity(self, level: int) -> int:
        return int(self._levels[level].vertical_code.minimum_distance()) - 1

    def _inconsistent(self) -> str:
        return f"the decoded {self._line_name} belong to no codeword, so one of them is wrong"

    def _decode_rows(self, state: State, level: int) -> dict[int, list[Element] | None]:
        """Return each pending row that C_level can decode, with ``None`` where it is right as it stands."""
        rest, n = state.array - state.recovered, state.array.ncols()
        checks = self._levels[level].row_code.parity_check_matrix()
        syndromes, count = product(rest, checks.transpose()).list(), checks.nrows()
        decoded: dict[int, list[Element] | None] = {}
        for row in state.pending:
            if row not in state.erasures and not any(syndromes[row * count : (row + 1) * count]):
                decoded[row] = None
                continue
            word = self._row_decoders[level].decode([rest[row, j] for j in range(n)], state.erasures.get(row, []))
            if word is not None:
                decoded[row] = [entry + state.recovered[row, j] for j, entry in enumerate(word)]
        return decoded

    def _accept(self, state: State, decoded: dict[int, list[Element] | None]) -> State:
        array = state.array.__copy__()
        for row, word in decoded.items():
            for column, entry in enumerate(word or ()):
                array[row, column] = entry
        erasures = {row: columns for row, columns in state.erasures.items() if row not in decoded}
        return State(array, erasures, tuple(row for row in state.pending if row not in decoded), state.recovered)

    def _recover(self, state: State, level: int) -> Move:
        # Each level is held to its own vertical distance, so these distances need not be monotone.
        if len(state.pending) > self._capacity(level):
            failure = (
                f"level {level} leaves {len(state.pending)} of the {self._line_name} undecoded, "
                f"and its vertical code restores at most {self._capacity(level)}"
            )
            return Move(state, level, failure=failure)
        structure = self._levels[level]
        symbols = structure.vertical_code._recover_array(state.array * self._code._splitter[level], state.pending)
        if symbols is None:
            return Move(state, level, failure=self._inconsistent())
        following = replace(state, recovered=state.recovered + symbols * structure.row_generator)
        if level == len(self._levels) - 1:
            following = self._accept(following, {row: following.recovered.row(row).list() for row in state.pending})
        return Move(following, level, "recover", state.pending)
