"""What the answers that may be intervals share."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable
from typing import Any


class ProvedRange:
    """An integer between ``lower`` and ``upper``. It acts as a number only as far as that is proved."""

    lower: Any
    upper: Any

    @property
    def is_exact(self) -> bool:
        """Whether the two ends meet. Only then does ``int()`` work, or ``==`` with a number between them."""
        return bool(self.lower == self.upper)

    def __repr__(self) -> str:
        return str(self.upper) if self.is_exact else f"{self.lower}..{self.upper}"

    def __contains__(self, value: Any) -> bool:
        return bool(self.lower <= value <= self.upper)

    def __int__(self) -> int:
        if not self.is_exact:
            raise ValueError(f"the value is only known to lie in {self}; use its lower or upper end")
        return int(self.upper)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, numbers.Integral):
            return other in self and int(self) == other
        return vars(self) == vars(other) if type(self) is type(other) else NotImplemented

    def __lt__(self, other: object) -> bool:
        return self._ordered(operator.lt, other)

    def __le__(self, other: object) -> bool:
        return self._ordered(operator.le, other)

    def __gt__(self, other: object) -> bool:
        return self._ordered(operator.gt, other)

    def __ge__(self, other: object) -> bool:
        return self._ordered(operator.ge, other)

    def _ordered(self, compare: Callable[[Any, Any], bool], other: object) -> bool:
        """Answer if all values in the interval, or in both, give the same answer."""
        ends = (other.lower, other.upper) if isinstance(other, ProvedRange) else (other,)
        answers = {bool(compare(mine, theirs)) for mine in (self.lower, self.upper) for theirs in ends}
        if len(answers) > 1:
            raise ValueError(f"the value is only known to lie in {self}, which does not decide its order with {other}")
        return answers.pop()

    def __hash__(self) -> int:
        return hash(int(self) if self.is_exact else (self.lower, self.upper))
