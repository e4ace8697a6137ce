"""Run the compiled walks over sets of columns within a time limit, and show their progress."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..._basics import Field, ProgressBar, Stop
from ..._kernel import LARGEST_ORDER, ColumnSets
from .._core.subspace import PlainField


@dataclass
class Watch:
    """A clock and a progress bar. ``spent`` adds up the estimated seconds of the work that was watched."""

    stop: Stop
    bar: ProgressBar
    spent: float = 0.0

    def over(self, activity: str, seconds: float | None, most: float = math.inf) -> Callable[[float], bool]:
        """Return what a walk of about ``seconds`` asks whether to go on. It is ended after ``most`` seconds of work."""
        self.bar.restart(seconds, activity)
        before = self.spent

        def goes_on(done: float) -> bool:
            self.bar.update(before + done - self.spent)
            self.spent = before + done
            return done <= most and self.stop.seconds_left() > 0

        return goes_on


def column_sets(field: Field, rows: np.ndarray) -> ColumnSets:
    """Return the kernel's view of a matrix of integers."""
    return ColumnSets(rows, *PlainField.of(field))


def entry_seconds(field: Field) -> float:
    """Return what one entry of a row operation costs a walk: infinity if the field is too large for it."""
    return column_sets(field, np.ones((1, 1), dtype=int)).entry_seconds if field.order() <= LARGEST_ORDER else math.inf
