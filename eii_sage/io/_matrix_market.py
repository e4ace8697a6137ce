"""MatrixMarket, with the field line of MTXE."""

from __future__ import annotations

import functools
import re
from collections.abc import Callable, Iterator

from .._basics import Element, Field
from ._entries import integer_element, matrix_with, power_element, whole_number
from ._field_names import BINARY, FieldName, agreed_field, conway_coefficients, parse_field, parse_polynomial, root_of
from ._parsed import Options, Parsed
from ._remarks import claims_in
from ._sparse import WordLines, naturals, word_lines
from ._text import Line, check_shape, comments, line_of, quoted

_BANNER = re.compile(
    r"\s*%+MatrixMarket\s+matrix\s+(coordinate|array)\s+(integer|real|pattern)\s+(general|symmetric|skew-symmetric)\b",
    re.I,
)
_START = re.compile(r"(?im)^[ \t]*%+MatrixMarket\s")
_FIELD_LINE = re.compile(r'^[ \t"]*(?:#|%|//)+[ \t]*Field:[ \t]*((?:GF\(|[0-9])[^\n]*)', re.MULTILINE | re.I)
_TRAILING_WORDS = re.compile(r"(?<=[\w)]),? +[A-Za-z]{2}.*")
_FORMATS = {"digits": "vectorint", "exponents": "powerint"}


def is_matrix_market(text: str) -> bool:
    """Say whether the text has the banner of MatrixMarket."""
    return bool(_START.search(text[:2000]))


def read_matrix_market(text: str, options: Options) -> Parsed:
    """Read a MatrixMarket file, with the field and the notation of its MTXE field line."""
    banner = _BANNER.search(text[:2000])
    if not banner or banner[1].lower() + banner[2].lower() == "arraypattern":
        raise ValueError(
            "line 1: the banner must read '%%MatrixMarket matrix', then coordinate or array, then integer, real or "
            "pattern, then general, symmetric or skew-symmetric; the complex files of quantum codes are not read"
        )
    starts = list(_START.finditer(text))
    if len(starts) > 1 and word_lines(text[: starts[1].start()]):
        raise ValueError(
            f"line {line_of(text, starts[1].start())}: a second matrix starts here; give each its own file"
        )
    layout, kind, symmetry = (word.lower() for word in banner.groups())
    lines = word_lines(text)
    if not lines or len(lines[0][1]) != (3 if layout == "coordinate" else 2):
        place = f"line {lines[0][0]}" if lines else "the end of the file"
        raise ValueError(f"{place}: expected the size line: rows, columns and, for coordinates, the number of entries")
    (size_line, size), lines = lines[0], lines[1:]
    height, width, *promised = naturals(size_line, size)
    check_shape(height, width, f"line {size_line}")
    if symmetry != "general" and height != width:
        raise ValueError(f"line {size_line}: a {symmetry} matrix must be square")
    diagonal = {"general": None, "symmetric": 0, "skew-symmetric": 1}[symmetry]
    in_array = height * width if diagonal is None else (height - diagonal) * (height - diagonal + 1) // 2
    if (count := promised[0] if promised else in_array) != len(lines):
        raise ValueError(f"line {size_line}: the header promises {count} entries, but {len(lines)} follow")

    cells = list(_coordinates(lines, height, width, kind) if promised else _columns(lines, height, width, diagonal))
    # PrimitiveP(x) belongs to the exponents, and is no claim on the modulus.
    remarks = (Line(number, re.sub(r"(?i)PrimitiveP\(x\):[-+*^\dx ]*", "", line)) for number, line in comments(text))
    parsed = Parsed("MatrixMarket", claims_in(remarks))
    field, read = _notation(text, options, {cell for _, _, cell in cells}, kind, parsed)
    read = functools.cache(read)
    entries: dict[tuple[int, int], Element] = {}
    for number, (row, column), cell in cells:
        try:
            if (row, column) in entries:
                raise ValueError(f"position ({row + 1}, {column + 1}) is listed twice")
            entries[row, column] = read(cell)
        except ValueError as error:
            raise ValueError(f"line {number}: {error}") from None
        if diagonal is not None and row != column:
            entries[column, row] = -read(cell) if diagonal else read(cell)
    parsed.matrix = matrix_with(field, height, width, entries)
    return parsed


