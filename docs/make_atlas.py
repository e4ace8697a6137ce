"""Write docs/atlas.md and its picture from the package's atlas. Run as ``python docs/make_atlas.py``."""

from __future__ import annotations

import collections
import itertools
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import BoundaryNorm
from matplotlib.figure import Figure

from eii_sage import paper, search
from eii_sage._basics import Table, write_atomically
from eii_sage.codes import short_u

LONGEST = 400
PICTURE = "atlas-gaps.png"
STEPS = (0, 1, 2, 3, 5, 9, 17)

PAGE = """# Atlas

The largest known dimensions of small array codes, and the bounds above them. A cell is for m rows of length n over
GF(q), with local distance at least d₀ and distance at least d. Of the {count} cells, {closed} are closed: no linear
code has a larger dimension, whatever its local codes.

`make atlas` writes this page from the package's data.

```pycon
>>> from eii_sage import search
>>> cell = search.atlas_cell(GF(2), 16, 16, distance=12)
>>> cell
{example!r}
>>> cell.code(), cell.eii_code()
({example_code!r}, {example_eii!r})

```

A look-up searches nothing. `cell.reason` explains the [bound](bounds.md), `search.atlas()` lists all cells, and
[`search.best_lrc`](searching.md) takes any other shape.

![For each cell, the gap from the best code to the bound, and from the best EII code to the best code]({picture})

## What it shows about EII codes

{findings}

## Tables

| entry | meaning |
|---|---|
| **8** | a code has this dimension, and it is optimal in dimension |
| 23–24 | a code has the first dimension, and none has more than the second |
| (10) | the best EII code found has only this dimension; without brackets, an EII code is as large as any |
| ? | no [EII code searched](searching.md) is larger by designed distance, but true distances were not exhausted |

{tables}

## Beside the paper

The paper's codes over these fields with n ≤ 16 and at most {longest} symbols, each with its true distance. The searches
were given the field, the shape, the local distance and that distance, and found a larger dimension for those below.
Where the paper leaves m or a component open, the code is that of `paper.code`. Rows have the same length and local
distance on both sides, but need not have the same dimension.

{comparison}

They found the paper's dimension for {ties}.

## Verifying and improving it

```console
$ eii-sage atlas --field 4 -m 5 -n 8                 # look up
$ eii-sage atlas --field 4 -m 5 -n 8 -d 12 --save code.json
$ eii-sage atlas --verify                            # or --verify --sample 50 --seed 1
$ eii-sage atlas --components 10                     # seconds for each kind of component
$ eii-sage atlas --improve 20 --field 3 --seed 7     # effort for each cell
```

`--verify`, or `search.verify_atlas()`, builds both codes of every cell, proves their dimensions, local distances and
distances from their matrices, and computes the bound again. It also proves every stored component. It exits with
status 1 if an entry fails. Without GUAVA, a bound that rests on Brouwer's tables is reported as undecided.

`--components` and `--improve` are the programs that made the data. They rewrite `families/stored_codes.json`,
`families/stored_chains.json` and `search/atlas.json` in place, after every gain, so run them in a source checkout. Some
cells name their vertical codes and do not hold them, so `--improve` must follow `--components`: it makes every missing
or failing cell anew. The shapes are listed in `search/_making/shapes.py`.

Each file is JSON with a `format`, a `version` and one record on each line. A matrix is the string
`height,width,mask,digits`: the hexadecimal mask marks columns that form an identity matrix, and the other entries, row
by row, are the base-q digits of one little-endian integer in Base64.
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
        if q <= 4 and n <= 16 and m * n <= LONGEST and code.u_vector()[0] > 0:
            shape = q, m, n, int(code.horizontal_codes()[0].minimum_distance())
            codes.append(Published(name, shape, int(code.dimension()), int(code.minimum_distance())))
    return codes


def entry(cell: search.AtlasCell | None) -> str:
    if cell is None:
        return ""
    best = f"**{cell.dimension}**" if cell.is_closed else f"{cell.dimension}–{cell.upper}"
    return best + f" ({cell.eii_dimension})" * (cell.eii_dimension < cell.dimension) + "?" * (not cell.eii_is_exhausted)


def markdown(header: list[str], rows: list[list[object]]) -> str:
    """The cells hold Markdown of their own, which ``Table`` would escape."""
    return "\n".join([Table(header, []).markdown(), *("| " + " | ".join(map(str, row)) + " |" for row in rows)])


def distances() -> list[int]:
    return sorted({cell.distance for cell in search.atlas()})


def grid(q: int) -> dict[tuple[int, int, int], list[search.AtlasCell | None]]:
    """Return the cells over a field by n, the local distance and m."""
    shapes = sorted({(cell.n, cell.local_distance, cell.m) for cell in search.atlas() if cell.q == q})
    return {
        (n, d0, m): [search.atlas_cell(q, m, n, distance=d, local_distance=d0) for d in distances()]
        for n, d0, m in shapes
    }


def tables(fields: list[int]) -> str:
    header = ["n", "d₀", "m", *(f"d = {d}" for d in distances())]
    rows = {q: [[*shape, *map(entry, cells)] for shape, cells in grid(q).items()] for q in fields}
    return "\n\n".join(f"### GF({q})\n\n{markdown(header, rows[q])}" for q in fields)


def draw(fields: list[int], path: Path) -> None:
    panels = {
        "bound − best code": lambda cell: cell.upper - cell.dimension,
        "best code − best EII code": lambda cell: cell.dimension - cell.eii_dimension,
    }
    figure = Figure(figsize=(11, 7.5), layout="constrained")
    norm = BoundaryNorm([*STEPS, 1000], len(STEPS))
    for half, (title, gap), colours in zip(figure.subfigures(1, 2), panels.items(), ("Oranges", "Blues"), strict=True):
        half.suptitle(title)
        shades = colormaps[colours].resampled(len(STEPS)).with_extremes(bad="0.7")
        for axes, q in zip(every := half.subplots(1, len(fields)), fields, strict=True):
            cells = grid(q)
            values = [[gap(cell) if cell else np.nan for cell in row] for row in cells.values()]
            image = axes.imshow(np.ma.masked_invalid(values), cmap=shades, norm=norm, aspect="auto")
            axes.set_title(f"GF({q})", fontsize=10)
            axes.set_xticks(range(len(distances())), distances(), fontsize=7)
            axes.set_yticks(range(len(cells)), [f"{m}×{n}, {d0}" for n, d0, m in cells], fontsize=7)
            axes.set_xlabel("d")
        every[0].set_ylabel("m × n, local distance")
        bar = half.colorbar(image, ax=every, location="bottom", shrink=0.8, label="dimensions")
        ranges = [f"{low}" if high == low + 1 else f"{low}–{high - 1}" for low, high in itertools.pairwise(STEPS)]
        bar.set_ticks([(low + high) / 2 for low, high in itertools.pairwise([*STEPS, 1000])], labels=[*ranges, "more"])
    figure.savefig(path, dpi=90, metadata={"Software": None})


def findings() -> str:
    cells = search.atlas()
    groups = {f"d = {d}": [cell for cell in cells if cell.distance == d] for d in distances()}
    groups["d₀ = 2"] = [cell for cell in cells if cell.local_distance == 2]
    groups["d₀ > 2"] = [cell for cell in cells if cell.local_distance > 2]
    rows = [
        [
            name,
            len(some),
            sum(cell.eii_dimension == cell.upper for cell in some),
            sum(cell.eii_dimension == cell.dimension < cell.upper for cell in some),
            sum(cell.eii_dimension < cell.dimension for cell in some),
            max(cell.dimension - cell.eii_dimension for cell in some),
        ]
        for name, some in (groups | {"all": cells}).items()
    ]
    header = ["cells", "number", "EII optimal in dimension", "EII best known, open", "EII beaten", "by at most"]
    beaten = [cell for cell in cells if cell.eii_dimension < cell.dimension]
    names = {"EII": "an EII code of another shape", "automorphism": "search under an automorphism"}
    methods = (cell.method.split(",")[0].split(" of order")[0] for cell in beaten)
    kinds = collections.Counter(names.get(method, method) for method in methods)
    share = sum(cell.eii_dimension for cell in cells) / sum(cell.dimension for cell in cells)
    return (
        f"{markdown(header, rows)}\n\n"
        "EII codes are at their best where the distance is a small multiple of the local distance. With one parity in\n"
        "each row and a larger distance, other codes are often larger, though they lack the staged decoder. Over all\n"
        f"cells, EII codes reach {share:.1%} of the best known dimensions. These methods beat them:\n\n"
        + markdown(["method", "cells"], [list(pair) for pair in kinds.most_common()])
    )


def comparison(published: list[Published]) -> dict[str, str]:
    rows, ties = [], []
    # The paper uses several codes more than once, and each is listed under its first name.
    for code in [code for i, code in enumerate(published) if all(code[1:] != other[1:] for other in published[:i])]:
        q, m, n, local_distance = code.shape
        request = {"distance": code.distance, "local_distance": local_distance, "progress": False}
        results, best = search.best_codes(q, m, n, count=1, **request), search.best_lrc(q, m, n, effort=0, **request)
        if results.stopped_by or best.stopped_by:
            raise KeyboardInterrupt
        eii, dimension = results[0], max(results[0].dimension, best.dimension)
        if eii.dimension < code.dimension:
            raise RuntimeError(f"the search fell short of {code.name}, which the page has no words for")
        if dimension == code.dimension:
            ties.append(code.name)
        else:
            theirs = [code.name, q, f"{m} × {n}", local_distance, code.distance, code.dimension]
            rows.append([*theirs, eii.dimension, f"`{short_u(eii.u)}`", dimension, best.upper])
    header = ["code", "q", "m × n", "d₀", "d", "its k", "EII k", "u", "any k", "bound"]
    return {"comparison": markdown(header, rows), "ties": _listed(ties)}


def _listed(names: list[str]) -> str:
    """Join names as in "Examples 20, 24 and Table I rows 8, 9"."""
    numbers: dict[str, list[str]] = {}
    for kind, _, number in (name.rpartition(" ") for name in names):
        numbers.setdefault(kind, []).append(number)
    return " and ".join(f"{kind}{'s' * (len(each) > 1)} {', '.join(each)}" for kind, each in numbers.items())


def main() -> None:
    cells, example = search.atlas(), search.atlas_cell(2, 16, 16, distance=12)
    fields = sorted({cell.q for cell in cells})
    page = PAGE.format(
        count=len(cells),
        closed=sum(cell.is_closed for cell in cells),
        example=example,
        example_code=example.code(),
        example_eii=example.eii_code(),
        picture=PICTURE,
        findings=findings(),
        tables=tables(fields),
        longest=LONGEST,
        **comparison(published_codes()),
    )
    draw(fields, Path(__file__).with_name(PICTURE))
    write_atomically(Path(__file__).with_name("atlas.md"), page)


if __name__ == "__main__":
    main()
