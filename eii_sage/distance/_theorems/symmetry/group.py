"""A group that grows as permutations pass their check on the code."""

from __future__ import annotations

import functools
from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from ...._basics import Field, element_to_integer
from ..._core.elimination import reduction_seconds
from ..._core.subspace import Subspace
from ..._core.symmetry import Automorphism, Symmetry, moved
from ..._core.theorem import Inquiry, Step

_SHORTEST_STEP = 2e-4


class Logarithms(NamedTuple):
    """Of the elements of a small field, to one primitive element. That of zero means nothing."""

    of: np.ndarray
    powers: np.ndarray


@functools.lru_cache(maxsize=16)
def logarithms(field: Field) -> Logarithms:
    primitive = field.multiplicative_generator()
    powers = np.array([element_to_integer(power) for power in primitive.powers(field.order() - 1)])
    table = np.zeros(len(powers) + 1, dtype=np.int32)
    table[powers] = np.arange(len(powers))
    return Logarithms(table, powers.astype(np.min_scalar_type(len(powers))))


class Group:
    """Starts from the automorphisms that are known already."""

    def __init__(self, inquiry: Inquiry) -> None:
        self.space, self.clock, self._facts = inquiry.space, inquiry.clock, inquiry.known.facts
        self.symmetry = self._facts.get(Symmetry) or Symmetry(self.space.length, [])
        size = min(self.space.dimension, self.space.redundancy) * self.space.rows.shape[1]
        self.check_seconds = 1e-4 + reduction_seconds(self.space, or_dual=True) + 6e-9 * size
        self._paid, self._reported_orbits = 0.0, len(self.symmetry.orbits)
        if self.space.q == 2:
            self._packed, self._pivots = np.packbits(self.space.rows, axis=1), np.array(self.space.pivots)
            chosen = np.random.default_rng(0).random(self.space.dimension) < 0.5
            self._probe = np.unpackbits(np.bitwise_xor.reduce(self._packed[chosen]), count=self.space.rows.shape[1])

    def attempt(self, images: np.ndarray, *, is_promising: bool = False) -> Generator[Step, None, bool]:
        """Add a permutation if some scalars make it an automorphism, and say whether they do."""
        if self.space.q == 2:
            yield from self.pay(3e-5 + 4e-10 * self._packed.size, is_promising)
            if not self._keeps_probe(images):
                return False
            is_promising = True
        yield from self.pay(self.check_seconds, is_promising)
        if (automorphism := self.lift(images)) is not None:
            self.symmetry = self.symmetry.extended([automorphism])
        return automorphism is not None

    def report(self, *, is_news: bool = False) -> None:
        """Hand the group to the search, if it has fewer orbits or other news. Each new fact makes it plan again."""
        if is_news or len(self.symmetry.orbits) < self._reported_orbits:
            self._reported_orbits = len(self.symmetry.orbits)
            self._facts.add(self.symmetry)

    def pay(self, seconds: float, is_promising: bool = False) -> Generator[Step, None, None]:
        """Announce work. Very short steps are paid for several at a time."""
        if seconds > self._paid:
            self._paid = max(seconds, _SHORTEST_STEP)
            yield Step(self._paid, is_promising)
        self._paid -= seconds
        self.clock.check()

    def joins_orbits(self, images: np.ndarray) -> bool:
        labels = self.symmetry.orbit_labels
        return bool((labels[images] != labels).any())

    def lift(self, images: np.ndarray) -> Automorphism | None:
        """Return an automorphism with this permutation, or ``None`` if there is none.

        Scaling columns by s changes entry (i, j) of a reduced matrix by s_j / s_pivot(i), and nothing else. The dual
        code has the same automorphisms with the inverse scalars, so the smaller of the two is reduced.
        """
        space, sign = (self.space.dual, -1) if self.space.redundancy < self.space.dimension else (self.space, 1)
        image = Subspace(space.field, moved(space.rows, images), space.symbol_size, self.clock)
        if np.array_equal(image.rows, space.rows):
            return Automorphism(images, np.ones(space.length, dtype=space.rows.dtype))
        support = space.rows != 0
        if space.symbol_size > 1 or not np.array_equal(image.rows != 0, support):
            return None
        logs = logarithms(space.field)
        ratios = logs.of[space.rows] - logs.of[image.rows]
        exponents = _exponents(support, ratios, space.pivots) % (space.q - 1)
        if ((exponents - exponents[space.pivots, np.newaxis] - ratios) % (space.q - 1))[support].any():
            return None
        return Automorphism(images, logs.powers[sign * exponents[images] % (space.q - 1)])

    def _keeps_probe(self, images: np.ndarray) -> bool:
        word = moved(self._probe[np.newaxis], images)[0]
        encoded = np.bitwise_xor.reduce(self._packed[word[self._pivots] != 0])
        return np.array_equal(encoded, np.packbits(word))


def _exponents(support: np.ndarray, ratios: np.ndarray, pivots: list[int]) -> np.ndarray:
    """Solve exponent[j] - exponent[pivots[i]] = ratios[i, j] along a spanning forest of the non-zero entries."""
    exponents = np.zeros(support.shape[1], dtype=np.int32)
    is_fixed, is_waiting = np.zeros(support.shape[1], dtype=bool), np.ones(len(support), dtype=bool)
    for root in range(len(support)):
        turn = [(root, 0)] if is_waiting[root] else []
        is_waiting[root] = False
        for row, exponent in turn:
            columns = np.flatnonzero(support[row] & ~is_fixed)
            exponents[columns], is_fixed[columns] = exponent + ratios[row, columns], True
            for other in np.flatnonzero(is_waiting & support[:, columns].any(axis=1)).tolist():
                column = columns[support[other, columns].argmax()]
                turn.append((other, exponents[column] - ratios[other, column]))
                is_waiting[other] = False
    return exponents
