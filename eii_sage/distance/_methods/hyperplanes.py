"""Weigh the words whose zeros span a hyperplane. A lightest word is among them."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..._basics import Vector
from ..._kernel import wide
from .._core.method import Method
from .._core.python_job import nth_subset
from .._core.rounds import Round, single_job_round, total_seconds
from .._core.sage_job import SageJob, seconds_each
from .._core.subspace import Subspace
from .enumeration import enumeration_round


class Hyperplanes(Method):
    name = "hyperplanes"
    lists_words = True

    @staticmethod
    def obstacle(space: Subspace) -> str | None:
        return "it needs symbols of one column" if space.symbol_size > 1 else None

    def round(self, max_weight: int, to_beat: float = math.inf) -> Round:
        return _hyperplanes_round(self.space)


def _hyperplanes_round(space: Subspace) -> Round:
    n, k = space.length, space.dimension
    argument = "every word whose zeros span a hyperplane was weighed, and a lightest word is among those"
    if k == 1:
        return enumeration_round(space)
    if not space.fits_kernel:
        seconds = total_seconds(math.comb(n, k - 1), seconds_each(space))
        return single_job_round("hyperplanes", n, seconds, lambda _: _InSage(space), argument, runs_in_sage=True)
    seconds = 1e-4 + wide.hyperplanes_seconds(space.q, k, n)
    return single_job_round("hyperplanes", n, seconds, lambda stop: wide.hyperplanes_job(space.wide, stop), argument)


class _InSage(SageJob):
    """A tile is a set of k - 1 columns, and gives the word that is zero on them if that is unique."""

    def __init__(self, space: Subspace) -> None:
        super().__init__(space, math.comb(space.length, space.dimension - 1))

    def _search(self, tile: int, counts: list[int]) -> Iterator[Vector]:
        generator, k = self.space.generator, self.space.dimension
        reduced = generator.matrix_from_columns(nth_subset(tile, self.space.length, k - 1)).augment(generator)
        reduced.echelonize()
        if reduced.pivots()[: k - 1] == tuple(range(k - 1)):
            yield reduced[k - 1][k - 1 :]
