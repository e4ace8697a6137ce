"""One table, written as terminal text, HTML, LaTeX, Markdown or CSV. In each of them a cell's text stays text."""

from __future__ import annotations

import csv
import html
import io
import re
import shutil
import textwrap
import unicodedata
from collections.abc import Iterable, Sequence

_GAP = "  "
_NARROWEST_WRAPPED_COLUMN = 12
_LONGEST_UNWRAPPED_LATEX_CELL = 30
_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?([eE][+-]?\d+)?")
_MARKDOWN_SPECIALS = re.compile(r"([\\`*_{}\[\]<>|$&~#])")
_LATEX_OF = {
    **{character: "\\" + character for character in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    # At the start of a row, LaTeX would read these two as arguments of the line break before them.
    "[": "{[}",
    "*": "{*}",
    "\n": " ",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "≠": r"$\ne$",
    "×": r"$\times$",
    "±": r"$\pm$",
    "·": r"$\cdot$",
    "−": "$-$",
    "–": "--",
    "…": r"\dots{}",
    "⌈": r"$\lceil$",
    "⌉": r"$\rceil$",
    "ŝ": r"$\hat{s}$",
    **{letter: f"$\\{name}$" for letter, name in zip("αβδμ", ("alpha", "beta", "delta", "mu"), strict=True)},
}


class Table:
    r"""A header and rows. Cells are shown through ``str``, and ``None`` is an empty cell.

    EXAMPLES::

        >>> from eii_sage._basics import Table
        >>> table = Table(["code", "d"], [["[7, 4]", 3], ["a < b", None]])
        >>> print(table.text())
        code    d
        ------  -
        [7, 4]  3
        a < b
        >>> table.csv()
        'code,d\n"[7, 4]",3\na < b,\n'
    """

    def __init__(self, header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
        self.header = [_printable(cell) for cell in header]
        self.rows = [[_printable(cell) for cell in row] for row in rows]
        for number, row in enumerate(self.rows):
            if len(row) != len(self.header):
                raise ValueError(f"row {number} has {len(row)} cells, but the header has {len(self.header)}")

    def text(self, *, width: int | None = None) -> str:
        """Return aligned columns, with the widest wrapped to fit ``width``, by default that of the terminal."""
        widths = self._column_widths(width or shutil.get_terminal_size((120, 24)).columns)
        lines = []
        for row in [self.header, ["-" * size for size in widths], *self.rows]:
            cells = [_wrapped(cell, size) for cell, size in zip(row, widths, strict=True)]
            for depth in range(max(map(len, cells), default=0)):
                parts = (cell[depth] if depth < len(cell) else "" for cell in cells)
                lines.append(_GAP.join(part.ljust(size) for part, size in zip(parts, widths, strict=True)).rstrip())
        return "\n".join(lines)

    def html(self) -> str:
        """Return a ``<table>`` element, marked so that MathJax leaves its dollar signs alone."""

        def line(tag: str, row: list[str]) -> str:
            cells = (html.escape(cell).replace("\n", "<br>") for cell in row)
            return "<tr>" + "".join(f'<{tag} style="text-align: left">{cell}</{tag}>' for cell in cells) + "</tr>\n"

        head, body = line("th", self.header), "".join(line("td", row) for row in self.rows)
        return f'<table class="tex2jax_ignore mathjax_ignore">\n<thead>{head}</thead>\n<tbody>\n{body}</tbody></table>'

    def latex(self, *, long: bool = False) -> str:
        """Return a ``tabular``, or with ``long`` a ``longtable``, which breaks across pages and needs its package."""
        sizes = self._natural_widths()
        wide = [size for size in sizes if size > _LONGEST_UNWRAPPED_LATEX_CELL]
        # A line holds about 100 characters, and each column's padding takes three.
        room = max(0.3, 1 - (sum(sizes) - sum(wide) + 3 * len(sizes)) / 100)
        columns = "".join(rf"p{{{room / len(wide):.2f}\linewidth}}" if size in wide else "l" for size in sizes)
        environment = "longtable" if long else "tabular"
        head, *body = (" & ".join(map(escape_latex, row)) + r" \\" for row in [self.header, *self.rows])
        opening = [rf"\begin{{{environment}}}{{{columns}}}", r"\hline", head, r"\hline"]
        return "\n".join([*opening, *([r"\endhead"] if long else []), *body, r"\hline", rf"\end{{{environment}}}"])

    def markdown(self) -> str:
        """Return a pipe table."""
        head, *body = ("| " + " | ".join(map(escape_markdown, row)) + " |" for row in [self.header, *self.rows])
        return "\n".join([head, "|" + "---|" * len(self.header), *body])

    def csv(self) -> str:
        """Return CSV. A cell that a spreadsheet would run as a formula gets a leading apostrophe."""
        stream = io.StringIO()
        csv.writer(stream, lineterminator="\n").writerows(map(_no_formula, row) for row in [self.header, *self.rows])
        return stream.getvalue()

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        return self.html()

    def _natural_widths(self) -> list[int]:
        columns = zip(self.header, *self.rows, strict=True)
        return [max(1, *(len(line) for cell in column for line in cell.split("\n"))) for column in columns]

    def _column_widths(self, width: int) -> list[int]:
        sizes = self._natural_widths()
        room = width - len(_GAP) * (len(sizes) - 1)
        cap = min(max(sizes, default=0), max(room, _NARROWEST_WRAPPED_COLUMN))
        while cap > _NARROWEST_WRAPPED_COLUMN and sum(min(size, cap) for size in sizes) > room:
            cap -= 1
        return [min(size, cap) for size in sizes]


def escape_latex(text: str) -> str:
    """Return LaTeX that typesets ``text`` as it reads."""
    return "".join(_LATEX_OF.get(character, character) for character in text)


def escape_markdown(text: str) -> str:
    """Return one line of Markdown that shows ``text`` as it reads."""
    return _MARKDOWN_SPECIALS.sub(r"\\\1", text).replace("\n", " ")


def _printable(cell: object) -> str:
    # Control characters could move a terminal's cursor or end a row early.
    text = "" if cell is None else str(cell)
    return "".join(" " if c != "\n" and unicodedata.category(c) in ("Cc", "Zl", "Zp") else c for c in text)


def _wrapped(cell: str, width: int) -> list[str]:
    return [part for line in cell.split("\n") for part in textwrap.wrap(line, width, break_on_hyphens=False) or [""]]


def _no_formula(cell: str) -> str:
    return "'" + cell if cell.lstrip().startswith(("=", "+", "-", "@")) and not _NUMBER.fullmatch(cell) else cell
