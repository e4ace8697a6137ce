"""Rounds of the Brouwer–Zimmermann search, on disjoint information sets.

To see every word of weight at most M, give the sets quotas that add up to M + 1, and put them in a cycle. By the cycle
lemma there is a set from which every run of consecutive sets holds fewer non-zero symbols than its quotas add up to.
So it is enough to list, on each set, the words lighter than its quota there, and each longer run limits their weight
elsewhere, which :mod:`.collision_passes` turns into keys and filters. A partial set, of too low a rank, is
completed by rows whose combinations are all tried.
"""

from __future__ import annotations

import functools
import heapq
import itertools
import math
import random
from collections.abc import Iterator, Sequence

from ..._basics import Stop
from ..._kernel import search as kernel
from .._core.elimination import kernel_seconds
from .._core.method import Method, Problem
from .._core.rounds import Round, Stage, hopeless_round
from .._core.subspace import Subspace, vector_path
from .collision_passes import (
    PER_LISTED,
    PER_PASS,
    Pass,
    Shape,
    Window,
    cheapest_cut,
    light_weights,
    pass_without_key,
    passes,
)
from .information_sets import DisjointSets, InformationSet, shape_of

_MOST_ITEMS = 1 << 21
_MOST_SYMBOL_VALUES = 1 << 16
# Even the square root of this many words is out of reach.
_HOPELESS_WORDS = 1e40
# With fewer words than this on a set, looking for better sets costs more than it saves.
_FEW_WORDS = 1e6
_MOST_RUNS = 8

# The symbols outside a set, and the sum of the quotas, for each run of sets that begins with it.
_Runs = tuple[tuple[int, int], ...]


def is_applicable(space: Subspace) -> bool:
    """Whether the kernel can list all values of all positions."""
    positions = min(space.dimension, space.length)
    return space.lanes > 0 and space.alphabet <= _MOST_SYMBOL_VALUES and positions * space.alphabet <= _MOST_ITEMS


