"""Bounds on linear and locally recoverable codes, in exact integers.

Every argument is keyword-only. A quantity that is not always known comes as an :class:`Interval`, both of whose ends
are proved.
"""

from ._certificate import Certificate
from ._classical import (
    griesmer_distance,
    griesmer_length,
    plotkin_distance,
    singleton_distance,
    sphere_packing_distance,
)
from ._compare import BoundComparison, Comparison, compare
from ._dimension import DimensionBound, lrc_dimension
from ._interval import Interval
from ._locality import cadambe_mazumdar, lrc_singleton_distance
from ._optimal import d_opt, k_opt

# isort: split
# For the other parts of the package only.
from ._brouwer import LONGEST_TABULATED, table_bounds
from ._interval import as_distance
from ._parameters import as_linear_code
from ._shape import Shape, shape_of

__all__ = [
    "BoundComparison",
    "Certificate",
    "Comparison",
    "DimensionBound",
    "Interval",
    "cadambe_mazumdar",
    "compare",
    "d_opt",
    "griesmer_distance",
    "griesmer_length",
    "k_opt",
    "lrc_dimension",
    "lrc_singleton_distance",
    "plotkin_distance",
    "singleton_distance",
    "sphere_packing_distance",
]
