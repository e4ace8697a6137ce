"""Recognise the format of a file, pick one of its matrices, and say how it was read."""

from __future__ import annotations

import contextlib
import functools
import os
import warnings
from collections.abc import Callable, Iterator
from typing import Any

from .._basics import FieldLike, FileName, IntLike, Matrix, as_int
from ._alist import is_alist, read_alist
from ._blocks import read_blocks
from ._checks import checked
from ._field_names import given_field
from ._json import is_json
from ._json_matrices import read_json
from ._matrix_market import is_matrix_market, read_matrix_market
from ._numpy import is_numpy, read_numpy
from ._parsed import NOTATIONS, Choice, Contents, Options
from ._quasi_cyclic import is_quasi_cyclic, read_quasi_cyclic
from ._reading import Reading
from ._remarks import claims_of_file_name
from ._scripts import read_script
from ._source import is_script, without_commands
from ._text import as_text, is_standard_input, quoted, read_bytes

_MOST_LISTED = 6


def read_matrix(
    path: FileName,
    field: FieldLike | str | None = None,
    *,
    matrix: str | IntLike | None = None,
    transpose: bool = False,
    entries: str | None = None,
    lift: IntLike | None = None,
) -> Matrix:
    """Return the matrix in a file, as it stands there.

    The format is recognised from the content: rows of digits, ``k n q``, CSV, TSV, a program's printout, JSON,
    MatrixMarket, alist, a quasi-cyclic base matrix, ``.npy`` or ``.npz``, a script for Sage, Magma, GAP or MATLAB, or
    a saved code. A file is parsed and never run.

    INPUT:

    - ``path`` -- the file, or ``"-"`` for standard input
    - ``field`` -- a finite field, its order, or text such as ``"GF(16) Modulus: x^4+x^3+1"``; needed where the file
      names no field, and checked against the file where it does
    - ``matrix`` -- in a file with several matrices, the name of one, or its number from 1
    - ``transpose`` -- whether to take the file's columns as the rows
    - ``entries`` -- how to read integers: as base-p ``"digits"`` (the default), as ``"hex"``, or as ``"exponents"`` of
      a primitive element, with -1 for zero
    - ``lift`` -- the size of the circulants, if the file holds the shifts of a quasi-cyclic code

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
    return (
        MatrixFile(path, field, transpose=transpose, entries=entries, lift=lift).read(matrix, wants_code=False).matrix
    )


def read_code(
    path: FileName,
    field: FieldLike | str | None = None,
    *,
    parity_check: bool | None = None,
    matrix: str | IntLike | None = None,
    transpose: bool = False,
    entries: str | None = None,
    lift: IntLike | None = None,
    additive: bool | None = None,
    symbol_size: IntLike | None = None,
) -> Reading:
    """Return the code in a file, together with the reading that was used.

    What the file says of its field, length and dimension is checked. A conflict raises ``ValueError``, and a sign
    that another reading was meant gives a warning.

    INPUT:

    - ``path``, ``field``, ``matrix``, ``transpose``, ``entries``, ``lift`` -- as for :func:`read_matrix`
    - ``parity_check`` -- whether the matrix is a parity-check matrix; by default it is one in an alist, in a base
      matrix and where the file's syntax says so, and otherwise a generator matrix
    - ``additive`` -- whether the code holds only the combinations of the rows over the prime field; by default, if
      the file says so
    - ``symbol_size`` -- how many neighbouring columns count as one symbol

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
    options = {
        "transpose": transpose,
        "entries": entries,
        "lift": lift,
        "additive": additive,
        "symbol_size": symbol_size,
    }
    return MatrixFile(path, field, parity_check=parity_check, **options).read(matrix)


def read_codes(path: FileName, field: FieldLike | str | None = None, **options: Any) -> list[Reading]:
    """Return a :class:`Reading` for each matrix of a file. The options are those of :func:`read_code`.

    EXAMPLES::

        >>> import pathlib, tempfile
        >>> from eii_sage import io
        >>> folder = tempfile.TemporaryDirectory()
        >>> path = pathlib.Path(folder.name, "codes.txt")
        >>> _ = path.write_text("# code 1\\n1111\\n# code 2\\n1100\\n0011\\n")
        >>> [(reading.name, reading.code.minimum_distance()) for reading in io.read_codes(path, 2)]
        [('code 1', 4), ('code 2', 2)]
    """
    file = MatrixFile(path, field, **options)
    return list(map(file.read, file.numbers()))


