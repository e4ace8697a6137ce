"""Write matrices for other programs. Every format names its field, so the file reads back without help."""

from __future__ import annotations

import functools
import json
from collections.abc import Callable
from pathlib import Path

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.element import Matrix

from .._basics import CodeLike, Element, Field, FileName, modulus_coefficients, to_integers, write_atomically
from ._field_names import conway_coefficients, polynomial_text, root_of
from ._json import MATRIX_FORMAT, MATRIX_VERSION


def _field_line(field: Field, records: str = "") -> str:
    modulus = modulus_coefficients(field)
    return f"Field: GF({field.order()}){records}" + (f" Modulus: {polynomial_text(modulus)}" if modulus else "")


def _rows(matrix: Matrix, write: Callable[[Element], str], separator: str) -> list[str]:
    write, width, entries = functools.cache(write), matrix.ncols(), matrix.list()
    return [separator.join(map(write, entries[start : start + width])) for start in range(0, len(entries), width)]


def _integer_rows(matrix: Matrix, separator: str) -> list[str]:
    return [separator.join(map(str, row)) for row in to_integers(matrix).tolist()]


def _lists(rows: list[str]) -> str:
    return ",\n".join(f"  [{row}]" for row in rows)


def _gap(matrix: Matrix) -> list[str]:
    field = matrix.base_ring()
    p, degree, q = field.characteristic(), field.degree(), field.order()
    if degree == 1:
        literal = f"[\n{_lists(_integer_rows(matrix, ', '))}\n] * One(GF({q}))"
    else:
        root = root_of(field, conway_coefficients(field))
        z = f"Z({q})" if q <= 1 << 16 else f"Z({p},{degree})"
        literal = f"[\n{_lists(_rows(matrix, lambda x: f'{z}^{x.log(root) % (q - 1)}' if x else f'0*Z({p})', ', '))}\n]"
    return [
        f"# {_field_line(field)}",
        "# Read this file in GAP, then ask for MinimumDistance(C);",
        'LoadPackage("guava");;',
        f"G := {literal};;",
        f"C := GeneratorMatCode(G, GF({q}));;",
    ]


def _magma(matrix: Matrix) -> list[str]:
    field = matrix.base_ring()
    p, modulus = field.characteristic(), modulus_coefficients(field)
    if modulus is None:
        definitions, rows = [f"F := GF({p});"], _integer_rows(matrix, ", ")
    else:
        definitions = [f"P<x> := PolynomialRing(GF({p}));", f"F<w> := ext<GF({p}) | {polynomial_text(modulus)}>;"]
        rows = _rows(matrix, lambda x: polynomial_text([int(c) for c in x.polynomial().list()], "w"), ", ")
    return [
        "// Load this file in Magma, then ask for MinimumDistance(C);",
        *definitions,
        f"C := LinearCode<F, {matrix.ncols()} |\n{_lists([f'F | {row}' for row in rows])}\n>;",
    ]


def _matrix_market(matrix: Matrix) -> list[str]:
    field = matrix.base_ring()
    value: Callable[[Element], int] = int
    records = ""
    if modulus := modulus_coefficients(field):
        # Exponents need a primitive element, which the field's own generator may not be.
        is_primitive = field.gen().multiplicative_order() == field.order() - 1
        polynomial = tuple(modulus) if is_primitive else conway_coefficients(field)
        records = f" PrimitiveP(x): {polynomial_text(polynomial)} Format: PowerInt"
        root = root_of(field, polynomial)
        value = functools.cache(lambda element: int(element.log(root)) % (int(field.order()) - 1))
    entries = sorted(matrix.dict().items())
    return [
        "%%MatrixMarket matrix coordinate integer general",
        f"% {_field_line(field, records)}",
        "% Written by eii_sage",  # QDistRnd's ReadMTXE skips the line after the field line
        f"{matrix.nrows()} {matrix.ncols()} {len(entries)}",
        *(f"{row + 1} {column + 1} {value(element)}" for (row, column), element in entries),
    ]


def _json(matrix: Matrix) -> list[str]:
    field = matrix.base_ring()
    head = {
        "format": MATRIX_FORMAT,
        "version": MATRIX_VERSION,
        "q": int(field.order()),
        "modulus": modulus_coefficients(field),
    }
    return [f'{json.dumps(head)[:-1]}, "generator": [', _lists(_integer_rows(matrix, ", ")), "]}"]


