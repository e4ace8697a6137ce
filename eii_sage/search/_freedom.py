"""The choices inside one u: a basis for each extension field, and a multiplier for each row of each vertical code.

They change which rows a vertical symbol becomes, and so the true distance, but not the vertical codes' distances.
"""

from __future__ import annotations

import functools
import itertools
import math
import random
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from sage.matrix.constructor import matrix
from sage.matrix.special import diagonal_matrix

from .._basics import element_from_integer, element_to_integer, matrix_from_integers, modulus_coefficients, to_integers
from ..codes import AdditiveCode, EIICode
from ..families import Block, ComponentCode, ExtensionBasis, extension_basis, extension_field
from ._arithmetic import arithmetic_of, level_rows, symbols_by_row

_LARGEST_JOINED_FIELD = 1 << 16


class Choice(NamedTuple):
    """For one part: the matrix that changes its coordinates, and its multipliers, all as integers."""

    change: tuple[tuple[int, ...], ...]
    multipliers: tuple[int, ...]


Choices = tuple[Choice, ...]


class _Part:
    """One linear code over GF(q^s) within a vertical code, and the s rows that its coordinates stand for."""

    def __init__(self, code: ComponentCode, extension: ExtensionBasis, row_generator: np.ndarray) -> None:
        self._code, self._extension, self._row_generator = code, extension, row_generator
        self._q, self._m, self._degree = int(extension.field.order()), int(code.length()), extension.degree
        self._order = self._q**self._degree
        self._arithmetic = arithmetic_of(extension.field)
        self._symbols = symbols_by_row(code, extension, self._degree)
        self._multiplication = functools.lru_cache(maxsize=1 << 14)(self._multiplication_matrix)
        self.start = Choice(tuple(map(tuple, np.eye(self._degree, dtype=int).tolist())), (1,) * self._m)

    def _multiplication_matrix(self, number: int) -> np.ndarray:
        element = element_from_integer(self._extension.extension, number)
        images = [self._extension.coordinates(element * vector) for vector in self._extension.basis]
        return to_integers(matrix(self._extension.field, images))

    def extension(self) -> object:
        """Return the modulus, the embedding and the basis, which give a choice its meaning."""
        elements = self._extension.embedding, *self._extension.basis
        return modulus_coefficients(self._extension.extension), list(map(element_to_integer, elements))

    def size(self) -> int:
        """Count the choices. Scaling the basis, or all multipliers, by one element leaves the code as it is."""
        bases = math.prod(self._order - self._q**i for i in range(1, self._degree))
        return bases * (self._order - 1) ** (self._m - 1)

    def every_choice(self) -> Iterator[Choice]:
        rows = itertools.product(range(self._q), repeat=self._degree - 1)
        for rest in itertools.product(rows, repeat=self._degree):
            change = tuple((int(i == 0), *row) for i, row in enumerate(rest))
            if matrix_from_integers(self._extension.field, change).is_invertible():
                for multipliers in itertools.product(range(1, self._order), repeat=self._m - 1):
                    yield Choice(change, (1, *multipliers))

    def moved(self, choice: Choice, rng: random.Random) -> Choice:
        """Change one multiplier, or apply one elementary operation to the basis."""
        if self._degree == 1 or rng.random() < 0.7:
            multipliers = list(choice.multipliers)
            multipliers[rng.randrange(self._m)] = rng.randrange(1, self._order)
            return Choice(choice.change, tuple(multipliers))
        operation = np.eye(self._degree, dtype=np.uint8)
        row, column = rng.randrange(self._degree), rng.randrange(self._degree)
        operation[row, column] = rng.randrange(1, self._q)
        change = self._arithmetic.product(np.array(choice.change), operation)
        return Choice(tuple(map(tuple, change.tolist())), choice.multipliers)

    def rows(self, choice: Choice) -> np.ndarray:
        product = self._arithmetic.product
        multiplications = np.stack([self._multiplication(number) for number in choice.multipliers])
        to_rows = product(multiplications, product(np.array(choice.change), self._row_generator))
        return self._arithmetic.words(self._symbols, to_rows)

    def vertical_code(self, choice: Choice) -> AdditiveCode:
        extension = self._extension
        inverses = [1 / element_from_integer(extension.extension, number) for number in choice.multipliers]
        checks = self._code.parity_check_matrix() * diagonal_matrix(extension.extension, inverses, sparse=False)
        basis = [
            extension.element(tuple(row)) for row in matrix_from_integers(extension.field, choice.change).inverse()
        ]
        name = self._code.name().removesuffix(" with multipliers") + " with multipliers"
        options = {"basis": basis, "embedding": extension.embedding}
        return AdditiveCode.from_linear_code(ComponentCode(checks, name=name), extension.field, **options)


