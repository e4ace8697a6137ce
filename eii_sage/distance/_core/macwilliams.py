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


def from_shortened_sizes(sizes: Sequence[int]) -> list[int]:
    """Return the distribution, where ``sizes[i]`` sums the words inside each set of i symbols."""
    n = len(sizes) - 1
    return [sum((-1) ** (w - i) * math.comb(n - i, w - i) * sizes[i] for i in range(w + 1)) for w in range(n + 1)]


def of_mds_code(space: Subspace) -> list[int]:
    n = space.length
    return from_shortened_sizes([math.comb(n, i) * space.q ** max(0, i - space.redundancy) for i in range(n + 1)])
