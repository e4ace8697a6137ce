"""In how many disjoint ways each symbol can be repaired."""

from __future__ import annotations

import math
from dataclasses import dataclass

from .._basics import CodeLike, FieldLike, IntLike, ProvedRange, Seconds, as_int
from ..distance import disjoint_repair_sets
from ._arguments import as_subspace, watched


@dataclass(frozen=True, repr=False, eq=False)
class Availability(ProvedRange):
    """The largest t such that each symbol has t disjoint repair sets of at most ``r`` symbols, or an interval for it.

    A position that is always zero needs no symbols, and counts as ``math.inf``.
    """

    lower: float
    """Every position has this many."""
    upper: float
    """Some position has no more."""
    r: int
    """The largest size of a repair set."""
    by_position: tuple[float, ...]
    """How many were found for each position."""
    upper_by_position: tuple[float, ...]
    """How many each position can have."""
    repair_sets: tuple[tuple[tuple[int, ...], ...], ...]
    """The disjoint sets of each position."""


def availability(
    code: CodeLike,
    r: IntLike,
    *,
    time_limit: Seconds | None = 60,
    field: FieldLike | None = None,
    progress: bool | None = None,
) -> Availability:
    """
    Return how many disjoint repair sets of at most r symbols every position has.

    It is 0 if the locality is above r. Packing sets is hard, so the search has a ``time_limit`` by default, after
    which the answer is an interval. The other arguments are those of :func:`locality`.

    EXAMPLES::

        >>> from eii_sage import lrc
        >>> simplex = codes.HammingCode(GF(2), 3).parity_check_matrix()
        >>> t = lrc.availability(simplex, 2)
        >>> t, t.repair_sets[0]
        (3, ((1, 2), (3, 4), (5, 6)))
    """
    r = as_int(r, "r", minimum=1)
    with watched(time_limit, progress) as (watch, search):
        space = as_subspace(code, field)
        if not space.dimension:
            raise ValueError("the zero code has no symbol to repair")
        packings = disjoint_repair_sets(space, r, watch, search)
    each = [packings.get(position) for position in range(space.length)]
    found = tuple(math.inf if packing is None else len(packing.chosen) for packing in each)
    most = tuple(math.inf if packing is None else packing.most for packing in each)
    sets = tuple(() if packing is None else packing.sets() for packing in each)
    return Availability(min(found), min(most), r, found, most, sets)
