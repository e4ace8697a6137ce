"""A picture of a code's local groups."""

from __future__ import annotations

import itertools
import math
from typing import TYPE_CHECKING, cast

from .. import lrc
from .._basics import CodeLike, FieldLike, Seconds, complement
from ._grid import INK, ORANGE, SKY, Style, add_legend, single_grid

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_GROUPED = Style("in a group", SKY)
_ALONE = Style("in no group", ORANGE)
_WIDTH_WITHOUT_GROUPS = 16


def local_groups(code: CodeLike, *, time_limit: Seconds | None = 5, field: FieldLike | None = None) -> Figure:
    """
    Draw each local group as a row of cells, with the locality of each position in its cell.

    A locality that was not proved within ``time_limit`` is marked with ≤, and a position without one with a dash.

    EXAMPLES::

        >>> from eii_sage import lrc, plots
        >>> plots.local_groups(lrc.pyramid_code(GF(16), k=6, groups=2, global_parities=2))
        <Picture size ... with 1 Axes>
    """
    groups = lrc.local_groups(code, time_limit=time_limit, field=field)
    found = lrc.locality(code, time_limit=time_limit, field=field)
    length, rows = len(found.by_position), [group.positions for group in groups]
    width = max(map(len, rows), default=min(length, _WIDTH_WITHOUT_GROUPS))
    rest = complement(itertools.chain(*rows), length)
    rows += [tuple(rest[first : first + width]) for first in range(0, len(rest), width)]
    name = f"[{length}, {found.dimension}] code" if not hasattr(code, "dimension") else str(code)
    grid = single_grid((len(rows), width), f"{name}\nsymbols read to repair each position", margin=1.0)
    cells = {(row, place): position for row, positions in enumerate(rows) for place, position in enumerate(positions)}
    grid.shade((cell for cell in cells if cell[0] < len(groups)), _GROUPED)
    grid.shade((cell for cell in cells if cell[0] >= len(groups)), _ALONE)
    texts = {cell: _text(found.lower_by_position[at], found.by_position[at]) for cell, at in cells.items()}
    grid.write(texts, INK, longest=max(map(len, texts.values())))
    labels = [f"[{len(group.positions)}, {group.dimension}, {group.distance}]" for group in groups]
    shown = [int(tick) for tick in grid.axes.get_yticks()]
    grid.axes.set_yticks(shown, [labels[row] if row < len(groups) else "" for row in shown])
    grid.axes.set(xticks=[], xlabel="", ylabel="")
    figure = cast("Figure", grid.axes.figure)
    add_legend(figure, [_GROUPED] * bool(groups) + [_ALONE] * bool(rest))
    return figure


def _text(lower: float, upper: float) -> str:
    return "-" if upper == math.inf else f"{'≤' * (lower < upper)}{upper}"
