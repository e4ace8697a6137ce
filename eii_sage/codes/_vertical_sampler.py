"""Draw light words of a vertical code by the thousand, and weigh the arrays that they and their multiples give."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector

from .._basics import Element, Matrix, Vector, element_from_integer, element_to_integer, product, to_integers
from ..distance import Subspace
from ..families import Block
from ._levels import Level
from ._orbits import Orbit, orbit_patterns

if TYPE_CHECKING:
    from ..distance import Hints

_BATCH_LOOKUPS = 1 << 19


def sample_vertical_words(level: Level, orbits: Sequence[Orbit], batches: int, enough: int, hints: Hints) -> None:
    """Offer the lightest arrays of the level that follow the orbits, until one weighs ``enough`` or less."""
    for block, offset in level.vertical_code._placed():
        field = block.code.base_ring()
        if not block.is_linear or field.order() > 256 or not block.code.dimension():
            continue
        to_rows = level.row_generator.matrix_from_rows(range(offset, offset + block.width))
        patterns = orbit_patterns(block, orbits)
        checks = Subspace.of(product(block.code.parity_check_matrix(), patterns.transpose()))
        if not 0 < checks.dimension < len(orbits):
            continue
        scalars, row_weights = _row_weights(block, to_rows)
        sizes = np.array([len(orbit) for orbit in orbits], dtype=np.int32)
        generator = np.random.default_rng(hints.seed % 2**64)
        for _ in range(batches):
            if hints.should_stop or hints.upper <= enough:
                return
            hints.show("weighing light words of a vertical code")
            weight, scalar, word = _lightest_of_a_batch(checks, sizes, row_weights, generator)
            if weight < hints.upper:
                array = product(block.expand(scalars[scalar] * word * patterns), to_rows)
                hints.offer(vector(array.list()), "made from a light word of a vertical code")


def _row_weights(block: Block, to_rows: Matrix) -> tuple[list[Element], np.ndarray]:
    """Return the scalars modulo GF(q), and for each of them and each symbol the weight of their product's row."""
    field = block.code.base_ring()
    symbols = [element_from_integer(field, number) for number in range(field.order())]
    coordinates = matrix(to_rows.base_ring(), [block._extension.coordinates(symbol) for symbol in symbols])
    weights = np.count_nonzero(to_integers(product(coordinates, to_rows[: coordinates.ncols()])), axis=1)
    root = field.multiplicative_generator()
    times_root = np.array([element_to_integer(root * symbol) for symbol in symbols])
    scalars = [root**i for i in range((field.order() - 1) // (to_rows.base_ring().order() - 1))]
    table = [weights]
    while len(table) < len(scalars):
        table.append(table[-1][times_root])
    return scalars, np.array(table, dtype=np.int32)


def _lightest_of_a_batch(
    checks: Subspace, sizes: np.ndarray, row_weights: np.ndarray, generator: np.random.Generator
) -> tuple[int, int, Vector]:
    """With the checks reduced, each other column gives a word: that orbit and the pivots."""
    assert checks.compiled is not None
    count = max(1, min(64, _BATCH_LOOKUPS // (checks.rows.size * len(row_weights))))
    # Short orbits make light words, so they are pivots far more often than chance would have it.
    orders = np.argsort(generator.random((count, len(sizes))) * sizes**3, axis=1).tolist()
    reduced, pivots = map(np.array, zip(*map(checks.compiled.echelon_form, orders), strict=True))
    weights = np.einsum("sbpc,bp->sbc", row_weights[:, reduced], sizes[pivots]) + row_weights[:, 1, None, None] * sizes
    weights[:, np.arange(count)[:, np.newaxis], pivots] = np.iinfo(weights.dtype).max
    scalar, trial, column = map(int, np.unravel_index(weights.argmin(), weights.shape))
    word = vector(checks.field, len(sizes))
    word[column] = -1
    for pivot, entry in zip(pivots[trial].tolist(), reduced[trial, :, column], strict=True):
        word[pivot] = element_from_integer(checks.field, entry)
    return int(weights[scalar, trial, column]), scalar, word
