"""Several lines of work behind the one generator that the engine sees."""

from __future__ import annotations

from collections.abc import Iterator

from ..._core.theorem import Step

# Work without a sign of structure gets this much less time than work with one.
_UNPROMISING_WEIGHT = 5


class Strand:
    """A generator of steps, held just before the next one. The strand that has cost least so far goes first."""

    def __init__(self, steps: Iterator[Step], head_start: float = 0.0) -> None:
        self._steps, self.spent = steps, -head_start
        self.step = next(steps, None)

    @property
    def spent_after_step(self) -> float:
        assert self.step is not None
        return self.spent + self.step.seconds * (1 if self.step.is_promising else _UNPROMISING_WEIGHT)

    def take(self, *, is_promising: bool | None = None) -> Iterator[Step]:
        """Announce the next step and take it, unless another user of the strand has done so meanwhile."""
        step = self.step
        assert step is not None
        yield step if is_promising is None else Step(step.seconds, is_promising)
        if self.step is step:
            self.spent = self.spent_after_step
            self.step = next(self._steps, None)


def in_turns(strands: list[Strand]) -> Iterator[Step]:
    """Take the strands' steps until all have ended. The list may grow meanwhile."""
    while live := [strand for strand in strands if strand.step is not None]:
        # The engine may never grant a step that is not promising, and the others would wait behind it.
        is_promising = any(strand.step and strand.step.is_promising for strand in live)
        yield from min(live, key=lambda strand: strand.spent_after_step).take(is_promising=is_promising)
