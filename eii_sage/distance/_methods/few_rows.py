"""A round for codes whose light words are known to touch few blocks of positions, such as the rows of an array.

It searches the shortened code on every set of that many blocks.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..._basics import Stop
from ..._kernel import search as kernel
from .._core.knowledge import Confinement
from .._core.method import Method
from .._core.planner import Planner
from .._core.python_job import PythonJob, nth_subset
from .._core.rounds import HOPELESS_SECONDS, Round, single_job_round
from .._core.subspace import PlainField, Subspace
from .brouwer_zimmermann import BrouwerZimmermann
from .enumeration import Enumeration
from .hyperplanes import Hyperplanes

_LISTING_METHODS = BrouwerZimmermann, Enumeration, Hyperplanes
_PER_SET = 2e-4
_SETS_PRICED = 3


class _ShortenedCodes(PythonJob):
    """A tile is a set of blocks. It needs no Sage, so it runs on any thread or worker."""

    def __init__(self, checks: kernel.Matrix, block_length: int, blocks: int, seconds_each: float) -> None:
        self._block_count = checks.symbols // block_length
        super().__init__(checks.symbols, 1, math.comb(self._block_count, blocks), seconds_each)
        self._checks, self._field = checks.entries(), PlainField(checks.characteristic, checks.modulus)
        self._checks.setflags(write=False)  # so that it is sent to a worker once
        self._block_length, self._blocks = block_length, blocks

    def round_on(self, tile: int, max_weight: int, stop: Stop) -> tuple[np.ndarray, Round | None]:
        """Return the columns of a set of blocks, and the round for the code on them unless that is zero."""
        blocks = np.array(nth_subset(tile, self._block_count, self._blocks))
        columns = (blocks[:, np.newaxis] * self._block_length + np.arange(self._block_length)).ravel()
        rows = kernel.Matrix(self._checks[:, columns], *self._field, 1).dual(stop).entries()
        if not len(rows):
            return columns, None
        planner = Planner(Subspace(self._field, rows), _LISTING_METHODS, 0, stop)
        return columns, planner.cheapest(min(max_weight, len(columns)))

    def _words(self, tile: int, counts: list[int], max_weight: int, stop: Stop) -> Iterator[np.ndarray]:
        try:
            columns, round_ = self.round_on(tile, max_weight, stop)
            if round_ is not None and round_.seconds > HOPELESS_SECONDS:
                raise ValueError("a shortened code is out of reach: search with use_theorems=False")
            for stage in round_.stages() if round_ else ():
                job = stage.open(stop)
                options = {"max_weight": max_weight, "enough": 0, "capacity": 0}
                for found in job.run(0, job.tiles, stop, count_weights=False, **options)[1]:
                    word = np.zeros(self._length, dtype=found.dtype)
                    word[columns] = found
                    yield word
        except TimeoutError:
            return


class FewRows(Method):
    name = "few rows"
    needs_planning = uses_theorems = True

    def round(self, max_weight: int, to_beat: float = math.inf) -> Round | None:
        space, confinement, stop = self.space, self.facts.get(Confinement), self.clock
        if confinement is None:
            return None
        block_count, blocks = space.length // confinement.block_length, confinement.most_blocks(max_weight)
        if space.compiled is None or not 0 < blocks < block_count:
            return None
        sets = math.comb(block_count, blocks)
        eliminating = 1e-10 * space.redundancy * (blocks * confinement.block_length) ** 2
        if sets > min(to_beat, HOPELESS_SECONDS) / (_PER_SET + eliminating):
            return None
        checks = space.compiled.dual(stop)
        trial = _ShortenedCodes(checks, confinement.block_length, blocks, _PER_SET)
        priced = [trial.round_on(sets * i // _SETS_PRICED, max_weight, stop)[1] for i in range(_SETS_PRICED)]
        each = _PER_SET + eliminating + sum(2 * round_.seconds for round_ in priced if round_) / _SETS_PRICED
        argument = f"such a word has at most {blocks} non-zero rows, and the code on every {blocks} rows was searched"
        job = _ShortenedCodes(checks, confinement.block_length, blocks, each)
        return single_job_round(self.name, max_weight, sets * each, lambda _: job, argument, uses_theorems=True)
