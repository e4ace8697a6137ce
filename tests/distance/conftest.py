import math

import pytest

from eii_sage._kernel.distance.search import available_vector_paths
from eii_sage.distance._core.planner import Planner
from eii_sage.distance._running import engine
from eii_sage.distance._running.theorem_turns import TheoremTurns


@pytest.fixture(params=available_vector_paths())
def vector_path(request, monkeypatch):
    monkeypatch.setenv("EII_SAGE_VECTOR_PATH", request.param)
    return request.param


@pytest.fixture
def without_sampling(monkeypatch):
    """Sampling finds most witnesses first, and would hide an exhaustive search that misses words."""
    monkeypatch.setattr(engine, "_SAMPLING_SHARE", 0)


class Favour:
    """Overrules the planner and the theorems' budgets, which on a small code would only ever enumerate."""

    method = None  # also lets a small code be settled at once
    longest_round = 0.01
    theorem_steps = 0


@pytest.fixture
def favour(monkeypatch, without_sampling):
    chosen = Favour()

    def is_due(turns, step, expected, budget):
        taken = sum(turn.taken for turn in turns._turns)
        return taken < chosen.theorem_steps and step.seconds < (0.02 if step.is_promising else 0.003)

    def cheapest(planner, max_weight, ceiling=math.inf):
        favourite = (
            None if planner._corrections.get(chosen.method, 1) > 10 else planner.offer(chosen.method, max_weight)
        )
        return (
            favourite
            if favourite and favourite.seconds < chosen.longest_round
            else planned(planner, max_weight, ceiling)
        )

    at_once, planned = engine.settle_at_once, Planner.cheapest
    monkeypatch.setattr(engine, "settle_at_once", lambda *arguments: 0.0 if chosen.method else at_once(*arguments))
    monkeypatch.setattr(Planner, "cheapest", cheapest)
    monkeypatch.setattr(TheoremTurns, "_is_due", is_due)
    return chosen
