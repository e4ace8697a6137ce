"""Charts: a distance beside its bounds, and failure probabilities."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING

import numpy as np

from ..bounds import Comparison
from ..erasures import FailureCurve
from ._grid import BLUE, GREEN, INK, PALE, PURPLE, SKY, VERMILION, Style, add_legend, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PROVED = Style("the bound", SKY)
_OPEN = Style("range of a bound that is not known exactly", "white", "///")
_COLOURS = (BLUE, VERMILION, GREEN, INK, PURPLE)
_DASHES = ("-", "--", "-.", ":")
_MARKS = ("o", "s", "^", "D", "v", "P", "X")
_LEAST_PROBABILITY = 1e-12


def distance_bounds(comparison: Comparison) -> Figure:
    """
    Draw a code's distance as a line, and each upper bound on it as a bar. What is only an interval is drawn as one.

    INPUT:

    - ``comparison`` -- the result of :func:`eii_sage.bounds.compare`

    EXAMPLES::

        >>> from eii_sage import bounds, paper, plots
        >>> plots.distance_bounds(bounds.compare(paper.code("Example 23")))
        <Picture size ... with 1 Axes>
    """
    if not isinstance(comparison, Comparison):
        raise TypeError(f"comparison must be the result of bounds.compare(), not {type(comparison).__name__}")
    rows, distance = comparison.bounds, comparison.distance
    is_open = not all(row.bound.is_exact for row in rows)
    figure = new_figure(7, 0.3 * len(rows) + 0.9 + 0.35 * is_open, f"{comparison.code}")
    axes, places = figure.subplots(), range(len(rows))
    lower, upper = np.array([(row.bound.lower, row.bound.upper) for row in rows], dtype=int).T
    options = {"height": 0.62, "edgecolor": "#555555", "linewidth": 0.5}
    axes.barh(places, lower, color=_PROVED.colour, **options)
    axes.barh(places, upper - lower, left=lower, color=_OPEN.colour, hatch=_OPEN.hatch, **options)
    axes.axvspan(distance.lower, distance.upper, color=PALE, zorder=0)
    for end in {distance.lower, distance.upper}:
        axes.axvline(end, color=INK, linewidth=1.5, linestyle="-" if distance.is_exact else "--")
    axes.set_yticks(places, [row.name for row in rows])
    axes.set(ylim=(len(rows) - 0.4, -0.6), xlim=(0, 1.04 * max(distance.upper, *upper)))
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.set_xlabel("upper bound on the minimum distance", fontsize=9)
    top, right = axes.secondary_xaxis("top"), axes.secondary_yaxis("right")
    top.set_xticks([(distance.lower + distance.upper) / 2], [f"d = {distance}"], fontweight="bold")
    words = {"meets": "met", "below": "not met", "not known": "not known if met"}
    right.set_yticks(places, [f"{row.bound}, {words[row.status]}" for row in rows])
    for labelled in axes, top, right:
        labelled.tick_params(length=2, labelsize=9)
    if is_open:
        add_legend(figure, [_PROVED, _OPEN])
    return figure


def failure_curves(
    curves: FailureCurve | Iterable[FailureCurve] | Mapping[str, FailureCurve], *, log: bool = True
) -> Figure:
    """
    Draw the probability that decoding fails against the number of random erasures.

    A simulated curve has a band of two standard errors on each side, and on the logarithmic scale it starts where the
    first trial failed. That scale ends at 10^-12.

    INPUT:

    - ``curves`` -- a result of :func:`~eii_sage.erasures.failure_probabilities`, a list of them, or a dictionary from
      labels to them
    - ``log`` -- whether the scale of probabilities is logarithmic

    EXAMPLES::

        >>> from eii_sage import erasures, paper, plots
        >>> plots.failure_curves({part: erasures.failure_probabilities(paper.code("Example 7", part)) for part in "ab"})
        <Picture size ... with 1 Axes>
    """
    labelled = _labelled(curves)
    figure = new_figure(6.6, 3.8, "Failure on random erasures")
    axes, lines = figure.subplots(), []
    looks = zip(*map(itertools.cycle, (_COLOURS, _DASHES, _MARKS)), strict=False)
    for (_, curve), (colour, dashes, mark) in zip(labelled, looks, strict=False):
        chances = np.array([float(chance) for chance in curve])
        first = np.flatnonzero(chances >= (_LEAST_PROBABILITY if log else 1e-3))[0]
        counts = np.arange(first if log else max(first - 1, 0), np.flatnonzero(chances > 0.9999)[0] + 1)
        chances, errors = chances[counts], 2 * np.array(curve.standard_errors)[counts]
        look = {"color": colour, "linestyle": dashes, "marker": mark, "markevery": 1 + len(counts) // 25}
        lines += axes.plot(counts, chances, markersize=4, linewidth=1.4, **look)
        if not curve.is_exact:
            axes.fill_between(counts, chances - errors, chances + errors, color=colour, alpha=0.2, linewidth=0)
    if log:
        axes.set(yscale="log", ylim=(min(min(line.get_ydata()) for line in lines) / 3, 2))
    axes.set(xlabel="erasures", ylabel="probability of failure")
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.grid(color=PALE)
    legend = axes.legend(lines, ["curve"] * len(lines), fontsize=9, handlelength=3.5)
    for text, (label, _) in zip(legend.get_texts(), labelled, strict=True):
        text.set(text=label, parse_math=False)
    return figure


def _labelled(curves: object) -> list[tuple[str, FailureCurve]]:
    if isinstance(curves, Mapping):
        pairs = [(f"{label}: ", curve) for label, curve in curves.items()]
    else:
        pairs = [("", curve) for curve in (curves if isinstance(curves, list | tuple | Iterator) else [curves])]
    if not pairs:
        raise ValueError("there are no curves to draw")
    for _, curve in pairs:
        if not isinstance(curve, FailureCurve):
            raise TypeError(f"a curve must be the result of failure_probabilities(), not {type(curve).__name__}")
    return [(f"{label}{c.decoder}, {'exact' if c.is_exact else f'{c.trials} trials'}", c) for label, c in pairs]
