"""Look up the best known array codes and their bounds, verify them, or search for better ones."""

from __future__ import annotations

import argparse
import collections
import json
from collections.abc import Iterable

from .. import io, search
from .._basics import Table
from ..io import parse_field
from ..search import as_effort, improve_atlas, improve_components, open_sweep
from ._long_runs import add_long_run_arguments, long_run_options

_HEADER = ("q", "n", "d0", "m", "d", "EII k", "best k", "bound", "method")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--field", metavar="Q", help="only the cells over this field")
    parser.add_argument("--m", "-m", type=int, help="only those with this number of rows")
    parser.add_argument("--n", "-n", type=int, help="only those with rows of this length")
    parser.add_argument("--distance", "-d", type=int, metavar="D", help="only those for this distance")
    parser.add_argument("--local-distance", type=int, metavar="D0", help="only those for this local distance")
    task = parser.add_mutually_exclusive_group()
    task.add_argument("--save", metavar="FILE", help="save the best code of the one cell that is left")
    task.add_argument("--verify", action="store_true", help="prove every cell and every stored component again")
    task.add_argument("--improve", type=float, metavar="EFFORT", help="search on, and rewrite the package's atlas")
    task.add_argument(
        "--components",
        type=float,
        metavar="SECONDS",
        help="search this long on each kind of component, and rewrite the package's list; run --improve afterwards",
    )
    parser.add_argument("--sample", type=int, metavar="N", help="verify only this many entries")
    parser.add_argument("--seed", type=int, default=0, help="for the sample and the searches (default: 0)")
    add_long_run_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    q = None if arguments.field is None else int(parse_field(arguments.field).build().order())
    wanted = q, arguments.n, arguments.local_distance, arguments.m, arguments.distance

    def is_wanted(key: tuple[int, ...]) -> bool:
        return all(value in (None, own) for value, own in zip(wanted, key, strict=True))

    if arguments.sample is not None and not arguments.verify:
        raise ValueError("--sample goes with --verify")
    if any(value is not None for value in wanted) and (arguments.verify or arguments.components is not None):
        raise ValueError("--verify and --components take no shape; --sample shortens a verification")
    long_run = arguments.time_limit, arguments.scheduler, arguments.checkpoint
    if arguments.checkpoint is not None or (arguments.improve is None and long_run != (None,) * 3):
        raise ValueError(
            "--time-limit and --scheduler go with --improve, which saves as it goes and needs no --checkpoint"
        )
    if arguments.verify:
        return _verify(arguments)
    if arguments.components is not None:
        return _report(improve_components(as_effort(arguments.components), arguments.seed), arguments)
    if arguments.improve is not None:
        with long_run_options(arguments) as options:
            with open_sweep(options["threads"], options["executor"], options["time_limit"], None) as sweep:
                _report(improve_atlas(is_wanted, sweep, as_effort(arguments.improve), arguments.seed), arguments)
            return 130 if sweep.stopped_by == "Ctrl-C" else 0
    return _look_up([cell for cell in search.atlas() if is_wanted(cell._key)], arguments)


def _look_up(cells: list[search.AtlasCell], arguments: argparse.Namespace) -> int:
    if not cells:
        raise ValueError("the atlas has no such cell; eii-sage search --any takes every shape")
    if arguments.save is not None and len(cells) > 1:
        raise ValueError(f"--save needs one cell, and {len(cells)} fit")
    if arguments.json:
        print(json.dumps({"format": "eii_sage atlas cells", "version": 1, "cells": [cell.to_dict() for cell in cells]}))
    else:
        rows = ([*cell._key, cell.eii_dimension, cell.dimension, cell.upper, cell.method] for cell in cells)
        print(Table(_HEADER, rows).text())
        if len(cells) == 1:
            print(f"\nThe dimension is {cells[0].reason}.")
    if arguments.save is not None:
        cell = cells[0]
        best = search.best_lrc(cell.q, cell.m, cell.n, distance=cell.distance, local_distance=cell.local_distance)
        io.save(best.code, arguments.save, distance=best.distance)
    return 0


def _verify(arguments: argparse.Namespace) -> int:
    audits = search.verify_atlas(sample=arguments.sample, seed=arguments.seed, threads=arguments.threads)
    counts = collections.Counter(audit.status for audit in audits)
    if arguments.json:
        print(json.dumps({"format": "eii_sage atlas audit", "version": 1, "entries": [a._asdict() for a in audits]}))
    else:
        for audit in (audit for audit in audits if audit.problems):
            print(f"{audit.status}: {audit.entry}: {'; '.join(audit.problems)}")
        print(
            f"{len(audits)} entries: {counts['holds']} hold, {counts['fails']} fail, {counts['undecided']} undecided."
        )
    return int(counts["fails"] > 0)


def _report(changes: Iterable[str], arguments: argparse.Namespace) -> int:
    for change in changes:
        print(json.dumps(change) if arguments.json else change, flush=True)
    return 0
