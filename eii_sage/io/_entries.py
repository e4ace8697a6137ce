"""Turn the text of entries into field elements. Nothing is evaluated as code, and nothing is reduced silently."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from sage.matrix.constructor import matrix

from .._basics import Element, Field, Matrix, element_from_integer
from ._field_names import FieldName, conway_coefficients, field_of_order, root_of
from ._text import MAX_ENTRY_LENGTH, check_shape, quoted

_NUMBER = re.compile(r"[+-]?[0-9]{1,40}(?:\.[0-9]{0,40})?(?:[eE][+-]?[0-9]{1,2})?")
_HEXADECIMAL = re.compile(r"0[xX][0-9a-fA-F]{1,32}")
_NAME = r"(?:\$|[^\W\d]\w*)(?:\.1)?"
_GAP_ROOT = r"Z\(([0-9]{1,30})(?:[,^]([0-9]{1,9}))?\)"
_FACTOR = re.compile(rf"([0-9]+)|(?:{_GAP_ROOT}|({_NAME}))(?:\^(-?[0-9]+))?")
_USUAL_GENERATORS = re.compile(r"[abcgtuvwxyzαβζω]|alpha|beta|omega|zeta|z[0-9]+|(?:\$|\w+)\.1")


class Row(NamedTuple):
    """The cells of one row, and where a message should point. A cell is text, or an element that a script defined."""

    place: str
    cells: list[Any]


def whole_number(cell: str) -> int | None:
    """Return the integer that a cell spells, as ``3``, ``3.0``, ``3.0e+00`` or ``0x03``, or ``None``."""
    if not _NUMBER.fullmatch(cell):
        return int(cell, 16) if _HEXADECIMAL.fullmatch(cell) else None
    numerator, denominator = Decimal(cell).as_integer_ratio()
    return numerator if denominator == 1 else None


def split_on_spaces(text: str) -> list[str]:
    """Split a row such as ``1 a + 1 -1``: an operator with a space on both sides joins its neighbours."""
    return re.sub(r" ([-+*^]) ", r"\1", " ".join(text.split())).split()


def _terms(cell: str) -> list[tuple[int, list[re.Match[str]]]] | None:
    """Return the sign and the factors of each term of a sum of products, or ``None`` for any other text."""
    if len(cell) > MAX_ENTRY_LENGTH:
        return None
    terms = []
    cell = re.sub(r"(?<![\w^])([0-9]+)(?=[αx])(?!x[0-9a-fA-F])", r"\1*", cell)  # galois prints 2α
    for term in re.split(r"(?<=[^^])(?=[+-])", re.sub(r"\s*([-+*^(),])\s*", r"\1", cell.replace("**", "^"))):
        sign, product = (term[0], term[1:]) if term.startswith(("+", "-")) else ("+", term)
        factors = [_FACTOR.fullmatch(factor) for factor in product.split("*")]
        if None in factors:
            return None
        terms.append((-1 if sign == "-" else 1, [factor for factor in factors if factor]))
    return terms


def _factors(cell: str) -> list[re.Match[str]]:
    return [] if _NUMBER.fullmatch(cell) else [factor for _, factors in _terms(cell) or () for factor in factors]


def names_in(cell: str) -> set[str]:
    """Return the names, such as ``a`` or ``F.1``, that an entry uses."""
    return {factor[4] for factor in _factors(cell) if factor[4]}


def gap_subfields(cell: str) -> list[FieldName]:
    """Return the fields whose generators ``Z(q)`` an entry uses."""
    return [field_of_order(int(factor[2]), int(factor[3] or 1)) for factor in _factors(cell) if factor[2]]


def is_generator_name(name: str, field: FieldName | None) -> bool:
    """Say whether a name may stand for the generator. Any other word is more likely a slip or a label."""
    own_name = field is not None and field.field is not None and name == field.field.variable_name()
    return own_name or bool(_USUAL_GENERATORS.fullmatch(name))


def is_entry(cell: str, field: FieldName | None) -> bool:
    """Say whether a cell is a number, or is written with a usual name of the generator."""
    if cell == "." or (cell.isascii() and cell.isdigit()) or whole_number(cell) is not None:
        return True
    return is_symbolic(cell) and all(is_generator_name(name, field) for name in names_in(cell))


def is_symbolic(cell: str) -> bool:
    """Say whether an entry is written with a generator."""
    return any(not factor[1] for factor in _factors(cell))


def integer_element(field: Field, cell: str, *, as_digits: bool) -> Element:
    """Read an integer: the base-p digits of a polynomial if ``as_digits``, else an element of the prime field."""
    number = 0 if cell == "." else whole_number(cell)
    p, q = int(field.characteristic()), int(field.order())
    if cell in ("...", "…"):
        raise ValueError("the printout leaves out entries here; print the whole matrix, or save it with numpy.save")
    if number is None or (q > 1000 and re.fullmatch(r"[0-9]{1,3}\.000", cell) and number):
        raise ValueError(f"{quoted(cell)} is not an element of GF({q})" if cell else "the entry is missing")
    if as_digits and q > p:
        if not 0 <= number < q:
            hint = "; if the entries are exponents, give --entries exponents" if number < 0 else ""
            raise ValueError(f"{number} is outside the field GF({q}), whose entries are 0 to {q - 1}{hint}")
        return element_from_integer(field, number)
    if abs(number) >= p:
        reason = f"GF({q}), whose entries are 0 to {q - 1}" if q == p else f"GF({p}), where this notation puts integers"
        raise ValueError(f"{number} is outside the field {reason}")
    return field(number)


def symbolic_element(field: Field, cell: str, names: Mapping[str, Element]) -> Element:
    """Read an integer of the prime field, or a sum of products of such integers, known names and GAP's ``Z(q)``."""
    if not is_symbolic(cell):
        return integer_element(field, cell, as_digits=False)
    total = field.zero()
    for sign, factors in _terms(cell) or ():
        product = field(sign)
        for factor in factors:
            if factor[1]:
                product *= integer_element(field, factor[1], as_digits=False)
                continue
            if factor[4] and factor[4] not in names:
                raise ValueError(f"{quoted(cell)} is not an element of GF({field.order()})")
            base = names[factor[4]] if factor[4] else gap_root(field, gap_subfields(factor[0])[0])
            exponent = int(factor[5] or 1)
            if base == 0 and exponent < 1:
                raise ValueError(f"{quoted(cell)} divides by zero")
            product *= base ** (exponent % (int(field.order()) - 1)) if base else base
        total += product
    return total


