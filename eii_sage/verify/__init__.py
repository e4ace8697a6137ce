"""Check the paper's theorems on a code, and conjectures on families of codes. No check uses the theorem it checks."""

from ._checks import check_all
from ._families import every_u, random_codes
from ._identities import check_identities
from ._report import Check, CheckReport
from ._survey import Survey, find_counterexample, survey

# isort: split
# For the other parts of the package only.
from ._definitions import bare_distance
from ._families import random_matrix
from ._report import FAILS, status_of
from ._spaces import can_recover, is_kernel

__all__ = [
    "Check",
    "CheckReport",
    "Survey",
    "check_all",
    "check_identities",
    "every_u",
    "find_counterexample",
    "random_codes",
    "survey",
]
