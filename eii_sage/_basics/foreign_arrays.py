"""Matrices and words from NumPy, SciPy, galois and plain lists.

An integer is read as in files: over GF(p) it is itself, and over GF(p^e) its base-p digits are the coefficients of a
polynomial, which is also galois's convention. Nothing is reduced silently.
"""

from __future__ import annotations

import operator
import sys
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from .arguments import as_field, field_name, is_iterable
from .fields import element_from_integer, modulus_coefficients, vector_of
from .types import Code, CodeLike, Element, Field, FieldLike, Matrix, Vector

Foreign: TypeAlias = Any  # a user's array, row or entry, of a library that need not be installed

_MAX_SPARSE_ENTRIES = 1 << 28


def as_code_like(code: Foreign, field: FieldLike | None = None, name: str = "code") -> CodeLike:
    """Return a Sage code or matrix as it is, and any other table of entries as a Sage matrix.

    ``field`` is needed for integers, and is checked against entries that know their own field.
    """
    if isinstance(code, Code) or (isinstance(code, Matrix) and code.base_ring().is_finite()):
        if field is not None:
            _agreed(code.base_ring(), field, name)
        return code
    if isinstance(code, Matrix) and field is None:
        return code
    if _is_sparse(code):
        return _from_sparse(code, _field_of(code, [], field, name), name)
    if not is_iterable(code) or isinstance(code, bytes | dict | set | frozenset):
        raise TypeError(
            f"{name} must be a linear code or a generator matrix (from Sage, NumPy, SciPy or galois, or a list of "
            f"rows), not {type(code).__name__}"
        )
    has_array = hasattr(code, "__array__") and not isinstance(code, Matrix | Vector)
    rows = _array(code, name) if has_array else _table(list(code), name)
    if rows.ndim != 2:
        raise ValueError(f"{name} must be a matrix, with two dimensions, not an array of shape {rows.shape}")
    height, width = rows.shape
    entries = rows.ravel().tolist()
    owner = code if has_array or not isinstance(code, list | tuple) else _owner_of_rows(code, name)
    field = _field_of(owner, entries if rows.dtype == object else [], field, name)
    elements = _elements(entries, field, lambda i: f"{name}, row {i // width}, column {i % width}")
    return matrix(field, height, width, elements)


def is_foreign_array(value: Foreign) -> bool:
    """Say whether a value is an array of NumPy, SciPy or galois."""
    return isinstance(value, np.ndarray) or _is_sparse(value)


def as_word(word: Foreign, field: Field, name: str = "word") -> Vector:
    """Return an array of NumPy, SciPy or galois as a Sage vector over ``field``. A table is read row by row."""
    _field_of(word, [], field, name)
    entries = _array(word.toarray() if _is_sparse(word) else word, name).ravel().tolist()
    return vector_of(field, _elements(entries, field, lambda i: f"{name}, position {i}"))


def _is_sparse(value: Foreign) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and sparse.issparse(value)


def _is_galois(value: Foreign) -> bool:
    galois = sys.modules.get("galois")
    return galois is not None and isinstance(value, galois.FieldArray)


def _array(values: Foreign, name: str) -> np.ndarray:
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked entries")
    return np.asarray(values)


def _table(rows: list[Foreign], name: str) -> np.ndarray:
    """Return a list of rows as an array of objects, since NumPy would round large integers and convert Sage's."""
    if not rows:
        raise ValueError(f"{name} has no rows, so its length is unknown")
    if not all(is_iterable(row) for row in rows):
        raise TypeError(f"{name} must be a list of rows, each a list of entries, as in [[1, 0, 1], [0, 1, 1]]")
    rows = [_array(row, name).tolist() if isinstance(row, np.ndarray) else list(row) for row in rows]
    for index, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise ValueError(f"{name} is ragged: row {index} has {len(row)} entries, and row 0 has {len(rows[0])}")
    return np.fromiter((entry for row in rows for entry in row), dtype=object).reshape(len(rows), len(rows[0]))


