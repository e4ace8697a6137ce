"""Recognise the format of a file, and say how it was read."""

from __future__ import annotations

import functools
import html
import os
import re
import warnings
from typing import Any

from sage.coding.linear_code import LinearCode

from .._basics import Field
from ..families import ComponentCode
from ._field_names import FieldName, agreed_field, given_field
from ._json import is_json_object, parse_object, read_json
from ._parsed import Parsed
from ._rows import read_rows
from ._saved import CODE_FORMAT, read_saved, symbol_weight
from ._scripts import is_script, read_script
from ._sparse import is_alist, is_matrix_market, read_alist, read_matrix_market
from ._text import check_shape, read_text

_CALLED_H = re.compile(r"(?m)^\W{0,9}(?:H\s{0,9}:?=|(?i:parity[- _]?check matrix))")


class Reading:
    """A code from a file, with the way in which the file was read. :func:`read_code` makes it.

    - ``code`` -- the Sage linear code
    - ``matrix`` -- the matrix as it stands in the file
    - ``is_parity_check`` -- whether that matrix was taken as a parity-check matrix
    - ``format`` -- the name of the file's format
    - ``notes`` -- sentences on what was skipped or assumed
    - ``witness`` -- for a saved code, its checked light word; otherwise ``None``
    """

    def __init__(self, parsed: Parsed, is_parity_check: bool) -> None:
        self._parsed = parsed
        self.format = parsed.format
        self.is_parity_check = is_parity_check
        self.notes = (*parsed.notes, *parsed.doubts)
        self.witness = parsed.witness

    @property
    def matrix(self) -> Any:
        """The matrix in the file, or the generator matrix of a saved code."""
        return self._parsed.matrix if self._parsed.code is None else self._parsed.code.generator_matrix()

    @functools.cached_property
    def code(self) -> Any:
        """The code that the matrix generates or checks."""
        if self._parsed.code is not None:
            return self._parsed.code
        if not self.is_parity_check:
            return LinearCode(self.matrix)
        length = self.matrix.ncols()
        check_shape(max(length - self.matrix.nrows(), 1), length, "the code's generator matrix")
        return ComponentCode(self.matrix)

    def __repr__(self) -> str:
        if self._parsed.code is not None:
            return "\n  ".join([f"{self.code} ({self.format})", *self.notes])
        role = "parity-check" if self.is_parity_check else "generator"
        height, width = self.matrix.dimensions()
        summary = f"{height} x {width} {role} matrix over GF({self.matrix.base_ring().order()}) ({self.format})"
        return "\n  ".join([summary, *self.notes])

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"


def read_matrix(path: str | os.PathLike[str], field: Field | None = None) -> Any:
    """Return the matrix in a file, as it stands there.

    The format is recognised from the text: rows of digits, ``k n q``, CSV, TSV, a matrix printed by Sage or Magma,
    JSON, MatrixMarket, alist, GAP or Magma input, or a saved code. The text is parsed and never run.

    INPUT:

    - ``path`` -- the file
    - ``field`` -- a finite field, its order, or text such as ``"GF(16) Modulus: x^4+x^3+1"``; needed where the file
      names no field, and checked against the file where it does

    OUTPUT: a Sage matrix. A file that is damaged or ambiguous raises ``ValueError``, with the line and the cause.

    EXAMPLES::

        >>> import pathlib, tempfile
        >>> from eii_sage import io
        >>> folder = tempfile.TemporaryDirectory()
        >>> path = pathlib.Path(folder.name, "hexacode.txt")
        >>> _ = path.write_text("100122\\n010212\\n001221\\n")
        >>> io.read_matrix(path, 4)
        [1 0 0 1 a a]
        [0 1 0 a 1 a]
        [0 0 1 a a 1]
    """
    return _read(path, field, None, wants_code=False).matrix


def read_code(path: str | os.PathLike[str], field: Field | None = None, *, parity_check: bool | None = None) -> Reading:
    """Return the code in a file, together with the reading that was used.

    INPUT:

    - ``path``, ``field`` -- as for :func:`read_matrix`
    - ``parity_check`` -- whether the matrix is a parity-check matrix; by default it is one in an alist and where the
      file's syntax says so, and otherwise a generator matrix

    OUTPUT: a :class:`Reading`

    EXAMPLES::

        >>> import pathlib, tempfile
        >>> from eii_sage import io
        >>> folder = tempfile.TemporaryDirectory()
        >>> path = pathlib.Path(folder.name, "hamming.txt")
        >>> _ = path.write_text("3 7 2\\n1010101\\n0110011\\n0001111\\n")
        >>> reading = io.read_code(path, parity_check=True)
        >>> reading
        3 x 7 parity-check matrix over GF(2) (k n q)
        >>> reading.code
        [7, 4] linear code over GF(2)
    """
    if parity_check not in (None, True, False):
        raise TypeError(f"parity_check must be True, False or None, not {parity_check!r}")
    return _read(path, field, parity_check, wants_code=True)


def _read(path: Any, field: Field, parity_check: bool | None, *, wants_code: bool) -> Reading:
    name, given = os.fspath(path), given_field(field)
    try:
        text = read_text(path)
        parsed = _parse(text, str(name), given, parity_check)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    if parity_check is None:
        parity_check = bool(parsed.is_parity_check)
        if wants_code and parsed.is_parity_check is None and _CALLED_H.search(text):
            parsed.doubts.append("the file speaks of a parity-check matrix, but was read as a generator matrix")
    elif parsed.is_parity_check not in (None, parity_check):
        parsed.notes.append("the matrix was given the role that was asked for, not the one that its format has")
    for doubt in parsed.doubts:
        warnings.warn(f"{name}: {doubt}", stacklevel=3)
    return Reading(parsed, bool(parity_check))


def _parse(text: str, name: str, given: FieldName | None, parity_check: bool | None) -> Parsed:
    if is_json_object(text):
        document = parse_object(text)
        read = _saved_code if document.get("format") == CODE_FORMAT else read_json
        return read(document, given, parity_check)
    if is_matrix_market(text):
        return read_matrix_market(text, given)
    if name.lower().endswith(".mtx"):
        raise ValueError("line 1: a MatrixMarket file starts with %%MatrixMarket")
    if name.lower().endswith(".alist") or is_alist(text):
        return read_alist(text, given)
    return read_script(text, given) if is_script(text) else read_rows(text, given)


def _saved_code(document: dict[str, Any], given: FieldName | None, parity_check: bool | None) -> Parsed:
    if parity_check:
        raise ValueError("this is a saved code, not a matrix that could be taken for parity checks")
    code, witness, claimed_lower = read_saved(document)
    agreed_field(given_field(code.base_ring()), given)
    parsed = Parsed(None, "saved code", is_parity_check=False, code=code, witness=witness)
    if witness is not None:
        parsed.notes.append(
            f"the stored witness of weight {symbol_weight(code, witness)} was checked; "
            f"the stored lower bound {claimed_lower} is not taken as proof"
        )
    return parsed
