"""Base matrices of quasi-cyclic codes: a line with the numbers of columns and rows and the lift, then the shifts."""

from __future__ import annotations

import re

from ._entries import Row
from ._field_names import BINARY
from ._parsed import Options, Parsed
from ._plain import lifted
from ._sparse import WordLines, naturals, words_and_claims


def _header(lines: WordLines, *, rows_first: bool) -> tuple[int, int] | None:
    """Return the number of rows and the lift, if the first line is a header that fits the others."""
    if len(lines) < 2 or len(lines[0][1]) != 3 or not all(re.fullmatch("[0-9]{1,9}", word) for word in lines[0][1]):
        return None
    first, second, lift = naturals(*lines[0])
    for width, height in [(first, second), (second, first)][: 1 + rows_first]:
        if width == len(lines[1][1]) and height and len(lines) - 1 in (height, height + 1):
            return height, lift
    return None


def is_quasi_cyclic(text: str) -> bool:
    """Say whether the text has the header of a base matrix, which neither a row nor ``k n q`` explains."""
    if len(text) > 1 << 20 or "-1" not in text:
        return False
    lines = words_and_claims(text, with_claims=False)[0]
    header = _header(lines, rows_first=False)
    return header is not None and 3 != len(lines[1][1]) > len(lines) - 1


def read_quasi_cyclic(text: str, options: Options) -> Parsed:
    """Read a base matrix, and expand it."""
    lines, claims = words_and_claims(re.sub(r"[\[\]]", " ", text))
    parsed = Parsed("quasi-cyclic base matrix", claims)
    lift = options.lift or claims.value("lift")
    # Under a known lift, three numbers above rows of three are a row themselves.
    header = _header(lines, rows_first=True)
    if header and not (lift and lift != header[1] and len(lines[1][1]) == 3):
        if lift not in (None, header[1]):
            raise ValueError(f"line {lines[0][0]}: the circulants have size {header[1]}, not {lift}")
        lift, rest, lines = header[1], lines[1 + header[0] :], lines[1 : 1 + header[0]]
        for number, pattern in rest:
            if set(pattern) - {"0", "1"} or len(pattern) != len(lines[0][1]):
                raise ValueError(
                    f"line {number}: the header promises {header[0]} rows, and this is no puncturing pattern"
                )
            if "0" in pattern:
                parsed.doubts.append(f"the puncturing pattern in line {number} was not applied: this is the whole code")
    if not lift:
        raise ValueError(
            "a quasi-cyclic base matrix starts with its numbers of columns and rows and the size of its circulants, "
            "and no such line fits these rows; without one, give the size with --lift"
        )
    rows = [Row(f"line {number}", words) for number, words in lines]
    parsed.matrix = lifted(parsed, rows, lift, claims.field(None, options.field, BINARY))
    return parsed
