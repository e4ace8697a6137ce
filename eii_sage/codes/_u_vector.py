"""The vector u of Definition 9."""

from __future__ import annotations

import bisect
import itertools
from collections.abc import Iterable, Sequence

from .._basics import IntLike, as_int, is_iterable


class UVector(tuple[int, ...]):
    """
    The non-decreasing vector u = (u_0, ..., u_0, u_1, ..., u_t) of an EII code. It equals the plain tuple.

    INPUT:

    - ``u`` -- one integer for each row of the array
    - ``n`` -- the length of a row
    - ``levels`` -- t. By default u_t is n, so that s_t = 0 unless ``u`` ends in n.

    EXAMPLES::

        >>> from eii_sage.codes import UVector
        >>> u = UVector((1, 1, 1, 1, 4, 4, 4, 7), 8)
        >>> u.levels(), u.values(), u.multiplicities(), u.tail_sums(), u.parities()
        (3, (1, 4, 7, 8), (4, 3, 1, 0), (8, 4, 1, 0), 23)
        >>> u.transpose()
        (0, 1, 1, 1, 4, 4, 4, 8)
    """

    _n: int
    _values: tuple[int, ...]

    def __new__(cls, u: Iterable[IntLike], n: int, *, levels: int | None = None) -> UVector:
        if not is_iterable(u):
            raise TypeError(f"u must be a sequence of integers, one for each row, not {u!r}")
        self = super().__new__(cls, [as_int(entry, "every entry of u", minimum=0) for entry in u])
        self._n = n = as_int(n, "n", minimum=1)
        if not self:
            raise ValueError("u must have at least one entry")
        for row, (entry, following) in enumerate(itertools.pairwise(self)):
            if entry > following:
                raise ValueError(f"u must be non-decreasing, but u[{row}] = {entry} is followed by {following}")
        if self[-1] > n:
            raise ValueError(f"the entries of u must be at most the row length n = {n}, not {self[-1]}")
        if self[0] == n:
            raise ValueError(f"the first entry of u must be less than the row length n = {n}, or no data is left")
        distinct = tuple(dict.fromkeys(self))
        readings = {
            len(values) - 1: values for values in (distinct, (*distinct, n)) if len(set(values)) == len(values) > 1
        }
        levels = max(readings) if levels is None else as_int(levels, "levels")
        if levels not in readings:
            raise ValueError(
                f"u has the values {distinct} and n = {n}, so the number of levels (of horizontal codes) must be "
                f"{' or '.join(map(str, readings))}, not {levels}"
            )
        self._values = readings[levels]
        return self

    def __getnewargs_ex__(self) -> tuple[tuple[object, ...], dict[str, int]]:
        return (tuple(self), self._n), {"levels": self.levels()}

    def __getstate__(self) -> None:
        return None

    def array_shape(self) -> tuple[int, int]:
        """Return (m, n)."""
        return len(self), self._n

    def levels(self) -> int:
        """Return t."""
        return len(self._values) - 1

    def values(self) -> tuple[int, ...]:
        """Return (u_0, ..., u_t)."""
        return self._values

    def multiplicities(self) -> tuple[int, ...]:
        """Return (s_0, ..., s_t), where s_i entries equal u_i."""
        return tuple(self.count(value) for value in self._values)

    def tail_sums(self) -> tuple[int, ...]:
        """Return (ŝ_0, ..., ŝ_t), where ŝ_i = s_i + ... + s_t."""
        return tuple(len(self) - bisect.bisect_left(self, value) for value in self._values)

    def widths(self) -> tuple[int, ...]:
        """Return u_(i+1) - u_i for each level i: the symbol size of its vertical code V_(t-1-i)."""
        return tuple(following - value for value, following in itertools.pairwise(self._values))

    def parities(self) -> int:
        """Return the sum of the entries. If u_t < n, this leaves out the columns that are always zero."""
        return sum(self)

    def summand(self, level: int) -> UVector:
        """Return the vector of the 1-level code at ``level`` in Definition 9."""
        level = as_int(level, "level", minimum=0)
        if level >= self.levels():
            raise ValueError(f"level must be less than t = {self.levels()}, not {level}")
        low, high = self._values[level : level + 2]
        return UVector([low if entry <= low else high for entry in self], self._n, levels=1)

    def transpose(self) -> UVector:
        """Return the vector of the transposed arrays, from equation (20). It needs u_t = n."""
        self._require_full_rows("Theorem 44")
        counts = (self._values[0], *self.widths())
        entries = [tail for tail, count in zip(self.tail_sums(), counts, strict=True) for _ in range(count)]
        return UVector(entries[::-1], len(self), levels=self.levels())

    def _require_full_rows(self, statement: str) -> None:
        if self._values[-1] != self._n:
            raise ValueError(f"{statement} needs u_t = n, but u_t = {self._values[-1]} and n = {self._n}")


def short_u(u: Sequence[int]) -> str:
    """Write u with powers for long runs, as in (1^11,5,5,5,9,16)."""
    runs = ((value, u.count(value)) for value in dict.fromkeys(u))
    return (
        "("
        + ",".join(f"{value}^{count}" if count > 3 else ",".join([str(value)] * count) for value, count in runs)
        + ")"
    )
