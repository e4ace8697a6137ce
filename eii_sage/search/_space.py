"""The design space: every u, with each pair of a horizontal chain and a supply of vertical codes."""

from __future__ import annotations

import functools
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from .. import bounds
from .._basics import Code, FieldLike, IntLike, Matrix, as_field, as_int, modulus_coefficients, to_integers
from ..codes import EIICode, EIIProductCode, as_code_list
from ..erasures import staged_mean
from ..families import Chain, as_components, pack_matrix
from ._components import (
    OwnHorizontal,
    ProductVerticals,
    Verticals,
    best_possible,
    chain_distances,
    family_chains,
    member_name,
    own_chains,
    product_chains,
)
from ._recipes import Interleaved

KINDS = ("EII", "II", "EII-PC", "II-PC")
_LONGEST_ROW = 1024
_LARGEST_ARRAY = 1 << 16


class Level(NamedTuple):
    """Level i of a code: u_i, u_(i+1) and ŝ_(i+1), the redundancy of its vertical code."""

    low: int
    high: int
    redundancy: int

    @property
    def width(self) -> int:
        return self.high - self.low


class Design(NamedTuple):
    """An EII code before it is built. Any run of its levels is again a design, and a subcode."""

    menu: int
    levels: tuple[Level, ...]

    def extended(self, level: Level) -> Design:
        return Design(self.menu, (*self.levels, level))

    def summands(self) -> list[Design]:
        return [Design(self.menu, (level,)) for level in self.levels]

    def starts(self) -> list[Design]:
        return [Design(self.menu, self.levels[:count]) for count in range(1, len(self.levels) + 1)]


def ceiling(q: int, m: int, levels: Sequence[Level]) -> int:
    """Return an upper bound on the true distance that holds for any components.

    The levels up to i are zero outside u_(i+1) columns. Those of their words that are also zero outside some rows form
    a code whose dimension is at least what the vertical codes' redundancies leave.
    """
    least = m * levels[-1].high
    for height in {m, *(level.redundancy + 1 for level in levels)}:
        dimension = 0
        for level in levels:
            if height > level.redundancy:
                dimension += level.width * (height - level.redundancy)
                least = min(least, best_possible(q, height * level.high, dimension))
    return least


class Menu(NamedTuple):
    """The components that one code may draw on."""

    chain: Chain
    row_distances: np.ndarray
    verticals: Verticals

    def designed(self, low: int) -> np.ndarray:
        """Return the designed distance of each level that starts at ``low``, by width - 1 and redundancy."""
        return self.row_distances[low] * self.verticals.distances[1 : len(self.row_distances) - low + 1]


