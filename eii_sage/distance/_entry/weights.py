"""The weight distribution, and all words of minimum weight."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import Any

import numpy as np
from sage.rings.integer import Integer

from ..._basics import CodeLike, ExecutorLike, IntLike, Stop, as_int, vector_from_integers
from .._core import macwilliams
from .._core.planner import Planner
from .._core.rounds import HOPELESS_SECONDS
from .._core.subspace import Subspace
from .._methods import LISTING_METHODS
from .._methods.dual import dual_round
from .._methods.enumeration import enumeration_round
from .._methods.shortened_sizes import shortening_round
from .._running.engine import Resources
from .._running.runner import DEFAULT_MEMORY_LIMIT, MemoryBudget, Run, Wanted
from .._theorems.reed_solomon import is_reed_solomon
from .distance import open_resources, search


def weight_distribution(
    code: CodeLike,
    *,
    threads: IntLike | None = None,
    executor: ExecutorLike | None = None,
    progress: bool | None = None,
) -> list[Any]:
    """Return the number of codewords of each weight, from 0 to the length.

    The words of the code or of its dual are enumerated, whichever are fewer, unless the field is so large that ranks
    of sets of columns are cheaper. The arguments are those of :func:`distance_search`.

    EXAMPLES::

        >>> from eii_sage import weight_distribution
        >>> weight_distribution(codes.HammingCode(GF(2), 3))
        [1, 0, 0, 7, 7, 0, 0, 1]
    """
    with open_resources(threads, executor, None, progress, DEFAULT_MEMORY_LIMIT) as resources:
        space = Subspace.of(code)
        counts = macwilliams.of_mds_code(space) if is_reed_solomon(space) else _counted(space, resources)
    if sum(counts) != space.q**space.dimension:
        raise RuntimeError("internal error: the weight distribution does not add up to the size of the code")
    return [Integer(count) for count in counts]


def minimum_weight_words(
    code: CodeLike,
    *,
    up_to_scalars: bool = False,
    limit: IntLike = 10**6,
    threads: IntLike | None = None,
    executor: ExecutorLike | None = None,
    progress: bool | None = None,
) -> list[Any]:
    """Return all non-zero codewords of minimum weight, in a fixed order.

    INPUT:

    - ``up_to_scalars`` -- whether to keep only the words whose first non-zero entry is 1
    - ``limit`` -- if there are more words than this, ``ValueError`` is raised before they fill the memory

    The other arguments are those of :func:`distance_search`.

    EXAMPLES::

        >>> from eii_sage import minimum_weight_words
        >>> len(minimum_weight_words(codes.GolayCode(GF(2))))
        759
        >>> minimum_weight_words(matrix(GF(3), [[1, 2, 0, 0, 0], [0, 0, 1, 1, 1]]))
        [(1, 2, 0, 0, 0), (2, 1, 0, 0, 0)]
    """
    limit = as_int(limit, "limit", minimum=1)
    with open_resources(threads, executor, None, progress, DEFAULT_MEMORY_LIMIT) as resources:
        distance = int(search(code, resources).upper)
        if distance == 0:
            return []
        space = Subspace.of(code)
        scalars = [space.field.one()] if up_to_scalars else space.field
        most = limit // (1 if up_to_scalars else space.q - 1)
        run = Run(Planner(space, LISTING_METHODS, 0, Stop()).cheapest(distance))
        # A unit can meet a word several times, so it gets more room than the limit.
        wanted = Wanted(distance, capacity=min(16 * most + (1 << 16), (1 << 27) // space.rows.shape[1]))
        found: dict[tuple[int, ...], None] = {}
        for words in _steps(run, space, resources, wanted, f"listing the words of weight {distance}"):
            found.update(dict.fromkeys(_normalised(space, word) for word in words))
            if run.overflowed or len(found) > most:
                raise ValueError(f"the code has too many words of weight {distance} to list with limit={limit}")
    vectors = [vector_from_integers(space.field, word) for word in sorted(found)]
    listed = [scalar * word for word in vectors for scalar in scalars if scalar]
    for word in listed:
        word.set_immutable()
    return listed


def _counted(space: Subspace, resources: Resources) -> list[int]:
    rounds = enumeration_round(space, counts_weights=True), dual_round(space), shortening_round(space)
    run = Run(min(rounds, key=lambda each: each.seconds))
    for _ in _steps(run, space, resources, Wanted(0), "counting weights"):
        pass
    if run.round.method == "dual":
        return list(macwilliams.from_dual(space, run.counts))
    if run.round.method == "shortening":
        return macwilliams.from_shortened_sizes(run.counts)
    return macwilliams.with_multiples(space, run.counts)


def _steps(
    run: Run, space: Subspace, resources: Resources, wanted: Wanted, activity: str
) -> Iterator[list[np.ndarray]]:
    """Run a round to its end, with a progress bar."""
    if run.round.seconds > HOPELESS_SECONDS:
        raise ValueError(f"{activity} would take centuries on this [{space.length}, {space.dimension}] code")
    resources.bar.restart(run.round.seconds, activity)
    shown = 0.0
    with contextlib.closing(
        run.steps(resources.scheduler, wanted, MemoryBudget(space, resources.memory_limit))
    ) as steps:
        for words in steps:
            yield words
            resources.bar.update(run.seconds_done - shown)
            shown = run.seconds_done
    if not run.is_finished:
        raise RuntimeError("internal error: a search without limits stopped early")


def _normalised(space: Subspace, word: np.ndarray) -> tuple[int, ...]:
    """Return the multiple of a word whose first non-zero entry is 1."""
    if word[word != 0][0] != 1:
        word = Subspace(space.field, word[np.newaxis]).rows[0]
    return tuple(word.tolist())
