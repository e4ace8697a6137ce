"""Keep Python's garbage collector off other threads while they work for us.

PARI keeps its heap per thread. A collection on another thread that frees one of Sage's PARI objects corrupts that heap,
and the process later crashes. Any thread can set off an automatic collection, so those are switched off meanwhile, and
the thread that hands out the work collects in their place.
"""

from __future__ import annotations

import contextlib
import gc
import os
import threading
import time
from collections.abc import Iterator

# A full collection walks all of Sage, so it is kept to this share of the time.
_FULL_SHARE = 0.02


class _Collector:
    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._holders: list[int] = []
        self._was_enabled = False
        self._next_full = 0.0

    @contextlib.contextmanager
    def held(self) -> Iterator[None]:
        """Until the block ends, only :meth:`collect_if_due` collects. Blocks may nest and overlap."""
        thread, is_holding = threading.get_ident(), False
        try:
            with self._lock:
                if not self._holders:
                    self._was_enabled, self._next_full = gc.isenabled(), time.monotonic() + 5
                is_holding = True
                self._holders.append(thread)
                gc.disable()
            yield
        finally:
            with self._lock:
                if is_holding and thread in self._holders:
                    self._holders.remove(thread)
                    if not self._holders and self._was_enabled:
                        gc.enable()

    def collect_if_due(self) -> None:
        """Do what Python would have done by now, if this is the main thread or the only kind that holds."""
        if not self._holders or not self._was_enabled:
            return
        thread, main = threading.get_ident(), threading.main_thread().ident
        if thread not in self._holders or (thread != main and main in self._holders):
            return
        young, middle, old = (count > limit for count, limit in zip(gc.get_count(), gc.get_threshold(), strict=True))
        if not young or not gc.get_threshold()[0]:
            return
        started = time.monotonic()
        if old and started >= self._next_full:
            gc.collect()
            self._next_full = started + (time.monotonic() - started) / _FULL_SHARE
        else:
            gc.collect(int(middle))

    def release_in_child(self) -> None:
        """A forked process has none of the threads, and would never reach the end of the block."""
        if self._holders and self._was_enabled:
            gc.enable()
        self._lock, self._holders = threading.RLock(), []


collector = _Collector()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=collector.release_in_child)
