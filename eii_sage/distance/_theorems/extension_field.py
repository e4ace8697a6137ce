"""See an additive code as linear codes over extension fields, side by side.

Write the code as [I | P], where P is made of square blocks, one for each pair of symbols. Another basis in each symbol
changes no weight, and turns the blocks along a spanning forest into identities. If the space of a symbol is then a
direct sum of subspaces, on each of which all blocks are polynomials in one matrix with an irreducible minimal
polynomial, each subspace is a vector space over a field, and the code a direct sum of copies of linear codes over these
fields. A word's weight is at least that of each of its parts, so the distance is the least of theirs.
"""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from ..._basics import (
    Element,
    Field,
    Matrix,
    Polynomial,
    element_from_integer,
    element_to_integer,
    matrix_from_integers,
    to_integers,
)
from .._blocks import Algebra
from .._core.elimination import elimination_seconds
from .._core.knowledge import Knowledge
from .._core.subspace import Subspace
from .._core.theorem import Inquiry, Step
from .reed_solomon import reed_solomon

_LARGEST_FIELD = 1 << 62
_ELEMENTS_TRIED = 12
_FIRST_EFFORT, _GROWTH = 0.004, 4


class _Summand(NamedTuple):
    """On a subspace of this dimension, basis matrix i acts as the polynomial in row i of ``coefficients``."""

    dimension: int
    modulus: Polynomial
    coefficients: np.ndarray


