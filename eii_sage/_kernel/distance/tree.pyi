from collections.abc import Iterable

from .search import Job, Matrix, _Stop

def sparse_checks(code: Matrix, heaviest: int, stop: _Stop) -> tuple[Matrix, int] | None:
    """Return checks that span the dual code and how many, from the first on, are sparse; ``None`` if none is seen."""

class Forest:
    """The rows of ``checks`` span the dual code, and the first ``sparse`` of them steer. Each orbit roots one tree."""

    def __init__(self, checks: Matrix, sparse: int, orbits: Iterable[Iterable[int]]) -> None: ...
    def estimate(self, max_weight: int, seed: int, seconds: float, stop: _Stop) -> tuple[float, ...]:
        """Sample for about these estimated seconds, and return the costs for a job: none if it is hopeless."""

def tree_job(forest: Forest, max_weight: int, costs: tuple[float, ...]) -> Job: ...
