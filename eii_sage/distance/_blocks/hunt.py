"""Look for blocks a step at a time: in the order of the positions first, and then from light checks."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator

import numpy as np

from ..._basics import Stop
from .._core.knowledge import Facts
from .._core.subspace import Subspace
from .._locality.guesses import Family
from .._locality.light_checks import checks_in_order, form_seconds
from .partition import Partition, ranking_seconds, regular_with_low_ranks
from .surprising_checks import SurprisingChecks

# Estimated seconds for echelon forms: without news, in all, and in one step.
_BLIND_SECONDS, _MOST_SECONDS, _LONGEST_STEP = 0.15, 4.0, 0.2
_HOPEFUL_SECONDS = 0.8
_FEWEST_FORMS, _FORMS_ONCE_SEEN = 3, 60


class BlockHunt:
    """``found`` depends on the code alone, and on how many steps were taken. Theorems and methods share one hunt."""

    def __init__(self, space: Subspace, stop: Stop, facts: Facts) -> None:
        self._space, self._stop, self._facts = space, stop, facts
        self.found: list[Partition] = []
        self.has_seen_structure = self._has_covered = False
        self.spent = 0.0
        # Sparse checks are a sign too, and mostly lead to no blocks.
        self._hopeful_seconds = _HOPEFUL_SECONDS + 2e-7 * space.rows.size
        self._steps = self._hunt()
        self.next_seconds = next(self._steps, math.inf)

    @classmethod
    def of(cls, space: Subspace, stop: Stop, facts: Facts) -> BlockHunt:
        if (hunt := facts.get(cls)) is None:
            facts.add(hunt := cls(space, stop, facts))
        return hunt

    @property
    def is_promising(self) -> bool:
        """Whether there are fresh signs of blocks, and at most partitions into a few, which may be coincidences."""
        return self.has_seen_structure and not self._has_covered and self.spent < self._hopeful_seconds

    def advance(self) -> None:
        """Take the step that costs ``next_seconds``, which is infinite once the hunt is over."""
        self.spent += self.next_seconds
        self.next_seconds = next(self._steps, math.inf)

    def _add(self, partition: Partition) -> None:
        if all(partition.blocks != known.blocks for known in self.found):
            self.found.append(partition)
            self.has_seen_structure = True
            self._facts.add(self)  # so that rounds are planned anew

    def _hunt(self) -> Iterator[float]:
        space = self._space
        if space.symbol_size > 1 or min(space.dimension, space.redundancy) < 2:
            return
        yield ranking_seconds(space)
        for partition in regular_with_low_ranks(space, self._stop):
            self._add(partition)
            self._has_covered |= len(partition.blocks) > 3
        yield from self._follow_checks()

    def _follow_checks(self) -> Iterator[float]:
        space = self._space
        each = form_seconds(space) + 1e-8 * space.length * space.redundancy
        yield each
        checks, generator = SurprisingChecks(space), np.random.default_rng(0)
        blind_forms = max(_FEWEST_FORMS, _BLIND_SECONDS / each)
        forms, last_news, families = 0, 0, list[Family]()
        while forms - last_news < max(blind_forms, 2 * last_news) and forms < max(
            _FORMS_ONCE_SEEN, _MOST_SECONDS / each
        ):
            batch = max(1, min(forms // 2, int(_LONGEST_STEP / each)))
            yield batch * each
            # With the blocks found so far at the end of the order, the others fit into the information set.
            guides = [np.isin(range(space.length), list(itertools.chain(*family))) for family in families]
            guides = [*(guide for guide in guides if not guide.all()), np.zeros(space.length)]
            is_news = False
            for form in range(forms, forms + batch):
                order = np.argsort(generator.random(space.length) + guides[form % len(guides)])
                is_news |= checks.offer(checks_in_order(space, order, self._stop))
            forms += batch
            if is_news:
                self.has_seen_structure, last_news = True, forms
                yield checks.grouping_seconds()
                families = checks.families()
                for family in families:
                    if len(set(map(len, family))) == 1 and _cover(family) == checks.live:
                        self._has_covered = True
                        self._add(Partition.completed(space.length, family))
        # Blocks may differ, and some positions may have none.
        if not self.found and 2 * _cover(widest := max(families, key=_cover, default=())) > checks.live:
            self._add(Partition.completed(space.length, widest))


def _cover(family: Family) -> int:
    """Return the positions that a family covers, less those of a set that has swallowed most others."""
    sizes = sorted(map(len, family))
    return sum(sizes) - (sizes[-1] if sizes and sizes[-1] > 2 * sum(sizes[:-1]) else 0)
