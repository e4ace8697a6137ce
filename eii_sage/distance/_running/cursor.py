"""A place in a round, tied to the work that lies before it.

A job reaches a worker as a pickle, so its pickle holds all that gives its tile numbers meaning. A stored cursor carries
a digest of those pickles, for every job up to it. It is only used in a round whose jobs give the same digest, so no
method has to say what its tiles depend on.
"""

from __future__ import annotations

from typing import NamedTuple

from ..._basics import Packer, Stop
from .._core.rounds import Job, Round
from .._core.subspace import Subspace


class Cursor(NamedTuple):
    """Every tile before this one has been searched. ``seal`` is the digest of the jobs that those tiles belong to."""

    stage: int = 0
    tile: int = 0
    seal: str = ""


class Sealer:
    def __init__(self) -> None:
        self._packer = Packer(lambda part: part.fingerprint() if isinstance(part, Subspace) else None)

    def extended(self, seal: str, round_: Round, job: Job) -> str:
        """Return the seal of the jobs behind ``seal`` and of this one."""
        asked = round_.method, round_.max_weight, round_.counts_weights
        return self._packer.digest((seal, asked, job.layout, job.tiles, job))

    def fits(self, cursor: Cursor, round_: Round, clock: Stop) -> bool:
        """Whether the tiles before the cursor are the same work in this round as in the one that it comes from."""
        jobs, stages, seal = cursor.stage + (cursor.tile > 0), round_.stages(), ""
        for stage in stages[:jobs]:
            clock.check()
            seal = self.extended(seal, round_, stage.open(clock))
        return jobs <= len(stages) and seal == cursor.seal
