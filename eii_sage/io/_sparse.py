"""The sparse formats: MatrixMarket with the field line of MTXE, and alist."""

from __future__ import annotations

import functools
import itertools
import re
from collections.abc import Callable, Iterator
from typing import Any

from sage.matrix.constructor import matrix

from .._basics import Field
from ._entries import integer_element, whole_number
from ._field_names import FieldName, agreed_field, conway_coefficients, field_line, parse_polynomial, root_of
from ._parsed import Parsed
from ._text import check_shape, numbered_lines, quoted, without_comments

_BANNER = re.compile(
    r"\s*%+MatrixMarket\s+matrix\s+(coordinate|array)\s+(integer|real|pattern)\s+(general|symmetric|skew-symmetric)\b",
    re.I,
)
_BINARY = FieldName(2, 1)
_Lines = list[tuple[int, list[str]]]


def _word_lines(text: str) -> _Lines:
    return [(number, re.findall(r"[^\s,;]+", line)) for number, line in numbered_lines(without_comments(text))]


def _naturals(number: int, words: list[str]) -> list[int]:
    for word in words:
        if not re.fullmatch(r"[0-9]{1,30}", word):
            raise ValueError(f"line {number}: {quoted(word)} is not a count or a position")
    return [int(word) for word in words]


def _dense(field: Field, height: int, width: int, entries: dict[tuple[int, int], Any]) -> Any:
    result = matrix(field, height, width)
    for position, element in entries.items():
        result[position] = element
    return result


def is_matrix_market(text: str) -> bool:
    """Say whether the text has the banner of MatrixMarket."""
    return bool(re.search(r"(?im)^[ \t]*%+MatrixMarket\s", text[:2000]))


def read_matrix_market(text: str, given: FieldName | None) -> Parsed:
    """Read a MatrixMarket file, with the field and the notation of its MTXE field line."""
    banner = _BANNER.search(text[:2000])
    if not banner or banner[1].lower() + banner[2].lower() == "arraypattern":
        raise ValueError(
            "line 1: the banner must read '%%MatrixMarket matrix', then coordinate or array, then integer, real or "
            "pattern, then general, symmetric or skew-symmetric; the complex files of quantum codes are not read"
        )
    layout, kind, symmetry = (word.lower() for word in banner.groups())
    lines = _word_lines(text)
    if not lines or len(lines[0][1]) != (3 if layout == "coordinate" else 2):
        place = f"line {lines[0][0]}" if lines else "the end of the file"
        raise ValueError(f"{place}: expected the size line: rows, columns and, for coordinates, the number of entries")
    (size_line, size), lines = lines[0], lines[1:]
    height, width, *promised = _naturals(size_line, size)
    check_shape(height, width, f"line {size_line}")
    if symmetry != "general" and height != width:
        raise ValueError(f"line {size_line}: a {symmetry} matrix must be square")
    diagonal = {"general": None, "symmetric": 0, "skew-symmetric": 1}[symmetry]
    in_array = height * width if diagonal is None else (height - diagonal) * (height - diagonal + 1) // 2
    if (count := promised[0] if promised else in_array) != len(lines):
        raise ValueError(f"line {size_line}: the header promises {count} entries, but {len(lines)} follow")

    cells = list(_coordinates(lines, height, width, kind) if promised else _columns(lines, height, width, diagonal))
    parsed = Parsed(None, "MatrixMarket")
    field, read = _notation(text, given, {cell for _, _, cell in cells}, kind, parsed)
    read = functools.cache(read)
    entries: dict[tuple[int, int], Any] = {}
    for number, (row, column), cell in cells:
        try:
            if (row, column) in entries:
                raise ValueError(f"position ({row + 1}, {column + 1}) is listed twice")
            entries[row, column] = read(cell)
        except ValueError as error:
            raise ValueError(f"line {number}: {error}") from None
        if diagonal is not None and row != column:
            entries[column, row] = -read(cell) if diagonal else read(cell)
    parsed.matrix = _dense(field, height, width, entries)
    return parsed


def _coordinates(lines: _Lines, height: int, width: int, kind: str) -> Iterator[tuple[int, tuple[int, int], str]]:
    for number, words in lines:
        if len(words) != (2 if kind == "pattern" else 3):
            raise ValueError(f"line {number}: expected a row, a column{'' if kind == 'pattern' else ' and a value'}")
        row, column = _naturals(number, words[:2])
        if not (1 <= row <= height and 1 <= column <= width):
            raise ValueError(
                f"line {number}: ({row}, {column}) is outside the {height} x {width} matrix, counted from 1"
            )
        yield number, (row - 1, column - 1), "1" if kind == "pattern" else words[2]


def _columns(
    lines: _Lines, height: int, width: int, diagonal: int | None
) -> Iterator[tuple[int, tuple[int, int], str]]:
    positions = ((i, j) for j in range(width) for i in range(0 if diagonal is None else j + diagonal, height))
    for (number, words), position in zip(lines, positions, strict=True):
        if len(words) != 1:
            raise ValueError(f"line {number}: expected one value")
        yield number, position, words[0]


