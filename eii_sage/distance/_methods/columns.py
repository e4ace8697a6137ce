"""Look for dependent columns of a parity-check matrix."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..._basics import Stop, Vector, vector_from_integers
from ..._kernel import search as kernel
from .._core.method import Method
from .._core.python_job import nth_subset
from .._core.rounds import Job, Round, single_job_round, total_seconds
from .._core.sage_job import SageJob, seconds_each
from .._core.subspace import Subspace


class Columns(Method):
    name = "columns"

    def round(self, max_weight: int, to_beat: float = math.inf) -> Round:
        return _columns_round(self.space, max_weight)


def _columns_round(space: Subspace, size: int) -> Round:
    n, width = space.length, space.symbol_size
    if space.compiled is None:
        seconds = total_seconds(math.comb(n, size), seconds_each(space))
    else:
        paired = 2 if width == 1 and size >= 2 else 0
        depth = size - paired
        entries = max(1, space.redundancy - depth * width) + width
        # The walk also visits the smaller sets on the way.
        seconds = 3e-4 + total_seconds(
            math.comb(n - paired + 1, depth), 1e-9 * n / (depth + 1) * width**2 * (30 + 2 * entries)
        )

    def open_job(stop: Stop) -> Job:
        if space.compiled is None:
            return _InSage(space, size)
        return kernel.dependent_columns_job(space.compiled, space.compiled.dual(stop), size)

    unit = "columns" if width == 1 else "symbols"
    argument = f"every {size} {unit} of a parity-check matrix are independent"
    traits = {"ends_at_first_word": True, "runs_in_sage": space.compiled is None}
    return single_job_round("columns", size, seconds, open_job, argument, **traits)


class _InSage(SageJob):
    """A tile is a set of ``size`` symbols, and gives a word inside it if there is one."""

    def __init__(self, space: Subspace, size: int) -> None:
        super().__init__(space, math.comb(space.length, size))
        self._size = size

    def _search(self, tile: int, counts: list[int]) -> Iterator[Vector]:
        columns = self._columns(nth_subset(tile, self.space.length, self._size))
        checks = self.space.dual.generator.matrix_from_columns(columns)
        if checks.rank() < len(columns):
            word = vector_from_integers(self.space.field, [0] * self.space.rows.shape[1])
            for column, entry in zip(columns, checks.right_kernel_matrix()[0], strict=True):
                word[column] = entry
            yield word