class Freedom:
    """All the choices for one code. ``start`` gives the code itself."""

    def __init__(self, code: EIICode) -> None:
        self._code = code
        self._parts: list[_Part] = []
        self._fixed_rows: list[np.ndarray] = []
        self._levels: list[list[_Part | AdditiveCode]] = []
        for level in code.level_structure():
            row_generator = to_integers(level.row_generator)
            pieces: list[_Part | AdditiveCode] = []
            for piece in itertools.chain.from_iterable(map(_pieces, level.vertical_code.blocks())):
                width = int(piece.symbol_size()) if isinstance(piece, AdditiveCode) else piece[1].degree
                own, row_generator = row_generator[:width], row_generator[width:]
                if isinstance(piece, AdditiveCode):
                    self._fixed_rows.append(level_rows(piece, own))
                    pieces.append(piece)
                else:
                    self._parts.append(_Part(piece[0], piece[1], own))
                    pieces.append(self._parts[-1])
            self._levels.append(pieces)
        self.start: Choices = tuple(part.start for part in self._parts)
        self.size = math.prod(part.size() for part in self._parts)

    def extensions(self) -> list[object]:
        return [part.extension() for part in self._parts]

    def every_choice(self, first: Choices = ()) -> Iterator[Choices]:
        """Yield the choices one by one, which ``itertools.product`` would first put in memory."""
        if len(first) == len(self._parts):
            yield first
            return
        for choice in self._parts[len(first)].every_choice():
            yield from self.every_choice((*first, choice))

    def moved(self, choices: Choices, rng: random.Random, moves: int) -> Choices:
        changed = list(choices)
        for _ in range(moves):
            index = rng.randrange(len(changed))
            changed[index] = self._parts[index].moved(changed[index], rng)
        return tuple(changed)

    def rows(self, choices: Choices) -> np.ndarray:
        """Return a generator matrix as integers."""
        return np.vstack([*self._fixed_rows, *map(_Part.rows, self._parts, choices)])

    def code(self, choices: Choices) -> EIICode:
        if choices == self.start:
            return self._code
        chosen = dict(zip(self._parts, choices, strict=True))
        vertical = [
            AdditiveCode.side_by_side(
                piece.vertical_code(chosen[piece]) if isinstance(piece, _Part) else piece for piece in pieces
            )
            for pieces in reversed(self._levels)
        ]
        code = self._code
        return EIICode(code.u_vector(), code.horizontal_codes(), vertical, zero_columns=code.zero_columns())


def _pieces(block: Block) -> list[AdditiveCode | tuple[ComponentCode, ExtensionBasis]]:
    """Split a block into linear codes with their bases, or return it as an additive code if it leaves no choice."""
    field = block._extension.field
    if not block.is_linear:
        return [AdditiveCode(block.code.generator_matrix(), block.width)]
    if block.code.dimension() in (0, block.code.length()):
        options = {"copies": block.copies, "basis": block.basis, "embedding": block.embedding}
        return [AdditiveCode.from_linear_code(block.code, field, **options)]
    if not block._extension.is_trivial:
        return [(block.code, block._extension)] * block.copies
    # s copies of a code over GF(q) are one code over GF(q^s), which has many more multipliers.
    widest = max(s for s in range(1, 17) if field.order() ** s <= _LARGEST_JOINED_FIELD)
    degrees = map(len, np.array_split(range(block.copies), math.ceil(block.copies / widest)))
    return [_extended(block.code, extension_basis(field, extension_field(field, degree))) for degree in degrees]


def _extended(code: ComponentCode, extension: ExtensionBasis) -> tuple[ComponentCode, ExtensionBasis]:
    checks, zeros = code.parity_check_matrix(), (extension.field.zero(),) * (extension.degree - 1)
    entries = [extension.element((entry, *zeros)) for entry in checks.list()]
    return ComponentCode(matrix(extension.extension, *checks.dimensions(), entries), name=code.name()), extension