class Space:
    """The m x n codes of one kind over a field whose rows have at least a given distance."""

    def __init__(
        self,
        field: FieldLike,
        m: IntLike,
        n: IntLike,
        local_distance: IntLike = 2,
        kind: str = "EII",
        horizontal: Iterable[OwnHorizontal] = (),
        vertical: Iterable[Code] = (),
        components: str = "all",
    ) -> None:
        self.field = field = as_field(field)
        self.q = int(field.order())
        self.m, self.n = m, n = as_int(m, "m", minimum=1), as_int(n, "n", minimum=1)
        self.local_distance = as_int(local_distance, "local_distance", minimum=1)
        if kind not in KINDS:
            raise ValueError(f"kind must be one of {', '.join(KINDS)}, not {kind!r}")
        if n > _LONGEST_ROW or m * n > _LARGEST_ARRAY:
            raise ValueError(f"{m} x {n} is past the limit of {_LONGEST_ROW} columns and {_LARGEST_ARRAY} symbols")
        self.kind, self.is_ii = kind, kind.startswith("II")
        self.own_vertical = vertical = as_code_list(vertical, "vertical")
        self.own_chains = own_chains(field, n, horizontal)
        self.chains = [*self.own_chains, *family_chains(field, n, as_components(components))]
        general = Verticals(field, m, n, vertical, components)
        # By designed distance the general vertical codes are never worse, so more chains would only cost time there.
        columns = product_chains(field, m, vertical, components if kind.endswith("PC") else "classical")
        products = [ProductVerticals(chain, n) for chain in columns]
        supplies = products if kind.endswith("PC") else [general, *products]
        self.menus = [Menu(chain, chain_distances(chain), supply) for supply in supplies for chain in self.chains]
        self.code = functools.lru_cache(maxsize=64)(self._code)

    def first_columns(self, menu: int) -> list[int]:
        """Return the values of u_0 that give the local distance."""
        return np.flatnonzero(self.menus[menu].row_distances >= self.local_distance).tolist()

    def is_complete(self, design: Design) -> bool:
        """Say whether a design is of the kind that is wanted. Any other is only the start of one."""
        return not self.is_ii or design.levels[-1].redundancy == 0

    def dimension(self, design: Design) -> int:
        return sum(level.width * (self.m - level.redundancy) for level in design.levels)

    def u(self, design: Design) -> tuple[int, ...]:
        entries = [design.levels[0].low] * self.m
        for level in design.levels:
            entries[self.m - level.redundancy :] = [level.high] * level.redundancy
        return tuple(entries)

    def component_distances(self, design: Design) -> tuple[tuple[int, int], ...]:
        """Return the distances of each level's horizontal and vertical code."""
        _, rows, verticals = self.menus[design.menu]
        return tuple((int(rows[low]), int(verticals.distances[high - low, r])) for low, high, r in design.levels)

    def designed_distance(self, design: Design) -> int:
        """Return the lower bound of Theorem 15."""
        return min(horizontal * vertical for horizontal, vertical in self.component_distances(design))

    def average(self, design: Design) -> float:
        """Return the mean number of random erasures that the staged decoder corrects."""
        return _staged_mean(self.m, self.n, self.component_distances(design))

    def obstacle(self, dimension: int, distance: int) -> str | None:
        """Return the bound by which no linear code of this shape and local distance has these parameters."""
        return _obstacle(self.q, self.m, self.n, self.local_distance, dimension, distance)

    def preference(self, design: Design) -> tuple[int, int, tuple[int, ...], int]:
        """Order designs that are equally good: first those without zero columns, then those with few levels."""
        return -design.levels[-1].high, len(design.levels), self.u(design), design.menu

    def _code(self, design: Design) -> EIICode:
        chain, _, verticals = self.menus[design.menu]
        horizontal = chain.codes(level.low for level in design.levels)
        last = design.levels[-1].high
        options = {"zero_columns": chain.code(last).information_set() if last < self.n else ()}
        if isinstance(verticals, ProductVerticals):
            columns = verticals.chain.codes(level.redundancy for level in reversed(design.levels))
            return EIIProductCode(self.u(design), horizontal, columns, **options)
        vertical = [verticals.code(level.width, level.redundancy) for level in reversed(design.levels)]
        return EIICode(self.u(design), horizontal, vertical, **options)

    def recipe(self, design: Design) -> Interleaved:
        """Return the code as plain data. It must not have a vertical code of the user's."""
        chain, _, verticals = self.menus[design.menu]
        columns = [*(level.low for level in design.levels), design.levels[-1].high]
        redundancies = [level.redundancy for level in design.levels]

        def packed(chain: Chain, count: int) -> str:
            return pack_matrix(to_integers(chain.code(count).parity_check_matrix()), self.q)

        checks = packed(chain, max(column for column in columns if column < self.n))
        if isinstance(verticals, ProductVerticals):
            return Interleaved(
                self.m, self.n, checks, columns, redundancies, [], packed(verticals.chain, redundancies[0])
            )
        components = [verticals.components(level.width, level.redundancy) for level in design.levels]
        return Interleaved(self.m, self.n, checks, columns, redundancies, components, None)

    def component_names(self, design: Design) -> tuple[list[str], list[str]]:
        """Return short descriptions of C_0, ..., C_(t-1) and of V_0, ..., V_(t-1)."""
        chain, _, verticals = self.menus[design.menu]
        rows, columns = [], []
        for (low, high, r), (across, down) in zip(design.levels, self.component_distances(design), strict=True):
            rows.append(f"[{self.n},{self.n - low},{across}] {member_name(chain, low)}")
            columns.append(f"[{self.m},{self.m - r},{down}] {verticals.name(high - low, r)}")
        return rows, columns[::-1]

    def describe(self) -> str:
        """Say exactly which codes the space holds."""
        kinds = {"EII": "II, EII and EII-PC", "II": "II and II-PC", "EII-PC": "II-PC and EII-PC"}.get(
            self.kind, "II-PC"
        )
        chains = f"{len(self.chains)} known horizontal chains" if len(self.chains) > 1 else "the known horizontal chain"
        general = "" if self.kind.endswith("PC") else "the best known vertical code for each level, or "
        own = ", your components included" if self.own_chains or self.own_vertical else ""
        return (
            f"the {self.m} x {self.n} {kinds} codes over GF({self.q}) with local distance at least "
            f"{self.local_distance}, for every u, from {chains} and {general}a known chain of vertical codes over "
            f"GF({self.q}){own}, with default bases and multipliers"
        )

    def identity(self) -> tuple[object, ...]:
        """Return what the user chose. The families are left out, so that a checkpoint outlives their growth."""
        matrices: list[Matrix] = [chain.code(self.n - 1).parity_check_matrix() for chain in self.own_chains]
        matrices += [code.generator_matrix() for code in self.own_vertical]
        own = [(str(entries.base_ring().modulus()), to_integers(entries).tolist()) for entries in matrices]
        return self.q, modulus_coefficients(self.field), self.m, self.n, self.local_distance, self.kind, own


_staged_mean = functools.lru_cache(maxsize=1 << 16)(staged_mean)


@functools.lru_cache(maxsize=4096)
def _obstacle(q: int, m: int, n: int, local_distance: int, dimension: int, distance: int) -> str | None:
    if local_distance > n:
        return f"by the Singleton bound, rows of length {n} cannot have the local distance {local_distance}"
    rows = bounds.k_opt(n=n, d=local_distance, q=q)
    if dimension > m * rows.upper:
        return (
            f"the dimension of a row with local distance {local_distance} is {rows.reason.split('; ')[-1]}, "
            f"so that of the array is at most {m * rows.upper}"
        )
    bound = bounds.cadambe_mazumdar(m=m, n=n, k=dimension, d0=local_distance, q=q)
    if distance > bound.upper:
        return f"for k = {dimension} the Cadambe-Mazumdar bound (2) gives d ≤ {bound.upper} ({bound.reason})"
    return None
