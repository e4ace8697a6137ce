"""Check the EII codes and positions that users pass."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from .._basics import Code, IntLike, as_int, is_iterable
from ._eii import EIICode
from ._product import EIIProductCode


def as_eii_code(code: Code) -> EIICode:
    """Return the argument if it is an EII code."""
    if not isinstance(code, EIICode):
        raise TypeError(f"code must be an EII code, not {type(code).__name__}")
    return code


def as_indices(code: EIICode, positions: Iterable[IntLike | Sequence[IntLike]]) -> tuple[int, ...]:
    """Return positions, each an index or a (row, column) pair, as indices into a word."""
    m, n = code.array_shape()
    indices = []
    for position in positions:
        if is_iterable(position):
            pair = [as_int(number, "a row or column") for number in position]  # type: ignore[union-attr]
            if len(pair) != 2 or not (0 <= pair[0] < m and 0 <= pair[1] < n):
                raise ValueError(f"the position {position} is no (row, column) pair of the {m} x {n} array")
            position = pair[0] * n + pair[1]
        index = as_int(position, "a position", minimum=0)
        if index >= m * n:
            raise ValueError(f"the position {index} is outside a word of length {m * n}")
        indices.append(index)
    return tuple(indices)


def as_product_code(code: EIICode) -> EIIProductCode:
    """Return the argument if the iterative decoder applies to it."""
    if not isinstance(code, EIIProductCode):
        raise ValueError(f'the "Iterative" decoder needs a product code (an EIIProductCode), not the {code}')
    return code
