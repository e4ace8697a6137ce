"""BCH codes with local checks, on rows that are cosets so that many checks come for free."""

from __future__ import annotations

import functools
import itertools
import math
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from .._basics import Field, element_to_integer, splitting_degree
from ..distance import Hints
from ..families import extension_basis, extension_field, pack_matrix, primitive_element, unpack_matrix
from ._arithmetic import arithmetic_of, in_each_row
from ._recipes import LONGEST, Bound, Recipe

_LARGEST_ORDER = 8 * LONGEST
_LARGEST_EXTENSION = 1 << 32
_CYCLIC_FINALISTS = 3
_RANDOM_BASES = 2


@dataclass(frozen=True)
class Bch(Recipe):
    """The arrays whose rows pass the ``local_checks``, and for which the sum of c_p β^(x_p z) is zero for each zero z.

    β has the given ``order``, and x_p is entry p of ``exponents``. The ``count`` zeros start at ``first`` and rise by
    ``step``. The exponent ``order`` stands for the point 0, and ``order + 1`` for a position that the sums leave out.
    """

    local_checks: str
    order: int
    exponents: str
    first: int
    step: int
    count: int

    def method(self) -> str:
        return "BCH with local checks"

    def checks(self, field: Field) -> np.ndarray:
        exponents = unpack_matrix(self.exponents, self.order + 2)[0].astype(np.int64)
        zeros = self.first + self.step * np.arange(min(self.count, self.order))
        local = unpack_matrix(self.local_checks, int(field.order()))
        return np.vstack([in_each_row(local, self.m), _power_checks(field, self.order, exponents, zeros)])

    def generator(self, field: Field) -> np.ndarray:
        return arithmetic_of(field).kernel(self.checks(field))

    def bound(self, field: Field, hints: Hints | None = None) -> Bound:
        arithmetic, exponents = arithmetic_of(field), unpack_matrix(self.exponents, self.order + 2)[0].astype(np.int64)
        local, left_out = unpack_matrix(self.local_checks, arithmetic.q), exponents > self.order
        points = np.where(exponents == self.order, -1, exponents * self.step % self.order)[~left_out]
        if len(set(points.tolist())) < len(points) or (-1 in points and (self.first or self.step < 1)):
            return 1, []
        # A word must not hide in the positions that are left out.
        if left_out.any() and arithmetic.rank(in_each_row(local, self.m)[:, left_out]) < left_out.sum():
            return 1, []
        lower = min(self.count, self.order) + 1
        steps = [
            f"Every word passes {lower - 1} checks that hold consecutive powers of distinct points of "
            f"GF({arithmetic.q}^{splitting_degree(arithmetic.q, self.order)}). By the BCH bound, d ≥ {lower}."
        ]
        if arithmetic.q == 2 and lower % 2 and arithmetic.rank(local, np.ones((1, self.n))) == arithmetic.rank(local):
            return lower + 1, [*steps, f"Every row has even weight, so d ≥ {lower + 1}."]
        return lower, steps


def best_bch(
    field: Field, m: int, local_checks: np.ndarray, local_distance: int, distance: int, has_time: Callable[[], bool]
) -> tuple[int, Bch] | None:
    """Return the largest dimension found, with its recipe. ``local_checks`` serve where no others fit the cosets."""
    arithmetic, best = arithmetic_of(field), None
    family = _Family(field, m, local_checks, local_distance, distance)
    for recipe in itertools.chain(family.on_subspaces(), family.cyclic(has_time)):
        dimension = m * recipe.n - arithmetic.rank(recipe.checks(field))
        if dimension > (best[0] if best else 0) and recipe.bound(field)[0] >= distance:
            best = dimension, recipe
        if not has_time():
            break
    return best


