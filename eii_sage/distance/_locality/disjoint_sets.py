"""Find for each position as many disjoint repair sets of bounded size as there are."""

from __future__ import annotations

import functools
import math
import operator
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from ..._basics import Stop, complement
from .._core.subspace import Subspace
from .._result import DistanceResult
from .all_checks import CheckSearches
from .light_checks import LightChecks, Positions
from .walks import Watch

# Over all checks together.
_MOST_POSITIONS = 1 << 20
_DUAL_SECONDS, _OUT_OF_REACH = 0.1, 86400.0


@dataclass
class Packing:
    """Disjoint repair sets of one position, as bit masks, and a number that no such family exceeds."""

    chosen: list[int]
    most: int

    def sets(self) -> tuple[Positions, ...]:
        return tuple(sorted(tuple(_members(mask)) for mask in self.chosen))


def disjoint_repair_sets(
    space: Subspace, size: int, watch: Watch, search: Callable[..., DistanceResult]
) -> dict[int, Packing]:
    """Return a packing with sets of at most ``size`` symbols for each position that is not always zero.

    ``search`` is the distance engine, for a matrix and an ``effort``.
    """
    # No repair set is smaller than this.
    least = max(1, int(search(space.dual.generator, effort=_DUAL_SECONDS).lower) - 1) if space.redundancy else 1
    weights, packings = np.count_nonzero(space.rows, axis=1), {}
    for position in np.flatnonzero(space.rows.any(axis=0)).tolist():
        # A word that is not zero here is not zero on any repair set either.
        lightest = int(weights[space.rows[:, position] != 0].min())
        packings[position] = Packing([], min(lightest - 1, (space.length - 1) // least))
    if all(_extend(packing, space, position, size, watch.stop) for position, packing in packings.items()):
        return packings
    checks, is_complete = _checks_of_weights(space, range(least + 1, min(size, space.dimension) + 2), watch)
    candidates: dict[int, list[int]] = {position: [] for position in range(space.length)}
    for check in sorted(checks, key=lambda mask: (mask.bit_count(), mask)):
        for position in _members(check):
            candidates[position].append(check ^ (1 << position))
    for position, packing in packings.items():
        sets = candidates[position]
        packing.chosen = max(packing.chosen, _greedy(sets), key=len)
        if not is_complete:
            _extend(packing, space, position, size, watch.stop)
            continue
        packing.most = min(packing.most, _room(sets))
        if len(packing.chosen) < packing.most and watch.stop.seconds_left():
            packing.most = min(packing.most, _hitting_set_size(sets))
    nodes, waiting = 1 << 10, [position for position, packing in packings.items() if len(packing.chosen) < packing.most]
    while waiting and watch.stop.seconds_left():
        watch.bar.restart(len(waiting), "packing repair sets")
        for position in waiting[:]:
            packing = packings[position]
            if _improve(packing, candidates[position], nodes, watch.stop):
                packing.most = len(packing.chosen) if is_complete else packing.most
                waiting.remove(position)
            watch.bar.update()
        nodes *= 8
    return packings


def _extend(packing: Packing, space: Subspace, position: int, size: int, stop: Stop) -> bool:
    """Add repair sets while an echelon form of the unused positions shows a small one. Say if the bound is reached."""
    while len(packing.chosen) < packing.most and stop.seconds_left():
        order = [*complement([position, *_members(sum(packing.chosen))], space.length), position]
        rest = Subspace(space.field, space.rows[:, order])
        read = [order[pivot] for pivot, entry in zip(rest.pivots, rest.rows[:, -1], strict=True) if entry]
        if position in read or len(read) > size:
            break
        packing.chosen.append(sum(1 << other for other in read))
    return len(packing.chosen) == packing.most


def _checks_of_weights(space: Subspace, sizes: range, watch: Watch) -> tuple[set[int], bool]:
    """Return supports of checks up to the last of these weights, and whether all minimal ones are among them."""
    found: set[int] = set()
    is_complete = True

    def take(supports: np.ndarray) -> None:
        nonlocal is_complete
        for row in np.packbits(supports, axis=1, bitorder="little"):
            if len(found) * weight > _MOST_POSITIONS:
                is_complete = False
                return
            found.add(int.from_bytes(row.tobytes(), "little"))

    if not space.redundancy or not sizes:
        return found, True
    weight, light = sizes[-1], LightChecks(space)
    light.sample(0.1, watch.stop, patience=20)
    found.update(sum(1 << position for position in check) for check in light.supports() if len(check) <= weight)
    searches, everywhere = CheckSearches(space, watch, take), range(space.length)
    allowed = min(_OUT_OF_REACH, watch.stop.seconds_left() / 2)
    by_circuits = sum(searches.circuits_cost(size, space.length) for size in sizes)
    by_listing = searches.listing_cost(weight) if by_circuits > 0.01 else math.inf
    if by_listing < min(by_circuits, allowed) and searches.list_words(weight, min(by_circuits, allowed / 2)):
        return found, is_complete
    for size in sizes:
        is_in_reach = searches.circuits_cost(size, space.length) <= min(allowed, watch.stop.seconds_left())
        if not is_complete or not is_in_reach or not searches.find_circuits(size, everywhere, one_each=False):
            return found, False
    return found, is_complete


def _members(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


def _greedy(sets: list[int]) -> list[int]:
    chosen, used = [], 0
    for mask in sets:
        if not mask & used:
            chosen.append(mask)
            used |= mask
    return chosen


def _room(sets: list[int]) -> int:
    """Bound a packing by how often the first set, a smallest one, fits into the union."""
    return min(len(sets), functools.reduce(operator.or_, sets).bit_count() // sets[0].bit_count()) if sets else 0


def _hitting_set_size(sets: list[int]) -> int:
    """Bound a packing by some positions that meet every set."""
    uses, size = Counter(position for mask in sets for position in _members(mask)), 0
    for position, _ in uses.most_common():
        missed = [mask for mask in sets if not mask >> position & 1]
        size, sets = size + (len(missed) < len(sets)), missed
    return size


def _improve(packing: Packing, sets: list[int], nodes: int, stop: Stop) -> bool:
    """Branch and bound, for about this many sets looked at. Return whether no packing of these sets is larger."""
    # An entry holds the sets chosen, and those that may still be added.
    stack: list[tuple[list[int], list[int]]] = [([], sets)]
    while stack and len(packing.chosen) < packing.most:
        chosen, rest = stack.pop()
        if len(chosen) > len(packing.chosen):
            packing.chosen = chosen
        if len(chosen) + _room(rest) <= len(packing.chosen):
            continue
        nodes -= len(rest)
        if nodes < 0 or not stop.seconds_left():
            return False
        first = rest[0]
        stack += [(chosen, rest[1:]), ([*chosen, first], [mask for mask in rest if not mask & first])]
    return True
