"""The findings as a page of the manual, written to be read from top to bottom."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from .._basics import Table, escape_markdown
from ..verify import Survey
from ._claim import CONFIRMED, CORRECTED, IN_THIS_FORM, REFUTED, UNDECIDED, Finding
from ._errata import ANSWER, ERRATA, FALSE, INCOMPLETE, TOPICS, Erratum
from ._statements import CITATION
from ._values import AtLeast, Parameters, code_symbol, show

_INTRODUCTION = f"""\
# The paper, checked

This page goes claim by claim through {CITATION} ([arXiv:1805.10268](https://arxiv.org/abs/1805.10268))."""

_METHOD = """\
A value is computed from the code's matrices and compared with the printed one. A general statement is tried on a family
of small codes, so a counterexample settles it, while "holds on N instances" is evidence and no proof. Every
counterexample can be checked without this package: `eii-sage paper "Example 18" --json` prints the matrices and
codewords for one statement. [Checking theorems](verify.md) explains the verdicts, and
`eii-sage paper --markdown > docs/paper.md` writes this page."""

_OPTIMALITY = """\
Bound (2) asks whether a code of the same dimension could have a larger distance. One may also ask whether a code of the
same distance could have a larger dimension, and the two answers often differ. Each code with local parities is compared
here with all linear array codes of its shape and local distance, whatever their local codes. "Optimal" is proved by a
[bound](bounds.md). "Beaten" means that `verify.optimality` returns a better code, and "open" gives the gap to the
bound. Where the paper leaves m free, the verdicts are for the shape shown."""

_TRUE_DISTANCES = """\
For these codes the paper gives a lower bound, or leaves it to Theorem 15. The true distance can depend on components
that the paper leaves open; `paper.choices` says which were taken."""

_SLIPS = """\
No computation decides these, and none affects a result.

- The proof of Lemma 4 has n - ℓ remaining rows, where there are m - ℓ.
- The proof of Theorem 15 cites Lemma 8 for the dimension of a 1-level code, which is Lemma 4.
- The proof of Theorem 42 lists the rows of an array up to the index mn - 1, where the last is m - 1.
- The section on bursts first sums the s_i u_i up to i = m - 1, where the last index is t."""


def page(findings: Sequence[Finding]) -> str:
    """Return the answer to the open problem, the errata, the verdicts on optimality, and then everything else."""
    answers, claims = [f for f in findings if f.is_answer], [f for f in findings if not f.is_answer]
    errata: dict[str, list[str]] = {topic: [] for topic in (*TOPICS, "Undecided claims")}
    for finding in claims:
        if finding.verdict != CONFIRMED:
            topic, text = _erratum(finding)
            errata[topic].append(_paragraph(finding, text))
    distances = [f for f in claims if isinstance(f.printed, Parameters) and isinstance(f.printed.d, AtLeast)]
    confirmed = [f for f in claims if f.verdict == CONFIRMED and f not in distances]
    sections = {
        "The open problem has an answer": [_filled(ANSWER, finding) for finding in answers],
        **errata,
        "Which codes are optimal, and in what": _below(_OPTIMALITY, optimality_table(findings)),
        "True distances": _below(_TRUE_DISTANCES, _true_distances(distances)),
        "Remarks": [_paragraph(f, _remark(f)) for f in claims if f.remark],
        "Slips of the pen": [_SLIPS],
        "Confirmed claims": _below("These hold as printed.", _confirmed(confirmed)),
    }
    body = ["\n\n".join([f"## {title}", *parts]) for title, parts in sections.items() if parts]
    return "\n\n".join([f"{_INTRODUCTION} {_counts(claims, bool(answers))}", _METHOD, *body])


def optimality_table(findings: Sequence[Finding]) -> Table:
    """Return the two verdicts of each code that the findings judge."""
    rows = [
        (
            name,
            found.among.replace(" arrays with local distance ", ", d0 = "),
            found.own_dimension,
            found.own_distance,
            found.distance_text,
            found.dimension_text,
        )
        for finding in findings
        for name, found in finding.optimality.items()
    ]
    return Table(["code", "shape", "k", "d", "distance", "dimension"], rows)


def _counts(claims: list[Finding], has_answer: bool) -> str:
    counts = Counter(finding.verdict for finding in claims)
    undecided = f" We could not decide {counts[UNDECIDED]}." if counts[UNDECIDED] else ""
    return (
        f"Of the {len(claims)} claims checked here, {counts[CONFIRMED]} hold as printed, {counts[CORRECTED]} hold "
        f"after a correction, and {counts[REFUTED]} do not hold.{undecided}"
    ) + " The question that the paper leaves open is answered first." * has_answer


def _erratum(finding: Finding) -> tuple[str, str]:
    """Return the topic and the paragraph of a claim that is not confirmed."""

    def fits(erratum: Erratum) -> bool:
        is_same = (erratum.statement, erratum.verdict) == (finding.statement, finding.verdict)
        return is_same and finding.claim.startswith(erratum.opening)

    if erratum := next(filter(fits, ERRATA), None):
        return erratum.topic, _filled(erratum.text, finding)
    values = f"The paper has {show(finding.printed)}, and we compute {show(finding.computed)}."
    text = " ".join(filter(None, [finding.claim, values, finding.evidence, finding.correction]))
    return {REFUTED: FALSE, CORRECTED: INCOMPLETE}.get(finding.verdict, "Undecided claims"), escape_markdown(text)


def _filled(template: str, finding: Finding) -> str:
    example = finding.evidence.removeprefix("It is ").partition("; ranks ")[0].rstrip(".")
    if isinstance(finding.computed, Survey) and finding.computed.counterexample is not None:
        example = f"{code_symbol(finding.computed.counterexample)}, {example}"
    fields = {
        "printed": show(finding.printed),
        "computed": show(finding.computed),
        "evidence": re.sub(r"^Tried (from .*?)\. ", r"We tried it \1. ", finding.evidence),
        "example": example,
        "mended": (finding.correction or "").partition(IN_THIS_FORM)[2].rstrip("."),
    }
    return template.format(**{name: escape_markdown(text) for name, text in fields.items()})


def _remark(finding: Finding) -> str:
    return escape_markdown(f"{finding.claim} {finding.remark}")


def _paragraph(finding: Finding, text: str) -> str:
    return f"**{escape_markdown(finding.statement)}.** {text}"


def _below(text: str, table: Table) -> list[str]:
    return [text, table.markdown()] if table.rows else []


def _true_distances(findings: list[Finding]) -> Table:
    rows = [
        (f.statement, f.claim.removeprefix("The parameters of ").rstrip("."), f.printed, f.computed) for f in findings
    ]
    return Table(["statement", "code", "bound", "true parameters"], rows)


def _confirmed(findings: list[Finding]) -> Table:
    return Table(["statement", "claim", "computed"], [(f.statement, f.claim, show(f.computed)) for f in findings])
