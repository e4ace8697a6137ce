"""Count the erasure patterns that a linear code corrects: the independent sets of columns of a parity-check matrix."""

from __future__ import annotations

import itertools
import math

from .._basics import CodeLike, complement
from ..distance import Subspace, Watch, column_sets, entry_seconds
from ..lrc import groups_of

# Estimated seconds that are not worth avoiding.
BRIEF_SECONDS = 0.05
_TRELLIS_BYTES = 1 << 28
_PACKED_ROWS = 64


def walk_seconds(space: Subspace, least: int, most: int) -> float:
    """Estimate the walk that counts the sizes from ``least`` to ``most``, if it can rule out no set early."""
    n, last = space.length, max(0, most - 2)
    sets = sum(math.comb(min(n, n - least + size), size) for size in range(last + 1))
    column = 2.3e-8 + (space.redundancy - last) * (1e-9 + 2 * entry_seconds(space.field))
    each = (1 + n / (last + 1)) * (1e-8 if space.q == 2 and space.redundancy <= _PACKED_ROWS else column)
    return sets * each if sets < 1e200 else math.inf


def count_patterns(
    code: CodeLike, space: Subspace, sizes: range, watch: Watch, effort: float, share: float = 1.0
) -> list[int] | None:
    """Return the count for each size, or ``None`` if that takes over ``effort`` estimated seconds or time runs out.

    No size is above the redundancy. ``share`` is about how many of the sets that a walk could visit are independent.
    """
    least, most = sizes[0], sizes[-1]
    if most == 0:
        return [1]
    seconds, activity = share * walk_seconds(space, least, most), "counting erasure patterns"
    if seconds > BRIEF_SECONDS:
        # The trellis is narrow if each group's positions stand together, and wants its echelon form from the right.
        order = list(itertools.chain(*(group.positions for group in groups_of(code, space, watch.stop))))
        order += complement(order, space.length)
        checks = Subspace(space.field, space.dual.rows[:, order[::-1]]).rows[:, ::-1]
        goes_on = watch.over(activity, None, seconds / 4 if seconds <= effort else effort)
        if (counts := column_sets(space.field, checks).count_by_trellis(most, _TRELLIS_BYTES, goes_on)) is not None:
            return counts[least:]
    if seconds > effort:
        return None
    return column_sets(space.field, space.dual.rows).count_by_walk(least, most, watch.over(activity, seconds))
