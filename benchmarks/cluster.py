"""Measure how busy a long round keeps a simulated cluster, and how much is sent to it.

The round is a real one, and the client's side is all real. Only the workers are simulated: each sleeps for its unit's
estimate. Submitting a task takes 10 ms, as with Dask, and a message takes 50 ms each way. This runs for ten minutes.
"""

import heapq
import itertools
import pickle
import threading
import time
from concurrent.futures import Executor, Future

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage._basics import Scheduler, Stop
from eii_sage.distance._core.planner import Planner
from eii_sage.distance._core.subspace import Subspace
from eii_sage.distance._methods.brouwer_zimmermann import BrouwerZimmermann
from eii_sage.distance._methods.enumeration import Enumeration
from eii_sage.distance._running.runner import DEFAULT_MEMORY_LIMIT, MemoryBudget, Run, Wanted, _Report

SUBMITTING, LATENCY = 0.01, 0.05


class SimulatedCluster(Executor):
    def __init__(self, workers):
        self._max_workers, self._free_at = workers, [0.0] * workers
        self._due, self._numbers, self._lock = [], itertools.count(), threading.Lock()
        self.next_seconds = 0.0
        self.worked, self.sizes, self.is_open = 0.0, [], True
        threading.Thread(target=self._deliver).start()

    def submit(self, function, parcel, stop):
        submitted = time.monotonic() + SUBMITTING
        self.sizes.append(len(pickle.dumps(parcel)))
        seconds, future = self.next_seconds, Future()
        finished = max(self._free_at[0], submitted + LATENCY) + seconds
        heapq.heapreplace(self._free_at, finished)
        self.worked += seconds
        with self._lock:
            heapq.heappush(self._due, (finished + LATENCY, next(self._numbers), future, seconds))
        time.sleep(max(0.0, submitted - time.monotonic()))
        return future

    def _deliver(self):
        while self.is_open:
            time.sleep(0.005)
            with self._lock:
                while self._due and self._due[0][0] <= time.monotonic():
                    *_, future, seconds = heapq.heappop(self._due)
                    future.set_result(_Report(True, [], [], False, seconds))

    def shutdown(self, wait=True, *, cancel_futures=False):
        self.is_open = False


class TellingScheduler(Scheduler):
    """Tells the cluster how long each unit is, since opening it there would take the client's time."""

    def __init__(self, cluster):
        super().__init__(executor=cluster)
        self._cluster = cluster

    def _submit(self, unit, *rest):
        self._cluster.next_seconds = unit.seconds
        return super()._submit(unit, *rest)


def measure(method, n, k, workers, seconds):
    """Run the round on a random binary code that comes closest to taking the cluster this long."""
    space = Subspace(GF(2), np.random.default_rng(0).integers(0, 2, (k, n)))
    planner = Planner(space, [method], 0, Stop())
    round_ = planner.deepest(range(1, n - k), 1.6 * workers * seconds, lambda each: each.seconds)
    with SimulatedCluster(workers) as cluster, TellingScheduler(cluster) as scheduler:
        run, started = Run(round_), time.monotonic()
        for _ in run.steps(scheduler, Wanted(round_.max_weight), MemoryBudget(space, DEFAULT_MEMORY_LIMIT)):
            pass
        seconds = time.monotonic() - started
    assert run.is_finished
    busy, large = cluster.worked / workers / seconds, sum(size > space.rows.size for size in cluster.sizes)
    print(f"[{n}, {k}], {method.name}, {workers} workers: {seconds:.0f} s, {busy:.0%} busy")
    print(
        f"  {len(cluster.sizes)} units, of which {large} carry the matrix; the median has {np.median(cluster.sizes)} B"
    )


if __name__ == "__main__":
    measure(Enumeration, 128, 48, 1000, 150)
    measure(BrouwerZimmermann, 1024, 900, 1000, 400)
    measure(BrouwerZimmermann, 240, 120, 1000, 120)
