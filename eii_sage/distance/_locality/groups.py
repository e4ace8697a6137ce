"""Choose disjoint local groups among the guesses, and prove their dimensions and distances."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..._basics import Stop
from .._core.subspace import Subspace
from .._entry.in_unit import plain_search
from .guesses import Family, clusters, packed, regular_families
from .light_checks import LightChecks, Positions, punctured

_ROUNDS_ON_THE_REST = 3


class Group(NamedTuple):
    """Positions on which the code is ``local``, whose distance is proved to lie in ``distance..distance_upper``."""

    positions: Positions
    dimension: int
    distance: int
    distance_upper: int
    local: Subspace


def find_local_groups(
    space: Subspace, stop: Stop | None = None, *, effort: float = 0.5, checks: LightChecks | None = None
) -> list[Group]:
    """Return disjoint groups, each of distance at least 2 and of a smaller dimension than the code.

    They need not be alike, nor cover every position. Of the families that are found, one that covers the code is
    preferred, and then the one that lowers the Singleton bound most. ``effort`` is in estimated seconds, so the answer
    depends on the code alone unless ``stop`` cuts the search short. ``checks`` are light checks already collected.
    """
    if space.symbol_size != 1 or space.dimension < 2 or not space.redundancy:
        return []
    if checks is None:
        checks = LightChecks(space)
        checks.sample(effort, stop)
    judge = _Judge(space, effort / 4, stop or Stop())
    family = judge.best(itertools.chain(regular_families(space.length), judge.families(checks.supports())))
    # The lightest checks of the positions that are left may cross the groups, and so hide a group of their own.
    for _ in range(_ROUNDS_ON_THE_REST):
        rest = tuple(sorted(judge.live.difference(*family)))
        if not family or len(rest) < 2 or not judge.stop.seconds_left():
            break
        among_rest = LightChecks(punctured(space, rest))
        among_rest.sample(effort / 8, stop)
        more = judge.best(judge.families([tuple(rest[i] for i in check) for check in among_rest.supports()]))
        if not more:
            break
        family += more
    return [judge.proved(positions) for positions in sorted(family)]


def measure_group(space: Subspace, positions: Positions) -> Group:
    """Return a group with what its echelon form shows: whether its distance is 1, and a word's weight."""
    local = punctured(space, positions)
    # A word of weight 1 is a row of every echelon form.
    lightest = int(np.count_nonzero(local.rows, axis=1).min()) if local.dimension else 0
    return Group(positions, local.dimension, min(lightest, 2), lightest, local)


class _Judge:
    """Measures each set once, and proves a distance only where it can change the choice."""

    def __init__(self, space: Subspace, effort: float, stop: Stop) -> None:
        self._space, self._effort, self.stop = space, effort, stop
        self.live = set(np.flatnonzero(space.rows.any(axis=0)).tolist())
        self._groups: dict[Positions, Group] = {}
        self._distances: dict[str, tuple[int, int]] = {}

    def families(self, checks: list[Positions]) -> Iterator[Family]:
        checks = [check for check in checks if 1 < len(check) <= self._space.dimension]
        for components in clusters(checks):
            yield tuple(filter(self._is_local, components))
            if self.live <= set().union(*components) and all(map(self._is_local, components)):
                return
            if not self.stop.seconds_left():
                return
        pieces = {piece for family in clusters(checks, shared=2) for piece in family}
        wide = sorted(filter(self._is_local, sorted(pieces)), key=self._promise, reverse=True)
        single = [list(alike) for _, alike in itertools.groupby(checks, key=len)]
        for tiers in ([list(alike) for _, alike in itertools.groupby(wide, key=self._promise)], []):
            yield tuple(filter(self._is_local, packed([*tiers, *single])))

    def best(self, families: Iterable[Family]) -> Family:
        valid = [family for family in dict.fromkeys(families) if family and all(map(self._is_local, family))]
        hopes = {family: self._merit(family, is_proved=False) for family in valid}
        best: Family = ()
        merit = (False, 0.0)
        for family in sorted(valid, key=hopes.__getitem__, reverse=True):
            if hopes[family] > merit and (proved := self._merit(family, is_proved=True)) > merit:
                best, merit = family, proved
        return best

    def proved(self, positions: Positions, share: float = 1) -> Group:
        group = self._measured(positions)
        if group.distance == group.distance_upper or not self.stop.seconds_left():
            return group
        key = group.local.fingerprint()
        if key not in self._distances:
            found = plain_search(group.local.rows, self._space.field, self.stop, lower=2, effort=self._effort * share)
            self._distances[key] = found.lower, found.upper
        lower, upper = self._distances[key]
        self._groups[positions] = group._replace(distance=lower, distance_upper=upper)
        return self._groups[positions]

    def _measured(self, positions: Positions) -> Group:
        if positions not in self._groups:
            self._groups[positions] = measure_group(self._space, positions)
        return self._groups[positions]

    def _is_local(self, positions: Positions) -> bool:
        group = self._measured(positions)
        return group.distance >= 2 and group.dimension < self._space.dimension

    def _gain(self, dimension: int, distance: int) -> float:
        """Return about how far below the Singleton bound a code must lie if all its groups are like this."""
        return (self._space.dimension / dimension - 1) * (distance - 1)

    def _promise(self, positions: Positions) -> float:
        group = self._measured(positions)
        return self._gain(group.dimension, group.distance_upper)

    def _merit(self, family: Family, *, is_proved: bool) -> tuple[bool, float]:
        gain = 0.0
        for positions in family:
            group = self.proved(positions, 1 / len(family)) if is_proved else self._measured(positions)
            gain += len(positions) * self._gain(group.dimension, group.distance if is_proved else group.distance_upper)
        # One huge group that swallows the small ones is no better a cover than they are.
        covers = self.live <= set().union(*family) and 2 * max(map(len, family)) <= self._space.length
        return covers, round(gain, 6)
