"""Matrices of small integers as short strings, and the data files that hold them."""

from __future__ import annotations

import base64
import json
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from .._basics import write_atomically

_VERSION = 1
_MOST_ENTRIES = 1 << 21


def pack_matrix(rows: np.ndarray, q: int) -> str:
    """Return "height,width,unit columns,digits". Columns that form an identity matrix, in order, cost one bit each."""
    height, width = rows.shape
    units: list[int] = []
    for column in np.flatnonzero(rows.sum(axis=0, dtype=np.int64) == 1).tolist():
        if len(units) < height and rows[len(units), column]:
            units.append(column)
    number = 0
    for digit in np.delete(rows, units, axis=1).ravel().tolist()[::-1]:
        number = number * q + digit
    digits = base64.b64encode(number.to_bytes((number.bit_length() + 7) // 8, "little")).decode()
    return f"{height},{width},{sum(1 << column for column in units):x},{digits}"


def unpack_matrix(text: str, q: int) -> np.ndarray:
    """Undo :func:`pack_matrix`."""
    first, second, mask, digits = text.split(",")
    height, width, number = int(first), int(second), int.from_bytes(base64.b64decode(digits), "little")
    if min(height, width) < 0 or (height + 1) * (width + 1) > _MOST_ENTRIES:
        raise ValueError(f"a packed matrix cannot have {height} x {width} entries")
    units = [column for column in range(width) if int(mask, 16) >> column & 1]
    entries = []
    for _ in range(height * (width - len(units))):
        number, digit = divmod(number, q)
        entries.append(digit)
    rows = np.zeros((height, width), dtype=np.min_scalar_type(q - 1))
    rows[:, np.delete(np.arange(width), units)] = np.reshape(entries, (height, width - len(units)))
    rows[np.arange(len(units)), units] = 1
    return rows


def read_records(path: Path, kind: str) -> list[dict]:
    """Return the records of one of the package's data files."""
    content = json.loads(path.read_text(encoding="utf-8"))
    if (content.get("format"), content.get("version")) != (f"eii_sage {kind}", _VERSION):
        raise ValueError(f"{path} is not a file of eii_sage {kind} in format version {_VERSION}")
    return content["records"]


def write_records(path: Path, kind: str, records: Iterable[Mapping[str, object]]) -> None:
    """Write a data file with one record on each line, so that a change to it can be read."""
    lines = ",\n".join(json.dumps(record, separators=(",", ":")) for record in records)
    write_atomically(path, f'{{"format":"eii_sage {kind}","version":{_VERSION},"records":[\n{lines}\n]}}\n')
