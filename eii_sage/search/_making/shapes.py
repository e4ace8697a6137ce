"""Make and improve the cells of the atlas."""

from __future__ import annotations

import contextlib
import dataclasses
import itertools

from ... import bounds
from ..._basics import as_field
from .._atlas import AtlasCell, Key, cells, store_cells
from .._best_lrc import Hunt
from .._climb import Climb
from .._constructions import Request
from .._judge import Judge, OutOfEffort
from .._reach import designed_best
from .._space import Space
from .._sweep import Sweep

HEIGHTS = (5, 8, 16)
DISTANCES = (4, 6, 8, 12, 16, 24)
# For each field, the row lengths with their local distances.
ROWS = {
    2: [(3, 2), (4, 2), (5, 2), (6, 2), (7, 3), (8, 2), (8, 4), (9, 2), (10, 2), (12, 2), (15, 3), (16, 2), (16, 6)],
    3: [(3, 2), (4, 2), (4, 3), (5, 2), (6, 2), (8, 2), (9, 2), (10, 2)],
    4: [(4, 2), (5, 2), (5, 4), (6, 2), (8, 2), (9, 2), (10, 2), (16, 2)],
}
# Every entry must be quick to prove again: this many half seconds, as the engine estimates them.
_PATIENCE = 4


def keys() -> list[Key]:
    """Return (q, n, local distance, m, distance) for every cell."""
    shapes = [(q, *row) for q, rows in ROWS.items() for row in rows]
    return [(*shape, m, d) for shape, m, d in itertools.product(shapes, HEIGHTS, DISTANCES) if d <= m * shape[1]]


def _request(key: Key) -> Request:
    q, n, local_distance, m, distance = key
    return Request(as_field(q), m, n, local_distance, distance)


def search_eii(key: Key, sweep: Sweep, effort: float = 1) -> None:
    """Run the search of ``best_codes``, for a new cell or after the components have changed."""
    request, old = _request(key), cells().get(key)
    space = Space(*request[:4])
    design, judge, is_exhausted = designed_best(space, request.distance)[0], Judge(space, sweep, effort), False
    climb = Climb(judge, request.distance, space.dimension(design))
    with contextlib.suppress(OutOfEffort):
        is_exhausted = (old is not None and old.upper == climb.dimension) or climb.run(first_only=False)
    recipe, dimension = space.recipe([design, *climb.found][-1]), climb.dimension
    upper, reason = (old.upper, old.reason) if old else _bound(key)
    best = (old.dimension, old._recipe) if old and old.dimension > dimension else (dimension, recipe)
    store_cells(
        [AtlasCell(*key, dimension, is_exhausted or dimension == upper, best[0], upper, reason, recipe, best[1])]
    )


def search_any(key: Key, sweep: Sweep, effort: float, seed: int) -> int:
    """Try the constructions if ``effort`` is 0, and else the random searches. Return the gain in dimension."""
    cell, hunt = cells()[key], Hunt(_request(key), sweep)
    hunt.start()
    try:
        hunt.explore(effort, seed, _PATIENCE) if effort else hunt.construct()
    finally:
        if hunt.best.dimension > cell.dimension and hunt.best.recipe:
            store_cells([dataclasses.replace(cell, dimension=hunt.best.dimension, _recipe=hunt.best.recipe)])
    return hunt.best.dimension - cell.dimension


def renew_bound(key: Key) -> None:
    """Compute a cell's upper bound again."""
    cell, (upper, reason) = cells()[key], _bound(key)
    if (upper, reason) != (cell.upper, cell.reason):
        is_exhausted = cell.eii_is_exhausted or cell.eii_dimension == upper
        store_cells([dataclasses.replace(cell, upper=upper, reason=reason, eii_is_exhausted=is_exhausted)])


def _bound(key: Key) -> tuple[int, str]:
    q, n, local_distance, m, distance = key
    bound = bounds.lrc_dimension(m=m, n=n, d0=local_distance, d=distance, q=q)
    return int(bound.upper), bound.upper_reason
