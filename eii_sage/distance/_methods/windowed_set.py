"""The collision passes on one information set, for words that are known to be light on nested windows after it."""

from __future__ import annotations

import functools
from collections.abc import Sequence

from ..._basics import Stop
from ..._kernel import search as kernel
from .._core.rounds import Stage
from .._core.subspace import Subspace, vector_path
from .collision_passes import Pass, Shape, Window, cheapest_cut, passes

HOPELESS_WORDS = 1e40
_KEY_WINDOWS = 6


class WindowedSet:
    """Covers the words of ``matrix`` that have some weight w on the set, and keep to all windows of ``totals[w]``.

    ``pivots`` has the symbol of each row's pivot. The first ``rank`` are the set, and all combinations of the other
    rows are tried. A window's limit counts the set too, with the first symbols of ``outside``. Smaller ones come first.
    """

    # Tests set the kernel's list, table and tile sizes, to put edges into small searches.
    tile_sizes: tuple[float, float, float] | None = None

    def __init__(
        self,
        space: Subspace,
        matrix: kernel.Matrix,
        pivots: Sequence[int],
        rank: int,
        outside: Sequence[int],
        totals: Sequence[Sequence[Window]],
    ) -> None:
        self._matrix, self._symbols, self._outside = matrix, tuple(dict.fromkeys(pivots)), outside
        self._shape = Shape(space.q, space.alphabet, space.lanes, len(set(pivots[:rank])), rank, len(pivots) - rank)
        self._totals = totals[: self._shape.counted + 1]
        self.top_weight = len(self._totals) - 1
        self._opened: kernel.InformationSet | None = None

    @property
    def words(self) -> float:
        return self._shape.words(self.top_weight) + self._shape.words(max(0, self.top_weight - 1))

    @functools.cached_property
    def seconds(self) -> float:
        return sum(cheapest_cut(self._shape, weight, windows).seconds for weight, windows in enumerate(self._windows))

    def stages(self) -> list[Stage]:
        return self._stages

    @functools.cached_property
    def _stages(self) -> list[Stage]:
        made = []
        for weight, windows in enumerate(self._windows):
            chosen = passes(self._shape, weight, self._outside, windows)
            share = cheapest_cut(self._shape, weight, windows).seconds / max(1, len(chosen))
            made += [Stage(share, functools.partial(self._open, one)) for one in chosen]
        return made

    @functools.cached_property
    def _windows(self) -> list[tuple[Window, ...]]:
        """The few windows that each weight's passes use. The rest only matter where most of the time goes."""
        chosen, longest = [], 0.0
        for weight in reversed(range(self.top_weight + 1)):
            windows = [Window(size, total - weight) for size, total in self._totals[weight]]
            windows = [window for window in windows[:-1] if window.size > window.limit] + windows[-1:]
            best, least = self._with_filters(windows, 0), float("inf")
            for first in range(0, min(_KEY_WINDOWS, len(windows)), 2):
                offer = self._with_filters(windows, first)
                if (seconds := cheapest_cut(self._shape, weight, offer).seconds) < least:
                    best, least = offer, seconds
                if least < max(5e-4, longest / 50):
                    break
            chosen.append(best)
            longest = max(longest, least)
        return chosen[::-1]

    def _with_filters(self, windows: list[Window], first: int) -> tuple[Window, ...]:
        """Return two windows for keys, and the larger ones that fit one or two signatures."""
        keys, lanes = windows[first : first + 2], self._shape.lanes
        sizes = lanes, keys[0].size + lanes, 2 * lanes
        filters = [min(windows[first:], key=lambda window: abs(window.size - size)) for size in sizes]
        return tuple(sorted({*keys, *filters, windows[-1]}))

    def _open(self, description: Pass, stop: Stop) -> kernel.Job:
        if self._opened is None:
            self._opened = kernel.InformationSet(self._matrix, self._symbols, stop)
        return kernel.collision_job(self._opened, tuple(description), vector_path(), self.tile_sizes, stop)  # type: ignore[arg-type]
