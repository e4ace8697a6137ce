"""The findings on the paper, as a table and as a page of the manual."""

from __future__ import annotations

import html
from collections import Counter
from collections.abc import Iterable

from .._basics import Table, escape_markdown
from ._claim import CONFIRMED, CORRECTED, REFUTED, UNDECIDED, VERDICTS, Finding
from ._statements import CITATION
from ._values import AtLeast, Parameters, show

_INTRODUCTION = f"""\
# The paper, checked

This page reports on {CITATION}. Each claim is restated in our words, computed, and compared with the printed value.
A general statement is tried on a family of small codes, so "holds on N instances" is evidence and no proof.

The command `eii-sage paper --markdown > docs/paper.md` writes this page. `eii-sage paper "Example 18" --json` gives
the full evidence for one statement, with the matrices and codewords.
[Checking theorems](verify.md) explains the verdicts."""

_SLIPS = """\
No computation decides these, and none affects a result.

- The proof of Lemma 4 has n - ℓ remaining rows, where there are m - ℓ.
- The proof of Theorem 15 cites Lemma 8 for the dimension of a 1-level code, which is Lemma 4.
- The proof of Theorem 42 lists the rows of an array up to the index mn - 1, where the last is m - 1.
- The section on bursts first sums the s_i u_i up to i = m - 1, where the last index is t."""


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
        counts = Counter(finding.verdict for finding in self)
        parts = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS)
        return f"{len(self)} claim{'s' * (len(self) != 1)}: {parts}."

    def text(self, *, evidence: bool = False) -> str:
        """Return the table, and the evidence for each claim that is not confirmed, or with ``evidence`` for all."""
        return "\n\n".join([*(table.text() for table in self._tables(evidence)), self.summary()])

    def latex(self) -> str:
        """Return the tables as LaTeX, for a document that uses the package ``longtable``."""
        return "\n\n".join(table.latex(long=True) for table in self._tables(False))

    def markdown(self) -> str:
        """Return a page with the errata first, then the true distances, and then everything else."""
        distances = [f for f in self if isinstance(f.printed, Parameters) and isinstance(f.printed.d, AtLeast)]
        sections = [
            ("Claims that do not hold", _errata(self.with_verdict(REFUTED))),
            ("Claims that hold after a correction", _errata(self.with_verdict(CORRECTED))),
            ("Undecided claims", _errata(self.with_verdict(UNDECIDED))),
            ("True distances", _true_distances(distances)),
            ("Remarks", "\n".join(_bullet(f.statement, f"{f.claim} Remark: {f.remark}") for f in self if f.remark)),
            ("Slips of the pen", _SLIPS),
            ("Confirmed claims", _confirmed([f for f in self.with_verdict(CONFIRMED) if f not in distances])),
        ]
        return "\n\n".join(
            [_INTRODUCTION, self.summary(), *(f"## {title}\n\n{body}" for title, body in sections if body)]
        )

    def _tables(self, every_evidence: bool) -> list[Table]:
        rows = [(f.statement, f.claim, show(f.printed), show(f.computed), f.verdict) for f in self]
        notes = [
            (f.statement, f.verdict, "\n".join([f.claim, _explanation(f)]))
            for f in self
            if every_evidence or f.remark or f.verdict != CONFIRMED
        ]
        table = Table(["statement", "claim", "printed", "computed", "verdict"], rows)
        return [table, Table(["statement", "verdict", "evidence"], notes)] if notes else [table]

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        return "\n".join([f"<p>{html.escape(self.summary())}</p>", *(table.html() for table in self._tables(False))])


def _explanation(finding: Finding) -> str:
    additions = {"Correction": finding.correction, "Remark": finding.remark}
    return " ".join([finding.evidence, *(f"{name}: {text}" for name, text in additions.items() if text)])


def _bullet(statement: str, text: str) -> str:
    return f"- **{escape_markdown(statement)}.** {escape_markdown(text)}"


def _errata(findings: Iterable[Finding]) -> str:
    def entry(f: Finding) -> str:
        lines = [f"Printed: {show(f.printed)}. Computed: {show(f.computed)}.", _explanation(f)]
        return "\n  ".join([_bullet(f.statement, f.claim), *map(escape_markdown, lines)])

    return "\n".join(map(entry, findings))


def _true_distances(findings: list[Finding]) -> str:
    rows = [
        (f.statement, f.claim.removeprefix("The parameters of ").rstrip("."), f.printed, f.computed) for f in findings
    ]
    text = (
        "For these codes the paper gives a lower bound, or leaves it to Theorem 15. The true distance can depend on "
        "components that the paper leaves open; `paper.choices` says which were taken."
    )
    return f"{text}\n\n{Table(['statement', 'code', 'bound', 'true parameters'], rows).markdown()}" if rows else ""


def _confirmed(findings: list[Finding]) -> str:
    rows = [(f.statement, f.claim, show(f.computed)) for f in findings]
    return Table(["statement", "claim", "computed"], rows).markdown() if rows else ""
