"""The values that a script may name, and the arithmetic on them.

Integers, strings, lists, field elements and polynomials are those of Python and Sage. The rest is here.
"""

from __future__ import annotations

import dataclasses
import functools
import math
import operator
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import RingElement

from .._basics import Element, Field, modulus_coefficients
from ._entries import Row, check_rectangular, gap_root, integer_element
from ._field_names import FieldName, agreed_field, conway_coefficients, field_of_order, root_of
from ._text import check_shape, quoted

Value: TypeAlias = Any  # an integer, a string, a list, a field element, a polynomial, or one of the classes here

VARIABLE = ZZ["x"].gen()
_GAP_NAME = "Z"
_LARGEST_BITS = 128
_OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class NotUnderstood(ValueError):
    """The expression has a meaning that only its own language knows."""


class Answer:
    """The unknown result of a question, such as a distance or a time."""


class Polynomials:
    """A ring of polynomials, which serves only to write a modulus."""


@dataclass(frozen=True)
class Domain:
    """A field of a script. In those of MATLAB and galois, an integer stands for its base-p digits."""

    name: FieldName
    has_digits: bool = False

    def generator(self, name: str = "a") -> Element:
        """Return the root of the modulus, which is Conway's polynomial if the script gives none."""
        if self.name.degree == 1:
            raise NotUnderstood
        modulus = self.name.modulus or conway_coefficients(self.name.build())
        return GF(self.name.order, name if name.isalpha() and name != _GAP_NAME else "a", modulus=list(modulus)).gen()


@dataclass(frozen=True)
class Space:
    """The vectors of a length, or the matrices of a shape."""

    domain: Domain
    width: int
    height: int | None = None


@dataclass(frozen=True, eq=False)
class Table:
    """A list of entries (``is_flat``), a matrix, a subspace or a code, with what the constructors around it say."""

    rows: list[Row]
    is_flat: bool = False
    domain: Domain | None = None
    scalars: tuple[Value, ...] = ()
    is_parity_check: bool | None = None
    is_code: bool = False
    scalar_order: int | None = None  # of an additive code
    symbol_size: int | None = None
    lift: int | None = None
    sources: frozenset[int] = frozenset()  # the numbers of the named tables that it was made from

    def but(self, **changes: Value) -> Table:
        """Return a changed copy."""
        return dataclasses.replace(self, **changes)

    def over(self, domain: Domain | None) -> Table:
        """Return the table with a field, which must agree with any that it has."""
        if domain is None or self.domain is None:
            return self.but(domain=domain or self.domain)
        return self.but(domain=Domain(agreed_field(self.domain.name, domain.name), self.domain.has_digits))

    def shaped(self, height: int | None, width: int | None) -> Table:
        """Return the matrix of this shape, from its rows or from one list of all entries."""
        place, cells = self.rows[0]
        if len(self.rows) > 1 or not self.is_flat:
            found = len(self.rows), len(cells)
            height, width = found[0] if height is None else height, found[1] if width is None else width
        else:
            height = len(cells) // max(width or 0, 1) if height is None else height
            width = len(cells) // max(height, 1) if width is None else width
        check_shape(height, width, place)
        if len(self.rows) == 1 and len(cells) == height * width:
            rows = [Row(place, cells[start : start + width]) for start in range(0, len(cells), width)]
            return self.but(rows=rows, is_flat=False)
        if (len(self.rows), len(cells)) != (height, width):
            raise ValueError(f"the entries do not fill a {height} x {width} matrix")
        return self.but(is_flat=False)

    def transposed(self) -> Table:
        """Return the transposed matrix."""
        check_rectangular(plain(self).rows)
        columns = zip(*(row.cells for row in self.rows), strict=True)
        return self.but(rows=[Row(self.rows[0].place, list(column)) for column in columns], is_flat=False)


def plain(value: Value) -> Table:
    """Return a list or a matrix, and refuse any other value."""
    if not isinstance(value, Table) or value.is_parity_check is not None or value.lift:
        raise NotUnderstood
    return value


def joined(parts: Sequence[Value], *, side_by_side: bool) -> Table:
    """Return the matrix with the rows, or the columns, of all the parts."""
    tables = list(map(plain, parts))
    if not tables or any(table.scalars != tables[0].scalars for table in tables):
        raise NotUnderstood
    heights, widths = [len(table.rows) for table in tables], [len(table.rows[0].cells) for table in tables]
    place = tables[0].rows[0].place
    if side_by_side:
        if len(set(heights)) > 1:
            raise ValueError(f"matrices of {min(heights)} and of {max(heights)} rows cannot stand side by side")
        check_shape(heights[0], sum(widths), place)
        for table in tables:
            check_rectangular(table.rows)
        pieces = zip(*(table.rows for table in tables), strict=True)
        rows = [Row(row[0].place, [cell for piece in row for cell in piece.cells]) for row in pieces]
    else:
        check_shape(sum(heights), widths[0], place)
        rows = [row for table in tables for row in table.rows]
    result = Table(rows, scalars=tables[0].scalars, sources=frozenset().union(*(table.sources for table in tables)))
    for domain in dict.fromkeys(table.domain for table in tables):
        result = result.over(domain)
    return result


