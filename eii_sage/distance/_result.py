"""What a distance search returns."""

from __future__ import annotations

import html
from dataclasses import dataclass

from sage.rings.integer import Integer

from .._basics import ProvedRange, Vector


@dataclass(frozen=True, repr=False, eq=False)
class DistanceResult(ProvedRange):
    """A minimum distance, or the interval that is proved to hold it.

    EXAMPLES::

        >>> from eii_sage import distance_search
        >>> result = distance_search(codes.HammingCode(GF(2), 3))
        >>> result, result.is_exact, result.witness.hamming_weight()
        (3, True, 3)
    """

    lower: Integer
    """No non-zero codeword is lighter than this."""
    upper: Integer
    """The weight of the witness."""
    witness: Vector
    """A codeword of weight ``upper``."""
    proof: tuple[str, ...]
    """How both ends are known, one sentence a step."""

    def _latex_(self) -> str:
        return f"d = {self.upper}" if self.is_exact else rf"{self.lower} \le d \le {self.upper}"

    def _repr_html_(self) -> str:
        claim = f"d = {self.upper}" if self.is_exact else f"{self.lower} ≤ d ≤ {self.upper}"
        steps = "".join(f"<li>{html.escape(step)}</li>" for step in self.proof)
        return f"<p><strong>{claim}</strong></p><ol>{steps}</ol>"
