"""The sparse parity checks of a code, recovered from its generator matrix. They depend on the code alone."""

from __future__ import annotations

import math
import weakref
from typing import NamedTuple

from ..._basics import Stop
from ..._kernel import search as kernel
from ..._kernel import tree
from .elimination import reduction_seconds
from .subspace import Subspace

_HEAVIEST = 64


class Checks(NamedTuple):
    """The rows of ``matrix`` span the dual code, and the first ``sparse`` of them are sparse."""

    matrix: kernel.Matrix
    sparse: int


# The tree search and the search for symmetry share the answer.
_found: weakref.WeakKeyDictionary[Subspace, Checks | None] = weakref.WeakKeyDictionary()


def sparse_checks(space: Subspace, clock: Stop) -> Checks | None:
    """Return the checks, or ``None`` if one random information set shows none lighter than a random code's."""
    if space.compiled is None or not may_be_sparse(space):
        return None
    if space not in _found:
        found = tree.sparse_checks(space.compiled, _heaviest(space), clock)
        _found[space] = None if found is None else Checks(*found)
    return _found[space]


def may_be_sparse(space: Subspace) -> bool:
    """Whether sparse checks have been found, or are still to be sought."""
    if space in _found:
        return _found[space] is not None
    return space.compiled is not None and space.symbol_size == 1 and space.redundancy > 0 and _heaviest(space) > 2


def seconds_to_find(space: Subspace) -> float:
    """Estimate :func:`sparse_checks` on a code that has some. On any other it takes a tenth of that at most."""
    if space in _found:
        return 0.0
    return 0.04 + 12 * (reduction_seconds(space, or_dual=True) + 2e-9 * space.length**2)


def _heaviest(space: Subspace) -> int:
    """By Hoeffding's inequality, one random code in a hundred has a systematic check this light."""
    mean = space.dimension * (1 - 1 / space.q)
    return int(min(_HEAVIEST, mean / 2, mean - math.sqrt(space.dimension * math.log(100 * space.redundancy) / 2)))