class BrouwerZimmermann(Method):
    """Makes the rounds for one code. The information sets depend on the code and the seed alone."""

    name = "brouwer-zimmermann"
    lists_words = needs_planning = True
    # Tests set the kernel's list, table and tile sizes, to put edges into small searches.
    tile_sizes: tuple[float, float, float] | None = None

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        assert self.space.compiled is not None
        self._matrix = self.space.compiled
        self._sets = DisjointSets(self.space, self.seed, self.clock)
        self._opened: tuple[InformationSet, kernel.InformationSet] | None = None
        self._opening_seconds = 2 * kernel_seconds(self.space.q, *self.space.rows.shape)

    @staticmethod
    def obstacle(space: Subspace) -> str | None:
        if is_applicable(space):
            return None
        return f"it needs a field of at most 256 elements and small symbols, and a symbol has {space.alphabet} values"

    def has_few_words(self, max_weight: int) -> bool:
        """Whether the round promises to take about a millisecond, by a formula that needs no sets."""
        positions = math.ceil(self.space.dimension / self.space.symbol_size)
        count = min(self.space.length // positions, max_weight + 1)
        words = shape_of(self.space, positions).words(min(max_weight // count, (positions + 1) // 2))
        return count * words <= _FEW_WORDS * 3 and count * (self._opening_seconds + PER_PASS) < 1e-3

    def round(self, max_weight: int, to_beat: float = math.inf) -> Round | None:
        positions = math.ceil(self.space.dimension / self.space.symbol_size)
        count = math.ceil(len(self._sets.support) / positions)
        quota, ideal = min(positions // 2 + 1, (max_weight + 1) // count), shape_of(self.space, positions)
        # The top weight alone, on the best sets possible, gives estimates from below without looking for sets.
        words = ideal.words(quota - 1) if quota else 0.0
        if self._opening_seconds + math.sqrt(words) * PER_LISTED >= to_beat:
            return None
        if words > _HOPELESS_WORDS:
            return hopeless_round(self.name, max_weight)
        if count >= 3 and words and to_beat < math.inf:
            runs = _useful_runs(ideal, (positions,) * count, (quota,) * count)
            if count * (self._opening_seconds + _set_seconds(ideal, quota, runs)) >= to_beat:
                return None
        sets = (self._sets.first if words <= _FEW_WORDS else self._sets.best)(max_weight + 1)
        used = _with_quotas(sets, max_weight)
        round_ = self._round_on(used, max_weight)
        # A partial set spares words, but often those that a key would have dealt with cheaply.
        if round_.seconds > 10 * PER_PASS and any(each.shape.free_rank for each, _ in used):
            whole = _with_quotas([each for each in sets if not each.shape.free_rank], max_weight)
            return min(round_, self._round_on(whole, max_weight), key=lambda each: each.seconds)
        return round_

    def _round_on(self, used: Sequence[tuple[InformationSet, int]], max_weight: int) -> Round:
        if not used:
            return hopeless_round(self.name, max_weight)
        self.clock.check()
        # Symbols in no set have quota 0. They are spread between the sets, where they tighten every run.
        spare_count = len(self._sets.support) - sum(len(each.own) for each, _ in used)
        sizes = tuple(len(each.own) + len(range(i, spare_count, len(used))) for i, (each, _) in enumerate(used)) * 2
        quotas = tuple(quota for _, quota in used) * 2
        reach = min(len(used), max(_MOST_RUNS + 1, 2 * self.space.lanes // min(sizes) + 3))
        tasks = [
            (each, quota, _useful_runs(each.shape, sizes[i : i + reach], quotas[i : i + reach]))
            for i, (each, quota) in enumerate(used)
        ]
        searching = (_set_seconds(each.shape, quota, runs) for each, quota, runs in tasks)
        seconds = sum(self._opening_seconds + part for part in searching if part)

        @functools.cache
        def stages() -> list[Stage]:
            segments, spare = self._segments([each for each, _ in used])
            made = []
            for start, (each, quota, runs) in enumerate(tasks):
                later = ((start + step) % len(used) for step in range(1, len(used)))
                symbols = itertools.chain(
                    spare[start :: len(used)], itertools.chain.from_iterable(segments[i] for i in later)
                )
                outside = list(itertools.islice(symbols, runs[-1][0]))
                for index, (one, share) in enumerate(_passes_on_set(each.shape, quota, runs, outside)):
                    share += 0 if index else self._opening_seconds
                    made.append(Stage(share, functools.partial(self._open, each, one)))
            return made

        return Round(self.name, max_weight, seconds, stages, _argument(used))

    def _segments(self, sets: Sequence[InformationSet]) -> tuple[list[list[int]], list[int]]:
        """Return each set's symbols with its share of the spare ones, and all the spare ones.

        They come in a new order. In a sparse code, the first symbols that a greedy choice passes over depend on few
        others, so nearly all words would be zero on a key that is made of them.
        """
        owners = {symbol: index for index, each in enumerate(sets) for symbol in each.own}
        segments: list[list[int]] = [[] for _ in sets]
        spare: list[int] = []
        for symbol in self._shuffled_support:
            if symbol not in owners:
                owners[symbol] = len(spare) % len(sets)
                spare.append(symbol)
            segments[owners[symbol]].append(symbol)
        return segments, spare

    @functools.cached_property
    def _shuffled_support(self) -> list[int]:
        generator = random.Random(abs(self.seed) + 1)
        return sorted(self._sets.support, key=lambda _: generator.random())

    def _open(self, each: InformationSet, description: Pass, stop: Stop) -> kernel.Job:
        if self._opened is None or self._opened[0] is not each:
            self._opened = each, kernel.InformationSet(self._matrix, each.own + each.borrowed, stop)
        return kernel.collision_job(self._opened[1], tuple(description), vector_path(), self.tile_sizes, stop)  # type: ignore[arg-type]


@functools.lru_cache(maxsize=1 << 10)
def _useful_runs(shape: Shape, sizes: tuple[int, ...], quotas: tuple[int, ...]) -> _Runs:
    """Runs longer than two signatures are of no use, except the whole of a short cycle."""
    totals = zip(itertools.accumulate(sizes), itertools.accumulate(quotas), strict=True)
    runs = [(size - shape.counted, total) for size, total in totals]
    count = 1 + next((i for i, (size, _) in enumerate(runs) if i and size >= 2 * shape.lanes), len(runs) - 1)
    useful = runs[:count] + runs[count:][-1:] * (len(runs) <= _MOST_RUNS)
    return tuple(run for run in useful if run[0]) or (runs[-1],)


def _windows(runs: _Runs, weight: int) -> tuple[Window, ...]:
    """Return the limits on a word that has at least this weight on the set."""
    return tuple(Window(size, total - 1 - weight) for size, total in runs)


def _lowest_weight(shape: Shape) -> int:
    return 0 if shape.free_rank else 1


def _weights(shape: Shape, quota: int, runs: _Runs) -> tuple[float, range]:
    """Return the seconds of one pass for all the low weights, or 0 if there is none, and the weights after those."""
    lowest, top = _lowest_weight(shape), min(quota - 1, shape.counted)
    light, seconds = light_weights(shape, range(lowest, top + 1), _windows(runs, lowest))
    return seconds, range(light + 1, top + 1)


@functools.lru_cache(maxsize=1 << 12)
def _set_seconds(shape: Shape, quota: int, runs: _Runs) -> float:
    seconds, weights = _weights(shape, quota, runs)
    return seconds + sum(cheapest_cut(shape, weight, _windows(runs, weight)).seconds for weight in weights)


def _passes_on_set(shape: Shape, quota: int, runs: _Runs, outside: Sequence[int]) -> Iterator[tuple[Pass, float]]:
    """Yield the passes for the words that are lighter than the quota, each with its seconds."""
    seconds, weights = _weights(shape, quota, runs)
    if seconds:
        windows = _windows(runs, _lowest_weight(shape))
        yield pass_without_key(shape, weights.start - 1, outside, windows, or_fewer=True), seconds
    for weight in weights:
        windows = _windows(runs, weight)
        chosen = passes(shape, weight, outside, windows)
        yield from ((one, cheapest_cut(shape, weight, windows).seconds / len(chosen)) for one in chosen)


def _with_quotas(sets: Sequence[InformationSet], max_weight: int) -> list[tuple[InformationSet, int]]:
    """Share out ``max_weight + 1``, each unit to the set where it adds the fewest words. Empty if that is hopeless."""
    quotas = [0] * len(sets)
    offers = [(each.shape.words(0), index) for index, each in enumerate(sets)]
    heapq.heapify(offers)
    for _ in range(max_weight + 1):
        words, index = offers[0]
        if words > _HOPELESS_WORDS:
            return []
        quotas[index] += 1
        heapq.heapreplace(offers, (sets[index].shape.words(quotas[index]), index))
    return [(each, quota) for each, quota in zip(sets, quotas, strict=True) if quota]


def _argument(used: Sequence[tuple[InformationSet, int]]) -> str:
    weights = ", ".join(str(quota - 1) for _, quota in used)
    if len(used) == 1:
        return f"a Brouwer–Zimmermann search covered the words of weight up to {weights} on an information set"
    partial = sum(each.shape.free_rank > 0 for each, _ in used)
    sets = f"{len(used)} disjoint information sets" + (f" ({partial} partial)" if partial else "")
    return f"a Brouwer–Zimmermann search covered the words of weight up to {weights} on {sets}"
