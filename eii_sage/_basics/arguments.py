"""Turn what users pass into plain values, with errors that name the argument."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import Any

import numpy as np
from sage.modules.free_module_element import FreeModuleElement
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from .types import Element, Field, FieldLike


def as_int(value: Any, name: str, *, minimum: int | None = None) -> int:
    """Return a Python, Sage or NumPy integer as a Python ``int``."""
    try:
        if isinstance(value, bool):
            raise TypeError
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if minimum is not None and number < minimum:
        raise ValueError(f"{name} must be at least {minimum}, not {number}")
    return number


def as_field(field: FieldLike, name: str = "field") -> FiniteField:
    """Return a Sage finite field as it is, and for a prime power q the field ``GF(q, 'a')``."""
    if isinstance(field, FiniteField):
        return field
    try:
        order = as_int(field, name)
    except TypeError:
        raise TypeError(f"{name} must be a finite field or its order, not {field!r}") from None
    if order < 2 or not Integer(order).is_prime_power():
        raise ValueError(f"there is no field with {order} elements: {name} must be a prime power")
    return GF(order, "a")


def field_name(field: Field) -> str:
    """Name a field so that two different fields of one order read differently."""
    if field.degree() == 1:
        return f"GF({field.order()})"
    return f"GF({field.order()}) in {field.variable_name()} with modulus {field.modulus()}"


def is_iterable(value: object) -> bool:
    """Say whether a value can be looped over. Some Sage vectors can without being an ``Iterable``."""
    return isinstance(value, Iterable | FreeModuleElement | Matrix) and not isinstance(value, str)


def as_entries(values: Any, field: Field, length: int, name: str) -> list[Element]:
    """Return the entries of a vector or sequence as ``length`` elements of ``field``."""
    if isinstance(values, FreeModuleElement) and values.base_ring() is field:
        entries = values.list()
    elif (foreign := _foreign_entries(values, field, name)) is not None:
        entries = foreign
    elif is_iterable(values):
        entries = [_as_element(value, field, name) for value in values]
    else:
        raise TypeError(f"{name} must be a vector over GF({field.order()}), not {values!r}")
    if len(entries) != length:
        raise ValueError(f"{name} has length {len(entries)}, expected {length}")
    return entries


def _foreign_entries(values: Any, field: Field, name: str) -> list[Element] | None:
    """Return the entries of an array of NumPy, SciPy or galois, and ``None`` for anything else."""
    from .foreign_arrays import as_word, is_foreign_array  # which imports this module

    if not is_foreign_array(values):
        return None
    # Plain integers are reduced in a prime field, in an array as in a list.
    if type(values) is np.ndarray and values.dtype.kind in "iu" and field.degree() == 1:
        values = values.astype(object) % int(field.order())
    return as_word(values, field, name).list()


def _as_element(value: Any, field: Field, name: str) -> Element:
    parent = value.parent() if hasattr(value, "parent") else None
    if parent is field:
        return value
    if isinstance(value, np.ndarray) and value.ndim == 0:  # an element of a galois field
        return as_entries(value.reshape(1), field, 1, name)[0]
    if hasattr(value, "__index__") and (parent is None or not parent.is_finite()):
        number = as_int(value + 0, f"an entry of {name}")  # adding 0 lets True and False pass
        # Sage would read 2 in GF(8) as 0, which is never what was meant.
        if field.degree() > 1 and abs(number) >= field.characteristic():
            raise ValueError(f"{name} has the integer entry {value}; give it as an element of GF({field.order()})")
        return field(number)
    if parent is not None and field.has_coerce_map_from(parent):
        return field(value)
    found = field_name(parent) if hasattr(parent, "multiplicative_generator") else repr(parent or type(value))
    raise ValueError(f"{name} has an entry from {found}, expected the field {field_name(field)}")