def _coordinates(lines: WordLines, height: int, width: int, kind: str) -> Iterator[tuple[int, tuple[int, int], str]]:
    for number, words in lines:
        if len(words) != (2 if kind == "pattern" else 3):
            raise ValueError(f"line {number}: expected a row, a column{'' if kind == 'pattern' else ' and a value'}")
        row, column = naturals(number, words[:2])
        if not (1 <= row <= height and 1 <= column <= width):
            raise ValueError(
                f"line {number}: ({row}, {column}) is outside the {height} x {width} matrix, counted from 1"
            )
        yield number, (row - 1, column - 1), "1" if kind == "pattern" else words[2]


def _columns(
    lines: WordLines, height: int, width: int, diagonal: int | None
) -> Iterator[tuple[int, tuple[int, int], str]]:
    positions = ((i, j) for j in range(width) for i in range(0 if diagonal is None else j + diagonal, height))
    for (number, words), position in zip(lines, positions, strict=True):
        if len(words) != 1:
            raise ValueError(f"line {number}: expected one value")
        yield number, position, words[0]


def _notation(
    text: str, options: Options, cells: set[str], kind: str, parsed: Parsed
) -> tuple[Field, Callable[[str], Element]]:
    """Return the field and the reader of values."""
    stated, records = _field_line(text)
    values = {whole_number(cell) for cell in cells}
    if stated is None and re.search(r"(?im)^[ \t]*%+[ \t]*Field:", text):
        raise ValueError("the field line names an unknown field; write it as in '% Field: GF(4)'")
    is_unsaid = stated is None and options.field is None and not parsed.claims.firm("field")
    if is_unsaid and values <= {0, 1}:
        stated = BINARY
        parsed.notes.append("the file has no field line, which in MTXE means GF(2)")
    name = parsed.claims.field(stated, options.field)
    primitive = name.with_modulus(parse_polynomial(records["primitivep"])) if "primitivep" in records else None
    field = (primitive if primitive and not name.modulus else name).build()

    asked = _FORMATS.get(options.entries or "")
    notation = records.get("format", asked or ("PowerInt" if name.degree > 1 else "AdditiveInt")).lower()
    if options.entries and notation != asked:
        raise ValueError(f"the values of this MatrixMarket file cannot be read as {options.entries}")
    if kind == "pattern" or (stated is None and not asked and name.degree > 1 and values == {1}):
        notation = "additiveint"
    elif stated is None and not asked and name.degree > 1:
        raise ValueError(
            f"without a field line, values over GF({name.order}) may be exponents or coefficients; add the second line "
            f"'% Field: GF({name.order}) Format: PowerInt', or the same with VectorInt, or give --entries"
        )
    if notation == "vectorint" and primitive:
        agreed_field(primitive, name)
    if notation in ("additiveint", "vectorint"):
        return field, lambda cell: integer_element(field, cell, as_digits=notation == "vectorint")
    if notation != "powerint":
        raise ValueError(
            f"the field line's format {quoted(records['format'])} is not AdditiveInt, PowerInt or VectorInt"
        )
    # A modulus that only a remark or the user gives, with no record of MTXE, is that of the exponents' base too.
    remarked = name.modulus if stated is None or (parsed.claims.firm("modulus") and "modulus" not in records) else None
    root = root_of(field, (primitive and primitive.modulus) or remarked or conway_coefficients(field))
    parsed.notes.append(f"values were read as exponents of {root}, with -1 for zero")
    return field, lambda cell: power_element(root, cell, name.order - 2)


def _field_line(text: str) -> tuple[FieldName | None, dict[str, str]]:
    """Return the field that a comment ``Field: GF(q) ...`` names, and the other records of that line."""
    match = _FIELD_LINE.search(text)
    if not match:
        return None, {}
    line = match[1].rstrip(' \t,;"')
    order, *parts = re.split(r"(?<!\S)([A-Za-z]+)(?:\(x\))?:", line)
    # MTXE lets any words follow a record.
    order, *parts = (_TRAILING_WORDS.sub("", part.strip()) for part in (order, *parts))
    records = {key.lower(): value for key, value in zip(parts[::2], parts[1::2], strict=True)}
    try:
        name = parse_field(order)
        return name.with_modulus(parse_polynomial(records["modulus"])) if "modulus" in records else name, records
    except ValueError as error:
        raise ValueError(f"line {line_of(text, match.start())}: {error}") from None
