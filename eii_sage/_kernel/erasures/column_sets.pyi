from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

# It is called every few milliseconds with the estimated seconds of work so far, which are the same on every machine.
# A walk that it ends gives `None`, or `False` and what was found until then.
_GoesOn: TypeAlias = Callable[[float], bool]

LARGEST_ORDER: int

class ColumnSets:
    entry_seconds: float
    def __init__(self, rows: np.ndarray, characteristic: int, modulus: tuple[int, ...]) -> None: ...
    def count_by_walk(self, least: int, most: int, goes_on: _GoesOn) -> list[int] | None: ...
    def count_by_trellis(self, most: int, memory: int, goes_on: _GoesOn) -> list[int] | None: ...
    def circuits(
        self, size: int, leading: int, goes_on: _GoesOn, *, covers: bool, capacity: int
    ) -> tuple[bool, list[list[int]]]: ...
    def lightest_words(self, goes_on: _GoesOn) -> tuple[bool, list[list[int]]]: ...
    def failing_pattern(self, local_rows: int, sizes: Sequence[int], goes_on: _GoesOn) -> tuple[bool, list[int]]: ...