def _owner_of_rows(rows: list[Foreign] | tuple[Foreign, ...], name: str) -> Foreign:
    """Return a row or an entry that is from galois, if there is one, since it knows the field."""
    parts = [part for row in rows for part in (row if isinstance(row, list | tuple) else [row])]
    owners = [part for part in {type(part): part for part in parts}.values() if _is_galois(part)]
    if len({(type(owner).order, int(type(owner).irreducible_poly)) for owner in owners}) > 1:
        raise ValueError(f"{name} has entries from different fields")
    return owners[0] if owners else None


def _field_of(values: Foreign, entries: list[Foreign], field: FieldLike | None, name: str) -> Field:
    if _is_galois(values):
        kind = type(values)
        modulus = [int(c) for c in kind.irreducible_poly.coeffs][::-1] if kind.degree > 1 else None
        return _agreed(GF(kind.order, "a", modulus=modulus), field, name)
    parents = {entry.parent() for entry in entries if isinstance(entry, Element)}
    if fields := [parent for parent in parents if isinstance(parent, Field)]:
        largest = max(fields, key=lambda parent: parent.order())
        return _agreed(largest, field, name)
    if field is None:
        raise TypeError(f"{name} names no field, and its distance depends on it: give one, as in field=2")
    return as_field(field)


def _agreed(own: Field, field: FieldLike | None, name: str) -> Field:
    """Return the field to use. An order agrees with any modulus, and a Sage field only with its own."""
    if field is None:
        return own
    given = as_field(field)
    if not isinstance(own, Field):
        raise ValueError(f"{name} is over {own}, not GF({given.order()})")
    if given.order() != own.order():
        raise ValueError(f"{name} is over GF({own.order()}), not GF({given.order()})")
    if given is not field:
        return own
    if modulus_coefficients(given) != modulus_coefficients(own):
        raise ValueError(f"{name} is over {field_name(own)}, not {field_name(given)}")
    return given


def _from_sparse(code: Foreign, field: Field, name: str) -> Matrix:
    if code.ndim != 2:
        raise ValueError(f"{name} must be a matrix, with two dimensions, not an array of shape {code.shape}")
    height, width = code.shape
    if height * width > _MAX_SPARSE_ENTRIES:
        raise ValueError(f"{name}: a {height} x {width} matrix is past the limit of {_MAX_SPARSE_ENTRIES} entries")
    listed = code.tocoo(copy=True)
    listed.sum_duplicates()
    rows, columns = listed.row.tolist(), listed.col.tolist()
    elements = _elements(listed.data.tolist(), field, lambda i: f"{name}, row {rows[i]}, column {columns[i]}")
    result = matrix(field, height, width)
    for row, column, element in zip(rows, columns, elements, strict=True):
        result[row, column] = element
    return result


def _elements(entries: list[Foreign], field: Field, place: Callable[[int], str]) -> list[Element]:
    known: dict[int, Element] = {}
    elements = []
    for index, entry in enumerate(entries):
        element = known.get(entry) if type(entry) is int else None
        if element is None:
            try:
                element = _element(entry, field)
            except ValueError as error:
                raise ValueError(f"{place(index)}: {error}") from None
            if type(entry) is int:
                known[entry] = element
        elements.append(element)
    return elements


def _element(entry: Foreign, field: Field) -> Element:
    parent = entry.parent() if isinstance(entry, Element) else None
    if parent is not None and parent.is_finite():
        if not isinstance(parent, Field) or not field.has_coerce_map_from(parent):
            found = field_name(parent) if isinstance(parent, Field) else parent
            raise ValueError(f"the entry is from {found}, not from {field_name(field)}")
        return field(entry)
    number = _whole_number(entry)
    q = int(field.order())
    if not (-q if field.degree() == 1 else -1) < number < q:
        raise ValueError(f"{number} is outside the field GF({q}), whose entries are 0 to {q - 1}")
    return element_from_integer(field, number % q)


def _whole_number(entry: Foreign) -> int:
    try:
        return operator.index(entry)
    except TypeError:
        pass
    try:
        # Past 2^53 a float no longer tells neighbouring integers apart.
        if not isinstance(entry, str | bytes) and abs(entry) < 1 << 53 and entry == int(entry):
            return int(entry)
    except (TypeError, ValueError):
        pass
    raise ValueError(f"{entry!r} is not an integer or a field element")
