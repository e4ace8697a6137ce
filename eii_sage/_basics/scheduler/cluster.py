"""Make a Dask client look like any other executor."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Callable
from concurrent.futures import Executor
from typing import Any

from ..types import ExecutorLike

_PACKAGE = __name__.partition(".")[0]


def as_executor(executor: ExecutorLike) -> tuple[Executor, Callable[[], int] | None]:
    """Return an executor, and a function that counts its workers where that can be known."""
    distributed = sys.modules.get("distributed")
    if distributed is not None and isinstance(executor, distributed.Client):
        # Sage can only start on a main thread. Dask runs this there, on today's workers and on later ones.
        executor.register_worker_callbacks(_start_sage)
        return executor.get_executor(pure=False), lambda: max(1, sum(executor.nthreads().values()))
    if not isinstance(executor, Executor):
        raise TypeError(f"executor must be a concurrent.futures.Executor or a Dask Client, not {executor!r}")
    workers = getattr(executor, "_max_workers", None)
    return executor, (lambda: workers) if isinstance(workers, int) else None


def dask_client(address: str) -> Any:
    """Connect to the Dask scheduler at ``address``. The client closes at the end of a ``with`` block."""
    try:
        from distributed import Client
    except ImportError:
        raise ImportError('a cluster needs Dask: in the eii_sage source folder, run pip install ".[dask]"') from None
    try:
        return Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise OSError(f"cannot reach a Dask scheduler at {address}: {error}") from None


def _start_sage() -> None:
    importlib.import_module(_PACKAGE)
