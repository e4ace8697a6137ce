"""Weigh every codeword, up to scalar multiples."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..._basics import Stop, Vector, vector_from_integers
from ..._kernel import search as kernel
from ..._kernel import wide
from .._core.method import Method
from .._core.rounds import Job, Round, single_job_round, total_seconds
from .._core.sage_job import SageJob, seconds_each
from .._core.subspace import Subspace, vector_path


class Enumeration(Method):
    name = "enumeration"
    lists_words = True

    def round(self, max_weight: int, to_beat: float = math.inf) -> Round:
        return enumeration_round(self.space)


def enumeration_round(space: Subspace, *, counts_weights: bool = False) -> Round:
    words = (space.q**space.dimension - 1) // (space.q - 1)

    def open_job(stop: Stop) -> Job:
        if space.compiled is not None and space.lanes:
            return kernel.enumeration_job(space.compiled, vector_path(), stop)
        return wide.enumeration_job(space.wide, enumeration_seconds(space, 1)) if space.fits_kernel else _InSage(space)

    argument = "every codeword was weighed, up to scalar multiples"
    seconds = enumeration_seconds(space, words)
    traits = {"counts_weights": counts_weights, "runs_in_sage": not space.fits_kernel}
    return single_job_round("enumeration", space.length, seconds, open_job, argument, **traits)


def enumeration_seconds(space: Subspace, words: int) -> float:
    if not space.lanes:
        return total_seconds(words, 3e-8 + 2e-9 * space.rows.shape[1] if space.fits_kernel else seconds_each(space))
    return total_seconds(words, 0.4e-9 + 0.2e-9 * math.ceil(space.length / space.lanes))


class _InSage(SageJob):
    """A tile is a message whose last non-zero entry is 1."""

    def __init__(self, space: Subspace) -> None:
        super().__init__(space, (space.q**space.dimension - 1) // (space.q - 1))

    def _search(self, tile: int, counts: list[int]) -> Iterator[Vector]:
        q, last = self.space.q, 0
        while tile >= q**last:
            tile, last = tile - q**last, last + 1
        message = [(tile + q**last) // q**i % q for i in range(self.space.dimension)]
        yield vector_from_integers(self.space.field, message) * self.space.generator
