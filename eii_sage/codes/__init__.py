"""The vector u, additive vertical codes, and EII, EII-PC and EII-RS codes."""

from ..families import AdditiveCode, Block
from ._choose import eii_code
from ._eii import EIICode, LRCParameters
from ._levels import Level
from ._product import EIIProductCode, EIIReedSolomonCode
from ._u_vector import UVector

# isort: split
# For the other parts of the package only.
from ._arguments import as_eii_code, as_indices, as_product_code
from ._levels import as_code_list, require_field, require_nested
from ._u_vector import short_u

__all__ = [
    "AdditiveCode",
    "Block",
    "EIICode",
    "EIIProductCode",
    "EIIReedSolomonCode",
    "LRCParameters",
    "Level",
    "UVector",
    "eii_code",
]
