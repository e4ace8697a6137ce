"""How the engine spends its time. The clock is simulated where it matters, so no test depends on the machine."""

import itertools
import math

import numpy as np
import pytest
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import distance_search
from eii_sage._basics import Stop, matrix_from_integers
from eii_sage.distance._core.knowledge import Knowledge
from eii_sage.distance._core.method import Method
from eii_sage.distance._core.planner import Planner
from eii_sage.distance._core.python_job import PythonJob
from eii_sage.distance._core.rounds import single_job_round
from eii_sage.distance._core.theorem import Inquiry, Step
from eii_sage.distance._running import engine
from eii_sage.distance._running.ladder import Budget, next_round
from eii_sage.distance._running.theorem_turns import TheoremTurns


class Clock:
    """Time passes only when a simulated job works. The machine gives it one second in ``load``."""

    def __init__(self, monkeypatch, load):
        self.worked = 0.0
        monkeypatch.setattr("time.monotonic", lambda: load * self.worked)
        monkeypatch.setattr("time.thread_time", lambda: self.worked)


def simulated_method(name, estimate, truth, clock=None):
    """A method that finds nothing, and whose round for the weight w takes ``truth(w)`` seconds."""

    class Job(PythonJob):
        def _words(self, tile, counts, max_weight, stop):
            clock.worked += truth(max_weight) / self.tiles
            return ()

    def round_(self, max_weight, to_beat=math.inf):
        tiles = min(10**9, math.ceil(truth(max_weight) / 0.005))
        job = Job(200, 1, tiles, estimate(max_weight) / tiles)
        return single_job_round(name, max_weight, estimate(max_weight), lambda _: job, name)

    return type(name, (Method,), {"name": name, "round": round_})


def tripling(weight):
    return 1e-6 * 3.0**weight


def search(monkeypatch, methods, **options):
    monkeypatch.setattr(engine, "METHODS", methods)
    monkeypatch.setattr(engine.Engine, "_sampler", None)
    code = matrix_from_integers(GF(2), np.random.default_rng(0).integers(0, 2, (100, 200)))
    return distance_search(code, threads=1, use_theorems=False, progress=False, **options)


@pytest.mark.parametrize(("error", "load"), [(1, 1), (5, 1), (1, 4), (200, 2), (0.2, 1)])
@pytest.mark.parametrize("limit", [0.5, 3, 10])
def test_the_lower_bound_is_near_the_best_that_the_time_allows(limit, error, load, monkeypatch):
    clock = Clock(monkeypatch, load)
    method = simulated_method("only", lambda weight: tripling(weight) / error, tripling, clock)
    result = search(monkeypatch, [method], time_limit=limit)
    assert load * clock.worked <= limit + 0.03
    assert result.lower > max(weight for weight in range(1, 30) if load * tripling(weight) <= limit / 6)


def test_a_round_that_overruns_is_dropped_for_another_method(monkeypatch):
    clock = Clock(monkeypatch, 1)
    flooded = simulated_method("flooded", lambda _: 0.05, lambda _: 1000, clock)
    steady = simulated_method("steady", lambda _: 1.0, lambda _: 1.0, clock)
    result = search(monkeypatch, [flooded, steady], target=12)
    assert (result.lower, "steady" in result.proof[0], clock.worked < 3) == (12, True, True)


def test_with_a_checkpoint_short_runs_add_up(monkeypatch, tmp_path):
    clock = Clock(monkeypatch, 1)
    method = simulated_method("only", tripling, tripling, clock)
    monkeypatch.setattr("eii_sage._basics.Packer.digest", lambda _, value: str(value[:-1]))
    lowers = [search(monkeypatch, [method], time_limit=1, target=15, checkpoint=tmp_path / "c").lower for _ in range(7)]
    assert lowers[0] >= 11
    assert lowers[-1] == 15


def test_without_a_limit_the_cheap_rounds_cost_little():
    planner = Planner(None, [simulated_method("only", tripling, tripling)], 0, Stop())
    lower, spent = 1, 0.0
    while lower < 22:
        round_ = next_round(planner, range(lower, 22), lambda each: each.seconds, Budget(spent, spent, math.inf, False))
        assert round_.seconds <= max(0.01, 150 * spent)
        lower, spent = round_.max_weight + 1, spent + round_.seconds
    assert spent < 1.15 * tripling(21)


@pytest.mark.parametrize(("is_promising", "share"), [(False, 0.03), (True, 0.3)])
def test_a_theorem_gets_its_share_of_the_search_and_no_step_past_the_limit(is_promising, share):
    def endless(inquiry):
        yield from itertools.repeat(Step(0.1, is_promising))

    def seconds_taken(expected, left):
        inquiry = Inquiry(None, Knowledge(GF(2), 9, 1, None), Stop(), 0, None)
        turns = TheoremTurns([endless], inquiry, 0.0, None)
        while turns.take_step(expected, Budget(1000, 1000, left, False)):
            pass
        return turns.seconds

    assert seconds_taken(100, math.inf) == pytest.approx(100 * share, abs=0.11)
    assert seconds_taken(100, 0.05) == 0


def test_endless_short_steps_do_not_starve_another_theorem():
    taken = []

    def endless(inquiry):
        while True:
            yield Step(0.01)

    def longer(inquiry):
        yield Step(0.02)
        taken.append("longer")

    known = Knowledge(GF(2), 8, 1, None)
    turns = TheoremTurns([endless, longer], Inquiry(None, known, Stop(), 0, None), 1e9, None)
    for _ in range(30):
        turns.take_step(math.inf, Budget(0.0, 0.0, math.inf, False))
    assert taken == ["longer"]
