"""Guess automorphisms from the graph of the sparse checks, whatever the order of the positions."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ..._core.sparse_checks import may_be_sparse, seconds_to_find, sparse_checks
from ..._core.theorem import Step
from .group import Group

_START_SECONDS, _PER_EDGE = 0.2, 1e-5
# A few graphs take BLISS far longer than their size suggests, and the search is better off without them.
_PATIENCE, _LEAST_PATIENCE, _SHARE_OF_A_LIMIT = 40, 5, 0.2
_MOST_REFUSALS = 8


def try_graph_symmetries(group: Group) -> Iterator[Step]:
    space = group.space
    if len(group.symmetry.orbits) == 1 or not may_be_sparse(space):
        return
    # Only a search that can afford the graph pays for the checks, and by then the planner often has them.
    yield Step(_START_SECONDS)
    if seconds_to_find(space) > _START_SECONDS:
        yield Step(seconds_to_find(space))
    if (checks := sparse_checks(space, group.clock)) is None:
        return
    rows = checks.matrix.entries()[: checks.sparse]
    # A position in no sparse check has symmetries in the graph that the code is unlikely to share.
    if not rows.any(axis=0).all():
        return
    seconds = _START_SECONDS + _PER_EDGE * int(np.count_nonzero(rows))
    yield Step(seconds, is_promising=True)
    refusals, left = 0, group.clock.seconds_left()
    patience = min(_PATIENCE * seconds, max(_LEAST_PATIENCE * seconds, _SHARE_OF_A_LIMIT * left), left)
    for images in graph_symmetries(rows, patience):
        if group.joins_orbits(images):
            refusals += not (yield from group.attempt(images, is_promising=True))
        if refusals == _MOST_REFUSALS:
            break
    group.report()


def graph_symmetries(checks: np.ndarray, seconds: float) -> list[np.ndarray]:
    """Return generators of the permutations that keep the set of supports, or none if they take too long.

    BLISS takes no time limit, so it runs in a process of its own.
    """
    graph = {"checks": len(checks), "positions": checks.shape[1], "entries": np.argwhere(checks).tolist()}
    try:
        answer = subprocess.run(
            [sys.executable, "-P", str(Path(__file__).with_name("bliss.py"))],
            input=json.dumps(graph),
            env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            capture_output=True,
            text=True,
            timeout=seconds,
            check=True,
        )
    except subprocess.TimeoutExpired:
        return []
    except (OSError, subprocess.CalledProcessError) as error:
        reason = (getattr(error, "stderr", "") or str(error)).strip().splitlines()[-1]
        warnings.warn(
            f"the search goes on without the symmetries of the checks, since igraph failed: {reason}", stacklevel=1
        )
        return []
    return [np.array(images) for images in json.loads(answer.stdout)]
