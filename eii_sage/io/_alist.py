"""The alist format: sizes, largest weights, all weights, and the positions in each column and in each row.

Over larger fields the first line ends in q, and a value follows each position. Short alists lack the weights, or one
of the two sets of lists.
"""

from __future__ import annotations

import dataclasses
import functools
import itertools
from collections.abc import Iterator
from typing import NamedTuple

from ._entries import matrix_with
from ._field_names import BINARY, FieldName, field_of_order
from ._parsed import Options, Parsed
from ._plain import notation
from ._sparse import naturals, word_lines, words_and_claims
from ._text import check_shape, without_comments

_Lines = list[tuple[int, list[int]]]


class _Entry(NamedTuple):
    line: int
    position: int
    value: int


_Entries = dict[tuple[int, int], _Entry]


def is_alist(text: str) -> bool:
    """Say whether the first four lines have the lengths of an alist's, which no table of rows has."""
    lines = [words for _, words in word_lines("\n".join(without_comments(text).lstrip().split("\n", 20)[:20]))]
    lines = list(itertools.dropwhile(lambda words: not words[0].isdigit(), lines))[:4]
    if len(lines) < 4 or len(lines[0]) not in (2, 3) or len(lines[1]) != 2:
        return False
    return lines[0][:2] == [str(len(lines[2])), str(len(lines[3]))] != ["2", "2"]


def read_alist(text: str, options: Options) -> Parsed:
    """Read an alist, padded or not, and check its lists and weights against each other."""
    words, claims = words_and_claims(text)
    if not words or len(words[0][1]) not in (2, 3):
        raise ValueError("line 1: an alist starts with its numbers of columns and rows")
    (first, (width, height, *order)), *lines = [(number, naturals(number, line)) for number, line in words]
    check_shape(height, width, f"line {first}")
    try:
        stated = field_of_order(order[0]) if order and order != [2] else None
    except ValueError as error:
        raise ValueError(f"line {first}: {error}") from None
    name = claims.field(stated, options.field, BINARY)
    parsed = Parsed("alist", claims, is_parity_check=True)
    # Some writers give values with no q in the first line, or over GF(2). Then the lists are twice as long.
    weights = [value for _, values in lines for value in values][2:]
    listed = sum(map(bool, weights[width + height :]))
    has_values = stated is not None or (name.order + len(order) > 2 and listed >= 3 * sum(weights[:width]) > 0)
    entries = _entries(lines or [(first, [])], height, width, has_values, parsed)
    field = name.build()
    elements = dict.fromkeys(entries, field.one())
    if has_values:
        options = _with_notation({entry.value for entry in entries.values()}, name, options, parsed)
        read = functools.cache(notation(parsed, name, [], options))
        for place, entry in entries.items():
            try:
                elements[place] = read(str(entry.value))
            except ValueError as error:
                raise ValueError(f"line {entry.line}: {error}") from None
    parsed.matrix = matrix_with(field, height, width, elements)
    if height > width and not options.transpose:
        parsed.doubts.append(
            f"the alist has {height} rows and only {width} columns, so it may be transposed; if so, give --transpose"
        )
    return parsed


def _with_notation(values: set[int], name: FieldName, options: Options, parsed: Parsed) -> Options:
    """Settle whether the values are digits or exponents, on which the writers of alists differ."""
    entries = options.entries or parsed.claims.value("entries") or ("exponents" if 0 in values else None)
    # In GF(4) the two readings differ by a constant factor, so they give the same code.
    if entries is None and name.degree > 1 and name.order > 4 and len(values) > 1:
        parsed.doubts.append(
            "the values of this alist were read as digits, but some writers mean exponents; "
            "say which with --entries digits or --entries exponents"
        )
    return dataclasses.replace(options, entries=entries or "digits")


