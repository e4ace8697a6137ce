"""Tell a script from a printout, find its language, and take off the titles, prompts and output around it."""

from __future__ import annotations

import re
from typing import NamedTuple

from ._syntax import SyntaxNotKnown, parse
from ._text import Line, check_nesting, without_comments
from ._tokens import CONTINUED, tokens_of, without_remarks

_PROMPT = re.compile(
    r"^[ \t]*(?:gap>|sage:|>>>?|>(?= )|\.\.\.\.?:|\.\.\.(?= )|octave:\d+>|In \[\d+\]:|%time(?= ))", re.M
)
_QUANTUM_TITLE = re.compile(
    r"(?m)^(?=[^\n=(;]{0,200}$)(?![ \t]*return)(?=.*[A-Za-z]{3}).*\[\[\d+, ?\d+(?:, ?\w+)?\]\].*"
)
_SCRIPT = re.compile(
    r":=|\[\s*\[|\{\s*\{|\b(?:Linear|Additive)Code\s*<|"
    r"(?:^|[=:.] ?)(?:LinearCode|[Mm]atrix|gf|GF2?|array)\(\s*[\w\[]*[\[(,]|"
    r"(?:^|[=:] ?)(?:LinearCode|[Mm]atrix|eye|ldpc\w+)\(|\w[ \t]*=\s*(?:[\w.]+\(\s*)*\[(?!\s*[A-Z]\w*\s*[|\s])",
    re.MULTILINE,
)
_PRINTED_ROWS = re.compile(r"\][ \t]*\n\s*\[[^\[\]]*\][ \t]*(?:\n|$)")
_MAGMA_OR_GAP = re.compile(r":=|\w\s*<[^\n|]{0,200}\||Code\s*<|!\s*\[|\)\s*\||MatCode")
_MATLAB = re.compile(
    r"\[[^\[\]]*;|\]\s*;\s*\[|\b(?:gf|eye|ldpc\w+)\(|=\s*\[\s*-?[\w.]+[ \t]+-?\w|"
    r"=\s*\[[^\[\]]{0,9999}\d[ \t]*\n\s*-?\d|(?:^|\n)[ \t]*%(?!time)"
)
_PYTHON = re.compile(r"\b(?:import|np\.|[Mm]atrix\(|GF\(|LinearCode)|\],\s*\[|=\s*\[\s*\[[^;]*\Z")
_KEYWORD_LINE = re.compile(
    r"\s*(?:import [\w.]+(?: as \w+|,.*)?\s*$|from \S+ import |function .*[=(]|(?:time|return)\s*$)"
)
_C_ARRAY = re.compile(r"(?m)^[ \t]*(?:(?:static|const|unsigned|int|char|short|u?int\d+_t)[ \t]+)+(\w+)(?:\[\w*\])+")
_FIRST_LIST = re.compile(r":=|Code\s*<|\[\s*\[|[=(,]\s*\[(?![\d, ]+\]\s*[A-Za-z_]|[A-Z]\w*[| ])|^\s*\[[^A-Za-z]*$|\v")
_TWO_WORDS = re.compile(r"[A-Za-z]{2} [A-Za-z0-9]")
_MOST_TITLES = 50


class Source(NamedTuple):
    """The statements of a script, and its comments and titles. GAP counts as Magma, whose statements are alike."""

    body: str
    remarks: list[Line]
    has_titles: bool
    is_magma: bool
    is_matlab: bool

    @property
    def language(self) -> str:
        if re.search(r"\bZ\(|MatCode|\bOne\(|Zmod.ZObj", self.body):
            return "GAP"
        return "Magma" if self.is_magma else "MATLAB" if self.is_matlab else "list of rows"


def without_commands(text: str) -> str:
    """Turn the commands of a pasted session into comments, if the matrix is in their output."""
    commands = [line for line in text.split("\n") if _PROMPT.match(line)] if ">" in text or "sage:" in text else []
    if not commands or any(re.search(r"\[\s*[\[\d]|[=,(|\[]\s*$", _PROMPT.sub("", line)) for line in commands):
        return text
    if ":=" in re.sub(_PROMPT.pattern + ".*", "", text, flags=re.M):
        return text
    return _PROMPT.sub("#>", text)


