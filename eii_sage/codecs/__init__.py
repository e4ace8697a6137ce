"""Sage encoders and decoders for EII codes."""

from ._decoders import IterativeDecoder, RankDecoder, StagedDecoder
from ._encoders import DirectSumEncoder, SystematicEncoder
from ._steps import DecodingStep, DecodingSteps

# isort: split
# For the other parts of the package only.
from ._registry import DECODERS, ENCODERS

__all__ = [
    "DecodingStep",
    "DecodingSteps",
    "DirectSumEncoder",
    "IterativeDecoder",
    "RankDecoder",
    "StagedDecoder",
    "SystematicEncoder",
]
