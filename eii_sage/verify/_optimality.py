"""Say whether any code of the same shape is better, in distance and in dimension."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix

from .. import search
from .._basics import (
    Code,
    CodeLike,
    FieldLike,
    IntLike,
    ProvedRange,
    Scheduler,
    Seconds,
    Stop,
    Table,
    as_int,
    echelon,
    matrix_from_integers,
)
from ..bounds import Interval, Shape, as_distance, as_linear_code, shape_of
from ..distance import distance_search

_SECONDS_FOR_A_PROGRAMME = 0.75
_RANDOM_CODES, _LONGEST_RANDOM_CODE = 12, 48


@dataclass(frozen=True)
class _Rival:
    code: Code
    dimension: int
    distance: int  # proved to be reached


@dataclass(frozen=True, repr=False)
class Optimality:
    """Two verdicts on a code, ``among`` the codes of its shape: ``distance`` and ``dimension``.

    - ``distance`` -- ``True`` if a bound proves that no code of this dimension has a larger distance, ``False`` if
      ``better_distance`` is such a code, and ``None`` if that is open
    - ``dimension`` -- the same for a larger dimension at this distance, with ``better_dimension``
    - ``largest_distance``, ``largest_dimension`` -- intervals for the best that the shape allows, each with the
      ``reason`` for its upper end
    - ``own_distance``, ``own_dimension`` -- those of the code itself
    """

    among: str
    own_distance: Interval
    own_dimension: int
    distance: bool | None
    dimension: bool | None
    largest_distance: Interval
    largest_dimension: Interval
    better_distance: Code | None = None
    better_dimension: Code | None = None

    @property
    def distance_gap(self) -> int:
        """By how much the distance could at most be larger."""
        return self.largest_distance.upper - self.own_distance.lower

    @property
    def dimension_gap(self) -> int:
        """By how much the dimension could at most be larger."""
        return self.largest_dimension.upper - self.own_dimension

    @property
    def distance_text(self) -> str:
        """The verdict on the distance, in a few words."""
        return _text("distance", "d", self.distance, self.largest_distance, self.distance_gap)

    @property
    def dimension_text(self) -> str:
        """The verdict on the dimension, in a few words."""
        return _text("dimension", "k", self.dimension, self.largest_dimension, self.dimension_gap)

    def to_dict(self) -> dict[str, object]:
        """Return the verdicts as plain values, ready for JSON."""
        data: dict[str, object] = {"among": self.among}
        for name in "distance", "dimension":
            largest, better = getattr(self, f"largest_{name}"), getattr(self, f"better_{name}")
            data[name] = getattr(self, name)
            data[f"largest_{name}"] = {"lower": largest.lower, "upper": largest.upper, "reason": largest.reason}
            data[f"better_{name}"] = None if better is None else repr(better)
        return data

    def __bool__(self) -> bool:
        raise TypeError("a code is optimal in distance or in dimension: ask for .distance or .dimension")

    def _table(self) -> Table:
        rows = [
            (f"d = {self.own_distance}", self.distance_text, self.largest_distance.reason),
            (f"k = {self.own_dimension}", self.dimension_text, self.largest_dimension.reason),
        ]
        return Table(["code", f"among {self.among}", "bound"], rows)

    def __repr__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return self._table().html()


def optimality(
    code: CodeLike,
    *,
    time_limit: Seconds | None = None,
    distance: IntLike | ProvedRange | None = None,
    groups: Iterable[Iterable[IntLike]] | None = None,
    effort: IntLike = 1,
    field: FieldLike | None = None,
) -> Optimality:
    """Say whether a code is optimal in distance, and whether in dimension, among those of its shape and local distance.

    INPUT:

    - ``code`` -- a linear code, or a generator matrix in any form that :func:`~eii_sage.distance_search` takes
    - ``time_limit`` -- seconds for everything, after which what is not settled stays open
    - ``distance`` -- the code's distance if that is known, as an integer or as anything with ``lower`` and ``upper``
    - ``groups`` -- disjoint lists of positions. By default they are those that the code was built with, or else those
      found in it. A code without groups is compared with all linear codes of its length.
    - ``effort`` -- scales the linear programmes and the search for a better code. With 0 that search takes only the
      atlas and the constructions.
    - ``field`` -- the field or its order, for an array or a list of integers

    OUTPUT: an :class:`Optimality`

    EXAMPLES::

        >>> from eii_sage import paper, verify
        >>> found = verify.optimality(paper.code("Table I row 13"))
        >>> found.among, found.distance, found.dimension
        ('21 x 3 arrays with local distance 2', True, True)
        >>> found = verify.optimality(paper.code("Example 23"))
        >>> found.distance, found.dimension, found.better_dimension.dimension()
        (True, False, 20)
    """
    stop, effort = Scheduler(threads=1, time_limit=time_limit).clock, as_int(effort, "effort", minimum=0)
    code = as_linear_code(code, field)
    shape, k = shape_of(code, _share(stop, 1 / 4), groups), int(code.dimension())
    d = as_distance(distance_search(code, time_limit=stop.seconds_left() / 2) if distance is None else distance)
    most_k = _dimension_bound(shape, d.lower, effort, stop)
    if most_k[0] < k:
        raise ValueError(f"no such code has the distance {d}: {most_k[1]}")
    most_d = _distance_bound(shape, k, d.lower, effort, stop)
    # A rival must beat the code whatever its distance turns out to be.
    larger = _rival(code, shape, k + 1, d.upper, effort, _share(stop, 1 / 2)) if k < most_k[0] else None
    farther = larger if larger and larger.distance > d.upper else None
    if farther is None and d.upper < most_d[0]:
        farther = _rival(code, shape, k, d.upper + 1, effort, stop)
    if larger is None and farther and farther.dimension > k:
        larger = farther
    return Optimality(
        str(shape),
        d,
        k,
        False if farther else d.lower == most_d[0] or None,
        False if larger else k == most_k[0] or None,
        _range(farther.distance if farther else d.lower, *most_d),
        _range(larger.dimension if larger else k, *most_k),
        farther.code if farther else None,
        larger.code if larger else None,
    )


def _dimension_bound(shape: Shape, d: int, effort: int, stop: Stop) -> tuple[int, str]:
    return shape.largest_dimension(d, int(min(max(effort, 1), stop.seconds_left() / _SECONDS_FOR_A_PROGRAMME)))


def _distance_bound(shape: Shape, k: int, reached: int, effort: int, stop: Stop) -> tuple[int, str]:
    """Return a distance that no code of dimension k exceeds, and why. The next one after ``reached`` is tried first."""
    bound = shape.largest_distance(k)
    most, reason, tried = bound.upper, f"at dimension {k}, d is at most {bound.upper}: {bound.reason}", reached + 1
    while reached < most:
        dimension, why = _dimension_bound(shape, tried, effort, stop)
        if dimension < k:
            most, reason = tried - 1, why
        else:
            reached = tried
        if not stop.seconds_left():
            break
        tried = (reached + most + 1) // 2
    return most, reason


def _rival(code: Code, shape: Shape, k: int, d: int, effort: int, stop: Stop) -> _Rival | None:
    """Return a code of this shape with at least this dimension and distance, if one is found and proved in time."""
    has_rows = shape.array is not None or not shape.groups
    rivals = _searched(code, shape, k, d, effort, stop) if has_rows else _random_codes(code, shape, k, effort)
    for rival in rivals if stop.seconds_left() else ():
        found = distance_search(rival, target=d, time_limit=stop.seconds_left(), progress=False)
        if found.lower >= d:
            return _Rival(rival, int(rival.dimension()), int(found.lower))
        if not stop.seconds_left():
            break
    return None


def _searched(code: Code, shape: Shape, k: int, d: int, effort: int, stop: Stop) -> Iterator[Code]:
    for m, n in [shape.array] if shape.array else [(1, shape.length), (shape.length, 1)]:
        field, d0, seconds = code.base_ring(), shape.local_distance.upper, 0.7 * stop.seconds_left()
        best = search.best_lrc(
            field, m, n, distance=d, local_distance=d0, effort=effort, time_limit=seconds, progress=False
        )
        if best.stopped_by == "Ctrl-C":
            raise KeyboardInterrupt
        if best.dimension >= k:
            yield best.code


def _random_codes(code: Code, shape: Shape, k: int, effort: int) -> Iterator[Code]:
    """Yield random subcodes of the product of the code's own local codes. Over a large field they are good."""
    if shape.length > _LONGEST_RANDOM_CODE:
        return
    field, rows, generator = code.base_ring(), code.generator_matrix(), random.Random(0)
    groups = [group.positions for group in shape.groups]
    groups += [(position,) for position in sorted(set(range(shape.length)).difference(*groups))]
    basis = []
    for index, positions in enumerate(groups):
        local = echelon(rows.matrix_from_columns(positions))[0] if index < len(shape.groups) else [[1]]
        words = [dict(zip(positions, word, strict=True)) for word in local]
        basis += [[word.get(position, 0) for position in range(shape.length)] for word in words]
    for _ in range(_RANDOM_CODES * max(effort, 1) if k <= len(basis) else 0):
        choice = matrix_from_integers(field, [[generator.randrange(field.order()) for _ in basis] for _ in range(k)])
        if choice.rank() == k:
            yield LinearCode(choice * matrix(field, basis))


def _share(stop: Stop, part: float) -> Stop:
    return Stop(stop.seconds_left() * part)


def _range(reached: int, most: int, reason: str) -> Interval:
    if reached > most:
        raise RuntimeError(f"internal error: a code reaches {reached}, but {reason}")
    return Interval(reached, most, reason)


def _text(name: str, letter: str, verdict: bool | None, largest: Interval, gap: int) -> str:
    if verdict:
        return f"optimal in {name}"
    if verdict is None:
        return f"open in {name}, by {gap}"
    return f"beaten in {name}, by {letter} {'=' if largest.is_exact else '>='} {largest.lower}"