def is_element(value: Value) -> bool:
    """Say whether a value lies in a finite field."""
    return isinstance(value, RingElement) and isinstance(value.parent(), FiniteField)


@functools.lru_cache(maxsize=64)
def gap_generator(name: FieldName) -> Element:
    """Return GAP's ``Z(q)``."""
    conway = conway_coefficients(name.build())
    return GF(name.order)(-conway[0]) if name.degree == 1 else GF(name.order, _GAP_NAME, modulus=list(conway)).gen()


def is_from_gap(field: Field) -> bool:
    """Say whether the elements of a field lie in every larger field, as GAP's do."""
    return bool(field.degree() == 1 or field.variable_name() == _GAP_NAME)


def smallest_field(fields: Sequence[Field]) -> FieldName:
    """Return the field that contains them all."""
    characteristics = sorted({int(field.characteristic()) for field in fields})
    if len(characteristics) > 1:
        raise ValueError(f"the entries mix fields of characteristic {characteristics[0]} and {characteristics[1]}")
    return field_of_order(characteristics[0], math.lcm(*(int(field.degree()) for field in fields)))


def carried(value: Value, field: Field) -> Element:
    """Return an integer of the prime field, or an element of any copy of the field, as an element of this copy."""
    if isinstance(value, int):
        return integer_element(field, str(value), as_digits=False)
    own = value.parent()
    if own is field:
        return value
    if is_from_gap(own):
        root = gap_root(field, FieldName(int(own.characteristic()), int(own.degree())))
    elif own.order() == field.order():
        root = root_of(field, tuple(modulus_coefficients(own) or ()))
    else:
        raise ValueError(f"{quoted(value)} is not an element of GF({field.order()})")
    return field(int(value)) if own.degree() == 1 else field(value.polynomial()(root))


def calculated(sign: str, left: Value, right: Value) -> Value:
    """Return the sum, product, quotient or power of integers, polynomials or field elements."""
    if not all(isinstance(value, int | Polynomial) or is_element(value) for value in (left, right)):
        raise NotUnderstood
    try:
        if sign == "^":
            return _power(left, right)
        if sign not in _OPERATIONS:
            if not isinstance(left, int) or not isinstance(right, int) or sign not in ("%", "mod", "//", "div"):
                return Answer()
            return left % right if sign in ("%", "mod") else left // right
        if fields := [value.parent() for value in (left, right) if is_element(value)]:
            if isinstance(left, Polynomial) or isinstance(right, Polynomial):
                # GAP writes the coefficients of a polynomial as field elements.
                if any(field.degree() > 1 for field in fields):
                    raise NotUnderstood
                left, right = (int(value) if is_element(value) else value for value in (left, right))
            else:
                named = [field for field in fields if not is_from_gap(field)]
                field = named[0] if named else gap_generator(smallest_field(fields)).parent()
                return _OPERATIONS[sign](carried(left, field), carried(right, field))
        if sign == "/":
            return left // right if type(left) is type(right) is int and left % right == 0 else Answer()
        return _bounded(_OPERATIONS[sign](left, right))
    except ZeroDivisionError:
        raise ValueError("this divides by zero") from None


def _power(base: Value, exponent: Value) -> Value:
    if not isinstance(exponent, int):
        raise NotUnderstood
    if is_element(base):
        if not base and exponent < 1:
            raise ZeroDivisionError
        return base ** (exponent % (int(base.parent().order()) - 1)) if base else base
    if exponent < 0:
        return Answer()
    if exponent > _LARGEST_BITS:
        raise ValueError(f"the exponent {quoted(exponent)} is past the limit of {_LARGEST_BITS}")
    return _bounded(base**exponent) if isinstance(base, int) or base.degree() * exponent <= _LARGEST_BITS else Answer()


def _bounded(value: Value) -> Value:
    numbers = [value] if isinstance(value, int) else [int(coefficient) for coefficient in value.list()]
    if len(numbers) > _LARGEST_BITS or any(number.bit_length() > _LARGEST_BITS for number in numbers):
        raise ValueError(f"a number or a degree is past the limit of {_LARGEST_BITS} bits")
    return value
