"""Lines of numbers, as the sparse formats have them."""

from __future__ import annotations

import itertools
import re

from ._claims import Claims
from ._remarks import claims_in
from ._text import Line, comments, numbered_lines, quoted, without_comments

WordLines = list[tuple[int, list[str]]]


def word_lines(text: str) -> WordLines:
    """Return the number and the words of each line that is not blank."""
    return [(number, re.findall(r"[^\s,;]+", line)) for number, line in numbered_lines(without_comments(text))]


def words_and_claims(text: str, *, with_claims: bool = True) -> tuple[WordLines, Claims]:
    """Return the lines below the titles, and what the titles and comments say."""
    lines = word_lines(text)
    titles = list(itertools.takewhile(lambda line: not re.fullmatch(r"-|-?[0-9][0-9&+.eE]*", line[1][0]), lines))
    whole = text.split("\n", titles[-1][0]) if titles else []
    remarks = sorted([*(Line(number, whole[number - 1]) for number, _ in titles), *comments(text)])
    return lines[len(titles) :], claims_in(remarks if with_claims else [])


def naturals(number: int, words: list[str]) -> list[int]:
    """Return the numbers of a line."""
    for word in words:
        if not re.fullmatch(r"[0-9]{1,30}", word):
            raise ValueError(f"line {number}: {quoted(word)} is not a count or a position")
    return [int(word) for word in words]
