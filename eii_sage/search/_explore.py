"""Random searches for a larger array code. The kernel proposes codes, and the distance engine proves them."""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from .._basics import Stop
from .._kernel import proposals
from ..distance import PlainField, plain_search
from ._arithmetic import Arithmetic, arithmetic_of, in_each_row
from ._constructions import Candidate, Request, local_checks
from ._recipes import searched
from ._sweep import Answer, Sweep
from ._symmetry import Symmetries, Symmetry

# A round is fixed, so that the course of a search does not depend on the number of workers. A step is a nanosecond.
_TASKS_IN_A_ROUND = 8
_SYMMETRIES_IN_A_TASK = 4
_STEPS_FOR_A_SYMMETRY = 1.2e7
_STEPS_IN_A_TASK = _SYMMETRIES_IN_A_TASK * _STEPS_FOR_A_SYMMETRY
_ATTEMPTS = 200
_PROVING_SECONDS = 0.5
_NOTHING, _TOO_HARD = (0,), (-1,)


@dataclass
class _Task:
    """Looks for m rows that pass ``local``, with a dimension from ``least`` to ``most``.

    The answer is ``_NOTHING``, ``_TOO_HARD`` if the engine could not judge the code, or the order of the automorphism
    and the entries of a generator matrix.
    """

    arithmetic: Arithmetic
    field: PlainField
    local: np.ndarray
    m: int
    distance: int
    least: int
    most: int
    seed: int
    proving_seconds: float

    def propose(self, stop: Stop) -> tuple[np.ndarray | None, int]:
        raise NotImplementedError

    def __call__(self, stop: Stop) -> Answer | None:
        rows, order = self.propose(stop)
        answer: Answer = _NOTHING
        if rows is not None and stop.seconds_left():
            found = plain_search(rows, self.field, stop, target=self.distance, effort=self.proving_seconds)
            if found.lower >= self.distance:
                return order, *rows.ravel().tolist()
            answer = _NOTHING if found.upper < self.distance else _TOO_HARD
        return answer if stop.seconds_left() else None


@dataclass
class _Greedy(_Task):
    def propose(self, stop: Stop) -> tuple[np.ndarray | None, int]:
        local = in_each_row(self.local, self.m)
        whole = local.shape[1] - len(local)
        checks = proposals.greedy_checks(
            *(self.arithmetic, self.local, stop),
            m=self.m,
            distance=self.distance,
            fewest=max(0, whole - self.most),
            most=whole - self.least,
            steps=_STEPS_IN_A_TASK,
            seed=self.seed,
        )
        return None if checks is None else self.arithmetic.kernel(local, checks), 1


@dataclass
class _Invariant(_Task):
    symmetries: list[Symmetry]

    def propose(self, stop: Stop) -> tuple[np.ndarray | None, int]:
        q, ambient = self.arithmetic.q, in_each_row(self.arithmetic.kernel(self.local), self.m)
        best, order = None, 0
        for index, symmetry in enumerate(self.symmetries):
            least = self.least if best is None else len(best) + 1
            # If the weights are all multiples of this number, the likeliest light words cannot occur.
            may_divide = q <= 4 and 2 * least <= ambient.shape[1] and self.distance % {2: 4, 3: 3, 4: 2}[q] == 0
            rows = proposals.invariant_code(
                *(self.arithmetic, ambient, ambient[:0], symmetry, stop),
                distance=self.distance,
                least=least,
                most=self.most,
                is_divisible=may_divide and index % 2 == 0,
                attempts=_ATTEMPTS,
                steps=_STEPS_FOR_A_SYMMETRY,
                seed=self.seed + index,
            )
            if len(rows):
                best, order = rows, symmetry.order
        return best, order


class Explorer:
    """Runs rounds of searches for one request."""

    def __init__(self, request: Request, sweep: Sweep, seed: int) -> None:
        self._request, self._sweep, self._rng = request, sweep, random.Random(seed)
        field, self._arithmetic = request.field, arithmetic_of(request.field)
        self._locals = [(rows, Symmetries(field, self._arithmetic.kernel(rows))) for rows in local_checks(request)]
        self._is_short = request.m * request.n <= proposals.longest_invariant_code(request.q)
        self._patience = 0.0
        self._given_up: set[type[_Task]] = set()

    def round(self, least: int, most: int, patience: float) -> Iterator[Candidate] | None:
        """Return the codes that one round finds, or ``None`` if it has nothing to try.

        ``patience`` scales the longest single search and the longest proof.
        """
        if patience > self._patience:
            self._patience, self._given_up = patience, set() if self._is_short else {_Invariant}
        tasks = self._tasks(least, most)
        return self._candidates(tasks, self._sweep.answer(tasks, in_a_unit=1)) if tasks else None

    def _candidates(self, tasks: list[_Task], answers: list[Answer]) -> Iterator[Candidate]:
        field, m, n, *_ = self._request
        for task, answer in zip(tasks, answers, strict=True):
            if answer == _TOO_HARD:
                self._given_up.add(type(task))
            elif answer != _NOTHING:
                rows = np.array(answer[1:], dtype=np.uint8).reshape(-1, m * n)
                origin = "greedy checks" if isinstance(task, _Greedy) else f"automorphism of order {answer[0]}"
                yield Candidate.of(field, len(rows), searched(field, m, origin, rows))

    def _tasks(self, least: int, most: int) -> list[_Task]:
        field, m, n, _, distance = self._request
        if not self._locals or least > m * (n - len(self._locals[0][0])):
            return []
        greedy = self._greedy_tasks(least)
        tasks: list[_Task] = []
        for index in range(greedy if _Invariant in self._given_up else max(greedy, _TASKS_IN_A_ROUND)):
            local, symmetries = self._rng.choice(self._locals)
            numbers = m, distance, least, most, self._rng.getrandbits(60), _PROVING_SECONDS * self._patience
            shared = self._arithmetic, PlainField.of(field), local, *numbers
            if index < greedy:
                tasks.append(_Greedy(*shared))
            else:
                tasks.append(_Invariant(*shared, [symmetries.draw(m, self._rng) for _ in range(_SYMMETRIES_IN_A_TASK)]))
        return tasks

    def _greedy_tasks(self, least: int) -> int:
        """Return how many greedy tasks the round gets. One with a large table is worth only one try."""
        q, (_, m, n, _, distance), height = self._request.q, self._request, len(self._locals[0][0])
        table = q ** (height + m * (n - height) - least)
        if _Greedy in self._given_up or table > proposals.LARGEST_TABLE:
            return 0
        if not 2 <= distance <= proposals.LARGEST_GREEDY_DISTANCE:
            return 0
        steps = m * n * table * (q - 1)
        if steps <= _STEPS_IN_A_TASK:
            return _TASKS_IN_A_ROUND // (2 if _Invariant in self._given_up else 4)
        self._given_up.add(_Greedy)
        return int(steps <= 5 * _STEPS_IN_A_TASK * self._patience)
