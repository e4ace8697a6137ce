"""The statements on balanced parities and on bursts, as predicates. Each gives ``None`` where it does not apply."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from .. import erasures
from .._basics import Code, rank
from ..codes import EIIProductCode
from ._definitions import has_systematic_rows
from ._report import Check, status_of
from ._spaces import can_recover, picture, same_row_space


def corrects_every_burst(code: Code) -> bool:
    """Return whether a linear code recovers each n - k consecutive positions, also around the end."""
    checks = code.parity_check_matrix()
    count, n = checks.dimensions()
    return all(rank(checks.matrix_from_columns([(start + i) % n for i in range(count)])) == count for start in range(n))


def is_cyclic(code: Code) -> bool:
    """Return whether a shift by one position maps a linear code to itself."""
    generator, n = code.generator_matrix(), code.length()
    return same_row_space(generator, generator.matrix_from_columns([*range(1, n), 0])).holds


def has_invertible_corners(code: EIIProductCode) -> bool:
    """Return whether the first u_i columns of the checks of each C_i are independent."""
    checks = [part.parity_check_matrix() for part in code.horizontal_codes()]
    return all(rank(h.matrix_from_columns(range(h.nrows()))) == h.nrows() for h in checks)


def is_balanced_layout(code: EIIProductCode, positions: Sequence[tuple[int, int]]) -> bool:
    """Return whether the positions can hold all parities, and no row has two more of them than another."""
    counts = Counter(row for row, _ in positions)
    in_rows = [counts[row] for row in range(code.array_shape()[0])]
    is_complete = len(positions) == code.length() - code.dimension()
    return is_complete and max(in_rows) - min(in_rows) <= 1 and can_recover(code, positions)


def has_balanced_layout(code: EIIProductCode) -> bool:
    """Return whether some layout of the parities is balanced."""
    try:
        return is_balanced_layout(code, erasures.balanced_parities(code))
    except ValueError:
        return False


def proof_layout_works(code: EIIProductCode, *, mirrored: bool = False) -> Check | None:
    """Check the layout in the proof of Theorem 47 under its hypotheses, or that layout on the last columns."""
    if not has_systematic_rows(code) or not all(map(corrects_every_burst, code.vertical_codes())):
        return None
    n = code.array_shape()[1]
    layout = [(i, n - 1 - j if mirrored else j) for i, j in erasures.theorem_47_layout(code)]
    works = is_balanced_layout(code, layout)
    evidence = f"the positions {picture(code, layout)} {'can' if works else 'cannot'} be recovered from the others"
    return Check("Theorem 47", "the layout of the proof is correctable", status_of(works), evidence)


def longest_one_way_burst(code: EIIProductCode) -> int:
    """Return the longest burst, over all orderings, for the staged decoder on only the rows or on only the columns."""
    searches = (
        erasures.best_ordering(way, "Staged", time_limit=None, progress=False) for way in (code, code.transpose())
    )
    return max(search.length for search in searches)
