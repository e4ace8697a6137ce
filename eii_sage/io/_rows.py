"""A matrix with one row to a line: digits, ``k n q`` files, CSV, TSV, and what programs print."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ._claims import Claim, Claims
from ._entries import Row, check_rectangular, distinct_cells, is_entry, is_symbolic, names_in, split_on_spaces
from ._field_names import FieldName, agreed_field, field_of_order
from ._labels import check_title, is_header, is_series, size_header, without_labels
from ._parsed import Options, Parsed
from ._plain import HEX_WORD, LIFT_HINT, is_hexadecimal, read_plain
from ._remarks import claims_in_text, label_of
from ._text import MAX_SIDE, Line, check_shape, quoted

RULE = re.compile(r"[-+=_|:\[\]()\s]+")
_MAGMA_TITLE = re.compile(r"\] [^\n]{0,99}?Code over GF")
_MANY_ENTRIES = re.compile(r"[0-9]{6}|(?:\b[0-9]+[\s,;]+){4}")


class Block(NamedTuple):
    """The lines of one matrix, the lines of words above and below it, and what those and the comments say."""

    headings: list[Line]
    rows: list[Line]
    footer: list[Line]
    claims: Claims


def read_rows(block: Block, options: Options) -> Parsed:
    """Read a matrix that is written row by row."""
    parsed = Parsed("rows", block.claims)
    understood = [line for line in block.headings if _is_understood(line.text)]
    parsed.notes += [f"line {number} was read as a title" for number, _ in understood]
    lines = [*(line for line in block.headings if line not in understood), *block.rows]
    wraps = any(_MAGMA_TITLE.search(text) for _, text in block.headings)
    lines, is_bracketed = _unbracketed(lines, one_row_wraps=wraps)
    separator = _separator(lines)
    rows = [Row(f"line {number}", _cells(line, separator, number)) for number, line in lines]
    rows = [row for row in rows if row.cells]
    parsed.format = "printed matrix" if is_bracketed else {",": "CSV", ";": "CSV", "\t": "TSV"}.get(separator, "rows")

    known = options.field or block.claims.value("field")
    start = hex_start = _start_of_hexadecimal(rows, known, parsed, options)
    if start is None:
        start = next((i for i in range(len(rows)) if _is_data(rows[i], rows[min(i + 1, len(rows) - 1)], known)), None)
    if start is None:
        raise _no_data(rows or [Row(f"line {number}", text.split()) for number, text in block.headings], known)
    titles, rows = rows[:start], _without_empty_margin(rows[start:])

    shape, stated, size_place = None, None, rows[0].place
    if not is_bracketed and (header := size_header(rows, known, separator, block.claims)):
        shape, rows = (header[0], header[1]), rows[1:]
        check_shape(*shape, size_place)
        if not rows:
            raise ValueError(f"{size_place}: no rows follow this header k n q")
        if len(header) == 3:
            parsed.format = "k n q"
            stated = _header_field(header[2], size_place, known, rows)
    # A base matrix needs no field, and its shifts may look like labels.
    if (block.claims.value("lift") or (known or stated) is None) and any("-1" in row.cells for row in rows):
        return read_plain(parsed, rows, stated, options)
    name = block.claims.field(stated, options.field)

    if shape is None and not is_bracketed and hex_start is None:
        rows = without_labels(titles, rows, name, parsed, is_table=bool(separator))
    if not separator:
        rows = _unpacked(rows, name, shape, block.claims, is_hex=hex_start is not None)
    footer = [Row(f"line {number}", _cells(text, separator, number)) for number, text in block.footer]
    for title in [*titles, *(row for row in footer if row.cells and not _is_understood(" ".join(row.cells)))]:
        check_title(title, len(rows[0].cells), name)
        if title not in titles and not any(re.search(r"[^\W\d]{3}|<", cell) for cell in title.cells):
            raise _no_row(title)
        parsed.notes.append(f"{title.place} was skipped as a {'title or header' if title in titles else 'remark'}")
    for row in rows if hex_start is None else ():
        if not any(map(_has_digit_or_generator, row.cells)):
            raise _no_row(row)
    check_rectangular(rows)
    if shape is not None and shape != (len(rows), len(rows[0].cells)):
        raise ValueError(
            f"{size_place}: the header promises {shape[0]} rows of {shape[1]} entries, "
            f"but {len(rows)} rows of {len(rows[0].cells)} follow"
        )
    halves = [re.sub(r"[\W_]", "", half) for half in block.rows[-1].text.split("|")] if block.rows else []
    if len(halves) == 2 and len(halves[0]) == len(halves[1]):
        parsed.claims.append(Claim("halves", True, "a bar divides the rows"))
    return read_plain(parsed, rows, stated, options)


def _is_understood(text: str) -> bool:
    """Say whether a line is a title that says something, and so is no damaged row."""
    if _MANY_ENTRIES.search(text):
        return False
    topics = {claim.topic for claim in claims_in_text(text, "")}
    is_header_row = bool(re.search(r"\w[,;\t]\s*\w+[,;\t]\s*\w", text)) and topics <= {"role", "quantum"}
    return bool(label_of(text) or (topics and not is_header_row) or re.fullmatch(r"\s*\w+\s*=\s*[\d.]+;?\s*", text))


def _start_of_hexadecimal(rows: list[Row], field: FieldName | None, parsed: Parsed, options: Options) -> int | None:
    """Return the index of the first row, if the entries are hexadecimal without ``0x``."""
    start = len(rows)
    is_small = field is not None and field.order <= 10
    while start and not is_small and all(map(HEX_WORD.fullmatch, set(rows[start - 1].cells))):
        start -= 1
    if start >= len(rows) - (start > 0 and options.entries != "hex"):
        return None
    first = rows[start].cells
    has_header = len(first) == 3 and all(map(str.isdigit, first)) and first[0] == str(len(rows) - start - 1)
    if field is None and has_header and first[2] in ("16", "32", "64", "128", "256", "65536"):
        field = field_of_order(int(first[2]))
    is_labels = len(first) > 1 and len(set(first)) == len(first) and not any(map(str.isdigit, first))
    start += is_labels and start + 1 < len(rows) and (is_series(first) or "".join(first).lower() in "abcdef")
    column = [row.cells[0] for row in rows[start:]]
    if field is None or (is_series(column) and not column[0].isdigit()):
        return None
    return start if is_hexadecimal(parsed, field, distinct_cells(rows[start + has_header :]), options) else None


def _no_row(row: Row) -> ValueError:
    return ValueError(f"{row.place}: {quoted(' '.join(row.cells))} is no row; put # before a remark")


def _no_data(rows: Sequence[Row], field: FieldName | None) -> ValueError:
    for row in rows:
        if "dense matrix over" in (line := " ".join(row.cells)) or "sparse matrix over" in line:
            return ValueError(f"{row.place}: this is Sage's summary of a matrix; save the text of M.str()")
        if re.fullmatch(r"[-+]?[IXYZ_ ]{3,}", line):
            return ValueError(f"{row.place}: these are Pauli operators, and quantum codes are not supported")
        strangers = [cell for cell in row.cells if not is_entry(cell, field)]
        if 0 < 2 * len(strangers) < len(row.cells):
            return ValueError(f"{row.place}: {quoted(strangers[0])} is not a field element")
    first = f"; {rows[0].place} reads {quoted(' '.join(rows[0].cells))}" if rows else ""
    return ValueError(f"the file holds no rows of a matrix in a known format{first}")


def _unbracketed(lines: list[Line], *, one_row_wraps: bool) -> tuple[list[Line], bool]:
    """Take off the brackets around rows, join rows that wrap, and drop the rules of a subdivided matrix."""
    groups = list(_bracket_groups(lines))
    count = sum(is_row for _, _, is_row in groups)
    result = []
    for number, content, is_row in groups:
        if is_row and count == 1 and ";" in content:
            # MATLAB's notation, where both semicolons and line ends close a row.
            result += [Line(number + i, row) for i, line in enumerate(content.split("\n")) for row in line.split(";")]
        elif is_row and count == 1 and "\n" in content.strip() and not one_row_wraps:
            raise ValueError(f"line {number}: these brackets may hold one long row or several; bracket each row")
        elif not RULE.fullmatch(content):
            result.append(Line(number, content.replace("\n", " ")))
    return result, count > 0


def _bracket_groups(lines: list[Line]) -> Iterator[tuple[int, str, bool]]:
    remaining = iter(lines)
    for number, line in remaining:
        closing = {"[": "]", "(": ")"}.get(line.lstrip()[:1])
        pieces = [line.strip()]
        while closing and closing not in pieces[-1]:
            _, following = next(remaining, (0, None))
            if following is None or following.lstrip().startswith(pieces[0][0]):
                raise ValueError(f"line {number}: this bracket is never closed")
            pieces.append(following.strip())
        joined = "\n".join(pieces).rstrip(",; ")
        if closing and joined.endswith(closing):
            yield number, joined[1:-1], True
        else:
            yield number, line if len(pieces) == 1 else joined, False


def _separator(lines: list[Line]) -> str:
    """Return the separator of the last lines, which no title disturbs, or "" for spaces."""
    sample = [line.strip(" \t;,") for _, line in lines[max(len(lines) // 2, len(lines) - 5) :]]
    separator = next((mark for mark in ";,\t" if any(mark in line for line in sample)), "")
    # Tabs that merely align the blocks of a row are spaces.
    if separator == "\t" and any(len(split_on_spaces(cell)) > 1 for cell in sample[-1].split("\t")):
        return ""
    return separator


def _cells(line: str, separator: str, number: int) -> list[str]:
    if line.count(separator or " ") > 100 * MAX_SIDE:
        raise ValueError(f"line {number}: the row is past the limit of {MAX_SIDE} columns")
    if not separator or separator not in line.rstrip(" \t;,"):
        return split_on_spaces(line.rstrip(" \t;,").replace("|", " ").replace('"', " "))
    try:
        cells = next(csv.reader([line.rstrip(" \t;,")], delimiter=separator, skipinitialspace=True, strict=False))
    except csv.Error as error:
        raise ValueError(f"line {number}: {error}") from None
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _has_digit_or_generator(cell: str) -> bool:
    return cell == "." or bool(re.search(r"[0-9]", cell)) or is_symbolic(cell)


def _is_data(row: Row, following: Row, field: FieldName | None) -> bool:
    """Say whether a line starts the matrix. Its first cell may be the row's label."""
    cells = row.cells
    if len(cells) > 2 and not is_entry(cells[0], field) and (not cells[0] or len(cells) == len(following.cells)):
        if is_header(cells):
            return False
        cells = cells[1:]
    different = set(cells) - {""}
    if not different or not all(is_entry(cell, field) for cell in different):
        return False
    return len(set().union(*map(names_in, different))) <= 1


