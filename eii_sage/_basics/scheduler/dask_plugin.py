"""What a Dask worker does before it runs our units. Only a process that uses Dask imports this."""

from __future__ import annotations

import contextlib
import functools
import threading

from distributed import Worker, WorkerPlugin
from tornado.ioloop import PeriodicCallback

from . import parcels
from .collector import collector

_COLLECTING_MILLISECONDS = 50
_for_life = contextlib.ExitStack()


class Supplies(WorkerPlugin):
    """Dask unpickles this on the worker's main thread, which starts Sage in the only place where it can start."""

    def __init__(self, digest: str, data: bytes) -> None:
        self._digest, self._data = digest, data

    def setup(self, worker: Worker) -> None:
        parcels.pinned[self._digest] = self._data
        if threading.current_thread() is threading.main_thread():
            _collect_on_the_event_loop()

    def teardown(self, worker: Worker) -> None:
        parcels.pinned.pop(self._digest, None)


@functools.cache
def _collect_on_the_event_loop() -> None:
    """Sage stays loaded in a worker process, and its threads never rest, so this lasts as long as the process."""
    _for_life.enter_context(collector.held())
    PeriodicCallback(collector.collect_if_due, _COLLECTING_MILLISECONDS).start()
