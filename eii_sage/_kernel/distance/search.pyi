from collections.abc import Iterable, Sequence
from typing import Protocol

import numpy as np

class _Stop(Protocol):
    flag: bytearray
    def seconds_left(self) -> float: ...

# Whatever takes a `stop`, but for `Job.run`, raises TimeoutError when it is stopped.

def available_vector_paths() -> list[str]: ...
def digit_bits(characteristic: int) -> int: ...

class Matrix:
    characteristic: int
    modulus: tuple[int, ...]
    order: int
    symbol_size: int
    rows: int
    symbols: int
    def __init__(
        self, entries: np.ndarray, characteristic: int, modulus: tuple[int, ...], symbol_size: int
    ) -> None: ...
    def entries(self) -> np.ndarray: ...
    def pivots(self, symbols: Iterable[int], stop: _Stop | None = None) -> list[int]: ...
    def echelon_form(self, symbols: Iterable[int], stop: _Stop | None = None) -> tuple[np.ndarray, list[int]]: ...
    def dual(self, stop: _Stop | None = None) -> Matrix: ...

class InformationSet:
    matrix: Matrix
    def __init__(self, matrix: Matrix, order: Iterable[int], stop: _Stop | None = None) -> None: ...

class Job:
    tiles: int
    layout: int
    def advance(self, first: int, seconds: float) -> int: ...
    def seconds_before(self, last: int) -> float: ...
    def run(
        self,
        first: int,
        last: int,
        stop: _Stop | None,
        *,
        max_weight: int,
        enough: int = 0,
        capacity: int = 0,
        count_weights: bool = False,
    ) -> tuple[bool, np.ndarray, list[int], bool]: ...

def collision_job(
    information_set: InformationSet,
    description: tuple[int, int, Sequence[int], int, int, Sequence[int], int, Sequence[int], int, bool],
    path: str,
    sizes: tuple[float, float, float] | None = None,
    stop: _Stop | None = None,
) -> Job: ...
def enumeration_job(matrix: Matrix, path: str, stop: _Stop | None = None) -> Job: ...
def sampling_job(
    matrix: Matrix,
    recipe: Sequence[tuple[int, int]],
    seed: int,
    first_set: int,
    sets: int,
    seconds_each: float,
    path: str,
) -> Job: ...
