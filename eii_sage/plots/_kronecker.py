"""The blocks of the parity-check matrix of Theorem 42."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from .._basics import to_integers
from ..codes import EIIProductCode, UVector, as_eii_code
from ._grid import BLUE, GREY, Style, add_legend, new_figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_WIDTH, _MOST_HEIGHT, _LEAST_BLOCK_HEIGHT = 6.2, 5.0, 0.34
_MOST_DOTS_PER_INCH = 90
_MOST_DIVIDED_ROWS = 32


def kronecker_matrix(code: EIIProductCode) -> Figure:
    """
    Draw the non-zero entries of ``code.kronecker_parity_check_matrix()``, one strip for each Kronecker product.

    A label H_(s,w,v) means s rows of the coefficients h from row v on, cut to w columns. In a matrix with more entries
    than the picture has dots, a dot is dark if any of its entries is non-zero.

    INPUT:

    - ``code`` -- an :class:`~eii_sage.EIIProductCode` with u_t = n

    EXAMPLES::

        >>> from eii_sage import paper, plots
        >>> plots.kronecker_matrix(paper.code("Example 14"))
        <Picture size ... with 3 Axes>
    """
    if not isinstance(as_eii_code(code), EIIProductCode):
        raise ValueError(f"Theorem 42 needs a product code (an EIIProductCode), not the {code}")
    support, (m, n) = to_integers(code.kronecker_parity_check_matrix()) != 0, code.array_shape()
    if not len(support):
        raise ValueError(f"the {code} is the whole space, and has no parity checks to draw")
    blocks = [(label, count) for label, count in _blocks(code.u_vector()) if count]
    row_height = min(max(_WIDTH / (m * n), 1.5 / len(support)), _WIDTH / 24, _MOST_HEIGHT / len(support))
    heights = [max(count * row_height, _LEAST_BLOCK_HEIGHT) for _, count in blocks]
    title = f"{code}\nThe {len(support)} × {m * n} parity-check matrix of Theorem 42"
    figure = new_figure(_WIDTH + 2, sum(heights) + 0.1 * len(blocks) + 1, title)
    strips = figure.subplots(len(blocks), sharex=True, squeeze=False, height_ratios=heights)[:, 0]
    first = 0
    for axes, (label, count), height in zip(strips, blocks, heights, strict=True):
        _draw_block(axes, support[first : first + count], first, height)
        axes.set_ylabel(label, rotation=0, ha="left", va="center", fontsize=11, labelpad=8)
        axes.yaxis.set_label_position("right")
        if m <= _MOST_DIVIDED_ROWS:
            axes.vlines(np.arange(1, m) * n - 0.5, first - 0.5, first + count - 0.5, colors=GREY, linewidths=0.7)
        first += count
    strips[-1].set_xticks(range(0, m * n, n * math.ceil(m / 16)))
    strips[-1].set_xlabel(f"position in the word ({n} for each row of the array)", fontsize=9)
    figure.supylabel("check", fontsize=9)
    add_legend(figure, [Style("zero", "white"), Style("non-zero", BLUE)])
    return figure


def _blocks(u: UVector) -> list[tuple[str, int]]:
    """Return the formula and the number of rows of each block of equation (19)."""
    (m, n), values, counts, tails = u.array_shape(), u.values(), u.multiplicities(), u.tail_sums()

    def checks(rows: int, length: int, offset: int) -> str:
        return f"H_{{{rows},{length},{offset}}}"

    blocks = [(rf"$I_{{{m}}} \otimes {checks(values[0], n, 0)}$", m * values[0])]
    for i in range(1, u.levels()):
        left, right = checks(counts[i], m, tails[i + 1]), checks(values[i] - values[0], n, values[0])
        blocks.append((rf"${left} \otimes {right}$", counts[i] * (values[i] - values[0])))
    return [*blocks, (rf"${checks(counts[-1], m, 0)} \otimes I_{{{n}}}$", counts[-1] * n)]


def _draw_block(axes: Axes, support: np.ndarray, first: int, height: float) -> None:
    from matplotlib.colors import ListedColormap

    count, length = support.shape
    # Averaging the entries of a dot would make thin diagonals fade.
    for axis, inches in enumerate((height, _WIDTH)):
        step = math.ceil(support.shape[axis] / (inches * _MOST_DOTS_PER_INCH))
        support = np.logical_or.reduceat(support, np.arange(0, support.shape[axis], step), axis=axis)
    extent = (-0.5, length - 0.5, first + count - 0.5, first - 0.5)
    colours = ListedColormap(["white", BLUE])
    axes.imshow(support, cmap=colours, vmin=0, vmax=1, aspect="auto", extent=extent, interpolation="nearest")
    axes.set_yticks(sorted({first, first + count - 1}))
    axes.tick_params(length=2, labelsize=8)
