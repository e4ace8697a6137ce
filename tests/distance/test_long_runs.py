import json
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from sage.coding import codes_catalog as codes
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import distance_search, weight_distribution
from eii_sage._basics import Checkpoint, matrix_from_integers
from eii_sage.distance._running import engine, ladder, runner


def random_code(n, k, seed=0, q=2):
    return matrix_from_integers(GF(q, "a"), np.random.default_rng(seed).integers(0, q, (k, n)))


@pytest.fixture(scope="module")
def bch():
    """The [127, 43] BCH code, known for having distance 31 where 29 is designed.

    One position is doubled, so that no weight can be skipped and the last round has many units.
    """
    return codes.BCHCode(GF(2), 127, 29).generator_matrix()[:, [0, *range(127)]]


@pytest.fixture(scope="module")
def planted():
    """A [128, 64] code whose one word of weight 13 the exhaustive search has to find."""
    rng = np.random.default_rng(5)
    rows = rng.integers(0, 2, (64, 128))
    rows[0] = 0
    rows[0, rng.choice(128, 13, replace=False)] = 1
    return matrix_from_integers(GF(2), rows[::-1].cumsum(axis=0) % 2)


def test_a_time_limit_gives_a_true_interval():
    code = codes.BCHCode(GF(2), 255, 31).generator_matrix()
    for seconds in (0, 0.3):
        result = distance_search(code, time_limit=seconds, use_theorems=False)
        assert result.lower < 31 <= result.upper == result.witness.hamming_weight()
        assert str(result) == f"{result.lower}..{result.upper}"
        assert code.stack(result.witness).rank() == code.nrows()


@pytest.mark.parametrize(("threads", "seed"), [(1, 0), (2, 1), (5, 2**70), (2, -3)])
def test_threads_and_seeds_do_not_change_the_distance(planted, threads, seed, without_sampling):
    assert str(distance_search(planted, threads=threads, seed=seed)) == "13"


def test_a_tight_memory_limit_only_lets_fewer_units_run(planted):
    assert str(distance_search(planted, threads=4, memory_limit=50 << 20)) == "13"


def test_the_bar_shows_the_interval_and_the_time_left(bch, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    distance_search(bch, progress=True, threads=1, time_limit=1.5, use_theorems=False)
    shown = capsys.readouterr().err
    assert "..3" in shown
    assert " left" in shown
    distance_search(codes.GolayCode(GF(2)))
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("inline_seconds", [runner._INLINE_SECONDS, 1e9])
def test_ctrl_c_stops_the_search_and_keeps_the_interval(inline_seconds, monkeypatch):
    monkeypatch.setattr(runner, "_INLINE_SECONDS", inline_seconds)
    monkeypatch.setattr(runner, "_LOCAL_UNIT_SECONDS", (1e4, 1e4))
    monkeypatch.setattr(ladder, "_FIRST_ROUND", 1e4)
    monkeypatch.setattr(engine, "_FIRST_PATIENCE", 1e4)
    monkeypatch.setattr(engine, "_SAMPLING_SHARE", 0)
    code = random_code(240, 120)
    timer, steps = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)), runner.Run.steps

    def interrupted_steps(run, *rest):
        if run.round.seconds > 100:
            timer.start()
        return steps(run, *rest)

    monkeypatch.setattr(runner.Run, "steps", interrupted_steps)
    # pytest.raises would keep the exception alive, and Sage 9.5 then collects garbage for each integer that it frees.
    try:
        distance_search(code, progress=False)
    except KeyboardInterrupt as interruption:
        result = interruption.result
    timer.join()
    assert result.lower < result.upper == result.witness.hamming_weight()
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("eii_sage")]


def saved_round(path):
    return json.loads(path.read_text())["state"]["effort"]["round"] if path.exists() else None


@pytest.mark.long
def test_a_killed_run_resumes_where_it_was(bch, tmp_path, monkeypatch):
    path = tmp_path / "run.json"
    program = """
import sys, time, eii_sage
from eii_sage._basics import Checkpoint
from sage.coding.bch_code import BCHCode
from sage.rings.finite_rings.finite_field_constructor import GF
Checkpoint.is_due = lambda self: time.sleep(0.1) is None
code = BCHCode(GF(2), 127, 29).generator_matrix()[:, [0, *range(127)]]
eii_sage.distance_search(code, threads=1, checkpoint=sys.argv[1], method="brouwer-zimmermann")
"""
    with subprocess.Popen([sys.executable, "-c", program, path]) as process:
        try:
            while not ((saved := saved_round(path)) and saved["max_weight"] == 30 and saved["cursor"][1]):
                assert process.poll() is None
                time.sleep(0.01)
        finally:
            process.kill()
    cursor, starts = saved_round(path)["cursor"], []
    steps = runner.Run.steps
    monkeypatch.setattr(runner.Run, "steps", lambda run, *rest: starts.append(list(run.cursor)) or steps(run, *rest))
    assert str(distance_search(bch, checkpoint=path, method="brouwer-zimmermann")) == "31"
    assert starts[0] == cursor
    assert all(start[:2] >= cursor[:2] for start in starts if start[2])
    assert str(distance_search(bch, checkpoint=path, time_limit=0)) == "31"


