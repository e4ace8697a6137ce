"""Component codes, nested chains of them, and the best ones for a given shape."""

from ._best_chains import best_chain, horizontal_chains
from ._catalog import VerticalDesign, best_vertical, mds_additive_code
from ._chain import Chain
from ._classical import hamming_code, parity_code, repetition_code, whole_space
from ._component import ComponentCode
from ._cyclic import bch_chain, bch_code, cyclic_code, cyclic_mds_chain
from ._griesmer import simplex_code
from ._mds import mds_code, reed_solomon_chain, reed_solomon_code
from ._sporadic import sporadic_code

# isort: split
# For the other parts of the package only.
from ._additive import AdditiveCode
from ._best_chains import COMPONENTS, as_components
from ._block import Block
from ._catalog import largest_additive_code, largest_additive_dimension
from ._classical import parity_chain
from ._component import as_component, as_matrix, spanned_by
from ._derived import SpannedCode
from ._extension import ExtensionBasis, extension_basis, extension_field, primitive_element, relative_degree
from ._linear_code import ExactLinearCode
from ._packing import pack_matrix, read_records, unpack_matrix, write_records
from ._stored import StoredChain, StoredCode, in_field, store_chains, store_codes, stored_chains, stored_codes

__all__ = [
    "Chain",
    "ComponentCode",
    "VerticalDesign",
    "bch_chain",
    "bch_code",
    "best_chain",
    "best_vertical",
    "cyclic_code",
    "cyclic_mds_chain",
    "hamming_code",
    "horizontal_chains",
    "mds_additive_code",
    "mds_code",
    "parity_code",
    "reed_solomon_chain",
    "reed_solomon_code",
    "repetition_code",
    "simplex_code",
    "sporadic_code",
    "whole_space",
]
