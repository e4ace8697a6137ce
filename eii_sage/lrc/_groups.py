"""The disjoint local groups of any linear code."""

from __future__ import annotations

import math
from dataclasses import dataclass

from sage.rings.integer import Integer

from .._basics import CodeLike, FieldLike, Seconds, Stop
from ..distance import DistanceResult, Group, Subspace, find_local_groups, measure_group
from ._arguments import as_subspace, declared_groups, watched

# Estimated seconds for the distances of all groups together, if there is no time limit.
_DISTANCE_SECONDS = 60.0


@dataclass(frozen=True, repr=False)
class LocalGroup:
    """Positions that protect each other: on them the code has this ``dimension`` and ``distance``.

    ``distance`` is a Sage integer, or a :class:`~eii_sage.DistanceResult` if only an interval was proved in time.
    """

    positions: tuple[int, ...]
    dimension: int
    distance: Integer | DistanceResult

    def __repr__(self) -> str:
        return f"[{len(self.positions)}, {self.dimension}, {self.distance}] on {self.positions}"


def local_groups(
    code: CodeLike, *, time_limit: Seconds | None = None, field: FieldLike | None = None, progress: bool | None = None
) -> list[LocalGroup]:
    """
    Return disjoint groups of positions, each with a distance of at least 2 and a smaller dimension than the code.

    A code that was built with groups, such as the rows of an EII code, keeps them. For any other they are searched for:
    they may differ, and may leave positions out. What is said of each group is proved, but a code can have other
    groups than these. The list is empty if none is found, as for an MDS code.

    INPUT:

    - ``code`` -- a linear code or a generator matrix; ``field`` is for a table of integers
    - ``time_limit`` -- seconds after which the groups found so far are returned

    EXAMPLES::

        >>> from eii_sage import lrc
        >>> G = lrc.tamo_barg_code(GF(13), n=9, k=4, r=2).generator_matrix()
        >>> lrc.local_groups(G[:, [0, 3, 4, 6, 1, 7, 8, 5, 2]])
        [[3, 2, 2] on (0, 4, 8), [3, 2, 2] on (1, 2, 7), [3, 2, 2] on (3, 5, 6)]
        >>> lrc.local_groups(codes.ReedSolomonCode(GF(13), Integer(12), Integer(6)))
        []
    """
    with watched(time_limit, progress) as (watch, search):
        groups = groups_of(code, as_subspace(code, field), watch.stop)
        doubtful = {group.local.fingerprint(): group for group in groups if group.distance < group.distance_upper}
        effort = math.inf if time_limit is not None else _DISTANCE_SECONDS / max(1, len(doubtful))
        found = {
            key: search(each.local.generator, lower=each.distance, effort=effort) for key, each in doubtful.items()
        }
    listed = []
    for group in groups:
        result = found.get(group.local.fingerprint())
        distance = Integer(group.distance) if result is None else result.upper if result.is_exact else result
        listed.append(LocalGroup(group.positions, group.dimension, distance))
    return listed


def groups_of(code: CodeLike, space: Subspace, stop: Stop) -> list[Group]:
    """Return those of the code's own groups that are local, or else the groups that a search finds."""
    declared = (measure_group(space, positions) for positions in declared_groups(code))
    local = [group for group in declared if group.distance >= 2 and group.dimension < space.dimension]
    return local or find_local_groups(space, stop)
