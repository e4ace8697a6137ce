"""What the codes that are built from local groups share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from sage.matrix.constructor import matrix

from .._basics import Matrix, Vector, as_entries, is_iterable, vector_of
from ..families import ComponentCode

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class GroupedCode(ComponentCode):
    """A code that knows its local groups."""

    def __init__(self, checks: Matrix, name: str, groups: list[tuple[int, ...]]) -> None:
        super().__init__(checks, name=name)
        self._groups = tuple(groups)

    def _declared_groups(self) -> list[tuple[int, ...]]:
        return list(self._groups)

    def plot(self) -> Figure:
        """Draw the groups and each position's locality, with :func:`eii_sage.plots.local_groups`."""
        from ..plots import local_groups

        return local_groups(self)


class RowGroupedCode(GroupedCode):
    """A code of m x n arrays, read row by row, whose groups are the rows."""

    def __init__(self, checks: Matrix, name: str, n: int) -> None:
        super().__init__(checks, name, [tuple(range(first, first + n)) for first in range(0, checks.ncols(), n)])

    def array_shape(self) -> tuple[int, int]:
        """Return (m, n): there are m groups of n positions."""
        return len(self._groups), len(self._groups[0])

    def to_array(self, word: Vector) -> Matrix:
        """Return a vector of length mn, in the code or not, as a matrix with a row for each group."""
        field = self.base_ring()
        return matrix(field, *self.array_shape(), as_entries(word, field, self.length(), "the word"))

    def from_array(self, array: Matrix | Iterable[Vector]) -> Vector:
        """Return an m x n matrix or list of rows, in the code or not, as a vector of length mn."""
        (m, n), field = self.array_shape(), self.base_ring()
        rows = list(array) if is_iterable(array) else []
        if len(rows) != m:
            raise ValueError(f"the array must be a matrix or a list of rows, of the shape {m} x {n}")
        return vector_of(field, [entry for row in rows for entry in as_entries(row, field, n, "a row of the array")])
