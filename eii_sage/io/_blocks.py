"""Cut a text of rows into its matrices, each with the titles and comments that belong to it."""

from __future__ import annotations

import bisect
import functools
import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from .._basics import rank
from ._claims import Claims
from ._entries import is_entry, split_on_spaces
from ._labels import is_series
from ._parsed import Choice, Contents, Options, Parsed
from ._remarks import claims_in, label_of, loosened, role_of_name
from ._rows import RULE, Block, read_rows
from ._text import MAX_MATRICES, Line, comments, quoted, without_comments

_DIGITS_ONLY = re.compile(r'[0-9\s,;.|"\[\]()+-]*')
_NAMED_ROW = re.compile(r"\s*([^\W\d]\w*)\s*=\s*(?=[\[0-9])")
_COLUMNS = re.compile(r"\s*Columns? (\d{1,9})(?: (?:through|and) (\d{1,9}))?:?\s*")
_NUMBERED_MATRIX = re.compile(r"(?i)\b(?:code|matrix|example) ?#?\d|\bname:|\[\d+, ?\d+(?:, ?\d+)?\]")
_NEW_MATRIX = re.compile(r"(?i)\b(?:code|matrix|example)\b")
_PART_OF_MATRIX = re.compile(r"(?i)\b(?:rows?|local|global|parities|part|group|block|level|identity|continued)\b")
_LATEX = re.compile(
    r"\\(?:begin|end)\{\w+\*?\}(?:\{[lcr|*\d{}]*\})?|\\(?:left|right)[\[\]().]|\\hline|\\[\[\]]|[$&{}]|\\\\"
)


@dataclass
class _Group:
    """Rows with no other line between them, and the headings above."""

    headings: list[Line] = field(default_factory=list)
    rows: list[Line] = field(default_factory=list)
    starts_matrix: bool = False


def read_blocks(text: str, options: Options) -> Contents:
    """Return the matrices of a text that has one row to a line."""
    if "\\begin{" in text:
        text = re.sub(r"\\(alpha|omega)", r"\1", _LATEX.sub(lambda mark: " " * (mark[0] not in "{}"), text))
    if "?" in text:
        text = re.sub(r"(?m)^\? *(\d+ +\d+ +\d+)\b.*", r"\1", text)  # the header of Q-Extension
    remarks = comments(text)
    groups = list(_groups(without_comments(text), remarks))
    footer = groups.pop().headings if len(groups) > 1 and not groups[-1].rows else []
    runs: list[list[_Group]] = []
    for group in _without_scalars(groups, remarks):
        if group.starts_matrix or not runs:
            runs.append([])
        runs[-1].append(group)
    parts = [part for run in runs for part in _parts(run)] if len(runs) > 1 else None
    reader = _Reader(remarks, footer, groups, options)
    if parts is not None:
        return Contents(reader.choices(parts))
    parts = _parts(runs[0])
    whole = reader.choices([runs[0]])[0]
    if len(parts) == 1:
        return Contents([whole])
    choices = reader.choices(parts)
    return Contents(choices, reader.joined_if_plausible(whole, parts), whole)


def _words(line: str) -> list[str]:
    return split_on_spaces(re.sub(r'[,;|"\[\]()]', " ", re.sub(r"Z\(([\d^,]+)\)", "1", line)))


@functools.lru_cache(maxsize=1 << 12)
def _is_like_an_entry(word: str) -> bool:
    return is_entry(word, None) or bool(re.fullmatch(r"(?:[0-9a-fA-F]{1,2}){1,2}|\w{0,3}\d{3}\w*", word))


def _is_row(line: str, neighbours: tuple[str, str]) -> bool:
    """Tell a row, even a damaged or labelled one, from a heading. The reader of rows judges both again."""
    if _DIGITS_ONLY.fullmatch(line) or RULE.fullmatch(line):
        return True
    words = _words(line)
    if len(words) > 2 and all(word[0].isalpha() for word in words) and is_series(words):
        return False
    marks = list(map(_is_like_an_entry, words))
    if re.search(r"[=<]|\]_", line) or (len(words) == 1 and len(words[0]) < 3 and "[" not in line):
        return False
    if not any(not mark and re.search(r"[^\W\d]{3}", word) for word, mark in zip(words, marks, strict=True)):
        return 2 * sum(marks) >= len(marks) and len(words) > (line.rstrip().endswith(":"))
    is_aligned = any(
        len(other) == len(words) and all(map(_is_like_an_entry, other[-2:])) for other in map(_words, neighbours)
    )
    return is_aligned and "[" not in line and sum(marks) >= max(2, len(marks) - 2) and marks[-2]


