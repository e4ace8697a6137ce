"""Whether the global checks correct all that global checks can."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from .._basics import CodeLike, FieldLike, IntLike, Seconds, as_int, complement, is_iterable
from ..distance import Subspace, Watch, column_sets, entry_seconds, find_local_groups, measure_group
from ._arguments import as_subspace, declared_groups, watched
from ._groups import LocalGroup

_Groups = Sequence[tuple[int, ...]]
_FEW_CHECKS, _ROWS_TRIED = 4, 8
_MOST_SHOWN = 24


@dataclass(frozen=True, repr=False, eq=False)
class Recoverability:
    """Whether a code is maximally recoverable. Use it as a truth value, which raises an error if it is undecided."""

    holds: bool | None
    """The answer, or ``None`` if it is undecided."""
    failing_pattern: tuple[int, ...] | None
    """Erasures that these local codes and this many global checks could correct, but that cover a codeword."""
    groups: tuple[tuple[int, ...], ...]
    """The groups for which the answer holds."""
    global_checks: int
    """How many checks the code has beyond those inside the groups."""
    reason: str
    """How the answer is known."""

    def __bool__(self) -> bool:
        if self.holds is None:
            raise ValueError(f"it is undecided whether the code is maximally recoverable: {self.reason}")
        return self.holds

    def __eq__(self, other: object) -> bool:
        return vars(self) == vars(other) if isinstance(other, Recoverability) else self.holds == other

    def __hash__(self) -> int:
        return hash(self.holds)

    def __repr__(self) -> str:
        return f"{'undecided' if self.holds is None else self.holds}: {self.reason}"


def is_maximally_recoverable(
    code: CodeLike,
    groups: Iterable[LocalGroup | Iterable[IntLike]] | None = None,
    *,
    time_limit: Seconds | None = 60,
    field: FieldLike | None = None,
    progress: bool | None = None,
) -> Recoverability:
    """
    Return whether the code corrects every erasure pattern that its local codes and its number of global checks allow.

    Those are the patterns that leave at most g unknowns once each group has used its own checks, where g counts the
    other checks. With MDS local codes this is the PMDS property, and without groups it says that the code is MDS.

    INPUT:

    - ``code`` -- a linear code or a generator matrix; ``field`` is for a table of integers
    - ``groups`` -- a partition of the positions; by default the groups of :func:`local_groups`. Positions with no check
      among them, such as Azure's global parities, may be left out.
    - ``time_limit`` -- seconds after which the answer is undecided

    OUTPUT: a :class:`Recoverability`

    EXAMPLES::

        >>> from eii_sage import lrc
        >>> bool(lrc.is_maximally_recoverable(lrc.pyramid_code(GF(16), k=6, groups=2, global_parities=2)))
        True
        >>> verdict = lrc.is_maximally_recoverable(lrc.tamo_barg_code(GF(13), n=12, k=6, r=3))
        >>> bool(verdict), len(verdict.failing_pattern)
        (False, 6)
    """
    with watched(time_limit, progress) as (watch, _):
        space = as_subspace(code, field)
        if groups is not None:
            return recoverability(space, _as_groups(groups, space), watch)
        found = declared_groups(code) or [group.positions for group in find_local_groups(space, watch.stop)]
        return recoverability(space, found, watch)


def recoverability(space: Subspace, groups: _Groups, watch: Watch, effort: float = math.inf) -> Recoverability:
    """Decide it for disjoint groups, within ``effort`` estimated seconds."""
    blocks = [*groups, *((position,) for position in complement(itertools.chain(*groups), space.length))]
    local = [measure_group(space, block).local.dual.rows for block in blocks]
    spare = space.redundancy - sum(map(len, local))

    def verdict(holds: bool | None, reason: str, pattern: tuple[int, ...] | None = None) -> Recoverability:
        return Recoverability(holds, pattern, tuple(groups), spare, reason)

    if not spare:
        return verdict(True, "the code has no global checks")
    unknowns = f"at most {spare} unknown{'s' * (spare > 1)} to the global checks"

    def failure(erased: Iterable[int]) -> Recoverability:
        pattern = _least_failing(space, sorted(erased))
        named = f"the erasures {pattern}" if len(pattern) <= _MOST_SHOWN else f"some {len(pattern)} erasures"
        return verdict(False, f"{named} leave {unknowns}, but cover a codeword", pattern)

    # With many global checks the walk is deep, while a light row often fails at once.
    for row in np.argsort(np.count_nonzero(space.rows, axis=1), kind="stable")[: _ROWS_TRIED * (spare > _FEW_CHECKS)]:
        erased = space.rows[row] != 0
        parts = (checks[:, erased[list(block)]] for block, checks in zip(blocks, local, strict=True))
        if erased.sum() - sum(Subspace(space.field, part).dimension for part in parts if part.size) <= spare:
            return failure(np.flatnonzero(erased).tolist())
    if entry_seconds(space.field) == math.inf:
        return verdict(None, "patterns are tried only over fields of fewer than 2^64 elements")
    height, order = max(map(len, local)), list(itertools.chain(*blocks))
    own = np.hstack([np.pad(checks, ((0, height - len(checks)), (0, 0))) for checks in local])
    columns = column_sets(space.field, np.vstack([own, _global_checks(space, blocks, local)[:, order]]))
    goes_on = watch.over("trying erasure patterns", None, effort)
    is_finished, found = columns.failing_pattern(height, [len(block) for block in blocks], goes_on)
    if found:
        return failure(order[place] for place in found)
    if is_finished:
        return verdict(True, f"every pattern that leaves {unknowns} is corrected")
    return verdict(None, f"the patterns that leave {unknowns} are too many to try within the limits")


def _global_checks(space: Subspace, blocks: _Groups, local: list[np.ndarray]) -> np.ndarray:
    """Return checks that make a basis with the local ones: those that vanish on the pivots of the local ones."""
    pivots = [block[np.flatnonzero(row)[0]] for block, rows in zip(blocks, local, strict=True) for row in rows]
    others = complement(pivots, space.length)
    checks = Subspace(space.field, space.rows[:, others]).dual.rows
    spread = np.zeros((len(checks), space.length), dtype=checks.dtype)
    spread[:, others] = checks
    return spread


def _least_failing(space: Subspace, pattern: list[int]) -> tuple[int, ...]:
    """Return the support of a codeword inside a pattern, found anew from the whole parity-check matrix."""
    words = Subspace(space.field, space.dual.rows[:, pattern]).dual.rows
    if not len(words):
        raise RuntimeError("internal error: a failing pattern can be corrected")
    return tuple(pattern[place] for place in np.flatnonzero(words[0]))


def _as_groups(groups: Iterable[LocalGroup | Iterable[IntLike]], space: Subspace) -> _Groups:
    given = list(groups) if is_iterable(groups) else None
    if given is None or not all(isinstance(group, LocalGroup) or is_iterable(group) for group in given):
        raise TypeError("groups must be a list of groups, each a list of positions")
    members = (group.positions if isinstance(group, LocalGroup) else group for group in given)
    listed = [tuple(sorted(as_int(position, "a position of a group") for position in group)) for group in members]
    taken: set[int] = set()
    if not all(listed):
        raise ValueError("the groups are no partition: one of them is empty")
    for position in itertools.chain(*listed):
        if not 0 <= position < space.length:
            raise ValueError(f"the groups are no partition: position {position} is outside 0..{space.length - 1}")
        if position in taken:
            raise ValueError(
                f"the groups are no partition: they must be disjoint, but position {position} occurs twice"
            )
        taken.add(position)
    rest = tuple(complement(taken, space.length))
    if rest and not all(isinstance(group, LocalGroup) for group in given):
        missing = f"the groups are no partition: they do not cover the positions {rest}"
        if measure_group(space, rest).dimension < min(len(rest), space.dimension):
            raise ValueError(f"{missing}, which have a local check of their own")
        if weak := next((group for group in listed if measure_group(space, group).distance == 1), None):
            raise ValueError(f"{missing}, and in {weak} not every position has a local check")
    return listed
