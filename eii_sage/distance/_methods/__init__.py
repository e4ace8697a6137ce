"""The exhaustive searches, a file for each. A new one is a :class:`Method` with a line in ``METHODS``."""

from .._core.method import Method
from .brouwer_zimmermann import BrouwerZimmermann
from .columns import Columns
from .dual import Dual
from .enumeration import Enumeration
from .few_rows import FewRows
from .groups import Groups
from .hyperplanes import Hyperplanes
from .rotations import Rotations
from .tree_search import TreeSearch

METHODS: tuple[type[Method], ...] = (
    BrouwerZimmermann,
    Enumeration,
    Dual,
    Columns,
    Hyperplanes,
    FewRows,
    TreeSearch,
    Rotations,
    Groups,
)

LISTING_METHODS = tuple(method for method in METHODS if method.lists_words and not method.uses_theorems)
METHOD_NAMES = tuple(method.name for method in METHODS if not method.uses_theorems)
