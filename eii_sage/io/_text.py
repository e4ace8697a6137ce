"""The one place that turns a user's file into text, and the limits that every reader keeps."""

from __future__ import annotations

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from typing import NamedTuple

from .._basics import FileName

MAX_FILE_BYTES = 1 << 28
MAX_SIDE = 1 << 16
MAX_ENTRIES = 1 << 26
MAX_NESTING = 32
MAX_ENTRY_LENGTH = 1000
MAX_MATRICES = 100_000

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PLAIN_FORMS = str.maketrans(
    dict.fromkeys("\xa0\u2002\u2003\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u2212\u2013", "-")
    | dict.fromkeys("\u201c\u201d", '"')
    | {chr(0xFF10 + digit): str(digit) for digit in range(10)}
    | dict.fromkeys("\x85\u2028\u2029", "\n")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060", "")
)
# The colours of a terminal, and the fences of Markdown.
_PASTED = re.compile(r"\x1b\[[0-9;]*m|^```\w*$", re.MULTILINE)
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|(?:(?<![^\s,;\])])[#%]|//)[^\n]*", re.DOTALL)
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!)")


class Line(NamedTuple):
    """A line of a file, or the comment in it."""

    number: int
    text: str


def is_standard_input(path: FileName) -> bool:
    """Say whether the path is ``-``, and no file has that name."""
    return os.fspath(path) == "-" and not os.path.exists(path)


def read_bytes(path: FileName) -> bytes:
    """Return the content of a file or of standard input, unpacked if gzip packed it."""
    if is_standard_input(path):
        piped = getattr(sys.stdin, "buffer", sys.stdin).read(MAX_FILE_BYTES + 1)
        data = piped.encode() if isinstance(piped, str) else piped
    else:
        with open(os.fspath(path), "rb") as stream:
            check_size(os.fstat(stream.fileno()).st_size)
            data = stream.read(MAX_FILE_BYTES + 1)
    check_size(len(data))
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise ValueError(f"the gzip archive is damaged: {error}") from None
        check_size(len(data), "the unpacked file")
    return data


def check_size(size: int, what: str = "the file") -> None:
    """Refuse more bytes than the limit."""
    if size > MAX_FILE_BYTES:
        raise ValueError(f"{what} is larger than the limit of {MAX_FILE_BYTES >> 20} MB")


def read_text(path: FileName) -> str:
    """Return the text of a file."""
    return as_text(read_bytes(path))


def as_text(data: bytes) -> str:
    """Return the text with plain spaces, signs and line ends, whatever its encoding."""
    text = _decode(data).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")
    if not text.isascii():
        digits = str.maketrans(_SUPERSCRIPTS, "0123456789")
        text = re.sub(f"[{_SUPERSCRIPTS}]+", lambda power: "^" + power[0].translate(digits), text)
        text = text.translate(_PLAIN_FORMS)
    if "\x1b" in text or "```" in text:
        text = _PASTED.sub("", text)
    if control := re.search(r"[\x00-\x08\x0e-\x1f]", text):
        raise ValueError(f"line {line_of(text, control.start())}: this is not a text file")
    if not text.strip():
        raise ValueError("the file is empty")
    return text


def _decode(data: bytes) -> str:
    if data.startswith((b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0")):
        raise ValueError("this is a workbook or an archive: save it as CSV, or unpack it")
    if data.startswith((b"MATLAB 5.0 MAT-file", b"MATLAB 7.3 MAT-file")):
        raise ValueError("this is a binary MAT-file: save the matrix as text, with writematrix or save -ascii")
    if data.startswith((b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05")):
        raise ValueError("this is a pickle, which is never loaded since it could run code: use numpy.save")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:200].rstrip(b"\0").count(0) > len(data[:200]) // 4:
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise ValueError(f"the file is not valid {encoding.upper()} at byte {error.start}") from None
        # Entries are ASCII in every legacy code page, so the choice of page only touches titles and comments.
        return data.decode("cp1252", errors="replace")


def without_comments(text: str) -> str:
    """Remove comments in the styles of the shell, GAP, MATLAB and Magma, and keep the line numbers."""

    def blank(comment: re.Match[str]) -> str:
        if failed := _SPREADSHEET_ERROR.match(comment[0]):
            raise ValueError(f"line {line_of(text, comment.start())}: a cell holds the spreadsheet error {failed[0]}")
        if comment[0].startswith("/*") and not comment[0].endswith("*/"):
            raise ValueError(f"line {line_of(text, comment.start())}: this comment is never closed")
        return "\n" * comment[0].count("\n") or " "

    return _COMMENT.sub(blank, text) if any(mark in text for mark in "#%/") else text


def comments(text: str) -> list[Line]:
    """Return the lines of the comments that :func:`without_comments` removes."""
    found, number, position = [], 1, 0
    for comment in _COMMENT.finditer(text) if any(mark in text for mark in "#%/") else ():
        number, position = number + text.count("\n", position, comment.start()), comment.start()
        found += [Line(number + i, line) for i, line in enumerate(comment[0].split("\n"))]
    return found


def numbered_lines(text: str) -> list[Line]:
    """Return the lines that hold more than spaces and separators, each with its number."""
    return [Line(number, line) for number, line in enumerate(text.split("\n"), 1) if re.search(r'[^\s,;"]', line)]


def line_of(text: str, position: int) -> int:
    """Return the number of the line that holds a position of the text."""
    return text.count("\n", 0, position) + 1


def quoted(text: object) -> str:
    """Return a piece of the file, short enough for a message."""
    piece = str(text).strip()
    return repr(piece if len(piece) <= 40 else piece[:37] + "...")


def check_shape(height: int, width: int, place: str) -> None:
    """Refuse a matrix that is empty or past the limits, before any memory is spent on it."""
    if height < 1 or width < 1:
        raise ValueError(f"{place}: a {height} x {width} matrix has no entries")
    if max(height, width) > MAX_SIDE or height * width > MAX_ENTRIES:
        raise ValueError(
            f"{place}: a {height} x {width} matrix is past the limit of {MAX_SIDE} rows or columns "
            f"and {MAX_ENTRIES} entries"
        )


def check_nesting(text: str) -> None:
    """Refuse brackets that are nested past the limit."""
    depth = 0
    for bracket in re.finditer(r"[\[\](){}]", text):
        depth = depth + 1 if bracket[0] in "[({" else max(depth - 1, 0)
        if depth > MAX_NESTING:
            line = line_of(text, bracket.start())
            raise ValueError(f"line {line}: brackets are nested past the limit of {MAX_NESTING} levels")
