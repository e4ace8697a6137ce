"""Recognise a subcode of a generalised Reed–Solomon code, such as a Tamo–Barg code.

The points are guessed. A subcode that is shortened on whole local groups is often a Reed–Solomon code itself, and so
is the span of the products of two or three of a subcode's words (Wieschebrink). Either shows the points on its support,
up to a map of the projective line. The bound then holds for any distinct points x: if y, yx, ..., yx^(D-1) are checks,
no word of weight D or less meets the support of y, since a Vandermonde matrix is invertible.
"""

from __future__ import annotations

import math
from collections.abc import Generator, Iterator, Sequence

import numpy as np

from .._blocks import Algebra, BlockHunt
from .._core.elimination import elimination_seconds
from .._core.theorem import Inquiry, Step

_HIGHEST_POWER = 4
_SIZES_ON_GROUPS, _FRUITLESS_ORDERS = 4, 3
_UNKNOWN = -1


def reed_solomon_subcode(inquiry: Inquiry) -> Iterator[Step]:
    space, known = inquiry.space, inquiry.known
    if space.symbol_size > 1 or min(space.dimension, space.redundancy) < 3 or not Algebra.supports(space):
        return
    if space.length > space.q + 1 and np.count_nonzero(space.rows.any(axis=0)) > space.q + 1:
        return
    yield Step(2e-4)
    finder = _PointFinder(inquiry)
    hunt, tried = BlockHunt.of(space, inquiry.clock, known.facts), 0
    has_tried_singles = False
    while True:
        if tried < len(hunt.found):
            blocks, tried = hunt.found[tried].blocks, tried + 1
        elif not has_tried_singles and hunt.spent:
            blocks, has_tried_singles = tuple((position,) for position in range(space.length)), True
        elif math.isfinite(hunt.next_seconds):
            yield Step(hunt.next_seconds, hunt.is_promising)
            if tried == len(hunt.found):
                hunt.advance()
            continue
        else:
            return
        if (yield from finder.try_blocks(blocks)):
            return


