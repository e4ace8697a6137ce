"""Locality and erasures by the ranks of all sets of columns, which Sage computes. Nothing here uses the kernel."""

import functools
import itertools
import math

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF

from eii_sage._basics import matrix_from_integers

ORDERS = (2, 3, 4, 5, 8, 9, 13, 256, 257, 3**6, 2**16, 2**20, 3**11, 2**31 - 1)


def awkward_matrix(seed, longest=8):
    """Return a generator matrix with planted dependencies, and often with zero, repeated or unprotected columns."""
    rng, q = np.random.default_rng(seed), ORDERS[seed % len(ORDERS)]
    n = int(rng.integers(4, longest + 1))
    k = int(rng.integers(1, n))
    entries = rng.integers(0, q, (k, n)) * (rng.random((k, n)) < rng.choice([0.6, 1, 1]))
    entries[0, 0] = 1
    generator = matrix_from_integers(GF(q, "a"), entries)
    for _ in range(rng.integers(0, 3)):
        target, *sources = (1 + rng.permutation(n - 1)[: rng.integers(2, 5)]).tolist()
        factors = matrix_from_integers(generator.base_ring(), rng.integers(0, q, (len(sources), 1)))
        generator[:, target] = generator[:, sources] * factors
    return generator


class Ranks:
    def __init__(self, generator):
        self.n = generator.ncols()
        self._rank = functools.cache(lambda columns: generator[:, sorted(columns)].rank() if columns else 0)
        self.k = self.rank(range(self.n))

    def rank(self, columns):
        return self._rank(frozenset(columns))

    def repairs(self, position, read):
        return position not in read and self.rank([*read, position]) == self.rank(read)

    def repair_sets(self, position, most):
        sets = (read for size in range(most + 1) for read in itertools.combinations(range(self.n), size))
        return (read for read in sets if self.repairs(position, read))

    def locality(self, position):
        return next(map(len, self.repair_sets(position, self.n)), math.inf)

    def availability(self, position, r):
        def most(sets):
            rests = ([other for other in sets[i + 1 :] if not other & first] for i, first in enumerate(sets))
            return max((1 + most(rest) for rest in rests), default=0)

        return most(list(map(set, self.repair_sets(position, r)))) if self.rank([position]) else math.inf

    def is_correctable(self, erased):
        return self.rank(set(range(self.n)).difference(erased)) == self.k

    def count(self, size):
        return sum(map(self.is_correctable, itertools.combinations(range(self.n), size)))

    def distance(self, group):
        sizes = range(len(group) + 1)
        lost = (s for s in sizes for rest in itertools.combinations(group, len(group) - s) if self._loses(group, rest))
        return next(lost)

    def unknowns(self, erased, groups):
        """Return how many unknowns are left once every group has used its own checks."""
        inside = sum(self.rank(group) - self.rank(set(group).difference(erased)) for group in groups)
        return inside + len(set(erased).difference(*groups))

    def is_maximally_recoverable(self, groups):
        spare = self.unknowns(range(self.n), groups) - self.k
        patterns = itertools.combinations(range(self.n), self.n - self.k)
        return all(self.is_correctable(erased) for erased in patterns if self.unknowns(erased, groups) <= spare)

    def _loses(self, group, rest):
        return self.rank(rest) < self.rank(group)
