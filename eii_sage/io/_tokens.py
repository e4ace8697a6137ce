"""Cut a script into statements of tokens. One lexer serves Sage, Python, Magma, GAP, MATLAB and Octave."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ._text import Line, line_of

# Stands for the end of a line that a backslash or three dots continue.
CONTINUED = "\v"
MAX_STATEMENTS = 10_000

_MARK = re.compile(r'''"""|\'\'\'|/\*|//|\\\n|\.\.\.(?=[ \t]*(?:%.*)?\n)|["'#%()\[\]]''')
_STRING = {quote: re.compile(rf"{quote}(?:[^{quote}\\\n]|\\[\s\S]){{0,9999}}{quote}") for quote in "\"'"}
_HARMLESS_STRING = re.compile(r'[^\[\]{},;"\n\\]*')
_TOKEN = re.compile(
    r"[ \t\v]*(?:(?P<row>\\?\[[^\[\]]*\])|(?P<number>0[xX][0-9a-fA-F]+|[0-9]+(?:\.(?!\.)[0-9]*)?(?:[eE][+-]?[0-9]+)?)|"
    r'(?P<name>\$|[^\W\d]\w*)|(?P<string>"[^"\n]*")|(?P<mark>:=|[=!~<>]=|\*\*|\.\.|\.[*^\']|->|//|[^ \t\v]))'
)
_BEFORE_OPERAND = re.compile(r"(?:[(,=]|\b(?:print|eq|ne|assert))\s*$")
_SHORT_OPERAND = re.compile(r"\s*(?:[0-9]+|[pq])\s*(?:[);#].*)?")
_OPENS_BLOCK = ("for", "if", "while", "elif", "else", "elseif", "with", "try", "except")


class Token(NamedTuple):
    """``kind`` is row (a list with no list inside), number, name, string or mark."""

    kind: str
    text: str
    line: int
    follows_space: bool = False


def count_lines(text: str) -> int:
    """Return how many lines of the file end within the text."""
    return text.count("\n") + text.count(CONTINUED)


def without_remarks(text: str, *, is_matlab: bool) -> tuple[str, list[Line]]:
    """Return the script without its comments and with plain strings, and the comments. Lines keep their numbers."""
    text = re.sub("[\v\f]", " ", text)
    pieces, remarks, brackets = [], [], []
    position, line, search = 0, 1, 0
    while found := _MARK.search(text, search):
        mark, start, search = found[0], found.start(), found.end()
        if mark in "([":
            brackets.append(mark)
            continue
        if mark in ")]":
            del brackets[-1:]
            continue
        before = text[max(start - 80, 0) : start].rpartition("\n")[2]
        end, is_remark = _end(text, start, mark, before, brackets[-1:], is_matlab)
        if end is None:
            continue
        line += text.count("\n", position, start)
        piece, breaks = text[start:end], text.count("\n", start, end)
        if is_remark:
            remarks += [Line(line + i, part) for i, part in enumerate(piece.split("\n"))]
            replacement = " " + "\n" * breaks
        elif mark in "\"'":
            replacement = (
                f'"{piece[1:-1]}"' if _HARMLESS_STRING.fullmatch(piece[1:-1]) else '"?"'
            ) + CONTINUED * breaks
        else:
            replacement = " " * (mark == "...") + CONTINUED
        pieces += [text[position:start], replacement]
        line, position, search = line + breaks, end, end
    return "".join([*pieces, text[position:]]), remarks


def _end(text: str, start: int, mark: str, before: str, inside: list[str], is_matlab: bool) -> tuple[int | None, bool]:
    """Return the end of the comment, string or continuation at a mark, or ``None`` if the mark is an operator."""
    if mark in ("\\\n", "..."):
        return text.index("\n", start) + 1, False
    if mark in "\"'":
        is_transposition = mark == "'" and re.search(r"[\w)\]'.]$", before) and not re.search(r"\b[fr]$", before)
        string = None if is_transposition else _STRING[mark].match(text, start)
        return string and string.end(), False
    after = text[start + len(mark) : start + 200].partition("\n")[0]
    closing = {"/*": "*/", '"""': '"""', "'''": "'''"}.get(mark)
    if mark in "%#" and after.strip() == "{" and not before.strip():
        closing = mark + "}"
    if closing:
        if (end := text.find(closing, start + 2 + (len(mark) == 3))) < 0:
            raise ValueError(f"line {line_of(text, start)}: this comment is never closed")
        return end + len(closing), True
    if inside != ["["] and not is_matlab and before.strip() and not before.rstrip().endswith(";"):
        if mark == "#":  # Magma's number of elements
            is_operator = bool(re.match(r"[\w(].*;", after) and _BEFORE_OPERAND.search(before))
        else:
            is_format = mark == "%" and before.rstrip()[-1] in "\"'"
            is_operator = is_format or bool(re.search(r"[\w)\]]\s*$", before) and _SHORT_OPERAND.fullmatch(after))
        if is_operator:
            return None, False
    end = text.find("\n", start)
    return len(text) if end < 0 else end, True


def tokens_of(text: str, line: int = 1) -> Iterator[Token]:
    """Yield the tokens of a text without comments. The end of a line is a mark."""
    for match in _TOKEN.finditer(text.rstrip(" \t\v")):
        kind = match.lastgroup or "mark"
        piece = match[kind]
        line += text.count(CONTINUED, match.start(), match.start(kind))
        yield Token(kind, piece, line, match.start() < match.start(kind))
        line += count_lines(piece)


def statements_of(text: str, *, needs_semicolons: bool) -> Iterator[list[Token]]:
    """Yield the statements. The head of a loop or a condition is a statement of its own."""
    statement: list[Token] = []
    depth, count = 0, 0
    tokens = list(tokens_of(text))
    for index, token in enumerate(tokens):
        mark = token.text if token.kind != "row" else ""
        depth = max(depth + (mark in ("(", "[", "{")) - (mark in (")", "]", "}")), 0)
        is_head = bool(statement) and statement[0].text in _OPENS_BLOCK
        ends = mark == ";" or (is_head and mark in (("do", "then") if needs_semicolons else (":", ",")))
        if not needs_semicolons and statement and not depth:
            following = [later.text for later in tokens[index + 1 : index + 3]]
            if mark == "\n":
                ends = statement[-1].text not in ("=", ",", "*", "+", "return") and following[:1] != ["*"]
            elif mark == "," and following[1:] == ["="]:
                ends = any(earlier.text == "=" for earlier in statement[:9])
        if (is_head and mark == ",") or (mark == ":" and any(earlier.text == "=" for earlier in statement[:3])):
            ends = False  # Python's "for i, j in", and MATLAB's "for i = 1:n"
        if ends and not depth:
            if statement:
                if (count := count + 1) > MAX_STATEMENTS:
                    raise ValueError(f"the file is past the limit of {MAX_STATEMENTS} statements")
                yield statement
            statement = []
        elif mark == "else" and not statement:
            yield [token]
        elif mark != "\n" or (statement and depth):
            statement.append(token)
    if statement:
        yield statement
