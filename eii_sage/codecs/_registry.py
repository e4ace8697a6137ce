"""The names under which the package's codes offer their encoders and decoders."""

from ._base import PackageDecoder
from ._bounded_distance import BoundedDistanceDecoder, RankDecoder
from ._decoders import IterativeDecoder, StagedDecoder
from ._encoders import DirectSumEncoder, SystematicEncoder
from ._from_sage import (
    ExtendedMatrixEncoder,
    GeneratorMatrixEncoder,
    InformationSetDecoder,
    NearestNeighborDecoder,
    PuncturedMatrixEncoder,
    SyndromeDecoder,
    SystematicMatrixEncoder,
)
from ._through_original import ExtendedDecoder, PuncturedDecoder

# A code gets the first of these, and the one that it names as its default.
ENCODERS: dict[str, type] = {
    "Systematic": SystematicMatrixEncoder,
    "GeneratorMatrix": GeneratorMatrixEncoder,
    "PuncturedMatrix": PuncturedMatrixEncoder,
    "ExtendedMatrix": ExtendedMatrixEncoder,
}
EII_ENCODERS: dict[str, type] = {"Systematic": SystematicEncoder, "DirectSum": DirectSumEncoder}

DECODERS: dict[str, type[PackageDecoder]] = {
    "Staged": StagedDecoder,
    "Iterative": IterativeDecoder,
    "Rank": RankDecoder,
}
# Sage's own PuncturedCode takes the first decoder of errors and erasures, and trusts it up to half the distance.
ALL_DECODERS: dict[str, type[PackageDecoder]] = {
    "BoundedDistance": BoundedDistanceDecoder,
    **DECODERS,
    "OriginalCode": PuncturedDecoder,
    "OriginalDecoder": ExtendedDecoder,
    "Syndrome": SyndromeDecoder,
    "NearestNeighbor": NearestNeighborDecoder,
    "InformationSet": InformationSetDecoder,
}