def _text(matrix: Matrix) -> list[str]:
    field = matrix.base_ring()
    # Prime fields go without the comment, which other programs that read k n q files do not expect.
    comment = [f"# {_field_line(field)}"] if field.degree() > 1 else []
    return [*comment, f"{matrix.nrows()} {matrix.ncols()} {field.order()}", *_integer_rows(matrix, " ")]


def _alist(matrix: Matrix) -> list[str]:
    field, numbers = matrix.base_ring(), to_integers(matrix)
    has_values = field.order() > 2
    sides = [[[(i + 1, line[i]) for i in line.nonzero()[0]] for line in lines] for lines in (numbers.T, numbers)]
    largest = [max(map(len, side)) for side in sides]
    lines = [
        [matrix.ncols(), matrix.nrows(), *[field.order()] * has_values],
        largest,
        *([len(listed) for listed in side] for side in sides),
        *(
            [number for pair in listed + [(0, 0)] * (size - len(listed)) for number in pair[: 1 + has_values]]
            for side, size in zip(sides, largest, strict=True)
            for listed in side
        ),
    ]
    # At the end, where programs that read so many numbers and stop do not meet it.
    comment = [f"# {_field_line(field, ' Format: VectorInt')}"] if field.degree() > 1 else []
    return [*(" ".join(map(str, line)) for line in lines), *comment]


_WRITERS = {"alist": _alist, "gap": _gap, "magma": _magma, "mtx": _matrix_market, "json": _json, "txt": _text}
_SUFFIXES = {"g": "gap", "m": "magma", "mag": "magma", "mgm": "magma"}


def write_matrix(matrix: CodeLike, path: FileName, *, format: str | None = None) -> None:
    """Write a generator matrix, so that another program can confirm a result.

    A failed write leaves an existing file as it was. :func:`read_matrix` gives back the same matrix.

    INPUT:

    - ``matrix`` -- a matrix over a finite field, or a linear code
    - ``path`` -- the file
    - ``format`` -- ``"gap"``, ``"magma"``, ``"mtx"`` (MatrixMarket), ``"json"``, ``"txt"`` (``k n q``) or
      ``"alist"``; by default the suffix of ``path`` decides, where ``.g`` also means GAP and ``.m`` Magma. An alist
      holds parity checks, so for a code its parity-check matrix is written.

    EXAMPLES::

        >>> import pathlib, tempfile
        >>> from eii_sage import io
        >>> folder = tempfile.TemporaryDirectory()
        >>> path = pathlib.Path(folder.name, "code.g")
        >>> a = GF(4, "a").gen()
        >>> io.write_matrix(matrix([[1, 0, a], [0, 1, a + 1]]), path)
        >>> print(path.read_text())
        # Field: GF(4) Modulus: x^2+x+1
        # Read this file in GAP, then ask for MinimumDistance(C);
        LoadPackage("guava");;
        G := [
          [Z(4)^0, 0*Z(2), Z(4)^1],
          [0*Z(2), Z(4)^0, Z(4)^2]
        ];;
        C := GeneratorMatCode(G, GF(4));;
    """
    name = str(Path(path).suffix[1:] if format is None else format).lower()
    if name == "alist" and hasattr(matrix, "generator_matrix"):
        is_whole_space = matrix.dimension() == matrix.length()
        matrix = 0 * matrix.generator_matrix()[:1] if is_whole_space else matrix.parity_check_matrix()
    elif hasattr(matrix, "generator_matrix"):
        matrix = matrix.generator_matrix()
    if not isinstance(matrix, Matrix) or not isinstance(matrix.base_ring(), FiniteField):
        raise TypeError(f"matrix must be a matrix over a finite field or a linear code, not {type(matrix).__name__}")
    if not matrix.nrows() or not matrix.ncols():
        raise ValueError(f"a {matrix.nrows()} x {matrix.ncols()} matrix has no entries to write")
    writer = _WRITERS.get(_SUFFIXES.get(name, name))
    if writer is None:
        raise ValueError(f"{name!r} is no format that can be written: give format= one of {', '.join(_WRITERS)}")
    write_atomically(path, "\n".join(writer(matrix)) + "\n")
