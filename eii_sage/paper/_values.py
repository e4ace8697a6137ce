"""Printed and computed values, and whether they agree."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple, TypeAlias

from .._basics import Code
from ..bounds import Interval
from ..verify import Check, Survey

# A claim may be about a number, a truth, a name, parameters, an average or a survey, or a list or dict of them.
Value: TypeAlias = Any

# The paper does not give the size of its simulations.
_SIMULATION_SLACK = 0.01
_STANDARD_ERRORS = 4


class Parameters(NamedTuple):
    """The length, dimension and distance of a code."""

    n: int
    k: int
    d: int | Interval | AtLeast

    def __repr__(self) -> str:
        return f"[{self.n}, {self.k}, {self.d}]"


@dataclass(frozen=True)
class AtLeast:
    """A printed lower bound."""

    value: int

    def __repr__(self) -> str:
        return f"≥ {self.value}"


@dataclass(frozen=True)
class AtMost:
    """A printed upper bound."""

    value: int

    def __repr__(self) -> str:
        return f"≤ {self.value}"


@dataclass(frozen=True)
class Simulated:
    """A printed average number of erasures, with its digits. It may count the erasure that fails, or not."""

    digits: str

    def __repr__(self) -> str:
        return self.digits


@dataclass(frozen=True)
class Average:
    """A computed average number of erasures, the failing one not counted."""

    mean: float
    standard_error: float

    def __repr__(self) -> str:
        prefix, digits = ("about ", 1) if self.standard_error else ("", 2)
        return f"{prefix}{self.mean:.{digits}f} ({self.mean + 1:.{digits}f} with the failing one)"


@dataclass(frozen=True)
class Always:
    """What a general statement prints: that it has no exception."""

    def __repr__(self) -> str:
        return "always"


def agrees(printed: Value, computed: Value) -> bool | None:
    """Return whether a computed value bears out a printed one, or ``None`` if it leaves that open."""
    if computed is None:
        return None
    if isinstance(printed, Always):
        if isinstance(computed, Check):
            return {"holds": True, "fails": False}.get(computed.status)
        return computed.counterexample is None
    if isinstance(printed, Simulated):
        value = Decimal(printed.digits)
        rounding = 10.0 ** int(value.as_tuple().exponent) / 2
        slack = rounding + _SIMULATION_SLACK * float(value) + _STANDARD_ERRORS * computed.standard_error
        return any(abs(computed.mean + failing - float(value)) <= slack for failing in (0, 1))
    if isinstance(printed, AtLeast | AtMost) or isinstance(computed, Interval):
        return _within(printed, computed if isinstance(computed, Interval) else Interval(computed, computed))
    if isinstance(printed, dict):
        return printed.keys() == computed.keys() and all_of(agrees(printed[key], computed[key]) for key in printed)
    if isinstance(printed, tuple | list):
        return len(printed) == len(computed) and all_of(map(agrees, printed, computed))
    return bool(printed == computed)


def all_of(answers: Iterable[bool | None]) -> bool | None:
    """Return ``False`` if any answer is, else ``None`` if any is, and else ``True``."""
    seen = set(answers)
    return False if False in seen else None if None in seen else True


def show(value: Value) -> str:
    """Return a value as it stands in the report."""
    if value is None or isinstance(value, bool):
        return {True: "yes", False: "no", None: "not known"}[value]
    if isinstance(value, Check):
        return f"{value.status}: {value.evidence}"
    if isinstance(value, Survey) and value.counterexample is not None:
        code = value.counterexample
        levels = f"t = {code.levels()}, q = {code.base_ring().order()}"
        return f"fails on {code_symbol(code)}, {levels}"
    if isinstance(value, dict):
        return "; ".join(f"{key}: {show(entry)}" for key, entry in value.items())
    if isinstance(value, list):
        return ", ".join(map(show, value)) or "none"
    return str(value)


def code_symbol(code: Code) -> str:
    """Return the paper's symbol C(n, u) for a code."""
    return f"C({code.array_shape()[1]}, ({', '.join(map(str, code.u_vector()))}))"


def _within(printed: Value, computed: Interval) -> bool | None:
    value = printed.value if isinstance(printed, AtLeast | AtMost) else printed
    least = computed.lower if isinstance(printed, AtMost) else value
    most = computed.upper if isinstance(printed, AtLeast) else value
    if least <= computed.lower and computed.upper <= most:
        return True
    is_too_small = not isinstance(printed, AtMost) and computed.upper < value
    is_too_large = not isinstance(printed, AtLeast) and computed.lower > value
    return False if is_too_small or is_too_large else None
