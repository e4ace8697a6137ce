"""Find the best EII codes of a shape, and the best bases and multipliers for one code."""

from ._best import best_codes
from ._refine import Refinement, refine
from ._results import BestCode, SearchResults

# isort: split
# For the other parts of the package only.
from ._space import KINDS

__all__ = ["BestCode", "Refinement", "SearchResults", "best_codes", "refine"]
