"""Find nested chains of row codes that give larger array codes than the classical chains do."""

from __future__ import annotations

import itertools
import random

import numpy as np

from ..._basics import ProgressBar, Stop, as_field, to_integers
from ..._kernel import proposals
from ...distance import PlainField, plain_search
from ...families import StoredChain, best_chain, horizontal_chains, pack_matrix, store_chains, stored_chains
from .._arithmetic import arithmetic_of
from .._components import chain_distances
from .._constructions import Request, best_levels
from .._symmetry import Symmetries, Symmetry

LENGTHS = {2: range(5, 17), 3: range(5, 17), 4: range(6, 17)}

# Every further chain slows the search for EII codes.
_MOST_CHAINS = 3
_TRIED_ON = list(itertools.product((3, 5, 8, 16), (2, 3, 4), (4, 6, 8, 10, 12, 16, 20, 24)))
_STEPS, _ATTEMPTS = 6e5, 30


def improve_chains(q: int, n: int, clock: Stop, rng: random.Random, bar: ProgressBar) -> int:
    """Search until the clock runs out, store the best chains, and return by how much they gain on the earlier ones."""
    finder = _Finder(q, n, clock, rng)
    before = finder.merit(finder.chains)
    while clock.seconds_left():
        finder.attempt()
        bar.update(0, description=f"chains of length {n} over GF({q})")
    store_chains(q, n, finder.chains)
    return finder.merit(finder.chains) - before


class _Finder:
    def __init__(self, q: int, n: int, clock: Stop, rng: random.Random) -> None:
        self._q, self._n, self._clock, self._rng, self._field = q, n, clock, rng, as_field(q)
        self._arithmetic = arithmetic_of(self._field)
        self._symmetries = Symmetries(self._field, np.ones((1, 1), dtype=np.uint8))
        self._classical = [tuple(chain_distances(chain).tolist()) for chain in horizontal_chains(q, n)]
        self._dimensions: dict[tuple[int, ...], list[int]] = {}
        self.chains = [chain for chain in stored_chains() if (chain.q, chain.n) == (q, n)]

    def merit(self, chains: list[StoredChain]) -> int:
        """Return the sum of the dimensions that the best of these and the classical chains give on some shapes."""
        profiles = [*self._classical, *(tuple(chain.distances) for chain in chains)]
        for profile in profiles:
            if profile not in self._dimensions:
                requests = (Request(self._field, m, self._n, d0, d) for m, d0, d in _TRIED_ON)
                # Rows without a local parity matter less.
                sizes = [best_levels(each, profile)[0] * (1 + 2 * (each.local_distance == 2)) for each in requests]
                self._dimensions[profile] = sizes
        return int(np.max([self._dimensions[profile] for profile in profiles], axis=0).sum())

    def attempt(self) -> None:
        codes = self._nested_codes(self._n + self._rng.choice((0, 0, 0, 1, 1, 2)))
        kept, claimed = np.arange(self._n), [1] * self._n
        duals = [self._arithmetic.kernel(self._arithmetic.shortened(rows, kept)) for _, rows in sorted(codes.items())]
        if not duals or not len(duals[0]):
            return
        for distance, dual in zip(sorted(codes), duals, strict=True):
            claimed[len(dual) :] = [distance] * (self._n - len(dual))
        # A check without zeros, put first, is the local parity.
        mixtures = np.random.default_rng(self._rng.getrandbits(32)).integers(self._q, size=(400, len(duals[0])))
        parities = [word for word in self._arithmetic.product(mixtures, duals[0]) if word.all()][:1]
        claimed[1:] = [max(distance, 1 + len(parities)) for distance in claimed[1:]]
        if self._best_with(StoredChain(self._q, self._n, claimed, "")) == self.chains:
            return
        checks = self._arithmetic.independent(*parities, *duals, np.eye(self._n, dtype=np.uint8))[:-1]
        members = (self._arithmetic.kernel(checks[:r]) for r in range(self._n))
        proved = [int(plain_search(rows, PlainField.of(self._field), Stop()).lower) for rows in members]
        self.chains = self._best_with(StoredChain(self._q, self._n, proved, pack_matrix(checks, self._q)))

    def _best_with(self, chain: StoredChain) -> list[StoredChain]:
        """Return the best few of the chains and a new one."""
        known = [*self._classical, *(other.distances for other in self.chains)]
        if any(min(np.subtract(profile, chain.distances)) >= 0 for profile in known):
            return self.chains
        every = [*self.chains, chain]
        choices = (list(some) for size in range(_MOST_CHAINS + 1) for some in itertools.combinations(every, size))
        return max(choices, key=self.merit)

    def _nested_codes(self, n: int) -> dict[int, np.ndarray]:
        """Return codes by their distance. Each is fitted between those that came before it."""
        rng, codes, whole = self._rng, {}, np.eye(n, dtype=np.uint8)
        symmetry, identity = (
            self._symmetries.draw(n, rng),
            Symmetry(tuple(range(n)), (1,) * n, 1, ((self._minus_one(), 1),)),
        )
        if rng.random() < 0.25:
            chain = best_chain(self._field, n, r := rng.randrange(2, n - 1), components="all")
            codes[chain.guaranteed_distance(r)], symmetry = to_integers(chain.code(r).generator_matrix()), identity
        wanted = [d for d in range(3, n + 1) if rng.random() < (0.8 if d % 2 == 0 else 0.1 if self._q == 2 else 0.5)]
        for distance in sorted(set(wanted) - set(codes), key=lambda d: rng.random() * d):
            ambient = codes.get(max((d for d in codes if d < distance), default=0), whole)
            start = codes.get(min((d for d in codes if d > distance), default=0), whole[:0])
            symmetry = identity if rng.random() < 0.15 else symmetry
            rows = proposals.invariant_code(
                *(self._arithmetic, ambient, start, symmetry, self._clock),
                distance=distance,
                least=1,
                most=len(ambient),
                is_divisible=False,
                attempts=_ATTEMPTS,
                steps=_STEPS,
                seed=rng.getrandbits(64),
            )
            if len(rows):
                codes[distance] = rows
        return codes

    def _minus_one(self) -> int:
        return int(self._field.characteristic()) - 1
