"""Check the components of Definition 9 and arrange them into levels."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sage.coding.linear_code import AbstractLinearCode

from .._basics import Code, Field, IntLike, Matrix, as_int, field_name, frozen, is_iterable, rank, stack
from ..families import AdditiveCode, ComponentCode, as_component, relative_degree, whole_space
from ._u_vector import UVector


@dataclass(frozen=True, eq=False, repr=False)
class Level:
    """
    Level i of an EII code. Its arrays are ``X * row_generator`` for the m x w arrays X of ``vertical_code``.

    - ``row_code`` -- the horizontal code C_i
    - ``vertical_code`` -- V_(t-1-i) as an :class:`AdditiveCode` of symbol size w = u_(i+1) - u_i
    - ``columns`` -- the w columns in which a row of this level shows its symbol
    - ``row_generator`` -- the w x n matrix that sends a symbol to its row, a word of C_i
    """

    row_code: ComponentCode
    vertical_code: AdditiveCode
    columns: tuple[int, ...]
    row_generator: Matrix

    def __repr__(self) -> str:
        return f"Level on columns {self.columns}: {self.row_code}, {self.vertical_code}"


def as_code_list(codes: Iterable[Code], name: str) -> list[Code]:
    """Return a sequence of components as a list. A code is iterable too, and must not be taken for one."""
    if isinstance(codes, AbstractLinearCode) or not is_iterable(codes):
        raise TypeError(f"{name} must be a list of codes, one for each level, not {type(codes).__name__}")
    return list(codes)


def horizontal_components(u: Iterable[IntLike], horizontal: list[Code]) -> tuple[UVector, list[ComponentCode]]:
    """Return u and the checked codes C_0, ..., C_(t-1)."""
    if not horizontal:
        raise ValueError("horizontal must hold at least one code")
    chain = [as_component(code, f"the horizontal code C_{i}") for i, code in enumerate(horizontal)]
    field, n = chain[0].base_ring(), int(chain[0].length())
    for i, code in enumerate(chain):
        require_field(code, field, f"the horizontal code C_{i}")
        if code.length() != n:
            raise ValueError(f"the horizontal code C_{i} has length {code.length()}, expected n = {n} like C_0")
    vector = UVector(u, n, levels=len(chain))
    expected = [n - value for value in vector.values()[:-1]]
    found = [int(code.dimension()) for code in chain]
    for i, (dimension, wanted) in enumerate(zip(found, expected, strict=True)):
        if dimension != wanted:
            hint = "; the horizontal codes are in reverse order, C_0 is the largest" * (found[::-1] == expected)
            raise ValueError(
                f"the horizontal code C_{i} has dimension {dimension}, expected n - u_{i} = {wanted}{hint}"
            )
    require_nested(chain, "horizontal", "C")
    return vector, chain


def require_field(code: Code, field: Field, name: str) -> None:
    """Raise unless the code is over this very field."""
    if code.base_ring() is not field:
        raise ValueError(f"{name} is over the field {field_name(code.base_ring())}, expected {field_name(field)}")


def require_nested(chain: Sequence[ComponentCode], direction: str, letter: str) -> None:
    """Raise unless each code contains the next."""
    for i in range(1, len(chain)):
        checks = [code.parity_check_matrix() for code in chain[i - 1 : i + 1]]
        if rank(stack(chain[i].base_ring(), chain[i].length(), checks)) > checks[1].nrows():
            raise ValueError(f"the {direction} codes are not nested: {letter}_{i} is not a subcode of {letter}_{i - 1}")


def vertical_components(u: UVector, field: Field, vertical: list[Code]) -> list[AdditiveCode]:
    """Return the checked codes V_0, ..., V_(t-1) as additive codes."""
    if len(vertical) != u.levels():
        raise ValueError(f"expected {u.levels()} vertical codes, one for each horizontal code, not {len(vertical)}")

    def convert(codes: list[Code]) -> list[AdditiveCode]:
        return [_as_vertical(code, index, u, field) for index, code in enumerate(codes)]

    try:
        return convert(vertical)
    except ValueError as error:
        try:
            convert(vertical[::-1])
        except (ValueError, TypeError):
            raise error from None
        raise ValueError(f"{error}; the vertical codes are in reverse order, V_0 pairs with C_(t-1)") from None


def _as_vertical(code: Code, index: int, u: UVector, field: Field) -> AdditiveCode:
    name, level, m = f"the vertical code V_{index}", u.levels() - 1 - index, len(u)
    width, size = u.widths()[level], m - u.tail_sums()[level + 1]
    if code is None:
        name += " (None, the whole space)"
        code = whole_space(field, m)
    if not isinstance(code, AdditiveCode):
        code = _repeated(as_component(code, name), name, field, width)
    require_field(code, field, name)
    if code.symbol_size() != width:
        raise ValueError(f"{name} has symbol size {code.symbol_size()}, expected u_{level + 1} - u_{level} = {width}")
    if code.symbol_count() != m:
        raise ValueError(f"{name} has length {code.symbol_count()}, expected m = {m}, the length of u")
    if code.dimension() != size * width:
        found = code.dimension() / width
        raise ValueError(f"{name} has dimension {found} in symbols, expected m - ŝ_{level + 1} = {size}")
    return code


def _repeated(code: ComponentCode, name: str, field: Field, width: int) -> AdditiveCode:
    other = code.base_ring()
    degree = relative_degree(other, field)
    # Two moduli of one degree are a slip more often than a wish; from_linear_code() serves the wish.
    if degree is None or (degree == 1 and field.degree() > 1 and other.modulus() != field.modulus()):
        raise ValueError(f"{name} is over the field {field_name(other)}, expected {field_name(field)} or an extension")
    if width % degree:
        raise ValueError(
            f"{name} is over the field GF({other.order()}), whose degree {degree} over GF({field.order()}) "
            f"does not divide the symbol size {width}"
        )
    return AdditiveCode.from_linear_code(code, field, copies=width // degree)


def as_zero_columns(columns: Iterable[IntLike] | None, u: UVector, smallest: ComponentCode) -> tuple[int, ...]:
    """Return the n - u_t columns that are zero in every array."""
    pivots, count = smallest.information_set(), u.array_shape()[1] - u.values()[-1]
    if columns is None:
        return pivots[:count]
    chosen = tuple(sorted(as_int(column, "every zero column") for column in columns))
    if len(chosen) != count or len(set(chosen) & set(pivots)) != count:
        raise ValueError(f"zero_columns must be n - u_t = {count} of the pivots {pivots} of C_(t-1), not {chosen}")
    return chosen


def arrange(
    horizontal: list[ComponentCode], vertical: list[AdditiveCode], zero_columns: tuple[int, ...]
) -> tuple[Level, ...]:
    """Give each level the pivots of its horizontal code that the next smaller code lacks."""
    levels = []
    taken = [*(code.information_set() for code in horizontal[1:]), zero_columns]
    for row_code, vertical_code, inner in zip(horizontal, reversed(vertical), taken, strict=True):
        own = {row: pivot for row, pivot in enumerate(row_code.information_set()) if pivot not in inner}
        generator = frozen(row_code.generator_matrix().matrix_from_rows(list(own)))
        levels.append(Level(row_code, vertical_code, tuple(own.values()), generator))
    return tuple(levels)
