"""The public entry to the distance engine."""

from __future__ import annotations

import contextlib
import functools
import math
from collections.abc import Iterator

from sage.rings.integer import Integer

from ..._basics import (
    Checkpoint,
    CodeLike,
    ExecutorLike,
    Field,
    FieldLike,
    FileName,
    IntLike,
    Scheduler,
    Seconds,
    Stop,
    as_code_like,
    as_int,
    progress_bar,
    vector_from_integers,
)
from .._core.knowledge import Knowledge
from .._core.structured_code import StructuredCode
from .._core.subspace import Subspace, field_of, generator_rows, symbol_size_of
from .._methods import METHOD_NAMES
from .._result import DistanceResult
from .._running import saved_state
from .._running.engine import Engine, Resources
from .._running.runner import DEFAULT_MEMORY_LIMIT
from .._theorems import THEOREMS
from .automorphisms import read_automorphisms
from .hints import Hints


def distance_search(
    code: CodeLike,
    *,
    time_limit: Seconds | None = None,
    threads: IntLike | None = None,
    use_theorems: bool = True,
    executor: ExecutorLike | None = None,
    checkpoint: FileName | None = None,
    progress: bool | None = None,
    seed: IntLike = 0,
    method: str | None = None,
    target: IntLike | None = None,
    memory_limit: IntLike = DEFAULT_MEMORY_LIMIT,
    field: FieldLike | None = None,
    automorphisms: object = None,
) -> DistanceResult:
    """Find the minimum distance of a linear code, or the tightest interval that the time allows.

    INPUT:

    - ``code`` -- a Sage linear code, or a matrix whose rows span one. An ``AdditiveCode`` is measured in symbols.
    - ``time_limit`` -- seconds after which the interval so far is returned
    - ``threads`` -- how many to use; all cores by default
    - ``use_theorems`` -- whether to use the code's structure; ``False`` treats it as a bare subspace
    - ``executor`` -- a ``concurrent.futures.Executor`` or a Dask ``Client`` to do the work
    - ``checkpoint`` -- a file that the search is saved to, and resumed from if it exists
    - ``progress`` -- whether to show a progress bar; by default one appears after two seconds
    - ``seed`` -- for the random choices, which can change the witness and the time but not the distance
    - ``method`` -- one of ``"brouwer-zimmermann"``, ``"enumeration"``, ``"dual"``, ``"columns"``,
      ``"hyperplanes"``, ``"tree-search"`` and ``"groups"``; by default the cheapest
    - ``target`` -- stop as soon as it is known whether the distance is at least this
    - ``memory_limit`` -- bytes for the search's own tables, 1 GiB by default
    - ``field`` -- the field or its order, if ``code`` is a NumPy array, a SciPy sparse matrix or a list of rows. A
      galois array brings its own.
    - ``automorphisms`` -- a permutation, a permutation group, a monomial matrix, or a list of these. Each is checked on
      the code, and with ``use_theorems`` they shorten the proof. The common symmetries are found without them.

    OUTPUT: a :class:`DistanceResult`. The zero code has no non-zero word, and gets distance 0 by convention.
    Ctrl-C raises ``KeyboardInterrupt``, with the interval so far in its ``result`` attribute.

    EXAMPLES::

        >>> from eii_sage import distance_search
        >>> result = distance_search(codes.GolayCode(GF(2)))
        >>> result
        8
        >>> result.witness in codes.GolayCode(GF(2))
        True
        >>> distance_search(matrix(GF(3), [[1, 0, 1, 1], [0, 1, 1, 2], [1, 1, 2, 0]])).lower
        3
    """
    if method is not None and method not in METHOD_NAMES:
        raise ValueError(f"method must be one of {', '.join(METHOD_NAMES)}, not {method!r}")
    target = None if target is None else as_int(target, "target", minimum=1)
    with open_resources(threads, executor, time_limit, progress, memory_limit) as resources:
        return search(
            as_code_like(code, field),
            resources,
            use_theorems=use_theorems,
            seed=as_int(seed, "seed"),
            method=method,
            target=target,
            checkpoint=checkpoint,
            automorphisms=automorphisms,
        )


