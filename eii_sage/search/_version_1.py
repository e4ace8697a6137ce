"""Read the sweeps' checkpoints of format version 1. The digests here are part of that format."""

from __future__ import annotations

import hashlib

from ..codes import AdditiveCode
from ._judge import Judge
from ._space import Design, Level, Space
from ._sweep import Sweep, Task, Version1


def short_digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:32]


def read_search(space: Space, sweep: Sweep, distance: int | None, dimension: int | None, effort: float) -> Version1:
    """Such a file names designs among the classical components."""
    old = Space(
        space.field,
        space.m,
        space.n,
        space.local_distance,
        space.kind,
        space.own_chains,
        space.own_vertical,
        "classical",
    )
    *shape, own = old.identity()
    facts = [
        (*shape, distance, dimension, effort),
        own,
        [(menu.chain.name(), menu.row_distances.tolist()) for menu in old.menus],
        [menu.verticals.distances.tolist() for menu in old.menus[:: len(old.chains)]],
    ]
    judge = Judge(old, sweep, effort)
    # The chain through a user's vertical code depends on its parity-check matrix, which the file does not record.
    is_certain = all(isinstance(code, AdditiveCode) or code.base_ring() is not old.field for code in old.own_vertical)

    def task(name: str) -> Task | None:
        key, target = name.split()
        menu, levels = key.split(":")
        design = Design(int(menu), tuple(Level(*map(int, level.split(","))) for level in levels.split(";")))
        is_general = not old.menus[design.menu].verticals.is_product
        return judge.trial(design, int(target)) if is_certain or is_general else None

    return Version1(hashlib.sha256(repr(facts).encode()).hexdigest(), task)
