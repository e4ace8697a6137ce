"""The theorems tried on a bare matrix, a file for each. A new one is a function with a line in ``THEOREMS``."""

from .._core.theorem import Theorem
from .bch_bound import bch_bound
from .extension_field import extension_field
from .peeling import peeling
from .reed_solomon import reed_solomon
from .reed_solomon_subcode import reed_solomon_subcode
from .symmetry import symmetry

THEOREMS: tuple[Theorem, ...] = (
    reed_solomon,
    bch_bound,
    symmetry,
    extension_field,
    reed_solomon_subcode,
    peeling,
)
