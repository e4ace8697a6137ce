"""Seek witnesses among the words that an automorphism only scales (after Augot, Charpin and Sendrier).

Such a subcode is several times smaller than the code, and often holds a lightest word. It proves no lower bound.
"""

from __future__ import annotations

import collections
import itertools
import math
from collections.abc import Iterator

import numpy as np

from ..._core.elimination import reduction_seconds
from ..._core.subspace import Subspace
from ..._core.symmetry import Automorphism, Symmetry, moved, orbits_of
from ..._core.theorem import Inquiry, Step
from .group import Group, logarithms

_RANDOM_ELEMENTS, _MOST_ELEMENTS, _MOST_EIGENVALUES = 12, 16, 3
_FIRST_EFFORT, _GROWTH = 4e-3, 5
_SECONDS_TO_START = 3e-3


def seek_witnesses(inquiry: Inquiry, group: Group) -> Iterator[Step]:
    """Search each subcode briefly, smallest first, and then those that are still open for ever longer."""
    known = inquiry.known

    def is_open_after(subcode: Subspace, effort: float) -> bool:
        found = inquiry.search(subcode, effort=effort, lower=known.lower, use_theorems=False)
        if found.witness is not None and found.upper < known.upper:
            if not inquiry.space.contains(found.witness):
                raise RuntimeError("internal error: a word of a fixed subcode is not in the code")
            known.offer(found.witness, "found among the words that an automorphism fixes")
        return found.lower < known.upper

    yield Step(2e-5 * inquiry.space.length)
    subcodes = []
    for images in _elements(group.symmetry):
        automorphism: Automorphism | None = Automorphism(images, np.ones(len(images), dtype=np.uint8))
        if inquiry.space.q > 2:
            yield Step(group.check_seconds)
            automorphism = group.lift(images)
        if automorphism is None:
            continue  # the scalars of additive symbols are not sought
        for eigenvalue in _eigenvalues(inquiry.space, automorphism):
            yield Step(
                2 * reduction_seconds(inquiry.space)
                + 3e-8 * inquiry.space.rows.size
                + _FIRST_EFFORT
                + _SECONDS_TO_START
            )
            subcode = fixed_subcode(inquiry, automorphism, eigenvalue)
            if 0 < subcode.dimension < inquiry.space.dimension and is_open_after(subcode, _FIRST_EFFORT):
                subcodes.append(subcode)
    for turn in itertools.count(1):
        if not subcodes:
            return
        # One step for them all, so that the rounds get as long before each turn as the turn takes.
        effort = _FIRST_EFFORT * _GROWTH**turn
        yield Step(len(subcodes) * (effort + _SECONDS_TO_START))
        subcodes = [subcode for subcode in subcodes if not known.is_settled and is_open_after(subcode, effort)]


def fixed_subcode(inquiry: Inquiry, automorphism: Automorphism, eigenvalue: int) -> Subspace:
    """Return the words that the automorphism multiplies by this power of the field's primitive element."""
    space, logs = inquiry.space, logarithms(inquiry.space.field)
    exponents = np.repeat(logs.of[automorphism.scalars] - eigenvalue, space.symbol_size)
    # A codeword is zero if it is zero on the pivots, so only those columns of the images are compared.
    sources = moved(np.arange(len(exponents))[np.newaxis], automorphism.images)[0, space.pivots]
    entries = space.rows[:, sources]
    images = logs.powers[(logs.of[entries] + exponents[sources]) % (space.q - 1)] * (entries != 0)
    p, diagonal = int(space.field.characteristic()), images.diagonal().astype(np.intp)
    np.fill_diagonal(images, diagonal - diagonal % p + (diagonal - 1) % p)
    both = Subspace(space.field, np.hstack([images, space.rows]), stop=inquiry.clock)
    rows = both.rows[np.array(both.pivots) >= space.dimension, space.dimension :]
    return Subspace(space.field, rows, space.symbol_size, inquiry.clock)


def _elements(symmetry: Symmetry) -> list[np.ndarray]:
    """Return one element for each of several cycle types, those with the fewest cycles first."""
    by_type: dict[tuple[tuple[int, int], ...], np.ndarray] = {}
    for images in symmetry.elements(_RANDOM_ELEMENTS):
        lengths = collections.Counter(map(len, orbits_of(symmetry.length, [images])))
        for exponent in range(1, max(lengths) // 2 + 1):
            if max(lengths) % exponent == 0:
                of_power: collections.Counter[int] = collections.Counter()
                for length, count in lengths.items():
                    of_power[length // math.gcd(length, exponent)] += count * math.gcd(length, exponent)
                if (cycle_type := tuple(sorted(of_power.items()))) not in by_type:
                    by_type[cycle_type] = _power(images, exponent)
    types = sorted(by_type, key=lambda cycle_type: sum(count for _, count in cycle_type))
    # The subcode of an element lies in those of its powers, which have more cycles.
    return [by_type[cycle_type] for cycle_type in types[-_MOST_ELEMENTS:]]


def _power(images: np.ndarray, exponent: int) -> np.ndarray:
    if exponent == 1:
        return images
    half = _power(images[images], exponent // 2)
    return images[half] if exponent % 2 else half


def _eigenvalues(space: Subspace, automorphism: Automorphism) -> list[int]:
    """Return logarithms of the factors by which a word that is non-zero on a longest cycle can be scaled."""
    cycle = max(orbits_of(space.length, [automorphism.images]), key=len)
    around = int(logarithms(space.field).of[automorphism.scalars[cycle]].sum())
    return [each for each in range(space.q - 1) if (each * len(cycle) - around) % (space.q - 1) == 0][
        :_MOST_EIGENVALUES
    ]
