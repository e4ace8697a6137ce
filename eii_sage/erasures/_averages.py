"""How many random erasures a decoder survives."""

from __future__ import annotations

import contextlib
import html
import math
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from .._basics import CodeLike, FieldLike, IntLike, Polynomial, Scheduler, Stop, Table, as_int, progress_bar
from ..codes import EIICode
from ..distance import Subspace, entry_seconds
from ..lrc import as_subspace, watched
from ._counts import count_patterns
from ._rules import (
    DEFAULT_DECODER,
    Decodable,
    Rule,
    compiled_rule,
    is_compiled,
    length_of,
    longest_prefixes,
    redundancy,
    stages,
    with_decoder,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_OPERATIONS_PER_BATCH = 50_000_000
_TRIALS_PER_BATCH_IN_SAGE = 20
# Estimated seconds for which an exact curve is tried before a simulation.
_EXACT_SECONDS = 0.5
_LONGEST_COUNTED = 512
_CENTURIES = 1e10


@dataclass(frozen=True, repr=False)
class ErasureAverage:
    """
    The mean number of random erasures that ``decoder`` corrects. The erasure that defeats it is not counted.

    If ``is_exact``, ``mean`` is a Sage rational, ``standard_error`` is 0 and ``trials`` is ``None``. Otherwise both
    are floats from that many simulated trials.
    """

    mean: Rational | float
    standard_error: float
    is_exact: bool
    trials: int | None
    decoder: str

    def __repr__(self) -> str:
        if self.is_exact:
            return f"{float(self.mean):.4f} erasures on average ({self.decoder}, exact)"
        digits = 1 - math.floor(math.log10(self.standard_error)) if self.standard_error else 4
        figures = f"{self.mean:.{max(digits, 0)}f} ± {self.standard_error:.{max(digits, 0)}f}"
        return f"{figures} erasures on average ({self.decoder}, {self.trials} trials)"

    def _repr_html_(self) -> str:
        return f"<p>{html.escape(repr(self))}</p>"


@dataclass(frozen=True, repr=False)
class FailureCurve(Sequence[Rational | float]):
    """
    A sequence whose entry e, for e from 0 to mn, is the probability that ``decoder`` fails on e random erasures.

    If ``is_exact``, the entries are Sage rationals. Otherwise they are the shares of ``trials`` simulated trials, with
    ``standard_errors``; an entry 0 then only says that no trial failed.
    """

    probabilities: tuple[Rational | float, ...]
    standard_errors: tuple[float, ...]
    is_exact: bool
    trials: int | None
    decoder: str

    def __len__(self) -> int:
        return len(self.probabilities)

    def __getitem__(self, erasures: Any) -> Any:
        return self.probabilities[erasures]

    def plot(self, *, log: bool = True) -> Figure:
        """Draw the curve, with :func:`eii_sage.plots.failure_curves`."""
        from ..plots import failure_curves

        return failure_curves(self, log=log)

    def _table(self) -> Table:
        first, last = self.probabilities.count(0) - 1, self.probabilities.index(1)
        source = "exact" if self.is_exact else f"{self.trials} trials"
        rows = [[e, f"{float(self[e]):.6g}", f"{self.standard_errors[e]:.2g}"] for e in range(first, last + 1)]
        columns = 2 if self.is_exact else 3
        header = ["erasures", f"failure probability ({self.decoder}, {source})", "standard error"]
        return Table(header[:columns], [row[:columns] for row in rows])

    def __repr__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return self._table().html()


def average_correctable(
    code: CodeLike,
    decoder: str = DEFAULT_DECODER,
    *,
    trials: IntLike = 10_000,
    seed: IntLike = 0,
    threads: IntLike | None = None,
    progress: bool | None = None,
    exact: bool | None = None,
    field: FieldLike | None = None,
) -> ErasureAverage:
    """
    Return how many erasures, arriving at random one after another, the decoder corrects on average.

    The erasure that defeats the decoder is not counted. The answer says whether it is exact or simulated.

    INPUT:

    - ``code``, ``decoder``, ``field`` -- as for :func:`is_correctable`
    - ``exact`` -- for ``"Rank"``: ``True`` counts all patterns, however long that takes, and ``False`` simulates. By
      default an EII code is simulated, and any other is counted if that is quick. ``"Staged"`` is always exact, and
      ``"Iterative"`` always simulated.
    - ``trials``, ``seed`` -- the size of a simulation and its seed; the result does not depend on ``threads``
    - ``threads`` -- how many to use (default: one for each core)
    - ``progress`` -- whether to show a bar (default: after two seconds)

    EXAMPLES::

        >>> from eii_sage import EIIReedSolomonCode, erasures
        >>> C = EIIReedSolomonCode(GF(2), 3, (1, 1, 3))
        >>> erasures.average_correctable(C).mean
        4
        >>> erasures.average_correctable(C, "Iterative")
        4.5... ± 0.00... erasures on average (Iterative, 10000 trials)
        >>> erasures.average_correctable(codes.HammingCode(GF(2), 3))
        2.8000 erasures on average (Rank, exact)
    """
    curve = failure_probabilities(
        code, decoder, trials=trials, seed=seed, threads=threads, progress=progress, exact=exact, field=field
    )
    return average_of(curve)


def average_of(curve: FailureCurve) -> ErasureAverage:
    """Return the average that belongs to a curve."""
    # The curve is the distribution function of the number corrected, so its tail sums are the moments.
    mean = sum(1 - failure for failure in curve[1:])
    if curve.trials is None:
        return ErasureAverage(QQ(mean), 0.0, True, None, curve.decoder)
    variance = sum((curve[e + 1] - curve[e]) * (e - mean) ** 2 for e in range(len(curve) - 1))
    return ErasureAverage(mean, math.sqrt(variance / (curve.trials - 1)), False, curve.trials, curve.decoder)


def failure_probabilities(
    code: CodeLike,
    decoder: str = DEFAULT_DECODER,
    *,
    trials: IntLike = 10_000,
    seed: IntLike = 0,
    threads: IntLike | None = None,
    progress: bool | None = None,
    exact: bool | None = None,
    field: FieldLike | None = None,
) -> FailureCurve:
    """
    Return for each number of random erasures the probability that the decoder fails.

    The arguments are those of :func:`average_correctable`.

    EXAMPLES::

        >>> from eii_sage import EIIReedSolomonCode, erasures
        >>> list(erasures.failure_probabilities(EIIReedSolomonCode(GF(2), 3, (1, 1, 3))))
        [0, 0, 0, 0, 3/14, 11/14, 1, 1, 1, 1]
    """
    decodable, decoder = with_decoder(code, decoder, field)
    length = length_of(decodable)
    trials, seed = as_int(trials, "trials", minimum=2), as_int(seed, "seed", minimum=0)
    if threads is not None:
        as_int(threads, "threads", minimum=1)
    if (counts := _exact_counts(code, decodable, decoder, exact, progress)) is not None:
        failures = [1 - QQ((count, math.comb(length, e))) for e, count in enumerate(counts)]
        failures += [QQ(1)] * (length + 1 - len(failures))
        return FailureCurve(tuple(failures), (0.0,) * len(failures), True, None, decoder)
    corrected = np.zeros(length + 1, dtype=np.int64)
    with (
        Scheduler(threads=threads) as scheduler,
        progress_bar(progress, total=trials, description="erasure trials") as bar,
        contextlib.closing(_simulate(decodable, decoder, trials, seed, scheduler)) as batches,
    ):
        for lengths in batches:
            corrected += np.bincount(lengths, minlength=length + 1)
            bar.update(len(lengths))
    shares = (np.cumsum(corrected) - corrected) / trials
    errors = np.sqrt(shares * (1 - shares) / (trials - 1))
    return FailureCurve(tuple(shares.tolist()), tuple(errors.tolist()), False, trials, decoder)


def _exact_counts(
    code: CodeLike, decodable: Decodable, decoder: str, exact: bool | None, progress: bool | None
) -> Sequence[int] | None:
    """Return for each number of erasures how many patterns are corrected, or ``None`` if they are to be simulated."""
    if exact not in (None, True, False):
        raise TypeError(f"exact must be True, False or None, not {exact!r}")
    if isinstance(decodable, EIICode):
        if decoder == "Staged":
            return _staged_pattern_counts(*decodable.array_shape(), stages(decodable))
        if exact and decoder == "Iterative":
            raise ValueError('the "Iterative" decoder is always simulated; "Staged" and "Rank" can be exact')
        if not exact:
            return None
    elif exact is False:
        return None
    space = decodable if isinstance(decodable, Subspace) else as_subspace(code)
    sizes = range(space.redundancy + 1)
    if not exact and (space.length > _LONGEST_COUNTED or entry_seconds(space.field) == math.inf):
        return None
    with watched(None, progress) as (watch, search):
        if not space.dimension or (_may_be_mds(space) and search(space.generator, effort=0.1).lower > sizes[-1]):
            return [math.comb(space.length, size) for size in sizes]
        counts = count_patterns(code, space, sizes, watch, _CENTURIES if exact else _EXACT_SECONDS)
    if counts is None and exact:
        raise ValueError(f"counting the erasure patterns would take centuries on this code of length {space.length}")
    return counts


def _may_be_mds(space: Subspace) -> bool:
    return bool(np.count_nonzero(space.rows) == space.dimension * (space.redundancy + 1))


def staged_mean(m: int, n: int, distances: Sequence[tuple[int, int]]) -> float:
    """Return the staged decoder's average for an m x n code whose levels have these (row, vertical) distances."""
    counts = _staged_pattern_counts(m, n, [(horizontal, vertical - 1) for horizontal, vertical in distances])
    patterns, mean = 1, 0.0
    for erasures, count in enumerate(counts[1:], 1):
        patterns = patterns * (m * n - erasures + 1) // erasures
        mean += int(count) / patterns
    return mean


def _staged_pattern_counts(m: int, n: int, levels: list[tuple[int, int]]) -> list[int]:
    """Return for each number of erasures how many patterns the staged decoder corrects."""
    ring = ZZ["x"]
    # Go from the worst rows to the best. by_rows[j] counts the ways to erase j given rows, each at least `low` times.
    by_rows, high = {0: ring.one()}, n + 1
    for low, allowed in [*((d, range(capacity + 1)) for d, capacity in reversed(levels)), (0, range(m, m + 1))]:
        one_row = ring([math.comb(n, e) if e >= low else 0 for e in range(high)])
        by_rows, high = {rows: _add_rows(by_rows, one_row, rows) for rows in allowed}, low
    return by_rows[m].list()


def _add_rows(by_rows: dict[int, Polynomial], one_row: Polynomial, rows: int) -> Polynomial:
    """Return the sum of binomial(rows, j) by_rows[j] one_row^(rows - j), by Horner's rule."""
    total, most = one_row.parent().zero(), min(rows, max(by_rows))
    for j in range(most + 1):
        total = total * one_row + math.comb(rows, j) * by_rows[j]
    return total * one_row ** (rows - most)


@dataclass(frozen=True)
class _Batch:
    """Some trials. Its orders depend on the seed and on its first trial's number, not on who runs it."""

    rule: Rule | None
    seed: tuple[int, int]
    trials: int
    length: int
    kept: int

    def orders(self) -> np.ndarray:
        cells = np.broadcast_to(np.arange(self.length), (self.trials, self.length))
        return np.random.default_rng(self.seed).permuted(cells, axis=1)[:, : self.kept]

    def __call__(self, stop: Stop) -> np.ndarray:
        assert self.rule is not None
        return self.rule.new_tester().longest_prefixes(self.orders())


def _simulate(
    code: Decodable, decoder: str, trials: int, seed: int, scheduler: Scheduler
) -> Generator[np.ndarray, None, None]:
    length = length_of(code)
    rule = compiled_rule(code, decoder) if is_compiled(code, decoder) else None
    size = _TRIALS_PER_BATCH_IN_SAGE if rule is None else 1 + _OPERATIONS_PER_BATCH // (rule.cost + 30 * length)
    starts = range(0, trials, size)
    batches = (_Batch(rule, (seed, at), min(size, trials - at), length, redundancy(code)) for at in starts)
    if rule is None:
        yield from (longest_prefixes(code, decoder, batch.orders()) for batch in batches)
        return
    with contextlib.closing(scheduler.run(batches, inline=len(starts) == 1)) as results:
        yield from (lengths for _, lengths in results)
