"""A decoder's work, one panel for each step."""

from __future__ import annotations

import math
import textwrap
from typing import TYPE_CHECKING

from ..codecs import DecodingStep, DecodingSteps
from ._grid import (
    ERASED,
    GREEN,
    INK,
    PALE,
    VERMILION,
    Grid,
    Style,
    add_legend,
    grid_size,
    new_figure,
    rows_to_show,
    runs,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FILLED = Style("just filled in", "#56b4e9", mark="o", mark_colour=INK)
_CORRECTED = Style("error just corrected", GREEN, mark="D")
_WRONG = Style("error, found later", VERMILION, mark="o")
_PENDING = Style("line not yet decoded", PALE)
_PAGE_WIDTH = 8.4


def decoding_steps(steps: DecodingSteps) -> Figure:
    """
    Draw the array after each step of a decoder. Of more than 32 rows, only those with erasures or errors are shown.

    An error is marked from the first panel on, although the decoder finds it only in a later step.

    INPUT:

    - ``steps`` -- the result of ``steps(received)`` of the decoder ``"Staged"`` or ``"Iterative"``

    EXAMPLES::

        >>> from eii_sage import eii_code, plots
        >>> C = eii_code(GF(2), 4, (1, 3))
        >>> plots.decoding_steps(C.decoder().steps((C.zero(), vector(GF(2), [1, 0, 0, 0, 1, 1, 1, 0]))))
        <Picture size ... with 4 Axes>
    """
    if not isinstance(steps, DecodingSteps):
        raise TypeError(f"steps must be the result of a decoder's steps(), not {type(steps).__name__}")
    m, n = steps[0].array.dimensions()
    rows = rows_to_show(m, (cell for step in steps for cell in (*step.erased, *step.corrected)))
    width, height = grid_size(len(rows), n, width=min(3.6, max(1.6, 0.15 * n)), height=4.5)
    panel_width = max(width, 1.5) + 0.45
    lines = math.ceil(len(steps) / int(_PAGE_WIDTH / panel_width))
    across = math.ceil(len(steps) / lines)
    title = "Decoded" if steps.failure is None else f"Not decoded: {steps.failure}"
    figure = new_figure(max(across * panel_width + 0.3, 6.0), lines * (height + 0.7) + 0.7, title)
    used: dict[Style, bool] = {}
    for number, step in enumerate(steps):
        grid = Grid(figure.add_subplot(lines, across, number + 1), (m, n), (width, height), rows)
        if step.direction == "rows":
            pending = [(row, column) for row in step.pending for column in range(n)]
        else:
            pending = [(row, column) for row in rows for column in step.pending]
        wrong = {cell for later in steps[number + 1 :] for cell in later.corrected}.difference(step.corrected)
        kinds = {
            _PENDING: pending,
            ERASED: step.erased,
            _WRONG: sorted(wrong),
            _FILLED: step.filled,
            _CORRECTED: step.corrected,
        }
        for style, cells in kinds.items():
            grid.shade(cells, style)
            used[style] = used.get(style, False) or bool(cells)
        caption = f"{number}. {_caption(step)}".replace("level ", "level\N{NO-BREAK SPACE}")
        grid.axes.set_title(textwrap.fill(caption, int(panel_width * 13)), fontsize=8.5)
        if number % across:
            grid.axes.set_ylabel("")
        if number + across < len(steps):
            grid.axes.set_xlabel("")
    add_legend(figure, [style for style, is_used in used.items() if is_used])
    return figure


def _caption(step: DecodingStep) -> str:
    """Return the step's description, with a long list of lines shortened."""
    if len(step.lines) <= 3:
        return step.description()
    ranges = [f"{start}–{stop - 1}" if stop > start + 1 else str(start) for start, stop in runs(sorted(step.lines))]
    short = f"{step.direction} {', '.join(ranges)}" if len(ranges) <= 4 else f"{len(step.lines)} {step.direction}"
    full = f"{step.direction} {', '.join(map(str, step.lines))}"
    return step.description().replace(full, short)
