"""The search by groups, for codes whose positions fall into groups with checks of their own.

A light word is non-zero on few groups, since each costs it the group's least weight. The kernel visits every set of
that many groups or fewer, solves the global checks for the words inside it, and lists those that are light and non-zero
on all its groups. It sees a subspace and nothing else: any partition gives the same answer, a good one soon.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator

import numpy as np

from ..._kernel import groups as kernel
from .._blocks import BlockHunt, Partition
from .._core.method import Method, Problem
from .._core.rounds import HOPELESS_SECONDS, Round, single_job_round, total_seconds
from .._core.subspace import Subspace
from .._locality.light_checks import punctured

_PLANNING_SHARE = 0.02
# Estimated seconds for following light checks unless that is promising. No round runs meanwhile, so a longer hunt is
# left to the theorems, whose steps the engine paces.
_BLIND_SECONDS = 0.03
_SETUP_PER_ENTRY = 1e-7
_PRICING_SECONDS = 0.1
_PARTITIONS_PRICED = 3
# A set is a tile, and a checkpoint cannot stand inside one.
_LONGEST_SET, _SHORTEST_SET = 0.5, 2e-8


class Groups(Method):
    name = "groups"
    needs_planning = True

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._codes: dict[Partition, kernel.GroupedCode] = {}
        self._too_heavy: dict[Partition, int] = {}

    @staticmethod
    def obstacle(space: Subspace) -> str | None:
        if space.compiled is None or space.symbol_size > 1:
            return "it needs a field of at most 256 elements, and symbols of one column"
        return None

    def round(self, max_weight: int, to_beat: float = math.inf) -> Round | None:
        budget = _PLANNING_SHARE * min(to_beat, self.effort)
        best = None
        for partition in itertools.islice(self._partitions(budget), _PARTITIONS_PRICED):
            if best := self._round_on(partition, max_weight, to_beat, budget):
                break
        # Without groups each position is one. Other methods do that better, so it is for one who asks for this method.
        n = self.space.length
        if best is None and total_seconds(math.comb(n, min(max_weight, n // 2)), _SHORTEST_SET) < to_beat:
            return self._round_on(Partition.runs(n, 1), max_weight, to_beat, budget)
        return best

    def _partitions(self, budget: float) -> Iterator[Partition]:
        """Yield the partitions that are known, and hunt for more as far as the budget goes."""
        # Not even a look at the code pays off against a round this short.
        if budget < 3e-4:
            return
        hunt = BlockHunt.of(self.space, self.clock, self.facts)
        for index in itertools.count():
            while index == len(hunt.found):
                limit = math.inf if hunt.is_promising or not hunt.spent else _BLIND_SECONDS
                if hunt.spent + hunt.next_seconds >= min(limit, budget / 2):
                    return
                hunt.advance()
            yield hunt.found[index]

    def _round_on(self, partition: Partition, max_weight: int, to_beat: float, budget: float) -> Round | None:
        if max_weight >= self._too_heavy.get(partition, math.inf):
            return None
        if partition not in self._codes:
            if _SETUP_PER_ENTRY * self.space.rows.size > budget:
                return None
            if self._guess_seconds(partition, max_weight) >= min(to_beat, HOPELESS_SECONDS):
                return None
            assert self.space.compiled is not None
            self._codes[partition] = kernel.GroupedCode(self.space.compiled, partition.blocks, self.clock)
        code = self._codes[partition]
        counts = [math.comb(code.count, size) for size in range(1, code.most_groups(max_weight) + 1)]
        if total_seconds(sum(counts), _SHORTEST_SET) >= min(to_beat, HOPELESS_SECONDS):
            return None
        costs = code.price_sets(max_weight, min(budget, _PRICING_SECONDS), self.clock)
        if max(costs, default=0) > _LONGEST_SET:
            if budget >= _PRICING_SECONDS:
                self._too_heavy[partition] = max_weight
            return None
        seconds = 1e-4 + sum(map(total_seconds, counts, costs))
        if seconds >= to_beat:
            return None
        argument = (
            f"the groups being {partition.description}, such a word is non-zero on at most {len(costs)} of them, as a "
            f"search of each group showed, and the words on every set of so few groups were searched"
        )
        return single_job_round(
            self.name, max_weight, seconds, lambda _: kernel.groups_job(code, max_weight, costs), argument
        )

    def _guess_seconds(self, partition: Partition, max_weight: int) -> float:
        """Guess low from the first group, since setting the kernel up takes as long as reducing the matrix."""
        local = punctured(self.space, partition.blocks[0])
        lightest = int(np.count_nonzero(local.rows, axis=1).min(initial=local.length))
        count = len(partition.blocks)
        each = _SHORTEST_SET + 2e-11 * local.dimension**2 * self.space.redundancy
        return total_seconds(math.comb(count, min(max_weight // lightest, count // 2)), each)
