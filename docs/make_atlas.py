"""Write docs/atlas.md. Run as ``python docs/make_atlas.py``; it takes a few minutes, and always gives the same page."""

from __future__ import annotations

import functools
from pathlib import Path
from typing import NamedTuple

from eii_sage import paper, search
from eii_sage._basics import Table, progress_bar, write_atomically
from eii_sage.codes._u_vector import short_u

LONGEST = 400
HEIGHTS = (5, 8, 16)
DISTANCES = (4, 6, 8, 12, 16, 24)
# For each field, the row lengths with their local distances.
ROWS = {
    2: [(3, 2), (4, 2), (7, 3), (8, 2), (8, 4), (12, 2), (15, 3), (16, 2), (16, 6)],
    4: [(4, 2), (5, 2), (5, 4), (8, 2), (16, 2)],
}

PAGE = """# Atlas

The best codes that `search.best_codes` finds over GF(2) and GF(4) for rows of up to 16 symbols. This page is written by
`make atlas`.

A cell is the largest dimension found for m rows of length n, local distance at least d₀, and distance at least d.
`eii-sage search --field 2 -m 5 -n 8 --local-distance 2 -d 8` gives a cell's u and components.

| mark | meaning |
|---|---|
| \\* | the code's distance meets the Cadambe–Mazumdar bound (2) |
| **bold** | it beats a code of the paper with the same field, shape and local distance |
| ? | no code of the [search space](searching.md) is better by designed distance; true distances were not exhausted |

In a cell without a question mark, no code of the search space is better by true distance.

## GF(2)

{binary}

## GF(4)

{quaternary}

## Beside the paper

The paper's codes over these fields with n ≤ 16 and at most {longest} symbols, each with its true distance. The search
was given the field, the shape, the local distance and that distance, and found a larger dimension for those below.
Where the paper leaves m or a component open, the code is that of `paper.code`. Rows have the same length and local
distance on both sides, but need not have the same dimension.

{comparison}

It found the paper's dimension for {ties}.
"""


class Published(NamedTuple):
    name: str
    shape: tuple[int, int, int, int]  # q, m, n and the local distance
    dimension: int
    distance: int


def published_codes() -> list[Published]:
    codes = []
    for name in paper.code_names():
        code = paper.code(name)
        q, (m, n) = int(code.base_ring().order()), code.array_shape()
        if q in ROWS and n <= 16 and m * n <= LONGEST and code.u_vector()[0] > 0:
            shape = q, m, n, int(code.horizontal_codes()[0].minimum_distance())
            codes.append(Published(name, shape, int(code.dimension()), int(code.minimum_distance())))
    return codes


@functools.cache
def best(shape: tuple[int, int, int, int], distance: int) -> search.SearchResults | None:
    q, m, n, local_distance = shape
    if distance > m * n:
        return None
    results = search.best_codes(q, m, n, distance=distance, local_distance=local_distance, count=1, progress=False)
    if results.stopped_by:
        raise KeyboardInterrupt
    return results


def cell(results: search.SearchResults | None, rivals: list[Published]) -> str:
    if results is None:
        return ""
    row = results[0]
    ours = row.dimension, int(row.distance.lower)
    beats = any(
        ours[0] >= rival.dimension and ours[1] >= rival.distance and ours != (rival.dimension, rival.distance)
        for rival in rivals
    )
    marks = "\\*" * bool(row.is_optimal) + "?" * (results.exhausted_by != "true distance")
    return (f"**{row.dimension}**" if beats else str(row.dimension)) + marks


def markdown(header: list[str], rows: list[list[object]]) -> str:
    """The cells hold Markdown of their own, which ``Table`` would escape."""
    return "\n".join([Table(header, []).markdown(), *("| " + " | ".join(map(str, row)) + " |" for row in rows)])


def grid(q: int, published: list[Published]) -> str:
    shapes = [(q, m, n, local_distance) for n, local_distance in ROWS[q] for m in HEIGHTS]
    rows = []
    with progress_bar(None, total=len(shapes), description=f"GF({q})") as bar:
        for shape in shapes:
            rivals = [code for code in published if code.shape == shape]
            rows.append([shape[2], shape[3], shape[1], *(cell(best(shape, d), rivals) for d in DISTANCES)])
            bar.update()
    return markdown(["n", "d₀", "m", *(f"d = {d}" for d in DISTANCES)], rows)


def comparison(published: list[Published]) -> dict[str, str]:
    rows, ties = [], []
    # The paper uses several codes more than once, and each is listed under its first name.
    for code in [code for i, code in enumerate(published) if all(code[1:] != other[1:] for other in published[:i])]:
        (q, m, n, local_distance), results = code.shape, best(code.shape, code.distance)
        assert results is not None
        if results[0].dimension < code.dimension:
            raise RuntimeError(f"the search fell short of {code.name}, which the page has no words for")
        if results[0].dimension == code.dimension:
            ties.append(code.name)
        else:
            theirs = [code.name, q, f"{m} × {n}", local_distance, code.distance, code.dimension]
            rows.append([*theirs, cell(results, [code]), f"`{short_u(results[0].u)}`"])
    header = ["code", "q", "m × n", "d₀", "d", "its k", "k found", "u"]
    return {"comparison": markdown(header, rows), "ties": _listed(ties)}


def _listed(names: list[str]) -> str:
    """Join names as in "Examples 20, 24 and Table I rows 8, 9"."""
    numbers: dict[str, list[str]] = {}
    for kind, _, number in (name.rpartition(" ") for name in names):
        numbers.setdefault(kind, []).append(number)
    return " and ".join(f"{kind}{'s' * (len(each) > 1)} {', '.join(each)}" for kind, each in numbers.items())


def main() -> None:
    published = published_codes()
    tables = {"binary": grid(2, published), "quaternary": grid(4, published), **comparison(published)}
    write_atomically(Path(__file__).with_name("atlas.md"), PAGE.format(longest=LONGEST, **tables))


if __name__ == "__main__":
    main()
