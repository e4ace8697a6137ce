"""Collect the lightest checks through each position, from echelon forms. This proves no lower bound."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..._basics import Stop
from .._core.subspace import Subspace

Positions = tuple[int, ...]

# Ties are kept because it takes several checks to show a group with several parities.
_TIES_KEPT = 8
_FEWEST_FORMS, _PATIENCE = 3, 60


class LightChecks:
    """For each position, the supports of the lightest words of the dual code that were seen to cover it.

    ``weights`` has the length plus one at a position that no check covers.
    """

    def __init__(self, space: Subspace) -> None:
        self.space = space
        self.weights = np.full(space.length, space.length + 1)
        self.through: list[list[Positions]] = [[] for _ in range(space.length)]
        self._ties = np.zeros(space.length, dtype=int)
        self._forms = 0
        # A position that any check covers is covered by one of every basis.
        self.offer(_fundamental_checks(space))

    def offer(self, supports: np.ndarray) -> bool:
        """Take the rows of a Boolean matrix, each the support of a check. Say if a position got a lighter one."""
        sizes = supports.sum(axis=1)
        wanted = self.weights + (self._ties < _TIES_KEPT)
        useful = np.flatnonzero((supports & (sizes[:, None] < wanted)).any(axis=1))
        has_improved = False
        for row in useful[np.argsort(sizes[useful], kind="stable")]:
            covered, size = np.flatnonzero(supports[row]), sizes[row]
            lighter = covered[self.weights[covered] > size]
            self.weights[lighter], self._ties[lighter] = size, 0
            has_improved |= len(lighter) > 0
            takers = covered[(self.weights[covered] == size) & (self._ties[covered] < _TIES_KEPT)].tolist()
            check = tuple(covered.tolist()) if takers else ()
            for position in takers:
                kept = self.through[position][: self._ties[position]]
                if check not in kept:
                    self.through[position] = [*kept, check]
                    self._ties[position] += 1
        return has_improved

    def sample(self, effort: float, stop: Stop | None = None, *, patience: int = _PATIENCE) -> None:
        """Look at more echelon forms, for ``effort`` estimated seconds or until ``patience`` of them bring nothing."""
        space = self.space
        if not space.dimension or not space.redundancy:
            return
        idle = 0
        for _ in range(max(_FEWEST_FORMS, int(min(1e9, effort / form_seconds(space))))):
            if idle >= patience or (stop is not None and not stop.seconds_left()):
                return
            try:
                idle = 0 if self.offer(checks_in_order(space, self._next_order(), stop)) else idle + 1
            except TimeoutError:
                return

    def supports(self) -> list[Positions]:
        """Return all the checks that are kept, lightest first."""
        return sorted({check for checks in self.through for check in checks}, key=lambda check: (len(check), check))

    def _next_order(self) -> np.ndarray:
        self._forms += 1
        n = self.space.length
        if self._forms % 4 == 1 and self._forms < 64:
            # Groups often stand side by side, and those at the front of an order show their checks.
            return np.roll(np.arange(n), -int(n * ((self._forms // 4 + 1) * 0.618 % 1)))
        return np.random.default_rng(self._forms).permutation(n)


def form_seconds(space: Subspace) -> float:
    """Estimate the time for one echelon form."""
    rows = min(space.dimension, space.redundancy)
    entry = 4e-12 if space.q == 2 else 2e-10 if space.q <= 256 else 3e-9 if space.compiled is not None else 2e-7
    return 3e-4 + space.length * (space.redundancy * 6e-9 + rows * rows * entry)


def punctured(space: Subspace, positions: Positions) -> Subspace:
    """Return what the code's words are on these positions."""
    return Subspace(space.field, space.rows[:, list(positions)])


def divisors(length: int) -> Iterator[int]:
    """Yield the sizes into which ``length`` positions split evenly, in two parts or more."""
    return (size for size in range(2, length // 2 + 1) if length % size == 0)


def _fundamental_checks(space: Subspace) -> np.ndarray:
    """Return for each position that is no pivot the support of the check that gives it from the pivots."""
    free = np.setdiff1d(np.arange(space.length), space.pivots)
    supports = np.zeros((len(free), space.length), dtype=bool)
    supports[:, space.pivots] = space.rows[:, free].T != 0
    supports[np.arange(len(free)), free] = True
    return supports


def checks_in_order(space: Subspace, order: np.ndarray, stop: Stop | None) -> np.ndarray:
    """Return the checks on the first information set in this order, from whichever matrix has fewer rows."""
    if space.dimension <= space.redundancy:
        supports = _fundamental_checks(Subspace(space.field, space.rows[:, order], 1, stop))
    else:
        order = order[::-1]
        supports = Subspace(space.field, space.dual.rows[:, order], 1, stop).rows != 0
    return supports[:, np.argsort(order)]
