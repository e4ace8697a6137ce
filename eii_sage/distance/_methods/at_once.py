"""Settle a small code in one go. Sampling, comparing methods and cutting work into units would cost far more."""

from __future__ import annotations

from ..._basics import Stop
from .._core.knowledge import Knowledge
from .._core.planner import Planner
from .._core.residues import Residues
from .._core.rounds import Round
from .brouwer_zimmermann import BrouwerZimmermann
from .enumeration import Enumeration

_PLANNING_SECONDS = 3e-4
_LONGEST_ROUND = 2e-3


def settle_at_once(planner: Planner, known: Knowledge, residues: Residues, effort: float, stop: Stop) -> float:
    """Run the round that would end the search, if that is very short, and return the estimated seconds spent.

    ``known.lower`` is a possible weight. The caller rounds the new bound up to one.
    """
    spent, goal = 0.0, None
    while not known.is_settled and goal != known.goal:
        goal = known.goal
        round_ = _quick_round(planner, residues.between(known.lower, goal)[-1])
        if round_ is None or spent + round_.seconds > effort:
            break
        spent += round_.seconds
        if _run(round_, known, stop):
            lower = min(round_.max_weight + 1, known.upper)
            known.prove(lower, [f"No non-zero word has weight below {lower}: {round_.argument}."])
            break
    return spent


def _quick_round(planner: Planner, max_weight: int) -> Round | None:
    round_ = planner.offer(Enumeration.name, max_weight)
    if round_ is None or round_.seconds > _PLANNING_SECONDS:
        method = planner.methods.get(BrouwerZimmermann.name)
        is_small = isinstance(method, BrouwerZimmermann) and method.has_few_words(max_weight)
        round_ = planner.offer(BrouwerZimmermann.name, max_weight) if is_small else None
    return round_ if round_ is not None and round_.seconds <= _LONGEST_ROUND and not round_.runs_in_sage else None


def _run(round_: Round, known: Knowledge, stop: Stop) -> bool:
    """Return whether the round ran to its end. It gives up when a lighter word makes a new plan worth its time."""
    goal, left = known.goal, round_.seconds
    options = {"enough": max(known.lower, (known.target or 0) - 1), "capacity": 0}
    for stage in round_.stages():
        if known.goal < goal and left > _PLANNING_SECONDS:
            return False
        job, max_weight = stage.open(Stop()), min(round_.max_weight, known.upper - 1)
        is_finished, words, _, _ = job.run(0, job.tiles, stop, max_weight=max_weight, count_weights=False, **options)
        for word in words:
            known.offer(word, "found by the exhaustive search")
        if not is_finished:
            return False
        left -= stage.seconds
    return True
