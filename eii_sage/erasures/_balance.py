"""Spread the parity symbols evenly over the rows."""

from __future__ import annotations

import collections
from collections.abc import Iterable

from .._basics import Matrix, complement, echelon, product, rank
from ..codes import EIICode, as_eii_code


def theorem_47_layout(code: EIICode) -> list[tuple[int, int]]:
    """
    Return the balanced layout of the proof of Theorem 47, which needs u_t = n. It is not checked, and can be wrong.

    Each column in turn gets a burst as long as an entry of the transposed u, longest first, that starts in the row
    after the last burst. Use :func:`balanced_parities` for a layout that is known to work.

    EXAMPLES::

        >>> from eii_sage import EIIReedSolomonCode, erasures
        >>> erasures.theorem_47_layout(EIIReedSolomonCode(GF(4), 4, (1, 3)))
        [(0, 0), (0, 1), (1, 0), (1, 2)]
    """
    u = as_eii_code(code).u_vector()
    u._require_full_rows("Theorem 47")
    columns = [column for column, burst in enumerate(reversed(u.transpose())) for _ in range(burst)]
    return sorted((count % len(u), column) for count, column in enumerate(columns))


def balanced_parities(code: EIICode) -> list[tuple[int, int]]:
    """
    Return positions for the parity symbols whose numbers in any two rows differ by at most one.

    The other positions form an information set, and this is confirmed by rank. The layout of Theorem 47 is returned
    if it works. Otherwise parities are exchanged between rows, which finds a layout whenever there is one, for any
    EII code. If there is none, the ``ValueError`` names rows that prove it.

    OUTPUT: a sorted list of (row, column) pairs

    EXAMPLES::

        >>> from eii_sage import eii_code, erasures
        >>> C = eii_code(GF(2), 4, (1, 1, 4))
        >>> [row for row, column in erasures.balanced_parities(C)]
        [0, 0, 1, 1, 2, 2]
    """
    (m, n), checks = as_eii_code(code).array_shape(), code.parity_check_matrix()
    preferred = [] if code.zero_columns() else [row * n + column for row, column in theorem_47_layout(code)]
    # Among the rest, go through the rows in turn, so that the first choice is already nearly even.
    others = sorted(complement(preferred, m * n), key=lambda cell: (-cell - 1 - cell // n) % n)
    layout = _Layout(checks, [*preferred, *others], m, n)
    fewest, most = checks.nrows() // m, -(-checks.nrows() // m)
    while crowded := layout.rows_above(most):
        if (reached := layout.move_one(crowded, most)) is not None:
            raise ValueError(_no_layout(reached, f"at least {layout.count(reached)} parities, more than {most} each"))
    while min(map(len, layout.in_row)) < fewest:
        if (reached := layout.move_one(layout.rows_above(fewest), fewest)) is not None:
            rows = complement(reached, m)
            raise ValueError(_no_layout(rows, f"at most {layout.count(rows)} parities, fewer than {fewest} each"))
    cells = sorted(layout.cells())
    if rank(checks.matrix_from_columns(cells)) != checks.nrows():
        raise RuntimeError("the balanced layout failed its rank check; please report this code")
    return [divmod(cell, n) for cell in cells]


def _no_layout(rows: Iterable[int], reason: str) -> str:
    return f"the code has no balanced distribution of parities: the rows {sorted(rows)} always hold {reason}"


class _Layout:
    """A basis of the parity-check columns. Its exchanges are the augmenting paths of matroid intersection."""

    def __init__(self, checks: Matrix, order: list[int], m: int, n: int) -> None:
        self._order, self._n = order, n
        self._tableau, pivots = echelon(checks.matrix_from_columns(order))
        self._basis = list(pivots)
        self.in_row: list[set[int]] = [set() for _ in range(m)]  # the tableau's equations, by their pivot's row
        for equation, pivot in enumerate(pivots):
            self.in_row[self._row(pivot)].add(equation)

    def cells(self) -> list[int]:
        return [self._order[pivot] for pivot in self._basis]

    def count(self, rows: Iterable[int]) -> int:
        return sum(len(self.in_row[row]) for row in rows)

    def rows_above(self, limit: int) -> list[int]:
        return [row for row, equations in enumerate(self.in_row) if len(equations) > limit]

    def move_one(self, sources: list[int], limit: int) -> set[int] | None:
        """Move a parity from a source to a row with fewer than ``limit``, or else return all rows within reach."""
        reached_by: dict[int, tuple[int, int, int] | None] = dict.fromkeys(sources)
        queue = collections.deque(sources)
        # A shortest path has no shortcuts, so its exchanges do not disturb one another.
        while queue:
            row = queue.popleft()
            for equation in sorted(self.in_row[row]):
                for column in self._tableau.nonzero_positions_in_row(equation):
                    if (target := self._row(column)) in reached_by:
                        continue
                    reached_by[target] = row, equation, column
                    queue.append(target)
                    if len(self.in_row[target]) < limit:
                        while (step := reached_by[target]) is not None:
                            target = step[0]
                            self._exchange(*step)
                        return None
        return set(reached_by)

    def _row(self, column: int) -> int:
        return self._order[column] // self._n

    def _exchange(self, row: int, equation: int, column: int) -> None:
        pivot = self._tableau[equation, column]
        factors = self._tableau.matrix_from_columns([column])
        factors[equation, 0] = pivot - 1
        self._tableau = self._tableau - product(factors * ~pivot, self._tableau.matrix_from_rows([equation]))
        self._basis[equation] = column
        self.in_row[row].remove(equation)
        self.in_row[self._row(column)].add(equation)
