"""What ``analyze`` prints."""

from __future__ import annotations

import math
from collections import Counter

import numpy as np

from .._basics import Table, to_integers
from ..codes import EIICode
from ._analysis import Analysis, Patterns
from ._subjects import u_text

_MOST_LINES, _MOST_POSITIONS = 16, 40
_VERDICTS = {True: "yes", False: "no", None: "not known"}
# A table with a line for each code is not wrapped.
_ANY_WIDTH = 10_000


def report(analysis: Analysis) -> str:
    """Return all that is known of one code."""
    code, subject, optimality = analysis.code, analysis.subject, analysis.optimality
    shape = "; {} x {} arrays".format(*code.array_shape()) if hasattr(code, "array_shape") else ""
    average = analysis.average or "the code is too large to simulate in this time"
    facts = [
        ("code", f"{code}{shape}" + (f", u = {u_text(code)}" if isinstance(code, EIICode) else "")),
        ("file", subject.reading),
        *analysis.components(),
        ("choices", subject.choices),
        ("distance", "\n".join([f"d = {analysis.distance}", *analysis.distance.proof])),
        ("witness", _witness(analysis)),
        ("locality", _locality(analysis)),
        ("groups", _groups(analysis)),
        ("repair", analysis.repair),
        ("erasures", "\n".join([str(average), *map(_patterns, analysis.patterns)])),
        ("maximally recoverable", f"{_VERDICTS[analysis.recoverability.holds]}: {analysis.recoverability.reason}"),
        ("optimality", f"among {optimality.among}:\n{optimality.distance_text}\n{optimality.dimension_text}"),
    ]
    heading = [subject.name, f"{_parameters(analysis)} over GF({code.base_ring().order()})"]
    table = Table(heading, [(name, value) for name, value in facts if str(value)])
    return "\n\n".join([table.text(), repr(analysis.comparison), *([repr(analysis.checks)] if analysis.checks else [])])


def summary_table(analyses: list[Analysis]) -> str:
    """Return each code's distance beside its bounds."""
    names, rows = ["Griesmer", "d_opt", "Bound (1)", "Bound (2)"], []
    for analysis in analyses:
        values = {row.name: row.bound for row in analysis.comparison}
        rows.append([*_heading(analysis), *(values.get(name, "-") for name in names), *_verdicts(analysis)])
    return Table(["code", "q", "[N,k,d]", *names, "optimal in d", "optimal in k"], rows).text(width=_ANY_WIDTH)


def comparison_table(analyses: list[Analysis]) -> str:
    """Return the figures by which codes with locality are chosen, with a line for each code."""
    rows = []
    for analysis in analyses:
        average, kinds = analysis.average, _kinds(analysis)
        rows.append(
            [
                *_heading(analysis),
                f"{len(analysis.groups)} of {len(kinds)} kinds" if len(kinds) > 2 else " + ".join(kinds) or "none",
                "none" if analysis.locality.lower == math.inf else analysis.locality,
                "-" if analysis.repair.upper == math.inf else str(analysis.repair).split()[0],
                "-" if average is None else str(average).split(" erasures")[0],
                _VERDICTS[analysis.recoverability.holds],
                min(row.bound.upper for row in analysis.comparison),
                *_verdicts(analysis),
            ]
        )
    header = ["code", "q", "[N,k,d]", "groups", "locality", "reads", "erasures", "MR", "d <=", "optimal in d"]
    key = (
        "reads: symbols read to repair one, on average. erasures: random erasures corrected, on average; ± marks an "
        "estimate.\nMR: maximally recoverable. d <=: the sharpest bound. Optimal: among codes with such groups."
    )
    return f"{Table([*header, 'optimal in k'], rows).text(width=_ANY_WIDTH)}\n\n{key}"


def _parameters(analysis: Analysis) -> str:
    return f"[{analysis.code.length()},{analysis.code.dimension()},{analysis.distance}]"


def _heading(analysis: Analysis) -> list[object]:
    return [analysis.subject.name, analysis.code.base_ring().order(), _parameters(analysis)]


def _verdicts(analysis: Analysis) -> list[str]:
    return [_VERDICTS[analysis.optimality.distance], _VERDICTS[analysis.optimality.dimension]]


def _kinds(analysis: Analysis) -> list[str]:
    kinds = Counter(f"[{len(group.positions)},{group.dimension},{group.distance}]" for group in analysis.groups)
    return [f"{count} x {kind}" for kind, count in kinds.items()]


def _locality(analysis: Analysis) -> str:
    locality = analysis.locality
    if locality.lower == math.inf:
        verdict = f"no locality: no other symbols determine position {locality.repair_sets.index(None)}"
    elif min(locality.lower_by_position) >= locality.dimension:
        verdict = f"r = {locality}, which is k for every position: the code has no locality"
    else:
        verdict = f"r = {locality}"
    return f"{verdict}\n{locality.summary()}"


def _groups(analysis: Analysis) -> str:
    if not analysis.groups:
        return "none found"
    outside = analysis.code.length() - sum(len(group.positions) for group in analysis.groups)
    total = ", ".join(_kinds(analysis)) + f"; positions in no group: {outside}" * (outside > 0)
    if hasattr(analysis.code, "array_shape") and len(analysis.groups[0].positions) == analysis.code.array_shape()[1]:
        return total
    return _some_lines([total, *(_some_positions(group.positions) for group in analysis.groups)], "groups")


def _patterns(row: Patterns) -> str:
    if row.correctable is not None:
        return f"{row.erasures} erasures: {row.correctable} of {row.total} patterns are correctable"
    estimate = ""
    if row.share is not None:
        estimate = f"; estimated: {row.share:.2%} are correctable" if row.share < 1 else "; some fail, but no trial did"
    return f"{row.erasures} erasures: too many patterns to count in this time{estimate}"


def _witness(analysis: Analysis) -> str:
    word = to_integers(analysis.distance.witness)
    if not hasattr(analysis.code, "array_shape"):
        return f"not zero at {_some_positions(tuple(np.flatnonzero(word)))}"
    gap = " " if word.max() > 9 else ""
    rows = enumerate(word.reshape(analysis.code.array_shape()))
    return _some_lines([f"row {i}: {gap.join(map(str, row))}" for i, row in rows if row.any()], "rows")


def _some_positions(positions: tuple[int, ...]) -> str:
    more = len(positions) - _MOST_POSITIONS
    return " ".join(map(str, positions[:_MOST_POSITIONS])) + f" and {more} more" * (more > 0)


def _some_lines(lines: list[str], what: str) -> str:
    more = len(lines) - _MOST_LINES
    return "\n".join(lines[:_MOST_LINES] + [f"and {more} more {what}; --json has them all"] * (more > 0))
