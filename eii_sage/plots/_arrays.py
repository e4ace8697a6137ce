"""Pictures of one array: its layout, a word, an erasure pattern, an order of sending."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from .._basics import Element, Field, IntLike, Matrix, Vector, as_int, element_to_integer, is_iterable
from ..codes import EIICode, EIIProductCode, as_eii_code, as_indices, short_u
from ..distance import DistanceResult
from ..erasures import BestOrdering, as_sequence, is_correctable
from ._grid import BLUE, ERASED, INK, ORANGE, PALE, SKY, Cell, Grid, Style, add_legend, rows_to_show, runs, single_grid

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_DATA = Style("data", "white")
_PARITY = Style("parity", ORANGE, "///")
_VERTICAL_PARITY = _PARITY._replace(label="vertical parity")
_ROW_PARITY = Style("row parity", SKY, "..")
_ZERO = Style("always zero", PALE, "x")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LONGEST_U_IN_FULL = 12
_LARGEST_FIELD_WITH_POWERS = 1 << 16


def layout(code: EIICode, *, parities: Iterable[IntLike | Cell] | None = None) -> Figure:
    """
    Draw where the systematic encoder puts data and parities, and which columns belong to which level.

    INPUT:

    - ``code`` -- an EII code
    - ``parities`` -- other positions to draw as the parities, such as those of
      :func:`~eii_sage.erasures.balanced_parities`

    EXAMPLES::

        >>> from eii_sage import eii_code, plots
        >>> plots.layout(eii_code(GF(2), 8, (1, 1, 4, 4, 8)))
        <Picture size ... with 1 Axes>
    """
    m, n = as_eii_code(code).array_shape()
    u = code.u_vector() if m <= _LONGEST_U_IN_FULL else short_u(code.u_vector())
    grid = single_grid((m, n), f"{code}\nu = {u}", margin=1.3 if parities is None else 0.95)
    cells = set(itertools.product(range(m), range(n)))
    if parities is None:
        data, zero = set(code.data_positions()), code.zero_columns()
        in_levels = {column for level in code.level_structure() for column in level.columns}
        kinds = {
            _DATA: data,
            _VERTICAL_PARITY: {cell for cell in cells - data if cell[1] in in_levels},
            _ROW_PARITY: {cell for cell in cells if cell[1] not in in_levels and cell[1] not in zero},
            _ZERO: {cell for cell in cells if cell[1] in zero},
        }
        _bracket_levels(grid, code)
    else:
        chosen = _cells(code, parities)
        kinds = {_DATA: cells - chosen, _PARITY: chosen}
        _count_per_row(grid, chosen, "parities")
    for style, members in kinds.items():
        grid.shade(members, style)
    styles = [style._replace(label=f"{style.label} ({len(members)})") for style, members in kinds.items() if members]
    add_legend(grid.axes.figure, styles)
    return grid.axes.figure


def word(code: EIICode, vector: Vector | DistanceResult) -> Figure:
    """
    Draw a word as an array, with its non-zero entries dark. Of more than 32 rows, only the non-zero ones are shown.

    INPUT:

    - ``code`` -- an EII code
    - ``vector`` -- a vector of its length, or a :class:`~eii_sage.DistanceResult` for its witness

    EXAMPLES::

        >>> from eii_sage import distance_search, paper, plots
        >>> C = paper.code("Example 3")
        >>> plots.word(C, distance_search(C))
        <Picture size ... with 1 Axes>
    """
    vector = vector.witness if isinstance(vector, DistanceResult) else vector
    array = as_eii_code(code).to_array(vector)
    entries = {cell: array[cell] for cell in array.nonzero_positions()}
    kind = "A codeword" if array.list() in code else "Not a codeword,"
    title = f"{code}\n{kind} of weight {len(entries)}"
    grid = single_grid(code.array_shape(), title, rows=rows_to_show(array.nrows(), entries), margin=0.95)
    names, meaning = _entry_names(code.base_ring(), set(entries.values()))
    style = Style("non-zero", BLUE)
    grid.shade(entries, style)
    texts = {cell: names[entry] for cell, entry in entries.items()}
    if grid.write(texts, "white", longest=max(map(len, names.values()), default=1)):
        style = style._replace(label=style.label + meaning)
    _count_per_row(grid, entries, "weight")
    add_legend(grid.axes.figure, [Style("zero", "white"), style])
    return grid.axes.figure


def erasure_pattern(code: EIICode, positions: Iterable[IntLike | Cell]) -> Figure:
    """
    Draw erased positions, and say which decoders correct them. Of more than 32 rows, only those hit are shown.

    INPUT:

    - ``code`` -- an EII code
    - ``positions`` -- (row, column) pairs, or indices into a word

    EXAMPLES::

        >>> from eii_sage import EIIReedSolomonCode, plots
        >>> plots.erasure_pattern(EIIReedSolomonCode(GF(2), 4, (1, 1, 1, 4)), [(0, 0), (0, 1), (1, 1), (1, 2)])
        <Picture size ... with 1 Axes>
    """
    cells, shape = _cells(as_eii_code(code), positions), code.array_shape()
    decoders = ["Staged", *["Iterative"] * isinstance(code, EIIProductCode), "Rank"]
    verdicts = ", ".join(f"{name} {'succeeds' if is_correctable(code, cells, name) else 'fails'}" for name in decoders)
    title = f"{code}\n{len(cells)} erased: {verdicts}"
    grid = single_grid(shape, title, rows=rows_to_show(shape[0], cells), margin=0.95)
    grid.shade(cells, ERASED)
    _count_per_row(grid, cells, "erasures")
    add_legend(grid.axes.figure, [Style("received", "white"), ERASED])
    return grid.axes.figure


def burst_ordering(
    ordering: Matrix | Sequence[Sequence[int]] | BestOrdering, *, burst: tuple[int, int] | None = None
) -> Figure:
    """
    Draw the time at which each symbol is sent: later is darker.

    INPUT:

    - ``ordering`` -- m rows of n times, or the result of :func:`~eii_sage.erasures.best_ordering`
    - ``burst`` -- a pair (first time, length) of symbols to mark as erased; it may wrap around

    EXAMPLES::

        >>> from eii_sage import plots
        >>> plots.burst_ordering([[0, 4, 2], [3, 1, 5]], burst=(5, 2))
        <Picture size ... with 1 Axes>
    """
    title = "The time at which each symbol is sent"
    if isinstance(ordering, BestOrdering):
        title, ordering = f"{title}\n{ordering._summary()}", ordering.ordering
    rows = list(ordering) if isinstance(ordering, Sequence | Matrix | np.ndarray) else []
    if not rows or not is_iterable(rows[0]) or not len(rows[0]):
        raise TypeError("ordering must be rows of integers, as a matrix or a list of lists")
    m, n = len(rows), len(rows[0])
    sequence = [divmod(index, n) for index in as_sequence(rows, m, n).tolist()]
    texts = {cell: str(time) for time, cell in enumerate(sequence)}
    erased = [] if burst is None else _burst(sequence, burst)
    grid = single_grid((m, n), title, margin=0.6 if burst is None else 0.95)
    # Only the lighter half of the scale is used, so that the numbers and a burst stand out.
    scale = {"cmap": "Blues", "vmin": 0, "vmax": 1.8 * m * n, "aspect": grid.axes.get_aspect()}
    image = grid.axes.imshow(np.array([list(row) for row in rows], dtype=int), interpolation="nearest", **scale)
    style, longest = Style(f"a burst of {len(erased)}", INK), len(str(m * n - 1))
    grid.shade(erased, style)
    grid.write({cell: texts.pop(cell) for cell in erased}, "white", longest=longest)
    if not grid.write(texts, INK, longest=longest):
        grid.axes.figure.colorbar(image, label="time").ax.set_ylim(0, m * n - 1)
    if burst is not None:
        add_legend(grid.axes.figure, [style])
    return grid.axes.figure


def _burst(sequence: list[Cell], burst: tuple[int, int]) -> list[Cell]:
    if not isinstance(burst, tuple | list) or len(burst) != 2:
        raise TypeError(f"burst must be a pair (first time, length), not {burst!r}")
    first, length = as_int(burst[0], "the burst's first time", minimum=0), as_int(burst[1], "its length", minimum=0)
    if first >= len(sequence) or length > len(sequence):
        raise ValueError(f"a burst of {length} from time {first} does not fit in {len(sequence)} symbols")
    return (sequence[first:] + sequence[:first])[:length]


def _cells(code: EIICode, positions: Iterable[IntLike | Cell]) -> set[Cell]:
    return {divmod(index, code.array_shape()[1]) for index in as_indices(code, positions)}


def _bracket_levels(grid: Grid, code: EIICode) -> None:
    spans = sorted((run, i) for i, level in enumerate(code.level_structure()) for run in runs(sorted(level.columns)))
    edges = sorted({edge - 0.5 for run, _ in spans for edge in run})
    for edge in edges:
        grid.axes.axvline(edge, color=INK, linewidth=1.4)
    top = grid.axes.secondary_xaxis("top")
    top.set_xticks([(start + stop - 1) / 2 for (start, stop), _ in spans], [str(i) for _, i in spans])
    top.set_xticks(edges, minor=True)
    top.tick_params(length=0, labelsize=9)
    top.tick_params(which="minor", length=10, width=1.4)
    top.set_xlabel("level", fontsize=9)


def _count_per_row(grid: Grid, cells: Iterable[Cell], name: str) -> None:
    if len(grid.axes.get_yticks()) < len(grid.rows):
        return
    counts = Counter(row for row, _ in cells)
    right = grid.axes.secondary_yaxis("right")
    right.set_yticks(range(len(grid.rows)), [str(counts[row]) for row in grid.rows])
    right.tick_params(length=2, labelsize=8)
    right.set_ylabel(name, fontsize=9)


def _entry_names(field: Field, entries: set[Element]) -> tuple[dict[Element, str], str]:
    """Return a short text for each entry, and how to read these texts."""
    if field.degree() == 1:
        return {entry: str(entry) for entry in entries}, ""
    generator = field.gen()
    if field.order() > _LARGEST_FIELD_WITH_POWERS or generator.multiplicative_order() < field.order() - 1:
        meaning = f", with its coefficients as digits in base {field.characteristic()}"
        return {entry: str(element_to_integer(entry)) for entry in entries}, meaning
    powers = {entry: str(entry.log(generator) % (field.order() - 1)) for entry in entries}
    names = {entry: {"0": "1", "1": "α"}.get(k, "α" + k.translate(_SUPERSCRIPTS)) for entry, k in powers.items()}
    return names, f", with α = {generator}"
