"""Find better linear and additive codes for the stored list.

Brouwer's tables, where GUAVA has them, only say which parameters are worth an attempt. An additive code is sought as
its concatenation with a simplex code, which multiplies all weights by the same number.
"""

from __future__ import annotations

import collections
import functools
import random
from collections.abc import Callable

import numpy as np

from ... import bounds
from ..._basics import ProgressBar, Stop, as_field, to_integers
from ..._kernel import proposals
from ...distance import PlainField, plain_search
from ...families import StoredCode, best_vertical, hamming_code, pack_matrix, store_codes, stored_codes
from .._arithmetic import arithmetic_of, in_each_row
from .._symmetry import Symmetries, Symmetry

# For each field and width, the length up to which the list tries to be good. Longer codes serve by being shortened.
LONGEST = {(4, 1): 40, (2, 1): 40, (3, 1): 30, (8, 1): 18, (9, 1): 16, (5, 1): 16, (7, 1): 16, (2, 2): 17, (2, 3): 16}

_STEPS, _ATTEMPTS = 1.5e7, 300
_PROVING_EFFORT = 4.0
_RIVALS = 12


def improve_codes(q: int, width: int, clock: Stop, rng: random.Random, bar: ProgressBar) -> int:
    """Search until the clock runs out, store each gain at once, and return the number of gains."""
    finder, gains = _Finder(q, width, clock, rng), 0
    while clock.seconds_left() and finder.targets:
        gains += finder.attempt()
        bar.update(0, description=f"codes over GF({q})^{width}, {gains} gains")
    return gains