class MatrixFile:
    """A file that was opened and cut into its matrices."""

    def __init__(self, path: FileName, field: FieldLike | str | None = None, **options: Any) -> None:
        self._options = _options(field, **options)
        self._path = os.fsdecode(path)
        self._name = "standard input" if is_standard_input(path) else self._path
        with self._named():
            self._contents = _contents(read_bytes(path), self._path.lower().removesuffix(".gz"), self._options)

    def numbers(self) -> list[int | None]:
        """Return the numbers of the matrices, or just ``None`` if the file is taken for one matrix."""
        choices, usual, joined = self._contents
        return [None] if len(choices) == 1 or (usual and joined) else list(range(1, len(choices) + 1))

    def read(self, wanted: str | IntLike | None, *, wants_code: bool = True) -> Reading:
        """Read the matrix with this name or number, and give the warnings."""
        with self._named():
            choice = self._picked(wanted)
            parsed = choice.read()
            use = None
            if parsed.code is None:
                parsed.claims += claims_of_file_name(self._path) if len(self.numbers()) == 1 else []
                use = checked(parsed, self._options, wants_code=wants_code)
        for doubt in parsed.doubts:
            warnings.warn(f"{self._name}: {doubt}", stacklevel=3)
        return Reading(parsed, bool(use and use.is_parity_check), use, choice.names[0] if choice.names else None)

    @contextlib.contextmanager
    def _named(self) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            raise ValueError(f"{self._name}: {error}") from None

    def _picked(self, wanted: str | IntLike | None) -> Choice:
        choices, usual, joined = self._contents
        if wanted is None:
            if usual or len(choices) == 1:
                return usual or choices[0]
            raise ValueError(
                f"{choices[1].place}: a second matrix starts here. The file holds {_listed(choices)}. Pick one with "
                f"--matrix NAME or NUMBER (matrix=), or take each with --all"
                + ("; if all rows are one matrix, give --matrix joined" if joined else "")
            )
        text = wanted if isinstance(wanted, str) else str(as_int(wanted, "matrix"))
        if text == "joined" and (joined or len(choices) == 1):
            return joined or choices[0]
        if text.isdecimal() and len(text) < 10 and 1 <= int(text) <= len(choices):
            return choices[int(text) - 1]
        named = [choice for choice in choices if text in choice.names]
        if len(named) != 1:
            problem = "several matrices are" if named else "no matrix is"
            raise ValueError(f"{problem} called {quoted(text)}; pick one by its number, from {_listed(choices)}")
        return named[0]


def _listed(choices: list[Choice]) -> str:
    items = [
        f"{number}: {choice.names[0][:24]} ({choice.place[:24]})" if choice.names else f"{number} ({choice.place[:24]})"
        for number, choice in enumerate(choices[:_MOST_LISTED], 1)
    ]
    return ", ".join(items) + (f" and {len(choices) - _MOST_LISTED} more" if len(choices) > _MOST_LISTED else "")


def _options(field: FieldLike | str | None, **options: Any) -> Options:
    for name in ("parity_check", "transpose", "additive"):
        if options.get(name) not in (None, True, False):
            raise TypeError(f"{name} must be True, False or None, not {options[name]!r}")
        if options.get(name) is not None:
            options[name] = bool(options[name])
    for name in ("lift", "symbol_size"):
        if options.get(name) is not None:
            options[name] = as_int(options[name], name, minimum=1)
    if options.get("entries") not in (None, *NOTATIONS):
        raise ValueError(f"entries must be one of {', '.join(NOTATIONS)}, not {options['entries']!r}")
    return Options(given_field(field), **options)


def _contents(data: bytes, name: str, options: Options) -> Contents:
    if is_numpy(data):
        return read_numpy(data, options)
    if name.endswith((".npy", ".npz")):
        raise ValueError("this is not a file that numpy.save or numpy.savez wrote")
    text = as_text(data)

    def single(read: Callable[[str, Options], Any]) -> Contents:
        if options.lift and read is not read_quasi_cyclic:
            raise ValueError("a sparse format leaves out its zeros, so it cannot hold the shifts that --lift expands")
        return Contents([Choice(functools.partial(read, text, options))])

    if is_json(text):
        return read_json(text, options)
    if is_matrix_market(text):
        return single(read_matrix_market)
    if name.endswith(".mtx"):
        raise ValueError("line 1: a MatrixMarket file starts with %%MatrixMarket")
    if name.endswith(".alist") or is_alist(text):
        return single(read_alist)
    text = without_commands(text)
    if is_script(text):
        return read_script(text, options)
    if name.endswith(".qc") or options.lift or is_quasi_cyclic(text):
        return single(read_quasi_cyclic)
    return read_blocks(text, options)
