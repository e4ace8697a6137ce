"""A nested chain of codes whose distances are known before any matrix is built."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping

from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix

from .._basics import Element, Field, IntLike, Matrix, as_int, independent_rows, stack
from ._component import ComponentCode

CheckRows = Callable[[], Iterator[list[Element]]]


class Chain:
    """
    Nested codes of one length, one for each redundancy from 0 to n - 1.

    The code of redundancy r has the first r rows of one matrix as its parity checks, like the matrix h of
    equation (4). Chains come from :func:`horizontal_chains`, :func:`bch_chain` and the like.

    EXAMPLES::

        >>> from eii_sage import families
        >>> chain = families.bch_chain(GF(2), 16, extended=True)
        >>> chain.steps()
        {0: 1, 1: 2, 5: 4, 9: 6, 11: 8, 15: 16}
        >>> chain.codes([5, 9])
        [[16, 11] extended BCH code over GF(2), [16, 7] extended BCH code over GF(2)]
        >>> chain.guaranteed_distance(10)
        6
    """

    def __init__(
        self, name: str, field: Field, length: int, distances: Mapping[int, int], rows: CheckRows, detail: str = ""
    ) -> None:
        self._name, self._field, self._length, self._rows, self._detail = name, field, length, rows, detail
        self._members = {0, *distances}
        self._distances = tuple(itertools.accumulate((distances.get(r, 1) for r in range(length)), max))
        self._codes: dict[int, ComponentCode] = {}

    def __repr__(self) -> str:
        return f"Chain of {self.name()} codes of length {self._length} over GF({self._field.order()})"

    def name(self) -> str:
        """Return the name of the family, with the parameters that set this chain apart."""
        return f"{self._name} ({self._detail})" if self._detail else self._name

    def base_field(self) -> Field:
        """Return the field of the codes."""
        return self._field

    def length(self) -> int:
        """Return the length of the codes."""
        return self._length

    def steps(self) -> dict[int, int]:
        """Return the redundancies at which the guaranteed distance rises, each with that distance."""
        return {r: d for r, d in enumerate(self._distances) if r == 0 or d > self._distances[r - 1]}

    def guaranteed_distance(self, redundancy: int) -> int:
        """Return the lower bound on the distance that the construction gives. No matrix is built."""
        return self._distances[self._as_redundancy(redundancy)]

    def code(self, redundancy: int) -> ComponentCode:
        """Return the code with ``redundancy`` checks. Between two codes of the family it is a subcode."""
        redundancy = self._as_redundancy(redundancy)
        if redundancy not in self._codes:
            name = f"{self._name} {'code' if redundancy in self._members else 'subcode'}"
            self._codes[redundancy] = ComponentCode(
                self._checks(redundancy), name=name if redundancy else "whole space"
            )
        return self._codes[redundancy]

    def codes(self, redundancies: Iterable[int]) -> list[ComponentCode]:
        """Return the codes with the given redundancies."""
        return [self.code(redundancy) for redundancy in redundancies]

    def _as_redundancy(self, redundancy: int) -> int:
        redundancy = as_int(redundancy, "redundancy", minimum=0)
        if redundancy >= self._length:
            raise ValueError(f"redundancy must be less than the length {self._length}, not {redundancy}")
        return redundancy

    def _checks(self, count: int) -> Matrix:
        field, length, rows = self._field, self._length, self._rows()
        checks = matrix(field, 0, length)
        while checks.nrows() < count:
            batch = list(itertools.islice(rows, count - checks.nrows()))
            # Once the family's rows are used up, any further checks keep its distance.
            more = matrix(field, batch) if batch else identity_matrix(field, length)[::-1]
            checks = independent_rows(stack(field, length, [checks, more]))
        return checks.matrix_from_rows(range(count))


def as_redundancy(length: int, dimension: IntLike) -> int:
    """Return n - k for a dimension between 1 and n."""
    dimension = as_int(dimension, "k", minimum=1)
    if dimension > length:
        raise ValueError(f"k must be at most the length {length}, not {dimension}")
    return length - dimension