def _entries(lines: _Lines, height: int, width: int, has_values: bool, parsed: Parsed) -> _Entries:
    lengths = [len(numbers) for _, numbers in lines[:3]]
    if lengths[:2] == [width, height] and width != 2:
        lines = [(lines[0][0], [0, 0]), *lines]  # the largest weights are left out
    try:
        return _by_weights(lines, height, width, has_values, parsed)
    except ValueError:
        if lengths[0] != 2 or lengths[1:] == [width, height] or len(lines) - 1 not in (width, width + height):
            raise
    lists = [list(_listed([line], has_values)) for line in lines[1:]]
    largest = lines[0][1][0]
    if max(map(len, lists[:width])) != largest:
        raise ValueError(
            f"line {lines[0][0]}: the alist has no weights, and its longest column does not have {largest}"
        )
    weights = list(map(len, lists))
    parsed.notes.append("the alist has no lines of weights")
    entries = _matched(itertools.chain(*lists), weights[:width], weights[width:], height, width, lines[-1][0])
    if max(_weights(entries, 0, height)) != lines[0][1][1]:
        parsed.doubts.append(
            f"line {lines[0][0]} gives {lines[0][1][1]} as the largest weight of a row, which is wrong"
        )
    return entries


def _by_weights(lines: _Lines, height: int, width: int, has_values: bool, parsed: Parsed) -> _Entries:
    numbers = [(number, [value]) for number, values in lines for value in values]
    weights = [values[0] for _, values in numbers[2 : 2 + width + height]]
    if len(weights) < width + height:
        raise ValueError(f"line {lines[-1][0]}: the alist ends within its weights")
    columns, rows, last = weights[:width], weights[width:], lines[-1][0]
    listed = list(_listed(numbers[2 + width + height :], has_values))
    if not len(listed) == sum(columns) == sum(rows) > 0:
        return _matched(iter(listed), columns, rows, height, width, last)
    if len({entry.line for entry in listed}) == sum(map(bool, rows)) != sum(map(bool, columns)):
        entries, side = _lists(iter(listed), rows, width, "row", last), "rows"
    else:
        entries, side = _matched(iter(listed), columns, [], height, width, last), "columns"
    if _weights(entries, 0, height) + _weights(entries, 1, width) != rows + columns:
        raise ValueError(f"line {last}: the alist has only the lists of its {side}, and they disagree with its weights")
    parsed.notes.append(f"the alist has only the lists of its {side}")
    return entries


def _weights(entries: _Entries, axis: int, count: int) -> list[int]:
    weights = [0] * count
    for place in entries:
        weights[place[axis]] += 1
    return weights


def _listed(lines: _Lines, has_values: bool) -> Iterator[_Entry]:
    """Yield the entries, without the zeros that pad the lists."""
    numbers = ((number, value) for number, values in lines for value in values)
    for number, position in numbers:
        if position:
            _, value = next(numbers, (0, -1)) if has_values else (0, 1)
            if value < 0:
                raise ValueError(f"line {number}: the position {position} has no value")
            yield _Entry(number, position, value)


def _lists(listed: Iterator[_Entry], weights: list[int], limit: int, what: str, last: int) -> _Entries:
    found: _Entries = {}
    for index, weight in enumerate(weights):
        for _ in range(weight):
            if (entry := next(listed, None)) is None:
                raise ValueError(f"line {last}: the alist ends within {what} {index + 1}")
            if entry.position > limit or (index, entry.position - 1) in found:
                raise ValueError(
                    f"line {entry.line}: {entry.position} is repeated in {what} {index + 1}, or larger than {limit}"
                )
            found[index, entry.position - 1] = entry
    return found


def _matched(
    listed: Iterator[_Entry], columns: list[int], rows: list[int], height: int, width: int, last: int
) -> _Entries:
    """Read the lists of the columns, and check them against those of the rows if there are any."""
    by_column = {place[::-1]: entry for place, entry in _lists(listed, columns, height, "column", last).items()}
    by_row = _lists(listed, rows, width, "row", last) if rows else by_column
    if extra := next(listed, None):
        raise ValueError(f"line {extra.line}: the alist goes on after its last row")
    for (row, column), entry in sorted((by_column | by_row).items()):
        if any(side.get((row, column), entry._replace(value=-1)).value != entry.value for side in (by_row, by_column)):
            raise ValueError(
                f"line {entry.line}: the lists of columns and of rows disagree on row {row + 1}, column {column + 1}"
            )
    return by_column
