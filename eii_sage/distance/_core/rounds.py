"""A round: one exhaustive search for the words up to some weight, as a list of kernel jobs."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ..._basics import Stop

# Three centuries. A round that costs more is never begun, and tile numbers stay within 64 bits.
HOPELESS_SECONDS = 1e10


class Job(Protocol):
    """Work cut into numbered tiles. ``run`` returns: finished, the words found, weight counts, too many words.

    Its pickle is how it reaches a worker and how a checkpoint knows it. ``layout`` stands for the order in which this
    release visits the words.
    """

    tiles: int
    layout: int

    def advance(self, first: int, seconds: float) -> int: ...

    def seconds_before(self, last: int) -> float: ...

    def run(
        self, first: int, last: int, stop: Stop, *, max_weight: int, enough: int, capacity: int, count_weights: bool
    ) -> tuple[bool, np.ndarray, list[int], bool]: ...


@dataclass(frozen=True)
class Stage:
    """A job that is not made until its turn comes."""

    seconds: float
    open: Callable[[Stop], Job]


@dataclass(frozen=True)
class Round:
    """Once all its stages have run, every non-zero word of weight at most ``max_weight`` has been seen."""

    method: str
    max_weight: int
    seconds: float
    stages: Callable[[], Sequence[Stage]]
    argument: str
    counts_weights: bool = False
    ends_at_first_word: bool = False
    runs_in_sage: bool = False
    uses_theorems: bool = False


def single_job_round(
    method: str, max_weight: int, seconds: float, open_job: Callable[[Stop], Job], argument: str, **traits: bool
) -> Round:
    return Round(method, max_weight, seconds, lambda: [Stage(seconds, open_job)], argument, **traits)


def total_seconds(count: int, seconds: float) -> float:
    """Return the time for ``count`` steps, which may be too many for a float."""
    return count * seconds if count < 10**200 else math.inf


def hopeless_round(method: str, max_weight: int) -> Round:
    def refuse() -> list[Stage]:
        raise ValueError("the search would take centuries")

    return Round(method, max_weight, math.inf, refuse, "")
