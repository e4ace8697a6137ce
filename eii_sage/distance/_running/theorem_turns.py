"""Give the theorems their turns, so that none costs much more than the search that it may spare."""

from __future__ import annotations

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from .._core.theorem import Inquiry, Step, Theorem
from .ladder import Budget
from .pace import Pace

# Of the expected search, the shares for looking for structure, and for following a sign of it.
_LOOKING_SHARE, _FOLLOWING_SHARE = 0.03, 0.3
# Promising steps may get this far ahead of the other work, and then take this many times as long as it.
_HEAD_START, _PROMISING_RATIO = 0.3, 4
# This share of what a theorem has spent counts against its next step, or many short steps would starve the others.
_AGEING = 0.1


@dataclass
class _Turn:
    name: str
    steps: Iterator[Step]
    next_step: Step | None
    taken: int = 0
    spent: float = 0.0


class TheoremTurns:
    """``free`` seconds of steps need no reason. They stand for the size of the code, on which all other work is slow
    to set up too. Without a ``pace``, a step counts with its estimate alone.
    """

    def __init__(self, theorems: Iterable[Theorem], inquiry: Inquiry, free: float, pace: Pace | None) -> None:
        self._turns = [_Turn(theorem.__name__, theorem(inquiry), Step(0.0)) for theorem in theorems]
        self._facts, self._free, self._pace = inquiry.known.facts, free, pace
        self._looking = self._following = 0.0
        self.steps_to_facts: dict[str, int] = {}

    @property
    def seconds(self) -> float:
        return self._looking + self._following

    def take_step(self, expected: float, budget: Budget) -> bool:
        """Take the cheapest step that is worth its time, if any. ``budget.spent`` is the other work so far."""
        waiting = [(turn.next_step, turn) for turn in self._turns if turn.next_step is not None]
        for step, turn in sorted(waiting, key=lambda pair: pair[0].seconds + _AGEING * pair[1].spent):
            if not step.seconds or self._is_due(step, expected, budget):
                self._advance(turn)
                return True
        return False

    def replay(self, steps_to_facts: dict[str, int]) -> None:
        """Take again the steps that gave an earlier search its facts."""
        for turn in self._turns:
            while turn.next_step is not None and turn.taken < steps_to_facts.get(turn.name, 0):
                self._advance(turn)

    def _is_due(self, step: Step, expected: float, budget: Budget) -> bool:
        if not step.is_promising:
            allowed = self._free + min(_LOOKING_SHARE * expected, 4 * self._free + budget.spent + self._following)
            return self._looking + step.seconds <= allowed and step.seconds <= self._free + budget.left / 2
        head_start = min(max(_HEAD_START, 40 * self._free), budget.left / 2)
        return (
            self._following + step.seconds <= 10 * self._free + _FOLLOWING_SHARE * expected
            and self._following <= head_start + _PROMISING_RATIO * budget.spent
            and step.seconds <= min(0.8 * budget.left, head_start + 50 * budget.spent)
        )

    def _advance(self, turn: _Turn) -> None:
        step, revision, started = turn.next_step, self._facts.revision, time.monotonic()
        assert step is not None
        turn.next_step, turn.taken = None, turn.taken + 1
        turn.next_step = next(turn.steps, None)
        # The wall clock also sees the steps that wait for threads or for another process.
        seconds = step.seconds if self._pace is None else (time.monotonic() - started) / max(1.0, self._pace.load)
        # Brief steps count as estimated, so that short searches are repeatable.
        seconds = step.seconds if seconds < 0.005 and step.seconds < 0.005 else seconds
        turn.spent += seconds
        if step.is_promising:
            self._following += seconds
        else:
            self._looking += seconds
        if self._facts.revision != revision:
            self.steps_to_facts[turn.name] = turn.taken
