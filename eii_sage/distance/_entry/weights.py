"""The weight distribution, and all words of minimum weight."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np
from sage.rings.integer import Integer

from ..._basics import (
    CodeLike,
    ExecutorLike,
    FieldLike,
    IntLike,
    Stop,
    Vector,
    as_code_like,
    as_int,
    vectors_from_integers,
)
from .._core import macwilliams
from .._core.method import Method
from .._core.planner import Planner
from .._core.rounds import HOPELESS_SECONDS, Round
from .._core.subspace import Subspace
from .._methods import LISTING_METHODS
from .._methods.columns import Columns
from .._methods.dual import dual_round
from .._methods.enumeration import enumeration_round
from .._methods.rank_counts import from_rank_counts, rank_counts_round, rank_counts_seconds
from .._running.engine import Resources
from .._running.runner import DEFAULT_MEMORY_LIMIT, MemoryBudget, Run, Wanted
from .._theorems.reed_solomon import is_reed_solomon
from .distance import open_resources, search

_RECOGNISING_SECONDS_PER_ENTRY = 2e-6
_FIRST_BYTES_IN_A_UNIT = 1 << 26


def weight_distribution(
    code: CodeLike,
    *,
    threads: IntLike | None = None,
    executor: ExecutorLike | None = None,
    progress: bool | None = None,
    field: FieldLike | None = None,
) -> list[Integer]:
    """Return the number of codewords of each weight, from 0 to the length.

    It takes whichever way is cheapest: the words of the code or of its dual, the ranks of sets of columns of either,
    or the formula for Reed–Solomon codes. The arguments are those of :func:`distance_search`.

    EXAMPLES::

        >>> from eii_sage import weight_distribution
        >>> weight_distribution(codes.HammingCode(GF(2), 3))
        [1, 0, 0, 7, 7, 0, 0, 1]
    """
    with open_resources(threads, executor, None, progress, DEFAULT_MEMORY_LIMIT) as resources:
        space = Subspace.of(as_code_like(code, field))
        counts = _distribution(space, resources)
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
    field: FieldLike | None = None,
) -> list[Vector]:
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
    code, limit = as_code_like(code, field), as_int(limit, "limit", minimum=1)
    with open_resources(threads, executor, None, progress, DEFAULT_MEMORY_LIMIT) as resources:
        distance = int(search(code, resources).upper)
        if distance == 0:
            return []
        space = Subspace.of(code)
        words = _lightest_words(space, distance, limit // (1 if up_to_scalars else space.q - 1), resources)
    if words is None:
        raise ValueError(f"the code has too many words of weight {distance} to list with limit={limit}")
    listed = vectors_from_integers(space.field, words)
    if not up_to_scalars and space.q > 2:
        scalars = [scalar for scalar in space.field if scalar]
        listed = [scalar * word for word in listed for scalar in scalars]
    for word in listed:
        word.set_immutable()
    return listed


def _distribution(space: Subspace, resources: Resources) -> list[int]:
    def counted(round_: Round) -> list[int]:
        run = Run(round_)
        for _ in _steps(run, space, resources, Wanted(0), "counting weights"):
            pass
        return run.counts

    ways = _ways_to_count(space, counted)
    seconds, cheapest = min(ways.values(), key=lambda way: way[0])
    recognising = _RECOGNISING_SECONDS_PER_ENTRY * space.dimension * space.redundancy
    if recognising + macwilliams.of_mds_code_seconds(space) < seconds and is_reed_solomon(space):
        return macwilliams.of_mds_code(space)
    _require_hope(space, seconds, "counting weights")
    return list(cheapest())


def _ways_to_count(
    space: Subspace, counted: Callable[[Round], list[int]]
) -> dict[str, tuple[float, Callable[[], Iterable[int]]]]:
    """Return each way to the distribution, with the estimated seconds of its search and its formulas together."""

    def by_dual_ranks() -> Iterator[int]:
        counts = from_rank_counts(space.dual, counted(rank_counts_round(space.dual)))
        return macwilliams.from_dual(space, [count // (space.q - 1) for count in counts])

    words, dual = enumeration_round(space, counts_weights=True), dual_round(space)
    transforming = macwilliams.from_dual_seconds(space)
    return {
        "words": (words.seconds, lambda: macwilliams.with_multiples(space, counted(words))),
        "dual words": (dual.seconds + transforming, lambda: macwilliams.from_dual(space, counted(dual))),
        "ranks": (
            rank_counts_seconds(space, space.dimension),
            lambda: from_rank_counts(space, counted(rank_counts_round(space))),
        ),
        "dual ranks": (rank_counts_seconds(space, space.redundancy) + transforming, by_dual_ranks),
    }


def _lightest_words(space: Subspace, distance: int, most: int, resources: Resources) -> np.ndarray | None:
    """Return the sorted words of minimum weight whose first non-zero entry is 1, or ``None`` if there are too many."""
    # On single columns, the search for dependent ones goes on past the first word if it is asked for all.
    methods: list[type[Method]] = list(LISTING_METHODS)
    if space.fits_kernel and space.symbol_size == 1:
        methods.append(Columns)
    round_ = Planner(space, methods, 0, Stop()).cheapest(distance)
    activity = f"listing the words of weight {distance}"
    _require_hope(space, round_.seconds, activity)
    found: dict[bytes | tuple[int, ...], np.ndarray] = {}
    capacity = 1 + min(most, _FIRST_BYTES_IN_A_UNIT // space.rows[0].nbytes)
    while True:
        run = Run(round_)
        for words in _steps(run, space, resources, Wanted(distance, capacity=capacity), activity):
            if len(words):
                found.update(_by_sorting_key(_normalised(space, np.array(words))))
            if len(found) > most:
                return None
        if not run.overflowed:
            return np.array([found[key] for key in sorted(found)])
        # A unit can meet a word many times, so one that is full proves nothing about their number.
        capacity *= 8


def _normalised(space: Subspace, words: np.ndarray) -> np.ndarray:
    """Return the multiple of each word whose first non-zero entry is 1."""
    if space.q == 2:
        return words
    if space.fits_kernel:
        return space.wide.normalised(words)
    return np.array([Subspace(space.field, word[np.newaxis]).rows[0] for word in words])


def _by_sorting_key(words: np.ndarray) -> Iterator[tuple[bytes | tuple[int, ...], np.ndarray]]:
    if words.dtype == object:
        return ((tuple(word), word) for word in words)
    return zip(map(np.ndarray.tobytes, words.astype(words.dtype.newbyteorder(">"))), words, strict=True)


def _require_hope(space: Subspace, seconds: float, activity: str) -> None:
    if seconds > HOPELESS_SECONDS:
        raise ValueError(f"{activity} would take centuries on this [{space.length}, {space.dimension}] code")


def _steps(
    run: Run, space: Subspace, resources: Resources, wanted: Wanted, activity: str
) -> Iterator[Sequence[np.ndarray]]:
    """Run a round to its end, or until a unit is full, with a progress bar."""
    resources.bar.restart(run.round.seconds, activity)
    shown = 0.0
    with contextlib.closing(
        run.steps(resources.scheduler, wanted, MemoryBudget(space, resources.memory_limit))
    ) as steps:
        for words in steps:
            yield words
            resources.bar.update(run.seconds_done - shown)
            shown = run.seconds_done
    if not run.is_finished and not run.overflowed:
        raise RuntimeError("internal error: a search without limits stopped early")