def _groups(body: str, remarks: list[Line]) -> Iterator[_Group]:
    lines, remark_at = body.split("\n"), dict(remarks)
    filled = [Line(number, line) for number, line in enumerate(lines, 1) if re.search(r'[^\s,;"]', line)]
    group, previous, is_open, promised = _Group(), 0, False, -1
    for index, (number, line) in enumerate(filled):
        if not is_open and re.fullmatch(r"\s*(?:-{3,}|={3,}|_{3,})\s*", line):
            continue  # a plain rule counts as a blank line
        between = [remark_at[n] for n in range(previous + 1, number) if n in remark_at]
        has_gap, previous = number > previous + 1, number
        if RULE.fullmatch(line) and "[" not in line and not is_open:
            continue
        heading, following = None, filled[(index + 1) % len(filled)].text
        if (named := _NAMED_ROW.match(line)) and _is_matrix_name(named[1], line[named.end() :], following):
            heading, line = Line(number, f"{named[1]} ="), line[named.end() :]
        elif not is_open and not _is_row(line, (filled[index - 1].text, following)):
            heading, line = Line(number, line), ""
        is_part = any(map(_PART_OF_MATRIX.search, between))
        is_new = any(map(_announces_matrix, between))
        is_new |= len(group.rows) == promised and _promise(line, following) > 0
        if group.rows and not is_open and (heading or is_new or (has_gap and not is_part)):
            yield group
            columns = _COLUMNS.fullmatch(heading.text) if heading else None
            group = _Group(starts_matrix=int(columns[1]) == 1 if columns else bool(heading) or is_new)
        group.headings += [heading] if heading else []
        if line:
            if not group.rows:
                promised = _promise(line, following) + 1 or -1
            group.rows.append(Line(number, line))
            is_open = line.rfind("[") > line.rfind("]") or (is_open and "]" not in line)
    yield group


def _announces_matrix(comment: str) -> bool:
    if _NUMBERED_MATRIX.search(comment):
        return True
    is_title = label_of(comment) or _NEW_MATRIX.search(comment) or claims_in([Line(0, comment)]).on("role")
    return bool(is_title) and not _PART_OF_MATRIX.search(comment)


def _is_matrix_name(name: str, rest: str, following: str) -> bool:
    """Tell ``G = 101``, which starts a matrix, from ``n = 7`` and ``G = [I | P]``."""
    is_usual = name[0] in "GHM" or role_of_name(name) is not None
    if number := re.fullmatch(r"([0-9]+)\W*", rest):
        return is_usual and (name != "M" or len(number[1]) > 5 or len(number[1]) == len(following.strip()))
    is_row = re.match(r"\[|[0-9]+ [0-9]+ [0-9]", rest) and (name == "ans" or name[0].isupper())
    return bool(is_usual or is_row) and not re.search(r"=|^\[[A-Z]", rest)


def _promise(line: str, following: str) -> int:
    """Return the k of a header ``k n q`` or ``k n`` above rows of n entries, and otherwise -1."""
    header = re.fullmatch(r"\s*([0-9]{1,9})\s+([0-9]{1,9})(\s+[0-9]{1,20})?\s*", line)
    words = _words(following) if header else []
    if not header or len(words) == len(line.split()) or int(header[2]) not in (len(words), len("".join(words))):
        return -1
    return int(header[1])


def _without_scalars(groups: list[_Group], remarks: list[Line]) -> list[_Group]:
    """Turn a lone number under a name, as MATLAB and Octave print a variable, into a remark."""
    kept, previous, in_order = [], 0, list(remarks)
    for group in groups:
        if len(groups) > 1 and len(group.rows) == 1 and re.fullmatch(r"\s*[0-9]{1,4}\s*", group.rows[0].text):
            number, value = group.rows[0]
            above = [*group.headings, *_between(in_order, previous, number)]
            name = next(filter(None, (label_of(text) for _, text in above)), None)
            if (name and role_of_name(name) is None and name.islower()) or any(">" in text for _, text in above):
                remarks += [*group.headings, Line(number, f"{name or 'ans'} = {value}")]
                previous = number
                continue
        kept.append(group)
        previous = group.rows[-1].number if group.rows else previous
    remarks.sort()
    return kept or groups


def _between(remarks: list[Line], after: int, until: float) -> list[Line]:
    return remarks[bisect.bisect(remarks, (after + 1, "")) : bisect.bisect(remarks, (until + 1, ""))]


def _parts(run: list[_Group]) -> list[list[_Group]]:
    """Return the pieces between blank lines that may be matrices of their own."""
    if any(_COLUMNS.fullmatch(text) for group in run for _, text in group.headings):
        return [run]
    if all(len(group.rows) <= 1 for group in run):
        return [run]
    first, *rest = (row.text for group in run for row in group.rows)
    if _promise(first, rest[0]) == len(rest):
        return [run]
    parts: list[list[_Group]] = [[]]
    for group, following in itertools.zip_longest(run, run[1:]):
        parts[-1].append(group)
        is_header = len(group.rows) == 1 and following and _is_header(group.rows[0].text, following.rows[0].text)
        if following and not is_header:
            parts.append([])
    return parts


def _is_header(line: str, following: str) -> bool:
    return _promise(line, following) > 0 or (
        not _DIGITS_ONLY.fullmatch(line) and len(set(_words(line))) == len(_words(line))
    )


