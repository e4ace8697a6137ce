"""Check the parameters of a linear code."""

from __future__ import annotations

import functools

from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer

from .._basics import Code, CodeLike, FieldLike, IntLike, as_code_like, as_int, is_foreign_array, is_iterable
from ..distance import Subspace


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


def as_linear_code(code: CodeLike, field: FieldLike | None = None, name: str = "code") -> Code:
    """Return a non-zero code whose symbols are field elements, from itself or from a generator matrix in any form."""
    if not (isinstance(code, AbstractLinearCode) or is_iterable(code) or is_foreign_array(code)):
        raise TypeError(f"{name} must be a Sage linear code or a generator matrix, not {type(code).__name__}")
    code = as_code_like(code, field, name)
    if hasattr(code, "symbol_size") and code.symbol_size() != 1:
        raise ValueError(f"the bounds count field elements, but the code's symbols have size {code.symbol_size()}")
    space = None if isinstance(code, AbstractLinearCode) else Subspace.of(code)
    if (code.dimension() if space is None else space.dimension) == 0:
        raise ValueError(f"{name} is the zero code, which has no distance")
    return code if space is None else LinearCode(space.generator)


def ceiling(numerator: int, denominator: int) -> int:
    """Return the quotient, rounded up."""
    return -(-numerator // denominator)


def floor_log(value: int, q: int) -> int:
    """Return the largest exponent with q^exponent <= value, and 0 if there is none."""
    return int(Integer(max(value, 1)).exact_log(q))


@functools.lru_cache(maxsize=256)
def _is_prime_power(order: int) -> bool:
    return order > 1 and bool(Integer(order).is_prime_power())
