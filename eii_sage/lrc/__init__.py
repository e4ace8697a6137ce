"""The locality of any linear code, and the standard codes with locality."""

from ._array_code import ArrayCode
from ._availability import Availability, availability
from ._groups import LocalGroup, local_groups
from ._locality import Locality, locality
from ._pyramid import PyramidCode, pyramid_code
from ._recoverability import Recoverability, is_maximally_recoverable
from ._tamo_barg import TamoBargCode, tamo_barg_code

# isort: split
# For the other parts of the package only.
from ._arguments import as_subspace, watched
from ._groups import groups_of

__all__ = [
    "ArrayCode",
    "Availability",
    "LocalGroup",
    "Locality",
    "PyramidCode",
    "Recoverability",
    "TamoBargCode",
    "availability",
    "is_maximally_recoverable",
    "local_groups",
    "locality",
    "pyramid_code",
    "tamo_barg_code",
]
