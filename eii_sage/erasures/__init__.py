"""What erasures cost: correctable patterns and their counts, averages, repairs, balanced parities and bursts."""

from ._averages import ErasureAverage, FailureCurve, average_correctable, failure_probabilities
from ._balance import balanced_parities, theorem_47_layout
from ._best_ordering import BestOrdering, best_ordering
from ._bursts import burst_bound, diagonal_ordering, longest_burst, row_wise_ordering
from ._figures import CountTooLongError, RepairCost, correctable_count, repair_cost
from ._rules import is_correctable

# isort: split
# For the other parts of the package only.
from ._averages import average_of, staged_mean
from ._bursts import as_sequence
from ._rules import affordable_trials

__all__ = [
    "BestOrdering",
    "CountTooLongError",
    "ErasureAverage",
    "FailureCurve",
    "RepairCost",
    "average_correctable",
    "balanced_parities",
    "best_ordering",
    "burst_bound",
    "correctable_count",
    "diagonal_ordering",
    "failure_probabilities",
    "is_correctable",
    "longest_burst",
    "repair_cost",
    "row_wise_ordering",
    "theorem_47_layout",
]
