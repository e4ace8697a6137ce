"""How many other symbols determine each symbol."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from .._basics import CodeLike, FieldLike, ProvedRange, Seconds, Table, as_code_like
from ..distance import DistanceResult, RepairSearch, Subspace
from ._arguments import as_subspace, declared_groups, watched

_DISTANCE_SECONDS = 0.3


@dataclass(frozen=True, repr=False, eq=False)
class Locality(ProvedRange):
    """The least r such that r other symbols determine each symbol, or the interval that is proved to hold it.

    A position that the others do not determine has locality ``math.inf``, and then so has the code.
    """

    lower: float
    """Some position needs at least this many symbols."""
    upper: float
    """No position needs more."""
    by_position: tuple[float, ...]
    """Each position's least known r."""
    lower_by_position: tuple[float, ...]
    """What each position is proved to need."""
    repair_sets: tuple[tuple[int, ...] | None, ...]
    """For each position, ``by_position`` others that determine it, or ``None``."""
    dimension: int
    """The code's dimension k. Any symbol that can be repaired at all can be from k others."""
    proof: tuple[str, ...]
    """How the lower ends are known."""

    @property
    def has_locality(self) -> bool | None:
        """Whether every symbol can be repaired from fewer than k others, or ``None`` if that is not known."""
        return True if self.upper < self.dimension else False if self.lower >= self.dimension else None

    def __int__(self) -> int:
        if self.lower == math.inf:
            raise ValueError(f"the code has no locality: no symbols determine position {self.repair_sets.index(None)}")
        return super().__int__()

    def __hash__(self) -> int:
        return hash(self.upper if self.is_exact else (self.lower, self.upper))

    def __repr__(self) -> str:
        return "no locality" if self.lower == math.inf else super().__repr__()

    def summary(self) -> str:
        """Say in a line how many positions have each locality."""
        counts = Counter(zip(self.lower_by_position, self.by_position, strict=True))
        return ", ".join(f"{_range(*ends)} at {n} position{'s' * (n > 1)}" for ends, n in sorted(counts.items()))

    def table(self) -> Table:
        """Return each position with its locality and its repair set."""
        rows = zip(self.lower_by_position, self.by_position, self.repair_sets, strict=True)
        listed = [(i, _range(low, high), " ".join(map(str, read or ()))) for i, (low, high, read) in enumerate(rows)]
        return Table(["position", "locality", "repair set"], listed)


def locality(
    code: CodeLike, *, time_limit: Seconds | None = None, field: FieldLike | None = None, progress: bool | None = None
) -> Locality:
    """
    Return the locality of a code, with a least repair set for each position.

    INPUT:

    - ``code`` -- a linear code or a generator matrix; ``field`` is for a table of integers
    - ``time_limit`` -- seconds after which the intervals so far are returned. Without one the answer is exact, unless
      that is estimated to take over a day.

    OUTPUT: a :class:`Locality`

    EXAMPLES::

        >>> from eii_sage import lrc
        >>> azure = lrc.locality(lrc.pyramid_code(GF(16), k=6, groups=2, global_parities=2))
        >>> azure, azure.by_position, azure.repair_sets[0]
        (6, (3, 3, 3, 3, 3, 3, 3, 3, 6, 6), (1, 2, 6))
        >>> lrc.locality(matrix(GF(2), [[1, 1, 0], [0, 0, 1]]))
        no locality
    """
    with watched(time_limit, progress) as (watch, search):
        code = as_code_like(code, field)
        space = as_subspace(code)
        repairs = RepairSearch(space, watch, search, declared_groups(code))
        if hasattr(code, "_least_check_weight"):
            repairs.raise_floor(*code._least_check_weight())
        repairs.run()
        sets = tuple(
            tuple(other for other in checks[0] if other != position) if checks else None
            for position, checks in enumerate(repairs.checks.through)
        )
        uppers = tuple(math.inf if read is None else len(read) for read in sets)
        lowers = tuple(upper if upper == math.inf else min(upper, repairs.floor - 1) for upper in uppers)
        lower, proof = max(lowers), [repairs.reason]
        if None in sets:
            proof.append(f"No check covers position {sets.index(None)}.")
        elif lower < max(uppers):
            from_distance, reason = _needed_for_distance(code, space, search)
            if from_distance > lower:
                lower, proof = from_distance, [*proof, reason]
    return Locality(lower, max(uppers), uppers, lowers, sets, space.dimension, tuple(proof))


def _needed_for_distance(code: CodeLike, space: Subspace, search: Callable[..., DistanceResult]) -> tuple[int, str]:
    """Return the least r that the Singleton bound with locality allows. Every position has a check, so d ≥ 2."""
    n, k, d = space.length, space.dimension, max(2, int(search(code, effort=_DISTANCE_SECONDS).lower))
    r = -(-k // (n - k + 2 - d))
    return r, f"The distance is at least {d}, and locality r allows at most n - k + 2 - ⌈k/r⌉, so r is at least {r}."


def _range(lower: float, upper: float) -> str:
    return "none" if lower == math.inf else str(upper) if lower == upper else f"{lower}..{upper}"
