"""Choose the cheapest way to find the words of one weight on an information set that are light elsewhere.

Suppose a word has at most T non-zero symbols in a window. Cut the window into blocks, and give them quotas that add up
to T + 1. By the cycle lemma, there is a block from which every run of consecutive blocks, taken cyclically, holds fewer
non-zero symbols than its quotas add up to. So one pass for each block misses nothing, if it keys on that block and
filters on a run from it. The cost model only chooses among such cuts: a wrong estimate costs time, never a word.
"""

from __future__ import annotations

import functools
import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

# Seconds on one core with AVX2. benchmarks/distance.py shows how well they fit.
PER_PASS = 70e-6
_PER_ITEM = 10e-9
PER_LISTED = 6.5e-9
# Without a key, lanes of one, two or four bits are compared as bit planes.
_PER_PAIR, _PER_PAIR_IN_PLANES = 0.6e-9, 0.095e-9
# The kernel's lists are bounded, so a vast pass costs something for every pair, whatever its key.
_PER_VAST_PAIR = 2.5e-16
_PER_SECOND_LOOK, _PER_CONFIRMATION = 5e-9, 110e-9
_MOST_KEY_ERRORS = 4
# Blocks whose lengths go as their quotas plus this let about equally many words through.
_EXTRA_SHARE = 0.35


class Shape(NamedTuple):
    """What the cost of a pass depends on."""

    q: int
    alphabet: int
    lanes: int
    counted: int  # positions whose weight is fixed
    counted_rank: int
    free_rank: int  # rows outside those positions, whose combinations are all tried

    @functools.lru_cache(maxsize=1 << 14)  # noqa: B019  (a shape is a few integers)
    def words(self, weight: int) -> float:
        if weight > self.counted or weight + self.free_rank == 0:
            return 0.0
        values = self.q ** (self.counted_rank / self.counted) - 1
        logarithm = math.log(math.comb(self.counted, weight)) + weight * math.log(values)
        logarithm += self.free_rank * math.log(self.q) - (math.log(self.q - 1) if weight else 0)
        return math.exp(min(logarithm, 300))


class Window(NamedTuple):
    """The word has at most ``limit`` non-zero symbols among the first ``size`` of those outside the set."""

    size: int
    limit: int


class Cut(NamedTuple):
    seconds: float
    window: Window | None = None  # None: no key, so every word is compared
    key_errors: int = 0


class Pass(NamedTuple):
    """The kernel's description of a pass."""

    counted: int
    weight: int
    key_symbols: Sequence[int]
    key_lanes: int
    key_errors: int
    filter_symbols: Sequence[int]
    filter_limit: int
    second_symbols: Sequence[int] = ()
    joint_limit: int = 0
    or_fewer: bool = False  # it covers the lower weights too


@functools.lru_cache(maxsize=1 << 14)
def cheapest_cut(shape: Shape, weight: int, windows: tuple[Window, ...]) -> Cut:
    """Return the best way to use ``windows``, which all hold at once, and are listed smallest first."""
    words = shape.words(weight)
    if not words:
        return Cut(0.0)
    best = Cut(pass_seconds(shape, weight, 0, 0, _passing_without_key(shape, windows)))
    if best.seconds < 3 * PER_PASS:
        return best
    for window in dict.fromkeys(windows[:2] + windows[-1:]):
        # About half of all words would pass any key from so loose a window.
        if shape.alphabet == 2 and window.limit >= 0.4 * window.size:
            continue
        for errors in range(min(window.limit, _MOST_KEY_ERRORS) + 1):
            blocks = math.ceil((window.limit + 1) / (errors + 1))
            size = int(window.size * (errors + 1 + _EXTRA_SHARE) / (window.limit + 1 + blocks * _EXTRA_SHARE))
            if size <= errors or blocks * PER_PASS > best.seconds:
                continue
            key_lanes = _key_lanes(shape, weight, size, errors)
            # Most cuts are beaten even with a perfect filter, and planning has to be quick.
            if blocks * pass_seconds(shape, weight, key_lanes, errors, 0.0) > best.seconds:
                continue
            run = min(blocks, max(2, round(shape.lanes / size)))
            filters = [Window(run * size, min(window.limit, run * (errors + 1) - 1)), *windows]
            passing = min(passing_share(shape, shape.lanes - key_lanes, _without(each, key_lanes)) for each in filters)
            if (seconds := blocks * pass_seconds(shape, weight, key_lanes, errors, passing)) < best.seconds:
                best = Cut(seconds, window, errors)
    return best


def passes(shape: Shape, weight: int, outside: Sequence[int], windows: tuple[Window, ...]) -> list[Pass]:
    """Return passes that together cover every word of this weight that keeps to all ``windows`` of ``outside``."""
    cut = cheapest_cut(shape, weight, windows)
    if not cut.seconds:
        return []
    if cut.window is None:
        return [pass_without_key(shape, weight, outside, windows)]
    known = [(outside[: window.size], window.limit) for window in windows]
    quotas = _quotas(cut.window.limit, cut.key_errors)
    shares = [0.0, *itertools.accumulate(quota + _EXTRA_SHARE for quota in quotas)]
    edges = [round(cut.window.size * share / shares[-1]) for share in shares]
    blocks = [outside[begin:end] for begin, end in itertools.pairwise(edges)]
    chosen = []
    for start, key in enumerate(blocks):
        runs: list[tuple[Sequence[int], int]] = []
        symbols: list[int] = []
        limit = -1
        for index in [*range(start, len(blocks)), *range(start)]:
            symbols, limit = [*symbols, *blocks[index]], limit + quotas[index]
            runs.append((symbols, limit))
            if len(symbols) >= len(key) + shape.lanes:
                break
        chosen.append(_with_best_filter(shape, weight, key, quotas[start] - 1, runs[-3:] + known))
    return chosen


