"""Compute the levels that given blocks and chains make of a code. The bound rests on this file, and on no guess."""

from __future__ import annotations

import itertools
from collections.abc import Generator, Sequence
from typing import NamedTuple

import numpy as np

from ..._blocks import Algebra
from ..._core.elimination import elimination_seconds
from ..._core.subspace import Subspace
from ..._core.theorem import Step


class Level(NamedTuple):
    """The words whose blocks all lie in this level's spaces, modulo those of the next level.

    Symbol i of ``vertical`` belongs to the block at ``positions[i]``, with the basis ``spaces[i]``. The first
    ``widths[i]`` of these rows are the symbol's basis, and the others span the next level's space. Narrow symbols are
    filled up with zeros. Blocks on which ``vertical`` is zero are left out.
    """

    positions: list[np.ndarray]
    spaces: list[np.ndarray]
    widths: list[int]
    vertical: Subspace


def peel(
    side: Subspace, is_dual: bool, blocks: Sequence[Sequence[int]], chains: list[list[np.ndarray]], algebra: Algebra
) -> Generator[Step, None, list[Level]]:
    """Return the non-zero levels of a code, from the top. ``side`` is the code or its dual, and has the chains."""
    size = max(map(len, blocks))
    seconds = side.length * (2e-5 + 4e-9 * side.dimension * size) + elimination_seconds(side, *side.rows.shape)
    yield Step(seconds + 2 * len(blocks) * elimination_seconds(side, size, 3 * size), is_promising=True)
    bases, cuts, coordinates = [], [], []
    for block, chain in zip(blocks, chains, strict=True):
        basis, cut = _adapted_basis(chain, len(block), algebra)
        inverse = algebra.inverse(basis)
        assert inverse is not None
        # The dual basis, backwards, is adapted to the chain of the duals.
        bases.append(inverse.T[::-1] if is_dual else basis)
        cuts.append(cut)
        coordinates.append(algebra.product(side.rows[:, list(block)], inverse))
    steps = range(len(cuts[0]) - 1)
    by_level = [
        each[:, cut[step] : cut[step + 1]] for step in steps for each, cut in zip(coordinates, cuts, strict=True)
    ]
    rows, pivots = algebra.reduce(np.hstack(by_level))
    levels, start = [], 0
    for step in steps:
        widths = np.array([cut[step + 1] - cut[step] for cut in cuts])
        first, start = start, start + int(widths.sum())
        words = rows[np.searchsorted(pivots, first) : np.searchsorted(pivots, start), first:start]
        dimension = words.shape[1] - len(words) if is_dual else len(words)
        if not dimension:
            continue
        yield Step(
            1e-4 + 2e-8 * dimension * words.shape[1] + elimination_seconds(side, *words.shape), is_promising=True
        )
        if is_dual:
            backwards = np.concatenate(
                [np.arange(end - 1, end - 1 - width, -1) for end, width in zip(widths.cumsum(), widths, strict=True)]
            )
            words = algebra.orthogonal(words[:, backwards])
        spaces = [
            basis[len(basis) - cut[step + 1] if is_dual else cut[step] :]
            for basis, cut in zip(bases, cuts, strict=True)
        ]
        levels.append(_level(blocks, spaces, widths, words, algebra))
    return levels[::-1] if is_dual else levels


def _adapted_basis(chain: list[np.ndarray], size: int, algebra: Algebra) -> tuple[np.ndarray, list[int]]:
    """Return a basis of all words, and cuts from 0 to ``size``: the rows from a cut on span the rest of the chain."""
    spanning = [*reversed(chain), algebra.identity(size)]
    stacked = np.vstack(spanning)
    independent = algebra.reduce(stacked.T)[1]
    ranks = np.searchsorted(independent, list(itertools.accumulate(map(len, spanning), initial=0)))
    return stacked[independent[::-1]], (size - ranks[::-1]).tolist()


def _level(
    blocks: Sequence[Sequence[int]], spaces: list[np.ndarray], widths: np.ndarray, words: np.ndarray, algebra: Algebra
) -> Level:
    owners = np.repeat(np.arange(len(blocks)), widths)
    live = np.unique(owners[words.any(axis=0)])
    width = int(widths[live].max())
    if len(live) * width != words.shape[1] or (widths[live] != width).any():
        padded = np.zeros((len(words), len(live) * width), dtype=words.dtype)
        padded[:, (np.arange(width) < widths[live, np.newaxis]).ravel()] = words[:, np.isin(owners, live)]
        words = padded
    positions = [np.array(blocks[index]) for index in live]
    return Level(positions, [spaces[index] for index in live], widths[live].tolist(), algebra.space(words, width))
