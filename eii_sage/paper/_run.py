"""How hard one run tries, and what its claims share."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import NamedTuple, TypeVar, cast

from .. import verify
from .._basics import Code
from ..codes import EIICode
from ..distance import DistanceResult, distance_search
from . import _codes

_T = TypeVar("_T")
_LONGEST_WITHOUT_THEOREMS = 100


class _Effort(NamedTuple):
    shapes: dict[int, tuple[int, int]]  # for each q, the most rows and columns with every u
    rs_shapes: dict[int, tuple[int, int]]
    random_codes: int  # for each of the fields below
    random_fields: tuple[int, ...]
    random_shape: tuple[int, int]
    seconds: float  # for each distance that may stay an interval
    trials: int
    search: int  # the effort spent on finding better codes


_QUICK = _Effort({2: (4, 4), 3: (3, 4)}, {4: (3, 3), 5: (3, 4)}, 10, (2, 3, 4, 5), (5, 6), 45, 20_000, 0)
_THOROUGH = _Effort(
    {2: (5, 5), 3: (4, 4), 4: (3, 4)},
    {4: (4, 4), 5: (4, 4), 8: (4, 4), 9: (3, 4)},
    50,
    (2, 3, 4, 5, 8, 9),
    (6, 7),
    300,
    200_000,
    2,
)


class Run:
    """One pass over some claims. It remembers the families and distances that several of them need."""

    def __init__(self, *, thorough: bool = False) -> None:
        self.is_thorough = thorough
        self.effort = _THOROUGH if thorough else _QUICK
        self._known: dict[Hashable, object] = {}

    def once(self, key: Hashable, compute: Callable[[], _T]) -> _T:
        """Return what ``compute`` gave the first time that ``key`` was asked for."""
        if key not in self._known:
            self._known[key] = compute()
        return cast("_T", self._known[key])

    def uses_theorems(self, code: Code) -> bool:
        """Return whether the code is too long for a search that treats it as a bare subspace."""
        return bool(code.length() > _LONGEST_WITHOUT_THEOREMS)

    def distance(self, code: Code) -> DistanceResult:
        """Return the distance of one of the paper's codes, or its interval when time is up."""

        def compute() -> tuple[Code, DistanceResult]:
            theorems, seconds = self.uses_theorems(code), self.effort.seconds
            # The code is kept beside its distance, so that its id is not used again.
            return code, distance_search(code, use_theorems=theorems, time_limit=seconds, progress=False)

        return self.once(("distance", id(code)), compute)[1]

    def optimality(self, statement: str) -> dict[str, verify.Optimality]:
        """Return the two verdicts on each code of a statement that has local parities."""

        def known(code: Code) -> DistanceResult | None:
            # No claim is at stake here, so a short code need not be searched without the theorems.
            return self.distance(code) if self.uses_theorems(code) else None

        codes = {name: _codes.code(name) for name in _codes.code_names() if _codes.split_name(name)[0] == statement}
        return {
            name: verify.optimality(code, distance=known(code), effort=self.effort.search)
            for name, code in codes.items()
            if code.u_vector()[0] > 0
        }

    def family(self, kind: str) -> list[EIICode]:
        """Return the small codes of a kind on which general statements are tried."""
        return self.once(("family", kind), lambda: self._family(kind))

    def describe_family(self, kind: str) -> str:
        """Return the extent of :meth:`family` in words."""
        every = ", ".join(f"{m} x {n} over GF({q})" for q, (m, n) in self._shapes(kind).items())
        fields = ", ".join(map(str, self.effort.random_fields))
        return "{} codes for every u up to {}, and seeded ones up to {} x {} for q = {}".format(
            kind, every, *self.effort.random_shape, fields
        )

    def _shapes(self, kind: str) -> dict[int, tuple[int, int]]:
        return self.effort.rs_shapes if kind == "EII-RS" else self.effort.shapes

    def _family(self, kind: str) -> list[EIICode]:
        codes = []
        for q, (m, n) in self._shapes(kind).items():
            codes += verify.every_u(q, max_m=m, max_n=n, kind=kind)
        m, n = self.effort.random_shape
        for q in self.effort.random_fields:
            codes += verify.random_codes(q, count=self.effort.random_codes, max_m=m, max_n=n, kind=kind, seed=q)
        return codes
