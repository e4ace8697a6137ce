"""The distance search on arrays alone, for use inside a work unit, where Sage must not run."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..._basics import Scheduler, Stop, progress_bar
from .._core.knowledge import Knowledge
from .._core.planner import Planner
from .._core.subspace import PlainField, Subspace
from .._methods import LISTING_METHODS
from .._running.engine import Engine, Resources
from .._running.runner import DEFAULT_MEMORY_LIMIT

__all__ = ["PlainField", "PlainResult", "plain_count", "plain_search"]

_MOST_WORDS = 1 << 16


class PlainResult(NamedTuple):
    lower: int
    upper: int
    witness: np.ndarray
    proof: tuple[str, ...]


def plain_search(
    rows: np.ndarray,
    field: PlainField,
    stop: Stop,
    *,
    lower: int = 1,
    target: int | None = None,
    effort: float = math.inf,
) -> PlainResult:
    """Bound the distance of a non-zero code over a field of at most 256 elements, on the calling thread.

    ``lower`` is a bound that the caller has proved. ``effort`` is in estimated seconds, not measured ones, so the
    result is the same on every run unless ``stop`` has a deadline or is requested.
    """
    space = Subspace(field, rows)
    known = Knowledge(field, space.length, 1, target)
    known.offer_lightest_row(space.rows)
    if known.witness is None:
        raise ValueError("the zero code has no distance to search for")
    known.prove(lower, [], by_theorem=True)
    resources = Resources(Scheduler.inside_unit(stop), progress_bar(False), DEFAULT_MEMORY_LIMIT)
    Engine(space, known, resources, seed=0, theorems=(), effort=effort).search()
    return PlainResult(known.lower, known.upper, known.witness, (*known.lower_proof, known.upper_proof))


def plain_count(rows: np.ndarray, field: PlainField, stop: Stop, *, distance: int, effort: float) -> int | None:
    """Count the words of weight ``distance``, the code's true distance, up to scalar multiples.

    The answer is ``None`` if they are too many, if ``effort`` does not suffice, or if the search is stopped.
    """
    supports: set[bytes] = set()
    try:
        round_ = Planner(Subspace(field, rows), LISTING_METHODS, 0, stop).cheapest(distance)
        if round_.seconds > effort:
            return None
        for stage in round_.stages():
            job = stage.open(stop)
            options = {"max_weight": distance, "enough": 0, "capacity": _MOST_WORDS}
            is_finished, words, _, _ = job.run(0, job.tiles, stop, count_weights=False, **options)
            if not is_finished:
                return None
            # Two words of minimum weight with one support are multiples of each other.
            supports.update(support.tobytes() for support in np.packbits(words != 0, axis=1))
    except TimeoutError:
        return None
    return len(supports)
