"""Find and verify automorphisms, hand them to the searches as a fact, and seek witnesses in fixed subcodes."""

from __future__ import annotations

from collections.abc import Iterator

from ..._core.theorem import Inquiry, Step
from .fixed_subcodes import seek_witnesses
from .group import Group
from .layouts import try_beyond_shifts, try_shifts
from .tanner_graph import try_graph_symmetries

# A search this short would gain less than planning with a group costs.
_LEAST_SECONDS = 3e-4


def symmetry(inquiry: Inquiry) -> Iterator[Step]:
    if inquiry.space.compiled is None or not inquiry.space.redundancy:
        return
    yield Step(_LEAST_SECONDS + 3e-9 * inquiry.space.rows.size)
    group = Group(inquiry)
    cycles = yield from try_shifts(group)
    if cycles is not None:
        yield from try_beyond_shifts(group, cycles)
        group.report()
    yield from try_graph_symmetries(group)
    if group.symmetry.generators:
        yield from seek_witnesses(inquiry, group)
