"""Small subcodes that are likely to hold a level's lightest words."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import numpy as np

from ..._blocks import Algebra, elimination_seconds
from ..._core.knowledge import Knowledge
from ..._core.theorem import Inquiry, Step
from .levels import Level

_EFFORT, _VERTICAL_EFFORT = 0.006, 0.003
# The effort for one subcode doubles after this many.
_ATTEMPTS_AT_ONE_EFFORT = 40


def on_few_blocks(inquiry: Inquiry, algebra: Algebra, level: Level, vertical: Knowledge) -> Iterator[Step]:
    """Search the words inside the blocks of one light vertical word after another."""
    space, generator = inquiry.space, np.random.default_rng(inquiry.seed % 2**64)
    tried: set[tuple[int, bytes]] = set()
    for attempt in itertools.count():
        effort = _EFFORT * 2 ** (attempt // _ATTEMPTS_AT_ONE_EFFORT)
        length = min(space.length, vertical.upper * len(level.positions[0]))
        yield Step(effort + elimination_seconds(space, length, space.redundancy + length), is_promising=True)
        symbols = _light_support(inquiry, level, vertical, generator) if attempt else _support(vertical.witness, level)
        if (key := (attempt // _ATTEMPTS_AT_ONE_EFFORT, symbols.tobytes())) in tried:
            continue
        tried.add(key)
        blocks = [level.positions[symbol] for symbol in symbols]
        if attempt % 2:
            # Codes are often built with each level zero where the next has its data.
            deeper = (level.spaces[symbol][level.widths[symbol] :] for symbol in symbols)
            blocks = [np.delete(block, algebra.reduce(rows)[1]) for block, rows in zip(blocks, deeper, strict=True)]
        positions = np.concatenate(blocks)
        if len(positions) < space.length:
            origin = f"found on {len(blocks)} of the blocks"
            search_subcode(inquiry, algebra, algebra.words_inside(space, positions), positions, effort, origin)


def search_subcode(
    inquiry: Inquiry, algebra: Algebra, words: np.ndarray, positions: np.ndarray, effort: float, origin: str
) -> None:
    """Offer a light word in the span of some codewords, which are given on the positions where they may be non-zero."""
    known = inquiry.known
    if not words.any():
        return
    options = {"lower": known.lower, "target": known.upper}
    found = inquiry.search(algebra.space(words), effort=effort, use_theorems=False, **options)
    word = np.zeros_like(inquiry.space.rows[0])
    word[positions] = found.witness
    known.offer(word, origin)


def _light_support(inquiry: Inquiry, level: Level, vertical: Knowledge, generator: np.random.Generator) -> np.ndarray:
    code, width = level.vertical, level.vertical.symbol_size
    order = generator.permutation(code.length)
    # Any set with more columns than there are checks holds a word.
    if vertical.upper * width > code.redundancy:
        return np.sort(order[: code.redundancy // width + 1])
    columns = (order[:, np.newaxis] * width + np.arange(width)).ravel()
    shuffled = Algebra(code, inquiry.clock).space(code.rows[:, columns], width)
    found = inquiry.search(shuffled, effort=_VERTICAL_EFFORT, lower=vertical.lower, use_theorems=False)
    return np.sort(order[_support(found.witness, level)])


def _support(word: np.ndarray | None, level: Level) -> np.ndarray:
    assert word is not None
    return np.flatnonzero(word.reshape(level.vertical.length, -1).any(axis=1))
