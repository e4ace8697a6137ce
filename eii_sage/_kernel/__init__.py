"""The compiled loops: arrays in, arrays out, GIL released. Nothing here imports or links Sage."""

from ._collector import confine_collector
from .distance import search
from .erasures.patterns import LARGEST_PRIME, MOST_CELLS_TO_EXHAUST, Tester