def pass_without_key(
    shape: Shape, weight: int, outside: Sequence[int], windows: tuple[Window, ...], *, or_fewer: bool = False
) -> Pass:
    """Return the one pass that compares every word of this weight."""
    first, joint = _filters_without_key(shape, windows)
    # The windows are nested, so a longer one holds the filter's symbols.
    second = outside[first.size : joint.size]
    return Pass(shape.counted, weight, (), 0, 0, outside[: first.size], first.limit, second, joint.limit, or_fewer)


@functools.lru_cache(maxsize=1 << 12)
def light_weights(shape: Shape, weights: range, windows: tuple[Window, ...]) -> tuple[int, float]:
    """Return the last of ``weights`` up to which one pass is cheaper than one for each, and that pass's seconds.

    ``windows`` must hold for all the weights. If even the first is better off alone, the one before it is returned.
    """
    last, seconds = weights.start - 1, 0.0
    for weight in weights:
        more = pass_seconds(shape, weight, 0, 0, _passing_without_key(shape, windows)) - PER_PASS
        if more > 2 * PER_PASS:
            break
        last, seconds = weight, (seconds or PER_PASS) + more
    return last, seconds


@functools.lru_cache(maxsize=1 << 12)
def _filters_without_key(shape: Shape, windows: tuple[Window, ...]) -> list[Window]:
    """Return the best window for one signature, and for two."""
    return [min(windows, key=functools.partial(passing_share, shape, count * shape.lanes)) for count in (1, 2)]


@functools.lru_cache(maxsize=1 << 12)
def _passing_without_key(shape: Shape, windows: tuple[Window, ...]) -> float:
    first, joint = _filters_without_key(shape, windows)
    once, twice = passing_share(shape, shape.lanes, first), passing_share(shape, 2 * shape.lanes, joint)
    return min(once, twice + once * _PER_SECOND_LOOK / _PER_CONFIRMATION)


def pass_seconds(shape: Shape, weight: int, key_lanes: int, key_errors: int, passing: float) -> float:
    """Estimate one pass, in which the share ``passing`` of the compared pairs gets through the filter."""
    searching, compared = _pass_costs(shape, weight, key_lanes, key_errors)
    return searching + compared * passing * _PER_CONFIRMATION


@functools.lru_cache(maxsize=1 << 14)
def _pass_costs(shape: Shape, weight: int, key_lanes: int, key_errors: int) -> tuple[float, float]:
    """Return the seconds of a pass whose filter lets nothing through, and the number of pairs that it compares."""
    pairs = shape.words(weight) * _ball_sizes(shape.alphabet, key_lanes)[min(key_lanes, key_errors)]
    # The rectangles' sides are longer than two lists of the square root's size. Error patterns can join either side,
    # which evens them out.
    listed = 2 * math.sqrt(pairs) * min(2.2, 0.37 * weight + 0.1 if key_errors else 1.2 + 0.2 * weight)
    per_pair = _PER_PAIR_IN_PLANES if not key_lanes and shape.lanes in (16, 32, 64) else _PER_PAIR
    compared = pairs / shape.alphabet**key_lanes
    # In odd characteristic a side is cut into fewer slices.
    matching = listed * PER_LISTED + compared * per_pair + pairs * _PER_VAST_PAIR * (2 if shape.q % 2 else 1)
    return PER_PASS + shape.counted * shape.alphabet * _PER_ITEM + matching, compared


def _quotas(limit: int, key_errors: int) -> list[int]:
    full, rest = divmod(limit + 1, key_errors + 1)
    return [key_errors + 1] * full + [rest] * (rest > 0)


@functools.lru_cache(maxsize=1 << 14)
def _key_lanes(shape: Shape, weight: int, size: int, errors: int) -> int:
    """A key longer than the lists can tell apart only adds error patterns and takes lanes from the filter."""
    useful = (math.log(shape.words(weight)) / 2 + 1.5 * errors + (1 if errors else 5)) / math.log(shape.alphabet)
    return min(size, math.ceil(useful) + errors, max(1, shape.lanes * 2 // 3))


def _without(window: Window, symbols: int) -> Window:
    return Window(max(0, window.size - symbols), window.limit)


def _with_best_filter(
    shape: Shape, weight: int, key: Sequence[int], errors: int, filters: Sequence[tuple[Sequence[int], int]]
) -> Pass:
    key_lanes = _key_lanes(shape, weight, len(key), errors) if len(key) > errors else 0
    # Symbols with a key lane of their own have nothing more to say.
    keyed = set(key) if key_lanes == len(key) else set()
    options = [([symbol for symbol in symbols if symbol not in keyed], limit) for symbols, limit in filters]
    symbols, limit = min(options, key=lambda f: passing_share(shape, shape.lanes - key_lanes, Window(len(f[0]), f[1])))
    return Pass(shape.counted, weight, key if key_lanes else (), key_lanes, errors if key_lanes else 0, symbols, limit)


def passing_share(shape: Shape, lanes: int, window: Window) -> float:
    """Return the share of random words that a filter of this many lanes lets through."""
    sizes = _ball_sizes(shape.alphabet, min(lanes, window.size))
    return sizes[min(window.limit, len(sizes) - 1)] / sizes[-1] if window.limit >= 0 else 0.0


@functools.lru_cache(maxsize=1 << 10)
def _ball_sizes(alphabet: int, length: int) -> list[float]:
    """Return the number of words of at most each weight."""
    spheres = [1.0]
    for weight in range(length):
        spheres.append(spheres[-1] * (length - weight) / (weight + 1) * (alphabet - 1))
    return list(itertools.accumulate(spheres))