@pytest.mark.long
@pytest.mark.parametrize("method", ["brouwer-zimmermann", "dual"])
def test_a_run_cut_after_every_unit_gives_the_same_answer(method, planted, tmp_path, monkeypatch, without_sampling):
    code, expected = (planted, "13") if method != "dual" else (codes.BCHCode(GF(2), 63, 9), "9")
    monkeypatch.setattr(runner, "_LOCAL_UNIT_SECONDS", (1e-4, 1e-4))
    calls = iter(range(10**6))

    def interrupt_often(self):
        if next(calls) % 3 == 2:
            raise KeyboardInterrupt
        return False

    monkeypatch.setattr(Checkpoint, "is_due", interrupt_often)
    for interruptions in range(1000):  # noqa: B007
        try:
            result = distance_search(
                code, method=method, use_theorems=False, threads=1, checkpoint=tmp_path / "run.json"
            )
            break
        except KeyboardInterrupt:
            pass
    assert (str(result), interruptions > 1) == (expected, True)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[: len(text) // 2], "damaged"),
        (lambda text: "", "damaged"),
        (lambda text: "[1, 2]", "not a checkpoint"),
        (lambda text: text.replace('"lower": 8', '"lower": 9'), "checksum"),
        (lambda text: text.replace('"version": 2', '"version": 3'), "version 3"),
    ],
)
def test_a_damaged_checkpoint_is_refused_and_left(damage, message, tmp_path):
    path, golay = tmp_path / "run.json", codes.GolayCode(GF(2))
    distance_search(golay, checkpoint=path)
    path.write_text(damaged := damage(path.read_text()))
    with pytest.raises(ValueError, match=message):
        distance_search(golay, checkpoint=path)
    assert path.read_text() == damaged


def test_a_checkpoint_belongs_to_one_subspace(tmp_path):
    path, code = tmp_path / "run.json", random_code(30, 12)
    expected = distance_search(code, checkpoint=path).upper
    assert distance_search(code.echelon_form(), checkpoint=str(path)).upper == expected
    before = path.read_bytes()
    with pytest.raises(ValueError, match="another code"):
        distance_search(random_code(30, 12, seed=1), checkpoint=path)
    assert (path.read_bytes(), os.listdir(tmp_path)) == (before, ["run.json"])


def test_a_bound_from_a_theorem_does_not_reach_a_search_without_theorems(tmp_path):
    code = codes.GeneralizedReedSolomonCode(list(GF(13)), 6)
    distance_search(code, checkpoint=tmp_path / "run.json")
    with pytest.raises(ValueError, match="use_theorems=False"):
        distance_search(code, checkpoint=tmp_path / "run.json", use_theorems=False)


def test_an_unwritable_checkpoint_fails_before_the_work(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"run\.json"):
        distance_search(random_code(300, 150), checkpoint=tmp_path / "missing" / "run.json")


class LosingExecutor(ThreadPoolExecutor):
    """Loses every unit the first time that it sees it."""

    def __init__(self):
        super().__init__(2)
        self.seen = []

    def submit(self, function, unit, stop):
        if any(unit is earlier for earlier in self.seen):
            return super().submit(function, unit, stop)
        self.seen.append(unit)
        lost = Future()
        lost.set_exception(ConnectionError("the worker went away"))
        return lost


def test_lost_units_run_again(planted, without_sampling):
    with LosingExecutor() as executor:
        assert str(distance_search(planted, executor=executor)) == "13"
        code = random_code(60, 24)
        assert weight_distribution(code, executor=executor) == weight_distribution(code)
        assert len(executor.seen) > 5


def after_units(monkeypatch, count, action):
    """Call ``action`` once, when this many units of exhaustive rounds have come back."""
    offer, seen = engine.Engine._offer, []

    def counting(self, words, origin):
        if "exhaustive" in origin and not seen.append(origin) and len(seen) == count:
            action()
        return offer(self, words, origin)

    monkeypatch.setattr(engine.Engine, "_offer", counting)
    return seen


@pytest.mark.long
def test_a_killed_pool_worker_costs_no_word(bch, monkeypatch):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        worker = pool.submit(os.getpid).result()
        after_units(monkeypatch, 3, lambda: os.kill(worker, signal.SIGKILL))
        with pytest.warns(RuntimeWarning, match="local threads"):
            assert str(distance_search(bch, executor=pool, use_theorems=False)) == "31"


def test_a_dask_cluster_survives_a_killed_worker(bch, planted, dask_client, monkeypatch, without_sampling, recwarn):
    assert str(distance_search(planted, executor=dask_client)) == "13"
    worker = next(iter(dask_client.run(os.getpid).values()))
    seen = after_units(monkeypatch, 3, lambda: os.kill(worker, signal.SIGKILL))
    assert str(distance_search(bch, executor=dask_client, use_theorems=False)) == "31"
    assert len(seen) > 3
    dask_client.wait_for_workers(2)
    assert worker not in dask_client.run(os.getpid).values()
    assert not [warning for warning in recwarn if "local thread" in str(warning.message)]
