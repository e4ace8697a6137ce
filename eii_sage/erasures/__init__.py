"""What erasures cost: correctable patterns, averages, balanced parities and bursts."""

from ._averages import ErasureAverage, FailureCurve, average_correctable, failure_probabilities
from ._balance import balanced_parities, theorem_47_layout
from ._best_ordering import BestOrdering, best_ordering
from ._bursts import burst_bound, diagonal_ordering, longest_burst, row_wise_ordering
from ._rules import is_correctable

# isort: split
# For the other parts of the package only.
from ._averages import staged_mean
from ._bursts import as_sequence

__all__ = [
    "BestOrdering",
    "ErasureAverage",
    "FailureCurve",
    "average_correctable",
    "balanced_parities",
    "best_ordering",
    "burst_bound",
    "diagonal_ordering",
    "failure_probabilities",
    "is_correctable",
    "longest_burst",
    "row_wise_ordering",
    "theorem_47_layout",
]
