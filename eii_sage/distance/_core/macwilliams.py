"""Weight distributions from other counts, in exact integers."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from .subspace import Subspace


def with_multiples(space: Subspace, counts: Sequence[int]) -> list[int]:
    """Return the distribution, from counts of one word for each set of scalar multiples."""
    return [1] + [(space.q - 1) * counts[weight] if counts else 0 for weight in range(1, space.length + 1)]


def from_dual(space: Subspace, dual_counts: Sequence[int]) -> Iterator[int]:
    """Yield the number of words of weight 0, 1, …, from the dual's counts up to scalar multiples."""
    n, alphabet, size = space.length, space.alphabet, space.q**space.redundancy
    dual = [(weight, count) for weight, count in enumerate(with_multiples(space, dual_counts)) if count]
    if sum(count for _, count in dual) != size:
        raise RuntimeError("internal error: the dual code's words were not each counted once")
    # Krawtchouk polynomials at the dual's weights, by their three-term recurrence.
    before, now = [0] * len(dual), [1] * len(dual)
    for j in range(n + 1):
        number, remainder = divmod(sum(value * count for value, (_, count) in zip(now, dual, strict=True)), size)
        if remainder or number < 0:
            raise RuntimeError("internal error: the dual code's weights break the MacWilliams identities")
        yield number
        before, now = (
            now,
            [
                (((n - j) * (alphabet - 1) + j - alphabet * x) * value - (alphabet - 1) * (n - j + 1) * earlier)
                // (j + 1)
                for (x, _), value, earlier in zip(dual, now, before, strict=True)
            ],
        )


def from_dual_seconds(space: Subspace) -> float:
    """Estimate all of :func:`from_dual`."""
    weights = min(space.length, space.q ** min(space.redundancy, 64)) + 1
    return space.length * weights * (5e-7 + 4e-10 * space.length * math.log2(space.alphabet))


def of_mds_code(space: Subspace) -> list[int]:
    """Return the distribution of an MDS code, where C(n, w) (q - 1) S(w) words weigh w, by a recurrence for S."""
    n, q, distance = space.length, space.q, space.redundancy + 1
    counts = [1] + [0] * space.redundancy
    supports, alternating_sum, term = math.comb(n, distance), 1, 1
    for w in range(distance, n + 1):
        counts.append(supports * (q - 1) * alternating_sum)
        # The term is ±C(w - 1, d - 1), and the sum takes ∓C(w - 1, d - 2).
        alternating_sum = (q - 1) * alternating_sum - term * (distance - 1) // (w - distance + 1)
        supports, term = supports * (n - w) // (w + 1), -term * w // (w - distance + 1)
    return counts


def of_mds_code_seconds(space: Subspace) -> float:
    return space.dimension * (1e-6 + 1e-12 * space.length * space.dimension * math.log2(space.q))
