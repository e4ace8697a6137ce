"""Peel along each partition that turns up, and work on whichever part holds the bound down."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..._blocks import Algebra, BlockHunt, Partition, regular_partitions
from ..._core.elimination import elimination_seconds
from ..._core.knowledge import Confinement, Knowledge
from ..._core.subspace import Subspace
from ..._core.theorem import Inquiry, Step
from .chains import ChainGuesser
from .levels import Level, peel
from .parts import Part, Parts
from .turns import Strand, in_turns
from .witnesses import on_few_blocks, with_a_period

_SHORTEST_CODE = 24
# Estimated seconds for which a peeling is followed even if it cannot settle the distance.
_GRACE_SECONDS = 0.3
_LONGEST_BATCH = 0.1


def peeling(inquiry: Inquiry) -> Iterator[Step]:
    steps = _peel_all(inquiry, Parts(inquiry, peeling, _peel_all))
    if inquiry.known.facts.get(Confinement) is None:
        return steps
    # The code has told of its rows itself, so finding them again is no sign of a better bound.
    return (Step(step.seconds) for step in steps)


def _peel_all(inquiry: Inquiry, parts: Parts) -> Iterator[Step]:
    space = inquiry.space
    if space.symbol_size > 1 or space.length < _SHORTEST_CODE or not space.redundancy or not Algebra.supports(space):
        return
    strands: list[Strand] = []
    strands.append(Strand(_guesses(inquiry, parts, strands)))
    yield from in_turns(strands)


def _guesses(inquiry: Inquiry, parts: Parts, strands: list[Strand]) -> Iterator[Step]:
    """Add a strand for each partition. A later guess is a worse one, so it waits until the others had some time."""
    space, algebra = inquiry.space, Algebra(inquiry.space, inquiry.clock)
    # The parts that are too small to be worth a hunt never get this far.
    yield Step(1e-4)
    hunt = BlockHunt.of(space, inquiry.clock, inquiry.known.facts)
    lead = 0.1 + 30 * elimination_seconds(space, min(space.dimension, space.redundancy), space.length)

    def follow(partition: Partition) -> None:
        steps = _peel_along(partition, inquiry, algebra, parts)
        strands.append(Strand(steps, head_start=-lead * (len(strands) - 1)))
        strands[0].spent += lead

    while True:
        for partition in hunt.found[len(strands) - 1 :]:
            follow(partition)
        if math.isinf(hunt.next_seconds):
            break
        yield Step(hunt.next_seconds, hunt.is_promising)
        if len(hunt.found) < len(strands):
            hunt.advance()
    # Blocks need not have checks or words of their own.
    for partition in regular_partitions(space.length):
        if len(partition.blocks) > 3 and len(partition.blocks[0]) > 3 and partition not in hunt.found:
            guesser = ChainGuesser(_smaller_side(space), partition.blocks, algebra, inquiry.seed)
            if (yield from guesser.has_a_steady_space()):
                follow(partition)


def _smaller_side(space: Subspace) -> Subspace:
    return space if space.dimension <= space.redundancy else space.dual


def _peel_along(partition: Partition, inquiry: Inquiry, algebra: Algebra, parts: Parts) -> Iterator[Step]:
    space = inquiry.space
    yield Step(elimination_seconds(space, min(space.dimension, space.redundancy), space.length), is_promising=True)
    side = _smaller_side(space)
    chains = yield from ChainGuesser(side, partition.blocks, algebra, inquiry.seed).chains()
    products = []
    for level in (yield from peel(side, side is not space, partition.blocks, chains, algebra)):
        each = 3 * elimination_seconds(space, *level.spaces[0].shape)
        yield Step(len(level.spaces) * each + 4e-9 * level.vertical.rows.size, is_promising=True)
        rows = [parts.of(algebra.space(basis)) for basis in level.spaces]
        products.append(_Product(level, rows, parts.of(level.vertical)))
    bound = _Bound(partition, products, inquiry.known)
    hunts = [
        Strand(bound.while_of_use(product, search(inquiry, algebra, product.level, product.vertical.known)))
        for product in products
        for search in (on_few_blocks, with_a_period)
    ]
    # Only a first look at the parts tells which levels are worth a search for a witness.
    waiting = {part for product in products for part in (*product.rows, product.vertical)}
    first_looks = sum(part.work.step.seconds for part in waiting if part.work.step and not part.work.spent)
    yield from in_turns([Strand(bound.raise_it(), head_start=0.05 + 3 * first_looks), *hunts])


class _Product:
    """A level with what is known of its parts: ``rows`` has one for each symbol of the vertical code."""

    def __init__(self, level: Level, rows: list[Part], vertical: Part) -> None:
        self.level, self.rows, self.vertical = level, rows, vertical

    @property
    def lower(self) -> int:
        return sum(sorted(row.known.lower for row in self.rows)[: self.vertical.known.lower])

    @property
    def ceiling(self) -> int:
        """The most that ``lower`` can become."""
        return sum(sorted(row.known.upper for row in self.rows)[: self.vertical.known.upper])

    def open_parts(self, goal: int) -> list[Part]:
        """Return the parts to work on next, with targets that would let the product reach the goal."""
        weakest = min(row.known.lower for row in self.rows)
        rows = [row for row in dict.fromkeys(self.rows) if not row.is_exact]
        rows = [row for row in rows if row.known.lower == min(each.known.lower for each in rows)] if rows else []
        for row in rows:
            row.known.target = max(row.known.lower + 1, -(-goal // self.vertical.known.lower))
        self.vertical.known.target = max(self.vertical.known.lower + 1, -(-goal // weakest))
        choices = [group for group in (rows, [] if self.vertical.is_exact else [self.vertical]) if group]
        return min(choices, key=lambda group: min(part.work.spent for part in group))

    def proof(self, number: int) -> list[str]:
        rows, code = list(dict.fromkeys(self.rows)), self.vertical.space
        weakest = min(rows, key=lambda row: row.known.lower)
        shape = f"[{weakest.space.length}, {weakest.space.dimension}]"
        spaces = f"the {shape} code {weakest.name}, of distance at least {weakest.known.lower}"
        if len(rows) > 1:
            spaces = f"{len(rows)} different codes, each bounded from its own matrix; the weakest is {spaces}"
        step = (
            f"Level {number}: the blocks lie in {spaces}. Modulo the next level they form the code "
            f"{self.vertical.name}, of dimension {code.dimension} on {code.length} symbols of width "
            f"{code.symbol_size}, and of distance at least {self.vertical.known.lower}. So a word of this level that "
            f"is not in the next weighs at least {self.lower}."
        )
        return [*weakest.proof(), *self.vertical.proof(), step]


class _Bound:
    def __init__(self, partition: Partition, products: list[_Product], known: Knowledge) -> None:
        self._partition, self._products, self._known = partition, products, known

    @property
    def lower(self) -> int:
        return min(product.lower for product in self._products)

    def raise_it(self) -> Iterator[Step]:
        known, spent = self._known, 0.0
        while True:
            self._report()
            ceiling = min(product.ceiling for product in self._products)
            if ceiling <= known.lower:
                return
            # The goal of a part moves with its users' needs.
            goal = min(ceiling, max(known.goal, known.lower + 1))
            batch: list[Iterator[Step]] = []
            seconds = 0.0
            for part in sorted(
                min(self._products, key=lambda each: each.lower).open_parts(goal), key=lambda each: each.work.spent
            ):
                assert part.work.step is not None
                if batch and seconds + part.work.step.seconds > _LONGEST_BATCH:
                    break
                batch.append(part.work.take())
                seconds += next(batch[-1]).seconds
            yield Step(seconds, ceiling >= known.goal or spent < _GRACE_SECONDS or self.lower >= known.lower)
            spent += seconds
            for taking in batch:
                next(taking, None)

    def while_of_use(self, product: _Product, search: Iterator[Step]) -> Iterator[Step]:
        """Look for a word that meets a level's bound, and less keenly once the code is known to have none."""
        known, spent = self._known, 0.0
        for step in search:
            is_beaten = product.ceiling < known.lower or self.lower < known.lower
            if product.lower >= known.upper or (is_beaten and spent > _GRACE_SECONDS):
                return
            yield Step(step.seconds, product.lower <= known.lower or spent < _GRACE_SECONDS)
            spent += step.seconds

    def _report(self) -> None:
        if self.lower <= self._known.lower:
            return
        steps = [step for number, product in enumerate(self._products) for step in product.proof(number)]
        opening = f"Take as blocks {self._partition.description}, and peel the code along a chain of spaces in each."
        closing = f"Every non-zero word leaves some level, so d ≥ {self.lower}."
        self._known.prove(self.lower, list(dict.fromkeys([opening, *steps, closing])), by_theorem=True)
