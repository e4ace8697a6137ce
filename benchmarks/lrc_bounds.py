"""How sharp and how quick the bound on the dimension is, over the cells of the atlas, and what it says of Table I."""

import argparse
import statistics
import time
from collections import defaultdict

from eii_sage import bounds, paper, search, verify
from eii_sage._basics import Table


def cadambe_mazumdar(q, n, d0, m, d):
    rows = bounds.k_opt(n=n, d=d0, q=q).upper
    return min(m * rows, *(j * rows + bounds.k_opt(n=(m - j) * n, d=d, q=q).upper for j in range(m)))


def measure(cell, effort):
    shape = {"q": cell.q, "n": cell.n, "d0": cell.local_distance, "m": cell.m, "d": cell.distance}
    start = time.process_time()
    bound = bounds.lrc_dimension(**shape, effort=effort)
    seconds, plain = time.process_time() - start, cadambe_mazumdar(**shape)
    if bound.upper < cell.dimension:
        raise SystemExit(f"the bound {bound.upper} is below the code of {cell}")
    return plain == cell.dimension, bound.upper == cell.dimension, bound.upper < plain, bound.skipped_programme, seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--effort", type=int, default=1)
    effort, by_field = parser.parse_args().effort, defaultdict(list)
    for q in 2, 3, 4:
        bounds.d_opt(n=40, k=12, q=q), bounds.lrc_dimension(m=9, n=3, d0=2, d=7, q=q)  # loads the tables and HiGHS
    for cell in search.atlas():
        by_field[cell.q].append(measure(cell, effort))
    rows = []
    for q, results in sorted(by_field.items()):
        *counts, seconds = zip(*results, strict=True)
        rows.append([q, len(results), *map(sum, counts), f"{statistics.median(seconds):.3f}", f"{max(seconds):.2f}"])
    header = ["q", "cells", "closed by (2)", "closed", "sharper than (2)", "programme skipped", "median s", "most s"]
    print(Table(header, rows).text(), end="\n\n")
    found = {row: verify.optimality(paper.code(f"Table I row {row}"), effort=0) for row in range(13, 21)}
    rows = [(row, each.distance_text, each.dimension_text) for row, each in found.items()]
    print(Table(["row of Table I", "distance", "dimension"], rows).text())


if __name__ == "__main__":
    main()
