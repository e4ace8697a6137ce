"""The garbage collector is held only while other threads work for us."""

import functools
import gc
import multiprocessing
import subprocess
import sys
import threading
import weakref
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage._basics import Scheduler, collector


class Cycle:
    def __init__(self, content=None):
        self.itself, self.content = self, content


def litter(stop):
    for _ in range(5000):
        Cycle()


def is_collecting(stop):
    return gc.isenabled()


def raise_it(error, stop):
    raise error


def test_the_import_leaves_the_collector_alone():
    program = """
import gc
def state(): return gc.isenabled(), gc.get_threshold(), gc.get_freeze_count(), list(gc.callbacks)
before = state()
import eii_sage
assert state() == before, state()
"""
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize("executor", [False, True])
def test_while_threads_work_only_the_calling_one_collects(executor):
    generator, freed_on = GF(5**8, "b").gen(), []
    with ThreadPoolExecutor(2) as pool, Scheduler(threads=2, executor=pool if executor else None) as scheduler:
        list(scheduler.run([is_collecting]))
        garbage = Cycle([generator**i for i in range(500)])
        watch = weakref.ref(garbage, lambda _: freed_on.append(threading.current_thread()))
        del garbage
        list(scheduler.run([litter] * 8))
        assert (watch(), freed_on) == (None, [threading.current_thread()])
    assert sum(generator**i for i in range(500)) == (generator**500 - 1) / (generator - 1)


@pytest.mark.parametrize("error", [ZeroDivisionError, KeyboardInterrupt])
def test_the_collector_is_restored_on_every_exit(error):
    with pytest.raises(error), Scheduler(threads=2) as scheduler:
        assert [answer for _, answer in scheduler.run([is_collecting])] == [False]
        list(scheduler.run([functools.partial(raise_it, error)]))
    assert gc.isenabled()


def test_a_collector_that_the_user_switched_off_stays_off():
    gc.disable()
    try:
        watch = weakref.ref(Cycle())
        with Scheduler(threads=2) as scheduler:
            list(scheduler.run([litter] * 4))
        assert (gc.isenabled(), watch() is None) == (False, False)
    finally:
        gc.enable()


def test_holds_may_overlap():
    first, second = collector.held(), collector.held()
    first.__enter__(), second.__enter__(), first.__exit__(None, None, None)
    assert not gc.isenabled()
    second.__exit__(None, None, None)
    assert gc.isenabled()


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_worker_that_is_forked_meanwhile_collects_as_usual():
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool, Scheduler(executor=pool) as scheduler:
        assert [answer for _, answer in scheduler.run([is_collecting])] == [True]
