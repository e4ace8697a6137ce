"""Read what a decoder is given."""

from __future__ import annotations

from typing import Any

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import FreeModuleElement
from sage.sets.cartesian_product import CartesianProduct
from sage.structure.element import Matrix

from .._basics import as_entries
from ..codes import EIICode

_WORD_TYPES = (FreeModuleElement, Matrix, list, tuple)


def read_received(code: EIICode, received: Any) -> tuple[Any, list[int]]:
    """Return a word, or a pair of a word and an erasure vector, as an array and the indices of its erasures."""
    if isinstance(received, CartesianProduct.Element):
        received = tuple(received)
    is_pair = isinstance(received, list | tuple) and len(received) == 2 and isinstance(received[0], _WORD_TYPES)
    word, flags = received if is_pair else (received, None)
    entries, erased = _flat(code, word, "the received word"), []
    for index, flag in enumerate(_flat(code, flags, "the erasure vector") if is_pair else ()):
        if flag != 0 and flag != 1:
            raise ValueError(f"the erasure vector must hold only 0 and 1, not {flag!r}")
        if flag:
            erased.append(index)
            entries[index] = code.base_ring().zero()
    entries = as_entries(entries, code.base_ring(), code.length(), "the received word")
    return matrix(code.base_ring(), *code.array_shape(), entries), erased


def _flat(code: EIICode, values: Any, name: str) -> list[Any]:
    if not isinstance(values, _WORD_TYPES):
        raise TypeError(f"{name} must be a vector of length {code.length()}, not {type(values).__name__}")
    if isinstance(values, Matrix) and values.dimensions() != code.array_shape():
        raise ValueError(f"{name} has the shape {values.dimensions()}, expected {code.array_shape()}")
    entries = list(values if isinstance(values, list | tuple) else values.list())
    if len(entries) != code.length():
        raise ValueError(f"{name} has length {len(entries)}, expected {code.length()}")
    return entries
