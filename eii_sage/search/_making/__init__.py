"""The programs that make the package's data: its stored codes and chains, and the atlas. They write in place."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator

from ..._basics import Stop, progress_bar
from .._atlas import Key, cells
from .._audit import audit_cell
from .._sweep import Sweep
from . import chains, codes, shapes


def improve_components(seconds: float, seed: int) -> Iterator[str]:
    """Search for this long on each alphabet and on each length of a chain, and yield what was gained."""
    rng = random.Random(seed)
    with progress_bar(None) as bar:
        for q, width in codes.LONGEST:
            if gains := codes.improve_codes(q, width, Stop(seconds), rng, bar):
                yield f"{gains} better codes over GF({q})^{width}"
        for q, n in ((q, n) for q, lengths in chains.LENGTHS.items() for n in lengths):
            if chains.improve_chains(q, n, Stop(seconds), rng, bar):
                yield f"better chains of length {n} over GF({q})"


def improve_atlas(is_wanted: Callable[[Key], bool], sweep: Sweep, effort: float, seed: int) -> Iterator[str]:
    """Make the wanted cells that are missing or fail their audit, search on in all, and yield those that change."""
    with sweep.until_stopped():
        for key in filter(is_wanted, shapes.keys()):
            sweep.check_clock()
            if (before := cells().get(key)) and audit_cell(before).status == "fails":
                del cells()[key]
            shapes.search_eii(key, sweep)
            shapes.search_any(key, sweep, 0, seed)
            shapes.renew_bound(key)
            if effort:
                shapes.search_any(key, sweep, effort, seed)
            if cells()[key] != before:
                yield repr(cells()[key])
