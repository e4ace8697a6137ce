"""Grow the supports of words along sparse parity checks, from one position of each orbit."""

from __future__ import annotations

import math

import numpy as np

from ..._kernel import tree
from .._core.method import Method, Problem
from .._core.rounds import HOPELESS_SECONDS, Round, hopeless_round, single_job_round
from .._core.sparse_checks import Checks, seconds_to_find, sparse_checks
from .._core.subspace import Subspace
from .._core.symmetry import Symmetry

# A tree is priced by random paths through it: first a few, and more if the round is long and may win.
_GLANCE_SECONDS, _LONGEST_PRICING_SECONDS = 5e-4, 0.02
# Finding the checks only takes its share on a code that has them.
_PLANNING_SHARE, _FINDING_SHARE = 0.02, 0.5


class TreeSearch(Method):
    name = "tree-search"
    needs_planning = True

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._planted: tuple[Symmetry | None, Checks, tree.Forest, int] | None = None

    @staticmethod
    def obstacle(space: Subspace) -> str | None:
        if space.compiled is None or space.symbol_size > 1:
            return "it needs a linear code over a field of at most 256 elements"
        return None

    def round(self, max_weight: int, to_beat: float = math.inf) -> Round | None:
        if to_beat < math.inf and not self._has_sparse_checks(to_beat):
            return None
        forest, trees = self._forest()
        costs = forest.estimate(max_weight, self.seed % 2**64, _GLANCE_SECONDS, self.clock)
        seconds = _seconds(costs, trees)
        if seconds > 10 * to_beat:
            return None
        if _GLANCE_SECONDS < _PLANNING_SHARE * seconds < HOPELESS_SECONDS:
            pricing = min(_LONGEST_PRICING_SECONDS, _PLANNING_SHARE * seconds)
            costs = forest.estimate(max_weight, self.seed % 2**64, pricing, self.clock)
        if _seconds(costs, trees) > HOPELESS_SECONDS:
            return hopeless_round(self.name, max_weight)
        job = tree.tree_job(forest, max_weight, costs)
        uses_symmetry = trees < self.space.length
        roots = "one position of each orbit of the verified automorphisms" if uses_symmetry else "every position"
        argument = f"a tree search along the parity checks grew the supports of such words from {roots}"
        seconds = job.seconds_before(job.tiles)
        return single_job_round(self.name, max_weight, seconds, lambda _: job, argument, uses_theorems=uses_symmetry)

    def _has_sparse_checks(self, to_beat: float) -> bool:
        if _PLANNING_SHARE * to_beat < _GLANCE_SECONDS:
            return False
        is_affordable = seconds_to_find(self.space) <= _FINDING_SHARE * min(to_beat, self.effort)
        return is_affordable and sparse_checks(self.space, self.clock) is not None

    def _forest(self) -> tuple[tree.Forest, int]:
        symmetry = self.facts.get(Symmetry)
        if self._planted is None or self._planted[0] is not symmetry:
            checks = self._planted[1] if self._planted else self._checks()
            degrees = np.count_nonzero(checks.matrix.entries()[: checks.sparse], axis=0)
            orbits = symmetry.orbits if symmetry else [[position] for position in range(self.space.length)]
            # A position in many checks has a small tree, and is out of the way in all later ones.
            orbits = sorted(map(sorted, orbits), key=lambda orbit: (-len(orbit), -degrees[orbit[0]]))
            self._planted = symmetry, checks, tree.Forest(*checks, orbits), len(orbits)
        return self._planted[2:]

    def _checks(self) -> Checks:
        if (found := sparse_checks(self.space, self.clock)) is not None:
            return found
        assert self.space.compiled is not None
        dense = self.space.compiled.dual(self.clock)
        return Checks(dense, dense.rows)


def _seconds(costs: tuple[float, ...], trees: int) -> float:
    return 1e-9 * trees * sum(costs) / len(costs) if costs else math.inf
