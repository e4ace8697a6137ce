"""Time the search for best codes, and refine the paper's examples. Run as ``python benchmarks/search.py [EFFORT]``.

Times are CPU seconds on one thread, and include building the best code and proving its distance. ``EFFORT`` is that
of the refinements.
"""

from __future__ import annotations

import sys
import time

from eii_sage import paper, search
from eii_sage._basics import Table

# The field, the shape, the local distance, the distance, and the paper's dimension.
REQUESTS = [(2, 5, 8, 2, 8, 22), (2, 5, 16, 6, 24, 19), (2, 16, 16, 2, 12, 205), (16, 256, 16, 2, 82, 3577)]
REFINED = ["Example 3", "Example 7 (a)", "Example 10", "Example 11"]


def searches() -> Table:
    rows = []
    for q, m, n, local_distance, distance, printed in REQUESTS:
        start = time.process_time()
        results = search.best_codes(q, m, n, distance=distance, local_distance=local_distance, threads=1)
        best = results[0]
        found = [best.code.dimension(), best.distance, results.exhausted_by]
        rows.append([q, f"{m} x {n}", local_distance, printed, *found, f"{time.process_time() - start:.1f}"])
    return Table(["q", "shape", "d0", "paper's k", "k", "d", "exhausted by", "seconds"], rows)


def refinements(effort: float) -> Table:
    rows = []
    for name in REFINED:
        code, start = paper.code(name), time.process_time()
        result = search.refine(code, effort=effort, threads=1)
        found = [result.distance, result.minimum_words, result.is_best, f"{time.process_time() - start:.1f}"]
        rows.append([name, code.designed_distance(), code.minimum_distance(), *found])
    return Table(["code", "designed", "as given", "refined", "lightest words", "proved best", "seconds"], rows)


if __name__ == "__main__":
    print(searches(), refinements(float(sys.argv[1]) if len(sys.argv) > 1 else 1), sep="\n\n")
