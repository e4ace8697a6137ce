"""The compiled loops: arrays in, arrays out, GIL released. Nothing here imports or links Sage."""

from .construction import proposals
from .distance import groups, search, tree, wide
from .erasures.column_sets import LARGEST_ORDER, ColumnSets
from .erasures.patterns import LARGEST_PRIME, MOST_CELLS_TO_EXHAUST, Tester

# The objects of these modules never change once they are made, so threads may share them and workers keep them.
DISTANCE_KERNELS = f"{__name__}.distance."