class _Family:
    def __init__(self, field: Field, m: int, local_checks: np.ndarray, local_distance: int, distance: int) -> None:
        self._field, self._q, self._m, self._n = field, int(field.order()), m, local_checks.shape[1]
        self._local, self._local_distance = local_checks, local_distance
        self._count = distance - 1 - (self._q == 2 and distance % 2 == local_distance % 2 == 0)
        # A row's parity symbol need not take up a point.
        self._covered = [self._n, self._n - 1] if local_distance == 2 else [self._n]

    def _recipe(self, local: np.ndarray, order: int, grid: np.ndarray, first: int, step: int, count: int) -> Bch:
        exponents = np.pad(grid, ((0, 0), (0, self._n - grid.shape[1])), constant_values=order + 1).reshape(1, -1)
        checks = pack_matrix(arithmetic_of(self._field).echelon(local)[0], self._q)
        return Bch(self._m, self._n, checks, order, pack_matrix(exponents, order + 2), first, step, count)

    def on_subspaces(self) -> Iterator[Bch]:
        """Yield extended BCH codes whose rows lie in the cosets of an additive subgroup."""
        p = int(self._field.characteristic())
        for covered in self._covered:
            for stride in dict.fromkeys((next(p**i for i in itertools.count() if p**i >= covered), covered)):
                degree = next(e for e in itertools.count(1) if self._q**e >= self._m * stride)
                if (order := self._q**degree - 1) > _LARGEST_ORDER:
                    continue
                # The zeros start at 0, which a binary code with even rows has for free.
                count = self._count + (self._q == 2 and self._count % 2 == 0)
                for listing in _listings(self._field, degree):
                    grid = listing[: self._m * stride].reshape(self._m, stride)[:, :covered]
                    yield self._recipe(self._local, order, grid, 0, 1, count)
                    if self._local_distance > 2:
                        local = _power_checks(self._field, order, grid[0], np.arange(self._local_distance - 1))
                        yield self._recipe(local, order, grid, 0, 1, count)

    def cyclic(self, has_time: Callable[[], bool]) -> Iterator[Bch]:
        """Yield the cyclic and constacyclic codes that have the fewest zeros, local ones counted once."""
        m, n, q = self._m, self._n, self._q
        drafts: list[tuple[int, Callable[[], Bch]]] = []
        highest = 2 * math.ceil(math.log(m * n + 1, q)) + 1
        twists = [twist for twist in range(1, q) if (q - 1) % twist == 0 and twist <= 16]
        for length, twist in itertools.product(range(m * min(self._covered), 4 * m * n + 2), twists):
            order = length * twist
            degree = next((e for e in range(1, highest + 1) if (pow(q, e, order) - 1) % order == 0), 0)
            # A twist that shares no prime with the length gives the cyclic codes again.
            is_new = pow(length, twist, twist) == 0
            if degree and is_new and order <= _LARGEST_ORDER and q**degree <= _LARGEST_EXTENSION and has_time():
                drafts += self._drafts(length, twist)
        return (make() for _, make in sorted(drafts, key=lambda draft: draft[0])[:_CYCLIC_FINALISTS])

    def _drafts(self, length: int, twist: int) -> Iterator[tuple[int, Callable[[], Bch]]]:
        """Yield recipes with their number of checks at most. Zero number j is 1 + twist j."""
        m, n, order = self._m, self._n, length * twist
        runs = _closed_runs(self._q, length, twist, self._count)
        sizes = runs.sum(axis=1)

        def make(grid: np.ndarray, start: int, local_start: int | None = None) -> Bch:
            local = self._local
            if local_start is not None:
                zeros = 1 + twist * (local_start + np.arange(self._local_distance - 1))
                local = _power_checks(self._field, order, grid[0], zeros)
            return self._recipe(local, order, grid, 1 + twist * start, twist, self._count)

        for covered in self._covered:
            if m * covered <= length:
                grid = np.arange(m * covered).reshape(m, covered)
                yield m * len(self._local) + sizes.min(), functools.partial(make, grid, int(sizes.argmin()))
        for size in (size for size in range(n, length // m + 1) if length % size == 0):
            local = _closed_runs(self._q, size, twist, self._local_distance - 1)
            shared = runs.reshape(length, -1, size).sum(axis=1, dtype=np.float32) @ local.T
            totals = m * local.sum(axis=1) + sizes[:, np.newaxis] - shared
            start, local_start = map(int, np.unravel_index(totals.argmin(), totals.shape))
            grid = np.arange(m)[:, np.newaxis] + length // size * np.arange(n)
            yield int(totals.min()), functools.partial(make, grid, start, local_start)


def _closed_runs(q: int, length: int, twist: int, count: int) -> np.ndarray:
    """Return for each first zero which zeros are conjugate to one of the ``count`` from it on."""
    numbers = np.arange(length)
    conjugate = (numbers * q + (q - 1) // twist) % length
    runs, zeros = (
        np.zeros((length, length), dtype=bool),
        (numbers[:, np.newaxis] + np.arange(min(count, length))) % length,
    )
    for _ in range(splitting_degree(q, length * twist)):
        runs[numbers[:, np.newaxis], zeros] = True
        zeros = conjugate[zeros]
    return runs


def _power_checks(field: Field, order: int, exponents: np.ndarray, zeros: np.ndarray) -> np.ndarray:
    """Return over GF(q) the checks whose entries are the points' powers, with 0^0 = 1."""
    powers = _powers(field, order)[np.outer(zeros, exponents) % order]
    powers[np.outer(zeros != 0, exponents == order) | (exponents > order)] = 0
    return powers.transpose(0, 2, 1).reshape(-1, len(exponents))


@functools.lru_cache(maxsize=64)
def _powers(field: Field, order: int) -> np.ndarray:
    """Return the coordinates over GF(q) of the powers of an element of this order."""
    q = int(field.order())
    if (
        not 0 < order <= _LARGEST_ORDER
        or math.gcd(order, q) > 1
        or q ** splitting_degree(q, order) > _LARGEST_EXTENSION
    ):
        raise ValueError(f"no extension of GF({q}) within reach has an element of order {order}")
    extension = extension_field(field, splitting_degree(q, order))
    basis, root = extension_basis(field, extension), primitive_element(extension) ** ((extension.order() - 1) // order)
    step = np.array([[element_to_integer(x) for x in basis.coordinates(root * b)] for b in basis.basis], dtype=np.uint8)
    arithmetic, powers = arithmetic_of(field), np.eye(1, len(step), dtype=np.uint8)
    while len(powers) < order:
        powers, step = np.vstack([powers, arithmetic.product(powers, step)]), arithmetic.product(step, step)
    return powers[:order]


@functools.lru_cache(maxsize=16)
def _listings(field: Field, degree: int) -> list[np.ndarray]:
    """Return orders of the exponents of GF(q^degree) in which each p^i neighbours form a coset of an additive group."""
    arithmetic, p, digits = arithmetic_of(field), int(field.characteristic()), degree * int(field.degree())
    order, rng = arithmetic.q**degree - 1, random.Random(0)
    vectors = np.vstack([_powers(field, order), np.zeros((1, degree), dtype=np.uint8)])
    numbers = vectors @ arithmetic.q ** np.arange(degree)
    over_prime = numbers[:, np.newaxis] // p ** np.arange(digits) % p
    exponent_of = np.argsort(numbers)
    subfields = [size for size in range(1, max(digits, 2)) if digits % size == 0]
    spanning = [[i + j * order // (p**size - 1) for i in range(digits) for j in range(size)] for size in subfields]
    spanning += [rng.sample(range(order), order)[: 4 * digits] + spanning[0] for _ in range(_RANDOM_BASES)]
    counting = np.arange(order + 1)[:, np.newaxis] // p ** np.arange(digits) % p
    bases = (arithmetic_of(field.prime_subfield()).independent(over_prime[np.array(each) % order]) for each in spanning)
    return [exponent_of[counting @ basis % p @ p ** np.arange(digits)] for basis in bases]
