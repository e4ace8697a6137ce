"""EII codes whose levels are product codes: Definitions 6 and 13."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from sage.matrix.special import identity_matrix
from sage.misc.cachefunc import cached_method

from .._basics import Code, Field, FieldLike, Matrix, as_field, as_int, frozen, independent_rows, kronecker, stack
from ..families import ComponentCode, as_component, as_matrix, parity_chain, reed_solomon_chain, whole_space
from ._eii import EIICode
from ._levels import as_code_list, require_field, require_nested
from ._u_vector import UVector


class EIIProductCode(EIICode):
    """
    The t-level EII-PC code of Definition 13: an EII code whose vertical codes are nested codes over GF(q).

    INPUT:

    - ``u``, ``horizontal``, ``zero_columns`` -- as for :class:`EIICode`
    - ``vertical`` -- the nested linear codes [V_0, ..., V_(t-1)] over GF(q), largest first; ``None`` is the whole space

    EXAMPLES:

    The code of Example 14::

        >>> from eii_sage import EIIProductCode, families
        >>> chain = families.bch_chain(GF(2), 8, extended=True)
        >>> C = EIIProductCode((1, 1, 1, 1, 4, 4, 4, 7), chain.codes([1, 4, 7]), chain.codes([0, 1, 4]))
        >>> C
        [64, 41] 3-level EII-PC code over GF(2)
        >>> C.transpose().u_vector()
        (0, 1, 1, 1, 4, 4, 4, 8)
        >>> C.kronecker_parity_check_matrix().dimensions()
        (23, 64)
    """

    _family = "EII-PC"

    def __init__(
        self,
        u: Iterable[int],
        horizontal: Iterable[Code],
        vertical: Iterable[Code | None],
        *,
        zero_columns: Iterable[int] | None = None,
    ) -> None:
        vertical = as_code_list(vertical, "vertical")
        linear = [
            code if code is None else as_component(code, f"the vertical code V_{i}") for i, code in enumerate(vertical)
        ]
        super().__init__(u, horizontal, linear, zero_columns=zero_columns)
        self._column_codes: list[ComponentCode] = self._vertical
        for i, code in enumerate(self._column_codes):
            require_field(code, self.base_ring(), f"the vertical code V_{i} of a product code")
        require_nested(self._column_codes, "vertical", "V")
        self._vertical = [
            ours if given is None else given for given, ours in zip(vertical, self._vertical, strict=True)
        ]

    @staticmethod
    def from_coefficients(h: Matrix, n: int, u: Iterable[int]) -> EIIProductCode:
        """
        Return the EII-PC code with u_t = n whose parity checks come from the coefficients of equation (4).

        INPUT:

        - ``h`` -- a matrix over GF(q). Its top left u_i x n block checks C_i, and its top left ŝ_(t-i) x m block
          checks V_i. Only these blocks need to have full rank.
        - ``n`` -- the row length
        - ``u`` -- as for :class:`EIICode`

        EXAMPLES::

            >>> from eii_sage import EIIProductCode
            >>> h = matrix(GF(2), [[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])
            >>> EIIProductCode.from_coefficients(h, 7, (3, 3, 3, 3, 7, 7, 7))
            [49, 16] 1-level EII-PC code over GF(2)
        """
        h, vector = as_matrix(h, "h"), UVector(u, n)
        m, n = vector.array_shape()
        horizontal = [_checked_by(h, r, n, f"C_{i}") for i, r in enumerate(vector.values()[:-1])]
        vertical = [_checked_by(h, r, m, f"V_{i}") for i, r in enumerate(vector.tail_sums()[:0:-1])]
        return EIIProductCode(vector, horizontal, vertical)

    def _constructor(self) -> type[EIICode]:
        return EIIProductCode

    @cached_method
    def transpose(self) -> EIIProductCode:
        """Return the code of Theorem 44, with u from equation (20) and the two chains exchanged. It needs u_t = n."""
        return EIIProductCode(self._u.transpose(), self._column_codes, [level.row_code for level in self._levels])

    @cached_method
    def _transposed_arrays(self) -> EIIProductCode:
        """Return the code of the transposed arrays, also for u_t < n: there the zero columns act as further checks."""
        if not self._zero_columns:
            return self.transpose()
        field, n = self.base_ring(), self.array_shape()[1]
        zeros = identity_matrix(field, n).matrix_from_rows(self._zero_columns)
        chain = [
            ComponentCode(stack(field, n, [level.row_code.parity_check_matrix(), zeros])) for level in self._levels
        ]
        return EIIProductCode([entry + zeros.nrows() for entry in self._u], chain, self._column_codes).transpose()

    @cached_method
    def coefficient_matrices(self) -> tuple[Matrix, Matrix]:
        """Return the coefficients h for rows and for columns. The first rows of each check the codes of its chain."""
        return _nested_checks([level.row_code for level in self._levels]), _nested_checks(self._column_codes)

    @cached_method
    def kronecker_parity_check_matrix(self) -> Matrix:
        """Return the matrix of Theorem 42, equation (19), with its u_0 s_t redundant rows. It needs u_t = n."""
        self._u._require_full_rows("Theorem 42")
        field, (m, n) = self.base_ring(), self.array_shape()
        u, tails = self._u.values(), self._u.tail_sums()
        for_rows, for_columns = self.coefficient_matrices()
        factors = [(identity_matrix(field, m), for_rows.matrix_from_rows(range(u[0])))]
        for i in range(1, self.levels()):
            left, right = range(tails[i + 1], tails[i]), range(u[0], u[i])
            factors.append((for_columns.matrix_from_rows(left), for_rows.matrix_from_rows(right)))
        factors.append((for_columns.matrix_from_rows(range(tails[-1])), identity_matrix(field, n)))
        return frozen(stack(field, m * n, (kronecker(left, right) for left, right in factors)))


class EIIReedSolomonCode(EIIProductCode):
    """
    The EII-RS code with u_t = n: the EII-PC code with the coefficients h = (α^(xy)).

    Where m or n is q or q + 1, the components are the extended codes of
    :func:`~eii_sage.families.reed_solomon_chain`. A chain of just the whole space and the parity code may have any
    length.

    INPUT:

    - ``field`` -- a finite field or its order q
    - ``n`` -- the row length
    - ``u`` -- as for :class:`EIICode`

    EXAMPLES::

        >>> from eii_sage import EIIReedSolomonCode
        >>> EIIReedSolomonCode(GF(4), 4, (1, 1, 2, 4))
        [16, 8] 2-level EII-RS code over GF(4)
    """

    _family = "EII-RS"

    def __init__(self, field: FieldLike, n: int, u: Iterable[int]) -> None:
        field, vector = as_field(field), UVector(u, as_int(n, "n"))
        horizontal = _mds_codes(field, vector.array_shape()[1], vector.values()[:-1], "horizontal")
        super().__init__(vector, horizontal, _mds_codes(field, len(vector), vector.tail_sums()[:0:-1], "vertical"))

    def __reduce__(self) -> tuple[object, ...]:
        return EIIReedSolomonCode, (self.base_ring(), self.array_shape()[1], tuple(self._u))

    @cached_method
    def transpose(self) -> EIIProductCode:
        """Return the EII-RS code of Theorem 44, with u from equation (20)."""
        return EIIReedSolomonCode(self.base_ring(), len(self._u), self._u.transpose())


def _mds_codes(field: Field, length: int, redundancies: Sequence[int], direction: str) -> list[ComponentCode]:
    if length > field.order() + 1 and max(redundancies) <= 1:
        return parity_chain(field, length).codes(redundancies)
    try:
        return reed_solomon_chain(field, length, redundancies=redundancies).codes(redundancies)
    except ValueError as error:
        raise ValueError(f"the {direction} codes cannot be Reed-Solomon codes: {error}") from None


def _checked_by(h: Matrix, count: int, length: int, name: str) -> ComponentCode:
    if count == 0:
        return whole_space(h.base_ring(), length)
    if h.nrows() < count or h.ncols() < length:
        raise ValueError(f"h is {h.nrows()} x {h.ncols()}, but the checks of {name} need a {count} x {length} block")
    code = ComponentCode(h.submatrix(0, 0, count, length))
    if code.dimension() != length - count:
        found = length - code.dimension()
        raise ValueError(f"the top left {count} x {length} block of h, for {name}, has rank {found}, expected {count}")
    return code


def _nested_checks(chain: Sequence[ComponentCode]) -> Matrix:
    checks = stack(chain[0].base_ring(), chain[0].length(), (code.parity_check_matrix() for code in chain))
    return frozen(independent_rows(checks))
