"""Brouwer–Zimmermann rounds on one information set, for a code with an automorphism that has long cycles.

Put the positions in the order in which the automorphism moves them: a step holds one position of each cycle. By the
cycle lemma, a word of weight w has a rotation with at most t·w/m non-zero symbols in its first t of m steps, for every
t at once. So that rotation is zero on the first steps, light on the information set that follows, and light on each
window after it. The proof is in docs/symmetry.md.
"""

from __future__ import annotations

import bisect
import math
import random
from typing import NamedTuple

import numpy as np

from ..._kernel import search as kernel
from .._core.elimination import reduction_seconds
from .._core.method import Method, Problem
from .._core.rounds import Round
from .._core.subspace import Subspace
from .._core.symmetry import Symmetry
from .brouwer_zimmermann import is_applicable
from .collision_passes import Shape, Window
from .windowed_set import HOPELESS_WORDS, WindowedSet

_PLANNING_SECONDS = 3e-3
_PER_LISTED = 1e-8
_MOST_ORDERS = 12


class _Order(NamedTuple):
    """The cycles' positions step by step, and the code reduced on them and then on the other positions."""

    positions: list[int]
    period: int
    rows: np.ndarray
    pivots: list[int]  # for each row, the place of its pivot's symbol in that order
    pivot_symbols: list[int]

    def prefix(self, weight: int, limit: int) -> int:
        """Return how many positions hold at most ``limit`` of the ``weight`` non-zero symbols of the best rotation."""
        steps = self.period if limit >= weight else ((limit + 1) * self.period - 1) // weight
        return steps * len(self.positions) // self.period


class Rotations(Method):
    name = "rotations"
    needs_planning = uses_theorems = True

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._ordered: tuple[np.ndarray, _Order] | None = None

    @staticmethod
    def obstacle(space: Subspace) -> str | None:
        return None if space.compiled is not None and is_applicable(space) else "its symbols have too many values"

    def round(self, max_weight: int, to_beat: float = math.inf) -> Round | None:
        symmetry = self.facts.get(Symmetry)
        if symmetry is None or to_beat < _PLANNING_SECONDS + 2 * reduction_seconds(self.space):
            return None
        if self._least_seconds(max_weight) > to_beat or symmetry.rotation is None:
            return None
        order, cycles = self._order(symmetry.rotation), len(symmetry.rotation)
        covered = set(order.positions)
        # If each position can be moved off the cycles, one non-zero symbol need not be on them.
        weight = max_weight - all(not covered.issuperset(orbit) for orbit in symmetry.orbits)
        ends = [order.prefix(weight, limit) for limit in range(weight + 1)]
        dropped = bisect.bisect_left(order.pivots, ends[0])
        argument = (
            f"a verified automorphism has {cycles} cycle{'s' * (cycles > 1)} of length {order.period}, so by the cycle "
            f"lemma such a word has an image that is zero on {ends[0]} fixed positions"
        )
        if dropped == len(order.pivots):
            return Round(self.name, max_weight, 0.0, list, f"{argument}, and only the zero word is", uses_theorems=True)
        matrix = self.space.compiled
        assert matrix is not None
        shortened = kernel.Matrix(order.rows[dropped:], matrix.characteristic, matrix.modulus, matrix.symbol_size)
        choices = sorted(self._sets(order, shortened, ends), key=lambda each: each.words)
        choices = [each for each in choices[:2] if each.words <= min(HOPELESS_WORDS, 30 * choices[0].words)]
        if not choices:
            return None
        best = min(choices, key=lambda each: each.seconds)
        argument += (
            f" and has weight up to {best.top_weight} on the information set after them, and those were searched"
        )
        return Round(self.name, max_weight, best.seconds, best.stages, argument, uses_theorems=True)

    def _least_seconds(self, max_weight: int) -> float:
        """Estimate a round from below without an elimination: two lists that pair up the words of a low weight."""
        space, weight = self.space, max(1, max_weight - 1)
        positions = space.dimension // space.symbol_size - space.length // weight
        top_weight = min(positions // 2, (positions * weight) // space.length)
        if top_weight < 1:
            return 0.0
        shape = Shape(space.q, space.alphabet, space.lanes, positions, positions * space.symbol_size, 0)
        return _PER_LISTED * math.sqrt(shape.words(top_weight))

    def _sets(self, order: _Order, shortened: kernel.Matrix, ends: list[int]) -> list[WindowedSet]:
        """Return a set for each prefix that holds enough of the pivots. A shorter one has a lower limit."""
        dropped, sets = len(order.pivots) - shortened.rows, []
        for end in dict.fromkeys(ends):
            limit, rank = ends.index(end), bisect.bisect_left(order.pivots, end)
            free_rank = len(order.pivots) - rank
            if free_rank * math.log2(self.space.q) < 60 and rank > dropped:
                pivots = order.pivot_symbols[dropped:]
                own = set(pivots[: rank - dropped])
                outside = [position for position in order.positions[ends[0] :] if position not in own]
                later = dict.fromkeys(ends[limit:])
                totals = [Window(each - ends[0] - len(own), ends.index(each)) for each in later]
                sets.append(WindowedSet(self.space, shortened, pivots, rank - dropped, outside, [totals] * (limit + 1)))
            if not free_rank:
                break
        return sets

    def _order(self, cycles: np.ndarray) -> _Order:
        """Turn the cycles against each other, until an information set comes first, or nearly so."""
        if self._ordered is None or self._ordered[0] is not cycles:
            dice, period = random.Random(self.seed), cycles.shape[1]
            orders = [self._reduced_on(cycles)]
            for _ in range(min(_MOST_ORDERS, int(0.02 / reduction_seconds(self.space)) + 1)):
                if len(cycles) == 1 or orders[-1].pivots[-1] < math.ceil(self.space.dimension / self.space.symbol_size):
                    break
                orders.append(self._reduced_on(np.array([np.roll(cycle, dice.randrange(period)) for cycle in cycles])))
            self._ordered = cycles, min(orders, key=lambda order: sum(order.pivots))
        return self._ordered[1]

    def _reduced_on(self, cycles: np.ndarray) -> _Order:
        assert self.space.compiled is not None
        positions = cycles.T.ravel().tolist()
        everything = list(dict.fromkeys([*positions, *range(self.space.length)]))
        rows, columns = self.space.compiled.echelon_form(everything, self.clock)
        symbols = [column // self.space.symbol_size for column in columns]
        return _Order(positions, cycles.shape[1], rows, np.argsort(everything)[symbols].tolist(), symbols)
