"""Weigh the dual code, whose weights give those of the code by the MacWilliams identities."""

from __future__ import annotations

import math

from ..._basics import Stop
from .._core.method import Method
from .._core.rounds import Job, Round, single_job_round
from .._core.subspace import Subspace
from .enumeration import enumeration_round, enumeration_seconds


class Dual(Method):
    name = "dual"

    def round(self, max_weight: int, to_beat: float = math.inf) -> Round:
        return dual_round(self.space)


def dual_round(space: Subspace) -> Round:
    """Return the round that counts the dual code's weights."""
    seconds = 1.3 * enumeration_seconds(space, (space.q**space.redundancy - 1) // (space.q - 1)) + 5e-4
    argument = "the MacWilliams identities gave the weights from those of all words of the dual code"

    def open_job(stop: Stop) -> Job:
        return enumeration_round(space.dual).stages()[0].open(stop)

    traits = {"counts_weights": True, "runs_in_sage": not space.fits_kernel}
    return single_job_round("dual", space.length, seconds, open_job, argument, **traits)
