"""The codes of the paper, and its claims checked by computation.

The paper is Mario Blaum, "Extended Integrated Interleaved Codes over any Field with Applications to Locally
Recoverable Codes".
"""

from ._check import check, claims
from ._claim import Claim, Finding
from ._codes import choices, code, code_names
from ._constructions import lemma17_code, lemma19_code, lemma21_code, rival_code
from ._report import Report

# isort: split
# For the other parts of the package only.
from ._codes import code_name

__all__ = [
    "Claim",
    "Finding",
    "Report",
    "check",
    "choices",
    "claims",
    "code",
    "code_names",
    "lemma17_code",
    "lemma19_code",
    "lemma21_code",
    "rival_code",
]
