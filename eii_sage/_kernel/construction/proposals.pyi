from collections.abc import Sequence
from typing import Protocol

import numpy as np

LARGEST_TABLE: int
LARGEST_GREEDY_DISTANCE: int

class _Stop(Protocol):
    flag: bytearray
    def seconds_left(self) -> float: ...

class _Symmetry(Protocol):
    @property
    def images(self) -> Sequence[int]: ...
    @property
    def scalars(self) -> Sequence[int]: ...
    @property
    def order(self) -> int: ...
    @property
    def factors(self) -> Sequence[Sequence[int]]: ...

def longest_invariant_code(q: int) -> int: ...
def invariant_code(
    arithmetic: tuple[np.ndarray, np.ndarray],
    ambient: np.ndarray,
    start: np.ndarray,
    symmetry: _Symmetry,
    stop: _Stop,
    *,
    distance: int,
    least: int,
    most: int,
    is_divisible: bool,
    attempts: int,
    steps: float,
    seed: int,
) -> np.ndarray: ...
def greedy_checks(
    arithmetic: tuple[np.ndarray, np.ndarray],
    local_checks: np.ndarray,
    stop: _Stop,
    *,
    m: int,
    distance: int,
    fewest: int,
    most: int,
    steps: float,
    seed: int,
) -> np.ndarray | None: ...
