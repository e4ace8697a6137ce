"""Checks that are too light to be chance, and the families of blocks that they suggest."""

from __future__ import annotations

import itertools
import math

import numpy as np

from .._core.subspace import Subspace
from .._locality.guesses import Family, clusters, packed
from .._locality.light_checks import Positions

# A check is taken for structure if a random code has one so light with a chance under 2^-this.
_SURPRISING_BITS = 7
_WEIGHTS_KEPT, _CHECKS_THROUGH_A_POSITION = 5, 12
_LONGEST_WITH_TWINS = 1024


class _OfOneWeight:
    """Enough checks through each position, and every check that parts two positions which no other has parted."""

    def __init__(self, length: int) -> None:
        self.checks: set[Positions] = set()
        self._through = np.zeros(length, dtype=int)
        self._first_twin = np.zeros(length, dtype=int)

    def offer(self, supports: np.ndarray) -> bool:
        is_wanted = supports[:, self._through < _CHECKS_THROUGH_A_POSITION].any(axis=1)
        is_wanted |= (supports != supports[:, self._first_twin]).any(axis=1)
        before = len(self.checks)
        for support in supports[is_wanted]:
            inside = np.flatnonzero(support)
            if (check := tuple(inside.tolist())) not in self.checks:
                self.checks.add(check)
                self._through[inside] += 1
                _, firsts, classes = np.unique(2 * self._first_twin + support, return_index=True, return_inverse=True)
                self._first_twin = firsts[classes]
        return len(self.checks) > before

    def rare(self) -> list[Positions]:
        """Return the checks that part positions which most checks keep together: rows, among many column checks."""
        length, checks = len(self._through), sorted(self.checks)
        if length > _LONGEST_WITH_TWINS:
            return []
        supports = np.zeros((len(checks), length), dtype=np.float32)
        np.put_along_axis(supports, np.array(checks), 1, axis=1)
        parting = self._through[:, np.newaxis] + self._through - 2 * supports.T @ supports
        np.fill_diagonal(parting, np.inf)
        together = (supports * supports[:, parting.argmin(axis=1)]).sum(axis=1)
        return [check for check, count in zip(checks, together, strict=True) if 4 * count < len(check)]


class SurprisingChecks:
    """The checks of the few lightest weights, since the rows and columns of an array may differ in weight."""

    def __init__(self, space: Subspace) -> None:
        self._length, self._heaviest = space.length, _heaviest_surprise(space)
        self.live = int(space.rows.any(axis=0).sum())
        self._by_weight: dict[int, _OfOneWeight] = {}

    def offer(self, supports: np.ndarray) -> bool:
        """Take the rows of a Boolean matrix, each the support of a check, and say whether any was kept."""
        weights, is_news = np.count_nonzero(supports, axis=1), False
        for weight in np.unique(weights[(weights > 1) & (weights <= self._heaviest)]).tolist():
            if weight > self._heaviest:
                break
            if weight not in self._by_weight:
                self._by_weight[weight] = _OfOneWeight(self._length)
            is_news |= self._by_weight[weight].offer(supports[weights == weight])
            if len(self._by_weight) >= _WEIGHTS_KEPT:
                self._heaviest = sorted(self._by_weight)[_WEIGHTS_KEPT - 1]
                self._by_weight = {key: kept for key, kept in self._by_weight.items() if key <= self._heaviest}
        return is_news

    def grouping_seconds(self) -> float:
        twins = 1e-8 * self._length**2 * (self._length <= _LONGEST_WITH_TWINS)
        return sum(3e-4 + twins + 3e-6 * weight * len(kept.checks) for weight, kept in self._by_weight.items())

    def families(self) -> list[Family]:
        """Return families of two or more disjoint sets that are unions of checks."""
        tiers = [self._by_weight[weight] for weight in sorted(self._by_weight)]
        candidates = list(clusters([check for tier in tiers for check in sorted(tier.checks)]))
        for tier in tiers:
            pieces = sorted(next(clusters(sorted(tier.checks), shared=2)), key=len, reverse=True)
            first = packed(list(alike) for _, alike in itertools.groupby(pieces, key=len))
            candidates += [first, packed([sorted(set(pieces) - set(first))])]
            if len(pieces) < len(tier.checks):
                candidates.append(packed([tier.rare()]))
        return list(dict.fromkeys(self._with_last_block(family) for family in candidates if len(family) > 1))

    def _with_last_block(self, family: Family) -> Family:
        rest = tuple(sorted(set(range(self._length)).difference(*family)))
        return tuple(sorted([*family, rest])) if all(len(block) == len(rest) for block in family) else family


def _heaviest_surprise(space: Subspace) -> int:
    """Return the largest weight at which a random code of this size would hardly have a check."""
    n, q = space.length, space.q
    weights = np.arange(1, n // 2 + 1)
    bits = np.cumsum(np.log2((n - weights + 1) / weights) + math.log2(q - 1)) - math.log2(q - 1)
    return int(np.count_nonzero(bits + _SURPRISING_BITS < space.dimension * math.log2(q)))
