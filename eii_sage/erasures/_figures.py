"""Two figures for any linear code: how many patterns of one size it corrects, and what a repair reads."""

from __future__ import annotations

import math
from dataclasses import dataclass

from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from .._basics import CodeLike, FieldLike, IntLike, Seconds, as_code_like, as_int
from ..distance import entry_seconds
from ..lrc import Locality, as_subspace, locality, watched
from ._averages import failure_probabilities
from ._counts import BRIEF_SECONDS, count_patterns, walk_seconds
from ._rules import affordable_trials

# At most this for the distance, and again for a sample, before a long count.
_PREPARING_SECONDS = 0.5


class CountTooLongError(ValueError):
    """An exact count is out of reach. ``share`` estimates the correctable share from ``trials``, or is ``None``."""

    share: float | None = None
    trials = 0


def correctable_count(
    code: CodeLike,
    erasures: IntLike,
    *,
    time_limit: Seconds | None = 60,
    field: FieldLike | None = None,
    progress: bool | None = None,
) -> Integer:
    """
    Return the exact number of patterns of this many erasures from which every codeword can be recovered.

    INPUT:

    - ``code`` -- a linear code or a generator matrix; ``field`` is for a table of integers
    - ``erasures`` -- the size of a pattern
    - ``time_limit`` -- seconds, or ``None``. A count that would take longer raises :class:`CountTooLongError`, with an
      estimate; as a rule it does so well before the time is up.

    EXAMPLES::

        >>> from eii_sage import erasures, lrc
        >>> C = lrc.tamo_barg_code(GF(13), n=9, k=4, r=2)
        >>> [erasures.correctable_count(C, size) for size in (4, 5, 6)]
        [126, 108, 0]
    """
    size = as_int(erasures, "erasures", minimum=0)
    with watched(time_limit, progress) as (watch, search):
        code = as_code_like(code, field)
        space = as_subspace(code)
        if size > space.length:
            raise ValueError(f"erasures must be at most the length {space.length}, not {size}")
        if size > space.redundancy:
            return Integer(0)
        patterns, trials, shares = math.comb(space.length, size), 0, [1.0] * (size + 1)
        if size == 0 or space.dimension == 0:
            return Integer(patterns)
        if entry_seconds(space.field) == math.inf:
            raise CountTooLongError("counting needs a field of fewer than 2^64 elements; use failure_probabilities")
        if (seconds := walk_seconds(space, size, size)) > BRIEF_SECONDS:
            preparing = min(_PREPARING_SECONDS, seconds / 10, max(BRIEF_SECONDS, watch.stop.seconds_left() / 10))
            if search(code, effort=preparing, target=size + 1).lower > size:
                return Integer(patterns)
            if trials := affordable_trials(space, preparing):
                curve = failure_probabilities(code, "Rank", trials=trials, exact=False, threads=1, progress=False)
                shares = [1 - failure for failure in curve]
        effort = max(BRIEF_SECONDS, watch.stop.seconds_left())
        visited = max(shares[max(0, size - 2)], 1 / trials) if trials else 1.0
        counts = count_patterns(code, space, range(size, size + 1), watch, effort, visited)
    if counts is None:
        raise _too_long(size, patterns, shares[size], trials)
    return Integer(counts[0])


def _too_long(size: int, patterns: int, share: float, trials: int) -> CountTooLongError:
    total = patterns if patterns < 10**15 else f"about 10^{math.log10(patterns):.0f}"
    message = f"counting which of the {total} patterns of {size} erasures are correctable would take too long"
    estimate = f". An estimate, not a count: {round(share * trials)} of {trials} random ones were" if trials else ""
    error = CountTooLongError(f"{message}; raise time_limit, or use failure_probabilities{estimate}")
    error.share, error.trials = share if trials else None, trials
    return error


@dataclass(frozen=True, repr=False)
class RepairCost:
    """The mean number of symbols read to repair one, which lies between the Sage rationals ``lower`` and ``upper``.

    ``upper`` is what the known repair sets read. Both are ``math.inf`` if some symbol cannot be repaired.
    """

    lower: Rational | float
    upper: Rational | float

    @property
    def is_exact(self) -> bool:
        """Whether the two ends meet."""
        return bool(self.lower == self.upper)

    @property
    def mean(self) -> Rational | float:
        """The mean itself. It raises an error if only an interval is known."""
        if not self.is_exact:
            raise ValueError(f"the mean is only known to be {self}; use its lower or upper end")
        return self.upper

    def __repr__(self) -> str:
        if self.upper == math.inf:
            return "some symbol cannot be repaired"
        if self.is_exact:
            return f"{float(self.upper):.2f} symbols read on average"
        lower, upper = math.floor(100 * self.lower) / 100, math.ceil(100 * self.upper) / 100
        return f"{lower:.2f}..{upper:.2f} symbols read on average"


def repair_cost(
    code: CodeLike | Locality, *, time_limit: Seconds | None = None, field: FieldLike | None = None
) -> RepairCost:
    """
    Return how many symbols are read to repair one, on average over all positions, each with its least repair set.

    The arguments are those of :func:`eii_sage.lrc.locality`, whose result may stand in place of the code.

    EXAMPLES::

        >>> from eii_sage import erasures, lrc
        >>> cost = erasures.repair_cost(lrc.pyramid_code(GF(16), k=6, groups=2, global_parities=2))
        >>> cost, cost.mean
        (3.60 symbols read on average, 18/5)
    """
    found = code if isinstance(code, Locality) else locality(code, time_limit=time_limit, field=field)
    if found.upper == math.inf:
        return RepairCost(math.inf, math.inf)
    return RepairCost(*(QQ((sum(ends), len(ends))) for ends in (found.lower_by_position, found.by_position)))
