"""Limit the work on one bound by counting it, so that no answer depends on the clock."""

from __future__ import annotations

from dataclasses import dataclass

_STEPS_PER_EFFORT = 100_000_000


@dataclass
class Budget:
    """The steps that one bound may take, each about one operation on an entry of a matrix.

    ``has_skipped`` records that something was left out for lack of them.
    """

    effort: int
    spent: int = 0
    has_skipped: bool = False

    @property
    def left(self) -> int:
        return self.effort * _STEPS_PER_EFFORT - self.spent
