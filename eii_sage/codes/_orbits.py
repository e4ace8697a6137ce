"""Symmetries of a vertical Reed-Solomon code, as orbits of rows."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from sage.matrix.constructor import matrix

from .._basics import Element, Matrix
from ..families import Block

# A symmetric word has one value on an orbit, times these factors: (row, factor) pairs.
Orbit = list[tuple[int, Element]]


def orbit_patterns(block: Block, orbits: Sequence[Orbit]) -> Matrix:
    """Return the matrix that takes one symbol for each orbit to a word of the block's length."""
    span = block._span
    patterns = matrix(block.code.base_ring(), len(orbits) * span, block.code.length())
    for i, orbit in enumerate(orbits):
        for row, factor in orbit:
            for j in range(span):
                patterns[i * span + j, row * span + j] = factor
    return patterns


def symmetries(block: Block) -> Iterator[list[Orbit]]:
    """Yield the orbits of scalings and translations of the points x, if the first two checks are y and yx."""
    checks, field = block.code.parity_check_matrix(), block.code.base_ring()
    if not block.is_linear or checks.nrows() < 2:
        return
    row_at = {checks[1, row] / checks[0, row]: row for row in range(checks.ncols()) if checks[0, row]}
    at_infinity = [[(row, 1)] for row in range(checks.ncols()) if not checks[0, row]]

    def whole_orbits(steps: Callable[..., list[tuple[Element, Element]]]) -> list[Orbit]:
        orbits: dict[int, Orbit] = {}
        for point in row_at:
            images = steps(point)
            if all(image in row_at for image, _ in images):
                orbit = {row_at[image]: factor for image, factor in images}
                orbits.setdefault(min(orbit), list(orbit.items()))
        return [*orbits.values(), *at_infinity]

    for order in (field.order() - 1).divisors():
        if 1 < order <= checks.nrows() + 1:
            root = field.multiplicative_generator() ** ((field.order() - 1) // order)
            powers = [root**i for i in range(order)]
            for twist in range(min(order, 9)):
                yield whole_orbits(lambda x, p=powers, t=twist: [(x * z, z**t) for z in p])
    shifts = [field.zero()]
    for power in range(field.degree()):
        if len(shifts) * field.characteristic() > checks.nrows() + 1:
            return
        shifts = [shift + c * field.gen() ** power for c in range(field.characteristic()) for shift in shifts]
        yield whole_orbits(lambda x, s=shifts: [(x + shift, 1) for shift in s])


def fewest_rows(orbits: Sequence[Orbit], at_least: int) -> float:
    """Return the size of the smallest union of orbits that has at least this many rows."""
    sizes = {0}
    for orbit in orbits:
        sizes |= {size + len(orbit) for size in sizes if size < at_least}
    return min((size for size in sizes if size >= at_least), default=float("inf"))
