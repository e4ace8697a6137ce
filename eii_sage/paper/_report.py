"""The findings on the paper, as tables."""

from __future__ import annotations

import html
from collections import Counter
from collections.abc import Iterable

from .._basics import Table
from ._claim import CONFIRMED, VERDICTS, Finding
from ._page import optimality_table, page
from ._values import show


class Report(list[Finding]):
    """A list of :class:`Finding` that prints as a table."""

    def __init__(self, findings: Iterable[Finding] = ()) -> None:
        super().__init__(findings)

    def with_verdict(self, *verdicts: str) -> Report:
        """Return the findings that have one of the verdicts."""
        for unknown in set(verdicts).difference(VERDICTS):
            raise ValueError(f"a verdict is one of {', '.join(map(repr, VERDICTS))}, not {unknown!r}")
        return Report(finding for finding in self if finding.verdict in verdicts)

    def summary(self) -> str:
        """Return the number of claims with each verdict, in one line."""
        counts = Counter(finding.verdict for finding in self if not finding.is_answer)
        parts = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS)
        claims = [f"{counts.total()} claim{'s' * (counts.total() != 1)}: {parts}."] if counts or not self else []
        return " ".join(claims + ["The open problem is answered."] * (counts.total() < len(self)))

    def text(self, *, evidence: bool = False) -> str:
        """Return the table, and the evidence for each claim that is not confirmed, or with ``evidence`` for all."""
        return "\n\n".join([*(table.text() for table in self._tables(evidence)), self.summary()])

    def latex(self) -> str:
        """Return the tables as LaTeX, for a document that uses the package ``longtable``."""
        return "\n\n".join(table.latex(long=True) for table in self._tables(False))

    def markdown(self) -> str:
        """Return a page of prose with the errata first, then the verdicts on optimality, and then everything else."""
        return page(self)

    def _tables(self, every_evidence: bool) -> list[Table]:
        claims = [finding for finding in self if not finding.is_answer]
        rows = [(f.statement, f.claim, show(f.printed), show(f.computed), f.verdict) for f in claims]
        notes = [
            (f.statement, f.verdict, "\n".join([f.claim, _explanation(f)]))
            for f in claims
            if every_evidence or f.remark or f.verdict != CONFIRMED
        ]
        answers = [(f.claim, f"No: it {show(f.computed)}. {f.evidence}") for f in self if f.is_answer]
        tables = [
            Table(["statement", "claim", "printed", "computed", "verdict"], rows),
            Table(["statement", "verdict", "evidence"], notes),
            optimality_table(self),
            Table(["open problem", "answer"], answers),
        ]
        return [table for table in tables if table.rows] or tables[:1]

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        return "\n".join([f"<p>{html.escape(self.summary())}</p>", *(table.html() for table in self._tables(False))])


def _explanation(finding: Finding) -> str:
    additions = {"Correction": finding.correction, "Remark": finding.remark}
    return " ".join([finding.evidence, *(f"{name}: {text}" for name, text in additions.items() if text)])