def _without_empty_margin(rows: list[Row]) -> list[Row]:
    margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in rows)
    return [Row(row.place, row.cells[margin:]) for row in rows] if margin else rows


def _header_field(order: int, place: str, known: FieldName | None, rows: Sequence[Row]) -> FieldName:
    try:
        return agreed_field(field_of_order(order), known)
    except ValueError as error:
        hint = f"; {LIFT_HINT}" if any("-1" in row.cells for row in rows) else ""
        raise ValueError(f"{place}: by the header k n q, {error}{hint}") from None


def _unpacked(
    rows: list[Row], field: FieldName, shape: tuple[int, int] | None, claims: Claims, *, is_hex: bool
) -> list[Row]:
    """Split rows such as ``1011`` or ``1000 110`` into their digits."""
    layout = [len(cell) for cell in rows[0].cells]
    is_single = len(layout) == 1
    if max(layout) == 1 or not all(
        re.fullmatch("[0-9a-fA-F]+" if is_hex else "[0-9]+", cell) for cell in rows[0].cells
    ):
        return rows
    if shape is None and (claims.value("n") == sum(layout) or (is_hex and is_single and field.order <= 16)):
        shape = len(rows), sum(layout)
    if shape is not None:
        if shape[1] == len(layout) or shape[1] != sum(layout):
            return rows
    elif not is_single:
        # Blocks of digits, unless they might be large entries or the coordinates of extension field elements.
        is_regular = len(rows) > 1 and all([len(cell) for cell in row.cells] == layout for row in rows)
        if field.order > 10 or field.degree > 1 or max(layout) < 3 or not is_regular:
            return rows
    elif field.order > 10:
        raise ValueError(
            f"{rows[0].place}: over GF({field.order}), digits without spaces are ambiguous; "
            f"separate the entries, or put a header k n q above them"
        )
    check_shape(len(rows), sum(layout), rows[0].place)
    return [Row(row.place, list("".join(row.cells))) for row in rows]
