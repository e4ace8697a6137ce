"""The record of one run of the staged or the iterative decoder."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .._basics import Matrix, Table, Vector

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Position = tuple[int, int]


@dataclass(frozen=True, repr=False)
class DecodingStep:
    """
    One step of a decoder, with the array as it stands afterwards. Positions are (row, column) in the code's own array.

    - ``direction`` -- ``"rows"``, or ``"columns"`` for a step of the transposed code
    - ``level`` -- i, or ``None`` for the first step
    - ``action`` -- ``"receive"`` for the first step, ``"decode"`` when lines are decoded in C_i, or ``"recover"`` when
      the vertical code supplies level i of the lines that are still pending
    - ``lines`` -- the rows or columns that were decoded or recovered
    - ``pending`` -- the rows or columns that are still not known
    - ``filled``, ``corrected`` -- the erasures filled in and the errors corrected in this step
    - ``erased`` -- the erasures that are left
    - ``array`` -- an m x n matrix, with zero in the erased positions
    """

    direction: str
    level: int | None
    action: str
    lines: tuple[int, ...]
    pending: tuple[int, ...]
    filled: tuple[Position, ...]
    corrected: tuple[Position, ...]
    erased: tuple[Position, ...]
    array: Matrix

    def __repr__(self) -> str:
        return self.description()

    def description(self) -> str:
        """Return a caption for the step."""
        if self.action == "receive":
            return f"receive an array with {len(self.erased)} erased"
        noun = self.direction.removesuffix("s") if len(self.lines) == 1 else self.direction
        lines = f"{noun} {', '.join(map(str, self.lines))}" if self.lines else f"no {noun}"
        if self.action == "decode":
            return f"decode {lines} at level {self.level}"
        return f"recover level {self.level} of {lines}"


class DecodingSteps(list[DecodingStep]):
    """The list of a decoder's steps, with its ``codeword``, or with ``None`` there and the reason in ``failure``."""

    def __init__(self, steps: Iterable[DecodingStep], codeword: Vector | None, failure: str | None) -> None:
        super().__init__(steps)
        self.codeword, self.failure = codeword, failure

    def plot(self) -> Figure:
        """Draw the array after each step, with :func:`eii_sage.plots.decoding_steps`."""
        from ..plots import decoding_steps

        return decoding_steps(self)

    def _table(self) -> Table:
        rows: list[list[object]] = [[step, len(step.filled), len(step.corrected), len(step.erased)] for step in self]
        rows.append(["done" if self.failure is None else f"failed: {self.failure}", None, None, None])
        return Table(["step", "filled", "corrected", "still erased"], rows)

    def __repr__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return self._table().html()