def minimum_distance(
    code: CodeLike, *, threads: IntLike | None = None, progress: bool | None = None, field: FieldLike | None = None
) -> Integer:
    """Return the exact minimum distance of a linear code or generator matrix, however long that takes.

    The zero code gets 0. Use :func:`distance_search` for a time limit, the witness or the proof.

    EXAMPLES::

        >>> from eii_sage import minimum_distance
        >>> minimum_distance(codes.BCHCode(GF(2), 63, 11))
        11
    """
    result = distance_search(code, threads=threads, progress=progress, field=field)
    if not result.is_exact:
        raise RuntimeError(f"internal error: a search without limits ended at {result}")
    return result.upper


@contextlib.contextmanager
def open_resources(
    threads: IntLike | None,
    executor: ExecutorLike | None,
    time_limit: Seconds | None,
    progress: bool | None,
    memory_limit: IntLike,
) -> Iterator[Resources]:
    limit = as_int(memory_limit, "memory_limit", minimum=1)
    with (
        Scheduler(threads=threads, executor=executor, time_limit=time_limit) as scheduler,
        progress_bar(progress) as bar,
    ):
        yield Resources(scheduler, bar, limit)


def search(
    code: CodeLike,
    resources: Resources,
    *,
    use_theorems: bool = True,
    seed: int = 0,
    method: str | None = None,
    target: int | None = None,
    checkpoint: FileName | None = None,
    effort: float = math.inf,
    lower: int = 1,
    automorphisms: object = None,
) -> DistanceResult:
    field, symbol_size = field_of(code), symbol_size_of(code)
    columns = int(code.ncols() if hasattr(code, "ncols") else code.length())
    known = Knowledge(field, columns // symbol_size, symbol_size, target)
    known.prove(lower, [], by_theorem=True)
    clock = resources.scheduler.clock
    with _reporting_interruption(known):
        space = file = saved = None
        if checkpoint is not None or automorphisms is not None:
            space = Subspace.of(code)
        if space is not None and automorphisms is not None:
            symmetry = read_automorphisms(automorphisms, space)
            if use_theorems:
                known.facts.add(symmetry)
        if space is not None and checkpoint is not None:
            file = Checkpoint(checkpoint, kind="distance", fingerprint=space.fingerprint())
            saved = saved_state.restore(file, space, known, use_theorems=use_theorems)
        if use_theorems and isinstance(code, StructuredCode):
            on_component = functools.partial(search, resources=resources, seed=seed)
            code._distance_hints(Hints(code, known, resources, on_component, seed, effort))
        if space is None and not known.is_settled:
            space = _subspace_in_time(code, known, clock)
        if known.witness is None and space is not None and space.dimension == 0:
            return _zero_code_result(field, columns)
        if space is not None:
            known.offer_lightest_row(space.rows)
            engine = Engine(
                space,
                known,
                resources,
                method=method,
                seed=seed,
                theorems=THEOREMS if use_theorems else (),
                effort=effort,
                checkpoint=file,
                saved=saved,
            )
            engine.search()
    return known.result()


def _subspace_in_time(code: CodeLike, known: Knowledge, clock: Stop) -> Subspace | None:
    """Return ``None`` if time runs out first; ``known`` then has a witness."""
    if known.witness is not None and not clock.seconds_left():
        return None
    rows = generator_rows(code)
    known.offer_lightest_row(rows)
    try:
        # A small code is always reduced: that costs nothing, and gives a far better interval.
        return Subspace(known.field, rows, known.symbol_size, clock if rows.size > 1 << 18 and rows.any() else None)
    except TimeoutError:
        return None


def _zero_code_result(field: Field, columns: int) -> DistanceResult:
    zero = vector_from_integers(field, [0] * columns)
    zero.set_immutable()
    return DistanceResult(
        Integer(0), Integer(0), zero, ("The code has no non-zero word; its distance is 0 by convention.",)
    )


@contextlib.contextmanager
def _reporting_interruption(known: Knowledge) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt as interruption:
        # A search on a component may have attached its own interval, which is not this code's.
        interruption.result = None if known.witness is None else known.result()  # type: ignore[attr-defined]
        interruption.__notes__ = [f"Proved so far: {known}"]
        raise
