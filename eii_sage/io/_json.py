"""Strict JSON parsing, for matrices and saved codes."""

from __future__ import annotations

import json
import re
from typing import Any, TypeAlias

from ._text import Line, check_nesting, quoted

Json: TypeAlias = Any  # what json.loads returns, before its shape is checked

MATRIX_FORMAT = "eii_sage matrix"
MATRIX_VERSION = 1

_NOT_SPACE = re.compile(r"\S")
_COMMENT_LINE = re.compile(r"^[ \t]*(?://|#).*", re.MULTILINE)


def is_json_object(text: str) -> bool:
    """Say whether the text opens with a brace."""
    return _COMMENT_LINE.sub("", text).lstrip().startswith("{")


def is_json(text: str) -> bool:
    """Say whether the text opens with an object, or with a list of objects or of packed rows."""
    return bool(
        re.match(r'\{(?!\s*\{)|\[\s*(?:\{\s*"|"[0-9]+"\s*(?:,\s*"[0-9]{2}|\]))', _COMMENT_LINE.sub("", text).lstrip())
    )


def comment_lines(text: str) -> list[Line]:
    """Return the lines that are comments, which JSON itself does not have."""
    return [Line(number, line) for number, line in enumerate(text.split("\n"), 1) if _COMMENT_LINE.match(line)]


def parse_object(text: str) -> dict[str, Json]:
    """Return the JSON object that the text holds."""
    documents = parse_values(text)
    if len(documents) != 1 or not isinstance(documents[0], dict):
        raise ValueError("the file holds no single JSON object")
    return documents[0]


def parse_values(text: str) -> list[Json]:
    """Return the JSON values that the text holds: one, or one after another as in JSON Lines."""

    def unique(pairs: list[tuple[str, Json]]) -> dict[str, Json]:
        result: dict[str, Json] = {}
        for key, value in pairs:
            if key in result:
                raise ValueError(f"the key {quoted(key)} appears twice")
            result[key] = value
        return result

    def bounded(digits: str) -> int:
        if len(digits) > 2000:
            raise ValueError(f"the number {quoted(digits)} is past the limit of 2000 digits")
        return int(digits)

    check_nesting(text)
    text = _COMMENT_LINE.sub("", text)
    decoder, documents, position = json.JSONDecoder(object_pairs_hook=unique, parse_int=bounded), [], 0
    try:
        while start := _NOT_SPACE.search(text, position):
            document, position = decoder.raw_decode(text, start.start())
            documents.append(document)
    except json.JSONDecodeError as error:
        raise ValueError(f"line {error.lineno}, column {error.colno}: this is not valid JSON: {error.msg}") from None
    except RecursionError:
        raise ValueError("the JSON is nested past the limit") from None
    return documents


def check_version(document: dict[str, Json], newest: int) -> None:
    """Refuse a file of ours that a later release wrote."""
    version = document.get("version")
    if type(version) is not int or not 1 <= version <= newest:
        raise ValueError(f"the file has format version {quoted(version)}, and this release reads up to {newest}")
