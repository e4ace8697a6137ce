"""Hand work units to a user's executor or Dask cluster."""

from __future__ import annotations

import collections
import contextlib
import secrets
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from typing import TYPE_CHECKING

from ..types import ExecutorLike
from . import parcels
from .collector import collector
from .parcels import Packer, Parcel
from .stop import Stop

if TYPE_CHECKING:
    from distributed import Client

_RECOUNT_SECONDS = 0.25
# A constant that this many units have carried is likely to be in many more.
_UNITS_BEFORE_BROADCAST = 2
_MOST_BROADCASTS = 8
# On a smaller cluster, units are so short that they may as well run to their end.
_WORKERS_WORTH_STOPPING = 25


class Workers:
    """Any executor. ``size`` is taken for the number of its workers if it does not tell."""

    def __init__(self, executor: Executor, size: int) -> None:
        self._executor, self._size = executor, size
        self.is_remote = not isinstance(executor, ThreadPoolExecutor)
        self._packer = Packer()
        self._carried: collections.Counter[str] = collections.Counter()

    def count(self) -> int:
        size = getattr(self._executor, "_max_workers", None)
        return size if isinstance(size, int) else self._size

    def submit(self, unit: Callable[[Stop], object], stop: Stop, batch: str, *, is_retry: bool) -> Future[object]:
        if self.is_remote:
            data, needs = self._packer.pack(unit)
            enclosed = {key: value for key, value in needs.items() if is_retry or self._must_carry(key, value)}
            unit = Parcel(data, enclosed, batch)
        return self._executor.submit(_call, unit, stop)

    def abandon(self, batch: str) -> None:
        """Stop the running units of a batch, where the executor has a way."""

    def close(self) -> None:
        """Leave nothing behind."""

    def _must_carry(self, digest: str, data: bytes) -> bool:
        """The first units go to idle workers, so most get one each. The others ask by failing."""
        self._carried[digest] += 1
        return self._carried[digest] <= self.count()


class _DaskWorkers(Workers):
    """Plugins reach today's workers and later ones, and the scheduler sends them out, so the client sends them once."""

    def __init__(self, client: Client) -> None:
        super().__init__(client.get_executor(pure=False), 1)
        self._client, self._name = client, f"eii_sage-{secrets.token_hex(8)}"
        self._plugins: list[str] = []
        self._counted_at = -_RECOUNT_SECONDS

    def count(self) -> int:
        if time.monotonic() > self._counted_at + _RECOUNT_SECONDS:
            with contextlib.suppress(RuntimeError, OSError):  # a lost cluster shows when the next unit is submitted
                self._size = max(1, sum(self._client.nthreads().values()))
            self._counted_at = time.monotonic()
        return self._size

    def submit(self, unit: Callable[[Stop], object], stop: Stop, batch: str, *, is_retry: bool) -> Future[object]:
        if not self._plugins:
            self._register("", b"")
        return super().submit(unit, stop, batch, is_retry=is_retry)

    def abandon(self, batch: str) -> None:
        if self._size > _WORKERS_WORTH_STOPPING:
            with contextlib.suppress(RuntimeError, OSError):
                self._client.run(parcels.abandon, batch, on_error="ignore")

    def close(self) -> None:
        while self._plugins:
            self._unregister(self._plugins[-1])

    def _must_carry(self, digest: str, data: bytes) -> bool:
        self._carried[digest] += 1
        if self._carried[digest] > _UNITS_BEFORE_BROADCAST and digest not in self._plugins:
            if len(self._plugins) > _MOST_BROADCASTS:
                self._unregister(self._plugins[1])
            self._register(digest, data)
        return digest not in self._plugins

    def _register(self, digest: str, data: bytes) -> None:
        from .dask_plugin import Supplies

        self._plugins.append(digest)
        self._client.register_plugin(Supplies(digest, data), name=f"{self._name}-{digest}")

    def _unregister(self, digest: str) -> None:
        self._plugins.remove(digest)
        self._carried[digest] = 0
        # The cluster, or a worker that was asked, may be gone. Dask then raises whatever it met.
        with contextlib.suppress(Exception):
            self._client.unregister_worker_plugin(f"{self._name}-{digest}")


def as_workers(executor: ExecutorLike, size: int) -> Workers:
    distributed = sys.modules.get("distributed")
    if distributed is not None and isinstance(executor, distributed.Client):
        return _DaskWorkers(executor)
    if not isinstance(executor, Executor):
        raise TypeError(f"executor must be a concurrent.futures.Executor or a Dask Client, not {executor!r}")
    return Workers(executor, size)


@contextlib.contextmanager
def dask_client(address: str) -> Iterator[Client]:
    """Connect to the Dask scheduler at ``address``, for the length of a ``with`` block."""
    try:
        from distributed import Client
    except ImportError:
        raise ImportError('a cluster needs Dask: in the eii_sage source folder, run pip install ".[dask]"') from None
    with collector.held():  # the client has a thread of its own
        try:
            client = Client(address, timeout=10, set_as_default=False)
        except (OSError, ValueError) as error:
            raise OSError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        with client:
            yield client


def _call(unit: Callable[[Stop], object], stop: Stop) -> object:
    return unit(stop)
