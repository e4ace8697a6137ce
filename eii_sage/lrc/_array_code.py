"""Any array code with one local code on its rows."""

from __future__ import annotations

import functools
from typing import Any

from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix

from .._basics import Code, IntLike, Matrix, as_code_like, as_int, frozen, kronecker, stack
from ..distance import Hints
from ..families import ComponentCode, as_component, as_matrix
from ._grouped_code import RowGroupedCode

_LOCAL_SECONDS = 1.0


class ArrayCode(RowGroupedCode):
    """
    The m x n arrays whose rows lie in a local code and that pass some global checks.

    Every LRC code of Definition 1 whose rows share one code has this form.

    INPUT:

    - ``local_code`` -- a Sage linear code of length n
    - ``m`` -- the number of rows
    - ``global_checks`` -- a matrix with mn columns, whose rows are checks on an array read row by row. They need not be
      independent. By default there are none.
    - ``name`` -- what the code is called when printed

    EXAMPLES::

        >>> from eii_sage import families, lrc
        >>> checks = matrix(GF(2), [[0, 1, 0] * 4, [0, 0, 1] * 4])
        >>> C = lrc.ArrayCode(families.parity_code(GF(2), 3), 4, checks)
        >>> C, C.array_shape(), C.minimum_distance()
        ([12, 6] array code over GF(2), (4, 3), 4)
    """

    _registered_encoders: dict[str, Any] = {}
    _registered_decoders: dict[str, Any] = {}

    def __init__(
        self, local_code: Code, m: IntLike, global_checks: Matrix | None = None, *, name: str = "array code"
    ) -> None:
        self._local, m = as_component(local_code, "local_code"), as_int(m, "m", minimum=1)
        field, n = self._local.base_ring(), int(self._local.length())
        if global_checks is None or (isinstance(global_checks, list | tuple) and not global_checks):
            global_checks = matrix(field, 0, m * n)
        given = as_matrix(as_code_like(global_checks, field, "global_checks"), "global_checks")
        if given.ncols() != m * n:
            raise ValueError(f"global_checks has {given.ncols()} columns, but {m} x {n} arrays have {m * n} entries")
        self._global = frozen(given.__copy__())
        on_rows = kronecker(identity_matrix(field, m), self._local.parity_check_matrix())
        super().__init__(stack(field, m * n, [on_rows, given]), name, n)

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(ArrayCode, name=self._name), (self._local, self.array_shape()[0], self._global)

    def local_code(self) -> ComponentCode:
        """Return the code in which every row lies."""
        return self._local

    def global_checks(self) -> Matrix:
        """Return the global checks as they were given."""
        return self._global

    def _structural_hints(self, hints: Hints) -> None:
        if not self.dimension():
            return
        local = int(hints.search(self._local, effort=_LOCAL_SECONDS).lower)
        hints.prove(local, [f"A non-zero word has a non-zero row, and the local code has distance at least {local}."])
        hints.confine(self.array_shape()[1], lambda weight: weight // local)
