"""Recipes for array codes: plain data from which a code is built at once, and its distance argued.

Matrices are packed strings, over fields of at most 256 elements. A recipe claims nothing: its bound on the distance is
worked out from the matrices each time.
"""

from __future__ import annotations

import abc
import dataclasses
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from .._basics import Field, Matrix, matrix_from_integers, stack, to_integers
from ..codes import AdditiveCode, EIICode, EIIProductCode
from ..distance import Hints
from ..families import ComponentCode, best_vertical, largest_additive_code, pack_matrix, unpack_matrix
from ._arithmetic import arithmetic_of, in_each_row, level_rows

Bound = tuple[int, list[str]]
"""A lower bound on a distance, and the steps that prove it."""

LONGEST = 1024
# Estimated seconds for a first look at a component, which a theorem usually settles.
_FIRST_EFFORT = 0.05


@dataclass(frozen=True)
class Recipe(abc.ABC):
    """How to build one code of m x n arrays."""

    m: int
    n: int

    _kinds: ClassVar[dict[str, type[Recipe]]] = {}

    def __init_subclass__(cls) -> None:
        cls._kinds[cls.__name__] = cls

    @abc.abstractmethod
    def method(self) -> str:
        """Say in a few words how the code is made."""

    @abc.abstractmethod
    def generator(self, field: Field) -> np.ndarray:
        """Return a basis of the code."""

    def bound(self, field: Field, hints: Hints) -> Bound:
        """Return what the construction proves."""
        return 1, []

    def to_dict(self) -> dict[str, object]:
        values = {name: value.to_dict() if isinstance(value, Recipe) else value for name, value in vars(self).items()}
        return {"kind": type(self).__name__, **values}

    @classmethod
    def from_dict(cls, value: Mapping) -> Recipe:
        """Undo :meth:`to_dict`."""
        kind = cls._kinds[value["kind"]]
        m, n, *parts = (value[field.name] for field in dataclasses.fields(kind))
        recipe = kind(m, n, *(cls.from_dict(part) if isinstance(part, Mapping) else part for part in parts))
        if not (min(recipe.m, recipe.n) > 0 and recipe.m * recipe.n <= LONGEST):
            raise ValueError(f"a recipe has from 1 to {LONGEST} symbols, not {recipe.m} x {recipe.n}")
        return recipe


@dataclass(frozen=True)
class Searched(Recipe):
    """A code that a search found, as its generator matrix. Only the distance engine can prove its distance."""

    origin: str
    rows: str

    def method(self) -> str:
        return self.origin

    def generator(self, field: Field) -> np.ndarray:
        return unpack_matrix(self.rows, int(field.order()))


@dataclass(frozen=True)
class Concatenated(Recipe):
    """An EII code but for its vertical codes, which are additive codes of any dimension.

    Level i has the next ``widths[i]`` of the ``rows``, and the largest known vertical code of distance ``heights[i]``.
    """

    rows: str
    widths: list[int]
    heights: list[int]

    def method(self) -> str:
        return "generalised concatenation"

    def _levels(self, field: Field) -> Iterable[tuple[np.ndarray, AdditiveCode]]:
        """Yield for each level its rows and those of the later levels, and its vertical code."""
        rows = unpack_matrix(self.rows, int(field.order()))
        if arithmetic_of(field).rank(rows) != sum(self.widths) or len(rows) != sum(self.widths):
            raise ValueError("the levels of a concatenation must share out independent rows")
        for width, height in zip(self.widths, self.heights, strict=True):
            yield rows, largest_additive_code(field, width, self.m, height)
            rows = rows[width:]

    def generator(self, field: Field) -> np.ndarray:
        return np.vstack([level_rows(vertical, rows) for rows, vertical in self._levels(field)])

    def bound(self, field: Field, hints: Hints) -> Bound:
        levels = [(matrix_from_integers(field, rows), vertical) for rows, vertical in self._levels(field)]
        return _least_product(levels, hints)


