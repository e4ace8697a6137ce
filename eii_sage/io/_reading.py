"""A code from a file, with the way in which the file was read."""

from __future__ import annotations

import functools
import html

from .._basics import Code, Matrix
from ..families import AdditiveCode, ComponentCode, SpannedCode
from ._checks import Use
from ._parsed import Parsed
from ._text import check_shape


class Reading:
    """A code from a file, with the way in which the file was read. :func:`read_code` makes it.

    - ``code`` -- the Sage linear code, or the :class:`~eii_sage.AdditiveCode`
    - ``matrix`` -- the matrix as it stands in the file, transposed or lifted if that was asked for
    - ``is_parity_check`` -- whether that matrix was taken as a parity-check matrix
    - ``format`` -- the name of the file's format
    - ``name`` -- what the file calls the matrix, or ``None``
    - ``notes`` -- sentences on what was skipped or assumed
    - ``stated_distance`` -- the distance that the file states, which is not checked here, or ``None``
    - ``witness`` -- for a saved code, its checked light word; otherwise ``None``
    """

    def __init__(self, parsed: Parsed, is_parity_check: bool, use: Use | None = None, name: str | None = None) -> None:
        self._parsed, self._use = parsed, use or Use(parsed.matrix, is_parity_check, 1)
        self.format = parsed.format
        self.name = name
        self.is_parity_check = is_parity_check
        self.notes = (*parsed.notes, *parsed.doubts)
        self.stated_distance: int | None = None if parsed.claims.on("quantum") else parsed.claims.value("d")
        self.witness = parsed.witness

    @property
    def matrix(self) -> Matrix:
        """The matrix in the file, or the generator matrix of a saved code."""
        return self._parsed.matrix if self._parsed.code is None else self._parsed.code.generator_matrix()

    @functools.cached_property
    def code(self) -> Code:
        """The code that the matrix generates or checks."""
        if self._parsed.code is not None:
            return self._parsed.code
        rows, is_parity_check, symbol_size = self._use
        if not is_parity_check and symbol_size == 1:
            return SpannedCode(rows)
        height, length = rows.dimensions()
        # An additive code keeps both of its matrices.
        check_shape(length if symbol_size > 1 else max(length - height, 1), length, "the code's generator matrix")
        if symbol_size == 1:
            return ComponentCode(rows)
        return AdditiveCode(ComponentCode(rows).generator_matrix() if is_parity_check else rows, symbol_size)

    def __repr__(self) -> str:
        if self._parsed.code is not None:
            return "\n  ".join([f"{self.code} ({self.format})", *self.notes])
        role = "parity-check" if self.is_parity_check else "generator"
        height, width = self.matrix.dimensions()
        summary = f"{height} x {width} {role} matrix over GF({self.matrix.base_ring().order()}) ({self.format})"
        return "\n  ".join([summary, *self.notes])

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"
