"""Find the best EII codes and array codes of a shape, look them up in the atlas, and refine one code."""

from ._atlas import AtlasCell, atlas, atlas_cell
from ._audit import Audit, verify_atlas
from ._best import best_codes
from ._best_lrc import BestLRC, best_lrc
from ._constructed import ConstructedCode
from ._refine import Refinement, refine
from ._results import BestCode, SearchResults
from ._verdicts import Verdict

# isort: split
# For the other parts of the package only.
from ._making import improve_atlas, improve_components
from ._space import KINDS
from ._sweep import as_effort, open_sweep

__all__ = [
    "AtlasCell",
    "Audit",
    "BestCode",
    "BestLRC",
    "ConstructedCode",
    "Refinement",
    "SearchResults",
    "Verdict",
    "atlas",
    "atlas_cell",
    "best_codes",
    "best_lrc",
    "refine",
    "verify_atlas",
]
