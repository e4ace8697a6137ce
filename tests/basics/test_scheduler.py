import contextlib
import functools
import itertools
import pickle
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from eii_sage._basics import Checkpoint, Scheduler, Stop, progress_bar, write_atomically


def square(number, stop):
    return number * number


def wait_for_stop(stop):
    while stop.seconds_left():
        time.sleep(0.005)
    return "stopped"


def fail(stop):
    raise ZeroDivisionError("a fault in the unit")


@pytest.mark.parametrize("inline", [False, True])
def test_every_unit_runs_once(inline):
    with Scheduler(threads=3) as scheduler:
        results = scheduler.run((functools.partial(square, i) for i in range(50)), inline=inline)
        assert sorted((unit.args[0], result) for unit, result in results) == [(i, i * i) for i in range(50)]


def test_a_time_limit_ends_an_endless_supply():
    with Scheduler(threads=2, time_limit=0.05) as scheduler:
        assert {result for _, result in scheduler.run(itertools.repeat(wait_for_stop))} <= {"stopped"}
        assert scheduler.seconds_left() == 0


def test_leaving_early_stops_the_running_units():
    with Scheduler(threads=2) as scheduler:
        units = [wait_for_stop, functools.partial(square, 3)]
        with contextlib.closing(scheduler.run(units)) as results:
            assert next(results)[1] == 9


def test_a_fault_in_a_unit_is_raised_after_the_retries():
    with (
        ThreadPoolExecutor(1) as pool,
        Scheduler(executor=pool) as scheduler,
        pytest.warns(RuntimeWarning, match="failed 3 times"),
        pytest.raises(ZeroDivisionError),
    ):
        list(scheduler.run([fail]))


def test_a_stop_travels_as_its_time_limit():
    assert 50 < pickle.loads(pickle.dumps(Stop(100))).seconds_left() <= 100


def test_a_checkpoint_is_tied_to_its_kind(tmp_path):
    Checkpoint(tmp_path / "c", kind="distance", fingerprint="x").save({"counts": {2: 10**30, 10: 0.1}})
    assert Checkpoint(tmp_path / "c", kind="distance", fingerprint="x").load() == {"counts": {"2": 10**30, "10": 0.1}}
    with pytest.raises(ValueError, match="holds a distance run, not a sweep run"):
        Checkpoint(tmp_path / "c", kind="sweep", fingerprint="x").load()
    with pytest.raises(ValueError, match="not a checkpoint"):
        Checkpoint(tmp_path, kind="sweep", fingerprint="x").load()


def test_a_failed_write_leaves_the_old_file(tmp_path):
    write_atomically(tmp_path / "f", "old")
    with pytest.raises(UnicodeEncodeError):
        write_atomically(tmp_path / "f", "new \ud800")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("f", "old")]


def test_the_bar_is_drawn_again_in_a_new_stage(capsys):
    with progress_bar(True, total=10, description="first") as bar:
        bar.update(0)
        bar._bar.mininterval = 0
        bar.update(9)
        bar.restart(10, "second")
        bar.update(1)
    assert "second  10%" in capsys.readouterr().err