def extension_field(inquiry: Inquiry) -> Iterator[Step]:
    space, known = inquiry.space, inquiry.known
    if not _has_whole_symbols_as_pivots(space) or not Algebra.supports(space):
        return
    algebra, width = Algebra(space, inquiry.clock), space.symbol_size
    yield Step(space.length * width * 3e-5 + 3 * elimination_seconds(space, width, space.rows.size // 8 // width))
    blocks = _normalised_blocks(space, algebra)
    basis, pivots = algebra.reduce(blocks.reshape(-1, width * width))
    # A sum of fields has no more dimensions than the space that it acts on.
    if not 0 < len(basis) <= width:
        return
    yield Step(0.004 + 1e-5 * width**2 * len(basis) + 4e-6 * space.length**2, is_promising=True)
    actions = [matrix_from_integers(space.field, row.reshape(width, width)) for row in basis]
    summands = _split(actions, random.Random(inquiry.seed))
    if summands is None or any(space.q ** each.modulus.degree() > _LARGEST_FIELD for each in summands):
        return
    coordinates = blocks.reshape(-1, width * width)[:, pivots]
    codes = [_linear_code(space, each, algebra.product(coordinates, each.coefficients), inquiry) for each in summands]
    found = [Knowledge(code.field, code.length, 1, None) for code in codes]
    for code, each in zip(codes, found, strict=True):
        each.offer_lightest_row(code.rows)
        # Most are Reed–Solomon codes, which a short search would not take the time to see.
        for step in reed_solomon(inquiry._replace(space=code, known=each)):
            yield Step(step.seconds, is_promising=True)
    efforts = [_FIRST_EFFORT + 2 * elimination_seconds(code, code.redundancy, code.length) for code in codes]
    while True:
        lightest = min(found, key=lambda each: each.upper)
        if lightest.witness is not None and lightest.upper < known.upper:
            _offer_word_on(np.flatnonzero(lightest.witness), inquiry, algebra)
        index = min(range(len(codes)), key=lambda each: found[each].lower)
        known.prove(found[index].lower, _proof(summands, codes, found), by_theorem=True)
        if known.lower == known.upper:
            return
        yield Step(efforts[index], is_promising=True)
        result = inquiry.search(codes[index], effort=efforts[index], target=known.goal)
        efforts[index] *= _GROWTH
        assert result.witness is not None
        found[index].offer(result.witness, "found by a search")
        found[index].prove(result.lower, result.lower_proof, by_theorem=True)


def _has_whole_symbols_as_pivots(space: Subspace) -> bool:
    width = space.symbol_size
    return (
        width > 1
        and space.redundancy > 0
        and len({pivot // width for pivot in space.pivots}) * width == space.dimension
    )


def _normalised_blocks(space: Subspace, algebra: Algebra) -> np.ndarray:
    """Return the blocks of P by data symbol and check symbol, in bases where those of a spanning forest are I."""
    width = space.symbol_size
    redundant = np.delete(space.rows, space.pivots, axis=1)
    blocks = redundant.reshape(space.dimension // width, width, -1, width).transpose(0, 2, 1, 3).copy()
    # Transposing all makes the check symbols look like data symbols, so one step serves both.
    views = blocks, blocks.transpose(1, 0, 3, 2)
    is_linked = np.asarray(blocks.any(axis=(2, 3)))
    unreached = [set(range(len(view))) for view in views]
    while unreached[0]:
        waiting = [(0, unreached[0].pop())]
        for side, symbol in waiting:
            other = views[1 - side]
            for neighbour in np.flatnonzero(is_linked[:, symbol] if side else is_linked[symbol]).tolist():
                if (
                    neighbour in unreached[1 - side]
                    and (inverse := algebra.inverse(other[neighbour, symbol])) is not None
                ):
                    changed = algebra.product(other[neighbour].transpose(0, 2, 1).reshape(-1, width), inverse.T)
                    other[neighbour] = changed.reshape(-1, width, width).transpose(0, 2, 1)
                    unreached[1 - side].remove(neighbour)
                    waiting.append((1 - side, neighbour))
    return blocks


def _split(actions: list[Matrix], generator: random.Random) -> list[_Summand] | None:
    """Split the space into vector spaces over fields on which the matrices are scalars, if that can be done."""
    field, size = actions[0].base_ring(), actions[0].nrows()
    for _ in range(_ELEMENTS_TRIED):
        element = sum(element_from_integer(field, generator.randrange(field.order())) * each for each in actions)
        factors = [factor for factor, _ in element.charpoly().factor()]
        spaces = [factor(element).left_kernel().basis_matrix() for factor in factors]
        if sum(basis.nrows() for basis in spaces) < size or any(element * each != each * element for each in actions):
            return None
        if len(factors) > 1:
            parts = [_split([basis.solve_left(basis * each) for each in actions], generator) for basis in spaces]
            return None if None in parts else list(itertools.chain.from_iterable(filter(None, parts)))
        powers = matrix(field, [(element**exponent).list() for exponent in range(factors[0].degree())])
        wanted = matrix(field, [each.list() for each in actions])
        if powers.stack(wanted).rank() == powers.nrows():
            return [_Summand(size, factors[0], to_integers(powers.solve_left(wanted)))]
    return None


def _linear_code(space: Subspace, summand: _Summand, polynomials: np.ndarray, inquiry: Inquiry) -> Subspace:
    """Return the code [I | P] over the summand's field, given each entry of P as a polynomial."""
    field, entries = space.field, polynomials[:, 0]
    if summand.modulus.degree() > 1:
        field = GF(space.q ** summand.modulus.degree(), "z")
        entries = _evaluated(polynomials, summand.modulus, field)
    data = [pivot // space.symbol_size for pivot in space.pivots[:: space.symbol_size]]
    rows = np.zeros((len(data), space.length), dtype=np.min_scalar_type(int(field.order()) - 1))
    rows[range(len(data)), data] = 1
    rows[:, np.setdiff1d(range(space.length), data)] = entries.reshape(len(data), -1)
    return Subspace(field, rows, 1, inquiry.clock)


def _evaluated(polynomials: np.ndarray, modulus: Polynomial, extension: Field) -> np.ndarray:
    """Return the polynomials' values at a root of the modulus. That map is linear over the prime field."""
    field, ring, p = modulus.base_ring(), extension["x"], int(extension.characteristic())
    image = extension.one()
    if field.degree() > 1:
        image = ring([int(c) for c in field.modulus().list()]).roots(multiplicities=False)[0]

    def embedded(element: Element) -> Element:
        return sum(element_to_integer(element) // p**digit % p * image**digit for digit in range(field.degree()))

    root = ring([embedded(c) for c in modulus.list()]).roots(multiplicities=False)[0]
    basis = [root**power * image**digit for power in range(modulus.degree()) for digit in range(field.degree())]
    places = p ** np.arange(len(basis), dtype=np.int64)
    images = np.array([element_to_integer(element) for element in basis])[:, np.newaxis] // places % p
    digits = polynomials.astype(np.int64)[:, :, np.newaxis] // places[: field.degree()] % p
    return np.asarray(digits.reshape(len(digits), -1) @ images % p @ places)


def _offer_word_on(symbols: np.ndarray, inquiry: Inquiry, algebra: Algebra) -> None:
    space = inquiry.space
    columns = (symbols[:, np.newaxis] * space.symbol_size + np.arange(space.symbol_size)).ravel()
    word = np.zeros_like(space.rows[0])
    word[columns] = algebra.words_inside(space, columns)[0]
    inquiry.known.offer(word, "found in a code over an extension field")


def _proof(summands: list[_Summand], codes: list[Subspace], found: list[Knowledge]) -> list[str]:
    names = [f"[{code.length}, {code.dimension}] code over GF({code.q})" for code in codes]
    copies = [each.dimension // each.modulus.degree() for each in summands]
    parts = " and ".join(
        f"a {name}" if count == 1 else f"{count} copies of a {name}" for count, name in zip(copies, names, strict=True)
    )
    steps = [f"In another basis of each symbol, the systematic matrix is that of {parts}, side by side."]
    for name, each in zip(names, found, strict=True):
        steps += [f"For the {name}: {step}" for step in each.lower_proof]
    return [*steps, f"The distance is the least of theirs, so d ≥ {min(each.lower for each in found)}."]
