"""Pictures of codes, words, decoders and bounds.

Each function returns a matplotlib ``Figure``. It shows once as the last value of a notebook cell, and has ``show()``
and ``savefig(path)``. matplotlib is imported when the first picture is drawn.
"""

from ._arrays import burst_ordering, erasure_pattern, layout, word
from ._charts import distance_bounds, failure_curves
from ._decoding import decoding_steps
from ._kronecker import kronecker_matrix
from ._locality import local_groups

__all__ = [
    "burst_ordering",
    "decoding_steps",
    "distance_bounds",
    "erasure_pattern",
    "failure_curves",
    "kronecker_matrix",
    "layout",
    "local_groups",
    "word",
]
