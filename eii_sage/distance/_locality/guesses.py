"""Guess families of disjoint sets that may be local groups. Nothing here is verified, and nothing calls the engine."""

from __future__ import annotations

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from .light_checks import Positions, divisors

Family = tuple[Positions, ...]

_MOST_THRESHOLDS = 12


def regular_families(length: int) -> Iterator[Family]:
    """Yield the partitions into equal runs of adjacent positions, and then those into equal strides."""
    for size in divisors(length):
        yield tuple(tuple(range(first, first + size)) for first in range(0, length, size))
    for size in divisors(length):
        yield tuple(tuple(range(first, length, length // size)) for first in range(length // size))


def clusters(checks: Sequence[Positions], shared: int = 1) -> Iterator[Family]:
    """Yield for each weight the unions of the checks up to it, joining those with ``shared`` positions in common.

    ``checks`` come lightest first. With ``shared=2`` the rows and columns of a product stay apart, and so may overlap.
    """
    members: dict[int, set[int]] = {}
    owners: defaultdict[int, set[int]] = defaultdict(set)
    labels = itertools.count()
    for _, alike in itertools.islice(itertools.groupby(checks, key=len), _MOST_THRESHOLDS):
        for check in alike:
            met = Counter(label for position in check for label in owners[position])
            joined = sorted((label for label in met if met[label] >= shared), key=lambda label: -len(members[label]))
            kept = joined[0] if joined else next(labels)
            added = set(check)
            for label in joined[1:]:
                for position in members.pop(label):
                    owners[position].discard(label)
                    added.add(position)
            members.setdefault(kept, set()).update(added)
            for position in added:
                owners[position].add(kept)
        yield tuple(sorted(tuple(sorted(cluster)) for cluster in members.values()))


def packed(tiers: Iterable[Sequence[Positions]]) -> Family:
    """Pick disjoint sets, tier by tier, and within a tier first those that are in the way of the fewest others."""
    taken: set[int] = set()
    chosen = []
    for tier in tiers:
        free = [positions for positions in tier if taken.isdisjoint(positions)]
        uses = Counter(itertools.chain.from_iterable(free))
        for positions in sorted(free, key=lambda positions: sum(map(uses.__getitem__, positions))):
            if taken.isdisjoint(positions):
                taken.update(positions)
                chosen.append(positions)
    return tuple(sorted(chosen))