@dataclass(frozen=True)
class Interleaved(Recipe):
    """An EII code. Level i has the first ``columns[i]`` of the ``checks``, and the redundancy ``redundancies[i]``.

    The last of the ``columns`` is u_t. The vertical codes have the first of the ``vertical_checks`` if there are any,
    and else are the families' best, each among its ``components``.
    """

    checks: str
    columns: list[int]
    redundancies: list[int]
    components: list[str]
    vertical_checks: str | None

    def method(self) -> str:
        return "EII"

    def code(self, field: Field) -> EIICode:
        def nested(checks: str, redundancies: Iterable[int]) -> list[ComponentCode]:
            rows = matrix_from_integers(field, unpack_matrix(checks, int(field.order())))
            return [ComponentCode(rows.matrix_from_rows(range(r))) for r in redundancies]

        u, widths = [self.columns[0]] * self.m, np.diff(self.columns).tolist()
        for high, redundancy in zip(self.columns[1:], self.redundancies, strict=True):
            u[self.m - redundancy :] = [high] * redundancy
        horizontal = nested(self.checks, self.columns[:-1])
        zeros = nested(self.checks, self.columns[-1:])[0].information_set() if self.columns[-1] < self.n else ()
        if self.vertical_checks is not None:
            vertical = nested(self.vertical_checks, self.redundancies[::-1])
            return EIIProductCode(u, horizontal, vertical, zero_columns=zeros)
        levels = list(zip(widths, self.redundancies, self.components, strict=True))[::-1]
        additive = [best_vertical(field, width, self.m, r, components=among).code() for width, r, among in levels]
        return EIICode(u, horizontal, additive, zero_columns=zeros)

    def generator(self, field: Field) -> np.ndarray:
        levels = self.code(field).level_structure()
        return np.vstack([level_rows(level.vertical_code, to_integers(level.row_generator)) for level in levels])

    def bound(self, field: Field, hints: Hints) -> Bound:
        levels = self.code(field).level_structure()
        spaces = (stack(field, self.n, (later.row_generator for later in levels[i:])) for i in range(len(levels)))
        return _least_product(zip(spaces, (level.vertical_code for level in levels), strict=True), hints)


@dataclass(frozen=True)
class Derived(Recipe):
    """The words of another code that fit the shape, and are zero wherever they do not fit.

    Either they keep their rows and columns, or they are ``regrouped`` into new rows that each get a parity check.
    """

    parent: Recipe
    regrouped: bool

    def method(self) -> str:
        change = "regrouped" if self.regrouped else "reshaped"
        return f"{self.parent.method()}, {change} from {self.parent.m} x {self.parent.n}"

    def generator(self, field: Field) -> np.ndarray:
        arithmetic, parent = arithmetic_of(field), self.parent
        if self.regrouped:
            old = new = np.arange(min(self.m * self.n, parent.m * parent.n))
        else:
            row, column = np.indices((min(self.m, parent.m), min(self.n, parent.n))).reshape(2, -1)
            old, new = row * parent.n + column, row * self.n + column
        kept = arithmetic.shortened(parent.generator(field), old)
        rows = np.zeros((len(kept), self.m * self.n), dtype=np.uint8)
        rows[:, new] = kept
        parities = in_each_row(np.ones((1, self.n), dtype=np.uint8), self.m)
        return arithmetic.kernel(arithmetic.kernel(rows), parities) if self.regrouped else rows

    def bound(self, field: Field, hints: Hints) -> Bound:
        lower, steps = self.parent.bound(field, hints)
        shape = f"{self.parent.m} x {self.parent.n}"
        return lower, [f"But for zeros, every word is a word of a code of {shape} arrays. For that code:", *steps]


def searched(field: Field, m: int, origin: str, rows: np.ndarray) -> Searched:
    reduced = arithmetic_of(field).echelon(rows)[0]
    return Searched(m, rows.shape[1] // m, origin, pack_matrix(reduced, int(field.order())))


def _least_product(levels: Iterable[tuple[Matrix, AdditiveCode]], hints: Hints) -> Bound:
    """Take the first level at which a word is not zero. Each non-zero symbol there is a non-zero row of its space."""
    products, steps = [], []
    for index, parts in enumerate(levels):
        across, down = (int(hints.search(part, effort=_FIRST_EFFORT).lower) for part in parts)
        if across * down < hints.goal:
            across, down = (int(hints.search(part, effort=hints.effort).lower) for part in parts)
        products.append(across * down)
        steps.append(
            f"Level {index}: its rows weigh at least {across} and its vertical code has distance at least {down}, "
            "both proved from their matrices."
        )
    return min(products), [*steps, f"As in Theorem 15, d is at least the least product of the two, {min(products)}."]
