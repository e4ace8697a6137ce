"""Draw an array as a grid of cells, at any size."""

from __future__ import annotations

import itertools
import math
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Okabe and Ito's colours. Kinds of cells also differ in lightness, and in a hatch or a mark.
BLUE, SKY, ORANGE, VERMILION, GREEN, PURPLE = "#0072b2", "#a8d8f4", "#f2c14e", "#d55e00", "#009e73", "#cc79a7"
INK, GREY, PALE = "#1a1a1a", "#8c8c8c", "#e6e6e6"

# Sizes are in inches, and the sizes of type in points.
_CELL = 0.36
_SMALLEST_RULED_CELL = 0.07
_TICK_SPACING = 0.2
_SMALLEST_TYPE = 5.5
_MOST_ROWS_SHOWN_WHOLE = 32

Cell = tuple[int, int]


class Style(NamedTuple):
    """How one kind of cell looks, and its ``label`` in the legend."""

    label: str
    colour: str
    hatch: str | None = None
    mark: str | None = None
    mark_colour: str = "white"


ERASED = Style("erased", INK, mark="x")


def new_figure(width: float, height: float, title: str) -> Any:
    """Return an empty figure with a title that is wrapped to fit it."""
    from ._figure import Picture

    lines = [part for line in title.split("\n") for part in textwrap.wrap(line, int(width * 12))]
    figure = Picture(figsize=(width, height + 0.2 * len(lines)), layout="constrained", facecolor="white")
    figure.suptitle("\n".join(lines), fontsize=10.5)
    return figure


def rows_to_show(m: int, cells: Iterable[Cell]) -> list[int]:
    """Return all rows of a small array, and of a tall one those that hold one of the cells."""
    return list(range(m)) if m <= _MOST_ROWS_SHOWN_WHOLE else sorted({row for row, _ in cells}) or [0]


def grid_size(m: int, n: int, *, width: float = 7.0, height: float = 7.0) -> tuple[float, float]:
    """Return the width and height of a grid. Its cells are square unless that would leave a thin strip."""
    cell = min(_CELL, width / n, height / m)
    return max(n * cell, min(n * _CELL, width / 2)), max(m * cell, min(m * _CELL, height / 4))


class Grid:
    """The ``rows`` of an array of shape m x n, drawn in ``axes`` of about ``size``."""

    def __init__(self, axes: Any, shape: Cell, size: tuple[float, float], rows: Sequence[int] | None = None) -> None:
        m, self._n = shape
        rows = range(m) if rows is None else rows
        self.axes, self.rows = axes, rows
        self._place = {row: place for place, row in enumerate(rows)}
        self._cell_width, self._cell_height = size[0] / self._n, size[1] / len(rows)
        axes.set(xlim=(-0.5, self._n - 0.5), ylim=(len(rows) - 0.5, -0.5), aspect=self._cell_height / self._cell_width)
        axes.set_xticks(range(0, self._n, _stride(self._cell_width / max(1, len(str(self._n - 1)) / 2))))
        places = range(0, len(rows), _stride(self._cell_height * 1.3))
        axes.set_yticks(places, [str(rows[place]) for place in places])
        axes.tick_params(length=2, labelsize=8)
        axes.set_xlabel("column", fontsize=9)
        axes.set_ylabel("row" if len(rows) == m else f"row ({len(rows)} of {m} shown)", fontsize=9)
        if self._cell_width >= _SMALLEST_RULED_CELL:
            axes.vlines(np.arange(self._n - 1) + 0.5, -0.5, len(rows) - 0.5, colors=GREY, linewidths=0.4)
        if self._cell_height >= _SMALLEST_RULED_CELL:
            axes.hlines(np.arange(len(rows) - 1) + 0.5, -0.5, self._n - 0.5, colors=GREY, linewidths=0.4)

    def shade(self, cells: Iterable[Cell], style: Style) -> None:
        """Give the cells a style. Those in rows that are not shown are left out."""
        from matplotlib.patches import PathPatch
        from matplotlib.path import Path

        shown = sorted((self._place[row], column) for row, column in cells if row in self._place)
        if not shown:
            return
        boxes = [
            [(left, place), (right, place), (right, place + 1), (left, place + 1)]
            for place, group in itertools.groupby(shown, key=lambda cell: cell[0])
            for left, right in runs(column for _, column in group)
        ]
        outline = Path.make_compound_path_from_polys(np.array(boxes) - 0.5)
        self.axes.add_artist(PathPatch(outline, label=style.label, **_patch_options(style)))
        if style.mark and (points := 72 * min(self._cell_width, self._cell_height)) >= _SMALLEST_TYPE:
            places, columns = zip(*shown, strict=True)
            self.axes.plot(columns, places, markersize=0.4 * points, **_mark_options(style))

    def write(self, texts: Mapping[Cell, str], colour: str, *, longest: int) -> bool:
        """Write in the cells if texts of ``longest`` characters stay legible, and say whether they do."""
        size = min(10.0, 58 * self._cell_height, 95 * self._cell_width / longest)
        if size < _SMALLEST_TYPE:
            return False
        for (row, column), text in texts.items():
            place = self._place[row]
            self.axes.text(column, place, text, ha="center", va="center_baseline", size=size, color=colour)
        return True


def single_grid(shape: Cell, title: str, *, rows: Sequence[int] | None = None, margin: float = 0.6) -> Grid:
    """Return a grid in a figure of its own, with ``margin`` inches of height for its labels."""
    size = grid_size(shape[0] if rows is None else len(rows), shape[1])
    figure = new_figure(max(size[0] + 0.9, 5.0), size[1] + margin, title)
    return Grid(figure.subplots(), shape, size, rows)


def add_legend(figure: Figure, styles: Sequence[Style]) -> None:
    """Explain the styles in one line at the foot of the figure."""
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    handles = [
        (Patch(**{**_patch_options(style), "linewidth": 0.5}), Line2D([], [], markersize=5, **_mark_options(style)))
        for style in styles
    ]
    labels = [style.label for style in styles]
    options: dict[str, Any] = {
        "frameon": False,
        "fontsize": 8.5,
        "handleheight": 1.4,
        "handlelength": 1.6,
        "columnspacing": 1.2,
    }
    figure.legend(handles, labels, loc="lower center", ncol=len(styles), **options)  # type: ignore[arg-type, unused-ignore]
    # The layout makes no room for a figure's legend, so an empty label holds it.
    figure.supxlabel(" ", fontsize=24)


def runs(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    """Yield (start, stop) for each run of consecutive numbers in an increasing sequence."""
    for _, group in itertools.groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [number for _, number in group]
        yield run[0], run[-1] + 1


def _stride(cell: float) -> int:
    return 1 << max(0, math.ceil(math.log2(_TICK_SPACING / cell)))


def _patch_options(style: Style) -> dict[str, Any]:
    return {"facecolor": style.colour, "edgecolor": "#555555", "hatch": style.hatch, "linewidth": 0}


def _mark_options(style: Style) -> dict[str, Any]:
    return {"marker": style.mark or "none", "color": style.mark_colour, "linestyle": "none", "markeredgewidth": 1.3}
