"""Extended Integrated Interleaved codes for SageMath, with exact minimum distances."""

from . import _basics  # noqa: F401  (it starts Sage, which must come before any of Sage's modules)

# isort: split
from . import bounds, erasures, families, io, lrc, paper, plots, search, verify
from .codes import AdditiveCode, EIICode, EIIProductCode, EIIReedSolomonCode, eii_code
from .distance import DistanceResult, distance_search, minimum_distance, minimum_weight_words, weight_distribution

__version__ = "0.1.0"

__all__ = [
    "AdditiveCode",
    "DistanceResult",
    "EIICode",
    "EIIProductCode",
    "EIIReedSolomonCode",
    "bounds",
    "distance_search",
    "eii_code",
    "erasures",
    "families",
    "io",
    "lrc",
    "minimum_distance",
    "minimum_weight_words",
    "paper",
    "plots",
    "search",
    "verify",
    "weight_distribution",
]
