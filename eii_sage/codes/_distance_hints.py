"""What the structure of a code tells the distance engine: lower bounds, and where to look for light words.

Let R_i be the span of the row generators of the levels i, ..., t - 1; it is C_i unless u_t < n. Take a non-zero array,
and the first level i at which it is not zero. All its rows are in R_i, and its symbols at that level form a non-zero
word of V_(t-1-i). So it has at least d(V_(t-1-i)) non-zero rows, each of weight at least d(R_i). That is Theorem 15.
"""

from __future__ import annotations

import itertools
from typing import TYPE_CHECKING, NamedTuple

from .._basics import Matrix, stack
from ..families import AdditiveCode
from . import _witnesses

if TYPE_CHECKING:
    from ..distance import DistanceResult, Hints
    from ._eii import EIICode

# Estimated seconds for a first look at a component. A hard one may turn out not to matter.
_FIRST_EFFORT = 0.3
# The engine's own sampling finds the lightest words of a code this short, or with this few bits of data.
_SHORT_LENGTH, _FEW_WORDS = 128, 1 << 24


class _LevelDistances(NamedTuple):
    row_space: Matrix
    rows: DistanceResult
    vertical: DistanceResult

    @property
    def product(self) -> int:
        return int(self.rows.lower * self.vertical.lower)


def eii_hints(code: EIICode, hints: Hints) -> None:
    """Prove the bound of Theorem 15 from searched components, and look for a word that meets it."""
    levels, (m, n) = code.level_structure(), code.array_shape()
    found = []
    for index, level in enumerate(levels):
        row_space = stack(code.base_ring(), n, (later.row_generator for later in levels[index:]))
        results = (hints.search(part, effort=_FIRST_EFFORT) for part in (row_space, level.vertical_code))
        found.append(_LevelDistances(row_space, *results))
    _prove_products(found, hints)
    order = sorted(range(len(levels)), key=lambda index: found[index].product)
    for index in order:
        _witnesses.from_components(code, index, found[index].rows.witness, found[index].vertical.witness, hints)
    for index in order:
        if not hints.should_stop:
            found[index] = _sharpened(found[index], levels[index].vertical_code, hints)
    _prove_products(found, hints)
    hints.confine(n, lambda weight: max((weight // int(f.rows.lower) for f in found if f.product <= weight), default=0))
    if m * n > _SHORT_LENGTH and code.cardinality() > _FEW_WORDS:
        searches = _witnesses.from_vertical_words, _witnesses.on_few_rows, _witnesses.with_symmetry
        for index, search in itertools.product(order, searches):
            if found[index].product < hints.upper and not hints.should_stop:
                search(code, index, int(found[index].rows.lower), found[index].vertical, hints)


def _sharpened(level: _LevelDistances, vertical_code: AdditiveCode, hints: Hints) -> _LevelDistances:
    """Search a level's components in full, if their product is what holds the bound down."""
    for name, component in (("rows", level.row_space), ("vertical", vertical_code)):
        before = getattr(level, name)
        if level.product < hints.goal and not before.is_exact:
            after = hints.search(component, effort=hints.effort)
            level = level._replace(**{name: max(before, after, key=lambda result: result.lower)})
    return level


def _prove_products(found: list[_LevelDistances], hints: Hints) -> None:
    steps = [
        f"Level {index}: its rows weigh at least {level.rows.lower} and its vertical code has distance at least "
        f"{level.vertical.lower}, both proved from their matrices."
        for index, level in enumerate(found)
    ]
    lower = min(level.product for level in found)
    hints.prove(lower, [*steps, f"By Theorem 15, d is at least the least product of the two, {lower}."])
