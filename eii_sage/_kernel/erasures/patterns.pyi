from collections.abc import Iterable

import numpy as np

LARGEST_PRIME: int
MOST_CELLS_TO_EXHAUST: int

class Tester:
    def __init__(
        self,
        m: int,
        n: int,
        *,
        row_stages: Iterable[tuple[int, int]] = (),
        column_stages: Iterable[tuple[int, int]] = (),
        vectors: np.ndarray | None = None,
        p: int = 2,
    ) -> None: ...
    def longest_prefixes(self, orders: np.ndarray) -> np.ndarray: ...
    def search(
        self, order: np.ndarray, length: int, *, exhaustive: bool, tests: int, seed: int, stop: bytearray
    ) -> tuple[np.ndarray | None, bool]: ...
