"""The answers that ``analyze`` asks of the library for one code, each within its time limit and only when needed."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any, NamedTuple

from .. import bounds, erasures, lrc, verify
from .._basics import Code, to_integers
from ..codes import EIICode
from ..distance import DistanceResult, Subspace, distance_search
from ..erasures import affordable_trials, average_of
from ._subjects import Subject

# Of the time limit, for every search but that for the distance.
_SHARE = 0.2
# Sizes of erasure patterns that are shown, from the distance on.
_SIZES = 3


class Patterns(NamedTuple):
    """How many patterns of one size are correctable. Without an exact ``correctable``, ``share`` is an estimate."""

    erasures: int
    total: int
    correctable: int | None
    share: float | None


class Analysis:
    def __init__(self, subject: Subject, time_limit: float, *, with_checks: bool) -> None:
        self.subject, self.code = subject, subject.code
        self._limit, self._brief, self._with_checks = time_limit, _SHARE * time_limit, with_checks
        if getattr(self.code, "symbol_size", lambda: 1)() != 1:
            raise ValueError(f"{subject.name} is an additive code, for which there is only `eii-sage distance`")
        if not self.code.dimension():
            raise ValueError(f"{subject.name} is the zero code, which has nothing to analyze")

    @cached_property
    def distance(self) -> DistanceResult:
        return distance_search(self.code, time_limit=self._limit)

    @cached_property
    def groups(self) -> list[lrc.LocalGroup]:
        return lrc.local_groups(self.code, time_limit=self._brief)

    @cached_property
    def locality(self) -> lrc.Locality:
        return lrc.locality(self.code, time_limit=self._brief)

    @cached_property
    def repair(self) -> erasures.RepairCost:
        return erasures.repair_cost(self.locality)

    @cached_property
    def recoverability(self) -> lrc.Recoverability:
        return lrc.is_maximally_recoverable(self.code, self.groups, time_limit=self._brief)

    @cached_property
    def comparison(self) -> bounds.Comparison:
        return bounds.compare(self.code, distance=self.distance, time_limit=self._limit, groups=self._found_groups)

    @cached_property
    def optimality(self) -> verify.Optimality:
        return verify.optimality(
            self.code, distance=self.distance, time_limit=self._brief, groups=self._found_groups, effort=0
        )

    @cached_property
    def checks(self) -> verify.CheckReport:
        if self._with_checks and isinstance(self.code, EIICode):
            return verify.check_all(self.code, time_limit=self._limit)
        return verify.CheckReport()

    @cached_property
    def average(self) -> erasures.ErasureAverage | None:
        """With the rank decoder, so that all codes compare alike. It is ``None`` if even a few trials take too long."""
        return None if self._curve is None else average_of(self._curve)

    @cached_property
    def patterns(self) -> list[Patterns]:
        """The first sizes at which decoding can fail, as far as it can also succeed."""
        n, first, curve = int(self.code.length()), int(self.distance.upper), self._curve
        listed, may_count = [], True
        for size in range(first, min(first + _SIZES - 1, n - int(self.code.dimension())) + 1):
            total, count = math.comb(n, size), None
            if curve is not None and curve.is_exact:
                count = int((1 - curve[size]) * total)
            elif curve is not None and may_count:
                try:
                    count = int(erasures.correctable_count(self.code, size, time_limit=self._brief / 2))
                except erasures.CountTooLongError:
                    may_count = False
            share = count / total if count is not None else None if curve is None else 1 - curve[size]
            listed.append(Patterns(size, total, count, share))
        return listed

    def components(self) -> list[tuple[str, Code]]:
        if not isinstance(self.code, EIICode):
            return []
        rows = [(f"C_{i}", part) for i, part in enumerate(self.code.horizontal_codes())]
        return rows + [(f"V_{i}", part) for i, part in enumerate(self.code.vertical_codes())]

    def to_dict(self) -> dict[str, Any]:
        code, distance, locality, average = self.code, self.distance, self.locality, self.average
        return {
            "name": self.subject.name,
            "field": int(code.base_ring().order()),
            "shape": list(code.array_shape()) if hasattr(code, "array_shape") else None,
            "u": list(code.u_vector()) if isinstance(code, EIICode) else None,
            "components": {name: repr(part) for name, part in self.components()},
            "choices": self.subject.choices,
            "n": int(code.length()),
            "k": int(code.dimension()),
            "lower": int(distance.lower),
            "upper": int(distance.upper),
            "witness": to_integers(distance.witness).tolist(),
            "proof": list(distance.proof),
            **self.comparison.to_dict(),
            "optimality": self.optimality.to_dict(),
            "locality": {
                "lower": _finite(locality.lower),
                "upper": _finite(locality.upper),
                "by_position": list(map(_finite, locality.by_position)),
                "repair_sets": locality.repair_sets,
                "mean_reads": {"lower": _finite(float(self.repair.lower)), "upper": _finite(float(self.repair.upper))},
            },
            "local_groups": [
                {
                    "positions": group.positions,
                    "dimension": group.dimension,
                    "distance": int(getattr(group.distance, "lower", group.distance)),
                    "distance_upper": int(getattr(group.distance, "upper", group.distance)),
                }
                for group in self.groups
            ],
            "maximally_recoverable": self.recoverability.holds,
            "failing_pattern": self.recoverability.failing_pattern,
            "erasures": {
                "mean": average and float(average.mean),
                "standard_error": average and average.standard_error,
                "is_exact": average and average.is_exact,
                "patterns": [row._asdict() for row in self.patterns],
            },
            "checks": [check.to_dict() for check in self.checks],
        }

    @property
    def _found_groups(self) -> list[tuple[int, ...]] | None:
        """A code that was built with groups shows them to the bounds itself."""
        return None if hasattr(self.code, "array_shape") else [group.positions for group in self.groups]

    @cached_property
    def _curve(self) -> erasures.FailureCurve | None:
        space = Subspace.of(self.code)
        trials = affordable_trials(space, max(self._brief, 0.1))
        # As a matrix, an EII code too is counted exactly where that is quick.
        return erasures.failure_probabilities(space.generator, trials=trials) if trials else None


def _finite(value: float) -> float | None:
    return None if value == math.inf else value
