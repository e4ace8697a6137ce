"""The weights that a code can have, as far as their remainders tell."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Residues(NamedTuple):
    """Every weight is 0 or ``other`` modulo ``modulus``, for this reason."""

    modulus: int = 1
    other: int = 0
    reason: str = ""

    def rounded_up(self, weight: int) -> int:
        return weight + min(-weight % self.modulus, (self.other - weight) % self.modulus)

    def between(self, lower: int, goal: int) -> Sequence[int]:
        """Return the possible weights from ``lower`` to below ``goal``."""
        starts = (lower + (residue - lower) % self.modulus for residue in {0, self.other})
        classes = [range(start, goal, self.modulus) for start in starts]
        return sorted([*classes[0], *classes[1]]) if self.other else classes[0]
