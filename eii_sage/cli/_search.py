"""Find the best EII codes of a shape, or with --any the best array code of any kind."""

from __future__ import annotations

import argparse

from .. import io, search
from .._basics import Field
from ..families import COMPONENTS
from ..io import parse_field
from ..search import KINDS
from ._long_runs import add_long_run_arguments, long_run_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--field", required=True, metavar="Q", help="the order of the field")
    parser.add_argument("--m", "-m", type=int, required=True, help="the number of rows")
    parser.add_argument("--n", "-n", type=int, required=True, help="the length of a row")
    parser.add_argument("--distance", "-d", type=int, metavar="D", help="maximise the dimension for this distance")
    parser.add_argument("--dimension", "-k", type=int, metavar="K", help="maximise the distance for this dimension")
    parser.add_argument("--local-distance", type=int, default=2, metavar="D0", help="of each row (default: 2)")
    parser.add_argument("--any", action="store_true", help="find the largest code for the distance, EII or not")
    parser.add_argument("--seed", type=int, default=0, help="for the random searches of --any (default: 0)")
    parser.add_argument("--components", choices=COMPONENTS, default="all", help="the families to use (default: all)")
    parser.add_argument("--kind", choices=KINDS, default="EII", help="search only these codes (default: all)")
    for name, what in (("horizontal", "length n"), ("vertical", "length m, over the field that the file names")):
        parser.add_argument(
            f"--{name}", action="append", default=[], metavar="FILE", help=f"add a code of {what}; may be repeated"
        )
    parser.add_argument("--count", type=int, default=3, metavar="N", help="the most codes to list (default: 3)")
    parser.add_argument(
        "--effort",
        type=float,
        default=1,
        help="scales the work on true distances and of --any: 0 for none, inf for all",
    )
    parser.add_argument("--csv", action="store_true", help="print the table as CSV")
    parser.add_argument("--latex", action="store_true", help="print the table as LaTeX")
    parser.add_argument("--save", metavar="FILE", help="save the first code with its witness")
    add_long_run_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.json + arguments.csv + arguments.latex > 1:
        raise ValueError("give only one of --json, --csv and --latex")
    field = parse_field(arguments.field).build()
    if arguments.any:
        return _run_any(field, arguments)
    request = ("distance", "dimension", "local_distance", "kind", "components", "count", "effort")
    with long_run_options(arguments) as options:
        results = search.best_codes(
            field,
            arguments.m,
            arguments.n,
            horizontal=[io.read_code(path, field).code for path in arguments.horizontal],
            vertical=[io.read_code(path).code for path in arguments.vertical],
            **{name: getattr(arguments, name) for name in request},
            **options,
        )
    if arguments.json or arguments.latex:
        print(results.to_json() if arguments.json else results.to_latex())
    else:
        print(results.to_csv().rstrip("\n") if arguments.csv else results)
    # Saving comes after printing, so that a mistyped file name does not cost the result.
    if arguments.save is not None and results:
        io.save(results[0].code, arguments.save, distance=results[0].distance)
    return 130 if results.stopped_by == "Ctrl-C" else 0


def _run_any(field: Field, arguments: argparse.Namespace) -> int:
    if arguments.distance is None:
        raise ValueError("--any needs --distance")
    defaults = {"kind": "EII", "components": "all", "count": 3}
    for name in ("dimension", "horizontal", "vertical", "csv", "latex", *defaults):
        if (getattr(arguments, name) or None) != defaults.get(name):
            raise ValueError(f"--{name} is for the search among EII codes, and does not go with --any")
    request = {name: getattr(arguments, name) for name in ("distance", "local_distance", "effort", "seed")}
    with long_run_options(arguments) as options:
        best = search.best_lrc(field, arguments.m, arguments.n, **request, **options)
    print(best.to_json() if arguments.json else best)
    if arguments.save is not None:
        io.save(best.code, arguments.save, distance=best.distance)
    return 130 if best.stopped_by == "Ctrl-C" else 0
