"""What is proved about a code's distance so far."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np
from sage.rings.integer import Integer

from ..._basics import Field, vector_from_integers
from .._result import DistanceResult
from .subspace import non_zero_symbols, weight_of


class Confinement(NamedTuple):
    """A word of weight at most w is non-zero in at most ``most_blocks(w)`` blocks of consecutive positions."""

    block_length: int
    most_blocks: Callable[[int], int]


Fact = TypeVar("Fact")


class Facts:
    """What theorems have proved about a code besides bounds, such as a :class:`Confinement`: one fact of each class."""

    def __init__(self) -> None:
        self._by_class: dict[type, Any] = {}
        self.revision = 0

    def add(self, fact: object) -> None:
        self._by_class[type(fact)] = fact
        self.revision += 1

    def get(self, kind: type[Fact]) -> Fact | None:
        return self._by_class.get(kind)


class Knowledge:
    """An interval that only narrows, with the reason for each end. ``target`` is the distance to decide, if any."""

    def __init__(self, field: Field, length: int, symbol_size: int, target: int | None) -> None:
        self.field, self.symbol_size, self.target = field, symbol_size, target
        self.lower, self.lower_proof = 1, ["A non-zero word has weight at least 1."]
        self.upper, self.upper_proof = length + 1, ""
        self.witness: np.ndarray | None = None
        self.rests_on_theorems = False
        self.facts = Facts()

    def __str__(self) -> str:
        return f"d ≥ {self.lower}" if self.witness is None else f"d = {self.lower}..{self.upper}"

    @property
    def is_settled(self) -> bool:
        if self.witness is None:
            return False
        return self.lower >= self.goal or (self.target is not None and self.upper < self.target)

    @property
    def goal(self) -> int:
        """The lower bound that would end the search."""
        return self.upper if self.target is None else min(self.upper, self.target)

    def prove(self, lower: int, steps: Sequence[str], *, by_theorem: bool = False) -> None:
        if lower > self.lower:
            self.lower, self.lower_proof, self.rests_on_theorems = int(lower), list(steps), by_theorem
            self._check()

    def offer(self, word: np.ndarray, origin: str) -> bool:
        """Keep a codeword if it is the lightest yet, and say whether it was."""
        weight = weight_of(word, self.symbol_size)
        if not 0 < weight < self.upper:
            return False
        proof = f"The witness, {origin}, is a codeword of weight {weight}."
        self.upper, self.witness, self.upper_proof = weight, word, proof
        self._check()
        return True

    def offer_lightest_row(self, rows: np.ndarray) -> None:
        weights = non_zero_symbols(rows, self.symbol_size).sum(axis=1).tolist()
        if lightest := min(filter(None, weights), default=0):
            self.offer(rows[weights.index(lightest)], "a row of a generator matrix")

    def result(self) -> DistanceResult:
        assert self.witness is not None
        witness = vector_from_integers(self.field, self.witness)
        witness.set_immutable()
        return DistanceResult(Integer(self.lower), Integer(self.upper), witness, (*self.lower_proof, self.upper_proof))

    def _check(self) -> None:
        if self.lower > self.upper:
            raise RuntimeError(f"internal error: {' '.join(self.lower_proof)} But: {self.upper_proof}")
