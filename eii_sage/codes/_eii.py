"""EII codes: Definitions 2 and 9."""

from __future__ import annotations

import functools
import html
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from .._basics import (
    Code,
    Element,
    Matrix,
    Table,
    Vector,
    as_entries,
    echelon,
    frozen,
    is_iterable,
    join_columns,
    kernel,
    product,
    stack,
    vector_of,
)
from ..distance import Hints
from ..families import ExactLinearCode, whole_space
from ._distance_hints import eii_hints
from ._levels import Level, arrange, as_code_list, as_zero_columns, horizontal_components, vertical_components
from ._u_vector import UVector, short_u

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class LRCParameters(NamedTuple):
    """The parameters (m, n, k; h, d_0, d, q) of a locally recoverable code, as in Definition 1."""

    m: int
    n: int
    k: int
    h: int
    d0: int
    d: int
    q: int


class EIICode(ExactLinearCode):
    """
    The t-level Extended Integrated Interleaved code C(n, u) of Definitions 2 and 9.

    Its words are m x n arrays read row by row. Where the paper takes the first symbols of a horizontal code, this
    class takes its pivots. The two agree whenever the code is systematic on its first symbols.

    INPUT:

    - ``u`` -- a non-decreasing sequence with one entry for each row
    - ``horizontal`` -- the nested Sage linear codes [C_0, ..., C_(t-1)], largest first. Their number t settles
      whether the last value of ``u`` is u_t, or s_t = 0.
    - ``vertical`` -- [V_0, ..., V_(t-1)], where V_0 pairs with C_(t-1). Each is an :class:`AdditiveCode`, a linear
      code over GF(q) or an extension (repeated side by side to fill the level's width), or ``None`` for the whole
      space.
    - ``zero_columns`` -- if u_t < n, the n - u_t pivots of C_(t-1) that are zero in every array (default: the first)

    EXAMPLES:

    The code of Example 3::

        >>> from eii_sage import EIICode, families
        >>> rows = families.hamming_code(GF(2), 4)
        >>> C = EIICode((4, 4, 8, 8, 8), [rows], [families.reed_solomon_code(GF(16), 5, 2)])
        >>> C
        [75, 8] 1-level EII code over GF(2)
        >>> C.to_array(C.encode(vector(GF(2), [0, 0, 0, 1, 1, 1, 0, 1])))
        [0 0 0 0 0 0 0 0 0 0 1 1 0 0 1]
        [0 0 0 0 0 0 0 1 1 0 1 0 0 0 1]
        [0 0 0 0 0 0 0 1 0 1 0 1 1 0 0]
        [0 0 0 0 0 0 0 0 0 0 0 0 0 0 0]
        [0 0 0 0 0 0 0 0 1 1 0 0 1 0 0]
    """

    _registered_encoders: dict[str, type] = {}
    _registered_decoders: dict[str, type] = {}
    _family = "EII"

    def __init__(
        self,
        u: Iterable[int],
        horizontal: Iterable[Code],
        vertical: Iterable[Code | None],
        *,
        zero_columns: Iterable[int] | None = None,
    ) -> None:
        from ..codecs import EII_ENCODERS

        self._horizontal, vertical = as_code_list(horizontal, "horizontal"), as_code_list(vertical, "vertical")
        self._u, chain = horizontal_components(u, self._horizontal)
        field, (m, n) = chain[0].base_ring(), self._u.array_shape()
        additive = vertical_components(self._u, field, vertical)
        self._vertical = [whole_space(field, m) if code is None else code for code in vertical]
        self._zero_columns = as_zero_columns(zero_columns, self._u, chain[-1])
        self._levels = arrange(chain, additive, self._zero_columns)
        self._row_basis = frozen(stack(field, n, (level.row_generator for level in self._levels)))
        # The generator matrix is diag(G(V_(t-1)), ..., G(V_0)) times m copies of the row basis. Those rows are
        # independent (the inverse in _splitter exists), so its rank is the sum of the vertical codes' ranks.
        self._splitter = self._right_inverse()
        self._registered_encoders = EII_ENCODERS | self._registered_encoders
        super().__init__(field, m * n, sum(code.dimension() for code in additive), "Systematic", "Staged")

    def _right_inverse(self) -> list[Matrix]:
        """Return for each level the n x w matrix that takes a row of the code to its symbol at that level."""
        columns = [column for level in self._levels for column in level.columns]
        inverse = self._row_basis.matrix_from_columns(columns).inverse()
        spread = matrix(inverse.base_ring(), self._row_basis.ncols(), len(columns))
        for index, column in enumerate(columns):
            spread.set_block(column, 0, inverse.matrix_from_rows([index]))
        return [spread.matrix_from_columns([columns.index(c) for c in level.columns]) for level in self._levels]

    def __reduce__(self) -> tuple[object, ...]:
        constructor = functools.partial(self._constructor(), zero_columns=self._zero_columns)
        return constructor, (tuple(self._u), self._horizontal, self._vertical)

    def _kind(self) -> str:
        return f"{self.levels()}-level {self._family} code"

    def _is_built_like(self, other: Code) -> bool:
        return (
            isinstance(other, EIICode)
            and (self._u, self._row_basis) == (other._u, other._row_basis)
            and all(a.vertical_code == b.vertical_code for a, b in zip(self._levels, other._levels, strict=True))
        )

    def _repr_html_(self) -> str:
        (m, n), u = self.array_shape(), self._u
        summary = html.escape(f"{self}: {m} × {n} arrays, u = {short_u(u)}")
        rows = [(i, u.values()[i], level.row_code, level.vertical_code) for i, level in enumerate(self._levels)]
        return f"<p>{summary}</p>\n{Table(['level i', 'u_i', 'horizontal code', 'vertical code'], rows).html()}"

    def plot(self, word: Vector | None = None) -> Figure:
        """Draw the data, parities and levels, or else a word or a distance's witness; see :mod:`eii_sage.plots`."""
        from .. import plots

        return plots.layout(self) if word is None else plots.word(self, word)

    def array_shape(self) -> tuple[int, int]:
        """Return (m, n), the numbers of rows and columns."""
        return self._u.array_shape()

    def u_vector(self) -> UVector:
        """Return u, as a tuple that also knows its values and multiplicities."""
        return self._u

    def levels(self) -> int:
        """Return t, the number of levels."""
        return len(self._levels)

    def level_structure(self) -> tuple[Level, ...]:
        """Return a :class:`Level` for each of C_0, ..., C_(t-1), with its vertical code and its row generator."""
        return self._levels

    def horizontal_codes(self) -> list[Code]:
        """Return [C_0, ..., C_(t-1)] as they were given."""
        return list(self._horizontal)

    def vertical_codes(self) -> list[Code]:
        """Return [V_0, ..., V_(t-1)] as they were given, with the whole space in place of ``None``."""
        return list(self._vertical)

    def zero_columns(self) -> tuple[int, ...]:
        """Return the n - u_t columns that the definition sets to zero."""
        return self._zero_columns

    def summands(self) -> list[EIICode]:
        """
        Return the 1-level codes whose direct sum this is. Entry i has the horizontal code C_i.

        EXAMPLES::

            >>> from eii_sage import eii_code
            >>> [summand.u_vector() for summand in eii_code(GF(2), 15, (4, 4, 8, 15)).summands()]
            [(4, 4, 8, 8), (8, 8, 8, 15)]
        """
        return list(self._summands())

    @cached_method
    def _summands(self) -> tuple[EIICode, ...]:
        return tuple(
            self._constructor()(
                self._u.summand(i),
                [level.row_code],
                [self._vertical[-1 - i]],
                zero_columns=set(level.row_code.information_set()) - set(level.columns),
            )
            for i, level in enumerate(self._levels)
        )

    def _constructor(self) -> type[EIICode]:
        return EIICode

    def to_array(self, word: Vector) -> Matrix:
        """Return a vector of length mn, in the code or not, as an m x n matrix."""
        return matrix(self.base_ring(), *self.array_shape(), self._entries(word))

    def from_array(self, array: Matrix) -> Vector:
        """Return an m x n matrix or list of rows, in the code or not, as a vector of length mn."""
        (m, n), field = self.array_shape(), self.base_ring()
        if not is_iterable(array):
            raise TypeError(f"the array must be a matrix or a list of rows, not {array!r}")
        rows = list(array.toarray() if hasattr(array, "toarray") else array)
        if len(rows) != m:
            raise ValueError(f"the array has {len(rows)} rows, expected the shape {m} x {n}")
        return vector_of(
            field, [x for i, row in enumerate(rows) for x in as_entries(row, field, n, f"row {i} of the array")]
        )

    def data_positions(self) -> list[tuple[int, int]]:
        """Return the (row, column) pairs at which the systematic encoder puts the message, in its order."""
        return [divmod(position, self.array_shape()[1]) for position in self.information_set()]

    @cached_method
    def information_set(self) -> tuple[int, ...]:
        """Return the data positions as indices into a word."""
        n = self.array_shape()[1]
        return tuple(
            sorted(
                index // len(level.columns) * n + level.columns[index % len(level.columns)]
                for level in self._levels
                for index in level.vertical_code.information_set()
            )
        )

    def split_row(self, row: Vector) -> list[Vector]:
        """
        Return the parts of one row of a codeword that belong to the levels 0, ..., t - 1 (Lemma 30).

        EXAMPLES::

            >>> from eii_sage import eii_code
            >>> eii_code(GF(2), 4, (1, 3)).split_row([1, 0, 1, 0])
            [(0, 1, 0, 1), (1, 1, 1, 1)]
        """
        field, n = self.base_ring(), self.array_shape()[1]
        entries = vector_of(field, as_entries(row, field, n, "the row"))
        parts = [
            entries * split * level.row_generator for split, level in zip(self._splitter, self._levels, strict=True)
        ]
        if sum(parts) != entries:
            raise ValueError("no codeword has this row: it must be in C_0, and zero in the zero columns")
        return parts

    def component_distances(self) -> list[tuple[Integer, Integer]]:
        """Return for each level i the minimum distances of C_i and V_(t-1-i), computed from their matrices."""
        return [(level.row_code.minimum_distance(), level.vertical_code.minimum_distance()) for level in self._levels]

    def _structural_hints(self, hints: Hints) -> None:
        eii_hints(self, hints)

    def designed_distance(self) -> Integer:
        """Return the lower bound of Theorem 15: the least product of the two distances of a level."""
        return min(horizontal * vertical for horizontal, vertical in self.component_distances())

    def lrc_parameters(self) -> LRCParameters:
        """Return (m, n, k, h, d0, d, q) of Definition 1, which needs u_0 ≥ 1. This computes the true distance d."""
        if self._u[0] == 0:
            raise ValueError("Definition 1 needs a local parity in each row, but u_0 = 0")
        m, n, h = (Integer(number) for number in (*self.array_shape(), self._u[0]))
        local = self._levels[0].row_code.minimum_distance()
        return LRCParameters(m, n, self.dimension(), h, local, self.minimum_distance(), self.base_ring().order())

    @cached_method
    def parity_check_matrix(self) -> Matrix:
        """Return a parity-check matrix of full rank: the checks of each row, then those of each level."""
        field, (m, n) = self.base_ring(), self.array_shape()
        row_checks = kernel(*echelon(self._row_basis))
        local = matrix(field, m * row_checks.nrows(), m * n)
        for row in range(m if row_checks.nrows() else 0):
            local.set_block(row * row_checks.nrows(), row * n, row_checks)
        vertical = (
            self._on_each_row(level.vertical_code.parity_check_matrix(), split.transpose())
            for level, split in zip(self._levels, self._splitter, strict=True)
        )
        return frozen(stack(field, m * n, [local, *vertical]))

    def _spanning_matrix(self) -> Matrix:
        # The default matrix is reduced by Sage, which is slower than the kernel and ignores the clock.
        return self._direct_sum_generator()

    @cached_method
    def _direct_sum_generator(self) -> Matrix:
        parts = (
            self._on_each_row(level.vertical_code.generator_matrix(), level.row_generator) for level in self._levels
        )
        return frozen(stack(self.base_ring(), self.length(), parts))

    def _on_each_row(self, words: Matrix, symbol_to_row: Matrix) -> Matrix:
        """Apply a w x n matrix to each of the m symbols of each word."""
        if not words.nrows():
            return matrix(self.base_ring(), 0, self.length())
        width = symbol_to_row.nrows()
        symbols = (words.submatrix(0, row * width, words.nrows(), width) for row in range(len(self._u)))
        return join_columns([product(symbol, symbol_to_row) for symbol in symbols])

    def _contains_entries(self, entries: list[Element]) -> bool:
        return self._contains_array(matrix(self.base_ring(), *self.array_shape(), entries))

    def _contains_array(self, array: Matrix) -> bool:
        symbols = [array * split for split in self._splitter]
        pairs = list(zip(self._levels, symbols, strict=True))
        return sum(part * level.row_generator for level, part in pairs) == array and all(
            level.vertical_code._contains_array(part) for level, part in pairs
        )
