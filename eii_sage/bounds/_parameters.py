"""Check the parameters of a linear code."""

from __future__ import annotations

import functools

from sage.coding.linear_code import AbstractLinearCode
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer

from .._basics import CodeLike, FieldLike, IntLike, Matrix, as_int, echelon, frozen


def field_order(q: FieldLike) -> int:
    """Return the order of a finite field that is given as itself or as its order."""
    order = int(q.order()) if isinstance(q, FiniteField) else as_int(q, "q")
    if not _is_prime_power(order):
        raise ValueError(f"there is no field with {order} elements: q must be a prime power")
    return order


def code_parameters(n: IntLike, k: IntLike, q: IntLike) -> tuple[int, int, int]:
    """Return the length, dimension and field order of a non-zero code."""
    return *length_and_dimension(n, k), field_order(q)


def length_and_dimension(n: IntLike, k: IntLike) -> tuple[int, int]:
    """Return the length and dimension of a non-zero code."""
    n, k = as_int(n, "n", minimum=1), as_int(k, "k", minimum=1)
    if k > n:
        raise ValueError(f"the dimension k = {k} exceeds the length n = {n}")
    return n, k


def generator_of(code: CodeLike, name: str) -> Matrix:
    """Return the echelon basis of a linear code or generator matrix whose symbols are field elements."""
    if hasattr(code, "symbol_size") and code.symbol_size() != 1:
        raise ValueError(f"the bounds count field elements, but the code's symbols have size {code.symbol_size()}")
    rows = code.generator_matrix() if isinstance(code, AbstractLinearCode) else code
    if not isinstance(rows, Matrix) or not isinstance(rows.base_ring(), FiniteField):
        raise TypeError(f"{name} must be a Sage linear code or a matrix over a finite field, not {type(code).__name__}")
    return frozen(echelon(rows)[0])


def ceiling(numerator: int, denominator: int) -> int:
    """Return the quotient, rounded up."""
    return -(-numerator // denominator)


def floor_log(value: int, q: int) -> int:
    """Return the largest exponent with q^exponent <= value, and 0 if there is none."""
    return int(Integer(max(value, 1)).exact_log(q))


@functools.lru_cache(maxsize=256)
def _is_prime_power(order: int) -> bool:
    return order > 1 and bool(Integer(order).is_prime_power())
