"""The sparse parity checks of a code, recovered from its generator matrix. They depend on the code alone."""

from __future__ import annotations

import math
import weakref
from typing import NamedTuple

from ..._basics import Stop
from ..._kernel import search as kernel
from ..._kernel import tree
from .subspace import Subspace
from .symmetry import elimination_seconds

_HEAVIEST = 64


class Checks(NamedTuple):
    """The rows of ``matrix`` span the dual code, and the first ``sparse`` of them are sparse."""

    matrix: kernel.Matrix
    sparse: int


# The tree search and the search for symmetry share the answer.
_found: weakref.WeakKeyDictionary[Subspace, Checks | None] = weakref.WeakKeyDictionary()


def sparse_checks(space: Subspace, clock: Stop) -> Checks | None:
    """Return the checks, or ``None`` if one random information set shows none lighter than a random code's."""
    if space not in _found:
        found = (
            tree.sparse_checks(space.compiled, _heaviest(space), clock)
            if space.compiled and may_be_sparse(space)
            else None
        )
        _found[space] = found and Checks(*found)
    return _found[space]


def may_be_sparse(space: Subspace) -> bool:
    return space.compiled is not None and space.symbol_size == 1 and space.redundancy > 0 and _heaviest(space) > 2


def seconds_to_look(space: Subspace) -> float:
    """Estimate one information set. A code with sparse checks takes about ten times as long."""
    return 0.0 if space in _found else elimination_seconds(space) + 2e-9 * space.redundancy * space.length


def _heaviest(space: Subspace) -> int:
    """By Hoeffding's inequality, one random code in a hundred has a systematic check this light."""
    mean = space.dimension * (1 - 1 / space.q)
    return int(min(_HEAVIEST, mean / 2, mean - math.sqrt(space.dimension * math.log(100 * space.redundancy) / 2)))
