"""How good the components and the atlas are, and how ``best_lrc`` keeps a time limit outside the atlas."""

from __future__ import annotations

import math
import time

from eii_sage import families, search
from eii_sage._basics import Table
from eii_sage.bounds import table_bounds

# (q, m, n, local distance, distance)
OUTSIDE = [
    (2, 7, 9, 2, 10),
    (3, 7, 6, 2, 9),
    (4, 11, 7, 3, 14),
    (2, 30, 16, 2, 14),
    (8, 6, 7, 2, 12),
    (16, 20, 15, 3, 30),
]
LIMIT = 3.0


def components() -> Table:
    rows = []
    for q, longest in ((2, 40), (3, 30), (4, 40)):
        cases = [(m, k) for m in range(4, longest + 1) for k in range(1, m)]
        if table_bounds(7, 3, q) is not None:
            counts = [
                sum(
                    families.best_vertical(q, 1, m, m - k, components=name).guaranteed_distance
                    >= table_bounds(m, k, q)[0]
                    for m, k in cases
                )
                for name in ("classical", "all")
            ]
            rows.append([q, f"4 to {longest}", len(cases), *counts])
    return Table(["q", "m", "cases", "classical reach Brouwer's tables", "all components do"], rows)


def atlas() -> Table:
    def is_core(cell: search.AtlasCell) -> bool:
        return cell.n in {2: (3, 4, 7, 8, 12, 15, 16), 4: (4, 5, 8, 16)}.get(cell.q, ())

    groups = {f"GF({q})": [cell for cell in search.atlas() if cell.q == q] for q in (2, 3, 4)}
    groups["GF(2) without n = 5, 6, 9, 10 and GF(4) without n = 6, 9, 10"] = list(filter(is_core, search.atlas()))
    names = ("is_closed", "eii_dimension", "dimension", "upper")
    rows = [
        [group, len(cells), *(sum(getattr(cell, name) for cell in cells) for name in names)]
        for group, cells in (groups | {"all": search.atlas()}).items()
    ]
    return Table(["cells", "number", "closed", "sum of EII k", "sum of k", "sum of bounds"], rows)


def time_limits() -> Table:
    rows = []
    for q, m, n, local_distance, distance in OUTSIDE:
        request = {"distance": distance, "local_distance": local_distance, "time_limit": LIMIT, "progress": False}
        start = time.perf_counter()
        best = search.best_lrc(q, m, n, effort=math.inf, **request)
        assert best.distance.lower >= distance
        share = (time.perf_counter() - start) / LIMIT
        eii = search.best_codes(q, m, n, count=1, **request)[0].dimension
        rows.append(
            [q, f"{m} x {n}", local_distance, distance, eii, best.dimension, best.upper, f"{share:.2f}", best.method]
        )
    return Table(["q", "shape", "d0", "d", "best_codes", "best_lrc", "bound", "time / limit", "method"], rows)


if __name__ == "__main__":
    for table in (components, atlas, time_limits):
        print(table().text(), end="\n\n", flush=True)
