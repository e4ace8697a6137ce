"""CPU time of the bounds on long codes, and of reading Brouwer's tables beside GUAVA's own function."""

import random
import time

from eii_sage import bounds
from eii_sage._basics import libgap_with_guava


def milliseconds(function, cases):
    start = time.process_time()
    for case in cases:
        function(*case)
    return 1000 * (time.process_time() - start) / len(cases)


def main():
    for q, k in [(16, 3577), (16, 2000), (2, 3500)]:
        cost = milliseconds(
            lambda k, q: bounds.cadambe_mazumdar(m=256, n=16, k=k, d0=2, q=q, tables=False),
            [(k + step, q) for step in range(10)],
        )
        print(f"bound (2), 256 x 16 over GF({q}), k near {k}: {cost:.0f} ms")
    gap = libgap_with_guava()
    if gap is not None:
        generator = random.Random(0)
        cases = [(n, generator.randint(3, n - 3)) for n in range(100, 250, 5)]
        bounds.d_opt(n=24, k=8, q=2)
        ours = milliseconds(lambda n, k: bounds.d_opt(n=n, k=k, q=2), cases)
        theirs = milliseconds(lambda n, k: gap.BoundsMinimumDistance(n, k, 2), cases)
        print(f"d_opt with the tables: {ours:.2f} ms, {theirs / ours:.0f} times faster than BoundsMinimumDistance")


if __name__ == "__main__":
    main()
