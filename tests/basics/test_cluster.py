"""Workers in other processes: what they are sent, and what is left behind."""

import builtins
import collections
import gc
import pickle
import threading
import time
import weakref
from concurrent.futures import Executor, Future

import numpy as np
import pytest
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage import distance_search
from eii_sage._basics import Scheduler, Stop, matrix_from_integers
from eii_sage._basics.scheduler import parcels
from eii_sage.distance._running import engine, runner


def random_code(n, k):
    return matrix_from_integers(GF(2), np.random.default_rng(0).integers(0, 2, (k, n)))


class Post(Executor):
    """Runs each unit at once from its pickle, and weighs the pickles. It can forget all that it was sent."""

    def __init__(self, monkeypatch, workers, forgets_at=None):
        self._max_workers, self._monkeypatch, self._forgets_at, self.sizes = workers, monkeypatch, forgets_at, []

    def submit(self, *call):
        if len(self.sizes) in (0, self._forgets_at):
            for store in "_received", "_built":
                self._monkeypatch.setattr(parcels, store, parcels._Recent(8))
        self.sizes.append(len(sent := pickle.dumps(call)))
        (function, *arguments), future = pickle.loads(sent), Future()
        try:
            future.set_result(function(*arguments))
        except parcels.MissingConstant as error:
            future.set_exception(error)
        return future


@pytest.mark.parametrize("forgets_at", [None, 6])
def test_a_matrix_is_sent_once_to_each_worker_and_again_if_it_is_lost(forgets_at, monkeypatch, recwarn):
    monkeypatch.setattr(runner, "_REMOTE_UNIT_SECONDS", (1e-4, 1e-4))
    monkeypatch.setattr(runner, "_SUBMITTING_SECONDS", 1e-6)
    monkeypatch.setattr(runner, "_INLINE_SECONDS", 0)
    monkeypatch.setattr(engine, "_SAMPLING_SHARE", 0)
    code, post = random_code(260, 200), Post(monkeypatch, 2, forgets_at)
    result = distance_search(code, executor=post, target=7, use_theorems=False, method="brouwer-zimmermann")
    assert (result.lower, len(post.sizes) > 10, len(recwarn)) == (7, True, 0)
    assert sum(size > 260 * 200 for size in post.sizes) == (2 if forgets_at is None else 3)


def test_units_grow_with_the_cluster(monkeypatch):
    def tasks_a_second(workers):
        round_ = collections.namedtuple("Round", "seconds")(1e7)
        with Scheduler(executor=Post(monkeypatch, workers)) as scheduler:
            return workers / runner.Run(round_)._unit_size(scheduler, False, round_.seconds)

    assert tasks_a_second(2) == 2
    assert tasks_a_second(100) == tasks_a_second(1000) == pytest.approx(25)


def wait_for_stop(stop):
    while stop.seconds_left():
        time.sleep(0.005)
    return stop.flag[0]


def test_a_worker_can_be_told_to_abandon_its_units():
    parcel = parcels.Parcel(parcels.Packer().pack(wait_for_stop).data, {}, "a batch")
    timer = threading.Timer(0.05, parcels.abandon, ["a batch"])
    timer.start()
    assert parcel(Stop(30)) == 1
    timer.join()


def plugins_on(client):
    return sorted(client.cluster.scheduler.worker_plugins)


def test_a_cluster_that_grows_in_a_round_uses_its_new_workers_and_keeps_no_plugin(dask_client, monkeypatch):
    before, first = plugins_on(dask_client), set(dask_client.nthreads())
    submit, most_at_once, used = Scheduler._submit, [0], set()
    monkeypatch.setattr(engine, "_SAMPLING_SHARE", 0)
    monkeypatch.setattr(runner, "_REMOTE_UNIT_SECONDS", (0.05, 0.05))
    monkeypatch.setattr("eii_sage.distance._running.ladder._FIRST_ROUND", 1e5)

    def watched(scheduler, *arguments):
        if not most_at_once[0]:
            dask_client.cluster.scale(3)
        most_at_once[0] = max(most_at_once[0], scheduler._window())
        counts = dask_client.run(lambda dask_worker: dask_worker.state.executed_count, on_error="ignore")
        used.update(worker for worker, count in counts.items() if count)
        if used - first and most_at_once[0] == 6:
            raise KeyboardInterrupt
        return submit(scheduler, *arguments)

    monkeypatch.setattr(Scheduler, "_submit", watched)
    code = random_code(240, 120)
    try:
        distance_search(code, executor=dask_client, use_theorems=False, target=24, time_limit=None, progress=False)
    except KeyboardInterrupt:
        assert len(used - first) == 1
    else:
        pytest.fail("the round ended before the new worker had a unit")
    assert plugins_on(dask_client) == before


def test_a_dask_worker_frees_garbage_on_its_main_thread_only(dask_client):
    def make_garbage():
        cycle = type("Cycle", (), {})()
        cycle.itself, cycle.content, builtins.freed_on = cycle, GF(5**8, "b").gen() ** 7, []
        builtins.watch = weakref.ref(cycle, lambda _: builtins.freed_on.append(threading.current_thread().name))

    def litter():
        for _ in range(100_000):
            cycle = []
            cycle.append(cycle)
        return gc.isenabled()

    def freed_on():
        gc.collect()
        return builtins.freed_on

    with Scheduler(executor=dask_client) as scheduler:
        assert [answer for _, answer in scheduler.run([Stop.seconds_left])]
    dask_client.run(make_garbage)
    for worker in dask_client.nthreads():
        assert not dask_client.submit(litter, workers=[worker], pure=False).result()
    assert list(dask_client.run(freed_on).values()) == [["MainThread"]] * 2
