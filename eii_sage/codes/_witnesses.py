"""Small subcodes of an EII code that are likely to hold its lightest words.

Nothing here proves anything: the engine tests each word for membership. No matrix of the whole code is built.
"""

from __future__ import annotations

import random
from collections.abc import Sequence
from typing import TYPE_CHECKING

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector

from .._basics import Matrix, Vector, echelon, kernel, product, vector_of
from ._levels import Level
from ._orbits import Orbit, fewest_rows, orbit_patterns, symmetries
from ._vertical_sampler import sample_vertical_words

if TYPE_CHECKING:
    from ..distance import DistanceResult, Hints
    from ._eii import EIICode

# Estimated seconds for the search of one subcode, and how many subcodes of each kind are tried for a level.
_EFFORT = 0.02
_ROW_SETS = 9
_SYMMETRIC_SUBCODES = 24
# Batches of vertical words, each about 2 ms.
_FEW_BATCHES, _MANY_BATCHES = 10, 1500
# Entries of a subcode's generator matrix.
_LARGEST_ON_FEW_ROWS = 1 << 15
_LARGEST_SUBCODE = 1 << 18


def from_components(code: EIICode, index: int, row: Vector, vertical_word: Vector, hints: Hints) -> None:
    """Try a light word of the vertical code, and the arrays whose rows are all multiples of one light row."""
    if hints.should_stop:
        return
    field, level, (m, _) = code.base_ring(), code.level_structure()[index], code.array_shape()
    symbols = matrix(field, m, len(level.columns), vertical_word.list())
    encoded = vector_of(field, product(symbols, level.row_generator).list())
    hints.offer(encoded, "made from a light word of a vertical code")
    # Such an array is in a product code whenever its column is in this level's vertical code.
    for block, offset in level.vertical_code._placed():
        part = symbols.matrix_from_columns(range(offset, offset + block.width))
        column = next((column for column in part.columns() if column), None)
        if column is None or column.hamming_weight() * row.hamming_weight() >= hints.upper:
            continue
        if (word := vector_of(field, column.outer_product(row).list())) in code:
            hints.offer(word, "the product of a light column and a light row")


def from_vertical_words(code: EIICode, index: int, row_weight: int, vertical: DistanceResult, hints: Hints) -> None:
    """Try many light words of the vertical code, in the summand."""
    rows = [[(row, 1)] for row in range(code.array_shape()[0])]
    sample_vertical_words(code.level_structure()[index], rows, _FEW_BATCHES, row_weight * int(vertical.lower), hints)


def on_few_rows(code: EIICode, index: int, row_weight: int, vertical: DistanceResult, hints: Hints) -> None:
    """Search the words that lie on the rows of a light vertical word, and on random sets of about as many rows."""
    levels, (m, n) = code.level_structure(), code.array_shape()
    width = len(levels[index].columns)
    rows = sorted({position // width for position in vertical.witness.support()})
    generator = random.Random(hints.seed)
    for attempt in range(_ROW_SETS):
        if hints.should_stop or row_weight * vertical.lower >= hints.upper:
            return
        hints.show("looking for a word on few rows")
        orbits = [[(row, 1)] for row in rows]
        dimension = sum(
            max(0, level.vertical_code.dimension() - (m - len(rows)) * len(level.columns)) for level in levels
        )
        # A large subcode is slow to write down, and no easier to search than the code. The summand alone is small.
        is_small = dimension * len(rows) * n <= _LARGEST_ON_FEW_ROWS
        arrays = [
            array for level in levels[index : None if is_small else index + 1] for array in _arrays(level, orbits)
        ]
        _search_span(code, arrays, f"found on {len(rows)} rows", hints)
        rows = sorted(generator.sample(range(m), min(m, int(vertical.upper) + attempt % 3)))


def with_symmetry(code: EIICode, index: int, row_weight: int, vertical: DistanceResult, hints: Hints) -> None:
    """Search the words of one summand that a symmetry of its Reed-Solomon code fixes.

    A long vertical word is light only if each of its symbols gives a light row, which chance never brings about. With
    a symmetry, that is one condition for each orbit of rows.
    """
    level = code.level_structure()[index]
    if len(level.vertical_code.blocks()) > 1:
        return
    candidates = [
        (fewest_rows(orbits, int(vertical.lower)), orbits) for orbits in symmetries(level.vertical_code.blocks()[0])
    ]
    candidates.sort(key=lambda candidate: (candidate[0], len(candidate[1])))
    for rank, (rows, orbits) in enumerate(candidates[:_SYMMETRIC_SUBCODES]):
        if hints.should_stop or rows * row_weight >= hints.upper:
            return
        hints.show("looking for a symmetric word")
        _search_span(code, _arrays(level, orbits), "found among the symmetric words", hints)
        if rank == 0 and rows == vertical.lower:
            sample_vertical_words(level, orbits, _MANY_BATCHES, int(rows) * row_weight, hints)


def _arrays(level: Level, orbits: Sequence[Orbit]) -> list[Matrix]:
    """Return a basis of the level's arrays whose vertical words follow the orbits and are zero outside them."""
    arrays = []
    for block, offset in level.vertical_code._placed():
        patterns = orbit_patterns(block, orbits)
        checks = product(block.code.parity_check_matrix(), patterns.transpose())
        to_rows = level.row_generator.matrix_from_rows(range(offset, offset + block.width))
        arrays += [
            product(block.expand(scalar * word, copy=copy), to_rows)
            for word in product(kernel(*echelon(checks)), patterns)
            for scalar in block.basis
            for copy in range(block.copies)
        ]
    return arrays


def _search_span(code: EIICode, arrays: Sequence[Matrix], origin: str, hints: Hints) -> None:
    """Search the span of some arrays of the code, cut down to the rows and columns that they use."""
    if not arrays:
        return
    field, (m, n) = code.base_ring(), code.array_shape()
    used = [position for array in arrays for position in array.nonzero_positions()]
    rows, columns = (sorted(set(indices)) for indices in zip(*used, strict=True))
    if len(arrays) * len(rows) * len(columns) > _LARGEST_SUBCODE:
        return
    generator = matrix(field, [array.matrix_from_rows_and_columns(rows, columns).list() for array in arrays])
    witness = hints.search(generator, effort=_EFFORT, is_subcode=True).witness
    word = vector(field, m * n)
    for position in witness.support():
        word[rows[position // len(columns)] * n + columns[position % len(columns)]] = witness[position]
    hints.offer(word, origin)
