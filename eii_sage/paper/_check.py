"""Check claims of the paper."""

from __future__ import annotations

from collections.abc import Iterable

from .._basics import progress_bar
from . import _on_decoding, _on_definitions, _on_layouts, _on_optimal_codes, _on_products
from ._claim import Claim, judge
from ._report import Report
from ._run import Run
from ._statements import as_statements

_SECTIONS = (_on_definitions, _on_optimal_codes, _on_decoding, _on_products, _on_layouts)


def claims(*statements: str | int) -> list[Claim]:
    """Return the claims of some statements, or of all, in the order of the paper. Nothing is computed.

    EXAMPLES::

        >>> from eii_sage import paper
        >>> paper.claims("Example 18")[2]
        Claim(statement='Example 18', text='d_opt[32, 7] over GF(2).', printed=12)
    """
    wanted = {name for statement in statements for name in as_statements(statement)}
    return [claim for section in _SECTIONS for claim in section.CLAIMS if not wanted or claim.statement in wanted]


def check(
    *what: str | int | Claim | Iterable[str | int | Claim],
    thorough: bool = False,
    optimality: bool = True,
    progress: bool | None = None,
) -> Report:
    """Compute claims of the paper, and compare each with its printed value.

    INPUT:

    - ``what`` -- statements by name or number, or claims, or lists of them; by default the whole paper
    - ``thorough`` -- whether to use larger families, more trials and longer searches
    - ``optimality`` -- whether to add the verdicts of :func:`eii_sage.verify.optimality` on the statements' codes
    - ``progress`` -- whether to show a bar; by default it appears in long runs

    OUTPUT: a :class:`Report`. Ctrl-C raises ``KeyboardInterrupt``, with the report so far in its ``result``.

    EXAMPLES::

        >>> from eii_sage import paper
        >>> paper.check("Example 18")[2]
        Example 18: refuted (printed 12, computed 14)
    """
    named = [
        item for part in what for item in (part if isinstance(part, Iterable) and not isinstance(part, str) else [part])
    ]
    chosen = (
        [claim for item in named for claim in ([item] if isinstance(item, Claim) else claims(item))]
        if what
        else claims()
    )
    run, report = Run(thorough=thorough), Report()
    first_claims = {claim.statement: claim for claim in reversed(claims())}
    with progress_bar(progress, total=len(chosen)) as bar:
        try:
            for claim in chosen:
                bar.update(0, description=claim.statement)
                is_first = claim is first_claims.get(claim.statement)
                report.append(judge(claim, run, with_optimality=optimality and is_first))
                bar.update()
        except KeyboardInterrupt as interruption:
            interruption.result = report  # type: ignore[attr-defined]
            interruption.__notes__ = [f"Stopped at {claim.statement}, after {len(report)} of {len(chosen)} claims."]
            raise
    return report