def is_script(text: str) -> bool:
    """Say whether the text has an assignment of a list, a constructor or a list of lists."""
    if "[" not in text and "{" not in text and ":=" not in text and "(" not in text:
        return False
    try:
        body = _QUANTUM_TITLE.sub("", without_comments(text))
    except ValueError:
        return False
    if not _SCRIPT.search(body):
        return False
    # Sage prints "G = [1 0]" and then "[0 1]".
    return bool(re.search(r":=|\[\s*\[|\w\(\s*\[", body) or not _PRINTED_ROWS.search(body))


def source_of(text: str) -> Source:
    """Take a script apart. Its lines keep their numbers."""
    prompted = {number for number, line in enumerate(text.split("\n"), 1) if _PROMPT.match(line)}
    text = _PROMPT.sub("", text)
    if re.search(r"\{\s*\{\s*\d", text):
        text = _C_ARRAY.sub(r"\1", text).replace("{", "[").replace("}", "]")
    bare = without_comments(text)
    is_magma = bool(_MAGMA_OR_GAP.search(bare))
    is_matlab = not is_magma and bool(_MATLAB.search(bare) or _MATLAB.search(text[:2000])) and not _PYTHON.search(bare)
    body, remarks = without_remarks(text, is_matlab=is_matlab)
    check_nesting(body)
    body, titles = _without_titles(body, text, is_matlab)
    return Source(_without_output(body, prompted), sorted([*remarks, *titles]), bool(titles), is_magma, is_matlab)


def _without_titles(body: str, text: str, is_matlab: bool) -> tuple[str, list[Line]]:
    """Take off the lines of words above the first list. They come too early to change a matrix."""
    lines, originals, titles = body.split("\n", _MOST_TITLES), text.split("\n", _MOST_TITLES), []
    for index, line in enumerate(lines[:-1]):
        is_quantum = _QUANTUM_TITLE.fullmatch(line)
        goes_on = re.search(r"[(<,|=]\s*$", line) and not _TWO_WORDS.search(line)
        if goes_on or (_FIRST_LIST.search(line) and not is_quantum):
            break
        if is_quantum or _is_title(line, is_matlab):
            titles.append(Line(index + 1, originals[index]))
            lines[index] = ""
    return "\n".join(lines), titles


def _is_title(line: str, is_matlab: bool) -> bool:
    if re.fullmatch(r"\s*(?:[-=_*+]{3,}|[A-Z][a-z]+(?: \w+)+;+|\w{3,} = [A-Za-z]{3,})\s*", line):
        return True
    if not re.search(r"[^\W\d]", line) or ";" in line or _KEYWORD_LINE.match(line):
        return False
    assignment = re.match(r"\s*[\w.<>]+(?:, ?\w+)*\s*=(?!\s*\[[A-Z])(.*)", line)
    try:
        tree = parse(list(tokens_of(assignment[1] if assignment else line)), is_matlab=is_matlab)
    except (SyntaxNotKnown, RecursionError):
        # A call that goes on in the next line is no title.
        return not (assignment and re.match(r"\s*[\w.]+\(", assignment[1]) and not _TWO_WORDS.search(line))
    return not assignment and not (tree.kind == "call" and re.match(r"\s*(?:[a-z_.]+|LinearCode|Matrix)\(", line))


def _without_output(body: str, prompted: set[int]) -> str:
    """In a pasted session, take off what the program answered."""
    if not prompted:
        return body
    lines, number, depth, is_open, has_list = body.split("\n"), 1, 0, False, False
    for index, line in enumerate(lines):
        is_command = (
            number in prompted or is_open or not has_list or re.match(r"\s*[\w.<>]+\s*(?::=|=\s*\S|\(.*\);)", line)
        )
        number += 1 + line.count(CONTINUED)
        if not is_command:
            lines[index] = CONTINUED * line.count(CONTINUED)
        elif line.strip():
            depth += sum(map(line.count, "([")) - sum(map(line.count, ")]"))
            is_open = depth > 0 or line.rstrip()[-1] in "=,|*"
            has_list |= "]" in line and not is_open
    return "\n".join(lines)
