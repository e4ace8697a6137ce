"""Time locality, groups, recoverability and exact counts on bare matrices. Run as ``python benchmarks/locality.py``.

The positions are permuted. Times are CPU seconds on one thread, and each search has eight seconds.
"""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Callable

import numpy as np

from eii_sage import erasures, lrc, paper
from eii_sage._basics import Code, Matrix, Table

LIMIT = 8
# Each code comes with the size of the erasure patterns to count.
CODES: dict[str, tuple[Callable[[], Code], int]] = {
    "Azure (12,2,2)": (lambda: lrc.pyramid_code(256, 12, 2, 2), 4),
    "pyramid (48,4,4) over GF(2^16)": (lambda: lrc.pyramid_code(2**16, 48, 4, 4, maximally_recoverable=False), 6),
    "Tamo-Barg [30,20] over GF(31)": (lambda: lrc.tamo_barg_code(31, 30, 20, 4), 9),
    "Tamo-Barg [60,44] over GF(2^16)": (lambda: lrc.tamo_barg_code(2**16, 60, 44, 4), 7),
    "Example 22": (lambda: paper.code("Example 22"), 9),
    "Table I row 13": (lambda: paper.code("Table I row 13"), 20),
    "Table I row 4": (lambda: paper.code("Table I row 4"), 8),
    "Example 25 (EII)": (lambda: paper.code("Example 25", "EII"), 13),
}


def groups(generator: Matrix) -> str:
    found = lrc.local_groups(generator, time_limit=LIMIT)
    kinds = Counter(f"[{len(group.positions)},{group.dimension},{group.distance}]" for group in found)
    return ", ".join(f"{count} x {kind}" for kind, count in kinds.items())


def count(generator: Matrix, size: int) -> str:
    try:
        return f"{float(erasures.correctable_count(generator, size, time_limit=LIMIT)):.4g} of size {size}"
    except erasures.CountTooLongError:
        return "too long"


def timed(call: Callable[..., object], *arguments: object, **options: object) -> str:
    start = time.process_time()
    answer = str(call(*arguments, **options)).split(":")[0]
    return f"{answer} ({time.process_time() - start:.2f} s)"


def main() -> None:
    rows = []
    for name, (build, size) in CODES.items():
        generator = build().generator_matrix()
        generator = generator[:, np.random.default_rng(0).permutation(generator.ncols()).tolist()]
        searches = (timed(call, generator, time_limit=LIMIT) for call in (lrc.locality, lrc.is_maximally_recoverable))
        rows.append([name, timed(groups, generator), *searches, timed(count, generator, size)])
    print(Table(["code", "groups", "locality", "maximally recoverable", "correctable"], rows).text(width=200))


if __name__ == "__main__":
    main()
