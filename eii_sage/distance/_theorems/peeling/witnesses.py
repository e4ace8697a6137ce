"""Small subcodes that are likely to hold a level's lightest words."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import numpy as np

from ..._blocks import Algebra
from ..._core.elimination import elimination_seconds
from ..._core.knowledge import Knowledge
from ..._core.subspace import Subspace
from ..._core.theorem import Inquiry, Step
from ..._methods.sampling import Sampler
from .levels import Level

_EFFORT, _VERTICAL_EFFORT = 0.006, 0.003
# The effort for one subcode doubles after this many.
_ATTEMPTS_AT_ONE_EFFORT = 40
_FEW_WORDS = 1 << 20


def on_few_blocks(inquiry: Inquiry, algebra: Algebra, level: Level, vertical: Knowledge) -> Iterator[Step]:
    """Search the words inside the blocks of one light vertical word after another."""
    space, generator = inquiry.space, np.random.default_rng(inquiry.seed % 2**64)
    tried: set[tuple[int, bytes]] = set()
    for attempt in itertools.count():
        effort = _EFFORT * 2 ** (attempt // _ATTEMPTS_AT_ONE_EFFORT)
        length = min(space.length, vertical.upper * len(level.positions[0]))
        yield Step(effort + 5 * elimination_seconds(space, length, space.redundancy + length), is_promising=True)
        symbols = _light_support(inquiry, level, vertical, generator) if attempt else _support(vertical.witness, level)
        if (key := (attempt // _ATTEMPTS_AT_ONE_EFFORT, symbols.tobytes())) in tried:
            continue
        tried.add(key)
        blocks = [
            _own_columns(level, symbol, algebra) if attempt % 2 else level.positions[symbol] for symbol in symbols
        ]
        positions = np.concatenate(blocks)
        if len(positions) < space.length and (words := algebra.words_inside(space, positions)).any():
            word = np.zeros_like(space.rows[0])
            word[positions] = _light_word(inquiry, algebra.space(words), inquiry.known.lower, effort, attempt)
            inquiry.known.offer(word, f"found on {len(blocks)} of the blocks")


def with_a_period(inquiry: Inquiry, algebra: Algebra, level: Level, vertical: Knowledge) -> Iterator[Step]:
    """Search the words whose blocks repeat with a period, but for up to two at the end, as in an extended cyclic code.

    A long vertical word is light only if each of its symbols gives a light block, which chance never brings about. With
    a period, that is one condition for each orbit of blocks.
    """
    space, count = inquiry.space, len(level.positions)
    yield Step(count * 5e-5, is_promising=True)
    blocks = [_own_columns(level, symbol, algebra) for symbol in range(count)]
    positions, size = np.concatenate(blocks), len(blocks[0])
    if any(len(block) != size for block in blocks) or 2 * len(positions) > space.length:
        return
    seconds = elimination_seconds(space, len(positions), space.redundancy + len(positions))
    yield Step(seconds, is_promising=True)
    words = algebra.words_inside(space, positions)
    folded: dict[tuple[int, int], np.ndarray] = {}
    for attempt in itertools.count():
        # The orbits and the blocks outside them must be able to make up a lightest vertical word.
        cycles = [
            (cycle, repeats)
            for repeats in range(vertical.upper, 1, -1)
            for cycle in range(count, max(0, count - 3), -1)
            if cycle % repeats == 0 and vertical.upper % repeats <= count - cycle
        ]
        if not cycles or not len(words):
            return
        for cycle, repeats in cycles:
            period, end = cycle // repeats * size, cycle * size
            if (cycle, repeats) not in folded:
                yield Step(3 * seconds, is_promising=True)
                changes = algebra.add(words[:, period:end], algebra.negative(words[:, : end - period]))
                folded[cycle, repeats] = algebra.product(algebra.orthogonal(changes.T), words[:, end - period :])
            if not folded[cycle, repeats].any():
                continue
            effort = _EFFORT * min(repeats, 8) * 2 ** (attempt // _ATTEMPTS_AT_ONE_EFFORT)
            yield Step(effort, is_promising=True)
            subcode, lower = folded[cycle, repeats], -(-inquiry.known.lower // repeats)
            once = _light_word(inquiry, algebra.space(subcode), lower, effort, attempt)
            word = np.zeros_like(space.rows[0])
            word[positions] = np.concatenate([np.tile(once[:period], repeats), once[period:]])
            inquiry.known.offer(word, f"found among the words whose blocks have the period {cycle // repeats}")
        if not any(folded[each].any() for each in cycles):
            return


def _own_columns(level: Level, symbol: int, algebra: Algebra) -> np.ndarray:
    """Return a block less the next level's data, since codes are often built with each level zero on those."""
    return np.delete(level.positions[symbol], algebra.reduce(level.spaces[symbol][level.widths[symbol] :])[1])


def _light_word(inquiry: Inquiry, code: Subspace, lower: int, effort: float, attempt: int) -> np.ndarray:
    """Return a light word of a non-zero code that has none below ``lower``. Each attempt samples other words."""
    if code.q**code.dimension <= _FEW_WORDS or not Sampler.applies_to(code):
        found = inquiry.search(code, effort=effort, lower=lower, use_theorems=False)
    else:
        # Planning a whole search would take many times this effort.
        found = Knowledge(code.field, code.length, code.symbol_size, None)
        found.offer_lightest_row(code.rows)
        sampling = Sampler(code, inquiry.seed).round(attempt << 32, effort)
        for stage in sampling.stages() if found.upper > lower else ():
            job = stage.open(inquiry.clock)
            options = {"max_weight": found.upper - 1, "enough": lower, "capacity": 0}
            for word in job.run(0, job.tiles, inquiry.clock, count_weights=False, **options)[1]:
                found.offer(word, "found by sampling")
    assert found.witness is not None
    return found.witness


def _light_support(inquiry: Inquiry, level: Level, vertical: Knowledge, generator: np.random.Generator) -> np.ndarray:
    code, width = level.vertical, level.vertical.symbol_size
    order = generator.permutation(code.length)
    # Any set with more columns than there are checks holds a word.
    if vertical.upper * width > code.redundancy:
        return np.sort(order[: code.redundancy // width + 1])
    columns = (order[:, np.newaxis] * width + np.arange(width)).ravel()
    shuffled = Algebra(code, inquiry.clock).space(code.rows[:, columns], width)
    return np.sort(order[_support(_light_word(inquiry, shuffled, vertical.lower, _VERTICAL_EFFORT, 0), level)])


def _support(word: np.ndarray | None, level: Level) -> np.ndarray:
    assert word is not None
    return np.flatnonzero(word.reshape(level.vertical.length, -1).any(axis=1))
