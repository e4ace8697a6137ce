"""The result of checking one statement, and of checking several."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from .._basics import Table, Vector, to_integers

HOLDS, FAILS, NOT_APPLICABLE, UNDECIDED = "holds", "fails", "not applicable", "undecided"


@dataclass(frozen=True)
class Check:
    """One statement, checked.

    - ``statement`` -- its name in the paper, such as ``"Theorem 44"``
    - ``claim`` -- what was checked
    - ``status`` -- ``"holds"``, ``"fails"``, ``"not applicable"`` or ``"undecided"``
    - ``evidence`` -- the ranks or weights found, or the hypothesis that is missing
    - ``witness`` -- the word that shows a failure, where there is one

    As a truth value, a check is true only if it holds.
    """

    statement: str
    claim: str
    status: str
    evidence: str
    witness: Vector | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        return self.status == HOLDS

    def to_dict(self) -> dict[str, Any]:
        """Return the check as plain values, ready for JSON."""
        return {**vars(self), "witness": None if self.witness is None else to_integers(self.witness).tolist()}

    def __repr__(self) -> str:
        return f"{self.statement}: {self.status} ({self.evidence})"

    def _repr_html_(self) -> str:
        return CheckReport([self])._repr_html_()


class CheckReport(list[Check]):
    """A list of :class:`Check` that prints as a table."""

    def __init__(self, checks: Iterable[Check] = ()) -> None:
        super().__init__(checks)

    def failures(self) -> CheckReport:
        """Return the checks whose status is ``"fails"``."""
        return CheckReport(check for check in self if check.status == FAILS)

    def _table(self) -> Table:
        rows = [(check.statement, check.claim, check.status, check.evidence) for check in self]
        return Table(["statement", "claim", "status", "evidence"], rows)

    def __repr__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return self._table().html()


def status_of(holds: bool) -> str:
    """Return the status of a check that was decided."""
    return HOLDS if holds else FAILS
