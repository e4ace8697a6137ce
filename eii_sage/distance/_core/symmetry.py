"""Verified automorphisms of a code, and what the searches need to know of the group that they generate."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

_RANDOM_ELEMENTS = 40
# Each position that a rotation leaves out weakens all its bounds, so a rotation's score is its period times the share
# of the positions that it covers, to this power.
_COVERAGE_POWER = 20


class Automorphism(NamedTuple):
    """Symbol i is multiplied by ``scalars[i]``, and moves to position ``images[i]``."""

    images: np.ndarray
    scalars: np.ndarray


class Symmetry:
    """The fact that each generator maps the code onto itself. Weights depend on the permutations alone."""

    def __init__(self, length: int, generators: Sequence[Automorphism]) -> None:
        self.length, self.generators = length, tuple(generators)

    def extended(self, generators: Sequence[Automorphism]) -> Symmetry:
        return Symmetry(self.length, [*self.generators, *generators])

    @cached_property
    def orbits(self) -> list[list[int]]:
        return orbits_of(self.length, [each.images for each in self.generators])

    @cached_property
    def orbit_labels(self) -> np.ndarray:
        labels = np.empty(self.length, dtype=np.intp)
        labels[np.concatenate(self.orbits)] = np.repeat(np.arange(len(self.orbits)), list(map(len, self.orbits)))
        return labels

    @cached_property
    def rotation(self) -> np.ndarray | None:
        """Cycles of equal length of one element, as rows: as long as can be found, and on nearly all positions."""
        best, best_score = None, 1.0
        for images in self.elements(_RANDOM_ELEMENTS):
            by_period: dict[int, list[list[int]]] = {}
            for cycle in orbits_of(self.length, [images]):
                by_period.setdefault(len(cycle), []).append(cycle)
            for period, cycles in by_period.items():
                # A transitive group can put a non-zero symbol on a position that is left out.
                covered = min(self.length, period * len(cycles) + (len(self.orbits) == 1))
                score = period * (covered / self.length) ** _COVERAGE_POWER
                if score > best_score:
                    best, best_score = np.array(cycles), score
            if best_score >= max(map(len, self.orbits)) / 2 + 0.5:
                break
        return best

    def elements(self, products: int) -> Iterator[np.ndarray]:
        """Yield the generators' permutations, and then this many random products, the same on every call."""
        pool = [each.images for each in self.generators]
        yield from pool
        if len(pool) > 1:
            dice = random.Random(0)
            pool *= 2
            for _ in range(products):
                first, second = dice.sample(range(len(pool)), 2)
                pool[first] = pool[first][pool[second]]
                yield pool[first]


def moved(words: np.ndarray, images: np.ndarray) -> np.ndarray:
    """Return these rows with symbol i at position ``images[i]``."""
    size = words.shape[1] // len(images)
    return words.take((np.argsort(images)[:, np.newaxis] * size + np.arange(size)).ravel(), axis=1)


def orbits_of(length: int, permutations: Sequence[np.ndarray]) -> list[list[int]]:
    """Return the orbits of the generated group. Those of one permutation are its cycles, each in its order."""
    tables = [images.tolist() for images in permutations]
    orbits, is_seen = [], [False] * length
    for start in range(length):
        if not is_seen[start]:
            orbit, is_seen[start] = [start], True
            for position in orbit:
                for table in tables:
                    if not is_seen[image := table[position]]:
                        is_seen[image] = True
                        orbit.append(image)
            orbits.append(orbit)
    return orbits
