"""The array codes that need no search: from the atlas, by concatenation, and from BCH and Tamo-Barg codes."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .._basics import Code, Field, FieldLike, IntLike, as_field, as_int, to_integers
from ..families import best_chain, largest_additive_dimension, pack_matrix
from ..lrc import tamo_barg_code
from ._arithmetic import LARGEST_FIELD, arithmetic_of
from ._atlas import AtlasCell, cells
from ._bch import best_bch
from ._components import chain_distances, family_chains
from ._constructed import build
from ._recipes import LONGEST, Concatenated, Derived, Recipe

_FINALISTS = 3
# Short rows make long vertical codes, and up to this length the stored ones are good.
_OTHER_ROWS, _MOST_OTHER_ROWS = (1, 2, 3, 4, 5, 6, 8), 43


class Request(NamedTuple):
    """A shape, and the distances that its code must have."""

    field: Field
    m: int
    n: int
    local_distance: int
    distance: int

    @classmethod
    def checked(cls, field: FieldLike, m: IntLike, n: IntLike, local_distance: IntLike, distance: IntLike) -> Request:
        named = {"m": m, "n": n, "local_distance": local_distance, "distance": distance}
        return cls(as_field(field), *(as_int(value, name, minimum=1) for name, value in named.items()))

    @property
    def q(self) -> int:
        return int(self.field.order())

    @property
    def allows_recipes(self) -> bool:
        return self.q <= LARGEST_FIELD and self.m * self.n <= LONGEST

    def cell(self) -> AtlasCell | None:
        return cells().get((self.q, self.n, self.local_distance, self.m, self.distance))


class Candidate(NamedTuple):
    """A code that meets a request, not yet built."""

    dimension: int
    method: str
    build: Callable[[], Code]
    recipe: Recipe | None = None

    @classmethod
    def of(cls, field: Field, dimension: int, recipe: Recipe) -> Candidate:
        return cls(dimension, recipe.method(), functools.partial(build, field, recipe), recipe)


def constructions(request: Request, has_time: Callable[[], bool] = lambda: True) -> Iterator[Candidate]:
    """Yield the best code of each kind, the cheapest kinds first."""
    if cell := request.cell():
        yield Candidate.of(request.field, cell.dimension, cell._recipe)
    yield from _tamo_barg(request)
    if not request.allows_recipes:
        return
    if has_time() and (concatenated := _concatenated(request)):
        yield Candidate.of(request.field, *concatenated)
    yield from derived(request, has_time)
    field, m, _, local_distance, distance = request
    for local in local_checks(request)[:1] if has_time() and 1 < local_distance < distance else ():
        if found := best_bch(field, m, local, local_distance, distance, has_time):
            yield Candidate.of(field, *found)
    yield from _finalists(field, _regrouped(request, has_time), has_time)


def local_checks(request: Request) -> list[np.ndarray]:
    """Return the checks of the largest known codes for a row."""
    field, n, wanted = request.field, request.n, request.local_distance
    if wanted <= 2:
        return [np.ones((wanted - 1, n), dtype=np.uint8)]
    for r in range(wanted - 1, n):
        single = best_chain(field, n, r, components="all")
        chains = [chain for chain in family_chains(field, n) if chain_distances(chain)[r] >= wanted]
        if chains := chains or [single] * (single.guaranteed_distance(r) >= wanted):
            return [to_integers(chain.code(r).parity_check_matrix()) for chain in chains]
    return []


def best_levels(request: Request, distances: Sequence[int]) -> tuple[int, list[tuple[int, int, int]]]:
    """Return the largest dimension by concatenation with a chain, and each level's redundancy, width and height."""
    field, m, n, local_distance, distance = request
    steps = [r for r in range(n) if distances[r] >= local_distance and (r == 0 or distances[r] > distances[r - 1])]
    best: dict[int, tuple[int, list[tuple[int, int, int]]]] = {n: (0, [])}
    for low in reversed(steps):
        height = -(-distance // int(distances[low]))
        options = [
            (rest + largest_additive_dimension(field, high - low, m, height), [(low, high - low, height), *levels])
            for high, (rest, levels) in best.items()
            if height <= m
        ]
        if options:
            best[low] = max(options, key=lambda option: option[0])
    return max(best.values(), key=lambda option: option[0])


def _concatenated(request: Request) -> tuple[int, Recipe] | None:
    field, m, n, *_ = request
    plans = ((*best_levels(request, chain_distances(chain).tolist()), chain) for chain in family_chains(field, n))
    dimension, levels, chain = max(plans, key=lambda plan: plan[0])
    if not dimension:
        return None
    lows, widths, heights = map(list, zip(*levels, strict=True))
    inner_first = (to_integers(chain.code(low).generator_matrix()) for low in reversed(lows))
    rows = pack_matrix(arithmetic_of(field).independent(*inner_first)[::-1], request.q)
    return dimension, Concatenated(m, n, rows, widths, heights)


def _regrouped(request: Request, has_time: Callable[[], bool]) -> Iterator[tuple[int, Recipe]]:
    """Yield concatenations with other rows, with the dimension that they promise once they are regrouped."""
    field, m, n, local_distance, distance = request
    for length in (length for length in _OTHER_ROWS if length != n and local_distance == 2):
        height = -(-m * n // length)
        for rows_distance in (2, 1) if height <= _MOST_OTHER_ROWS and height * length <= LONGEST else ():
            if has_time() and (found := _concatenated(Request(field, height, length, rows_distance, distance))):
                is_free = n % length == 0 and rows_distance == 2
                yield found[0] - (height * length - m * n) - (0 if is_free else m - 1), Derived(m, n, found[1], True)


def _finalists(
    field: Field, promises: Iterable[tuple[int, Recipe]], has_time: Callable[[], bool]
) -> Iterator[Candidate]:
    for promise, recipe in sorted(promises, key=lambda pair: -pair[0])[:_FINALISTS]:
        if promise > 0 and has_time() and (dimension := len(recipe.generator(field))):
            yield Candidate.of(field, dimension, recipe)


def derived(request: Request, has_time: Callable[[], bool] = lambda: True) -> Iterator[Candidate]:
    """Yield codes from the cells of the atlas that promise most: shortened, lengthened by zeros, or regrouped."""
    field, m, n, local_distance, distance = request
    promises: list[tuple[int, Recipe]] = []
    for cell in cells().values():
        if cell.q != request.q or cell.distance < distance or cell is request.cell():
            continue
        if cell.local_distance >= local_distance:
            lost = max(0, cell.m - m) * (cell.n - cell.local_distance + 1) + min(m, cell.m) * max(0, cell.n - n)
            is_same = (cell.m, cell.n) == (m, n)
            promises.append((cell.dimension - lost, cell._recipe if is_same else Derived(m, n, cell._recipe, False)))
        if local_distance == 2 and cell.n != n:
            # Parities on whole old rows are free, if those rows have even weight or sum to zero.
            excess = max(0, cell.m * cell.n - m * n)
            lost = excess - excess // cell.n + m * (n % cell.n > 0)
            promises.append((cell.dimension - lost, Derived(m, n, cell._recipe, True)))
    return _finalists(field, promises, has_time)


def _tamo_barg(request: Request) -> Iterator[Candidate]:
    field, m, n, local_distance, distance = request
    r, (rows, rest) = n - local_distance + 1, divmod(m * n - distance + 1, n)
    if m * n > min(request.q, LONGEST) or local_distance < 2 or r < 1 or rows < 1:
        return
    try:
        tamo_barg_code(field, m * n, r, r, local_distance=local_distance)
    except ValueError:  # the field has no such groups of points
        return
    k = rows * r + min(rest, r)
    yield Candidate(
        k, "Tamo-Barg", functools.partial(tamo_barg_code, field, m * n, k, r, local_distance=local_distance)
    )
