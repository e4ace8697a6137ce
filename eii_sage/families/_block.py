"""One block of the columns of an additive code."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from sage.matrix.constructor import matrix

from .._basics import Element, Matrix, complement, fill_in, product
from ._component import ComponentCode
from ._extension import ExtensionBasis

SparseRow = list[tuple[int, Element]]


@dataclass(frozen=True, eq=False, repr=False)
class Block:
    """
    Adjacent coordinates of each symbol of an :class:`AdditiveCode` that form a code of their own.

    - If ``is_linear``, the block is ``copies`` words of ``code`` side by side. That code is linear over GF(q^s), and
      s coordinates a_0, a_1, ... stand for a_0 ``basis[0]`` + a_1 ``basis[1]`` + ..., where the generator of GF(q)
      is sent to ``embedding``.
    - Otherwise ``code`` is over GF(q), and each run of ``width`` of its positions is one symbol.
    """

    code: ComponentCode
    width: int
    copies: int
    _extension: ExtensionBasis

    def __repr__(self) -> str:
        return f"Block of width {self.width}: {f'{self.copies} x ' * (self.copies > 1)}{self.code}"

    @property
    def is_linear(self) -> bool:
        """Whether one position of ``code`` is one symbol."""
        return self._span == 1

    @property
    def basis(self) -> tuple[Element, ...]:
        """The basis of the field of ``code`` over GF(q)."""
        return self._extension.basis

    @property
    def embedding(self) -> Element:
        """The image of the generator of GF(q) in the field of ``code``."""
        return self._extension.embedding

    def expand(self, word: Iterable[Element], *, copy: int = 0) -> Matrix:
        """Return the m x ``width`` matrix over GF(q) that has a word of ``code`` in one copy and zero elsewhere."""
        words = matrix(self.code.base_ring(), self.code.length(), self.copies)
        words.set_column(copy, list(word))
        return self._array(words)

    @property
    def _span(self) -> int:
        return self.width // (self.copies * self._extension.degree)

    @property
    def _height(self) -> int:
        return int(self.code.length()) // self._span

    @property
    def _dimension(self) -> int:
        return int(self.code.dimension()) * self.copies * self._extension.degree

    def _equals(self, other: Block) -> bool:
        mine, theirs = ((b.width, b.copies, b.code.base_ring(), b.basis, b.embedding, b.code) for b in (self, other))
        return mine == theirs

    def _words(self, array: Matrix) -> Matrix:
        return matrix(self.code.base_ring(), self.code.length(), self.copies, self._extension.pack(array.list()))

    def _array(self, words: Matrix) -> Matrix:
        return matrix(self._extension.field, self._height, self.width, self._extension.unpack(words.list()))

    def _contains(self, array: Matrix) -> bool:
        checks = self.code.parity_check_matrix()
        return checks.nrows() == 0 or bool(product(checks, self._words(array)).is_zero())

    def _recover(self, array: Matrix, erased_rows: Iterable[int]) -> Matrix | None:
        return self._fill(array, [row * self._span + i for row in erased_rows for i in range(self._span)])

    def _encode(self, array: Matrix) -> Matrix:
        return self._fill(array, complement(self.code.information_set(), self.code.length()))

    def _fill(self, array: Matrix, unknown: list[int]) -> Matrix | None:
        words = fill_in(self.code.parity_check_matrix(), self._words(array), unknown)
        return None if words is None else self._array(words)

    def _data_indices(self) -> list[int]:
        """Return an information set, as indices into the block's array read row by row."""
        size = self.copies * self._extension.degree
        return [position * size + i for position in self.code.information_set() for i in range(size)]

    def _generator_rows(self) -> Iterator[SparseRow]:
        """Yield one row for each of the data indices, in their order."""
        for row in self.code.generator_matrix():
            images = [(position, self._images(entry)) for position, entry in row.dict().items()]
            yield from self._in_each_copy(images)

    def _check_rows(self) -> Iterator[SparseRow]:
        for row in self.code.parity_check_matrix():
            images = [
                (position, list(zip(*self._images(entry), strict=True))) for position, entry in row.dict().items()
            ]
            yield from self._in_each_copy(images)

    def _images(self, element: Element) -> list[tuple[Element, ...]]:
        """Return the matrix over GF(q) of the multiplication by ``element``."""
        if self._extension.is_trivial:
            return [(element,)]
        return [self._extension.coordinates(element * b) for b in self.basis]

    def _in_each_copy(self, images: list[tuple[int, list[tuple[Element, ...]]]]) -> Iterator[SparseRow]:
        degree = self._extension.degree
        for copy in range(self.copies):
            for line in range(degree):
                yield [
                    ((position * self.copies + copy) * degree + i, entry)
                    for position, image in images
                    for i, entry in enumerate(image[line])
                    if entry
                ]
