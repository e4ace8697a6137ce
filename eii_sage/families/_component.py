"""A linear code that is stored as its parity-check matrix."""

from __future__ import annotations

from sage.coding.linear_code import AbstractLinearCode
from sage.misc.cachefunc import cached_method
from sage.rings.finite_rings.finite_field_base import FiniteField

from .._basics import Code, Matrix, complement, echelon, frozen, independent_rows, kernel, reduce_on
from ._linear_code import ExactLinearCode


def as_matrix(value: object, name: str) -> Matrix:
    """Return a Sage matrix over a finite field in dense form."""
    if not isinstance(value, Matrix) or not isinstance(value.base_ring(), FiniteField):
        raise TypeError(f"{name} must be a Sage matrix over a finite field, not {type(value).__name__}")
    if value.ncols() == 0:
        raise ValueError(f"{name} must have at least one column")
    return value.dense_matrix()


class ComponentCode(ExactLinearCode):
    """
    The Sage linear code with a given parity-check matrix.

    The generator matrix is built only on request, so a long code with few checks stays cheap.

    INPUT:

    - ``parity_check_matrix`` -- a matrix over a finite field; it is kept as it is, less its dependent rows
    - ``name`` -- what the code is called when printed

    EXAMPLES::

        >>> from eii_sage.families import ComponentCode
        >>> ComponentCode(matrix(GF(3), [[1, 1, 1, 0], [0, 1, 2, 1]]), name="tetracode")
        [4, 2] tetracode over GF(3)
    """

    _registered_encoders: dict[str, type] = {}
    _registered_decoders: dict[str, type] = {}

    def __init__(self, parity_check_matrix: Matrix, *, name: str = "linear code") -> None:
        checks = frozen(independent_rows(as_matrix(parity_check_matrix, "parity_check_matrix")))
        self._checks = checks
        self._name = str(name)
        super().__init__(checks.base_ring(), checks.ncols(), checks.ncols() - checks.nrows())

    def __reduce__(self) -> tuple[object, ...]:
        return ComponentCode, (self._checks,), {"name": self._name}

    def __setstate__(self, state: dict[str, str]) -> None:
        self._name = state["name"]

    def _kind(self) -> str:
        return self._name

    def _is_built_like(self, other: Code) -> bool:
        return isinstance(other, ComponentCode) and echelon(self._checks) == echelon(other._checks)

    def name(self) -> str:
        """Return what the code is called."""
        return self._name

    def parity_check_matrix(self) -> Matrix:
        """Return the parity-check matrix that defines the code."""
        return self._checks

    def generator_matrix(self, encoder_name: str | None = None, **options: object) -> Matrix:
        """Return the generator matrix in reduced echelon form, or that of the named encoder."""
        if encoder_name is None and not options:
            return self._generator()
        return super().generator_matrix(encoder_name, **options)

    @cached_method
    def information_set(self) -> tuple[int, ...]:
        """Return the pivots of the generator matrix: the information set that comes first."""
        last = int(self.length()) - 1
        pivots = echelon(self._checks.matrix_from_columns(range(last, -1, -1)))[1]
        return tuple(complement((last - pivot for pivot in pivots), last + 1))

    @cached_method
    def _generator(self) -> Matrix:
        parities = complement(self.information_set(), self.length())
        return frozen(kernel(reduce_on(self._checks, parities), parities))


def spanned_by(generator: Matrix) -> ComponentCode:
    """Return the row space of a matrix as a code."""
    return ComponentCode(kernel(*echelon(generator)))


def as_component(code: Code, name: str) -> ComponentCode:
    """Return any Sage linear code as a :class:`ComponentCode`."""
    if isinstance(code, ComponentCode):
        return code
    if not isinstance(code, AbstractLinearCode):
        raise TypeError(f"{name} must be a Sage linear code, not {type(code).__name__}")
    if hasattr(code, "symbol_size") and code.symbol_size() != 1:
        raise ValueError(f"{name} has symbol size {code.symbol_size()}, expected a linear code with symbol size 1")
    return spanned_by(as_matrix(code.generator_matrix(), f"the generator matrix of {name}"))
