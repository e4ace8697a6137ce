"""Random automorphisms to prescribe for an array code.

Each moves the rows in cycles, and applies an automorphism of the rows' code where a cycle closes. With rows of length 1
the invariant codes are the cyclic, constacyclic and quasi-twisted ones, with short cycles added.
"""

from __future__ import annotations

import collections
import functools
import itertools
import math
import random
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._basics import Field, element_from_integer, element_to_integer
from ._arithmetic import Arithmetic, arithmetic_of

# Over a larger field, more scalars add little but time.
_MOST_SCALARS = 8


class Symmetry(NamedTuple):
    """Position i goes to ``images[i]``, times ``scalars[i]``. The power ``order`` of this map is a scalar c.

    ``factors`` are the irreducible factors of x^order - c.
    """

    images: tuple[int, ...]
    scalars: tuple[int, ...]
    order: int
    factors: tuple[tuple[int, ...], ...]

    def name(self) -> str:
        """Say what the invariant codes of length ``len(images)`` are called."""
        is_twisted, cycles = any(scalar != 1 for scalar in self.scalars), _cycles(self.images)
        if len(cycles) == 1:
            return "constacyclic" if is_twisted else "cyclic"
        if self.order == 1 or len(set(map(len, cycles))) > 1:
            return "searched"
        return "quasi-twisted" if is_twisted else "quasi-cyclic"


class _Turn(NamedTuple):
    """An automorphism of the rows' code, whose power ``order`` is the scalar ``power``."""

    images: tuple[int, ...]
    scalars: tuple[int, ...]
    order: int
    power: int
    mean_cycle: float


class Symmetries:
    """Draws automorphisms of the arrays whose rows are in a given code."""

    def __init__(self, field: Field, row_generator: np.ndarray) -> None:
        self._field, self._arithmetic = field, arithmetic_of(field)
        self._turns = list(_turns(self._arithmetic, row_generator))

    def draw(self, m: int, rng: random.Random) -> Symmetry:
        """Return an automorphism of m rows. Long orbits are preferred, since they make a lucky draw likelier."""
        drafts = [self._cycles_of_rows(m, rng) for _ in range(rng.choice((2, 4, 8, 16)))]
        cycles = max(drafts, key=lambda draft: sum(length**2 * turn.mean_cycle for length, turn in draft))
        images: list[int] = []
        scalars: list[int] = []
        for length, turn in cycles:
            first, n = len(images), len(turn.images)
            images += [*range(first + n, first + length * n), *(first + image for image in turn.images)]
            scalars += [1] * (n * (length - 1)) + list(turn.scalars)
        order = cycles[0][0] * cycles[0][1].order
        return Symmetry(tuple(images), tuple(scalars), order, _factors(self._field, order, cycles[0][1].power))

    def _cycles_of_rows(self, m: int, rng: random.Random) -> list[tuple[int, _Turn]]:
        while True:
            count, main = rng.choice((1, 1, 2, 2, 3, 4, rng.randint(1, m))), rng.choice(self._turns)
            length = max(1, (m - rng.choice((0, 0, 1, 2, rng.randrange(m)))) // count)
            cycles, order, left = [(length, main)] * (m // length), length * main.order, m % length
            while left and (fitting := self._fitting(order, main.power, left)):
                cycles.append(max(rng.choices(fitting, k=2), key=lambda cycle: cycle[0] * cycle[1].mean_cycle))
                left -= cycles[-1][0]
            if not left:
                return cycles

    def _fitting(self, order: int, power: int, longest: int) -> list[tuple[int, _Turn]]:
        """Return the cycles of rows on which the power ``order`` is the same scalar as on the main ones."""
        return [
            (length, turn)
            for length in range(1, longest + 1)
            if order % length == 0
            for turn in self._turns
            if order % (length * turn.order) == 0
            and _power(self._arithmetic, turn.power, order // (length * turn.order)) == power
        ]


def _turns(arithmetic: Arithmetic, generator: np.ndarray) -> Iterator[_Turn]:
    """Yield automorphisms of a code among the usual maps, one for each kind of cycles."""
    n, checks, seen = generator.shape[1], arithmetic.kernel(generator), set()
    units = range(1, min(arithmetic.q, _MOST_SCALARS + 1))
    for images in _usual_permutations(n):
        lengths = sorted(map(len, _cycles(images)))
        for twist in units if 1 < n == lengths[0] else (1,):
            scalars = np.array([1] * (n - 1) + [twist])
            moved = arithmetic.products[scalars, generator][:, np.argsort(images)]
            if (*lengths, twist) in seen or arithmetic.product(moved, checks.T).any():
                continue
            seen.add((*lengths, twist))
            order, mean = math.lcm(*lengths), n / len(lengths)
            for unit in units:
                power = int(arithmetic.products[twist, _power(arithmetic, unit, order)])
                yield _Turn(images, tuple(arithmetic.products[unit, scalars].tolist()), order, power, mean)


def _usual_permutations(n: int) -> Iterator[tuple[int, ...]]:
    """Yield equal cycles with a rest, and the affine maps of a cyclic or an extended cyclic code."""
    for length in range(1, n + 1):
        main = n - n % length
        for rest in (rest for rest in range(1, length + 1) if length % rest == 0):
            sizes = [length] * (n // length) + [rest] * ((n - main) // rest) + [1] * ((n - main) % rest)
            firsts = itertools.accumulate(sizes, initial=0)
            yield tuple(first + (i + 1) % size for first, size in zip(firsts, sizes, strict=False) for i in range(size))
    for size in (n, n - 1):
        for factor, shift in itertools.product(range(1, size), range(size)):
            if math.gcd(factor, size) == 1 and size % (shift or size) == 0:
                yield (*((factor * i + shift) % size for i in range(size)), *range(size, n))


def _cycles(images: tuple[int, ...]) -> list[list[int]]:
    cycles = collections.defaultdict(list)
    seen: set[int] = set()
    for first in range(len(images)):
        position = first
        while position not in seen:
            seen.add(position)
            cycles[first].append(position)
            position = images[position]
    return list(cycles.values())


def _power(arithmetic: Arithmetic, element: int, exponent: int) -> int:
    result = 1
    for _ in range(exponent % (arithmetic.q - 1)):
        result = int(arithmetic.products[result, element])
    return result


@functools.lru_cache(maxsize=1024)
def _factors(field: Field, order: int, constant: int) -> tuple[tuple[int, ...], ...]:
    polynomial = field["x"].gen() ** order - element_from_integer(field, constant)
    return tuple(sorted(tuple(map(element_to_integer, factor.list())) for factor, _ in polynomial.factor()))
