"""The permutations that the usual orders of positions suggest. Each is only a guess until the group has checked it."""

from __future__ import annotations

import math
from collections.abc import Generator, Iterator

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from ..._core.theorem import Step
from .group import Group, logarithms


def try_shifts(group: Group) -> Generator[Step, None, np.ndarray | None]:
    """Try cyclic and quasi-cyclic shifts, longest first. Return the cycles of the longest that holds, as rows."""
    longest = None
    for cycles in _layouts(group.space.length):
        images = _within(cycles, np.arange(1, cycles.shape[1] + 1), group.space.length)
        if (longest is None or group.joins_orbits(images)) and (yield from group.attempt(images)):
            group.report(is_news=longest is None)
            longest = cycles if longest is None else longest
    return longest


def try_beyond_shifts(group: Group, cycles: np.ndarray) -> Iterator[Step]:
    """Try the maps of an extended cyclic code that move its last symbol, and then multipliers."""
    count, period = cycles.shape
    if count == 1 and period == group.space.length - 1:
        # The position outside the cycle is the last point.
        points = np.append(cycles[0], np.setdiff1d(np.arange(period + 1), cycles[0]))
        for on_points in _moving_the_last_point(period, int(group.space.field.characteristic())):
            images = np.empty_like(points)
            images[points] = points[on_points]
            if (yield from group.attempt(images, is_promising=True)):
                group.report()
                break
    yield from _try_multipliers(group, cycles)


def _layouts(length: int) -> list[np.ndarray]:
    positions = np.arange(length)
    layouts = []
    for count in range(1, length // 2 + 1):
        if length % count == 0:
            layouts += [positions.reshape(count, -1), positions.reshape(-1, count).T][: 1 + (count > 1)]
    # Extended cyclic and bordered double circulant codes have one more position at an end of each block.
    for count in (1, 2):
        if length % count == 0 and length > 2 * count:
            layouts += [positions.reshape(count, -1)[:, :-1], positions.reshape(count, -1)[:, 1:]]
    return sorted(layouts, key=lambda cycles: -cycles.shape[1])


def _within(cycles: np.ndarray, places: np.ndarray, length: int) -> np.ndarray:
    """Return the permutation that takes place t of every cycle to ``places[t]``."""
    images = np.arange(length)
    images[cycles] = cycles[:, places % cycles.shape[1]]
    return images


def _moving_the_last_point(period: int, characteristic: int) -> Iterator[np.ndarray]:
    if Integer(period).is_prime():
        # x -> -1/x on the projective line, which keeps an extended quadratic residue code.
        yield np.array([period, *(-pow(x, -1, period) % period for x in range(1, period)), 0])
    if period >= characteristic and Integer(period + 1).is_power_of(characteristic):
        # x -> x + 1, which keeps an affine-invariant code. Point t is the t-th power of an unknown primitive element.
        logs = logarithms(GF(period + 1, "a"))
        is_tried = [math.gcd(unit, period) > 1 for unit in range(period)]
        for unit in range(1, period):
            if not is_tried[unit]:
                for conjugate in _generated({unit}, characteristic, period):
                    is_tried[conjugate] = True
                elements = np.append(logs.powers[np.arange(period) * unit % period], 0).astype(np.intp)
                yield np.argsort(elements)[elements - elements % characteristic + (elements + 1) % characteristic]


def _try_multipliers(group: Group, cycles: np.ndarray) -> Iterator[Step]:
    """Grow the group of the multipliers that hold, by steps of prime index. Most cyclic codes have only q's powers."""
    count, period = cycles.shape
    units = [unit for unit in range(2, period) if math.gcd(unit, period) == 1]
    primes = [int(prime) for prime in Integer(len(units) + 1).prime_divisors()]
    kept, refused = {1}, set[int]()
    unit = group.space.q % period if group.space.q % period in units else next(iter(units), None)
    while unit is not None:
        images = _within(cycles, np.arange(period) * unit, group.space.length)
        if (yield from group.attempt(images)):
            kept = _generated(kept, unit, period)
        elif count > 1:
            return
        else:
            order = len(_generated(kept, unit, period)) // len(kept)
            powers = [pow(unit, exponent, period) for exponent in range(order) if math.gcd(exponent, order) == 1]
            refused.update(power * each % period for power in powers for each in kept)
        yield from group.pay(3e-7 * len(units) * len(primes))
        untried = (each for each in units if each not in kept and each not in refused)
        unit = next((each for each in untried if any(pow(each, prime, period) in kept for prime in primes)), None)


def _generated(start: set[int], unit: int, period: int) -> set[int]:
    """Return the products of ``start`` and the powers of a unit."""
    reached, fresh = set(start), start
    while fresh := {each * unit % period for each in fresh} - reached:
        reached |= fresh
    return reached