class _Reader:
    """Makes a choice of each run of groups."""

    def __init__(self, remarks: list[Line], footer: list[Line], groups: list[_Group], options: Options) -> None:
        self._remarks, self._footer, self._options = remarks, footer, options
        start = groups[0].rows[0].number if groups[0].rows else 0
        self._head = functools.cache(lambda: claims_in(sorted([*groups[0].headings, *_between(remarks, 0, start)])))

    def choices(self, parts: list[list[_Group]]) -> list[Choice]:
        if len(parts) > MAX_MATRICES:
            raise ValueError(f"the file is past the limit of {MAX_MATRICES} matrices")
        choices, previous = [], 0
        for part in parts:
            rows = [row for group in part for row in group.rows]
            start, end = (rows[0].number, rows[-1].number) if rows else (0, 0)
            above = sorted([*_between(self._remarks, previous, start - 1), *part[0].headings])
            within = _between(self._remarks, start - 1, end)
            below = sorted([*_between(self._remarks, end, float("inf")), *self._footer]) if part is parts[-1] else []
            labels = [label for _, text in above if (label := label_of(text))]
            titles = [text.strip(" \t#%/*:=") for _, text in above if not _COLUMNS.fullmatch(text)]
            read = functools.partial(self._read, part, above, within, below, is_last=part is parts[-1])
            place = f"line {part[0].headings[0].number if part[0].headings else start}"
            choices.append(Choice(read, place, tuple(dict.fromkeys(filter(None, labels[::-1] + titles)))))
            previous = end
        return choices

    def _read(
        self, part: list[_Group], above: list[Line], within: list[Line], below: list[Line], is_last: bool
    ) -> Parsed:
        for number, text in above:
            if re.search(r"type: sparse", text):
                raise ValueError(f"line {number}: Octave's sparse matrices are not read; save full(H) instead")
        claims = claims_in(above)
        later = [*loosened(claims_in(within)), *claims_in(below)]
        later = loosened(later, [topic for topic in ("n", "k", "d") if claims.on(topic)])  # type: ignore[arg-type]
        claims = Claims([*claims, *(claim for claim in later if claim.topic != "role" or not claims.on("role"))])
        headings = [line for line in part[0].headings if not _COLUMNS.fullmatch(line.text)]
        block = Block(
            headings, _side_by_side(part), self._footer if is_last else [], claims.with_field_of(self._head())
        )
        return read_rows(block, self._options)

    def joined_if_plausible(self, whole: Choice, parts: list[list[_Group]]) -> Choice | None:
        """Return the rows as one matrix, if the blank lines between them look like slips."""
        try:
            parsed = whole.read()
        except ValueError:
            widths = {len(_words(part[-1].rows[-1].text)) for part in parts}
            lengths = {len(part[-1].rows[-1].text.strip()) for part in parts}
            return whole if len(widths) == 1 and (widths != {1} or len(lengths) == 1) else None
        height, width = parsed.matrix.dimensions()
        if any(claim.value in (height, width - height) for claim in parsed.claims.firm("k")):
            return whole._replace(read=lambda: parsed)
        # Two matrices hardly ever continue each other's staircase or identity.
        supports = [set(row.nonzero_positions()) for row in parsed.matrix.rows()]
        leads = [min(support, default=-1) for support in supports]
        is_staircase = all(0 <= a < b for a, b in itertools.pairwise(leads))
        has_identity = all(len(supports) <= width and _is_unit(supports, i, width - height + i) for i in range(height))
        is_stray = (
            sum(sum(len(group.rows) for group in part) > 1 for part in parts) == 1
            and rank(parsed.matrix) == height < width
        )
        if not (is_staircase or has_identity or is_stray):
            return None
        gap = parts[1][0].rows[0]
        parsed.doubts.append(
            f"the rows before and after the gap above line {gap.number} were read as one matrix; if {quoted(gap.text)} "
            f"starts another, pick one with --matrix 1 or --matrix 2"
        )
        return whole._replace(read=lambda: parsed)


def _is_unit(supports: list[set[int]], row: int, column: int) -> bool:
    return all((column in support) == (index == row) for index, support in enumerate(supports))


def _side_by_side(part: list[_Group]) -> list[Line]:
    """Return the rows, with the pieces under MATLAB's headings "Columns 1 through 8" joined."""
    if not any(_COLUMNS.fullmatch(text) for group in part for _, text in group.headings):
        return [row for group in part for row in group.rows]
    rows = [Line(number, "") for number, _ in part[0].rows]
    width = 0
    for group in part:
        columns = next(filter(None, (_COLUMNS.fullmatch(text) for _, text in group.headings)), None)
        first, last = (int(columns[1]), int(columns[2] or columns[1])) if columns else (0, 0)
        widths = {len(text.split()) for _, text in group.rows}
        if first != width + 1 or len(group.rows) != len(rows) or widths != {last - width}:
            raise ValueError(
                f"line {(group.rows or group.headings)[0].number}: expected a heading for the columns from {width + 1} "
                f"on, and under it {len(rows)} rows with those columns"
            )
        rows = [Line(row.number, f"{row.text} {more.text}") for row, more in zip(rows, group.rows, strict=True)]
        width = last
    return [Line(number, " ".join(text.split())) for number, text in rows]
