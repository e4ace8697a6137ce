"""Codes for the benchmarks, one JSON file each. Those in ``hard/`` are sparse, concatenated or over large fields.

A file holds ``q``, ``d`` (null if it is not known) and ``source``, and then either ``modulus`` and ``generator``, or
``n`` and ``checks``, the positions of each binary parity check.
"""

import json
from pathlib import Path

import numpy as np

from eii_sage import io
from eii_sage._basics import as_field, matrix_from_integers

FOLDER = Path(__file__).parent


def record(name):
    """Return the contents of the file with this stem."""
    return json.loads(_path(name).read_text())


def parity_checks(name):
    """Return the sparse checks of a code that is stored by them, as a dense Sage matrix."""
    stored = record(name)
    rows = np.zeros((len(stored["checks"]), stored["n"]), dtype=np.uint8)
    for row, positions in zip(rows, stored["checks"], strict=True):
        row[positions] = 1
    return matrix_from_integers(as_field(2), rows)


def generator(name):
    """Return a generator matrix, in Sage."""
    return parity_checks(name).right_kernel_matrix() if "checks" in record(name) else io.read_matrix(_path(name))


def _path(name):
    (path,) = FOLDER.rglob(f"{name}.json")
    return path
