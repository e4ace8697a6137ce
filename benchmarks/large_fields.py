"""Time random codes of one shape over large fields beside GF(251) and GF(256), and then the storage codes.

Over a larger field a random code has a larger distance, so there is more to prove. Each shape is therefore timed to
the end, and also up to the distance that it has over GF(256). The ratios are to the slower of the two small fields.
"""

import statistics
import time

import corpus
import numpy as np

from eii_sage import distance_search
from eii_sage._basics import as_field, matrix_from_integers

SMALL, LARGE = (251, 256), (257, 4096, 65536, 2**31 - 1)
SHAPES = (14, 10), (16, 8), (20, 10), (24, 12), (28, 14), (30, 24), (36, 28), (60, 54), (30, 8), (60, 5), (200, 3)
STORAGE = "lrc_q256_105_96", "lrc_q65536_105_96", "vandermonde_q65536_30_24"


def timed(generator, **options):
    """Return the result, and the CPU seconds: the median of five runs if they are short."""
    seconds = []
    while not seconds or (len(seconds) < 5 and seconds[-1] < 0.1):
        started = time.process_time()
        result = distance_search(generator, threads=1, use_theorems=False, progress=False, **options)
        seconds.append(time.process_time() - started)
    return result, statistics.median(seconds)


def compare(n, k):
    rng = np.random.default_rng([n, k])
    codes = {q: matrix_from_integers(as_field(q), rng.integers(0, q, (k, n))) for q in SMALL + LARGE}
    whole = {q: timed(generator) for q, generator in codes.items()}
    baseline = max(whole[q][1] for q in SMALL)
    to_the_end = max(whole[q][1] for q in LARGE)
    to_the_same_bound = max(timed(codes[q], target=whole[256][0].upper)[1] for q in LARGE)
    cells = " | ".join(f"{1e3 * seconds:.1f} ({result})" for result, seconds in whole.values())
    print(f"| [{n}, {k}] | {cells} | {to_the_end / baseline:.1f} | {to_the_same_bound / baseline:.1f} |", flush=True)


def main():
    fields = " | ".join(f"GF({q}): ms (d)" for q in SMALL + LARGE)
    print(f"| shape | {fields} | worst ratio | to the same bound |\n{'|---' * (len(SMALL + LARGE) + 3)}|")
    for n, k in SHAPES:
        compare(n, k)
    print("\n| code | d | seconds |\n|---|---|---|")
    for name in STORAGE:
        result, seconds = timed(corpus.generator(name))
        print(f"| {name} | {result} | {seconds:.2g} |", flush=True)


if __name__ == "__main__":
    main()
