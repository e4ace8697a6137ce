"""Sage encoders and decoders for EII codes, and decoders for any linear code."""

from ._bounded_distance import BoundedDistanceDecoder, RankDecoder
from ._decoders import IterativeDecoder, StagedDecoder
from ._encoders import DirectSumEncoder, SystematicEncoder
from ._steps import DecodingStep, DecodingSteps

# isort: split
# For the other parts of the package only.
from ._registry import ALL_DECODERS, DECODERS, EII_ENCODERS, ENCODERS

__all__ = [
    "BoundedDistanceDecoder",
    "DecodingStep",
    "DecodingSteps",
    "DirectSumEncoder",
    "IterativeDecoder",
    "RankDecoder",
    "StagedDecoder",
    "SystematicEncoder",
]
