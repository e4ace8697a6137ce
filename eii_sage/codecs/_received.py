"""Read what a decoder is given."""

from __future__ import annotations

from typing import TypeAlias

from sage.sets.cartesian_product import CartesianProduct

from .._basics import Code, Element, Matrix, Vector, as_entries, is_foreign_array

Received: TypeAlias = Vector | Matrix | tuple[Vector, Vector]  # a word, or a word and its erasure vector


def read_received(code: Code, received: Received) -> tuple[list[Element], list[int]]:
    """Return the entries of a word, or of a pair of a word and an erasure vector, and the indices of its erasures."""
    if isinstance(received, CartesianProduct.Element):
        received = tuple(received)
    is_pair = isinstance(received, list | tuple) and len(received) == 2 and _is_word(received[0])
    word, flags = received if is_pair else (received, None)
    erased = []
    for index, flag in enumerate(_flat(code, flags, "the erasure vector") if is_pair else ()):
        if flag != 0 and flag != 1:
            raise ValueError(f"the erasure vector must hold only 0 and 1, not {flag!r}")
        if flag:
            erased.append(index)
    entries, field = _flat(code, word, "the received word"), code.base_ring()
    for index in erased:
        entries[index] = 0
    return as_entries(entries, field, code.length(), "the received word"), erased


def _is_word(values: object) -> bool:
    return isinstance(values, Vector | Matrix | list | tuple) or (is_foreign_array(values) and bool(values.shape))  # type: ignore[attr-defined]


def _flat(code: Code, values: Vector, name: str) -> list[Element]:
    """Return a word as a list or a flat array of its own, whose entries are not yet checked."""
    if not _is_word(values):
        raise TypeError(f"{name} must be a vector of length {code.length()}, not {type(values).__name__}")
    expected = code._word_shape() if hasattr(code, "_word_shape") else (int(code.length()), 1)
    if is_foreign_array(values):
        entries = (values.toarray() if hasattr(values, "toarray") else values).flatten()
        shape = values.shape if sum(size > 1 for size in values.shape) > 1 else expected
    else:
        entries = list(values if isinstance(values, list | tuple) else values.list())
        shape = values.dimensions() if isinstance(values, Matrix) else expected
    if shape != expected:
        raise ValueError(f"{name} has the shape {shape}, expected {expected}")
    if len(entries) != code.length():
        raise ValueError(f"{name} has length {len(entries)}, expected {code.length()}")
    return entries