class _PointFinder:
    """A point of the projective line is a field element, or q for infinity."""

    def __init__(self, inquiry: Inquiry) -> None:
        self._space, self._known = inquiry.space, inquiry.known
        self._algebra = Algebra(self._space, inquiry.clock)
        self._generator = np.random.default_rng(inquiry.seed % 2**64)
        self._is_live = self._space.rows.any(axis=0)

    def try_blocks(self, blocks: Sequence[Sequence[int]]) -> Generator[Step, None, bool]:
        """Shorten the code on whole blocks in search of points, and say whether that led to a bound."""
        k, are_groups = self._space.dimension, len(blocks) < self._space.length
        blocks = [blocks[index] for index in self._generator.permutation(len(blocks))]
        yield Step(self._seconds(k), are_groups)
        rows, first_blocks = self._reduced(blocks)
        order = np.concatenate(blocks)
        sizes = [size for size in range(2, k + 1) if size == k or first_blocks[-size] != first_blocks[-size - 1]]
        if not are_groups:
            # Two rows show points on any code, and small sizes seldom fill a square.
            sizes = sorted({min(k, round(3 * 1.4**step)) for step in range(k.bit_length() * 2 + 1)}, reverse=True)
        for size in sizes[: _SIZES_ON_GROUPS if are_groups else None]:
            # The last positions are the last to be shortened away, so other orders can keep them too.
            anchors = order[rows[-size:, order].any(axis=0)][-3:]
            points = yield from self._points_of(rows[-size:], anchors, are_groups)
            if (
                points is not None
                and (yield from self._complete(points, blocks, size))
                and (yield from self._prove(points))
            ):
                return True
        return False

    def _seconds(self, rows: int) -> float:
        n = self._space.length
        return 2e-4 + elimination_seconds(self._space, min(rows, n), n)

    def _reduced(self, blocks: Sequence[Sequence[int]]) -> tuple[np.ndarray, np.ndarray]:
        """Return the echelon form for this order of the blocks, and the first block on which each row is non-zero."""
        order = np.concatenate(blocks)
        rows, pivots = self._algebra.reduce(self._space.rows[:, order])
        rows = rows[:, np.argsort(order)]
        self._known.offer_lightest_row(rows)
        return rows, np.searchsorted(np.cumsum([len(block) for block in blocks]), pivots, side="right")

    def _points_of(
        self, words: np.ndarray, anchors: np.ndarray, is_promising: bool
    ) -> Generator[Step, None, np.ndarray | None]:
        """Return the points on the support of a code, if a power of it is a Reed–Solomon code.

        The three ``anchors`` get the points 0, infinity and 1.
        """
        algebra, support = self._algebra, np.flatnonzero(words.any(axis=0))
        if len(support) < 4 or not np.isin(anchors, support).all():
            return None
        words = power = words[:, support]
        for exponent in range(1, _HIGHEST_POWER + 1):
            count = min(len(support), len(power) * len(words)) + 3
            yield Step(
                2 * self._seconds(count) + 1e-8 * count * len(support) * len(power) * (exponent > 1), is_promising
            )
            if exponent > 1:
                power = algebra.times(self._random_words(power, count), self._random_words(words, count))
            power, pivots = algebra.reduce(power)
            if len(power) > len(support) - 2:
                return None
            if (pairs := _cauchy_points(power, pivots, algebra)) is not None:
                points = np.full(self._space.length, _UNKNOWN)
                points[support] = _cross_ratios(pairs, np.searchsorted(support, anchors), algebra)
                return points if _are_distinct(points[support]) else None
        return None

    def _random_words(self, rows: np.ndarray, count: int) -> np.ndarray:
        return self._algebra.product(
            self._algebra.array(self._generator.integers(0, self._space.q, (count, len(rows)))), rows
        )

    def _complete(self, points: np.ndarray, blocks: Sequence[Sequence[int]], size: int) -> Generator[Step, None, bool]:
        """Fill in the points that were shortened away, from other orders of the blocks. Say whether all agreed."""
        anchors = np.array([np.flatnonzero(points == value)[0] for value in (0, self._space.q, 1)])
        fruitless = 0
        while (is_open := self._is_live & (points == _UNKNOWN)).any():
            yield Step(self._seconds(self._space.dimension), is_promising=True)
            urgency = is_open + 2.0 * np.isin(np.arange(len(points)), anchors)
            keys = [urgency[list(block)].max() + self._generator.random() for block in blocks]
            rows, _ = self._reduced([blocks[index] for index in np.argsort(keys)])
            more = yield from self._points_of(rows[-size:], anchors, True)
            if more is None or (more[is_open] == _UNKNOWN).all():
                if (fruitless := fruitless + 1) == _FRUITLESS_ORDERS:
                    return False
            elif ((more != points) & (more != _UNKNOWN) & (points != _UNKNOWN)).any():
                return False
            else:
                points[is_open], fruitless = more[is_open], 0
        return True

    def _prove(self, points: np.ndarray) -> Generator[Step, None, bool]:
        """Find the most checks y, yx, yx^2, ... for which the vectors y together cover every position."""
        algebra, q, points = self._algebra, self._space.q, points[self._is_live]
        if not _are_distinct(points):
            return False
        pair = algebra.array(np.where(points == q, 1, points)), algebra.array(points != q)
        # `multiples` spans the words times the polynomials of degree below `count`, so y is orthogonal to it.
        multiples, count, step = self._space.rows[:, self._is_live], 1, 1
        while step:
            yield Step(3 * self._seconds(len(points)), is_promising=count > 1)
            more, _ = algebra.reduce(np.vstack([algebra.times(multiples, algebra.power(each, step)) for each in pair]))
            # Some y is non-zero at a position unless the span holds the unit vector there.
            if np.count_nonzero(more, axis=1).min() > 1:
                multiples, count, step = more, count + step, 2 * step if step == count else step // 2
            else:
                step //= 2
        if count == 1:
            return False
        listed = ", ".join("∞" if point == q else str(point) for point in points)
        self._known.prove(
            count + 1,
            [
                f"Give the non-zero columns the distinct points x = {listed}, written as integers.",
                f"Each column is in the support of a vector y for which y, yx, ..., yx^{count - 1} are checks, as in "
                f"a generalised Reed–Solomon code of dimension {len(points) - count}. So d ≥ {count + 1}.",
            ],
            by_theorem=True,
        )
        return count + 1 >= self._known.lower


def _cauchy_points(rows: np.ndarray, pivots: list[int], algebra: Algebra) -> np.ndarray | None:
    """Return two homogeneous coordinates for each position, if the reduced matrix is [I | A] with 1/A of rank 2."""
    k = len(rows)
    if k < 2 or pivots != list(range(k)) or not rows[:, k:].all():
        return None
    inverses = algebra.power(rows[:, k:], algebra.q - 2)
    checks, columns = algebra.reduce(inverses)
    if len(checks) != 2:
        return None
    return np.hstack([[inverses[:, columns[1]], algebra.negative(inverses[:, columns[0]])], checks])


def _cross_ratios(pairs: np.ndarray, anchors: np.ndarray, algebra: Algebra) -> np.ndarray:
    """Return the points after the map that takes three of them to 0, infinity and 1."""
    zero, infinity = (
        algebra.add(
            algebra.times(pairs[0], pairs[1, [each]]), algebra.negative(algebra.times(pairs[1], pairs[0, [each]]))
        )
        for each in anchors[:2]
    )
    above, below = algebra.times(zero, infinity[anchors[2:]]), algebra.times(infinity, zero[anchors[2:]])
    return np.where(below == 0, algebra.q, algebra.times(above, algebra.power(below, algebra.q - 2)).astype(np.int64))


def _are_distinct(points: np.ndarray) -> bool:
    return len(np.unique(points)) == len(points)
