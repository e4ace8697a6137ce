"""The lines and columns of a table that are no entries: size headers, labels and titles."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ._claims import Claim, Claims
from ._entries import Row, is_entry, whole_number
from ._field_names import FieldName
from ._parsed import Parsed
from ._text import quoted

_INDEX_LABELS = {"", "i", "id", "idx", "index", "no", "no.", "nr", "row", "rows", "unnamed: 0"}
# Counting numbers are taken for labels only if this many lie outside the field; fewer may be mistyped entries.
_CLEAR_LABELS = 3


def is_header(cells: Sequence[str]) -> bool:
    """Say whether the cells are the name of an index and the numbers of the columns."""
    return cells[0].lower() in _INDEX_LABELS and _counts(cells[1:])


def _counts(cells: Sequence[str]) -> bool:
    """Say whether the cells count up from 0 or 1."""
    numbers = [whole_number(cell) for cell in cells[:2]]
    if numbers not in ([0, 1], [1, 2]):
        return False
    return all(whole_number(cell) == i for i, cell in enumerate(cells, numbers[0] or 0))


def is_series(labels: Sequence[str]) -> bool:
    """Say whether the labels are like ``V1, V2, V3``."""
    return _counts([re.sub(r"^\D+", "", label) for label in labels])


def size_header(rows: list[Row], field: FieldName | None, separator: str, claims: Claims) -> list[int] | None:
    """Return the numbers of a first line ``k n q``, ``k n`` or ``n k``, rows first, unless that line is a row."""
    first = rows[0]
    if len(first.cells) not in (2, 3) or not all(re.fullmatch(r"0|[1-9][0-9]{0,29}", cell) for cell in first.cells):
        return None
    header = [int(cell) for cell in first.cells]
    fits_field = field is not None and max(header) < field.order
    following = rows[1].cells if len(rows) > 1 else []
    is_like_a_row = len(following) == len(header)
    if header[0] != len(rows) - 1 or header[1] not in (len(following), len("".join(following))):
        # The order n k, above a generator matrix or above parity checks.
        has_length = len(header) == 2 and header[0] in (len(following), len("".join(following))) and not is_like_a_row
        if has_length and len(rows) - 1 in (header[1], header[0] - header[1]):
            if len(rows) - 1 != header[1]:
                claims.append(Claim("k", header[1], f"{first.place} says {quoted(' '.join(first.cells))}"))
            return [len(rows) - 1, header[0]]
        # Still a header if nothing else explains it, so that the message can say what it promised.
        return header if len(header) == 3 and header[1] > 1 and not is_like_a_row and not fits_field else None
    if not is_like_a_row or (len(header) == 3 and not fits_field):
        return header
    if len(header) == 3 and not separator and header[2] > max(1, *map(_largest, rows[1:])):
        raise ValueError(
            f"{first.place}: {quoted(' '.join(first.cells))} may be a header k n q for GF({header[2]}), or a row over "
            f"the field that was given; leave out the field, or put a true header above the row"
        )
    return None


def _largest(row: Row) -> int:
    return max(whole_number(cell) or 0 for cell in row.cells)


def without_labels(
    titles: list[Row], rows: list[Row], field: FieldName, parsed: Parsed, *, is_table: bool
) -> list[Row]:
    """Drop a row of column numbers and a column of row labels, where they cannot be entries."""

    def are_labels(cells: Sequence[str], what: str) -> bool:
        if not _counts(cells):
            return False
        outside = int(whole_number(cells[-1]) or 0) - field.order + 1
        if outside <= 0 and is_table and len(cells) > 2:
            parsed.doubts.append(f"{what} counts {cells[0]}, {cells[1]}, {cells[2]}, ... and was read as entries")
        if outside >= _CLEAR_LABELS and not is_table:
            parsed.doubts.append(f"{what} counts up past the field's elements, and was taken for labels")
        return outside >= _CLEAR_LABELS

    header = titles[-1].cells if titles else []
    if len(rows) > 1 and are_labels(rows[0].cells, rows[0].place):
        parsed.notes.append(f"{rows[0].place} was skipped as column numbers")
        header, rows = rows[0].cells, rows[1:]
    column, width = [row.cells[0] for row in rows], len(rows[0].cells)
    if width < 2 or "" in column:
        return rows
    is_distinct = len(set(column)) == len(column)
    is_words = len(rows) > 1 and not any(is_entry(cell, field) or not re.search(r"[^\W\d]", cell) for cell in column)
    is_named_index = len(header) == width and header[0].lower() in _INDEX_LABELS and (not header[0] or _counts(column))
    # R and pandas leave the index out of the header.
    is_unnamed_index = len(header) == width - 1 > 2 and _counts(column) and is_series(header)
    if is_distinct and (is_words or is_named_index or is_unnamed_index or are_labels(column, "the first column")):
        parsed.notes.append("the first column was skipped as row labels")
        return [Row(row.place, row.cells[1:]) for row in rows]
    return rows


def check_title(title: Row, width: int, field: FieldName) -> None:
    """Refuse to skip a line that may be a damaged first row, since the rest would be read as a smaller code."""
    cells = [cell for cell in title.cells if cell]
    labels = title.cells[1:] if title.cells[0].lower() in _INDEX_LABELS else cells
    if is_series(labels) and len(labels) > width:
        raise ValueError(f"{title.place}: the header names {len(labels)} columns, but the rows have {width} entries")
    if labels == title.cells[1:] and _counts(labels):
        return
    if all(cell.isalpha() for cell in cells) and len(set(cells)) == len(cells):
        return
    entries = sum(is_entry(cell, field) for cell in cells)
    line = "".join(cells)
    is_mostly_digits = 2 * sum(map(str.isdigit, line)) > len(line) and not is_series(cells)
    holds_packed_row = width > 4 and any(sum(map(str.isdigit, word)) >= width - 1 for word in " ".join(cells).split())
    is_row_sized = len(cells) == width > 1 and (2 * entries >= width or len(set(cells)) <= (width + 1) // 2)
    is_mostly_entries = 2 * entries > len(cells) and (2 * entries >= width or is_entry(cells[0], field))
    if is_mostly_entries or entries >= max(width, 3) or is_mostly_digits or holds_packed_row or is_row_sized:
        stranger = next((cell for cell in cells if not is_entry(cell, field)), cells[-1])
        raise ValueError(
            f"{title.place}: {quoted(stranger)} is not an element of GF({field.order}); "
            f"if this line is a title, put # before it"
        )
