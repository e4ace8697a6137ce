"""Check the codes that users pass, and set up the limits of a search."""

from __future__ import annotations

import contextlib
import functools
from collections.abc import Callable, Iterator

from .._basics import CodeLike, FieldLike, IntLike, Seconds, as_code_like
from ..distance import DEFAULT_MEMORY_LIMIT, DistanceResult, Subspace, Watch, open_resources, search


def as_subspace(code: CodeLike, field: FieldLike | None = None) -> Subspace:
    """Return the subspace of a linear code, or of a generator matrix in any form."""
    space = Subspace.of(as_code_like(code, field))
    if space.symbol_size != 1:
        raise ValueError(f"this counts field elements, but the code's symbols have size {space.symbol_size}")
    if not space.length:
        raise ValueError("the code must have at least one position")
    return space


def declared_groups(code: CodeLike) -> list[tuple[int, ...]]:
    """Return the groups that a code was built with, if any: an array code's are its rows."""
    if hasattr(code, "_declared_groups"):
        return code._declared_groups()
    m, n = code.array_shape() if hasattr(code, "array_shape") else (0, 0)
    return [tuple(range(row * n, (row + 1) * n)) for row in range(m)]


@contextlib.contextmanager
def watched(
    time_limit: Seconds | None, progress: bool | None, threads: IntLike | None = 1
) -> Iterator[tuple[Watch, Callable[..., DistanceResult]]]:
    """Start the clock, and give a watch for the walks and a distance search that keeps the same limit."""
    with open_resources(threads, None, time_limit, progress, DEFAULT_MEMORY_LIMIT) as resources:
        yield Watch(resources.scheduler.clock, resources.bar), functools.partial(search, resources=resources)
