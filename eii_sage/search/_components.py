"""The horizontal chains and the vertical codes that a search may combine."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

import numpy as np
from sage.coding.linear_code import AbstractLinearCode
from sage.matrix.constructor import matrix

from .. import bounds
from .._basics import Code, Field, Stop, rank, stack, to_integers
from ..codes import AdditiveCode, as_code_list, require_field, require_nested
from ..distance import PlainField, plain_search
from ..families import (
    Chain,
    ComponentCode,
    VerticalDesign,
    as_component,
    best_chain,
    best_vertical,
    horizontal_chains,
    reed_solomon_chain,
    relative_degree,
)
from ._arithmetic import LARGEST_FIELD, arithmetic_of

OwnHorizontal: TypeAlias = Chain | Code | Iterable[Code]

# Components up to this length have their distances measured; longer ones count with what their family guarantees.
_MEASURED_LENGTH = 24
# At length q + 1 the number of MDS chains grows exponentially with q.
_ALL_MDS_CHAINS_UP_TO = 16


@functools.lru_cache(maxsize=1 << 16)
def best_possible(q: int, length: int, dimension: int) -> int:
    """Return a quick upper bound on the distance of any linear code with these parameters."""
    bound = bounds.griesmer_distance(n=length, k=dimension, q=q)
    return min(bound, bounds.sphere_packing_distance(n=length, k=dimension, q=q)) if length <= 512 else bound


@functools.lru_cache(maxsize=1024)
def chain_distances(chain: Chain) -> np.ndarray:
    """Return the distance that counts for each redundancy of a chain."""
    q, n = int(chain.base_field().order()), chain.length()
    distances = [chain.guaranteed_distance(r) for r in range(n)]
    for r in range(n if n <= _MEASURED_LENGTH else 0):
        if distances[r] < best_possible(q, n, n - r):
            distances[r] = _measured(chain, r)
    return np.array(distances)


def _measured(chain: Chain, redundancy: int) -> int:
    field = chain.base_field()
    if field.order() > LARGEST_FIELD:
        return int(chain.code(redundancy).minimum_distance())
    # A short code is searched sooner than Sage builds it, threads are started and theorems tried.
    checks = to_integers(chain.code(chain.length() - 1).parity_check_matrix())[:redundancy]
    return int(plain_search(arithmetic_of(field).kernel(checks), PlainField.of(field), Stop()).lower)


def member_name(chain: Chain, redundancy: int) -> str:
    """Say what one code of a chain is. The trivial codes, which many chains share, get their own names."""
    trivial = {(chain.length() - 1, chain.length()): "repetition", (1, 2): "parity"}
    name = trivial.get((redundancy, chain_distances(chain)[redundancy])) or chain.code(redundancy).name()
    return name.removesuffix(" code")


@functools.lru_cache(maxsize=64)
def family_chains(field: Field, n: int, components: str = "all") -> tuple[Chain, ...]:
    """Return the families' chains of length n."""
    q = int(field.order())
    if n != q + 1 or q > _ALL_MDS_CHAINS_UP_TO:
        return horizontal_chains(field, n, components=components)

    def completions(steps: list[int]) -> Iterator[list[int]]:
        longer = [[*steps, steps[-1] + gap] for gap in (2, 3) if steps[-1] + gap < n]
        yield from itertools.chain.from_iterable(map(completions, longer)) if longer else [steps]

    starts = [[1], [2], [2, 3]] if q % 2 == 0 and q > 2 else [[1], [2]]
    return tuple(reed_solomon_chain(field, n, redundancies=steps) for start in starts for steps in completions(start))


def own_chains(field: Field, n: int, horizontal: Iterable[OwnHorizontal]) -> list[Chain]:
    """Return a chain for each of the user's chains, single codes and lists of nested codes."""
    chains = []
    for index, item in enumerate(as_code_list(horizontal, "horizontal")):
        name = f"horizontal[{index}]"
        if not isinstance(item, Chain):
            codes = [item] if isinstance(item, AbstractLinearCode) else as_code_list(item, name)
            item = _chain_through([as_component(code, name) for code in codes], name, field, n)
        require_field(item.code(0), field, name)
        if item.length() != n:
            raise ValueError(f"{name} has length {item.length()}, expected {n}")
        chains.append(item)
    return chains


def _chain_through(codes: list[ComponentCode], name: str, field: Field, n: int) -> Chain:
    for code in codes:
        require_field(code, field, name)
        if code.length() != n or code.dimension() == 0:
            raise ValueError(f"{name} has a [{code.length()}, {code.dimension()}] code, expected length {n} and k > 0")
    if not codes:
        raise ValueError(f"{name} holds no code")
    codes = sorted(codes, key=lambda code: -code.dimension())
    require_nested(codes, name, "C")
    distances = {n - int(code.dimension()): int(code.minimum_distance()) for code in codes}
    checks = [code.parity_check_matrix() for code in codes]
    ones = matrix(field, [[1] * n])
    if rank(stack(field, n, [checks[0], ones])) == checks[0].nrows():
        checks, distances = [ones, *checks], {1: 2} | distances
    rows = [row.list() for part in checks for row in part]
    return Chain(name, field, n, distances, functools.partial(iter, rows))


