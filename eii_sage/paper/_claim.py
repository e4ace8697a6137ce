"""A claim of the paper as data, and the verdict that follows from computing it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from .._basics import Table
from ..verify import Optimality
from ._run import Run
from ._statements import OPEN_PROBLEM
from ._values import Value, agrees, show

CONFIRMED, CORRECTED, REFUTED, UNDECIDED = VERDICTS = "confirmed", "corrected", "refuted", "undecided"
IN_THIS_FORM = " Computed in this form: "


@dataclass(frozen=True)
class Outcome:
    """A computed value, how it was found, plain data with which a reader can check it, and anything else of note."""

    value: Value
    evidence: str
    certificate: dict[str, Value] = field(default_factory=dict)
    remark: str | None = None


Computation = Callable[[Run], Outcome]


@dataclass(frozen=True)
class Correction:
    """A mended form of a claim. It has another value, another computation, or both; ``None`` keeps the claim's."""

    text: str
    value: Value = None
    compute: Computation | None = None


@dataclass(frozen=True)
class Claim:
    """What a ``statement`` of the paper says (``text``), the value that is ``printed``, and how to compute that value.

    A claim holds no verdict. Its ``correction`` is tried only if the printed value fails.
    """

    statement: str
    text: str
    printed: Value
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
    - ``optimality`` -- in a statement's first finding, the two verdicts on each of its codes with local parities
    """

    statement: str
    claim: str
    printed: Value
    computed: Value
    verdict: str
    evidence: str
    correction: str | None = None
    certificate: dict[str, Value] = field(default_factory=dict)
    remark: str | None = None
    error: str | None = None
    optimality: dict[str, Optimality] = field(default_factory=dict)

    @property
    def is_answer(self) -> bool:
        """Whether this answers the paper's open problem with no. Its verdict is then ``"refuted"``, but no error."""
        return self.statement == OPEN_PROBLEM and self.verdict == REFUTED

    def to_dict(self) -> dict[str, Value]:
        """Return the finding as plain values, ready for JSON."""
        data = {**vars(self), "printed": show(self.printed), "computed": show(self.computed)}
        if judged := data.pop("optimality", None):
            data["optimality"] = {name: found.to_dict() for name, found in judged.items()}
        return data

    def __repr__(self) -> str:
        if self.is_answer:
            return f"{self.statement}: answered ({show(self.computed)})"
        return f"{self.statement}: {self.verdict} (printed {show(self.printed)}, computed {show(self.computed)})"

    def _repr_html_(self) -> str:
        hidden = "statement", "certificate", "optimality"
        shown = {name: value for name, value in self.to_dict().items() if value and name not in hidden}
        return Table([self.statement, ""], shown.items()).html()


def judge(claim: Claim, run: Run, *, with_optimality: bool = False) -> Finding:
    """Compute a claim and compare, and on request judge the codes of its statement."""
    try:
        outcome = claim.compute(run)
        agreement = agrees(claim.printed, outcome.value)
        mended = _mended_form(claim, outcome, run) if agreement is False else None
        optimality = run.optimality(claim.statement) if with_optimality else {}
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
        optimality=optimality,
    )


def _mended_form(claim: Claim, outcome: Outcome, run: Run) -> str | None:
    correction = claim.correction
    if correction is None:
        return None
    computed = outcome.value if correction.compute is None else correction.compute(run).value
    if not agrees(claim.printed if correction.value is None else correction.value, computed):
        return None
    return correction.text + ("" if correction.compute is None else f"{IN_THIS_FORM}{show(computed)}.")
