"""Entries that no program's syntax explains: digits, exponents, polynomials, and the shifts of a base matrix."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from .._basics import Element, Matrix
from ..families import primitive_element
from ._entries import (
    Row,
    build_matrix,
    check_rectangular,
    distinct_cells,
    gap_subfields,
    integer_element,
    is_generator_name,
    matrix_with,
    names_in,
    power_element,
    symbolic_element,
    whole_number,
)
from ._field_names import BINARY, FieldName
from ._parsed import Options, Parsed
from ._text import check_shape, quoted

HEX_WORD = re.compile(r"[0-9a-fA-F]{1,16}")
LIFT_HINT = "if this is the base matrix of a quasi-cyclic code, give the size of its circulants with --lift"


def read_plain(parsed: Parsed, rows: Sequence[Row], stated: FieldName | None, options: Options) -> Parsed:
    """Give ``parsed`` the matrix of the rows."""
    cells = distinct_cells(rows)
    has_shifts = "-1" in cells and any((whole_number(cell) or 0) > 1 for cell in cells)
    is_binary = (stated or options.field or parsed.claims.value("field") or BINARY).order == 2
    if lift := options.lift or (parsed.claims.value("lift") if "-1" in cells and is_binary else None):
        parsed.matrix = lifted(parsed, rows, lift, parsed.claims.field(stated, options.field, BINARY))
        return parsed
    try:
        name = parsed.claims.field(stated, options.field)
        parsed.matrix = build_matrix(name.build(), rows, notation(parsed, name, cells, options))
    except ValueError as error:
        raise ValueError(f"{error}; {LIFT_HINT}" if has_shifts and is_binary else str(error)) from None
    if name.order == 2 and "-1" in cells:
        parsed.doubts.append(f"-1 was read as 1; {LIFT_HINT}")
    return parsed


def notation(parsed: Parsed, name: FieldName, cells: Sequence[str], options: Options) -> Callable[[str], Element]:
    """Return the reader of the cells, and note how it reads them."""
    field = name.build()
    if options.entries == "exponents":
        root = primitive_element(field)
        parsed.notes.append(f"entries were read as exponents of {root}, with -1 for zero")
        return lambda cell: power_element(root, cell, name.order - 1)
    if is_hexadecimal(parsed, name, cells, options):
        parsed.notes.append("entries were read as hexadecimal numbers")
        digits = notation(parsed, name, [], Options(entries="digits"))
        return lambda cell: digits(f"0x{cell}" if HEX_WORD.fullmatch(cell) else cell)
    names = [word for cell in cells for word in sorted(names_in(cell)) if is_generator_name(word, name)]
    if name.degree > 1 and names:
        generator = names[0]
        if re.fullmatch(r"z[0-9]+", generator) and generator not in (f"z{name.degree}", field.variable_name()):
            raise ValueError(f"{quoted(generator)} is Sage's name for the generator of another field than this one")
        parsed.notes.append(f"{generator} was read as a root of {field.modulus()}")
        return lambda cell: symbolic_element(field, cell, {generator: field.gen()})
    if any(gap_subfields(cell) for cell in cells):
        return lambda cell: symbolic_element(field, cell, {})
    if name.degree > 1:
        parsed.notes.append(
            f"the base-{name.characteristic} digits of each integer were read as the coefficients of a polynomial "
            f"modulo {field.modulus()}"
        )
        for claim in parsed.claims.on("entries") if options.entries is None else ():
            if claim.value == "exponents":
                parsed.doubts.append(f"{claim.source}, but digits were read; for exponents, give --entries exponents")
    return lambda cell: integer_element(field, cell, as_digits=True)


def is_hexadecimal(parsed: Parsed, name: FieldName, cells: Sequence[str], options: Options) -> bool:
    """Say whether cells without ``0x`` are hexadecimal. Where only their look says so, there is a warning."""
    if options.entries is not None:
        return options.entries == "hex"
    if name.order <= 10 or not all(map(HEX_WORD.fullmatch, cells)):
        return False
    if parsed.claims.value("entries") == "hex":
        return True
    lettered = [cell for cell in cells if not cell.isdigit() and not re.fullmatch(r"[0-9]+[eE][0-9]+", cell)]
    if name.characteristic > 2 or not lettered or (len(lettered) == 1 and is_generator_name(lettered[0], name)):
        return False
    # One letter among numbers of different lengths is more likely a slip.
    if len(lettered) < 3 and len(set(map(len, cells))) > 1:
        return False
    doubt = f"entries such as {lettered[0]} look hexadecimal, so all were read so; --entries hex confirms it"
    parsed.doubts += [doubt] * (doubt not in parsed.doubts)
    return True


def lifted(parsed: Parsed, rows: Sequence[Row], size: int, name: FieldName) -> Matrix:
    """Return the matrix of circulants. A shift s has its ones at (i, i + s), -1 is zero, and ``s&t`` is a sum."""
    check_rectangular(rows)
    height, width = len(rows) * size, len(rows[0].cells) * size
    check_shape(height, width, rows[0].place)
    field, ones, largest = name.build(), [], 0
    for i, row in enumerate(rows):
        for j, cell in enumerate(row.cells):
            if cell == "-" or whole_number(cell) == -1:
                continue
            numbers = [whole_number(part) for part in re.split(r"[&+](?<![eE]\+)", cell)]
            shifts = {number % size for number in numbers if number is not None and number >= 0}
            if len(shifts) != len(numbers):
                raise ValueError(f"{row.place}, entry {j + 1}: {quoted(cell)} is neither a shift nor -1")
            largest = max(largest, *(number or 0 for number in numbers))
            ones += [(i * size + t, j * size + (t + shift) % size) for shift in shifts for t in range(size)]
    parsed.notes.append(f"entries were read as shifts of {size} x {size} circulants, with -1 for zero")
    if largest >= size:
        parsed.doubts.append(f"shifts up to {largest} were reduced modulo {size}; some standards scale them instead")
    if parsed.is_parity_check is None:
        parsed.is_parity_check = True
    return matrix_with(field, height, width, dict.fromkeys(ones, field.one()))