def _notation(
    text: str, given: FieldName | None, cells: set[str], kind: str, parsed: Parsed
) -> tuple[Any, Callable[[str], Any]]:
    """Return the field and the reader of values."""
    stated, records = field_line(text)
    values = {whole_number(cell) for cell in cells}
    if stated is None and re.search(r"(?im)^[ \t]*%+[ \t]*Field:", text):
        raise ValueError("the field line names an unknown field; write it as in '% Field: GF(4)'")
    if stated is None and given is None and values <= {0, 1}:
        stated = _BINARY
        parsed.notes.append("the file has no field line, which in MTXE means GF(2)")
    name = agreed_field(stated, given)
    primitive = name.with_modulus(parse_polynomial(records["primitivep"])) if "primitivep" in records else None
    field = (primitive if primitive and not name.modulus else name).build()

    notation = records.get("format", "PowerInt" if name.degree > 1 else "AdditiveInt").lower()
    if kind == "pattern" or (stated is None and name.degree > 1 and values == {1}):
        notation = "additiveint"
    elif stated is None and name.degree > 1:
        raise ValueError(
            f"without a field line, values over GF({name.order}) may be exponents or coefficients; add the second line "
            f"'% Field: GF({name.order}) Format: PowerInt', or the same with VectorInt"
        )
    if notation == "vectorint" and primitive:
        agreed_field(primitive, name)
    if notation in ("additiveint", "vectorint"):
        return field, lambda cell: integer_element(field, cell, as_digits=notation == "vectorint")
    if notation != "powerint":
        raise ValueError(
            f"the field line's format {quoted(records['format'])} is not AdditiveInt, PowerInt or VectorInt"
        )
    root = root_of(field, (primitive and primitive.modulus) or conway_coefficients(field))
    parsed.notes.append(f"values were read as exponents of {root}, with -1 for zero")

    def power(cell: str) -> Any:
        exponent = whole_number(cell)
        if exponent is None or not -1 <= exponent <= name.order - 2:
            raise ValueError(
                f"{quoted(cell)} is outside the field GF({name.order}), whose exponents are 0 to {name.order - 2}, "
                f"with -1 for zero"
            )
        return field.zero() if exponent == -1 else root**exponent

    return field, power


def is_alist(text: str) -> bool:
    """Say whether the first four lines have the lengths of an alist's, which no table of rows has."""
    lines = [words for _, words in _word_lines("\n".join(without_comments(text).lstrip().split("\n", 20)[:20]))]
    lines = list(itertools.dropwhile(lambda words: not words[0].isdigit(), lines))[:4]
    if len(lines) < 4 or len(lines[0]) not in (2, 3) or len(lines[1]) != 2:
        return False
    return lines[0][:2] == [str(len(lines[2])), str(len(lines[3]))] != ["2", "2"]


def read_alist(text: str, given: FieldName | None) -> Parsed:
    """Read a binary alist, padded or not, and check its lists of columns against its lists of rows."""
    lines = list(itertools.dropwhile(lambda line: not line[1][0].isdigit(), _word_lines(text)))
    if not lines or len(lines[0][1]) not in (2, 3):
        raise ValueError("line 1: an alist starts with its numbers of columns and rows")
    first = lines[0][0]
    width, height, *order = _naturals(*lines[0])
    check_shape(height, width, f"line {first}")
    if order not in ([], [2]):
        raise ValueError(
            f"line {first}: alists over GF({order[0]}) are not read, as their notations for entries differ"
        )
    numbers = ((number, value) for number, words in lines[1:] for value in _naturals(number, words))
    weights = [value for _, value in itertools.islice(numbers, 2 + width + height)][2:]
    if len(weights) < width + height:
        raise ValueError(f"line {lines[-1][0]}: the alist ends within its weights")
    positions = ((number, value) for number, value in numbers if value)

    def lists(counts: list[int], limit: int, what: str) -> dict[tuple[int, int], int]:
        found: dict[tuple[int, int], int] = {}
        for index, count in enumerate(counts):
            for _ in range(count):
                number, value = next(positions, (lines[-1][0], 0))
                if not value:
                    raise ValueError(f"line {number}: the alist ends within {what} {index + 1}")
                if value > limit or (index, value - 1) in found:
                    raise ValueError(
                        f"line {number}: {value} is repeated in {what} {index + 1}, or larger than {limit}"
                    )
                found[index, value - 1] = number
        return found

    by_column = {(row, column): line for (column, row), line in lists(weights[:width], height, "column").items()}
    by_row = lists(weights[width:], width, "row")
    if extra := next(positions, None):
        raise ValueError(f"line {extra[0]}: the alist goes on after its last row")
    if differences := by_column.keys() ^ by_row.keys():
        row, column = min(differences)
        raise ValueError(
            f"line {(by_column | by_row)[row, column]}: the lists of columns and of rows disagree "
            f"on row {row + 1}, column {column + 1}"
        )
    field = (given or _BINARY).build()
    parsed = Parsed(_dense(field, height, width, dict.fromkeys(by_row, field.one())), "alist", is_parity_check=True)
    if height > width:
        parsed.doubts.append(f"the alist has {height} rows and only {width} columns, so it may be transposed")
    return parsed
