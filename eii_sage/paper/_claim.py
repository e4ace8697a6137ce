"""A claim of the paper as data, and the verdict that follows from computing it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from .._basics import Table
from ._run import Run
from ._values import agrees, show

CONFIRMED, CORRECTED, REFUTED, UNDECIDED = VERDICTS = "confirmed", "corrected", "refuted", "undecided"


@dataclass(frozen=True)
class Outcome:
    """A computed value, how it was found, plain data with which a reader can check it, and anything else of note."""

    value: Any
    evidence: str
    certificate: dict[str, Any] = field(default_factory=dict)
    remark: str | None = None


Computation = Callable[[Run], Outcome]


@dataclass(frozen=True)
class Correction:
    """A mended form of a claim. It has another value, another computation, or both; ``None`` keeps the claim's."""

    text: str
    value: Any = None
    compute: Computation | None = None


@dataclass(frozen=True)
class Claim:
    """What a ``statement`` of the paper says (``text``), the value that is ``printed``, and how to compute that value.

    A claim holds no verdict. Its ``correction`` is tried only if the printed value fails.
    """

    statement: str
    text: str
    printed: Any
    compute: Computation = field(repr=False)
    correction: Correction | None = field(default=None, repr=False)


@dataclass(frozen=True, repr=False)
class Finding:
    """A claim after checking.

    - ``statement``, ``claim`` -- where the paper says it, and what
    - ``printed``, ``computed`` -- the two values
    - ``verdict`` -- ``"confirmed"``, ``"corrected"``, ``"refuted"`` or ``"undecided"``
    - ``evidence`` -- how the computed value is known
    - ``correction`` -- for a corrected claim, the form that holds
    - ``certificate`` -- matrices and words as integers, whose base-p digits are the coefficients of a field element
    - ``remark`` -- what else the computation showed, which does not bear on the verdict
    - ``error`` -- what went wrong, if the check could not run
    """

    statement: str
    claim: str
    printed: Any
    computed: Any
    verdict: str
    evidence: str
    correction: str | None = None
    certificate: dict[str, Any] = field(default_factory=dict)
    remark: str | None = None
    error: str | None = None

    def to_dict(self) -> dict[str, Any]:
        """Return the finding as plain values, ready for JSON."""
        return {**vars(self), "printed": show(self.printed), "computed": show(self.computed)}

    def __repr__(self) -> str:
        return f"{self.statement}: {self.verdict} (printed {show(self.printed)}, computed {show(self.computed)})"

    def _repr_html_(self) -> str:
        shown = {
            name: value for name, value in self.to_dict().items() if value and name not in ("statement", "certificate")
        }
        return Table([self.statement, ""], shown.items()).html()


def judge(claim: Claim, run: Run) -> Finding:
    """Compute a claim and compare."""
    try:
        outcome = claim.compute(run)
        agreement = agrees(claim.printed, outcome.value)
        mended = _mended_form(claim, outcome, run) if agreement is False else None
    except Exception as error:  # one broken check must not cost the reader all the others
        problem = f"{type(error).__name__}: {error}"
        reason = f"The check could not run. {problem}"
        return Finding(claim.statement, claim.text, claim.printed, None, UNDECIDED, reason, error=problem)
    verdict = CONFIRMED if agreement else UNDECIDED if agreement is None else CORRECTED if mended else REFUTED
    return Finding(
        claim.statement,
        claim.text,
        claim.printed,
        outcome.value,
        verdict,
        outcome.evidence,
        mended,
        outcome.certificate,
        outcome.remark,
    )


def _mended_form(claim: Claim, outcome: Outcome, run: Run) -> str | None:
    correction = claim.correction
    if correction is None:
        return None
    computed = outcome.value if correction.compute is None else correction.compute(run).value
    if not agrees(claim.printed if correction.value is None else correction.value, computed):
        return None
    return correction.text + ("" if correction.compute is None else f" Computed in this form: {show(computed)}.")
