"""Table I as printed, and the codes of its rows."""

from __future__ import annotations

from typing import NamedTuple

from .. import families
from .._basics import as_field
from ..codes import EIICode
from ..families import extension_field
from ._constructions import lemma17_code

_ROWS_WHERE_FREE = 33


class TableRow(NamedTuple):
    """A row: C_0 is [n, k0, d0] over GF(q), V_0 is [m, m - parity_rows, dv], and d is the printed lower bound."""

    q: int
    n: int
    k0: int
    d0: int
    parity_rows: int
    dv: int
    d: int
    has_asterisk: bool
    m: int | None = None  # if the row fixes it
    largest_m: int | None = None

    def heights(self) -> range:
        """Return the values of m that the row covers, cut off where it sets no limit."""
        return range(self.m or self.parity_rows + 1, (self.m or self.largest_m or _ROWS_WHERE_FREE) + 1)

    def code(self, m: int) -> EIICode:
        """Return the row's code with m rows."""
        field, k = as_field(self.q), m - self.parity_rows
        if self.d0 == 2:
            horizontal = families.parity_code(field, self.n)
        elif self.q == 2:
            horizontal = families.bch_code(field, self.n, self.k0, extended=True)
        else:
            horizontal = families.reed_solomon_code(field, self.n, self.k0)
        if self.parity_rows == 1:
            return lemma17_code(horizontal, families.parity_code(field, m))
        family = families.reed_solomon_code if self.dv > self.parity_rows else families.sporadic_code
        return lemma17_code(horizontal, family(extension_field(field, self.k0), m, k))


ROWS_1_TO_21 = (
    TableRow(2, 16, 7, 6, 1, 2, 12, True),
    TableRow(2, 16, 5, 8, 1, 2, 16, True),
    TableRow(2, 16, 5, 8, 2, 3, 24, True, largest_m=33),
    TableRow(2, 16, 5, 8, 3, 4, 32, True, largest_m=33),
    TableRow(2, 16, 5, 8, 7, 8, 64, True, largest_m=33),
    TableRow(2, 32, 6, 16, 1, 2, 32, True),
    TableRow(2, 32, 6, 16, 9, 10, 160, True, largest_m=65),
    TableRow(2, 4, 3, 2, 2, 3, 6, True, largest_m=9),
    TableRow(2, 4, 3, 2, 3, 4, 8, True, largest_m=9),
    TableRow(2, 3, 2, 2, 2, 3, 6, True, largest_m=5),
    TableRow(2, 3, 2, 2, 3, 4, 8, True, largest_m=5),
    TableRow(2, 3, 2, 2, 2, 3, 6, True, m=5),
    TableRow(2, 3, 2, 2, 3, 3, 6, False, m=21),
    TableRow(2, 3, 2, 2, 4, 4, 8, False, m=17),
    TableRow(2, 3, 2, 2, 5, 4, 8, False, m=41),
    TableRow(2, 3, 2, 2, 6, 4, 8, False, m=126),
    TableRow(2, 3, 2, 2, 5, 5, 10, False, m=11),
    TableRow(2, 3, 2, 2, 6, 5, 10, False, m=21),
    TableRow(2, 3, 2, 2, 7, 5, 10, False, m=43),
    TableRow(2, 3, 2, 2, 8, 5, 10, False, m=85),
    TableRow(4, 5, 2, 4, 1, 2, 8, True),
)
DATA_ROWS_OF_ROW_22 = range(1, 16)


def row_22(j: int) -> TableRow:
    """Return the last row of the table for j data rows."""
    return TableRow(4, 5, 2, 4, 17 - j, 18 - j, 4 * (18 - j), True, m=17)