class _Finder:
    def __init__(self, q: int, width: int, clock: Stop, rng: random.Random) -> None:
        self._q, self._width, self._clock, self._rng = q, width, clock, rng
        field = as_field(q)
        self._arithmetic, self._field = arithmetic_of(field), PlainField.of(field)
        simplex = to_integers(hamming_code(field, width).parity_check_matrix()) if width > 1 else np.ones((1, 1))
        self._simplex, self._symbol_columns = self._arithmetic.echelon(simplex)
        self._symmetries = Symmetries(field, self._simplex)
        longest = LONGEST[q, width]
        self._lengths, self._dimensions = np.ogrid[: longest + 1, : longest * width + 1]
        self._classical = np.zeros((longest + 1, longest * width + 1), dtype=np.int64)
        for m in range(1, longest + 1):
            for k in range(1, m + 1):
                # A width above 1 has to beat the linear codes, stored ones included.
                design = best_vertical(q**width, 1, m, m - k, components="classical" if width == 1 else "all")
                self._classical[m, (k - 1) * width + 1 : k * width + 1] = design.guaranteed_distance
        self._codes = list(stored_codes().get((q, width), []))
        self._best = functools.reduce(np.maximum, map(self._reach, self._codes), self._classical)
        beyond = min(longest * 8 // 5 + 1, proposals.longest_invariant_code(q) // self._simplex.shape[1])
        self._hopes = {(m, k): self._hope(m, k) for m in range(4, beyond + 1) for k in range(2, (m - 2) * width + 1)}
        self.targets = [(m, k, d) for (m, k), hope in self._hopes.items() for d in range(max(3, hope - 3), hope + 1)]
        if (q, width) == (2, 1):  # a parity bit makes the odd distances
            self.targets = [target for target in self.targets if target[2] % 2 == 0]
        self._failures: collections.Counter[tuple[int, int, int]] = collections.Counter()

    def _hope(self, m: int, k: int) -> int:
        def known(k: int) -> bounds.Interval:
            return bounds.d_opt(n=m, k=k, q=self._q**self._width)

        if self._width == 1:
            return known(k).lower if self._q <= 4 else known(k).upper
        # An additive code seldom beats the linear codes of the next whole dimension by more than 1.
        return min(known(max(1, k // self._width)).upper, known(-(-k // self._width)).lower + 1)

    def _reach(self, code: StoredCode) -> np.ndarray:
        """Return ``code.distance_at`` for all lengths and dimensions."""
        m, k = self._lengths, self._dimensions
        return np.where((k > 0) & (k <= code.k), code.d - np.maximum(0, code.m - m - (code.k - k) // self._width), 0)

    def _gain(self, m: int, k: int, d: int) -> int:
        return int((self._reach(StoredCode(self._q, self._width, m, k, d, "", "")) > self._best).sum())

    def _choose(self) -> tuple[int, int, int] | None:
        """Return parameters that would better many entries, and that have seldom failed."""
        merits: dict[tuple[int, int, int], float] = {}
        for _ in range(_RIVALS):
            if not self.targets:
                break
            target = m, k, d = self.targets[index := self._rng.randrange(len(self.targets))]
            if gain := self._gain(m, k, d):
                # Most gain comes from a small step, and of the long codes only the most symmetric are found.
                rarity = 1 + 4 * (m >= len(self._best)) + 20 * (m >= len(self._best) + 8)
                rarity *= m if self._q**self._width > 4 or self._width > 1 else 1  # where hopes are often vain
                step = self._gain(m, k, d - 1 - (self._q**self._width == 2))
                merits[target] = gain**0.5 / (1 + step) ** 0.7 / rarity / (3 + self._failures[target])
            else:
                self.targets.pop(index)
        return max(merits, key=merits.__getitem__, default=None)

    def attempt(self) -> bool:
        if (target := self._choose()) is None:
            return False
        self._failures[target] += 1
        method = self._construction_x if self._width == 1 and self._rng.random() < 0.25 else self._invariant
        return method(*target)

    def _grower(self, m: int) -> tuple[Symmetry, Callable[..., np.ndarray]]:
        symmetry, whole = self._symmetries.draw(m, self._rng), in_each_row(self._simplex, m)

        def grow(k: int, d: int, ambient: np.ndarray = whole, start: np.ndarray = whole[:0]) -> np.ndarray:
            weight = d * self._q ** (self._width - 1)
            most = max([k, *(more for more in range(k, k + 4) if self._hopes.get((m, more), 0) >= d)])
            may_divide = self._q <= 4 and 2 * k <= whole.shape[1] and weight % {2: 4, 3: 3, 4: 2}[self._q] == 0
            return proposals.invariant_code(
                *(self._arithmetic, ambient, start, symmetry, self._clock),
                distance=weight,
                least=k,
                most=most,
                is_divisible=may_divide and not len(start) and self._rng.random() < 0.6,
                attempts=_ATTEMPTS,
                steps=_STEPS,
                seed=self._rng.getrandbits(64),
            )

        return symmetry, grow

    def _invariant(self, m: int, k: int, d: int) -> bool:
        symmetry, grow = self._grower(m)
        return self._keep(grow(k, d), d, symmetry.name() if self._width == 1 else "searched additive")

    def _construction_x(self, m: int, k: int, d: int) -> bool:
        """Give the words outside a subcode of distance d a tail, from a short code, that makes up their lack."""
        added, lack = self._rng.choice((1, 1, 2, 2, 3, 4)), self._rng.choice((1, 2, 2, 3, 4))
        plans = (best_vertical(self._q, 1, length, length - added) for length in range(added, 20))
        tail = next(plan for plan in plans if plan.guaranteed_distance >= lack)
        m -= tail.m
        if self._hopes.get((m, k - added), 0) < d or self._hopes.get((m, k), 0) < d - lack or d - lack < 2:
            return False
        _, grow = self._grower(m)
        if self._rng.random() < 0.5:
            inner = grow(k - added, d)
            outer = grow(k, d - lack, start=inner) if len(inner) else inner
        else:
            outer = grow(k, d - lack)
            inner = grow(len(outer) - added, d, ambient=outer) if len(outer) else outer
        if not len(inner) or not len(outer):
            return False
        rows = self._arithmetic.independent(inner, outer)[: len(inner) + added]
        tails = np.vstack([np.zeros((len(inner), tail.m), np.uint8), to_integers(tail.code().generator_matrix())])
        return self._keep(np.hstack([rows, tails[: len(rows)]]), d, "Construction X")

    def _keep(self, rows: np.ndarray, d: int, origin: str) -> bool:
        """Store a code if it is a gain and the engine proves its distance."""
        m, weight = rows.shape[1] // self._simplex.shape[1], d * self._q ** (self._width - 1)
        if not len(rows) or not self._gain(m, len(rows), d):
            return False
        if plain_search(rows, self._field, Stop(), target=weight, effort=_PROVING_EFFORT).lower < weight:
            self._failures[m, len(rows), d] += 100
            return False
        symbols = rows.reshape(len(rows), m, -1)[:, :, self._symbol_columns].reshape(len(rows), -1)
        generator = pack_matrix(self._arithmetic.echelon(symbols)[0], self._q)
        self._codes.append(StoredCode(self._q, self._width, m, len(rows), d, origin, generator))
        self._best = np.maximum(self._best, self._reach(self._codes[-1]))
        self._drop_needless_codes()
        store_codes(self._q, self._width, self._codes)
        if self._width == 1:
            self._construction_y1(rows, d)
        return True

    def _construction_y1(self, rows: np.ndarray, d: int) -> None:
        """Shorten on the support of a light word of the dual, which costs one dimension less than it has positions."""
        check = plain_search(self._arithmetic.kernel(rows), self._field, self._clock, effort=0.01).witness
        self._keep(self._arithmetic.shortened(rows, np.flatnonzero(check == 0)), d, "Construction Y1")

    def _drop_needless_codes(self) -> None:
        counts = sum(self._reach(code) == self._best for code in self._codes) + (self._classical == self._best)
        for code in list(self._codes):
            if (counts[is_best := self._reach(code) == self._best] > 1).all():
                self._codes.remove(code)
                counts -= is_best
