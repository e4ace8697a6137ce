"""What the bounds need to know of the codes that a row may lie in."""

from __future__ import annotations

import functools
import itertools
import math
from dataclasses import dataclass

from sage.matrix.constructor import matrix

from .._basics import Field, Matrix, as_field, echelon, frozen, kernel
from ._budget import Budget
from ._characters import (
    MOST_WORDS,
    Enumerator,
    can_list,
    character_sums,
    macwilliams,
    mds_enumerator,
    parity_character_sums,
)
from ._classify import all_codes

_LONGEST_ROW = 256
_MOST_COSETS, _MOST_CODES_WITH_COSETS = 32, 8
_MOST_LISTED_WORDS = 1 << 13
_LONGEST_PARITY_ROW_WITH_CHARACTERS = 24


@dataclass(frozen=True)
class LocalCodes:
    """The [n, ``dimension``] codes over GF(q) that a row may lie in; each row may take another.

    They have the distinct weight ``enumerators``. ``generators`` holds each code at least once, up to equivalence, or
    none where only the enumerator is known.
    """

    q: int
    n: int
    dimension: int
    enumerators: tuple[Enumerator, ...]
    generators: tuple[Matrix, ...] = ()

    @property
    def weights(self) -> list[int]:
        """The weights that a row can have."""
        return [w for w in range(self.n + 1) if any(enumerator[w] for enumerator in self.enumerators)]

    def least_weight_from(self, d: int) -> int:
        """Round a distance up to a multiple of what divides all weights."""
        return d + -d % math.gcd(*self.weights)

    def characters(self) -> tuple[Enumerator, ...]:
        """Return the character sums of all the codes, the trivial ones first; nothing if there are too many."""
        return _characters(self)

    def cosets(self) -> tuple[Enumerator, ...]:
        """Return the weight enumerators of some proper cosets that each of the codes has."""
        return _proper_cosets(self)


@functools.lru_cache(maxsize=64)
def single_symbols(q: int) -> LocalCodes:
    """Return the [1, 1, 1] code, whose products are the whole space."""
    return LocalCodes(q, 1, 1, ((1, q - 1),), (frozen(matrix(as_field(q), [[1]])),))


def parity_rows(n: int, q: int) -> LocalCodes:
    """Return the [n, n - 1, 2] code."""
    generator = _dual(matrix(as_field(q), [[1] * n]))
    return LocalCodes(q, n, n - 1, (macwilliams([1, *[0] * (n - 1), q - 1], q, q),), (generator,))


def given_rows(generator: Matrix, distance: int) -> LocalCodes | None:
    """Return the code with these independent rows and at least this distance, unless its weights are out of reach."""
    q, n, k = int(generator.base_ring().order()), generator.ncols(), generator.nrows()
    if n > _LONGEST_ROW:
        return None
    if k == n - 1 and distance == 2:
        return parity_rows(n, q)
    if can_list(generator):
        return LocalCodes(q, n, k, _sums(generator)[:1], (generator,))
    if cosets := _cosets(generator):
        return LocalCodes(q, n, k, cosets[:1], (generator,))
    return LocalCodes(q, n, k, (mds_enumerator(n, k, q),)) if distance == n - k + 1 else None


def largest_rows(n: int, k: int, d0: int, q: int, budget: Budget) -> LocalCodes | None:
    """Return local codes that stand for all [n, k] codes of distance at least d0, or ``None`` if those are unknown."""
    if n > _LONGEST_ROW or d0 == 1:
        return None
    if unique := _unique_rows(n, k, d0, q):
        return unique
    listed, steps = _listed_rows(n, k, d0, q, budget.left * 9 // 10)
    budget.spent += steps
    if listed is None and d0 == n - k + 1:
        return LocalCodes(q, n, k, (mds_enumerator(n, k, q),))
    return listed


@functools.lru_cache(maxsize=256)
def _listed_rows(n: int, k: int, d0: int, q: int, most_steps: int) -> tuple[LocalCodes | None, int]:
    generators, steps = all_codes(as_field(q), n, k, d0, most_steps) if q**k <= _MOST_LISTED_WORDS else (None, 0)
    if not generators or len(generators) * q**k > MOST_WORDS:
        return None, steps
    enumerators = tuple(dict.fromkeys(_sums(generator)[0] for generator in generators))
    return LocalCodes(q, n, k, enumerators, tuple(generators)), steps


@functools.lru_cache(maxsize=256)
def _unique_rows(n: int, k: int, d0: int, q: int) -> LocalCodes | None:
    field, redundancy = as_field(q), n - k
    if k == 1:
        # Filling the zeros of the one word makes no word of the array lighter.
        return given_rows(frozen(matrix(field, [[1] * n])), n)
    if d0 == 2 and redundancy == 1:
        return parity_rows(n, q)
    if d0 == 3 and n * (q - 1) == q**redundancy - 1:
        points = [p for p in itertools.product(field, repeat=redundancy) if next(filter(None, p), 0) == 1]
        return given_rows(_dual(matrix(field, points).transpose()), 3)
    if d0 == 4 and q == 2 and 2 * n == 2**redundancy:
        points = [(1, *p) for p in itertools.product(field, repeat=redundancy - 1)]
        return given_rows(_dual(matrix(field, points).transpose()), 4)
    return None


@functools.lru_cache(maxsize=64)
def _characters(local: LocalCodes) -> tuple[Enumerator, ...]:
    if local.dimension == local.n - 1 and local.weights[1] == 2 and len(local.enumerators) == 1:
        is_short = local.n <= _LONGEST_PARITY_ROW_WITH_CHARACTERS or local.q == 2
        return parity_character_sums(local.n, local.q) if is_short else ()
    if not local.generators or not all(map(can_list, local.generators)):
        return ()
    return tuple(dict.fromkeys(itertools.chain(local.enumerators, *map(_sums, local.generators))))


@functools.lru_cache(maxsize=64)
def _proper_cosets(local: LocalCodes) -> tuple[Enumerator, ...]:
    if not 0 < len(local.generators) <= _MOST_CODES_WITH_COSETS:
        return ()
    first, *others = (_cosets(generator)[1:] for generator in local.generators)
    return tuple(coset for coset in first if all(coset in other for other in others))


def _cosets(generator: Matrix) -> tuple[Enumerator, ...]:
    q, redundancy = int(generator.base_ring().order()), generator.ncols() - generator.nrows()
    if not can_list(dual := _dual(generator)):
        return ()
    return tuple(macwilliams(sums, q, q**redundancy) for sums in _sums(dual)[:_MOST_COSETS])


def _dual(generator: Matrix) -> Matrix:
    return frozen(kernel(*echelon(generator)))


def _sums(generator: Matrix) -> tuple[Enumerator, ...]:
    return _sums_over(generator.base_ring(), generator)


@functools.lru_cache(maxsize=64)
def _sums_over(field: Field, generator: Matrix) -> tuple[Enumerator, ...]:
    # The field is part of the key, since Sage finds a matrix equal to its copy over a larger field.
    return character_sums(generator)
