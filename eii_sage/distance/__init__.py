"""Minimum distance and weights of any linear code, with a witness and a proof."""

from ._entry.distance import distance_search, minimum_distance
from ._entry.weights import minimum_weight_words, weight_distribution
from ._result import DistanceResult

# isort: split
# For the other parts of the package only.
from ._core.subspace import Subspace
from ._entry.distance import open_resources, search
from ._entry.hints import Hints
from ._entry.in_unit import PlainField, plain_count, plain_search
from ._locality.disjoint_sets import disjoint_repair_sets
from ._locality.groups import Group, find_local_groups, measure_group
from ._locality.repair_sets import RepairSearch
from ._locality.walks import Watch, column_sets, entry_seconds
from ._methods import METHOD_NAMES
from ._running.runner import DEFAULT_MEMORY_LIMIT

__all__ = ["DistanceResult", "distance_search", "minimum_distance", "minimum_weight_words", "weight_distribution"]
