"""Check the paper's theorems and optimality on a code, and conjectures on families of codes.

No check uses the theorem it checks.
"""

from ._checks import check_all
from ._families import every_u, random_codes
from ._identities import check_identities
from ._optimality import Optimality, optimality
from ._report import Check, CheckReport
from ._survey import Survey, find_counterexample, survey

# isort: split
# For the other parts of the package only.
from ._checks import combination_checks, powers_if_reed_solomon
from ._checks import dimension as check_dimension
from ._checks import direct_sum as check_direct_sum
from ._checks import distance_bound as check_distance_bound
from ._checks import kronecker_matrix as check_kronecker_matrix
from ._checks import transpose as check_transpose
from ._decoding import (
    corrects_what_is_promised,
    decode,
    error_row,
    promise_is_possible,
    promised_rows,
    second_level_corrects,
)
from ._definitions import (
    bare_distance,
    data_positions,
    encodes_systematically,
    encoding_stages,
    is_locally_recoverable,
    is_sum_of_levels,
    is_sum_of_products,
    is_systematic,
    random_word,
    rows_split_into_levels,
)
from ._distances import (
    has_designed_distance,
    meets_bound_2_with,
    obeys_bound_1,
    obeys_bound_2,
    obeys_corollary_16,
    obeys_lemma_17,
    obeys_lemma_21,
)
from ._families import random_matrix
from ._layouts import (
    corrects_every_burst,
    has_balanced_layout,
    has_invertible_corners,
    is_balanced_layout,
    is_cyclic,
    longest_one_way_burst,
    proof_layout_works,
)
from ._report import FAILS, status_of
from ._spaces import can_recover, is_kernel

__all__ = [
    "Check",
    "CheckReport",
    "Optimality",
    "Survey",
    "check_all",
    "check_identities",
    "every_u",
    "find_counterexample",
    "optimality",
    "random_codes",
    "survey",
]
