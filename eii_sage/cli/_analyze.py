"""Build a code, and report its true distance, its bounds and the theorems checked on it."""

from __future__ import annotations

import argparse
import json
import re
from typing import Any, NamedTuple

from .. import bounds, paper, verify
from .._basics import Table, to_integers
from ..codes import EIICode, EIIReedSolomonCode, eii_code
from ..distance import DistanceResult, distance_search
from ..paper import code_name
from ._names import join_words

_MOST_ROWS = 100_000


class _Analysis(NamedTuple):
    name: str
    choices: str
    code: EIICode
    distance: DistanceResult
    comparison: bounds.Comparison
    checks: verify.CheckReport


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "examples",
        nargs="*",
        metavar="EXAMPLE",
        help="a code of the paper, such as 'Example 23', 7b or 'Table I row 4'",
    )
    parser.add_argument("--list", action="store_true", help="list the codes of the paper")
    parser.add_argument("--field", type=int, metavar="Q", help="the order of the field, for a code of your own")
    parser.add_argument("--n", "-n", type=int, help="the length of a row")
    parser.add_argument("--u", "-u", help="the vector u, such as 1,1,4,4,8; 1x11 is eleven ones")
    parser.add_argument("--reed-solomon", action="store_true", help="build the EII-RS code, not the best EII code")
    parser.add_argument("--m", "-m", type=int, help="the number of rows, where the paper leaves it free")
    parser.add_argument("--j", "-j", type=int, help="the number of data rows in row 22 of Table I")
    parser.add_argument("--summary", action="store_true", help="print one line for each code, without the theorems")
    parser.add_argument(
        "--time-limit", type=float, default=10, metavar="SECONDS", help="for each distance search (default: 10)"
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.list:
        print(json.dumps(paper.code_names()) if arguments.json else "\n".join(paper.code_names()))
        return 0
    analyses = []
    for name, choices, code in _codes(arguments):
        distance = distance_search(code, time_limit=arguments.time_limit)
        comparison = bounds.compare(code, distance=distance, time_limit=arguments.time_limit)
        checks = verify.CheckReport() if arguments.summary else verify.check_all(code, time_limit=arguments.time_limit)
        analyses.append(_Analysis(name, choices, code, distance, comparison, checks))
        if not arguments.json and not arguments.summary:
            print("\n" * (len(analyses) > 1) + _text(analyses[-1]), flush=True)
    if arguments.json:
        records = [_record(analysis) for analysis in analyses]
        print(json.dumps(records if len(records) > 1 else records[0]))
    elif arguments.summary:
        print(_summary(analyses))
    return 0


def _codes(arguments: argparse.Namespace) -> list[tuple[str, str, EIICode]]:
    """Build all codes first, so that a mistake shows before any long search."""
    free = {key: getattr(arguments, key) for key in ("m", "n", "j") if getattr(arguments, key) is not None}
    if arguments.examples:
        if arguments.field is not None or arguments.u is not None or arguments.reed_solomon:
            raise ValueError("give either a code of the paper, or --field, --n and --u")
        names = map(code_name, join_words(arguments.examples))
        return [(name, paper.choices(name), paper.code(name, None, **free)) for name in names]
    if missing := [f"--{key}" for key in ("field", "n", "u") if getattr(arguments, key) is None]:
        raise ValueError(
            f"give a code of the paper (see --list), or --field, --n and --u; missing: {' '.join(missing)}"
        )
    if free.keys() != {"n"}:
        raise ValueError("--m and --j are for codes of the paper; here the length of --u is the number of rows")
    build = EIIReedSolomonCode if arguments.reed_solomon else eii_code
    code = build(arguments.field, arguments.n, _parse_u(arguments.u))
    return [(f"C({arguments.n}, {_u_text(code)})", "", code)]


def _parse_u(text: str) -> list[int]:
    u: list[int] = []
    for part in re.split(r"[,;\s]+", text.strip("()[] ,")):
        run = re.fullmatch(r"([0-9]+)(?:[x^*]([0-9]+))?", part)
        if not run:
            raise ValueError(f"--u must be integers such as 1,1,4,4,8 or 1x2,4x2,8, and {part!r} is none")
        count = int(run[2] or 1)
        if len(u) + count > _MOST_ROWS:
            raise ValueError(f"--u may have at most {_MOST_ROWS} entries")
        u += [int(run[1])] * count
    return u


def _u_text(code: EIICode) -> str:
    runs = zip(code.u_vector().values(), code.u_vector().multiplicities(), strict=True)
    return (
        "("
        + ",".join(
            f"{value}x{count}" if count > 4 else ",".join([str(value)] * count) for value, count in runs if count
        )
        + ")"
    )


def _parameters(analysis: _Analysis) -> str:
    return f"[{analysis.code.length()},{analysis.code.dimension()},{analysis.distance}]"


def _optimality(comparison: bounds.Comparison) -> str:
    if comparison.is_optimal:
        return "yes, meets bound (2)" + ("" if comparison.meets_bound_2 else " with the real dimension")
    return "not known" if comparison.is_optimal is None else "below bound (2)"


def _components(code: EIICode) -> list[tuple[str, Any]]:
    rows = [(f"C_{i}", part) for i, part in enumerate(code.horizontal_codes())]
    return rows + [(f"V_{i}", part) for i, part in enumerate(code.vertical_codes())]


def _text(analysis: _Analysis) -> str:
    code, (m, n) = analysis.code, analysis.code.array_shape()
    facts = [
        ("code", f"{code}; {m} x {n} arrays, u = {_u_text(code)}"),
        *_components(code),
        *([("choices", analysis.choices)] if analysis.choices else []),
        ("distance", "\n".join([f"d = {analysis.distance}", *analysis.distance.proof])),
        ("witness", _witness(analysis)),
        ("optimal", _optimality(analysis.comparison)),
    ]
    heading = Table([analysis.name, f"{_parameters(analysis)} over GF({code.base_ring().order()})"], facts)
    return "\n\n".join([heading.text(), repr(analysis.comparison), repr(analysis.checks)])


def _witness(analysis: _Analysis) -> str:
    array = to_integers(analysis.distance.witness).reshape(analysis.code.array_shape())
    gap = " " if array.max() > 9 else ""
    rows = [f"row {i}: {gap.join(map(str, row))}" for i, row in enumerate(array) if row.any()]
    return "\n".join(rows if len(rows) <= 16 else [*rows[:16], f"and {len(rows) - 16} more rows; --json has them all"])


def _summary(analyses: list[_Analysis]) -> str:
    names = ["Griesmer", "d_opt", "Bound (1)", "Bound (2)"]
    rows = [
        (
            a.name,
            a.code.base_ring().order(),
            _parameters(a),
            *(a.comparison[name].bound for name in names),
            _optimality(a.comparison),
        )
        for a in analyses
    ]
    return Table(["code", "q", "[N,k,d]", *names, "optimal"], rows).text()


def _record(analysis: _Analysis) -> dict[str, Any]:
    code, distance = analysis.code, analysis.distance
    return {
        "name": analysis.name,
        "field": int(code.base_ring().order()),
        "shape": list(code.array_shape()),
        "u": list(code.u_vector()),
        "components": {name: repr(part) for name, part in _components(code)},
        "choices": analysis.choices,
        "n": int(code.length()),
        "k": int(code.dimension()),
        "lower": int(distance.lower),
        "upper": int(distance.upper),
        "witness": to_integers(distance.witness).tolist(),
        "proof": list(distance.proof),
        **analysis.comparison.to_dict(),
        "checks": [check.to_dict() for check in analysis.checks],
    }
