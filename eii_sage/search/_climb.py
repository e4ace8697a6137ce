"""Branch and bound for a larger dimension than the designed distance gives, by true distances.

A design grows one level at a time. Every start of a design is a subcode of it, and so is each single level, so a light
word in one of them rules out all the designs that contain it.
"""

from __future__ import annotations

import functools

import numpy as np

from .. import bounds
from ._components import best_possible
from ._judge import Judge
from ._reach import Reach
from ._space import Design, Level

# Fixed, so that the course of a search does not depend on the number of workers.
_TRIALS_IN_A_ROUND = 32
_MOST_TRIALS_IN_A_ROUND = 1024


class Climb:
    """Looks for designs of at least a given true distance whose dimension exceeds ``floor``.

    It ends at the dimension ``upper``, or without one at the Cadambe-Mazumdar bound.
    """

    def __init__(self, judge: Judge, distance: int, floor: int, upper: int | None = None) -> None:
        self._judge, self._space, self._distance = judge, judge.space, distance
        self.dimension, self._upper = floor, upper
        self.found: list[Design] = []
        self._largest_undecided = 0
        self._refuted: dict[tuple[int, int], set[Level]] = {}
        self._reaches: dict[int, Reach] = {}
        self._round = int(min(_TRIALS_IN_A_ROUND * max(judge.effort, 1), _MOST_TRIALS_IN_A_ROUND))
        q, n = self._space.q, self._space.n
        self._least_lengths = np.array([bounds.griesmer_length(k=k, d=distance, q=q) for k in range(1, n + 1)])

    def run(self, *, first_only: bool) -> bool:
        """Search, and return whether every design of a larger dimension than the best was ruled out."""
        judge = self._judge
        stack = [Design(menu, ()) for menu in reversed(range(len(self._space.menus)))]
        while stack and not (first_only and self.found):
            if self._is_at_its_bound():
                return True
            waiting: list[Design] = []
            trials: dict[Design, None] = {}
            while stack and len(trials) < self._round and len(waiting) < 8 * self._round:
                design = stack.pop()
                if design.levels and self._is_ruled_out(design):
                    continue
                if design.levels and (trial := judge.next_trial(design, self._distance)):
                    trials[trial] = None
                    waiting.append(design)
                else:
                    stack += self._expand(design)
            judge.run((trial, self._distance) for trial in trials)
            self._note_refuted_levels(trials)
            stack += reversed(waiting)
            judge.report(f"d = {self._distance}, best k = {self.dimension}")
        return not stack and self._largest_undecided <= self.dimension

    def _is_at_its_bound(self) -> bool:
        if self._upper is None:
            return self._space.obstacle(self.dimension + 1, self._distance) is not None
        return self.dimension >= self._upper

    def _is_ruled_out(self, design: Design) -> bool:
        return self._reach(design.menu).limit(design) <= self.dimension or self._judge.upper(design) < self._distance

    def _expand(self, design: Design) -> list[Design]:
        """Keep the design if it is the best yet, and return its children, the most modest last."""
        dimension = self._space.dimension(design)
        if dimension > self.dimension and self._space.is_complete(design):
            if self._judge.lower(design) >= self._distance:
                self.dimension = dimension
                self.found.append(design)
            else:
                self._largest_undecided = max(self._largest_undecided, dimension)
        reach = self._reach(design.menu)
        children = reach.children(design, self.dimension + 1)
        self._judge.count_designs(len(children))
        return sorted(children, key=reach.limit, reverse=True)

    def _note_refuted_levels(self, trials: dict[Design, None]) -> None:
        for design in trials:
            if len(design.levels) == 1 and self._judge.upper(design) < self._distance:
                self._refuted.setdefault((design.menu, design.levels[0].low), set()).add(design.levels[0])
                self._reaches.pop(design.menu, None)

    def _reach(self, menu: int) -> Reach:
        if menu not in self._reaches:
            self._reaches[menu] = Reach(self._space, menu, functools.cache(functools.partial(self._possible, menu)))
        return self._reaches[menu]

    def _possible(self, menu: int, low: int) -> np.ndarray:
        """Return the levels from ``low`` that no bound and no trial has ruled out."""
        space = self._space
        highs = np.arange(low + 1, space.n + 1)
        # On redundancy + 1 rows and `high` columns, a level has a subcode whose dimension is its width.
        possible = np.outer(highs, np.arange(1, space.m + 1)) >= self._least_lengths[: len(highs), np.newaxis]
        if (columns := space.menus[menu].verticals.column_ceilings()) is not None:
            rows = [best_possible(space.q, high, high - low) for high in highs.tolist()]
            possible &= np.outer(rows, columns) >= self._distance
        for level in self._refuted.get((menu, low), ()):
            possible[level.width - 1, level.redundancy] = False
        return possible