class Verticals:
    """One vertical code for each width and redundancy: the families' best, or the user's where that is as good."""

    is_product = False

    def __init__(self, field: Field, m: int, n: int, own: Iterable[Code], components: str) -> None:
        self._field, self._m, self._components, q = field, m, components, int(field.order())
        self.distances = np.zeros((n + 1, m), dtype=np.int64)
        for width in range(1, n + 1):
            is_mds = q**width + 1 >= m
            self.distances[width] = [
                r + 1 if is_mds else _family_design(field, width, m, r, components)[1] for r in range(m)
            ]
        self._own: dict[tuple[int, int], tuple[str, Callable[[], AdditiveCode]]] = {}
        for index, code in enumerate(as_code_list(own, "vertical")):
            self._add(code, f"vertical[{index}]", n)

    def _add(self, code: Code, name: str, n: int) -> None:
        if isinstance(code, AdditiveCode):
            require_field(code, self._field, name)
            single = code
        else:
            linear = as_component(code, name)
            if relative_degree(linear.base_ring(), self._field) is None:
                require_field(linear, self._field, name)
            single = AdditiveCode.from_linear_code(linear, self._field)
        size = int(single.symbol_size())
        dimension, rest = divmod(int(single.dimension()), size)
        if single.symbol_count() != self._m or rest or not dimension:
            raise ValueError(f"{name} is a {single}, expected length m = {self._m} and a whole, positive dimension")
        r, distance = self._m - dimension, int(single.minimum_distance())
        for width in range(size, n + 1, size):
            if distance >= self.distances[width, r]:
                self.distances[width, r] = distance
                self._own[width, r] = name, functools.partial(AdditiveCode.side_by_side, [single] * (width // size))

    def code(self, width: int, redundancy: int) -> AdditiveCode:
        """Build the vertical code."""
        if (width, redundancy) in self._own:
            return self._own[width, redundancy][1]()
        return _family_code(self.design(width, redundancy))

    def design(self, width: int, redundancy: int) -> VerticalDesign:
        """Return the families' plan for a vertical code."""
        return _family_design(self._field, width, self._m, redundancy, self._components)[0]

    def components(self, width: int, redundancy: int) -> str:
        """Return the keyword with which ``best_vertical`` gives that plan."""
        classical = best_vertical(self._field, width, self._m, redundancy, components="classical")
        return "classical" if self.design(width, redundancy) == classical else "all"

    def name(self, width: int, redundancy: int) -> str:
        """Say what the vertical code is, without its parameters."""
        if (width, redundancy) in self._own:
            return self._own[width, redundancy][0]
        if redundancy in (0, 1, self._m - 1):
            return {self._m - 1: "repetition", 1: "parity", 0: "whole space"}[redundancy]
        return "over " + "+".join(self.design(width, redundancy).alphabets())

    def column_ceilings(self) -> np.ndarray | None:
        """Return upper bounds on the distances of the codes' columns, if the levels are product codes."""
        return None


class ProductVerticals(Verticals):
    """The nested vertical codes over GF(q) of one chain, which make an EII-PC code."""

    is_product = True

    def __init__(self, chain: Chain, n: int) -> None:
        self.chain = chain
        self.distances = np.tile(chain_distances(chain), (n + 1, 1))

    def code(self, width: int, redundancy: int) -> AdditiveCode:
        return AdditiveCode.from_linear_code(self.chain.code(redundancy), copies=width)

    def name(self, width: int, redundancy: int) -> str:
        return member_name(self.chain, redundancy)

    def column_ceilings(self) -> np.ndarray:
        q, m = int(self.chain.base_field().order()), self.chain.length()
        return self.distances[0] if m <= _MEASURED_LENGTH else np.array([best_possible(q, m, m - r) for r in range(m)])


def product_chains(field: Field, m: int, own: Sequence[Code], components: str) -> list[Chain]:
    """Return the chains for the columns of EII-PC codes, with one through each of the user's codes over GF(q)."""
    linear = [
        _chain_through([as_component(code, "vertical")], f"vertical[{index}]", field, m)
        for index, code in enumerate(own)
        if not isinstance(code, AdditiveCode) and code.base_ring() is field
    ]
    chains = [*linear, *horizontal_chains(field, m, components=components)]
    for r in range(2, m - 1) if components == "all" else ():
        single = best_chain(field, m, r, components=components)
        if single.guaranteed_distance(r) > max(chain_distances(chain)[r] for chain in chains):
            chains.append(single)
    return chains


@functools.lru_cache(maxsize=1024)
def _family_code(design: VerticalDesign) -> AdditiveCode:
    return design.code()


@functools.lru_cache(maxsize=1 << 16)
def _family_design(field: Field, width: int, m: int, redundancy: int, components: str) -> tuple[VerticalDesign, int]:
    """Return the plan with its distance. A classical code is kept wherever it measures up to the others."""
    design = best_vertical(field, width, m, redundancy, components="classical")
    distance, order = design.guaranteed_distance, int(field.order()) ** min(design.degrees)
    if m <= _MEASURED_LENGTH and distance < best_possible(order, m, m - redundancy):
        distance = int(_family_code(design).minimum_distance())
    further = best_vertical(field, width, m, redundancy, components=components)
    return (further, further.guaranteed_distance) if further.guaranteed_distance > distance else (design, distance)
