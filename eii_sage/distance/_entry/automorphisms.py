"""Read the automorphisms that a user gives, and refuse any that does not map the code onto itself."""

from __future__ import annotations

import numbers
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from sage.structure.element import Matrix as SageMatrix

from ..._basics import Element, Matrix, as_int, element_from_integer, element_to_integer, is_iterable
from .._core.subspace import Subspace
from .._core.symmetry import Automorphism, Symmetry, moved


def read_automorphisms(given: object, space: Subspace) -> Symmetry:
    """Return the group of one automorphism, a permutation group, or a list of those, each checked on the code.

    An automorphism is a Sage permutation, a list of the images of the positions 0 to n - 1, a monomial matrix that
    multiplies words from the right, or a pair ``(images, scalars)``: symbol i is multiplied by ``scalars[i]`` and moves
    to ``images[i]``.
    """
    generators = []
    for number, each in enumerate(_listed(given)):
        name = f"automorphism {number}"
        automorphism = _read(each, space, name)
        if not _keeps(automorphism, space):
            raise ValueError(f"{name} does not map the code onto itself: {_shown(each)}")
        generators.append(automorphism)
    return Symmetry(space.length, generators)


def _listed(given: Any) -> Iterator[object]:
    if hasattr(given, "gens") and hasattr(given, "domain"):
        yield from given.gens()
    elif _is_permutation(given) or isinstance(given, SageMatrix | str | dict) or not is_iterable(given):
        yield given
    elif _is_flat(items := list(given)) or (isinstance(given, tuple) and _is_pair(items)):
        yield given if isinstance(given, tuple) else items
    else:
        for item in items:
            yield from _listed(item)


def _is_permutation(given: object) -> bool:
    # Sage's permutation groups cannot be imported before GAP has started.
    return hasattr(given, "cycle_tuples") and hasattr(given, "dict")


def _is_flat(items: Sequence[object]) -> bool:
    return bool(items) and all(isinstance(item, numbers.Number) for item in items)


def _is_pair(items: Sequence[Any]) -> bool:
    """Two permutations are no pair: scalars are field elements, or integers that repeat or are negative."""
    if len(items) != 2 or _is_permutation(items[1]) or isinstance(items[1], SageMatrix) or not is_iterable(items[1]):
        return False
    second = list(items[1])
    if not all(isinstance(each, numbers.Integral) for each in second):
        return not any(isinstance(each, list | tuple) for each in second)
    return sorted(second) not in (list(range(len(second))), list(range(1, len(second) + 1)))


def _read(given: Any, space: Subspace, name: str) -> Automorphism:
    if isinstance(given, SageMatrix):
        images, scalars = _from_matrix(given, space.length, name)
    elif isinstance(given, tuple) and _is_pair(given):
        images, scalars = given[0], list(given[1])
    else:
        images, scalars = given, [1] * space.length
    if len(scalars) != space.length:
        raise ValueError(f"{name} has {len(scalars)} scalars, and the code has {space.length} positions")
    return Automorphism(_images(images, space.length, name), np.array([_scalar(each, space, name) for each in scalars]))


def _from_matrix(given: Matrix, length: int, name: str) -> tuple[list[int], list[Element]]:
    entries = sorted(given.nonzero_positions())
    if given.dimensions() != (length, length) or [row for row, _ in entries] != list(range(length)):
        raise ValueError(f"{name} must be a {length} by {length} matrix with one non-zero entry in each row and column")
    return [column for _, column in entries], [given[entry] for entry in entries]


def _images(given: Any, length: int, name: str) -> np.ndarray:
    if _is_permutation(given):
        images = _on_positions(given.dict(), length, name)
    elif is_iterable(given) and not isinstance(given, str | dict):
        images = [as_int(image, f"an image of {name}") for image in given]
        if sorted(images) == list(range(1, length + 1)):
            images = [image - 1 for image in images]
    else:
        raise TypeError(f"{name} must be a permutation, a list of images or a monomial map, not {_shown(given)}")
    if sorted(images) != list(range(length)):
        raise ValueError(f"{name} is no permutation of the code's {length} positions: {_shown(given)}")
    return np.array(images)


def _on_positions(mapping: dict[Any, Any], length: int, name: str) -> list[int]:
    """Sage counts points from 1, unless 0 is among them. Other labels stand for the positions in their order."""
    if all(isinstance(point, numbers.Integral) for point in mapping):
        first = int(0 not in mapping)
        if all(first <= point < length + first for point in mapping):
            return [int(mapping.get(position + first, position + first)) - first for position in range(length)]
    elif len(mapping) == length:
        places = {point: place for place, point in enumerate(mapping)}
        return [places[image] for image in mapping.values()]
    raise ValueError(f"{name} acts on other points than the code's {length} positions")


def _scalar(given: object, space: Subspace, name: str) -> int:
    try:
        element = space.field.coerce(int(given) if isinstance(given, np.integer) else given)
    except TypeError:
        raise TypeError(f"{name} has the scalar {given!r}, which is not in {space.field}") from None
    if not element:
        raise ValueError(f"{name} has the scalar {given!r}, which is zero in {space.field}")
    return element_to_integer(element)


def _keeps(automorphism: Automorphism, space: Subspace) -> bool:
    rows, scalars = space.rows.copy(), np.repeat(automorphism.scalars, space.symbol_size)
    for scalar in set(scalars.tolist()) - {1}:
        block, factor = rows[:, scalars == scalar], element_from_integer(space.field, scalar)
        values, places = np.unique(block, return_inverse=True)
        products = [element_to_integer(factor * element_from_integer(space.field, value)) for value in values]
        rows[:, scalars == scalar] = np.array(products, dtype=rows.dtype)[places.reshape(block.shape)]
    return np.array_equal(Subspace(space.field, moved(rows, automorphism.images), space.symbol_size).rows, space.rows)


def _shown(given: object) -> str:
    text = " ".join(repr(given).split())
    return text if len(text) <= 80 else f"{text[:77]}..."