def power_element(root: Element, cell: str, largest: int) -> Element:
    """Read an exponent of a primitive element, with -1 for zero."""
    exponent = whole_number(cell)
    if exponent is None or not -1 <= exponent <= largest:
        raise ValueError(
            f"{quoted(cell)} is outside the field GF({root.parent().order()}), whose exponents are 0 to {largest}, "
            f"with -1 for zero"
        )
    return root.parent().zero() if exponent == -1 else root**exponent


def gap_root(field: Field, subfield: FieldName) -> Element:
    """Return GAP's ``Z(q)`` for a subfield."""
    if subfield.characteristic != field.characteristic() or field.degree() % subfield.degree:
        raise ValueError(f"Z({subfield.order}) is outside the field GF({field.order()})")
    return root_of(field, conway_coefficients(field)) ** ((int(field.order()) - 1) // (subfield.order - 1))


def distinct_cells(rows: Iterable[Row]) -> list[Any]:
    """Return each different cell once, in the order of the file."""
    cells: dict[str, None] = {}
    for row in rows:
        cells.update(dict.fromkeys(row.cells))
    return list(cells)


def check_rectangular(rows: Sequence[Row]) -> None:
    """Refuse rows of different lengths, and shapes past the limits."""
    if not rows:
        raise ValueError("the file holds no rows of a matrix")
    first = rows[0]
    for row in rows:
        if len(row.cells) != len(first.cells):
            raise ValueError(
                f"{row.place}: the rows are ragged: this one has {len(row.cells)} entries, "
                f"and the one at {first.place} has {len(first.cells)}"
            )
    check_shape(len(rows), len(first.cells), first.place)


def build_matrix(field: Field, rows: Sequence[Row], read: Callable[[Any], Element]) -> Matrix:
    """Return the Sage matrix of the rows. Each different cell is read once."""
    check_rectangular(rows)
    elements: dict[str, Element] = {}
    for row in rows:
        for cell in dict.fromkeys(row.cells):
            if cell not in elements:
                try:
                    elements[cell] = read(cell)
                except ValueError as error:
                    raise ValueError(f"{row.place}, entry {row.cells.index(cell) + 1}: {error}") from None
    return matrix(field, len(rows), len(rows[0].cells), [elements[cell] for row in rows for cell in row.cells])


def matrix_with(field: Field, height: int, width: int, entries: Mapping[tuple[int, int], Element]) -> Matrix:
    """Return the dense Sage matrix that has the listed entries."""
    result = matrix(field, height, width)
    for position, element in entries.items():
        result[position] = element
    return result
