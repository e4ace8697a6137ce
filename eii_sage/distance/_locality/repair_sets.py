"""Find a least repair set for each position: the rest of a lightest check through it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from .._core.subspace import Subspace
from .._result import DistanceResult
from .all_checks import CheckSearches, as_supports
from .groups import find_local_groups
from .light_checks import LightChecks, Positions, punctured
from .walks import Watch

# Estimated seconds. Below the first, no search is worth avoiding. If finishing would take more than the second and
# there is no time limit, only steps up to the third are taken.
_BRIEF, _OUT_OF_REACH, _WORTH_A_TRY = 0.05, 86400.0, 3.0


class RepairSearch:
    """``checks`` has each position's lightest known check. A lighter one would have to weigh at least ``floor``.

    ``search`` is the distance engine, with theorems, for a matrix and an ``effort``. ``groups`` are sets that are known
    to hold checks.
    """

    def __init__(
        self, space: Subspace, watch: Watch, search: Callable[..., DistanceResult], groups: Sequence[Positions] = ()
    ) -> None:
        self._space, self._watch, self._search, self._groups = space, watch, search, groups
        self.checks = LightChecks(space)
        self.floor = 2
        self.reason = "Only a position that is always zero has a check of weight 1."
        self._searches = CheckSearches(space, watch, self.checks.offer)

    def raise_floor(self, floor: int, reason: str) -> None:
        if floor > self.floor:
            self.floor, self.reason = floor, reason

    def run(self) -> None:
        """Go on until every position is settled, time is up, or the rest is out of reach."""
        if self._space.redundancy == 1:
            self.raise_floor(self._heaviest(), "The code has only one check.")
        self._look_inside(self._groups)
        if self._open():
            self.checks.sample(_BRIEF, self._watch.stop, patience=10)
        has_looked_further = False
        while self._open() and self._watch.stop.seconds_left():
            cost, step = self._next_step()
            if cost > _BRIEF and not has_looked_further:
                has_looked_further = True
                self._look_further()
                continue
            if cost > _BRIEF:
                before = self._heaviest(), len(self._open())
                self.checks.sample(min(cost, self._allowance()) / 4, self._watch.stop, patience=2000)
                if before != (self._heaviest(), len(self._open())):
                    continue
            if cost > self._allowance() or cost == math.inf:
                return
            state = self.floor, self._searches.can_list
            step()
            if state == (self.floor, self._searches.can_list):
                return

    def _open(self) -> list[int]:
        weights = self.checks.weights
        return np.flatnonzero((weights > self.floor) & (weights <= self._space.length)).tolist()

    def _heaviest(self) -> int:
        return int(self.checks.weights[self.checks.weights <= self._space.length].max(initial=0))

    def _allowance(self) -> float:
        if (left := self._watch.stop.seconds_left()) < math.inf:
            return 2 * left
        searches, top = self._searches, self._heaviest() - 1
        last = searches.circuits_cost(top, len(self._open())), searches.listing_cost(top), searches.hyperplanes_cost()
        return _OUT_OF_REACH if min(last) <= _OUT_OF_REACH else _WORTH_A_TRY

    def _next_step(self) -> tuple[float, Callable[[], None]]:
        searches, positions, weight, top = self._searches, self._open(), self.floor, self._heaviest() - 1
        by_circuits, by_hyperplanes = searches.circuits_cost(weight, len(positions)), searches.hyperplanes_cost()

        def circuits() -> None:
            if searches.find_circuits(weight, positions, one_each=True):
                self.raise_floor(weight + 1, f"Every set of at most {weight - 1} symbols was tried as a repair set.")

        def hyperplanes() -> None:
            if searches.search_hyperplanes():
                self.raise_floor(top + 1, "Every minimal check was tried.")

        def listing(last: int) -> Callable[[], None]:
            def step() -> None:
                without = min(searches.circuits_cost(last, len(positions)), by_hyperplanes)
                if searches.list_words(
                    last, max(4 * searches.listing_cost(last), min(without, _OUT_OF_REACH)) + _BRIEF
                ):
                    self.raise_floor(last + 1, f"Every check of weight at most {last} was listed.")

            return step

        if by_circuits <= _BRIEF / 10:
            return by_circuits, circuits
        one_weight = min((by_circuits, circuits), (searches.listing_cost(weight), listing(weight)), key=_cost)
        all_weights = min((by_hyperplanes, hyperplanes), (searches.listing_cost(top), listing(top)), key=_cost)
        return all_weights if all_weights[0] <= 3 * one_weight[0] + self._watch.spent else one_weight

    def _look_inside(self, groups: Sequence[Positions]) -> None:
        n = self._space.length
        for group in groups:
            inside = LightChecks(punctured(self._space, group))
            if inside.space.redundancy > 1:
                inside.sample(0.3 * len(group) / n, self._watch.stop, patience=5)
            self.checks.offer(as_supports([[group[i] for i in check] for check in inside.supports()], n))

    def _look_further(self) -> None:
        """Before any long search: look for light checks inside the groups, and ask the engine for the dual distance."""
        space, stop, n = self._space, self._watch.stop, self._space.length
        self.checks.sample(0.3, stop)
        if not self._groups:
            self._look_inside([group.positions for group in find_local_groups(space, stop, checks=self.checks)])
        if not self._open() or not stop.seconds_left():
            return
        lightest = int(self.checks.weights.min())
        if lightest > self.floor:
            effort = min(_WORTH_A_TRY, stop.seconds_left() / 3)
            dual = self._search(space.dual.generator, effort=effort)
            self.raise_floor(int(dual.lower), f"The dual code has distance at least {dual.lower}. {dual.proof[0]}")
            self.checks.offer(as_supports([dual.witness.nonzero_positions()], n))
        smaller = min(space, space.dual, key=lambda each: each.dimension)
        if stop.seconds_left() and _is_cyclic(smaller):
            check = np.array(self.checks.supports()[0])
            self.checks.offer(as_supports([(check + shift) % n for shift in range(n)], n))


def _is_cyclic(space: Subspace) -> bool:
    return Subspace(space.field, np.vstack([space.rows, np.roll(space.rows, 1, axis=1)])).dimension == space.dimension


def _cost(step: tuple[float, Callable[[], None]]) -> float:
    return step[0]
