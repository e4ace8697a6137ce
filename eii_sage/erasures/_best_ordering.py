"""Search for the ordering that survives the longest burst."""

from __future__ import annotations

import contextlib
import functools
import html
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._basics import Scheduler, Stop, Table, as_int, progress_bar
from .._kernel import MOST_CELLS_TO_EXHAUST
from ..codes import EIICode, as_eii_code
from ._bursts import Ordering, as_ordering, as_sequence, bursts, diagonal_ordering
from ._rules import Rule, as_decoder_name, compiled_rule, redundancy

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FIRST_ALLOWANCE = 2_000
# The complete search mostly looks its patterns up in a table, so it gets through many more in the same time.
_EXHAUSTIVE_SHARE = 100


@dataclass(frozen=True, repr=False)
class BestOrdering:
    """
    An ``ordering`` with which ``decoder`` corrects every burst of ``length`` erasures.

    No ordering does better than ``upper_bound``, and ``reason`` says why, or that the search was cut short.
    """

    ordering: Ordering
    length: int
    upper_bound: int
    decoder: str
    reason: str

    @property
    def is_optimal(self) -> bool:
        """Whether it is proved that no ordering does better."""
        return self.length == self.upper_bound

    def plot(self, *, burst: tuple[int, int] | None = None) -> Figure:
        """Draw the ordering, with :func:`eii_sage.plots.burst_ordering`."""
        from ..plots import burst_ordering

        return burst_ordering(self, burst=burst)

    def _summary(self) -> str:
        best = self.length if self.is_optimal else f"{self.length}..{self.upper_bound}"
        return f"longest burst {best} ({self.decoder}): {self.reason}"

    def __repr__(self) -> str:
        width = len(str(max(map(max, self.ordering))))
        return "\n".join([self._summary(), *(" ".join(f"{time:{width}}" for time in row) for row in self.ordering)])

    def _repr_html_(self) -> str:
        return f"<p>{html.escape(self._summary())}</p>{Table(range(len(self.ordering[0])), self.ordering).html()}"


def best_ordering(
    code: EIICode,
    decoder: str = "Iterative",
    *,
    time_limit: float | None = 60,
    seed: int = 0,
    progress: bool | None = None,
) -> BestOrdering:
    """
    Return an ordering of the symbols that makes :func:`longest_burst` as large as possible.

    Local search looks for better orderings. For arrays of up to 64 symbols it alternates with a complete search, which
    can prove that there is none. Ctrl-C raises ``KeyboardInterrupt`` with the best so far in its ``result``.

    INPUT:

    - ``code``, ``decoder`` -- an EII code and the name of one of its decoders
    - ``time_limit`` -- seconds after which to return the best so far, with ``is_optimal`` false; ``None`` for no limit
    - ``seed`` -- the seed of the local search
    - ``progress`` -- whether to show a bar (default: after two seconds)

    EXAMPLES:

    No ordering reaches the number of parities of this code, which is 4::

        >>> from eii_sage import EIIReedSolomonCode, erasures
        >>> best = erasures.best_ordering(EIIReedSolomonCode(GF(3), 3, (0, 2, 2)))
        >>> best.length, best.is_optimal
        (3, True)
    """
    m, n = as_eii_code(code).array_shape()
    decoder, seed = as_decoder_name(decoder), as_int(seed, "seed", minimum=0)
    with Scheduler(threads=1, time_limit=time_limit) as scheduler, progress_bar(progress) as bar:
        rule, upper = compiled_rule(code, decoder), redundancy(code)

        def length_of(sequence: np.ndarray) -> int:
            return int(rule.new_tester().longest_prefixes(bursts(sequence, upper)).min())

        def result(reason: str) -> BestOrdering:
            return BestOrdering(as_ordering(best, n), length, upper, decoder, reason)

        row_wise, column_wise = np.arange(m * n), np.arange(m * n).reshape(m, n).T.ravel()
        starts = [row_wise, column_wise, as_sequence(diagonal_ordering(code), m, n)]
        length, best = max(((length_of(start), start) for start in starts), key=lambda pair: pair[0])
        seeds, allowance = np.random.default_rng(seed), _FIRST_ALLOWANCE
        bar.restart(scheduler.seconds_left() if time_limit is not None else None, "best ordering")
        try:
            while length < upper and (seconds := scheduler.seconds_left()):
                attempt = functools.partial(_attempt, rule, best, length + 1, allowance, int(seeds.integers(1 << 62)))
                allowance *= 2
                with contextlib.closing(scheduler.run([attempt])) as outcomes:
                    for _, (better, is_impossible) in outcomes:
                        if is_impossible:
                            upper = length
                            return result(f"a complete search found no ordering for {length + 1}")
                        if better is not None:
                            length, best, allowance = length_of(better), better, max(allowance // 4, _FIRST_ALLOWANCE)
                spent = seconds - scheduler.seconds_left() if time_limit is not None else 0
                bar.update(spent, description=f"longest burst {length}..{upper}")
        except KeyboardInterrupt as interrupt:
            interrupt.result = result("the search was interrupted")  # type: ignore[attr-defined]
            raise
        return result("this is the number of parities" if length == upper else "time ran out")


def _attempt(
    rule: Rule, start: np.ndarray, length: int, allowance: int, seed: int, stop: Stop
) -> tuple[np.ndarray | None, bool]:
    search = functools.partial(rule.new_tester().search, start, length, seed=seed, stop=stop.flag)
    better, _ = search(exhaustive=False, tests=allowance)
    if better is not None or len(start) > MOST_CELLS_TO_EXHAUST:
        return better, False
    return search(exhaustive=True, tests=allowance * _EXHAUSTIVE_SHARE)
