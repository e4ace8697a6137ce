"""A bounded-distance decoder of errors and erasures for any row code."""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Iterator

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector

from .._basics import Element, complement, echelon, fill_in, reduce_on
from ..families import ComponentCode
from ._reed_solomon_cover import ReedSolomonCover, find_cover

# Costs are counted in linear systems solved. A search this short is over before the code would be recognised.
_SHORT_SEARCH = 20
_REENCODINGS_PER_SYSTEM = 10


class RowDecoder:
    """Finds the codeword at x errors from a word with y erasures whenever 2x + y < d, and otherwise none."""

    def __init__(self, code: ComponentCode) -> None:
        self._code, self._checks = code, code.parity_check_matrix()
        self._field, self._length = code.base_ring(), int(code.length())

    @functools.cached_property
    def distance(self) -> int:
        return int(self._code.minimum_distance())

    @functools.cached_property
    def cover(self) -> ReedSolomonCover | None:
        return find_cover(self._code)

    def decode(self, word: list[Element], erased: list[int]) -> list[Element] | None:
        """Return the codeword within the decoding radius, or ``None``."""
        return self.within(word, erased, self.distance - 1 - len(erased))

    def within(self, word: list[Element], erased: list[int], spare: int) -> list[Element] | None:
        """Return the codeword at up to ``spare`` / 2 errors. The distance must exceed ``spare`` plus the erasures."""
        if spare < 0:
            return None
        filled = self._fill(word, erased)
        if filled is not None or spare < 2:
            return filled
        known = complement(erased, self._length)
        for candidate in self._candidates(word, erased, spare):
            if sum(candidate[j] != word[j] for j in known) <= spare // 2 and self._code._contains_entries(candidate):
                return candidate
        return None

    def _fill(self, word: list[Element], erased: list[int]) -> list[Element] | None:
        filled = fill_in(self._checks, matrix(self._field, self._length, 1, word), erased)
        return None if filled is None else filled.list()

    def _candidates(self, word: list[Element], erased: list[int], spare: int) -> Iterator[list[Element]]:
        """Yield words among which is the one within the radius, if there is one, by the cheapest of three methods."""
        known, radius = complement(erased, self._length), spare // 2
        size = spare // radius
        groups = [known[start : start + size] for start in range(0, len(known), size)]
        guessing_cost = math.comb(len(groups), radius)
        if guessing_cost > _SHORT_SEARCH:
            if self.cover is not None and self.cover.distance > 2 * radius + len(erased):
                return filter(None, [self._fill(word, [*erased, *self.cover.locate_errors(word, erased)])])
            sets = self._disjoint_information_sets(known)
            k, q, weight = len(sets[0]), int(self._field.order()), radius // len(sets)
            patterns = len(sets) * sum(math.comb(k, w) * (q - 1) ** w for w in range(weight + 1))
            if patterns < guessing_cost * _REENCODINGS_PER_SYSTEM:
                return self._by_reencoding(word, sets, weight)
        return self._by_erasing(word, erased, groups, radius)

    def _by_erasing(
        self, word: list[Element], erased: list[int], groups: list[list[int]], radius: int
    ) -> Iterator[list[Element]]:
        """The errors lie in ``radius`` of the groups, and that many groups can be erased as well."""
        for chosen in itertools.combinations(groups, radius):
            filled = self._fill(word, [*erased, *itertools.chain(*chosen)])
            if filled is not None:
                yield filled

    def _by_reencoding(self, word: list[Element], sets: list[list[int]], weight: int) -> Iterator[list[Element]]:
        """One of the disjoint information sets has at most ``weight`` of the errors."""
        generators = [reduce_on(self._code.generator_matrix(), positions) for positions in sets]
        starts = [vector(self._field, [word[j] for j in at]) * g for at, g in zip(sets, generators, strict=True)]
        for count in range(weight + 1):
            for start, generator in zip(starts, generators, strict=True):
                for rows in itertools.combinations(generator.rows(), count):  # type: ignore[union-attr]
                    multiples = ([scalar * row for scalar in self._field if scalar] for row in rows)
                    for error in itertools.product(*multiples):
                        yield sum(error, start).list()

    def _disjoint_information_sets(self, known: list[int]) -> list[list[int]]:
        generator, sets = self._code.generator_matrix(), []
        while len(pivots := echelon(generator.matrix_from_columns(known))[1]) == generator.nrows():
            sets.append([known[pivot] for pivot in pivots])
            known = [known[index] for index in complement(pivots, len(known))]
        return sets
