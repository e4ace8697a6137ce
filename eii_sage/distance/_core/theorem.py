"""What a theorem has to offer the engine."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple, Protocol

from ..._basics import Stop
from .knowledge import Knowledge
from .subspace import Subspace


class Step(NamedTuple):
    """The estimated cost of what a theorem does next.

    Looking for structure gets a few percent of the time that the search is expected to take. Once a theorem has seen
    some, its steps are promising and compete with the search on equal terms.
    """

    seconds: float
    is_promising: bool = False


class SubSearch(Protocol):
    def __call__(
        self,
        space: Subspace,
        *,
        effort: float,
        lower: int = 1,
        target: int | None = None,
        use_theorems: bool = True,
        without: Theorem | None = None,
    ) -> Knowledge:
        """Search another non-zero code for ``effort`` estimated seconds.

        ``lower`` is a bound that is already proved for it, and ``without`` a theorem to leave out.
        """


class Inquiry(NamedTuple):
    """A theorem reports to ``known``: bounds by ``prove(..., by_theorem=True)``, words by ``offer``, and ``facts``."""

    space: Subspace
    known: Knowledge
    clock: Stop
    seed: int
    search: SubSearch


# A generator that yields the cost of each step before it takes it. The engine resumes it only when that is worth the
# time and fits the limit, so it may never be resumed. It runs on the main thread, may use Sage, and may raise
# TimeoutError when the clock runs out.
Theorem = Callable[[Inquiry], Iterator[Step]]
