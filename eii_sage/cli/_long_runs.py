"""The options that every long-running command has."""

from __future__ import annotations

import argparse
import contextlib
from collections.abc import Iterator
from typing import Any

from .._basics import dask_client


def add_long_run_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("long runs")
    group.add_argument("--time-limit", type=float, metavar="SECONDS", help="stop then, and print what is proved")
    group.add_argument("--threads", type=int, metavar="N", help="how many to use (default: all cores)")
    group.add_argument("--checkpoint", metavar="FILE", help="save the search there, and resume it if the file exists")
    group.add_argument("--scheduler", metavar="ADDRESS", help="run on the Dask cluster with this scheduler")


@contextlib.contextmanager
def long_run_options(arguments: argparse.Namespace) -> Iterator[dict[str, Any]]:
    """Yield the library's keyword arguments, connected to the cluster if one was named."""
    with contextlib.nullcontext() if arguments.scheduler is None else dask_client(arguments.scheduler) as executor:
        yield {
            "time_limit": arguments.time_limit,
            "threads": arguments.threads,
            "checkpoint": arguments.checkpoint,
            "executor": executor,
        }
